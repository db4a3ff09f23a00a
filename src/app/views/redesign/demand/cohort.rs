//! The editor of a cohort's head counts.

use eframe::egui::{DragValue, RichText, Ui};
use egui_material_icons::icons::{ICON_ADD, ICON_CLOSE, ICON_DELETE};

use crate::{
    app::{
        cx::Cx,
        theme::{colors, font, space},
        views::redesign::parts,
        widgets::{self, Choice, Picked, Picker},
    },
    catalog::{Cohort, CohortId, Entry, HeadCount, edits},
    problem::Case,
    redesign::demand::MOST_STUDENTS,
};

/// A new cohort has this many students in each of its first groups.
const FIRST_COUNT: usize = 10;
const FIRST_GROUPS: usize = 40;

fn head_count(case: Case) -> HeadCount {
    HeadCount { objective: case.objective, profile: case.profile, count: FIRST_COUNT }
}

pub fn create(cx: &Cx) -> CohortId {
    let base = cx.document.base();
    let name = format!("Intake {}", base.cohorts.len() + 1);
    let id = edits::fresh_id::<Cohort>(base, &name);
    let students = Case::all(base).into_iter().take(FIRST_GROUPS).map(head_count).collect();
    let cohort = Cohort { id: id.clone(), name, students, ..Cohort::default() };
    cx.edit_base("New cohort", |base| base.cohorts.push(cohort));
    id
}

fn change(cx: &Cx, label: &str, cohort: &Cohort, change: impl FnOnce(&mut Cohort)) {
    let mut cohort = cohort.clone();
    change(&mut cohort);
    cx.edit_base(label, |base| base.cohorts.put(cohort));
}

pub fn edit(ui: &mut Ui, cx: &Cx, cohort: &Cohort, chosen: &mut Option<CohortId>) {
    let base = cx.document.base();
    widgets::right_aligned(ui, |ui| {
        if widgets::icon_button(ui, ICON_DELETE, "Delete the cohort").clicked() {
            let id = cohort.id.clone();
            cx.edit_base("Delete a cohort", move |base| base.cohorts.retain(|other| other.id != id));
        }
        if widgets::icon_button(ui, ICON_ADD, "New cohort").clicked() {
            *chosen = Some(create(cx));
        }
        if let Some(picked) = Picker::new("Cohort", cohort.label()).width(ui.available_width()).entry(ui, &base.cohorts)
        {
            *chosen = Some(picked.id.clone());
        }
    });
    if let Some(name) = parts::text_field(ui, "Cohort name", &cohort.name, 1) {
        change(cx, "Rename a cohort", cohort, |cohort| cohort.name = name);
    }
    widgets::caption(ui, "Students");
    parts::some_of(ui, "head counts", FIRST_GROUPS, cohort.students.iter().enumerate(), |ui, (position, row)| {
        group(ui, cx, cohort, position, row);
    });
    // A cohort is common to all scenarios, so it may name only what the current catalog has.
    let missing = || {
        let is_counted = |case: &Case| {
            cohort.students.iter().any(|row| row.objective == case.objective && row.profile == case.profile)
        };
        let profiles = base.profiles.iter().map(|profile| (Some(&profile.id), profile.label()));
        let profiles = profiles.chain(base.profiles.is_empty().then_some((None, "Newcomer")));
        let cases = base.objectives.iter().flat_map(move |objective| {
            profiles.clone().map(|(id, detail)| {
                (
                    Case { objective: objective.id.clone(), profile: id.cloned() },
                    Choice { label: objective.label(), detail },
                )
            })
        });
        cases.filter(move |(case, _)| !is_counted(case))
    };
    if let Some(Picked::Existing(case)) = Picker::adding("Add students").show(ui, missing) {
        change(cx, "Add students", cohort, |cohort| cohort.students.push(head_count(case)));
    }
}

fn group(ui: &mut Ui, cx: &Cx, cohort: &Cohort, position: usize, row: &HeadCount) {
    let case = Case { objective: row.objective.clone(), profile: row.profile.clone() };
    let (objective, profile) = (case.objective_label(cx.catalog()), case.profile_label(cx.catalog()));
    widgets::right_aligned(ui, |ui| {
        ui.spacing_mut().item_spacing.x = space::XS;
        if widgets::icon_button(ui, ICON_CLOSE, &format!("Remove {objective}, {profile}")).clicked() {
            change(cx, "Remove students", cohort, |cohort| drop(cohort.students.remove(position)));
        }
        let mut count = row.count;
        let field = DragValue::new(&mut count).range(0..=MOST_STUDENTS).clamp_existing_to_range(false).speed(0.25);
        if ui.add(field).accessible_name(format!("Students: {objective}, {profile}")).changed() {
            change(cx, "Change a head count", cohort, |cohort| cohort.students[position].count = count);
        }
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            widgets::truncated(ui, objective);
            widgets::truncated(ui, RichText::new(profile).font(font::small()).color(colors(ui).text_weak));
        });
    });
}
