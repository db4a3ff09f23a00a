//! How a long computation is watched and stopped.

use std::{
    sync::{
        Arc, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, AtomicU64, Ordering},
    },
    time::{Duration, Instant},
};

use crate::problem::Schedule;

/// Shared by a computation and whoever waits for it. Clones watch the same computation.
#[derive(Clone, Debug, Default)]
pub struct Monitor {
    cancelled: Arc<AtomicBool>,
    progress: Arc<Mutex<Progress>>,
}

#[derive(Clone, Debug, Default)]
pub struct Progress {
    /// A line for the status bar.
    pub text: String,
    /// From 0 to 1, where the end is known.
    pub fraction: Option<f32>,
    /// The best plan so far. It may break rules.
    pub best: Option<Schedule>,
    /// The genetic method's generations so far.
    pub convergence: Vec<Generation>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Generation {
    pub number: usize,
    pub best_fitness: f64,
    pub mean_fitness: f64,
}

impl Monitor {
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }

    /// To read or to update. Do not hold it while working.
    pub fn progress(&self) -> MutexGuard<'_, Progress> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn report(&self, text: impl Into<String>, fraction: Option<f32>) {
        let mut progress = self.progress();
        progress.text = text.into();
        progress.fraction = fraction;
    }

    /// For an inner step: cancelled with this one, but its progress is not shown.
    pub fn quiet(&self) -> Self {
        Self { cancelled: Arc::clone(&self.cancelled), progress: Arc::default() }
    }
}

/// Tells a search when to give up: at a deadline, on Cancel, or once a rival has the answer.
#[derive(Clone, Copy, Debug)]
pub struct Budget<'a> {
    pub monitor: &'a Monitor,
    deadline: Option<Instant>,
    settled: Option<&'a AtomicBool>,
    looks_left: Option<&'a AtomicU64>,
}

impl<'a> Budget<'a> {
    pub fn new(monitor: &'a Monitor, limit: Duration) -> Self {
        Self { monitor, deadline: Instant::now().checked_add(limit), settled: None, looks_left: None }
    }

    /// Reads the clock, so call it every few microseconds of work at most.
    pub fn is_spent(&self) -> bool {
        self.monitor.is_cancelled()
            || self.settled.is_some_and(|settled| settled.load(Ordering::Relaxed))
            || self.looks_left.is_some_and(count_down)
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    pub fn remaining(&self) -> Duration {
        self.deadline.map_or(Duration::MAX, |deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// This budget, cut to `limit` from now.
    pub fn at_most(self, limit: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(limit.min(self.remaining())), ..self }
    }

    pub fn until_settled(self, settled: &'a AtomicBool) -> Self {
        Self { settled: Some(settled), ..self }
    }

    /// Spent once it has been looked at this often. Unlike a deadline, that is the same work on every machine.
    pub fn counting_down(self, looks_left: &'a AtomicU64) -> Self {
        Self { looks_left: Some(looks_left), ..self }
    }
}

/// Takes one off, and says whether none was left.
fn count_down(left: &AtomicU64) -> bool {
    let before = left.load(Ordering::Relaxed);
    left.store(before.saturating_sub(1), Ordering::Relaxed);
    before == 0
}
