//! Groups and limits. Each is a line that reads like a handbook, and opens into its fields.

mod lines;
mod list;
mod selection;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use eframe::egui::Ui;

use crate::{
    app::views::editors::facts::Env,
    catalog::{CourseId, CourseIndex, Group, Limit, Selection, Unstated},
};

/// How the owner of some groups counts its courses.
#[derive(Clone, Copy)]
pub enum Counting<'a> {
    Once,
    /// A course counts wherever it fits, and so do these lists of required courses.
    Everywhere {
        required: &'a [&'a [CourseId]],
    },
    /// No rule here competes with another for a course.
    Apart,
}

/// What a line must know of where it stands.
#[derive(Clone, Copy)]
struct Scope<'a> {
    env: Env<'a>,
    unstated: Unstated,
    counting: Counting<'a>,
    /// 1 for a line that is inside no group.
    depth: usize,
    /// For a part of a group, the group's own courses.
    among: Option<&'a [CourseIndex]>,
}

impl<'a> Scope<'a> {
    fn apart(env: Env<'a>) -> Self {
        Self { env, unstated: Unstated::EveryCourse, counting: Counting::Apart, depth: 1, among: None }
    }

    fn selected(self, selection: &Selection) -> Rc<[CourseIndex]> {
        let selected = self.env.selected(selection, self.unstated);
        match self.among {
            Some(among) => selected.iter().copied().filter(|course| among.binary_search(course).is_ok()).collect(),
            None => selected,
        }
    }
}

/// The groups of the program or of an objective.
pub fn groups(ui: &mut Ui, env: Env, counting: Counting, groups: &mut Vec<Group>) {
    let scope = Scope { env, unstated: Unstated::NoCourse, counting, depth: 1, among: None };
    list::show(ui, scope, groups, Some("Add a group"));
}

pub fn passed(ui: &mut Ui, env: Env, groups: &mut Vec<Group>) {
    list::show(ui, Scope::apart(env), groups, Some("Add what must be passed"));
}

pub fn limits(ui: &mut Ui, env: Env, limits: &mut Vec<Limit>) {
    list::show(ui, Scope::apart(env), limits, Some("Add a limit"));
}
