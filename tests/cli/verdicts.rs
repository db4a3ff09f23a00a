//! The commands of `cli/verdicts.rs`.
