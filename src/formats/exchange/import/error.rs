//! Why a table gives no catalog.

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ImportError {
    #[error("no column was found for {what} among {headings}; give that column a usual heading, or set its meaning")]
    NoColumn { what: &'static str, headings: String },
    #[error("the table has headings but no rows that can be read")]
    NoRows,
    #[error("the file has no branch {wanted}; it has {known}")]
    NoBranch { wanted: String, known: String },
    #[error("this is not a workbook that Coursewright exported: it has no Program sheet; choose another kind")]
    NotAWorkbook,
    #[error("the result would not be a sound catalog: {0}")]
    Unsound(String),
}
