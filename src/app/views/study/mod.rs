//! The Study view and the generator's dialog.

use eframe::egui::Ui;

use crate::app::cx::Cx;

/// Kept when another document is opened.
#[derive(Default)]
pub struct StudyView {}

impl StudyView {
    pub fn show(&mut self, _ui: &mut Ui, _cx: &Cx) {}

    pub fn open_generator(&mut self) {}

    /// Called every frame, on the welcome screen too.
    pub fn dialogs(&mut self, _ui: &mut Ui, _cx: &Cx) {}
}
