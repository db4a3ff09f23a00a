//! Verdicts: is there a valid plan that reaches the objective?

mod monitor;
pub mod paper;

use std::time::Duration;

pub use monitor::{Budget, Generation, Monitor, Progress};

use crate::problem::{Problem, Schedule};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// The scorer has accepted a plan.
    Reachable,
    /// Proven.
    Unreachable,
    /// Time ran out.
    Unknown,
}

impl Verdict {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Reachable => "reachable",
            Self::Unreachable => "unreachable",
            Self::Unknown => "unknown",
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Method {
    /// Bounds, then local search and the exact engine side by side
    #[default]
    Auto,
    /// The exact engine alone
    Exact,
    /// The paper's Solver 1
    Backtrack,
    /// The paper's Solver 2, which first tries courses that keep the objective's knowledge up
    BacktrackDecay,
    /// The paper's genetic algorithm
    Genetic,
}

#[derive(Clone, Debug)]
pub struct Options {
    pub method: Method,
    pub time_limit: Duration,
    pub seed: u64,
    /// With 1, no thread is started, which suits callers that solve many cases in parallel.
    pub threads: usize,
    /// Where the objective is out of reach, also search for the closest plan.
    pub closest: bool,
    /// A plan to try first and to search from.
    pub start: Option<Schedule>,
    pub genetic: paper::GeneticSettings,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::Auto,
            time_limit: Duration::from_secs(10),
            seed: 0,
            threads: std::thread::available_parallelism().map_or(1, usize::from),
            closest: false,
            start: None,
            genetic: paper::GeneticSettings::default(),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    pub verdict: Verdict,
    /// The proof of `Reachable`. With another verdict: the closest plan, or the genetic method's best.
    pub schedule: Option<Schedule>,
    /// Whether it is proven that no plan comes closer than `schedule`.
    pub optimal: bool,
    /// The backtracking methods' count of nodes visited.
    pub nodes: Option<u64>,
}

impl Outcome {
    pub const UNKNOWN: Self = Self { verdict: Verdict::Unknown, schedule: None, optimal: false, nodes: None };
    pub const UNREACHABLE: Self = Self { verdict: Verdict::Unreachable, ..Self::UNKNOWN };

    /// `Reachable` if the scorer accepts the schedule, and otherwise `Unknown`.
    pub fn checked(problem: &Problem, schedule: Schedule) -> Self {
        let solved = problem.is_solved_by(&schedule);
        let verdict = if solved { Verdict::Reachable } else { Verdict::Unknown };
        Self { verdict, schedule: Some(schedule), optimal: solved, nodes: None }
    }
}

pub fn solve(problem: &Problem, options: &Options, monitor: &Monitor) -> Outcome {
    let budget = Budget::new(monitor, options.time_limit);
    match options.method {
        Method::Auto | Method::Exact => Outcome::UNKNOWN,
        Method::Backtrack | Method::BacktrackDecay | Method::Genetic => paper::solve(problem, options, budget),
    }
}
