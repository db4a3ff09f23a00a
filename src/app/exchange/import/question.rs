//! The likely readings of a table that might be misread, each with a few of the courses that it would give.

use eframe::egui::{ScrollArea, Ui};

use crate::{
    app::{
        theme::{Tone, space},
        widgets::{self, Action},
    },
    formats::exchange::import::{Answer, Choices, Question},
};

/// Returns the choices of the reading that the user takes.
pub fn show(ui: &mut Ui, question: &Question) -> Option<Choices> {
    let mut taken = None;
    ScrollArea::vertical().id_salt("question").auto_shrink(false).show(ui, |ui| {
        let title = if question.answers.len() > 1 { "Which reading is right?" } else { "Is this reading right?" };
        widgets::status_heading(ui, Tone::Warning, title);
        for reason in &question.reasons {
            ui.label(widgets::sentence(reason));
        }
        ui.add_space(space::XS);
        for (number, answer) in (1..).zip(&question.answers) {
            if widgets::card(ui, |ui| card(ui, number, answer)).inner {
                taken = Some(answer.choices.clone());
            }
        }
    });
    taken
}

/// Returns whether the reading was taken.
fn card(ui: &mut Ui, number: usize, answer: &Answer) -> bool {
    let is_taken = widgets::right_aligned(ui, |ui| {
        let is_taken = Action::new(&format!("Use reading {number}")).show(ui).clicked();
        let title = format!("{number}. {}", widgets::sentence(&answer.title));
        widgets::left_aligned(ui, |ui| widgets::truncated(ui, widgets::strong(title)));
        is_taken
    });
    widgets::hint(ui, &answer.summary);
    for example in &answer.examples {
        widgets::truncated(ui, example.as_str());
    }
    is_taken
}
