//! The guide for a team, from start to end. It also takes that guide's pictures, as `tasks` does.

use std::fs;

use crate::{
    app::{
        command::{Command, Example},
        testing::Window,
    },
    catalog::{Catalog, Course, Level, SheetStatus, edits},
    formats::{exchange::course_sheet::testing::fill_in, yaml},
};

fn course<'a>(catalog: &'a mut Catalog, id: &str) -> &'a mut Course {
    catalog.courses.get_mut(id).unwrap()
}

#[test]
#[ignore = "slow"]
fn a_team_merges_two_edits_and_takes_in_its_teachers_answers() {
    let mut window = Window::with_yaml(Example::School.text());
    let lesson = |percent| {
        move |catalog: &mut Catalog| course(catalog, "CS201").teaches["algorithms"] = Level::from_percent(percent)
    };
    let mut theirs = window.catalog().clone();
    fs::write(window.path("sent.yaml"), yaml::write(&theirs)).unwrap();
    lesson(65)(&mut theirs);
    course(&mut theirs, "MA120").offered = None;
    course(&mut theirs, "CS102").seats = Some(120);
    edits::rename::<Course>(&mut theirs, "CS101", "CS100").unwrap();
    fs::write(window.path("school (returned).yaml"), yaml::write(&theirs)).unwrap();

    window.app().cx.edit("Teach more", lesson(70));
    window.run(Command::MergeCopy);
    window.choose_file("school (returned).yaml");
    window.click("I have the file we both started from…");
    window.choose_file("sent.yaml");
    window.click("Mine: 70%");
    window.expect("Becomes reachable: Data scientist for Transfer student.");
    window.picture("team-merge");
    window.click("Merge");
    lesson(70)(&mut theirs);
    assert_eq!(*window.catalog(), theirs);

    window.run(Command::CourseSheets);
    for name in ["Algorithms and Data Structures", "Discrete Mathematics", "Probability"] {
        window.click(name);
    }
    window.click("Export 3 sheets…");
    window.choose_file("sheets");
    let sheets = ["CS201 Algorithms and Data Structures", "MA101 Discrete Mathematics"];
    let sheets = sheets.map(|name| window.path(&format!("sheets/{name}.xlsx")));
    fill_in(&sheets[0], |tab| {
        tab.set("Your comment on the course:", 1, "Students struggle with recursion.");
        tab.set("Programming", 2, "100%");
        tab.set("Hashing", 1, "Introduces");
    });
    fill_in(&sheets[1], |tab| tab.set("Your name:", 1, "The teacher"));
    window.drop_files(sheets);
    window.picture("team-sheets");
    window.click("Accept 5 changes");
    window.expect("Still out 1");
    assert_eq!(window.catalog().courses.get("MA101").unwrap().sheet, Some(SheetStatus::Confirmed));
}
