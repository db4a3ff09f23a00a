//! What each subject needs of those that only supply, such as the mathematics behind physics.
//!
//! A supplier's own cheapest route is next to nothing, so its courses seem to be paid from what is spare. Searched
//! together with a subject that needs them, they show what they really cost. That much less is spare for all the others.

use super::{
    costs::{Costs, JointCost},
    grouping::Subject,
    network::Network,
    routes::{RouteSearch, Step},
    tariff::Price,
};

/// A search that takes more steps is given up, and then proves nothing.
const MOST_STEPS: usize = 50_000;

pub struct Supplies {
    /// The subjects that are still to be searched, each with its suppliers. The current one is last.
    pending: Vec<Vec<usize>>,
    search: Option<RouteSearch>,
}

impl Supplies {
    pub fn new(subjects: &[Subject]) -> Self {
        let supplied = subjects.iter().enumerate().filter(|(_, subject)| !subject.suppliers.is_empty());
        let pending = supplied.map(|(position, subject)| [&[position], subject.suppliers.as_slice()].concat());
        Self { pending: pending.collect(), search: None }
    }

    /// Adds to `costs` what it proves. True once it has no more to do.
    pub fn step(&mut self, network: &Network, subjects: &[Subject], costs: &mut Costs) -> bool {
        let Some(together) = self.pending.last() else { return true };
        let apart: Price = together.iter().map(|&subject| costs.least[subject]).sum();
        let search = self.search.get_or_insert_with(|| {
            let takes: Vec<_> = together.iter().flat_map(|&subject| &subjects[subject].takes).copied().collect();
            RouteSearch::new(network, costs.tariff.prices_for(network, &takes), &[], apart + costs.spare())
        });
        let is_over = match search.step(network) {
            Step::Found(route) => {
                search.most = costs.tariff.cost(&route) - 1;
                search.most < apart
            }
            Step::Working => search.steps > MOST_STEPS,
            Step::Finished => {
                costs.joint.push(JointCost { subjects: together.clone(), least: search.most + 1 });
                true
            }
        };
        if is_over {
            self.pending.pop();
            self.search = None;
        }
        false
    }
}
