//! The cheapest set of changes that makes several cases reachable.
//!
//! Each conflict yields a core: remedies of which every working set must hold one. The cheapest
//! choice from the cores so far costs no more than the answer; once that choice works, it is the answer.

use std::collections::BTreeMap;

use super::{
    change::{Change, ChangeKind},
    remedies::{Remedies, Remedy},
    trial::{Target, Trial, changed},
};
use crate::{
    audit::{
        conflict::conflict,
        hitting_set::cheapest_hitting_set,
        judge::{Judge, shrink},
        rule::{Rule, keeping},
    },
    catalog::{Catalog, EntryRef},
    problem::Problem,
    solve::Verdict,
};

/// What a committee is willing to change.
#[derive(Clone, Debug, PartialEq)]
pub struct Allowance {
    /// What one change of each kind costs. A kind that is left out is not allowed.
    pub costs: BTreeMap<ChangeKind, u32>,
    /// No change may edit one of these, or be about one of these knowledge items.
    pub locked: Vec<EntryRef>,
}

impl Default for Allowance {
    fn default() -> Self {
        use ChangeKind::*;
        let costs = [(Offer, 2), (Refresh, 2), (TeachMore, 3), (RelaxPrerequisite, 4), (Load, 6), (AddCourse, 8)];
        Self { costs: costs.into(), locked: Vec::new() }
    }
}

impl Allowance {
    /// `None` if the change is not allowed.
    pub fn cost(&self, change: &Change) -> Option<u64> {
        let is_locked = change.links().iter().any(|entry| self.locked.contains(entry));
        self.costs.get(&change.kind()).filter(|_| !is_locked).map(|&cost| cost.into())
    }
}

pub struct Hunt<'a> {
    trial: Trial<'a>,
    allowance: &'a Allowance,
    remedies: Vec<Remedy>,
    costs: Vec<u64>,
    cores: Vec<Vec<usize>>,
    /// False once a core rests on a case that was not decided.
    is_sound: bool,
    /// No working set costs less. `u64::MAX` if it is proven that none works.
    pub least_cost: u64,
}

impl<'a> Hunt<'a> {
    pub fn new(catalog: &'a Catalog, targets: Vec<Target>, allowance: &'a Allowance) -> Self {
        let trial = Trial { catalog, targets };
        Self {
            trial,
            allowance,
            remedies: Vec::new(),
            costs: Vec::new(),
            cores: Vec::new(),
            is_sound: true,
            least_cost: 0,
        }
    }

    /// The cheapest working set that it finds in time, with the remedies in `shunned` made dearer.
    /// `found` hears of each better set on the way.
    pub fn search(&mut self, shunned: &[usize], judge: &Judge, mut found: impl FnMut(u64)) -> Option<Vec<usize>> {
        let mut best: Option<Vec<usize>> = None;
        while !judge.is_spent() {
            let costs = self.costs_shunning(shunned);
            let cost = |set: &[usize]| set.iter().map(|&remedy| costs[remedy]).sum::<u64>();
            let Some((chosen, is_optimal)) = cheapest_hitting_set(&self.cores, &costs) else {
                self.least_cost = if self.is_sound { u64::MAX } else { self.least_cost };
                break;
            };
            if is_optimal && self.is_sound && shunned.is_empty() {
                self.least_cost = cost(&chosen);
            }
            if best.as_ref().is_some_and(|best| cost(best) <= cost(&chosen)) {
                break;
            }
            let Some(working) = self.extend(chosen, shunned, judge) else { continue };
            let costs = self.costs_shunning(shunned);
            let cost = |set: &[usize]| set.iter().map(|&remedy| costs[remedy]).sum::<u64>();
            if best.as_ref().is_none_or(|best| cost(&working) < cost(best)) {
                found(self.cost(&working));
                best = Some(working);
            }
        }
        best
    }

    pub fn cost(&self, set: &[usize]) -> u64 {
        set.iter().map(|&remedy| self.costs[remedy]).sum()
    }

    /// The mildest changes that do the work of a set that [`Self::search`] gave.
    pub fn changes(&self, set: &[usize], judge: &Judge) -> Vec<Change> {
        let mut remedies: Vec<&Remedy> = set.iter().map(|&remedy| &self.remedies[remedy]).collect();
        remedies.sort_by_key(|remedy| remedy.kind());
        self.trial.mildest(&remedies, judge)
    }

    fn costs_shunning(&self, shunned: &[usize]) -> Vec<u64> {
        let mut costs = self.costs.clone();
        shunned.iter().for_each(|&remedy| costs[remedy] += self.costs[remedy] + 1);
        costs
    }

    fn catalog_with(&self, set: impl IntoIterator<Item = usize>) -> Catalog {
        changed(self.trial.catalog, set.into_iter().map(|remedy| self.remedies[remedy].strongest()))
    }

    /// Adds the cheapest remedy of each new core until the set works, then drops what it can do without.
    fn extend(&mut self, mut set: Vec<usize>, shunned: &[usize], judge: &Judge) -> Option<Vec<usize>> {
        for target in 0..self.trial.targets.len() {
            loop {
                let catalog = self.catalog_with(set.iter().copied());
                let verdict = self.trial.targets[target].verdict(&catalog, judge);
                if verdict == Verdict::Reachable {
                    break;
                }
                if judge.is_spent() {
                    return None;
                }
                self.is_sound &= verdict == Verdict::Unreachable;
                let core = self.core(target, &set, &judge.share(0.15))?;
                let costs = self.costs_shunning(shunned);
                let cheapest = core.iter().copied().min_by_key(|&remedy| costs[remedy]);
                self.cores.push(core);
                set.push(cheapest?);
            }
        }
        set.sort_by_key(|&remedy| std::cmp::Reverse(self.costs[remedy]));
        let (trial, remedies) = (&self.trial, &self.remedies);
        Some(shrink(set, judge, |rest| trial.works(rest.iter().map(|&remedy| remedies[remedy].strongest()), judge)).0)
    }

    /// The remedies of which one must join `set` if the target is to become reachable.
    fn core(&mut self, target: usize, set: &[usize], judge: &Judge) -> Option<Vec<usize>> {
        let problem = self.trial.targets[target].compile(&self.catalog_with(set.iter().copied()))?;
        let rules = conflict(&problem, &judge.share(0.5)).rules;
        let mut candidates = self.register(target, &rules);
        candidates.retain(|remedy| !set.contains(remedy));
        // Dear remedies are cleared first, which leaves the cheap ones in the core to be tried.
        candidates.reverse();
        let all = candidates.clone();
        let (mut core, _) = shrink(candidates, judge, |core| {
            let others = all.iter().copied().filter(|remedy| !core.contains(remedy));
            let catalog = self.catalog_with(set.iter().copied().chain(others));
            let kept = |problem: Problem| keeping(&problem, &rules);
            self.trial.targets[target]
                .compile(&catalog)
                .is_some_and(|problem| judge.verdict(&kept(problem)) == Verdict::Unreachable)
        });
        core.reverse();
        Some(core)
    }

    /// The numbers of the allowed remedies that touch the rules, giving one to each that is new.
    fn register(&mut self, target: usize, rules: &[Rule]) -> Vec<usize> {
        let Target { case, problem, .. } = &self.trial.targets[target];
        let mut numbers = Vec::new();
        for remedy in Remedies::new(self.trial.catalog, case, problem).touching(rules) {
            let Some(cost) = self.allowance.cost(remedy.strongest()) else { continue };
            let known = self.remedies.iter().position(|known| known.strongest() == remedy.strongest());
            let number = known.unwrap_or_else(|| {
                self.remedies.push(remedy);
                self.costs.push(cost);
                self.costs.len() - 1
            });
            if !numbers.contains(&number) {
                numbers.push(number);
            }
        }
        numbers
    }
}
