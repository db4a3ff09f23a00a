//! The import dialog: a question if the table might be misread, what it is taken to mean, and what it would change.

mod branches;
mod controls;
mod legend;
mod outcome;
mod preview;
mod question;
mod settings;

use std::{path::PathBuf, sync::Arc};

use eframe::egui::{Align, Event, Id, Layout, ScrollArea, Ui, UiKind, ViewportCommand, vec2};
use egui_material_icons::icons::ICON_CONTENT_PASTE;
use settings::Settings;

use super::body_height;
use crate::{
    app::{
        cx::Cx,
        jobs::{Reply, Task},
        message::Message,
        theme::Tone,
        widgets::{self, Action},
    },
    formats::exchange::{
        import::{Choices, Imported, Remembered, Topic, Trial},
        sheets::{Source, SourceError},
    },
    problem::counted,
};

#[derive(Default)]
pub struct Import {
    awaits_paste: bool,
    /// A file to start reading.
    requested: Option<PathBuf>,
    loading: Task<Result<Loaded, String>>,
    dialog: Option<Dialog>,
}

struct Dialog {
    source: Arc<Source>,
    settings: Settings,
    /// What the latest trial was started with.
    tried: Option<Settings>,
    task: Task<Trial>,
    trial: Option<Reply<Trial>>,
    shows_outcome: bool,
    /// Whether it started from the choices for an earlier file.
    is_recalled: bool,
    outcome: outcome::Outcome,
}

/// A source, and the choices that were made for the last file with its headings.
struct Loaded {
    source: Source,
    recalled: Option<Choices>,
}

/// The window keeps this between runs, with its other settings.
fn remembered_id() -> Id {
    Id::unique("import choices")
}

fn remembered(ui: &Ui) -> Remembered {
    ui.data_mut(|data| data.get_persisted(remembered_id())).unwrap_or_default()
}

impl Import {
    pub fn open(&mut self, path: PathBuf) {
        self.requested = Some(path);
    }

    fn load(
        &mut self,
        ui: &Ui,
        cx: &Cx,
        label: String,
        read: impl FnOnce() -> Result<Source, String> + Send + 'static,
    ) {
        let remembered = remembered(ui);
        self.loading
            .start(cx, label, move |_, _| read().map(|source| Loaded { recalled: remembered.recall(&source), source }));
    }

    pub fn await_paste(&mut self) {
        self.awaits_paste = true;
    }

    pub fn show(&mut self, ui: &Ui, cx: &Cx) {
        if self.awaits_paste {
            self.paste_dialog(ui, cx);
        }
        if let Some(path) = self.requested.take() {
            self.load(ui, cx, format!("Reading {}", path.display()), move || {
                Source::open(&path).map_err(|error| match error {
                    SourceError::File(error) => format!("Nothing was imported: {error}."),
                    error => format!("Nothing was imported from {}: {error}.", path.display()),
                })
            });
        }
        match self.loading.take().map(|reply| reply.value) {
            Some(Ok(loaded)) => self.dialog = Some(Dialog::new(loaded, cx)),
            Some(Err(message)) => cx.notify(Tone::Bad, message),
            None => {}
        }
        self.dialog.take_if(|dialog| dialog.show(ui, cx));
    }

    fn paste_dialog(&mut self, ui: &Ui, cx: &Cx) {
        let closed = widgets::dialog(ui, "Import pasted cells", 420.0, |ui| {
            ui.label("In your spreadsheet, select the table with its headings and copy it. Then paste it here.");
            widgets::dialog_buttons(ui, |ui| {
                if Action::new("Paste").icon(ICON_CONTENT_PASTE).primary().show(ui).clicked() {
                    ui.ctx().send_viewport_cmd(ViewportCommand::RequestPaste);
                }
                widgets::cancel_button(ui);
            });
        });
        let pasted = |event: &Event| if let Event::Paste(text) = event { Some(text.clone()) } else { None };
        let text = ui.input(|input| input.events.iter().find_map(pasted));
        self.awaits_paste = !closed && text.is_none();
        if let Some(text) = text {
            self.load(ui, cx, "Reading the pasted cells".into(), move || {
                Source::from_text("Pasted cells", &text).map_err(|error| format!("Nothing was imported: {error}."))
            });
        }
    }
}

impl Dialog {
    fn new(Loaded { source, recalled }: Loaded, cx: &Cx) -> Self {
        // A catalog that is still blank is better replaced, so that the table can lay out its terms.
        let into_open_catalog =
            cx.has_catalog && !(cx.catalog().courses.is_empty() && cx.catalog().knowledge.is_empty());
        Self {
            source: Arc::new(source),
            // With last year's choices there is nothing left to set, so the next click imports.
            shows_outcome: recalled.is_some(),
            is_recalled: recalled.is_some(),
            settings: Settings { choices: recalled.unwrap_or_default(), into_open_catalog },
            tried: None,
            task: Task::default(),
            trial: None,
            outcome: outcome::Outcome::default(),
        }
    }

    /// The last trial stays on show while the next one runs, so that the controls hold still.
    fn keep_trial_current(&mut self, cx: &Cx) {
        if let Some(reply) = self.task.take() {
            self.shows_outcome &= reply.value.result.is_ok() && reply.value.question.is_none();
            self.trial = Some(reply);
            self.outcome = outcome::Outcome::default();
        }
        let is_outdated = self.tried.as_ref() != Some(&self.settings)
            || self.trial.as_ref().is_some_and(|trial| !trial.is_current(cx));
        if is_outdated && !self.task.is_running() {
            let (source, settings) = (Arc::clone(&self.source), self.tried.insert(self.settings.clone()).clone());
            self.task.start(cx, "Trying the import", move |catalog, _| {
                Trial::run(&source, &settings.choices, settings.into_open_catalog.then_some(catalog))
            });
        }
    }

    /// Returns whether it has closed.
    fn show(&mut self, ui: &Ui, cx: &Cx) -> bool {
        self.keep_trial_current(cx);
        let closed = widgets::dialog(ui, &format!("Import: {}", self.source.name), 1040.0, |ui| {
            let size = vec2(ui.available_width(), body_height(ui, 520.0));
            ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Min), |ui| {
                ui.set_min_size(size);
                self.body(ui, cx);
            });
            widgets::dialog_buttons(ui, |ui| self.buttons(ui, cx));
        });
        self.keep_trial_current(cx);
        closed
    }

    fn body(&mut self, ui: &mut Ui, cx: &Cx) {
        const SETTINGS_WIDTH: f32 = 290.0;
        let Some(trial) = self.trial.as_ref().map(|reply| &reply.value) else {
            return widgets::working(ui, "Looking at the table");
        };
        if let Some(question) = &trial.question {
            if let Some(choices) = ui.vertical(|ui| question::show(ui, question)).inner {
                self.settings.choices = choices;
            }
            return;
        }
        if let Some(imported) = trial.result.as_ref().ok().filter(|_| self.shows_outcome) {
            ui.vertical(|ui| {
                if self.is_recalled && recalled_banner(ui) {
                    self.settings.choices = Choices::default();
                    self.is_recalled = false;
                    self.shows_outcome = false;
                }
                self.outcome.show(ui, imported);
            });
            return;
        }
        ui.allocate_ui_with_layout(vec2(SETTINGS_WIDTH, ui.available_height()), Layout::top_down(Align::Min), |ui| {
            let panel = ScrollArea::vertical().id_salt("settings").auto_shrink(false);
            panel.show(ui, |ui| self.settings.show(ui, cx, &self.source, trial));
        });
        ui.vertical(|ui| {
            if let Err(error) = &trial.result {
                widgets::status_line(
                    ui,
                    Tone::Bad,
                    &widgets::sentence(&format!("This cannot be imported yet: {error}")),
                );
            }
            preview::show(ui, &trial.reading, &mut self.settings.choices);
        });
    }

    fn buttons(&mut self, ui: &mut Ui, cx: &Cx) {
        let trial = self.trial.as_ref().map(|reply| &reply.value);
        if let Some(trial) = trial.filter(|trial| trial.question.is_some()) {
            if Action::new("Set the columns myself").show(ui).clicked() {
                self.settings.choices.kind = Some(trial.reading.kind);
            }
            return widgets::cancel_button(ui);
        }
        let imported = trial.and_then(|trial| trial.result.as_ref().ok());
        let ready = imported.filter(|_| !self.task.is_running() && self.tried.as_ref() == Some(&self.settings));
        if !self.shows_outcome {
            self.shows_outcome =
                Action::new("Review the changes").primary().enabled(ready.is_some()).show(ui).clicked();
        } else {
            let ready = ready.filter(|imported| !imported.tallies.is_empty());
            if Action::new("Import").primary().enabled(ready.is_some()).show(ui).clicked() {
                ready.into_iter().for_each(|imported| self.commit(imported, ui, cx));
                ui.close_kind(UiKind::Modal);
            }
            self.shows_outcome = !Action::new("Back").show(ui).clicked();
        }
        widgets::cancel_button(ui);
        let Some(imported) = imported.filter(|_| !self.shows_outcome) else { return };
        widgets::left_aligned(ui, |ui| {
            let faults = imported.notes.iter().filter(|note| note.topic == Topic::Damage).count();
            if faults > 0 {
                widgets::badge(ui, Tone::Warning, &counted(faults, "fault"));
            }
            widgets::truncated(ui, format!("Would give: {}", imported.summary()));
        });
    }

    fn commit(&self, imported: &Imported, ui: &Ui, cx: &Cx) {
        let mut remembered = remembered(ui);
        remembered.keep(&self.source, &self.settings.choices);
        ui.data_mut(|data| data.insert_persisted(remembered_id(), remembered));
        let catalog = imported.catalog.clone();
        if self.settings.into_open_catalog {
            cx.edit(format!("Import {}", self.source.name), move |open| *open = catalog);
            cx.notify(Tone::Good, imported.summary());
        } else {
            cx.send(Message::OpenCatalog(Box::new(catalog)));
        }
    }
}

/// Returns whether the user wants to start afresh.
fn recalled_banner(ui: &mut Ui) -> bool {
    let mut starts_afresh = false;
    widgets::banner(ui, Tone::Accent, "Read with your choices for the last file that had these headings.", |ui| {
        starts_afresh = Action::new("Start afresh").show(ui).clicked();
    });
    starts_afresh
}
