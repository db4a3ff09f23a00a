//! The rules that a plan breaks, in words.

use crate::{
    catalog::{Catalog, CourseIndex, Entry, RequisiteKind, Term},
    problem::{Case, Problem, Score, Violation, counted, standing_in_words},
};

/// A broken rule.
pub struct Fault {
    pub sentence: String,
    /// For a card, which has the course's name already.
    pub brief: String,
    pub course: Option<CourseIndex>,
    pub term: Option<Term>,
    /// Of a course's takes in one term, such a fault belongs only to those that do not count.
    pub is_one_too_many: bool,
}

impl Fault {
    pub fn all(catalog: &Catalog, case: &Case, problem: &Problem, score: &Score) -> Vec<Self> {
        let word = |violation: &Violation| Self {
            sentence: violation.describe(catalog, case, problem, &score.trajectory),
            brief: brief(violation, catalog, case, problem),
            course: course_of(violation),
            term: term_of(violation),
            is_one_too_many: matches!(violation, Violation::Repeated { .. }),
        };
        let mut faults: Vec<Self> = score.violations.iter().map(word).collect();
        // Takes of a placeholder that share a term break the same rules.
        faults.dedup_by(|a, b| (a.course, a.term, &a.sentence) == (b.course, b.term, &b.sentence));
        faults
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

/// Empty for a rule that no one card or term can break.
pub fn brief(violation: &Violation, catalog: &Catalog, case: &Case, problem: &Problem) -> String {
    let name = |course: CourseIndex| catalog.courses[course].label();
    match *violation {
        Violation::Repeated { course, term, previous } => {
            let rules = &problem.courses[course];
            if rules.repeat > 1 && rules.overlaps(previous, term) {
                "Cannot be taken twice at once".into()
            } else if rules.repeat > 1 {
                format!("May be taken only {}", counted(rules.repeat, "time"))
            } else if rules.is_completed() {
                "Already completed".into()
            } else {
                "Planned twice".into()
            }
        }
        Violation::NotOffered { course, term } => {
            let rules = &problem.courses[course];
            if rules.is_restricted {
                "Not open to this objective".into()
            } else if rules.offered.is_empty() {
                "Never offered".into()
            } else if rules.offered.contains(term) {
                format!("Lasts {}, so it would end too late", counted(rules.lasts, "term"))
            } else {
                format!("Offered only in {}", problem.calendar(catalog).terms_in_words(rules.offered))
            }
        }
        Violation::Prerequisite { item, needed, have, .. } => {
            let item = catalog.knowledge[item].label();
            format!("Needs {item} at {}, has {}", needed.shown_beside(have), have.shown_beside(needed))
        }
        Violation::Requisite { course, kind, .. } => {
            let wanted = problem.courses[course].requisites.iter().filter(|(own, _)| *own == kind);
            let others: String =
                wanted.map(|(_, wanted)| wanted.map(&|&other| catalog.distinct_label(other)).to_string()).collect();
            let verb = if kind == RequisiteKind::With { "be" } else { "come" };
            format!("Must {verb} {} {others}", kind.in_words())
        }
        Violation::Excludes { other, .. } => format!("Not allowed with {}", name(other)),
        Violation::CoursesPerTerm { count, .. } => format!("Too many courses ({count})"),
        Violation::CreditsPerTerm { credits, .. } => format!("Too many credits ({credits})"),
        Violation::Passed { course, ref progress, .. } => {
            format!("Needs {}", standing_in_words(catalog, course, progress.path[0]))
        }
        Violation::Limit { owner, limit, .. } => format!("Over a limit: {}", case.limit_label(catalog, owner, limit)),
        Violation::TotalCredits { .. } | Violation::Required { .. } | Violation::Group { .. } => String::new(),
    }
}
