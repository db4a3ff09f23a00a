//! The numbers behind the paper's figures 3 and 5 to 8, and behind the share that can be solved.

use std::collections::BTreeMap;

use super::{GeneticRun, Recipe, Record};
use crate::{
    problem::Metrics,
    solve::{Method, Verdict},
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
pub struct Tally {
    pub reachable: usize,
    pub unreachable: usize,
    pub unknown: usize,
}

impl Tally {
    pub fn of<'a>(records: impl IntoIterator<Item = &'a Record>) -> Self {
        let mut tally = Self::default();
        for record in records {
            match record.verdict {
                Verdict::Reachable => tally.reachable += 1,
                Verdict::Unreachable => tally.unreachable += 1,
                Verdict::Unknown => tally.unknown += 1,
            }
        }
        tally
    }

    pub fn total(self) -> usize {
        self.reachable + self.unreachable + self.unknown
    }

    pub fn percent(self, count: usize) -> f64 {
        100.0 * count as f64 / self.total().max(1) as f64
    }
}

/// Values in rising order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sample(Vec<f64>);

impl FromIterator<f64> for Sample {
    fn from_iter<I: IntoIterator<Item = f64>>(values: I) -> Self {
        let mut values: Vec<f64> = values.into_iter().collect();
        values.sort_by(f64::total_cmp);
        Self(values)
    }
}

impl Sample {
    /// The value that this share of the sample lies under, interpolated. 0 if there is none.
    pub fn quantile(&self, share: f64) -> f64 {
        let position = share * self.0.len().saturating_sub(1) as f64;
        let [below, above] =
            [position.floor(), position.ceil()].map(|at| self.0.get(at as usize).copied().unwrap_or(0.0));
        below + (above - below) * position.fract()
    }

    pub fn median(&self) -> f64 {
        self.quantile(0.5)
    }

    pub fn mean(&self) -> f64 {
        self.0.iter().fold(0.0, |sum, value| sum + value) / self.0.len().max(1) as f64
    }

    pub fn percent_at_most(&self, limit: f64) -> f64 {
        100.0 * self.0.partition_point(|&value| value <= limit) as f64 / self.0.len().max(1) as f64
    }

    /// The percentage in each bin from 0 up, with the middle of the bin. The first bin holds 0 too.
    pub fn histogram(&self, width: f64) -> Vec<[f64; 2]> {
        let bins = self.0.last().map_or(0, |largest| ((largest / width).ceil() as u32).max(1));
        let below = |bin: u32| if bin == 0 { 0.0 } else { self.percent_at_most(f64::from(bin) * width) };
        (0..bins).map(|bin| [(f64::from(bin) + 0.5) * width, below(bin + 1) - below(bin)]).collect()
    }
}

pub fn by_method(records: &[Record], method: Method) -> impl Iterator<Item = &Record> + Clone {
    records.iter().filter(move |record| record.trial.method == method)
}

pub fn grouped<'a, K: Ord>(
    records: impl IntoIterator<Item = &'a Record>,
    key: impl Fn(Recipe) -> K,
) -> BTreeMap<K, Vec<&'a Record>> {
    let mut groups: BTreeMap<K, Vec<&Record>> = BTreeMap::new();
    for record in records {
        groups.entry(key(record.trial.recipe)).or_default().push(record);
    }
    groups
}

/// A measure of the genetic runs' best plans: in the first generation, and at the end.
pub fn stages<'a>(records: impl IntoIterator<Item = &'a Record>, measure: impl Fn(Metrics) -> f64) -> [Sample; 2] {
    let runs: Vec<GeneticRun> = records.into_iter().filter_map(|record| record.genetic).collect();
    [0, 1].map(|stage| runs.iter().map(|run| measure(run.stages[stage])).collect())
}

/// Nodes visited. A trial that ran out of time counts with those it had visited by then.
pub fn nodes<'a>(records: impl IntoIterator<Item = &'a Record>) -> Sample {
    records.into_iter().filter_map(|record| record.nodes).map(|nodes| nodes as f64).collect()
}

/// One of the paper's four metrics, which it calls ν1 to ν4.
#[derive(Clone, Copy)]
pub struct Metric {
    pub key: &'static str,
    pub label: &'static str,
    pub of: fn(Metrics) -> f64,
}

pub const METRICS: [Metric; 4] = [
    Metric { key: "credits", label: "Credit shortfall", of: |metrics| metrics.credits },
    Metric { key: "objective", label: "Objective shortfall", of: |metrics| metrics.objective },
    Metric { key: "placement", label: "Misplaced courses", of: |metrics| metrics.placement },
    Metric { key: "prerequisites", label: "Prerequisite shortfall", of: |metrics| metrics.prerequisites },
];
