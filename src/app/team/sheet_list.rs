//! Where each course's sheet stands, and the export of new ones.

use std::collections::BTreeSet;

use eframe::egui::{ScrollArea, Ui};
use egui_material_icons::icons::ICON_CHAT;

use super::{
    body_height,
    sheet_export::{Exported, Packing, export},
};
use crate::{
    app::{
        cache::Cached,
        cx::Cx,
        document::Revision,
        file_dialog::FilePick,
        file_request::FileRequest,
        jobs::Task,
        theme::{ROW_HEIGHT, Tone, colors, space},
        widgets::{self, Action, Choice, Picked, Picker, Query},
    },
    catalog::{Catalog, Course, CourseId, Entry, SheetStatus},
    problem::counted,
};

const ALL_AREAS: &str = "All areas";

pub enum Request {
    Read,
    Close,
}

#[derive(Clone, Default, PartialEq)]
struct Filter {
    search: String,
    area: Option<String>,
    stage: Stage,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Stage {
    #[default]
    Any,
    NotSent,
    Out,
    Confirmed,
}

impl Stage {
    fn of(course: &Course) -> Self {
        match course.sheet {
            None => Self::NotSent,
            Some(SheetStatus::Out) => Self::Out,
            Some(SheetStatus::Confirmed) => Self::Confirmed,
        }
    }

    fn look(self) -> (Tone, &'static str) {
        match self {
            Self::Any => (Tone::Neutral, "All"),
            Self::NotSent => (Tone::Neutral, "Not sent"),
            Self::Out => (Tone::Warning, "Still out"),
            Self::Confirmed => (Tone::Good, "Confirmed"),
        }
    }
}

#[derive(Default)]
pub struct SheetList {
    ticked: BTreeSet<CourseId>,
    filter: Filter,
    rows: Cached<(Revision, Filter), Vec<usize>>,
    areas: Cached<Revision, Vec<String>>,
    packing: Packing,
    place: FilePick,
    writing: Task<Exported>,
    notice: Option<(Tone, String)>,
}

impl SheetList {
    pub fn new(ticked: Vec<CourseId>) -> Self {
        Self { ticked: ticked.into_iter().collect(), ..Self::default() }
    }

    /// What it said of an export would seem to be about whatever happens next.
    pub fn forget_notice(&mut self) {
        self.notice = None;
    }

    pub fn show(&mut self, ui: &Ui, cx: &Cx) -> Option<Request> {
        self.continue_export(cx);
        let mut request = None;
        let closed = widgets::dialog(ui, "Course sheets", 720.0, |ui| {
            ui.label(
                "A course sheet is a small workbook in which a teacher checks what a course teaches and needs. \
                 Tick courses and export their sheets. When they come back, drop them all on this window.",
            );
            ui.add_space(space::XS);
            self.filters(ui, cx);
            widgets::card(ui, |ui| self.courses(ui, cx));
            if let Some((tone, text)) = &self.notice {
                widgets::status_line(ui, *tone, text);
            }
            widgets::dialog_buttons(ui, |ui| request = self.buttons(ui, cx));
        });
        if closed && self.writing.is_running() {
            // It stays open until the sheets that are written by now have been marked as out.
            self.writing.cancel();
            return None;
        }
        request.or(closed.then_some(Request::Close))
    }

    fn filters(&mut self, ui: &mut Ui, cx: &Cx) {
        let catalog = cx.document.base();
        ui.horizontal_wrapped(|ui| {
            let stages = [Stage::Any, Stage::NotSent, Stage::Out, Stage::Confirmed];
            let labels = stages.map(|stage| {
                let count = catalog.courses.iter().filter(|it| stage == Stage::Any || Stage::of(it) == stage).count();
                format!("{} {count}", stage.look().1)
            });
            let tabs: Vec<(Stage, &str)> = stages.into_iter().zip(labels.iter().map(String::as_str)).collect();
            widgets::tabs(ui, &mut self.filter.stage, &tabs);
            widgets::search_box(ui, &mut self.filter.search, "Search courses", 150.0);
            let areas = self.areas.get(cx.revision(), || areas_of(catalog));
            if areas.iter().all(String::is_empty) {
                return;
            }
            let choices = || {
                let areas: BTreeSet<&str> = areas.iter().map(String::as_str).collect();
                let areas = areas.into_iter().filter(|area| !area.is_empty()).map(Some);
                std::iter::once(None)
                    .chain(areas)
                    .map(|area| (area, Choice { label: area.unwrap_or(ALL_AREAS), detail: "" }))
            };
            let picker = Picker::new("Area", self.filter.area.as_deref().unwrap_or(ALL_AREAS)).width(150.0);
            if let Some(Picked::Existing(area)) = picker.show(ui, choices) {
                self.filter.area = area.map(String::from);
            }
        });
    }

    fn courses(&mut self, ui: &mut Ui, cx: &Cx) {
        let (courses, filter) = (&cx.document.base().courses, &self.filter);
        let areas = self.areas.get(cx.revision(), || areas_of(cx.document.base()));
        let rows = self.rows.get((cx.revision(), filter.clone()), || {
            let query = Query::new(&filter.search);
            let passes = |&position: &usize| {
                let course = &courses[position];
                [Stage::Any, Stage::of(course)].contains(&filter.stage)
                    && filter.area.as_ref().is_none_or(|area| areas[position] == *area)
                    && query.matches(&[&course.name, course.id.as_str()])
            };
            (0..courses.len()).filter(passes).collect()
        });
        let set = |ticked: &mut BTreeSet<CourseId>, course: &Course, is_ticked: bool| {
            if is_ticked {
                ticked.insert(course.id.clone())
            } else {
                ticked.remove(&course.id)
            };
        };
        let mut all = !rows.is_empty() && rows.iter().all(|&row| self.ticked.contains(&courses[row].id));
        if ui.checkbox(&mut all, format!("All {} shown", counted(rows.len(), "course"))).changed() {
            rows.iter().for_each(|&row| set(&mut self.ticked, &courses[row], all));
        }
        ui.separator();
        ui.spacing_mut().item_spacing.y = 0.0;
        let height = body_height(ui, 370.0, 320.0);
        let list = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(height).max_height(height);
        list.show_rows(ui, ROW_HEIGHT, rows.len(), |ui, range| {
            for course in rows[range].iter().map(|&row| &courses[row]) {
                let mut is_ticked = self.ticked.contains(&course.id);
                if course_row(ui, course, &mut is_ticked) {
                    set(&mut self.ticked, course, is_ticked);
                }
            }
        });
    }

    fn buttons(&mut self, ui: &mut Ui, cx: &Cx) -> Option<Request> {
        let verb = match self.ticked.len() {
            0 => "Export sheets…".into(),
            count => format!("Export {}…", counted(count, "sheet")),
        };
        let is_ready = !self.ticked.is_empty() && !self.writing.is_running();
        if Action::new(&verb).primary().enabled(is_ready).show(ui).clicked() {
            let file = match self.ticked.first().filter(|_| self.ticked.len() == 1) {
                Some(id) => Some(format!("{id} course sheet.xlsx")),
                None => (self.packing == Packing::OneFile).then(|| "Course sheets.xlsx".into()),
            };
            let request = match file {
                Some(name) => FileRequest::save("Export course sheets", name),
                None => FileRequest::folder("The folder for the course sheets"),
            };
            self.place.ask(cx, request.filter("Excel workbook", &["xlsx"]));
        }
        if self.ticked.len() > 1 {
            widgets::tabs(
                ui,
                &mut self.packing,
                &[(Packing::FileForEach, "A file each"), (Packing::OneFile, "One file")],
            );
        }
        widgets::left_aligned(ui, |ui| {
            let close = Action::new("Close").enabled(!self.writing.is_running()).show(ui).clicked();
            let read = Action::new("Read returned sheets…").show(ui).clicked();
            close.then_some(Request::Close).or(read.then_some(Request::Read))
        })
    }

    fn continue_export(&mut self, cx: &Cx) {
        if let Some(place) = self.place.take() {
            let (catalog, ticked) = (cx.document.base().clone(), self.ticked.clone());
            let packing = if ticked.len() == 1 { Packing::OneFile } else { self.packing };
            self.notice = Some((Tone::Neutral, "Writing the sheets…".into()));
            self.writing.start(cx, "Writing course sheets", move |_, monitor| {
                export(&catalog, &ticked, packing, &place, monitor)
            });
        }
        let Some(Exported { courses, notice }) = self.writing.take().map(|reply| reply.value) else { return };
        self.notice = Some(notice);
        self.ticked.retain(|id| !courses.contains(id));
        cx.edit_base("Mark course sheets as out", move |catalog| {
            catalog
                .courses
                .update(|course| courses.contains(&course.id), |course| course.sheet = Some(SheetStatus::Out));
        });
    }
}

/// For each course its own area, or else that of the first thing that it teaches, as in the Courses editor.
fn areas_of(catalog: &Catalog) -> Vec<String> {
    let items = catalog.knowledge.positions();
    let area_of = |course: &Course| match course.teaches.keys().next().and_then(|id| items.get(id.as_str())) {
        Some(&item) if course.area.is_empty() => catalog.knowledge[item].area.clone(),
        _ => course.area.clone(),
    };
    catalog.courses.iter().map(area_of).collect()
}

pub fn status_badge(ui: &mut Ui, course: &Course) {
    let (tone, status) = Stage::of(course).look();
    widgets::badge(ui, tone, status);
}

/// Returns whether the tick changed.
fn course_row(ui: &mut Ui, course: &Course, is_ticked: &mut bool) -> bool {
    widgets::right_aligned(ui, |ui| {
        // The scroll bar floats over this edge.
        ui.add_space(space::M);
        status_badge(ui, course);
        if !course.sheet_comment.is_empty() {
            let mark = ui.label(widgets::icon(ICON_CHAT).color(colors(ui).text_weak));
            mark.accessible_name(&course.sheet_comment).on_hover_text(&course.sheet_comment);
        }
        widgets::hint(ui, course.id.as_str());
        widgets::left_aligned(ui, |ui| {
            ui.style_mut().wrap_mode = Some(eframe::egui::TextWrapMode::Truncate);
            ui.checkbox(is_ticked, course.label()).changed()
        })
    })
}
