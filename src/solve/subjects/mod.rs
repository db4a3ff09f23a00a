//! Decides a wide objective subject by subject.
//!
//! The subjects of a catalog have little in common but the room in each term. A search through all of them at once
//! tries every way through one subject again for each way through the others. So this takes them apart:
//!
//! 1. [`grouping`] sorts the takes into subjects.
//! 2. [`pricing`] puts a price on room, and finds each subject's cheapest route to its levels. If those cost more than
//!    all the room is worth, there is no plan. Otherwise a little is left to spare.
//! 3. [`supplies`] finds how much of that goes to courses that only prepare for other subjects.
//! 4. [`listing`] lists each subject's routes that the rest can pay for. Every plan holds one from each list.
//! 5. [`fitting`] finds the choices from the lists that fit into the terms together.
//! 6. Each choice is completed with what its subjects need of one another. If none can be, there is no plan.
//!
//! Floating point only suggests the subjects and the prices. Any would be valid, and all else is in whole numbers.

mod costs;
mod fitting;
mod grouping;
mod levels;
mod listing;
mod network;
mod pricing;
mod quotas;
mod routes;
mod supplies;
mod tariff;
#[cfg(test)]
mod tests;

use self::{
    costs::Costs,
    fitting::Fitting,
    grouping::Subject,
    listing::{Listed, Listing},
    network::Network,
    pricing::{Priced, Pricing},
    routes::{RouteSearch, Step},
    supplies::Supplies,
};
use super::{Bound, Budget};
use crate::problem::{Problem, Schedule};

/// Every step copies a price for each placement, so more than this are too slow to be of use.
const MOST_PLACEMENTS: usize = 4_000;
/// The routes through a larger subject are too many to search.
const LARGEST_SUBJECT: usize = 44;
/// Sorting more takes into subjects would take too long, and cannot be paused.
const MOST_TAKES: usize = 800;
/// Subjects count as distinct if no more than this share of the links between takes runs from one to another.
const MOST_ENTANGLEMENT: f64 = 0.05;

#[derive(Debug, PartialEq, Eq)]
pub enum Finding {
    /// Proven: there is no plan.
    Refuted,
    /// It keeps the levels, the requisites and the maximums, as far as the [`Network`] knows them. It may still break
    /// other rules.
    Sketch(Schedule),
    /// It has nothing more to try, and no proof.
    Exhausted,
}

pub struct BySubject<'a> {
    network: Network<'a>,
    subjects: Vec<Subject>,
    /// Empty until the pricing has ended.
    costs: Costs,
    stage: Stage,
    has_sketched: bool,
}

enum Stage {
    Pricing(Box<Pricing>),
    Supplies(Supplies),
    Listing(Listing),
    /// The listing is kept for its next round.
    Fitting {
        fitting: Fitting,
        completion: Option<RouteSearch>,
        next_round: Option<Listing>,
    },
}

impl<'a> BySubject<'a> {
    /// `None` if the problem is too large, or its terms have no limit.
    pub fn new(problem: &'a Problem, bound: &'a Bound) -> Option<Self> {
        Self::with_largest_subject(problem, bound, LARGEST_SUBJECT)
    }

    fn with_largest_subject(problem: &'a Problem, bound: &'a Bound, largest: usize) -> Option<Self> {
        let network = Network::new(problem, bound, MOST_PLACEMENTS).filter(|network| network.load_count > 0)?;
        if bound.constraints.takes.keys().filter(|&take| network.can_place(take)).count() > MOST_TAKES {
            return None;
        }
        let subjects = grouping::subjects(&network, largest);
        let stage = Stage::Pricing(Box::new(Pricing::new(&network, subjects.len())));
        Some(Self { network, subjects, costs: Costs::default(), stage, has_sketched: false })
    }

    /// Whether the subjects have so little to do with one another that this search is likely to succeed.
    pub fn has_distinct_subjects(&self) -> bool {
        grouping::entanglement(&self.network, &self.subjects) <= MOST_ENTANGLEMENT
    }

    /// `None` if the budget ran out first. After that, or after a sketch, it can be run on.
    pub fn run(&mut self, budget: Budget) -> Option<Finding> {
        loop {
            let finding = self.step();
            if finding.is_some() || budget.is_spent() {
                return finding;
            }
        }
    }

    fn step(&mut self) -> Option<Finding> {
        let Self { network, subjects, costs, .. } = self;
        match &mut self.stage {
            Stage::Pricing(pricing) => match pricing.step(network, subjects)? {
                Priced::OverBudget => return Some(Finding::Refuted),
                Priced::Settled(settled) => {
                    *costs = settled;
                    self.stage = Stage::Supplies(Supplies::new(subjects));
                }
            },
            Stage::Supplies(supplies) => {
                if supplies.step(network, subjects, costs) {
                    self.stage = Stage::Listing(Listing::first_round(costs));
                }
            }
            Stage::Listing(listing) => match listing.step(network, subjects, costs)? {
                Listed::TooMany => return Some(Finding::Exhausted),
                Listed::All(routes) => {
                    let fitting = Fitting::new(network, &costs.tariff, routes);
                    self.stage = Stage::Fitting { fitting, completion: None, next_round: listing.next_round() };
                }
            },
            Stage::Fitting { completion: completion @ Some(_), .. } => match completion.as_mut()?.step(network) {
                Step::Working => {}
                Step::Finished => *completion = None,
                Step::Found(route) => {
                    (*completion, self.has_sketched) = (None, true);
                    return Some(Finding::Sketch(network.schedule(&route)));
                }
            },
            Stage::Fitting { fitting, completion, next_round } => match fitting.step(costs) {
                Step::Working => {}
                Step::Found(routes) => {
                    let tariff = &costs.tariff;
                    *completion = Some(RouteSearch::new(network, tariff.prices.clone(), &routes, tariff.budget));
                }
                Step::Finished => match next_round.take() {
                    Some(listing) => self.stage = Stage::Listing(listing),
                    None if self.has_sketched => return Some(Finding::Exhausted),
                    None => return Some(Finding::Refuted),
                },
            },
        }
        None
    }
}
