//! What the grid shows while a course is dragged over it.

use eframe::egui::{
    Align2, Color32, CursorIcon, Id, LayerId, Order, Rect, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo,
    style::ScrollAnimation, vec2,
};

use super::{
    card,
    fit::Fit,
    frame::{Drag, PlanFrame},
};
use crate::{
    app::{
        theme::{RADIUS, Tone, colors, font, space},
        widgets,
    },
    catalog::Entry,
};

const GHOST_WIDTH: f32 = 220.0;
/// Within this distance of the grid's edge, a drag scrolls it.
const EDGE: f32 = 28.0;

pub fn fit_tone(fit: &Fit) -> Tone {
    if fit.objections.is_empty() { Tone::Good } else { Tone::Warning }
}

fn fit_in_words(fit: &Fit) -> String {
    if fit.objections.is_empty() { "Fits here".into() } else { fit.objections.join(". ") }
}

/// A note at the foot of the column: whether the dragged course would fit, and why not.
pub fn show_fit(ui: &Ui, fit: &Fit, column: Rect, hovered: bool) {
    let (colors, tone, text) = (colors(ui), fit_tone(fit), fit_in_words(fit));
    let (ink, painter) = (colors.tone(tone), ui.painter());
    let words = widgets::elided(ui, &text, font::tiny(), colors.text, column.width() - 10.0, 4);
    let note = column.with_min_y(column.bottom() - words.size().y - space::XL);
    painter.rect(note, RADIUS + 2.0, colors.surface, Stroke::new(1.0, ink), StrokeKind::Inside);
    painter.text(note.min + vec2(5.0, 4.0), Align2::LEFT_TOP, tone.icon().codepoint, font::icon(13.0), ink);
    painter.galley(note.min + vec2(6.0, 19.0), words, colors.text);
    if hovered {
        painter.rect_stroke(column, RADIUS + 2.0, Stroke::new(2.0, ink), StrokeKind::Inside);
    }
    let response = ui.interact(note, ui.make_persistent_id((fit.term, "fit")), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, &text));
}

/// egui's scroll area ignores the wheel during a drag.
pub fn scroll_at_edges(ui: &Ui, view: Rect) {
    let Some(pointer) = ui.ctx().pointer_latest_pos().filter(|&pointer| view.contains(pointer)) else { return };
    let inner = view.shrink(EDGE);
    let push = (inner.clamp(pointer) - pointer) * ui.input(|input| input.stable_dt.min(0.1)) * 24.0;
    let wheel = ui.input(|input| input.smooth_scroll_delta());
    if inner.is_positive() && push + wheel != Vec2::ZERO {
        ui.scroll_with_delta_animation(push + wheel, ScrollAnimation::none());
        ui.ctx().request_repaint();
    }
}

/// The dragged course at the pointer, with all that the term under it has against it.
pub fn paint_ghost(ui: &Ui, frame: &PlanFrame, drag: &Drag, fit: Option<&Fit>) {
    let Some(pointer) = ui.ctx().pointer_latest_pos() else { return };
    ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
    let colors = colors(ui);
    let name = widgets::elided(
        ui,
        frame.catalog().courses[drag.course].label(),
        font::small_strong(),
        colors.text,
        GHOST_WIDTH,
        2,
    );
    let note = fit
        .map(|fit| widgets::elided(ui, &fit_in_words(fit), font::small(), colors.tone(fit_tone(fit)), GHOST_WIDTH, 8));
    let under = note.as_ref().map_or(Vec2::ZERO, |note| note.size());
    let size = vec2(name.size().x.max(under.x), name.size().y + under.y) + card::PADDING * 2.0;
    let rect = Rect::from_min_size(pointer + vec2(space::M, space::S), size);
    let painter = ui.ctx().layer_painter(LayerId::new(Order::Tooltip, Id::unique("dragged course")));
    painter.add(ui.visuals().popup_shadow.as_shape(rect, RADIUS));
    painter.rect(rect, RADIUS, colors.surface, Stroke::new(1.5, colors.accent), StrokeKind::Inside);
    if let Some(note) = note {
        painter.galley(rect.min + card::PADDING + vec2(0.0, name.size().y), note, Color32::PLACEHOLDER);
    }
    painter.galley(rect.min + card::PADDING, name, Color32::PLACEHOLDER);
}
