//! The Curricular Analytics format, which holds courses, plain requisites and at most one plan.

use foldhash::HashMap;
use indexmap::IndexSet;

use crate::{
    catalog::{Catalog, Course, CourseFinder, Entry, Expression, Plan, RequisiteKind},
    formats::exchange::{sheets::Cell, workbook::Field},
    problem::{counted, list_in_words},
};

const HEADINGS: &str = "Course ID,Course Name,Prefix,Number,Prerequisites,Corequisites,Strict-Corequisites,Credit Hours,Institution,Canonical Name";

/// The curriculum, or with a plan the degree plan, and sentences on what the format cannot hold.
pub fn rows(catalog: &Catalog, plan: Option<&Plan>) -> (Vec<Vec<Cell>>, Vec<String>) {
    let mut courses = listed_courses(catalog, plan);
    let renumbering = close_gaps(&mut courses);
    // Of several takes, a requisite points to the first.
    let first_rows: HashMap<&str, usize> =
        courses.iter().enumerate().rev().map(|(row, (course, _))| (course.id.as_str(), row)).collect();
    let finder = CourseFinder::new(&catalog.courses);
    let row_of = |name: &str| first_rows.get(catalog.courses[finder.find(name)?].id.as_str()).copied();
    let name = if catalog.name.is_empty() { "Curriculum" } else { &catalog.name };
    let facts = [("Curriculum", name.into())].into_iter().chain(plan.map(|plan| ("Degree Plan", plan.label().into())));
    let unknown = |key| (key, String::new());
    let facts = facts.chain([
        unknown("Institution"),
        unknown("Degree Type"),
        ("System Type", catalog.program.system.write()),
        unknown("CIP"),
    ]);
    let mut rows: Vec<Vec<Cell>> = facts.map(|(key, value)| vec![key.into(), value.into()]).collect();
    rows.extend([vec!["Courses".into()], HEADINGS.split(',').chain(plan.map(|_| "Term")).map(Cell::from).collect()]);

    let mut narrowed = IndexSet::new();
    for (position, &(course, term)) in courses.iter().enumerate() {
        let (prefix, number) = prefix_and_number(course.id.as_str());
        let mut row = vec![(position + 1).cell(), course.label().into(), prefix.into(), number.into()];
        for kind in RequisiteKind::ALL {
            let expression = course.requisite(kind).parse().ok().flatten();
            let fits = |id: &&str| {
                row_of(id).is_some_and(|other| {
                    term.is_none_or(|term| courses[other].1 < Some(term + usize::from(kind != RequisiteKind::After)))
                })
            };
            let chosen = expression.as_ref().map(|expression| one_way(expression, &fits)).unwrap_or_default();
            let numbers: IndexSet<String> =
                chosen.iter().filter_map(|id| Some((row_of(id)? + 1).to_string())).collect();
            if expression.is_some_and(|expression| expression.courses().len() > chosen.len()) {
                narrowed.insert(course.id.as_str());
            }
            row.push(Vec::from_iter(numbers).join(";").into());
        }
        row.extend([course.credits.cell(), "".into(), "".into()].into_iter().chain(term.map(|term| term.cell())));
        rows.push(row);
    }
    let mut notes = losses(catalog, plan, first_rows.len(), &narrowed);
    notes.extend(renumbering);
    (rows, notes)
}

/// The Curricular Analytics reader fails on a plan with an empty term. Returns a sentence, if any term was renumbered.
fn close_gaps(courses: &mut [(&Course, Option<usize>)]) -> Option<String> {
    let used: IndexSet<usize> = courses.iter().filter_map(|&(_, term)| term).collect();
    for term in courses.iter_mut().filter_map(|(_, term)| term.as_mut()) {
        *term = used.get_index_of(term)? + 1;
    }
    let moved = used.iter().zip(1..).filter(|(old, new)| *old != new);
    let moved = list_in_words(moved.map(|(old, new)| format!("term {old} is written as {new}")), "and");
    (!moved.is_empty())
        .then(|| format!("Its reader fails on an empty term, so the terms are numbered without gaps: {moved}."))
}

/// Each course once, or each take of the plan with the term in which it starts.
fn listed_courses<'a>(catalog: &'a Catalog, plan: Option<&Plan>) -> Vec<(&'a Course, Option<usize>)> {
    let Some(plan) = plan else {
        return catalog.courses.iter().map(|course| (course, None)).collect();
    };
    let finder = CourseFinder::new(&catalog.courses);
    let mut takes = vec![0; catalog.courses.len()];
    let placed = plan.terms.iter().zip(1..).flat_map(|(ids, term)| ids.iter().map(move |id| (id, term)));
    let counted_takes = placed.filter_map(|(id, term)| {
        let position = finder.position(id)?;
        takes[position] += 1;
        let course = &catalog.courses[position];
        (takes[position] <= course.most_takes()).then_some((course, Some(term)))
    });
    counted_takes.collect()
}

fn prefix_and_number(id: &str) -> (&str, &str) {
    match id.find(char::is_numeric).map(|at| id.split_at(at)) {
        Some((prefix, number)) if prefix.trim_end().chars().all(char::is_alphabetic) => (prefix.trim_end(), number),
        _ => ("", id),
    }
}

/// The courses of one way to meet the expression: of each choice, the first that fits, or else the first.
fn one_way<'a>(expression: &Expression<&'a str>, fits: &impl Fn(&&'a str) -> bool) -> Vec<&'a str> {
    match expression {
        Expression::Course(id) => vec![id],
        Expression::All(parts) => parts.iter().flat_map(|part| one_way(part, fits)).collect(),
        Expression::Any(parts) => parts
            .iter()
            .find(|part| part.holds(fits))
            .or(parts.first())
            .map(|part| one_way(part, fits))
            .unwrap_or_default(),
    }
}

fn losses(catalog: &Catalog, plan: Option<&Plan>, written: usize, narrowed: &IndexSet<&str>) -> Vec<String> {
    let any = |has: fn(&Course) -> bool| catalog.courses.iter().any(has);
    let lost = [
        (!catalog.knowledge.is_empty(), "knowledge levels and forgetting"),
        (any(|course| course.offered.is_some() || course.years.is_some()), "when courses are offered"),
        (any(|course| course.duration() > 1), "how many terms a course lasts"),
        (any(|course| course.most_takes() > 1 || course.placeholder), "repeats and placeholders"),
        (any(|course| !course.passed.is_empty()), "what must be passed before a course"),
        (any(|course| course.only_for.is_some()), "whom a course is open to"),
        (any(|course| !course.aliases.is_empty() || !course.tags.is_empty()), "aliases and tags"),
        (any(|course| course.usual_year.is_some() || course.pass_rate.is_some()), "usual years and pass rates"),
        (any(|course| !course.excludes.is_empty()), "exclusions"),
        (any(|course| !course.description.is_empty() || !course.note.is_empty()), "descriptions and notes"),
        (!catalog.objectives.is_empty(), "objectives"),
        (!catalog.profiles.is_empty(), "profiles"),
        (catalog.plans.len() > usize::from(plan.is_some()), if plan.is_some() { "the other plans" } else { "plans" }),
        (!catalog.scenarios.is_empty() || !catalog.cohorts.is_empty(), "scenarios and cohorts"),
        (true, "the program's rules"),
    ];
    let lost = list_in_words(lost.into_iter().filter(|(has, _)| *has).map(|(_, what)| what), "and");
    let mut losses = vec![format!("The Curricular Analytics format cannot hold these, so they were left out: {lost}.")];
    if !narrowed.is_empty() {
        let (count, ids) = (counted(narrowed.len(), "course"), crate::formats::exchange::some_of(narrowed));
        losses.push(format!("It has no \"or\", so only one of the alternatives was written for {count}: {ids}."));
    }
    if written < catalog.courses.len() {
        losses.push(format!(
            "A degree plan lists only its own {}, and only the requisites among them.",
            counted(written, "course")
        ));
    }
    losses
}
