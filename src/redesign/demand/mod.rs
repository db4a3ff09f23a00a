//! Enrolment by course and term, for a cohort.

mod findings;
mod route;
mod seating;
#[cfg(test)]
mod tests;

use std::sync::atomic::{AtomicUsize, Ordering};

use indexmap::IndexMap;
use rayon::prelude::*;

pub use findings::{Finding, FindingKind};

use self::{route::Route, seating::Seating};
use crate::{
    catalog::{Catalog, Cohort, Term},
    problem::Case,
    solve::{Monitor, Verdict},
};

/// The students of one course in one term, by how much choice they have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Enrolment {
    /// Every plan of theirs has this course in this term.
    pub fixed: usize,
    /// Every plan of theirs has this course, but not always in this term.
    pub movable: usize,
    /// They could do without it. This is one way in which they might choose, and no need.
    pub free: usize,
}

impl Enrolment {
    pub fn forced(self) -> usize {
        self.fixed + self.movable
    }

    pub fn total(self) -> usize {
        self.forced() + self.free
    }
}

/// Students for whom no plan was found. They are in no course.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unserved {
    pub case: Case,
    pub students: usize,
    pub verdict: Verdict,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Demand {
    /// For each course of the catalog, from calendar term 1 until the last students have finished.
    pub enrolment: Vec<Vec<Enrolment>>,
    pub served: usize,
    pub unserved: Vec<Unserved>,
    pub findings: Vec<Finding>,
    /// False after Cancel: some forced demand may then be counted as free.
    pub is_complete: bool,
}

/// Larger head counts are read as this, which keeps every sum in range.
pub const MOST_STUDENTS: usize = 1_000_000;

/// Gives every student a valid plan, and spreads the free choices to keep within the courses' seats.
pub fn demand(catalog: &Catalog, cohort: &Cohort, monitor: &Monitor) -> Demand {
    let mut counts: IndexMap<Case, usize> = IndexMap::new();
    for row in cohort.students.iter().filter(|row| row.count > 0) {
        let case = Case { objective: row.objective.clone(), profile: row.profile.clone() };
        *counts.entry(case).or_default() += row.count.min(MOST_STUDENTS);
    }
    let (total, done) = (counts.len(), AtomicUsize::new(0));
    let explore = |(case, students): (Case, usize)| {
        let route = Route::explore(catalog, &case, students, monitor);
        let done = done.fetch_add(1, Ordering::Relaxed) + 1;
        monitor.report(format!("Planning for {done} of {total} groups"), Some(done as f32 / total as f32));
        route.map_err(|verdict| Unserved { case, students, verdict })
    };
    let (routes, unserved): (Vec<Route>, Vec<Unserved>) =
        Vec::from_iter(counts).into_par_iter().partition_map(|row| match explore(row) {
            Ok(route) => rayon::iter::Either::Left(route),
            Err(unserved) => rayon::iter::Either::Right(unserved),
        });
    monitor.report("Spreading the free choices", None);
    let mut seating = Seating::new(catalog, &routes);
    seating.relieve(monitor);
    let enrolment = seating.enrolment();
    Demand {
        findings: findings::find(catalog, &routes, &enrolment),
        enrolment,
        served: routes.iter().map(|route| route.students).sum(),
        unserved,
        is_complete: !monitor.is_cancelled(),
    }
}

impl Demand {
    pub fn of(&self, course: usize, term: Term) -> Enrolment {
        self.enrolment[course][term.index()]
    }
}
