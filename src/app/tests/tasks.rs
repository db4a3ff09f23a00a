//! The tasks of the three guides, from start to end. They also take the manual's pictures:
//! `COURSEWRIGHT_PICTURES=docs/images cargo test --lib tasks -- --ignored`.

use std::fs;

use eframe::egui::{Key, Modifiers};

use crate::{app::testing::Window, formats::yaml};

const COURSE_TABLE: &str = "Code,Title,Credits,Offered,Prerequisites
GE101,Reading Maps,10,Autumn,
GE102,Statistics for Geographers,10,Autumn,
GE110,Spatial Databases,10,Spring,GE101
GE120,Fieldwork,10,Spring,
GE210,Remote Sensing,10,Autumn,GE101 and GE102
GE220,Urban Planning,10,Spring,GE110 or GE120
";
const CURRICULUM_MAP: &str = "Course,Cartography,Statistics,Spatial analysis,Surveying,Planning law
GE101,I,,,,
GE102,,M,,,
GE110,R,,I,,
GE120,R,,,M,
GE210,,R,M,,
GE220,,,R,,M
";

fn click_all(window: &mut Window, names: &[&str]) {
    names.iter().for_each(|name| window.click(name));
}

fn written(window: &Window, name: &str) -> String {
    fs::read_to_string(window.path(name)).unwrap()
}

#[test]
#[ignore = "takes several seconds"]
fn a_director_understands_a_verdict_fixes_it_and_exports_the_report() {
    let mut window = Window::new();
    click_all(&mut window, &["School of Computing", "Robotics engineer for Newcomer: Unreachable"]);
    window.expect("Why: fades before it is needed");
    window.picture("audit");
    window.click("Apply fix 1");
    window.expect("Robotics engineer for Newcomer: Reachable");
    window.picture("director-fixed");

    window.click("Export the report…");
    window.choose_file("audit.html");
    assert!(written(&window, "audit.html").contains("Robotics engineer"));
}

#[test]
#[ignore = "takes several seconds"]
fn a_committee_imports_writes_objectives_tries_a_scenario_and_exports() {
    let mut window = Window::new();
    fs::write(window.path("geography.csv"), COURSE_TABLE).unwrap();
    fs::write(window.path("map.csv"), CURRICULUM_MAP).unwrap();
    window.click("Import…");
    window.choose_file("geography.csv");
    click_all(&mut window, &["Review the changes", "Import", "File", "Import…"]);
    window.choose_file("map.csv");
    window.picture("committee-import");
    click_all(&mut window, &["Review the changes", "Import", "Objectives"]);

    for (button, name, needs) in [
        ("Add objective", "Surveyor", ["Surveying", "Cartography"]),
        ("Add objective", "Planner", ["Planning law", "Spatial"]),
    ] {
        window.click(button);
        window.fill("Name", name);
        window.press(Modifiers::NONE, Key::Enter);
        needs.iter().for_each(|item| window.pick("Add what graduates need", item));
    }
    window.expect("2 of 2 reachable");
    window.picture("committee-objectives");

    click_all(&mut window, &["Redesign", "Offering board", "Fieldwork, Spring", "Retire the course", "Comparison"]);
    window.expect("1 of 2 reachable");
    window.expect("none gained, 1 lost");
    window.picture("committee-comparison");

    click_all(&mut window, &["Back to the current catalog", "File", "Export…", "YAML catalog", "Export…"]);
    window.choose_file("geography.yaml");
    let exported = yaml::parse(&written(&window, "geography.yaml")).unwrap();
    assert_eq!((exported.courses.len(), exported.knowledge.len(), exported.objectives.len()), (6, 5, 2));
}

#[test]
#[ignore = "takes several seconds"]
fn an_adviser_plans_again_after_a_failed_course_and_prints_the_handout() {
    let mut window = Window::new();
    click_all(&mut window, &["School of Computing", "Plan"]);
    window.pick("Saved plan", "robotics");
    window.click("Autonomous Robots, in Year 3 spring");
    window.picture("plan");

    window.pick("Saved plan", "Recommended route");
    click_all(&mut window, &["Plan actions", "Continue from a term…"]);
    window.pick("Last term taken", "term 3");
    window.fill("Student's name", "Student 17");
    window.click("Design Patterns");
    window.picture("adviser-continue");
    window.click("Create and plan the rest");
    window.expect("This plan has");

    window.click("Find a plan");
    window.expect("Mended with");
    window.expect("This plan reaches the objective");
    window.picture("adviser-mended");
    click_all(&mut window, &["Plan actions", "Export a handout…"]);
    window.choose_file("handout.html");
    assert!(written(&window, "handout.html").contains("Student 17"));
}
