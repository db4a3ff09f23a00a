//! Finds the tariff under which the subjects' cheapest routes cost the most.
//!
//! Each round looks for cheaper routes under the current tariff. A small linear program then picks the tariff under
//! which the known routes are dearest. When a round finds nothing cheaper, no tariff is better.

use super::{
    costs::Costs,
    grouping::Subject,
    network::Network,
    routes::{Route, RouteSearch, Step},
    tariff::{Price, Tariff, WHOLE_PRICE},
};
use crate::solve::simplex::{Progress, Simplex};

/// While the tariff still changes much, a search is cut off after this many steps.
const FIRST_PATIENCE: usize = 400;
/// A round that saves less than this, or than a fifth of what is spare, is no reason for another.
const SLIGHT_SAVING: Price = WHOLE_PRICE / 1_000;
/// The simplex method can circle, and any tariff is valid, so both are cut off.
const MOST_PIVOTS: usize = 2_000;
const MOST_ROUNDS: usize = 200;

pub enum Priced {
    /// The subjects cost more than the budget, whichever routes they take.
    OverBudget,
    Settled(Costs),
}

pub struct Pricing {
    /// As far as this round has come. They are proven only if no search of the round was cut off.
    costs: Costs,
    /// By subject: the routes that were found, each cheaper in its time than those before.
    known: Vec<Vec<Route>>,
    /// Its variables are each load limit's share of the price, and then each subject's least cost.
    program: Simplex,
    /// For a route that is cheaper than all that are known.
    search: Option<RouteSearch>,
    patience: usize,
    round: Round,
}

#[derive(Default)]
struct Round {
    number: usize,
    saved: Price,
    is_cut_off: bool,
}

impl Pricing {
    pub fn new(network: &Network, subject_count: usize) -> Self {
        let (shares, least_costs) = (vec![(0.0, 0.0, 1.0); network.load_count], vec![(-1.0, 0.0, 2.0); subject_count]);
        let mut program = Simplex::new(&[shares, least_costs].concat());
        // The shares come to 1 at most.
        program.add_row(0, &[vec![-1.0; network.load_count], vec![0.0; subject_count]].concat(), -1.0);
        Self {
            costs: Costs::unknown(Tariff::new(network, &vec![1.0; network.load_count])),
            known: vec![Vec::new(); subject_count],
            program,
            search: None,
            patience: FIRST_PATIENCE,
            round: Round::default(),
        }
    }

    /// `None` while there is more to do.
    pub fn step(&mut self, network: &Network, subjects: &[Subject]) -> Option<Priced> {
        let position = self.costs.least.len();
        let Some(subject) = subjects.get(position) else { return self.end_round(network) };
        let (tariff, known) = (&self.costs.tariff, &self.known[position]);
        let search = self.search.get_or_insert_with(|| {
            let cheapest = known.iter().map(|route| tariff.cost(route)).min();
            let most = cheapest.map_or(tariff.budget, |cost| cost - 1);
            RouteSearch::new(network, tariff.prices_for(network, &subject.takes), &[], most)
        });
        let least_known = search.most + 1;
        match search.step(network) {
            Step::Found(route) => {
                let cost = tariff.cost(&route);
                search.most = cost - 1;
                self.round.saved = self.round.saved.saturating_add(least_known - cost);
                self.remember(network, position, route);
            }
            Step::Working if search.steps <= self.patience || known.is_empty() => {}
            Step::Working => {
                self.round.is_cut_off = true;
                self.end_search(least_known);
            }
            Step::Finished if known.is_empty() => return Some(Priced::OverBudget),
            Step::Finished => self.end_search(least_known),
        }
        None
    }

    fn end_search(&mut self, least_cost: Price) {
        self.costs.least.push(least_cost);
        self.search = None;
    }

    /// Tells the program that the subject costs no more than this route does.
    fn remember(&mut self, network: &Network, subject: usize, route: Route) {
        let loads = network.loads_of(&route).into_iter().zip(network.load_limits());
        let mut weights: Vec<f64> = loads.map(|(load, limit)| load as f64 / limit.max(1) as f64).collect();
        weights.extend((0..self.known.len()).map(|other| if other == subject { -1.0 } else { 0.0 }));
        self.known[subject].push(route);
        let row = self.known.iter().map(Vec::len).sum();
        self.program.add_row(row, &weights, 0.0);
    }

    fn end_round(&mut self, network: &Network) -> Option<Priced> {
        let (Round { number, saved, is_cut_off }, spare) = (std::mem::take(&mut self.round), self.costs.spare());
        let has_calmed = saved <= SLIGHT_SAVING.max(spare / 5) || number >= MOST_ROUNDS;
        if !is_cut_off && spare < 0 {
            return Some(Priced::OverBudget);
        }
        if !is_cut_off && has_calmed {
            return Some(Priced::Settled(std::mem::take(&mut self.costs)));
        }
        if has_calmed {
            self.patience = self.patience.saturating_mul(4);
        }
        for _ in 0..MOST_PIVOTS {
            let Progress::Pivoted = self.program.step() else { break };
        }
        let shares = &self.program.values()[..network.load_count];
        self.costs = Costs::unknown(Tariff::new(network, shares));
        self.round.number = number + 1;
        None
    }
}
