//! The choices beside the preview: the kind of table, its legend and the defaults.

use clap::ValueEnum;
use eframe::egui::{DragValue, Ui, vec2};

use super::{Settings, Trial};
use crate::{
    app::{
        cx::Cx,
        theme::ROW_HEIGHT,
        widgets::{self, Choice, Picked, Picker},
    },
    catalog::{Credits, Level, limits},
    formats::exchange::{
        import::{Choices, DEVELOPED, Imported, Kind, Legend, Mark, Meaning, Reading, Scale},
        sheets::Source,
    },
    problem::counted,
};

const WIDTH: f32 = 272.0;
/// More marks than this are a sign of a wrong column, not a legend.
const MOST_MARKS: usize = 40;

/// A drop-down of a few named values.
pub fn choose<'a, T: Copy>(ui: &mut Ui, picker: Picker, options: impl IntoIterator<Item = (T, &'a str)>) -> Option<T> {
    let options: Vec<(T, &str)> = options.into_iter().collect();
    match picker.show(ui, || options.iter().map(|&(value, label)| (value, Choice { label, detail: "" }))) {
        Some(Picked::Existing(value)) => Some(value),
        _ => None,
    }
}

/// Returns the new value, if it was changed.
fn number(ui: &mut Ui, name: &str, mut value: f64, shape: impl FnOnce(DragValue) -> DragValue) -> Option<f64> {
    let field = DragValue::new(&mut value)
        .speed(0.2)
        .custom_formatter(|value, _| ((value * 100.0).round() / 100.0).to_string());
    let changed = ui.add(shape(field)).accessible_name(name).changed();
    changed.then_some(value)
}

fn labelled<R>(ui: &mut Ui, label: &str, control: impl FnOnce(&mut Ui) -> R) -> R {
    ui.horizontal(|ui| {
        ui.label(label);
        control(ui)
    })
    .inner
}

impl Settings {
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx, source: &Source, trial: &Trial) {
        if cx.has_catalog {
            widgets::tabs(ui, &mut self.into_open_catalog, &[(true, "Into this catalog"), (false, "As a new catalog")]);
        }
        table(ui, source, &trial.reading, &mut self.choices);
        legend(ui, &trial.reading, &mut self.choices);
        if let Some(imported) = trial.result.as_ref().ok().filter(|_| trial.reading.kind != Kind::Workbook) {
            self.defaults(ui, &trial.reading, imported);
        }
    }

    fn defaults(&mut self, ui: &mut Ui, reading: &Reading, imported: &Imported) {
        let choices = &mut self.choices;
        let has_requisites = reading.kind != Kind::CurricularAnalytics && reading.has_requisites();
        if imported.default_credits.is_some() || !self.into_open_catalog || has_requisites {
            widgets::caption(ui, "Where the file is silent");
        }
        if let Some(credits) = imported.default_credits.map(|used| choices.credits.unwrap_or(used)) {
            const NAME: &str = "Credits of a course";
            let field = |ui: &mut Ui| {
                number(ui, NAME, credits.value(), |field| field.range(0.0..=limits::COURSE_CREDITS.value()).speed(0.5))
            };
            choices.credits = labelled(ui, NAME, field).map(Credits::from_value).or(choices.credits);
        }
        if !self.into_open_catalog {
            const NAME: &str = "Terms in the program";
            let terms = choices.terms.unwrap_or(imported.catalog.program.terms) as f64;
            let field = |ui: &mut Ui| number(ui, NAME, terms, |field| field.range(1..=limits::TERMS).max_decimals(0));
            choices.terms = labelled(ui, NAME, field).map(|terms| terms.round() as usize).or(choices.terms);
        }
        if has_requisites {
            ui.checkbox(&mut choices.add_missing, "Add prerequisites that have no row")
                .on_hover_text("Otherwise each is kept as a note on the course that needs it");
        }
    }
}

/// What was chosen for one layout makes no sense for another, so it is forgotten.
fn table(ui: &mut Ui, source: &Source, reading: &Reading, choices: &mut Choices) {
    widgets::caption(ui, "Kind of table");
    let kinds = Kind::value_variants().iter().map(|&kind| (kind, kind.label()));
    if let Some(kind) = choose(ui, Picker::new("Kind of table", reading.kind.label()).width(WIDTH), kinds) {
        choices.kind = Some(kind);
        choices.columns.clear();
    }
    if reading.kind == Kind::Workbook {
        widgets::hint(ui, "Every sheet is read. Entries are matched by their ids.");
        return;
    }
    if source.sheets.len() > 1 {
        let sheets = source.sheets.iter().map(|sheet| sheet.name.as_str()).enumerate();
        let picker = Picker::new("Sheet", &source.sheets[reading.sheet].name).width(WIDTH - 50.0);
        if let Some(sheet) = labelled(ui, "Sheet", |ui| choose(ui, picker, sheets)) {
            *choices =
                Choices { sheet: Some(sheet), credits: choices.credits, terms: choices.terms, ..Choices::default() };
        }
    }
    const NAME: &str = "Row of headings";
    let row = choices.header_row.unwrap_or(reading.table.header_row) as f64;
    labelled(ui, NAME, |ui| {
        choices.header_row = number(ui, NAME, row, |field| field.range(0..=1_000).max_decimals(0))
            .map(|row| row.round() as usize)
            .or(choices.header_row);
        widgets::help(ui, "Rows above it are not read. Write 0 if the table has no headings.");
    });
}

fn legend(ui: &mut Ui, reading: &Reading, choices: &mut Choices) {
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
    let level = if let Some(Meaning::Level(level) | Meaning::Needs(level)) = meaning { Some(level) } else { None };
    let kept = level.unwrap_or(DEVELOPED);
    let mut options = match kind {
        Kind::ObjectiveLevels => vec![(Meaning::Level(kept), "Needs")],
        _ => vec![(Meaning::Level(kept), "Teaches"), (Meaning::Needs(kept), "Needs"), (Meaning::Refresh, "Refreshes")],
    };
    options.push((Meaning::Nothing, "Nothing"));
    let current = options.iter().find(|(option, _)| Some(*option) == meaning).map_or("Unknown", |(_, name)| name);
    let size = vec2(84.0, ROW_HEIGHT);
    ui.allocate_ui(size, |ui| {
        ui.set_min_size(size);
        widgets::truncated(ui, widgets::strong(mark)).on_hover_text(format!("In {}", counted(count, "cell")));
    });
    let picked = choose(ui, Picker::new(&format!("Meaning of {mark}"), current).width(110.0), options);
    let percent = level.and_then(|level| {
        number(ui, &format!("Level of {mark}"), level.percent(), |field| field.range(0..=100).speed(1).suffix("%"))
    });
    let with_level = if matches!(meaning, Some(Meaning::Needs(_))) { Meaning::Needs } else { Meaning::Level };
    picked.or(percent.map(|percent| with_level(Level::from_fraction(percent / 100.0))))
}
