//! Enrolment by course and term for a cohort, and what to notice in it.

mod cohort;
mod heat_map;

use eframe::egui::{ScrollArea, Ui};
use egui_material_icons::icons::ICON_GROUPS;

use self::heat_map::HeatMap;
use super::parts;
use crate::{
    app::{
        cx::Cx,
        jobs::{Answer, Live},
        message::Message,
        theme::Tone,
        widgets::{self, Action},
    },
    catalog::{Catalog, CohortId, Entry},
    problem::counted,
    redesign::demand::{Demand, FindingKind, demand},
    solve::{Monitor, Verdict},
};

const FINDINGS: [(FindingKind, &str); 6] = [
    (FindingKind::Overflow, "Over their seats"),
    (FindingKind::Bottleneck, "Bottlenecks"),
    (FindingKind::WrongTerm, "Offered in the wrong term"),
    (FindingKind::Unused, "Unused: nobody can take them"),
    (FindingKind::NotSettled, "Not settled in time"),
    (FindingKind::Unneeded, "Courses that nobody has to take"),
];

#[derive(Default)]
pub struct DemandTab {
    pub cohort: Option<CohortId>,
    shows_findings: bool,
    heat_map: HeatMap,
    live: Live<CohortId, Demand>,
}

impl DemandTab {
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx) {
        let cohorts = &cx.catalog().cohorts;
        let Some(cohort) = self.cohort.as_ref().and_then(|id| cohorts.get(id)).or(cohorts.iter().next()) else {
            let text =
                "Give head counts for each objective and profile, and see how many students each course will have.";
            return widgets::page(ui, |ui| {
                widgets::empty_state(ui, ICON_GROUPS, "No cohort yet", text, |ui| {
                    if Action::new("New cohort").primary().show(ui).clicked() {
                        cohort::create(cx);
                    }
                });
            });
        };
        widgets::inspector(ui, "cohort", 270.0, |ui| cohort::edit(ui, cx, cohort, &mut self.cohort));
        let answer = self.live.get(cx, cohort.id.clone(), "Forecasting demand", || {
            let cohort = cohort.clone();
            move |catalog: &Catalog, monitor: &Monitor| demand(catalog, &cohort, monitor)
        });
        let wants_retry = widgets::page(ui, |ui| {
            let Some(answer) = answer else {
                widgets::working(ui, "Finding a plan for every student…");
                return false;
            };
            ui.horizontal_wrapped(|ui| {
                let notable =
                    answer.value.findings.iter().filter(|finding| finding.kind != FindingKind::Unneeded).count();
                let findings = format!("Findings ({})", notable + answer.value.unserved.len());
                widgets::tabs(ui, &mut self.shows_findings, &[(false, "Heat map"), (true, &findings)]);
                summary(ui, &answer);
            });
            let wants_retry = !answer.value.is_complete
                && !answer.stale
                && parts::cancelled(ui, "The forecast was cancelled, so some need may be shown as free choice.");
            if self.shows_findings {
                ScrollArea::vertical()
                    .auto_shrink(false)
                    .show(ui, |ui| ui.add_enabled_ui(!answer.stale, |ui| findings(ui, cx, &answer)));
            } else {
                self.heat_map.show(ui, cx, cohort, &answer);
            }
            wants_retry
        });
        if wants_retry {
            self.live = Live::default();
        }
    }
}

fn summary(ui: &mut Ui, answer: &Answer<Demand>) {
    let demand = answer.value;
    if answer.stale {
        widgets::badge(ui, Tone::Neutral, "Updating…");
        return;
    }
    widgets::badge(ui, Tone::Neutral, &format!("{} placed", counted(demand.served, "student")));
    if let unserved @ 1.. = demand.unserved.iter().map(|group| group.students).sum::<usize>() {
        widgets::badge(ui, Tone::Warning, &format!("{unserved} without a plan"));
    }
    if let overfull @ 1.. = demand.findings.iter().filter(|finding| finding.kind == FindingKind::Overflow).count() {
        widgets::badge(ui, Tone::Bad, &format!("{} overfull", counted(overfull, "offering")));
    }
}

fn findings(ui: &mut Ui, cx: &Cx, answer: &Answer<Demand>) {
    let (demand, catalog) = (answer.value, answer.catalog);
    if demand.findings.is_empty() && demand.unserved.is_empty() {
        widgets::hint(ui, "Nothing stands out.");
    }
    if !demand.unserved.is_empty() {
        widgets::card(ui, |ui| {
            widgets::heading(ui, "Students without a plan");
            parts::some_of(ui, "groups", 6, &demand.unserved, |ui, group| {
                let why = if group.verdict == Verdict::Unreachable { "is unreachable" } else { "was not decided" };
                let (objective, profile) = (group.case.objective_label(catalog), group.case.profile_label(catalog));
                if ui
                    .link(format!("{objective} {why} for {profile}: {}.", counted(group.students, "student")))
                    .clicked()
                {
                    cx.send(Message::Explain(group.case.clone()));
                }
            });
        });
    }
    for (kind, title) in FINDINGS {
        let mut of_kind = demand.findings.iter().filter(|finding| finding.kind == kind).peekable();
        if of_kind.peek().is_some() {
            widgets::card(ui, |ui| {
                widgets::heading(ui, title);
                ui.push_id(title, |ui| {
                    parts::some_of(ui, "courses", 6, of_kind, |ui, finding| {
                        parts::linked_bullet(ui, cx, &finding.text, &[catalog.courses[finding.course].reference()]);
                    })
                });
            });
        }
    }
}
