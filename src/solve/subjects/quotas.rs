//! Which placements meet a rule on courses, such as a requisite or a group.

use super::network::{Network, PlacementIndex, Ways, way_of};
use crate::problem::{
    Span,
    constraints::{Condition, Sum},
};

/// A quota with more members can be met in too many ways to be worth a need.
const WIDEST_QUOTA: usize = 128;

/// The members that are placed must weigh `least` together.
pub struct Quota {
    least: i64,
    pub members: Vec<(PlacementIndex, i64)>,
}

impl Quota {
    /// Each member by itself. Where one is not enough, [`Self::further_members`] asks for the next.
    pub fn ways(&self) -> Ways {
        Ways {
            all: self.members.iter().map(|&(member, _)| way_of([member])).collect(),
            are_enough: self.members.iter().all(|&(_, weight)| weight >= self.least),
        }
    }

    /// If what is placed weighs too little: the other members.
    pub fn further_members(&self, is_placed: impl Fn(PlacementIndex) -> bool) -> Option<Vec<PlacementIndex>> {
        let placed: i64 = self.members.iter().filter(|&&(member, _)| is_placed(member)).map(|(_, weight)| weight).sum();
        let others = self.members.iter().map(|&(member, _)| member).filter(|&member| !is_placed(member));
        (placed < self.least).then(|| others.collect())
    }
}

/// A plan that meets the condition, for a take that stands at `owner`, meets each of these.
pub fn quotas(network: &Network, condition: &Condition, owner: Span) -> Vec<Quota> {
    match condition {
        Condition::Sum(sum) => {
            let (earlier, members) = members(network, sum, owner);
            let is_of_use = earlier < sum.least && members.len() <= WIDEST_QUOTA;
            is_of_use.then_some(Quota { least: sum.least - earlier, members }).into_iter().collect()
        }
        Condition::AtLeast(0, _) => Vec::new(),
        Condition::AtLeast(needed, parts) if *needed >= parts.len() => {
            parts.iter().flat_map(|part| quotas(network, part, owner)).collect()
        }
        // Whichever part is met, something is placed that counts for it.
        Condition::AtLeast(_, parts) => {
            let mut members = Vec::new();
            for part in parts {
                let Some(quota) = quotas(network, part, owner).into_iter().next() else { return Vec::new() };
                members.extend(quota.members.into_iter().map(|(member, _)| (member, 1)));
            }
            vec![Quota { least: 1, members }]
        }
    }
}

/// The most that earlier takes add to the sum, and the placements that may count, each with its weight.
pub fn members(network: &Network, sum: &Sum, owner: Span) -> (i64, Vec<(PlacementIndex, i64)>) {
    let constraints = &*network.bound.constraints;
    let (mut earlier, mut counting) = (0, Vec::new());
    for &member in constraints.members(sum.scope) {
        let take = &constraints.takes[member.take];
        for start in network.bound.counting_starts(member, sum.window, owner).iter() {
            if take.is_earlier {
                earlier += sum.weight(take, start);
            } else {
                counting.push((network.placement(member.take, start), sum.weight(take, start)));
            }
        }
    }
    (earlier, counting)
}
