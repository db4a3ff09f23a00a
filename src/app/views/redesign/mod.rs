//! The Redesign view: scenarios, the offering board, comparison, the two searches, demand and partners.

mod board;
mod catalog_pick;
mod compare;
mod demand;
mod partner;
mod parts;
mod scenarios;
mod search;
mod tab;
#[cfg(test)]
mod tests;

use eframe::egui::Ui;
use egui_material_icons::icons::ICON_ALT_ROUTE;

use self::{
    board::Board,
    compare::Compare,
    demand::DemandTab,
    partner::PartnerTab,
    scenarios::Scenarios,
    search::{Limits, Propose, Retire},
    tab::Tab,
};
use crate::{
    app::{
        cx::Cx,
        message::{Message, Place},
        views::readiness::can_be_solved,
        widgets,
    },
    catalog::EntryRef,
};

/// Made anew for each document.
#[derive(Default)]
pub struct RedesignView {
    tab: Tab,
    scenarios: Scenarios,
    board: Board,
    compare: Compare,
    limits: Limits,
    propose: Propose,
    retire: Retire,
    demand: DemandTab,
    partner: PartnerTab,
}

impl RedesignView {
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx) {
        widgets::toolbar(ui, "redesign", |ui| self.tab.pick(ui));
        let tab = &mut self.tab;
        ui.push_id(*tab, |ui| match tab {
            Tab::Propose | Tab::Retire | Tab::Demand if !can_be_solved(ui, cx, ICON_ALT_ROUTE) => {}
            Tab::Scenarios => self.scenarios.show(ui, cx, tab),
            Tab::Board => self.board.show(ui, cx),
            Tab::Compare => self.compare.show(ui, cx),
            Tab::Propose => self.propose.show(ui, cx, &mut self.limits, tab),
            Tab::Retire => self.retire.show(ui, cx, &mut self.limits, tab),
            Tab::Demand => self.demand.show(ui, cx),
            Tab::Partner => self.partner.show(ui, cx, tab),
        });
    }

    /// Shows a scenario or a cohort.
    pub fn reveal(&mut self, place: &Place, cx: &Cx) {
        match &place.entry {
            EntryRef::Cohort(id) => (self.tab, self.demand.cohort) = (Tab::Demand, Some(id.clone())),
            EntryRef::Scenario(id) => {
                self.tab = Tab::Scenarios;
                cx.send(Message::SwitchScenario(Some(id.clone())));
            }
            _ => {}
        }
    }
}
