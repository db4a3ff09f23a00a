//! Plans under the rules of a handbook.

use eframe::egui::{Key, Modifiers, vec2};

use super::{WORKS, choose_method, plan_view, terms, with_plan};
use crate::app::{message::Message, testing::Window};

const DEGREE: &str = "
format: 2
program:
  terms: 4
  seasons: [autumn, spring]
  credits_per_term: {max: 20}
  required: [T]
  groups: [{name: Arts, courses: [P, D], min_courses: 1}]
courses:
  - {id: T, name: Thesis, credits: 20, lasts: 2, passed: [{min_credits: 5}]}
  - {id: P, name: Poetry, credits: 5, aliases: [Q], offered: [spring], note: Bring a pen.}
  - {id: D, name: Drama, credits: 5}
  - {id: F, name: Elective, credits: 5, repeat: 3, placeholder: true}
objectives: [{id: degree, name: Degree}]
profiles: [{id: usual, name: Usual}, {id: late, name: Late, terms: 12, enters: 2}]
";

fn planned(rest: &str) -> Window {
    plan_view(&format!("{DEGREE}plans: [{{id: route, objective: degree, {rest}}}]"))
}

#[test]
fn the_checklist_says_what_is_missing_and_what_counts() {
    let mut window = planned("terms: [[], [Q]]");
    window.expect("Degree checklist: 1 of 2 met");
    window.expect("0 of 1 course; missing Thesis");
    window.click("Arts: met");
    window.click("Poetry");
    window.expect("Not checked: Bring a pen.");
    assert!(!with_plan().sees("Degree checklist"));
}

#[test]
fn a_plan_that_works_names_the_notes_that_it_relies_on() {
    let window = planned("terms: [[], [P], [T]]");
    window.expect(WORKS);
    window.expect("The plan relies on an unchecked note");
}

#[test]
fn a_long_course_is_one_card_that_bears_load_in_each_term() {
    let mut window = planned("terms: [[], [P], [T]]");
    let card = "Thesis, in Year 2 autumn to Year 2 spring";
    assert!(window.control(card).rect().right() > window.control("Year 2 spring").rect().center().x);
    assert_eq!(window.texts().iter().filter(|text| *text == "10 / ≤20 credits, 1 course").count(), 2);
    window.drag(card, "Year 2 spring");
    window.expect("Lasts 2 terms, so it would end too late");
    window.drag("Thesis, in Year 2 spring", "Year 1 autumn");
    window.expect("Needs 5 credits passed");
}

#[test]
fn each_take_of_a_placeholder_is_moved_pinned_swapped_and_removed_by_itself() {
    let mut window = planned("terms: [[], [P], [T]]");
    for _ in 0..4 {
        window.drag("Elective, in the course list", "Year 1 autumn");
    }
    assert_eq!(window.texts().iter().filter(|text| *text == "May be taken only 3 times").count(), 1);
    window.click("Elective (4), in Year 1 autumn");
    window.press(Modifiers::NONE, Key::Delete);
    window.click("Elective (2), in Year 1 autumn");
    window.press(Modifiers::NONE, Key::P);
    window.press(Modifiers::SHIFT, Key::ArrowRight);
    assert_eq!(terms(&window), ["FF", "PF", "T"]);
    assert_eq!(window.catalog().plans[0].pinned_takes, [vec![], vec!["F".into()]]);

    window.click("Elective, in Year 1 autumn");
    window.pick("Swap for a course that keeps the plan valid", "drama");
    assert_eq!(terms(&window), ["FD", "PF", "T"]);
    window.expect(WORKS);
}

#[test]
fn the_search_keeps_a_pinned_take_and_may_drop_the_others() {
    let mut window = planned("terms: [[F], [P], [T, F, F, D], [F]], pinned_takes: [[], [], [F, F]]");
    window.click("Find a plan");
    window.expect(WORKS);
    assert_eq!(terms(&window)[2].matches('F').count(), 2);
    assert_eq!(terms(&window).concat().matches('F').count(), 3);
}

#[test]
fn a_course_named_by_an_alias_moves_with_its_pin() {
    let mut window = planned("terms: [[], [Q], [T]], pinned: [Q]");
    window.drag("Poetry, in Year 1 spring", "Year 2 spring");
    assert_eq!(terms(&window), ["", "", "T", "P"]);
    window.click("Poetry, in Year 2 spring");
    window.click("Unpin");
    assert!(window.catalog().plans[0].pinned.is_empty());
}

#[test]
fn a_profile_has_its_own_terms_and_all_are_in_view() {
    let mut window = planned("profile: late, terms: [[P], [], [], [], [], [], [], [], [], [], [T]]");
    window.expect("Poetry, in Year 1 spring");
    window.expect(WORKS);
    let is_in_view = |window: &Window, term| window.control(term).rect().right() < window.control(WORKS).rect().left();
    assert!(is_in_view(&window, "Year 6 autumn"));
    window.click("Show the course list");
    window.expect("Drama, in the course list");
    window.set_size(vec2(1024.0, 640.0));
    window.click("Poetry, in Year 1 spring");
    assert!(is_in_view(&window, "Year 3 autumn") && is_in_view(&window, "Year 6 autumn"));
    assert!(window.control("Thesis, in Year 6 spring to Year 6 autumn").rect().bottom() < 640.0);

    let mut window = plan_view(&DEGREE.replace("terms: 4", "terms: 8"));
    window.set_size(vec2(1024.0, 640.0));
    window.frames();
    window.click("Find a plan");
    assert!(is_in_view(&window, "Year 4 spring"));
}

#[test]
fn a_long_course_goes_on_in_the_next_row_of_terms() {
    let mut window = planned("profile: late, terms: [[P], [], [], [], [], [T]]");
    let rest = "Thesis, in Year 3 autumn to Year 4 spring, continued";
    assert!(window.control("Year 4 spring").rect().contains_rect(window.control(rest).rect()));
    window.drag(rest, "Year 5 spring");
    assert_eq!(terms(&window)[8], "T");
}

#[test]
fn the_plan_follows_an_edit_that_removes_its_courses() {
    let mut window = planned("terms: [[F], [P], [T]]");
    window.click("Elective, in Year 1 autumn");
    window.edit(|catalog| catalog.courses.retain(|course| course.id.as_str() != "F"));
    assert!(!window.sees("Elective"));
    window.edit(|catalog| catalog.courses.at_mut(1).offered = Some(Vec::new()));
    window.expect("This plan has 1 problem");
}

#[test]
fn a_method_of_the_paper_names_the_rule_that_it_refuses() {
    let mut window = plan_view(DEGREE);
    choose_method(&mut window, "Backtracking");
    window.click("Find a plan");
    window.expect("The paper's methods cannot handle courses that last several terms");
}

#[test]
fn continuing_explains_a_running_course_and_fails_takes_one_by_one() {
    let mut window = planned("terms: [[F, F], [P, F], [T]]");
    window.send(Message::ContinuePlan("route".into()));
    window.settle();
    window.pick("Last term taken", "term 3");
    window.expect("Thesis is still running after Year 2 autumn");
    window.click("Create the profile");
    assert_eq!(window.catalog().profiles.len(), 2);

    window.click("Continue after Year 1 spring");
    window.click("Elective");
    window.click("Create the profile");
    let student = &window.catalog().profiles[2];
    assert_eq!((student.terms_done, student.completed.clone()), (2, ["F", "P", "F"].map(Into::into).to_vec()));
}
