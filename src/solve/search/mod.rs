//! Weighted local search: pick a broken rule, make the best move that helps it, and give the rule
//! more weight when no move is a gain. It finds plans, and proves nothing.

mod anneal;
mod ledger;
mod moves;
mod rules;

pub use anneal::{Cooling, anneal};
use fastrand::Rng;
pub use ledger::{ABSENT, Ledger, Slot};
pub use moves::{Move, Moves};
pub use rules::{Rule, Scope};

use super::{Bound, Budget};
use crate::problem::{Problem, Schedule};

const FIRST_WEIGHT: u32 = 16;
/// When a weight passes this, all are halved, so that old lessons give way to new ones.
const HEAVIEST_WEIGHT: u32 = 1_000;
/// Keeping the nearest plan costs time, and nobody looks at it before this many steps.
const QUIET_STEPS: u64 = 2_000;

pub struct Search<'a> {
    pub ledger: Ledger<'a>,
    pub moves: Moves,
    bound: &'a Bound,
    random: Rng,
    weights: Vec<u32>,
    /// By course: the step from which it may move again.
    rests_until: Vec<u64>,
    pub steps: u64,
    candidates: Vec<Move>,
    /// The plan that broke the fewest rules, and how many.
    nearest: (usize, Schedule),
}

impl<'a> Search<'a> {
    /// The bound must not have refuted the program.
    pub fn new(problem: &'a Problem, bound: &'a Bound, start: Option<&Schedule>, seed: u64) -> Self {
        let ledger = Ledger::new(problem, |course| !bound.possible(course).is_empty());
        let mut search = Self {
            weights: vec![FIRST_WEIGHT; ledger.rules.all.len()],
            rests_until: vec![0; problem.courses.len()],
            ledger,
            moves: Moves::new(problem, |course| bound.possible(course), &problem.mandatory()),
            bound,
            random: Rng::with_seed(seed),
            steps: 0,
            candidates: Vec::new(),
            nearest: (usize::MAX, Schedule::empty(problem.last)),
        };
        search.go_to(start.unwrap_or(&Schedule::empty(problem.last)));
        search
    }

    /// Takes up a plan, less its impossible placements and with every mandatory course.
    pub fn go_to(&mut self, schedule: &Schedule) {
        let problem = self.ledger.problem;
        for (course, term) in problem.first_terms(schedule).into_iter().enumerate() {
            if !problem.courses[course].completed {
                self.ledger.place(course, self.moves.nearest_slot(course, term));
            }
        }
    }

    pub fn forget_weights(&mut self) {
        self.weights.fill(FIRST_WEIGHT);
    }

    pub fn nearest(&self) -> &Schedule {
        &self.nearest.1
    }

    /// Searches on for at most `steps`. True if the ledger's plan then breaks no rule.
    pub fn run(&mut self, steps: u64, budget: Budget) -> bool {
        for step in 0..steps {
            if self.ledger.broken().is_empty() || step % 32 == 31 && budget.is_spent() {
                break;
            }
            self.step();
            if self.steps > QUIET_STEPS && self.ledger.broken().len() < self.nearest.0 {
                self.nearest = (self.ledger.broken().len(), self.ledger.schedule());
            }
        }
        self.ledger.broken().is_empty()
    }

    fn step(&mut self) {
        self.steps += 1;
        let broken = self.ledger.broken();
        let rule = broken[self.random.usize(..broken.len())] as usize;
        // Filling terms is easy at first; only a search that goes on needs a wide look.
        let sample = if self.steps < 300 { 12 } else { 40 };
        self.moves.mending(&self.ledger, self.bound, rule, &mut self.random, &mut self.candidates, sample);
        let mut best: Option<((i64, u64), Move)> = None;
        for &candidate in &self.candidates {
            let rests_until = self.rests_until[candidate.course];
            if rests_until <= self.steps {
                let rank = (self.ledger.cost_of(candidate.course, candidate.to, &self.weights), rests_until);
                if best.is_none_or(|(best, _)| rank < best) {
                    best = Some((rank, candidate));
                }
            }
        }
        if best.is_none_or(|((cost, _), _)| cost >= 0) {
            self.weights[rule] += 1;
            if self.weights[rule] > HEAVIEST_WEIGHT {
                self.weights.iter_mut().for_each(|weight| *weight = (*weight / 2).max(FIRST_WEIGHT));
            }
        }
        if let Some((_, Move { course, to })) = best {
            self.ledger.place(course, to);
            self.rests_until[course] = self.steps + self.random.u64(2..=3);
        }
    }
}
