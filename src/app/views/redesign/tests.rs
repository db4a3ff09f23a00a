use eframe::egui::{Key, Modifiers};

use crate::{
    app::{command::View, message::Message, testing::Window},
    catalog::{Catalog, Offering},
    formats::yaml,
};

/// Only Statistics teaches what an analyst needs, and it must come in spring, after Calculus.
const CATALOG: &str = "format: 1
program: {terms: 2, seasons: [autumn, spring], courses_per_term: {min: 1, max: 1}}
knowledge: [{id: data, name: Data analysis}]
courses:
  - {id: CA, name: Calculus, credits: 5, offered: [autumn]}
  - {id: ST, name: Statistics, credits: 5, offered: [spring], after: CA, teaches: {data: 0.8}}
  - {id: PO, name: Poetry, credits: 5, offered: [spring]}
objectives: [{id: analyst, name: Analyst, requires: {data: 0.6}}]
";

fn open(text: &str, tab: &str) -> (Window, Catalog) {
    let mut window = Window::with_yaml(text);
    window.show(View::Redesign);
    window.click(tab);
    (window, yaml::parse(text).unwrap())
}

fn without_scenarios(window: &Window) -> Catalog {
    Catalog { scenarios: Default::default(), ..window.document().base().clone() }
}

#[test]
fn retiring_an_essential_course_in_a_scenario_loses_the_objective_and_leaves_the_base() {
    let (mut window, original) = open(CATALOG, "Scenarios");
    window.click("New scenario");
    window.click("Offering board");
    window.click("Statistics, Spring");
    window.click("Retire the course");
    window.expect("none gained, 1 lost");
    window.expect("0 of 1 reachable");
    window.click("Comparison");
    window.expect(" is retired.");
    assert!(
        window.texts().iter().any(|text| text.contains("Data analysis") && text.contains("Statistics")),
        "{:?}",
        window.texts()
    );
    window.click("Export as a proposal…");
    window.choose_file("proposal.html");
    assert!(std::fs::read_to_string(window.path("proposal.html")).unwrap().contains("Statistics is retired."));
    assert_eq!(without_scenarios(&window), original);
    window.click("Back to the current catalog");
    window.expect("1 of 1 reachable");
}

#[test]
fn a_drag_starts_a_scenario_that_can_be_exported_duplicated_discarded_and_adopted() {
    let (mut window, original) = open(CATALOG, "Offering board");
    window.drag("Poetry, Spring", "Calculus, Autumn");
    assert_eq!(window.document().undo_label(), Some("Offer Poetry in Autumn"));
    let autumn = Some(vec![Offering::Season("autumn".into())]);
    assert_eq!((&window.catalog().courses[2].offered, without_scenarios(&window)), (&autumn, original));
    window.click("Scenarios");
    window.expect(" moves from Year 1 spring to Year 1 autumn.");
    window.click("Export…");
    window.choose_file("own.yaml");
    let exported = yaml::parse(&std::fs::read_to_string(window.path("own.yaml")).unwrap()).unwrap();
    assert!(exported.scenarios.is_empty() && exported.courses[2].offered == autumn);
    window.click("Duplicate");
    assert_eq!(window.document().base().scenarios.len(), 2);
    window.click("Discard");
    window.click("Adopt");
    let base = window.document().base();
    assert!(base.scenarios.is_empty() && base.courses[2].offered == autumn);
}

#[test]
fn a_conflict_is_named_until_it_is_accepted() {
    let scenario = "scenarios: [{id: s, was: {courses: [{id: PO, name: Poetry, credits: 4, offered: [spring]}]},
        now: {courses: [{id: PO, name: Poetry, credits: 3, offered: [spring]}]}}]";
    let (mut window, _) = open(&format!("{CATALOG}{scenario}"), "Scenarios");
    window.expect("both changed its credits");
    window.click("Accept");
    assert!(!window.sees("both changed") && window.sees("from 5 to 3"));
}

#[test]
fn a_proposal_keeps_to_the_allowed_changes_and_becomes_a_scenario() {
    let (mut window, original) = open(&CATALOG.replace("data: 0.6", "data: 0.9"), "Propose");
    window.click("Add a course");
    window.pick("Lock an entry", "Statistics");
    window.click("Propose a redesign");
    window.expect("the allowed changes are not enough");
    window.click("Unlock Statistics");
    window.click("Propose a redesign");
    window.expect("Proven cheapest");
    window.click("Keep Proposal 1 as a scenario");
    window.expect("1 gained, none lost");
    assert_eq!(without_scenarios(&window), original);
}

#[test]
fn a_retirement_is_offered_until_the_catalog_changes() {
    let (mut window, _) = open(CATALOG, "Propose");
    window.click("What can go");
    window.click("Find what can be retired");
    window.expect("1 course can go");
    window.click("Keep as a scenario");
    window.expect("1 change: none gained, none lost.");
    window.send(Message::SwitchScenario(None));
    window.click("Scenarios");
    window.click("Adopt");
    window.click("Propose");
    window.click("What can go");
    window.expect("The catalog has changed since the last search");
}

#[test]
fn demand_follows_head_counts_and_seats() {
    let (mut window, _) = open(CATALOG, "Demand");
    window.click("New cohort");
    window.expect("10 must take it in this term");
    window.fill("Students: Analyst, Newcomer", "30");
    window.press(Modifiers::NONE, Key::Enter);
    window.fill("Seats in Statistics", "25");
    window.settle();
    window.expect("5 over its seats");
}

#[test]
fn demand_runs_on_until_late_students_have_finished() {
    let late = "profiles: [{id: late, enters: 2, terms: 3, courses_per_term: {max: 1}}]
cohorts: [{id: intake, students: [{objective: analyst, profile: late, count: 7}]}]";
    let (window, _) = open(&format!("{CATALOG}{late}"), "Demand");
    window.expect("Statistics, Year 2 spring\n7 must take it in this term");
}

#[test]
fn the_board_keeps_to_the_years_of_a_course() {
    let text = CATALOG.replace("terms: 2", "terms: 4").replace("Poetry,", "Poetry, years: even,");
    let (mut window, _) = open(&text, "Offering board");
    window.click("By term");
    assert!(!window.sees("Poetry, Year 1 spring"));
    window.drag("Poetry, Year 2 spring", "Calculus, Year 1 autumn");
    window.expect("Poetry runs in alternate years");
    assert!(window.document().undo_label().is_none());
    window.click("Years, All");
    window.expect("Poetry, Year 1 spring");
}

#[test]
fn a_partners_courses_are_merged_by_the_confirmed_matches() {
    let (mut window, _) = open(CATALOG, "Pool with a partner…");
    let partner = "format: 1\nname: Harbour Institute\nprogram: {terms: 2, seasons: [autumn, spring]}
knowledge: [{id: x, name: Analysis of data}]\ncourses: [{id: D1, credits: 5, teaches: {x: 0.3}}]";
    std::fs::write(window.path("partner.yaml"), partner).unwrap();
    window.click("Open a partner's catalog…");
    window.choose_file("partner.yaml");
    window.click("Confirm that Analysis of data is Data analysis");
    window.expect("typically teach 30%");
    window.click("Merge 1 course as a scenario");
    assert!(window.catalog().courses.get("HI-D1").unwrap().teaches.contains_key("data"));
    assert_eq!(window.document().base().courses.len(), 3);
}
