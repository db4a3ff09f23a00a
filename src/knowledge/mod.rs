//! From a course list to a knowledge model: named levels, presets, drafts, suggestions and what verdicts rest on.

pub mod estimates;
mod levels;
mod presets;

pub use levels::{Depth, Need};
pub use presets::{ForgettingPreset, terms_per_year};
