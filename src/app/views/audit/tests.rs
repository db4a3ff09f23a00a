use crate::{
    app::{
        command::{Command, Editor, View},
        message::Message,
        testing::Window,
    },
    catalog::{Catalog, Offering, Term},
};

/// Algebra is taught in term 1 or 3. From term 1 it has faded to 46% when Models needs 50%.
const CATALOG: &str = "
format: 1
program: {terms: 4, courses_per_term: {max: 2}}
knowledge: [{id: algebra, name: Algebra}, {id: learning, name: Learning}, {id: verse, name: Verse}]
courses:
  - {id: V, name: Vectors, credits: 5, teaches: {algebra: 0.6}, offered: [1, 3]}
  - {id: M, name: Models, credits: 5, requires: {algebra: 0.5}, teaches: {learning: 0.8}, offered: [4]}
  - {id: P, name: Poetry, credits: 5, teaches: {verse: 0.5}}
objectives:
  - {id: scientist, name: Scientist, requires: {learning: 0.7}}
  - {id: reader, name: Reader, requires: {algebra: 0.1}}
";

fn only_in_term_1(catalog: &mut Catalog) {
    catalog.courses.at_mut(0).offered = Some(vec![Offering::Term(Term::new(1))]);
}

#[test]
fn a_fade_is_explained_and_one_click_fixes_it_as_one_undo_step() {
    let mut window = Window::with_yaml(&CATALOG.replace("[1, 3]", "[1]"));
    let before = window.catalog().clone();
    window.expect("1 of 2 reachable");
    window.expect("Algebra at the end of each term");
    window.expect("It would be reachable if students forgot nothing.");
    window.expect("No valid plan comes closer");

    window.click("Apply fix 1");
    window.expect("2 of 2 reachable");
    assert_eq!(window.catalog().objectives, before.objectives);
    window.run(Command::Undo);
    assert_eq!(window.catalog(), &before);
    window.expect("Scientist for Newcomer: Unreachable");
}

#[test]
fn an_edit_that_loses_an_objective_says_so_in_any_view_and_offers_undo() {
    let mut window = Window::with_yaml(CATALOG);
    window.show(View::Editor(Editor::Program));
    window.app().cx.edit("Move Vectors", only_in_term_1);
    window.frames();
    window.settle();
    window.expect("That edit made Scientist unreachable.");
    window.click("Undo that edit");
    window.expect("2 of 2 reachable");
    assert!(!window.sees("That edit"));
}

#[test]
fn a_verdict_from_before_an_edit_is_never_shown_as_current() {
    let mut window = Window::with_yaml(CATALOG);
    window.app().cx.edit("Move Vectors", only_in_term_1);
    window.step();
    window.step();
    let texts = window.texts();
    assert!(
        !texts.iter().any(|text| text == "Scientist for Newcomer: Reachable" || text == "2 of 2 reachable"),
        "{texts:?}"
    );
}

#[test]
fn a_reachable_cell_opens_its_plan_without_changing_the_catalog() {
    let mut window = Window::with_yaml(CATALOG);
    window.click("Scientist for Newcomer: Reachable");
    window.expect("Vectors, in Term 3");
    window.expect("Needed for the objective:\u{a0}2");
    assert_eq!(window.document().undo_label(), None);
}

#[test]
fn findings_and_fragility_name_their_entries() {
    let mut window = Window::with_yaml(CATALOG);
    window.click("Findings");
    window.expect("Taught and never needed");
    window.expect("Verse");
    window.click("Fairness and fragility");
    window.click("Scientist");
    window.expect("The objective alone takes 4 terms");
    window.expect("Vectors");
}

#[test]
fn a_catalog_with_errors_gets_no_verdicts() {
    let mut window = Window::with_yaml(CATALOG);
    window.app().cx.edit("Mistype", |catalog| catalog.courses.at_mut(0).refreshes.push("algbra".into()));
    window.frames();
    window.expect("No verdicts: 1 error");
    assert!(!window.sees("Reachable"));
    window.send(Message::Run(Command::Undo));
    window.settle();
    window.expect("2 of 2 reachable");
}

#[test]
fn a_green_verdict_says_what_went_unchecked() {
    let mut window = Window::with_yaml(
        "format: 1\nprogram: {terms: 2, required: [A]}\nobjectives: [{id: o}]
courses: [{id: A, name: Anatomy, credits: 5, note: Consent of the dean}]",
    );
    window.expect("The objective asks for nothing");
    window.expect("Forgetting was not checked");
    window.expect("Load was not checked");
    window.click("The plans rely on 1 unchecked note");
    window.expect("Anatomy: “Consent of the dean”");
}

#[test]
fn the_first_profile_does_not_replace_the_newcomer_without_a_word() {
    let mut window = Window::with_yaml(&format!("{CATALOG}profiles: [{{id: transfer, mastery: {{algebra: 0.9}}}}]"));
    window.expect("none is a newcomer");
    window.click("Check a newcomer too");
    window.expect("Scientist for Newcomer: Reachable");
    assert!(!window.sees("none is a newcomer"));
}

#[test]
fn fairness_is_not_green_while_an_objective_is_impossible() {
    let mut window = Window::with_yaml(&format!(
        "{}  - {{id: poet, name: Poet, requires: {{verse: 0.4}}}}",
        CATALOG.replace("[1, 3]", "[1]")
    ));
    window.click("Fairness and fragility");
    window.expect("Impossible for this profile, and so not in the chart: Scientist.");
    assert!(!window.sees("No objective is much harder"));
}

#[test]
fn with_no_valid_plan_the_closest_has_the_required_courses_in_order() {
    let mut window = Window::with_yaml(
        "format: 1\nprogram: {terms: 3, required: [A, B, C]}\nknowledge: [{id: k}]\nobjectives: [{id: o}]
courses:
  - {id: A, name: Alpha, credits: 5, teaches: {k: 0.5}}
  - {id: B, name: Beta, credits: 5, after: A}
  - {id: C, name: Gamma, credits: 5, after: B, requires: {k: 0.5}}",
    );
    window.click("Open the closest plan");
    ["Alpha, in Term 1", "Beta, in Term 2", "Gamma, in Term 3"].into_iter().for_each(|card| window.expect(card));
}

#[test]
fn the_panel_leaves_the_newcomer_when_a_profile_takes_its_column() {
    let mut window = Window::with_yaml(
        "{format: 1, program: {terms: 1}, courses: [{id: A, credits: 5, offered: []}], objectives: [{id: o, required: [A]}]}",
    );
    window.expect("for Newcomer");
    window.edit(|catalog| catalog.profiles.push(crate::catalog::Profile { id: "Sam".into(), ..Default::default() }));
    assert!(window.sees("for Sam") && !window.sees("for Newcomer"));
}
