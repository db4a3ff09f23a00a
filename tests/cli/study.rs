//! The commands of `cli/study.rs`.
