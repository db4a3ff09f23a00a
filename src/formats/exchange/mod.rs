//! Other people's formats: spreadsheets in, and spreadsheets and documents out.

pub mod course_sheet;
pub mod export;
pub mod import;
mod pages;
pub mod sheets;
mod workbook;

pub use pages::proposal;

use crate::{catalog::quote, problem::list_in_words};

/// "`a`, `b` and `c`", or the first few and how many more.
fn some_of(texts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    const MOST: usize = 12;
    let mut texts = texts.into_iter();
    let named: Vec<String> = texts.by_ref().take(MOST).map(|text| quote(text.as_ref())).collect();
    let more = Some(texts.count()).filter(|&more| more > 0).map(|more| format!("{more} more"));
    list_in_words(named.into_iter().chain(more), "and")
}
