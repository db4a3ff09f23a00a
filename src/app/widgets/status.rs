//! Marks of state. Each has an icon or words as well as its colour.

use eframe::egui::{
    Align, Color32, Frame, Label, Layout, Rect, Response, RichText, Role, Sense, Stroke, Ui, WidgetInfo, pos2, vec2,
};
use egui_material_icons::{
    MaterialIcon,
    icons::{
        ICON_ALT_ROUTE, ICON_CANCEL, ICON_CHECK_CIRCLE, ICON_ERROR, ICON_HELP, ICON_HOURGLASS_TOP, ICON_INFO,
        ICON_WARNING,
    },
};

use super::{entry_link, hint, icon};
use crate::{
    app::{
        cx::Cx,
        theme::{RADIUS, Tone, colors, font, space},
    },
    catalog::{Knowledge, Level},
    solve::Verdict,
};

impl Tone {
    pub fn icon(self) -> MaterialIcon {
        match self {
            Self::Neutral | Self::Accent => ICON_INFO,
            Self::Good => ICON_CHECK_CIRCLE,
            Self::Warning => ICON_WARNING,
            Self::Bad => ICON_ERROR,
            Self::Scenario => ICON_ALT_ROUTE,
        }
    }
}

/// A word or a count in a pill.
pub fn badge(ui: &mut Ui, tone: Tone, text: &str) -> Response {
    pill(ui, tone, None, text)
}

fn pill(ui: &mut Ui, tone: Tone, symbol: Option<MaterialIcon>, text: &str) -> Response {
    let colors = colors(ui);
    let ink = colors.tone(tone);
    let words = ui.painter().layout_no_wrap(text.into(), font::small_strong(), ink);
    let indent = if symbol.is_some() { 23.0 } else { space::S };
    let (rect, response) = ui.allocate_exact_size(vec2(indent + words.size().x + space::S, 20.0), Sense::hover());
    ui.painter().rect_filled(rect, 10.0, colors.tint(tone));
    if let Some(symbol) = symbol {
        let centre = rect.left_center() + vec2(12.0, 0.0);
        ui.painter().text(centre, eframe::egui::Align2::CENTER_CENTER, symbol.codepoint, font::icon(14.0), ink);
    }
    ui.painter().galley(rect.left_center() + vec2(indent, -words.size().y / 2.0), words, ink);
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, text));
    response
}

/// How a verdict is shown everywhere. `None` is one that has not arrived.
pub fn verdict_look(verdict: Option<Verdict>) -> (Tone, MaterialIcon, &'static str) {
    match verdict {
        Some(Verdict::Reachable) => (Tone::Good, ICON_CHECK_CIRCLE, "Reachable"),
        Some(Verdict::Unreachable) => (Tone::Bad, ICON_CANCEL, "Unreachable"),
        Some(Verdict::Unknown) => (Tone::Warning, ICON_HELP, "Unknown"),
        None => (Tone::Neutral, ICON_HOURGLASS_TOP, "Checking…"),
    }
}

/// A stale verdict is grey, and says that it is being checked.
pub fn verdict_chip(ui: &mut Ui, verdict: Option<Verdict>, stale: bool) -> Response {
    let (tone, symbol, word) = verdict_look(verdict);
    if stale && verdict.is_some() {
        let response = pill(ui, Tone::Neutral, Some(ICON_HOURGLASS_TOP), &format!("{word}?"));
        return response.on_hover_text("This was the verdict before the last edit. It is being checked.");
    }
    pill(ui, tone, Some(symbol), word).on_hover_text(verdict_meaning(verdict))
}

pub fn verdict_meaning(verdict: Option<Verdict>) -> &'static str {
    match verdict {
        Some(Verdict::Reachable) => "A plan exists that keeps every rule and meets every level of the objective.",
        Some(Verdict::Unreachable) => "Proven: no plan keeps every rule and meets every level of the objective.",
        Some(Verdict::Unknown) => "Neither a plan nor a proof that there is none was found in time.",
        None => "The search is under way.",
    }
}

/// A [`status_line`] in bold.
pub fn status_heading(ui: &mut Ui, tone: Tone, text: &str) {
    ui.scope(|ui| {
        ui.style_mut().override_font_id = Some(font::strong());
        status_line(ui, tone, text);
    });
}

/// A sentence that wraps, after its tone's icon.
pub fn status_line(ui: &mut Ui, tone: Tone, text: &str) -> Response {
    let line = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.x = 6.0;
        ui.label(icon(tone.icon()).size(14.0).color(colors(ui).tone(tone)));
        ui.add(Label::new(text).wrap())
    };
    ui.allocate_ui_with_layout(vec2(ui.available_width(), 0.0), Layout::left_to_right(Align::Min), line).inner
}

/// A message across a view. `actions` are laid out from the right.
pub fn banner(ui: &mut Ui, tone: Tone, text: &str, actions: impl FnOnce(&mut Ui)) -> Response {
    let colors = colors(ui);
    let frame = Frame::new().fill(colors.tint(tone)).stroke(Stroke::new(1.0, colors.tone(tone).gamma_multiply(0.3)));
    let contents = |ui: &mut Ui| {
        ui.allocate_ui_with_layout(vec2(ui.available_width(), 0.0), Layout::right_to_left(Align::Min), |ui| {
            actions(ui);
            ui.vertical(|ui| Frame::new().inner_margin(vec2(0.0, 5.0)).show(ui, |ui| status_line(ui, tone, text)));
        });
    };
    frame.corner_radius(RADIUS).inner_margin(vec2(10.0, space::XS)).show(ui, contents).response
}

/// Stands where a background job's answer will be. It does not spin, which would cost the job a core.
pub fn working(ui: &mut Ui, text: &str) {
    ui.horizontal(|ui| {
        ui.label(icon(ICON_HOURGLASS_TOP).color(colors(ui).text_weak));
        hint(ui, text);
    });
}

/// A level as a bar, with a tick at the level needed, beside the words "62% / 80%".
pub fn meter(ui: &mut Ui, have: Level, needed: Level) -> Response {
    let colors = colors(ui);
    let tone = if have >= needed { Tone::Good } else { Tone::Bad };
    let text = format!("{} / {}", have.shown_beside(needed), needed.shown_beside(have));
    let row = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.x = space::XS;
        ui.label(icon(tone.icon()).size(14.0).color(colors.tone(tone)));
        ui.add_sized([74.0, 14.0], Label::new(RichText::new(text).font(font::small())).extend());
        let (track, _) = ui.allocate_exact_size(vec2(ui.available_width().max(space::XL), 6.0), Sense::hover());
        let at = |level: Level| track.left() + track.width() * level.in_range().fraction() as f32;
        let fill = |rect, color: Color32| ui.painter().rect_filled(rect, 3.0, color);
        fill(track, colors.hover);
        fill(track.with_max_x(at(have)), colors.tone(tone));
        fill(Rect::from_center_size(pos2(at(needed), track.center().y), vec2(2.0, 12.0)), colors.text);
    };
    let response =
        ui.allocate_ui_with_layout(vec2(ui.available_width(), 14.0), Layout::right_to_left(Align::Center), row);
    response.response.on_hover_text(format!("{have} reached, {needed} needed"))
}

/// A knowledge item's name over its [`meter`].
pub fn level_row(ui: &mut Ui, cx: &Cx, item: &Knowledge, have: Level, needed: Level) {
    ui.vertical(|ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        entry_link(ui, cx, item);
        meter(ui, have, needed);
    });
}
