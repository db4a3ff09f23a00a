//! Arguments and printing.

mod answer;
mod check;
mod effort;
mod exchange;
mod guarantee;
mod knowledge;
mod lookup;
mod manual;
mod merge;
mod misspelt;
mod output;
mod redesign;
mod simulate;
mod study;
mod verdicts;

use std::{path::PathBuf, process::ExitCode};

use clap::{CommandFactory, FromArgMatches, Parser};

/// Audit and redesign a curriculum in which students forget.
///
/// With no command, opens the window.
#[derive(Debug, Parser)]
#[command(name = "coursewright", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    /// A catalog to open in the window
    file: Option<PathBuf>,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Debug, clap::Subcommand)]
enum Command {
    #[command(flatten)]
    Check(check::Command),
    #[command(flatten)]
    Verdicts(verdicts::Command),
    #[command(flatten)]
    Guarantee(guarantee::Command),
    #[command(flatten)]
    Simulate(simulate::Command),
    #[command(flatten)]
    Redesign(redesign::Command),
    #[command(flatten)]
    Knowledge(knowledge::Command),
    #[command(flatten)]
    Merge(merge::Command),
    #[command(flatten)]
    Exchange(exchange::Command),
    #[command(flatten)]
    Study(study::Command),
    #[command(flatten)]
    Manual(manual::Command),
}

/// How a command ended. The value is the exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Done = 0,
    Negative = 1,
    BadInput = 2,
    Unknown = 3,
}

/// Bad usage or a bad file, worded for the user.
#[derive(Debug)]
struct Failure(String);

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

pub fn run() -> ExitCode {
    let typed: Vec<_> = std::env::args_os().skip(1).collect();
    let program = Arguments::command();
    if let Some(complaint) = misspelt::complaint(&program, &typed) {
        eprintln!("error: {complaint}");
        return ExitCode::from(Status::BadInput as u8);
    }
    let arguments = Arguments::from_arg_matches(&program.get_matches()).unwrap_or_else(|error| error.exit());
    let result = match arguments.command {
        None => open_window(arguments.file),
        Some(Command::Check(command)) => command.run(),
        Some(Command::Verdicts(command)) => command.run(),
        Some(Command::Guarantee(command)) => command.run(),
        Some(Command::Simulate(command)) => command.run(),
        Some(Command::Redesign(command)) => command.run(),
        Some(Command::Knowledge(command)) => command.run(),
        Some(Command::Merge(command)) => command.run(),
        Some(Command::Exchange(command)) => command.run(),
        Some(Command::Study(command)) => command.run(),
        Some(Command::Manual(command)) => command.run(),
    };
    let status = result.unwrap_or_else(|Failure(message)| {
        eprintln!("error: {message}");
        Status::BadInput
    });
    ExitCode::from(status as u8)
}

#[cfg(feature = "gui")]
fn open_window(file: Option<PathBuf>) -> Result<Status, Failure> {
    crate::app::run(file).map(|()| Status::Done).map_err(Failure)
}

#[cfg(not(feature = "gui"))]
fn open_window(_file: Option<PathBuf>) -> Result<Status, Failure> {
    Err(Failure("this build has no window; see `coursewright --help` for its commands".into()))
}
