//! The rules that a move would break, in words.

use indexmap::IndexSet;

use super::{
    faults::brief,
    scored_plan::{ScoredPlan, Take},
};
use crate::{
    catalog::{Catalog, CourseIndex, Entry, Term},
    problem::{Score, Violation, list_in_words},
};

/// What would come of putting a course in a term.
pub struct Fit {
    pub term: Term,
    /// Empty if it fits.
    pub objections: Vec<String>,
}

impl ScoredPlan {
    /// For each term that is still to plan. `from` is the card that would move there.
    pub fn fits(&self, catalog: &Catalog, course: CourseIndex, from: Option<Take>) -> Vec<Fit> {
        self.problem.terms().iter().map(|term| self.fit(catalog, course, from, term)).collect()
    }

    fn score_after_move(&self, course: CourseIndex, from: Option<Take>, to: Term) -> Score {
        let mut moved = self.schedule.clone();
        if !self.is_repeatable(course) {
            moved.remove(course);
        } else if let Some(from) = from {
            moved.remove_take(from.term, course);
        }
        moved.add(to, course);
        self.problem.score_transcript(&self.transcript.with_plan(&self.problem, &moved))
    }

    fn fit(&self, catalog: &Catalog, course: CourseIndex, from: Option<Take>, term: Term) -> Fit {
        let (problem, score) = (&self.problem, self.score_after_move(course, from, term));
        let span = problem.courses[course].span(term);
        let word = |violation| brief(violation, catalog, &self.case, problem);
        let is_new = |violation: &Violation| !self.score.violations.iter().any(|old| old.is_of_same_rule(violation));
        let (mut objections, mut overloads, mut broken) = (IndexSet::new(), IndexSet::new(), IndexSet::new());
        for violation in &score.violations {
            match (violation, violation.placement()) {
                (&Violation::CoursesPerTerm { term, count }, _)
                    if span.contains(term) && problem.load(term).courses.exceeded_by(count) =>
                {
                    overloads.insert(word(violation));
                }
                (&Violation::CreditsPerTerm { term, credits }, _)
                    if span.contains(term) && problem.load(term).credits.exceeded_by(credits) =>
                {
                    overloads.insert(word(violation));
                }
                (_, Some(placement)) if placement == (term, course) => _ = objections.insert(word(violation)),
                (Violation::Limit { .. } | Violation::Repeated { .. }, _) if is_new(violation) => {
                    objections.insert(word(violation));
                }
                (_, Some((_, other))) if is_new(violation) => _ = broken.insert(catalog.courses[other].label()),
                _ => {}
            }
        }
        if !broken.is_empty() {
            objections.insert(format!("Breaks {}", list_in_words(broken, "and")));
        }
        if self.score.reaches_objective() && !score.reaches_objective() {
            objections.insert("The objective would be missed".into());
        }
        // Last, because another move can make room.
        objections.extend(overloads);
        Fit { term, objections: objections.into_iter().collect() }
    }
}
