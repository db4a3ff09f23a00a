//! The commands of `cli/exchange.rs`.
