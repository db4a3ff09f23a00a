//! What the verdicts rest on: the firmness of each, its tipping points, and the estimates most worth checking.

use std::{collections::BTreeMap, time::Duration};

use eframe::egui::{Label, ScrollArea, Ui};

use crate::{
    app::{
        cache::Cached,
        cx::Cx,
        document::Revision,
        jobs::Live,
        theme::{Tone, space},
        widgets::{self, Action},
    },
    catalog::Catalog,
    knowledge::firmness::{self, Claim, Doubt, Firmness, Flips, Footing, WorthChecking},
    problem::Case,
    solve::{Monitor, Options, Verdict},
};

const TIME_FOR_FIRMNESS: Duration = Duration::from_secs(3);
const READABLE_WIDTH: f32 = 860.0;
const SHOWN_AT_FIRST: usize = 12;

/// The verdicts in the order of the audit's cases. Searching longer changes them without an edit.
type Verdicts = Vec<Verdict>;

#[derive(Default)]
pub struct Footings {
    job: Live<Verdicts, Vec<Footing>>,
    /// The last answer, which also holds the plans to search from after an edit.
    known: Vec<Footing>,
    positions: BTreeMap<Case, usize>,
    /// What `known` is the answer to, for as long as that is current.
    known_for: Option<(Revision, Verdicts)>,
    one_case: Live<Case, Flips>,
    all_cases: Live<Vec<Firmness>, Survey>,
    method: Cached<Revision, String>,
    shows_all: bool,
}

struct Survey {
    worth_checking: Vec<WorthChecking>,
    dependent: Vec<Footing>,
}

impl Footings {
    /// Call in each frame that shows them. It waits for the verdicts, so that it never holds them up.
    pub fn refresh(&mut self, cx: &Cx) {
        let verdicts: Option<Verdicts> = cx.audit.cases().iter().map(|case| cx.audit.verdict(case)).collect();
        let verdicts = verdicts.filter(|_| firmness::applies_to(cx.catalog()));
        let question = verdicts.map(|verdicts| (cx.document.rules_revision(), verdicts));
        self.known_for.take_if(|known| Some(&*known) != question.as_ref());
        let Some((revision, verdicts)) = question else { return };
        let prepare = || {
            let claim = |(case, &verdict): (&Case, &Verdict)| {
                let earlier = self.positions.get(case).and_then(|&position| self.known[position].claim.plan.clone());
                Claim { case: case.clone(), verdict, plan: earlier.or_else(|| cx.audit.cell(case)?.terms.clone()) }
            };
            let claims = cx.audit.cases().iter().zip(&verdicts).map(claim).collect();
            let options = Options { time_limit: TIME_FOR_FIRMNESS, ..Options::default() };
            move |catalog: &Catalog, monitor: &Monitor| firmness::footings(catalog, claims, &options, monitor)
        };
        let answer = self.job.get_for_rules(cx, verdicts.clone(), "Checking what the verdicts rest on", prepare);
        match answer.filter(|answer| !answer.stale) {
            Some(answer) if self.known_for.is_none() => {
                self.known.clone_from(answer.value);
                self.positions = self.known.iter().map(|footing| footing.claim.case.clone()).zip(0..).collect();
                self.known_for = Some((revision, verdicts));
            }
            Some(_) => {}
            None => self.known_for = None,
        }
    }

    fn current(&self, case: &Case) -> Option<&Footing> {
        self.known_for.as_ref().and(self.positions.get(case)).map(|&position| &self.known[position])
    }

    /// `None` until it is current.
    pub fn firmness(&self, case: &Case) -> Option<Firmness> {
        self.current(case).map(|footing| footing.firmness)
    }

    /// One line for the matrix. Returns whether the details are asked for.
    pub fn tally(&self, ui: &mut Ui, cx: &Cx) -> bool {
        if !firmness::applies_to(cx.catalog()) {
            return false;
        }
        let line = |ui: &mut Ui| {
            if self.known_for.is_none() {
                widgets::hint(ui, "Checking what the verdicts rest on…");
                return false;
            }
            widgets::hint(ui, firmness::tally(&self.known));
            self.known.iter().any(|footing| footing.firmness == Firmness::Depends) && ui.link("What to check").clicked()
        };
        ui.horizontal_wrapped(line).inner
    }

    /// A section of the panel beside the matrix.
    pub fn of_case(&mut self, ui: &mut Ui, cx: &Cx, case: &Case) {
        let Some(Footing { claim, firmness, .. }) = self.current(case).cloned() else { return };
        ui.add_space(space::S);
        widgets::heading(ui, "What this verdict rests on");
        if firmness != Firmness::Depends {
            widgets::hint(ui, format!("{}. {}", firmness.label(), firmness.meaning()));
            return;
        }
        let search =
            move |catalog: &Catalog, monitor: &Monitor| firmness::flips(catalog, &claim, &Options::default(), monitor);
        let answer = self.one_case.get_for_rules(cx, case.clone(), "Finding tipping points", || search);
        match answer.filter(|answer| !answer.stale) {
            None => widgets::working(ui, "Finding the numbers that decide it…"),
            Some(answer) => tipping_points(ui, cx, answer.value),
        }
    }

    /// The Estimates tab.
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx) {
        self.refresh(cx);
        ScrollArea::vertical().auto_shrink(false).content_margin(space::L).show(ui, |ui| {
            ui.set_max_width(ui.available_width().min(READABLE_WIDTH));
            widgets::heading(ui, "What the verdicts rest on");
            if !firmness::applies_to(cx.catalog()) {
                widgets::hint(ui, "No course teaches anything yet, so the verdicts rest on the rules alone.");
                return;
            }
            widgets::hint(ui, self.method.get(cx.revision(), || firmness::method(cx.catalog())));
            if self.known_for.is_none() {
                return widgets::working(ui, "Checking what the verdicts rest on…");
            }
            let key = self.known.iter().map(|footing| footing.firmness).collect();
            let prepare = || {
                let footings = self.known.clone();
                move |catalog: &Catalog, monitor: &Monitor| survey(catalog, footings, monitor)
            };
            let answer = self.all_cases.get_for_rules(cx, key, "Finding tipping points", prepare);
            ui.label(firmness::tally(&self.known));
            let Some(survey) = answer.filter(|answer| !answer.stale).map(|answer| answer.value) else {
                return widgets::working(ui, "Finding the numbers that decide them…");
            };
            if !survey.worth_checking.is_empty() {
                widgets::card(ui, |ui| worth_checking(ui, cx, &survey.worth_checking));
            }
            let shown = if self.shows_all { survey.dependent.len() } else { SHOWN_AT_FIRST };
            for footing in survey.dependent.iter().take(shown) {
                widgets::card(ui, |ui| dependent_verdict(ui, cx, footing));
            }
            if shown < survey.dependent.len() {
                self.shows_all = ui.link(format!("Show all {}", survey.dependent.len())).clicked();
            }
        });
    }
}

fn survey(catalog: &Catalog, mut footings: Vec<Footing>, monitor: &Monitor) -> Survey {
    footings.retain(|footing| footing.firmness == Firmness::Depends);
    firmness::add_flips(catalog, &mut footings, &Options::default(), monitor);
    let worth_checking = firmness::worth_checking(&footings);
    Survey { worth_checking, dependent: footings }
}

fn worth_checking(ui: &mut Ui, cx: &Cx, numbers: &[WorthChecking]) {
    widgets::heading(ui, "Most worth checking");
    for number in numbers {
        let (name, (entry, field)) = (number.doubt.in_words(cx.catalog()), number.doubt.place());
        ui.separator();
        ui.horizontal_wrapped(|ui| {
            if ui.link(widgets::strong(&name)).clicked() {
                cx.go_to_field(entry, field);
            }
            let Doubt::Level(estimate) = number.doubt.clone() else { return };
            let level = estimate.level(cx.catalog()).unwrap_or_default();
            let confirm = Action::new(&format!("Confirm {level}")).show(ui).accessible_name(format!("Confirm: {name}"));
            if confirm.on_hover_text("It is right, and no longer an estimate").clicked() {
                cx.edit("Confirm an estimate", move |catalog| estimate.confirm(catalog));
            }
        });
        widgets::hint(ui, number.in_words(cx.catalog()));
    }
}

fn dependent_verdict(ui: &mut Ui, cx: &Cx, Footing { claim, flips, .. }: &Footing) {
    ui.horizontal_wrapped(|ui| {
        ui.label(widgets::strong(claim.case.objective_label(cx.catalog())));
        widgets::hint(ui, format!("for {}", claim.case.profile_label(cx.catalog())));
        widgets::verdict_chip(ui, Some(claim.verdict), false);
        widgets::badge(ui, Tone::Warning, Firmness::Depends.label());
    });
    tipping_points(ui, cx, flips);
}

/// Each sentence leads to the first number that it names.
fn tipping_points(ui: &mut Ui, cx: &Cx, flips: &Flips) {
    for flip in flips.nearest() {
        ui.horizontal_wrapped(|ui| {
            ui.add(Label::new(flip.in_words(cx.catalog())).wrap());
            let doubt = &flip.shifts[0].doubt;
            if ui.link("Show").accessible_name(format!("Show: {}", doubt.in_words(cx.catalog()))).clicked() {
                let (entry, field) = doubt.place();
                cx.go_to_field(entry, field);
            }
        });
    }
    if let Some(remark) = flips.remark() {
        widgets::hint(ui, remark);
    }
}
