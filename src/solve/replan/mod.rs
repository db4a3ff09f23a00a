//! Planning again for a student who has failed a course: the earliest finish, with few changes.
//!
//! A simulation does this thousands of times, and must give the same result on any machine. So the cheapest means
//! come first, every search is limited by steps, and nothing here reads the clock or starts a thread.

mod floor;
mod shift;
#[cfg(test)]
mod tests;

use std::{sync::atomic::AtomicU64, time::Duration};

use self::{
    floor::earliest_conceivable_finish,
    shift::{Pace, shift},
};
use super::{
    Bound, Budget, Monitor,
    exact::{Answer, Engine},
    repair::take_back,
    search::{Search, starts_by_take},
};
use crate::{
    catalog::Term,
    problem::{Problem, Schedule},
};

/// For each finish that the bound leaves open.
const SEARCH_STEPS: u64 = 250;
/// Before a student is given up as unsettled.
const LAST_RESORT_STEPS: u64 = 3_000;
/// With no more takes than this to choose from, the exact engine is as quick as local search.
const FEW_TAKES: usize = 12;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Replanned {
    Found(NewPlan),
    /// Proven: no plan succeeds in the terms that are left.
    Impossible,
    /// No plan was found, and none was ruled out.
    Unsettled,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NewPlan {
    /// The scorer has accepted it, for a program that ends with `finish`.
    pub schedule: Schedule,
    pub finish: Term,
    /// Whether every earlier finish that was asked about is ruled out.
    pub is_earliest: bool,
}

/// The plan that succeeds soonest, from `not_before` to the problem's last term, and stays near `wanted`.
/// The levels are read when the plan ends. The problem must have no minimum loads.
pub fn replan(problem: &mut Problem, wanted: &Schedule, not_before: Term, monitor: &Monitor) -> Replanned {
    let last = problem.last;
    let replanned = Replanner { problem, wanted, last, monitor }.run(not_before);
    problem.last = last;
    replanned
}

impl Problem {
    /// The term in which the last take ends, those that are still running included.
    pub fn finish_of(&self, schedule: &Schedule) -> Term {
        let running = self.courses.iter().flat_map(|course| &course.earlier).map(|span| span.end);
        let planned = schedule.placements(self.terms()).map(|(term, course)| self.courses[course].span(term).end);
        running.chain(planned).fold(self.done, Term::max)
    }
}

struct Replanner<'a> {
    /// Its last term is moved to each finish that is tried.
    problem: &'a mut Problem,
    wanted: &'a Schedule,
    last: Term,
    monitor: &'a Monitor,
}

impl Replanner<'_> {
    fn run(&mut self, not_before: Term) -> Replanned {
        let Some(floor) = earliest_conceivable_finish(self.problem) else { return Replanned::Impossible };
        let floor = floor.max(not_before);
        let as_planned = shift(self.problem, self.wanted, Pace::AsPlanned);
        let mut best = self.checked(as_planned.clone());
        if best.as_ref().is_none_or(|plan| plan.finish > floor) {
            let soonest = self.checked(shift(self.problem, self.wanted, Pace::Soonest));
            best = best.into_iter().chain(soonest).min_by_key(|plan| plan.finish);
        }

        let too_late = best.as_ref().map_or(self.last.next(), |plan| plan.finish);
        let mut is_earliest = true;
        for finish in (floor.number()..too_late.number()).map(Term::new) {
            // Without levels, more time never hurts. So the last finish decides whether the student graduates.
            let is_last_resort = finish == self.last && self.problem.goals.is_empty();
            match self.solve_by(finish, &as_planned, is_last_resort) {
                Answer::Found(schedule) => match self.checked(schedule) {
                    Some(plan) => return Replanned::Found(NewPlan { is_earliest, ..plan }),
                    None => is_earliest = false,
                },
                Answer::Impossible if is_last_resort => return Replanned::Impossible,
                Answer::Impossible => {}
                Answer::Undecided => is_earliest = false,
            }
        }
        match best {
            Some(plan) => Replanned::Found(NewPlan { is_earliest, ..plan }),
            None if is_earliest => Replanned::Impossible,
            None => Replanned::Unsettled,
        }
    }

    /// The schedule as a plan, if the scorer accepts it.
    fn checked(&mut self, schedule: Schedule) -> Option<NewPlan> {
        self.problem.last = self.last;
        let finish = self.problem.finish_of(&schedule);
        self.problem.last = finish.min(self.last);
        let is_solved = self.problem.is_solved_by(&schedule);
        self.problem.last = self.last;
        is_solved.then_some(NewPlan { schedule, finish, is_earliest: true })
    }

    fn solve_by(&mut self, finish: Term, start: &Schedule, is_last_resort: bool) -> Answer {
        self.problem.last = finish;
        let problem = &*self.problem;
        if finish == problem.done {
            let nothing = Schedule::empty(finish);
            return if problem.is_solved_by(&nothing) { Answer::Found(nothing) } else { Answer::Impossible };
        }
        let bound = Bound::new(problem);
        if bound.refute(problem).is_some() {
            return Answer::Impossible;
        }

        let unhurried = Budget::new(self.monitor, Duration::MAX);
        let mut search = Search::new(problem, &bound, Some(start), 0);
        if !search.run(if is_last_resort { LAST_RESORT_STEPS } else { SEARCH_STEPS }, unhurried) {
            let open_takes = bound.constraints.takes.iter_enumerated();
            let open_takes = open_takes.filter(|&(index, take)| !take.is_earlier && !bound.starts(index).is_empty());
            if !is_last_resort && open_takes.count() > FEW_TAKES {
                return Answer::Undecided;
            }
            return solve_exactly(problem, &bound, start, unhurried);
        }
        take_back(&mut search, &starts_by_take(problem, &bound.constraints, self.wanted));
        Answer::Found(search.ledger.schedule())
    }
}

fn solve_exactly(problem: &Problem, bound: &Bound, hint: &Schedule, budget: Budget) -> Answer {
    let Some(mut engine) = Engine::new(problem, bound, Some(hint), budget) else { return Answer::Undecided };
    engine.demand_objective();
    engine.run(budget.counting_down(&AtomicU64::new(LAST_RESORT_STEPS)))
}
