//! Verdicts: is there a valid plan that reaches the objective?

mod bound;
mod closest;
mod exact;
mod finder;
mod guarantee;
mod least_broken;
mod linear;
mod monitor;
pub mod paper;
mod patterns;
mod polish;
mod portfolio;
mod prover;
mod race;
mod relevance;
mod repair;
mod replan;
mod search;
mod simplex;
mod stand_ins;
mod subjects;
mod table;
#[cfg(test)]
mod tests;
mod ways;

use std::time::Duration;

pub use bound::{Bound, Overload, Refutation};
pub use guarantee::{Assurance, Extent, Guarantee, LeastLevel, MostLevel, guarantee, most_levels};
pub use monitor::{Budget, Generation, Monitor};
pub use polish::{POLISHING_TIME, Preference, polish, polish_within};
pub use relevance::{serving, without_filler};
pub use repair::keep_close;
pub use replan::{Replanned, replan};

use crate::problem::{Problem, Schedule};

/// Whether some valid plan meets all of an objective's levels.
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
    /// Its spelling in JSON.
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
    /// Only the methods that can prove, with no local search
    Exact,
    /// The paper's Solver 1
    Backtrack,
    /// The paper's Solver 2, which first tries courses that keep the objective's knowledge up
    BacktrackDecay,
    /// The paper's genetic algorithm
    Genetic,
}

impl Method {
    /// Why the method cannot take the problem on, naming the rule. [`solve`] then answers `Unknown`.
    pub fn refusal(self, problem: &Problem) -> Option<String> {
        let rule = match self {
            Self::Auto | Self::Exact => None,
            Self::Backtrack | Self::BacktrackDecay | Self::Genetic => paper::unknown_rule(problem),
        };
        rule.map(|rule| format!("the paper's methods cannot handle {rule}; use the automatic or the exact method"))
    }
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

/// What a solver gives back.
///
/// ```text
/// let outcome = solve(&problem, &Options { closest: true, ..Options::default() }, &monitor);
/// match (outcome.verdict, outcome.schedule) {
///     (Reachable, Some(plan)) => {}   // The scorer has accepted the plan.
///     (Unreachable, Some(plan)) => {} // No plan works. This one is the closest, if `outcome.optimal`.
///     _ => {}                         // Time ran out.
/// }
/// ```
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
        Self { verdict, schedule: Some(schedule.ending_with(problem.last)), optimal: solved, nodes: None }
    }
}

pub fn solve(problem: &Problem, options: &Options, monitor: &Monitor) -> Outcome {
    let budget = Budget::new(monitor, options.time_limit);
    if !options.closest || options.method == Method::Genetic {
        return decide(problem, options, budget);
    }
    let outcome = decide(problem, options, budget.at_most(options.time_limit / 2));
    if outcome.verdict == Verdict::Reachable {
        return outcome;
    }
    let closest = closest::closest(problem, options, budget);
    let verdict = if outcome.verdict == Verdict::Unknown { closest.verdict } else { outcome.verdict };
    Outcome { verdict, nodes: outcome.nodes, ..closest }
}

fn decide(problem: &Problem, options: &Options, budget: Budget) -> Outcome {
    match (options.method, &options.start) {
        (Method::Auto | Method::Exact, Some(start)) if problem.is_solved_by(start) => {
            Outcome::checked(problem, start.clone())
        }
        (Method::Auto, _) => portfolio::auto(problem, &Bound::new(problem), options, budget),
        (Method::Exact, _) => portfolio::exact(problem, &Bound::new(problem), options, budget),
        (Method::Backtrack | Method::BacktrackDecay | Method::Genetic, _) => paper::solve(problem, options, budget),
    }
}
