//! What a problem knows of one course.

use std::sync::Arc;

use super::{GroupRule, ItemLevel, conjuncts};
use crate::catalog::{CourseIndex, Credits, Expression, ItemIndex, Level, RequisiteKind, Term, TermSet, limits};

#[derive(Clone, Debug)]
pub struct CourseRules {
    pub credits: Credits,
    /// Terms in a row, at least 1.
    pub lasts: usize,
    /// How often it may be taken, earlier takes included.
    pub repeat: usize,
    /// Whether several takes may share a term.
    pub is_placeholder: bool,
    /// The terms that have its season and its year.
    pub offered: TermSet,
    /// Whether it is open only to other objectives.
    pub is_restricted: bool,
    /// The takes that began before the plan: completed, or still running.
    pub earlier: Vec<Span>,
    /// One for each item that it teaches or refreshes.
    pub lessons: Vec<Lesson>,
    pub needs: Vec<ItemLevel>,
    pub requisites: Vec<(RequisiteKind, Expression<CourseIndex>)>,
    /// Symmetric, whichever of the two courses says so.
    pub excludes: Vec<CourseIndex>,
    /// Courses that ask for the same share these groups, so engines count toward each only once.
    pub passed: Vec<Arc<GroupRule>>,
    /// What a saved plan asks of solvers. The scorer does not read it.
    pub hold: Hold,
    pub advice: Advice,
}

/// What a course does for one knowledge item. A refresh is a gain of zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lesson {
    pub item: ItemIndex,
    pub gain: Level,
    /// It takes nobody past this level.
    pub up_to: Level,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Hold {
    #[default]
    Free,
    /// A take must start in each of these terms, which are in order. A placeholder may list one several times.
    Pinned(Vec<Term>),
    Avoided,
}

/// What makes a course a natural choice. Only polishing and suggestions read it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Advice {
    /// The first and last term of its usual year.
    pub usual_terms: Option<Span>,
    /// Whether it has conditions that no rule checks.
    pub has_note: bool,
    /// Equal for courses of one area, or else whose ids start with the same letters.
    pub subject: u64,
}

/// The terms of one take, both ends included.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    pub start: Term,
    pub end: Term,
}

impl Span {
    pub const COMPLETED: Self = Self { start: Term::new(0), end: Term::new(0) };

    #[inline]
    pub const fn new(start: Term, lasts: usize) -> Self {
        Self { start, end: Term::new(start.number() + lasts - 1) }
    }

    #[inline]
    pub fn contains(self, term: Term) -> bool {
        self.start <= term && term <= self.end
    }

    /// The credits that a take bears in one of its terms: even shares, with the remainder in the last.
    #[inline]
    pub fn share_of(self, credits: Credits, term: Term) -> Credits {
        if self.start == self.end {
            return credits;
        }
        let (whole, parts) = (credits.raw(), (self.end.number() - self.start.number() + 1) as i64);
        Credits::from_raw(whole / parts + if term == self.end { whole % parts } else { 0 })
    }

    /// Whether this take meets a requisite of the take `own`.
    pub fn meets(self, kind: RequisiteKind, own: Self) -> bool {
        match kind {
            RequisiteKind::After => self.end < own.start,
            RequisiteKind::WithOrAfter => self.start <= own.end,
            RequisiteKind::With => self == Self::COMPLETED || self.start <= own.end && own.start <= self.end,
        }
    }
}

impl Lesson {
    /// The level after this lesson. A term's lessons on an item apply in order of rising `up_to`.
    #[inline]
    pub fn raise(level: Level, gain: Level, up_to: Level) -> Level {
        level.max(up_to.min(level + gain))
    }
}

impl CourseRules {
    pub fn span(&self, start: Term) -> Span {
        Span::new(start, self.lasts)
    }

    /// Whether a take from `start` would wrongly share a term with one from `previous`, which is 0 if completed.
    pub fn overlaps(&self, previous: Term, start: Term) -> bool {
        !self.is_placeholder && previous.number() > 0 && self.span(previous).end >= start
    }

    /// Whether the student has a take of it from before the plan.
    pub fn is_completed(&self) -> bool {
        !self.earlier.is_empty()
    }

    pub fn takes_left(&self) -> usize {
        self.repeat.saturating_sub(self.earlier.len())
    }

    pub fn pins(&self) -> &[Term] {
        match &self.hold {
            Hold::Pinned(terms) if self.takes_left() > 0 => terms,
            Hold::Pinned(_) | Hold::Free | Hold::Avoided => &[],
        }
    }

    /// The terms that its hold and its earlier takes leave for a new take.
    pub fn held_terms(&self) -> TermSet {
        match &self.hold {
            _ if self.takes_left() == 0 => TermSet::EMPTY,
            Hold::Avoided => TermSet::EMPTY,
            Hold::Pinned(terms) if terms.len() >= self.takes_left() => terms.iter().copied().collect(),
            Hold::Pinned(_) | Hold::Free => TermSet::through(Term::new(limits::TERMS)),
        }
    }

    pub fn lesson(&self, item: ItemIndex) -> Option<&Lesson> {
        self.lessons.iter().find(|lesson| lesson.item == item)
    }

    pub fn teaches(&self, item: ItemIndex) -> bool {
        self.lesson(item).is_some_and(|lesson| lesson.gain > Level::ZERO)
    }

    /// The kinds of its requisites that have this among the parts that `and` joins.
    pub fn kinds_with(&self, part: &Expression<CourseIndex>) -> impl Iterator<Item = RequisiteKind> {
        self.requisites.iter().filter(move |(_, whole)| conjuncts(whole).contains(&part)).map(|&(kind, _)| kind)
    }

    /// Whether one of its requisites names the course.
    pub fn names(&self, other: CourseIndex) -> bool {
        self.requisites.iter().any(|(_, expression)| expression.courses().contains(&&other))
    }

    /// A course of one term, with no rules.
    pub fn plain(credits: Credits, offered: TermSet) -> Self {
        Self {
            credits,
            lasts: 1,
            repeat: 1,
            is_placeholder: false,
            offered,
            is_restricted: false,
            earlier: Vec::new(),
            lessons: Vec::new(),
            needs: Vec::new(),
            requisites: Vec::new(),
            excludes: Vec::new(),
            passed: Vec::new(),
            hold: Hold::Free,
            advice: Advice::default(),
        }
    }
}
