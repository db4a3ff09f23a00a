//! What a saved plan asks of solvers: the takes that it pins, and the courses that it avoids.

use super::Schedule;
use crate::catalog::{CourseFinder, CourseId, CourseIndex, Plan, Term, TermSet, limits};

impl Schedule {
    /// The takes of this schedule that the plan pins.
    pub fn pinned_by(&self, plan: &Plan, finder: &CourseFinder) -> Self {
        let always: Vec<CourseIndex> = plan.pinned.iter().filter_map(|id| finder.find(id)).collect();
        let mut singly = Self::found_by(finder, &plan.pinned_takes);
        let mut pins = Self::default();
        for (term, course) in self.placements(TermSet::through(Term::new(limits::TERMS))) {
            if always.contains(&course) || singly.courses(term).contains(&course) {
                singly.remove_take(term, course);
                pins.add(term, course);
            }
        }
        pins
    }
}

impl Plan {
    /// Leaves out the pinned and avoided courses that the catalog lacks.
    pub fn forget_unknown_holds(&mut self, finder: &CourseFinder) {
        for ids in self.pinned_takes.iter_mut().chain([&mut self.pinned, &mut self.avoid]) {
            ids.retain(|id| finder.find(id).is_some());
        }
    }

    /// Leaves out the pins that have no take to hold.
    pub fn forget_loose_pins(&mut self, finder: &CourseFinder) {
        let is_among = |ids: &[CourseId], id: &CourseId| ids.iter().any(|other| finder.find(other) == finder.find(id));
        self.pinned.retain(|id| self.terms.iter().any(|courses| is_among(courses, id)));
        self.pinned_takes.truncate(self.terms.len());
        for (pins, courses) in self.pinned_takes.iter_mut().zip(&self.terms) {
            pins.retain(|id| is_among(courses, id));
        }
        while self.pinned_takes.last().is_some_and(Vec::is_empty) {
            self.pinned_takes.pop();
        }
    }
}
