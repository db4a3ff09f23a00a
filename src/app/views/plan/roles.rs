//! Why each card is in the plan, and what could take its place. Both ask the scorer many times, so they are jobs.

use eframe::egui::{Color32, Label, Ui};
use egui_material_icons::{
    MaterialIcon,
    icons::{ICON_FLAG, ICON_SCHOOL, ICON_SWAP_HORIZ},
};
use foldhash::HashMap;

use super::{
    change::Change,
    frame::PlanFrame,
    scored_plan::{PlanKey, ScoredPlan, Take},
};
use crate::{
    app::{
        cx::Cx,
        jobs::{Live, Task},
        theme::{Colors, colors},
        widgets::{self, Choice, Picked, Picker},
    },
    audit::{self, Role},
    catalog::{Catalog, CourseId, CourseIndex},
    problem::{Hold, Problem, counted},
    solve::Monitor,
};

/// After an edit the cards keep their old roles until the new ones arrive, so that the marks do not flicker.
#[derive(Default)]
pub struct Roles {
    by_course: HashMap<CourseId, Role>,
    task: Task<HashMap<CourseId, Role>>,
    asked: Option<PlanKey>,
}

impl Roles {
    pub fn keep_current(&mut self, cx: &Cx, key: PlanKey, scored: &ScoredPlan) {
        if let Some(reply) = self.task.take() {
            self.by_course = reply.value;
        }
        if self.asked.replace(key) == Some(key) || scored.is_empty() {
            return;
        }
        let (problem, schedule) = (scored.problem.clone(), scored.schedule.clone());
        self.task.start(cx, "Checking why each course is in the plan", move |catalog, _| {
            let roles = audit::roles(&problem, &schedule);
            catalog.courses.iter().zip(roles).filter_map(|(course, role)| Some((course.id.clone(), role?))).collect()
        });
    }
}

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
        ui.add(Label::new(text).wrap());
    });
}

impl PlanFrame<'_> {
    /// Only for a course that has a card.
    fn role(&self, course: CourseIndex) -> Option<Role> {
        self.roles.by_course.get(&self.catalog().courses[course].id).copied()
    }

    pub fn role_mark(&self, course: CourseIndex, colors: &Colors) -> Option<(MaterialIcon, Color32)> {
        self.role(course).map(|role| look(role, colors))
    }

    pub fn role_line(&self, ui: &mut Ui, course: CourseIndex) {
        if let Some(role) = self.role(course) {
            line(ui, role, role.title());
        }
    }

    pub fn role_legend(&self, ui: &mut Ui) {
        if self.scored.is_empty() {
            return;
        }
        widgets::caption(ui, "Why each course is here");
        for role in [Role::Objective, Role::Program, Role::Free] {
            let count = self.scored.takes.iter().filter(|take| self.role(take.course) == Some(role)).count();
            line(ui, role, &format!("{}:\u{a0}{count}", role.title()));
        }
    }
}

/// The courses that could take the selected card's place and break no further rule.
#[derive(Default)]
pub struct Swaps(Live<(PlanKey, Take), Vec<CourseIndex>>);

impl Swaps {
    pub fn picker(&mut self, ui: &mut Ui, frame: &PlanFrame, take: Take) {
        let scored = frame.scored;
        if scored.is_pinned(take) {
            return;
        }
        let prepare = || {
            let (problem, schedule, avoided) =
                (scored.problem.clone(), scored.schedule.clone(), scored.avoided.clone());
            move |_: &Catalog, _: &Monitor| {
                let mut problem = Problem::clone(&problem);
                avoided.into_iter().for_each(|course| problem.courses[course].hold = Hold::Avoided);
                audit::swaps(&problem, &schedule, take.course, take.term)
            }
        };
        let is_placeholder = scored.problem.courses[take.course].is_placeholder;
        let is_meant_to_be_swapped = is_placeholder || frame.role(take.course) == Some(Role::Free);
        match self.0.get(frame.cx, (frame.key, take), "Looking for courses to swap", prepare) {
            Some(swaps) if !swaps.value.is_empty() => {
                let label = format!("Swap for… ({})", counted(swaps.value.len(), "choice"));
                let choices = || swaps.value.iter().map(|&other| (other, Choice::of(&frame.catalog().courses[other])));
                let picker = Picker::new("Swap for a course that keeps the plan valid", &label);
                if let Some(Picked::Existing(into)) = picker.width(ui.available_width()).show(ui, choices) {
                    frame.change(Change::Swap { out: take, into });
                }
            }
            _ if !is_meant_to_be_swapped => {}
            Some(_) => _ = widgets::hint(ui, "No single course can take its place in this term."),
            None => widgets::working(ui, "Looking for swaps…"),
        }
    }
}
