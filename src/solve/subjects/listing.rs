//! Lists each subject's routes that are within its allowance.
//!
//! The lists grow steeply with the allowance, and a plan is most likely among the cheap routes. So the first round
//! uses only a part of each allowance, and each further round twice as much. Only the last one can prove anything.

use super::{
    costs::Costs,
    grouping::Subject,
    network::Network,
    routes::{Route, RouteSearch, Step},
    tariff::{Price, WHOLE_PRICE},
};

/// In the first round, the least allowance is no larger than this.
const FIRST_ALLOWANCE: Price = WHOLE_PRICE / 40;
/// This many take about 100 MB.
const MOST_ROUTES: usize = 300_000;

pub enum Listed {
    /// By subject.
    All(Vec<Vec<Route>>),
    TooMany,
}

pub struct Listing {
    /// How often this round halves the allowances.
    halvings: u32,
    /// By subject, as far as it has come.
    routes: Vec<Vec<Route>>,
    count: usize,
    search: Option<RouteSearch>,
}

impl Listing {
    pub fn first_round(costs: &Costs) -> Self {
        let least = (0..costs.least.len()).map(|subject| costs.allowance(subject)).min().unwrap_or(0);
        let halvings = (0..).find(|halvings| least >> halvings <= FIRST_ALLOWANCE).unwrap_or(0);
        Self::new(halvings)
    }

    fn new(halvings: u32) -> Self {
        Self { halvings, routes: Vec::new(), count: 0, search: None }
    }

    /// `None` if this round uses the whole allowances.
    pub fn next_round(&self) -> Option<Self> {
        self.halvings.checked_sub(1).map(Self::new)
    }

    /// `None` while there is more to do.
    pub fn step(&mut self, network: &Network, subjects: &[Subject], costs: &Costs) -> Option<Listed> {
        let Some(search) = &mut self.search else {
            let position = self.routes.len();
            let Some(subject) = subjects.get(position) else {
                return Some(Listed::All(std::mem::take(&mut self.routes)));
            };
            let most = costs.least[position] + (costs.allowance(position) >> self.halvings);
            self.search = Some(RouteSearch::new(network, costs.tariff.prices_for(network, &subject.takes), &[], most));
            self.routes.push(Vec::new());
            return None;
        };
        match search.step(network) {
            Step::Found(route) => {
                self.routes.last_mut()?.push(route);
                self.count += 1;
            }
            Step::Working => {}
            Step::Finished => self.search = None,
        }
        (self.count > MOST_ROUTES).then_some(Listed::TooMany)
    }
}
