//! The Courses editor.

use eframe::egui::Ui;

use super::{
    browser::{Cell, Column, Filter, Kind, narrow},
    course_details::DETAILS,
    facts::Env,
    form::{self, Field, Form, LevelList, Scale, field},
    metrics::METRICS,
};
use crate::{
    app::{
        command::Editor,
        message::Message,
        team,
        theme::space,
        widgets::{self, Action},
    },
    audit::complexity::Links,
    catalog::{Course, Credits, KnowledgeId, Offering, RequisiteKind, limits},
    knowledge::Depth,
};

#[derive(Default)]
pub struct Courses {
    shows_metrics: bool,
    links: Links,
    /// The level that several courses are given at once.
    bulk_depth: Depth,
}

const TEACHES: &str = "How far it takes a student: introduces to 30%, develops to 70%, masters to 100%. Without a \
    ceiling, the gains of several courses add up.";
const REQUIRES: &str = "The mastery needed on entry, from whichever course and after any forgetting. With typical \
    forgetting, a student who was introduced to an item has basic knowledge of it a year later. One who developed it has \
    working knowledge, and one who mastered it has thorough knowledge.";
const REQUISITES: &str = "Course ids joined by “and” and “or”, with brackets if needed: MA101 and (CS101 or CS102).";

impl Kind for Courses {
    type Entry = Course;
    const EDITOR: Editor = Editor::Courses;
    const PURPOSE: &str =
        "A course teaches knowledge, and may need some on entry. Add one, or import a spreadsheet from the File menu.";

    fn columns(&self) -> Vec<Column> {
        if self.shows_metrics {
            let metrics = METRICS.iter().map(|metric| Column::number(metric.name, metric.meaning, 86.0));
            return metrics.chain([Column::text("Id", 92.0).if_there_is_room()]).collect();
        }
        vec![
            Column::text("Id", 92.0),
            Column::number("Credits", "", 66.0),
            Column::text("Offered", 92.0),
            Column::text("Area", 112.0).if_there_is_room(),
            Column::number("Teaches", "How many knowledge items it teaches", 70.0).if_there_is_room(),
        ]
    }

    fn cell(&self, env: Env, position: usize, column: usize) -> Cell {
        let course = &env.catalog.courses[position];
        match (self.shows_metrics, column) {
            (true, 0..4) => Cell::awaited(env.metric(&METRICS[column], position, self.links)),
            (true, _) | (false, 0) => Cell::text(course.id.as_str()),
            (false, 1) => Cell::number(course.credits.value()),
            (false, 2) => Cell::text(form::offered_in_words(course)),
            (false, 3) => Cell::text(env.area_of(course)),
            (false, _) => Cell::count(course.teaches.len()),
        }
    }

    fn toolbar(&mut self, ui: &mut Ui, env: Env, filter: &mut Filter) {
        widgets::tabs(ui, &mut self.shows_metrics, &[(false, "Details"), (true, "Metrics")]);
        if self.shows_metrics {
            let mut is_on = self.links == Links::WithKnowledge;
            let help = "A course also depends on each course that teaches what it needs";
            ui.checkbox(&mut is_on, "With knowledge links").on_hover_text(help);
            self.links = if is_on { Links::WithKnowledge } else { Links::Requisites };
        }
        filter.metrics = if self.shows_metrics { env.metrics.version(env.cx, self.links) } else { None };
        if filter.area.is_some() || env.has_areas() {
            narrow(ui, "Area filter", "All areas", &mut filter.area, || env.areas());
        }
        let seasons = &env.catalog.program.seasons;
        if filter.season.is_some() || !seasons.is_empty() {
            narrow(ui, "Season filter", "All seasons", &mut filter.season, || seasons.iter().map(String::as_str));
        }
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
                form::offered(ui, env.catalog, offered);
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
        course_sheet(ui, form);
        form::optional_fields(ui, form, "More about this course", DETAILS);
    }
}

fn course_sheet(ui: &mut Ui, form: &Form<Course>) {
    let help = "A small workbook in which the teacher checks what the course teaches and needs.";
    form::labelled(ui, "Teacher", help, |ui| {
        ui.horizontal(|ui| {
            if Action::new("Course sheets…").show(ui).clicked() {
                let ids = form.positions.iter().map(|&position| form.env.catalog.courses[position].id.clone());
                // A course that only a scenario has gets no sheet.
                let known = form.env.cx.document.base().courses.positions();
                form.env.cx.send(Message::CourseSheets(ids.filter(|id| known.contains_key(id.as_str())).collect()));
            }
            if form.is_single() && form.entry.sheet.is_some() {
                team::status_badge(ui, form.entry);
            }
        });
    });
    if form.is_single() && !form.entry.sheet_comment.is_empty() {
        form.line(ui, field!(sheet_comment, "Comment", "What the teacher wrote on the course sheet."), form::long_text);
    }
}

fn knowledge(ui: &mut Ui, form: &Form<Course>) {
    let env = form.env;
    form.section(ui, Field::with_entry("teaches", "Teaches", TEACHES), |ui, name, course| {
        form::lessons(ui, env, name, "Add what it teaches", course);
    });
    form.section(ui, Field::with_entry("requires", "Requires", REQUIRES), |ui, name, course| {
        let list = LevelList { name, add: "Add what it requires", scale: Scale::Needed, spare: 0.0 };
        if let Some(added) = list.show(ui, env, &mut course.requires, &mut course.requires_estimated, |_, _, _, _| {}) {
            course.refresh(&added);
        }
    });
    form.section(
        ui,
        field!(refreshes, "Refreshes", "Used enough not to fade in this term, with no gain."),
        |ui, _, items| {
            form::items(ui, env, "Add what it refreshes", items);
        },
    );
    if !form.entry.not_taught.is_empty() {
        let help = "Suggestions that were rejected. Remove one to have it suggested again.";
        form.section(ui, field!(not_taught, "Does not teach", help), |ui, _, items| {
            form::items(ui, env, "Add what it does not teach", items);
        });
    }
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
        type Change = fn(&mut Course, &KnowledgeId, Depth);
        let changes: [(&str, &str, Change); 3] = [
            ("Teaches", "Have all teach…", Course::teach),
            ("Requires", "Have all require…", |course, id, depth| course.need(id, depth.need().level())),
            ("Refreshes", "Have all refresh…", |course, id, _| course.refresh(id)),
        ];
        ui.add_space(space::S);
        form::subheading(ui, "Knowledge", "Set the level, then choose items to give to every selected course.");
        form::labelled(ui, "Level", "", |ui| {
            self.bulk_depth = form::depth(ui, "Level for all", Some(self.bulk_depth)).unwrap_or(self.bulk_depth);
            let (taught, needed) = (self.bulk_depth.up_to(), self.bulk_depth.need().level());
            widgets::hint(ui, format!("Taught to {taught}, or needed at {needed}."));
        });
        for (field, name, change) in changes {
            if let Some(id) = form::pick_item(ui, form.env, name, |_| false) {
                let depth = self.bulk_depth;
                form.edit(field, move |course| {
                    change(course, &id, depth);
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
