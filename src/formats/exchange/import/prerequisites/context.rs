//! What the parser is given beside the text, and what it makes of it.

use super::codes::Codes;
use crate::{
    catalog::{Course, Credits, Expression, Group, RequisiteKind},
    formats::exchange::import::names::Listing,
};

pub struct Context<'a> {
    pub courses: &'a Listing<Course>,
    pub codes: &'a Codes,
    /// The position of the course that the text is about.
    pub course: usize,
    /// The column's. Words in the text can loosen it.
    pub kind: RequisiteKind,
    /// What a student has passed after one year.
    pub year_credits: Credits,
    pub placement: Placement,
}

/// What becomes of "A or a placement test".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    NeedsTheCourse,
    IsAWayIn,
}

/// What a cell came to. Courses are positions in the catalog.
#[derive(Debug, Default, PartialEq)]
pub struct Printed {
    /// All must hold.
    pub rules: Vec<(RequisiteKind, Expression<usize>)>,
    pub passed: Vec<Group>,
    pub excludes: Vec<usize>,
    /// Conditions that no rule holds.
    pub free_text: Vec<String>,
    /// Codes of courses that the catalog lacks.
    pub missing: Vec<String>,
    pub has_grades: bool,
    pub has_standing: bool,
    pub names_itself: bool,
    /// A placement test may stand in for a course.
    pub allows_placement: bool,
    /// The text can be read in more than one way.
    pub is_doubtful: bool,
    /// The rules are a little looser than the text, or name a course by another spelling.
    pub is_approximate: bool,
    /// The part of the cell that is about requisites, as a range of bytes.
    pub extent: std::ops::Range<usize>,
}

impl Printed {
    /// Whether the rules say all that the text says.
    pub fn is_exact(&self) -> bool {
        let is_flagged = self.has_grades || self.has_standing || self.is_doubtful || self.is_approximate;
        self.free_text.is_empty() && self.missing.is_empty() && !is_flagged
    }
}
