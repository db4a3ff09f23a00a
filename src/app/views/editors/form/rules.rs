//! Controls for when a course is offered, and for groups of courses.

use eframe::egui::{Button, Ui, Vec2};
use egui_material_icons::icons::{ICON_ADD, ICON_DELETE};

use super::{courses, labelled, long_text, number, stable, text};
use crate::{
    app::{
        theme::{ROW_HEIGHT, space},
        views::editors::facts::Env,
        widgets::{self, Action},
    },
    catalog::{Credits, Group, Offering, Program, limits},
};

pub fn offered_in_words(offered: Option<&[Offering]>) -> String {
    match offered {
        None => "Every term".into(),
        Some([]) => "Never".into(),
        Some(offerings) => {
            // "term 5, 6" and not "term 5, term 6".
            let previous = [None].into_iter().chain(offerings.iter().map(Some));
            let words = offerings.iter().zip(previous).map(|pair| match pair {
                (Offering::Term(term), Some(Offering::Term(_))) => term.to_string(),
                (offering, _) => offering_in_words(offering),
            });
            words.collect::<Vec<_>>().join(", ")
        }
    }
}

fn offering_in_words(offering: &Offering) -> String {
    match offering {
        Offering::Season(season) => season.clone(),
        Offering::Term(term) => format!("term {term}"),
    }
}

pub fn offered(ui: &mut Ui, program: &Program, offered: &mut Option<Vec<Offering>>) {
    let mut seasons: Vec<Offering> = Vec::new();
    let mut terms: Vec<Offering> = program.all_terms().iter().map(Offering::Term).collect();
    // What the program lacks is listed too, so that it can be switched off.
    for offering in program.seasons.iter().cloned().map(Offering::Season).chain(offered.iter().flatten().cloned()) {
        let list = if matches!(offering, Offering::Season(_)) { &mut seasons } else { &mut terms };
        if !list.contains(&offering) {
            list.push(offering);
        }
    }
    ui.spacing_mut().item_spacing = Vec2::splat(space::XS);
    ui.horizontal_wrapped(|ui| {
        if ui.add(Button::new("Every term").selected(offered.is_none())).clicked() {
            *offered = offered.is_none().then(Vec::new);
        }
        seasons.into_iter().for_each(|season| toggle(ui, offered, season));
    });
    ui.horizontal_wrapped(|ui| {
        widgets::hint(ui, "Term");
        ui.spacing_mut().button_padding.x = space::XS;
        terms.into_iter().for_each(|term| toggle(ui, offered, term));
    });
    if offered.as_ref().is_some_and(Vec::is_empty) {
        widgets::hint(ui, "It is never offered.");
    }
}

fn toggle(ui: &mut Ui, offered: &mut Option<Vec<Offering>>, offering: Offering) {
    let is_on = offered.iter().flatten().any(|other| *other == offering);
    let label = match &offering {
        Offering::Season(season) => season.clone(),
        Offering::Term(term) => term.to_string(),
    };
    let button = ui.add(Button::new(label).selected(is_on).min_size(Vec2::splat(ROW_HEIGHT)));
    if button.accessible_name(format!("Offered in {}", offering_in_words(&offering))).clicked() {
        let offerings = offered.get_or_insert_default();
        offerings.retain(|other| *other != offering);
        offerings.extend((!is_on).then_some(offering));
    }
}

pub fn groups(ui: &mut Ui, env: Env, groups: &mut Vec<Group>) {
    let mut removed = None;
    for (position, group) in groups.iter_mut().enumerate() {
        if stable(ui, position, |ui| widgets::card(ui, |ui| one_group(ui, env, group)).inner) {
            removed = Some(position);
        }
    }
    if Action::new("Add a group").icon(ICON_ADD).quiet().show(ui).clicked() {
        groups.push(Group { name: format!("Group {}", groups.len() + 1), ..Group::of([]) });
    } else if let Some(position) = removed {
        groups.remove(position);
    }
}

/// Returns whether it is to be removed.
fn one_group(ui: &mut Ui, env: Env, group: &mut Group) -> bool {
    let remove = labelled(ui, "Group", "", |ui| {
        widgets::right_aligned(ui, |ui| {
            let remove = widgets::icon_button(ui, ICON_DELETE, &format!("Remove the group {}", group.name)).clicked();
            text(ui, "Group name", &mut group.name);
            remove
        })
    });
    labelled(ui, "Description", "", |ui| long_text(ui, "Group description", &mut group.description));
    labelled(ui, "Least courses", "", |ui| {
        number(ui, "Least courses of the group", &mut group.min_courses, 0..=limits::COURSES)
    });
    labelled(ui, "Least credits", "", |ui| {
        number(ui, "Least credits of the group", &mut group.min_credits, Credits::ZERO..=limits::PROGRAM_CREDITS);
    });
    courses(ui, env, "Add a course to the group", group.selection.courses.get_or_insert_default());
    remove
}
