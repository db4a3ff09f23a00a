//! From a course list to a knowledge model: named levels, presets, drafts, suggestions and what verdicts rest on.

pub mod draft;
pub mod estimates;
pub mod firmness;
mod levels;
mod presets;
pub mod suggest;

pub use levels::{Depth, Need};
pub use presets::{ForgettingPreset, rescale_presets, terms_per_year};
