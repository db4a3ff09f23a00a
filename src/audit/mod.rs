//! Reasons, fixes, findings and fairness: what lies behind the verdicts.

pub mod complexity;
mod conflict;
mod fairness;
mod findings;
mod fixes;
mod hitting_set;
mod judge;
mod reasons;
mod roles;
mod rules;
#[cfg(test)]
mod tests;

pub use fairness::{FASTEST_FORGETTING, Failure, Robustness, essentials_and_margin, much_harder, robustness};
pub use findings::{Finding, FindingKind, findings};
pub use fixes::{Allowance, Change, ChangeKind, CheapestSearch, Fix, LeastCost, Target, changed, fixes};
pub use hitting_set::cheapest_hitting_set;
pub use judge::{Judge, shrink};
pub use reasons::{Explanation, Fade, explain};
pub use roles::{Role, roles, swaps};
