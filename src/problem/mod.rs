//! One catalog, objective and profile compiled to dense indices, the scorer of its plans, and the constraints
//! that engines read.

mod allotment;
mod calendar;
mod checklist;
mod compile;
pub mod constraints;
mod course;
mod demands;
mod forgetting;
mod holds;
pub mod profiles;
mod rule;
mod schedule;
mod score;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod trajectory;
mod transcript;
mod violation;
mod wording;

pub use allotment::Progress;
pub use calendar::Calendar;
pub use checklist::{ChecklistLine, LineState};
pub use compile::{Case, CompileError};
pub use course::{Advice, CourseRules, Hold, Lesson, Span};
pub use demands::{CourseSet, Demands, GroupKind, GroupRule, LimitRule, Owner, PlainGroup, Quota, Unit};
pub use forgetting::{Forgetting, Memory};
pub use rule::{LoadLimit, Rule, conjuncts};
pub use schedule::{Relocation, Schedule};
pub use score::{Metrics, Score, shortfall};
pub use trajectory::Trajectory;
pub use transcript::Transcript;
use typed_index_collections::TiVec;
pub use violation::Violation;
pub use wording::{counted, group_at, group_label, restriction_in_words, standing_in_words};

pub use crate::catalog::list_in_words;
use crate::catalog::{CourseIndex, Credits, ItemIndex, Level, Load, Term, TermSet};

/// The rules of one case as the catalog states them, with indices in place of ids. The solvers, the scorer and the
/// audit all work on this, and need the catalog again only for names.
///
/// ```text
/// let problem = Problem::compile(&catalog, &Case { objective: "analyst".into(), profile: None })?;
/// let plan = Schedule::from_ids(&catalog, &[vec!["ST101".into()]]);
/// let score = problem.score(&plan);
/// assert!(score.is_valid());          // It breaks no rule,
/// assert!(score.reaches_objective()); // and it ends with every level that an analyst needs.
/// ```
#[derive(Clone, Debug)]
pub struct Problem {
    /// The last of the profile's past terms; term 0 for a newcomer.
    pub done: Term,
    pub last: Term,
    /// The calendar term of term 1. Only the names of terms depend on it; offerings have it built in.
    pub enters: usize,
    /// From term 1.
    pub loads: Vec<Load>,
    pub courses: TiVec<CourseIndex, CourseRules>,
    pub items: TiVec<ItemIndex, Item>,
    /// The distinct decay models; items point into it.
    pub curves: Vec<Forgetting>,
    /// The objective's `requires`.
    pub goals: Vec<ItemLevel>,
    pub program: Demands,
    pub objective: Demands,
    /// Whether a take counts once among the program's and the objective's demands together.
    pub counts_together: bool,
    pub total_credits: Credits,
    pub extra_credits: Credits,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ItemLevel {
    pub item: ItemIndex,
    pub level: Level,
}

#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub start: Memory,
    pub curve: usize,
}

impl Problem {
    /// The terms still to plan.
    pub fn terms(&self) -> TermSet {
        TermSet::through(self.last).without(TermSet::through(self.done))
    }

    pub fn load(&self, term: Term) -> Load {
        self.loads[term.index()]
    }

    pub fn forgetting(&self, item: ItemIndex) -> &Forgetting {
        &self.curves[self.items[item].curve]
    }

    pub fn demands(&self, owner: Owner) -> &Demands {
        match owner {
            Owner::Program => &self.program,
            Owner::Objective => &self.objective,
        }
    }

    pub fn demands_mut(&mut self, owner: Owner) -> &mut Demands {
        match owner {
            Owner::Program => &mut self.program,
            Owner::Objective => &mut self.objective,
        }
    }

    /// The owners whose groups are met together, and so may compete for a take.
    pub fn pools(&self) -> &'static [&'static [Owner]] {
        if self.counts_together { &[&Owner::BOTH] } else { &[&[Owner::Program], &[Owner::Objective]] }
    }

    /// The courses that these owners require, each once.
    pub fn required_by(&self, owners: &[Owner]) -> Vec<CourseIndex> {
        let mut courses: Vec<_> = owners.iter().flat_map(|&owner| &self.demands(owner).required).copied().collect();
        courses.sort_unstable();
        courses.dedup();
        courses
    }

    pub fn required(&self) -> Vec<CourseIndex> {
        self.required_by(&Owner::BOTH)
    }

    /// The courses that every answer must place: required and not yet completed, or pinned.
    pub fn mandatory(&self) -> Vec<CourseIndex> {
        let mut courses = self.required();
        courses.retain(|&course| !self.courses[course].is_completed());
        courses.extend(self.courses.keys().filter(|&course| !self.courses[course].pins().is_empty()));
        courses.sort_unstable();
        courses.dedup();
        courses
    }

    /// The terms, past ones included, in which the catalog lets a take of the course start.
    pub fn offered_terms(&self, course: CourseIndex) -> TermSet {
        let rules = &self.courses[course];
        if rules.is_restricted { TermSet::EMPTY } else { rules.offered.intersection(self.starts_in_time(course)) }
    }

    /// The terms from which a take of the course would not outlast the program.
    pub fn starts_in_time(&self, course: CourseIndex) -> TermSet {
        TermSet::through(Term::new(self.last.next().number().saturating_sub(self.courses[course].lasts)))
    }

    /// The terms in which a solver may start a take of the course.
    pub fn open_terms(&self, course: CourseIndex) -> TermSet {
        self.courses[course].held_terms().intersection(self.terms()).intersection(self.offered_terms(course))
    }

    /// Whether the schedule keeps every pin and takes no avoided course.
    pub fn holds_kept(&self, schedule: &Schedule) -> bool {
        let is_avoided = |(_, course): (Term, CourseIndex)| self.courses[course].hold == Hold::Avoided;
        let keeps_pins = |(course, rules): (CourseIndex, &CourseRules)| {
            rules.pins().chunk_by(PartialEq::eq).all(|same_term| {
                let placed = schedule.courses(same_term[0]).iter().filter(|&&other| other == course).count();
                self.terms().contains(same_term[0]) && placed >= same_term.len()
            })
        };
        !schedule.placements(self.terms()).any(is_avoided) && self.courses.iter_enumerated().all(keeps_pins)
    }

    /// When each course is first taken. A completed course has term 0.
    pub fn first_terms(&self, schedule: &Schedule) -> TiVec<CourseIndex, Option<Term>> {
        let earlier = self.courses.iter().map(|course| course.earlier.first().map(|span| span.start));
        let mut first: TiVec<CourseIndex, _> = earlier.collect();
        for (term, course) in schedule.placements(self.terms()) {
            first[course].get_or_insert(term);
        }
        first
    }

    pub fn credits_of(&self, courses: impl IntoIterator<Item = CourseIndex>) -> Credits {
        courses.into_iter().map(|course| self.courses[course].credits).sum()
    }

    pub fn amount_of(&self, courses: impl IntoIterator<Item = CourseIndex>, unit: Unit) -> i64 {
        courses.into_iter().map(|course| unit.weigh(self.courses[course].credits)).sum()
    }

    /// The same problem for a student who forgets nothing.
    pub fn without_forgetting(&self) -> Self {
        Self { curves: vec![Forgetting::none(); self.curves.len()], ..self.clone() }
    }
}

/// A count of courses as a term of a signed sum, beside hundredths of credits.
pub fn signed(count: usize) -> i64 {
    i64::try_from(count).unwrap_or(i64::MAX)
}
