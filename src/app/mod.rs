//! The window.

use std::path::PathBuf;

/// Runs the window until it is closed. The error is a message for the user.
pub fn run(_file: Option<PathBuf>) -> Result<(), String> {
    Ok(())
}
