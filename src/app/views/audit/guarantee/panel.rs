//! The panel beside the matrix: one guarantee, with its bars, its reasons and its counterexample.

use std::time::Duration;

use eframe::egui::Ui;
use egui_material_icons::icons::ICON_VIEW_KANBAN;

use super::{bar, look, ways::Ways};
use crate::{
    app::{
        cx::Cx,
        jobs::Live,
        message::Message,
        theme::space,
        widgets::{self, Action, Prose},
    },
    catalog::{Catalog, Plan},
    guarantee::{Surveyed, gaps},
    problem::{Case, Problem, Schedule},
    solve::{Assurance, Extent, Guarantee, Monitor, MostLevel, Options, Verdict, guarantee, most_levels},
};

const TIME_FOR_LEVELS: Duration = Duration::from_secs(2);
const REASONS_AT_FIRST: usize = 2;

#[derive(Default)]
pub struct GuaranteePanel {
    least: Live<(Case, Assurance), Option<Explained>>,
    most: Live<Case, Vec<MostLevel>>,
    ways: Ways,
    /// The case whose reasons are all shown.
    unfolded: Option<Case>,
}

struct Explained {
    problem: Problem,
    guarantee: Guarantee,
    reasons: Vec<Prose>,
}

impl GuaranteePanel {
    /// `surveyed` is `None` until the case's verdict is current.
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx, case: &Case, surveyed: Option<&Surveyed>) {
        widgets::title(ui, case.objective_label(cx.catalog()));
        ui.horizontal_wrapped(|ui| {
            let (tone, _, word) = look(surveyed.map(|surveyed| surveyed.verdict));
            widgets::badge(ui, tone, word);
            widgets::hint(ui, format!("for {}", case.profile_label(cx.catalog())));
        });
        let Some(surveyed) = surveyed else { return };
        widgets::hint(ui, surveyed.verdict.meaning());
        if surveyed.verdict == Assurance::NoValidPlan {
            return reason_button(ui, cx, case);
        }
        self.levels(ui, cx, surveyed);
        match (surveyed.verdict, cx.audit.verdict(case)) {
            (Assurance::NotGuaranteed, Some(Verdict::Unreachable)) => {
                ui.add_space(space::S);
                widgets::heading(ui, "What closes the gap");
                widgets::hint(ui, "No student can reach it at all, so tighter rules cannot help yet.");
                reason_button(ui, cx, case);
            }
            (Assurance::NotGuaranteed, Some(_)) => self.ways.show(ui, cx, case),
            _ => {}
        }
        for unchecked in cx.audit.cell(case).iter().flat_map(|cell| &cell.caveats.unchecked) {
            widgets::hint(ui, format!("{}.", unchecked.in_words()));
        }
    }

    fn levels(&mut self, ui: &mut Ui, cx: &Cx, surveyed: &Surveyed) {
        let case = &surveyed.case;
        let prepare = || {
            let surveyed = surveyed.clone();
            move |catalog: &Catalog, monitor: &Monitor| explain(catalog, &surveyed, monitor)
        };
        let answer =
            self.least.get_for_rules(cx, (case.clone(), surveyed.verdict), "Finding the weakest plans", prepare);
        let Some(answer) = answer.filter(|answer| !answer.stale) else {
            return widgets::working(ui, "Finding the weakest plans…");
        };
        let Some(Explained { problem, guarantee, reasons }) = answer.value else { return };
        if problem.goals.is_empty() {
            widgets::hint(ui, "This objective asks for no levels, so any valid plan meets it.");
        }
        if guarantee.items.is_empty() {
            return;
        }
        let prepare = || {
            let (problem, guarantee) = (problem.clone(), guarantee.clone());
            move |_: &Catalog, monitor: &Monitor| most_levels(&problem, &guarantee, &brief_options(), monitor)
        };
        let most = self.most.get_for_rules(cx, case.clone(), "Finding the strongest plans", prepare);
        let most = most.filter(|answer| !answer.stale).map_or(&[][..], |answer| answer.value.as_slice());
        ui.add_space(space::XS);
        widgets::heading_with_help(
            ui,
            "What a graduate has",
            "Each bar runs from the least to the most over all valid plans. The tick is the level needed.",
        );
        for (position, least) in guarantee.items.iter().enumerate() {
            bar::show(ui, cx, &cx.catalog().knowledge[least.goal.item], least, most.get(position).copied());
        }
        let shown = if self.unfolded.as_ref() == Some(case) { reasons.len() } else { REASONS_AT_FIRST };
        reasons.iter().take(shown).for_each(|reason| reason.show(ui, cx));
        ui.horizontal_wrapped(|ui| {
            if let Some(plan) = guarantee.counterexample() {
                counterexample_button(ui, cx, case, plan);
            }
            if shown < reasons.len() && ui.link(format!("Show all {} reasons", reasons.len())).clicked() {
                self.unfolded = Some(case.clone());
            }
        });
    }
}

fn reason_button(ui: &mut Ui, cx: &Cx, case: &Case) {
    if Action::new("See the reason and the fixes").show(ui).clicked() {
        cx.send(Message::Explain(case.clone()));
    }
}

fn counterexample_button(ui: &mut Ui, cx: &Cx, case: &Case, plan: &Schedule) {
    let button = Action::new("Open the weakest plan").icon(ICON_VIEW_KANBAN).show(ui);
    if button.on_hover_text("Of the valid plans that were found, the one that falls shortest").clicked() {
        let Case { objective, profile } = case.clone();
        let (name, terms) = ("The weakest valid plan".into(), plan.to_ids(cx.catalog()));
        cx.send(Message::LookAtPlan(Box::new(Plan { name, objective, profile, terms, ..Plan::default() })));
    }
}

fn brief_options() -> Options {
    Options { time_limit: TIME_FOR_LEVELS, threads: 1, ..Options::default() }
}

fn explain(catalog: &Catalog, surveyed: &Surveyed, monitor: &Monitor) -> Option<Explained> {
    let problem = Problem::compile(catalog, &surveyed.case).ok()?;
    let start = surveyed.terms.as_ref().map(|terms| Schedule::from_ids(catalog, terms));
    let mut guarantee = guarantee(&problem, &Options { start, ..brief_options() }, Extent::LeastLevels, monitor);
    if surveyed.verdict == Assurance::Guaranteed {
        // The matrix had more time for its proof.
        guarantee.items.iter_mut().for_each(|least| least.floor = least.floor.max(least.goal.level));
    }
    let reasons =
        gaps(catalog, &problem, &guarantee).iter().map(|gap| Prose::new(catalog, &gap.text, &gap.links)).collect();
    Some(Explained { problem, guarantee, reasons })
}
