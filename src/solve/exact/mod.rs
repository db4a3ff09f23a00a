//! The exact engine: clause learning on Pumpkin. Given time, it finds a plan or proves that none exists.

mod branching;
mod inequalities;
mod least_level;
mod mastery;
mod model;
mod sums;

use pumpkin_conflict_resolvers::resolvers::ResolutionResolver;
use pumpkin_core::{
    predicate,
    results::{ProblemSolution, SatisfactionResult},
};

use self::{branching::Branching, inequalities::domain, model::Model};
use super::{Bound, Budget, search::starts_by_take};
use crate::{
    catalog::Level,
    problem::{Problem, Schedule, signed},
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Found(Schedule),
    /// Proven: no plan keeps all that is demanded.
    Impossible,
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
        let hinted =
            hint.into_iter().flat_map(|hint| starts_by_take(problem, &bound.constraints, hint).into_iter_enumerated());
        let wanted = hinted.filter_map(|(take, term)| model.placement(take, term?)).map(domain).collect();
        Some(Self { model, brancher: Branching::new(wanted), resolver: ResolutionResolver::default() })
    }

    /// From now on, only plans that reach the objective.
    pub fn demand_objective(&mut self) {
        for (goal, level) in self.model.problem.goals.iter().zip(self.model.reached.clone()) {
            self.model.posted.add_clause(vec![predicate![level >= goal.level.raw()]]);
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
        self.model.posted.add_clause(higher.collect());
        self.model.posted.add_at_most(&terms, (shortfall * scale).ceil() as i64 - full);
    }

    /// From now on, only plans that at most `most` relocations turn `original` into.
    pub fn demand_few_changes(&mut self, original: &Schedule, most: usize) {
        let (problem, constraints) = (self.model.problem, &*self.model.bound.constraints);
        let mut room = signed(most);
        let mut terms = Vec::new();
        for course in problem.courses.keys() {
            // Each take of the original is a change unless it is kept, and so is each take beyond their number.
            let starts = original.starts_of(course, problem.terms());
            room -= signed(starts.len());
            let further = constraints.new_takes_of(course).skip(starts.len()).filter_map(|take| self.model.taken[take]);
            terms.extend(further.map(|taken| (1, domain(taken))));
            for same_term in starts.chunk_by(PartialEq::eq) {
                let there =
                    constraints.new_takes_of(course).filter_map(|take| self.model.placement(take, same_term[0]));
                let mut at_most_there: Vec<_> = there.map(|placed| (-1, domain(placed))).collect();
                let kept = self.model.posted.new_variable(same_term.len() as i32);
                at_most_there.push((1, kept));
                self.model.posted.add_at_most(&at_most_there, 0);
                terms.push((-1, kept));
            }
        }
        self.model.posted.add_at_most(&terms, room);
    }

    /// Searches on until the budget is spent.
    pub fn run(&mut self, budget: Budget) -> Answer {
        loop {
            match self.search(budget) {
                Answer::Found(plan) if !self.model.posted.is_tight && !self.model.problem.score(&plan).is_valid() => {
                    self.model.forbid(&plan)
                }
                answer => return answer,
            }
        }
    }

    fn search(&mut self, budget: Budget) -> Answer {
        let model = &mut self.model;
        if model.posted.contradicted {
            return Answer::Impossible;
        }
        let mut limit = self.brancher.limit(budget);
        match model.posted.solver.satisfy(&mut self.brancher, &mut limit, &mut self.resolver) {
            SatisfactionResult::Satisfiable(found) => {
                let solution = found.solution();
                let placed = model.placements.iter_enumerated().flat_map(|(take, placements)| {
                    let course = model.bound.constraints.takes[take].course;
                    let chosen = placements.iter().filter(|(_, placed)| solution.get_literal_value(*placed));
                    chosen.map(move |&(term, _)| (term, course))
                });
                Answer::Found(Schedule::from_placements(model.problem.last, placed))
            }
            SatisfactionResult::Unsatisfiable(..) => {
                model.posted.contradicted = true;
                Answer::Impossible
            }
            SatisfactionResult::Unknown(..) => Answer::Undecided,
        }
    }
}

impl Model<'_> {
    fn forbid(&mut self, schedule: &Schedule) {
        let starts = starts_by_take(self.problem, &self.bound.constraints, schedule);
        let differs = self.placements.iter().zip(starts).flat_map(|(placements, start)| {
            placements.iter().map(move |&(term, placed)| {
                if start == Some(term) { placed.get_false_predicate() } else { placed.get_true_predicate() }
            })
        });
        self.posted.add_clause(differs.collect());
    }
}
