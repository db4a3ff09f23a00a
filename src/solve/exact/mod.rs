//! The exact engine: clause learning on Pumpkin. Given time, it finds a plan or proves that none exists.

mod branching;
mod mastery;
mod model;

use pumpkin_conflict_resolvers::resolvers::ResolutionResolver;
use pumpkin_core::{
    predicate,
    results::{ProblemSolution, SatisfactionResult},
    variables::DomainId,
};

use self::{
    branching::Branching,
    model::{Model, domain},
};
use super::{Bound, Budget};
use crate::{
    catalog::{Level, Term},
    problem::{Problem, Schedule},
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Found(Schedule),
    /// Proven.
    None,
    Undecided,
}

/// Keeps what it has learnt from one call of [`Engine::run`] to the next.
pub struct Engine<'a> {
    model: Model<'a>,
    brancher: Branching,
    resolver: ResolutionResolver,
}

impl<'a> Engine<'a> {
    /// Searches among valid plans, near `hint` first. `None` if the budget ran out.
    pub fn new(problem: &'a Problem, bound: &'a Bound, hint: Option<&Schedule>, budget: Budget) -> Option<Self> {
        let model = Model::new(problem, bound, budget)?;
        let hinted = hint.into_iter().flat_map(|hint| hint.placements(problem.terms()));
        let wanted = hinted.filter_map(|(term, course)| model.placement(course, term)).collect();
        Some(Self { model, brancher: Branching::new(wanted), resolver: ResolutionResolver::default() })
    }

    /// From now on, only plans that reach the objective.
    pub fn demand_objective(&mut self) {
        for (goal, level) in self.model.problem.goals.iter().zip(self.model.reached.clone()) {
            self.model.add_clause(vec![predicate![level >= goal.level.raw()]]);
        }
    }

    /// From now on, only plans that pass `reached` in some goal and may have a smaller sum of
    /// shortfalls than `shortfall`. The sum is rounded in the plans' favour, so callers compare.
    pub fn demand_closer(&mut self, reached: &[Level], shortfall: f64) {
        let (goals, levels) = (&self.model.problem.goals, self.model.reached.clone());
        let higher = levels.iter().zip(reached).map(|(&level, reached)| predicate![level >= reached.raw() + 1]);
        let scale = f64::from(i32::MAX / 8) / goals.len().max(1) as f64;
        let weights = goals.iter().map(|goal| (scale / f64::from(goal.level.raw().max(1))) as i64);
        let full: i64 = weights.clone().zip(goals).map(|(weight, goal)| weight * i64::from(goal.level.raw())).sum();
        let terms: Vec<_> = weights.zip(&levels).map(|(weight, &level)| (-weight, level)).collect();
        self.model.add_clause(higher.collect());
        self.model.add_at_most(&terms, (shortfall * scale).ceil() as i64 - full);
    }

    /// From now on, only plans in which at most `most` courses stand elsewhere than in `original`.
    pub fn demand_few_changes(&mut self, original: &[Option<Term>], most: usize) {
        let mut room = most as i64;
        let mut terms = Vec::new();
        for (course, &term) in original.iter().enumerate() {
            match term {
                None => terms.extend(self.model.taken[course].map(|taken| (1, domain(taken)))),
                Some(_) if self.model.problem.courses[course].completed => {}
                Some(term) => {
                    room -= 1;
                    terms.extend(self.model.placement(course, term).map(|kept| (-1, kept)));
                }
            }
        }
        self.model.add_at_most(&terms, room);
    }

    /// Searches on until the budget is spent.
    pub fn run(&mut self, budget: Budget) -> Answer {
        loop {
            match self.search(budget) {
                Answer::Found(plan) if !self.model.is_tight && !self.model.problem.score(&plan).is_valid() => {
                    self.model.forbid(&plan)
                }
                answer => return answer,
            }
        }
    }

    fn search(&mut self, budget: Budget) -> Answer {
        let model = &mut self.model;
        if model.contradicted {
            return Answer::None;
        }
        let mut limit = self.brancher.limit(budget);
        match model.solver.satisfy(&mut self.brancher, &mut limit, &mut self.resolver) {
            SatisfactionResult::Satisfiable(found) => {
                let solution = found.solution();
                let placed = model.placements.iter().enumerate().flat_map(|(course, placements)| {
                    let chosen = placements.iter().filter(|(_, placed)| solution.get_literal_value(*placed));
                    chosen.map(move |&(term, _)| (term, course))
                });
                Answer::Found(Schedule::from_placements(model.problem.last, placed))
            }
            SatisfactionResult::Unsatisfiable(..) => {
                model.contradicted = true;
                Answer::None
            }
            SatisfactionResult::Unknown(..) => Answer::Undecided,
        }
    }
}

impl Model<'_> {
    fn placement(&self, course: usize, term: Term) -> Option<DomainId> {
        self.placements[course].iter().find(|(own, _)| *own == term).map(|&(_, placed)| domain(placed))
    }

    fn forbid(&mut self, schedule: &Schedule) {
        let differs = self.placements.iter().enumerate().flat_map(|(course, placements)| {
            placements.iter().map(move |&(term, placed)| {
                if schedule.courses(term).contains(&course) {
                    placed.get_false_predicate()
                } else {
                    placed.get_true_predicate()
                }
            })
        });
        self.add_clause(differs.collect());
    }
}
