//! What a user can decide about an import.

use std::collections::BTreeMap;

use super::{
    legend::{Meaning, Scale},
    roles::{Kind, Role},
};
use crate::catalog::Credits;

/// Whatever is left out is detected.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Choices {
    pub sheet: Option<Sheets>,
    /// The number of the row of headings, or 0 if there is none.
    pub header_row: Option<usize>,
    pub kind: Option<Kind>,
    pub columns: BTreeMap<usize, Role>,
    pub marks: Vec<(String, Meaning)>,
    pub scale: Option<Scale>,
    /// For new courses that state none.
    pub credits: Option<Credits>,
    /// What a student has passed after each year, for "third-year standing".
    pub year_credits: Option<Credits>,
    /// The length of a new catalog's program.
    pub terms: Option<usize>,
    /// Whether a prerequisite that has no row becomes a course, and not a note.
    pub add_missing: bool,
    /// Whether a placement test may stand in for a prerequisite, which then binds nobody.
    pub placement_tests: bool,
    /// Whether plans may use the summer terms of a new catalog.
    pub summer: bool,
    /// The parts of a framework to take, by id or name. With none, all of it is taken.
    pub branches: Vec<String>,
    /// The level of a framework, from 1, whose entries become knowledge items. Without it the lowest is used.
    pub depth: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sheets {
    One(usize),
    /// Every visible sheet that holds the same kind of table as the first.
    All,
}

impl Choices {
    /// Whether the user has said how the table is to be read, so that there is nothing to ask.
    pub fn settle_the_reading(&self) -> bool {
        self.kind.is_some() || !self.columns.is_empty()
    }
}
