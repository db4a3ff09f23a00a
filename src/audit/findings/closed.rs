//! Courses that nobody can take, and offerings that nobody can enter.

use typed_index_collections::TiVec;

use super::{FindingKind, Student, Survey};
use crate::{
    audit::{
        Judge,
        reasons::{Reason, why_closed, why_conflicting},
    },
    catalog::{CourseIndex, Entry, TermSet},
    problem::{CourseRules, Problem},
    solve::{Verdict, without_filler},
};

impl Survey<'_> {
    /// The terms in which some student might take the course.
    fn possible(&self, course: CourseIndex) -> TermSet {
        self.students.iter().map(|student| student.bound.possible(course)).fold(TermSet::EMPTY, TermSet::union)
    }

    /// The courses and the offerings that the bound rules out for every student.
    pub(super) fn closed_courses(&mut self) {
        let (catalog, Student { case, problem, bound }) = (self.catalog, self.newcomer);
        let mut merely_early = Vec::new();
        for (course, entry) in problem.courses.keys().zip(catalog.courses.iter()) {
            let (offered, possible) = (problem.offered_terms(course), self.possible(course));
            let closed = offered.without(possible);
            let why = |terms| why_closed(catalog, case, problem, bound, course, terms);
            let Some(first_open) = possible.first() else {
                let lead = format!("Nobody can take {}.", entry.label());
                self.add_with_reasons(FindingKind::NeverTakeable, course, lead, why(problem.terms()));
                continue;
            };
            // A later-year course that runs each autumn is closed to first-years, and that is no fault.
            let is_wasted = |when| {
                !catalog.program.terms_of(when).is_empty()
                    && catalog.program.terms_of(when).intersection(possible).is_empty()
            };
            if closed.last() > Some(first_open) || entry.offered.iter().flatten().any(is_wasted) {
                let lead = format!(
                    "{} is offered in {}, when nobody can enter it.",
                    entry.label(),
                    catalog.terms_in_words(closed)
                );
                self.add_with_reasons(FindingKind::ClosedOffering, course, lead, why(closed));
            } else if !closed.is_empty() {
                merely_early.push(entry);
            }
        }
        let lead = |count| format!("First-year students cannot yet enter {count}, which is normal for later courses");
        self.add_list(FindingKind::ClosedOffering, &merely_early, lead);
    }

    /// Courses that the bound lets through, and that only the exact engine shows to be out of everyone's reach.
    pub(super) fn entangled_courses(&mut self, judge: &Judge) {
        let bare = |student: &Student| {
            let mut problem = without_filler(&student.problem);
            problem.program.required.clear();
            problem.program.groups.clear();
            problem
        };
        let mut problems: Vec<Problem> = self.students.iter().map(bare).collect();
        let is_free =
            |rules: &CourseRules| rules.needs.is_empty() && rules.requisites.is_empty() && rules.passed.is_empty();
        let mut is_takeable: TiVec<CourseIndex, bool> = self.newcomer.problem.courses.iter().map(is_free).collect();
        for course in self.newcomer.problem.courses.keys().rev().take_while(|_| !judge.is_spent()) {
            if is_takeable[course] || self.possible(course).is_empty() {
                continue;
            }
            let mut is_barred = true;
            for problem in problems.iter_mut().filter(|problem| !problem.courses[course].is_completed()) {
                problem.program.required = vec![course];
                let outcome = judge.brief().solve(problem, None);
                // A plan also clears every other course that it has.
                for (_, taken) in outcome.schedule.iter().flat_map(|plan| plan.placements(problem.terms())) {
                    is_takeable[taken] = true;
                }
                if outcome.verdict != Verdict::Unreachable {
                    is_barred = false;
                    break;
                }
            }
            if is_barred {
                let mut reason = why_conflicting(self.catalog, &self.newcomer.case, &problems[0], judge);
                let label = self.catalog.courses[course].label();
                // The course was required only for the sake of the question.
                reason.text = reason.text.replace(&format!(" {label} is required."), "");
                self.add_with_reasons(
                    FindingKind::NeverTakeable,
                    course,
                    format!("Nobody can take {label}."),
                    vec![reason],
                );
            }
        }
    }

    fn add_with_reasons(&mut self, kind: FindingKind, course: CourseIndex, lead: String, reasons: Vec<Reason>) {
        let text = reasons.iter().fold(lead, |text, reason| format!("{text} {}", reason.text));
        let links = reasons.into_iter().flat_map(|reason| reason.links);
        self.add(kind, text, [self.catalog.courses[course].reference()].into_iter().chain(links));
    }
}
