//! The `auto` and `exact` methods.

use super::{
    Bound, Budget, Options, Outcome,
    exact::{Answer, Engine},
    prover::{Prover, Relaxed},
    race::{Worker, race},
    relevance::needs_filler,
    search::Search,
};
use crate::problem::{Problem, Schedule};

/// The bound first; then local search and the prover side by side, and the first answer stops the other.
pub fn auto(problem: &Problem, bound: &Bound, options: &Options, budget: Budget) -> Outcome {
    if bound.refute(problem).is_some() {
        return Outcome::UNREACHABLE;
    }
    let focused = (!needs_filler(problem)).then(|| bound.clone().focused());
    let bound = focused.as_ref().unwrap_or(bound);
    let mut finder = Finder { search: Search::new(problem, bound, options.start.as_ref(), options.seed), found: None };
    let mut answer = Answer::Undecided;
    // Most plans are found before a second thread would have started, and then the seed alone decides which.
    if !finder.turn(budget) {
        let (answer, relaxed) = (&mut answer, Relaxed::of(problem, bound));
        let (hint, relaxed) = (finder.search.ledger.schedule(), relaxed.as_ref());
        race(&mut finder, move || Prover::new(problem, bound, relaxed, hint, answer), options.threads, budget);
    }
    conclude(problem, finder.found.map_or(answer, Answer::Found))
}

pub fn exact(problem: &Problem, bound: &Bound, options: &Options, budget: Budget) -> Outcome {
    budget.monitor.report("Searching with the exact engine", None);
    let Some(mut engine) = Engine::new(problem, bound, options.start.as_ref(), budget) else { return Outcome::UNKNOWN };
    engine.demand_objective();
    conclude(problem, engine.run(budget))
}

fn conclude(problem: &Problem, answer: Answer) -> Outcome {
    match answer {
        Answer::Found(schedule) => Outcome::checked(problem, schedule),
        Answer::Impossible => Outcome::UNREACHABLE,
        Answer::Undecided => Outcome::UNKNOWN,
    }
}

struct Finder<'a> {
    search: Search<'a>,
    found: Option<Schedule>,
}

impl Worker for Finder<'_> {
    fn turn(&mut self, budget: Budget) -> bool {
        if self.search.run(250, budget) {
            self.found = Some(self.search.ledger.schedule());
            return true;
        }
        if self.search.steps.is_multiple_of(10_000) {
            let mut progress = budget.monitor.progress();
            progress.text = format!("Searching: {} moves tried", self.search.steps);
            progress.best = self.search.nearest().cloned();
        }
        false
    }
}
