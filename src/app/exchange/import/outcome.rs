//! What an import would do. What is doubtful comes first, then the changes, then the other notes.

use eframe::egui::{ScrollArea, Ui};

use crate::{
    app::{
        theme::Tone,
        widgets::{self, Action},
    },
    formats::exchange::import::{Imported, Note, RuleReview, Tally, Topic},
};

/// How many names or notes are shown at first, and how many more with each click.
const NAMES: usize = 12;
const NOTES: usize = 6;
const RULES: usize = 4;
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
    DoubtfulRules,
    OtherRules,
}

impl Outcome {
    pub fn show(&mut self, ui: &mut Ui, imported: &Imported) {
        ScrollArea::vertical().id_salt("outcome").auto_shrink(false).show(ui, |ui| {
            ui.label(format!("{} {}", imported.summary(), imported.account));
            let topics: Vec<&[Note]> = imported.notes.chunk_by(|a, b| a.topic == b.topic).collect();
            let (urgent, others): (Vec<&[Note]>, Vec<&[Note]>) =
                topics.iter().partition(|notes| notes[0].topic <= Topic::Damage);
            let (doubtful, plain) =
                imported.reviews.split_at(imported.reviews.partition_point(|review| review.is_doubtful));
            urgent.iter().filter(|notes| notes[0].topic == Topic::Doubt).for_each(|notes| self.notes(ui, notes));
            self.reviews(ui, List::DoubtfulRules, doubtful);
            urgent.iter().filter(|notes| notes[0].topic == Topic::Damage).for_each(|notes| self.notes(ui, notes));
            if imported.tallies.is_empty() {
                widgets::status_heading(ui, Tone::Neutral, "The catalog already has all of this.");
            }
            for (position, tally) in imported.tallies.iter().enumerate() {
                widgets::card(ui, |ui| self.tally(ui, position, tally));
            }
            // The reviews show the same conditions as the last topic does, beside the rules.
            others.iter().filter(|notes| notes[0].topic != Topic::Unchecked).for_each(|notes| self.notes(ui, notes));
            self.reviews(ui, List::OtherRules, plain);
        });
    }

    fn notes(&mut self, ui: &mut Ui, notes: &[Note]) {
        let topic = notes[0].topic;
        let tone = if topic <= Topic::Damage { Tone::Warning } else { Tone::Accent };
        widgets::card(ui, |ui| {
            widgets::status_heading(ui, tone, &format!("{} ({})", topic.heading(), notes.len()));
            self.paged(ui, List::Notes(topic), notes, NOTES, |ui, notes| {
                for note in notes {
                    ui.label(widgets::sentence(&note.text));
                }
            });
        });
    }

    /// The file's text beside the rules that were made of it.
    fn reviews(&mut self, ui: &mut Ui, list: List, reviews: &[RuleReview]) {
        if reviews.is_empty() {
            return;
        }
        let (tone, title) = match list {
            List::DoubtfulRules => (Tone::Warning, "Prerequisites to review"),
            _ => (Tone::Accent, Topic::Unchecked.heading()),
        };
        widgets::card(ui, |ui| {
            widgets::status_heading(ui, tone, &format!("{title} ({})", reviews.len()));
            ui.columns_const(|[text, reading]| {
                widgets::hint(text, "The file says");
                widgets::hint(reading, "Read as");
            });
            self.paged(ui, list, reviews, RULES, |ui, reviews| {
                for review in reviews {
                    ui.separator();
                    ui.columns_const(|[text, reading]| {
                        text.vertical(|ui| ui.label(format!("{}: {}", review.course, review.text)));
                        reading.vertical(|ui| ui.label(&review.reading));
                    });
                }
            });
        });
    }

    fn tally(&mut self, ui: &mut Ui, position: usize, tally: &Tally) {
        widgets::status_heading(ui, Tone::Good, &tally.to_string());
        for (list, verb, names) in
            [(List::Added(position), "Added", &tally.added), (List::Changed(position), "Changed", &tally.changed)]
        {
            if !names.is_empty() {
                self.paged(ui, list, names, NAMES, |ui, names| {
                    widgets::hint(ui, format!("{verb}: {}", names.join(" · ")));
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
