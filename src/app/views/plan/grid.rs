//! The semester grid: a column of cards for each term that is still to plan.

use std::fmt::Display;

use eframe::egui::{
    Align2, Color32, CursorIcon, Id, LayerId, Order, Rangef, Rect, Role, ScrollArea, Sense, Stroke, StrokeKind, Ui,
    Vec2, WidgetInfo, pos2, scroll_area::ScrollSource, style::ScrollAnimation, vec2,
};

use super::{
    board::Fit,
    card::{self, Card},
    change::Change,
    desk::{Desk, Drag},
};
use crate::{
    app::{
        theme::{RADIUS, Tone, colors, font, space},
        widgets,
    },
    catalog::{Bounds, Entry, Term},
};

const NARROWEST_COLUMN: f32 = 104.0;
/// Where courses go by ids of up to `SHORT_NAME` characters.
const NARROWEST_FOR_IDS: f32 = 66.0;
const SHORT_NAME: usize = 5;
const HEADER_HEIGHT: f32 = 54.0;
const GHOST_WIDTH: f32 = 220.0;
const GAP: f32 = 3.0;
/// A term with more courses than this makes every card one line high.
const ROOMY_COUNT: usize = 8;
/// Within this distance of the grid's edge, a drag scrolls it.
const EDGE: f32 = 28.0;

/// Where the terms are on screen. The charts under the grid use the same axis.
#[derive(Clone, Copy)]
pub struct TermAxis {
    /// The last of the past terms, whose end is at `origin`.
    done: Term,
    origin: f32,
    column: f32,
    pub visible: Rangef,
}

impl TermAxis {
    /// With every term in view.
    pub fn across(desk: &Desk, visible: Rangef) -> Self {
        let problem = &desk.board.problem;
        let column = (visible.span() - 2.0 * space::S) / problem.terms().len().max(1) as f32;
        Self { done: problem.done, origin: visible.min + space::S, column: column.max(1.0), visible }
    }

    pub fn span(self, term: Term) -> Rangef {
        let end = self.origin + (term.number() as f32 - self.done.number() as f32) * self.column;
        Rangef::new(end - self.column, end)
    }

    /// In terms: 2.0 is the end of term 2.
    pub fn time_at(self, x: f32) -> f64 {
        self.done.number() as f64 + f64::from((x - self.origin) / self.column)
    }
}

pub fn show(ui: &mut Ui, desk: &Desk) -> TermAxis {
    let view = ui.available_rect_before_wrap();
    let mut axis = TermAxis::across(desk, view.x_range());
    let by_ids = desk.catalog().courses.iter().all(|course| course.label().len() <= SHORT_NAME);
    axis.column = axis.column.max(if by_ids { NARROWEST_FOR_IDS } else { NARROWEST_COLUMN });
    let terms = desk.board.problem.terms();
    let compact = terms.iter().any(|term| desk.board.schedule.courses(term).len() > ROOMY_COUNT);
    let source = ScrollSource { drag: ScrollSource::NONE.drag, ..ScrollSource::ALL };
    ScrollArea::both().auto_shrink(false).scroll_source(source).show(ui, |ui| {
        let corner = ui.cursor().min;
        axis.origin = corner.x + space::S;
        let mut bottom = view.top();
        for term in terms.iter() {
            let column = Rect::from_x_y_ranges(axis.span(term).shrink(2.0), view.y_range().shrink(space::S));
            bottom = bottom.max(show_column(ui, desk, term, column, corner.y, compact));
        }
        let width = axis.column * terms.len() as f32 + 2.0 * space::S;
        ui.allocate_space(vec2(width.floor(), bottom - corner.y + space::M));
        if let Some(drag) = &desk.drag {
            scroll_at_edges(ui, view);
            paint_ghost(ui, desk, drag, axis, view);
        }
    });
    axis
}

/// `column` is the part in view, and `top` where the scrolled content begins. Returns the bottom of the last card.
fn show_column(ui: &mut Ui, desk: &Desk, term: Term, column: Rect, top: f32, compact: bool) -> f32 {
    let colors = colors(ui);
    let name = desk.catalog().program.term_name(term);
    let fit = desk.drag.as_ref().and_then(|drag| drag.fits.iter().find(|fit| fit.term == term));
    let response = ui.interact(column, ui.make_persistent_id(term), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::List, true, &name));
    if response.clicked() {
        desk.select(None);
    }
    ui.painter().rect_filled(column, RADIUS + 2.0, fit.map_or(colors.sunken, |fit| colors.tint(fit_tone(fit))));
    let load = header(ui, desk, term, column.with_max_y(column.top() + HEADER_HEIGHT), &name);
    ui.ctx().accesskit_node_builder(response.id, |node| node.set_description(load.as_str()));

    let whole = ui.clip_rect();
    ui.set_clip_rect(whole.intersect(column.with_min_y(column.top() + HEADER_HEIGHT)));
    let mut y = top + space::S + HEADER_HEIGHT;
    for (position, &course) in desk.board.schedule.courses(term).iter().enumerate() {
        let card = Card { course, term, position, compact };
        let rect = card.show(ui, desk, pos2(column.left() + GAP, y), column.width() - 2.0 * GAP);
        if desk.reveal && desk.selected == Some(course) {
            ui.scroll_to_rect(rect.with_min_y(rect.top() - HEADER_HEIGHT - space::S), None);
        }
        y = rect.bottom() + GAP;
    }
    ui.set_clip_rect(whole);

    if let Some((drag, fit)) = desk.drag.as_ref().zip(fit) {
        let hovered = ui.rect_contains_pointer(column);
        show_fit(ui, fit, column, hovered);
        if hovered && ui.input(|input| input.pointer.primary_released()) {
            desk.change(Change::Place(drag.course, term));
        }
    }
    y
}

/// Returns the load in words.
fn header(ui: &Ui, desk: &Desk, term: Term, rect: Rect, name: &str) -> String {
    let (colors, board) = (colors(ui), desk.board);
    let (courses, rules) = (board.schedule.courses(term), board.problem.load(term));
    let credits = board.problem.credits_of(courses.iter().copied());
    let lines = [
        (against(credits, rules.credits, "credits"), rules.credits.contains(credits)),
        (against(courses.len(), rules.courses, "courses"), rules.courses.contains(courses.len())),
    ];
    let room = rect.shrink2(vec2(7.0, 5.0));
    let title = widgets::elided(ui, name, font::small_strong(), colors.text, room.width(), 1);
    ui.painter().galley(room.min, title, colors.text);
    for (row, (text, kept)) in lines.iter().enumerate() {
        let mut at = room.min + vec2(0.0, 16.0 + 14.0 * row as f32);
        let ink = if *kept || board.is_empty() { colors.text_weak } else { colors.bad };
        if ink == colors.bad {
            ui.painter().text(at - vec2(2.0, 0.0), Align2::LEFT_TOP, Tone::Bad.icon().codepoint, font::icon(11.0), ink);
            at.x += 10.0;
        }
        let line = |text: &str| widgets::elided(ui, text, font::tiny(), ink, rect.right() - at.x, 1);
        let whole = line(text);
        ui.painter().galley(at, if whole.elided { line(&abridged(text)) } else { whole }, ink);
    }
    let load = format!("{}, {}", lines[0].0, lines[1].0);
    let faults = board.faults.iter().filter(|fault| fault.term == Some(term) && fault.course.is_none());
    ui.interact(rect, ui.make_persistent_id((term, "header")), Sense::hover()).on_hover_ui(|ui| {
        ui.label(format!("Term {term}: {load}"));
        for fault in faults {
            widgets::status_line(ui, Tone::Bad, &fault.sentence);
        }
    });
    load
}

/// "27 / 30–33 credits".
fn against<T: Copy + Display + PartialEq>(amount: T, bounds: Bounds<T>, unit: &str) -> String {
    match (bounds.min, bounds.max) {
        (None, None) if amount.to_string() == "1" => format!("1 {}", unit.trim_end_matches('s')),
        (None, None) => format!("{amount} {unit}"),
        (Some(min), None) => format!("{amount} / {min}+ {unit}"),
        (None, Some(max)) => format!("{amount} / ≤{max} {unit}"),
        (Some(min), Some(max)) if min == max => format!("{amount} / {min} {unit}"),
        (Some(min), Some(max)) => format!("{amount} / {min}–{max} {unit}"),
    }
}

fn abridged(load: &str) -> String {
    load.replace(" / ", "/").replace("credits", "cr").replace(" courses", "")
}

fn fit_tone(fit: &Fit) -> Tone {
    if fit.objections.is_empty() { Tone::Good } else { Tone::Warning }
}

fn fit_in_words(fit: &Fit) -> String {
    if fit.objections.is_empty() { "Fits here".into() } else { fit.objections.join(". ") }
}

/// A note at the foot of the column: whether the dragged course would fit, and why not.
fn show_fit(ui: &Ui, fit: &Fit, column: Rect, hovered: bool) {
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
fn scroll_at_edges(ui: &Ui, view: Rect) {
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
fn paint_ghost(ui: &Ui, desk: &Desk, drag: &Drag, axis: TermAxis, view: Rect) {
    let Some(pointer) = ui.ctx().pointer_latest_pos() else { return };
    ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
    let colors = colors(ui);
    let name = widgets::elided(
        ui,
        desk.catalog().courses[drag.course].label(),
        font::small_strong(),
        colors.text,
        GHOST_WIDTH,
        2,
    );
    let fit = drag.fits.iter().find(|fit| view.contains(pointer) && axis.span(fit.term).contains(pointer.x));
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
