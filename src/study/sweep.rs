//! A grid of trials, run side by side.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::{Generator, Parameter, Recipe, RecipeError, Record, Trial, Values};
use crate::solve::{Method, Monitor, Options};

const MOST_TRIALS: usize = 2_000_000;

#[derive(Clone, Debug)]
pub struct Sweep {
    /// Gives what the grid does not vary, and the first seed.
    pub base: Recipe,
    pub generators: Vec<Generator>,
    /// In the order of [`Parameter::ALL`].
    pub values: [Values; 6],
    /// Instances at each point of the grid.
    pub seeds: usize,
    pub methods: Vec<Method>,
    /// Runs of the genetic method on each instance.
    pub runs: usize,
    /// The time limit of each trial, the genetic settings, and how many trials run at once.
    pub options: Options,
}

impl Sweep {
    pub fn check(&self) -> Result<(), RecipeError> {
        self.base.check()?;
        for (parameter, values) in Parameter::ALL.into_iter().zip(&self.values) {
            for &value in values.as_slice() {
                RecipeError::unless_within(parameter.label(), value, parameter.range())?;
            }
        }
        RecipeError::unless_within("Seeds", self.seeds, 1..=MOST_TRIALS)?;
        RecipeError::unless_within("Runs", self.runs, 1..=MOST_TRIALS)?;
        RecipeError::unless_within("Trials in the whole sweep", self.trial_count(), 1..=MOST_TRIALS)
    }

    fn instance_count(&self) -> usize {
        let sizes = self.values.iter().map(|values| values.as_slice().len());
        sizes.chain([self.generators.len(), self.seeds]).fold(1, usize::saturating_mul)
    }

    fn runs_of(&self, method: Method) -> usize {
        if method == Method::Genetic { self.runs } else { 1 }
    }

    pub fn trial_count(&self) -> usize {
        let runs = self.methods.iter().map(|&method| self.runs_of(method)).fold(0, usize::saturating_add);
        self.instance_count().saturating_mul(runs)
    }

    /// Seed after seed, so that a sweep that is stopped early has sampled the whole grid evenly.
    pub(super) fn trials(&self) -> impl Iterator<Item = Trial> + Send {
        (0..self.instance_count()).map(|position| self.instance(position)).flat_map(move |recipe| {
            self.methods.iter().flat_map(move |&method| {
                let settings = Trial::settings_in_words(method, &self.options);
                (1..=self.runs_of(method) as u64).map(move |run| Trial {
                    recipe,
                    method,
                    run,
                    settings: settings.clone(),
                })
            })
        })
    }

    /// Reads `position` as a number with one digit for each thing that varies. The seed is the highest digit.
    fn instance(&self, mut position: usize) -> Recipe {
        let mut digit = |base: usize| {
            let digit = position % base;
            position /= base;
            digit
        };
        let mut recipe = self.base;
        for (parameter, values) in Parameter::ALL.into_iter().zip(&self.values) {
            *parameter.field(&mut recipe) = values.as_slice()[digit(values.as_slice().len())];
        }
        recipe.generator = self.generators[digit(self.generators.len())];
        recipe.seed = recipe.seed.wrapping_add(digit(self.seeds) as u64);
        recipe
    }

    /// Performs the trials that `earlier` lacks, and hands each record to `keep` as it arrives.
    /// Gives all the sweep's records, which on Cancel are those so far. The sweep must pass [`Self::check`].
    pub fn run<E: Send>(
        &self,
        earlier: Vec<Record>,
        monitor: &Monitor,
        keep: impl FnMut(&Record) -> Result<(), E> + Send,
    ) -> Result<Vec<Record>, E> {
        let mut earlier: foldhash::HashMap<Trial, Record> =
            earlier.into_iter().map(|record| (record.trial.clone(), record)).collect();
        let (mut records, mut missing) = (Vec::new(), Vec::new());
        for trial in self.trials() {
            match earlier.remove(&trial) {
                Some(record) => records.push(record),
                None => missing.push(trial),
            }
        }
        let total = self.trial_count();
        let shared = Mutex::new((records, keep));
        let perform = |trial: Trial| {
            let Some(record) = trial.perform(&self.options, monitor) else { return Ok(()) };
            let (records, keep) = &mut *shared.lock().unwrap_or_else(PoisonError::into_inner);
            keep(&record)?;
            records.push(record);
            monitor.report(format!("{} of {total} trials", records.len()), Some(records.len() as f32 / total as f32));
            Ok(())
        };
        let mut queue = missing.into_iter().take_while(|_| !monitor.is_cancelled());
        // A pool of its own, so that a long study does not starve the live audit.
        match rayon::ThreadPoolBuilder::new().num_threads(self.options.threads).build() {
            Ok(pool) => pool.install(|| queue.par_bridge().try_for_each(perform))?,
            Err(_) => queue.try_for_each(perform)?,
        }
        Ok(shared.into_inner().unwrap_or_else(PoisonError::into_inner).0)
    }
}
