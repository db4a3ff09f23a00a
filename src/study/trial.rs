//! One method on one generated instance.

use std::time::Instant;

use super::Recipe;
use crate::{
    catalog::Profile,
    problem::{Metrics, Problem},
    solve::{Budget, Method, Monitor, Options, Outcome, Verdict, paper, solve},
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trial {
    pub recipe: Recipe,
    pub method: Method,
    /// The solver's seed, from 1.
    pub run: u64,
    /// The time limit and the genetic settings, in words. A study resumes only from trials with the same.
    pub settings: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    pub trial: Trial,
    pub verdict: Verdict,
    /// From the catalog to the verdict.
    pub seconds: f64,
    pub nodes: Option<u64>,
    pub genetic: Option<GeneticRun>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GeneticRun {
    pub generations: usize,
    /// The best plan of the first generation, and of all.
    pub stages: [Metrics; 2],
}

impl std::hash::Hash for Trial {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (self.recipe, self.method as u8, self.run).hash(state);
    }
}

impl Trial {
    pub(super) fn settings_in_words(method: Method, options: &Options) -> String {
        let limit = format!("time-limit={}", options.time_limit.as_secs_f64());
        if method != Method::Genetic {
            return limit;
        }
        let paper::GeneticSettings { population, generations, tournament, crossover, mutation, regeneration, elites } =
            options.genetic;
        format!(
            "{limit} population={population} generations={generations} tournament={tournament} \
             crossover={crossover} mutation={mutation} regeneration={regeneration} elites={elites}"
        )
    }

    /// `None` if it was cancelled. It runs on one thread, since a sweep runs many trials side by side.
    pub(super) fn perform(self, options: &Options, monitor: &Monitor) -> Option<Record> {
        let catalog = self.recipe.generate();
        let options = Options { method: self.method, seed: self.run, threads: 1, ..options.clone() };
        let (monitor, start) = (monitor.quiet(), Instant::now());
        let problem = Problem::compile_for(&catalog, &catalog.objectives[0], &Profile::default()).ok()?;
        let (outcome, genetic) = if self.method == Method::Genetic {
            let evolution = paper::evolve(&problem, &options, Budget::new(&monitor, options.time_limit));
            let stages = [evolution.initial, problem.score(&evolution.best).metrics];
            (
                Outcome::checked(&problem, evolution.best),
                Some(GeneticRun { generations: evolution.generations, stages }),
            )
        } else {
            (solve(&problem, &options, &monitor), None)
        };
        let (verdict, nodes, seconds) = (outcome.verdict, outcome.nodes, start.elapsed().as_secs_f64());
        (!monitor.is_cancelled()).then_some(Record { trial: self, verdict, seconds, nodes, genetic })
    }
}
