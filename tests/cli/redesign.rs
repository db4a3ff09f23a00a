//! The commands of `cli/redesign.rs`.
