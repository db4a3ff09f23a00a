//! Follows a cohort of students who may fail courses, and who then plan again as an adviser would.
//!
//! The result depends on the catalog, the plan and the settings alone, and never on threads or the clock.

mod change;
mod cohort;
mod helps;
mod luck;
mod outcome;
mod school;
#[cfg(test)]
mod tests;
mod wording;

pub use change::{Difference, PlanChange, plan_changes};
pub use helps::{Help, rank_helps};
pub use outcome::{CourseCost, Outcome, Share};

use self::school::School;
use crate::{
    catalog::{Catalog, Level, Plan},
    problem::CompileError,
    solve::Monitor,
};

pub const MOST_STUDENTS: u32 = 1_000_000;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Settings {
    pub students: u32,
    /// A course that a student has failed this often is closed to them.
    pub attempts: usize,
    /// How long a student may stay after the program's last term.
    pub extra_terms: usize,
    /// From term 1: the share of those still studying who leave after it.
    pub drop_out: Vec<Level>,
    pub seed: u64,
}

impl Default for Settings {
    fn default() -> Self {
        Self { students: 10_000, attempts: 3, extra_terms: 4, drop_out: Vec::new(), seed: 0 }
    }
}

impl Settings {
    /// Two cohorts with the same luck differ by little chance, so fewer students are enough to compare them.
    pub const STUDENTS_TO_COMPARE: u32 = 1_000;

    pub fn for_comparing(&self) -> Self {
        Self { students: self.students.min(Self::STUDENTS_TO_COMPARE), ..self.clone() }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SimulationError {
    #[error(transparent)]
    Catalog(#[from] CompileError),
    #[error("the simulation was cancelled")]
    Cancelled,
}

/// Runs on the current rayon pool.
pub fn simulate(
    catalog: &Catalog,
    plan: &Plan,
    settings: &Settings,
    monitor: &Monitor,
) -> Result<Outcome, SimulationError> {
    let school = School::new(catalog, plan, settings)?;
    let tally = cohort::follow(&school, monitor);
    if monitor.is_cancelled() { Err(SimulationError::Cancelled) } else { Ok(Outcome::new(catalog, &school, tally)) }
}

/// Whether any course can be failed.
pub fn has_pass_rates(catalog: &Catalog) -> bool {
    catalog.courses.iter().any(|course| course.pass_rate.is_some_and(|rate| rate < Level::FULL))
}
