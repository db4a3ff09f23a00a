//! Groups and limits. Each is a line that reads like a handbook, and opens into its fields.

mod lines;
mod list;
mod selection;
#[cfg(test)]
mod tests;
mod tree;

use std::rc::Rc;

use eframe::egui::Ui;

use self::tree::Tree;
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
    /// For groups, which can be dragged from one nested list to another.
    tree: Option<&'a Tree>,
    /// Leads to the line that is being shown, or to the line that holds the list.
    path: &'a [usize],
    /// For a part of a group, the group's own courses.
    among: Option<&'a [CourseIndex]>,
}

impl<'a> Scope<'a> {
    fn apart(env: Env<'a>) -> Self {
        Self { env, unstated: Unstated::EveryCourse, counting: Counting::Apart, tree: None, path: &[], among: None }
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
    let scope = Scope { env, unstated: Unstated::NoCourse, counting, tree: None, path: &[], among: None };
    show_tree(ui, scope, groups, "Add a group");
}

pub fn passed(ui: &mut Ui, env: Env, groups: &mut Vec<Group>) {
    show_tree(ui, Scope::apart(env), groups, "Add what must be passed");
}

fn show_tree(ui: &mut Ui, scope: Scope, groups: &mut Vec<Group>, add: &str) {
    let tree = Tree::new(ui.make_persistent_id(add));
    list::show(ui, Scope { tree: Some(&tree), ..scope }, groups, Some(add));
    tree.finish(groups);
}

pub fn limits(ui: &mut Ui, env: Env, limits: &mut Vec<Limit>) {
    list::show(ui, Scope::apart(env), limits, Some("Add a limit"));
}
