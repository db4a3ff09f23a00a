//! The editors, through their controls.

use eframe::egui::{Event, Key, Modifiers, Role, vec2};
use rand::{SeedableRng, rngs::Xoshiro256PlusPlus};

use crate::{
    app::{
        command::{Command, Editor, View},
        document::{Edit, Target},
        message::Message,
        testing::{NodeT, Queryable, Window},
    },
    catalog::{Catalog, Credits, DecayModel, Level, Offering, Term, edits::testing::random_edit},
    formats::yaml,
    knowledge::{Depth, ForgettingPreset, Need, estimates},
    problem::{Problem, Schedule},
};

const SMALL: &str = "format: 1
program: {terms: 3, seasons: [autumn, spring], required: [B]}
knowledge: [{id: alg, name: Algebra}, {id: mat, name: Matrices}]
courses:
  - {id: A, name: Alpha, credits: 5, offered: [autumn], teaches: {alg: 0.6}}
  - {id: B, name: Beta, credits: 3, after: A, requires: {alg: 0.3}}
  - {id: C, name: Gamma, credits: 4, area: Arts, offered: [spring]}
objectives: [{id: o, name: Analyst, requires: {alg: 0.3}}]
plans: [{id: p, name: Usual, objective: o, terms: [[A], [B, C]]}]
";

pub(super) fn open(text: &str, editor: Editor) -> Window {
    let mut window = Window::with_yaml(text);
    window.show(View::Editor(editor));
    window
}

/// Scrolls the form until the control is in view.
pub(super) fn reach(window: &mut Window, name: &str) {
    window.control(name).scroll_to_me();
    window.run_steps(5);
}

pub(super) fn click(window: &mut Window, name: &str) {
    reach(window, name);
    window.click(name);
}

pub(super) fn pick(window: &mut Window, picker: &str, typed: &str) {
    reach(window, picker);
    window.pick(picker, typed);
}

pub(super) fn enter(window: &mut Window, name: &str, text: &str) {
    window.fill(name, text);
    window.press(Modifiers::NONE, Key::Enter);
}

pub(super) fn add(window: &mut Window, button: &str, name: &str) {
    window.click(button);
    enter(window, "Name", name);
}

/// The rows of the table, from the top.
fn rows(window: &Window) -> Vec<String> {
    let rows = window.query_all_by_role(Role::Row);
    rows.filter_map(|row| row.accesskit_node().label()).collect()
}

#[test]
fn from_new_to_a_solved_saved_and_reopened_plan() {
    let mut window = Window::new();
    window.click("New catalog");
    window.click("Add courses by hand");
    add(&mut window, "Add the first course", "Linear Algebra");
    pick(&mut window, "Add what it teaches", "Algebra");
    enter(&mut window, "Teaches: Algebra in percent", "80");
    add(&mut window, "Add course", "Machine Learning");
    pick(&mut window, "Add what it teaches", "Learning");
    pick(&mut window, "Add what it requires", "Algebra");

    window.click("Program");
    enter(&mut window, "Number of terms", "2");
    window.click("Objectives");
    add(&mut window, "Add objective", "Data scientist");
    pick(&mut window, "Add what graduates need", "Learning");
    window.click("Plan");
    window.click("Find a plan");
    window.press(Modifiers::COMMAND, Key::S);
    window.choose_file("school.yaml");

    let saved = window.catalog().clone();
    let mut window = window.restarted();
    window.press(Modifiers::COMMAND, Key::O);
    window.choose_file("school.yaml");
    assert_eq!(*window.catalog(), saved);
    let plan = &saved.plans[0];
    assert_eq!(plan.terms, [["linear-algebra".into()], ["machine-learning".into()]]);
    assert!(Problem::compile_plan(&saved, plan).unwrap().is_solved_by(&Schedule::from_ids(&saved, &plan.terms)));
}

#[test]
fn the_table_sorts_searches_and_filters() {
    let mut window = open(SMALL, Editor::Courses);
    window.click("Sort by Credits");
    assert_eq!(rows(&window), ["Alpha", "Gamma", "Beta"]);
    window.pick("Season filter", "spring");
    assert_eq!(rows(&window), ["Gamma", "Beta"]);
    window.fill("Search 3 courses", "bet");
    assert_eq!(rows(&window), ["Beta"]);
    assert!(!window.sees("Has problems"));
    window.app().cx.edit("Name an unknown course", |catalog| catalog.program.required.push("Z".into()));
    window.settle();
    window.click("Has problems");
    window.click("Show all");
    window.run(Command::Undo);
    window.click("Metrics");
    window.click("Sort by Delay");
    assert_eq!(rows(&window), ["Alpha", "Beta", "Gamma"]);
}

#[test]
fn several_courses_change_in_one_undo_step() {
    let mut window = open(SMALL, Editor::Courses);
    window.click("Select all");
    enter(&mut window, "Credits", "7,5");
    assert!(window.catalog().courses.iter().all(|course| course.credits == Credits::from_raw(750)));
    assert_eq!(window.document().undo_label(), Some("Change “Credits” of 3 courses"));
    window.click("Use this for all: Offered");
    assert_eq!(window.catalog().courses[1].offered, Some(vec![Offering::Season("autumn".into())]));
    window.run(Command::Undo);
    window.run(Command::Undo);
    assert_eq!(*window.catalog(), yaml::parse(SMALL).unwrap());
}

#[test]
fn renaming_follows_references_and_deleting_shows_them_first() {
    let mut window = open(SMALL, Editor::Courses);
    window.fill("Id", "B");
    window.expect("Another course has the id");
    enter(&mut window, "Id", "MA 101");
    assert_eq!(window.catalog().courses[1].after.as_str(), "MA 101");
    window.click("Delete…");
    window.expect("Beta comes after it");
    window.click("Delete");
    assert!(window.catalog().courses[0].after.is_empty() && window.document().diagnostics().is_empty());
    window.click("Duplicate");
    enter(&mut window, "Name", "Delta");
    assert_eq!(rows(&window), ["Beta", "Delta", "Gamma"]);
}

#[test]
fn a_requisite_completes_and_shows_errors_as_it_is_typed() {
    let mut window = open(SMALL, Editor::Courses);
    reach(&mut window, "With");
    window.fill("With", "(B or gam");
    window.expect("is never closed");
    window.press(Modifiers::NONE, Key::Enter);
    window.event(Event::Text(")".into()));
    window.frames();
    assert_eq!(window.catalog().courses[0].with.as_str(), "(B or C)");
    assert!(!window.sees("is never closed"));

    window.fill("With", "bet");
    let suggestion = window.get_by_role_and_label(Role::Button, "Beta").rect().center();
    window.hover_at(suggestion);
    for is_pressed in [true, false] {
        window.button(suggestion, is_pressed);
        window.frames();
    }
    assert_eq!(window.catalog().courses[0].with.as_str(), "B");
}

#[test]
fn under_a_scenario_edits_stay_in_it_and_a_rename_reaches_both() {
    let mut window = open(&format!("{SMALL}scenarios: [{{id: trial}}]"), Editor::Courses);
    window.send(Message::SwitchScenario(Some("trial".into())));
    enter(&mut window, "Credits", "9");
    enter(&mut window, "Id", "Z");
    let credits = |catalog: &Catalog| catalog.courses.get("Z").map(|course| course.credits);
    assert_eq!(credits(window.catalog()), Some(Credits::whole(9)));
    assert_eq!(credits(window.document().base()), Some(Credits::whole(5)));
    assert!(window.document().conflicts().is_empty() && window.document().diagnostics().is_empty());
}

#[test]
fn levels_are_set_in_words_and_a_picker_stays_open() {
    let mut window = open(SMALL, Editor::Courses);
    click(&mut window, "Teaches: Algebra, Introduces");
    assert_eq!(Depth::of(&window.catalog().courses[0], &"alg".into()), Some(Depth::Introduces));
    enter(&mut window, "Teaches: Algebra in percent", "45");
    assert_eq!(window.catalog().courses[0].up_to["alg"], Level::from_percent(45));
    click(&mut window, "Teaches: Algebra, show the ceiling");
    enter(&mut window, "Teaches: Algebra, up to in percent", "80");
    let alpha = &window.catalog().courses[0];
    assert_eq!([alpha.teaches["alg"], alpha.up_to["alg"]], [45, 80].map(Level::from_percent));

    click(&mut window, "Add what it requires");
    for typed in ["Matr", "Alg"] {
        window.event(Event::Text(typed.into()));
        window.press(Modifiers::NONE, Key::Enter);
    }
    window.press(Modifiers::NONE, Key::Escape);
    assert_eq!(window.catalog().courses[0].refreshes, ["mat".into()]);
    click(&mut window, "Requires, all: Basic");
    assert_eq!(window.catalog().courses[0].requires.values().collect::<Vec<_>>(), [&Need::Basic.level(); 2]);
}

#[test]
fn an_estimate_is_confirmed_by_a_click_or_an_edit() {
    let marked = SMALL.replace("{alg: 0.6}", "{alg: 0.6, mat: 0.2}, teaches_estimated: {alg: 0.6, mat: 0.2}");
    let mut window = open(&marked, Editor::Courses);
    click(&mut window, "Confirm Teaches: Algebra");
    assert_eq!(estimates::all(window.catalog()).len(), 1);
    enter(&mut window, "Teaches: Matrices in percent", "25");
    assert!(window.catalog().courses[0].teaches_estimated.is_empty());
}

#[test]
fn a_preset_serves_an_area_and_follows_the_length_of_a_term() {
    let in_one_area = SMALL.replace("Algebra}", "Algebra, area: Maths}").replace("Matrices}", "Matrices, area: Maths}");
    let mut window = open(&in_one_area, Editor::Knowledge);
    click(&mut window, "It fades in its own way");
    pick(&mut window, "Forgetting preset", "rote");
    window.expect("D'Eon 2006");
    click(&mut window, "Use this forgetting for all of Maths");
    window.click("Program");
    click(&mut window, "Add a season");
    let catalog = window.catalog();
    let decay = catalog.knowledge[1].decay.as_ref().unwrap();
    assert_eq!(decay.model, DecayModel::HalfLife { terms: 3.0 });
    assert_eq!(ForgettingPreset::of(&catalog.decay, &catalog.program), Some(ForgettingPreset::Paper));
}

#[test]
fn selected_items_become_an_objective() {
    let mut window = open(SMALL, Editor::Knowledge);
    window.click("Select all");
    window.click("Make an objective of them");
    assert_eq!(window.catalog().objectives[1].requires.len(), 2);
    window.expect("Needs: Matrices");
}

#[test]
fn two_items_merge() {
    let mut window = open(SMALL, Editor::Knowledge);
    window.pick("Merge into", "Matr");
    assert_eq!(rows(&window), ["Matrices"]);
    assert!(window.catalog().courses[0].teaches.contains_key("mat"));
}

#[test]
fn the_verdict_follows_a_slider_and_the_drag_is_one_step() {
    let mut window = open(SMALL, Editor::Objectives);
    window.expect("at most 60%");
    let slider = window.control("Needs: Algebra").rect();
    window.hover_at(slider.left_center() + vec2(20.0, 0.0));
    window.button(slider.left_center() + vec2(20.0, 0.0), true);
    window.frames();
    window.hover_at(slider.right_center());
    window.wait_until("the verdict changes in mid-drag", |window| window.sees("only 60%") && window.sees("Show why"));
    window.hover_at(slider.center());
    window.frames();
    window.button(slider.center(), false);
    window.settle();
    assert_eq!(window.catalog().objectives[0].requires["alg"], Level::from_percent(50));
    window.run(Command::Undo);
    assert_eq!(*window.catalog(), yaml::parse(SMALL).unwrap());
}

#[test]
fn a_student_who_failed_continues_from_a_term() {
    let mut window = open(SMALL, Editor::Profiles);
    window.click("Continue from a term…");
    window.pick("Last term taken", "term 2");
    window.click("Beta");
    window.click("Create and plan the rest");
    let (profile, plan) = (&window.catalog().profiles[0], &window.catalog().plans[1]);
    assert_eq!((profile.terms_done, &profile.completed[..]), (2, &["A".into(), "C".into()][..]));
    assert_eq!((profile.mastery["alg"], profile.idle["alg"]), (Level::from_raw(5335), 1));
    assert_eq!(plan.profile.as_ref(), Some(&profile.id));
}

#[test]
fn the_program_has_exceptions_seasons_and_a_fitted_decay() {
    let mut window = open(SMALL, Editor::Program);
    enter(&mut window, "Season 1", "fall");
    assert_eq!(window.catalog().courses[0].offered, Some(vec![Offering::Season("fall".into())]));
    pick(&mut window, "Add an exception", "term 3");
    enter(&mut window, "Courses in term 3, at most", "2");
    assert_eq!(window.catalog().program.load(Term::new(3)).courses.max, Some(2));
    click(&mut window, "Fit to test results…");
    for (test, idle, found) in [(1, "2", "40"), (2, "4", "20")] {
        window.fill(&format!("Level had in test {test}"), "80");
        window.fill(&format!("Terms unused in test {test}"), idle);
        window.fill(&format!("Level found in test {test}"), found);
    }
    window.click("Use this curve");
    assert_eq!(window.catalog().decay.model, DecayModel::HalfLife { terms: 2.0 });
}

#[test]
fn the_matrix_is_edited_by_keyboard_and_the_graph_recentres() {
    let mut window = open(SMALL, Editor::Map);
    window.control("Matrix. Alpha and Algebra: teaches 60%").focus();
    window.frames();
    window.press(Modifiers::NONE, Key::ArrowRight);
    window.press(Modifiers::NONE, Key::Enter);
    window.press(Modifiers::NONE, Key::Space);
    assert_eq!(window.catalog().courses[0].teaches.get("mat"), Some(&Level::from_percent(70)));
    window.press(Modifiers::NONE, Key::Escape);
    window.click("Gaps");
    window.expect("No gaps here");

    window.click("Graph");
    assert!(window.sees("Alpha") && !window.sees("Beta"));
    window.control("Algebra").click_accesskit();
    window.frames();
    window.expect("Beta");
}

#[test]
fn each_problem_leads_to_where_it_is_mended() {
    let faulty = SMALL.replace("credits: 4", "credit: 4").replace("[B, C]", "[B, X]").replace("alg: 0.6", "agl: 0.6");
    let mut window = open(&faulty, Editor::Problems);
    window.get_by_label_contains("did you mean “credits”").click();
    window.run_steps(8);
    window.fill("Key in the file", "credits");
    click(&mut window, "Use the correction");

    window.click("Problems");
    window.get_by_label_contains("did you mean “alg”").click();
    window.run_steps(8);
    pick(&mut window, "Replace agl", "Algebra");

    window.click("Problems");
    window.get_by_label_contains("Plan p has in term 2 “X”").click();
    window.frames();
    window.fill("The entry as text", "{id: p, name: Usual, objective: o, terms: [[A], [B, C]]}");
    window.click("Apply");
    window.expect("No problems");
    assert_eq!(*window.catalog(), yaml::parse(SMALL).unwrap());
}

#[test]
fn undoing_random_edits_restores_the_original_in_every_editor() {
    let text = include_str!("../../../../tests/fixtures/format-1.yaml");
    let editors = View::ALL.into_iter().filter(|view| matches!(view, View::Editor(_)));
    let mut window = Window::with_yaml(text);
    for (seed, editor) in (0..).zip(editors.cycle().take(14)) {
        let change = Box::new(move |catalog: &mut _| {
            random_edit(catalog, &mut Xoshiro256PlusPlus::seed_from_u64(seed));
        });
        window.send(Message::Edit(Edit { label: "Edit".into(), target: Target::Shown, change }));
        window.send(Message::Run(Command::Show(editor)));
        assert_eq!(window.document().errors().next(), None);
    }
    while window.document().undo_label().is_some() {
        window.send(Message::Run(Command::Undo));
    }
    assert_eq!(*window.catalog(), yaml::parse(text).unwrap());
}
