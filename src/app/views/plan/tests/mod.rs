mod degrees;

use eframe::egui::{Key, Modifiers};

use crate::app::{
    command::{Command, View},
    message::Message,
    testing::{Queryable, Window},
};

/// Vectors give 60% of algebra, which is 53% after one idle term and 46% after two.
const CATALOG: &str = "
format: 1
program: {terms: 4, courses_per_term: {max: 2}}
knowledge: [{id: algebra, name: Algebra}, {id: learning, name: Learning}]
courses:
  - {id: V, name: Vectors, credits: 5, teaches: {algebra: 0.6}}
  - {id: M, name: Models, credits: 5, requires: {algebra: 0.5}, teaches: {learning: 0.8}, offered: [4]}
  - {id: P, name: Poetry, credits: 5}
objectives:
  - {id: scientist, name: Scientist, requires: {learning: 0.7}}
  - {id: genius, name: Genius, requires: {learning: 0.9}}
";
const PLAN: &str = "plans: [{id: route, objective: scientist, terms: [[], [], [V], [M]]}]\n";
const FADED: &str = "Models needs Algebra at 50%. It has faded to 46% since Term 1.";
const WORKS: &str = "This plan reaches the objective";

fn plan_view(text: &str) -> Window {
    let mut window = Window::with_yaml(text);
    window.show(View::Plan);
    window
}

fn with_plan() -> Window {
    plan_view(&format!("{CATALOG}{PLAN}"))
}

fn terms(window: &Window) -> Vec<String> {
    let joined = |courses: &Vec<_>| courses.iter().map(ToString::to_string).collect::<String>();
    window.catalog().plans[0].terms.iter().map(joined).collect()
}

fn choose_method(window: &mut Window, method: &str) {
    window.click("Search settings");
    window.click(method);
    window.press(Modifiers::NONE, Key::Escape);
}

#[test]
fn a_found_plan_is_shown_saved_and_undone_in_one_step() {
    let mut window = plan_view(CATALOG);
    window.click("Find a plan");
    window.expect(WORKS);
    window.expect("Models, in Term 4");
    window.press(Modifiers::COMMAND, Key::S);
    window.choose_file("found.yaml");
    let saved = std::fs::read_to_string(window.path("found.yaml")).unwrap();
    assert_eq!(crate::formats::yaml::parse(&saved).unwrap().plans, window.catalog().plans);
    assert_eq!(window.catalog().plans[0].name, "Scientist plan 1");

    window.press(Modifiers::COMMAND, Key::Z);
    assert!(window.catalog().plans.is_empty() && !window.sees("Models, in Term 4"));
    window.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    window.expect("Models, in Term 4");
}

#[test]
fn a_drag_breaks_a_prerequisite_and_another_mends_it() {
    let mut window = with_plan();
    window.drag("Vectors, in Term 3", "Term 1");
    window.expect(FADED);
    window.expect("Needs Algebra at 50%, has 46%");
    assert!(!window.sees("Prerequisite risk"));
    window.control("Scores for research").click_accesskit();
    window.settle();
    assert!(window.sees("Prerequisite risk") && !window.sees("Prerequisite risk: 0%"));
    window.click(FADED);
    window.expect("Feeds it");

    window.drag("Vectors, in Term 1", "Term 2");
    window.expect(WORKS);
    window.run(Command::Undo);
    assert_eq!(terms(&window), ["V", "", "", "M"]);
}

#[test]
fn during_a_drag_each_term_says_whether_the_course_fits() {
    let mut window = with_plan();
    window.hold_over("Vectors, in Term 3", "Term 1");
    assert_eq!(window.query_all_by_label("Fits here").count(), 2);
    assert_eq!(window.query_all_by_label("Breaks Models").count(), 2);
    window.press(Modifiers::NONE, Key::Escape);
    window.button(window.control("Term 1").rect().center(), false);
    window.frames();
    assert_eq!(terms(&window), ["", "", "V", "M"]);
}

#[test]
fn courses_go_in_and_out_by_drag_keyboard_and_menu() {
    let mut window = with_plan();
    window.drag("Poetry, in the course list", "Term 1");
    window.click("Poetry, in Term 1");
    window.press(Modifiers::SHIFT, Key::ArrowRight);
    window.press(Modifiers::SHIFT, Key::ArrowRight);
    assert_eq!(terms(&window), ["", "", "VP", "M"]);
    window.press(Modifiers::NONE, Key::Delete);
    assert_eq!(terms(&window), ["", "", "V", "M"]);

    window.control("Poetry, in the course list").click_secondary();
    window.frames();
    window.click("Add to");
    window.click("Put in Term 2");
    assert_eq!(terms(&window), ["", "P", "V", "M"]);
    window.drag("Poetry, in Term 2", "Vectors, in the course list");
    assert_eq!(terms(&window), ["", "", "V", "M"]);
}

#[test]
fn solving_an_edited_plan_changes_little_and_holds_its_pins() {
    let mut window = with_plan();
    window.drag("Poetry, in the course list", "Term 1");
    window.drag("Vectors, in Term 3", "Term 1");
    window.click("Find a plan");
    window.expect("Mended with 1 change:");
    window.expect("Vectors moves to Term");
    assert_eq!(terms(&window)[0], "P");

    window.run(Command::Undo);
    window.click("Vectors, in Term 1");
    window.click("Pin");
    window.click("Find a plan");
    window.expect("No plan reaches the objective with these pins");
    assert_eq!(terms(&window), ["PV", "", "", "M"]);
}

#[test]
fn an_unreachable_objective_shows_the_closest_plan_without_saving_it() {
    let mut window = plan_view(CATALOG);
    window.pick("Objective", "genius");
    window.click("Find a plan");
    window.expect("proven the closest");
    window.expect("80% / 90%");
    assert!(window.catalog().plans.is_empty());
    window.click("Keep this plan");
    assert_eq!(window.catalog().plans[0].name, "Closest plan");
}

#[test]
fn backtracking_reports_its_nodes() {
    let mut window = plan_view(CATALOG);
    choose_method(&mut window, "Backtracking with decay");
    window.click("Find a plan");
    window.expect(WORKS);
    window.expect("nodes visited");
}

/// The genetic method cannot prove an objective unreachable, so it runs until it is stopped.
fn endless_search() -> Window {
    let mut window = plan_view(CATALOG);
    window.pick("Objective", "genius");
    window.state_mut().as_mut().unwrap().views.plan.session.settings.options.genetic.generations = usize::MAX;
    choose_method(&mut window, "Genetic algorithm");
    window.control("Find a plan").click();
    window.wait_until("the search shows its progress", |window| window.sees("Cancel: Finding a plan"));
    window
}

#[test]
fn cancel_stops_the_search_and_leaves_its_best_plan() {
    let mut window = endless_search();
    window.expect("Convergence");
    window.click("Cancel: Finding a plan");
    window.expect("The search was cancelled");
    window.expect("Keep this plan");
    assert!(window.catalog().plans.is_empty());
}

#[test]
fn an_edit_stops_the_search_whose_answer_it_would_make_stale() {
    let mut window = endless_search();
    window.app().cx.edit("Retire Poetry", |catalog| catalog.courses.retain(|course| course.name != "Poetry"));
    window.frames();
    window.settle();
    window.expect("the search for a plan was stopped");
    assert!(!window.sees("Keep this plan"));
}

#[test]
fn a_point_of_the_pareto_front_loads_its_plan() {
    let mut window = plan_view(&CATALOG.replace("teaches: {algebra: 0.6}", "teaches: {algebra: 0.4}"));
    window.state_mut().as_mut().unwrap().views.plan.session.settings.options.genetic.generations = 20;
    window.click("Trade-offs");
    window.click("Find the trade-offs");
    window.click("0.0% short, 20.00% risk");
    window.expect("Needs Algebra at 50%, has 40%");
}

#[test]
fn a_saved_plan_with_unknown_ids_is_shown_and_mended() {
    let mut window =
        Window::with_yaml(&format!("{CATALOG}{}", PLAN.replace("[V]", "[V, X]").replace("scientist", "gone")));
    window.send(Message::GoTo(crate::app::message::Place {
        entry: crate::catalog::EntryRef::Plan("route".into()),
        field: String::new(),
    }));
    window.click("Mend the saved plan");
    assert!(window.document().diagnostics().is_empty());
    window.expect(WORKS);
}

#[test]
fn a_free_course_is_marked_and_can_be_swapped() {
    let electives = "  - {id: P, name: Poetry, credits: 5}\n  - {id: D, name: Drama, credits: 5}";
    let catalog = CATALOG.replace("  - {id: P, name: Poetry, credits: 5}", electives);
    let mut window = plan_view(&format!("{catalog}{}", PLAN.replace("[[],", "[[P],")));
    window.expect("Free to swap:\u{a0}1");
    window.click("Poetry, in Term 1");
    window.pick("Swap for a course that keeps the plan valid", "drama");
    assert_eq!(terms(&window), ["D", "", "V", "M"]);
    window.expect(WORKS);
}
