//! The half of `auto` that can find plans: local search, in turns.

use super::{Bound, Budget, race::Worker, relevance::Relaxed, search::Search};
use crate::problem::{Problem, Schedule};

const STEPS_A_TURN: u64 = 250;
const STEPS_BETWEEN_REPORTS: u64 = 10_000;
/// A sketch is found in a fraction of the steps that a whole plan takes, so it gets most of them.
const SKETCHING_STEPS: u64 = 3 * STEPS_A_TURN;
/// A sketch whose terms cannot be filled in this many steps is given up.
const FILLING_STEPS: u64 = 4_000;

pub struct Finder<'a> {
    pub search: Search<'a>,
    /// A search for a sketch: a plan that reaches the objective but may leave terms too empty.
    sketching: Option<Search<'a>>,
    pub found: Option<Schedule>,
}

impl<'a> Finder<'a> {
    pub fn new(search: Search<'a>) -> Self {
        Self { search, sketching: None, found: None }
    }

    /// From now on it also looks for a sketch, and then fills its terms. Where the teachers only just fit, courses that
    /// merely fill a term are always in their way.
    pub fn also_sketch(&mut self, relaxed: &'a Relaxed, seed: u64) {
        self.sketching = Some(Search::new(&relaxed.problem, &relaxed.bound, None, seed));
    }

    pub fn sketch_and_fill(&mut self, budget: Budget) -> Option<Schedule> {
        let sketching = self.sketching.as_mut()?;
        if !sketching.run(SKETCHING_STEPS, budget) {
            return None;
        }
        let (problem, sketch) = (self.search.ledger.problem, sketching.ledger.schedule());
        if let Some(plan) = fill(problem, self.search.bound, &sketch, sketching.steps, budget) {
            return Some(plan);
        }
        // The search for a whole plan may still mend it, by giving up some of its courses.
        self.search.go_to(&sketch);
        sketching.go_to(&Schedule::empty(problem.last));
        None
    }

    fn report(&self, budget: Budget) {
        let mut progress = budget.monitor.progress();
        progress.text = format!("Searching: {} moves tried", self.search.steps);
        progress.best = self.search.nearest().cloned();
    }
}

/// Adds courses to a sketch, and moves its own, until it is a plan that breaks nothing. `None` if that does not come easily.
pub fn fill(problem: &Problem, bound: &Bound, sketch: &Schedule, seed: u64, budget: Budget) -> Option<Schedule> {
    let mut filling = Search::new(problem, bound, Some(sketch), seed);
    filling.keep_placed_takes();
    filling.run(FILLING_STEPS, budget).then(|| filling.ledger.schedule())
}

impl Worker for Finder<'_> {
    fn turn(&mut self, budget: Budget) -> bool {
        if self.search.run(STEPS_A_TURN, budget) {
            self.found = Some(self.search.ledger.schedule());
            return true;
        }
        if self.search.steps.is_multiple_of(STEPS_BETWEEN_REPORTS) {
            self.report(budget);
        }
        self.found = self.sketch_and_fill(budget);
        self.found.is_some()
    }
}
