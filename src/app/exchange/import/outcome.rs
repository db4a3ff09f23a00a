//! What an import would add and change, and all its notes.

use eframe::egui::{ScrollArea, Ui};

use crate::{
    app::{
        theme::Tone,
        widgets::{self, Action},
    },
    formats::exchange::import::{Imported, Tally, Topic},
};

/// How many names or notes are shown at first, and how many more with each click.
const NAMES: usize = 12;
const NOTES: usize = 6;
const PAGE: usize = 60;

#[derive(Default)]
pub struct Outcome {
    /// The one list that is open in full, and its page.
    open: Option<(List, usize)>,
}

#[derive(Clone, Copy, PartialEq)]
enum List {
    Added(usize),
    Changed(usize),
    Notes(Topic),
}

impl Outcome {
    pub fn show(&mut self, ui: &mut Ui, imported: &Imported) {
        ScrollArea::vertical().id_salt("outcome").auto_shrink(false).show(ui, |ui| {
            if imported.tallies.is_empty() {
                widgets::status_heading(ui, Tone::Neutral, "The catalog already has all of this.");
            }
            for (position, tally) in imported.tallies.iter().enumerate() {
                widgets::card(ui, |ui| self.tally(ui, position, tally));
            }
            for notes in imported.notes.chunk_by(|a, b| a.topic == b.topic) {
                let topic = notes[0].topic;
                widgets::card(ui, |ui| {
                    let tone = if topic == Topic::Damage { Tone::Warning } else { Tone::Accent };
                    widgets::status_heading(ui, tone, &format!("{} ({})", topic.heading(), notes.len()));
                    self.paged(ui, List::Notes(topic), notes, NOTES, |ui, notes| {
                        notes.iter().for_each(|note| drop(ui.label(widgets::sentence(&note.text))));
                    });
                });
            }
        });
    }

    fn tally(&mut self, ui: &mut Ui, position: usize, tally: &Tally) {
        widgets::status_heading(ui, Tone::Good, &tally.to_string());
        for (list, verb, names) in
            [(List::Added(position), "Added", &tally.added), (List::Changed(position), "Changed", &tally.changed)]
        {
            if !names.is_empty() {
                self.paged(ui, list, names, NAMES, |ui, names| {
                    drop(widgets::hint(ui, format!("{verb}: {}", names.join(" · "))))
                });
            }
        }
    }

    /// The first `few` items, or one page of them all once the list is opened.
    fn paged<T>(&mut self, ui: &mut Ui, list: List, items: &[T], few: usize, show: impl FnOnce(&mut Ui, &[T])) {
        let page = self.open.filter(|(open, _)| *open == list).map(|(_, page)| page);
        let start = page.map_or(0, |page| page * PAGE);
        let end = items.len().min(start + if page.is_some() { PAGE } else { few });
        show(ui, &items[start..end]);
        if items.len() <= few {
            return;
        }
        ui.horizontal(|ui| {
            widgets::hint(ui, format!("{} to {end} of {}", start + 1, items.len()));
            if let Some(page) = page.filter(|_| Action::new("Earlier").quiet().show(ui).clicked()) {
                self.open = page.checked_sub(1).map(|page| (list, page));
            }
            if end < items.len() && Action::new("More").quiet().show(ui).clicked() {
                self.open = Some((list, page.map_or(0, |page| page + 1)));
            }
        });
    }
}
