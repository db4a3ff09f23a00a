//! What the students of one objective and profile must take, and some ways in which they may choose the rest.

use std::time::Duration;

use crate::{
    catalog::{Catalog, Term, TermSet},
    problem::{Case, Problem, Schedule},
    solve::{Monitor, Options, Outcome, Verdict, solve},
};

/// Students are dealt over this many different plans, so that one plan's filler does not look popular.
const PLANS: usize = 8;
/// For each of the many small questions. One that runs out of time leaves a course counted as free.
const QUESTION_LIMIT: Duration = Duration::from_secs(1);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    Fixed,
    Movable,
    Free,
}

pub struct Route {
    pub problem: Problem,
    pub students: usize,
    /// At least one.
    pub plans: Vec<Schedule>,
    /// For each course.
    pub needs: Vec<Need>,
}

impl Route {
    pub fn explore(catalog: &Catalog, case: &Case, students: usize, monitor: &Monitor) -> Result<Self, Verdict> {
        let problem = Problem::compile(catalog, case).map_err(|_| Verdict::Unknown)?;
        let first = solve(&problem, &Options { threads: 1, ..Options::default() }, &monitor.quiet());
        let plan = first.schedule.filter(|_| first.verdict == Verdict::Reachable).ok_or(first.verdict)?;
        let others = (1..PLANS.min(students) as u64).filter_map(|seed| ask(&problem, None, seed, monitor).schedule);
        let plans: Vec<Schedule> = [plan].into_iter().chain(others).collect();
        Ok(Self { needs: needs(&problem, &plans, monitor), problem, students, plans })
    }

    /// A plan that uses none of the closed offerings, and stays near `start`.
    pub fn plan_without(
        &self,
        closed: &[(Term, usize)],
        start: &Schedule,
        seed: u64,
        monitor: &Monitor,
    ) -> Option<Schedule> {
        let mut problem = self.problem.clone();
        closed.iter().for_each(|&(term, course)| problem.courses[course].offered.remove(term));
        ask(&problem, Some(start), seed, monitor).schedule
    }
}

fn ask(problem: &Problem, start: Option<&Schedule>, seed: u64, monitor: &Monitor) -> Outcome {
    if monitor.is_cancelled() {
        return Outcome::UNKNOWN;
    }
    let options = Options { threads: 1, time_limit: QUESTION_LIMIT, seed, start: start.cloned(), ..Options::default() };
    solve(problem, &options, &monitor.quiet())
}

/// A course is forced only by a proof that no plan does without it. Each plan found clears all that it lacks.
fn needs(problem: &Problem, plans: &[Schedule], monitor: &Monitor) -> Vec<Need> {
    let mut needs = vec![Need::Free; problem.courses.len()];
    let mut known: Vec<Vec<Option<Term>>> = plans.iter().map(|plan| problem.first_terms(plan)).collect();
    let mut narrowed = problem.clone();
    for (term, course) in plans[0].placements(problem.terms()) {
        let offered = problem.courses[course].offered;
        let mut elsewhere = offered;
        elsewhere.remove(term);
        for (need, open) in [(Need::Movable, TermSet::EMPTY), (Need::Fixed, elsewhere)] {
            if known.iter().any(|terms| terms[course].is_none_or(|taken| open.contains(taken))) {
                break;
            }
            narrowed.courses[course].offered = open;
            let outcome = ask(&narrowed, Some(&plans[0]), 0, monitor);
            known.extend(outcome.schedule.map(|plan| problem.first_terms(&plan)));
            if outcome.verdict != Verdict::Unreachable {
                break;
            }
            needs[course] = need;
        }
        narrowed.courses[course].offered = offered;
    }
    needs
}
