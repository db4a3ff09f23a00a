//! One side of a comparison, and the control that chooses it.

use std::sync::Arc;

use eframe::egui::Ui;

use crate::{
    app::{
        cx::Cx,
        views::redesign::{
            catalog_pick::{CatalogPick, sound},
            parts::BASE_NAME,
        },
        widgets::{Choice, Picked, Picker},
    },
    catalog::{Catalog, Entry, ScenarioId},
};

#[derive(Clone, Default, PartialEq)]
pub enum Side {
    #[default]
    Base,
    Scenario(ScenarioId),
    /// Its name and its content.
    File(Arc<(String, Catalog)>),
}

impl Side {
    pub fn exists(&self, cx: &Cx) -> bool {
        !matches!(self, Self::Scenario(id) if cx.document.base().scenarios.get(id).is_none())
    }

    pub fn name<'a>(&'a self, base: &'a Catalog) -> &'a str {
        match self {
            Self::Base => BASE_NAME,
            Self::Scenario(id) => base.scenarios.get(id).map_or(id.as_str(), Entry::label),
            Self::File(file) => &file.0,
        }
    }

    pub fn description<'a>(&'a self, base: &'a Catalog) -> &'a str {
        let Self::Scenario(id) = self else { return "" };
        base.scenarios.get(id).map_or("", |scenario| &scenario.description)
    }

    /// The error says why it cannot be compared.
    pub fn catalog(&self, base: &Catalog) -> Result<Catalog, String> {
        let catalog = match self {
            Self::Base => base.clone(),
            Self::Scenario(id) => {
                base.scenarios.get(id).map_or_else(|| base.clone(), |scenario| base.under(scenario).0)
            }
            Self::File(file) => file.1.clone(),
        };
        sound(self.name(base), catalog)
    }
}

#[derive(Default)]
pub struct SidePicker {
    pub side: Side,
    file: CatalogPick,
}

impl SidePicker {
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx, name: &str) {
        let base = cx.document.base();
        let choices = || {
            let choice = |label, detail| Choice { label, detail };
            let scenarios = base
                .scenarios
                .iter()
                .map(move |it| (Some(Side::Scenario(it.id.clone())), choice(it.label(), "scenario")));
            [(Some(Side::Base), choice(BASE_NAME, ""))]
                .into_iter()
                .chain(scenarios)
                .chain([(None, choice("A file…", ""))])
        };
        match Picker::new(name, self.side.name(base)).width(220.0).show(ui, choices) {
            Some(Picked::Existing(Some(side))) => self.side = side,
            Some(_) => self.file.ask(cx, "Choose a catalog to compare"),
            None => {}
        }
        if let Some(file) = self.file.take(cx) {
            self.side = Side::File(Arc::new(file));
            ui.ctx().request_repaint();
        }
    }
}
