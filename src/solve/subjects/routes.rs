//! The search for routes: sets of placements that meet the goals, and the needs of the placements themselves.
//!
//! It picks an open need and a placement that helps it, and tries first with that placement and then without.

use std::{ops::Range, rc::Rc};

use super::{
    network::{NOTHING, Need, NeedIndex, Network, PlacementIndex, Way, way_of},
    tariff::{BARRED, Price, Prices},
};
use crate::problem::signed;

pub type Route = Vec<PlacementIndex>;

pub enum Step {
    Found(Route),
    Working,
    /// Every plan that costs `most` or less holds one of the routes that were found.
    Finished,
}

pub struct RouteSearch {
    /// Dearer routes are passed over. It may be lowered at any time.
    pub most: Price,
    pub steps: usize,
    /// The branches that are still open, the next one last.
    stack: Vec<Branch>,
}

#[derive(Clone)]
struct Branch {
    route: Route,
    cost: Price,
    /// 0 for what is placed, and [`BARRED`] for what is ruled out.
    prices: Prices,
    /// By cap: what the route leaves of it.
    room: Vec<i64>,
    agenda: Rc<Agenda>,
    /// The needs that have come up since the agenda was made.
    new_needs: Vec<NeedIndex>,
}

/// The needs that are not met, each with the ways that can still be afforded.
#[derive(Default)]
struct Agenda {
    needs: Vec<(NeedIndex, Range<usize>)>,
    ways: Vec<Way>,
}

impl RouteSearch {
    /// Searches among the routes that hold all of `fixed`.
    pub fn new(network: &Network, prices: Prices, fixed: &[PlacementIndex], most: Price) -> Self {
        let mut root = Branch {
            route: Vec::new(),
            cost: 0,
            prices,
            room: network.caps.iter().map(|cap| cap.room).collect(),
            agenda: Rc::default(),
            new_needs: network.goals.clone(),
        };
        for &placement in fixed {
            if root.prices[placement] == BARRED {
                return Self { most, steps: 0, stack: Vec::new() };
            }
            root.place(network, placement);
        }
        Self { most, steps: 0, stack: vec![root] }
    }

    /// Works on one branch.
    pub fn step(&mut self, network: &Network) -> Step {
        let Some(mut branch) = self.stack.pop() else { return Step::Finished };
        self.steps += 1;
        let spare = self.most - branch.cost;
        let Some(mut agenda) = branch.updated_agenda(network, spare) else { return Step::Working };
        if agenda.needs.is_empty() {
            let Some((need, ways)) = branch.unmet_need(network) else { return Step::Found(branch.route) };
            agenda = Agenda { needs: vec![(need, 0..ways.len())], ways };
        }
        let Some(surcharges) = branch.bar_what_is_too_dear(&agenda, spare) else { return Step::Working };
        let Some(placement) = branch.next_placement(network, &agenda, &surcharges) else { return Step::Working };
        branch.agenda = Rc::new(agenda);
        branch.new_needs.clear();
        let mut with_it = branch.clone();
        with_it.place(network, placement);
        branch.prices[placement] = BARRED;
        self.stack.extend([branch, with_it]);
        Step::Working
    }
}

impl Branch {
    fn place(&mut self, network: &Network, index: PlacementIndex) {
        let placement = &network.placements[index];
        self.route.push(index);
        self.cost += self.prices[index];
        self.new_needs.extend(&placement.needs);
        network.placements_of(placement.take).for_each(|other_start| self.prices[other_start] = BARRED);
        self.prices[index] = 0;
        for &(cap, weight) in &placement.uses {
            self.room[cap] -= weight;
            for &(user, _) in network.caps[cap].users.iter().take_while(|&&(_, weight)| weight > self.room[cap]) {
                if self.prices[user] > 0 {
                    self.prices[user] = BARRED;
                }
            }
        }
    }

    /// The needs with the fewest ways come first. `None` if the branch cannot be finished for `spare`.
    fn updated_agenda(&self, network: &Network, spare: Price) -> Option<Agenda> {
        if spare < 0 {
            return None;
        }
        let old = self.agenda.needs.iter().map(|(need, ways)| (*need, &self.agenda.ways[ways.clone()]));
        let new = self.new_needs.iter().map(|&need| (need, network.ways(need).all.as_slice()));
        let mut agenda = Agenda {
            needs: Vec::with_capacity(self.agenda.needs.len() + self.new_needs.len()),
            ways: Vec::with_capacity(self.agenda.ways.len()),
        };
        'needs: for (need, ways) in old.chain(new) {
            let first = agenda.ways.len();
            for way in ways {
                let cost = cost_of(way, &self.prices);
                if cost == 0 {
                    agenda.ways.truncate(first);
                    continue 'needs;
                }
                if cost <= spare {
                    agenda.ways.push(*way);
                }
            }
            if agenda.ways.len() == first {
                return None;
            }
            agenda.needs.push((need, first..agenda.ways.len()));
        }
        agenda.needs.sort_unstable_by_key(|(_, ways)| ways.len());
        Some(agenda)
    }

    /// A need that is not met although the route holds one of its ways, with each placement that could add to it.
    fn unmet_need(&self, network: &Network) -> Option<(NeedIndex, Vec<Way>)> {
        let own_needs = self.route.iter().flat_map(|&placement| &network.placements[placement].needs);
        let mut in_doubt = network.goals.iter().chain(own_needs).filter(|&&need| !network.ways(need).are_enough);
        in_doubt.find_map(|&need| {
            let further = network.further_help(need, |placement| self.prices[placement] == 0)?;
            let open = further.into_iter().filter(|&placement| self.prices[placement] < BARRED);
            Some((need, open.map(|placement| way_of([placement])).collect()))
        })
    }

    /// Each need in turn claims enough of the prices for all its ways to cost as much as its cheapest does. No part of a
    /// price is claimed twice, so finishing costs the sum of the claims, plus the unclaimed surcharge of each placement
    /// that is made. Gives those surcharges, or `None` if the claims alone are more than `spare`.
    fn bar_what_is_too_dear(&mut self, agenda: &Agenda, mut spare: Price) -> Option<Prices> {
        let mut surcharges = self.prices.clone();
        let mut before_claim = surcharges.clone();
        for (_, ways) in &agenda.needs {
            let ways = &agenda.ways[ways.clone()];
            let claim = ways.iter().map(|way| cost_of(way, &surcharges)).min()?;
            if claim == 0 {
                continue;
            }
            spare = Some(spare - claim).filter(|&spare| spare >= 0)?;
            for way in ways {
                let mut lacking = claim - (cost_of(way, &before_claim) - cost_of(way, &surcharges));
                for &placement in way {
                    let part = lacking.clamp(0, surcharges[placement]);
                    surcharges[placement] -= part;
                    lacking -= part;
                }
            }
            before_claim.copy_from_slice(&surcharges);
        }
        for (price, &surcharge) in self.prices.iter_mut().zip(&surcharges) {
            *price = if surcharge > spare { BARRED } else { *price };
        }
        Some(surcharges)
    }

    /// The dearest placement of the most promising way to meet the most urgent need. `None` if a need has no way left.
    fn next_placement(&self, network: &Network, agenda: &Agenda, surcharges: &Prices) -> Option<PlacementIndex> {
        let mut most_urgent = None;
        for (need, ways) in &agenda.needs {
            let ways = &agenda.ways[ways.clone()];
            let urgency = self.urgency(&network.needs[*need], ways)?;
            if most_urgent.is_none_or(|(highest, _)| urgency > highest) {
                most_urgent = Some((urgency, ways));
            }
        }
        let (_, ways) = most_urgent?;
        let open = ways.iter().filter(|way| cost_of(way, &self.prices) < BARRED);
        let way = open.min_by_key(|way| (cost_of(way, surcharges), cost_of(way, &self.prices)))?;
        Some(self.dearest_of(way))
    }

    /// A need is urgent if it is dear and leaves little choice. So is an advanced one, since what meets it decides which
    /// other needs there are. `None` if it has no way left.
    fn urgency(&self, need: &Need, ways: &[Way]) -> Option<i64> {
        let mut least_cost = BARRED;
        // One bit for each placement that could be tried. Two may share a bit, as a rough count will do.
        let mut choices = 0_u64;
        for way in ways {
            let cost = cost_of(way, &self.prices);
            if cost < BARRED {
                least_cost = least_cost.min(cost);
                choices |= 1 << (self.dearest_of(way).position() % 64);
            }
        }
        match choices.count_ones() {
            0 => None,
            1 => Some(i64::MAX),
            count => Some(i64::from(least_cost) * signed(need.depth.number()) / i64::from(count)),
        }
    }

    #[inline]
    fn dearest_of(&self, way: &Way) -> PlacementIndex {
        way.iter().copied().max_by_key(|&placement| self.prices[placement]).unwrap_or(NOTHING)
    }
}

#[inline]
fn cost_of(way: &Way, prices: &Prices) -> Price {
    way.iter().map(|&placement| prices[placement]).sum()
}
