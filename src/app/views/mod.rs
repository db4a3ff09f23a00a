//! The views that the navigation leads to, each with its own state.

mod audit;
mod editors;
mod graduation;
mod modelling;
mod plan;
mod readiness;
mod redesign;
mod study;

use eframe::egui::Ui;

use self::{
    audit::AuditView, editors::Editors, modelling::Modelling, plan::PlanView, redesign::RedesignView, study::StudyView,
};
use super::{
    command::{ModellingCommand, View},
    cx::Cx,
    message::Place,
};
use crate::{
    catalog::{EntryRef, PlanId},
    problem::Case,
};

#[derive(Default)]
pub struct Views {
    pub current: View,
    pub plan: PlanView,
    pub study: StudyView,
    audit: AuditView,
    editors: Editors,
    modelling: Modelling,
    redesign: RedesignView,
}

impl Views {
    /// For another document. A study does not depend on it, and runs on.
    pub fn reset(&mut self) {
        *self = Self { study: std::mem::take(&mut self.study), ..Self::default() };
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &Cx) {
        ui.push_id(self.current, |ui| match self.current {
            View::Audit => self.audit.show(ui, cx),
            View::Plan => self.plan.show(ui, cx),
            View::Redesign => self.redesign.show(ui, cx),
            View::Editor(editor) => self.editors.show(editor, ui, cx),
            View::Study => self.study.show(ui, cx),
        });
    }

    /// What goes on whichever view is shown.
    pub fn background(&mut self, ui: &mut Ui, cx: &Cx) {
        self.plan.collect(cx);
        self.study.dialogs(ui, cx);
        self.modelling.show(ui, cx);
    }

    pub fn start_modelling(&mut self, command: ModellingCommand, cx: &Cx) {
        self.modelling = Modelling::open(command, cx);
    }

    pub fn go_to(&mut self, place: &Place, cx: &Cx) {
        self.current = match &place.entry {
            EntryRef::Plan(plan) => {
                self.plan.open(plan, cx);
                View::Plan
            }
            EntryRef::Scenario(_) | EntryRef::Cohort(_) => {
                self.redesign.reveal(place, cx);
                View::Redesign
            }
            _ => View::Editor(self.editors.reveal(place, cx)),
        };
    }

    pub fn continue_plan(&mut self, plan: &PlanId, cx: &Cx) {
        self.current = View::Editor(self.editors.continue_plan(plan, cx));
    }

    pub fn explain(&mut self, case: Case) {
        self.audit.select(case);
        self.current = View::Audit;
    }

    pub fn plan_for(&mut self, case: Case, cx: &Cx) {
        self.plan.open_case(case, cx);
        self.current = View::Plan;
    }
}
