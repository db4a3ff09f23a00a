//! The mark of the keyboard's focus.

use eframe::egui::{Response, Stroke, StrokeKind, Ui};

use crate::app::theme::{RADIUS, colors};

const LOWEST_PADDED: f32 = 18.0;

/// Marks a painted control that has the keyboard's focus, and scrolls to it when it gains it.
pub fn focus_ring(ui: &Ui, response: &Response) {
    if response.has_focus() {
        // A line of text has no padding, so the ring would run through its letters.
        let rect = if response.rect.height() < LOWEST_PADDED { response.rect.expand(3.0) } else { response.rect };
        ui.painter().rect_stroke(rect, RADIUS, Stroke::new(2.0, colors(ui).text), StrokeKind::Inside);
    }
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
}
