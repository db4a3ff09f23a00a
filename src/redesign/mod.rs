//! Changing the offer: what a change does, what the students need, and what a partner could add.

mod broken_plans;
mod changes;
mod compare;
pub mod demand;
pub mod offerings;
pub mod partner;
pub mod propose;
mod typical;

pub use broken_plans::BrokenPlan;
pub use changes::{Change, changes};
pub use compare::{CaseComparison, Comparison, Depth, Measures, Shift, Standing, compare};
pub use typical::typical_credits;
