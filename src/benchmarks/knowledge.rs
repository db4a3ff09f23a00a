//! The benchmarks of suggestions and of firmness.

use std::{
    path::Path,
    time::{Duration, Instant},
};

use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
use rayon::prelude::*;

use super::open;
use crate::{
    catalog::{Catalog, Course, Knowledge, Level},
    knowledge::{
        firmness::{Claim, Footing, footings, tally},
        suggest::Suggester,
    },
    problem::{Case, Problem, Schedule},
    solve::{Monitor, Options, solve},
};

const COURSES: usize = 5_000;
const ITEMS: usize = 1_000;
const EDITS: usize = 20;

/// Ranks the items for every course of a made-up catalog, from the texts to the matched words.
pub fn suggestions() -> Result<String, String> {
    let mut writer = Writer::new();
    let mut catalog = Catalog::default();
    for number in 0..ITEMS {
        let (id, area) = (format!("k{number}").into(), format!("Area {}", number / 10));
        let (name, description) = (writer.text(3), writer.text(40));
        catalog.knowledge.push(Knowledge { id, name, description, area, ..Knowledge::default() });
    }
    for number in 0..COURSES {
        let (name, description) = (writer.text(4), writer.text(100));
        catalog.courses.push(Course { id: format!("C{number}").into(), name, description, ..Course::default() });
    }
    let began = Instant::now();
    let found: usize = Suggester::new(&catalog).for_all(&catalog).iter().map(Vec::len).sum();
    Ok(format!("{found} suggestions for {COURSES} courses from {ITEMS} items in {} ms.", began.elapsed().as_millis()))
}

/// Writes texts in which a few words are very common and most are rare, as in a real language.
struct Writer {
    random: Xoshiro256PlusPlus,
    words: Vec<String>,
}

impl Writer {
    fn new() -> Self {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
        let mut word = || (0..random.random_range(2..=11)).map(|_| random.random_range('a'..='z')).collect();
        let words = (0..20_000).map(|_| word()).collect();
        Self { random, words }
    }

    /// By Zipf's law, the logarithm of a word's rank is spread evenly.
    fn text(&mut self, length: usize) -> String {
        let rank = |share: f64| (self.words.len() as f64).powf(share) as usize - 1;
        let words: Vec<&str> = (0..length).map(|_| self.words[rank(self.random.random())].as_str()).collect();
        words.join(" ")
    }
}

/// From an edit until every verdict and its firmness is current: as the file is, and with every level an estimate.
pub fn firmness(file: &Path) -> Result<String, String> {
    let catalog = open(file)?;
    let mut estimated = catalog.clone();
    estimated.courses.update(
        |_| true,
        |course| {
            (course.teaches_estimated, course.requires_estimated) = (course.teaches.clone(), course.requires.clone())
        },
    );
    estimated.objectives.update(|_| true, |objective| objective.requires_estimated = objective.requires.clone());
    Ok(format!("As it is: {}\nWith every level an estimate: {}", after_edits(&catalog)?, after_edits(&estimated)?))
}

/// Each edit takes ten points from all that one course teaches. As in the window, the last plans are tried first.
fn after_edits(catalog: &Catalog) -> Result<String, String> {
    let began = Instant::now();
    let claims = verdicts(catalog, &[])?;
    let known = footings(catalog, claims.clone(), &Options::default(), &Monitor::default());
    let first = began.elapsed();

    let teachers: Vec<usize> =
        (0..catalog.courses.len()).filter(|&at| !catalog.courses[at].teaches.is_empty()).collect();
    let mut times = Vec::new();
    for &position in teachers.iter().step_by(teachers.len().div_ceil(EDITS).max(1)) {
        let mut edited = catalog.clone();
        for gain in edited.courses.at_mut(position).teaches.values_mut() {
            *gain = (*gain - Level::from_percent(10)).in_range();
        }
        let began = Instant::now();
        let from_last_plan = |(claim, last): (Claim, &Footing)| Claim { plan: last.claim.plan.clone(), ..claim };
        let claims = verdicts(&edited, &claims)?.into_iter().zip(&known).map(from_last_plan).collect();
        footings(&edited, claims, &Options::default(), &Monitor::default());
        times.push(began.elapsed());
    }
    times.sort_unstable();
    let at = |position: usize| times.get(position).map_or(0, Duration::as_millis);
    Ok(format!(
        "{} {} ms on opening. After each of {} edits: median {} ms, slowest {} ms.",
        tally(&known),
        first.as_millis(),
        times.len(),
        at(times.len() / 2),
        at(times.len().saturating_sub(1))
    ))
}

fn verdicts(catalog: &Catalog, earlier: &[Claim]) -> Result<Vec<Claim>, String> {
    let decide = |(position, case): (usize, Case)| {
        let problem = Problem::compile(catalog, &case).map_err(|error| error.to_string())?;
        let plan = earlier.get(position).and_then(|claim| claim.plan.as_ref());
        let options =
            Options { threads: 1, start: plan.map(|terms| Schedule::from_ids(catalog, terms)), ..Options::default() };
        let outcome = solve(&problem, &options, &Monitor::default());
        Ok(Claim { case, verdict: outcome.verdict, plan: outcome.schedule.map(|plan| plan.to_ids(catalog)) })
    };
    Case::all(catalog).into_par_iter().enumerate().map(decide).collect()
}
