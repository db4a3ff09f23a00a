//! The Audit view.

use eframe::egui::Ui;

use crate::{app::cx::Cx, problem::Case};

#[derive(Default)]
pub struct AuditView {}

impl AuditView {
    pub fn show(&mut self, _ui: &mut Ui, _cx: &Cx) {}

    pub fn select(&mut self, _case: Case) {}
}
