//! Shows what a merge brings in and what that does to the verdicts, and asks about each conflict.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use eframe::egui::{ScrollArea, Ui};

use super::{
    body_height,
    conflict_card::conflict_card,
    effects::Effects,
    trial::{Prepared, Trial},
};
use crate::{
    app::{
        cx::Cx,
        jobs::Task,
        theme::{Tone, space},
        widgets::{self, Action},
    },
    catalog::{Catalog, merge::Side, shorten},
    formats::versions::Versions,
    problem::counted,
    team::merge::{Choices, Merged},
};

/// Conflicts and changes come so many at a time, which keeps a frame short however many there are.
const PAGE: usize = 50;
const LONGEST_SENTENCE: usize = 400;

/// What led to the merge.
pub enum Occasion {
    ChangedOnDisk,
    Saving,
    Copy(PathBuf),
    Markers(PathBuf),
}

#[derive(Clone, Copy)]
pub enum Decision {
    Merge,
    Instead(Alternative),
    Cancel,
}

#[derive(Clone, Copy)]
pub enum Alternative {
    Overwrite,
    SaveAs,
    NameAncestor,
}

pub struct MergeDialog {
    occasion: Occasion,
    prepared: Prepared,
    choices: Choices,
    /// Whether the choices or our catalog have changed since the last trial began.
    needs_trial: bool,
    trying: Task<Trial>,
    /// Whether the trial that is shown is for the present choices.
    is_current: bool,
    effects: Effects,
    conflicts_shown: usize,
    changes_shown: usize,
}

impl MergeDialog {
    pub fn new(occasion: Occasion, prepared: Prepared) -> Self {
        Self {
            occasion,
            prepared,
            choices: Choices::default(),
            needs_trial: false,
            trying: Task::default(),
            is_current: true,
            effects: Effects::default(),
            conflicts_shown: PAGE,
            changes_shown: PAGE,
        }
    }

    pub fn versions(&self) -> &Versions {
        &self.prepared.versions
    }

    pub fn trial(&self) -> &Trial {
        &self.prepared.trial
    }

    /// Merges again if our catalog is no longer the one that was merged.
    pub fn follow(&mut self, ours: &Catalog) {
        if self.versions().ours.catalog != *ours {
            Arc::make_mut(&mut self.prepared.versions).ours.catalog = ours.clone();
            self.needs_trial = true;
        }
    }

    /// `None` while it waits.
    pub fn show(&mut self, ui: &Ui, cx: &Cx) -> Option<Decision> {
        self.keep_current(cx);
        let mut decision = None;
        let closed = widgets::dialog(ui, self.title(), 720.0, |ui| {
            ui.label(self.introduction());
            let height = body_height(ui, 310.0, 480.0);
            let body = ScrollArea::vertical().min_scrolled_height(height).max_height(height);
            body.auto_shrink([false, true]).show(ui, |ui| {
                self.conflicts(ui);
                self.changes(ui);
            });
            let is_undecided = self.open_conflicts() > 0;
            widgets::caption(
                ui,
                if is_undecided { "Verdicts, taking your side where you have not chosen yet" } else { "Verdicts" },
            );
            let Merged { before, catalog, .. } = &self.prepared.trial.merged;
            self.effects.show(ui, cx, before, catalog);
            widgets::dialog_buttons(ui, |ui| decision = self.buttons(ui));
        });
        decision.or(closed.then_some(Decision::Cancel))
    }

    fn keep_current(&mut self, cx: &Cx) {
        if std::mem::take(&mut self.needs_trial) {
            let (versions, choices, layout) =
                (self.prepared.versions.clone(), self.choices.clone(), self.prepared.layout);
            self.trying.start(cx, "Merging", move |_, _| Trial::new(&versions, &choices, layout));
            self.is_current = false;
        }
        if let Some(reply) = self.trying.take() {
            (self.prepared.trial, self.is_current) = (reply.value, true);
        }
    }

    fn title(&self) -> &'static str {
        match self.occasion {
            Occasion::ChangedOnDisk | Occasion::Saving => "Merge the changes on disk",
            Occasion::Copy(_) => "Merge a colleague's copy",
            Occasion::Markers(_) => "Merge the conflicts that git left",
        }
    }

    fn introduction(&self) -> String {
        let name = |path: &Path| path.file_name().unwrap_or_default().display().to_string();
        let occasion = match &self.occasion {
            Occasion::ChangedOnDisk => "Someone has saved this file since you opened it.".into(),
            Occasion::Saving => "Someone has saved this file since you opened it, so yours is not saved yet.".into(),
            Occasion::Copy(path) => format!("“Theirs” is {}.", name(path)),
            Occasion::Markers(path) => {
                format!("{} holds two versions. “Mine” is the one that git lists first.", name(path))
            }
        };
        let method = match self.versions().was {
            Some(_) => "Merging keeps the changes of both.",
            None => "The files do not say who changed what, so choose a side for each difference.",
        };
        format!("{occasion} {method}")
    }

    fn noun(&self) -> &'static str {
        if self.versions().was.is_some() { "conflict" } else { "difference" }
    }

    fn open_conflicts(&self) -> usize {
        self.trial().merged.conflicts.iter().filter(|conflict| self.choices.get(conflict).is_none()).count()
    }

    fn conflicts(&mut self, ui: &mut Ui) {
        let (noun, conflicts) = (self.noun(), &self.prepared.trial.merged.conflicts);
        if conflicts.is_empty() {
            return;
        }
        let before = self.choices.clone();
        let is_partly_chosen = (1..conflicts.len()).contains(&self.open_conflicts());
        widgets::right_aligned(ui, |ui| {
            for (side, whose) in [(Side::Theirs, "Theirs"), (Side::Ours, "Mine")] {
                let text = format!("{whose} for {}", if is_partly_chosen { "the rest" } else { "all" });
                if conflicts.len() > 1 && Action::new(&text).show(ui).clicked() {
                    if is_partly_chosen { self.choices.set_rest(side) } else { self.choices = Choices::all(side) }
                }
            }
            widgets::left_aligned(ui, |ui| ui.label(widgets::strong(counted(conflicts.len(), noun))));
        });
        for (position, conflict) in conflicts.iter().enumerate().take(self.conflicts_shown) {
            ui.push_id(position, |ui| conflict_card(ui, conflict, &mut self.choices));
        }
        show_more(ui, &mut self.conflicts_shown, conflicts.len(), noun);
        self.needs_trial |= self.choices != before;
    }

    fn changes(&mut self, ui: &mut Ui) {
        let Trial { incoming, merged, .. } = &self.prepared.trial;
        ui.add_space(space::XS);
        match (incoming.len(), merged.conflicts.is_empty()) {
            (0, true) => drop(widgets::hint(ui, "They have changed nothing that you lack, except perhaps comments.")),
            (0, false) => {}
            (count, _) => drop(ui.label(widgets::strong(format!("What comes in: {}", counted(count, "change"))))),
        }
        for sentence in incoming.iter().take(self.changes_shown) {
            ui.label(shorten(sentence, LONGEST_SENTENCE));
        }
        show_more(ui, &mut self.changes_shown, incoming.len(), "change");
        for error in merged.new_errors.iter().take(PAGE) {
            let text =
                format!("Together the edits make an error, to mend under Problems. {}", widgets::sentence(error));
            widgets::status_line(ui, Tone::Warning, &text);
        }
    }

    fn buttons(&self, ui: &mut Ui) -> Option<Decision> {
        let conflicts = &self.prepared.trial.merged.conflicts;
        let open = self.open_conflicts();
        let verb = if matches!(self.occasion, Occasion::Saving) { "Merge and save" } else { "Merge" };
        let is_ready = open == 0 && self.is_current && !self.needs_trial;
        let mut decision = Action::new(verb).primary().enabled(is_ready).show(ui).clicked().then_some(Decision::Merge);
        widgets::cancel_button(ui);
        if open > 0 {
            widgets::hint(ui, format!("{open} left to choose"));
        }
        let alternatives: &[_] = match self.occasion {
            Occasion::Saving => &[
                (Alternative::SaveAs, "Save mine as…", "Leave their file as it is."),
                (Alternative::Overwrite, "Overwrite", "Replace their file with yours. Theirs is kept as a backup."),
            ],
            Occasion::Copy(_) if self.versions().was.is_none() && !conflicts.is_empty() => &[(
                Alternative::NameAncestor,
                "I have the file we both started from…",
                "With the file that you sent out, only true conflicts are asked about.",
            )],
            _ => &[],
        };
        widgets::left_aligned(ui, |ui| {
            for &(alternative, text, help) in alternatives {
                if Action::new(text).show(ui).on_hover_text(help).clicked() {
                    decision = Some(Decision::Instead(alternative));
                }
            }
        });
        decision
    }
}

fn show_more(ui: &mut Ui, shown: &mut usize, total: usize, noun: &str) {
    if total > *shown && ui.link(format!("Show more {noun}s ({} left)", total - *shown)).clicked() {
        *shown += PAGE;
    }
}
