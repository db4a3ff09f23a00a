//! The tasks of the three guides, from start to end. They also take the manual's pictures:
//! `COURSEWRIGHT_PICTURES=docs/images cargo test --lib tasks -- --ignored`.

use std::fs;

use crate::{app::testing::Window, formats::yaml, knowledge::ForgettingPreset};

const COURSE_TABLE: &str = "Code,Title,Credits,Offered,Prerequisites
GE101,Reading Maps,10,Autumn,
GE102,Statistics for Geographers,10,Autumn,
GE110,Spatial Databases,10,Spring,GE101
GE120,Fieldwork,10,Spring,
GE210,Remote Sensing,10,Autumn,GE101 and GE102
GE220,Urban Planning,10,Spring,GE110 or GE120
GE230,Landforms,10,Spring,GE120
GE310,Climate Models,10,Autumn,GE210 and GE230
GE320,Regional Studies,10,Spring,GE220
GE390,Thesis,10,Spring,GE310 and GE320
";

/// A map of 5 courses against 56 outcomes in 8 areas, with cells such as "Introduced, Reinforced".
fn outcome_map() -> String {
    const CELLS: [&str; 7] =
        ["Introduced", "", "Reinforced", "", "\"Introduced, Reinforced\"", "", "\"Reinforced, Assessed\""];
    const AREAS: [&str; 8] = ["Cells", "Genes", "Evolution", "Ecology", "Physiology", "Data", "Ethics", "Writing"];
    const SKILLS: [&str; 7] = ["Recall", "Explain", "Apply", "Compare", "Question", "Combine", "Present"];
    let heading = |outcome: usize| {
        let (area, skill) = (AREAS[outcome / SKILLS.len()], SKILLS[outcome % SKILLS.len()]);
        format!(",{area} [{skill} the main ideas and methods of {area}]")
    };
    let mut text = format!("Course{}\n", (0..56).map(heading).collect::<String>());
    for course in 1..=5 {
        let cell = |outcome: usize| format!(",{}", CELLS[(outcome + course) % CELLS.len()]);
        text += &format!("BI{course}01{}\n", (0..56).map(cell).collect::<String>());
    }
    text
}

/// Counts the clicks of a task.
struct User {
    window: Window,
    clicks: usize,
}

impl User {
    /// From the welcome screen.
    fn importing(file: &str, text: &str) -> Self {
        let mut user = Self { window: Window::new(), clicks: 0 };
        fs::write(user.window.path(file), text).unwrap();
        user.click(&["Import…"]);
        user.choose_file(file);
        user
    }

    fn click(&mut self, names: &[&str]) {
        click_all(&mut self.window, names);
        self.clicks += names.len();
    }

    /// One click on the file, and one on the dialog's button.
    fn choose_file(&mut self, name: &str) {
        self.window.choose_file(name);
        self.clicks += 2;
    }
}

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
fn a_committee_goes_from_a_course_table_to_a_report_and_tries_a_scenario() {
    let mut user = User::importing("geography.csv", COURSE_TABLE);
    user.click(&["Review the changes", "Import"]);
    user.window.picture("committee-way-in");
    user.click(&["Allow 5 courses a term", "Make a major…", "Name of the objective"]);
    user.window.fill("Name of the objective", "Geography");
    user.click(&["Statistics for Geographers", "Spatial Databases", "Climate Models", "Thesis", "Create"]);
    user.click(&["Draft from requisites…"]);
    user.window.expect("lies unused for");
    user.window.picture("committee-draft");
    user.click(&["Add the draft"]);
    assert!(!user.window.sees("still lacks"));

    user.click(&["Geography for Newcomer: Reachable"]);
    user.window.expect("Hide the curve of Reading Maps");
    user.click(&["Audit", "What to check"]);
    user.window.expect("Most worth checking");
    user.window.picture("committee-estimates");
    user.click(&["Export the report…"]);
    user.choose_file("audit.html");
    let report = written(&user.window, "audit.html");
    assert!(["Most worth checking", "Unreachable if", "<svg"].iter().all(|part| report.contains(part)));
    assert!(user.clicks <= 40, "{} clicks", user.clicks);

    let mut window = user.window;
    click_all(&mut window, &["Redesign", "Offering board", "Fieldwork, Spring", "Retire the course", "Comparison"]);
    window.expect("none gained, 1 lost");
    window.picture("committee-comparison");
    click_all(&mut window, &["Back to the current catalog", "File", "Export…", "YAML catalog", "Export…"]);
    window.choose_file("geography.yaml");
    let exported = yaml::parse(&written(&window, "geography.yaml")).unwrap();
    assert_eq!((exported.courses.len(), exported.knowledge.len(), exported.objectives.len()), (10, 9, 1));
    assert_eq!(ForgettingPreset::of(&exported.decay, &exported.program), Some(ForgettingPreset::Typical));
}

#[test]
#[ignore = "takes several seconds"]
fn a_committee_goes_from_a_map_to_a_verdict_on_all_its_outcomes() {
    let mut user = User::importing("outcomes.csv", &outcome_map());
    user.window.picture("committee-import");
    user.click(&["Review the changes", "Import", "Make an objective from knowledge…", "Create"]);
    user.window.expect("Graduate for Newcomer: Reachable");
    assert_eq!(user.window.catalog().objectives[0].requires.len(), 56);
    assert!(user.clicks <= 15, "{} clicks", user.clicks);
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
