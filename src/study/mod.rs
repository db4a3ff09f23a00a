//! The paper's generator and experiments.

pub mod figures;
mod generate;
mod preset;
mod recipe;
mod sweep;
#[cfg(test)]
mod tests;
mod trial;
mod values;

pub use preset::{Preset, QUICK_GENERATIONS};
pub use recipe::{Generator, Parameter, Recipe, RecipeError};
pub use sweep::Sweep;
pub use trial::{GeneticRun, Record, Trial};
pub use values::{Span, Values};

/// The spelling of a choice on the command line and in files.
pub fn spelling(choice: &impl clap::ValueEnum) -> String {
    choice.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
}
