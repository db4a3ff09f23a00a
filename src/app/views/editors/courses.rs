//! The Courses editor.

use eframe::egui::Ui;

use super::{
    Editor,
    browser::{Cell, Column, Filter, Kind, narrow},
    facts::{Env, METRICS},
    form::{self, Field, Form, field},
};
use crate::{
    app::{
        theme::space,
        widgets::{self, Action},
    },
    catalog::{Course, Credits, KnowledgeId, Level, Offering, RequisiteKind, limits},
};

#[derive(Default)]
pub struct Courses {
    shows_metrics: bool,
    /// The level that several courses are given at once.
    bulk_level: Option<Level>,
}

const REQUISITES: &str = "Course ids joined by “and” and “or”, with brackets if needed: MA101 and (CS101 or CS102).";

impl Kind for Courses {
    type Entry = Course;
    const EDITOR: Editor = Editor::Courses;
    const PURPOSE: &str =
        "A course teaches knowledge, and may need some on entry. Add one, or import a spreadsheet from the File menu.";

    fn columns(&self) -> Vec<Column> {
        if self.shows_metrics {
            let metrics = METRICS.iter().map(|metric| Column::number(metric.name, metric.meaning, 86.0));
            return metrics.chain([Column::text("Id", 80.0)]).collect();
        }
        vec![
            Column::text("Id", 80.0),
            Column::number("Credits", "", 66.0),
            Column::text("Offered", 92.0),
            Column::text("Area", 112.0),
            Column::number("Teaches", "How many knowledge items it teaches", 70.0),
        ]
    }

    fn cell(&self, env: Env, position: usize, column: usize) -> Cell {
        let course = &env.catalog.courses[position];
        match (self.shows_metrics, column) {
            (true, 0..4) => Cell::number((METRICS[column].of)(env.metrics(position))),
            (true, _) | (false, 0) => Cell::text(course.id.as_str()),
            (false, 1) => Cell::number(course.credits.value()),
            (false, 2) => Cell::text(form::offered_in_words(course.offered.as_deref())),
            (false, 3) => Cell::text(env.area_of(course)),
            (false, _) => Cell::count(course.teaches.len()),
        }
    }

    fn toolbar(&mut self, ui: &mut Ui, env: Env, filter: &mut Filter) {
        widgets::tabs(ui, &mut self.shows_metrics, &[(false, "Details"), (true, "Metrics")]);
        narrow(ui, "Area filter", "All areas", &mut filter.area, || env.areas());
        narrow(ui, "Season filter", "All seasons", &mut filter.season, || {
            env.catalog.program.seasons.iter().map(String::as_str)
        });
    }

    fn passes(env: Env, course: &Course, filter: &Filter) -> bool {
        let program = &env.catalog.program;
        let runs_in =
            |season: &String| program.offered_terms(course).iter().any(|term| program.season(term) == Some(season));
        filter.area.as_ref().is_none_or(|area| env.area_of(course) == area)
            && filter.season.as_ref().is_none_or(runs_in)
    }

    /// Like the last course in its credits, and like the filters so that it shows.
    fn blank(env: Env, filter: &Filter) -> Course {
        Course {
            credits: env.catalog.courses.iter().next_back().map_or(Credits::whole(5), |last| last.credits),
            area: filter.area.clone().unwrap_or_default(),
            offered: filter.season.clone().map(|season| vec![Offering::Season(season)]),
            ..Course::default()
        }
    }

    fn fields(&mut self, ui: &mut Ui, form: &Form<Course>) {
        let env = form.env;
        form.line(ui, field!(area, "Area"), |ui, name, area| form::area(ui, env, name, area));
        form.line(ui, field!(credits, "Credits"), form::credits);
        form.line(
            ui,
            field!(offered, "Offered", "It runs in each season and each term that is switched on."),
            |ui, _, offered| {
                form::offered(ui, &env.catalog.program, offered);
            },
        );
        if form.is_single() {
            knowledge(ui, form);
            order(ui, form);
        } else {
            self.knowledge_for_all(ui, form);
        }
        ui.add_space(space::S);
        form.line(
            ui,
            field!(note, "Note", "Conditions that no rule checks, such as “permission of the instructor”."),
            form::long_text,
        );
        form.line(
            ui,
            field!(seats, "Seats", "Seats in each term. Only the demand forecast reads it."),
            |ui, name, seats| {
                form::optional_number(ui, name, seats, 0..=20 * limits::COURSES, "Any");
            },
        );
    }
}

fn knowledge(ui: &mut Ui, form: &Form<Course>) {
    let env = form.env;
    form.section(
        ui,
        field!(teaches, "Teaches", "The mastery that a student gains. Gains add up to at most 100%."),
        |ui, name, levels| {
            form::levels(ui, env, name, "Add what it teaches", levels);
        },
    );
    form.section(
        ui,
        field!(requires, "Requires", "The mastery needed on entry, from whichever course and after any forgetting."),
        |ui, name, levels| {
            form::levels(ui, env, name, "Add what it requires", levels);
        },
    );
    form.section(
        ui,
        field!(refreshes, "Refreshes", "Used enough not to fade in this term, with no gain."),
        |ui, _, items| {
            form::items(ui, env, "Add what it refreshes", items);
        },
    );
}

fn order(ui: &mut Ui, form: &Form<Course>) {
    let env = form.env;
    ui.add_space(space::S);
    form::subheading(ui, "Order", REQUISITES);
    for kind in RequisiteKind::ALL {
        let field: Field<Course, _> = match kind {
            RequisiteKind::After => field!(after, "After", "Passed in an earlier term."),
            RequisiteKind::WithOrAfter => {
                field!(with_or_after, "With or after", "Taken in the same term or an earlier one.")
            }
            RequisiteKind::With => field!(with, "With", "Taken in the same term."),
        };
        form.line(ui, field, |ui, name, requisite| form::requisite(ui, env, name, requisite));
    }
    form.section(ui, field!(excludes, "Excludes", "A student never takes both."), |ui, _, ids| {
        form::courses(ui, env, "Add a course that it excludes", ids);
    });
}

impl Courses {
    fn knowledge_for_all(&mut self, ui: &mut Ui, form: &Form<Course>) {
        type Change = fn(&mut Course, KnowledgeId, Level);
        let changes: [(&str, &str, Change); 3] = [
            ("Teaches", "Have all teach…", |course, id, level| course.teaches.extend([(id, level)])),
            ("Requires", "Have all require…", |course, id, level| course.requires.extend([(id, level)])),
            ("Refreshes", "Have all refresh…", |course, id, _| {
                course.refreshes.retain(|other| *other != id);
                course.refreshes.push(id);
            }),
        ];
        ui.add_space(space::S);
        form::subheading(ui, "Knowledge", "Set the level, then choose an item to give to every selected course.");
        let level = self.bulk_level.get_or_insert(Level::from_percent(50));
        form::labelled(ui, "Level", "", |ui| form::level(ui, "Level for all", level, ui.available_width()));
        for (field, name, change) in changes {
            if let Some(id) = form::pick_item(ui, form.env, name, |_| false) {
                let level = *level;
                form.edit(field, move |course| {
                    change(course, id.clone(), level);
                    // As in any bulk edit, the new value replaces one that could not be read.
                    course.unread.retain(|unread| unread.path != [field.to_lowercase()]);
                });
            }
        }
        if Action::new("Make all required by the program").show(ui).clicked() {
            let ids: Vec<_> =
                form.positions.iter().map(|&position| form.env.catalog.courses[position].id.clone()).collect();
            form.env.cx.edit("Require the selected courses", move |catalog| {
                let mut required: foldhash::HashSet<_> = catalog.program.required.iter().cloned().collect();
                catalog.program.required.extend(ids.into_iter().filter(|id| required.insert(id.clone())));
            });
        }
    }
}
