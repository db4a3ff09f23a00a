use std::fs;

use super::{TEXT, on_disk, opening, with_file};
use crate::{
    app::{
        command::Command,
        message::Message,
        testing::{NodeT, Window},
    },
    catalog::{Course, Credits},
    formats::yaml,
};

fn set_credits(window: &mut Window, credits: i64) {
    window.app().cx.edit("Credits", move |catalog| catalog.courses.at_mut(0).credits = Credits::whole(credits));
    window.frames();
}

fn add_course(window: &mut Window, id: String) {
    window.app().cx.edit("Add", move |catalog| catalog.courses.push(Course { id: id.into(), ..Course::default() }));
    window.frames();
}

/// Saves, and merges for as long as the file turns out to have changed.
fn finish_saving(window: &mut Window) {
    window.settle();
    while window.sees("Merge and save") {
        window.click("Merge and save");
    }
    assert!(!window.document().is_modified(), "{:?}", window.texts());
}

#[test]
fn a_colleagues_changes_are_shown_with_their_effect_and_merged_in_one_undo_step() {
    let mut window = with_file(TEXT);
    set_credits(&mut window, 6);
    let mine = window.catalog().clone();
    let theirs = TEXT.replace("{k: 0.6}}", "{k: 0.4}}  # measured");
    fs::write(window.path("school.yaml"), &theirs).unwrap();
    window.wait_until("the change is seen", |window| window.sees("changed on disk"));
    window.click("Review and merge…");
    window.expect("Art teaches 40% of Algebra, instead of 60%.");
    window.expect("Becomes unreachable: Analyst.");
    window.click("Merge");
    assert!(!window.sees("This file has changed on disk"));

    window.run(Command::Undo);
    assert_eq!(*window.catalog(), mine);
    window.run(Command::Save);
    assert_eq!(on_disk(&window), theirs, "undoing a merge is no licence to overwrite their work");
    window.click("Cancel");

    window.run(Command::Redo);
    window.run(Command::Save);
    assert_eq!(on_disk(&window), theirs.replace("Art, credits: 5", "Art, credits: 6"));
}

#[test]
fn a_conflict_has_to_be_answered_and_each_answer_is_what_is_saved() {
    for (answer, credits) in [("Mine: 6", 6), ("Theirs: 7", 7)] {
        let mut window = with_file(TEXT);
        set_credits(&mut window, 6);
        let theirs = TEXT.replace("credits: 5", "credits: 7");
        fs::write(window.path("school.yaml"), &theirs).unwrap();
        window.run(Command::Save);
        window.expect("Both changed its credits. Before: 5");
        assert!(window.control("Merge and save").accesskit_node().is_disabled());
        window.click(answer);
        window.click("Merge and save");
        assert_eq!(on_disk(&window), theirs.replace("Art, credits: 7", &format!("Art, credits: {credits}")));
    }
}

#[test]
fn two_windows_that_edit_and_save_in_turn_or_at_once_lose_nothing() {
    let first = with_file(TEXT);
    let second = opening(Window::new(), &first.path("school.yaml"));
    let mut windows = [first, second];
    for turn in 0..20 {
        let window = &mut windows[turn % 2];
        add_course(window, format!("T{turn}"));
        window.run(Command::Save);
        finish_saving(window);
    }
    for round in 0..3 {
        for (number, window) in windows.iter_mut().enumerate() {
            add_course(window, format!("R{round}.{number}"));
            window.run(Command::Save);
        }
        // Both now wait to merge with the same file, or one has saved.
        windows.iter_mut().for_each(finish_saving);
        for (number, window) in windows.iter_mut().enumerate() {
            add_course(window, format!("S{round}.{number}"));
        }
        windows.iter_mut().for_each(|window| window.send(Message::Run(Command::Save)));
        windows.iter_mut().for_each(finish_saving);
    }
    assert_eq!(yaml::parse(&on_disk(&windows[0])).unwrap().courses.len(), 2 + 20 + 3 * 4);
}

fn with_copy(copy: &str) -> Window {
    let mut window = with_file(TEXT);
    set_credits(&mut window, 6);
    fs::write(window.path("copy.yaml"), copy).unwrap();
    window.run(Command::MergeCopy);
    window.choose_file("copy.yaml");
    window
}

#[test]
fn the_user_picks_among_the_differences_of_a_copy_and_its_comments_are_saved() {
    let copy = TEXT.replace("Botany, credits: 5}", "Plants, credits: 5}  # new name");
    let mut window = with_copy(&copy);
    window.expect("2 differences");
    window.click("Mine: 6");
    window.click("Theirs for the rest");
    window.click("Merge");
    window.run(Command::Save);
    assert_eq!(on_disk(&window), copy.replace("Art, credits: 5", "Art, credits: 6"));
}

#[test]
fn one_side_can_be_taken_for_all_and_undone() {
    let copy = TEXT.replace("Botany", "Plants");
    let mut window = with_copy(&copy);
    let mine = window.catalog().clone();
    window.click("Mine for all");
    assert!(!window.sees("What comes in"));
    window.click("Theirs for all");
    window.click("Merge");
    assert_eq!(*window.catalog(), yaml::parse(&copy).unwrap());
    window.run(Command::Undo);
    assert_eq!(*window.catalog(), mine);
}

#[test]
fn with_the_file_that_both_started_from_a_copy_needs_no_questions() {
    let mut window = with_copy(&TEXT.replace("Botany", "Plants"));
    window.click("I have the file we both started from…");
    window.choose_file("school.yaml");
    window.click("Merge");
    let courses = &window.catalog().courses;
    assert_eq!((courses[0].credits, courses[1].name.as_str()), (Credits::whole(6), "Plants"));
}

#[test]
fn a_copy_that_brings_only_a_comment_leaves_something_to_save() {
    let mut window = with_file(TEXT);
    let copy = format!("{TEXT}# Agreed in March\n");
    fs::write(window.path("copy.yaml"), &copy).unwrap();
    window.run(Command::MergeCopy);
    window.choose_file("copy.yaml");
    window.click("Merge");
    window.run(Command::Close);
    window.click("Save");
    assert_eq!(on_disk(&window), copy);
}

#[test]
fn a_copy_that_is_no_catalog_is_named_and_changes_nothing() {
    let window = with_copy("Dear all,");
    window.expect("copy.yaml: this is not a catalog");
    assert_eq!(window.document().undo_label(), Some("Credits"));
}

#[test]
fn a_file_with_conflict_markers_opens_into_the_merge() {
    let botany = "  - {id: B, name: Botany, credits: 5}\n";
    let (ours, theirs) = (botany.replace('5', "6"), botany.replace("Botany", "Plants").replace('}', "}  # theirs"));
    let text = TEXT.replace(botany, &format!("<<<<<<< HEAD\n{ours}=======\n{theirs}>>>>>>> colleague\n"));
    let mut window = with_file(&text);
    window.click("Cancel");
    assert!(!window.app().cx.has_catalog && on_disk(&window) == text);

    let path = window.path("school.yaml");
    let mut window = opening(window, &path);
    window.click("Mine: 6");
    window.click("Theirs: Plants");
    window.click("Merge");
    window.run(Command::Save);
    assert_eq!(on_disk(&window), TEXT.replace(botany, &theirs.replace('5', "6")));
}
