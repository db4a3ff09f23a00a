//! The two long searches, Propose and Retire, and what they share.

mod propose;
mod retire;

use std::time::Duration;

use eframe::egui::{DragValue, Ui};
use egui_material_icons::icons::{ICON_CLOSE, ICON_LOCK, ICON_SEARCH, ICON_STOP};

pub use self::{propose::Propose, retire::Retire};
use super::parts;
use crate::{
    app::{
        cache::Cached,
        cx::Cx,
        document::Revision,
        jobs::{Reply, Task},
        theme::Tone,
        widgets::{self, Action, Choice, Picked, Picker},
    },
    catalog::{Catalog, Entry, EntryRef, ScenarioId},
    problem::CompileError,
    redesign::changes,
    solve::{Monitor, Options},
};

/// What no search may touch, and how long it may take.
pub struct Limits {
    /// Each with its name.
    locked: Vec<(EntryRef, String)>,
    seconds: u32,
}

impl Default for Limits {
    fn default() -> Self {
        Self { locked: Vec::new(), seconds: 20 }
    }
}

impl Limits {
    fn locked(&self) -> Vec<EntryRef> {
        self.locked.iter().map(|(entry, _)| entry.clone()).collect()
    }

    /// `lockable` lists the entries that this search could touch.
    fn show<'c, I: Iterator<Item = (EntryRef, Choice<'c>)>>(&mut self, ui: &mut Ui, lockable: impl FnOnce() -> I) {
        widgets::caption(ui, "Locked");
        self.locked.retain(|(_, name)| {
            widgets::right_aligned(ui, |ui| {
                let unlocks = widgets::icon_button(ui, ICON_CLOSE, &format!("Unlock {name}")).clicked();
                widgets::left_aligned(ui, |ui| (ui.label(widgets::icon(ICON_LOCK)), widgets::truncated(ui, name)));
                !unlocks
            })
        });
        let locked = self.locked();
        let choices = || {
            lockable()
                .filter(|(entry, _)| !locked.contains(entry))
                .map(|(entry, choice)| ((entry, choice.label.to_owned()), choice))
        };
        if let Some(Picked::Existing(lock)) = Picker::adding("Lock an entry").show(ui, choices) {
            self.locked.push(lock);
        }
        widgets::caption(ui, "Time limit");
        ui.add(DragValue::new(&mut self.seconds).range(1..=3_600).suffix(" s")).accessible_name("Time limit");
    }
}

fn lockable<E: Entry>(entry: &E) -> (EntryRef, Choice<'_>) {
    (entry.reference(), Choice::of(entry))
}

/// A search that the user starts. Its result stays good while they look at other scenarios.
struct Search<T> {
    task: Task<Result<T, CompileError>>,
    /// The scenario in which the running search began.
    started_in: Option<ScenarioId>,
    found: Option<Found<T>>,
}

struct Found<T> {
    value: T,
    /// The catalog that was searched.
    catalog: Catalog,
    scenario: Option<ScenarioId>,
    is_stale: Cached<Revision, bool>,
}

impl<T> Default for Search<T> {
    fn default() -> Self {
        Self { task: Task::default(), started_in: None, found: None }
    }
}

impl<T: Send + 'static> Search<T> {
    /// The button that starts or stops it. `prepare` is called when it starts.
    fn controls<W>(&mut self, ui: &mut Ui, cx: &Cx, label: &str, limits: &Limits, prepare: impl FnOnce() -> W)
    where
        W: FnOnce(&Catalog, &Options, &Monitor) -> Result<T, CompileError> + Send + 'static,
    {
        match self.task.take() {
            Some(Reply { value: Ok(value), catalog, .. }) => {
                self.found =
                    Some(Found { value, catalog, scenario: self.started_in.take(), is_stale: Cached::default() });
            }
            Some(Reply { value: Err(error), .. }) => cx.notify(Tone::Bad, error.to_string()),
            None => {}
        }
        ui.horizontal_wrapped(|ui| {
            if let Some(monitor) = self.task.monitor() {
                if Action::new("Stop and keep the best").icon(ICON_STOP).show(ui).clicked() {
                    monitor.cancel();
                }
                widgets::working(ui, &monitor.progress().text.clone());
            } else if Action::new(label).icon(ICON_SEARCH).primary().show(ui).clicked() {
                let (work, time_limit) = (prepare(), Duration::from_secs(limits.seconds.into()));
                (self.started_in, self.found) = (cx.document.scenario().map(|scenario| scenario.id.clone()), None);
                self.task.start(cx, "Searching", move |catalog, monitor| {
                    work(catalog, &Options { time_limit, ..Options::default() }, monitor)
                });
            }
        });
    }

    /// The result, with the catalog that was searched. One that edits have overtaken gives only a notice.
    fn result(&mut self, ui: &mut Ui, cx: &Cx) -> Option<(&T, &Catalog)> {
        let Found { value, catalog, scenario, is_stale } = self.found.as_mut()?;
        let base = cx.document.base();
        let scenario = scenario.as_ref().and_then(|id| base.scenarios.get(id));
        let differs =
            || !changes(catalog, &scenario.map_or_else(|| base.clone(), |scenario| base.under(scenario).0)).is_empty();
        if *is_stale.get(cx.revision(), differs) {
            widgets::banner(ui, Tone::Neutral, "The catalog has changed since the last search. Search again.", |_| {});
            return None;
        }
        widgets::hint(ui, format!("Starting from: {}", scenario.map_or(parts::BASE_NAME, Entry::label)));
        Some((value, catalog))
    }
}
