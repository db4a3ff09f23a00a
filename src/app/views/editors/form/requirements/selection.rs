//! Which courses a line means: how many, which, and the ways to choose them.

use eframe::egui::{Button, Popup, RichText, ScrollArea, Ui};

use super::Scope;
use crate::{
    app::{
        theme::{ROW_HEIGHT, Tone, colors},
        views::editors::form::{bounds, buffered, courses, labelled, stable, tags},
        widgets::{self, Action, Row},
    },
    catalog::{Bounds, Entry, Selection, Unstated},
    problem::counted,
};

const LARGEST_NUMBER: usize = 1_000_000_000;
const PATTERNS: &str = "Patterns for ids and aliases, with commas between them. * is any text and ? is one character, \
    so CS* is every id that starts with CS.";

/// "23 courses", which opens the list of them.
pub(super) fn count(ui: &mut Ui, scope: Scope, title: &str, selection: &Selection) {
    const VISIBLE_ROWS: f32 = 12.0;
    let (env, selected) = (scope.env, scope.selected(selection));
    let words = counted(selected.len(), "course");
    let button = Button::new(RichText::new(&words).color(colors(ui).accent)).frame_when_inactive(false);
    let button = ui.add_enabled(!selected.is_empty(), button).accessible_name(format!("{words} in {title}"));
    Popup::menu(&button).show(|ui| {
        ui.set_width(360.0);
        ui.spacing_mut().item_spacing.y = 0.0;
        let area = ScrollArea::vertical().max_height(VISIBLE_ROWS * ROW_HEIGHT);
        area.show_rows(ui, ROW_HEIGHT, selected.len(), |ui, rows| {
            for course in selected[rows].iter().map(|&course| &env.catalog.courses[course]) {
                let detail = format!("{} · {}", course.id, course.credits.in_words());
                if Row::new(course.label()).detail(&detail).show(ui).clicked() {
                    env.cx.go_to(course.reference());
                }
            }
        });
    });
}

pub(super) fn warn_if_empty(ui: &mut Ui, scope: Scope, selection: &Selection) {
    if scope.selected(selection).is_empty() {
        widgets::status_line(ui, Tone::Warning, "It selects no course.");
    }
}

/// `owner` completes "Add a course to". A way of choosing shows once it is used.
pub(super) fn edit(ui: &mut Ui, scope: Scope, owner: &str, selection: &mut Selection) {
    let env = scope.env;
    if selection.matching.is_some() {
        stable(ui, "matching", |ui| patterns(ui, owner, selection));
    }
    if let Some(tagged) = &mut selection.tagged {
        stable(ui, "tagged", |ui| {
            labelled(ui, "Tagged", "", |ui| tags(ui, env, &format!("Add a tag to {owner}"), tagged))
        });
    }
    let mut listed = selection.listed().to_vec();
    stable(ui, "courses", |ui| {
        labelled(ui, "Courses", "", |ui| courses(ui, env, &format!("Add a course to {owner}"), &mut listed));
    });
    if listed != selection.listed() {
        // Where no list means every course, an emptied list must stay.
        let is_needed = !listed.is_empty() || scope.unstated == Unstated::EveryCourse;
        selection.courses = is_needed.then_some(listed);
    }
    let is_more_than_a_list = selection.matching.is_some() || selection.tagged.is_some();
    let is_every_course = scope.unstated == Unstated::EveryCourse && !selection.is_stated();
    if is_more_than_a_list || is_every_course || !selection.except.is_empty() {
        let add = format!("Leave a course out of {owner}");
        stable(ui, "except", |ui| labelled(ui, "Except", "", |ui| courses(ui, env, &add, &mut selection.except)));
    }
    stable(ui, "ways", |ui| {
        labelled(ui, "Also choose", "", |ui| ui.horizontal_wrapped(|ui| ways(ui, scope, owner, selection)))
    });
}

fn ways(ui: &mut Ui, scope: Scope, owner: &str, selection: &mut Selection) {
    let mut switch = |label: &str, list: &mut Option<Vec<String>>| {
        let button = ui.add(Button::new(label).selected(list.is_some()));
        if button.accessible_name(format!("{label}, for {owner}")).clicked() {
            *list = list.is_none().then(Vec::new);
        }
    };
    let had_patterns = selection.matching.is_some();
    switch("By id and number", &mut selection.matching);
    switch("By tag", &mut selection.tagged);
    if had_patterns && selection.matching.is_none() {
        selection.numbers = Bounds::default();
    }
    let may_be_all = scope.unstated == Unstated::EveryCourse && selection.is_stated();
    if may_be_all && Action::new("Every course").show(ui).clicked() {
        *selection = Selection::default();
    }
}

fn patterns(ui: &mut Ui, owner: &str, selection: &mut Selection) {
    labelled(ui, "Ids like", PATTERNS, |ui| {
        let shown = selection.patterns().join(", ");
        let typed = buffered(ui, &format!("Id patterns of {owner}"), &shown, |field| {
            field.hint_text("CS*, ST*").desired_width(f32::INFINITY)
        });
        if typed.response.changed() {
            let patterns = typed.text.split(',').map(str::trim).filter(|pattern| !pattern.is_empty());
            selection.matching = Some(patterns.map(String::from).collect());
        }
    });
    labelled(ui, "Numbered", "The last digits in the id: 350 in CS350L.", |ui| {
        bounds(ui, &format!("Numbers of {owner}"), &mut selection.numbers, 0..=LARGEST_NUMBER);
    });
}
