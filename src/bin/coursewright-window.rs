//! The same program for Windows's Explorer and shortcuts, with no console beside its window.
//!
//! Windows decides by the program's file whether it gets a console, so one file cannot serve both uses.

#![windows_subsystem = "windows"]

fn main() -> std::process::ExitCode {
    coursewright::run()
}
