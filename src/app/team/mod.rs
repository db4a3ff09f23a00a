//! Working as a team: the dialog for a merge, and course sheets on their way out and back.

mod conflict_card;
mod effects;
mod merge_dialog;
mod sheet_export;
mod sheet_list;
mod sheet_review;
#[cfg(test)]
mod tests;
mod trial;

use std::path::PathBuf;

use eframe::egui::Ui;
pub use merge_dialog::{Alternative, Decision, MergeDialog, Occasion};
pub use sheet_list::status_badge;
use sheet_list::{Request, SheetList};
use sheet_review::SheetReview;
pub use trial::{Prepared, Trial};

use super::{cx::Cx, file_dialog::FilePick, file_request::FileRequest, jobs::Task, message::Message, theme::Tone};
use crate::{
    catalog::CourseId,
    formats::exchange::course_sheet::{is_course_sheet, read_all, workbooks_in},
    team::answers::Review,
};

/// Made anew for each document.
#[derive(Default)]
pub struct CourseSheets {
    list: Option<SheetList>,
    folder: FilePick,
    /// A spreadsheet that was opened by itself, and whether it is a course sheet.
    sorting: Vec<Task<(PathBuf, bool)>>,
    /// The files of the review. More can be dropped while it is open.
    returned: Vec<PathBuf>,
    reading: Task<Review>,
    review: Option<SheetReview>,
}

impl CourseSheets {
    /// Shows where each course stands, with these courses ticked.
    pub fn show_list(&mut self, ticked: Vec<CourseId>) {
        self.list = Some(SheetList::new(ticked));
    }

    /// Whether files that are dropped now can only be meant as course sheets.
    pub fn expects_files(&self) -> bool {
        self.list.is_some() || self.review.is_some() || self.reading.is_running()
    }

    /// Reviews the file if it is a course sheet, and otherwise has it imported.
    pub fn open_spreadsheet(&mut self, path: PathBuf, cx: &Cx) {
        let mut task = Task::default();
        task.start(cx, format!("Reading {}", path.display()), move |_, _| {
            let is_sheet = is_course_sheet(&path);
            (path, is_sheet)
        });
        self.sorting.push(task);
    }

    /// Reviews these files, and those in these folders.
    pub fn read(&mut self, paths: Vec<PathBuf>, cx: &Cx) {
        if !cx.has_catalog {
            return cx.notify(Tone::Warning, "Open the catalog first, and then drop its course sheets on it.");
        }
        let is_new = |path: &PathBuf| !self.returned.contains(path);
        self.returned.extend(paths.into_iter().filter(is_new).collect::<Vec<_>>());
        self.list.iter_mut().for_each(SheetList::forget_notice);
        self.start_reading(cx);
    }

    fn start_reading(&mut self, cx: &Cx) {
        let (paths, catalog) = (self.returned.clone(), cx.document.base().clone());
        self.reading.start(cx, "Reading the course sheets", move |_, _| {
            let files = |path: PathBuf| if path.is_dir() { workbooks_in(&path) } else { vec![path] };
            let returned = read_all(&paths.into_iter().flat_map(files).collect::<Vec<_>>());
            Review::new(&catalog, &returned.sheets, returned.skipped)
        });
    }

    pub fn dialogs(&mut self, ui: &Ui, cx: &Cx) {
        let sorted: Vec<_> = self.sorting.iter_mut().filter_map(Task::take).map(|reply| reply.value).collect();
        self.sorting.retain(Task::is_running);
        for (path, is_sheet) in sorted {
            if is_sheet { self.read(vec![path], cx) } else { cx.send(Message::ImportFile(path)) }
        }
        if let Some(folder) = self.folder.take() {
            self.read(vec![folder], cx);
        }
        match self.reading.take() {
            Some(reply) if reply.is_current(cx) => self.review = Some(SheetReview::new(reply.value, cx)),
            // An edit that was made meanwhile is newer work too, which no sheet may take back unasked.
            Some(_) => self.start_reading(cx),
            None => {}
        }

        if let Some(review) = &mut self.review {
            if review.show(ui, cx) {
                (self.review, self.returned, self.reading) = Default::default();
            }
        } else if let Some(list) = &mut self.list {
            match list.show(ui, cx) {
                Some(Request::Close) => self.list = None,
                Some(Request::Read) => {
                    let request = FileRequest::folder("The folder with the returned sheets");
                    self.folder.ask(cx, request.filter("Workbooks", &["xlsx", "xls", "ods"]));
                }
                None => {}
            }
        }
    }
}

/// The height left for a dialog's body, when the rest of the dialog takes `taken`.
fn body_height(ui: &Ui, taken: f32, most: f32) -> f32 {
    (ui.ctx().content_rect().height() - taken).clamp(80.0, most)
}
