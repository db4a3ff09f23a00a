//! The words for terms that hold too little or too much.

use super::{names::Names, wording::Words};
use crate::{
    catalog::{CourseIndex, Credits, EntryRef, Term, TermSet},
    problem::{Rule, counted},
    solve::Overload,
};

/// A sentence names this many required courses, and only counts more.
const COURSES_NAMED: usize = 6;
/// Terms with rules of their own could make the limits a long list.
const LIMITS_TOLD: usize = 4;

impl Words<'_> {
    pub(super) fn too_heavy(&self, course: CourseIndex, term: Term, names: &mut Names) -> String {
        names.link(EntryRef::Program);
        let credits = self.problem.courses[course].credits.in_words();
        format!("{} has no room for {}, with its {credits}.", self.when(term), names.course(course))
    }

    pub(super) fn crowded(&self, names: &mut Names) -> String {
        names.link(EntryRef::Program);
        let needed = match self.problem.goals.len() {
            0 | 1 => "that are needed".into(),
            levels => format!("that it takes to reach {levels} levels at once"),
        };
        let mut maximums = self.problem.rules();
        maximums.retain(Rule::is_maximum_load);
        let limits: Vec<String> =
            self.citations(&maximums).into_iter().take(LIMITS_TOLD).map(|limit| limit.text).collect();
        format!(
            "The terms cannot hold all the courses {needed}. {} With no such limit there is a plan.",
            limits.join(" ")
        )
    }

    pub(super) fn too_few_credits(&self, most: i64, names: &mut Names) -> String {
        names.link(EntryRef::Program);
        let (total, most) = (self.problem.total_credits.in_words(), Credits::from_raw(most));
        format!("The program asks for {total}, but at most {most} can be earned in its terms.")
    }

    pub(super) fn overload(&self, overload: &Overload, names: &mut Names) -> String {
        names.link(EntryRef::Program);
        let (terms, demand) = match *overload {
            Overload::TooFewCourses { terms, open, needed } => {
                let supply = match self.courses_on_offer(terms) {
                    offered if offered > open => format!("only {open} of the {offered} on offer can be entered"),
                    _ => format!("can find only {open}"),
                };
                (terms, format!("take {}, but {supply}", counted(needed, "course")))
            }
            Overload::TooFewCredits { terms, open, needed } => {
                (terms, format!("earn {needed} credits, but the courses that can be taken give at most {open}"))
            }
            Overload::TooManyCourses { terms, forced, room } => {
                let courses = self.courses_confined_to(terms, names);
                (terms, format!("take {courses}. That is {forced} courses, and there is room for {room}"))
            }
            Overload::TooManyCredits { terms, forced, room } => {
                let courses = self.courses_confined_to(terms, names);
                (terms, format!("take {courses}. That is {forced} credits, and there is room for {room}"))
            }
        };
        format!("{}, a student must {demand}.", self.period(terms))
    }

    /// "In Term 2", or "From Term 1 to Term 3".
    fn period(&self, terms: TermSet) -> String {
        match (terms.first(), terms.last()) {
            (Some(first), Some(last)) if first < last => format!("From {} to {}", self.when(first), self.when(last)),
            (first, _) => format!("In {}", self.when(first.unwrap_or_default())),
        }
    }

    fn courses_on_offer(&self, terms: TermSet) -> usize {
        let is_on_offer = |&course: &CourseIndex| !self.problem.open_terms(course).intersection(terms).is_empty();
        self.problem.courses.keys().filter(is_on_offer).count()
    }

    /// The courses that every plan has, and can have only in these terms.
    fn courses_confined_to(&self, terms: TermSet, names: &mut Names) -> String {
        let takes = self.bound.confined(&self.bound.mandatory(), terms);
        let courses: Vec<CourseIndex> =
            takes.into_iter().map(|take| self.bound.constraints.takes[take].course).collect();
        if courses.len() <= COURSES_NAMED { names.courses(courses) } else { counted(courses.len(), "required course") }
    }
}
