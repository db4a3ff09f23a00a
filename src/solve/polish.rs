//! Turns the first plan that works, which is full of arbitrary filler, into one that an adviser would sign.

use std::time::Duration;

use super::{
    Bound, Budget, Monitor,
    search::{Cooling, Ledger, Search, anneal},
};
use crate::{
    catalog::{Level, Term},
    problem::{Problem, Schedule},
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Preference {
    /// Well above the objective's levels and each prerequisite
    #[default]
    SafestMargins,
    /// Some of as many knowledge items as possible
    BroadestKnowledge,
    /// The same credits in every term, and no more than needed
    EvenLoad,
}

/// A margin past this is worth no more.
const SAFE_MARGIN: Level = Level::from_percent(20);

/// The result succeeds if `schedule` does; any other plan comes back as it is.
pub fn polish(
    problem: &Problem,
    schedule: &Schedule,
    preference: Preference,
    seed: u64,
    monitor: &Monitor,
) -> Schedule {
    if !problem.is_solved_by(schedule) {
        return schedule.clone();
    }
    monitor.report("Polishing the plan", None);
    let (bound, budget) = (Bound::new(problem), Budget::new(monitor, Duration::from_secs(2)));
    let mut search = Search::new(problem, &bound, Some(schedule), seed);
    if preference == Preference::SafestMargins {
        widen_margins(&mut search, &bound, budget);
    }
    let taste = Taste::new(&search.ledger, &bound, preference);
    let cooling = Cooling { tries: (300 * problem.courses.len()).min(40_000) as u32, heat: 0.05, seed };
    let (_, polished) = anneal(&mut search.ledger, &search.moves, cooling, budget, |ledger| taste.cost(ledger));
    if problem.is_solved_by(&polished) { polished } else { schedule.clone() }
}

/// A wider margin may take a whole chain of courses, which single exchanges do not find.
fn widen_margins(search: &mut Search, bound: &Bound, budget: Budget) {
    let problem = search.ledger.problem;
    let mut best = search.ledger.schedule();
    for margin in (1..=4).map(|step| Level::from_raw(SAFE_MARGIN.raw() * step / 4)) {
        for (position, goal) in problem.goals.iter().enumerate() {
            search.ledger.aim(position, bound.ceiling(problem, goal.item, (goal.level + margin).in_range()));
        }
        if !search.run(1_500, budget) {
            break;
        }
        best = search.ledger.schedule();
    }
    problem.goals.iter().enumerate().for_each(|(position, goal)| search.ledger.aim(position, goal.level));
    search.go_to(&best);
}

struct Taste<'a> {
    preference: Preference,
    bound: &'a Bound,
    /// By course: whether it teaches or refreshes one of the objective's items.
    on_topic: Vec<bool>,
    /// Keeps a program that has no upper limits from being filled with every course there is.
    most_courses: usize,
}

impl<'a> Taste<'a> {
    fn new(ledger: &Ledger, bound: &'a Bound, preference: Preference) -> Self {
        let problem = ledger.problem;
        let mut on_topic = vec![false; problem.courses.len()];
        for teacher in problem.goals.iter().flat_map(|goal| bound.teachers(goal.item)) {
            on_topic[teacher.course] = true;
        }
        let is_limited =
            |term: Term| problem.load(term).courses.max.is_some() || problem.load(term).credits.max.is_some();
        let most_courses = if problem.terms().iter().all(is_limited) { usize::MAX } else { ledger.placed().count() };
        Self { preference, bound, on_topic, most_courses }
    }

    fn cost(&self, ledger: &Ledger) -> Option<f64> {
        if !ledger.broken().is_empty() || ledger.placed().count() > self.most_courses {
            return None;
        }
        let preferred = match self.preference {
            Preference::SafestMargins => risk(ledger),
            Preference::BroadestKnowledge => -breadth(ledger),
            Preference::EvenLoad => heaviness(ledger),
        };
        Some(
            preferred
                + 0.002 * heaviness(ledger)
                + ledger.placed().map(|course| self.oddness(ledger, course)).sum::<f64>(),
        )
    }

    /// Settles ties: no needless course, electives near the objective, and first-year courses in the first year.
    fn oddness(&self, ledger: &Ledger, course: usize) -> f64 {
        let earliest = self.bound.possible(course).first().unwrap_or_default();
        let delay = (ledger.slot(course).number() - earliest.number()) as f64;
        0.004 * delay + if self.on_topic[course] { 0.01 } else { 0.03 }
    }
}

/// Grows with the square of what each margin lacks to be safe. The objective's count most.
fn risk(ledger: &Ledger) -> f64 {
    let problem = ledger.problem;
    let lack = |needed: Level, have: Level| {
        let safe = (needed + SAFE_MARGIN).in_range();
        if needed == Level::ZERO { 0.0 } else { ((safe - have).in_range().fraction() / SAFE_MARGIN.fraction()).powi(2) }
    };
    let goals = problem.goals.iter().map(|goal| lack(goal.level, ledger.level(goal.item, problem.last)));
    let needs = ledger.placed().flat_map(|course| {
        let read = ledger.slot(course).previous();
        problem.courses[course].needs.iter().map(move |need| lack(need.level, ledger.level(need.item, read)))
    });
    4.0 * goals.sum::<f64>() + 0.05 * needs.sum::<f64>()
}

/// The root makes a first taste of an item count for more than the same gain on top of much.
fn breadth(ledger: &Ledger) -> f64 {
    (0..ledger.problem.items.len()).map(|item| ledger.level(item, ledger.problem.last).fraction().sqrt()).sum()
}

/// A sum of squares is least when the terms are light and alike.
fn heaviness(ledger: &Ledger) -> f64 {
    let in_courses = |term: Term| ledger.credits(term) as f64 / ledger.rules.typical_credits as f64;
    ledger.problem.terms().iter().map(|term| in_courses(term).powi(2)).sum()
}
