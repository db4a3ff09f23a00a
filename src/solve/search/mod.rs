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

pub fn tune(name: &str, default: u64) -> u64 {
    std::env::var(name).ok().and_then(|v| v.parse().ok()).unwrap_or(default)
}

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
    k: [u64; 6],
}

impl<'a> Search<'a> {
    /// The bound must not have refuted the program.
    pub fn new(problem: &'a Problem, bound: &'a Bound, start: Option<&Schedule>, seed: u64) -> Self {
        let ledger = Ledger::new(problem);
        let k = [tune("K0", 4), tune("K1", 3), tune("K2", 0), tune("K3", 16), tune("K4", 0), tune("K5", 0)];
        let mut search = Self {
            weights: vec![k[0] as u32; ledger.rules.all.len()],
            rests_until: vec![0; problem.courses.len()],
            ledger,
            moves: Moves::new(problem, |course| bound.possible(course), &problem.mandatory()),
            bound,
            random: Rng::with_seed(seed),
            steps: 0,
            candidates: Vec::new(),
            nearest: (usize::MAX, Schedule::empty(problem.last)),
            k,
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
        self.weights.fill(self.k[0] as u32);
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
            if self.steps > 2_000 && self.ledger.broken().len() < self.nearest.0 {
                self.nearest = (self.ledger.broken().len(), self.ledger.schedule());
            }
        }
        self.ledger.broken().is_empty()
    }

    fn step(&mut self) {
        self.steps += 1;
        let broken = self.ledger.broken();
        let rule = broken[self.random.usize(..broken.len())] as usize;
        self.moves.mending(&self.ledger, self.bound, rule, &mut self.random, &mut self.candidates, self.k[3] as usize);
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
        let gains = best.is_some_and(|((cost, _), _)| cost < 0);
        if !gains {
            self.weights[rule] += 1 + (self.weights[rule] as u64 * self.k[5] / 1000) as u32;
            if self.weights[rule] > if self.k[4] > 0 { self.k[4] as u32 } else { 1 << 20 } {
                self.weights.iter_mut().for_each(|weight| *weight = (*weight / 2).max(self.k[0] as u32));
            }
        }
        if let Some(((cost, _), Move { course, to })) = best {
            if gains
                || self.k[2] == 0
                || cost * 10
                    < self.k[2] as i64 * 1024 * i64::from(self.weights[rule]) - 10240 * i64::from(self.weights[rule])
            {
                self.ledger.place(course, to);
                self.rests_until[course] = self.steps + 2 + self.random.u64(..self.k[1]);
            }
        }
    }
}
