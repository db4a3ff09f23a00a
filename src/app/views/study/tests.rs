use super::Figure;
use crate::app::{command::View, testing::Window};

fn study() -> Window {
    let mut window = Window::starter();
    window.show(View::Study);
    window
}

#[test]
fn a_sweep_gives_every_figure_and_a_file_that_opens_again() {
    let mut window = study();
    window.fill("Courses a term", "two");
    window.expect("`two` is not a whole number");
    for (field, text) in [("Courses", "8, 12"), ("Knowledge items", "4"), ("Courses a term", "2"), ("Terms", "2")] {
        window.fill(field, text);
    }
    window.fill("Generations", "2");
    window.click("backtrack");
    window.click("Run 18 trials");
    for (_, tab) in Figure::TABS {
        window.click(tab);
        window.expect("Save as image");
    }
    window.click("Save as CSV…");
    window.choose_file("results.csv");
    let path = window.path("results.csv");
    assert_eq!(std::fs::read_to_string(&path).unwrap().lines().count(), 19);

    let mut other = study();
    other.click("Open results…");
    other.choose_file(path);
    other.expect("in 6 trials");
}

#[test]
fn the_dialog_opens_a_generated_catalog() {
    let mut window = Window::new();
    window.run(crate::app::command::Command::Generate);
    window.fill("Courses", "25");
    window.click("Uniform");
    window.expect("too few courses");
    window.click("Generate");
    assert_eq!(window.catalog().courses.len(), 25);
    assert!(window.catalog().description.contains("--generator uniform"));
}
