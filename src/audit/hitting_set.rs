//! The cheapest choice that takes at least one element from each of several sets.

/// Past this many branches the best choice so far is given, unproven.
const BRANCHES: usize = 200_000;

/// The choice, and whether it is proven the cheapest. `None` if a set is empty. Among equally
/// cheap choices, elements that come early in their set win.
pub fn cheapest_hitting_set(sets: &[Vec<usize>], costs: &[u64]) -> Option<(Vec<usize>, bool)> {
    let mut sets: Vec<Vec<usize>> = sets.to_vec();
    sets.iter_mut().for_each(|set| set.sort_by_key(|&element| costs[element]));
    sets.sort_by_key(Vec::len);
    let mut search =
        Search { costs, barred: vec![false; costs.len()], chosen: Vec::new(), best: None, branches: BRANCHES };
    search.branch(&sets.iter().map(Vec::as_slice).collect::<Vec<_>>(), 0);
    search.best.map(|(_, chosen)| (chosen, search.branches > 0))
}

struct Search<'a> {
    costs: &'a [u64],
    /// Elements whose branches have been searched already.
    barred: Vec<bool>,
    chosen: Vec<usize>,
    best: Option<(u64, Vec<usize>)>,
    branches: usize,
}

impl Search<'_> {
    fn branch(&mut self, open: &[&[usize]], cost: u64) {
        let Some(least) = self.least_further_cost(open) else { return };
        if self.best.as_ref().is_some_and(|(best, _)| cost + least >= *best || self.branches == 0) {
            return;
        }
        let Some(smallest) = open.first() else {
            self.best = Some((cost, self.chosen.clone()));
            return;
        };
        self.branches = self.branches.saturating_sub(open.len());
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

    /// Each set in turn pays for its cheapest element, and that payment counts toward all of its elements.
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
    use super::*;

    #[test]
    fn agrees_with_enumeration() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..300 {
            let costs: Vec<u64> = (0..8).map(|_| random.u64(0..6)).collect();
            let sets: Vec<Vec<usize>> = (0..6).map(|_| (0..8).filter(|_| random.u8(..3) == 0).collect()).collect();
            let hits = |chosen: &Vec<usize>| sets.iter().all(|set| set.iter().any(|element| chosen.contains(element)));
            let cost = |chosen: Vec<usize>| chosen.iter().map(|&element| costs[element]).sum::<u64>();
            let choices = (0..256).map(|mask| (0..8).filter(|bit| mask >> bit & 1 == 1).collect());
            let found = cheapest_hitting_set(&sets, &costs);
            assert!(found.iter().all(|(chosen, proven)| hits(chosen) && *proven));
            assert_eq!(found.map(|(chosen, _)| cost(chosen)), choices.filter(hits).map(cost).min());
        }
    }
}
