//! Which entries of a section are selected, through renames, deletions and undo.

use eframe::egui::Modifiers;

use crate::catalog::{Entry, Section};

#[derive(Default)]
pub struct Selection {
    /// Ascending. Valid for the section that was last followed.
    positions: Vec<usize>,
    ids: Vec<String>,
    section_length: usize,
    /// Where a range starts, and where the keyboard is.
    anchor: usize,
    pub cursor: usize,
}

impl Selection {
    pub fn positions(&self) -> &[usize] {
        &self.positions
    }

    pub fn contains(&self, position: usize) -> bool {
        self.positions.binary_search(&position).is_ok()
    }

    pub fn only(&mut self, position: usize) {
        (self.positions, self.anchor, self.cursor) = (vec![position], position, position);
    }

    pub fn set(&mut self, positions: &[usize]) {
        self.positions = positions.to_vec();
        self.positions.sort_unstable();
    }

    /// A click on a row, among the `rows` that are shown. Ctrl adds or removes it, and Shift takes a range.
    pub fn click(&mut self, position: usize, modifiers: Modifiers, rows: &[usize]) {
        let row_of = |position| rows.iter().position(|&row| row == position);
        match (row_of(self.anchor).zip(row_of(position)), self.positions.binary_search(&position)) {
            (Some((from, to)), _) if modifiers.shift => self.set(&rows[from.min(to)..=from.max(to)]),
            (_, Ok(place)) if modifiers.command => drop(self.positions.remove(place)),
            (_, Err(place)) if modifiers.command => self.positions.insert(place, position),
            _ => self.only(position),
        }
        self.cursor = position;
    }

    /// Notes who is selected, before the section may change.
    pub fn remember<E: Entry>(&mut self, section: &Section<E>) {
        let ids = self.positions.iter().map(|&position| section[position].id().as_ref());
        if !ids.clone().eq(&self.ids) {
            self.ids = ids.map(String::from).collect();
        }
        self.section_length = section.len();
    }

    /// Finds the selected entries again. If all are gone, the nearest takes their place.
    pub fn follow<E: Entry>(&mut self, section: &Section<E>) {
        // With as many entries as before, one whose id is new was renamed.
        if section.len() == self.section_length {
            return;
        }
        let known = section.positions();
        let found: Vec<usize> = self.ids.iter().filter_map(|id| known.get(id.as_str()).copied()).collect();
        let nearest = self.positions.first().copied().unwrap_or_default();
        match found[..] {
            [] if section.is_empty() => self.positions.clear(),
            [] => self.only(nearest.min(section.len() - 1)),
            [only] => self.only(only),
            _ => self.set(&found),
        }
        self.positions.dedup();
    }
}
