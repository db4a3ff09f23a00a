//! The exact engine: clause learning on Pumpkin. Given time, it finds a plan or proves that none exists.

mod mastery;
mod model;

use pumpkin_conflict_resolvers::resolvers::ResolutionResolver;
use pumpkin_core::{
    branching::{Brancher, BrancherEvent, SelectionContext, branchers::autonomous_search::AutonomousSearch},
    predicate,
    predicates::Predicate,
    results::{ProblemSolution, SatisfactionResult},
    termination::TerminationCondition,
    variables::DomainId,
};

use self::model::{Model, domain};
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
    brancher: AutonomousSearch<Fallback>,
    resolver: ResolutionResolver,
}

impl<'a> Engine<'a> {
    /// Searches among valid plans, near `hint` first. `None` if the budget ran out.
    pub fn new(problem: &'a Problem, bound: &'a Bound, hint: Option<&Schedule>, budget: Budget) -> Option<Self> {
        let model = Model::new(problem, bound, budget)?;
        let hinted = hint.into_iter().flat_map(|hint| hint.placements(problem.terms()));
        let wanted = hinted.filter_map(|(term, course)| model.placement(course, term)).collect();
        let brancher = AutonomousSearch::new(Fallback { wanted, rest: Vec::new(), next: 0 });
        Some(Self { model, brancher, resolver: ResolutionResolver::default() })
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

    /// Searches on for at most `steps` decisions and conflicts.
    pub fn run(&mut self, steps: u64, budget: Budget) -> Answer {
        let model = &mut self.model;
        if model.contradicted {
            return Answer::None;
        }
        let mut limit = Limit { steps, budget };
        let schedule = match model.solver.satisfy(&mut self.brancher, &mut limit, &mut self.resolver) {
            SatisfactionResult::Satisfiable(found) => {
                let solution = found.solution();
                let placed = model.placements.iter().enumerate().flat_map(|(course, placements)| {
                    let chosen = placements.iter().filter(|(_, placed)| solution.get_literal_value(*placed));
                    chosen.map(move |&(term, _)| (term, course))
                });
                Schedule::from_placements(model.problem.last, placed)
            }
            SatisfactionResult::Unsatisfiable(..) => {
                model.contradicted = true;
                return Answer::None;
            }
            SatisfactionResult::Unknown(..) => return Answer::Undecided,
        };
        if model.is_tight || model.problem.score(&schedule).is_valid() {
            return Answer::Found(schedule);
        }
        model.forbid(&schedule);
        Answer::Undecided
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

struct Limit<'a> {
    steps: u64,
    budget: Budget<'a>,
}

impl TerminationCondition for Limit<'_> {
    fn should_stop(&mut self) -> bool {
        self.steps = self.steps.saturating_sub(1);
        self.steps == 0 || self.budget.is_spent()
    }
}

/// Decides what conflicts have not yet ranked: the hint's placements are taken, and all else is left low.
#[derive(Debug)]
struct Fallback {
    wanted: Vec<DomainId>,
    rest: Vec<DomainId>,
    /// Everything before this position is decided.
    next: usize,
}

impl Brancher for Fallback {
    fn next_decision(&mut self, context: &mut SelectionContext) -> Option<Predicate> {
        if self.rest.is_empty() {
            self.rest = context.get_domains().collect();
        }
        loop {
            let wanted = self.wanted.get(self.next);
            let variable = *wanted.or_else(|| self.rest.get(self.next - self.wanted.len()))?;
            if !context.is_integer_fixed(variable) {
                let least = context.lower_bound(variable);
                return Some(if wanted.is_some() { predicate![variable >= 1] } else { predicate![variable <= least] });
            }
            self.next += 1;
        }
    }

    fn synchronise(&mut self, _: &mut SelectionContext) {
        self.next = 0;
    }

    fn subscribe_to_events(&self) -> Vec<BrancherEvent> {
        vec![BrancherEvent::Synchronise]
    }
}
