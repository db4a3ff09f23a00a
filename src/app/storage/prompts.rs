//! The questions that opening and saving ask.

use std::path::PathBuf;

use eframe::egui::{Frame, Panel, RichText, ScrollArea, Ui};

use super::{Intent, Opened, Storage, has_unsaved_work, merging::Then, restore};
use crate::{
    app::{
        cx::Cx,
        theme::{Tone, space},
        widgets::{self, Action, sentence},
    },
    formats::file::{Consent, FileError, SaveError},
};

const WIDTH: f32 = 480.0;

pub enum Prompt {
    Unsaved(Intent),
    CannotOpen(FileError),
    CannotMerge(FileError),
    CannotSave { path: PathBuf, consent: Consent, error: SaveError },
}

#[derive(Clone, Copy)]
enum Answer {
    First,
    Second,
    Cancel,
}

/// A dialog with up to two actions and a way out. `None` while it waits.
fn question(ui: &Ui, title: &str, actions: Vec<Action>, way_out: &str, body: impl FnOnce(&mut Ui)) -> Option<Answer> {
    let mut answer = None;
    let closed = widgets::dialog(ui, title, WIDTH, |ui| {
        ScrollArea::vertical().max_height(240.0).auto_shrink([false, true]).show(ui, body);
        widgets::dialog_buttons(ui, |ui| {
            let buttons = actions.into_iter().zip([Answer::First, Answer::Second]);
            for (action, meaning) in buttons.chain([(Action::new(way_out), Answer::Cancel)]) {
                let response = action.show(ui);
                if response.clicked() {
                    answer = Some(meaning);
                }
                if ui.memory(|memory| memory.focused().is_none()) && !ui.is_sizing_pass() {
                    response.request_focus();
                }
            }
        });
    });
    if answer.is_some() || closed {
        ui.ctx().request_repaint();
    }
    answer.or(closed.then_some(Answer::Cancel))
}

fn words(text: impl Into<String>) -> impl FnOnce(&mut Ui) {
    |ui| {
        ui.label(text.into());
    }
}

impl Storage {
    /// Shows the question that is waiting, if any. Restoring lost work gives a document.
    pub(super) fn ask(&mut self, ui: &Ui, cx: &mut Cx) -> Option<Opened> {
        match self.prompt.take() {
            Some(Prompt::Unsaved(intent)) => self.ask_unsaved(ui, cx, intent),
            Some(Prompt::CannotOpen(error)) => self.tell_cannot_open(ui, error),
            Some(Prompt::CannotMerge(error)) => {
                let text = words(sentence(&error.to_string()));
                if question(ui, "The file cannot be merged", Vec::new(), "Close", text).is_none() {
                    self.prompt = Some(Prompt::CannotMerge(error));
                }
            }
            Some(Prompt::CannotSave { path, consent, error }) => self.ask_cannot_save(ui, cx, path, consent, error),
            // Modal, because an edit made while a file loads would be lost.
            None if self.loading.is_running() => {
                let cancel = question(ui, "Opening", Vec::new(), "Cancel", words("Reading the catalog…"));
                if cancel.is_some() {
                    self.loading.cancel();
                }
            }
            None if self.merging.is_reading() => {
                let cancel = question(ui, "Merging", Vec::new(), "Cancel", words("Reading the other version…"));
                if cancel.is_some() {
                    self.merging.cancel();
                }
            }
            None if self.merging.is_under_way() => {}
            None if self.cleared.is_none() && !has_unsaved_work(cx) => return self.offer_rescue(ui, cx),
            None => {}
        }
        None
    }

    fn ask_unsaved(&mut self, ui: &Ui, cx: &mut Cx, intent: Intent) {
        let text =
            format!("“{}” has changes that are not saved. Unless you save, they are lost.", self.catalog_name(cx));
        let actions = vec![Action::new("Save").primary(), Action::new("Discard changes")];
        match question(ui, "Save your changes first?", actions, "Cancel", words(text)) {
            None => self.prompt = Some(Prompt::Unsaved(intent)),
            Some(Answer::First) => {
                self.after_save = Some(intent);
                self.save(cx);
            }
            Some(Answer::Second) => self.cleared = Some(intent),
            Some(Answer::Cancel) => {}
        }
    }

    fn tell_cannot_open(&mut self, ui: &Ui, error: FileError) {
        let FileError::Parse { path, error: fault } = &error else {
            if question(ui, "The file cannot be opened", Vec::new(), "Close", words(sentence(&error.to_string())))
                .is_none()
            {
                self.prompt = Some(Prompt::CannotOpen(error));
            }
            return;
        };
        let body = |ui: &mut Ui| {
            widgets::hint(ui, path.display().to_string());
            ui.label(sentence(&fault.cause));
            if let Some((number, line)) = &fault.line {
                widgets::caption(ui, format!("Line {number}"));
                widgets::card(ui, |ui| ui.label(RichText::new(line).monospace()));
                widgets::hint(ui, "Mend the line in a text editor, then try again.");
            }
        };
        match question(ui, "The file cannot be opened", vec![Action::new("Try again").primary()], "Close", body) {
            None => self.prompt = Some(Prompt::CannotOpen(error)),
            Some(Answer::First) => self.cleared = Some(Intent::Open(path.clone())),
            Some(_) => {}
        }
    }

    fn ask_cannot_save(&mut self, ui: &Ui, cx: &mut Cx, path: PathBuf, consent: Consent, error: SaveError) {
        let elsewhere = Action::new("Save as…").primary();
        let (title, text, insist, consenting) = match &error {
            SaveError::ChangedOnDisk => (
                "The file has changed on disk",
                "It cannot be merged with your version, because it cannot be read as a catalog now. Git may have \
                 left a conflict in it. Save your version under another name, or overwrite the file, which is then \
                 kept as a backup."
                    .into(),
                "Overwrite",
                Consent { overwrite: true, ..consent },
            ),
            SaveError::WouldLose(losses) => (
                "Not everything in the file can be kept",
                format!("{}\n\nIf you save anyway, the file as it is now is kept as a backup.", losses.join("\n")),
                "Save anyway",
                Consent { lose: true, ..consent },
            ),
            SaveError::File(error) => (
                "The catalog was not saved",
                format!("{} Your work is still here.", sentence(&error.to_string())),
                "Try again",
                consent,
            ),
        };
        match question(ui, title, vec![elsewhere, Action::new(insist)], "Cancel", words(text)) {
            None => self.prompt = Some(Prompt::CannotSave { path, consent, error }),
            Some(Answer::First) => self.save_as(cx),
            Some(Answer::Second) => self.write(path, consenting, cx),
            Some(Answer::Cancel) => {}
        }
    }

    fn offer_rescue(&mut self, ui: &Ui, cx: &Cx) -> Option<Opened> {
        let text = self.rescues.last()?.describe();
        let actions = vec![Action::new("Restore").primary(), Action::new("Discard")];
        let answer = question(ui, "Restore unsaved work?", actions, "Ask me next time", words(text))?;
        let rescue = self.rescues.pop()?;
        match answer {
            Answer::First => match restore(&rescue, cx) {
                Ok(opened) => {
                    if let Some(recovery) = &self.recovery {
                        recovery.take_over(rescue);
                    }
                    self.rescues.clear();
                    return Some(opened);
                }
                Err(error) => cx.notify(Tone::Bad, format!("The unsaved work cannot be read: {error}")),
            },
            Answer::Second => rescue.discard(),
            Answer::Cancel => {}
        }
        None
    }

    /// Says when the file is no longer what was opened.
    pub fn disk_banner(&mut self, ui: &mut Ui, cx: &Cx) {
        let changed = !self.saving.is_writing() && self.watch.as_ref().is_some_and(|watch| watch.has_changed());
        let Some(path) = self.path().filter(|_| changed).map(PathBuf::from) else { return ui.skip_ahead_auto_ids(1) };
        let text = "This file has changed on disk, as after a colleague's save or a git pull.";
        Panel::top("changed on disk").frame(Frame::new().inner_margin(space::S)).show(ui, |ui| {
            widgets::banner(ui, Tone::Warning, text, |ui| {
                let keep = Action::new("Keep my version").quiet().show(ui);
                if keep.on_hover_text("Leave it for now. The next save asks again.").clicked() {
                    self.watch = None;
                }
                let reload = Action::new("Reload").quiet().show(ui);
                let reload = reload.on_hover_text("Open the file as it is now, in place of your version.");
                if Action::new("Review and merge…").show(ui).clicked() {
                    self.merge_from_disk(Then::Stay, cx);
                }
                if reload.clicked() {
                    self.request(Intent::Open(path), cx);
                    ui.ctx().request_repaint();
                }
            });
        });
    }
}
