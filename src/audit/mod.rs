//! Reasons, fixes, findings and fairness: what lies behind the verdicts.

mod caveats;
pub mod complexity;
mod conflict;
mod fairness;
mod findings;
mod fixes;
mod hitting_set;
mod judge;
#[cfg(test)]
mod misleading_tests;
mod near_miss;
mod obstacle;
mod reasons;
mod roles;
mod rules;
mod settled;
#[cfg(test)]
mod tests;

pub use caveats::Caveats;
pub use fairness::{FASTEST_FORGETTING, Failure, Robustness, essentials_and_margin, much_harder, robustness};
pub use findings::{Finding, FindingKind, findings};
pub use fixes::{Allowance, Change, ChangeKind, CheapestSearch, Fix, LeastCost, Target, changed, fixes};
pub use hitting_set::cheapest_hitting_set;
pub use judge::{Judge, shrink};
pub use near_miss::{NearMiss, solve_or_come_near};
pub use obstacle::{Obstacle, fixes_heading};
pub use reasons::{Explanation, Fade, explain};
pub use roles::{Role, roles, swaps};
pub use settled::Settled;
