//! Each fault is reported once, with its place, cause and remedy, and survives a save.

use super::{HEAD, load, problems};
use crate::{
    catalog::{Credits, Diagnostic, limits, validate},
    formats::yaml::{lines_of, reread, write},
};

fn check(text: &str, is_error: bool, expected: &str) {
    let catalog = load(text);
    let found = validate(&catalog);
    assert!(matches!(&found[..], [only] if only.text.contains(expected)), "expected {expected}, got {found:#?}");
    assert_eq!(found[0].is_error(), is_error, "{expected}");
    assert_eq!(load(&write(&catalog)), catalog, "{text}");
}

#[test]
fn faults_of_a_course() {
    let cases = [
        (
            "requires: {algbra: 0.5}",
            "course CS210 requires `algbra`, which is not a known knowledge item; did you mean `algebra`?",
        ),
        ("teches: {algebra: 0.5}", "in course CS210, `teches` is not a known key; did you mean `teaches`?"),
        ("teaches: {algebra: 60}", "at 60, which is out of range: a level runs from 0 to 1 (100%); did you mean 60%?"),
        ("teaches: {algebra: -0.1}", "out of range"),
        ("teaches: {algebra: high}", "`teaches.algebra` is `high`, which is not a level"),
        ("teaches: {algebra: .nan}", "not a level"),
        ("teaches: {algebra: 1e99}", "not a level"),
        ("teaches: {algebra}", "`teaches.algebra` is empty"),
        ("teaches: [algebra]", "`teaches` is a list, but must be a map"),
        ("teaches: {algebra: 0.1, algebra: 0.2}", "`algebra` is given twice"),
        ("credits: 4", "`credits` is given twice"),
        ("name: Sets, Logic", "put quotes around that text"),
        ("offered: [sprng]", "did you mean `spring`?"),
        ("offered: [0]", "terms count from 1"),
        ("refreshes: [algebra, [x], algebra]", "`refreshes[2]` is a list"),
        ("refreshes: [{a: 1}]", "`refreshes[1]` is a map"),
        ("after: MA101 and", "a course id is missing at the end"),
        ("after: [MA101]", "write it like `A and (B or C)`"),
        ("with: MA101 AND CS1", "join ids with `and` or `or`"),
        ("excludes: [ma101]", "did you mean `MA101`?"),
        ("seats: 2.5", "not a whole number"),
    ];
    let catalog = |fields| {
        format!(
            "{HEAD}knowledge: [{{id: algebra}}]\ncourses: [{{id: MA101, credits: 1}}, {{id: CS210, credits: 3, \
             {fields}}}]"
        )
    };
    for (fields, expected) in cases {
        check(&catalog(fields), true, expected);
    }
    check(&catalog("offered: [7]"), false, "the program ends with term 6");
    check(&catalog("after: CS210"), false, "comes after itself");
}

#[test]
fn faults_of_other_entries() {
    let cases = [
        ("courses: [{id: A}]", "in course A, `credits` is missing"),
        ("courses: [{id: A, credits: \"4,5\"}]", "write it like 2 or 4.5"),
        ("courses: [{id: A, credits: -1}]", "negative"),
        ("courses: [{id: A, credits: 1000.01}]", "limit of 1,000"),
        ("courses: [{credits: 1}]", "course number 1 has no `id`"),
        ("courses: {A: {credits: 1}}", "must be a list"),
        ("knowledge: [{id: a}, b, {id: c}]", "`knowledge[2]` is `b`"),
        ("knowledge: [{id: a}, {id: a}]", "duplicate"),
        ("knowledge: [{id: this or that}]", "cannot hold"),
        ("knowledge: [{id: [a]}]", "`id` is a list"),
        ("objective: []", "did you mean `objectives`?"),
        ("decay: {model: halflife}", "did you mean `half_life`?"),
        ("decay: {model: half_life}", "lacks `terms`"),
        ("decay: {model: none, stability: 2}", "not a key of the model `none`"),
        ("decay: {: 2}", "not a key of the model"),
        ("decay: {stability: 0}", "must be above 0"),
        ("decay: {model: table, losses: [0.2, 0.1]}", "decrease from 20% to 10%"),
        ("decay: {model: table, losses: [0.2, much]}", "a loss that is `much`"),
        ("decay: {model: table, losses: []}", "empty table"),
        ("profiles: [{id: p, terms_done: 7}]", "has done 7 terms"),
        ("plans: [{id: p}]", "has no `objective`"),
        ("cohorts: [{id: c, students: [{objective: o}]}]", "not a known objective"),
        ("scenarios: [{id: s, now: {courses: [{id: A}]}}]", "scenario s has course `A`, in which `credits` is missing"),
    ];
    for (entries, expected) in cases {
        check(&format!("{HEAD}{entries}"), true, expected);
    }
}

#[test]
fn faults_of_the_program() {
    let cases = [
        ("{}", "has no terms"),
        ("{terms: 41}", "limit of 40"),
        ("{terms: six}", "`terms` is `six`"),
        ("{terms: 6, system: semster}", "`semester` or `quarter`"),
        ("{terms: 6, courses_per_term: {min: 5, max: 4}}", "a min of 5 courses per term, above its max of 4"),
        ("{terms: 6, credits_per_term: {mx: 4}}", "did you mean `max`?"),
        ("{terms: 6, term_rules: {last: {}}}", "not the number of a term"),
        ("{terms: 6, term_rules: {2: {credits_per_term: {min: 9, max: 8}}}}", "credits in term 2"),
        ("{terms: 6, groups: [{name: G}, {name: H, min_course: 1}]}", "`groups[2].min_course`"),
    ];
    for (program, expected) in cases {
        check(&format!("format: 1\nprogram: {program}"), true, expected);
    }
    check("program: {terms: 6}", true, "add `format: 1`");
    check("format: one\nprogram: {terms: 6}", true, "write `format: 1`");
}

#[test]
fn all_faults_come_at_once_with_their_lines() {
    let text =
        format!("{HEAD}courses:\n  - id: A\n    credits: many\n  - stray\n  - id: A\n    credits: 1\n    after: B\n");
    let found = validate(&load(&text));
    assert!(found.iter().all(Diagnostic::is_error));
    assert_eq!(lines_of(&text, &found), [3, 5, 7, 9]);
}

#[test]
fn a_flood_of_warnings_is_cut_short_and_hides_no_error() {
    let offered = "7,".repeat(limits::PROBLEMS + 50);
    let found = validate(&load(&format!("{HEAD}courses: [{{id: A, credits: 1, offered: [{offered}], after: B}}]")));
    assert_eq!(found.len(), limits::PROBLEMS + 1);
    assert!(found[limits::PROBLEMS - 1].text.contains("the list stops here") && found[limits::PROBLEMS].is_error());
}

#[test]
fn what_was_set_aside_can_be_mended() {
    let mut catalog = load(&format!("{HEAD}courses: [{{id: A, credit: 5}}]"));
    let unread = &mut catalog.courses.at_mut(0).unread;
    unread[0].path = vec!["credits".into()];
    let mended = reread(&catalog);
    assert_eq!((mended.courses[0].credits, problems(&mended).len()), (Credits::whole(5), 0));
}
