//! What the students of one objective and profile must take, and some ways in which they may choose the rest.

use std::time::Duration;

use typed_index_collections::TiVec;

use crate::{
    catalog::{Catalog, CourseIndex, Term, TermSet},
    problem::{Case, Problem, Schedule},
    solve::{Monitor, Options, Outcome, Verdict, solve},
};

/// Students are dealt over this many different plans, so that one plan's filler does not look popular.
const PLANS: usize = 8;
/// For each of the many small questions.
const QUESTION_LIMIT: Duration = Duration::from_secs(1);

/// From the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    Free,
    /// Time ran out on whether every plan has the course. It is counted as free.
    NotSettled,
    Movable,
    /// Every plan starts the course in this term.
    Fixed(Term),
}

pub struct Route {
    pub problem: Problem,
    pub students: usize,
    /// At least one.
    pub plans: Vec<Schedule>,
    pub needs: TiVec<CourseIndex, Need>,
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
        closed: &[(Term, CourseIndex)],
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
fn needs(problem: &Problem, plans: &[Schedule], monitor: &Monitor) -> TiVec<CourseIndex, Need> {
    let mut needs: TiVec<CourseIndex, Need> = vec![Need::Free; problem.courses.len()].into();
    let mut known = plans.to_vec();
    let mut narrowed = problem.clone();
    for (term, course) in plans[0].placements(problem.terms()) {
        let offered = problem.courses[course].offered;
        let mut elsewhere = offered;
        elsewhere.remove(term);
        for (need, open) in [(Need::Movable, TermSet::EMPTY), (Need::Fixed(term), elsewhere)] {
            if known.iter().any(|plan| plan.starts_of(course, problem.terms().without(open)).is_empty()) {
                break;
            }
            narrowed.courses[course].offered = open;
            let outcome = ask(&narrowed, Some(&plans[0]), 0, monitor);
            known.extend(outcome.schedule);
            if outcome.verdict == Verdict::Unknown {
                needs[course] = needs[course].max(Need::NotSettled);
            }
            if outcome.verdict != Verdict::Unreachable {
                break;
            }
            needs[course] = need.max(needs[course]);
        }
        narrowed.courses[course].offered = offered;
    }
    needs
}
