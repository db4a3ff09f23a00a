//! Ticking many entries of one section, by hand, by search or by area. Names are shown whole.

use std::collections::BTreeSet;

use eframe::egui::{RichText, ScrollArea, TextWrapMode, Ui};

use crate::{
    app::{
        theme::space,
        widgets::{self, Action, Choice, Picked, Picker, Query},
    },
    catalog::{Entry, Section},
};

/// Rows wrap, so all that are listed are laid out in each frame.
const MOST_LISTED: usize = 200;

#[derive(Default)]
pub struct Checklist {
    /// Positions in the section.
    pub ticked: BTreeSet<usize>,
    /// Choosing an area lists its entries and ticks just those.
    pub area: Option<String>,
    search: String,
}

impl Checklist {
    pub fn all_of(count: usize) -> Self {
        Self { ticked: (0..count).collect(), ..Self::default() }
    }

    pub fn show<E: Entry>(&mut self, ui: &mut Ui, section: &Section<E>, area_of: fn(&E) -> &str, height: f32) {
        let query = Query::new(&self.search);
        let is_listed = |entry: &E| {
            self.area.as_ref().is_none_or(|area| area_of(entry) == area)
                && query.matches(&[entry.label(), entry.id().as_ref()])
        };
        let listed: Vec<usize> = (0..section.len()).filter(|&position| is_listed(&section[position])).collect();
        ui.horizontal(|ui| {
            widgets::search_box(ui, &mut self.search, "Search the list", 200.0);
            if section.iter().any(|entry| !area_of(entry).is_empty()) {
                self.pick_area(ui, section, area_of);
            }
            if Action::new(&format!("Tick all {}", listed.len())).show(ui).clicked() {
                self.ticked.extend(&listed);
            }
            if Action::new("Clear").show(ui).clicked() {
                self.ticked.clear();
            }
        });
        ScrollArea::vertical().auto_shrink(false).min_scrolled_height(height).max_height(height).show(ui, |ui| {
            ui.style_mut().wrap_mode = Some(TextWrapMode::Wrap);
            ui.spacing_mut().item_spacing.y = 0.0;
            for &position in listed.iter().take(MOST_LISTED) {
                self.row(ui, &section[position], position);
            }
            if listed.len() > MOST_LISTED {
                ui.add_space(space::S);
                widgets::hint(ui, format!("{} more are not shown. Search to find them.", listed.len() - MOST_LISTED));
            }
        });
    }

    fn row(&mut self, ui: &mut Ui, entry: &impl Entry, position: usize) {
        /// A longer id was made from the name, and adds nothing to it.
        const LONGEST_CODE: usize = 12;
        let id = entry.id().as_ref();
        let code = if entry.name().is_empty() || id.chars().count() > LONGEST_CODE { "" } else { id };
        let mut is_ticked = self.ticked.contains(&position);
        let text = (entry.label(), RichText::new(code).weak().small());
        if ui.push_id(position, |ui| ui.checkbox(&mut is_ticked, text).accessible_name(entry.label())).inner.changed() {
            if is_ticked {
                self.ticked.insert(position);
            } else {
                self.ticked.remove(&position);
            }
        }
    }

    fn pick_area<E: Entry>(&mut self, ui: &mut Ui, section: &Section<E>, area_of: fn(&E) -> &str) {
        const ALL: &str = "All areas";
        let choices = || {
            let areas: BTreeSet<&str> = section.iter().map(area_of).filter(|area| !area.is_empty()).collect();
            let options = [None].into_iter().chain(areas.into_iter().map(Some));
            options.map(|area| (area, Choice { label: area.unwrap_or(ALL), detail: "" }))
        };
        let picker = Picker::new("Tick an area", self.area.as_deref().unwrap_or(ALL)).width(200.0);
        if let Some(Picked::Existing(area)) = picker.show(ui, choices) {
            if let Some(area) = area {
                self.ticked = (0..section.len()).filter(|&position| area_of(&section[position]) == area).collect();
            }
            self.area = area.map(String::from);
        }
    }
}
