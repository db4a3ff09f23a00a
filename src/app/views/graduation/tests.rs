use eframe::egui::{Key, Modifiers};

use crate::app::{command::View, testing::Window};

fn graduation(pass_rate: &str) -> Window {
    let mut window = Window::with_yaml(&format!(
        "format: 2
program: {{terms: 2, seasons: [autumn, spring], required: [A, B]}}
knowledge: [{{id: algebra}}]
courses: [{{id: A, name: Calculus, credits: 5, offered: [autumn], {pass_rate}}}, {{id: B, credits: 5}}]
objectives: [{{id: degree}}]
plans: [{{id: route, objective: degree, terms: [[A], [B]]}}]"
    ));
    window.show(View::Plan);
    window.click("Graduation");
    window.settle();
    window
}

#[test]
fn the_tab_shows_who_graduates_and_what_would_help() {
    let window = graduation("pass_rate: 0.7");
    window.expect("finish on time, and 97.");
    window.expect("Offer Calculus in spring too");
    window.expect("terms of delay over all students");
    window.expect("Failures are taken as independent");
}

#[test]
fn a_changed_assumption_runs_it_again() {
    let mut window = graduation("pass_rate: 0.7");
    window.click("10000 students, 3 attempts, 4 extra terms, no drop-out");
    window.fill("Drop-out after term 1", "100");
    window.press(Modifiers::NONE, Key::Enter);
    window.settle();
    window.expect("0.0% finish on time, and 0.0% graduate.");
}

#[test]
fn without_pass_rates_it_says_how_to_add_them() {
    graduation("").expect("give the courses that are sometimes failed a pass rate");
}
