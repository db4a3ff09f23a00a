//! The palette, scenarios, and idle and narrow windows.

use eframe::egui::{Event, Key, Modifiers, Role, vec2};

use crate::{
    app::{
        command::{Editor, View},
        testing::{NodeT, Queryable, Window},
    },
    catalog::{Entry, Scenario},
};

fn find(window: &mut Window, typed: &str) {
    window.press(Modifiers::COMMAND, Key::K);
    window.event(Event::Text(typed.into()));
    window.press(Modifiers::NONE, Key::Enter);
}

#[test]
fn the_palette_finds_commands_and_entries() {
    let mut window = Window::starter();
    find(&mut window, "light th");
    assert!(!window.ctx.global_style().visuals.dark_mode);

    let course = window.catalog().courses[3].id.to_string();
    find(&mut window, &course);
    assert_eq!(window.app().views.current, View::Editor(Editor::Courses));
    let plan = window.catalog().plans[0].label().to_owned();
    find(&mut window, &plan);
    window.expect("This plan reaches the objective");
}

#[test]
fn a_scenario_is_marked_and_takes_the_edits_of_any_view() {
    let mut window = Window::starter();
    let before = window.catalog().plans.clone();
    let trial = Scenario { id: "trial".into(), name: "Trial".into(), ..Scenario::default() };
    window.app().cx.edit_base("Add a scenario", |catalog| catalog.scenarios.push(trial));
    window.show(View::Plan);
    window.pick("Scenario", "trial");
    window.expect("Edits change only this scenario.");
    window.click("Plan actions");
    window.click("Duplicate");
    assert_eq!(window.catalog().plans.len(), before.len() + 1);

    window.click("Back to the current catalog");
    assert_eq!(window.catalog().plans, before);
}

#[test]
fn an_idle_window_asks_for_no_frames() {
    let mut window = Window::starter();
    for view in View::ALL {
        window.show(view);
        assert!(window.run_ok().is_some(), "{view:?}: {:?}", window.ctx.repaint_causes());
    }
}

#[test]
fn the_plan_toolbar_fits_a_small_window_at_150_percent() {
    let mut window = Window::starter();
    window.set_size(vec2(1280.0, 720.0) / 1.5);
    window.show(View::Plan);
    let buttons = window.query_all_by_role(Role::Button).filter(|node| (45.0..80.0).contains(&node.rect().center().y));
    let mut spans: Vec<_> = buttons.map(|node| (node.rect().x_range(), node.accesskit_node().label())).collect();
    spans.sort_by(|a, b| a.0.min.total_cmp(&b.0.min));
    assert!(spans.len() >= 7 && spans.windows(2).all(|pair| pair[0].0.max <= pair[1].0.min), "{spans:?}");
}

#[test]
fn twelve_terms_fit_a_small_window_beside_the_inspector() {
    let mut window = Window::with_yaml(
        "format: 1
program: {terms: 12}
courses: [{id: A, name: Thesis, credits: 5}]
objectives: [{id: degree, required: [A]}]
plans: [{id: route, objective: degree, terms: [[], [], [], [], [], [], [], [], [], [], [], [A]]}]",
    );
    window.set_size(vec2(1024.0, 640.0));
    window.show(View::Plan);
    window.click("Thesis, in Term 12");
    let card = window.control("Thesis, in Term 12").rect();
    assert!(card.right() < window.control("This plan reaches the objective").rect().left() && card.bottom() < 640.0);

    window.click("Hide the inspector");
    assert!(!window.sees("Degree checklist"));
    window.expect("This plan reaches the objective");
    window.click("Show the details");
    window.expect("Degree checklist");
}
