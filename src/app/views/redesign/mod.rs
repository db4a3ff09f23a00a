//! The Redesign view.

use eframe::egui::Ui;

use crate::app::cx::{Cx, Place};

/// Made anew for each document.
#[derive(Default)]
pub struct RedesignView {}

impl RedesignView {
    pub fn show(&mut self, _ui: &mut Ui, _cx: &Cx) {}

    /// Shows a scenario or a cohort.
    pub fn reveal(&mut self, _place: &Place, _cx: &Cx) {}
}
