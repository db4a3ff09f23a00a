//! Two workers on one question, on two threads or taking turns on one.

use std::{
    sync::atomic::{AtomicBool, Ordering},
    time::{Duration, Instant},
};

use super::Budget;

/// One way to an answer, worked in turns so that one thread can serve two of them.
pub trait Worker {
    /// Works for a short while. True once the question is settled.
    fn turn(&mut self, budget: Budget) -> bool;
}

/// Runs both workers until one settles the question or the budget is spent. The second is made
/// where it runs, as Pumpkin's solver cannot move between threads.
pub fn race<W: Worker>(first: &mut impl Worker, second: impl FnOnce() -> W + Send, threads: usize, budget: Budget) {
    let settled = AtomicBool::new(false);
    let budget = budget.until_settled(&settled);
    let work = |worker: &mut dyn Worker| {
        while !budget.is_spent() && !worker.turn(budget) {}
        settled.store(true, Ordering::Relaxed);
    };
    if threads > 1 {
        return std::thread::scope(|scope| {
            scope.spawn(|| work(&mut second()));
            work(first);
        });
    }
    let mut second = second();
    let mut lead = 0.0;
    while !budget.is_spent() {
        let (worker, sign): (&mut dyn Worker, f64) = if lead <= 0.0 { (first, 1.0) } else { (&mut second, -1.0) };
        let started = Instant::now();
        if worker.turn(budget) {
            return;
        }
        lead += sign * started.elapsed().as_secs_f64();
    }
}

/// Time slices that grow with the time spent, since the exact engine starts each from its root.
#[derive(Clone, Copy, Debug)]
pub struct Slices(Duration);

impl Default for Slices {
    fn default() -> Self {
        Self(Duration::from_millis(2))
    }
}

impl Slices {
    pub fn next<'a>(&mut self, budget: Budget<'a>) -> Budget<'a> {
        self.0 = self.0.saturating_add(self.0 / 4);
        budget.at_most(self.0)
    }
}
