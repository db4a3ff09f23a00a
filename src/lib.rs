//! Coursewright audits and redesigns curricula in which students forget.
//!
//! The window and the command line are the product. The library offers their central question:
//! can this objective be reached, and if not, why not and what would mend it?
//!
//! ```
//! use std::time::Duration;
//!
//! use coursewright::{Catalog, Verdict};
//!
//! let catalog = Catalog::parse(
//!     "format: 1
//! program: {terms: 4}
//! knowledge: [{id: statistics}]
//! courses: [{id: ST101, credits: 5, offered: [1], teaches: {statistics: 0.7}}]
//! objectives: [{id: analyst, requires: {statistics: 0.55}}]",
//! )?;
//! let answer = catalog.solve("analyst", None, Duration::from_secs(10))?;
//!
//! assert_eq!(answer.verdict, Verdict::Unreachable);
//! assert!(answer.reasons[0].contains("fades to 46%"));
//! assert_eq!(answer.fixes[0], "Offer ST101 in Term 2 too.");
//! # Ok::<(), coursewright::Error>(())
//! ```

#![warn(missing_docs)]
// Much of the core serves only the window. The default build still reports dead code.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod api;
#[cfg(feature = "gui")]
mod app;
mod audit;
#[cfg(feature = "benchmarks")]
#[doc(hidden)]
pub mod benchmarks;
mod catalog;
mod cli;
mod formats;
mod guarantee;
mod knowledge;
mod problem;
mod redesign;
mod simulation;
mod solve;
mod study;
mod team;

pub use api::{Answer, Catalog, Error};
#[cfg(fuzzing)]
#[doc(hidden)]
pub use formats::fuzzing;
pub use solve::Verdict;

/// Runs the `coursewright` program with this process's arguments.
pub fn run() -> std::process::ExitCode {
    cli::run()
}
