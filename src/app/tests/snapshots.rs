//! Pictures of the main views. They use only the built-in fonts, and show nothing that a time limit could cut short.
//! To renew them: `COURSEWRIGHT_RENEW_SNAPSHOTS=1 cargo test --lib snapshots`.

use eframe::egui::Theme;

use crate::app::{
    command::{Editor, View},
    testing::Window,
};

const CATALOG: &str = "format: 1
name: Surveying
program: {terms: 4, seasons: [autumn, spring], courses_per_term: {max: 2}, required: [SU101]}
knowledge:
  - {id: geometry, name: Geometry, area: Mathematics}
  - {id: errors, name: Measurement errors, area: Mathematics}
  - {id: mapping, name: Mapping, area: Practice}
courses:
  - {id: SU101, name: Plane Geometry, credits: 5, offered: [autumn], teaches: {geometry: 0.7}}
  - {id: SU120, name: Instruments and Their Errors, credits: 5, offered: [spring], teaches: {errors: 0.6}}
  - {id: SU210, name: Field Survey, credits: 10, after: SU120, refreshes: [errors], teaches: {mapping: 0.4}}
  - {id: SU220, name: Cartography, credits: 5, requires: {geometry: 0.6}, teaches: {mapping: 0.4}}
objectives: [{id: surveyor, name: Land surveyor, requires: {mapping: 0.6, errors: 0.4}}]
plans: [{id: late, name: A late start, objective: surveyor, terms: [[SU101], [SU120], [SU210], [SU220]]}]";

/// Without knowledge there is no search for what a verdict rests on, which has a short time limit.
const DEGREE: &str = "format: 1
name: Two majors
program: {terms: 2}
courses: [{id: A, credits: 5}, {id: B, credits: 5, after: A}]
objectives: [{id: history, name: History, required: [A]}, {id: music, name: Music, required: [B]}]
profiles: [{id: newcomer, name: Newcomer}, {id: transfer, name: Transfer student, completed: [A]}]";

fn open(catalog: &str, view: View, theme: Theme) -> Window {
    let mut window = Window::with_yaml(catalog);
    window.ctx.set_theme(theme);
    window.show(view);
    window
}

#[test]
fn the_audit() {
    open(DEGREE, View::Audit, Theme::Light).expect_snapshot("audit");
}

#[test]
fn a_plan_with_a_faded_prerequisite() {
    open(CATALOG, View::Plan, Theme::Light).expect_snapshot("plan");
}

#[test]
fn the_courses_in_the_dark() {
    open(CATALOG, View::Editor(Editor::Courses), Theme::Dark).expect_snapshot("courses");
}

#[test]
fn the_map() {
    open(CATALOG, View::Editor(Editor::Map), Theme::Light).expect_snapshot("map");
}
