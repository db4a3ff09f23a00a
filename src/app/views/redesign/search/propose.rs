//! The cheapest changes that make the chosen objectives reachable.

use std::collections::BTreeMap;

use eframe::egui::{Checkbox, DragValue, TextWrapMode, Ui};
use egui_material_icons::icons::ICON_ALT_ROUTE;
use foldhash::HashSet;

use super::{Limits, Search, lockable};
use crate::{
    app::{
        cx::Cx,
        theme::Tone,
        views::redesign::{parts, tab::Tab},
        widgets::{self, Action, Choice},
    },
    audit::{Allowance, ChangeKind},
    catalog::{Catalog, Entry, EntryRef, Section},
    problem::{Case, counted},
    redesign::propose::{Proposal, Proposals, propose},
    solve::{Monitor, Options, Verdict},
};

/// The first cost of a kind of change that is not allowed by default.
const LAST_RESORT: u32 = 20;

pub struct Propose {
    /// For each kind: whether it is allowed, and its cost.
    kinds: BTreeMap<ChangeKind, (bool, u32)>,
    /// The objectives and profiles that are not chosen, so that new ones are.
    left_out: HashSet<EntryRef>,
    search: Search<Proposals>,
}

impl Default for Propose {
    fn default() -> Self {
        let costs = Allowance::default().costs;
        let kinds =
            ChangeKind::ALL.map(|kind| (kind, costs.get(&kind).map_or((false, LAST_RESORT), |&cost| (true, cost))));
        Self { kinds: kinds.into(), left_out: HashSet::default(), search: Search::default() }
    }
}

impl Propose {
    pub fn show(&mut self, ui: &mut Ui, cx: &Cx, limits: &mut Limits, tab: &mut Tab) {
        widgets::inspector(ui, "allowance", 320.0, |ui| self.settings(ui, cx.catalog(), limits));
        parts::scrolling_page(ui, |ui| {
            let is_left_out = |case: &&Case| {
                self.left_out.contains(&EntryRef::Objective(case.objective.clone()))
                    || case.profile.clone().is_some_and(|id| self.left_out.contains(&EntryRef::Profile(id)))
            };
            let cases = cx.audit.cases().iter().filter(|case| !is_left_out(case));
            widgets::heading(ui, "The least that must change");
            widgets::hint(ui, introduction(cx, cases.clone()));
            self.search.controls(ui, cx, "Propose a redesign", limits, || {
                let costs =
                    self.kinds.iter().filter(|(_, (allowed, _))| *allowed).map(|(&kind, &(_, cost))| (kind, cost));
                let (allowance, cases) =
                    (Allowance { costs: costs.collect(), locked: limits.locked() }, Vec::from_iter(cases.cloned()));
                move |catalog: &Catalog, options: &Options, monitor: &Monitor| {
                    propose(catalog, &cases, &allowance, options, monitor)
                }
            });
            if let Some((proposals, catalog)) = self.search.result(ui, cx) {
                results(ui, cx, proposals, catalog, tab);
            }
        });
    }

    fn settings(&mut self, ui: &mut Ui, catalog: &Catalog, limits: &mut Limits) {
        ui.spacing_mut().item_spacing.y = 2.0;
        widgets::caption(ui, "Allowed changes, and what each costs");
        for (kind, (allowed, cost)) in &mut self.kinds {
            widgets::right_aligned(ui, |ui| {
                let field = DragValue::new(cost).range(1..=1_000).speed(0.1);
                ui.add_enabled(*allowed, field).accessible_name(format!("Cost: {}", kind.title()));
                widgets::left_aligned(ui, |ui| tick(ui, allowed, kind.title()));
            });
        }
        limits.show(ui, || {
            let program = (EntryRef::Program, Choice { label: "The program's rules", detail: "" });
            let entries = catalog.courses.iter().map(lockable).chain(catalog.knowledge.iter().map(lockable));
            [program].into_iter().chain(entries).chain(catalog.objectives.iter().map(lockable))
        });
        self.choose(ui, "Objectives", &catalog.objectives);
        self.choose(ui, "Profiles", &catalog.profiles);
    }

    fn choose<E: Entry>(&mut self, ui: &mut Ui, title: &str, entries: &Section<E>) {
        if entries.is_empty() {
            return;
        }
        widgets::caption(ui, title);
        let mut set = |entry: &E, toggle: &mut dyn FnMut(&mut bool)| {
            let mut is_chosen = !self.left_out.contains(&entry.reference());
            toggle(&mut is_chosen);
            if is_chosen { self.left_out.remove(&entry.reference()) } else { self.left_out.insert(entry.reference()) }
        };
        ui.horizontal(|ui| {
            for (word, chosen) in [("All", true), ("None", false)] {
                if Action::new(word).quiet().show(ui).accessible_name(format!("{title}: {word}")).clicked() {
                    entries.iter().for_each(|entry| _ = set(entry, &mut |is_chosen| *is_chosen = chosen));
                }
            }
        });
        parts::some_of(ui, &title.to_lowercase(), 12, entries.iter(), |ui, entry| {
            set(entry, &mut |is_chosen| tick(ui, is_chosen, entry.label()));
        });
    }
}

fn tick(ui: &mut Ui, on: &mut bool, label: &str) {
    ui.style_mut().wrap_mode = Some(TextWrapMode::Truncate);
    ui.add(Checkbox::new(on, label));
}

fn introduction<'a>(cx: &Cx, cases: impl Iterator<Item = &'a Case> + Clone) -> String {
    let purpose = "Finds the cheapest changes that make every chosen objective reachable for every chosen profile. What is reachable now stays reachable.";
    if !cx.audit.is_current() {
        return purpose.into();
    }
    let count = |verdict| cases.clone().filter(|case| cx.audit.verdict(case) == Some(verdict)).count();
    let undecided = match count(Verdict::Unknown) {
        0 => String::new(),
        unknown => format!(" Not decided: {unknown}."),
    };
    format!(
        "{purpose} Out of reach now: {} of the {} chosen.{undecided}",
        count(Verdict::Unreachable),
        cases.clone().count()
    )
}

fn results(ui: &mut Ui, cx: &Cx, proposals: &Proposals, catalog: &Catalog, tab: &mut Tab) {
    let (tone, text) = match proposals {
        Proposals::Found(proposals) => {
            for number in 1..=proposals.len() {
                ui.push_id(number, |ui| widgets::card(ui, |ui| card(ui, cx, proposals, number, catalog, tab)));
            }
            return;
        }
        Proposals::NoneNeeded => (Tone::Good, "Nothing has to change: all that you chose is reachable."),
        Proposals::Impossible => (
            Tone::Bad,
            "Proven: the allowed changes are not enough, even all together. Allow more kinds, or lock less.",
        ),
        Proposals::NotFound => (
            Tone::Warning,
            "The search ended before it found a proposal. Give it more time, or choose fewer objectives.",
        ),
    };
    widgets::banner(ui, tone, text, |_| {});
}

fn card(ui: &mut Ui, cx: &Cx, proposals: &[Proposal], number: usize, catalog: &Catalog, tab: &mut Tab) {
    let (proposal, name) = (&proposals[number - 1], format!("Proposal {number}"));
    let size = format!("{}, cost {}", counted(proposal.changes.len(), "change"), proposal.cost);
    ui.horizontal_wrapped(|ui| {
        widgets::heading(ui, &name);
        widgets::hint(ui, &size);
        let (tone, claim, meaning) = match proposal.is_cheapest {
            true => (Tone::Good, "Proven cheapest", "No set of the allowed changes costs less."),
            false if proposal.cost > proposals[0].cost => {
                (Tone::Neutral, "Not the cheapest", "Another way, which costs more.")
            }
            false => (Tone::Neutral, "Not proven cheapest", "It works, but a cheaper set may exist."),
        };
        widgets::badge(ui, tone, claim).on_hover_text(meaning);
    });
    parts::some_of(ui, "changes", 8, &proposal.changes, |ui, change| {
        parts::linked_bullet(ui, cx, &change.describe(catalog), &change.links())
    });
    if !proposal.is_mildest {
        widgets::hint(ui, "Time ran out before it was known whether milder changes would do.");
    }
    if !proposal.undecided.is_empty() {
        let cases = Case::list_in_words(catalog, &proposal.undecided);
        widgets::hint(ui, format!("Time ran out before it was known whether anything has to change for {cases}."));
    }
    if Action::new("Keep as a scenario")
        .icon(ICON_ALT_ROUTE)
        .show(ui)
        .accessible_name(format!("Keep {name} as a scenario"))
        .clicked()
    {
        parts::start_scenario(cx, &name, &format!("Found by Propose: {size}."), &proposal.catalog);
        *tab = Tab::Compare;
    }
}
