//! Pages, panels, cards and dialogs.

use eframe::egui::{
    Align, CentralPanel, Color32, Frame, Id, InnerResponse, Layout, Margin, Modal, Panel, RichText, ScrollArea, Ui,
    UiKind, vec2,
};
use egui_material_icons::MaterialIcon;

use super::{Action, Region, heading, hint};
use crate::app::theme::{RADIUS, ROW_HEIGHT, colors, font, space};

/// Whether the window is small or zoomed in. Panels keep one size for each case.
pub fn is_narrow(ui: &Ui) -> bool {
    ui.ctx().content_rect().width() < 1100.0
}

pub fn panel_frame(ui: &Ui) -> Frame {
    Frame::new().fill(colors(ui).panel).inner_margin(space::M)
}

/// The strip of controls along the top of a view. It wraps in a narrow window.
pub fn toolbar<R>(ui: &mut Ui, id: &str, contents: impl FnOnce(&mut Ui) -> R) -> R {
    let frame = panel_frame(ui).inner_margin(Margin::from(vec2(space::L, space::S)));
    let shown = Panel::top(id).frame(frame).show(ui, |ui| ui.horizontal_wrapped(contents).inner);
    Region::Toolbar.mark(ui, shown.response.rect);
    shown.inner
}

/// The resizable, scrolling panel at a view's right, about what is selected. Add it before the page.
pub fn inspector<R>(ui: &mut Ui, id: &str, width: f32, contents: impl FnOnce(&mut Ui) -> R) -> R {
    let widest = (ui.available_width() * 0.5).max(200.0);
    let panel = Panel::right((id, is_narrow(ui))).frame(panel_frame(ui).inner_margin(0.0));
    let scrolled = |ui: &mut Ui| {
        Region::Inspector.mark(ui, ui.max_rect());
        let area = ScrollArea::vertical().auto_shrink(false).content_margin(space::M);
        area.show(ui, contents).inner
    };
    panel.default_size(width.min(widest)).size_range(200.0..=widest).show(ui, scrolled).inner
}

/// The rest of a view, with its margin. It does not scroll by itself.
pub fn page<R>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> R) -> R {
    CentralPanel::no_frame().frame(Frame::new().inner_margin(space::L)).show(ui, contents).inner
}

/// A raised box as wide as the room there is.
pub fn card<R>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> R) -> InnerResponse<R> {
    let colors = colors(ui);
    let frame = Frame::new().fill(colors.surface).stroke(colors.outline());
    frame.corner_radius(RADIUS + 2.0).inner_margin(space::M).show(ui, |ui| {
        ui.take_available_width();
        ui.vertical(contents).inner
    })
}

/// The rest of a row, filled from the right.
pub fn right_aligned<R>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> R) -> R {
    let size = vec2(ui.available_size_before_wrap().x, ui.spacing().interact_size.y);
    ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), contents).inner
}

/// Inside [`right_aligned`]: the room that is left, filled from the left. Long text can be truncated in it.
pub fn left_aligned<R>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> R) -> R {
    ui.with_layout(Layout::left_to_right(Align::Center), contents).inner
}

/// What an empty view shows: why it is empty, and in `actions` what to do next.
pub fn empty_state(ui: &mut Ui, icon: MaterialIcon, title: &str, text: &str, actions: impl FnOnce(&mut Ui)) {
    ui.vertical_centered(|ui| {
        ui.add_space(((ui.available_height() - 200.0) * 0.4).clamp(0.0, 160.0));
        ui.set_max_width(ui.available_width().min(420.0));
        ui.label(RichText::new(icon.codepoint).font(font::icon(40.0)).color(colors(ui).border_strong));
        heading(ui, title);
        hint(ui, text);
        ui.add_space(space::S);
        actions(ui);
    });
}

/// A modal dialog. Returns true when it is closed: by Escape, by [`cancel_button`] or by `ui.close()`.
#[must_use]
pub fn dialog(ui: &Ui, title: &str, width: f32, contents: impl FnOnce(&mut Ui)) -> bool {
    let room = ui.ctx().content_rect().size() - vec2(4.0 * space::L, 4.0 * space::L);
    let modal = Modal::new(Id::unique(("dialog", title))).frame(Frame::window(ui.style()));
    let response = modal.backdrop_color(Color32::from_black_alpha(110)).show(ui.ctx(), |ui| {
        ui.set_width(width.min(room.x));
        ui.set_max_height(room.y);
        heading(ui, title);
        ui.add_space(space::XS);
        contents(ui);
    });
    // A stray click outside must not throw away what was typed.
    !response.backdrop_response.clicked() && response.should_close()
}

/// The last row of a dialog. Add the main action first: the row is filled from the right.
pub fn dialog_buttons<R>(ui: &mut Ui, buttons: impl FnOnce(&mut Ui) -> R) -> R {
    ui.add_space(space::S);
    let size = vec2(ui.available_width(), ROW_HEIGHT);
    ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), buttons).inner
}

pub fn cancel_button(ui: &mut Ui) {
    if Action::new("Cancel").show(ui).clicked() {
        ui.close_kind(UiKind::Modal);
    }
}
