//! The editors of the catalog.

use eframe::egui::Ui;

use crate::app::cx::{Cx, Place};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Editor {
    Courses,
    Knowledge,
    Map,
    Objectives,
    Profiles,
    Program,
    Problems,
}

/// Made anew for each document.
#[derive(Default)]
pub struct Editors {}

impl Editors {
    pub fn show(&mut self, _editor: Editor, _ui: &mut Ui, _cx: &Cx) {}

    /// Selects the entry, marks its field, and returns the editor that shows it.
    pub fn reveal(&mut self, _place: &Place, _cx: &Cx) -> Editor {
        Editor::Courses
    }
}
