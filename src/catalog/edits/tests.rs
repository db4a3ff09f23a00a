use super::{testing::random_edit, *};
use crate::{
    catalog::{Diagnostic, Level, validate},
    formats::yaml,
};

fn catalog() -> Catalog {
    yaml::parse(include_str!("../../../tests/fixtures/format-1.yaml")).unwrap()
}

fn errors(catalog: &Catalog) -> Vec<String> {
    validate(catalog).into_iter().filter(Diagnostic::is_error).map(|error| error.text).collect()
}

#[test]
fn random_edits_leave_nothing_dangling_and_no_earlier_state_changed() {
    let original = catalog();
    for seed in 0..150 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut edited = original.clone();
        for _ in 0..25 {
            random_edit(&mut edited, &mut random);
            assert_eq!(errors(&edited), [""; 0], "seed {seed}");
            assert_eq!(errors(&edited.under(&edited.scenarios[0]).0), [""; 0], "seed {seed}, under its scenario");
        }
    }
    assert_eq!(original, catalog());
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
