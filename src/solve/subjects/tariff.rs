//! Prices for the room in each term. They turn many load limits into one budget, which no valid plan exceeds.

use typed_index_collections::TiVec;

use super::network::{NOTHING, Network, PlacementIndex};
use crate::problem::constraints::TakeIndex;

pub type Price = i32;
pub type Prices = TiVec<PlacementIndex, Price>;

/// About what all the room costs. It is large so that rounding the rates loses little.
pub const WHOLE_PRICE: Price = 1 << 26;
/// The price of a placement that may not be made. It is beyond any budget, and a way of such prices does not overflow.
pub const BARRED: Price = 1 << 28;

#[derive(Default)]
pub struct Tariff {
    /// By load limit: the price of one unit.
    pub rates: Vec<i64>,
    /// None is 0, which the search reads as "already placed".
    pub prices: Prices,
    /// The most that raising prices from 0 to 1 can add to a plan.
    pub rounding: i64,
    /// No plan that keeps the load limits costs more.
    pub budget: Price,
}

impl Tariff {
    /// `shares` says how much of the whole price each load limit stands for.
    pub fn new(network: &Network, shares: &[f64]) -> Self {
        let total = shares.iter().map(|share| share.max(0.0)).sum::<f64>().max(f64::MIN_POSITIVE);
        let rate =
            |(share, limit): (&f64, i64)| (share.max(0.0) / total * f64::from(WHOLE_PRICE)) as i64 / limit.max(1);
        let rates: Vec<i64> = shares.iter().zip(network.load_limits()).map(rate).collect();
        let mut prices: Prices = TiVec::new();
        for placement in &network.placements {
            let fits = placement.uses.iter().all(|&(cap, weight)| weight <= network.caps[cap].room);
            let price: i64 = placement.uses.iter().filter_map(|&(cap, weight)| Some(rates.get(cap)? * weight)).sum();
            prices.push(if fits { price.max(1) as Price } else { BARRED });
        }
        prices[NOTHING] = 0;
        let rounding = prices.len() as i64;
        let all_room: i64 = rates.iter().zip(network.load_limits()).map(|(rate, limit)| rate * limit).sum();
        Self { rates, prices, rounding, budget: (all_room + rounding) as Price }
    }

    /// The prices of these takes alone. All others are there for nothing.
    pub fn prices_for(&self, network: &Network, takes: &[TakeIndex]) -> Prices {
        let mut prices: Prices = vec![0; self.prices.len()].into();
        for placement in takes.iter().flat_map(|&take| network.placements_of(take)) {
            prices[placement] = self.prices[placement];
        }
        prices
    }

    pub fn cost(&self, placements: &[PlacementIndex]) -> Price {
        placements.iter().map(|&placement| self.prices[placement]).sum()
    }
}
