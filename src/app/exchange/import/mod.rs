//! The import dialog: first what the table is taken to mean, then what it would change.

mod outcome;
mod preview;
mod settings;

use std::{path::PathBuf, sync::Arc};

use eframe::egui::{Align, Event, Layout, ScrollArea, Ui, UiKind, ViewportCommand, vec2};
use egui_material_icons::icons::ICON_CONTENT_PASTE;

use super::body_height;
use crate::{
    app::{
        cx::{Cx, Message},
        jobs::{Reply, Task},
        theme::Tone,
        widgets::{self, Action},
    },
    formats::exchange::{
        import::{Choices, ImportError, Imported, Reading, Topic},
        sheets::{Source, SourceError},
    },
    problem::counted,
};

#[derive(Default)]
pub struct Import {
    awaits_paste: bool,
    loading: Task<Result<Source, String>>,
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
    outcome: outcome::Outcome,
}

#[derive(Clone, PartialEq)]
struct Settings {
    choices: Choices,
    into_open_catalog: bool,
}

/// The import, carried out on a copy.
struct Trial {
    reading: Reading,
    result: Result<Imported, ImportError>,
}

impl Import {
    pub fn open(&mut self, path: PathBuf, cx: &Cx) {
        self.loading.start(cx, format!("Reading {}", path.display()), move |_, _| {
            Source::open(&path).map_err(|error| match error {
                SourceError::File(error) => format!("Nothing was imported: {error}."),
                error => format!("Nothing was imported from {}: {error}.", path.display()),
            })
        });
    }

    pub fn await_paste(&mut self) {
        self.awaits_paste = true;
    }

    pub fn show(&mut self, ui: &Ui, cx: &Cx) {
        if self.awaits_paste {
            self.paste_dialog(ui, cx);
        }
        match self.loading.take().map(|reply| reply.value) {
            Some(Ok(source)) => self.dialog = Some(Dialog::new(source, cx)),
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
            self.loading.start(cx, "Reading the pasted cells", move |_, _| {
                Source::from_text("Pasted cells", &text).map_err(|error| format!("Nothing was imported: {error}."))
            });
        }
    }
}

impl Dialog {
    fn new(source: Source, cx: &Cx) -> Self {
        // A catalog that is still blank is better replaced, so that the table can lay out its terms.
        let into_open_catalog =
            cx.has_catalog && !(cx.catalog().courses.is_empty() && cx.catalog().knowledge.is_empty());
        Self {
            source: Arc::new(source),
            settings: Settings { choices: Choices::default(), into_open_catalog },
            tried: None,
            task: Task::default(),
            trial: None,
            shows_outcome: false,
            outcome: outcome::Outcome::default(),
        }
    }

    /// The last trial stays on show while the next one runs, so that the controls hold still.
    fn keep_trial_current(&mut self, cx: &Cx) {
        if let Some(reply) = self.task.take() {
            (self.trial, self.outcome) = (Some(reply), outcome::Outcome::default());
        }
        let is_outdated = self.tried.as_ref() != Some(&self.settings)
            || self.trial.as_ref().is_some_and(|trial| !trial.is_current(cx));
        if is_outdated && !self.task.is_running() {
            let (source, settings) = (Arc::clone(&self.source), self.tried.insert(self.settings.clone()).clone());
            self.task.start(cx, "Trying the import", move |catalog, _| {
                let base = settings.into_open_catalog.then_some(catalog);
                let reading = Reading::detect(&source, &settings.choices, base);
                Trial { result: reading.apply(&source, base), reading }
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
        if let Some(imported) = trial.result.as_ref().ok().filter(|_| self.shows_outcome) {
            ui.vertical(|ui| self.outcome.show(ui, imported));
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
        let imported = self.trial.as_ref().and_then(|reply| reply.value.result.as_ref().ok());
        let ready = imported.filter(|_| !self.task.is_running() && self.tried.as_ref() == Some(&self.settings));
        if !self.shows_outcome {
            self.shows_outcome =
                Action::new("Review the changes").primary().enabled(ready.is_some()).show(ui).clicked();
        } else {
            let ready = ready.filter(|imported| !imported.tallies.is_empty());
            if Action::new("Import").primary().enabled(ready.is_some()).show(ui).clicked() {
                ready.into_iter().for_each(|imported| self.commit(imported, cx));
                ui.close_kind(UiKind::Modal);
            }
            self.shows_outcome = !Action::new("Back").show(ui).clicked();
        }
        widgets::cancel_button(ui);
        let Some(imported) = imported.filter(|_| !self.shows_outcome) else { return };
        widgets::left_aligned(ui, |ui| {
            let faults = imported.notes.iter().take_while(|note| note.topic == Topic::Damage).count();
            if faults > 0 {
                widgets::badge(ui, Tone::Warning, &counted(faults, "fault"));
            }
            widgets::truncated(ui, format!("Would give: {}", imported.summary()));
        });
    }

    fn commit(&self, imported: &Imported, cx: &Cx) {
        let catalog = imported.catalog.clone();
        if self.settings.into_open_catalog {
            cx.edit(format!("Import {}", self.source.name), move |open| *open = catalog);
            cx.notify(Tone::Good, imported.summary());
        } else {
            cx.send(Message::OpenCatalog(Box::new(catalog)));
        }
    }
}
