//! The seasons of the program. A change that bears on what an offering means says so.

use eframe::egui::Ui;
use egui_material_icons::icons::{ICON_ADD, ICON_CLOSE};

use super::{facts::Env, form};
use crate::{
    app::{
        theme::Tone,
        widgets::{self, Action},
    },
    catalog::{Catalog, Course, Entry, Offering, edits, limits, short_list},
    problem::counted,
};

pub fn seasons(ui: &mut Ui, env: Env, names: &[String]) {
    for (position, name) in names.iter().enumerate() {
        form::stable(ui, position, |ui| season(ui, env, position, name));
    }
    if Action::new("Add a season").icon(ICON_ADD).quiet().enabled(names.len() < limits::TERMS).show(ui).clicked() {
        let usual = ["autumn", "spring", "summer", "winter"].map(String::from).into_iter();
        let mut candidates = usual.chain((5..).map(|number| format!("season {number}")));
        let name = candidates.find(|name| !names.contains(name)).unwrap_or_default();
        change_year(env, format!("Add {name}"), move |catalog| edits::add_season(catalog, &name));
    }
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
            change_year(env, format!("Remove {name}"), move |catalog| edits::replace_season(catalog, position, None));
        }
    });
}

fn change_year(env: Env, label: String, change: impl Fn(&mut Catalog) + 'static) {
    let mut after = env.catalog.clone();
    change(&mut after);
    let effects = effects(env.catalog, &after);
    if !effects.is_empty() {
        env.cx.notify(Tone::Warning, effects.join(" "));
    }
    env.cx.edit(label, change);
}

fn effects(before: &Catalog, after: &Catalog) -> Vec<String> {
    let mut effects = Vec::new();
    if edits::seasons_renumber_terms(before) {
        let terms = counted(after.program.terms, "term");
        effects.push(format!(
            "Terms were renumbered, so that each offering keeps its year and season. The program now has {terms}."
        ));
    } else if before.courses.iter().any(|course| edits::is_offered_by_number(course) || course.years.is_some()) {
        effects.push("Terms keep their numbers, so check the courses that are offered by term or by year.".into());
    }
    let is_never = |course: &Course| course.offered.as_ref().is_some_and(Vec::is_empty);
    let lost = before.courses.iter().zip(after.courses.iter()).filter(|(old, new)| !is_never(old) && is_never(new));
    let lost: Vec<&str> = lost.map(|(course, _)| course.label()).collect();
    if !lost.is_empty() {
        effects.push(format!("No longer offered at all: {}.", short_list(lost.iter(), "and")));
    }
    effects
}

/// An offering by season carries on into terms that are added, and one by number does not.
pub fn remind_of_numbered_offerings(ui: &mut Ui, catalog: &Catalog) {
    let offerings = catalog.courses.iter().flat_map(|course| course.offered.iter().flatten());
    let numbers = offerings.filter_map(|offering| match offering {
        Offering::Term(term) => Some(term),
        Offering::Season(_) => None,
    });
    let Some(last) = numbers.max() else { return };
    let count = catalog.courses.iter().filter(|course| edits::is_offered_by_number(course)).count();
    let subject = format!("{} {}", counted(count, "course"), if count == 1 { "is" } else { "are" });
    widgets::hint(
        ui,
        format!("{subject} offered by term number, up to term {last}. Those offerings do not repeat later."),
    );
}
