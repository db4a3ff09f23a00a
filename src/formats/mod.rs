//! Files: the YAML catalog, spreadsheets and reports.

pub mod exchange;
pub mod yaml;
