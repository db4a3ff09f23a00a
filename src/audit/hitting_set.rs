//! The cheapest choice that takes at least one element from each of several sets.

use super::Settled;

/// Past this many branches the best choice so far is given, unproven.
const BRANCHES: usize = 200_000;

/// An element is a position in `costs`. The choice is settled if it is proven the cheapest, and `None` if a set is
/// empty. Among equally cheap choices, elements that come early in their set win.
pub fn cheapest_hitting_set(sets: &[Vec<usize>], costs: &[u64]) -> Option<Settled<Vec<usize>>> {
    let mut sets: Vec<Vec<usize>> = sets.to_vec();
    sets.iter_mut().for_each(|set| set.sort_by_key(|&element| costs[element]));
    sets.sort_by_key(Vec::len);
    let mut search =
        Search { costs, barred: vec![false; costs.len()], chosen: Vec::new(), best: None, branches_left: BRANCHES };
    search.branch(&sets.iter().map(Vec::as_slice).collect::<Vec<_>>(), 0);
    search.best.map(|(_, chosen)| Settled::when(search.branches_left > 0, chosen))
}

struct Search<'a> {
    costs: &'a [u64],
    /// Elements whose branches have been searched already.
    barred: Vec<bool>,
    chosen: Vec<usize>,
    best: Option<(u64, Vec<usize>)>,
    branches_left: usize,
}

impl Search<'_> {
    /// `open` has the sets from which nothing is chosen yet, and `cost` is that of what is chosen.
    fn branch(&mut self, open: &[&[usize]], cost: u64) {
        let Some(least) = self.least_further_cost(open) else { return };
        if self.best.as_ref().is_some_and(|(best, _)| cost + least >= *best || self.branches_left == 0) {
            return;
        }
        let Some(smallest) = open.first() else {
            self.best = Some((cost, self.chosen.clone()));
            return;
        };
        self.branches_left = self.branches_left.saturating_sub(open.len());
        let choices: Vec<usize> = smallest.iter().copied().filter(|&element| !self.barred[element]).collect();
        for &element in &choices {
            let rest: Vec<&[usize]> = open.iter().copied().filter(|set| !set.contains(&element)).collect();
            self.chosen.push(element);
            self.branch(&rest, cost + self.costs[element]);
            self.chosen.pop();
            self.barred[element] = true;
        }
        choices.into_iter().for_each(|element| self.barred[element] = false);
    }

    /// A lower bound on what the open sets will add to the cost; `None` if one of them has no element left.
    /// Each set adds the cost of its cheapest element. That amount is then taken off all its elements, so that an
    /// element which serves several sets is not paid for twice.
    fn least_further_cost(&self, open: &[&[usize]]) -> Option<u64> {
        let mut unpaid = self.costs.to_vec();
        let mut total = 0;
        for set in open {
            let usable = set.iter().filter(|&&element| !self.barred[element]);
            let payment = usable.clone().map(|&element| unpaid[element]).min()?;
            usable.for_each(|&element| unpaid[element] -= payment);
            total += payment;
        }
        Some(total)
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

    use super::*;

    #[test]
    fn agrees_with_enumeration() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
        for _ in 0..300 {
            let costs: Vec<u64> = (0..8).map(|_| random.random_range(0..6)).collect();
            let sets: Vec<Vec<usize>> =
                (0..6).map(|_| (0..8).filter(|_| random.random_range(0..3) == 0).collect()).collect();
            let hits = |chosen: &Vec<usize>| sets.iter().all(|set| set.iter().any(|element| chosen.contains(element)));
            let cost = |chosen: Vec<usize>| chosen.iter().map(|&element| costs[element]).sum::<u64>();
            let choices = (0..256).map(|mask| (0..8).filter(|bit| mask >> bit & 1 == 1).collect());
            let found = cheapest_hitting_set(&sets, &costs);
            assert!(found.iter().all(|found| found.exact().is_some_and(hits)));
            assert_eq!(found.map(|found| cost(found.into_so_far())), choices.filter(hits).map(cost).min());
        }
    }
}
