//! A plan in dense indices.

use crate::catalog::{Catalog, CourseId, Term, TermSet};

/// The courses of each term. A plan drawn by hand may repeat a course.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Schedule(Vec<Vec<usize>>);

impl Schedule {
    pub fn empty(last: Term) -> Self {
        Self(vec![Vec::new(); last.number()])
    }

    pub fn from_placements(last: Term, placements: impl IntoIterator<Item = (Term, usize)>) -> Self {
        let mut schedule = Self::empty(last);
        for (term, course) in placements {
            schedule.add(term, course);
        }
        schedule
    }

    /// Ids that the catalog lacks and terms past its last are left out; validation reports both.
    pub fn from_ids(catalog: &Catalog, terms: &[Vec<CourseId>]) -> Self {
        let positions = catalog.courses.positions();
        let known = |ids: &Vec<CourseId>| ids.iter().filter_map(|id| positions.get(id.as_str()).copied()).collect();
        let mut terms: Vec<Vec<usize>> = terms.iter().map(known).collect();
        terms.resize(catalog.program.last_term().number(), Vec::new());
        Self(terms)
    }

    pub fn to_ids(&self, catalog: &Catalog) -> Vec<Vec<CourseId>> {
        let ids = |courses: &Vec<usize>| courses.iter().map(|&course| catalog.courses[course].id.clone()).collect();
        self.0.iter().map(ids).collect()
    }

    pub fn courses(&self, term: Term) -> &[usize] {
        self.0.get(term.index()).map_or(&[], Vec::as_slice)
    }

    pub fn placements(&self, terms: TermSet) -> impl Iterator<Item = (Term, usize)> {
        terms.iter().flat_map(move |term| self.courses(term).iter().map(move |&course| (term, course)))
    }

    pub fn add(&mut self, term: Term, course: usize) {
        self.0[term.index()].push(course);
    }

    /// Takes the course out of every term.
    pub fn remove(&mut self, course: usize) {
        self.retain(|other| other != course);
    }

    pub fn retain(&mut self, keep: impl Fn(usize) -> bool) {
        for courses in &mut self.0 {
            courses.retain(|&course| keep(course));
        }
    }
}
