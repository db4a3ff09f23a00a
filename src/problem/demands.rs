//! What the program or the objective asks of the courses taken: required courses, groups and limits.

use std::sync::Arc;

use super::{counted, signed};
use crate::catalog::{CourseIndex, Credits};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Owner {
    Program,
    Objective,
}

impl Owner {
    pub const BOTH: [Self; 2] = [Self::Program, Self::Objective];
}

#[derive(Clone, Debug, Default)]
pub struct Demands {
    /// Each course once.
    pub required: Vec<CourseIndex>,
    /// A group that only gathers others, and needs all of them, stands here as those others.
    pub groups: Vec<GroupRule>,
    pub limits: Vec<LimitRule>,
}

/// The courses of a selection, in catalog order. Copies share them.
#[derive(Clone, Debug, Default)]
pub struct CourseSet(Arc<[CourseIndex]>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Unit {
    Courses,
    /// In hundredths.
    Credits,
}

#[derive(Clone, Debug)]
pub struct GroupRule {
    /// The positions that lead to it in the catalog's nested lists of groups.
    pub path: Vec<usize>,
    pub kind: GroupKind,
}

#[derive(Clone, Debug)]
pub enum GroupKind {
    Plain(PlainGroup),
    Choice { needed: usize, parts: Vec<GroupRule> },
}

#[derive(Clone, Debug, Default)]
pub struct PlainGroup {
    pub courses: CourseSet,
    /// Its own minimums and its `within` rules. One that asks for nothing is left out.
    pub quotas: Vec<Quota>,
    /// Whether it competes with other such groups, and with the required courses, for each take.
    pub counts_once: bool,
    /// Whether it is a `passed` group with no selection, which any course helps to meet.
    pub takes_any_course: bool,
}

/// Bounds on those takes that a group is given from among `courses`.
#[derive(Clone, Debug)]
pub struct Quota {
    pub courses: CourseSet,
    pub unit: Unit,
    pub least: i64,
    pub most: Option<i64>,
    /// Its position among the group's `within` rules. `None` for the group's own minimums.
    pub within: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct LimitRule {
    pub courses: CourseSet,
    pub max_courses: Option<usize>,
    pub max_credits: Option<Credits>,
}

impl CourseSet {
    /// `courses` must be sorted and distinct.
    pub fn new(courses: Vec<CourseIndex>) -> Self {
        Self(courses.into())
    }

    pub fn contains(&self, course: CourseIndex) -> bool {
        self.0.binary_search(&course).is_ok()
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = CourseIndex> + Clone {
        self.0.iter().copied()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Equal for copies of one set, as long as one of them lives.
    pub fn identity(&self) -> usize {
        self.0.as_ptr().addr()
    }
}

impl Unit {
    pub const BOTH: [Self; 2] = [Self::Courses, Self::Credits];

    /// What one take with these credits adds.
    #[inline]
    pub fn weigh(self, credits: Credits) -> i64 {
        match self {
            Self::Courses => 1,
            Self::Credits => credits.raw(),
        }
    }

    /// "30 credits", "1 course".
    pub fn in_words(self, amount: i64) -> String {
        match self {
            Self::Courses => counted(amount.max(0) as usize, "course"),
            Self::Credits => Credits::from_raw(amount).in_words(),
        }
    }

    /// "30", "1".
    pub fn number_in_words(self, amount: i64) -> String {
        match self {
            Self::Courses => amount.to_string(),
            Self::Credits => Credits::from_raw(amount).to_string(),
        }
    }
}

impl GroupRule {
    /// A group in the same place that every plan meets.
    pub fn waived(&self) -> Self {
        Self { path: self.path.clone(), kind: GroupKind::Plain(PlainGroup::default()) }
    }

    /// The same group where it sees every take.
    pub fn shared(&self) -> Self {
        let kind = match &self.kind {
            GroupKind::Plain(plain) => GroupKind::Plain(PlainGroup { counts_once: false, ..plain.clone() }),
            GroupKind::Choice { needed, parts } => {
                GroupKind::Choice { needed: *needed, parts: parts.iter().map(Self::shared).collect() }
            }
        };
        Self { path: self.path.clone(), kind }
    }

    /// The plain groups that it is made of, in reading order, each with its path.
    pub fn plain_groups(&self) -> Vec<(&[usize], &PlainGroup)> {
        match &self.kind {
            GroupKind::Plain(plain) => vec![(&self.path, plain)],
            GroupKind::Choice { parts, .. } => parts.iter().flat_map(Self::plain_groups).collect(),
        }
    }

    pub fn counts_once(&self) -> bool {
        self.plain_groups().iter().any(|(_, plain)| plain.counts_once)
    }

    /// Whether it is a `passed` group that any course helps to meet.
    pub fn takes_any_course(&self) -> bool {
        self.plain_groups().iter().any(|(_, plain)| plain.takes_any_course)
    }

    pub fn selects(&self, course: CourseIndex) -> bool {
        self.plain_groups().iter().any(|(_, plain)| plain.courses.contains(course))
    }
}

impl PlainGroup {
    /// Whether a `within` rule caps how much of this course counts.
    pub fn caps(&self, course: CourseIndex) -> bool {
        self.quotas.iter().any(|quota| quota.most.is_some() && quota.courses.contains(course))
    }

    /// Whether it lists courses that must all be taken, and so offers no choice.
    pub fn needs_every_course(&self) -> bool {
        let is_of_all = |quota: &Quota| quota.within.is_none() && quota.least == signed(self.courses.len());
        self.quotas.iter().any(|quota| quota.unit == Unit::Courses && is_of_all(quota))
    }

    pub fn has_caps(&self) -> bool {
        self.quotas.iter().any(|quota| quota.most.is_some())
    }
}

impl LimitRule {
    pub fn caps(&self) -> impl Iterator<Item = (Unit, i64)> + use<> {
        let courses = self.max_courses.map(|most| (Unit::Courses, signed(most)));
        courses.into_iter().chain(self.max_credits.map(|most| (Unit::Credits, most.raw())))
    }
}
