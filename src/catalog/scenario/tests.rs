use super::*;
use crate::{
    catalog::{Credits, Level},
    problem::testing::random_catalog,
};

fn edited(catalog: &Catalog, edit: impl FnOnce(&mut Catalog)) -> Catalog {
    let mut edited = catalog.clone();
    edit(&mut edited);
    edited
}

fn scenario(base: &Catalog, edit: impl FnOnce(&mut Catalog)) -> Scenario {
    let mut scenario = Scenario::default();
    scenario.record(base, &edited(base, edit));
    scenario
}

fn set_credits(credits: i64) -> impl Fn(&mut Catalog) {
    move |catalog| catalog.courses.at_mut(0).credits = Credits::whole(credits)
}

fn remove_first_course(catalog: &mut Catalog) {
    catalog.courses.retain(|course| course.id.as_str() != "C0");
}

fn texts(base: &Catalog, scenario: &Scenario) -> Vec<String> {
    base.under(scenario).1.into_iter().map(|conflict| conflict.text).collect()
}

#[test]
fn a_recorded_scenario_gives_back_the_edited_catalog() {
    for seed in 0..300 {
        let base = random_catalog(seed);
        let mut scenario = Scenario::default();
        for target in [random_catalog(seed + 1000), random_catalog(seed + 2000), base.clone()] {
            scenario.record(&base, &target);
            assert_eq!(base.under(&scenario), (target, Vec::new()), "seed {seed}");
        }
        assert_eq!(scenario, Scenario::default());
    }
}

#[test]
fn changes_to_different_fields_and_items_are_both_kept() {
    let teach = |item: &'static str| {
        move |catalog: &mut Catalog| {
            catalog.courses.at_mut(0).teaches.insert(item.into(), Level::FULL);
            catalog.program.required.push(item.into());
        }
    };
    let original = random_catalog(1);
    let scenario = scenario(&original, teach("b"));
    assert_eq!(scenario.now.courses.len(), 1);
    let base = edited(&edited(&original, teach("a")), set_credits(9));
    assert_eq!(base.under(&scenario), (edited(&base, teach("b")), Vec::new()));
}

#[test]
fn conflicts_are_named() {
    let original = random_catalog(1);
    let (changes, removes) = (scenario(&original, set_credits(8)), scenario(&original, remove_first_course));
    let (changed, removed) = (edited(&original, set_credits(9)), edited(&original, remove_first_course));
    assert_eq!(
        texts(&changed, &changes),
        ["C0: the scenario and the current catalog both changed its credits. The scenario's version is used."]
    );
    assert_eq!(changed.under(&changes).0.courses[0].credits, Credits::whole(8));
    assert!(texts(&changed, &removes)[0].contains("the scenario removes it"));
    assert!(texts(&removed, &changes)[0].contains("no longer has it"));
    assert!(texts(&removed, &removes).is_empty());
    assert!(texts(&edited(&original, set_credits(8)), &changes).is_empty());
}

#[test]
fn a_conflict_outlasts_other_edits_until_it_is_settled() {
    let original = random_catalog(1);
    let mut scenario = scenario(&original, set_credits(8));
    let base = edited(&original, set_credits(9));
    let shown = edited(&base.under(&scenario).0, |catalog| catalog.courses.at_mut(1).name = "Renamed".into());
    scenario.record(&base, &shown);
    assert_eq!(texts(&base, &scenario).len(), 1);
    scenario.settle(&base);
    assert_eq!(base.under(&scenario), (shown, Vec::new()));
}
