//! The window, driven through its controls.

mod keyboard;
mod random;
mod shell;
mod snapshots;
mod storage;
mod tasks;
mod tasks_of_a_team;
