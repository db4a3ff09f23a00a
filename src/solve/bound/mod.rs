//! The optimistic bound: what could happen if a student took every course that is open to them.
//!
//! More teaching never lowers mastery, so no valid plan does better than that student.

mod counting;
mod forced;
mod item;

pub use counting::Overload;
pub use item::{Lesson, Timeline, optimistic_level};

use super::{serving, table::Table};
use crate::{
    catalog::{Level, RequisiteKind, Term, TermSet},
    problem::{Memory, Problem},
};

#[derive(Clone, Debug)]
pub struct Bound {
    /// The terms in which each course could stand in a valid plan.
    possible: Vec<TermSet>,
    /// The most mastery at the end of each term, term by term from the profile's own.
    best: Vec<Memory>,
    done: Term,
    items: usize,
    teachers: Table<Teacher>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Teacher {
    pub course: usize,
    pub gain: Level,
}

/// How the bound proves that no plan succeeds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refutation {
    /// A required or pinned course can be entered in no term.
    Blocked {
        course: usize,
    },
    Overload(Overload),
    /// Courses that must be taken exclude others that are needed too.
    Exclusions,
    /// No valid plan takes the item past `best`.
    Short {
        item: usize,
        needed: Level,
        best: Level,
    },
}

impl Bound {
    /// It reads the program and the profile, and none of the objective's levels.
    pub fn new(problem: &Problem) -> Self {
        let lessons = problem.courses.iter().enumerate().flat_map(|(course, rules)| {
            rules.lessons.iter().map(move |lesson| (lesson.item, Teacher { course, gain: lesson.level }))
        });
        let admissible = |course: usize| {
            let excluded = |&other: &usize| other == course || problem.courses[other].completed;
            if problem.courses[course].excludes.iter().any(excluded) {
                TermSet::EMPTY
            } else {
                problem.open_terms(course)
            }
        };
        let mut bound = Self {
            possible: (0..problem.courses.len()).map(admissible).collect(),
            best: Vec::with_capacity(problem.items.len() * (problem.terms().len() + 1)),
            done: problem.done,
            items: problem.items.len(),
            teachers: Table::new(problem.items.len(), lessons),
        };
        bound.sweep(problem);
        bound
    }

    /// Closes the courses that cannot help the objective. Sound only where no filler is needed.
    pub(super) fn focused(&self, problem: &Problem) -> Self {
        let serves = serving(problem, self, |course| !self.possible[course].is_empty());
        let possible =
            self.possible.iter().zip(serves).map(|(&terms, serves)| if serves { terms } else { TermSet::EMPTY });
        Self { possible: possible.collect(), ..self.clone() }
    }

    pub fn possible(&self, course: usize) -> TermSet {
        self.possible[course]
    }

    /// No valid plan has more of the item at the end of `term`.
    pub fn best(&self, item: usize, term: Term) -> Level {
        self.best[term.number().saturating_sub(self.done.number()) * self.items + item].level
    }

    /// Every course that teaches or refreshes the item, possible or not.
    pub fn teachers(&self, item: usize) -> &[Teacher] {
        &self.teachers[item]
    }

    /// The item's possible lessons, course by course.
    pub fn timeline<'a>(&self, problem: &'a Problem, item: usize) -> Timeline<'a> {
        let lessons =
            self.teachers[item].iter().map(|&Teacher { course, gain }| Lesson { gain, terms: self.possible[course] });
        Timeline::new(problem, item, lessons.collect())
    }

    /// The most of the item at the end of the program, or `enough` if that is less. It is tighter
    /// than [`Self::best`], as it takes each course only once.
    pub fn ceiling(&self, problem: &Problem, item: usize, enough: Level) -> Level {
        let enough = enough.min(self.best(item, problem.last));
        self.timeline(problem, item).ceiling(problem.last, enough)
    }

    pub fn refute(&self, problem: &Problem) -> Option<Refutation> {
        self.refute_directly(problem)
            .or_else(|| self.is_refuted_by_exclusions(problem).then_some(Refutation::Exclusions))
    }

    fn refute_directly(&self, problem: &Problem) -> Option<Refutation> {
        let short = problem.goals.iter().find_map(|goal| {
            let best = self.ceiling(problem, goal.item, goal.level);
            (best < goal.level).then_some(Refutation::Short { item: goal.item, needed: goal.level, best })
        });
        short.or_else(|| self.refute_program(problem))
    }

    /// A proof that no plan is valid, whatever the levels.
    pub fn refute_program(&self, problem: &Problem) -> Option<Refutation> {
        let mandatory = problem.mandatory();
        if let Some(&course) = mandatory.iter().find(|&&course| self.possible[course].is_empty()) {
            return Some(Refutation::Blocked { course });
        }
        counting::overload(problem, &self.possible, &mandatory).map(Refutation::Overload)
    }

    /// Goes through the terms once, and closes each placement whose needs cannot be met.
    fn sweep(&mut self, problem: &Problem) {
        self.best.clear();
        self.best.extend(problem.items.iter().map(|item| item.start));
        // A course that is open in several terms still teaches only once.
        let mut caps: Vec<Level> = problem.items.iter().map(|item| item.start.level).collect();
        let mut gains: Vec<Option<Level>> = vec![None; self.items];
        let mut open = Vec::new();
        for term in problem.terms().iter() {
            self.admit(problem, term, &mut open);
            for &course in &open {
                let is_first = self.possible[course].first() == Some(term);
                for lesson in &problem.courses[course].lessons {
                    *gains[lesson.item].get_or_insert_default() += lesson.level;
                    if is_first {
                        caps[lesson.item] += lesson.level;
                    }
                }
            }
            let previous = self.best.len() - self.items;
            for (item, gain) in gains.iter_mut().enumerate() {
                let memory = problem.forgetting(item).advance(self.best[previous + item], gain.take());
                self.best.push(Memory { level: memory.level.min(caps[item]), ..memory });
            }
        }
    }

    /// Leaves in `open` the courses that could be entered in `term`.
    fn admit(&mut self, problem: &Problem, term: Term, open: &mut Vec<usize>) {
        let load = problem.load(term);
        let before = &self.best[self.best.len() - self.items..];
        open.clear();
        for (course, possible) in self.possible.iter_mut().enumerate().filter(|(_, terms)| terms.contains(term)) {
            let rules = &problem.courses[course];
            let has_room = !load.courses.exceeded_by(1) && !load.credits.exceeded_by(rules.credits);
            if has_room && rules.needs.iter().all(|need| before[need.item].level >= need.level) {
                open.push(course);
            } else {
                possible.remove(term);
            }
        }
        // Courses of one term can hold each other up, so close them until none is left to close.
        loop {
            let count = open.len();
            open.retain(|&course| {
                let fits = self.unmet_requisite(problem, course, term).is_none();
                if !fits {
                    self.possible[course].remove(term);
                }
                fits
            });
            if open.len() == count {
                return;
            }
        }
    }

    /// The position of a requisite of the course that no possible placements satisfy in `term`.
    pub fn unmet_requisite(&self, problem: &Problem, course: usize, term: Term) -> Option<usize> {
        problem.courses[course]
            .requisites
            .iter()
            .position(|(kind, expression)| !expression.holds(&|&other| self.can_fit(problem, other, *kind, term)))
    }

    /// Whether `other` could satisfy a requisite of this kind that is read in `term`.
    pub fn can_fit(&self, problem: &Problem, other: usize, kind: RequisiteKind, term: Term) -> bool {
        problem.courses[other].completed || !self.possible[other].intersection(fitting_terms(kind, term)).is_empty()
    }
}

/// The terms in which another course satisfies a requisite of this kind that is read in `term`.
pub fn fitting_terms(kind: RequisiteKind, term: Term) -> TermSet {
    match kind {
        RequisiteKind::After => TermSet::through(term.previous()),
        RequisiteKind::WithOrAfter => TermSet::through(term),
        RequisiteKind::With => TermSet::only(term),
    }
}
