//! One conflict, with its two sides beside each other.

use eframe::egui::{RadioButton, Ui};

use crate::{
    app::{
        theme::{colors, space},
        widgets,
    },
    catalog::{merge::Side, shorten},
    team::merge::{Choice, Choices, Conflict},
};

/// The whole of a longer value shows on hover.
const LONGEST_VALUE: usize = 400;

pub fn conflict_card(ui: &mut Ui, conflict: &Conflict, choices: &mut Choices) {
    let mut option = |ui: &mut Ui, choice: Choice, text: String| {
        let response = ui.add(RadioButton::new(choices.get(conflict) == Some(choice), shorten(&text, LONGEST_VALUE)));
        if response.on_hover_text(text).clicked() {
            choices.set(conflict, choice);
        }
    };
    widgets::card(ui, |ui| {
        ui.spacing_mut().item_spacing.y = space::XS;
        // Neither side is chosen at first, and the usual outline is easy to miss.
        ui.visuals_mut().widgets.inactive.bg_stroke.color = colors(ui).text_weak;
        ui.label(widgets::strong(&conflict.subject));
        let was = conflict.was.as_ref().map(|was| format!(" Before: {}", shorten(was, LONGEST_VALUE)));
        widgets::hint(ui, widgets::sentence(&conflict.matter) + &was.unwrap_or_default());
        ui.columns_const(|[left, right]| {
            left.vertical(|ui| option(ui, Choice::Take(Side::Ours), format!("Mine: {}", conflict.ours)));
            right.vertical(|ui| option(ui, Choice::Take(Side::Theirs), format!("Theirs: {}", conflict.theirs)));
        });
        if conflict.allows_both {
            option(ui, Choice::KeepBoth, "Keep both, and give theirs another id".into());
        }
    });
}
