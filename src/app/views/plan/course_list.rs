//! The searchable list that courses are dragged from, and back to.

use eframe::egui::{Align2, ScrollArea, Sense, Stroke, StrokeKind, Ui};
use egui_material_icons::icons::{ICON_BLOCK, ICON_CHECK, ICON_DRAG_INDICATOR, ICON_HISTORY};

use super::{BoardKey, change::Change, desk::Desk};
use crate::{
    app::{
        cache::Cached,
        theme::{RADIUS, ROW_HEIGHT, Tone, colors, font, space},
        widgets::{self, Query, Row},
    },
    catalog::{Catalog, Course, CourseIndex, Entry},
};

#[derive(Default)]
pub struct CourseList {
    search: String,
    found: Cached<(String, BoardKey), Vec<CourseIndex>>,
}

impl CourseList {
    pub fn show(&mut self, ui: &mut Ui, desk: &Desk) {
        let panel = ui.max_rect();
        widgets::search_box(ui, &mut self.search, "Search courses", f32::INFINITY)
            .on_hover_text("By name, id, area, or the knowledge that a course teaches");
        let found = self.found.get((self.search.clone(), desk.key), || {
            let mut found = search(desk.catalog(), &self.search);
            found.sort_by_key(|&course| desk.board.taken[course].is_some());
            found
        });
        if found.is_empty() {
            widgets::hint(ui, "No course matches.");
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::vertical().auto_shrink(false).show_rows(ui, ROW_HEIGHT, found.len(), |ui, rows| {
            for &course in &found[rows] {
                ui.push_id(course, |ui| row(ui, desk, course));
            }
        });
        if let Some((drag, from)) = desk.drag.as_ref().and_then(|drag| Some((drag, drag.from?))) {
            let (colors, hovered) = (colors(ui), ui.rect_contains_pointer(panel));
            let outline = Stroke::new(if hovered { 2.0 } else { 1.0 }, colors.accent);
            ui.painter().rect(panel, RADIUS, colors.tint(Tone::Accent), outline, StrokeKind::Inside);
            let text = "Drop here to take it\nout of the plan";
            ui.painter().text(panel.center(), Align2::CENTER_CENTER, text, font::body(), colors.text);
            if hovered && ui.input(|input| input.pointer.primary_released()) {
                desk.change(Change::Remove(drag.course, from));
            }
        }
    }
}

/// Courses that match by name come before those that only teach something that matches.
fn search(catalog: &Catalog, text: &str) -> Vec<CourseIndex> {
    let query = Query::new(text);
    let items = catalog.knowledge.iter().filter(|item| query.matches(&[item.label()]));
    let items: foldhash::HashSet<_> = items.map(|item| &item.id).collect();
    let named = |course: &Course| query.matches(&[&course.name, course.id.as_str(), &course.area]);
    let (mut found, others): (Vec<_>, Vec<_>) =
        (0..catalog.courses.len()).map(CourseIndex::new).partition(|&at| named(&catalog.courses[at]));
    found.extend(others.into_iter().filter(|&at| catalog.courses[at].teaches.keys().any(|item| items.contains(item))));
    found
}

fn row(ui: &mut Ui, desk: &Desk, course: CourseIndex) {
    let (board, catalog) = (desk.board, desk.catalog());
    let entry = &catalog.courses[course];
    let (icon, state) = match board.taken[course] {
        Some(term) if term.number() == 0 => (ICON_HISTORY, "Already completed".into()),
        Some(term) => (ICON_CHECK, format!("Planned in {}", catalog.program.term_name(term))),
        None if board.is_avoided(course) => (ICON_BLOCK, "Avoided: the search never picks it".into()),
        None => (ICON_DRAG_INDICATOR, "Drag it into a term, or right-click it".into()),
    };
    let row = Row::new(entry.label()).icon(icon).selected(desk.selected == Some(course)).sense(Sense::click_and_drag());
    let response = row.quiet(icon.codepoint != ICON_DRAG_INDICATOR.codepoint).show(ui);
    let response = response.accessible_name(format!("{}, in the course list", entry.label())).on_hover_ui(|ui| {
        ui.spacing_mut().item_spacing.y = space::XS;
        widgets::hint(ui, format!("{} · {} credits", entry.id, entry.credits));
        ui.label(state);
    });
    desk.handle(ui, &response, course, None);
}
