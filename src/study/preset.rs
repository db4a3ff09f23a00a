//! The paper's experiments, as sweeps to start from.

use std::time::Duration;

use super::{Parameter, Recipe, Span, Sweep, Values};
use crate::solve::{Method, Options, paper::GeneticSettings};

/// With the paper's 10,000 generations, a study would take an hour instead of seconds.
pub const QUICK_GENERATIONS: usize = 300;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Preset {
    /// A small sample of the paper's grid, by the auto and genetic methods (figures 6 to 8)
    #[default]
    Sample,
    /// Both backtracking solvers on small catalogs of growing size (figure 3)
    Backtracking,
    /// Repeated genetic runs on ten instances of one size (figure 5)
    Instances,
    /// The paper's whole grid of 124,740 instances, by the auto method
    Grid,
}

impl Preset {
    pub fn sweep(self) -> Sweep {
        use Parameter::{Courses, Knowledge, PerTerm, Prerequisites, Terms};
        let base = Recipe::default();
        let genetic = GeneticSettings { generations: QUICK_GENERATIONS, ..GeneticSettings::default() };
        let mut sweep = Sweep {
            base,
            generators: vec![base.generator],
            values: Parameter::ALL.map(|parameter| Values::of(parameter.of(base), [])),
            seeds: 3,
            methods: vec![Method::Auto],
            runs: 1,
            options: Options { genetic, ..Options::default() },
        };
        let mut vary = |parameter: Parameter, first: usize, last: usize, step: usize| {
            sweep.values[parameter as usize] = Values::of(first, (first..=last).step_by(step));
        };
        match self {
            Self::Sample => {
                vary(Courses, 300, 500, 100);
                vary(Knowledge, 200, 600, 200);
                vary(PerTerm, 10, 20, 5);
                sweep.methods.push(Method::Genetic);
            }
            Self::Backtracking => {
                vary(Courses, 24, 90, 11);
                vary(Knowledge, 10, 30, 10);
                vary(PerTerm, 2, 3, 1);
                vary(Terms, 6, 10, 4);
                sweep.seeds = 10;
                sweep.base.requisites = Span { least: 2, most: 2 };
                sweep.methods = vec![Method::Backtrack, Method::BacktrackDecay];
                sweep.options.time_limit = Duration::from_millis(200);
            }
            Self::Instances => (sweep.seeds, sweep.runs, sweep.methods) = (10, 10, vec![Method::Genetic]),
            Self::Grid => {
                vary(Courses, 300, 500, 10);
                vary(Knowledge, 200, 600, 50);
                vary(Prerequisites, 4, 5, 1);
                vary(PerTerm, 10, 20, 1);
                sweep.seeds = 30;
            }
        }
        sweep
    }
}
