//! Every knowledge item against every term.

use eframe::egui::{Align2, Rangef, Rect, Role, ScrollArea, Sense, Stroke, StrokeKind, Ui, WidgetInfo, pos2, vec2};

use super::name_terms;
use crate::{
    app::{
        cache::Cached,
        theme::{colors, font, space},
        views::plan::{
            frame::PlanFrame,
            layout::TermAxis,
            scored_plan::{PlanKey, ScoredPlan},
        },
        widgets,
    },
    catalog::{Entry, ItemIndex, Level, Term},
};

const ROW: f32 = 16.0;
/// Thinner rows have no room for text.
const LEGIBLE_ROW: f32 = 11.0;

#[derive(Default)]
pub struct HeatMap {
    /// Whether rows have a readable height and scroll, rather than all being in view.
    scrolls: Option<bool>,
    rows: Cached<PlanKey, Vec<ItemIndex>>,
}

impl HeatMap {
    pub fn show(&mut self, ui: &mut Ui, frame: &PlanFrame, axis: TermAxis) {
        let room = ui.available_rect_before_wrap();
        let area = name_terms(ui, frame, axis, room);
        let rows = self.rows.get(frame.key, || rows(frame.scored));
        let fitted = (area.height() / rows.len().max(1) as f32).min(1.5 * ROW);
        let scrolls = self.scrolls.unwrap_or(fitted < LEGIBLE_ROW);
        let height = if scrolls { ROW } else { fitted };
        let scroll = ScrollArea::vertical().id_salt("heat map").auto_shrink(false).min_scrolled_height(0.0);
        scroll.max_height(area.height()).show_viewport(ui, |ui, view| {
            let (rect, response) =
                ui.allocate_exact_size(vec2(ui.available_width(), height * rows.len() as f32), Sense::CLICK);
            response
                .widget_info(|| WidgetInfo::labeled(Role::Image, true, "Mastery of each knowledge item in each term"));
            let first = (view.top() / height).max(0.0) as usize;
            for (row, &item) in rows.iter().enumerate().skip(first).take((view.height() / height) as usize + 2) {
                let top = rect.top() + height * row as f32;
                paint_row(ui, frame, axis, item, Rect::from_x_y_ranges(rect.x_range(), top..=top + height));
            }
            let pointed =
                response.hover_pos().and_then(|at| Some((at, *rows.get(((at.y - rect.top()) / height) as usize)?)));
            if let Some((at, item)) = pointed {
                if response.clicked() && at.x < axis.visible.min {
                    frame.cx.go_to(frame.catalog().knowledge[item].reference());
                }
                response.on_hover_text_at_pointer(describe(frame, item, axis.time_at(at.x).ceil() as usize));
            }
        });
        let corner = Rect::from_min_max(area.left_bottom(), pos2(axis.visible.min, room.bottom()));
        ui.spacing_mut().interact_size.y = corner.height();
        let switch = if scrolls { format!("Fit all {} in view", rows.len()) } else { "Use larger rows".into() };
        let link = |ui: &mut Ui| ui.link(eframe::egui::RichText::new(switch).font(font::small()));
        if ui.scope_builder(eframe::egui::UiBuilder::new().max_rect(corner), link).inner.clicked() {
            self.scrolls = Some(!scrolls);
        }
    }
}

/// The objective's items, then the others in the order in which they are first known.
fn rows(scored: &ScoredPlan) -> Vec<ItemIndex> {
    let problem = &scored.problem;
    let mut items: Vec<ItemIndex> = problem.items.keys().collect();
    items.sort_by_cached_key(|&item| {
        let known = problem.terms().iter().position(|term| scored.score.trajectory.level(item, term) > Level::ZERO);
        (problem.goals.iter().all(|goal| goal.item != item), known.unwrap_or(usize::MAX))
    });
    items
}

fn paint_row(ui: &Ui, frame: &PlanFrame, axis: TermAxis, item: ItemIndex, row: Rect) {
    let (colors, scored) = (colors(ui), frame.scored);
    let goal = scored.problem.goals.iter().find(|goal| goal.item == item);
    let legible = row.height() >= LEGIBLE_ROW;
    if legible {
        let font = if goal.is_some() { font::small_strong() } else { font::small() };
        let label = frame.catalog().knowledge[item].label();
        let name = widgets::elided(ui, label, font, colors.text, axis.visible.min - row.left(), 1);
        ui.painter().galley(row.left_center() - vec2(0.0, name.size().y / 2.0), name, colors.text);
    }
    let painter = ui.painter_at(Rect::from_x_y_ranges(axis.visible, row.y_range()));
    for term in scored.problem.terms().iter() {
        let memory = scored.score.trajectory.memory(item, term);
        if !legible && memory.level == Level::ZERO {
            continue;
        }
        let rows: Rangef = row.y_range().shrink(if legible { 0.5 } else { 0.0 });
        let cell = Rect::from_x_y_ranges(axis.span(term).shrink(1.0), rows);
        let (fill, ink) = colors.heat(memory.level.fraction() as f32);
        painter.rect_filled(cell, if legible { 2.0 } else { 0.0 }, fill);
        let missed = goal.filter(|goal| term == scored.problem.last && memory.level < goal.level);
        if missed.is_some() {
            painter.rect_stroke(cell, 2.0, Stroke::new(1.5, colors.bad), StrokeKind::Inside);
        }
        if legible && (memory.level > Level::ZERO || missed.is_some()) {
            let text =
                missed.map_or_else(|| memory.level.to_string(), |goal| format!("{} of {}", memory.level, goal.level));
            painter.text(cell.center(), Align2::CENTER_CENTER, text, font::tiny(), ink);
        }
        if legible && memory.idle == 0 {
            painter.circle_filled(cell.left_center() + vec2(space::S, 0.0), 2.5, ink);
        }
    }
}

fn describe(frame: &PlanFrame, item: ItemIndex, term: usize) -> String {
    let name = frame.catalog().knowledge[item].label();
    let Some(term) = frame.scored.problem.terms().iter().find(|own| *own == Term::new(term)) else {
        return name.into();
    };
    let memory = frame.scored.score.trajectory.memory(item, term);
    let state = if memory.idle == 0 { "taught or refreshed" } else { "not used" };
    format!("{name}: {} after {}, when it is {state}", memory.level, frame.term_name(term))
}
