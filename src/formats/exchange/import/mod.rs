//! From a spreadsheet or a framework to a catalog.
//!
//! 1. `table` finds the headings and the rows of a sheet.
//! 2. `detect` weighs what they mean, and gives a [`Reading`], which the user may correct with [`Choices`].
//! 3. `apply` has the reader for that [`Kind`] of table add to a `Draft`, and gives the catalog with its notes.
//! 4. A [`Trial`] does all that, and holds a [`Question`] where another reading fits about as well.

mod analytics;
mod apply;
mod calendar;
mod choices;
mod courses;
mod detect;
mod draft;
mod error;
mod framework;
mod headings;
mod legend;
mod levels;
mod names;
mod notes;
mod offerings;
mod pass_rates;
mod prerequisites;
mod question;
mod reading;
mod remembered;
mod requisites;
mod roles;
mod rule_words;
mod table;
mod tally;
#[cfg(test)]
mod tests;
mod timing;
mod words;
mod workbook;

pub use apply::Imported;
pub use choices::{Choices, Sheets};
pub use error::ImportError;
pub use framework::Branch;
pub use legend::{COVERED, Legend, Mark, Meaning, Scale};
pub use notes::{Note, RuleReview, Topic};
pub use question::{Answer, Question, Trial};
pub use reading::Reading;
pub use remembered::{Remembered, name_of};
pub use roles::{Kind, Role};
pub use tally::Tally;
