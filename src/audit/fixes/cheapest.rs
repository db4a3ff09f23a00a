//! The cheapest set of changes that makes several cases reachable.
//!
//! Each conflict yields a core: remedies of which every working set must hold one. The cheapest
//! choice from the cores so far costs no more than the answer; once that choice works, it is the answer.

use std::{cmp::Reverse, collections::BTreeMap};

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
    },
    catalog::{Catalog, EntryRef},
    problem::Rule,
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
        let costs = [
            (Offer, 2),
            (Refresh, 2),
            (TeachMore, 3),
            (RelaxPrerequisite, 4),
            (EaseRequirement, 5),
            (Load, 6),
            (AddCourse, 8),
        ];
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

/// What is proven about the cost of every working set of allowed changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LeastCost {
    AtLeast(u64),
    NoSetWorks,
}

/// A set of remedies is a list of their positions in `remedies`.
pub struct CheapestSearch<'a> {
    trial: Trial<'a>,
    allowance: &'a Allowance,
    /// Those that some conflict has called for so far.
    remedies: Vec<Remedy>,
    costs: Vec<u64>,
    cores: Vec<Vec<usize>>,
    /// False once a core rests on a case that was not decided.
    are_cores_proven: bool,
    pub least_cost: LeastCost,
}

impl<'a> CheapestSearch<'a> {
    pub fn new(catalog: &'a Catalog, targets: Vec<Target>, allowance: &'a Allowance) -> Self {
        Self {
            trial: Trial::new(catalog, targets),
            allowance,
            remedies: Vec::new(),
            costs: Vec::new(),
            cores: Vec::new(),
            are_cores_proven: true,
            least_cost: LeastCost::AtLeast(0),
        }
    }

    /// The cheapest working set that it finds in time. The remedies in `used` count as dearer, which steers a further
    /// search to another set. `on_better` hears the cost of each better set on the way.
    pub fn search(&mut self, used: &[usize], judge: &Judge, mut on_better: impl FnMut(u64)) -> Option<Vec<usize>> {
        let mut best: Option<Vec<usize>> = None;
        while !judge.is_spent() {
            let Some(choice) = self.cheapest_choice(used) else { break };
            let beats_best = |search: &Self, set: &[usize]| {
                best.as_ref().is_none_or(|best| search.steered_cost(set, used) < search.steered_cost(best, used))
            };
            if !beats_best(self, &choice) {
                break;
            }
            if let Some(working) = self.extend_until_it_works(choice, used, judge)
                && beats_best(self, &working)
            {
                on_better(self.cost(&working));
                best = Some(working);
            }
        }
        best
    }

    pub fn cost(&self, set: &[usize]) -> u64 {
        set.iter().map(|&remedy| self.costs[remedy]).sum()
    }

    /// The mildest changes that do the work of a set that [`Self::search`] gave, and whether it is settled that no
    /// cheaper set and no milder step would do.
    pub fn changes(&self, set: &[usize], judge: &Judge) -> (Vec<Change>, bool) {
        let mut remedies: Vec<&Remedy> = set.iter().map(|&remedy| &self.remedies[remedy]).collect();
        remedies.sort_by_key(|remedy| remedy.kind());
        self.trial.take_settled();
        let changes = self.trial.mildest(&remedies, judge);
        (changes, self.trial.take_settled() && self.least_cost == LeastCost::AtLeast(self.cost(set)))
    }

    fn steered_cost(&self, set: &[usize], used: &[usize]) -> u64 {
        let times_used = |remedy: usize| used.iter().filter(|&&other| other == remedy).count() as u64;
        set.iter().map(|&remedy| self.costs[remedy] + times_used(remedy) * (self.costs[remedy] + 1)).sum()
    }

    /// The cheapest set that holds a remedy of every core so far. It records what that proves.
    fn cheapest_choice(&mut self, used: &[usize]) -> Option<Vec<usize>> {
        let costs: Vec<u64> = (0..self.costs.len()).map(|remedy| self.steered_cost(&[remedy], used)).collect();
        let found = cheapest_hitting_set(&self.cores, &costs);
        match &found {
            _ if !self.are_cores_proven => {}
            None => self.least_cost = LeastCost::NoSetWorks,
            Some((choice, true)) if used.is_empty() => self.least_cost = LeastCost::AtLeast(self.cost(choice)),
            Some(_) => {}
        }
        found.map(|(choice, _)| choice)
    }

    fn catalog_with<'s>(&self, set: impl IntoIterator<Item = &'s usize>) -> Catalog {
        changed(self.trial.catalog, set.into_iter().map(|&remedy| self.remedies[remedy].strongest()))
    }

    /// Adds the cheapest remedy of each new core until the set works, then drops what it can do without.
    fn extend_until_it_works(&mut self, mut set: Vec<usize>, used: &[usize], judge: &Judge) -> Option<Vec<usize>> {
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
                let core = self.core(target, &set, &judge.share(0.15))?;
                let cheapest = core.iter().copied().min_by_key(|&remedy| self.steered_cost(&[remedy], used));
                self.cores.push(core);
                set.push(cheapest?);
            }
        }
        set.sort_by_key(|&remedy| Reverse(self.costs[remedy]));
        let works =
            |rest: &[usize]| self.trial.works(rest.iter().map(|&remedy| self.remedies[remedy].strongest()), judge);
        Some(shrink(set, judge, works).0)
    }

    /// The remedies of which one must join `set` if the target is to become reachable: with all the others made, the
    /// conflict still stands.
    fn core(&mut self, target: usize, set: &[usize], judge: &Judge) -> Option<Vec<usize>> {
        let problem = self.trial.targets[target].compile(&self.catalog_with(set))?;
        let rules = conflict(&problem, &judge.share(0.5)).rules;
        let mut candidates = self.register(target, &rules);
        candidates.retain(|remedy| !set.contains(remedy));
        let stands_without = |core: &[usize]| {
            let others = candidates.iter().filter(|remedy| !core.contains(remedy));
            let changed = self.trial.targets[target].compile(&self.catalog_with(set.iter().chain(others)));
            changed.is_some_and(|problem| judge.verdict(&problem.keeping(&rules)) == Verdict::Unreachable)
        };
        // Dear remedies are cleared first, which leaves the cheap ones in the core to be tried.
        let dearest_first = candidates.iter().rev().copied().collect();
        let (mut core, _) = shrink(dearest_first, judge, stands_without);
        core.reverse();
        Some(core)
    }

    /// The positions of the allowed remedies that touch the rules, giving one to each that is new.
    fn register(&mut self, target: usize, rules: &[Rule]) -> Vec<usize> {
        let Target { case, problem, .. } = &self.trial.targets[target];
        let mut positions = Vec::new();
        for remedy in Remedies::new(self.trial.catalog, case, problem).touching(rules) {
            let Some(cost) = self.allowance.cost(remedy.strongest()) else { continue };
            let known = self.remedies.iter().position(|known| known.strongest() == remedy.strongest());
            let position = known.unwrap_or_else(|| {
                self.remedies.push(remedy);
                self.costs.push(cost);
                self.costs.len() - 1
            });
            if !positions.contains(&position) {
                positions.push(position);
            }
        }
        positions
    }
}
