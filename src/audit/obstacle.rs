//! The reasons and the fixes of an unreachable case, found within one budget.

use super::{Explanation, Fix, explain, fixes};
use crate::{
    catalog::Catalog,
    problem::{Case, Problem},
    solve::{Budget, Options},
};

pub struct Obstacle {
    pub explanation: Explanation,
    pub fixes: Vec<Fix>,
}

impl Obstacle {
    /// `problem` must be unreachable. The reasons may take half of the budget, and the fixes what they leave.
    pub fn find(catalog: &Catalog, case: &Case, problem: &Problem, options: &Options, budget: Budget) -> Self {
        let within = |time_limit| Options { time_limit, ..options.clone() };
        let explanation = explain(catalog, case, problem, &within(budget.remaining() / 2), budget.monitor);
        let fixes = fixes(catalog, case, problem, &explanation, &within(budget.remaining()), budget.monitor);
        Self { explanation, fixes }
    }
}

/// It calls the first fix the smallest only where that is settled.
pub fn fixes_heading(first: Option<&Fix>) -> &'static str {
    match first {
        Some(fix) if fix.is_minimal => "Fixes, smallest first",
        Some(_) => "Fixes (a smaller one may exist)",
        None => "No fix was found in time",
    }
}
