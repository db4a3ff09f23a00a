//! The window, driven through its controls.

mod random;
mod shell;
mod storage;
mod tasks;
mod tasks_of_a_team;
