//! The guarantee: does every valid plan meet the objective's levels?
//!
//! Each item's least level is closed in from both sides. Valid plans show that it is no higher, and proofs raise a
//! floor under it. The verdict needs only to know on which side of the needed level it lies, so it comes first.

mod avoidance;
mod lowering;
mod record;
#[cfg(test)]
mod tests;

use std::time::{Duration, Instant};

use self::{
    lowering::{Lowering, Question},
    record::Record,
};
use super::{Bound, Budget, Method, Monitor, Options, Verdict, closest::closest, portfolio};
use crate::{
    catalog::Level,
    problem::{ItemLevel, Problem, Schedule},
};

/// Whether every valid plan meets all of an objective's levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Assurance {
    /// The scorer has accepted a plan, and it is proven that no valid plan misses a level.
    Guaranteed,
    /// The scorer has accepted a plan that misses a level.
    NotGuaranteed,
    /// Proven.
    NoValidPlan,
    /// Time ran out.
    Unknown,
}

impl Assurance {
    pub fn label(self) -> &'static str {
        match self {
            Self::Guaranteed => "Guaranteed",
            Self::NotGuaranteed => "Not guaranteed",
            Self::NoValidPlan => "No valid plan",
            Self::Unknown => "Unknown",
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Guaranteed => "Proven: every plan that keeps the rules meets every level of the objective.",
            Self::NotGuaranteed => "Some plan keeps every rule, and still misses a level of the objective.",
            Self::NoValidPlan => "Proven: no plan keeps every rule, so nobody can graduate.",
            Self::Unknown => {
                "The search stopped before it found a plan that misses a level, or a proof that none does."
            }
        }
    }
}

/// How far [`guarantee`] goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Verdict,
    /// Also the least level of each item, and a plan that is weak in as many as possible.
    LeastLevels,
}

#[derive(Clone, Debug)]
pub struct Guarantee {
    pub verdict: Assurance,
    pub time_to_verdict: Duration,
    /// One for each of the objective's levels. Empty if no valid plan was found.
    pub items: Vec<LeastLevel>,
    /// Of the valid plans that were found, the one with the greatest shortfall.
    pub weakest: Option<Schedule>,
}

/// What is known of the least level at which a graduate can end.
#[derive(Clone, Debug)]
pub struct LeastLevel {
    pub goal: ItemLevel,
    /// Proven: no valid plan ends under it.
    pub floor: Level,
    /// The level at which `plan` ends.
    pub found: Level,
    pub plan: Schedule,
}

impl Guarantee {
    /// A valid plan that misses a level.
    pub fn counterexample(&self) -> Option<&Schedule> {
        self.weakest.as_ref().filter(|_| self.verdict == Assurance::NotGuaranteed)
    }
}

impl LeastLevel {
    pub fn is_proven(&self) -> bool {
        self.floor >= self.found
    }

    /// "at least 22%, at most 95%; 70% needed". What is not proven is given as a range.
    pub fn in_words(&self, most: Option<MostLevel>) -> String {
        let needed = self.goal.level;
        let least = match self.is_proven() {
            true => format!("at least {}", self.found.shown_beside(needed)),
            false => {
                format!("at least {} (the weakest plan found has {})", self.floor.shown_beside(needed), self.found)
            }
        };
        let most = match most {
            None => String::new(),
            Some(MostLevel { found, is_proven: true }) => format!(", at most {}", found.shown_beside(needed)),
            Some(MostLevel { found, is_proven: false }) => format!(", at best {found} or more"),
        };
        format!("{least}{most}; {} needed", needed.shown_beside(self.found))
    }

    /// The verdict for this item alone.
    pub fn verdict(&self) -> Assurance {
        if self.found < self.goal.level {
            Assurance::NotGuaranteed
        } else if self.floor >= self.goal.level {
            Assurance::Guaranteed
        } else {
            Assurance::Unknown
        }
    }
}

/// `options.start` is tried first, so a counterexample from before an edit often answers at once.
pub fn guarantee(problem: &Problem, options: &Options, extent: Extent, monitor: &Monitor) -> Guarantee {
    let (began, budget) = (Instant::now(), Budget::new(monitor, options.time_limit));
    let known = options.start.as_ref().and_then(|start| Record::new(problem, start));
    let known = match known {
        Some(record) if extent == Extent::Verdict && record.verdict() != Assurance::Unknown => {
            return record.finish(began.elapsed());
        }
        known => known,
    };
    let program = Problem { goals: Vec::new(), ..problem.clone() };
    let bound = Bound::new(&program);
    let mut record = match known.map_or_else(|| first_record(problem, &program, &bound, options, budget), Ok) {
        Ok(record) => record,
        Err(verdict) => {
            return Guarantee { verdict, time_to_verdict: began.elapsed(), items: Vec::new(), weakest: None };
        }
    };
    let mut lowering = Lowering::new(&program, &bound, options);
    lowering.settle(&mut record, Question::Verdict, budget);
    let time_to_verdict = began.elapsed();
    if extent == Extent::LeastLevels {
        lowering.settle(&mut record, Question::LeastLevel, budget);
        lowering.combine_weaknesses(&mut record, budget);
    }
    record.finish(time_to_verdict)
}

/// A record of any valid plan, or else the verdict.
fn first_record<'a>(
    problem: &'a Problem,
    program: &Problem,
    bound: &Bound,
    options: &Options,
    budget: Budget,
) -> Result<Record<'a>, Assurance> {
    let method = if options.method == Method::Exact { portfolio::exact } else { portfolio::auto };
    let outcome = method(program, bound, options, budget);
    if outcome.verdict == Verdict::Unreachable {
        return Err(Assurance::NoValidPlan);
    }
    outcome.schedule.and_then(|plan| Record::new(problem, &plan)).ok_or(Assurance::Unknown)
}

/// The most of one item that a valid plan was found to give, whatever it does for the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MostLevel {
    pub found: Level,
    pub is_proven: bool,
}

/// One for each of the guarantee's items. The time limit covers them all.
pub fn most_levels(problem: &Problem, guarantee: &Guarantee, options: &Options, monitor: &Monitor) -> Vec<MostLevel> {
    let (quiet, mut items_left) = (monitor.quiet(), guarantee.items.len() as u32);
    let budget = Budget::new(&quiet, options.time_limit);
    let most = |least: &LeastLevel| {
        let (item, share) = (least.goal.item, budget.at_most(budget.remaining() / items_left));
        items_left -= 1;
        let alone = Problem { goals: vec![ItemLevel { item, level: Level::FULL }], ..problem.clone() };
        let outcome = closest(&alone, &Options { start: Some(least.plan.clone()), ..options.clone() }, share);
        match outcome.schedule.map(|plan| problem.score(&plan)).filter(|score| score.is_valid()) {
            Some(score) => MostLevel { found: score.trajectory.level(item, problem.last), is_proven: outcome.optimal },
            None => MostLevel { found: least.found, is_proven: false },
        }
    };
    guarantee.items.iter().map(most).collect()
}
