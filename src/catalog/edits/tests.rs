use rand::{SeedableRng, rngs::Xoshiro256PlusPlus};

use super::{testing::random_edit, *};
use crate::{
    catalog::{CourseFinder, Diagnostic, Level, validate},
    formats::yaml,
};

fn catalog() -> Catalog {
    yaml::parse(include_str!("../../../tests/fixtures/format-1.yaml")).unwrap()
}

fn newer_catalog() -> Catalog {
    yaml::parse(include_str!("../../../tests/fixtures/format-2.yaml")).unwrap()
}

fn errors(catalog: &Catalog) -> Vec<String> {
    validate(catalog).into_iter().filter(Diagnostic::is_error).map(|error| error.text).collect()
}

#[test]
fn random_edits_leave_nothing_dangling_and_no_earlier_state_changed() {
    let originals = [catalog(), newer_catalog()];
    for seed in 0..150 {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut edited = originals[seed as usize % 2].clone();
        for _ in 0..25 {
            random_edit(&mut edited, &mut random);
            assert_eq!(errors(&edited), [""; 0], "seed {seed}");
            assert_eq!(errors(&edited.under(&edited.scenarios[0]).0), [""; 0], "seed {seed}, under its scenario");
        }
    }
    assert_eq!(originals, [catalog(), newer_catalog()]);
}

#[test]
fn a_rename_reaches_expressions_groups_plans_and_scenarios() {
    let mut catalog = catalog();
    rename::<Course>(&mut catalog, "6.100", "PR 1").unwrap();
    rename::<Course>(&mut catalog, "CS 210L", "LAB").unwrap();
    assert_eq!(catalog.courses.get("CS210").unwrap().after.as_str(), "MA101 and (PR 1 or HU101)");
    let text = yaml::write(&catalog);
    assert!(!text.contains("6.100") && !text.contains("210L"), "{text}");
    assert!(rename::<Course>(&mut catalog, "LAB", "MA101").unwrap_err().contains("another course"));
    assert!(rename::<Course>(&mut catalog, "LAB", "this or that").is_err());
    assert!(rename::<Knowledge>(&mut catalog, "coding", "ethics").is_err(), "the scenario has that id");
}

#[test]
fn uses_name_each_field() {
    let found = uses::<Course>(&catalog(), ["HU101"]);
    let found: Vec<_> = found.iter().map(|found| (found.label.as_str(), found.field)).collect();
    let expected = [
        ("The program", "groups"),
        ("Machine Learning", "after"),
        ("Machine Learning", "excludes"),
        ("First draft", "avoid"),
    ];
    assert_eq!(found, expected);
}

#[test]
fn deleting_shortens_expressions_and_takes_plans_along() {
    let mut catalog = catalog();
    delete::<Course>(&mut catalog, &[0, 1]);
    assert_eq!(catalog.courses.get("CS210").unwrap().after.as_str(), "6.100");
    delete::<Profile>(&mut catalog, &[0]);
    assert!(catalog.plans.is_empty() && catalog.cohorts[0].students.is_empty());
}

#[test]
fn deleting_one_of_two_twins_keeps_the_references() {
    let mut twins = catalog();
    twins.courses.insert(1, twins.courses[0].clone());
    delete::<Course>(&mut twins, &[1]);
    assert_eq!(twins, catalog());
}

#[test]
fn merging_keeps_the_higher_level() {
    let mut catalog = catalog();
    catalog.courses.at_mut(0).teaches.insert("coding".into(), Level::from_percent(20));
    merge_knowledge(&mut catalog, &"algebra".into(), &"coding".into());
    assert_eq!(Vec::from_iter(&catalog.courses[0].teaches), [(&"coding".into(), &Level::from_percent(75))]);
    assert_eq!(catalog.knowledge[0].area, "Mathematics");
}

#[test]
fn new_ids_are_free_and_valid() {
    let id = |name| fresh_id::<Knowledge>(&catalog(), name).to_string();
    assert_eq!([id("Search and sort (basics)"), id("Algebra"), id("or")], ["search-sort-basics", "algebra-2", "new"]);
}

#[test]
fn a_course_is_used_where_an_alias_a_tag_or_a_pattern_selects_it() {
    let fields = |id| {
        let found = uses::<Course>(&newer_catalog(), [id]).into_iter();
        found.map(|found| format!("{} {}", found.label, found.field)).collect::<Vec<_>>()
    };
    assert_eq!(fields("CS301"), ["designer groups", "slowly terms"]);
    let expected = ["The program required", "The program limits", "CS301 after", "CS390 passed", "part-time completed"];
    assert_eq!(fields("CS101"), expected);
}

#[test]
fn no_rename_changes_what_a_rule_selects() {
    let selected = |catalog: &Catalog| {
        let finder = CourseFinder::new(&catalog.courses);
        catalog.selections().into_iter().map(|selection| finder.select_or_all(selection)).collect::<Vec<_>>()
    };
    let original = newer_catalog();
    for course in original.courses.iter() {
        for new in ["CS150", "CS351", "PH9", "other"] {
            let mut renamed = original.clone();
            rename::<Course>(&mut renamed, course.id.as_str(), new).unwrap();
            assert_eq!(selected(&renamed), selected(&original), "{} to {new}", course.id);
            assert_eq!(errors(&renamed), [""; 0]);
        }
    }
    assert!(rename::<Course>(&mut newer_catalog(), "PH1", "EE101").is_err(), "that is an alias");
}

#[test]
fn a_delete_never_widens_a_rule_to_everything() {
    let mut catalog = newer_catalog();
    delete::<Course>(&mut catalog, &[0, 4, 7]);
    assert_eq!(catalog.program.groups[0].selection.courses, None, "there, that means no course");
    assert_eq!(catalog.objectives[0].limits[0].selection.courses, Some(Vec::new()));
    assert_eq!(catalog.courses.get("CS390").unwrap().passed[1].selection.courses, Some(Vec::new()));
    delete::<Objective>(&mut catalog, &[0]);
    assert!(!catalog.courses.get("CS390").unwrap().is_open_to(&"generalist".into()));
    assert_eq!(errors(&catalog), [""; 0]);
}

#[test]
fn a_change_of_seasons_keeps_each_offering_in_its_year_and_season() {
    let parse = |program: &str, offered: &str, profile: &str, plan: &str| {
        yaml::parse(&format!(
            "format: 2\nprogram: {{{program}}}\ncourses: [{{id: A, credits: 1, offered: {offered}}}]\n\
             profiles: [{{id: p, {profile}}}]\nplans: [{{id: q, objective: o, terms: {plan}}}]"
        ))
        .unwrap()
    };
    let with_summer = parse(
        "terms: 11, seasons: [autumn, spring, summer], term_rules: {4: {}}",
        "[2, 8]",
        "enters: 2, terms: 6, terms_done: 3",
        "[[], [], [], [], [A]]",
    );
    let without = parse(
        "terms: 8, seasons: [autumn, spring], term_rules: {3: {}}",
        "[2, 6]",
        "enters: 2, terms: 4, terms_done: 2",
        "[[], [], [], [A]]",
    );
    let mut catalog = with_summer.clone();
    replace_season(&mut catalog, 2, None);
    assert_eq!(catalog, without);
    add_season(&mut catalog, "summer");
    assert_eq!(catalog, with_summer);
}
