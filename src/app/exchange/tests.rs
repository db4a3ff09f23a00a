use eframe::egui::Event;

use crate::{
    app::{
        command::{Command, ExchangeCommand},
        message::Message,
        testing::Window,
    },
    catalog::{Credits, Level},
    formats::yaml,
};

fn run(window: &mut Window, command: ExchangeCommand) {
    window.run(Command::Exchange(command));
    window.settle();
}

fn click(window: &mut Window, names: &[&str]) {
    for name in names {
        window.click(name);
        window.settle();
    }
}

#[test]
fn a_table_is_corrected_in_the_preview_and_opens_as_a_new_catalog() {
    let mut window = Window::new();
    std::fs::write(window.path("courses.csv"), "code,title,weight,prereq\nA1,One,6,\nB2,Two,4,A1 or consent\n")
        .unwrap();
    run(&mut window, ExchangeCommand::Import);
    window.choose_file("courses.csv");
    window.settle();
    window.pick("Meaning of the column weight", "Credits");
    window.settle();
    click(&mut window, &["Review the changes"]);
    window.expect("2 courses added");
    window.expect("B2: A1 or consent");
    window.expect("After A1.");
    click(&mut window, &["Import"]);
    assert_eq!(window.catalog().courses[0].credits, Credits::whole(6));
}

#[test]
fn pasted_cells_follow_the_legend_and_are_one_undo_step() {
    let mut window = Window::starter();
    let before = window.catalog().clone();
    run(&mut window, ExchangeCommand::ImportPaste);
    window.event(Event::Paste("Course\tAlgebra\tEthics\nPR101\tR\tI\nNEW100\t\tM\n".into()));
    window.settle();
    window.pick("Meaning of R", "Refreshes");
    window.settle();
    click(&mut window, &["Review the changes"]);
    window.expect("1 course added, 1 changed");
    click(&mut window, &["Import"]);
    let course = window.catalog().courses.get("PR101").unwrap();
    assert_eq!((course.refreshes[0].as_str(), course.teaches["Ethics"]), ("algebra", Level::from_percent(30)));
    window.run(Command::Undo);
    assert_eq!(*window.catalog(), before);
}

#[test]
fn a_doubtful_table_is_asked_about_once_and_the_answer_serves_next_years_file() {
    let mut window = Window::starter();
    for (file, row) in [("2030.csv", "GE101,Rocks,6"), ("2031.csv", "GE205,Caves,7")] {
        std::fs::write(window.path(file), format!("Code,Title,Wgt\n{row}\nGE900,Thesis,2\n")).unwrap();
    }
    window.send(Message::ImportFile(window.path("2030.csv")));
    window.settle();
    window.expect("Which reading is right?");
    window.expect("GE101 Rocks · 6 credits");
    click(&mut window, &["Use reading 2", "Review the changes", "Import"]);

    window.send(Message::ImportFile(window.path("2031.csv")));
    window.settle();
    window.expect("your choices for the last file");
    click(&mut window, &["Import"]);
    assert_eq!(window.catalog().courses.get("GE205").unwrap().credits, Credits::whole(7));
}

#[test]
fn one_branch_of_an_outline_is_taken() {
    let mut window = Window::starter();
    run(&mut window, ExchangeCommand::ImportPaste);
    window.event(Event::Paste("Maps\n  Reading\n  Drawing\nRocks\n  Naming\n".into()));
    window.settle();
    window.pick("Branch to take", "Rocks");
    window.settle();
    click(&mut window, &["Review the changes", "Import"]);
    let knowledge = &window.catalog().knowledge;
    assert!(knowledge.get("Naming").is_some_and(|item| item.area == "Rocks") && knowledge.get("Reading").is_none());
}

#[test]
fn a_file_that_cannot_be_read_changes_nothing() {
    let mut window = Window::starter();
    std::fs::write(window.path("empty.xlsx"), "").unwrap();
    window.send(Message::OpenFile(window.path("empty.xlsx")));
    window.settle();
    window.expect("it has no cells");
    assert_eq!(window.document().undo_label(), None);
}

#[test]
fn an_export_says_what_it_leaves_out_and_writes_the_file() {
    let mut window = Window::starter();
    run(&mut window, ExchangeCommand::Export);
    click(&mut window, &["Curricular Analytics"]);
    window.expect("cannot hold");
    click(&mut window, &["YAML catalog", "Only what some objectives need", "Data engineer"]);
    window.expect("of 10 courses");
    click(&mut window, &["Export…"]);
    window.choose_file("part.yaml");
    window.settle();
    let part = yaml::parse(&std::fs::read_to_string(window.path("part.yaml")).unwrap()).unwrap();
    assert_eq!((part.objectives.len(), part.objectives[0].id.as_str()), (1, "engineer"));
}

#[test]
fn a_handout_is_saved() {
    let mut window = Window::starter();
    window.send(Message::ExportHandout("analyst-route".into()));
    window.settle();
    window.choose_file("plan.html");
    window.settle();
    assert!(std::fs::read_to_string(window.path("plan.html")).unwrap().contains("Usual route to data analyst"));
}
