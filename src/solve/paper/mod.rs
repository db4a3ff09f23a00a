//! The paper's own methods: two backtracking solvers and a genetic algorithm.

use super::{Budget, Options, Outcome};
use crate::problem::Problem;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct GeneticSettings {}

pub(super) fn solve(_problem: &Problem, _options: &Options, _budget: Budget) -> Outcome {
    Outcome::UNKNOWN
}
