//! Proofs by counting, from a linear relaxation: terms that ask for more courses than earlier terms
//! can unlock, and demands that take more room than there is. Clause learning is weak on both.

mod covers;
mod packing;
mod rows;
mod tree;

use std::time::Duration;

pub use packing::Packing;
pub use tree::State;

use self::{
    rows::{LevelRows, LoadRow, Row, Rows},
    tree::Tree,
};
use super::{Bound, Budget, relevance::Relaxed};
use crate::{catalog::Term, problem::Problem};

/// A relaxation with more placements than this is too slow to be of use.
const MOST_PLACEMENTS: usize = 4_000;
/// Steps on the linear relaxation: many at a tree's root, and few below, where each starts from its parent's.
const ROOT_ROUNDS: usize = 400;
const NODE_ROUNDS: usize = 30;

pub struct Counter<'a> {
    problem: &'a Problem,
    bound: &'a Bound,
    /// The terms that have not yet been looked at, the earliest last.
    horizons: Vec<Term>,
    has_room_tree: bool,
    /// The trees whose roots have not yet been looked at.
    unstarted: Vec<Tree>,
    /// Each with the slack at its root; the tightest is last.
    trees: Vec<(f32, Tree)>,
    turns: usize,
}

impl<'a> Counter<'a> {
    pub fn new(problem: &'a Problem, bound: &'a Bound) -> Self {
        let mut horizons: Vec<Term> = problem.terms().iter().collect();
        horizons.reverse();
        Self { problem, bound, horizons, has_room_tree: false, unstarted: Vec::new(), trees: Vec::new(), turns: 0 }
    }

    /// `Refuted` proves the problem unreachable. `Satisfied` means that it has nothing more to try.
    pub fn run(&mut self, budget: Budget) -> State {
        while let Some(state) = self.start_next_tree(budget) {
            if state == State::Refuted {
                return State::Refuted;
            }
            if budget.is_spent() {
                return State::Open;
            }
        }
        self.turns += 1;
        self.grow_a_tree(budget)
    }

    /// One step of the preparation: makes the next trees, or works on the root of one. `None` once all are started.
    fn start_next_tree(&mut self, budget: Budget) -> Option<State> {
        let Some(mut tree) = self.unstarted.pop() else {
            self.unstarted = self.next_trees()?;
            return Some(State::Open);
        };
        let state = tree.run(ROOT_ROUNDS, budget.at_most(Duration::ZERO));
        if state == State::Open {
            self.trees.push((tree.slack, tree));
            self.trees.sort_by(|a, b| b.0.total_cmp(&a.0));
        }
        Some(state)
    }

    /// The tightest gets half of the turns, the next a quarter, and so on.
    fn grow_a_tree(&mut self, budget: Budget) -> State {
        let Some(tightest) = self.trees.len().checked_sub(1) else { return State::Satisfied };
        let position = tightest.checked_sub(self.turns.trailing_zeros() as usize).unwrap_or(tightest);
        let state = self.trees[position].1.run(NODE_ROUNDS, budget);
        if state == State::Satisfied {
            self.trees.remove(position);
            return State::Open;
        }
        state
    }

    /// For each term in turn, those that press on its minimum loads; then one that presses on all maximums.
    fn next_trees(&mut self) -> Option<Vec<Tree>> {
        let Some(term) = self.horizons.pop() else {
            return (!std::mem::replace(&mut self.has_room_tree, true)).then(|| self.room_tree().into_iter().collect());
        };
        let load = self.problem.load(term);
        let is_filled = load.courses.least() > 0 || load.credits.least().raw() > 0;
        let rows =
            is_filled.then(|| Rows::new(self.problem, self.bound, term, MOST_PLACEMENTS, LevelRows::Covers)).flatten();
        let trees = rows.iter().flat_map(|rows| {
            let minimums =
                rows.rows.iter().filter_map(|row| row.load).filter(|load| load.is_minimum && load.term == term);
            minimums.map(|pressed| {
                // With its own maximum in, a minimum would never show slack.
                let ceiling = Some(LoadRow { is_minimum: false, ..pressed });
                let kept = rows.rows.iter().filter(|row| row.load != ceiling).cloned().collect();
                Tree::new(rows.variables, kept, |row| row.load == Some(pressed))
            })
        });
        Some(trees.collect())
    }

    fn room_tree(&self) -> Option<Tree> {
        let Relaxed { problem, bound } = Relaxed::new(self.problem, self.bound);
        let rows = Rows::new(&problem, &bound, problem.last, MOST_PLACEMENTS, LevelRows::Covers)?;
        let unit = rows.rows.iter().filter_map(|row| Some(row.load?.unit)).max();
        let is_pressed = |row: &Row| row.load.is_some_and(|load| Some(load.unit) == unit);
        // Groups that compete for their courses are a matter of counting even where the terms have no limit.
        let is_of_use = unit.is_some() || !bound.constraints.seats.is_empty();
        is_of_use.then(|| Tree::new(rows.variables, rows.rows.clone(), is_pressed))
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::{
        problem::testing::{is_reachable, random_problem},
        solve::{Monitor, search::Random},
    };

    #[test]
    fn the_rows_of_a_reachable_problem_can_be_kept_and_only_the_unreachable_is_refuted() {
        let (monitor, mut refuted) = (Monitor::default(), 0);
        for seed in 0..500 {
            let problem = random_problem(seed);
            let (bound, is_reachable) = (Bound::new(&problem), is_reachable(&problem));
            for horizon in problem.terms().iter().filter(|_| is_reachable) {
                let rows = Rows::new(&problem, &bound, horizon, usize::MAX, LevelRows::Covers).unwrap();
                let state =
                    Tree::new(rows.variables, rows.rows, |_| false).run(5, Budget::new(&monitor, Duration::MAX));
                assert_eq!(state, State::Satisfied, "seed {seed}");
            }
            let mut counter = Counter::new(&problem, &bound);
            let state = std::iter::repeat_with(|| counter.run(Budget::new(&monitor, Duration::MAX)))
                .find(|&state| state != State::Open);
            assert!(state != Some(State::Refuted) || !is_reachable, "seed {seed}");
            refuted += usize::from(state == Some(State::Refuted));
        }
        assert!(refuted > 50, "{refuted}");
    }

    #[test]
    fn the_tree_agrees_with_enumeration_on_random_rows() {
        let (monitor, mut random) = (Monitor::default(), Random::seed_from_u64(5));
        for _ in 0..300 {
            let mut row = || Row {
                terms: (0..8).map(|variable| (variable, random.random_range(-4..=4))).collect(),
                least: random.random_range(-2..4),
                load: None,
            };
            let rows: Vec<Row> = (0..5).map(|_| row()).collect();
            let holds = |choice: i64, row: &Row| {
                row.terms.iter().map(|&(bit, weight)| weight * (choice >> bit & 1)).sum::<i64>() >= row.least
            };
            let exists = (0..256).any(|choice| rows.iter().all(|row| holds(choice, row)));
            let state = Tree::new(8, rows, |row| row.least > 1).run(20, Budget::new(&monitor, Duration::MAX));
            assert_eq!(state, if exists { State::Satisfied } else { State::Refuted });
        }
    }
}
