//! The fields of each kind of line.

use eframe::egui::Ui;
use egui_material_icons::icons::ICON_ACCOUNT_TREE;

use super::{
    Counting, Scope,
    list::{self, Line},
    selection,
};
use crate::{
    app::{
        theme::{Tone, space},
        views::editors::form::{Amount, COURSES, CREDITS, bounds, labelled, long_text, number, optional_number, text},
        widgets::{self, Action},
    },
    catalog::{Bounds, Entry, Group, Limit, Selection, Unstated, Within, limits, short_list},
};

impl Line for Group {
    const TITLE: &str = "Group";

    fn new(scope: Scope, number: usize) -> Self {
        match scope.unstated {
            Unstated::NoCourse => Self { name: format!("Group {number}"), min_courses: 1, ..Self::default() },
            Unstated::EveryCourse => Self::default(),
        }
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn in_words(&self, scope: Scope) -> String {
        let words = match self.groups_needed() {
            _ if !self.is_nested() => self.in_words_with(scope.env.catalog, scope.unstated),
            needed if needed == self.groups.len() => "all of these".into(),
            needed => format!("{needed} of these"),
        };
        if self.shared { format!("{words}. Its courses may count elsewhere too") } else { words }
    }

    fn selection(&self) -> Option<&Selection> {
        (!self.is_nested()).then_some(&self.selection)
    }

    fn body(&mut self, ui: &mut Ui, scope: Scope, is_open: bool) {
        let may_share = self.shared || matches!(scope.counting, Counting::Once);
        let counting = if self.shared { Counting::Apart } else { scope.counting };
        let scope = Scope { counting, ..scope };
        if !self.is_nested() {
            selection::warn_if_empty(ui, scope, &self.selection);
            warn_of_double_counting(ui, scope, &self.selection);
        }
        if is_open {
            head(ui, "Group", &mut self.name, &mut self.description);
            if may_share {
                ui.checkbox(&mut self.shared, "Its courses may count elsewhere too");
            }
        }
        if self.is_nested() {
            choice(ui, scope, self, is_open);
        } else if is_open {
            plain_group(ui, scope, self);
        }
    }
}

fn head(ui: &mut Ui, noun: &str, name: &mut String, description: &mut String) {
    ui.add_space(space::XS);
    labelled(ui, "Name", "", |ui| text(ui, &format!("{noun} name"), name));
    labelled(ui, "Description", "", |ui| long_text(ui, &format!("{noun} description"), description));
}

fn choice(ui: &mut Ui, scope: Scope, group: &mut Group, is_open: bool) {
    if is_open {
        labelled(ui, "Groups needed", "How many of the groups inside it must be met.", |ui| {
            optional_number(ui, "Groups needed", &mut group.min_groups, 1..=limits::MEMBERS, "All");
        });
    }
    let had_groups = !group.groups.is_empty();
    list::show(ui, scope, &mut group.groups, is_open.then_some("Add a group inside"));
    if had_groups && group.groups.is_empty() {
        group.min_groups = None;
    }
}

fn plain_group(ui: &mut Ui, scope: Scope, group: &mut Group) {
    labelled(ui, "At least", "", |ui| {
        ui.horizontal_wrapped(|ui| {
            number(ui, "Minimum courses of the group", &mut group.min_courses, COURSES);
            widgets::hint(ui, "courses");
            number(ui, "Minimum credits of the group", &mut group.min_credits, CREDITS);
            widgets::hint(ui, "credits");
        });
    });
    selection::edit(ui, scope, "the group", &mut group.selection);
    let own_courses = scope.selected(&group.selection);
    let of_parts = Scope { among: Some(&own_courses), ..Scope::apart(scope.env) };
    list::show(ui, of_parts, &mut group.within, Some("Cap or require a part of it"));
    if scope.path.len() < limits::GROUP_NESTING {
        let button = Action::new("Make it one of several options").icon(ICON_ACCOUNT_TREE).quiet().show(ui);
        if button.on_hover_text("Such as one of two science sequences").clicked() {
            wrap_in_choice(group);
        }
    }
}

/// What the group asked for becomes its first option.
fn wrap_in_choice(group: &mut Group) {
    let Group { name, description, shared, .. } = group.clone();
    let first = Group { name: String::new(), description: String::new(), shared: false, ..std::mem::take(group) };
    *group = Group { name, description, shared, min_groups: Some(1), groups: vec![first], ..Group::default() };
}

fn warn_of_double_counting(ui: &mut Ui, scope: Scope, selection: &Selection) {
    let Counting::Everywhere { required } = scope.counting else { return };
    let selected = scope.selected(selection);
    let required = required.iter().copied().flatten().filter_map(|id| scope.env.facts.course_position(id.as_str()));
    let twice = required.filter(|&course| selected.binary_search(&course.into()).is_ok());
    let twice: indexmap::IndexSet<&str> = twice.map(|course| scope.env.catalog.courses[course].label()).collect();
    if !twice.is_empty() {
        let (names, verb) = (short_list(twice.iter(), "and"), if twice.len() == 1 { "is" } else { "are" });
        let text = format!("{names} {verb} required, and would count here a second time.");
        widgets::status_line(ui, Tone::Warning, &text);
    }
}

impl Line for Within {
    const TITLE: &str = "Part";

    fn name(&self) -> &str {
        &self.name
    }

    fn in_words(&self, scope: Scope) -> String {
        self.in_words(scope.env.catalog)
    }

    fn selection(&self) -> Option<&Selection> {
        Some(&self.selection)
    }

    fn body(&mut self, ui: &mut Ui, scope: Scope, is_open: bool) {
        selection::warn_if_empty(ui, scope, &self.selection);
        if is_open {
            const HELP: &str = "A maximum caps what counts toward the group. A student may still take more.";
            head(ui, "Part", &mut self.name, &mut self.description);
            labelled(ui, "Courses", HELP, |ui| {
                span(ui, "Courses of the part", &mut self.min_courses, &mut self.max_courses, COURSES);
            });
            labelled(ui, "Credits", HELP, |ui| {
                span(ui, "Credits of the part", &mut self.min_credits, &mut self.max_credits, CREDITS);
            });
            selection::edit(ui, scope, "the part", &mut self.selection);
        }
    }
}

/// Bounds whose minimum is 0 when it is left out.
fn span<T: Amount + Default>(
    ui: &mut Ui,
    name: &str,
    min: &mut T,
    max: &mut Option<T>,
    range: std::ops::RangeInclusive<T>,
) {
    let mut both = Bounds { min: Some(*min).filter(|min| *min != T::default()), max: *max };
    bounds(ui, name, &mut both, range);
    (*min, *max) = (both.min.unwrap_or_default(), both.max);
}

impl Line for Limit {
    const TITLE: &str = "Limit";

    fn name(&self) -> &str {
        &self.name
    }

    fn in_words(&self, scope: Scope) -> String {
        self.in_words(scope.env.catalog)
    }

    fn selection(&self) -> Option<&Selection> {
        Some(&self.selection)
    }

    fn body(&mut self, ui: &mut Ui, scope: Scope, is_open: bool) {
        selection::warn_if_empty(ui, scope, &self.selection);
        if is_open {
            head(ui, "Limit", &mut self.name, &mut self.description);
            labelled(ui, "At most", "", |ui| {
                ui.horizontal_wrapped(|ui| {
                    optional_number(ui, "Maximum courses of the limit", &mut self.max_courses, COURSES, "Any");
                    widgets::hint(ui, "courses");
                    optional_number(ui, "Maximum credits of the limit", &mut self.max_credits, CREDITS, "Any");
                    widgets::hint(ui, "credits");
                });
            });
            selection::edit(ui, scope, "the limit", &mut self.selection);
        }
    }
}
