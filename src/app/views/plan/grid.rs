//! The semester grid: a column of cards for each term that is still to plan.

use eframe::egui::{Rangef, Rect, Role, ScrollArea, Sense, Ui, WidgetInfo, pos2, scroll_area::ScrollSource, vec2};

use super::{
    card::{self, Card, Shape},
    change::Change,
    dropping,
    fit::Fit,
    frame::{PlanFrame, Reveal, Selection},
    scored_plan::Take,
    term_header,
};
use crate::{
    app::theme::{RADIUS, colors, font, space},
    catalog::Term,
};

/// Enough for an id such as COMP1511. With less room than this for each term, the grid scrolls.
const NARROWEST_COLUMN: f32 = 70.0;
/// Narrower columns have too few letters on a line for the name of a course.
const NARROWEST_WIDE_CARD: f32 = 94.0;
/// Up to this width, a plan with few courses in a term has the room for taller cards that show more of each name.
const WIDEST_TALL_CARD: f32 = 108.0;
const FEW_COURSES: usize = 4;
const HEADER_HEIGHT: f32 = 54.0;
const GAP: f32 = 3.0;
/// A term with more courses than this makes every card one line high.
const ROOMY_COUNT: usize = 8;

/// Where the terms are on screen. The charts under the grid use the same axis where it shows every term.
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
    pub fn across(frame: &PlanFrame, visible: Rangef) -> Self {
        let problem = &frame.scored.problem;
        let column = (visible.span() - 2.0 * space::S) / problem.terms().len().max(1) as f32;
        Self { done: problem.done, origin: visible.min + space::S, column: column.max(1.0), visible }
    }

    pub fn span(self, term: Term) -> Rangef {
        let end = self.origin + (term.number() as f32 - self.done.number() as f32) * self.column;
        Rangef::new(end - self.column, end)
    }

    /// The space on each side of a column.
    fn margin(self) -> f32 {
        if self.column < NARROWEST_WIDE_CARD { 1.0 } else { 2.0 }
    }

    /// In terms: 2.0 is the end of term 2.
    pub fn time_at(self, x: f32) -> f64 {
        self.done.number() as f64 + f64::from((x - self.origin) / self.column)
    }
}

/// The width that shows every term without scrolling.
pub fn least_width(frame: &PlanFrame) -> f32 {
    NARROWEST_COLUMN * frame.scored.problem.terms().len() as f32 + 2.0 * space::S
}

pub fn show(ui: &mut Ui, frame: &PlanFrame) -> TermAxis {
    let view = ui.available_rect_before_wrap();
    let mut axis = TermAxis::across(frame, view.x_range());
    axis.column = axis.column.max(NARROWEST_COLUMN);
    let terms = frame.scored.problem.terms();
    let source = ScrollSource { drag: ScrollSource::NONE.drag, ..ScrollSource::ALL };
    ScrollArea::both().auto_shrink(false).scroll_source(source).show(ui, |ui| {
        let corner = ui.cursor().min;
        axis.origin = corner.x + space::S;
        let rows = view.y_range().shrink(space::S);
        let column = |term: Term| Rect::from_x_y_ranges(axis.span(term).shrink(axis.margin()), rows);
        terms.iter().for_each(|term| show_column(ui, frame, term, column(term)));

        let whole = ui.clip_rect();
        ui.set_clip_rect(whole.intersect(Rect::from_x_y_ranges(whole.x_range(), rows.min + HEADER_HEIGHT..=rows.max)));
        let bottom = show_cards(ui, frame, axis, corner.y + space::S + HEADER_HEIGHT);
        ui.set_clip_rect(whole);

        let width = axis.column * terms.len() as f32 + 2.0 * space::S;
        ui.allocate_space(vec2(width.floor(), bottom - corner.y + space::M));
        let Some(drag) = &frame.drag else { return };
        for fit in drag.fits {
            let hovered = ui.rect_contains_pointer(column(fit.term));
            dropping::show_fit(ui, fit, column(fit.term), hovered);
            if hovered && ui.input(|input| input.pointer.primary_released()) {
                frame.change(Change::Place { course: drag.course, from: drag.from, to: fit.term });
            }
        }
        dropping::scroll_at_edges(ui, view);
        dropping::paint_ghost(ui, frame, drag, axis, view);
    });
    axis
}

/// The background and the header. `column` is the part in view.
fn show_column(ui: &mut Ui, frame: &PlanFrame, term: Term, column: Rect) {
    let (colors, name) = (colors(ui), frame.term_name(term));
    let fit: Option<&Fit> = frame.drag.as_ref().and_then(|drag| drag.fits.iter().find(|fit| fit.term == term));
    let response = ui.interact(column, ui.make_persistent_id(term), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::List, true, &name));
    if response.clicked() {
        frame.select(Selection::Nothing);
    }
    let fill = fit.map_or(colors.sunken, |fit| colors.tint(dropping::fit_tone(fit)));
    ui.painter().rect_filled(column, RADIUS + 2.0, fill);
    let load = term_header::show(ui, frame, term, column.with_max_y(column.top() + HEADER_HEIGHT), &name);
    ui.ctx().accesskit_node_builder(response.id, |node| node.set_description(load.as_str()));
}

/// Each card stands under all that is already in its terms. Returns the bottom of the lowest.
fn show_cards(ui: &mut Ui, frame: &PlanFrame, axis: TermAxis, top: f32) -> f32 {
    let (scored, shape) = (frame.scored, shape(ui, frame, axis));
    // Long courses go first, so that they leave few gaps above them.
    let (long, short): (Vec<Take>, Vec<Take>) =
        scored.takes.iter().partition(|&&take| scored.span(take).end > take.term);
    let mut bottoms = vec![top; scored.problem.last.number()];
    for take in long.into_iter().chain(short) {
        let span = scored.span(take);
        let own_bottoms = &mut bottoms[span.start.index()..=span.end.index()];
        let across = Rangef::new(axis.span(span.start).min, axis.span(span.end).max).shrink(axis.margin() * 2.5);
        let corner = pos2(across.min, own_bottoms.iter().copied().fold(top, f32::max));
        let shape = if shape == Shape::Tall && span.end > span.start { Shape::Wide } else { shape };
        let rect = Card { take, shape }.show(ui, frame, corner, across.span());
        own_bottoms.fill(rect.bottom() + GAP);
        if frame.reveal != Reveal::Nothing && frame.selected_take == Some(take) {
            ui.scroll_to_rect(rect.with_min_y(rect.top() - HEADER_HEIGHT - space::S), None);
        }
    }
    bottoms.into_iter().fold(top, f32::max)
}

fn shape(ui: &Ui, frame: &PlanFrame, axis: TermAxis) -> Shape {
    let scored = frame.scored;
    let most = scored.problem.terms().iter().map(|term| scored.schedule.courses(term).len()).max().unwrap_or(0);
    if most > ROOMY_COUNT {
        return Shape::OneLine;
    }
    let named = scored.takes.iter().map(|take| &frame.catalog().courses[take.course]).filter(|it| !it.name.is_empty());
    let Some(longest) = named.max_by_key(|course| course.id.as_str().len()) else { return Shape::Wide };
    let id = ui.painter().layout_no_wrap(longest.id.to_string(), font::tiny(), colors(ui).text);
    let needed = id.size().x + card::MARK_WIDTH + 2.0 * (card::PADDING.x + 2.5 * axis.margin());
    let least = if most <= FEW_COURSES { WIDEST_TALL_CARD } else { NARROWEST_WIDE_CARD };
    // An id may be as long as a name, and then no shape shows all of it.
    if axis.column < needed.clamp(least, WIDEST_TALL_CARD) { Shape::Tall } else { Shape::Wide }
}
