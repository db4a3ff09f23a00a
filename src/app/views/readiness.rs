//! What a view of verdicts shows while there can be none.

use eframe::egui::Ui;
use egui_material_icons::MaterialIcon;

use crate::app::{
    command::{Command, Editor, View},
    cx::Cx,
    widgets::{self, Action},
};

/// Whether the catalog can be given verdicts. If not, says what it lacks and leads there.
pub fn can_be_solved(ui: &mut Ui, cx: &Cx, icon: MaterialIcon) -> bool {
    let (title, text, action, editor) = if !cx.document.is_sound() {
        let text = "A verdict on a catalog with errors could be wrong. Each error comes with its remedy.";
        ("Mend the catalog's errors first", text, "Show the problems", Editor::Problems)
    } else if cx.catalog().objectives.is_empty() {
        let text = "An objective says what graduates should know or take, for a career or a major. Plans and verdicts start from it.";
        ("There are no objectives yet", text, "Go to Objectives", Editor::Objectives)
    } else {
        return true;
    };
    widgets::empty_state(ui, icon, title, text, |ui| {
        if Action::new(action).primary().show(ui).clicked() {
            cx.run(Command::Show(View::Editor(editor)));
        }
    });
    false
}
