//! Stores the rules that a course's cells state, and reports all that they leave unsaid.

use indexmap::{IndexMap, IndexSet};

use super::{
    draft::Draft,
    names::Label,
    notes::{RuleReview, Topic},
    prerequisites::{self, Context, Placement, Printed, Purpose},
    rule_words::rules_in_words,
};
use crate::{
    catalog::{Course, CourseId, Expression, Group, RequisiteKind, quote},
    formats::exchange::{sheets::cell, some_of},
    problem::list_in_words,
};

/// One cell that may state rules.
#[derive(Clone, Copy)]
pub struct RuleCell<'a> {
    pub row: usize,
    pub text: &'a str,
    pub kind: RequisiteKind,
    pub purpose: Purpose,
}

/// For cells that each have a row and a kind, and hold requisites.
pub fn set_requisites(course: usize, cells: Vec<(usize, RequisiteKind, &str)>, draft: &mut Draft) {
    let cells = cells.into_iter().map(|(row, kind, text)| RuleCell { row, text, kind, purpose: Purpose::Needs });
    set_rules(course, &cells.collect::<Vec<_>>(), draft);
}

/// Replaces the kinds of rule that the cells have something to say about.
pub fn set_rules(course: usize, cells: &[RuleCell], draft: &mut Draft) {
    let mut requisites: IndexMap<RequisiteKind, Vec<Expression<usize>>> = IndexMap::new();
    let mut passed: Vec<Group> = Vec::new();
    let mut excludes: Option<IndexSet<usize>> = None;
    let (mut inexact, mut is_doubtful) = (Vec::new(), false);
    for cell in cells.iter().filter(|cell| !cell.text.is_empty()) {
        let printed = read_cell(course, cell, draft);
        if !printed.is_exact() {
            inexact.push(report(course, cell, &printed, draft));
            let has_rules = !printed.rules.is_empty() || !printed.passed.is_empty();
            is_doubtful |= printed.is_doubtful || printed.allows_placement || has_rules && !printed.missing.is_empty();
        }
        if printed.names_itself {
            draft.note(cell.row, course, Topic::Damage, "names itself as a requisite; that was left out.");
        }
        if cell.purpose == Purpose::Needs {
            requisites.entry(cell.kind).or_default();
        }
        if cell.purpose == Purpose::Excludes || !printed.excludes.is_empty() {
            excludes.get_or_insert_default().extend(printed.excludes);
        }
        printed.rules.into_iter().for_each(|(kind, rule)| requisites.entry(kind).or_default().push(rule));
        passed.extend(printed.passed);
    }
    let id = |draft: &Draft, other: usize| draft.courses.entries[other].id.clone();
    for (kind, parts) in requisites {
        let rule = prerequisites::all_of(parts).map(|rule| rule.map(&|&other| id(draft, other)));
        *draft.course_mut(course).requisite_mut(kind) = rule.as_ref().map(Into::into).unwrap_or_default();
    }
    if !passed.is_empty() {
        passed.dedup();
        draft.course_mut(course).passed = passed;
    }
    if let Some(excludes) = excludes {
        draft.course_mut(course).excludes = excludes.into_iter().map(|other| id(draft, other)).collect();
        draft.excluding.push((cells[0].row, course));
    }
    if !inexact.is_empty() {
        let entry = &draft.courses.entries[course];
        let (row, text) = (draft.notes.rows.number(cells[0].row), inexact.join(" · "));
        let review =
            RuleReview { row, course: entry.id.to_string(), text, reading: rules_in_words(entry), is_doubtful };
        draft.notes.reviews.push(review);
    }
}

fn read_cell(course: usize, cell: &RuleCell, draft: &mut Draft) -> Printed {
    let parse = |draft: &mut Draft| {
        draft.codes.update(&draft.courses.entries);
        let year_credits = draft.year_credits();
        let placement = if draft.choices.placement_tests { Placement::IsAWayIn } else { Placement::NeedsTheCourse };
        let context =
            Context { courses: &draft.courses, codes: &draft.codes, course, kind: cell.kind, year_credits, placement };
        prerequisites::parse(cell.text, cell.purpose, &context)
    };
    let printed = parse(draft);
    if !draft.choices.add_missing || printed.missing.is_empty() {
        return printed;
    }
    for code in printed.missing {
        let added = draft.course(&Label { id: code, name: String::new() });
        draft.note(cell.row, added, Topic::Assumption, "has no row of its own, and was added as a course.");
    }
    parse(draft)
}

/// Notes what the rules leave out, keeps the text with the course, and returns that text.
fn report(course: usize, cell: &RuleCell, printed: &Printed, draft: &mut Draft) -> String {
    let text = if cell.purpose == Purpose::Unrelated { &cell.text[printed.extent.clone()] } else { cell.text };
    let text = cell::one_line(text).replace("''", "\"");
    if !printed.missing.is_empty() {
        let codes = some_of(&printed.missing);
        let fault = format!("needs {codes}, which no row lists; that was kept as a note, and is not checked.");
        draft.note(cell.row, course, Topic::Damage, fault);
    }
    let grade = printed.has_grades.then(|| "a minimum grade".into());
    let unchecked = list_in_words(printed.free_text.iter().map(|text| quote(text)).chain(grade), "and");
    if !unchecked.is_empty() {
        let verb = if cell.purpose == Purpose::Excludes { "also excludes" } else { "asks for" };
        draft.note(cell.row, course, Topic::Unchecked, format!("{verb} {unchecked}."));
    }
    if printed.is_doubtful {
        let doubt = format!(
            "has {}, which can be read in more than one way; the reading that asks less was taken.",
            quote(&text)
        );
        draft.note(cell.row, course, Topic::Assumption, doubt);
    }
    if printed.allows_placement {
        draft.assumed.has_placement_tests = true;
        let taken = if draft.choices.placement_tests {
            "that course is not required"
        } else {
            "the course was made the only way in, unless you choose to let placement tests count"
        };
        draft.note(
            cell.row,
            course,
            Topic::Assumption,
            format!("allows a placement test in place of a course; {taken}."),
        );
    }
    if printed.has_standing && draft.assumed.year_credits.is_none() {
        let credits = draft.year_credits();
        draft.assumed.year_credits = Some(credits);
        draft.notes.add(
            Topic::Assumption,
            format!("A year's standing was read as {credits} credits passed for each earlier year."),
        );
    }
    let label = match (cell.purpose, cell.kind) {
        (Purpose::Excludes, _) => "Excludes",
        (_, RequisiteKind::After) => "Prerequisites",
        _ => "Corequisites",
    };
    draft.annotate(course, &format!("{label} as printed: {text}"));
    text
}

/// Catalogs often exclude a course's own sequel, to mean "not afterwards". Ours hold both ways, and would close it.
pub fn drop_impossible_exclusions(draft: &mut Draft) {
    let needs = |course: &Course, other: &CourseId| {
        let rules = RequisiteKind::ALL.into_iter().filter_map(|kind| course.requisite(kind).parse().ok()?);
        rules.into_iter().any(|rule| rule.courses().contains(&&other.as_str()))
    };
    for (row, course) in std::mem::take(&mut draft.excluding) {
        let own = &draft.courses.entries[course];
        let is_linked = |id: &CourseId| {
            needs(own, id)
                || draft.courses.exactly(id.as_str()).is_some_and(|other| needs(&draft.courses.entries[other], &own.id))
        };
        let (dropped, kept): (Vec<CourseId>, Vec<CourseId>) = own.excludes.iter().cloned().partition(is_linked);
        if !dropped.is_empty() {
            let text = format!(
                "excludes {}, though one leads to the other; that exclusion was kept as a note.",
                some_of(&dropped)
            );
            draft.note(row, course, Topic::Assumption, text);
            draft.annotate(course, &format!("Also excludes {}.", list_in_words(&dropped, "and")));
            draft.course_mut(course).excludes = kept;
        }
    }
}
