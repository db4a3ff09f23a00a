//! The semester grid: a column of cards for each term that is still to plan.

use eframe::egui::{Rangef, Rect, Role, ScrollArea, Sense, Ui, WidgetInfo, scroll_area::ScrollSource, vec2};

use super::{
    change::Change,
    dropping,
    fit::Fit,
    frame::{PlanFrame, Reveal, Selection},
    layout::{self, TermAxis},
    stacking::{self, HEADER_HEIGHT, ROW_GAP, Row},
    term_header,
};
use crate::{
    app::theme::{RADIUS, colors, space},
    catalog::Term,
};

/// Returns the axis of the terms, if they all stand in one row.
pub fn show(ui: &mut Ui, frame: &PlanFrame) -> Option<TermAxis> {
    let view = ui.available_rect_before_wrap();
    let inside = view.y_range().shrink(space::S);
    let axes = layout::rows(frame.scored.problem.terms(), frame.calendar().terms_a_year(), view);
    let rows = stacking::fill(ui, frame, &axes, inside.span());
    let source = ScrollSource { drag: ScrollSource::NONE.drag, ..ScrollSource::ALL };
    ScrollArea::vertical().auto_shrink(false).scroll_source(source).show(ui, |ui| {
        let start = ui.cursor().top();
        let (mut top, mut columns) = (start + space::S, Vec::new());
        for row in &rows {
            columns.extend(show_row(ui, frame, row, top, inside));
            top += row.height + ROW_GAP;
        }
        ui.allocate_space(vec2(0.0, (top - ROW_GAP + space::S - start).floor()));
        let Some(drag) = &frame.drag else { return };
        let mut target = None;
        for (fit, column) in drag.fits.iter().zip(columns) {
            let hovered = ui.rect_contains_pointer(column);
            dropping::show_fit(ui, fit, column, hovered);
            target = target.or(hovered.then_some(fit));
        }
        if let Some(fit) = target.filter(|_| ui.input(|input| input.pointer.primary_released())) {
            frame.change(Change::Place { course: drag.course, from: drag.from, to: fit.term });
        }
        dropping::scroll_at_edges(ui, view);
        dropping::paint_ghost(ui, frame, drag, target);
    });
    (axes.len() == 1).then(|| axes[0])
}

/// Its headers stay in view for as long as any of it does. Returns the part of each column that is in view.
fn show_row(ui: &mut Ui, frame: &PlanFrame, row: &Row, top: f32, view: Rangef) -> Vec<Rect> {
    let (axis, bottom) = (row.axis, top + row.height);
    let header_top = view.min.min(bottom - HEADER_HEIGHT).max(top);
    let seen = Rangef::new(header_top, view.max.min(bottom).max(header_top + HEADER_HEIGHT));
    let column = |term: Term| Rect::from_x_y_ranges(axis.span(term).shrink(axis.margin()), seen);
    axis.terms.iter().for_each(|term| show_column(ui, frame, term, column(term)));

    let whole = ui.clip_rect();
    ui.set_clip_rect(whole.intersect(Rect::from_x_y_ranges(whole.x_range(), seen.min + HEADER_HEIGHT..=seen.max)));
    for (card, rect) in &row.cards {
        let rect = rect.translate(vec2(0.0, top));
        card.show(ui, frame, rect, axis.terms);
        if frame.reveal != Reveal::Nothing && frame.selected_take == Some(card.take) && !card.is_continuation {
            ui.scroll_to_rect(rect.with_min_y(rect.top() - HEADER_HEIGHT - space::S), None);
        }
    }
    ui.set_clip_rect(whole);
    axis.terms.iter().map(column).collect()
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
