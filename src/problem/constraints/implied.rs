//! Sums that follow from counting once: groups that share courses need, together, as much as all of them ask.
//!
//! Clause learning would have to try every way of handing the courses out to see that.

use std::collections::BTreeSet;

use petgraph::unionfind::UnionFind;

use super::{Body, Condition, Origin, Sum, TakeIndex, Window, lower::Lowering};
use crate::problem::{GroupKind, GroupRule, PlainGroup, Quota, Unit};

/// What one group uses up of the takes that count once.
struct Appetite {
    takes: BTreeSet<TakeIndex>,
    /// In each unit of [`Unit::BOTH`].
    least: [i64; 2],
}

impl Lowering<'_> {
    pub(super) fn add_joint_demands(&mut self, groups: &[&GroupRule], claimed: &[TakeIndex]) {
        let appetites = groups.iter().map(|group| self.appetite(group, claimed));
        let mut appetites: Vec<Appetite> = appetites.filter(|appetite| appetite.least[0] > 0).collect();
        if appetites.is_empty() {
            return;
        }
        let mut sets = overlapping_sets(&appetites);
        // All of them, with the required courses, may also ask for more than the terms hold.
        let least = Unit::BOTH.map(|unit| claimed.iter().map(|&take| unit.weigh(self.found.takes[take].credits)).sum());
        appetites.push(Appetite { takes: claimed.iter().copied().collect(), least });
        sets.insert((0..appetites.len()).collect());
        for set in sets {
            let takes: BTreeSet<TakeIndex> = set.iter().flat_map(|&group| &appetites[group].takes).copied().collect();
            let scope = self.scope_of_takes(takes);
            for (position, unit) in Unit::BOTH.into_iter().enumerate() {
                let least = set.iter().map(|&group| appetites[group].least[position]).sum();
                let joint = Sum::at_least(least, unit, scope, Window::Ever);
                self.add(Origin::Shortcut, None, Body::Courses(Condition::Sum(joint)));
            }
        }
    }

    fn appetite(&self, group: &GroupRule, claimed: &[TakeIndex]) -> Appetite {
        match &group.kind {
            GroupKind::Plain(plain) if plain.counts_once => {
                let mut takes = self.takes_in(plain.courses.iter());
                takes.retain(|take| claimed.binary_search(take).is_err());
                Appetite { least: self.least_used(plain, &takes), takes: takes.into_iter().collect() }
            }
            GroupKind::Plain(_) => Appetite { takes: BTreeSet::new(), least: [0, 0] },
            GroupKind::Choice { needed, parts } => {
                let parts: Vec<Appetite> = parts.iter().map(|part| self.appetite(part, claimed)).collect();
                let least = [0, 1].map(|unit| {
                    let mut amounts: Vec<i64> = parts.iter().map(|part| part.least[unit]).collect();
                    amounts.sort_unstable();
                    amounts.iter().take(*needed).sum()
                });
                Appetite { takes: parts.into_iter().flat_map(|part| part.takes).collect(), least }
            }
        }
    }

    /// The fewest takes and the fewest credits that meet the group.
    fn least_used(&self, plain: &PlainGroup, takes: &[TakeIndex]) -> [i64; 2] {
        let mut credits: Vec<i64> = takes.iter().map(|&take| self.found.takes[take].credits.raw()).collect();
        credits.sort_unstable();
        let heaviest = credits.last().map_or(1, |&heaviest| heaviest.max(1));
        let takes_for = |quota: &Quota| match quota.unit {
            Unit::Courses => quota.least,
            Unit::Credits => (quota.least + heaviest - 1) / heaviest,
        };
        let fewest_takes = plain.quotas.iter().map(takes_for).max().unwrap_or(0).max(0);
        let lightest_takes: i64 = credits.iter().take(fewest_takes as usize).sum();
        let asked = plain.quotas.iter().filter(|quota| quota.unit == Unit::Credits).map(|quota| quota.least);
        [fewest_takes, asked.fold(lightest_takes, i64::max)]
    }
}

/// Each group with those whose courses all lie inside its own, and each set of groups that overlaps connect.
fn overlapping_sets(appetites: &[Appetite]) -> BTreeSet<Vec<usize>> {
    let groups = 0..appetites.len();
    let mut connected = UnionFind::<usize>::new(appetites.len());
    let mut sets: BTreeSet<Vec<usize>> = BTreeSet::new();
    for (group, outer) in appetites.iter().enumerate() {
        sets.insert(groups.clone().filter(|&inner| appetites[inner].takes.is_subset(&outer.takes)).collect());
        for other in (0..group).filter(|&other| !appetites[other].takes.is_disjoint(&outer.takes)) {
            connected.union(group, other);
        }
    }
    for group in groups.clone() {
        sets.insert(groups.clone().filter(|&other| connected.equiv(group, other)).collect());
    }
    sets.retain(|set| set.len() > 1);
    sets
}
