//! The `auto` and `exact` methods: a finder and a prover, and the first answer stops the other.

use std::{
    sync::atomic::{AtomicBool, Ordering},
    time::Instant,
};

use super::{
    Bound, Budget, Options, Outcome,
    exact::{Answer, Engine},
    relevance::needs_filler,
    search::Search,
};
use crate::problem::{Problem, Schedule};

/// One way to an answer, worked in turns so that one thread can serve two of them.
pub trait Worker {
    /// Works for a few milliseconds. True once the question is settled.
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

pub fn auto(problem: &Problem, bound: &Bound, options: &Options, budget: Budget) -> Outcome {
    if bound.refute(problem).is_some() {
        return Outcome::UNREACHABLE;
    }
    let focused = (!needs_filler(problem)).then(|| bound.focused(problem));
    let bound = focused.as_ref().unwrap_or(bound);
    let mut finder = Finder { search: Search::new(problem, bound, options.start.as_ref(), options.seed), found: None };
    let mut answer = Answer::Undecided;
    if !finder.turn(budget) {
        let answer = &mut answer;
        race(&mut finder, move || Prover::new(problem, bound, options, answer), options.threads, budget);
    }
    if std::env::var("TRACE").is_ok() {
        eprintln!(
            "steps {} found {} exact {}",
            finder.search.steps,
            finder.found.is_some(),
            answer != Answer::Undecided
        );
    }
    conclude(problem, finder.found.map_or(answer, Answer::Found))
}

pub fn exact(problem: &Problem, bound: &Bound, options: &Options, budget: Budget) -> Outcome {
    let mut answer = Answer::Undecided;
    let mut prover = Prover::new(problem, bound, options, &mut answer);
    while !budget.is_spent() && !prover.turn(budget) {}
    drop(prover);
    conclude(problem, answer)
}

fn conclude(problem: &Problem, answer: Answer) -> Outcome {
    match answer {
        Answer::Found(schedule) => Outcome::checked(problem, schedule),
        Answer::None => Outcome::UNREACHABLE,
        Answer::Undecided => Outcome::UNKNOWN,
    }
}

struct Finder<'a> {
    search: Search<'a>,
    found: Option<Schedule>,
}

impl Worker for Finder<'_> {
    fn turn(&mut self, budget: Budget) -> bool {
        if self.search.run(500, budget) {
            self.found = Some(self.search.ledger.schedule());
            return true;
        }
        if self.search.steps.is_multiple_of(10_000) {
            let mut progress = budget.monitor.progress();
            progress.text = format!("Searching: {} moves tried", self.search.steps);
            progress.best = Some(self.search.nearest().clone());
        }
        false
    }
}

struct Prover<'a> {
    problem: &'a Problem,
    bound: &'a Bound,
    hint: Option<&'a Schedule>,
    engine: Option<Engine<'a>>,
    answer: &'a mut Answer,
}

impl<'a> Prover<'a> {
    fn new(problem: &'a Problem, bound: &'a Bound, options: &'a Options, answer: &'a mut Answer) -> Self {
        Self { problem, bound, hint: options.start.as_ref(), engine: None, answer }
    }
}

impl Worker for Prover<'_> {
    fn turn(&mut self, budget: Budget) -> bool {
        match &mut self.engine {
            Some(engine) => *self.answer = engine.run(20_000, budget),
            None => {
                self.engine = Engine::new(self.problem, self.bound, self.hint, budget);
                self.engine.iter_mut().for_each(Engine::demand_objective);
            }
        }
        *self.answer != Answer::Undecided
    }
}
