//! The least that must change for chosen objectives to be reachable, and the most that can go.

mod claims;
mod retire;
#[cfg(test)]
mod tests;

use std::time::Duration;

pub use retire::{Retirable, Retirement, retire};

use crate::{
    audit::{Allowance, Change, CheapestSearch, Judge, LeastCost, Target, changed},
    catalog::Catalog,
    problem::{Case, CompileError, Problem},
    solve::{Monitor, Options, Verdict},
};

/// How many different proposals are offered.
const PROPOSALS: usize = 3;
/// Paring a proposal down goes on for this long after Cancel, so that what is kept is fit to show.
const PARING_TIME: Duration = Duration::from_millis(500);

#[derive(Clone, Debug, PartialEq)]
pub struct Proposal {
    pub changes: Vec<Change>,
    /// The catalog with the changes made. The solver has found a plan in it for every chosen case.
    pub catalog: Catalog,
    pub cost: u64,
    /// Proven: no allowed set of changes costs less.
    pub is_cheapest: bool,
    /// Settled: each change is needed, and as mild as will do.
    pub is_mildest: bool,
    /// The chosen cases that had no verdict in time, and so may be reachable without it.
    pub undecided: Vec<Case>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Proposals {
    /// Every chosen case is reachable as it is.
    NoneNeeded,
    /// Cheapest first, and never empty.
    Found(Vec<Proposal>),
    /// Proven: all the allowed changes together are not enough.
    Impossible,
    /// Time ran out first.
    NotFound,
}

/// Changes only loosen rules or add teaching, so no case is lost, chosen or not. When time runs out
/// or on Cancel, it gives the best that it has.
pub fn propose(
    catalog: &Catalog,
    cases: &[Case],
    allowance: &Allowance,
    options: &Options,
    monitor: &Monitor,
) -> Result<Proposals, CompileError> {
    monitor.report("Finding what is out of reach", None);
    let judge = Judge::new(options, monitor);
    let (mut targets, mut undecided) = (Vec::new(), Vec::new());
    for case in cases {
        let problem = Problem::compile(catalog, case)?;
        let verdict = judge.verdict(&problem);
        if verdict == Verdict::Unknown {
            undecided.push(case.clone());
        }
        if verdict != Verdict::Reachable {
            targets.push(Target { case: case.clone(), problem });
        }
    }
    if targets.is_empty() {
        return Ok(Proposals::NoneNeeded);
    }
    let mut search = CheapestSearch::new(catalog, targets, allowance);
    let (mut proposals, mut seen) = (Vec::new(), Vec::new());
    for number in 1..=PROPOSALS {
        let progress = Some(number as f32 / (PROPOSALS + 1) as f32);
        let report = |cost| monitor.report(format!("Proposal {number}: the best so far costs {cost}"), progress);
        let is_first = number == 1;
        let mut found = search.search(&judge.share(if is_first { 0.6 } else { 0.5 }), report);
        if found.is_none() && is_first && search.least_cost != LeastCost::NoSetWorks {
            found = search.any_set(&judge.share(0.6));
        }
        let Some(mut set) = found else { break };
        set.sort_unstable();
        search.steer_away_from(&set);
        if seen.contains(&set) {
            continue;
        }
        let changes = if judge.is_spent() {
            let overtime = Options { time_limit: PARING_TIME, ..options.clone() };
            search.changes(&set, &Judge::new(&overtime, &Monitor::default()))
        } else {
            search.changes(&set, &judge.share(0.5))
        };
        proposals.push(Proposal {
            catalog: changed(catalog, changes.so_far()),
            cost: search.cost(&set),
            is_cheapest: search.is_proven_cheapest(&set),
            is_mildest: changes.is_settled(),
            changes: changes.into_so_far(),
            undecided: undecided.clone(),
        });
        seen.push(set);
    }
    proposals.sort_by_key(|proposal| proposal.cost);
    Ok(match search.least_cost {
        _ if !proposals.is_empty() => Proposals::Found(proposals),
        LeastCost::NoSetWorks => Proposals::Impossible,
        LeastCost::AtLeast(_) => Proposals::NotFound,
    })
}
