//! How easily a reachable objective could be lost, and which objectives are much harder than the rest.

use super::{
    Settled,
    judge::{Judge, least_step},
};
use crate::{
    catalog::{CourseIndex, Credits, Level, Term},
    problem::{Demands, Hold, Problem, Schedule},
    solve::{Monitor, Options, Verdict},
};

/// The search for a forgetting rate stops at this many times the stated one.
pub const FASTEST_FORGETTING: f64 = 4.0;
const FORGETTING_STEP: f64 = 0.05;

/// A figure that is not settled is what could be proven in time: the terms may be fewer, and all the others more.
#[derive(Clone, Debug, PartialEq)]
pub struct Robustness {
    /// The fewest further terms in which the objective's own demands can be met, within the term loads.
    pub fewest_terms: Settled<usize>,
    /// The same with the program's required courses, groups and total credits.
    pub fewest_terms_to_graduate: Settled<usize>,
    /// Proven: without any one of them, the objective is unreachable.
    pub essential: Settled<Vec<CourseIndex>>,
    /// How far above all its levels at once a plan can end, in whole percent. `None` if it has no levels.
    pub margin: Settled<Option<Level>>,
    /// How many times as fast a student could forget, up to [`FASTEST_FORGETTING`].
    pub forgetting: Settled<f64>,
    /// The courses of the given plan that a student cannot fail and still reach the objective.
    pub fatal_failures: Settled<Vec<Failure>>,
}

impl Robustness {
    pub fn is_settled(&self) -> bool {
        self.fewest_terms.is_settled()
            && self.fewest_terms_to_graduate.is_settled()
            && self.essential.is_settled()
            && self.margin.is_settled()
            && self.forgetting.is_settled()
            && self.fatal_failures.is_settled()
    }

    /// Lost credits alone do not count.
    pub fn fatal_failure_count(&self) -> Settled<usize> {
        self.fatal_failures.map(|failures| failures.iter().filter(|failure| !failure.only_for_credits).count())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Failure {
    pub course: CourseIndex,
    pub term: Term,
    /// The objective could still be met, but the program's total credits could not.
    pub only_for_credits: bool,
}

/// `plan` must solve the problem. The time limit of `options` covers all of it.
pub fn robustness(problem: &Problem, plan: &Schedule, options: &Options, monitor: &Monitor) -> Robustness {
    let mut probe = Probe { problem, plan, judge: Judge::new(options, monitor), is_exact: true };
    let own = Problem { total_credits: Credits::ZERO, program: Demands::default(), ..problem.clone() };
    Robustness {
        fewest_terms: probe.settle(|probe| probe.fewest_terms(&own)),
        fewest_terms_to_graduate: probe.settle(|probe| probe.fewest_terms(problem)),
        essential: probe.settle(Probe::essential),
        margin: probe.settle(Probe::margin),
        forgetting: probe.settle(Probe::forgetting),
        fatal_failures: probe.settle(Probe::fatal_failures),
    }
}

/// Only the essential courses and the best margin, which take a fraction of the time.
pub fn essentials_and_margin(
    problem: &Problem,
    plan: &Schedule,
    options: &Options,
    monitor: &Monitor,
) -> (Settled<Vec<CourseIndex>>, Settled<Option<Level>>) {
    let mut probe = Probe { problem, plan, judge: Judge::new(options, monitor), is_exact: true };
    let margin = probe.settle(Probe::margin);
    (probe.settle(Probe::essential), margin)
}

struct Probe<'a> {
    problem: &'a Problem,
    plan: &'a Schedule,
    judge: Judge<'a>,
    /// False once a question about the figure in hand has gone undecided.
    is_exact: bool,
}

impl Probe<'_> {
    fn settle<T>(&mut self, measure: impl FnOnce(&mut Self) -> T) -> Settled<T> {
        self.is_exact = true;
        let value = measure(self);
        Settled::when(self.is_exact, value)
    }

    fn ask(&mut self, problem: &Problem, plan: &mut Option<Schedule>) -> Verdict {
        let verdict = if self.judge.is_spent() { Verdict::Unknown } else { self.judge.verdict_from(problem, plan) };
        self.is_exact &= verdict != Verdict::Unknown;
        verdict
    }

    /// A shorter program can work where a longer one does not, so each length is tried.
    fn fewest_terms(&mut self, problem: &Problem) -> usize {
        let all = problem.terms().len();
        let works = |&count: &usize| {
            let shorter = Problem { last: Term::new(problem.done.number() + count), ..problem.clone() };
            self.ask(&shorter, &mut None) == Verdict::Reachable
        };
        (0..all).find(works).unwrap_or(all)
    }

    fn essential(&mut self) -> Vec<CourseIndex> {
        let mut problem = self.problem.clone();
        let mut suspects: Vec<CourseIndex> = self.plan.placements(problem.terms()).map(|(_, course)| course).collect();
        let mut seen = foldhash::HashSet::default();
        suspects.retain(|&course| seen.insert(course));
        let (mut essential, mut plan) = (Vec::new(), Some(self.plan.clone()));
        let mandatory = problem.mandatory();
        while let Some(course) = suspects.pop() {
            let hold = std::mem::replace(&mut problem.courses[course].hold, Hold::Avoided);
            let verdict =
                if mandatory.contains(&course) { Verdict::Unreachable } else { self.ask(&problem, &mut plan) };
            match (verdict, &plan) {
                (Verdict::Unreachable, _) => essential.push(course),
                (Verdict::Reachable, Some(plan)) => {
                    suspects.retain(|&suspect| !plan.starts_of(suspect, problem.terms()).is_empty());
                }
                _ => {}
            }
            problem.courses[course].hold = hold;
        }
        essential.reverse();
        essential
    }

    /// How many of `steps` steps, each of which `harder` makes harder than the last, still leave the objective reachable.
    fn furthest(&mut self, steps: usize, harder: impl Fn(&mut Problem, usize)) -> usize {
        let mut plan = Some(self.plan.clone());
        // `least_step` wants the steps that work to come last, so they are counted down from the hardest.
        let eased = least_step(steps + 1, |eased| {
            let mut problem = self.problem.clone();
            harder(&mut problem, steps - eased);
            self.ask(&problem, &mut plan) == Verdict::Reachable
        });
        steps - eased
    }

    fn margin(&mut self) -> Option<Level> {
        let room = Level::FULL - self.problem.goals.iter().map(|goal| goal.level).max()?;
        let raise = |problem: &mut Problem, percent: usize| {
            problem.goals.iter_mut().for_each(|goal| goal.level += Level::from_percent(percent as i32));
        };
        Some(Level::from_percent(self.furthest(room.percent() as usize, raise) as i32))
    }

    fn forgetting(&mut self) -> f64 {
        let factor = |steps: usize| 1.0 + steps as f64 * FORGETTING_STEP;
        let quicken = |problem: &mut Problem, steps| {
            problem.curves.iter_mut().for_each(|curve| *curve = curve.faster(factor(steps)))
        };
        factor(self.furthest(((FASTEST_FORGETTING - 1.0) / FORGETTING_STEP).round() as usize, quicken))
    }

    fn fatal_failures(&mut self) -> Vec<Failure> {
        let mut failures = Vec::new();
        for (term, course) in self.plan.placements(self.problem.terms()) {
            let mut rest = after_failing(self.problem, self.plan, course, term);
            if self.ask(&rest, &mut Some(self.plan.clone())) == Verdict::Unreachable {
                let had_total = std::mem::take(&mut rest.total_credits) > Credits::ZERO;
                let only_for_credits = had_total && self.ask(&rest, &mut Some(self.plan.clone())) == Verdict::Reachable;
                failures.push(Failure { course, term, only_for_credits });
            }
        }
        failures.dedup();
        failures
    }
}

/// What is left to plan for a student who follows the plan until the take that starts in `term` ends, and fails it.
fn after_failing(problem: &Problem, plan: &Schedule, failed: CourseIndex, term: Term) -> Problem {
    let mut passed = plan.clone();
    passed.remove_take(term, failed);
    problem.continued(&passed, problem.courses[failed].span(term).end)
}

/// One way in which an objective can be harder than another.
struct Hardness {
    /// More is harder.
    measure: fn(&Robustness) -> Settled<f64>,
    /// How far past the median counts.
    gap: f64,
    words: &'static str,
}

const HARDNESS: [Hardness; 5] = [
    Hardness { measure: |own| own.fewest_terms.map(|&terms| terms as f64), gap: 1.0, words: "takes more terms" },
    Hardness {
        measure: |own| own.essential.map(|courses| courses.len() as f64),
        gap: 3.0,
        words: "has more essential courses",
    },
    Hardness {
        measure: |own| own.margin.map(|margin| -margin.map_or(100.0, Level::percent)),
        gap: 8.0,
        words: "leaves less margin",
    },
    Hardness { measure: |own| own.forgetting.map(|factor| -factor.ln()), gap: 0.3, words: "allows less forgetting" },
    Hardness {
        measure: |own| own.fatal_failure_count().map(|&count| count as f64),
        gap: 3.0,
        words: "allows fewer failed courses",
    },
];

/// For each objective of one profile, the ways in which it is much harder than the typical one.
/// Two or more make it stand out; fewer give an empty list. Only settled figures are compared.
pub fn much_harder(all: &[&Robustness]) -> Vec<Vec<&'static str>> {
    let mut ways = vec![Vec::new(); all.len()];
    for Hardness { measure, gap, words } in HARDNESS {
        let values: Vec<Option<f64>> = all.iter().map(|own| measure(own).exact().copied()).collect();
        let mut sorted: Vec<f64> = values.iter().flatten().copied().collect();
        sorted.sort_by(f64::total_cmp);
        let Some(median) = sorted.get(sorted.len() / 2) else { continue };
        for (value, ways) in values.into_iter().zip(&mut ways) {
            if value.is_some_and(|value| value >= median + gap) {
                ways.push(words);
            }
        }
    }
    ways.iter_mut().filter(|ways| ways.len() < 2).for_each(Vec::clear);
    ways
}
