//! What a map's marks mean.

use eframe::egui::{Ui, vec2};

use super::controls::{choose, labelled, number};
use crate::{
    app::{
        theme::ROW_HEIGHT,
        widgets::{self, Picker},
    },
    catalog::Level,
    formats::exchange::import::{COVERED, Choices, Kind, Legend, Mark, Meaning, Reading, Scale},
    knowledge::Depth,
    problem::counted,
};

/// More marks than this are a sign of a wrong column, not a legend.
const MOST_MARKS: usize = 40;

pub fn show(ui: &mut Ui, reading: &Reading, choices: &mut Choices) {
    let legend = &reading.legend;
    if *legend == Legend::default() {
        return;
    }
    widgets::caption(ui, "Legend");
    widgets::hint(ui, "Universities use the same marks differently. Check that this is what yours mean.");
    for mark in legend.marks.values().take(MOST_MARKS) {
        let chosen = choices.marks.iter().find(|(shown, _)| *shown == mark.shown).map(|&(_, meaning)| meaning);
        if let Some(meaning) = ui.horizontal(|ui| meaning(ui, mark, chosen.or(mark.meaning), reading.kind)).inner {
            choices.marks.retain(|(shown, _)| *shown != mark.shown);
            choices.marks.push((mark.shown.clone(), meaning));
        }
    }
    if legend.has_percentages {
        ui.label("Percentages are taken as they stand.");
    }
    if let Some(Scale { bottom, top }) = legend.scale.map(|found| choices.scale.unwrap_or(found)) {
        let low = labelled(ui, "No mastery is", |ui| {
            number(ui, "No mastery is", bottom, |field| field.range(-1e6..=top - 0.1))
        });
        let high = labelled(ui, "Full mastery is", |ui| {
            number(ui, "Full mastery is", top, |field| field.range(bottom + 0.1..=1e6))
        });
        if low.or(high).is_some() {
            choices.scale = Some(Scale { bottom: low.unwrap_or(bottom), top: high.unwrap_or(top) });
        }
    }
}

/// Returns the mark's new meaning, if it was changed.
fn meaning(ui: &mut Ui, mark: &Mark, meaning: Option<Meaning>, kind: Kind) -> Option<Meaning> {
    let (count, mark) = (mark.count, &mark.shown);
    let is_need = kind == Kind::ObjectiveLevels;
    let meaning = if is_need { meaning.map(|own| own.as_need().map_or(own, Meaning::Level)) } else { meaning };
    let level = meaning.and_then(Meaning::level);
    let kept = level.unwrap_or(COVERED);
    let mut options = vec![(Meaning::Level(kept), "Needs")];
    if !is_need {
        options = Depth::ALL.map(|depth| (Meaning::of(depth), depth.label())).into();
        options.extend([(Meaning::UpTo(kept), "Up to"), (Meaning::Level(kept), "Adds")]);
        options.extend([(Meaning::Needs(kept), "Needs"), (Meaning::Refresh, "Refreshes")]);
    }
    options.push((Meaning::Nothing, "Nothing"));
    let current = options.iter().find(|(option, _)| Some(*option) == meaning).map_or("Unknown", |(_, name)| name);
    let size = vec2(76.0, ROW_HEIGHT);
    ui.allocate_ui(size, |ui| {
        ui.set_min_size(size);
        widgets::truncated(ui, widgets::strong(mark)).on_hover_text(format!("In {}", counted(count, "cell")));
    });
    let picked = choose(ui, Picker::new(&format!("Meaning of {mark}"), current).width(118.0), options);
    let percent = level.and_then(|level| {
        number(ui, &format!("Level of {mark}"), level.percent(), |field| field.range(0..=100).speed(1).suffix("%"))
    });
    let with_level = match meaning {
        Some(Meaning::Needs(_)) => Meaning::Needs,
        Some(Meaning::UpTo(_)) => Meaning::UpTo,
        _ => Meaning::Level,
    };
    picked.or(percent.map(|percent| with_level(Level::from_fraction(percent / 100.0))))
}
