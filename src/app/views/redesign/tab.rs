//! The pages of the Redesign view, and the tabs that lead to them.

use eframe::egui::Ui;
use egui_material_icons::icons::ICON_ARROW_BACK;

use crate::app::widgets::{self, Action};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Tab {
    #[default]
    Scenarios,
    Board,
    Compare,
    Propose,
    Retire,
    Demand,
    Partner,
}

const TABS: [(Tab, &str); 5] = [
    (Tab::Scenarios, "Scenarios"),
    (Tab::Board, "Offering board"),
    (Tab::Compare, "Comparison"),
    (Tab::Propose, "Propose"),
    (Tab::Demand, "Demand"),
];

const PROPOSALS: [(Tab, &str); 2] = [(Tab::Propose, "What must change"), (Tab::Retire, "What can go")];

impl Tab {
    pub fn pick(&mut self, ui: &mut Ui) {
        let mut top = match *self {
            Self::Retire => Self::Propose,
            Self::Partner => Self::Scenarios,
            tab => tab,
        };
        if widgets::tabs(ui, &mut top, &TABS) {
            *self = top;
        }
        if top == Self::Propose {
            widgets::tabs(ui, self, &PROPOSALS);
        }
        if *self == Self::Partner && Action::new("Back to the scenarios").icon(ICON_ARROW_BACK).show(ui).clicked() {
            *self = Self::Scenarios;
        }
    }
}
