//! Proves that the terms cannot hold all that is needed, such as the teachers of a wide objective, when it is needed.
//!
//! A linear program asks how much larger every term would have to be. Its rows on levels are cuts, found as they are
//! broken. Where the answer is "not at all" for fractional plans, it branches. Each branch ends on a sum of rows that
//! is checked in whole numbers.

mod cuts;

use self::cuts::Cuts;
use super::{
    rows::{LevelRows, Row, Rows},
    tree::{State, conclude, propagate},
};
use crate::{
    problem::Problem,
    solve::{
        Bound, Budget,
        simplex::{Progress, Simplex},
    },
};

/// The table is built anew after this many pivots, before rounding adds up.
const FRESH_PIVOTS: usize = 20_000;
/// Rounds of cuts before the first branch, and at each later one.
const ROOT_CUT_ROUNDS: usize = 40;
const NODE_CUT_ROUNDS: usize = 1;
/// How many of its heaviest courses a term may have to spare, or lack.
const WIDEST_STRETCH: f64 = 50.0;
const WHOLE: f64 = 1e-4;

/// The least and greatest value of each variable in one branch.
type Ranges = Vec<(u8, u8)>;

pub struct Packing<'a> {
    rows: Rows<'a>,
    cuts: Cuts,
    /// The variables that say whether a take is placed at all, each with its credits.
    taken: Vec<(usize, f64)>,
    simplex: Simplex,
    is_in_table: Vec<bool>,
    /// The branches that are still open, the current one last.
    stack: Vec<Ranges>,
    /// How many more rounds of cuts the current branch gets. `None` until it is entered.
    cut_rounds: Option<usize>,
    nodes: usize,
}

impl<'a> Packing<'a> {
    /// `None` if the problem has more than `most_placements`, or its terms have no limit.
    pub fn new(problem: &'a Problem, bound: &'a Bound, most_placements: usize) -> Option<Self> {
        let mut rows = Rows::new(problem, bound, problem.last, most_placements, LevelRows::LeftToCuts)?;
        rows.rows.iter().find(|row| row.load.is_some())?;
        let takes = bound.constraints.takes.iter_enumerated();
        let taken =
            takes.filter_map(|(index, take)| Some((rows.add_taken(index)?, take.credits.value() + 1.0))).collect();
        Some(Self {
            cuts: Cuts::new(&rows),
            taken,
            simplex: empty_table(rows.variables),
            is_in_table: Vec::new(),
            stack: vec![vec![(0, 1); rows.variables]],
            cut_rounds: None,
            nodes: 0,
            rows,
        })
    }

    /// `Satisfied` means that it has nothing more to try.
    pub fn run(&mut self, budget: Budget) -> State {
        while !self.stack.is_empty() {
            if self.cut_rounds.is_none() && !self.enter_branch() {
                self.close_branch();
            } else if let Some(state) = self.work_on_branch() {
                return state;
            }
            if budget.is_spent() && !self.stack.is_empty() {
                return State::Open;
            }
        }
        State::Refuted
    }

    /// False if single rows already rule the branch out.
    fn enter_branch(&mut self) -> bool {
        if self.simplex.pivots > FRESH_PIVOTS {
            self.start_afresh();
        }
        let Some(ranges) = self.stack.last_mut() else { return false };
        self.cut_rounds = Some(if self.nodes == 0 { ROOT_CUT_ROUNDS } else { NODE_CUT_ROUNDS });
        self.nodes += 1;
        if !propagate(&self.rows.rows, ranges) {
            return false;
        }
        for row in self.simplex.drop_loose_rows() {
            self.is_in_table[row] = false;
        }
        self.simplex.set_bounds(|variable| ranges.get(variable).map(|&(least, most)| (least.into(), most.into())));
        true
    }

    fn start_afresh(&mut self) {
        self.simplex = empty_table(self.rows.variables);
        self.is_in_table.clear();
    }

    fn close_branch(&mut self) {
        self.stack.pop();
        self.cut_rounds = None;
    }

    /// One pivot, or whatever comes next once the table is solved. `Some` if the search must end.
    fn work_on_branch(&mut self) -> Option<State> {
        let (multipliers, is_infeasible) = match self.simplex.step() {
            Progress::Pivoted => return None,
            Progress::Infeasible(multipliers) => (multipliers, true),
            Progress::Optimal => (self.simplex.multipliers(), false),
        };
        let values = self.simplex.values();
        let is_too_small = is_infeasible || values[self.rows.variables] > 0.01;
        if is_too_small && !self.draw_conclusion(&multipliers) {
            self.close_branch();
            return None;
        }
        if !is_infeasible && (self.add_broken_rows(&values) || self.add_cuts(&values) && self.add_broken_rows(&values))
        {
            return None;
        }
        if !self.draw_conclusion(&multipliers) {
            self.close_branch();
            return None;
        }
        if is_too_small {
            // The table claimed more than its rows prove, so rounding has crept in.
            self.start_afresh();
        }
        let ranges = self.stack.pop()?;
        let Some(variable) = self.branching_variable(&ranges, &values) else { return Some(State::Satisfied) };
        let likely = u8::from(values[variable] >= 0.5);
        for value in [1 - likely, likely] {
            let mut branch = ranges.clone();
            branch[variable] = (value, value);
            self.stack.push(branch);
        }
        self.cut_rounds = None;
        None
    }

    /// Fixes in the current branch what the sum of these rows forces. False if it cannot hold.
    fn draw_conclusion(&mut self, multipliers: &[(usize, f64)]) -> bool {
        let largest = multipliers.iter().map(|&(_, multiplier)| multiplier).fold(f64::MIN_POSITIVE, f64::max);
        let rows = multipliers
            .iter()
            .map(|&(row, multiplier)| (&self.rows.rows[row], multiplier / largest / scale(&self.rows.rows[row])));
        self.stack.last_mut().is_some_and(|ranges| conclude(rows, ranges))
    }

    /// Puts in the table the rows that the values break. Says whether there were any.
    fn add_broken_rows(&mut self, values: &[f64]) -> bool {
        self.is_in_table.resize(self.rows.rows.len(), false);
        let mut has_added = false;
        for (number, row) in
            self.rows.rows.iter().enumerate().filter(|&(number, _)| !self.is_in_table[number]).collect::<Vec<_>>()
        {
            let stretch = if row.load.is_some() { 1.0 } else { 0.0 };
            let sum: f64 = row.terms.iter().map(|&(variable, weight)| weight as f64 * values[variable]).sum();
            let excess = sum - row.least as f64;
            if (excess >= 0.0 && stretch == 0.0) || excess / scale(row) + stretch * values[self.rows.variables] > -WHOLE
            {
                continue;
            }
            let (mut weights, scale) = (vec![0.0; values.len()], scale(row));
            row.terms.iter().for_each(|&(variable, weight)| weights[variable] += weight as f64 / scale);
            weights[self.rows.variables] = stretch;
            self.simplex.add_row(number, &weights, row.least as f64 / scale);
            self.is_in_table[number] = true;
            has_added = true;
        }
        has_added
    }

    /// A plan in whole numbers gets cuts however many rounds are used up, since nothing else can rule it out.
    fn add_cuts(&mut self, values: &[f64]) -> bool {
        let is_whole = || values[..self.rows.variables].iter().all(|value| value.min(1.0 - value) < WHOLE);
        let rounds = self.cut_rounds.unwrap_or(0);
        if rounds == 0 && !is_whole() {
            return false;
        }
        self.cut_rounds = Some(rounds.saturating_sub(1));
        let cuts: Vec<Row> =
            (0..self.cuts.need_count()).filter_map(|need| self.cuts.separate(&self.rows, need, values)).collect();
        let has_found = !cuts.is_empty();
        self.rows.rows.extend(cuts);
        has_found
    }

    /// Whether a course is taken matters more than when, and a heavy one most. `None` if the values are whole.
    fn branching_variable(&self, ranges: &Ranges, values: &[f64]) -> Option<usize> {
        let doubt = |variable: usize| {
            if ranges[variable] == (0, 1) { values[variable].min(1.0 - values[variable]) } else { 0.0 }
        };
        let most_doubtful = |weighted: &mut dyn Iterator<Item = (usize, f64)>| {
            let open = weighted.filter(|&(variable, _)| doubt(variable) > WHOLE);
            open.max_by(|a, b| (a.1 * doubt(a.0)).total_cmp(&(b.1 * doubt(b.0)))).map(|(variable, _)| variable)
        };
        let placements = (0..ranges.len()).map(|variable| (variable, 1.0));
        most_doubtful(&mut self.taken.iter().copied().chain(placements))
    }
}

/// One more variable says how far each load limit is stretched, and is all that costs anything. The slight costs of
/// the others break ties, on which the method would stall.
fn empty_table(variables: usize) -> Simplex {
    let slight_cost = |variable: usize| 1e-5 * (1.0 + (variable * 7_919 % 1_009) as f64 / 1_009.0);
    let placements = (0..variables).map(|variable| (slight_cost(variable), 0.0, 1.0));
    Simplex::new(&placements.chain([(1.0, -WIDEST_STRETCH, WIDEST_STRETCH)]).collect::<Vec<_>>())
}

/// What a row's weights are divided by to bring the largest to 1.
fn scale(row: &Row) -> f64 {
    row.terms.iter().map(|(_, weight)| weight.abs()).max().unwrap_or(1).max(1) as f64
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::{
        problem::testing::{all_solutions, random_problem},
        solve::{
            Monitor,
            search::{Random, starts_by_take},
        },
    };

    #[test]
    fn every_solution_keeps_every_cut() {
        let mut checked = 0;
        for seed in 0..600 {
            let problem = random_problem(seed);
            let bound = Bound::new(&problem);
            let rows = Rows::new(&problem, &bound, problem.last, usize::MAX, LevelRows::LeftToCuts).unwrap();
            let (mut cuts, mut random, mut found) = (Cuts::new(&rows), Random::seed_from_u64(seed), Vec::new());
            for _ in 0..8 {
                let values: Vec<f64> = (0..rows.variables)
                    .map(|_| f64::from(random.random_range(0..3)) * random.random::<f64>() / 3.0)
                    .collect();
                found.extend((0..cuts.need_count()).filter_map(|need| cuts.separate(&rows, need, &values)));
            }
            for plan in if found.is_empty() { Vec::new() } else { all_solutions(&problem) } {
                let starts = starts_by_take(&problem, &bound.constraints, &plan).into_iter_enumerated();
                let placed: Vec<usize> = starts.filter_map(|(take, start)| Some(rows.variable(take, start?))).collect();
                for cut in &found {
                    let sum: i64 = cut.terms.iter().filter(|term| placed.contains(&term.0)).map(|term| term.1).sum();
                    assert!(sum >= cut.least, "seed {seed}");
                    checked += 1;
                }
            }
        }
        assert!(checked > 1_000, "{checked}");
    }

    #[test]
    fn only_the_unreachable_is_refuted_and_nearly_all_of_that() {
        let (monitor, mut unreachable, mut refuted) = (Monitor::default(), 0, 0);
        for seed in 0..600 {
            let problem = random_problem(seed);
            let problem = if seed % 2 == 0 { crate::solve::without_filler(&problem) } else { problem };
            let bound = Bound::new(&problem);
            let Some(mut packing) = Packing::new(&problem, &bound, usize::MAX) else { continue };
            let is_refuted = packing.run(Budget::new(&monitor, Duration::MAX)) == State::Refuted;
            let is_reachable = crate::problem::testing::is_reachable(&problem);
            assert!(!(is_refuted && is_reachable), "seed {seed}");
            unreachable += usize::from(!is_reachable);
            refuted += usize::from(is_refuted);
        }
        assert!(refuted > 50 && refuted * 10 >= unreachable * 9, "{refuted} of {unreachable}");
    }
}
