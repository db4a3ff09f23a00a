//! Files: the YAML catalog, spreadsheets and reports.

pub mod exchange;
pub mod file;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
pub mod study;
pub mod text;
pub mod versions;
pub mod yaml;
