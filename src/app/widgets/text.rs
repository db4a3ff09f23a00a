//! Text in the type scale, icons and links.

use std::sync::Arc;

use eframe::egui::{
    Color32, FontId, Galley, Label, Response, RichText, Sense, Ui, WidgetText,
    text::{LayoutJob, TextWrapping},
};
use egui_material_icons::{MaterialIcon, icons::ICON_HELP};

use super::focus_ring;
use crate::{
    app::{
        cx::Cx,
        theme::{colors, font, space},
    },
    catalog::{Entry, EntryRef},
};

/// The name of a view or of the entry in an inspector.
pub fn title(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.label(RichText::new(text).font(font::title()))
}

pub fn heading(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.label(RichText::new(text).font(font::heading()))
}

/// Starts a section of a form or an inspector.
pub fn caption(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.add_space(space::S);
    ui.label(RichText::new(text).font(font::small_strong()).color(colors(ui).text_weak))
}

/// A quiet explanation.
pub fn hint(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.label(RichText::new(text).color(colors(ui).text_weak))
}

pub fn strong(text: impl Into<String>) -> RichText {
    RichText::new(text).font(font::strong())
}

/// Never put an icon's character in ordinary text: it needs its own font.
pub fn icon(icon: MaterialIcon) -> RichText {
    RichText::new(icon.codepoint).font(font::icon(16.0))
}

/// One line, cut to the room there is. The whole text shows on hover.
pub fn truncated(ui: &mut Ui, text: impl Into<WidgetText>) -> Response {
    ui.add(Label::new(text).truncate())
}

/// Text to paint, cut with an ellipsis after `lines` lines of `width`.
pub fn elided(ui: &Ui, text: &str, font: FontId, color: Color32, width: f32, lines: usize) -> Arc<Galley> {
    let mut job = LayoutJob::simple_singleline(text.into(), font, color);
    job.wrap = TextWrapping { max_width: width.max(0.0), max_rows: lines, break_anywhere: lines == 1, ..job.wrap };
    ui.painter().layout_job(job)
}

/// A question mark that explains what stands beside it, on hover or keyboard focus.
pub fn help(ui: &mut Ui, text: &str) {
    let mark = icon(ICON_HELP).size(14.0).color(colors(ui).text_weak);
    let response = ui.add(Label::new(mark).sense(Sense::focusable_noninteractive())).accessible_name(text);
    focus_ring(ui, &response);
    if response.has_focus() {
        response.show_tooltip_text(text);
    } else {
        response.on_hover_text(text);
    }
}

pub fn heading_with_help(ui: &mut Ui, title: &str, explanation: &str) {
    ui.horizontal(|ui| {
        heading(ui, title);
        help(ui, explanation);
    });
}

/// A name that leads to its entry.
pub fn link(ui: &mut Ui, cx: &Cx, text: &str, target: EntryRef) -> Response {
    let response = ui.link(text);
    if response.clicked() {
        cx.go_to(target);
    }
    response
}

pub fn entry_link(ui: &mut Ui, cx: &Cx, entry: &impl Entry) -> Response {
    link(ui, cx, entry.label(), entry.reference())
}

/// A message that is worded to follow "error: ", as a sentence of its own.
pub fn sentence(text: &str) -> String {
    let mut quotes = ['“', '”'].into_iter().cycle();
    let mut characters = text.chars().map(|c| if c == '`' { quotes.next().unwrap_or(c) } else { c });
    let mut sentence: String = characters.next().into_iter().flat_map(char::to_uppercase).collect();
    sentence.extend(characters.chain((!text.ends_with(['?', '.'])).then_some('.')));
    sentence
}
