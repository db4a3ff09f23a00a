//! The searchable list that courses are dragged from, and back to.

use eframe::egui::{
    Align2, Role, ScrollArea, Sense, Stroke, StrokeKind, TextFormat, Ui, WidgetInfo, text::LayoutJob, vec2,
};
use egui_material_icons::{
    MaterialIcon,
    icons::{ICON_BLOCK, ICON_CHECK, ICON_DRAG_INDICATOR, ICON_HISTORY},
};

use super::{card, change::Change, frame::PlanFrame, scored_plan::PlanKey};
use crate::{
    app::{
        cache::Cached,
        document::Revision,
        theme::{RADIUS, Tone, colors, font, space},
        widgets::{self, Query},
    },
    catalog::{Catalog, Course, CourseIndex, Entry},
    problem::{counted, list_in_words},
};

const LINE: f32 = 14.0;
/// About the width of a letter, with its share of what is lost at the end of a line.
const LETTER: f32 = 6.6;
const ICON_WIDTH: f32 = 18.0;

#[derive(Default)]
pub struct CourseList {
    search: String,
    found: Cached<(String, PlanKey), Vec<CourseIndex>>,
    letters: Cached<Revision, usize>,
}

impl CourseList {
    pub fn show(&mut self, ui: &mut Ui, frame: &PlanFrame) {
        let panel = ui.max_rect();
        widgets::search_box(ui, &mut self.search, "Search courses", f32::INFINITY)
            .on_hover_text("By name, id, area, or the knowledge that a course teaches");
        let found = self.found.get((self.search.clone(), frame.key), || {
            let mut found = search(frame.catalog(), &self.search);
            // What a student can still add comes first.
            found.sort_by_cached_key(|&course| {
                let scored = frame.scored;
                (scored.takes_left(course) == 0, !scored.problem.courses[course].is_placeholder)
            });
            found
        });
        if found.is_empty() {
            widgets::hint(ui, "No course matches.");
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let letters = *self.letters.get(frame.key.0, || usual_letters(frame.catalog()));
        let lines = ((letters as f32 * LETTER / (panel.width() - ICON_WIDTH)).ceil() as usize).clamp(2, 4);
        ScrollArea::vertical().auto_shrink(false).show_rows(ui, row_height(lines), found.len(), |ui, rows| {
            for &course in &found[rows] {
                ui.push_id(course, |ui| row(ui, frame, course, lines));
            }
        });
        if let Some(from) = frame.drag.as_ref().filter(|drag| drag.is_card).and_then(|drag| drag.from) {
            let (colors, hovered) = (colors(ui), ui.rect_contains_pointer(panel));
            let outline = Stroke::new(if hovered { 2.0 } else { 1.0 }, colors.accent);
            ui.painter().rect(panel, RADIUS, colors.tint(Tone::Accent), outline, StrokeKind::Inside);
            let text = "Drop here to take it\nout of the plan";
            ui.painter().text(panel.center(), Align2::CENTER_CENTER, text, font::body(), colors.text);
            if hovered && ui.input(|input| input.pointer.primary_released()) {
                frame.change(Change::Remove(from));
            }
        }
    }
}

/// Courses that match by name come before those that only teach something that matches.
fn search(catalog: &Catalog, text: &str) -> Vec<CourseIndex> {
    if text.trim().is_empty() {
        return (0..catalog.courses.len()).map(CourseIndex::new).collect();
    }
    let query = Query::new(text);
    let items = catalog.knowledge.iter().filter(|item| query.matches(&[item.label()]));
    let items: foldhash::HashSet<_> = items.map(|item| &item.id).collect();
    let named = |course: &Course| course.names().any(|id| query.matches(&[&course.name, id.as_str(), &course.area]));
    let (mut found, others): (Vec<_>, Vec<_>) =
        (0..catalog.courses.len()).map(CourseIndex::new).partition(|&at| named(&catalog.courses[at]));
    found.extend(others.into_iter().filter(|&at| catalog.courses[at].teaches.keys().any(|item| items.contains(item))));
    found
}

/// Nineteen in twenty courses have no more letters than this in their id and name. All rows are made that high.
fn usual_letters(catalog: &Catalog) -> usize {
    let letters = |course: &Course| course.id.as_str().chars().count() + 2 + course.name.chars().count();
    let mut counts: Vec<usize> = catalog.courses.iter().map(letters).collect();
    counts.sort_unstable();
    counts.get(counts.len() * 19 / 20).copied().unwrap_or(0)
}

fn row_height(lines: usize) -> f32 {
    LINE * lines as f32 + 6.0
}

fn row(ui: &mut Ui, frame: &PlanFrame, course: CourseIndex, lines: usize) {
    let (colors, entry) = (colors(ui), &frame.catalog().courses[course]);
    let selected = frame.selected == Some(course);
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), row_height(lines)), Sense::click_and_drag());
    let name = || format!("{}, in the course list", entry.label());
    response.widget_info(|| WidgetInfo::selected(Role::Button, true, selected, name()));
    if selected || response.hovered() {
        ui.painter().rect_filled(rect, RADIUS, if selected { colors.tint(Tone::Accent) } else { colors.hover });
    }
    let (icon, state) = state(frame, course);
    let is_available = icon.codepoint == ICON_DRAG_INDICATOR.codepoint;
    let ink = if is_available { colors.text } else { colors.text_weak };
    ui.painter().text(rect.left_center(), Align2::LEFT_CENTER, icon.codepoint, font::icon(15.0), colors.text_weak);

    let mut words = LayoutJob::default();
    if !entry.name.is_empty() {
        words.append(&format!("{}  ", entry.id), 0.0, TextFormat::simple(font::small(), colors.text_weak));
    }
    words.append(entry.label(), 0.0, TextFormat::simple(font::small(), ink));
    (words.wrap.max_width, words.wrap.max_rows) = (rect.width() - ICON_WIDTH - space::XS, lines);
    let words = ui.painter().layout_job(words);
    ui.painter().galley(rect.left_center() + vec2(ICON_WIDTH, -words.size().y / 2.0), words, ink);

    widgets::focus_ring(ui, &response);
    let response = response.on_hover_ui(|ui| {
        ui.spacing_mut().item_spacing.y = space::XS;
        ui.label(widgets::strong(entry.label()));
        widgets::hint(ui, card::summary(entry));
        ui.label(state);
    });
    frame.handle(ui, &response, course, None);
}

fn state(frame: &PlanFrame, course: CourseIndex) -> (MaterialIcon, String) {
    let scored = frame.scored;
    let mut terms: Vec<String> = scored.takes_of(course).map(|take| frame.term_name(take.term)).collect();
    terms.dedup();
    match scored.takes_left(course) {
        0 if scored.problem.courses[course].takes_left() == 0 => (ICON_HISTORY, "Already completed".into()),
        0 => (ICON_CHECK, format!("Planned in {}", list_in_words(terms, "and"))),
        _ if scored.is_avoided(course) => (ICON_BLOCK, "Avoided: the search never picks it".into()),
        left if scored.is_repeatable(course) => {
            (ICON_DRAG_INDICATOR, format!("Drag it into a term, up to {}", counted(left, "more time")))
        }
        _ => (ICON_DRAG_INDICATOR, "Drag it into a term, or right-click it".into()),
    }
}
