//! A finish that no plan can beat. It is weaker than the bound, and takes a small part of its time.

use typed_index_collections::TiVec;

use crate::{
    catalog::{CourseIndex, Credits, RequisiteKind, Term},
    problem::{Problem, Schedule},
};

/// `None` if even the problem's last term is too early.
pub fn earliest_conceivable_finish(problem: &Problem) -> Option<Term> {
    let mandatory = problem.mandatory();
    let ends = earliest_ends(problem);
    let mut finish = problem.finish_of(&Schedule::default()).max(first_with_room(problem, &mandatory)?);
    for course in mandatory {
        finish = finish.max(ends[course]?);
    }
    (finish <= problem.last).then_some(finish)
}

/// When each course could first be passed, going by its offerings and `after` alone.
fn earliest_ends(problem: &Problem) -> TiVec<CourseIndex, Option<Term>> {
    let earlier = problem.courses.iter().map(|rules| rules.earlier.iter().map(|span| span.end).min());
    let mut ends: TiVec<CourseIndex, Option<Term>> = earlier.collect();
    let mut waiting: Vec<_> = problem.courses.keys().map(|course| (course, problem.open_terms(course))).collect();
    for term in problem.terms().iter() {
        waiting.retain(|&(course, _)| ends[course].is_none());
        for &(course, _) in waiting.iter().filter(|(_, open)| open.contains(term)) {
            let rules = &problem.courses[course];
            let has_ended = |other: &CourseIndex| ends[*other].is_some_and(|end| end < term);
            let mut after = rules.requisites.iter().filter(|(kind, _)| *kind == RequisiteKind::After);
            if after.all(|(_, expression)| expression.holds(&has_ended)) {
                ends[course] = Some(rules.span(term).end);
            }
        }
    }
    ends
}

/// The first term by which full loads would hold the mandatory courses and the missing credits.
fn first_with_room(problem: &Problem, mandatory: &[CourseIndex]) -> Option<Term> {
    let earned: Credits = problem.courses.iter().flat_map(|rules| rules.earlier.iter().map(|_| rules.credits)).sum();
    let missing = problem.total_credits - problem.extra_credits - earned;
    let mut credits = missing.max(problem.credits_of(mandatory.iter().copied()));
    let mut courses = mandatory.len();
    let mut term = problem.done;
    while credits > Credits::ZERO || courses > 0 {
        term = Some(term.next()).filter(|&next| next <= problem.last)?;
        let load = problem.load(term);
        credits = credits - load.credits.max.unwrap_or(credits);
        courses = courses.saturating_sub(load.courses.max.unwrap_or(courses));
    }
    Some(term)
}
