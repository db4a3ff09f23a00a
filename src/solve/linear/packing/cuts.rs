//! Inequalities that a fractional plan breaks and every real plan keeps.
//!
//! Give each placement of an item's teachers a small weight. If every way to reach the level weighs 2 or more, then
//! the placements of a plan that needs the level weigh 2 or more. A search picks weights for which the fractional
//! plan falls short. Whatever it picks, the right side is then computed from all patterns, so every cut is valid.

use std::rc::Rc;

use foldhash::HashMap;

use crate::{
    catalog::{ItemIndex, Level, Term},
    problem::{
        ItemLevel,
        constraints::{Body, TakeIndex},
    },
    solve::{
        linear::rows::{Row, Rows},
        patterns::{Pattern, Source, bits, patterns},
    },
};

/// A smaller value counts as 0.
const SLIGHT: f64 = 1e-3;
/// A cut that is broken by less is not worth its row.
const WORTHWHILE: f64 = 0.02;
const HEAVIEST_WEIGHT: i64 = 2;

/// One level that a take needs on entry, or the objective at the end.
struct Need {
    level: ItemLevel,
    /// The sources of the take itself, which cannot prepare a student for it.
    own_sources: Pattern,
    /// Each term in which it may be read, with the variable that says so. The objective's has none.
    readings: Vec<(Term, Option<usize>)>,
}

/// An item's sources, each with its variable.
struct Teaching {
    sources: Vec<Source>,
    variables: Vec<usize>,
}

/// The patterns of one reading, and how much of it the fractional plan has.
struct Reading {
    patterns: Rc<[Pattern]>,
    variable: Option<usize>,
    share: f64,
}

pub struct Cuts {
    needs: Vec<Need>,
    teaching: HashMap<ItemIndex, Teaching>,
    patterns: HashMap<LevelInTerm, Option<Rc<[Pattern]>>>,
}

type LevelInTerm = (ItemIndex, Level, Term);

impl Cuts {
    pub fn new(rows: &Rows) -> Self {
        let constraints = &rows.bound.constraints;
        let mut cuts = Self { needs: Vec::new(), teaching: HashMap::default(), patterns: HashMap::default() };
        for constraint in &constraints.all {
            match constraint.body {
                Body::Level(level) => cuts.add_need(rows, level, constraint.when),
                Body::Courses(_) => {}
            }
        }
        cuts
    }

    fn add_need(&mut self, rows: &Rows, level: ItemLevel, take: Option<TakeIndex>) {
        let teachers = rows.bound.teachers(level.item);
        let teaching = self.teaching.entry(level.item).or_insert_with(|| {
            let starts = teachers.iter().enumerate().flat_map(|(lesson, teacher)| {
                rows.open(teacher.take)
                    .iter()
                    .map(move |start| (Source { lesson, start }, rows.variable(teacher.take, start)))
            });
            let (sources, variables) = starts.unzip();
            Teaching { sources, variables }
        });
        let readings: Vec<_> = match take {
            Some(take) => {
                rows.open(take).iter().map(|start| (start.previous(), Some(rows.variable(take, start)))).collect()
            }
            None => vec![(rows.problem.last, None)],
        };
        if teaching.sources.len() <= Pattern::BITS as usize && !readings.is_empty() {
            let own =
                teaching.sources.iter().enumerate().filter(|(_, source)| Some(teachers[source.lesson].take) == take);
            self.needs.push(Need { level, own_sources: own.fold(0, |mask, (bit, _)| mask | 1 << bit), readings });
        }
    }

    pub fn need_count(&self) -> usize {
        self.needs.len()
    }

    /// A cut for one need that the values break, if one is found.
    pub fn separate(&mut self, rows: &Rows, need: usize, values: &[f64]) -> Option<Row> {
        let Need { level, own_sources, readings } = &self.needs[need];
        let share = |variable: Option<usize>| variable.map_or(1.0, |variable| values[variable]);
        if readings.iter().all(|&(_, variable)| share(variable) < SLIGHT) {
            return None;
        }
        let teaching = &self.teaching[&level.item];
        let mut all = Vec::new();
        for &(read, variable) in readings {
            let known = self.patterns.entry((level.item, level.level, read)).or_insert_with(|| {
                patterns(&rows.bound.timeline(rows.problem, level.item), &teaching.sources, level.level, read)
                    .map(Rc::from)
            });
            all.extend(known.clone().map(|patterns| Reading { patterns, variable, share: share(variable) }));
        }
        let amounts: Vec<f64> = teaching.variables.iter().map(|&variable| values[variable]).collect();
        let mut weighing = Weighing::new(&all, &amounts, *own_sources);
        let weights = weighing.most_broken()?;
        let weights = lifted(weights, &all, &weighing, *own_sources);
        let mut row = Row {
            terms: teaching.variables.iter().copied().zip(weights.iter().copied()).collect(),
            least: 0,
            load: None,
        };
        for reading in &all {
            let lightest = lightest(reading.patterns.iter().filter(|&pattern| pattern & own_sources == 0), &weights);
            match reading.variable {
                Some(variable) => row.terms.push((variable, -lightest)),
                None => row.least = lightest,
            }
        }
        row.terms.retain(|&(_, weight)| weight != 0);
        Some(row)
    }
}

fn weight_of(pattern: Pattern, weights: &[i64]) -> i64 {
    bits(pattern).map(|bit| weights[bit]).sum()
}

/// Where there is no pattern, any number would be valid. A small one keeps the row well scaled.
fn lightest<'a>(patterns: impl Iterator<Item = &'a Pattern>, weights: &[i64]) -> i64 {
    patterns.map(|&pattern| weight_of(pattern, weights)).fold(2 * HEAVIEST_WEIGHT, i64::min)
}

/// The search for weights. It looks only at the sources that the fractional plan uses.
struct Weighing<'a> {
    amounts: &'a [f64],
    used: Pattern,
    /// For each reading: its share, and its patterns within the used sources.
    readings: Vec<(f64, Vec<Pattern>)>,
}

impl<'a> Weighing<'a> {
    fn new(readings: &[Reading], amounts: &'a [f64], own_sources: Pattern) -> Self {
        let used =
            (0..amounts.len()).filter(|&bit| amounts[bit] > SLIGHT).fold(0, |mask: Pattern, bit| mask | 1 << bit)
                & !own_sources;
        let within = |reading: &Reading| match reading.share > SLIGHT {
            true => (reading.share, reading.patterns.iter().copied().filter(|pattern| pattern & !used == 0).collect()),
            false => (0.0, Vec::new()),
        };
        Self { amounts, used, readings: readings.iter().map(within).collect() }
    }

    /// By how much the fractional plan breaks the cut with these weights, for each unit of its right side.
    fn breach(&self, weights: &[i64]) -> f64 {
        let (mut asked, mut largest) = (0.0, 1);
        for (share, patterns) in self.readings.iter().filter(|(share, _)| *share > 0.0) {
            let lightest = lightest(patterns.iter(), weights);
            asked += share * lightest as f64;
            largest = largest.max(lightest);
        }
        let given: f64 = bits(self.used).map(|bit| weights[bit] as f64 * self.amounts[bit]).sum();
        (asked - given) / largest as f64
    }

    /// Climbs, one weight at a time, from all weights at 0 and from all at 1.
    fn most_broken(&mut self) -> Option<Vec<i64>> {
        let mut best: Option<(f64, Vec<i64>)> = None;
        for start in [0, 1] {
            let mut weights = vec![start; self.amounts.len()];
            let mut breach = self.breach(&weights);
            while let Some((better, bit, weight)) =
                self.best_change(&mut weights).filter(|&(better, ..)| better > breach + 1e-9)
            {
                (breach, weights[bit]) = (better, weight);
            }
            if breach > best.as_ref().map_or(WORTHWHILE, |(best, _)| *best) {
                best = Some((breach, weights));
            }
        }
        best.map(|(_, weights)| weights)
    }

    fn best_change(&self, weights: &mut [i64]) -> Option<(f64, usize, i64)> {
        let mut best: Option<(f64, usize, i64)> = None;
        for bit in bits(self.used) {
            let was = weights[bit];
            for weight in (0..=HEAVIEST_WEIGHT).filter(|&weight| weight != was) {
                weights[bit] = weight;
                let breach = self.breach(weights);
                if best.is_none_or(|(best, ..)| breach > best) {
                    best = Some((breach, bit, weight));
                }
            }
            weights[bit] = was;
        }
        best
    }
}

/// Gives every source, the unused ones too, the least weight that keeps the right side of each reading in use.
fn lifted(mut weights: Vec<i64>, readings: &[Reading], weighing: &Weighing, own_sources: Pattern) -> Vec<i64> {
    let asked = weighing
        .readings
        .iter()
        .map(|(share, patterns)| if *share > 0.0 { lightest(patterns.iter(), &weights) } else { 0 });
    let asked: Vec<i64> = asked.collect();
    let most_asked = asked.iter().copied().max().unwrap_or(0);
    let unused: Vec<usize> = (0..weights.len()).filter(|bit| weighing.used >> bit & 1 == 0).collect();
    unused.iter().for_each(|&bit| weights[bit] = most_asked);
    for bit in bits(weighing.used).chain(unused) {
        weights[bit] = 0;
        let mut lacking = 0;
        for (reading, &asked) in readings.iter().zip(&asked).filter(|&(_, &asked)| asked > 0) {
            let with_it =
                reading.patterns.iter().filter(|&pattern| pattern >> bit & 1 == 1 && pattern & own_sources == 0);
            lacking = lacking.max(asked - lightest(with_it, &weights));
        }
        weights[bit] = lacking;
    }
    weights
}
