//! Coursewright audits and redesigns curricula in which students forget.

// Much of the core serves only the window. The default build still reports dead code.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

#[cfg(feature = "gui")]
mod app;
mod audit;
mod catalog;
mod cli;
mod formats;
mod problem;
mod redesign;
mod solve;
mod study;

/// Runs the `coursewright` program with this process's arguments.
pub fn run() -> std::process::ExitCode {
    cli::run()
}
