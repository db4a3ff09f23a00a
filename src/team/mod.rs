//! Several people on one catalog: merging their edits, and taking in what teachers say of their courses.

pub mod answers;
pub mod effect;
pub mod merge;
