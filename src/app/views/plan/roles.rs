//! Why each card is in the plan, and what could take its place.

use eframe::egui::{Color32, Ui};
use egui_material_icons::{
    MaterialIcon,
    icons::{ICON_FLAG, ICON_SCHOOL, ICON_SWAP_HORIZ},
};

use super::{BoardKey, change::Change, desk::Desk};
use crate::{
    app::{
        cache::Cached,
        theme::{Colors, colors},
        widgets::{self, Choice, Picked, Picker},
    },
    audit::{self, Role},
    catalog::{CourseIndex, Term},
    problem::counted,
};

fn look(role: Role, colors: &Colors) -> (MaterialIcon, Color32) {
    match role {
        Role::Objective => (ICON_FLAG, colors.accent),
        Role::Program => (ICON_SCHOOL, colors.text_weak),
        Role::Free => (ICON_SWAP_HORIZ, colors.good),
    }
}

fn line(ui: &mut Ui, role: Role, text: &str) {
    let (icon, ink) = look(role, colors(ui));
    ui.horizontal_top(|ui| {
        ui.label(widgets::icon(icon).size(14.0).color(ink));
        widgets::truncated(ui, text);
    });
}

impl Desk<'_> {
    pub fn role_mark(&self, course: CourseIndex, colors: &Colors) -> Option<(MaterialIcon, Color32)> {
        self.board.roles[course].map(|role| look(role, colors))
    }

    pub fn role_line(&self, ui: &mut Ui, course: CourseIndex) {
        if let Some(role) = self.board.roles[course] {
            line(ui, role, role.title());
        }
    }

    pub fn role_legend(&self, ui: &mut Ui) {
        if self.board.is_empty() {
            return;
        }
        widgets::caption(ui, "Why each course is here");
        for role in [Role::Objective, Role::Program, Role::Free] {
            let count = self.board.roles.iter().filter(|&&own| own == Some(role)).count();
            line(ui, role, &format!("{}: {count}", role.title()));
        }
    }
}

/// The courses that could take the selected one's place and break no further rule.
#[derive(Default)]
pub struct Swaps(Cached<(BoardKey, CourseIndex), Vec<CourseIndex>>);

impl Swaps {
    pub fn picker(&mut self, ui: &mut Ui, desk: &Desk, course: CourseIndex, term: Term) {
        let board = desk.board;
        let swaps = self.0.get((desk.key, course), || audit::swaps(&board.problem, &board.schedule, course, term));
        if swaps.is_empty() {
            if board.roles[course] == Some(Role::Free) && !board.is_pinned(course) {
                widgets::hint(ui, "No single course can take its place in this term.");
            }
            return;
        }
        let label = format!("Swap for… ({})", counted(swaps.len(), "choice"));
        let choices = || swaps.iter().map(|&other| (other, Choice::of(&desk.catalog().courses[other])));
        let picker = Picker::new("Swap for a course that keeps the plan valid", &label).width(ui.available_width());
        if let Some(Picked::Existing(into)) = picker.show(ui, choices) {
            desk.change(Change::Swap { out: course, into, term });
            desk.select(Some(into));
        }
    }
}
