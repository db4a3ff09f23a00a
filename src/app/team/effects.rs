//! Shows what a change would do to the verdicts, worked out in the background.

use std::{sync::Arc, time::Duration};

use eframe::egui::{ScrollArea, Ui};

use crate::{
    app::{cx::Cx, jobs::Live, theme::Tone, widgets},
    catalog::{Catalog, shorten},
    solve::{Monitor, Options},
    team::effect::{Baseline, Effect, Shift},
};

/// For each verdict. Someone is waiting, and a review may ask for hundreds.
const TIME_LIMIT: Duration = Duration::from_secs(3);
const LONGEST_LINE: usize = 1000;
const HEIGHT: f32 = 54.0;

#[derive(Default)]
pub struct Effects {
    baseline: Live<Catalog, Arc<Baseline>>,
    effect: Live<(Catalog, Catalog), Effect>,
}

impl Effects {
    /// `None` until its verdicts are in.
    pub fn baseline(&mut self, cx: &Cx, catalog: &Catalog) -> Option<Arc<Baseline>> {
        let prepare = || {
            let (catalog, options) = (catalog.clone(), Options { time_limit: TIME_LIMIT, ..Options::default() });
            move |_: &Catalog, monitor: &Monitor| Arc::new(Baseline::new(&catalog, options, monitor))
        };
        let answer = self.baseline.get(cx, catalog.clone(), "Checking the verdicts", prepare);
        answer.filter(|answer| !answer.stale).map(|answer| answer.value.clone())
    }

    /// Its height is fixed, so that a dialog's controls stay where they are when the verdicts arrive.
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx, before: &Catalog, after: &Catalog) {
        let effect = self.baseline(cx, before).and_then(|baseline| {
            let prepare = || {
                let after = after.clone();
                move |_: &Catalog, monitor: &Monitor| baseline.effect_of(&after, monitor)
            };
            self.effect.get(cx, (before.clone(), after.clone()), "Checking the verdicts", prepare)
        });
        let area = ScrollArea::vertical().id_salt("verdicts").auto_shrink(false);
        area.min_scrolled_height(HEIGHT).max_height(HEIGHT).show(ui, |ui| {
            match effect.filter(|answer| !answer.stale) {
                Some(answer) if after.objectives.is_empty() && *answer.value != Effect::Unchecked => {
                    widgets::hint(ui, "The catalog has no objectives yet, and so no verdicts.");
                }
                Some(answer) => show(ui, answer.value),
                None => widgets::working(ui, "Checking the verdicts…"),
            }
        });
    }
}

pub fn show(ui: &mut Ui, effect: &Effect) {
    match effect {
        Effect::Unchecked => {
            widgets::status_line(
                ui,
                Tone::Warning,
                "There are no verdicts until the errors under Problems are mended.",
            );
        }
        Effect::Shifts(lines) if lines.is_empty() => {
            drop(widgets::status_line(ui, Tone::Neutral, "No verdict changes."))
        }
        Effect::Shifts(lines) => {
            for (shift, line) in lines {
                widgets::status_line(ui, tone(*shift), &shorten(line, LONGEST_LINE));
            }
        }
    }
}

pub fn tone(shift: Shift) -> Tone {
    match shift {
        Shift::Lost | Shift::NewlyUnreachable => Tone::Bad,
        Shift::NotSettled => Tone::Warning,
        Shift::Gained | Shift::NewlyReachable => Tone::Good,
    }
}
