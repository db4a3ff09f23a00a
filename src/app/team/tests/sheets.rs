use std::fs;

use super::{TEXT, with_file};
use crate::{
    app::{
        command::{Command, Editor, ExchangeCommand, View},
        testing::Window,
    },
    catalog::{Level, SheetStatus},
    formats::exchange::course_sheet::testing::fill_in,
};

fn statuses(window: &Window) -> Vec<Option<SheetStatus>> {
    window.catalog().courses.iter().map(|course| course.sheet).collect()
}

/// Both sheets are out, and Art's teacher has answered.
fn with_an_answer() -> Window {
    let mut window = with_file(TEXT);
    window.run(Command::CourseSheets);
    window.click("All 2 courses shown");
    window.click("Export 2 sheets…");
    window.choose_file("sheets");
    window.expect("Still out 2");
    fill_in(&window.path("sheets/A Art.xlsx"), |tab| {
        tab.set("Algebra", 1, "Introduces");
        tab.set("Colour theory", 1, "Masters");
    });
    window
}

#[test]
fn dropped_sheets_are_reviewed_change_by_change_and_accepted_in_one_undo_step() {
    let mut window = with_an_answer();
    window.click("Close");
    let sent = window.catalog().clone();
    fs::write(window.path("broken.xlsx"), b"PK\x03\x04 and no more").unwrap();
    window.drop_files(["sheets/A Art.xlsx", "broken.xlsx", "sheets/B Botany.xlsx"].map(|name| window.path(name)));
    window.expect("Becomes unreachable: Analyst.");
    window.expect("By itself it changes no verdict.");
    window.click("Introduces Algebra, in place of “Develops (adds 60%)”");
    window.expect("No verdict changes.");
    window.click("1 file skipped");
    window.expect("broken.xlsx is damaged");

    window.click("Accept 2 changes");
    let teaches = &window.catalog().courses[0].teaches;
    assert_eq!((teaches["k"], teaches["colour-theory"]), (Level::from_percent(60), Level::FULL));
    assert_eq!(statuses(&window), [Some(SheetStatus::Confirmed), Some(SheetStatus::Out)]);
    window.run(Command::Undo);
    assert_eq!(*window.catalog(), sent);
}

#[test]
fn a_folder_or_one_sheet_can_be_read_too_and_cancel_changes_nothing() {
    let mut window = with_an_answer();
    let sent = window.catalog().clone();
    window.click("Read returned sheets…");
    window.click("Choose this folder");
    window.expect("Read 2 sheets.");
    window.click("Cancel");
    assert!(!window.sees("Wrote 2 sheets"));
    window.click("Close");
    window.drop_files([window.path("sheets/A Art.xlsx")]);
    window.expect("Read 1 sheet.");
    window.click("Cancel");
    window.run(Command::Exchange(ExchangeCommand::Import));
    window.choose_file(window.path("sheets/A Art.xlsx"));
    window.expect("Read 1 sheet.");
    window.click("Cancel");
    assert_eq!(*window.catalog(), sent);
}

#[test]
fn an_area_is_exported_and_a_sheet_that_is_filled_in_is_never_replaced() {
    let mut window = with_an_answer();
    let answered = fs::read(window.path("sheets/A Art.xlsx")).unwrap();
    window.pick("Area", "Math");
    window.click("All 1 course shown");
    window.expect("Export 1 sheet…");
    window.pick("Area", "All");
    window.click("Botany");
    window.click("Export 2 sheets…");
    window.choose_file(window.path("sheets"));
    assert_eq!(fs::read(window.path("sheets/A Art.xlsx")).unwrap(), answered);
    assert!(window.path("sheets/A Art (2).xlsx").exists());
}

#[test]
fn the_selection_of_the_courses_editor_is_exported() {
    let mut window = with_file(TEXT);
    window.show(View::Editor(Editor::Courses));
    window.control("Course sheets…").click_accesskit();
    window.frames();
    window.click("Export 1 sheet…");
    window.click("Save");
    assert!(window.path("A course sheet.xlsx").exists());
    assert_eq!(statuses(&window), [Some(SheetStatus::Out), None]);
}
