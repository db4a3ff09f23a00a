//! Changing the offer: what a change does, what the students need, and what a partner could add.

mod changes;
pub mod demand;
pub mod partner;

pub use changes::{Change, changes};
