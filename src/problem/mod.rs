//! One catalog, objective and profile compiled to dense indices, and the scorer of its plans.
//!
//! A course or an item is its position in the catalog's section.

mod compile;
mod forgetting;
pub mod profiles;
mod schedule;
mod score;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod trajectory;
mod wording;

pub use compile::{Case, CompileError};
pub use forgetting::{Forgetting, Memory};
pub use schedule::Schedule;
pub use score::{Metrics, Score, Violation, shortfall};
pub use trajectory::Trajectory;
pub use wording::{counted, list_in_words};

use crate::catalog::{Credits, Expression, Level, Load, RequisiteKind, Term, TermSet};

#[derive(Clone, Debug)]
pub struct Problem {
    /// The last of the profile's past terms; term 0 for a newcomer.
    pub done: Term,
    pub last: Term,
    /// From term 1.
    pub loads: Vec<Load>,
    pub courses: Vec<CourseRules>,
    pub items: Vec<Item>,
    /// The distinct decay models; items point into it.
    pub curves: Vec<Forgetting>,
    /// The objective's `requires`.
    pub goals: Vec<ItemLevel>,
    pub required: Vec<usize>,
    /// The program's groups, then the objective's.
    pub groups: Vec<GroupRule>,
    pub total_credits: Credits,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ItemLevel {
    pub item: usize,
    pub level: Level,
}

#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub start: Memory,
    pub curve: usize,
}

#[derive(Clone, Debug, Default)]
pub struct CourseRules {
    pub credits: Credits,
    pub offered: TermSet,
    pub completed: bool,
    /// One for each item that it teaches or refreshes. A refresh is a gain of zero.
    pub lessons: Vec<ItemLevel>,
    pub needs: Vec<ItemLevel>,
    pub requisites: Vec<(RequisiteKind, Expression<usize>)>,
    /// Symmetric, whichever of the two courses says so.
    pub excludes: Vec<usize>,
    /// What a saved plan asks of solvers. The scorer does not read it.
    pub hold: Hold,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Hold {
    #[default]
    Free,
    Pinned(Term),
    Avoided,
}

#[derive(Clone, Debug, Default)]
pub struct GroupRule {
    /// Each course once.
    pub courses: Vec<usize>,
    pub min_courses: usize,
    pub min_credits: Credits,
}

impl Problem {
    /// The terms still to plan.
    pub fn terms(&self) -> TermSet {
        TermSet::through(self.last).without(TermSet::through(self.done))
    }

    pub fn load(&self, term: Term) -> Load {
        self.loads[term.index()]
    }

    pub fn forgetting(&self, item: usize) -> &Forgetting {
        &self.curves[self.items[item].curve]
    }

    /// The terms in which a solver may place the course.
    pub fn open_terms(&self, course: usize) -> TermSet {
        let course = &self.courses[course];
        let allowed = match course.hold {
            _ if course.completed => TermSet::EMPTY,
            Hold::Free => self.terms(),
            Hold::Pinned(term) => TermSet::only(term).intersection(self.terms()),
            Hold::Avoided => TermSet::EMPTY,
        };
        allowed.intersection(course.offered)
    }

    /// The courses that every answer must place: required or pinned, and not yet completed.
    pub fn mandatory(&self) -> Vec<usize> {
        let pinned = (0..self.courses.len()).filter(|&course| matches!(self.courses[course].hold, Hold::Pinned(_)));
        let mut courses: Vec<usize> = self.required.iter().copied().chain(pinned).collect();
        courses.retain(|&course| !self.courses[course].completed);
        courses.sort_unstable();
        courses.dedup();
        courses
    }

    /// Whether the schedule keeps every pin and takes no avoided course.
    pub fn holds_kept(&self, schedule: &Schedule) -> bool {
        let placed = self.first_terms(schedule);
        self.courses.iter().zip(placed).all(|(course, term)| match course.hold {
            Hold::Free => true,
            Hold::Pinned(pinned) => course.completed || term == Some(pinned),
            Hold::Avoided => course.completed || term.is_none(),
        })
    }

    /// When each course is first taken. A completed course has term 0.
    pub fn first_terms(&self, schedule: &Schedule) -> Vec<Option<Term>> {
        let mut first: Vec<_> = self.courses.iter().map(|course| course.completed.then_some(Term::new(0))).collect();
        for (term, course) in schedule.placements(self.terms()) {
            first[course].get_or_insert(term);
        }
        first
    }

    /// The same problem for a student who forgets nothing.
    pub fn without_forgetting(&self) -> Self {
        Self { curves: vec![Forgetting::none(); self.curves.len()], ..self.clone() }
    }
}

/// Whether a course first taken in `taken` (term 0 if completed) satisfies a requisite read in `term`.
#[inline]
pub fn fits(kind: RequisiteKind, taken: Term, term: Term) -> bool {
    match kind {
        RequisiteKind::After => taken < term,
        RequisiteKind::WithOrAfter => taken <= term,
        RequisiteKind::With => taken == term || taken.number() == 0,
    }
}

/// A count of courses as a term of a signed sum, beside hundredths of credits.
pub fn signed(count: usize) -> i64 {
    i64::try_from(count).unwrap_or(i64::MAX)
}
