//! The cheapest set of changes that makes several cases reachable.
//!
//! Each conflict gives a *core*: remedies of which every working set must hold at least one. Say that the first
//! conflict can be lifted only by offering Lens in spring (cost 2) or by a new course (cost 8), and the next only by
//! a higher load limit (6) or by that same new course. No working set can then cost less than 8, the cheapest choice
//! that has a remedy from both cores. If that choice works, it is the answer. If not, its conflict gives another core.

mod fallback;

use std::cmp::Reverse;

use super::{
    Allowance, Change,
    remedies::{Remedies, Remedy},
    trial::{Target, Trial, changed},
};
use crate::{
    audit::{
        Settled,
        conflict::conflict,
        hitting_set::cheapest_hitting_set,
        judge::{Judge, shrink},
    },
    catalog::Catalog,
    problem::Rule,
    solve::Verdict,
};

/// What is proven about the cost of every working set of allowed changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LeastCost {
    AtLeast(u64),
    NoSetWorks,
}

/// Remedies, by their positions among a search's candidates.
pub type RemedySet = Vec<usize>;

struct Candidate {
    remedy: Remedy,
    cost: u64,
}

pub struct CheapestSearch<'a> {
    trial: Trial<'a>,
    allowance: &'a Allowance,
    /// The allowed remedies that some conflict has called for so far.
    candidates: Vec<Candidate>,
    cores: Vec<RemedySet>,
    /// False once a core comes from a case that was not proven unreachable.
    are_cores_proven: bool,
    /// The remedies of the sets that [`Self::steer_away_from`] was given, once for each set.
    discouraged: Vec<usize>,
    pub least_cost: LeastCost,
}

impl<'a> CheapestSearch<'a> {
    pub fn new(catalog: &'a Catalog, targets: Vec<Target>, allowance: &'a Allowance) -> Self {
        Self {
            trial: Trial::new(catalog, targets),
            allowance,
            candidates: Vec::new(),
            cores: Vec::new(),
            are_cores_proven: true,
            discouraged: Vec::new(),
            least_cost: LeastCost::AtLeast(0),
        }
    }

    /// The cheapest working set that it finds in time. `on_better` is told the cost of each better set on the way.
    pub fn search(&mut self, judge: &Judge, mut on_better: impl FnMut(u64)) -> Option<RemedySet> {
        let mut best: Option<RemedySet> = None;
        while !judge.is_spent() {
            let Some(choice) = self.cheapest_choice() else { break };
            // No working set is cheaper than the choice, so the best cannot be beaten.
            if !self.is_cheaper(&choice, best.as_deref()) {
                break;
            }
            if let Some(working) = self.extend_until_it_works(choice, judge)
                && self.is_cheaper(&working, best.as_deref())
            {
                on_better(self.cost(&working));
                best = Some(working);
            }
        }
        best
    }

    /// Makes these remedies count as dearer, so that the next search prefers another set.
    pub fn steer_away_from(&mut self, set: &[usize]) {
        self.discouraged.extend(set);
    }

    pub fn cost(&self, set: &[usize]) -> u64 {
        set.iter().map(|&position| self.candidates[position].cost).sum()
    }

    pub fn is_proven_cheapest(&self, set: &[usize]) -> bool {
        self.least_cost == LeastCost::AtLeast(self.cost(set))
    }

    /// The mildest changes that do the work of a working set. They are settled if no cheaper set and no milder step
    /// would do.
    pub fn changes(&self, set: &[usize], judge: &Judge) -> Settled<Vec<Change>> {
        let mut remedies: Vec<&Remedy> = set.iter().map(|&position| self.remedy(position)).collect();
        remedies.sort_by_key(|remedy| remedy.kind());
        let mildest = self.trial.mildest(&remedies, judge);
        Settled::when(mildest.is_settled() && self.is_proven_cheapest(set), mildest.into_so_far())
    }

    fn remedy(&self, position: usize) -> &Remedy {
        &self.candidates[position].remedy
    }

    /// A remedy's cost, more than doubled once it is discouraged. The extra 1 steers away from free remedies too.
    fn steered_cost(&self, position: usize) -> u64 {
        let cost = self.candidates[position].cost;
        let times_discouraged = self.discouraged.iter().filter(|&&other| other == position).count() as u64;
        cost + times_discouraged * (cost + 1)
    }

    fn is_cheaper(&self, set: &[usize], other: Option<&[usize]>) -> bool {
        let cost = |set: &[usize]| set.iter().map(|&position| self.steered_cost(position)).sum::<u64>();
        other.is_none_or(|other| cost(set) < cost(other))
    }

    /// The cheapest set that holds a remedy of every core so far. What that proves goes into `least_cost`.
    fn cheapest_choice(&mut self) -> Option<RemedySet> {
        let costs: Vec<u64> = (0..self.candidates.len()).map(|position| self.steered_cost(position)).collect();
        let choice = cheapest_hitting_set(&self.cores, &costs);
        if self.are_cores_proven {
            match &choice {
                None => self.least_cost = LeastCost::NoSetWorks,
                // A choice made by steered costs says nothing about the true ones.
                Some(Settled::Yes(choice)) if self.discouraged.is_empty() => {
                    self.least_cost = LeastCost::AtLeast(self.cost(choice));
                }
                Some(_) => {}
            }
        }
        choice.map(Settled::into_so_far)
    }

    /// The catalog with these remedies made in full.
    fn catalog_with<'s>(&self, set: impl IntoIterator<Item = &'s usize>) -> Catalog {
        changed(self.trial.catalog, set.into_iter().map(|&position| self.remedy(position).strongest()))
    }

    /// Adds the cheapest remedy of each new core until the set works, then drops what it can do without.
    fn extend_until_it_works(&mut self, mut set: RemedySet, judge: &Judge) -> Option<RemedySet> {
        for target in 0..self.trial.targets.len() {
            loop {
                let verdict = self.trial.targets[target].verdict(&self.catalog_with(&set), judge);
                if verdict == Verdict::Reachable {
                    break;
                }
                if judge.is_spent() {
                    return None;
                }
                self.are_cores_proven &= verdict == Verdict::Unreachable;
                let core = self.next_core(target, &set, &judge.share(0.15))?;
                let cheapest = core.iter().copied().min_by_key(|&position| self.steered_cost(position));
                // An empty core is kept too: it shows that no set works.
                self.cores.push(core);
                set.push(cheapest?);
            }
        }
        set.sort_by_key(|&position| Reverse(self.candidates[position].cost));
        Some(self.without_needless(set, judge))
    }

    /// Drops what a working set can do without, trying its first remedies first.
    fn without_needless(&self, set: RemedySet, judge: &Judge) -> RemedySet {
        let works = |rest: &[usize]| {
            let changes = rest.iter().map(|&position| self.remedy(position).strongest());
            self.trial.verdict(changes, judge) == Verdict::Reachable
        };
        shrink(set, judge, works).into_so_far()
    }

    /// Remedies of which one must join `set` for the target to become reachable: even with all the other remedies
    /// made, the target's conflict still stands.
    fn next_core(&mut self, target: usize, set: &[usize], judge: &Judge) -> Option<RemedySet> {
        let problem = self.trial.targets[target].compile(&self.catalog_with(set))?;
        let rules = conflict(&problem, &judge.share(0.5)).rules;
        let mut unused = self.candidates_for(target, &rules);
        unused.retain(|position| !set.contains(position));

        let conflict_stands_without = |core: &[usize]| {
            let others = unused.iter().filter(|position| !core.contains(position));
            let changed = self.trial.targets[target].compile(&self.catalog_with(set.iter().chain(others)));
            changed.is_some_and(|problem| judge.verdict(&problem.keeping(&rules)) == Verdict::Unreachable)
        };
        // Dear remedies are cleared from the core first, which leaves the cheap ones to be tried.
        let dearest_first = unused.iter().rev().copied().collect();
        let mut core = shrink(dearest_first, judge, conflict_stands_without).into_so_far();
        core.reverse();
        Some(core)
    }

    /// The allowed remedies that touch the rules. Those that are new become candidates.
    fn candidates_for(&mut self, target: usize, rules: &[Rule]) -> RemedySet {
        let Target { case, problem } = &self.trial.targets[target];
        let mut positions = Vec::new();
        for remedy in Remedies::new(self.trial.catalog, case, problem).touching(rules) {
            let Some(cost) = self.allowance.cost(remedy.strongest()) else { continue };
            let known = self.candidates.iter().position(|known| known.remedy.strongest() == remedy.strongest());
            let position = known.unwrap_or(self.candidates.len());
            if known.is_none() {
                self.candidates.push(Candidate { remedy, cost });
            }
            if !positions.contains(&position) {
                positions.push(position);
            }
        }
        positions
    }
}
