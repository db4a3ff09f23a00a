//! The takes of one student: those from before the plan, and the plan's own.

use super::{Problem, Schedule, Span};
use crate::catalog::{CourseIndex, Credits, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Taken {
    pub course: CourseIndex,
    pub span: Span,
    pub status: Status,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// It began before the plan.
    Earlier,
    Planned,
    /// One take too many, or one that overlaps another. It bears load and teaches, and counts for nothing else.
    Repeated,
}

#[derive(Clone, Debug, Default)]
pub struct Transcript {
    /// The earlier takes, and then the plan's, term by term.
    pub takes: Vec<Taken>,
    /// Those that count, by course and then by term.
    counted: Vec<Taken>,
}

impl Transcript {
    pub fn new(problem: &Problem, schedule: &Schedule) -> Self {
        let mut takes = Vec::new();
        for (course, rules) in problem.courses.iter_enumerated() {
            takes.extend(rules.earlier.iter().map(|&span| Taken { course, span, status: Status::Earlier }));
        }
        Self::after(takes, problem, schedule)
    }

    /// The same student's transcript under another plan. Unlike [`Self::new`], it does not go through the catalog.
    pub fn with_plan(&self, problem: &Problem, schedule: &Schedule) -> Self {
        let earlier = self.takes.iter().take_while(|take| take.status == Status::Earlier);
        Self::after(earlier.copied().collect(), problem, schedule)
    }

    fn after(mut takes: Vec<Taken>, problem: &Problem, schedule: &Schedule) -> Self {
        for (start, course) in schedule.placements(problem.terms()) {
            takes.push(Taken { course, span: problem.courses[course].span(start), status: Status::Planned });
        }
        let mut by_course: Vec<usize> = (0..takes.len()).collect();
        by_course.sort_by_key(|&position| takes[position].course);
        let mut counted: Vec<Taken> = Vec::with_capacity(takes.len());
        for position in by_course {
            let take = &mut takes[position];
            let rules = &problem.courses[take.course];
            let before = counted.iter().rev().take_while(|other| other.course == take.course);
            let overlaps = !rules.is_placeholder && before.clone().any(|other| take.span.start <= other.span.end);
            if take.status == Status::Planned && (overlaps || before.count() >= rules.repeat) {
                take.status = Status::Repeated;
            } else {
                counted.push(*take);
            }
        }
        Self { takes, counted }
    }

    /// The takes that count, by course and then by term.
    pub fn counted(&self) -> &[Taken] {
        &self.counted
    }

    /// The course of each take that counts, in catalog order.
    pub fn courses(&self) -> Vec<CourseIndex> {
        self.counted.iter().map(|take| take.course).collect()
    }

    /// The same for the takes that have ended before `term`.
    pub fn passed_before(&self, term: Term) -> Vec<CourseIndex> {
        self.counted.iter().filter(|take| take.span.end < term).map(|take| take.course).collect()
    }

    /// The takes of one course that count.
    pub fn of(&self, course: CourseIndex) -> &[Taken] {
        let from_first = &self.counted[self.counted.partition_point(|take| take.course < course)..];
        &from_first[..from_first.partition_point(|take| take.course == course)]
    }

    pub fn is_planned(&self, course: CourseIndex) -> bool {
        self.of(course).iter().any(|take| take.status == Status::Planned)
    }

    pub fn running_in(&self, term: Term) -> impl Iterator<Item = &Taken> + Clone {
        self.takes.iter().filter(move |take| take.span.contains(term))
    }

    /// How many takes run in the term, and the credits that they bear in it.
    pub fn load(&self, problem: &Problem, term: Term) -> (usize, Credits) {
        let credits = self.running_in(term).map(|take| take.span.share_of(problem.courses[take.course].credits, term));
        (self.running_in(term).count(), credits.sum())
    }

    /// All that counts toward the program's total, credits from elsewhere included.
    pub fn credits(&self, problem: &Problem) -> Credits {
        problem.extra_credits + problem.credits_of(self.counted.iter().map(|take| take.course))
    }
}
