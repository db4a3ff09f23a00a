//! The fields of a student whose calendar or load is not the program's.

use std::ops::RangeInclusive;

use eframe::egui::Ui;

use super::form::{self, Amount, COURSES, CREDITS, Optional, field};
use crate::{
    app::widgets,
    catalog::{Bounds, Credits, Profile, Term, limits},
};

const LOAD: &str = "It replaces the program's rule, and the exceptions for single terms.";

pub const DETAILS: &[Optional<Profile>] = &[
    Optional {
        label: "Number of terms",
        about: "Longer or shorter than the program",
        is_used: |profile| profile.terms.is_some(),
        show: |ui, form| {
            form.line(ui, field!(terms, "Number of terms"), |ui, name, terms| {
                form::optional_number(ui, name, terms, 1..=limits::TERMS, &form.env.catalog.program.terms.to_string());
            });
        },
    },
    Optional {
        label: "Courses a term",
        about: "Such as part time",
        is_used: |profile| profile.courses_per_term.is_some(),
        show: |ui, form| {
            form.line(ui, field!(courses_per_term, "Courses a term", LOAD), |ui, name, load| {
                own_load(ui, name, load, form.env.catalog.program.courses_per_term, COURSES);
            });
        },
    },
    Optional {
        label: "Credits a term",
        about: "Such as part time",
        is_used: |profile| profile.credits_per_term.is_some(),
        show: |ui, form| {
            form.line(ui, field!(credits_per_term, "Credits a term", LOAD), |ui, name, load| {
                own_load(ui, name, load, form.env.catalog.program.credits_per_term, CREDITS);
            });
        },
    },
    Optional {
        label: "Enters in term",
        about: "Such as a spring start",
        is_used: |profile| profile.enters.is_some(),
        show: |ui, form| {
            let help = "The term of the calendar in which the student's own term 1 falls. It sets seasons and years.";
            form.line(ui, field!(enters, "Enters in term", help), |ui, name, enters| {
                ui.horizontal(|ui| {
                    form::optional_number(ui, name, enters, 1..=limits::TERMS, "1");
                    widgets::hint(ui, form.env.catalog.program.term_name(Term::new(enters.unwrap_or(1))));
                });
            });
        },
    },
    Optional {
        label: "Extra credits",
        about: "Brought from elsewhere",
        is_used: |profile| profile.extra_credits != Credits::ZERO,
        show: |ui, form| {
            let help = "They count toward the total credits, and where a course needs so many credits passed.";
            form.line(ui, field!(extra_credits, "Extra credits", help), |ui, name, credits| {
                form::number(ui, name, credits, CREDITS);
            });
        },
    },
];

fn own_load<T: Amount>(
    ui: &mut Ui,
    name: &str,
    load: &mut Option<Bounds<T>>,
    usual: Bounds<T>,
    range: RangeInclusive<T>,
) {
    ui.horizontal(|ui| {
        let mut is_own = load.is_some();
        if ui.checkbox(&mut is_own, "Own").accessible_name(format!("Own {}", name.to_lowercase())).changed() {
            *load = is_own.then_some(usual);
        }
        match load {
            Some(load) => form::bounds(ui, name, load, range),
            None => drop(widgets::hint(ui, "As in the program")),
        }
    });
}
