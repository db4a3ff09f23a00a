//! Weighted local search: pick a broken constraint, make the best move that helps it, and give the constraint
//! more weight when no move is a gain. It finds plans, and proves nothing.

mod anneal;
mod distances;
mod ledger;
mod links;
mod mastery;
mod mending;
mod moves;
mod positions;

pub use anneal::{Cooling, anneal};
pub use ledger::Ledger;
pub use moves::{Move, Moves};
pub use positions::{ABSENT, Slot};
use rand::{RngExt, SeedableRng};
use typed_index_collections::TiVec;

use self::mending::Mending;
use super::{Bound, Budget};
use crate::{
    catalog::Term,
    problem::{
        Problem, Rule, Schedule,
        constraints::{ConstraintIndex, Constraints, TakeIndex},
    },
};

/// Quick, and the same for a seed on every system.
pub type Random = rand::rngs::Xoshiro256PlusPlus;

const FIRST_WEIGHT: u32 = 16;
/// When a weight passes this, all are halved, so that old lessons give way to new ones.
const HEAVIEST_WEIGHT: u32 = 1_000;
const HASTY_STEPS: u64 = 300;
/// Keeping the nearest plan costs time, and nobody looks at it before this many steps.
const QUIET_STEPS: u64 = 2_000;

pub struct Search<'a> {
    pub ledger: Ledger<'a>,
    pub moves: Moves,
    pub bound: &'a Bound,
    random: Random,
    weights: TiVec<ConstraintIndex, u32>,
    /// The step from which each take may move again.
    rests_until: TiVec<TakeIndex, u64>,
    pub steps: u64,
    candidates: Vec<Move>,
    /// The plan that broke the fewest constraints, and how many.
    nearest: Option<(usize, Schedule)>,
}

impl<'a> Search<'a> {
    pub fn new(problem: &'a Problem, bound: &'a Bound, start: Option<&Schedule>, seed: u64) -> Self {
        let constraints = &*bound.constraints;
        let mut search = Self {
            weights: vec![FIRST_WEIGHT; constraints.all.len()].into(),
            rests_until: vec![0; constraints.takes.len()].into(),
            ledger: Ledger::new(problem, constraints, |take| !bound.starts(take).is_empty()),
            moves: Moves::new(problem, constraints, |take| bound.starts(take), &bound.mandatory()),
            bound,
            random: Random::seed_from_u64(seed),
            steps: 0,
            candidates: Vec::new(),
            nearest: None,
        };
        search.go_to(start.unwrap_or(&Schedule::empty(problem.last)));
        search
    }

    /// Takes up a plan, less its impossible placements and with every mandatory take.
    pub fn go_to(&mut self, schedule: &Schedule) {
        let constraints = self.ledger.constraints;
        for (take, term) in starts_by_take(self.ledger.problem, constraints, schedule).into_iter_enumerated() {
            let to = self.moves.nearest_slot(take, term);
            if to != self.ledger.slot(take) && !constraints.takes[take].is_earlier {
                self.ledger.make(Move::to(take, to));
            }
        }
    }

    /// From now on the takes of the plan may move to other terms, but not out of it.
    pub fn keep_placed_takes(&mut self) {
        self.ledger.placed().for_each(|take| self.moves.make_mandatory(take));
    }

    pub fn forget_weights(&mut self) {
        self.weights.raw.fill(FIRST_WEIGHT);
    }

    /// The plan that broke the fewest constraints, once the search has gone on for a while.
    pub fn nearest(&self) -> Option<&Schedule> {
        self.nearest.as_ref().map(|(_, schedule)| schedule)
    }

    /// Searches on for at most `steps`. True if the ledger's plan then breaks no constraint.
    pub fn run(&mut self, steps: u64, budget: Budget) -> bool {
        for step in 0..steps {
            if self.ledger.broken().is_empty() || step % 32 == 31 && budget.is_spent() {
                break;
            }
            self.step(&|_, _| 0.0);
            let broken = self.ledger.broken().len();
            if self.steps > QUIET_STEPS && self.nearest.as_ref().is_none_or(|&(fewest, _)| broken < fewest) {
                self.nearest = Some((broken, self.ledger.schedule()));
            }
        }
        self.ledger.broken().is_empty()
    }

    /// Takes these out of the plan for a while, and tries to mend it in `steps`. It leans to moves that lower
    /// `dislike`: what a take in a slot counts for, in broken constraints. The result undoes it all, from its end.
    pub fn rebuild_without(
        &mut self,
        takes: &[TakeIndex],
        steps: u64,
        budget: Budget,
        dislike: impl Fn(TakeIndex, Slot) -> f64,
    ) -> Vec<Move> {
        self.steps = self.steps.max(HASTY_STEPS);
        let mut undo = Vec::new();
        for &take in takes.iter().filter(|&&take| self.moves.allows(Move::to(take, ABSENT))) {
            undo.push(self.ledger.make(Move::to(take, ABSENT)));
            self.rests_until[take] = self.steps + self.random.random_range(0..steps / 4);
        }
        for _ in 0..steps {
            if self.ledger.broken().is_empty() || budget.monitor.is_cancelled() {
                break;
            }
            undo.extend(self.step(&dislike));
        }
        undo
    }

    /// Gives the move that undoes the step, if it made one.
    fn step(&mut self, dislike: &impl Fn(TakeIndex, Slot) -> f64) -> Option<Move> {
        const BROKEN_CONSTRAINT: f64 = FIRST_WEIGHT as f64 * positions::ONE_COURSE as f64;

        self.steps += 1;
        let broken = self.ledger.broken();
        let constraint = broken[self.random.random_range(0..broken.len())];
        // Filling terms is easy at first, when any course that fits will do. Only a search that goes on needs a wide look.
        let is_hasty = self.steps < HASTY_STEPS;
        let sample = if is_hasty { 12 } else { 40 };
        let is_filling = self.ledger.constraints.all[constraint].origin.rule().is_some_and(Rule::asks_for_filler);
        let good_enough = if is_hasty && is_filling { -(BROKEN_CONSTRAINT / 2.0) as i64 } else { i64::MIN };
        let Self { ledger, moves, bound, random, candidates, .. } = self;
        Mending { ledger, moves, bound, random, sample, found: candidates }.find(constraint);
        let mut best: Option<((i64, u64), Move)> = None;
        for &candidate in &self.candidates {
            let rests_until = self.rests_until[candidate.take];
            if rests_until <= self.steps {
                let leaning =
                    dislike(candidate.take, candidate.to) - dislike(candidate.take, self.ledger.slot(candidate.take));
                let cost = self.ledger.cost_of(candidate, &self.weights) + (leaning * BROKEN_CONSTRAINT) as i64;
                let rank = (cost, rests_until);
                if best.is_none_or(|(best, _)| rank < best) {
                    best = Some((rank, candidate));
                }
                if cost <= good_enough {
                    break;
                }
            }
        }
        if best.is_none_or(|((cost, _), _)| cost >= 0) {
            self.weights[constraint] += 1;
            if self.weights[constraint] > HEAVIEST_WEIGHT {
                self.weights.iter_mut().for_each(|weight| *weight = (*weight / 2).max(FIRST_WEIGHT));
            }
        }
        let (_, chosen) = best?;
        self.rests_until[chosen.take] = self.steps + self.random.random_range(2..=3);
        Some(self.ledger.make(chosen))
    }
}

/// Deals a plan's placements out to the new takes of their courses, in order of time. Those left over are dropped.
pub fn starts_by_take(
    problem: &Problem,
    constraints: &Constraints,
    schedule: &Schedule,
) -> TiVec<TakeIndex, Option<Term>> {
    let mut starts: TiVec<TakeIndex, Option<Term>> = vec![None; constraints.takes.len()].into();
    for (term, course) in schedule.placements(problem.terms()) {
        if let Some(take) = constraints.new_takes_of(course).find(|&take| starts[take].is_none()) {
            starts[take] = Some(term);
        }
    }
    starts
}
