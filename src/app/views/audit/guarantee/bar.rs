//! One bar for an item: from the least to the most that a graduate can have, against the level needed.

use eframe::egui::{Rect, RichText, Role, Sense, Ui, WidgetInfo, pos2, vec2};

use super::look;
use crate::{
    app::{
        cx::Cx,
        theme::{Tone, colors, font},
        widgets,
    },
    catalog::{Entry, Knowledge, Level},
    solve::{LeastLevel, MostLevel},
};

const HEIGHT: f32 = 8.0;

/// `most` is `None` while it is searched for.
pub fn show(ui: &mut Ui, cx: &Cx, item: &Knowledge, least: &LeastLevel, most: Option<MostLevel>) {
    ui.vertical(|ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.spacing_mut().interact_size.y = 16.0;
        widgets::right_aligned(ui, |ui| {
            let (tone, icon, _) = look(Some(least.verdict()));
            ui.label(widgets::icon(icon).size(14.0).color(colors(ui).tone(tone)));
            ui.label(RichText::new(range_in_words(least, most)).font(font::small()));
            widgets::left_aligned(ui, |ui| {
                ui.style_mut().wrap_mode = Some(eframe::egui::TextWrapMode::Truncate);
                widgets::entry_link(ui, cx, item);
            });
        });
        let (room, response) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT + 6.0), Sense::hover());
        paint(ui, Rect::from_center_size(room.center(), vec2(room.width(), HEIGHT)), least, most);
        let words = format!("{}: {}", item.label(), least.in_words(most));
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, &words));
        response.on_hover_text(words);
    });
}

/// "22% to 95%, 70% needed". An end that is not proven may lie further out.
fn range_in_words(least: &LeastLevel, most: Option<MostLevel>) -> String {
    let needed = least.goal.level;
    let from = least.found.shown_beside(needed) + if least.is_proven() { "" } else { " or less" };
    let to = most
        .map_or("…".into(), |most| most.found.shown_beside(needed) + if most.is_proven { "" } else { " or more" });
    format!("{from} to {to}, {} needed", needed.shown_beside(least.found))
}

fn paint(ui: &Ui, track: Rect, least: &LeastLevel, most: Option<MostLevel>) {
    let (colors, needed) = (colors(ui), least.goal.level);
    let at = |level: Level| track.left() + track.width() * level.in_range().fraction() as f32;
    let span = |from: Level, to: Level| track.with_min_x(at(from)).with_max_x(at(to));
    let (low, high) = (least.found, most.map_or(least.found, |most| most.found.max(least.found)));
    let tone = |level: Level| colors.tone(if level >= needed { Tone::Good } else { Tone::Warning });
    ui.painter().rect_filled(track, HEIGHT / 2.0, colors.hover);
    // What is not ruled out, and has not been seen either.
    ui.painter().rect_filled(span(least.floor.min(low), low), 0.0, tone(least.floor).gamma_multiply(0.3));
    let crossing = needed.clamp(low, high);
    ui.painter().rect_filled(span(low, crossing), 0.0, tone(low));
    ui.painter().rect_filled(span(crossing, high), 0.0, tone(high));
    // The ends keep a range of one level visible.
    for end in [low, high] {
        let x = at(end).clamp(track.left() + HEIGHT / 2.0, track.right().max(track.left() + HEIGHT) - HEIGHT / 2.0);
        ui.painter().circle_filled(pos2(x, track.center().y), HEIGHT / 2.0 + 1.0, tone(end));
    }
    let tick = Rect::from_center_size(pos2(at(needed), track.center().y), vec2(2.0, HEIGHT + 6.0));
    ui.painter().rect_filled(tick, 1.0, colors.text);
}
