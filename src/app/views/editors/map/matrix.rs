//! Courses against knowledge, editable in place.

use eframe::egui::{Rect, Role, ScrollArea, Sense, Ui, WidgetInfo, vec2};

use super::{
    axes::{Axes, Filter, Finding},
    marks::Marks,
    sheet::{CELL, Geometry, Sheet},
};
use crate::{
    app::{
        lagging::Lagging,
        theme::{Tone, colors},
        views::editors::{
            browser::narrow,
            facts::{Env, Facts},
        },
        widgets,
    },
    catalog::{Catalog, Level},
};

#[derive(Default)]
pub struct Matrix {
    filter: Filter,
    axes: Lagging<Filter, Axes>,
    /// Row and column.
    cursor: [usize; 2],
    is_editing: bool,
}

impl Matrix {
    pub fn toolbar(&mut self, ui: &mut Ui, env: Env) {
        let filter = &mut self.filter;
        widgets::search_box(ui, &mut filter.courses, "Search courses", 150.0);
        widgets::search_box(ui, &mut filter.knowledge, "Search knowledge", 160.0);
        narrow(ui, "Area of knowledge", "All areas", &mut filter.area, || env.areas());
        widgets::tabs(
            ui,
            &mut filter.finding,
            &[(Finding::Any, "All"), (Finding::Gaps, "Gaps"), (Finding::Overlaps, "Overlaps")],
        );
        if filter.narrows_courses() != filter.narrows_knowledge() {
            ui.checkbox(&mut filter.keeps_empty, "Show empty ones");
        }
    }

    pub fn show(&mut self, ui: &mut Ui, env: Env) {
        super::legend(ui, legend);
        let prepare = || {
            let filter = self.filter.clone();
            move |catalog: &Catalog| Axes::new(catalog, &Facts::of(catalog), &filter)
        };
        let at_once = || Axes::new(env.catalog, env.facts, &self.filter);
        // The axes hold still while a cell is edited, even if it would drop out.
        let held = if self.is_editing { self.axes.held(env.cx) } else { None };
        let axes = match held {
            Some(axes) => axes,
            None => self.axes.get_with(env.cx, self.filter.clone(), at_once, prepare),
        };
        let counts = [axes.rows.entries.len(), axes.columns.entries.len()];
        if counts.contains(&0) {
            self.is_editing = false;
            widgets::page(ui, |ui| widgets::hint(ui, nothing_to_show(env, &self.filter)));
            return;
        }
        let room = ui.available_size();
        let margins = vec2((room.x * 0.28).clamp(140.0, 260.0), (room.y * 0.3).clamp(100.0, 170.0));
        ScrollArea::both().auto_shrink(false).animated(false).show_viewport(ui, |ui, viewport| {
            let (_, content) = ui.allocate_space(margins + CELL * vec2(counts[1] as f32, counts[0] as f32));
            let window = viewport.translate(content.min.to_vec2());
            let body = Rect::from_min_max(window.min + margins, window.max.min(content.max));
            let sheet = Sheet { env, axes, geometry: Geometry { origin: content.min + margins, window, body } };
            let response = ui.interact(body, ui.make_persistent_id("cells"), Sense::click());
            let was_editing = self.is_editing;
            self.is_editing |= sheet.steer(ui, &response, &mut self.cursor);
            let hovered = response.hover_pos().map(|pointer| sheet.clamped(sheet.geometry.at(pointer)));
            let cursor = (response.has_focus() || self.is_editing).then_some(self.cursor);
            sheet.cells(ui, hovered, cursor);
            sheet.row_headings(ui, hovered.or(cursor));
            sheet.column_headings(ui, hovered.or(cursor));
            response.widget_info(|| {
                WidgetInfo::labeled(Role::Grid, true, format!("Matrix. {}", sheet.in_words(self.cursor)))
            });
            if self.is_editing {
                self.is_editing = sheet.editor(ui, &response, self.cursor, !was_editing);
            } else if let Some(place) = hovered {
                response.on_hover_text_at_pointer(sheet.in_words(place));
            }
        });
    }
}

fn nothing_to_show(env: Env, filter: &Filter) -> &'static str {
    match filter.finding {
        _ if env.catalog.knowledge.is_empty() => {
            "There is no knowledge yet. Add some under Knowledge, or in the form of a course."
        }
        Finding::Any => "Nothing matches.",
        Finding::Gaps => "No gaps here: courses teach every item, and as much of it as is required.",
        Finding::Overlaps => "No overlaps here: no item is taught to 150% or more in all.",
    }
}

fn legend(ui: &mut Ui) {
    let level = Some(Level::from_percent(50));
    let samples = [
        (Marks { taught: level, ..Marks::default() }, "Teaches"),
        (Marks { is_refreshed: true, ..Marks::default() }, "Refreshes"),
        (Marks { required: level, ..Marks::default() }, "Requires"),
    ];
    for (marks, meaning) in samples {
        let (_, rect) = ui.allocate_space(vec2(CELL.x, 22.0));
        marks.paint(ui.painter(), colors(ui), rect);
        widgets::hint(ui, meaning);
    }
    widgets::badge(ui, Tone::Bad, "! Gap")
        .on_hover_text("No course teaches it, or all together teach less than is required.");
    widgets::badge(ui, Tone::Scenario, "× Overlap").on_hover_text("Its courses together teach 150% or more.");
    ui.separator();
    widgets::hint(ui, "Click a cell to change it.");
}
