//! The requirements, and the other fields of format 2, through their controls.

use crate::{
    app::{
        command::Editor,
        testing::Window,
        views::editors::tests::{add, click, enter, open, pick, reach},
    },
    catalog::{CountOnce, Credits, Group, Offering, Term},
};

const DEGREE: &str = "format: 1
program: {terms: 5, seasons: [autumn, spring, summer]}
courses:
  - {id: CS101, name: Basics, credits: 6, offered: [5]}
  - {id: CS301, name: Algorithms, credits: 6}
  - {id: CS302, name: Studio, credits: 6}
  - {id: CS399, name: Reading, credits: 6}
objectives:
  - id: major
    required: [CS301]
    groups: [{name: First, courses: [CS101], min_courses: 1}, {name: Second, courses: [CS302], min_courses: 1}]
profiles: [{id: student}]
";

fn type_in(window: &mut Window, name: &str, text: &str) {
    reach(window, name);
    enter(window, name, text);
}

#[test]
fn a_handbook_line_is_built_by_its_controls() {
    let mut window = open(DEGREE, Editor::Objectives);
    click(&mut window, "Add a group");
    window.expect("It selects no course.");
    type_in(&mut window, "Minimum courses of the group", "0");
    type_in(&mut window, "Minimum credits of the group", "12");
    click(&mut window, "By id and number, for the group");
    type_in(&mut window, "Id patterns of the group", "CS*");
    type_in(&mut window, "Numbers of the group, at least", "300");
    type_in(&mut window, "Numbers of the group, at most", "499");
    pick(&mut window, "Leave a course out of the group", "Reading");
    click(&mut window, "Cap or require a part of it");
    type_in(&mut window, "Credits of the part, at most", "6");
    pick(&mut window, "Add a course to the part", "Studio");
    window.expect("12 credits from CS 300–499, except CS399, at most 6 from Studio.");
    window.expect("Algorithms is required, and would count here a second time.");

    click(&mut window, "Once");
    assert!(!window.sees("a second time"));
    click(&mut window, "2 courses in Group 3");
    window.expect("Studio");
    assert_eq!(window.document().diagnostics(), []);
}

#[test]
fn groups_are_dragged_into_order_and_nest() {
    let mut window = open(DEGREE, Editor::Objectives);
    reach(&mut window, "Drag Second");
    window.drag("Drag Second", "Edit First");
    assert_eq!(window.catalog().objectives[0].groups[0].name, "Second");
    click(&mut window, "Edit First");
    click(&mut window, "Move First up");
    click(&mut window, "Make it one of several options");
    click(&mut window, "Add a group inside");
    pick(&mut window, "Add a course to the group", "Reading");
    let catalog = window.catalog();
    assert_eq!(catalog.objectives[0].groups[0].in_words(catalog), "1 of (Basics) or Group 2");
    assert_eq!(window.document().diagnostics(), []);
}

#[test]
fn a_group_is_dragged_into_a_choice_and_out_again() {
    let option = "{name: Choice, min_groups: 1, groups: [{name: Option, courses: [CS399], min_courses: 1}]}";
    let mut window =
        open(&DEGREE.replace("{name: Second, courses: [CS302], min_courses: 1}", option), Editor::Objectives);
    let names = |groups: &[Group]| groups.iter().map(|group| group.name.clone()).collect::<Vec<_>>();
    reach(&mut window, "Edit Option");
    window.drag("Drag First", "Edit Option");
    let groups = &window.catalog().objectives[0].groups;
    assert_eq!(names(groups), ["Choice"]);
    assert_eq!(names(&groups[0].groups), ["First", "Option"]);

    window.drag("Drag Option", "Edit Choice");
    let groups = &window.catalog().objectives[0].groups;
    assert_eq!(names(groups), ["Option", "Choice"]);
    assert_eq!(names(&groups[1].groups), ["First"]);
    assert_eq!(window.document().diagnostics(), []);
}

#[test]
fn a_new_objective_counts_each_course_once() {
    let mut window = open(DEGREE, Editor::Objectives);
    add(&mut window, "Add objective", "Minor");
    assert_eq!(window.catalog().objectives[1].count_once, CountOnce::Yes);
}

#[test]
fn the_rarer_fields_of_a_course_show_once_they_are_asked_for() {
    let mut window = open(DEGREE, Editor::Courses);
    assert!(!window.sees("Lasts") && !window.sees("Aliases"));
    pick(&mut window, "More about this course", "Lasts");
    type_in(&mut window, "Lasts", "2");
    pick(&mut window, "More about this course", "Aliases");
    type_in(&mut window, "New alias", "CS301");
    type_in(&mut window, "New alias", "EE101");
    pick(&mut window, "More about this course", "Passed before");
    click(&mut window, "Add what must be passed");
    type_in(&mut window, "Minimum credits of the group", "18");
    let course = &window.catalog().courses[0];
    assert_eq!((course.lasts, &course.aliases[..]), (Some(2), &["EE101".into()][..]));
    assert_eq!(course.passed[0].standing_in_words(window.catalog()), "18 credits");
}

#[test]
fn a_profile_has_its_own_length_and_load() {
    let mut window = open(DEGREE, Editor::Profiles);
    pick(&mut window, "More about this student", "Number of terms");
    type_in(&mut window, "Number of terms", "9");
    type_in(&mut window, "Terms done", "7");
    pick(&mut window, "More about this student", "Credits a term");
    click(&mut window, "Own credits a term");
    type_in(&mut window, "Credits a term, at most", "12");
    let profile = &window.catalog().profiles[0];
    assert_eq!((profile.terms, profile.terms_done), (Some(9), 7));
    assert_eq!(profile.credits_per_term.unwrap().max, Some(Credits::whole(12)));
}

#[test]
fn removing_a_season_renumbers_the_terms_and_says_so() {
    let mut window = open(DEGREE, Editor::Program);
    window.expect("1 course is offered by term number");
    click(&mut window, "Remove summer, also from every course");
    assert_eq!(window.catalog().courses[0].offered, Some(vec![Offering::Term(Term::new(4))]));
    window.expect("The program now has 4 terms");
}
