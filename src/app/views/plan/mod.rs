//! The Plan view.

use eframe::egui::Ui;

use crate::{app::cx::Cx, catalog::PlanId, problem::Case};

#[derive(Default)]
pub struct PlanView {}

impl PlanView {
    pub fn show(&mut self, _ui: &mut Ui, _cx: &Cx) {}
    pub fn collect(&mut self, _cx: &Cx) {}
    pub fn find(&mut self, _cx: &Cx) {}
    pub fn open(&mut self, _plan: &PlanId, _cx: &Cx) {}
    pub fn open_case(&mut self, _case: Case, _cx: &Cx) {}
}
