//! `generate` and `study`: the paper's generator and experiments.

use std::{path::PathBuf, time::Duration};

use clap::ValueEnum;
use serde_json::json;

use super::{Failure, Status, effort::seconds, output};
use crate::{
    catalog::Level,
    formats::{self, file::CatalogFile},
    problem::{Metrics, counted},
    solve::{Method, paper::GeneticSettings},
    study::{
        Generator, Parameter, Preset, QUICK_GENERATIONS, Recipe, Record, Span, Sweep, Values,
        figures::{self, METRICS, Sample, Tally},
        spelling,
    },
};

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Write a random catalog, as the paper's generator does
    Generate {
        /// The catalog to write
        #[arg(short, long, value_name = "OUT")]
        output: PathBuf,
        /// Print the result as JSON
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        recipe: Recipe,
    },
    /// Run the paper's experiments: a sweep over generated catalogs, to a CSV file
    ///
    /// Start from a preset and override any part of it. A LIST is `200,400`, or `300..500:10` with a step.
    /// Trials that the file already holds are not run again, so the same command resumes a study.
    Study(Box<Study>),
}

#[derive(Debug, clap::Args)]
#[command(mut_arg("generations", |generations| generations.default_value(&*QUICK_GENERATIONS.to_string().leak())))]
pub struct Study {
    /// The results file to write or to resume
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Print the summary as JSON
    #[arg(long)]
    json: bool,
    /// The experiment to start from
    #[arg(long, value_enum, default_value_t)]
    preset: Preset,
    /// The methods to run on each instance
    #[arg(long, value_enum, value_delimiter = ',')]
    method: Vec<Method>,
    /// How courses are drawn
    #[arg(long, value_enum, value_delimiter = ',')]
    generator: Vec<Generator>,
    /// Courses in a catalog
    #[arg(long, value_name = "LIST")]
    courses: Option<Values>,
    /// Knowledge items in a catalog
    #[arg(long, value_name = "LIST")]
    knowledge: Option<Values>,
    /// The most items that a course teaches
    #[arg(long, value_name = "LIST")]
    taught: Option<Values>,
    /// The most items that a course requires
    #[arg(long, value_name = "LIST")]
    prerequisites: Option<Values>,
    /// Courses that a student takes in each term
    #[arg(long, value_name = "LIST")]
    per_term: Option<Values>,
    /// Terms in the program
    #[arg(long, value_name = "LIST")]
    terms: Option<Values>,
    /// The levels that courses teach and require
    #[arg(long, value_name = "FROM..TO")]
    mastery: Option<Span<Level>>,
    /// The number of items that the objective requires; 0 asks whether any plan is valid
    #[arg(long, value_name = "FROM..TO")]
    requisites: Option<Span<usize>>,
    /// Instances at each point of the grid
    #[arg(long, value_name = "N")]
    seeds: Option<usize>,
    /// The first instance's seed
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Runs of the genetic method on each instance
    #[arg(long, value_name = "N")]
    runs: Option<usize>,
    /// The limit on each trial
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Trials to run at once [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
    threads: Option<u8>,
    #[command(flatten)]
    genetic: GeneticSettings,
}

impl Command {
    pub fn run(self) -> Result<Status, Failure> {
        match self {
            Self::Generate { output: path, json, recipe } => {
                recipe.check()?;
                CatalogFile::create(&path, &recipe.generate(), None)?;
                let Recipe { courses, knowledge, objectives, .. } = recipe;
                if json {
                    let counts = json!({"courses": courses, "knowledge": knowledge, "objectives": objectives});
                    output::print_json(&json!({"file": path.display().to_string(), "counts": counts}))?;
                } else {
                    output::print(format!("Wrote {}: {}", path.display(), counted(courses, "course")))?;
                }
            }
            Self::Study(study) => study.run()?,
        }
        Ok(Status::Done)
    }
}

impl Study {
    fn sweep(&self) -> Sweep {
        fn set<T: Clone>(target: &mut T, given: &Option<T>) {
            *target = given.as_ref().unwrap_or(target).clone();
        }
        fn choose<T: ValueEnum + PartialEq>(target: &mut Vec<T>, given: &[T]) {
            if !given.is_empty() {
                *target = T::value_variants().iter().filter(|choice| given.contains(choice)).cloned().collect();
            }
        }
        let mut sweep = self.preset.sweep();
        let lists = [&self.courses, &self.knowledge, &self.taught, &self.prerequisites, &self.per_term, &self.terms];
        sweep.values.iter_mut().zip(lists).for_each(|(values, given)| set(values, given));
        choose(&mut sweep.methods, &self.method);
        choose(&mut sweep.generators, &self.generator);
        set(&mut sweep.base.mastery, &self.mastery);
        set(&mut sweep.base.requisites, &self.requisites);
        set(&mut sweep.base.seed, &self.seed);
        set(&mut sweep.seeds, &self.seeds);
        set(&mut sweep.runs, &self.runs);
        set(&mut sweep.options.time_limit, &self.time_limit);
        set(&mut sweep.options.threads, &self.threads.map(usize::from));
        sweep.options.genetic = self.genetic.clone();
        sweep
    }

    fn run(&self) -> Result<(), Failure> {
        let sweep = self.sweep();
        sweep.check()?;
        let records = output::with_progress(|monitor| formats::study::run_into(&self.output, &sweep, monitor))?;
        let summaries = sweep
            .methods
            .iter()
            .map(|&method| Summary { method, records: figures::by_method(&records, method).collect() });
        if self.json {
            let methods: Vec<_> = summaries.map(|summary| summary.json()).collect();
            return output::print_json(
                &json!({"file": self.output.display().to_string(), "trials": records.len(), "methods": methods}),
            );
        }
        let text: String = summaries.map(|summary| summary.text()).collect();
        output::print(format!("{} holds all {}.\n{text}", self.output.display(), counted(records.len(), "trial")))
    }
}

/// The results of one method.
struct Summary<'a> {
    method: Method,
    records: Vec<&'a Record>,
}

impl Summary<'_> {
    fn records(&self) -> impl Iterator<Item = &Record> {
        self.records.iter().copied()
    }

    fn seconds(&self) -> Sample {
        self.records().map(|record| record.seconds).collect()
    }

    /// The mean of each metric and of the fitness, in the first generation and at the end.
    fn genetic_means(&self) -> Vec<(&'static str, [f64; 2])> {
        let measures =
            METRICS.map(|metric| (metric.key, metric.of)).into_iter().chain([("fitness", Metrics::fitness as _)]);
        let means = measures.map(|(key, of)| (key, figures::stages(self.records(), of).map(|sample| sample.mean())));
        means.filter(|_| self.method == Method::Genetic).collect()
    }

    fn json(&self) -> serde_json::Value {
        let tally = Tally::of(self.records());
        let mut summary =
            json!({"method": spelling(&self.method), "verdicts": tally, "median_seconds": self.seconds().median()});
        for (key, [initial, last]) in self.genetic_means() {
            summary["mean"][key] = json!({"initial": initial, "final": last});
        }
        summary
    }

    fn text(&self) -> String {
        let (method, milliseconds) = (spelling(&self.method), self.seconds().median() * 1e3);
        let mut lines = vec![format!("\n{method}: {}; median {milliseconds:.2} ms", shares(&self.records))];
        for (key, [initial, last]) in self.genetic_means() {
            lines.push(format!("  mean {key}: {initial:.3} in the first generation, {last:.3} at the end"));
        }
        if matches!(self.method, Method::Backtrack | Method::BacktrackDecay) {
            lines.push(format!("  median nodes: {:.0}", figures::nodes(self.records()).median()));
        }
        for parameter in Parameter::ALL.into_iter().filter(|_| self.method == Method::Auto) {
            let groups = figures::grouped(self.records(), |recipe| parameter.of(recipe));
            let varied = groups.iter().filter(|_| groups.len() > 1);
            lines.extend(varied.map(|(value, records)| format!("  {} {value}: {}", parameter.key(), shares(records))));
        }
        lines.join("\n") + "\n"
    }
}

fn shares(records: &[&Record]) -> String {
    let tally = Tally::of(records.iter().copied());
    let [reachable, unreachable] = [tally.reachable, tally.unreachable].map(|count| tally.percent(count));
    format!("{reachable:.1}% reachable, {unreachable:.1}% unreachable, {} unknown", tally.unknown)
}
