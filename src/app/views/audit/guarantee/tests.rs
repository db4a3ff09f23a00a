use crate::app::{command::Command, testing::Window};

/// A student can take Poetry for the elective, and so learn no statistics.
const CATALOG: &str = "
format: 1
program:
  terms: 2
  groups: [{name: Elective, courses: [D, T, P], min_courses: 1}]
decay: {model: none}
knowledge: [{id: stats, name: Statistics}]
courses:
  - {id: D, name: Data, credits: 5, teaches: {stats: 0.6}}
  - {id: T, name: Trials, credits: 5, teaches: {stats: 0.3}}
  - {id: P, name: Poetry, credits: 5}
objectives:
  - {id: analyst, name: Analyst, requires: {stats: 0.5}}
  - {id: oracle, name: Oracle, requires: {stats: 1}}
";

fn guarantees() -> Window {
    let mut window = Window::with_yaml(CATALOG);
    window.click("Every student will");
    window.settle();
    window
}

#[test]
fn a_gap_has_its_bar_and_its_reason_and_one_click_makes_a_track() {
    let mut window = guarantees();
    let before = window.catalog().clone();
    window.expect("0 of 2 objectives guaranteed");
    window.expect("Statistics: at least 0%, at most 90%; 50% needed");
    window.expect(" in place of ");

    window.click("Make it a track");
    window.expect("Analyst for Newcomer: Guaranteed");
    window.expect("Statistics: at least 60%, at most 90%; 50% needed");
    window.run(Command::Undo);
    assert_eq!(window.catalog(), &before);
    window.expect("Analyst for Newcomer: Not guaranteed");
}

#[test]
fn the_counterexample_opens_in_the_grid_without_changing_the_catalog() {
    let mut window = guarantees();
    window.click("Open the weakest plan");
    window.expect("Poetry, in Term");
    assert!(!window.sees("Data, in Term"));
    assert_eq!(window.document().undo_label(), None);
}

#[test]
fn an_objective_that_nobody_reaches_leads_to_its_reasons() {
    let mut window = guarantees();
    window.click("Oracle for Newcomer: Not guaranteed");
    window.click("See the reason and the fixes");
    window.expect("Oracle for Newcomer: Unreachable");
}

#[test]
fn a_guarantee_from_before_an_edit_is_never_shown_as_current() {
    let mut window = guarantees();
    window.click("Make it a track");
    window.app().cx.edit("Teach less", |catalog| catalog.courses.at_mut(0).teaches.clear());
    window.step();
    window.step();
    assert!(!window.texts().iter().any(|text| text == "Analyst for Newcomer: Guaranteed"));
}
