//! A plan in dense indices.

use crate::catalog::{Catalog, CourseFinder, CourseId, CourseIndex, Term, TermSet, limits};

/// The courses that start in each term. A plan drawn by hand may list a course more often than it may be taken.
///
/// ```text
/// let mut plan = Schedule::empty(Term::new(2));
/// plan.add(Term::new(1), calculus);
/// plan.add(Term::new(2), optics); // A course that lasts several terms is listed only where it starts.
/// assert_eq!(plan.courses(Term::new(2)), [optics]);
/// assert_eq!(plan.to_ids(&catalog), [["MA101"], ["PH210"]]);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Schedule(Vec<Vec<CourseIndex>>);

/// One take that is added, dropped or moved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Relocation {
    pub course: CourseIndex,
    /// `None` for a take that is added.
    pub from: Option<Term>,
    /// `None` for a take that is dropped.
    pub to: Option<Term>,
}

impl Schedule {
    pub fn empty(last: Term) -> Self {
        Self(vec![Vec::new(); last.number()])
    }

    pub fn from_placements(last: Term, placements: impl IntoIterator<Item = (Term, CourseIndex)>) -> Self {
        let mut schedule = Self::empty(last);
        for (term, course) in placements {
            schedule.add(term, course);
        }
        schedule
    }

    /// Ids that the catalog lacks are left out; validation reports them.
    pub fn from_ids(catalog: &Catalog, terms: &[Vec<CourseId>]) -> Self {
        Self::found_by(&CourseFinder::new(&catalog.courses), terms)
    }

    /// As [`Self::from_ids`], for a caller that has a finder already.
    pub fn found_by(finder: &CourseFinder, terms: &[Vec<CourseId>]) -> Self {
        let known = |ids: &Vec<CourseId>| ids.iter().filter_map(|id| finder.find(id)).collect();
        Self(terms.iter().take(limits::TERMS).map(known).collect())
    }

    pub fn to_ids(&self, catalog: &Catalog) -> Vec<Vec<CourseId>> {
        let id = |&course: &CourseIndex| catalog.courses[course].id.clone();
        self.0.iter().map(|courses| courses.iter().map(id).collect()).collect()
    }

    /// Pads it with empty terms, or cuts it, so that it ends with `last`.
    pub fn ending_with(mut self, last: Term) -> Self {
        self.0.resize(last.number(), Vec::new());
        self
    }

    /// The courses that start in the term.
    pub fn courses(&self, term: Term) -> &[CourseIndex] {
        self.0.get(term.index()).map_or(&[], Vec::as_slice)
    }

    pub fn placements(&self, terms: TermSet) -> impl Iterator<Item = (Term, CourseIndex)> + Clone {
        terms.iter().flat_map(move |term| self.courses(term).iter().map(move |&course| (term, course)))
    }

    /// The terms in which the course's takes start, in order.
    pub fn starts_of(&self, course: CourseIndex, terms: TermSet) -> Vec<Term> {
        self.placements(terms).filter(|&(_, placed)| placed == course).map(|(term, _)| term).collect()
    }

    pub fn add(&mut self, term: Term, course: CourseIndex) {
        if self.0.len() < term.number() {
            self.0.resize(term.number(), Vec::new());
        }
        self.0[term.index()].push(course);
    }

    /// Takes the course out of every term.
    pub fn remove(&mut self, course: CourseIndex) {
        for courses in &mut self.0 {
            courses.retain(|&other| other != course);
        }
    }

    /// Takes out one take of the course that starts in the term, if there is one.
    pub fn remove_take(&mut self, term: Term, course: CourseIndex) {
        if let Some(position) = self.courses(term).iter().rposition(|&other| other == course) {
            self.0[term.index()].remove(position);
        }
    }

    /// The fewest steps that turn this plan into `other` in these terms, course by course.
    pub fn relocations_to(&self, other: &Self, terms: TermSet) -> Vec<Relocation> {
        let mut courses: Vec<CourseIndex> =
            self.placements(terms).chain(other.placements(terms)).map(|(_, course)| course).collect();
        courses.sort_unstable();
        courses.dedup();
        let mut relocations = Vec::new();
        for course in courses {
            let mut left = self.starts_of(course, terms);
            let mut entered = Vec::new();
            for term in other.starts_of(course, terms) {
                match left.iter().position(|&old| old == term) {
                    Some(kept) => _ = left.remove(kept),
                    None => entered.push(term),
                }
            }
            let step =
                |position| Relocation { course, from: left.get(position).copied(), to: entered.get(position).copied() };
            relocations.extend((0..left.len().max(entered.len())).map(step));
        }
        relocations
    }
}
