//! The Program editor: the catalog's name and default forgetting, and the rules that hold for every student.

use std::{collections::BTreeMap, ops::RangeInclusive};

use eframe::egui::{ScrollArea, Ui};
use egui_material_icons::icons::{ICON_ADD, ICON_CLOSE, ICON_DELETE};

use super::{
    facts::Env,
    form::{self, Amount, Form, Mark, field},
};
use crate::{
    app::{
        theme::space,
        widgets::{self, Action, Choice, Picked, Picker},
    },
    catalog::{Bounds, Catalog, Credits, Program, System, Term, TermRule, edits, limits},
};

const COURSES: RangeInclusive<usize> = 0..=limits::COURSES;
const CREDITS: RangeInclusive<Credits> = Credits::ZERO..=limits::PROGRAM_CREDITS;
const TWO_COLUMNS_FROM: f32 = 900.0;

pub fn show(ui: &mut Ui, env: Env, mark: &Mark) {
    let (catalog, program) = (&Form::<Catalog>::new(env, &[0], mark), &Form::<Program>::new(env, &[0], mark));
    let left = |ui: &mut Ui| {
        card(ui, "Catalog", |ui| about(ui, catalog, program));
        card(ui, "Terms", |ui| terms(ui, program));
        card(ui, "Load", |ui| load(ui, program));
    };
    let right = |ui: &mut Ui| {
        card(ui, "Forgetting", |ui| {
            let help = "For every student and knowledge item that has no forgetting of its own.";
            catalog.section(ui, field!(decay, "The default", help), |ui, _, decay| {
                form::decay(ui, &env.catalog.program, decay)
            });
        });
        card(ui, "For every student", |ui| requirements(ui, program));
    };
    ScrollArea::vertical().auto_shrink(false).content_margin(space::L).show(ui, |ui| {
        if ui.available_width() < TWO_COLUMNS_FROM {
            left(ui);
            right(ui);
        } else {
            ui.spacing_mut().item_spacing.x = space::M;
            ui.columns_const(|[first, second]| {
                first.vertical(left);
                second.vertical(right);
            });
        }
        form::stable(ui, "catalog", |ui| catalog.other_problems(ui));
        form::stable(ui, "program", |ui| program.other_problems(ui));
    });
}

fn card(ui: &mut Ui, title: &str, contents: impl FnOnce(&mut Ui)) {
    ui.spacing_mut().item_spacing.x = space::S;
    widgets::card(ui, |ui| {
        widgets::heading(ui, title);
        form::stable(ui, title, contents);
    });
    ui.add_space(space::XS);
}

fn about(ui: &mut Ui, catalog: &Form<Catalog>, program: &Form<Program>) {
    catalog.line(ui, field!(name, "Name"), form::text);
    catalog.line(ui, field!(description, "Description"), form::long_text);
    form::stable(ui, "program", |ui| {
        program.line(ui, field!(name, "Degree", "The name of the program, if it is not the catalog's."), form::text);
        program.line(ui, field!(description, "About it"), form::long_text);
    });
}

fn terms(ui: &mut Ui, form: &Form<Program>) {
    form.line(ui, field!(terms, "Number of terms"), |ui, name, terms| form::number(ui, name, terms, 1..=limits::TERMS));
    form.line(
        ui,
        field!(system, "System", "It scales the complexity metric and, without seasons, the presets of forgetting."),
        |ui, _, system| {
            widgets::tabs(ui, system, &[(System::Semester, "Semesters"), (System::Quarter, "Quarters")]);
        },
    );
    form.line(
        ui,
        field!(seasons, "Seasons", "The terms of a year, in order. Term 1 is the first season."),
        |ui, _, names| {
            for (position, name) in names.iter().enumerate() {
                form::stable(ui, position, |ui| season(ui, form.env, position, name));
            }
            if Action::new("Add a season")
                .icon(ICON_ADD)
                .quiet()
                .enabled(names.len() < limits::TERMS)
                .show(ui)
                .clicked()
            {
                let usual = ["autumn", "spring", "summer", "winter"].map(String::from).into_iter();
                names.extend(
                    usual.chain((5..).map(|number| format!("season {number}"))).find(|name| !names.contains(name)),
                );
            }
        },
    );
}

/// Renaming or removing a season follows it into every course.
fn season(ui: &mut Ui, env: Env, position: usize, name: &str) {
    ui.horizontal(|ui| {
        let typed = form::buffered(ui, &format!("Season {}", position + 1), name, |field| field.desired_width(160.0));
        let new = typed.text.trim().to_owned();
        if typed.is_confirmed() && !new.is_empty() {
            env.cx.edit(format!("Rename {name} to {new}"), move |catalog| {
                edits::replace_season(catalog, position, Some(&new))
            });
        }
        if widgets::icon_button(ui, ICON_CLOSE, &format!("Remove {name}, also from every course")).clicked() {
            env.cx.edit(format!("Remove {name}"), move |catalog| edits::replace_season(catalog, position, None));
        }
    });
}

fn load(ui: &mut Ui, form: &Form<Program>) {
    form.line(ui, field!(courses_per_term, "Courses a term"), |ui, name, value| bounds(ui, name, value, COURSES));
    form.line(ui, field!(credits_per_term, "Credits a term"), |ui, name, value| bounds(ui, name, value, CREDITS));
    form.line(
        ui,
        field!(total_credits, "Total credits", "The least that a student needs to graduate."),
        |ui, name, total| {
            form::number(ui, name, total, CREDITS);
        },
    );
    form.section(
        ui,
        field!(term_rules, "Exceptions", "Other limits for single terms, such as one with a thesis."),
        |ui, _, rules| {
            exceptions(ui, form.entry, rules);
        },
    );
}

fn bounds<T: Amount>(ui: &mut Ui, name: &str, bounds: &mut Bounds<T>, range: RangeInclusive<T>) {
    ui.horizontal(|ui| {
        form::optional_number(ui, &format!("{name}, at least"), &mut bounds.min, range.clone(), "0");
        widgets::hint(ui, "to");
        form::optional_number(ui, &format!("{name}, at most"), &mut bounds.max, range, "Any");
    });
}

fn exceptions(ui: &mut Ui, program: &Program, rules: &mut BTreeMap<Term, TermRule>) {
    rules.retain(|&term, rule| {
        !form::stable(ui, term, |ui| widgets::card(ui, |ui| exception(ui, program, term, rule)).inner)
    });
    let free = program.all_terms().iter().filter(|term| !rules.contains_key(term));
    let free: Vec<_> = free.map(|term| (term, program.term_name(term), format!("term {term}"))).collect();
    let choices = || free.iter().map(|(term, label, detail)| (*term, Choice { label, detail }));
    if let Some(Picked::Existing(term)) = Picker::adding("Add an exception").show(ui, choices) {
        rules.insert(
            term,
            TermRule {
                courses_per_term: Some(program.courses_per_term),
                credits_per_term: Some(program.credits_per_term),
            },
        );
    }
}

/// Returns whether it is to be removed.
fn exception(ui: &mut Ui, program: &Program, term: Term, rule: &mut TermRule) -> bool {
    fn own<T: Amount>(
        ui: &mut Ui,
        label: &str,
        term: Term,
        value: &mut Option<Bounds<T>>,
        usual: Bounds<T>,
        range: RangeInclusive<T>,
    ) {
        let name = format!("{label} in term {term}");
        ui.horizontal(|ui| {
            let mut is_own = value.is_some();
            let check = ui.checkbox(&mut is_own, label).accessible_name(&name);
            ui.add_space((92.0 - check.rect.width()).max(0.0));
            if check.changed() {
                *value = is_own.then_some(usual);
            }
            match value {
                Some(value) => bounds(ui, &name, value, range),
                None => drop(widgets::hint(ui, "As in other terms")),
            }
        });
    }

    let remove = widgets::right_aligned(ui, |ui| {
        let remove = widgets::icon_button(ui, ICON_DELETE, &format!("Remove the exception for term {term}")).clicked();
        widgets::left_aligned(ui, |ui| ui.label(widgets::strong(program.term_name(term))));
        remove
    });
    own(ui, "Courses", term, &mut rule.courses_per_term, program.courses_per_term, COURSES);
    own(ui, "Credits", term, &mut rule.credits_per_term, program.credits_per_term, CREDITS);
    remove
}

fn requirements(ui: &mut Ui, form: &Form<Program>) {
    form.section(ui, field!(required, "Required courses"), |ui, _, ids| {
        form::courses(ui, form.env, "Add a required course", ids)
    });
    form.section(
        ui,
        field!(groups, "Groups", "A choice among courses, such as two of five humanities."),
        |ui, _, groups| {
            form::groups(ui, form.env, groups);
        },
    );
}
