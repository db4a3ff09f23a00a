//! What a degree asks for beyond single courses: groups to meet, and limits to stay under.

use super::{CourseId, Credits, Selection};

/// A choice among courses, or among other groups.
///
/// "30 credits from CS 300–499, at most 6 from projects" is a plain group: a selection, a minimum and one
/// `within` rule. "One of two science sequences" has `groups` and `min_groups` instead.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Group {
    pub name: String,
    pub description: String,
    pub selection: Selection,
    pub min_courses: usize,
    pub min_credits: Credits,
    pub within: Vec<Within>,
    /// How many of `groups` must be met. `None` is all of them.
    pub min_groups: Option<usize>,
    pub groups: Vec<Group>,
    /// Whether it sees every take, even where each course otherwise counts once.
    pub shared: bool,
}

/// Bounds on a part of what counts toward a group. A maximum caps what counts, and never what is taken.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Within {
    pub name: String,
    pub description: String,
    pub selection: Selection,
    pub min_courses: usize,
    pub max_courses: Option<usize>,
    pub min_credits: Credits,
    pub max_credits: Option<Credits>,
}

/// A cap on what a student may take.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Limit {
    pub name: String,
    pub description: String,
    pub selection: Selection,
    pub max_courses: Option<usize>,
    pub max_credits: Option<Credits>,
}

/// Whether one course may count toward several of an objective's requirements.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CountOnce {
    /// It counts wherever it fits.
    #[default]
    No,
    /// It counts toward one of the objective's requirements, and apart from that toward the program's.
    Yes,
    /// It counts toward one requirement among the objective's and the program's together.
    WithProgram,
}

impl Group {
    /// A plain group of listed courses that asks for nothing yet.
    pub fn of(courses: impl IntoIterator<Item = CourseId>) -> Self {
        Self { selection: Selection::of(courses), ..Self::default() }
    }

    /// Whether it is a choice among groups, and so has no selection of its own.
    pub fn is_nested(&self) -> bool {
        !self.groups.is_empty() || self.min_groups.is_some()
    }

    pub fn groups_needed(&self) -> usize {
        self.min_groups.unwrap_or(self.groups.len())
    }

    /// This group and all that are inside it, in reading order.
    pub fn with_inner_groups(&self) -> Vec<&Self> {
        std::iter::once(self).chain(self.groups.iter().flat_map(Self::with_inner_groups)).collect()
    }
}
