//! The offering board: courses by season or by term.

mod column;
mod inspector;

use eframe::egui::{DragAndDrop, ScrollArea, Ui, style::ScrollAnimation, vec2};

use self::column::{Column, Dragged};
use crate::{
    app::{
        cx::Cx,
        jobs::Live,
        lagging::Lagging,
        theme::space,
        widgets::{self, Query},
    },
    catalog::{Catalog, CourseId, ScenarioId},
    redesign::Comparison,
};

const LEAST_COLUMN_WIDTH: f32 = 132.0;
/// How near an edge a dragged card scrolls the board, and by how much a frame.
const EDGE: f32 = 32.0;
const EDGE_STEP: f32 = 14.0;

#[derive(Default)]
pub struct Board {
    by_term: bool,
    search: String,
    selected: Option<CourseId>,
    columns: Lagging<(bool, String), Vec<Column>>,
    impact: Live<ScenarioId, Comparison>,
}

impl Board {
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx) {
        widgets::inspector(ui, "offering", 290.0, |ui| {
            inspector::course(ui, cx, self.selected.as_ref());
            ui.separator();
            inspector::impact(ui, cx, &mut self.impact);
        });
        widgets::page(ui, |ui| {
            let has_seasons = cx.catalog().program.seasons.len() > 1;
            ui.horizontal(|ui| {
                widgets::search_box(ui, &mut self.search, "Find a course", 200.0);
                if has_seasons {
                    widgets::tabs(ui, &mut self.by_term, &[(false, "By season"), (true, "By term")]);
                }
            });
            let by_term = self.by_term || !has_seasons;
            let columns = self.columns.get(cx, (by_term, self.search.clone()), || {
                let (base, query) = (cx.document.base().clone(), Query::new(&self.search));
                move |catalog: &Catalog| Column::all(catalog, &base, by_term, &query)
            });
            let share = (ui.available_width() + space::S) / columns.len() as f32 - space::S;
            ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| {
                scroll_at_the_edges(ui);
                ui.horizontal_top(|ui| {
                    ui.spacing_mut().item_spacing.x = space::S;
                    for column in columns {
                        column.show(ui, cx, share.floor().max(LEAST_COLUMN_WIDTH), &mut self.selected);
                    }
                });
            });
        });
    }
}

/// A scroll area ignores the wheel during a drag.
fn scroll_at_the_edges(ui: &Ui) {
    let Some(pointer) = ui.ctx().pointer_hover_pos().filter(|_| DragAndDrop::has_payload_of_type::<Dragged>(ui.ctx()))
    else {
        return;
    };
    let seen = ui.clip_rect();
    let direction = f32::from(pointer.x < seen.left() + EDGE) - f32::from(pointer.x > seen.right() - EDGE);
    if direction != 0.0 {
        ui.scroll_with_delta_animation(vec2(direction * EDGE_STEP, 0.0), ScrollAnimation::none());
        ui.ctx().request_repaint();
    }
}
