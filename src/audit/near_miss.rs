//! What is known where the verdict is not: how near to every level a valid plan comes.

use std::time::Duration;

use super::Judge;
use crate::{
    catalog::Level,
    problem::{Problem, Schedule, counted},
    solve::{Budget, Method, Monitor, Options, Outcome, Verdict, solve},
};

/// A valid plan that falls short of the objective.
#[derive(Clone, Debug, PartialEq)]
pub struct NearMiss {
    pub plan: Schedule,
    /// The widest gap to a level, in points, rounded up.
    pub points: usize,
}

impl NearMiss {
    fn new(problem: &Problem, plan: Schedule) -> Self {
        let trajectory = problem.score(&plan).trajectory;
        let gaps = problem.goals.iter().map(|goal| goal.level - trajectory.level(goal.item, problem.last));
        Self { points: gaps.fold(Level::ZERO, Level::max).percent().ceil() as usize, plan }
    }

    /// What an `unknown` verdict goes on to say.
    pub fn in_words(near_miss: Option<&Self>) -> String {
        match near_miss {
            Some(Self { points, .. }) => format!("A plan comes within {} of every level.", counted(*points, "point")),
            None => "No plan that keeps every rule was found, even with the levels left aside.".into(),
        }
    }
}

/// Solves the problem. If it is still open with a tenth of the time left, that tenth goes to a near miss.
pub fn solve_or_come_near(problem: &Problem, options: &Options, monitor: &Monitor) -> (Outcome, Option<NearMiss>) {
    if options.method != Method::Auto || options.closest || problem.goals.is_empty() {
        return (solve(problem, options, monitor), None);
    }
    let budget = Budget::new(monitor, options.time_limit);
    let within = |time_limit: Duration| Options { time_limit, ..options.clone() };
    let outcome = solve(problem, &within(options.time_limit / 10 * 9), monitor);
    if outcome.verdict != Verdict::Unknown {
        return (outcome, None);
    }
    monitor.report("Looking for a plan that comes near", None);
    let judge = Judge::new(&within(budget.remaining().max(options.time_limit / 10)), monitor);
    come_near(problem, options.start.as_ref(), &judge)
}

/// Lowers all levels by as few points as it can. The easier questions may still settle the verdict.
pub(super) fn come_near(problem: &Problem, start: Option<&Schedule>, judge: &Judge) -> (Outcome, Option<NearMiss>) {
    let mut best: Option<NearMiss> = None;
    // A search by halves. The first question lowers every level to nothing.
    let mut points = 100;
    // No plan was found with the levels lowered by fewer points than this.
    let mut fewest_open = 0;
    while !judge.is_spent() {
        let start = best.as_ref().map(|best| &best.plan).or(start);
        let share = if best.is_none() { 1.0 } else { 0.3 };
        let outcome = judge.share(share).patient().solve(&lowered(problem, points), start);
        match (outcome.verdict, outcome.schedule) {
            (Verdict::Unreachable, _) => return (Outcome::UNREACHABLE, None),
            (Verdict::Reachable, Some(plan)) if problem.is_solved_by(&plan) => {
                return (Outcome::checked(problem, plan), None);
            }
            (Verdict::Reachable, Some(plan)) => best = Some(NearMiss::new(problem, plan)),
            _ => fewest_open = points + 1,
        }
        match &best {
            Some(best) if fewest_open < best.points => points = fewest_open.midpoint(best.points),
            _ => break,
        }
    }
    (Outcome::UNKNOWN, best)
}

fn lowered(problem: &Problem, points: usize) -> Problem {
    let mut lowered = problem.clone();
    lowered.goals.iter_mut().for_each(|goal| goal.level = goal.level - Level::from_percent(points as i32));
    lowered.goals.retain(|goal| goal.level > Level::ZERO);
    lowered
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::testing::{first_case, is_reachable, random_catalog};

    #[test]
    fn with_time_enough_the_easier_questions_lead_to_the_true_verdict() {
        let (options, monitor) =
            (Options { threads: 1, time_limit: Duration::from_secs(600), ..Options::default() }, Monitor::default());
        for (seed, catalog) in (0..80).map(|seed| (seed, random_catalog(seed))) {
            let problem = Problem::compile(&catalog, &first_case(&catalog)).unwrap();
            if problem.courses.len() <= 5 {
                let expected = if is_reachable(&problem) { Verdict::Reachable } else { Verdict::Unreachable };
                assert_eq!(
                    come_near(&problem, None, &Judge::new(&options, &monitor)).0.verdict,
                    expected,
                    "seed {seed}"
                );
            }
        }
    }

    #[test]
    fn the_widest_gap_is_rounded_up() {
        let catalog = crate::formats::yaml::parse(
            "format: 1\nprogram: {terms: 1}\nknowledge: [{id: a}, {id: b}]
courses: [{id: A, credits: 1, teaches: {a: 0.489, b: 0.495}}]
objectives: [{id: o, requires: {a: 0.5, b: 0.5}}]",
        )
        .unwrap();
        let problem = Problem::compile(&catalog, &first_case(&catalog)).unwrap();
        let near_miss = NearMiss::new(&problem, Schedule::from_ids(&catalog, &[vec!["A".into()]]));
        assert_eq!(NearMiss::in_words(Some(&near_miss)), "A plan comes within 2 points of every level.");
    }
}
