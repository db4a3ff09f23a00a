//! What a verdict rests on: whether it holds when the estimates are off, and if not, which of them decide it.
//!
//! More teaching, lower needs and slower forgetting never hurt. So an objective that is reachable with every number at
//! its worst is reachable for all values in between, and one that is unreachable at their best is so for all.

mod doubt;
#[cfg(test)]
mod tests;
mod tipping;
mod wording;

pub use doubt::Doubt;
use doubt::{Direction, Shift, shifted};
use rayon::prelude::*;
pub use tipping::{Flip, Flips, WorthChecking, flips, worth_checking};
pub use wording::{method, tally};

use crate::{
    catalog::{Catalog, CourseId},
    problem::{Case, Problem, Schedule},
    solve::{Monitor, Options, Verdict, solve},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Firmness {
    /// It holds with every estimate 10 points worse or better, and with forgetting half or twice as fast.
    Firm,
    /// Some values in that range give the other verdict.
    Depends,
    /// Time ran out.
    NotSettled,
}

/// A verdict that is to be examined.
#[derive(Clone, Debug)]
pub struct Claim {
    pub case: Case,
    pub verdict: Verdict,
    /// A plan to search from. It need not work.
    pub plan: Option<Vec<Vec<CourseId>>>,
}

/// What one verdict rests on.
#[derive(Clone, Debug)]
pub struct Footing {
    /// Its plan is the one that worked at the extreme, if one did. That mostly settles the same question after an edit.
    pub claim: Claim,
    pub firmness: Firmness,
    /// Empty until [`add_flips`] is called.
    pub flips: Flips,
}

/// Where no course teaches anything, every verdict would be firm, and saying so would mislead.
pub fn applies_to(catalog: &Catalog) -> bool {
    catalog.courses.iter().any(|course| !course.teaches.is_empty())
}

/// One more solve for each claim, side by side. The time limit of `options` is for each.
pub fn footings(catalog: &Catalog, claims: Vec<Claim>, options: &Options, monitor: &Monitor) -> Vec<Footing> {
    let [worst, best] =
        [Direction::Worse, Direction::Better].map(|way| shifted(catalog, &Shift::all_the_way(catalog, way)));
    let examine = |mut claim: Claim| {
        let firmness = match claim.verdict {
            Verdict::Reachable => firmness_at(&worst, &mut claim, options, monitor),
            Verdict::Unreachable => firmness_at(&best, &mut claim, options, monitor),
            Verdict::Unknown => Firmness::NotSettled,
        };
        Footing { claim, firmness, flips: Flips::default() }
    };
    claims.into_par_iter().map(examine).collect()
}

/// Finds the tipping points of the verdicts that depend on estimates. The time limit of `options` is for each verdict.
pub fn add_flips(catalog: &Catalog, footings: &mut [Footing], options: &Options, monitor: &Monitor) {
    let dependent = footings.par_iter_mut().filter(|footing| footing.firmness == Firmness::Depends);
    dependent.for_each(|footing| footing.flips = flips(catalog, &footing.claim, options, monitor));
}

fn firmness_at(extreme: &Catalog, claim: &mut Claim, options: &Options, monitor: &Monitor) -> Firmness {
    let Ok(problem) = Problem::compile(extreme, &claim.case) else { return Firmness::NotSettled };
    let start = claim.plan.as_ref().map(|terms| Schedule::from_ids(extreme, terms));
    let outcome = solve(&problem, &Options { threads: 1, start, ..options.clone() }, &monitor.quiet());
    if let (Verdict::Reachable, Some(plan)) = (outcome.verdict, outcome.schedule) {
        claim.plan = Some(plan.to_ids(extreme));
    }
    match outcome.verdict {
        Verdict::Unknown => Firmness::NotSettled,
        same if same == claim.verdict => Firmness::Firm,
        _ => Firmness::Depends,
    }
}
