//! The workbook in which a teacher says what a course teaches and needs.
//!
//! Each course has a tab. A hidden tab, the record, holds what every row said when it was sent. Rows are matched to it
//! by their names alone, so they can be sorted, moved or added freely, and the file can pass through any program.

mod read;
#[cfg(any(test, feature = "benchmarks"))]
pub mod testing;
#[cfg(test)]
mod tests;
mod write;

pub use read::{has_workbook_name, is_course_sheet, read_all, workbooks_in};
pub use write::{SheetMaker, write_into_folder};

/// The first cell of the record.
const MARK: &str = "Coursewright course sheet";
const VERSION: &str = "1";
/// The first cells of the record's other rows.
const COURSE_RECORD: &str = "course";
const ROW_RECORD: &str = "row";

/// The labels beside which a course's tab has a value.
const CODE: &str = "Course code:";
const TEACHER: &str = "Your name:";
const COMMENT: &str = "Your comment on the course:";

/// The headings of the columns that are read: the item, the two questions, and a comment.
const HEADINGS: [&str; 4] = ["Knowledge", "What your course does with it", "What students need on entry", "Comment"];
