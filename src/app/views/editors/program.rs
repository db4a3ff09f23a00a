//! The Program editor: the catalog's name and default forgetting, and the rules that hold for every student.

use std::{collections::BTreeMap, ops::RangeInclusive};

use eframe::egui::{ScrollArea, Ui};
use egui_material_icons::icons::ICON_DELETE;

use super::{
    facts::Env,
    form::{self, Amount, COURSES, CREDITS, Counting, Form, Mark, Optional, bounds, field},
    seasons::{remind_of_numbered_offerings, seasons},
};
use crate::{
    app::{
        theme::space,
        widgets::{self, Choice, Picked, Picker},
    },
    catalog::{Bounds, Catalog, Program, System, Term, TermRule, limits},
};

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
    form.line(ui, field!(terms, "Number of terms"), |ui, name, terms| {
        form::number(ui, name, terms, 1..=limits::TERMS);
        remind_of_numbered_offerings(ui, form.env.catalog);
    });
    form.line(
        ui,
        field!(system, "System", "How long a term is. The complexity of a course depends on it, and so do the presets of forgetting if there are no seasons."),
        |ui, _, system| {
            widgets::tabs(ui, system, &[(System::Semester, "Semesters"), (System::Quarter, "Quarters")]);
        },
    );
    form.line(
        ui,
        field!(seasons, "Seasons", "The terms of a year, in order. Term 1 is the first season."),
        |ui, _, names| seasons(ui, form.env, names),
    );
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
    let (env, program) = (form.env, form.entry);
    form.section(ui, field!(required, "Required courses"), |ui, _, ids| {
        form::courses(ui, env, "Add a required course", ids)
    });
    let required = &[&program.required[..]];
    let counting = if program.count_once { Counting::Once } else { Counting::Everywhere { required } };
    form.section(
        ui,
        field!(groups, "Groups", "A choice among courses, such as two of five humanities."),
        |ui, _, groups| {
            form::groups(ui, env, counting, groups);
        },
    );
    form::optional_fields(ui, form, "More rules", MORE_RULES);
}

const MORE_RULES: &[Optional<Program>] = &[
    Optional {
        label: "A course counts",
        about: "Once, or wherever it fits",
        is_used: |program| program.count_once || !program.groups.is_empty(),
        show: |ui, form| {
            let help = "With “Once”, a course counts either as a required course or toward one group, and never twice.";
            form.line(ui, field!(count_once, "A course counts", help), |ui, _, once| {
                widgets::tabs(ui, once, &[(true, "Once"), (false, "Wherever it fits")]);
            });
        },
    },
    Optional {
        label: "Limits",
        about: "The most that a student may take",
        is_used: |program| !program.limits.is_empty(),
        show: |ui, form| form.section(ui, field!(limits, "Limits"), |ui, _, limits| form::limits(ui, form.env, limits)),
    },
];
