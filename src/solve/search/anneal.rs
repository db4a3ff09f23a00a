//! Simulated annealing, for the aims that are a matter of degree.

use rand::{RngExt, SeedableRng};

use super::{Ledger, Moves, Random};
use crate::{problem::Schedule, solve::Budget};

#[derive(Clone, Copy, Debug)]
pub struct Cooling {
    pub tries: u32,
    /// About the largest rise in cost that is accepted at the start. It falls to a thousandth of this.
    pub heat: f64,
    pub seed: u64,
}

/// The cheapest plan met, with its cost. `cost` is `None` for a plan that is not allowed.
pub fn anneal(
    ledger: &mut Ledger,
    moves: &Moves,
    cooling: Cooling,
    budget: Budget,
    cost: impl Fn(&Ledger) -> Option<f64>,
) -> (f64, Schedule) {
    let mut random = Random::seed_from_u64(cooling.seed);
    let mut current = cost(ledger).unwrap_or(f64::INFINITY);
    let mut best = (current, ledger.schedule());
    for attempt in (0..cooling.tries).take_while(|attempt| attempt % 64 != 0 || !budget.is_spent()) {
        let Some((first, second)) = moves.exchange(ledger, &mut random) else { continue };
        let undo = [Some(first), second].map(|step| Some(ledger.make(step?)));
        let allowance = || cooling.heat * 0.001_f64.powf(f64::from(attempt) / f64::from(cooling.tries));
        match cost(ledger) {
            Some(new) if new <= current || new - current < -allowance() * random.random::<f64>().ln() => current = new,
            _ => undo.into_iter().rev().flatten().for_each(|back| _ = ledger.make(back)),
        }
        if current < best.0 {
            best = (current, ledger.schedule());
        }
    }
    best
}
