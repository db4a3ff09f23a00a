//! Finding a plan in the background, and what came of it.

use std::time::{Duration, Instant};

use crate::{
    app::widgets::sentence,
    catalog::{Catalog, CourseId, Entry, Plan, TermSet},
    problem::{Hold, Problem, Relocation, Schedule, counted},
    solve::{self, Generation, Method, Monitor, Options, Outcome, Preference, Verdict},
};

/// How long to look for a repair with still fewer changes.
const FEWER_CHANGES: Duration = Duration::from_secs(1);
/// A person waits for the closest plan, and it seldom improves after this.
const CLOSEST: Duration = Duration::from_secs(3);

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub options: Options,
    pub preference: Preference,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    /// Any plan that works, as near as can be to the one on the grid.
    Find,
    /// A better plan by the preference, whatever has to change.
    Polish,
}

pub struct Found {
    pub verdict: Verdict,
    pub terms: Option<Vec<Vec<CourseId>>>,
    /// Whether it is proven that no plan comes closer.
    pub optimal: bool,
    /// Whether pins or avoided courses narrowed the search, so that a failure says nothing of the objective.
    pub held: bool,
    pub cancelled: bool,
    /// Why the method did not search at all, as a sentence.
    pub refusal: Option<String>,
    pub convergence: Vec<Generation>,
    method: Method,
    nodes: Option<u64>,
    /// How a mended plan differs from the one that was drawn, a line for each course.
    pub changes: Option<Vec<String>>,
    elapsed: Duration,
}

pub fn search(
    catalog: &Catalog,
    problem: &Problem,
    plan: &Plan,
    aim: Aim,
    settings: &Settings,
    monitor: &Monitor,
) -> Found {
    let began = Instant::now();
    let drawn = Schedule::from_ids(catalog, &plan.terms);
    let method = if aim == Aim::Polish { Method::Auto } else { settings.options.method };
    let ours = matches!(method, Method::Auto | Method::Exact);
    let start = (ours && drawn.placements(problem.terms()).next().is_some()).then_some(&drawn);
    let options = Options { method, start: start.cloned(), ..settings.options.clone() };

    let mut outcome = solve::solve(problem, &options, monitor);
    if outcome.verdict == Verdict::Unreachable && !monitor.is_cancelled() {
        let time_limit = options.time_limit.min(CLOSEST);
        let closest = Options { method: Method::Auto, closest: true, time_limit, ..options.clone() };
        let Outcome { schedule, optimal, .. } = solve::solve(problem, &closest, monitor);
        (outcome.schedule, outcome.optimal) = (schedule, optimal);
    }
    let repairs = start.filter(|_| aim == Aim::Find && outcome.verdict == Verdict::Reachable);
    let schedule = outcome.schedule.or_else(|| monitor.progress().best.clone()).map(|found| match repairs {
        Some(drawn) => solve::keep_close(problem, drawn, found, FEWER_CHANGES, monitor),
        None if ours => solve::polish(catalog, problem, &found, settings.preference, options.seed, monitor),
        None => found,
    });
    Found {
        verdict: outcome.verdict,
        changes: repairs.zip(schedule.as_ref()).map(|(old, new)| changes_in_words(catalog, problem, old, new)),
        terms: schedule.map(|schedule| in_drawn_order(catalog, problem, &drawn, &schedule)),
        optimal: outcome.optimal,
        held: problem.courses.iter().any(|course| course.hold != Hold::Free),
        refusal: method.refusal(problem).map(|refusal| sentence(&refusal)),
        cancelled: monitor.is_cancelled(),
        convergence: std::mem::take(&mut monitor.progress().convergence),
        method,
        nodes: outcome.nodes,
        elapsed: began.elapsed(),
    }
}

fn changes_in_words(catalog: &Catalog, problem: &Problem, old: &Schedule, new: &Schedule) -> Vec<String> {
    let word = |Relocation { course, from, to }| {
        let name = catalog.courses[course].label();
        match (from, to.map(|term| problem.calendar(catalog).term_name(term))) {
            (_, None) => format!("{name} is dropped."),
            (None, Some(when)) => format!("{name} is added in {when}."),
            (Some(_), Some(when)) => format!("{name} moves to {when}."),
        }
    };
    old.relocations_to(new, problem.terms()).into_iter().map(word).collect()
}

/// Cards that stay in their term keep their places, and past terms are left as they were.
fn in_drawn_order(catalog: &Catalog, problem: &Problem, drawn: &Schedule, found: &Schedule) -> Vec<Vec<CourseId>> {
    let mut placements: Vec<_> = found.placements(problem.terms()).collect();
    let place = |term, course| drawn.courses(term).iter().position(|&other| other == course).unwrap_or(usize::MAX);
    placements.sort_by_key(|&(term, course)| (term, place(term, course), course));
    placements.extend(drawn.placements(TermSet::through(problem.done)));
    Schedule::from_placements(problem.last, placements).to_ids(catalog)
}

impl Found {
    /// What to call a plan that does not reach the objective.
    pub fn plan_name(&self) -> &'static str {
        if self.verdict == Verdict::Unreachable { "Closest plan" } else { "Best plan found" }
    }

    /// What the search showed, and what the plan on the grid is.
    pub fn in_words(&self, unreachable_anyway: bool) -> String {
        if let Some(refusal) = &self.refusal {
            return refusal.clone();
        }
        let result = match (self.verdict, self.changes.as_ref().map(Vec::len)) {
            (Verdict::Reachable, Some(0)) => "No course had to be added, moved or dropped.".into(),
            (Verdict::Reachable, Some(changes)) => {
                format!("Mended with {}:", counted(changes, "change"))
            }
            (Verdict::Reachable, None) => "Found a plan.".into(),
            (Verdict::Unreachable, _) if self.held && !unreachable_anyway => {
                "No plan reaches the objective with these pins and avoided courses.".into()
            }
            (Verdict::Unreachable, _) => "No plan reaches the objective.".into(),
            (Verdict::Unknown, _) if self.cancelled => "The search was cancelled, so the verdict is unknown.".into(),
            (Verdict::Unknown, _) => String::from("The search ended with neither a plan that works nor a proof."),
        };
        let plan = match self.verdict {
            _ if self.terms.is_none() => "",
            Verdict::Reachable => "",
            Verdict::Unreachable if self.optimal && self.held => {
                " Of the plans that keep your choices, this is proven the closest."
            }
            Verdict::Unreachable if self.optimal => " This one is proven the closest.",
            Verdict::Unreachable => " This is the closest that was found; a closer one may exist.",
            Verdict::Unknown => " This is the best plan so far.",
        };
        result + plan
    }

    /// "Backtracking · 12 ms · 340 nodes visited".
    pub fn effort(&self) -> String {
        let time = match self.elapsed.as_millis() {
            milliseconds @ ..1000 => format!("{milliseconds} ms"),
            _ => format!("{:.1} s", self.elapsed.as_secs_f64()),
        };
        let nodes = self.nodes.map(|nodes| format!(" · {} visited", counted(nodes as usize, "node")));
        let generations = self.convergence.last().map(|last| format!(" · {}", counted(last.number, "generation")));
        format!("{} · {time}{}", method_words(self.method).0, nodes.or(generations).unwrap_or_default())
    }
}

/// The name and the explanation.
pub fn method_words(method: Method) -> (&'static str, &'static str) {
    match method {
        Method::Auto => {
            ("Automatic", "The fastest. It looks for a plan, and at the same time for a proof that there is none.")
        }
        Method::Exact => {
            ("Exact engine", "Only the methods that can prove a verdict. It is often slower to find a plan.")
        }
        Method::Backtrack => ("Backtracking", "The paper's Solver 1. Complete, but slow on a large catalog."),
        Method::BacktrackDecay => (
            "Backtracking with decay",
            "The paper's Solver 2: it first tries courses that keep the objective's knowledge up.",
        ),
        Method::Genetic => {
            ("Genetic algorithm", "The paper's heuristic. It can find a plan, and never proves that none exists.")
        }
    }
}

pub fn preference_words(preference: Preference) -> (&'static str, &'static str) {
    match preference {
        Preference::SafestMargins => ("Safest margins", "Well above the objective's levels and each prerequisite."),
        Preference::BroadestKnowledge => {
            ("Broadest knowledge", "As many knowledge items as possible, even if only a little of each.")
        }
        Preference::EvenLoad => ("Even load", "The same credits in every term, and no more than needed."),
    }
}
