//! The Audit view: which objectives are reachable, why not, and the smallest fix.

mod caveats;
mod face;
mod fairness;
mod findings;
mod fixes;
mod footing;
mod guarantee;
mod matrix;
mod reasons;
mod robustness;
#[cfg(test)]
mod tests;
mod verdict;
mod way_in;

use eframe::egui::Ui;
use egui_material_icons::icons::{ICON_FACT_CHECK, ICON_IOS_SHARE};
pub use reasons::Reasons;

use self::{
    fairness::Fairness, findings::Findings, footing::Footings, guarantee::Guarantees, verdict::VerdictPanel,
    way_in::WayIn,
};
use crate::{
    app::{
        command::{Command, ExchangeCommand},
        cx::Cx,
        views::readiness::can_be_solved,
        widgets::{self, Action},
    },
    problem::Case,
    solve::Verdict,
};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Tab {
    #[default]
    Verdicts,
    Estimates,
    Findings,
    Fairness,
}

/// What the matrix asks of each objective and profile.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Question {
    #[default]
    SomeStudentCan,
    EveryStudentWill,
}

#[derive(Default)]
pub struct AuditView {
    tab: Tab,
    question: Question,
    guarantees: Guarantees,
    selected: Option<Case>,
    /// The selected case as of the last frame, if the matrix had a cell for it.
    selected_cell: Option<Case>,
    verdict: VerdictPanel,
    findings: Findings,
    fairness: Fairness,
    footings: Footings,
    way_in: WayIn,
}

fn panel_width(ui: &Ui) -> f32 {
    (ui.available_width() * 0.45).min(620.0)
}

impl AuditView {
    pub fn select(&mut self, case: Case) {
        (self.tab, self.question, self.selected) = (Tab::Verdicts, Question::SomeStudentCan, Some(case));
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &Cx) {
        // Without knowledge nothing is estimated, and no level can be guaranteed.
        let has_knowledge = !cx.catalog().knowledge.is_empty();
        if !has_knowledge {
            self.question = Question::SomeStudentCan;
            if self.tab == Tab::Estimates {
                self.tab = Tab::Verdicts;
            }
        }
        widgets::toolbar(ui, "toolbar", |ui| {
            let mut tabs = vec![
                (Tab::Verdicts, "Verdicts"),
                (Tab::Estimates, "Estimates"),
                (Tab::Findings, "Findings"),
                (Tab::Fairness, "Fairness and fragility"),
            ];
            tabs.retain(|&(tab, _)| tab != Tab::Estimates || has_knowledge);
            widgets::tabs(ui, &mut self.tab, &tabs);
            if self.tab == Tab::Fairness {
                self.fairness.pick_profile(ui, cx);
            }
            let (text, command) = match (self.tab, self.question) {
                (Tab::Verdicts, Question::EveryStudentWill) => {
                    ("Accreditation report…", ExchangeCommand::ExportAccreditation)
                }
                _ => ("Export the report…", ExchangeCommand::ExportReport),
            };
            let export = Action::new(text).icon(ICON_IOS_SHARE).enabled(cx.document.is_sound());
            if widgets::right_aligned(ui, |ui| export.show(ui).clicked()) {
                cx.run(Command::Exchange(command));
            }
        });
        self.way_in.follow(cx);
        match self.tab {
            Tab::Verdicts if self.way_in.is_open() && cx.catalog().objectives.is_empty() => self.way_in.page(ui, cx),
            Tab::Findings if cx.document.is_sound() => self.findings.show(ui, cx),
            _ if !can_be_solved(ui, cx, ICON_FACT_CHECK) => {}
            Tab::Estimates => self.footings.show(ui, cx),
            Tab::Fairness => self.fairness.show(ui, cx),
            Tab::Verdicts if self.question == Question::EveryStudentWill => self.guarantees(ui, cx),
            Tab::Verdicts | Tab::Findings => self.verdicts(ui, cx),
        }
    }

    fn switch(&mut self, ui: &mut Ui) {
        let questions =
            [(Question::SomeStudentCan, "Some student can"), (Question::EveryStudentWill, "Every student will")];
        if ui.horizontal(|ui| widgets::tabs(ui, &mut self.question, &questions)).inner {
            ui.ctx().request_repaint();
        }
    }

    fn guarantees(&mut self, ui: &mut Ui, cx: &Cx) {
        self.guarantees.refresh(cx);
        widgets::inspector(ui, "verdict", panel_width(ui), |ui| self.guarantees.show_panel(ui, cx));
        widgets::page(ui, |ui| {
            self.switch(ui);
            self.guarantees.show_matrix(ui, cx);
        });
    }

    fn verdicts(&mut self, ui: &mut Ui, cx: &Cx) {
        // The newcomer is always in the catalog, but loses its column to the first profile.
        let has_cell = |case: &Case| cx.audit.cases().contains(case);
        let has_lost_its_cell = |case: &Case| self.selected_cell.as_ref() == Some(case) && !has_cell(case);
        self.selected.take_if(|case| !case.is_in(cx.catalog()) || has_lost_its_cell(case));
        if self.selected.is_none() {
            // The first case that is not reachable, once it is known to be the first.
            let first = cx.audit.cases().iter().find(|case| cx.audit.verdict(case) != Some(Verdict::Reachable));
            self.selected = first.filter(|case| cx.audit.verdict(case).is_some()).cloned();
        }
        self.footings.refresh(cx);
        let panel = |ui: &mut Ui| self.verdict.show(ui, cx, self.selected.as_ref(), &mut self.footings);
        widgets::inspector(ui, "verdict", panel_width(ui), panel);
        widgets::page(ui, |ui| {
            self.way_in.reminder(ui, cx);
            if !cx.catalog().knowledge.is_empty() {
                self.switch(ui);
            }
            matrix::summary(ui, cx);
            if self.footings.tally(ui, cx) {
                self.tab = Tab::Estimates;
            }
            caveats::of_all(ui, cx);
            self.way_in.offer(ui);
            caveats::missing_newcomer(ui, cx);
            matrix::show(ui, cx, &self.footings, &mut self.selected);
        });
        self.selected_cell = self.selected.clone().filter(has_cell);
    }
}
