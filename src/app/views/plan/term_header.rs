//! The head of a column: the term's name, and its load against the limits.

use std::fmt::Display;

use eframe::egui::{Align2, Rect, Sense, Ui, vec2};

use super::frame::PlanFrame;
use crate::{
    app::{
        theme::{Tone, colors, font},
        widgets,
    },
    catalog::{Bounds, Term},
};

const NARROW: f32 = 90.0;

/// Returns the load in words.
pub fn show(ui: &Ui, frame: &PlanFrame, term: Term, rect: Rect, name: &str) -> String {
    let (colors, scored) = (colors(ui), frame.scored);
    let ((count, credits), rules) = (scored.transcript.load(&scored.problem, term), scored.problem.load(term));
    let lines = [
        (against(credits, rules.credits, "credits"), rules.credits.contains(credits)),
        (against(count, rules.courses, "courses"), rules.courses.contains(count)),
    ];
    let room = rect.shrink2(vec2(if rect.width() < NARROW { 4.0 } else { 7.0 }, 5.0));
    let title = fitting_term_name(name, rect.width());
    let title = widgets::elided(ui, &title, font::small_strong(), colors.text, room.width() + 4.0, 1);
    ui.painter().galley(room.min, title, colors.text);
    for (row, (text, kept)) in lines.iter().enumerate() {
        let mut at = room.min + vec2(0.0, 16.0 + 14.0 * row as f32);
        let ink = if *kept || scored.is_empty() { colors.text_weak } else { colors.bad };
        if ink == colors.bad {
            ui.painter().text(at - vec2(2.0, 0.0), Align2::LEFT_TOP, Tone::Bad.icon().codepoint, font::icon(11.0), ink);
            at.x += 10.0;
        }
        let line = |text: &str| widgets::elided(ui, text, font::tiny(), ink, rect.right() - at.x, 1);
        let whole = line(text);
        ui.painter().galley(at, if whole.elided { line(&abridged(text)) } else { whole }, ink);
    }
    let load = format!("{}, {}", lines[0].0, lines[1].0);
    let faults = scored.faults.iter().filter(|fault| fault.term == Some(term) && fault.course.is_none());
    ui.interact(rect, ui.make_persistent_id((term, "header")), Sense::hover()).on_hover_ui(|ui| {
        ui.label(format!("{name} (term {term}): {load}"));
        for fault in faults {
            widgets::status_line(ui, Tone::Bad, &fault.sentence);
        }
    });
    load
}

/// "27 / 30–33 credits".
fn against<T: Copy + Display + PartialEq>(amount: T, bounds: Bounds<T>, unit: &str) -> String {
    match (bounds.min, bounds.max) {
        (None, None) if amount.to_string() == "1" => format!("1 {}", unit.trim_end_matches('s')),
        (None, None) => format!("{amount} {unit}"),
        (Some(min), None) => format!("{amount} / {min}+ {unit}"),
        (None, Some(max)) => format!("{amount} / ≤{max} {unit}"),
        (Some(min), Some(max)) if min == max => format!("{amount} / {min} {unit}"),
        (Some(min), Some(max)) => format!("{amount} / {min}–{max} {unit}"),
    }
}

/// "Y2 autumn" for "Year 2 autumn", in a narrow column.
pub fn fitting_term_name(name: &str, width: f32) -> String {
    if width < NARROW { name.replacen("Year ", "Y", 1) } else { name.into() }
}

fn abridged(load: &str) -> String {
    load.replace(" / ", "/").replace("credits", "cr").replace(" courses", "")
}
