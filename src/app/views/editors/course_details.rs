//! The fields that only some courses need.

use eframe::egui::Ui;

use super::{
    facts::Env,
    form::{self, Form, Optional, field},
};
use crate::{
    app::{
        theme::Tone,
        widgets::{self, Choice, Picked, Picker},
    },
    catalog::{Course, Entry, Level, ObjectiveId, Years, edits, limits},
};

pub const DETAILS: &[Optional<Course>] = &[
    Optional {
        label: "Aliases",
        about: "Cross-listed under other ids",
        is_used: |course| !course.aliases.is_empty(),
        show: aliases,
    },
    Optional {
        label: "Tags",
        about: "For requirements to choose by",
        is_used: |course| !course.tags.is_empty(),
        show: |ui, form| {
            form.line(
                ui,
                field!(tags, "Tags", "A group or a limit can choose every course with a tag."),
                |ui, _, tags| {
                    form::tags(ui, form.env, "Add a tag", tags);
                },
            );
        },
    },
    Optional {
        label: "Lasts",
        about: "Several terms in a row",
        is_used: |course| course.lasts.is_some(),
        show: |ui, form| {
            let help = "Terms in a row. Its credits are spread over them, and what it teaches arrives in the last.";
            form.line(ui, field!(lasts, "Lasts", help), |ui, name, lasts| {
                count(ui, name, lasts, limits::TERMS, "terms")
            });
        },
    },
    Optional {
        label: "May be taken",
        about: "Repeated for credit",
        is_used: |course| course.repeat.is_some() || course.placeholder,
        show: |ui, form| {
            form.line(ui, field!(repeat, "May be taken", "Each take earns the full credits."), |ui, name, repeat| {
                count(ui, name, repeat, limits::REPEAT, "times");
            });
        },
    },
    Optional {
        label: "Placeholder",
        about: "Such as a free elective",
        is_used: |course| course.placeholder,
        show: |ui, form| {
            let help = "Several takes of a placeholder may share a term.";
            form.line(ui, field!(placeholder, "Placeholder", help), |ui, _, is_placeholder| {
                ui.checkbox(is_placeholder, "It stands for a course chosen elsewhere");
            });
        },
    },
    Optional {
        label: "Years",
        about: "Offered every other year",
        is_used: |course| course.years.is_some(),
        show: |ui, form| {
            form.line(ui, field!(years, "Years", "The year in which the program starts is year 1."), |ui, _, years| {
                widgets::tabs(
                    ui,
                    years,
                    &[(None, "Every year"), (Some(Years::Odd), "Odd"), (Some(Years::Even), "Even")],
                );
            });
        },
    },
    Optional {
        label: "Open to",
        about: "Some objectives only",
        is_used: |course| course.only_for.is_some(),
        show: |ui, form| {
            form.line(ui, field!(only_for, "Open to"), |ui, _, only_for| audience(ui, form.env, only_for));
        },
    },
    Optional {
        label: "Passed before",
        about: "Credits or courses needed to start",
        is_used: |course| !course.passed.is_empty(),
        show: |ui, form| {
            let help = "What a student must have finished before it starts, such as 102 credits.";
            form.section(ui, field!(passed, "Passed before", help), |ui, _, groups| form::passed(ui, form.env, groups));
        },
    },
    Optional {
        label: "Usual year",
        about: "Advice for plans",
        is_used: |course| course.usual_year.is_some(),
        show: |ui, form| {
            let help = "Plans keep it near this year where they can. It is no rule.";
            form.line(ui, field!(usual_year, "Usual year", help), |ui, name, year| {
                form::optional_number(ui, name, year, 1..=limits::TERMS, "Any");
            });
        },
    },
    Optional {
        label: "Pass rate",
        about: "For the simulation",
        is_used: |course| course.pass_rate.is_some(),
        show: |ui, form| {
            let help = "The share of students who pass. Verdicts assume that everyone does.";
            form.line(ui, field!(pass_rate, "Pass rate", help), |ui, name, rate| {
                ui.horizontal(|ui| {
                    form::optional_number(ui, name, rate, Level::ZERO..=Level::FULL, "Usual");
                    widgets::hint(ui, "%");
                });
            });
        },
    },
];

/// A number that is 1 when it is left out.
fn count(ui: &mut Ui, name: &str, count: &mut Option<usize>, limit: usize, unit: &str) {
    ui.horizontal(|ui| {
        form::optional_number(ui, name, count, 1..=limit, "1");
        widgets::hint(ui, unit);
    });
}

fn aliases(ui: &mut Ui, form: &Form<Course>) {
    let (env, position) = (form.env, form.positions[0]);
    if !form.is_single() {
        form::labelled(ui, "Aliases", "", |ui| widgets::hint(ui, "Select one course to edit them."));
        return;
    }
    let help = "Other ids of the same course. When one is removed, what used it gets the course's id.";
    form.line(ui, field!(aliases, "Aliases", help), |ui, _, aliases| {
        if let Some(removed) = form::chips(ui, aliases.iter().map(|alias| alias.as_str())) {
            let alias = aliases[removed].clone();
            env.cx.edit(format!("Remove the alias {alias}"), move |catalog| {
                edits::remove_alias(catalog, position, &alias)
            });
        }
        let typed = form::buffered(ui, "New alias", "", |field| field.hint_text("Type an id, then Enter"));
        let alias = typed.text.trim();
        if alias.is_empty() {
            return;
        }
        match edits::id_objection::<Course>(env.cx.document.base(), alias) {
            Some(objection) => drop(widgets::status_line(ui, Tone::Bad, &widgets::sentence(&objection))),
            None if typed.is_confirmed() => aliases.push(alias.into()),
            None => {}
        }
    });
}

fn audience(ui: &mut Ui, env: Env, only_for: &mut Option<Vec<ObjectiveId>>) {
    let mut is_open_to_all = only_for.is_none();
    if ui.checkbox(&mut is_open_to_all, "Every objective").changed() {
        *only_for = (!is_open_to_all).then(Vec::new);
    }
    let Some(ids) = only_for else { return };
    let objectives = &env.catalog.objectives;
    if let Some(position) = form::chips(ui, ids.iter().map(|id| objectives.get(id).map_or(id.as_str(), Entry::label))) {
        ids.remove(position);
    }
    let others = objectives.iter().filter(|objective| !ids.contains(&objective.id));
    let choices = || others.map(|objective| (objective.id.clone(), Choice::of(objective)));
    if let Some(Picked::Existing(id)) = Picker::adding("Add an objective").staying_open().show(ui, choices) {
        ids.push(id);
    }
}
