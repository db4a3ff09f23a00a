//! The paper's own methods: two backtracking solvers and a genetic algorithm.

mod backtrack;
mod genetic;
mod scope;

pub use genetic::{GeneticSettings, TradeOff, evolve, pareto_front};
pub(super) use scope::unknown_rule;

use super::{Budget, Method, Options, Outcome};
use crate::problem::Problem;

pub(super) fn solve(problem: &Problem, options: &Options, budget: Budget) -> Outcome {
    if unknown_rule(problem).is_some() {
        return Outcome::UNKNOWN;
    }
    match options.method {
        Method::Genetic => Outcome::checked(problem, evolve(problem, options, budget).best),
        Method::BacktrackDecay => backtrack::search(problem, backtrack::Order::ObjectiveFirst, budget),
        _ => backtrack::search(problem, backtrack::Order::Catalog, budget),
    }
}
