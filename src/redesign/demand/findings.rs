//! What a committee should notice in the enrolment.

use super::{
    Enrolment,
    route::{Need, Route},
};
use crate::{
    catalog::{Catalog, CourseIndex, Entry, Term, TermSet},
    problem::{Problem, counted},
    solve::Bound,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FindingKind {
    /// More students than seats, even after spreading.
    Overflow,
    /// Students have no other course and no other term, and either fill its seats or depend on an elective.
    Bottleneck,
    /// Offered when none of the students can take it, though they could at another time.
    WrongTerm,
    /// None of the students can take it at all.
    Unused,
    /// Time ran out on whether some students have to take it.
    NotSettled,
    /// Students may choose it, but none has to.
    Unneeded,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub kind: FindingKind,
    pub course: usize,
    pub text: String,
}

/// The share of its seats, in percent, from which students without a choice make an offering a bottleneck.
const NEARLY_FULL: usize = 80;
/// The share of the cohort, in percent, from which they make an elective without a limit one.
const LARGE_SHARE: usize = 20;

/// The gravest first.
pub fn find(catalog: &Catalog, routes: &[Route], enrolment: &[Vec<Enrolment>]) -> Vec<Finding> {
    if routes.is_empty() {
        return Vec::new();
    }
    let students = routes.iter().map(|route| route.students).sum();
    let mut findings = Vec::new();
    for (course, terms) in enrolment.iter().enumerate() {
        let crowded = (1..).map(Term::new).zip(terms);
        findings.extend(crowded.filter_map(|(term, &cell)| crowding(catalog, course, term, cell, students)));
    }
    findings.extend(idle_offerings(catalog, routes, enrolment));
    findings.sort_by_key(|finding| finding.kind);
    findings
}

fn crowding(catalog: &Catalog, course: usize, term: Term, cell: Enrolment, cohort: usize) -> Option<Finding> {
    let entry = &catalog.courses[course];
    let place = || format!("{} in {}", entry.label(), catalog.program.term_name(term));
    let without_choice = || {
        let verb = if cell.fixed == 1 { "has" } else { "have" };
        format!("{} {verb} no other course or term", counted(cell.fixed, "student"))
    };
    let (kind, text) = match entry.seats {
        Some(seats) if cell.total() > seats => {
            let cause =
                if cell.fixed > seats { without_choice() } else { "No other seats were found for the rest".into() };
            let (students, seats) = (counted(cell.total(), "student"), counted(seats, "seat"));
            (FindingKind::Overflow, format!("{} has {students} for {seats}. {cause}.", place()))
        }
        Some(seats) if cell.fixed > 0 && cell.fixed * 100 >= seats.saturating_mul(NEARLY_FULL) => {
            (FindingKind::Bottleneck, format!("{} has {}, and {}.", place(), counted(seats, "seat"), without_choice()))
        }
        None if cell.fixed * 100 >= cohort * LARGE_SHARE && !catalog.program.required.contains(&entry.id) => (
            FindingKind::Bottleneck,
            format!("{} is not a required course of the program, yet {}.", place(), without_choice()),
        ),
        _ => return None,
    };
    Some(Finding { kind, course, text })
}

/// For each course, the calendar terms in which the bound does not rule it out for every student.
fn possible_terms(problems: impl Iterator<Item = impl std::borrow::Borrow<Problem>>, courses: usize) -> Vec<TermSet> {
    let mut possible = vec![TermSet::EMPTY; courses];
    for problem in problems {
        let bound = Bound::new(problem.borrow());
        let delay = problem.borrow().enters - 1;
        for (course, terms) in possible.iter_mut().enumerate() {
            *terms = terms.union(bound.possible(course.into()).later_by(delay));
        }
    }
    possible
}

fn idle_offerings(catalog: &Catalog, routes: &[Route], enrolment: &[Vec<Enrolment>]) -> Vec<Finding> {
    let (program, courses) = (&catalog.program, catalog.courses.len());
    let possible = possible_terms(routes.iter().map(|route| &route.problem), courses);
    // A season is in the wrong place only if none of its terms can be used.
    let idle = catalog.courses.iter().zip(&possible).map(|(course, possible)| {
        let offerings = course.offered.iter().flatten().map(|offering| program.terms_of(offering));
        offerings.filter(|terms| terms.intersection(*possible).is_empty()).fold(TermSet::EMPTY, TermSet::union)
    });
    let idle: Vec<TermSet> = idle.collect();
    let opened = routes.iter().map(|route| {
        let mut problem = route.problem.clone();
        let misplaced = problem.courses.iter_mut().zip(&idle).filter(|(_, idle)| !idle.is_empty());
        misplaced.for_each(|(course, _)| course.offered = TermSet::through(route.problem.last));
        problem
    });
    let if_opened = possible_terms(opened, courses);
    let offered = (0..courses).filter(|&course| {
        !program.offered_terms(&catalog.courses[course]).is_empty() && !catalog.courses[course].placeholder
    });
    let findings = offered.filter_map(|course| {
        let (name, elsewhere) = (catalog.courses[course].label(), if_opened[course].without(idle[course]));
        let (kind, text) = if !idle[course].is_empty() && !elsewhere.is_empty() {
            let (now, better) = (catalog.terms_in_words(idle[course]), catalog.terms_in_words(elsewhere));
            (
                FindingKind::WrongTerm,
                format!(
                    "{name} runs in {now}, when none of these students can take it. They may be ready in {better}."
                ),
            )
        } else if possible[course].is_empty() {
            (FindingKind::Unused, format!("None of these students can take {name}."))
        } else if routes.iter().any(|route| route.needs[CourseIndex::new(course)] == Need::NotSettled) {
            (
                FindingKind::NotSettled,
                format!(
                    "It was not settled in time whether some students need {name}. It is counted as their free choice."
                ),
            )
        } else if enrolment[course].iter().all(|cell| cell.forced() == 0) {
            (FindingKind::Unneeded, format!("Each of these students could do without {name}."))
        } else {
            return None;
        };
        Some(Finding { kind, course, text })
    });
    findings.collect()
}
