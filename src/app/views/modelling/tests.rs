use eframe::egui::{Key, Modifiers};

use crate::{
    app::{
        command::{Command, ModellingCommand},
        testing::Window,
    },
    knowledge::{Depth, Need},
};

const COURSES: &str = "
format: 1
program: {terms: 4}
decay: {model: half_life, terms: 4}
courses:
  - {id: V, name: Vectors, credits: 5, offered: [1], description: 'Matrices, determinants and probability.'}
  - {id: M, name: Models, credits: 5, offered: [4], after: V, description: Neural networks.}
";
const ITEMS: &str = "knowledge:
  - {id: matrices, name: Matrices and determinants, area: Mathematics}
  - {id: chance, name: Probability theory, area: Mathematics}
  - {id: nets, name: Neural networks, area: Computing}
";

#[test]
fn the_way_in_leads_from_courses_to_a_verdict_and_then_goes_away() {
    let mut window = Window::with_yaml(COURSES);
    window.expect("Knowledge: to do");
    for name in ["Allow 5 courses a term", "Make a major…", "Models", "Create"] {
        window.click(name);
    }
    window.expect("Major for Newcomer: Reachable");
    window.expect("no verdict can take forgetting into account");

    let before = window.catalog().clone();
    window.click("Draft from requisites…");
    window.expect("Vectors lies unused for 2 terms before Models");
    assert_eq!(window.catalog(), &before);
    window.click("Add the draft");
    window.expect("1 verdict depends on estimates.");
    assert!(!window.sees("still lacks"));
    window.run(Command::Undo);
    assert_eq!(window.catalog(), &before);
}

#[test]
fn the_estimates_tab_names_tipping_points_and_confirms_estimates() {
    let mut window = Window::with_yaml(&format!("{COURSES}objectives: [{{id: o, required: [M]}}]"));
    for name in ["Show what can be added to this catalog", "Draft from requisites…", "Add the draft", "What to check"]
    {
        window.click(name);
    }
    window.expect("Unreachable if Models needs at least 50% of Vectors; now estimated at 40%.");
    window.click("Confirm: How much Models needs of Vectors");
    assert!(window.catalog().courses[1].requires_estimated.is_empty());
    assert!(!window.sees("Models needs at least"));
    window.click("How fast knowledge fades");
    window.expect("Custers 2010");
}

#[test]
fn suggestions_are_reviewed_by_keyboard_and_rejections_are_remembered() {
    let mut window = Window::with_yaml(&format!("{COURSES}{ITEMS}"));
    window.click("Suggest from text…");
    window.expect("Matches: matrices, determinants");
    assert_eq!(window.document().undo_label(), None);
    for key in [Key::Num3, Key::X, Key::Enter, Key::Num1, Key::Num1, Key::ArrowLeft] {
        window.press(Modifiers::NONE, key);
    }
    let (vectors, matrices) = (&window.catalog().courses[0], &"matrices".into());
    assert_eq!(Depth::of(vectors, matrices), Some(Depth::Masters));
    assert!(vectors.is_lesson_estimated(matrices));
    assert_eq!(vectors.not_taught, ["chance".into()]);
    assert!(window.catalog().courses[1].teaches.is_empty());
    window.expect("course 1 of 2");
    assert!(!window.sees("Probability theory"));

    window.click("Next course");
    window.click("Develops: Neural networks");
    assert_eq!(Depth::of(&window.catalog().courses[1], &"nets".into()), Some(Depth::Develops));
}

#[test]
fn an_area_becomes_an_objective_at_one_level() {
    let mut window = Window::with_yaml(&format!("{COURSES}{ITEMS}"));
    window.run(Command::Modelling(ModellingCommand::MakeObjective));
    window.expect("3 items ticked");
    window.pick("Tick an area", "Math");
    window.click("Thorough 70%");
    window.click("Create");
    let objective = &window.catalog().objectives[0];
    assert_eq!(objective.name, "Mathematics");
    assert_eq!(objective.requires.values().collect::<Vec<_>>(), [&Need::Thorough.level(); 2]);
}
