//! The `auto` and `exact` methods.

use std::{sync::atomic::AtomicU64, time::Instant};

use super::{
    Bound, Budget, Options, Outcome,
    exact::{Answer, Engine},
    finder::Finder,
    prover::Prover,
    race::{Worker, race},
    relevance::{Relaxed, is_wide, needs_filler},
    search::Search,
    stand_ins::condensed,
    ways::Ways,
};
use crate::problem::Problem;

/// How many decisions and conflicts the exact engine has before counting gets its first turn.
const FIRST_STEPS: u64 = 4_000;

/// The bound first; then local search and the prover side by side, and the first answer stops the other.
pub fn auto(problem: &Problem, bound: &Bound, options: &Options, budget: Budget) -> Outcome {
    if bound.refute(problem).is_some() {
        return Outcome::UNREACHABLE;
    }
    let focused = (!needs_filler(problem)).then(|| bound.clone().focused());
    let bound = focused.as_ref().unwrap_or(bound);
    let (relaxed, smallest);
    let mut finder = Finder::new(Search::new(problem, bound, options.start.as_ref(), options.seed));
    let mut answer = Answer::Undecided;
    // Most plans are found before a second thread would have started, and then the seed alone decides which.
    if !finder.turn(budget) {
        relaxed = Relaxed::if_smaller(problem, bound);
        let (answer, relaxed, hint) = (&mut answer, relaxed.as_ref(), finder.search.ledger.schedule());
        if let Some(relaxed) = relaxed.filter(|_| is_wide(problem)) {
            finder.also_sketch(relaxed, options.seed);
        }
        smallest = condensed_if_wide(problem, bound, relaxed);
        let for_proofs = smallest.as_ref().or(relaxed);
        let ways = move || Ways::all(problem, bound, for_proofs, &hint);
        race(&mut finder, move || Prover::new(ways(), answer), options.threads, budget);
    }
    conclude(problem, finder.found.map_or(answer, Answer::Found))
}

/// Only the ways that can prove: the bound, and then the exact engine and counting in turns. The engine's turns are
/// measured in steps, so that it finds the same plan on every machine.
pub fn exact(problem: &Problem, bound: &Bound, options: &Options, budget: Budget) -> Outcome {
    budget.monitor.report("Searching with the exact engine", None);
    if bound.refute(problem).is_some() {
        return Outcome::UNREACHABLE;
    }
    let Some(mut engine) = Engine::new(problem, bound, options.start.as_ref(), budget) else { return Outcome::UNKNOWN };
    engine.demand_objective();
    let relaxed = is_wide(problem).then(|| Relaxed::new(problem, bound));
    let for_proofs = condensed_if_wide(problem, bound, relaxed.as_ref()).or(relaxed);
    let mut counting = Ways::that_count(problem, bound, for_proofs.as_ref());
    let mut steps = FIRST_STEPS;
    loop {
        let started = Instant::now();
        let answer = engine.run(budget.counting_down(&AtomicU64::new(steps)));
        if answer != Answer::Undecided || budget.is_spent() {
            return conclude(problem, answer);
        }
        if counting.turn(started.elapsed(), budget) == Answer::Impossible {
            return Outcome::UNREACHABLE;
        }
        steps = steps.saturating_add(steps / 4);
    }
}

/// The ways that prove most about a wide objective work only on a problem of a few departments.
fn condensed_if_wide(problem: &Problem, bound: &Bound, relaxed: Option<&Relaxed>) -> Option<Relaxed> {
    let (problem, bound) = relaxed.map_or((problem, bound), |less| (&less.problem, &less.bound));
    is_wide(problem).then(|| condensed(problem, bound)).flatten()
}

fn conclude(problem: &Problem, answer: Answer) -> Outcome {
    match answer {
        Answer::Found(schedule) => Outcome::checked(problem, schedule),
        Answer::Impossible => Outcome::UNREACHABLE,
        Answer::Undecided => Outcome::UNKNOWN,
    }
}
