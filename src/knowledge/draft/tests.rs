use std::time::Duration;

use super::*;
use crate::{
    catalog::{Course, validate},
    formats::yaml,
    knowledge::estimates,
    problem::testing::{first_case, is_reachable, random_catalog, rounds},
};

fn catalog(courses: &[&str], rest: &str) -> Catalog {
    let courses: String = courses.iter().map(|fields| format!("\n  - {{credits: 1, id: {fields}}}")).collect();
    let head = "format: 1\nprogram: {terms: 8}\ndecay: {model: half_life, terms: 4}";
    yaml::parse(&format!("{head}\ncourses:{courses}\n{rest}")).unwrap()
}

fn drafted(catalog: &Catalog) -> Draft {
    draft(catalog, &Options::default(), &Monitor::default())
}

fn course<'a>(draft: &'a Draft, id: &str) -> &'a Course {
    draft.catalog.courses.get(id).unwrap()
}

fn ids<'a>(items: impl IntoIterator<Item = &'a KnowledgeId>) -> Vec<&'a str> {
    items.into_iter().map(KnowledgeId::as_str).collect()
}

fn reachable(catalog: &Catalog) -> bool {
    is_reachable(&Problem::compile(catalog, &first_case(catalog)).unwrap())
}

#[test]
fn a_chain_needs_the_course_before_and_keeps_its_foundations_in_use() {
    let draft = drafted(&catalog(&["A, name: Algebra", "B, after: A", "C, after: B", "D, with_or_after: C"], ""));
    assert_eq!(ids(&draft.items), ["A", "B", "C"]);
    assert_eq!(draft.catalog.knowledge[0].name, "Algebra");
    assert_eq!(ids(course(&draft, "C").requires.keys()), ["B"]);
    assert_eq!(ids(&course(&draft, "C").refreshes), ["B", "A"]);
    assert!(course(&draft, "D").requires.is_empty());
    assert_eq!(ids(&course(&draft, "D").refreshes), ["C", "B", "A"]);
    assert_eq!(estimates::all(&draft.catalog).len(), 3 + 2);
}

#[test]
fn alternatives_teach_one_item_and_pass_on_only_what_they_share() {
    let draft =
        drafted(&catalog(&["A", "X", "B, after: A", "C, after: A and X", "D, after: B or C", "E, after: C or B"], ""));
    assert_eq!(ids(&draft.items), ["A", "X", "B/C"]);
    assert_eq!(draft.catalog.knowledge[2].name, "B or C");
    assert_eq!(ids(&course(&draft, "D").refreshes), ["B/C", "A"]);

    let draft = drafted(&catalog(&["A", "B", "C", "D, after: (A and B) or (A and C)"], ""));
    assert_eq!(ids(&draft.items), ["A", "B/C"]);
}

#[test]
fn a_name_that_many_courses_share_gives_way_to_the_id() {
    let draft = drafted(&catalog(&["A, name: Topics", "B, name: Topics", "C, name: Topics, after: A or B"], ""));
    assert_eq!(draft.catalog.knowledge[0].name, "A or B");
}

#[test]
fn a_second_draft_adds_only_what_is_new() {
    let mut first = drafted(&catalog(&["A", "B, after: A", "C, after: A or B"], "")).catalog;
    assert_eq!(drafted(&first).catalog, first);
    first.courses.push(Course { id: "D".into(), after: "A".into(), ..Course::default() });
    let second = drafted(&first);
    assert_eq!((second.items.len(), second.needs), (0, 1));
}

#[test]
fn a_forced_gap_lowers_the_need_and_is_shown() {
    let courses = ["A, name: Algebra, offered: [1]", "B, name: Botany, offered: [8], after: A"];
    let draft = drafted(&catalog(&courses, "objectives: [{id: o, name: Biology, required: [B]}]"));
    assert_eq!(draft.lowered, 1);
    assert_eq!(
        draft.waits[0].in_words(&draft.catalog),
        "Algebra lies unused for 6 terms before Botany, in a plan for Biology: 25% is left, and 20% is needed."
    );
}

#[test]
fn a_student_knows_what_a_completed_course_teaches() {
    let rest = "objectives: [{id: o, required: [B]}]\nprofiles: [{id: p, terms_done: 1, completed: [A]}]";
    let draft = drafted(&catalog(&["A", "B, after: A"], rest));
    assert_eq!((draft.catalog.profiles[0].mastery["A"], draft.lowered), (Level::from_percent(70), 0));
}

#[test]
fn no_draft_changes_a_verdict_even_with_no_time_to_solve() {
    let mut with_needs = 0;
    for seed in 0..rounds(150) {
        let mut original = random_catalog(seed);
        let last = original.courses[original.courses.len() - 1].id.clone();
        original.courses.get_mut(&last).unwrap().after = "C0".into();
        original.objectives.at_mut(0).required.push(last);
        let was_reachable = reachable(&original);
        for time_limit in [Duration::from_secs(60), Duration::ZERO] {
            let draft = draft(&original, &Options { time_limit, ..Options::default() }, &Monitor::default());
            assert!(!validate(&draft.catalog).iter().any(|problem| problem.is_error()), "seed {seed}");
            assert_eq!(reachable(&draft.catalog), was_reachable, "seed {seed}");
            with_needs += usize::from(was_reachable && draft.needs > 0);
        }
    }
    assert!(with_needs >= 10, "{with_needs}");
}
