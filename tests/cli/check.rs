//! The commands of `cli/check.rs`.
