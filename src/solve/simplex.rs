//! The dual simplex method on a dense table, for variables with bounds.
//!
//! It only suggests: its values guide cuts, branches and prices, and what follows from them is checked in whole numbers.

/// A value this far outside its bounds still counts as inside.
const FEASIBLE: f64 = 1e-5;
/// A smaller entry is too uncertain to pivot on.
const SMALLEST_PIVOT: f64 = 1e-5;
/// How far a reduced cost may go the wrong way, in exchange for a larger pivot.
const COST_TOLERANCE: f64 = 1e-7;
/// A smaller entry is rounding, and is cleared to keep the table sparse.
const NEGLIGIBLE: f64 = 1e-11;

/// What a line or a column of the table stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Name {
    Variable(usize),
    /// The left side of the inequality with this number.
    Row(usize),
}

#[derive(Clone, Copy, Debug)]
struct Quantity {
    name: Name,
    value: f64,
    least: f64,
    most: f64,
}

/// A basic quantity, as a sum over the columns.
struct Line {
    quantity: Quantity,
    entries: Vec<f64>,
}

pub enum Progress {
    Optimal,
    /// The multipliers of the rows whose sum cannot be kept.
    Infeasible(Vec<(usize, f64)>),
    Pivoted,
}

/// Minimises a sum of costs. Every column rests on one of its bounds, always the one that its reduced cost favours.
pub struct Simplex {
    columns: Vec<Quantity>,
    reduced_costs: Vec<f64>,
    lines: Vec<Line>,
    pub pivots: usize,
}

impl Simplex {
    /// With no row yet. Each variable is given as its cost and its two bounds.
    pub fn new(variables: &[(f64, f64, f64)]) -> Self {
        let columns = variables.iter().enumerate().map(|(variable, &(cost, least, most))| Quantity {
            name: Name::Variable(variable),
            value: if cost < 0.0 { most } else { least },
            least,
            most,
        });
        Self {
            columns: columns.collect(),
            reduced_costs: variables.iter().map(|&(cost, ..)| cost).collect(),
            lines: Vec::new(),
            pivots: 0,
        }
    }

    fn quantities(&self) -> impl Iterator<Item = &Quantity> {
        self.columns.iter().chain(self.lines.iter().map(|line| &line.quantity))
    }

    pub fn values(&self) -> Vec<f64> {
        let mut values = vec![0.0; self.columns.len()];
        for quantity in self.quantities() {
            if let Name::Variable(variable) = quantity.name {
                values[variable] = quantity.value;
            }
        }
        values
    }

    /// The multiplier of each row that binds.
    pub fn multipliers(&self) -> Vec<(usize, f64)> {
        self.rows_among_columns(&self.reduced_costs, 1.0)
    }

    fn rows_among_columns(&self, weights: &[f64], sign: f64) -> Vec<(usize, f64)> {
        let rows = self.columns.iter().zip(weights).filter_map(|(column, &weight)| match column.name {
            Name::Row(row) if weight * sign > 0.0 => Some((row, weight * sign)),
            _ => None,
        });
        rows.collect()
    }

    /// Adds Σ weight × variable ≥ `least` under the number `row`.
    pub fn add_row(&mut self, row: usize, weights: &[f64], least: f64) {
        let weight_of = |quantity: &Quantity| match quantity.name {
            Name::Variable(variable) => weights[variable],
            Name::Row(_) => 0.0,
        };
        let mut entries: Vec<f64> = self.columns.iter().map(weight_of).collect();
        for line in self.lines.iter().filter(|line| weight_of(&line.quantity) != 0.0) {
            add_multiple(&mut entries, &line.entries, weight_of(&line.quantity));
        }
        let value = entries.iter().zip(&self.columns).map(|(entry, column)| entry * column.value).sum();
        self.lines
            .push(Line { quantity: Quantity { name: Name::Row(row), value, least, most: f64::INFINITY }, entries });
    }

    /// Drops the rows that hold with room to spare, since every line slows every pivot. Gives their numbers.
    pub fn drop_loose_rows(&mut self) -> Vec<usize> {
        let mut dropped = Vec::new();
        self.lines.retain(|Line { quantity, .. }| match quantity.name {
            Name::Row(row) if quantity.value > quantity.least + 0.05 => {
                dropped.push(row);
                false
            }
            _ => true,
        });
        dropped
    }

    /// Gives new bounds to the variables for which `bounds` has them.
    pub fn set_bounds(&mut self, bounds: impl Fn(usize) -> Option<(f64, f64)>) {
        let bounds_of = |name| if let Name::Variable(variable) = name { bounds(variable) } else { None };
        for line in &mut self.lines {
            if let Some(bounds) = bounds_of(line.quantity.name) {
                (line.quantity.least, line.quantity.most) = bounds;
            }
        }
        for position in 0..self.columns.len() {
            let column = &mut self.columns[position];
            let Some((least, most)) = bounds_of(column.name).filter(|&bounds| bounds != (column.least, column.most))
            else {
                continue;
            };
            (column.least, column.most) = (least, most);
            let step = if self.reduced_costs[position] < 0.0 { most } else { least } - column.value;
            self.move_column(position, step);
        }
    }

    fn move_column(&mut self, position: usize, step: f64) {
        self.columns[position].value += step;
        for line in &mut self.lines {
            line.quantity.value += line.entries[position] * step;
        }
    }

    /// Brings one quantity that is out of bounds back to its bound.
    pub fn step(&mut self) -> Progress {
        let Some(leaving) = self.most_violated_line() else { return Progress::Optimal };
        let Line { quantity, entries } = &self.lines[leaving];
        let gap = quantity.value.clamp(quantity.least, quantity.most) - quantity.value;
        let Some(entering) = self.entering_column(entries, gap.signum()) else {
            let mut multipliers = self.rows_among_columns(entries, -gap.signum());
            if let Name::Row(row) = quantity.name {
                multipliers.push((row, 1.0));
            }
            return Progress::Infeasible(multipliers);
        };
        self.move_column(entering, gap / entries[entering]);
        self.pivot(leaving, entering);
        Progress::Pivoted
    }

    /// Among the few that are furthest out, the one that is so by the most for the length of its line.
    fn most_violated_line(&self) -> Option<usize> {
        const CONSIDERED: usize = 12;
        let violations = self.lines.iter().enumerate().map(|(position, Line { quantity, .. })| {
            (position, (quantity.least - quantity.value).max(quantity.value - quantity.most))
        });
        let mut violated: Vec<(usize, f64)> = violations.filter(|&(_, violation)| violation > FEASIBLE).collect();
        violated.sort_unstable_by(|a, b| b.1.total_cmp(&a.1));
        let steepness = violated.into_iter().take(CONSIDERED).map(|(position, violation)| {
            let length: f64 = self.lines[position].entries.iter().map(|entry| entry * entry).sum();
            (position, violation * violation / (1.0 + length))
        });
        steepness.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(position, _)| position)
    }

    /// The column that can move the line in `direction` at the least cost. Of those that are nearly as cheap, the
    /// one with the largest entry wins, which keeps rounding small.
    fn entering_column(&self, entries: &[f64], direction: f64) -> Option<usize> {
        let mut movable = Vec::new();
        for (position, (column, &entry)) in self.columns.iter().zip(entries).enumerate() {
            let has_room = if entry * direction > 0.0 {
                column.value < column.most - FEASIBLE
            } else {
                column.value > column.least + FEASIBLE
            };
            if entry.abs() > SMALLEST_PIVOT && has_room {
                let cost = (self.reduced_costs[position] * (entry * direction).signum()).max(0.0);
                movable.push((position, entry.abs(), cost));
            }
        }
        let limit =
            movable.iter().map(|&(_, entry, cost)| (cost + COST_TOLERANCE) / entry).fold(f64::INFINITY, f64::min);
        let cheapest = movable.into_iter().filter(|&(_, entry, cost)| cost / entry <= limit);
        cheapest.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(position, ..)| position)
    }

    fn pivot(&mut self, leaving: usize, entering: usize) {
        self.pivots += 1;
        let mut solved = std::mem::take(&mut self.lines[leaving].entries);
        let pivot = std::mem::replace(&mut solved[entering], -1.0);
        for entry in &mut solved {
            *entry = if entry.abs() < NEGLIGIBLE { 0.0 } else { *entry / -pivot };
        }
        let others = self.lines.iter_mut().map(|line| &mut line.entries).filter(|entries| !entries.is_empty());
        for entries in others.chain([&mut self.reduced_costs]) {
            let factor = std::mem::take(&mut entries[entering]);
            if factor.abs() > NEGLIGIBLE {
                add_multiple(entries, &solved, factor);
            }
        }
        self.lines[leaving].entries = solved;
        std::mem::swap(&mut self.lines[leaving].quantity, &mut self.columns[entering]);
    }
}

fn add_multiple(sum: &mut [f64], other: &[f64], factor: f64) {
    for (entry, other) in sum.iter_mut().zip(other) {
        *entry += factor * other;
    }
}
