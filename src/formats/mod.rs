//! Files: the YAML catalog, spreadsheets and reports.

pub mod exchange;
pub mod file;
pub mod study;
pub mod text;
pub mod versions;
pub mod yaml;
