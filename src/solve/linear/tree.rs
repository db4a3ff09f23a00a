//! Branch and bound over 0-or-1 variables, to show that some rows cannot all hold.
//!
//! Floating point only suggests how much of each row to take. Every conclusion is then drawn from
//! that sum of rows in whole numbers, so rounding can cost a proof but never fake one.

use super::rows::Row;
use crate::solve::{Budget, table::Table};

/// How much longer the variables' steps are, and how much shorter the shares', than the textbook's.
const STEP_BALANCE: f32 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Refuted,
    /// Some choice keeps every row, so they prove nothing.
    Satisfied,
    Open,
}

#[derive(Clone)]
struct Node {
    /// By variable: its least and greatest value.
    ranges: Vec<(u8, u8)>,
    values: Vec<f32>,
    /// By row: how much of it to take.
    shares: Vec<f32>,
}

pub struct Tree {
    rows: Vec<Row>,
    /// By row: what its weights are divided by to bring the largest to 1.
    scales: Vec<f32>,
    scaled: Table<usize, (u32, f32)>,
    /// By row: 1 for those that the search presses on, and 0 for the rest.
    least_shares: Vec<f32>,
    value_steps: Vec<f32>,
    share_steps: Vec<f32>,
    stack: Vec<Node>,
    /// How much room the pressed rows had to spare at the last node, in courses.
    pub slack: f32,
}

impl Tree {
    pub fn new(variables: usize, rows: Vec<Row>, is_pressed: impl Fn(&Row) -> bool) -> Self {
        let scales: Vec<f32> = rows
            .iter()
            .map(|row| row.terms.iter().map(|(_, weight)| weight.abs()).max().unwrap_or(1).max(1) as f32)
            .collect();
        let entries = rows.iter().zip(&scales).enumerate().flat_map(|(position, (row, scale))| {
            row.terms.iter().map(move |&(variable, weight)| (position, (variable as u32, weight as f32 / scale)))
        });
        let (mut columns, mut lengths) = (vec![0.0_f32; variables], vec![0.0_f32; rows.len()]);
        for (row, (variable, weight)) in entries.clone() {
            columns[variable as usize] += weight.abs();
            lengths[row] += weight.abs();
        }
        let least_shares: Vec<f32> = rows.iter().map(|row| f32::from(is_pressed(row))).collect();
        Self {
            scaled: Table::new(rows.len(), entries),
            value_steps: columns.iter().map(|sum| STEP_BALANCE / sum.max(1.0)).collect(),
            share_steps: lengths.iter().map(|sum| 1.0 / STEP_BALANCE / sum.max(1.0)).collect(),
            stack: vec![Node {
                ranges: vec![(0, 1); variables],
                values: vec![0.5; variables],
                shares: least_shares.clone(),
            }],
            least_shares,
            scales,
            rows,
            slack: 0.0,
        }
    }

    /// Works on until the budget is spent, and for one node at least.
    pub fn run(&mut self, rounds: usize, budget: Budget) -> State {
        while let Some(mut node) = self.stack.pop() {
            if propagate(&self.rows, &mut node.ranges) {
                let shares = self.improve(&mut node, rounds);
                let multiples = shares.iter().zip(&self.scales).map(|(share, scale)| f64::from(share / scale));
                if conclude(self.rows.iter().zip(multiples), &mut node.ranges)
                    && propagate(&self.rows, &mut node.ranges)
                {
                    let Some(variable) = self.branching_variable(&node) else { return State::Satisfied };
                    let likely = u8::from(node.values[variable] >= 0.5);
                    for value in [1 - likely, likely] {
                        node.ranges[variable] = (value, value);
                        self.stack.push(node.clone());
                    }
                }
            }
            if budget.is_spent() && !self.stack.is_empty() {
                return State::Open;
            }
        }
        State::Refuted
    }

    /// Primal-dual steps on the linear relaxation. Gives the shares whose sum had the least slack.
    fn improve(&mut self, node: &mut Node, rounds: usize) -> Vec<f32> {
        let is_free = |variable: u32| node.ranges[variable as usize].0 < node.ranges[variable as usize].1;
        let (mut live, mut entries) = (Vec::new(), Vec::new());
        for (position, row) in self.rows.iter().enumerate() {
            let (start, mut least, mut worst) = (entries.len(), row.least as f32 / self.scales[position], 0.0);
            for &(variable, weight) in &self.scaled[position] {
                if is_free(variable) {
                    entries.push((variable, weight));
                    worst += weight.min(0.0);
                } else {
                    least -= weight * f32::from(node.ranges[variable as usize].0);
                }
            }
            if worst < least || self.least_shares[position] > 0.0 {
                live.push((position, start..entries.len(), least));
            } else {
                entries.truncate(start);
                node.shares[position] = 0.0;
            }
        }
        let (mut pulls, mut ahead) = (vec![0.0_f32; node.values.len()], node.values.clone());
        let mut best = node.shares.clone();
        self.slack = f32::INFINITY;
        for _ in 0..rounds {
            let mut slack = 0.0;
            for (position, span, least) in &live {
                let entries = &entries[span.clone()];
                let excess =
                    entries.iter().map(|&(variable, weight)| weight * ahead[variable as usize]).sum::<f32>() - least;
                let share =
                    (node.shares[*position] - self.share_steps[*position] * excess).max(self.least_shares[*position]);
                node.shares[*position] = share;
                if share > 0.0 {
                    slack -= share * least;
                    entries.iter().for_each(|&(variable, weight)| pulls[variable as usize] += share * weight);
                }
            }
            for (((value, ahead), pull), step) in
                node.values.iter_mut().zip(&mut ahead).zip(&mut pulls).zip(&self.value_steps)
            {
                let pull = std::mem::take(pull);
                let moved = (*value + step * pull).clamp(0.0, 1.0);
                slack += pull.max(0.0);
                (*ahead, *value) = (2.0 * moved - *value, moved);
            }
            if slack < self.slack {
                self.slack = slack;
                best.copy_from_slice(&node.shares);
                if slack < -0.01 {
                    break;
                }
            }
        }
        best
    }

    /// The undecided variable that the tight rows lean on most. `None` if rounding keeps every row.
    fn branching_variable(&self, node: &Node) -> Option<usize> {
        let rounded = |variable: usize| {
            u8::from(node.values[variable] >= 0.5).clamp(node.ranges[variable].0, node.ranges[variable].1)
        };
        let holds = |row: &Row| {
            row.terms.iter().map(|&(variable, weight)| weight * i64::from(rounded(variable))).sum::<i64>() >= row.least
        };
        if self.rows.iter().all(holds) {
            return None;
        }
        let mut leaning = vec![0.01_f32; node.values.len()];
        for (row, share) in node.shares.iter().enumerate().filter(|&(row, _)| self.rows[row].load.is_none()) {
            self.scaled[row].iter().for_each(|&(variable, weight)| leaning[variable as usize] += share * weight.abs());
        }
        let worth =
            |variable: usize| leaning[variable] * (0.01 + node.values[variable].min(1.0 - node.values[variable]));
        let free = (0..leaning.len()).filter(|&variable| node.ranges[variable].0 < node.ranges[variable].1);
        free.max_by(|&a, &b| worth(a).total_cmp(&worth(b)))
    }
}

/// Fixes what single rows force. False if one cannot hold.
pub fn propagate(rows: &[Row], ranges: &mut [(u8, u8)]) -> bool {
    loop {
        let mut any_fixed = false;
        for row in rows {
            let terms = row.terms.iter().map(|&(variable, weight)| (variable, i128::from(weight)));
            let Some(fixed) = tighten(ranges, terms, row.least.into()) else { return false };
            any_fixed |= fixed;
        }
        if !any_fixed {
            return true;
        }
    }
}

/// Sums the rows, each by a whole multiple near the one suggested, and fixes what that sum forces. False if it
/// cannot hold.
pub fn conclude<'a>(rows: impl Iterator<Item = (&'a Row, f64)>, ranges: &mut [(u8, u8)]) -> bool {
    let (mut weights, mut least) = (vec![0_i128; ranges.len()], 0);
    for (row, suggested) in rows {
        let multiple = i128::from((suggested * 2.0_f64.powi(32)).clamp(0.0, 2.0_f64.powi(48)) as i64);
        least += multiple * i128::from(row.least);
        row.terms.iter().for_each(|&(variable, weight)| weights[variable] += multiple * i128::from(weight));
    }
    tighten(ranges, weights.iter().copied().enumerate(), least).is_some()
}

/// Fixes each variable that Σ weight × variable ≥ `least` leaves no choice. Says whether it fixed
/// any, or `None` if the sum cannot be reached.
fn tighten(ranges: &mut [(u8, u8)], terms: impl Iterator<Item = (usize, i128)> + Clone, least: i128) -> Option<bool> {
    let most = |(variable, weight): (usize, i128)| {
        weight * i128::from(if weight > 0 { ranges[variable].1 } else { ranges[variable].0 })
    };
    let slack = Some(terms.clone().map(most).sum::<i128>() - least).filter(|&slack| slack >= 0)?;
    let mut any_fixed = false;
    for (variable, weight) in terms.filter(|(_, weight)| weight.abs() > slack) {
        if ranges[variable] == (0, 1) {
            ranges[variable] = if weight > 0 { (1, 1) } else { (0, 0) };
            any_fixed = true;
        }
    }
    Some(any_fixed)
}
