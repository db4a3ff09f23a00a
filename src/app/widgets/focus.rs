//! The mark of the keyboard's focus.

use eframe::egui::{Response, Stroke, StrokeKind, Ui};

use crate::app::theme::{RADIUS, colors};

/// Marks a painted control that has the keyboard's focus, and scrolls to it when it gains it.
pub fn focus_ring(ui: &Ui, response: &Response) {
    if response.has_focus() {
        ui.painter().rect_stroke(response.rect, RADIUS, Stroke::new(2.0, colors(ui).text), StrokeKind::Inside);
    }
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
}
