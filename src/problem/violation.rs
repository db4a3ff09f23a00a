//! A rule that a plan breaks. `wording.rs` turns each into a sentence.

use super::{Owner, Progress, Unit};
use crate::catalog::{CourseIndex, Credits, ItemIndex, Level, RequisiteKind, Term};

/// Where a take is at fault, `term` is the one in which it starts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Violation {
    /// `previous` is the start of the take before it, which is term 0 for a completed one.
    Repeated {
        course: CourseIndex,
        term: Term,
        previous: Term,
    },
    NotOffered {
        course: CourseIndex,
        term: Term,
    },
    Prerequisite {
        course: CourseIndex,
        term: Term,
        item: ItemIndex,
        needed: Level,
        have: Level,
    },
    Requisite {
        course: CourseIndex,
        term: Term,
        kind: RequisiteKind,
    },
    Passed {
        course: CourseIndex,
        term: Term,
        progress: Progress,
    },
    Excludes {
        course: CourseIndex,
        term: Term,
        other: CourseIndex,
    },
    CoursesPerTerm {
        term: Term,
        count: usize,
    },
    CreditsPerTerm {
        term: Term,
        credits: Credits,
    },
    TotalCredits {
        credits: Credits,
    },
    Required {
        course: CourseIndex,
    },
    Group {
        owner: Owner,
        progress: Progress,
    },
    Limit {
        owner: Owner,
        limit: usize,
        unit: Unit,
        amount: i64,
    },
}

impl Violation {
    /// Its name in JSON.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Repeated { .. } => "repeated",
            Self::NotOffered { .. } => "not_offered",
            Self::Prerequisite { .. } => "prerequisite",
            Self::Requisite { kind, .. } => kind.key(),
            Self::Passed { .. } => "passed",
            Self::Excludes { .. } => "excludes",
            Self::CoursesPerTerm { .. } => "courses_per_term",
            Self::CreditsPerTerm { .. } => "credits_per_term",
            Self::TotalCredits { .. } => "total_credits",
            Self::Required { .. } => "required",
            Self::Group { .. } => "group",
            Self::Limit { .. } => "limit",
        }
    }

    /// The take at fault, if it is one take's fault.
    pub fn placement(&self) -> Option<(Term, CourseIndex)> {
        match *self {
            Self::Repeated { course, term, .. }
            | Self::NotOffered { course, term }
            | Self::Prerequisite { course, term, .. }
            | Self::Requisite { course, term, .. }
            | Self::Passed { course, term, .. }
            | Self::Excludes { course, term, .. } => Some((term, course)),
            Self::CoursesPerTerm { .. }
            | Self::CreditsPerTerm { .. }
            | Self::TotalCredits { .. }
            | Self::Required { .. }
            | Self::Group { .. }
            | Self::Limit { .. } => None,
        }
    }

    /// Whether both break the same rule, by however much.
    pub fn is_of_same_rule(&self, other: &Self) -> bool {
        let is_same_take = self.placement() == other.placement();
        match (self, other) {
            (Self::Prerequisite { item: a, .. }, Self::Prerequisite { item: b, .. }) => is_same_take && a == b,
            (Self::Passed { progress: a, .. }, Self::Passed { progress: b, .. }) => is_same_take && a.path == b.path,
            (Self::CoursesPerTerm { term: a, .. }, Self::CoursesPerTerm { term: b, .. })
            | (Self::CreditsPerTerm { term: a, .. }, Self::CreditsPerTerm { term: b, .. }) => a == b,
            (Self::TotalCredits { .. }, Self::TotalCredits { .. }) => true,
            (Self::Group { owner: a, progress: first }, Self::Group { owner: b, progress: second }) => {
                a == b && first.path == second.path
            }
            (Self::Limit { owner: a, limit: first, .. }, Self::Limit { owner: b, limit: second, .. }) => {
                a == b && first == second
            }
            _ => self == other,
        }
    }
}
