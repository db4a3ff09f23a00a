//! How many of a plan's students graduate, and when, if they may fail courses.

mod assumptions;
mod chart;
#[cfg(test)]
mod tests;

use eframe::egui::{Frame, Margin, Panel, ScrollArea, Ui};

use crate::{
    app::{
        cx::Cx,
        jobs::Live,
        theme::{Tone, space},
        widgets::{self, Action},
    },
    catalog::{Catalog, EntryRef, Plan},
    simulation::{Help, Outcome, Settings, SimulationError, has_pass_rates, rank_helps, simulate},
    solve::Monitor,
};

const COSTS_SHOWN: usize = 6;

type Question = (Plan, Settings);

#[derive(Default)]
pub struct Graduation {
    settings: Settings,
    outcome: Live<Question, Result<Outcome, SimulationError>>,
    /// Each help is a simulation of its own, so the outcome is shown without waiting for them.
    helps: Live<Question, Result<Vec<Help>, SimulationError>>,
}

impl Graduation {
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx, plan: &Plan) {
        if !has_pass_rates(cx.catalog()) {
            let text = "To see how many students finish on time, give the courses that are sometimes failed a pass rate. \
                Type it in a course's editor, or import a table of pass rates or of grades.";
            widgets::hint(ui, text);
            return;
        }
        let question = (plan.clone(), self.settings.clone());
        let outcome = current(&mut self.outcome, cx, &question, "Simulating", || {
            let (plan, settings) = question.clone();
            move |catalog: &Catalog, monitor: &Monitor| simulate(catalog, &plan, &settings, monitor)
        });
        let finished = outcome.and_then(|outcome| outcome.as_ref().ok());
        let helps = finished.and_then(|outcome| {
            current(&mut self.helps, cx, &question, "Finding what would help", || {
                let (plan, outcome) = (plan.clone(), outcome.clone());
                move |catalog: &Catalog, monitor: &Monitor| rank_helps(catalog, &plan, &outcome, monitor)
            })
        });

        let frame = Frame::new().inner_margin(Margin { left: space::M as i8, ..Margin::ZERO });
        let findings = Panel::right("findings").frame(frame).show_separator_line(false).resizable(false);
        findings.exact_size(ui.available_width() * 0.56).show(ui, |ui| {
            column(ui, "findings", |ui| {
                assumptions::show(ui, &mut self.settings, cx.catalog().program.terms);
                if let Some(outcome) = finished {
                    show_findings(ui, outcome, helps);
                }
            });
        });
        let failure = outcome.and_then(|it| it.as_ref().err()).or(helps.and_then(|it| it.as_ref().err()));
        let wants_retry = failure.is_some_and(|error| offer_retry(ui, error));
        match outcome {
            None => widgets::working(ui, "Following the students…"),
            Some(Ok(outcome)) => column(ui, "terms", |ui| {
                ui.scope(|ui| chart::show(ui, outcome));
                show_costs(ui, cx, outcome);
            }),
            Some(Err(_)) => {}
        }
        if wants_retry {
            (self.outcome, self.helps) = Default::default();
        }
    }
}

/// The answer for the catalog as it is now.
fn current<'a, T: Send + 'static, W: FnOnce(&Catalog, &Monitor) -> T + Send + 'static>(
    live: &'a mut Live<Question, T>,
    cx: &Cx,
    question: &Question,
    label: &str,
    prepare: impl FnOnce() -> W,
) -> Option<&'a T> {
    live.get_for_rules(cx, question.clone(), label, prepare).filter(|answer| !answer.stale).map(|answer| answer.value)
}

fn column(ui: &mut Ui, id: &str, contents: impl FnOnce(&mut Ui)) {
    let beside_the_bar = Margin { right: space::M as i8, ..Margin::ZERO };
    let area = ScrollArea::vertical().id_salt(id).auto_shrink(false).min_scrolled_height(0.0);
    area.content_margin(beside_the_bar).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = space::XS;
        ui.visuals_mut().indent_has_left_vline = false;
        contents(ui);
    });
}

fn offer_retry(ui: &mut Ui, error: &SimulationError) -> bool {
    widgets::status_line(ui, Tone::Warning, &widgets::sentence(&error.to_string()));
    Action::new("Run again").show(ui).clicked()
}

fn show_findings(ui: &mut Ui, outcome: &Outcome, helps: Option<&Result<Vec<Help>, SimulationError>>) {
    if !outcome.is_plan_valid {
        widgets::status_line(ui, Tone::Warning, Outcome::BROKEN_PLAN);
    }
    ui.label(widgets::strong(outcome.headline()));
    ui.label(outcome.details().join(" "));

    widgets::caption(ui, "What would help most");
    match helps {
        None => widgets::working(ui, "Trying each change on the same students…"),
        Some(Err(_)) => drop(widgets::hint(ui, "The search for what would help did not finish.")),
        Some(Ok(helps)) if helps.is_empty() => drop(widgets::hint(ui, Help::NONE)),
        Some(Ok(helps)) => {
            for help in helps {
                ui.label(&help.action);
                ui.indent(&help.action, |ui| widgets::hint(ui, help.effect()));
            }
        }
    }

    widgets::caption(ui, "Bear in mind");
    for caveat in outcome.caveats() {
        widgets::hint(ui, caveat);
    }
}

fn show_costs(ui: &mut Ui, cx: &Cx, outcome: &Outcome) {
    if !outcome.costs.is_empty() {
        widgets::caption(ui, "Courses that cost the most");
    }
    for cost in outcome.costs.iter().take(COSTS_SHOWN) {
        widgets::link(ui, cx, &cost.name, EntryRef::Course(cost.course.clone()));
        ui.indent(&cost.course, |ui| widgets::hint(ui, cost.in_words()));
    }
}
