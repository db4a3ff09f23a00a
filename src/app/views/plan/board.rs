//! A plan, scored and worded: what every part of the view reads.

use std::collections::BTreeSet;

use typed_index_collections::TiVec;

use crate::{
    audit::{self, Role},
    catalog::{Catalog, CourseIndex, Entry, Plan, RequisiteKind, Term},
    problem::{
        Case, CompileError, Hold, Problem, Schedule, Score, Trajectory, Violation, list_in_words, standing_in_words,
    },
};

pub struct Board {
    pub plan: Plan,
    pub case: Case,
    pub problem: Problem,
    pub schedule: Schedule,
    pub score: Score,
    /// The same plan for a student who forgets nothing.
    pub unfaded: Trajectory,
    pub faults: Vec<Fault>,
    /// When each course is first taken. A completed course has term 0.
    pub taken: TiVec<CourseIndex, Option<Term>>,
    /// By course.
    pub roles: TiVec<CourseIndex, Option<Role>>,
}

/// A broken rule, in words.
pub struct Fault {
    pub sentence: String,
    /// For a card, which has the course's name already.
    pub brief: String,
    pub course: Option<CourseIndex>,
    pub term: Option<Term>,
}

/// What would come of putting a course in a term.
pub struct Fit {
    pub term: Term,
    /// Empty if it fits.
    pub objections: Vec<String>,
}

/// How a card stands to the selected one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Feeds,
    IsFed,
}

impl Board {
    pub fn new(catalog: &Catalog, mut plan: Plan) -> Result<Self, CompileError> {
        // Validation reports these, and the rest of the plan can still be shown.
        plan.pinned.retain(|id| catalog.courses.get(id).is_some());
        plan.avoid.retain(|id| catalog.courses.get(id).is_some());
        let problem = Problem::compile_plan(catalog, &plan)?;
        let schedule = Schedule::from_ids(catalog, &plan.terms);
        let (case, score) = (Case::of_plan(&plan), problem.score(&schedule));
        let word = |violation: &Violation| Fault {
            sentence: violation.describe(catalog, &case, &problem, &score.trajectory),
            brief: brief(violation, catalog, &problem),
            course: course_of(violation),
            term: term_of(violation),
        };
        let faults = score.violations.iter().map(word).collect();
        let unfaded = Trajectory::unfaded(&problem, &schedule);
        let taken = problem.first_terms(&schedule);
        let roles = audit::roles(&problem, &schedule);
        Ok(Self { plan, case, problem, schedule, score, unfaded, faults, taken, roles })
    }

    pub fn placements(&self) -> impl Iterator<Item = (Term, CourseIndex)> {
        self.schedule.placements(self.problem.terms())
    }

    pub fn is_empty(&self) -> bool {
        self.placements().next().is_none()
    }

    /// The term of a course that has a card.
    pub fn term_of(&self, course: CourseIndex) -> Option<Term> {
        self.placements().find(|&(_, placed)| placed == course).map(|(term, _)| term)
    }

    pub fn is_pinned(&self, course: CourseIndex) -> bool {
        matches!(self.problem.courses[course].hold, Hold::Pinned(_))
    }

    pub fn is_avoided(&self, course: CourseIndex) -> bool {
        self.problem.courses[course].hold == Hold::Avoided
    }

    pub fn faults_of(&self, course: CourseIndex, term: Term) -> impl Iterator<Item = &Fault> {
        self.faults.iter().filter(move |fault| (fault.course, fault.term) == (Some(course), Some(term)))
    }

    /// For each term that is still to plan.
    pub fn fits(&self, catalog: &Catalog, course: CourseIndex) -> Vec<Fit> {
        self.problem.terms().iter().map(|term| self.fit(catalog, course, term)).collect()
    }

    fn fit(&self, catalog: &Catalog, course: CourseIndex, term: Term) -> Fit {
        let mut moved = self.schedule.clone();
        moved.remove(course);
        moved.add(term, course);
        let (score, load) = (self.problem.score(&moved), self.problem.load(term));
        let (mut objections, mut overloads, mut broken) = (Vec::new(), Vec::new(), BTreeSet::new());
        let word = |violation| brief(violation, catalog, &self.problem);
        for violation in &score.violations {
            match (violation, violation.placement()) {
                (&Violation::CoursesPerTerm { term: own, count }, _)
                    if own == term && load.courses.exceeded_by(count) =>
                {
                    overloads.push(word(violation));
                }
                (&Violation::CreditsPerTerm { term: own, credits }, _)
                    if own == term && load.credits.exceeded_by(credits) =>
                {
                    overloads.push(word(violation));
                }
                (_, Some((_, own))) if own == course => objections.push(word(violation)),
                (_, Some((when, other))) if self.faults_of(other, when).next().is_none() => {
                    broken.insert(catalog.courses[other].label());
                }
                _ => {}
            }
        }
        if !broken.is_empty() {
            objections.push(format!("Breaks {}", list_in_words(broken, "and")));
        }
        if self.score.reaches_objective() && !score.reaches_objective() {
            objections.push("The objective would be missed".into());
        }
        // Last, because another move can make room.
        objections.extend(overloads);
        Fit { term, objections }
    }

    /// How the card of `other` in `term` stands to `selected`.
    pub fn relation(&self, selected: CourseIndex, other: CourseIndex, term: Term) -> Option<Relation> {
        let own = self.term_of(selected);
        if other == selected {
            None
        } else if self.feeds(other, selected, own.is_none_or(|own| term < own)) {
            Some(Relation::Feeds)
        } else {
            self.feeds(selected, other, own.is_none_or(|own| own < term)).then_some(Relation::IsFed)
        }
    }

    fn feeds(&self, source: CourseIndex, target: CourseIndex, comes_first: bool) -> bool {
        let (lessons, target) = (&self.problem.courses[source].lessons, &self.problem.courses[target]);
        let teaches = lessons.iter().any(|lesson| target.needs.iter().any(|need| need.item == lesson.item));
        teaches && comes_first || target.requisites.iter().any(|(_, wanted)| wanted.courses().contains(&&source))
    }
}

fn course_of(violation: &Violation) -> Option<CourseIndex> {
    match *violation {
        Violation::Required { course } => Some(course),
        _ => violation.placement().map(|(_, course)| course),
    }
}

fn term_of(violation: &Violation) -> Option<Term> {
    match *violation {
        Violation::CoursesPerTerm { term, .. } | Violation::CreditsPerTerm { term, .. } => Some(term),
        _ => violation.placement().map(|(term, _)| term),
    }
}

/// Empty for a rule of the whole program, which has no card or column.
fn brief(violation: &Violation, catalog: &Catalog, problem: &Problem) -> String {
    let name = |course: CourseIndex| catalog.courses[course].label();
    match *violation {
        Violation::Repeated { previous, .. } if previous.number() == 0 => "Already completed".into(),
        Violation::Repeated { .. } => "Planned twice".into(),
        Violation::NotOffered { course, .. } if problem.courses[course].offered.is_empty() => "Never offered".into(),
        Violation::NotOffered { course, .. } => {
            format!("Offered only in {}", catalog.terms_in_words(problem.courses[course].offered))
        }
        Violation::Prerequisite { item, needed, have, .. } => {
            let item = catalog.knowledge[item].label();
            format!("Needs {item} at {}, has {}", needed.shown_beside(have), have.shown_beside(needed))
        }
        Violation::Requisite { course, kind, .. } => {
            let wanted = problem.courses[course].requisites.iter().filter(|(own, _)| *own == kind);
            let others: String = wanted.map(|(_, wanted)| wanted.map(&|&other| name(other)).to_string()).collect();
            let verb = if kind == RequisiteKind::With { "be" } else { "come" };
            format!("Must {verb} {} {others}", kind.in_words())
        }
        Violation::Excludes { other, .. } => format!("Not allowed with {}", name(other)),
        Violation::CoursesPerTerm { count, .. } => format!("Too many courses ({count})"),
        Violation::CreditsPerTerm { credits, .. } => format!("Too many credits ({credits})"),
        Violation::Passed { course, ref progress, .. } => {
            format!("Needs {}", standing_in_words(catalog, course, progress.path[0]))
        }
        Violation::TotalCredits { .. }
        | Violation::Required { .. }
        | Violation::Group { .. }
        | Violation::Limit { .. } => String::new(),
    }
}
