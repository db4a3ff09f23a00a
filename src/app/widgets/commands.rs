//! The controls that run a command.

use eframe::egui::{Button, Response, Ui};

use super::Action;
use crate::app::{
    command::{Command, ModellingCommand},
    cx::Cx,
};

pub fn menu_item(ui: &mut Ui, cx: &Cx, command: Command) -> Response {
    let label = command.full_label(&cx.document);
    let button = Button::new(&label).shortcut_text(command.shortcut_text(ui.ctx()));
    let response = ui.add_enabled(cx.can_run(command), button).accessible_name(label);
    if response.clicked() {
        cx.run(command);
        // egui closes a menu by itself only for the pointer.
        ui.close();
    }
    response.on_hover_text(command.words().1)
}

/// While it is disabled, its tooltip says why.
pub fn modelling_button(ui: &mut Ui, cx: &Cx, command: ModellingCommand) {
    let ((label, tip), obstacle) = (command.words(), command.obstacle(&cx.document));
    let response = Action::new(label).enabled(obstacle.is_none()).show(ui);
    if response.on_hover_text(tip).on_disabled_hover_text(obstacle.unwrap_or_default()).clicked() {
        cx.run(Command::Modelling(command));
    }
}

/// What a hint calls the key that goes with most shortcuts.
pub fn command_key(ui: &Ui) -> &'static str {
    if ui.ctx().os().is_mac() { "Cmd" } else { "Ctrl" }
}
