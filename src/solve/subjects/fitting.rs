//! Finds the choices of one route for each subject that keep every load limit together.
//!
//! There are far too many choices to try one by one. So it tries a bundle of routes for each subject, and halves a
//! bundle only while the bundles may still fit. It settles one load limit for all subjects before it turns to the next,
//! since a term that is overfull, or that wastes room, then rules out many choices at once.

use std::{cmp::Reverse, ops::Range};

use typed_index_collections::TiVec;

use super::{
    costs::Costs,
    network::Network,
    routes::{Route, Step},
    tariff::{Price, Tariff},
};
use crate::catalog::index_type;

index_type!(BundleIndex);

/// Hundredths of a credit, or courses. It is narrow because hundreds of thousands of routes are kept.
type Load = i32;

struct LoadedRoute {
    route: Route,
    /// By load limit.
    loads: Box<[Load]>,
    cost: Price,
}

/// Some routes of one subject.
struct Bundle {
    routes: Range<usize>,
    least_cost: Price,
    /// By load limit: the least and the most that a route uses.
    loads: Box<[(Load, Load)]>,
    /// The first load limit on which its routes differ. `None` if they are alike in all.
    first_open: Option<usize>,
    halves: Option<[BundleIndex; 2]>,
}

pub struct Fitting {
    /// Subject by subject. Halving a bundle reorders its routes.
    routes: Vec<LoadedRoute>,
    bundles: TiVec<BundleIndex, Bundle>,
    /// A bundle for each subject.
    choice: Vec<BundleIndex>,
    /// The choices that are still open, one after another, and how many they are.
    stack: Vec<BundleIndex>,
    open_count: usize,
    limits: Vec<i64>,
}

impl Fitting {
    pub fn new(network: &Network, tariff: &Tariff, routes_by_subject: Vec<Vec<Route>>) -> Self {
        let mut fitting = Self {
            routes: Vec::new(),
            bundles: TiVec::new(),
            choice: Vec::new(),
            stack: Vec::new(),
            open_count: usize::from(routes_by_subject.iter().all(|routes| !routes.is_empty())),
            limits: network.load_limits().collect(),
        };
        let loaded = |route: Route| {
            let loads = network.loads_of(&route).into_iter().map(|load| load as Load).collect();
            LoadedRoute { loads, cost: tariff.cost(&route), route }
        };
        for routes in routes_by_subject {
            let first = fitting.routes.len();
            fitting.routes.extend(routes.into_iter().map(loaded));
            let bundle = fitting.add_bundle(first..fitting.routes.len());
            fitting.choice.push(bundle);
        }
        fitting.stack.clone_from(&fitting.choice);
        fitting
    }

    /// Works on one choice of bundles. What it finds is the routes of all subjects together.
    pub fn step(&mut self, costs: &Costs) -> Step {
        let Some(left) = self.open_count.checked_sub(1) else { return Step::Finished };
        let top = left * self.choice.len();
        self.choice.copy_from_slice(&self.stack[top..]);
        self.stack.truncate(top);
        self.open_count = left;
        if !self.may_fit(&costs.tariff) || !self.can_pay_for_supplies(costs) {
            return Step::Working;
        }
        let Some(subject) = self.subject_to_halve() else {
            let routes = self.choice.iter().map(|&bundle| &self.routes[self.bundles[bundle].routes.start].route);
            return Step::Found(routes.flatten().copied().collect());
        };
        for half in self.halves(self.choice[subject]) {
            self.choice[subject] = half;
            self.stack.extend(&self.choice);
            self.open_count += 1;
        }
        Step::Working
    }

    /// The routes must be light enough for each limit. They must also cost no more than the room that they can fill.
    fn may_fit(&self, tariff: &Tariff) -> bool {
        let chosen = self.choice.iter().map(|&bundle| &self.bundles[bundle]);
        let mut most_cost = tariff.rounding;
        for (position, (&limit, rate)) in self.limits.iter().zip(&tariff.rates).enumerate() {
            let (mut least, mut most) = (0, 0);
            for bundle in chosen.clone() {
                least += i64::from(bundle.loads[position].0);
                most += i64::from(bundle.loads[position].1);
            }
            if least > limit {
                return false;
            }
            most_cost += rate * most.min(limit);
        }
        chosen.map(|bundle| i64::from(bundle.least_cost)).sum::<i64>() <= most_cost
    }

    /// The routes leave out what their subjects need of one another, which must be paid for too.
    fn can_pay_for_supplies(&self, costs: &Costs) -> bool {
        let cost_of = |subject: usize| self.bundles[self.choice[subject]].least_cost;
        let total: Price = (0..self.choice.len()).map(cost_of).sum();
        costs.joint.iter().all(|joint| {
            let of_others = total - joint.subjects.iter().map(|&subject| cost_of(subject)).sum::<Price>();
            of_others + joint.least <= costs.tariff.budget
        })
    }

    /// The one whose routes differ most on the first limit that is open. `None` if each bundle is a single route.
    fn subject_to_halve(&self) -> Option<usize> {
        let bundles = self.choice.iter().map(|&bundle| &self.bundles[bundle]).enumerate();
        let urgency = |bundle: &Bundle| {
            bundle.first_open.map(|limit| (Reverse(limit), bundle.loads[limit].1 - bundle.loads[limit].0))
        };
        let divisible = bundles.filter(|(_, bundle)| bundle.routes.len() > 1);
        divisible.max_by_key(|(_, bundle)| urgency(bundle)).map(|(subject, _)| subject)
    }

    /// The cheaper half comes last, so that it is tried first.
    fn halves(&mut self, index: BundleIndex) -> [BundleIndex; 2] {
        let bundle = &self.bundles[index];
        if let Some(known) = bundle.halves {
            return known;
        }
        let Range { start, end } = bundle.routes;
        let routes = &mut self.routes[start..end];
        let first_count = bundle.first_open.map_or(routes.len() / 2, |limit| {
            let (least, most) = bundle.loads[limit];
            let is_light = |route: &LoadedRoute| route.loads[limit] <= least.midpoint(most);
            routes.sort_unstable_by_key(|route| !is_light(route));
            routes.partition_point(is_light)
        });
        let middle = start + first_count;
        let mut halves = [self.add_bundle(start..middle), self.add_bundle(middle..end)];
        halves.sort_by_key(|&half| Reverse(self.bundles[half].least_cost));
        self.bundles[index].halves = Some(halves);
        halves
    }

    fn add_bundle(&mut self, routes: Range<usize>) -> BundleIndex {
        let (mut loads, mut least_cost) = (vec![(Load::MAX, 0); self.limits.len()].into_boxed_slice(), Price::MAX);
        for route in &self.routes[routes.clone()] {
            least_cost = least_cost.min(route.cost);
            for ((least, most), &load) in loads.iter_mut().zip(&route.loads) {
                (*least, *most) = (load.min(*least), load.max(*most));
            }
        }
        let first_open = loads.iter().position(|(least, most)| least < most);
        self.bundles.push_and_get_key(Bundle { routes, least_cost, loads, first_open, halves: None })
    }
}
