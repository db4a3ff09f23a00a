//! The panel beside the matrix: one verdict, with its reasons, its fixes and the closest plan.

use std::time::Duration;

use eframe::egui::Ui;
use egui_material_icons::icons::{ICON_CHECK_CIRCLE, ICON_VIEW_KANBAN};

use super::{Reasons, caveats, fixes::Fixes, footing::Footings};
use crate::{
    app::{
        cx::Cx,
        jobs::Live,
        message::Message,
        theme::space,
        widgets::{self, Action},
    },
    catalog::{Catalog, Level},
    problem::{Case, ItemLevel, Problem, counted},
    solve::{self, Monitor, Options, Verdict},
};

const CLOSEST_TIME_LIMIT: Duration = Duration::from_secs(2);

#[derive(Default)]
pub struct VerdictPanel {
    reasons: Reasons,
    fixes: Fixes,
    closest: Live<Case, Option<Closest>>,
}

struct Closest {
    levels: Vec<(ItemLevel, Level)>,
    broken_rules: usize,
    optimal: bool,
}

impl VerdictPanel {
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx, case: Option<&Case>, footings: &mut Footings) {
        let Some(case) = case else { return all_reachable(ui, cx) };
        let catalog = cx.catalog();
        widgets::title(ui, case.objective_label(catalog));
        // A case outside the matrix, a newcomer beside the profiles, is sent here only once it is proven unreachable.
        let verdict = if cx.audit.cases().contains(case) { cx.audit.verdict(case) } else { Some(Verdict::Unreachable) };
        let explained = (verdict == Some(Verdict::Unreachable)).then(|| self.reasons.get(cx, case)).flatten();
        let verdict = explained.map_or(verdict, |explained| Some(explained.verdict));
        ui.horizontal_wrapped(|ui| {
            widgets::verdict_chip(ui, verdict, false);
            widgets::hint(ui, format!("for {}", case.profile_label(catalog)));
        });
        match (verdict, explained) {
            (None, _) => {}
            (Some(Verdict::Unreachable), None) => widgets::working(ui, "Looking for the reason…"),
            (Some(Verdict::Unreachable), Some(explained)) => {
                explained.show(ui, cx);
                self.fixes.show(ui, cx, case, explained);
                footings.of_case(ui, cx, case);
                closest(ui, cx, case, &mut self.closest);
                explained.show_rules(ui, cx);
            }
            (Some(verdict), _) => {
                widgets::hint(ui, widgets::verdict_meaning(Some(verdict)));
                if let Some(cell) = cx.audit.cell(case).filter(|_| verdict == Verdict::Unknown) {
                    caveats::what_is_known(ui, cx, cell);
                }
                plan_button(
                    ui,
                    cx,
                    case,
                    if verdict == Verdict::Reachable { "Open the plan" } else { "Search in the Plan view" },
                );
            }
        }
        caveats::of_case(ui, cx, case);
    }
}

fn all_reachable(ui: &mut Ui, cx: &Cx) {
    if !cx.audit.is_current() {
        return widgets::working(ui, "Checking the objectives…");
    }
    let text = "Should an edit put one out of reach, the reason and the smallest fix will appear here.";
    widgets::empty_state(ui, ICON_CHECK_CIRCLE, "Every objective is reachable", text, |ui| {
        if let Some(case) = cx.audit.cases().first() {
            plan_button(ui, cx, case, "See a plan");
        }
    });
}

fn plan_button(ui: &mut Ui, cx: &Cx, case: &Case, text: &str) {
    if Action::new(text).icon(ICON_VIEW_KANBAN).show(ui).clicked() {
        cx.send(Message::PlanFor(case.clone()));
    }
}

fn closest(ui: &mut Ui, cx: &Cx, case: &Case, live: &mut Live<Case, Option<Closest>>) {
    ui.add_space(space::S);
    widgets::heading(ui, "How near a student can come");
    let prepare = || {
        let case = case.clone();
        move |catalog: &Catalog, monitor: &Monitor| find_closest(catalog, &case, monitor)
    };
    let closest = match live.get_for_rules(cx, case.clone(), "Finding the closest plan", prepare).filter(|it| !it.stale)
    {
        None => return widgets::working(ui, "Finding the closest plan…"),
        Some(answer) => answer.value,
    };
    let Some(closest) = closest else {
        widgets::hint(ui, "The search ended before it had a plan.");
        return;
    };
    let text = match (closest.broken_rules, closest.optimal) {
        (0, true) => "No valid plan comes closer than this:".into(),
        (0, false) => "The closest valid plan that was found; a closer one may exist:".into(),
        (rules, _) => format!("No valid plan was found. The best breaks {}.", counted(rules, "rule")),
    };
    widgets::hint(ui, text);
    for (goal, have) in &closest.levels {
        widgets::level_row(ui, cx, &cx.catalog().knowledge[goal.item], *have, goal.level);
    }
    plan_button(ui, cx, case, "Open the closest plan");
}

fn find_closest(catalog: &Catalog, case: &Case, monitor: &Monitor) -> Option<Closest> {
    let problem = Problem::compile(catalog, case).ok()?;
    let options = Options { closest: true, time_limit: CLOSEST_TIME_LIMIT, threads: 1, ..Options::default() };
    let outcome = solve::solve(&problem, &options, monitor);
    let score = problem.score(&outcome.schedule?);
    let mut levels: Vec<_> =
        problem.goals.iter().map(|&goal| (goal, score.trajectory.level(goal.item, problem.last))).collect();
    levels.sort_by_key(|(goal, have)| *have >= goal.level);
    Some(Closest { levels, broken_rules: score.violations.len(), optimal: outcome.optimal })
}
