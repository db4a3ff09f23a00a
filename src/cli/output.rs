//! Results go to standard output, and progress to standard error.

use std::{
    io::{ErrorKind, Write},
    sync::mpsc::{self, RecvTimeoutError},
    time::Duration,
};

use indicatif::ProgressBar;

use super::Failure;
use crate::solve::Monitor;

/// Prints the text and a line end. A reader that has seen enough, such as `head`, is no error.
pub fn print(text: impl AsRef<str>) -> Result<(), Failure> {
    match writeln!(std::io::stdout().lock(), "{}", text.as_ref().trim_end()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure(format!("cannot print the result: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn print_json(value: &serde_json::Value) -> Result<(), Failure> {
    print(format!("{value:#}"))
}

/// Runs `work`, and shows its progress if standard error is a terminal.
pub fn with_progress<T>(work: impl FnOnce(&Monitor) -> T) -> T {
    let monitor = &Monitor::default();
    let spinner = ProgressBar::new_spinner();
    if spinner.is_hidden() {
        return work(monitor);
    }
    std::thread::scope(|scope| {
        let (_working, finished) = mpsc::channel::<()>();
        scope.spawn(move || {
            while finished.recv_timeout(Duration::from_millis(150)) == Err(RecvTimeoutError::Timeout) {
                spinner.set_message(monitor.progress().text.clone());
                spinner.tick();
            }
            spinner.finish_and_clear();
        });
        work(monitor)
    })
}
