//! What the verdicts leave unchecked, whom they leave out, and what is known where there is none.

use eframe::egui::{CollapsingHeader, Ui};

use crate::{
    app::{cx::Cx, live_audit::Cell, theme::Tone, widgets},
    audit::{Caveats, NearMiss},
    catalog::{Catalog, Entry, Profile, edits},
    problem::{Case, counted},
};

/// A few lines above the matrix.
pub fn of_all(ui: &mut Ui, cx: &Cx) {
    let current = |case| cx.audit.cell(case).filter(|cell| !cell.stale).map(|cell| (case, &cell.caveats));
    let Some(cases) = cx.audit.cases().iter().map(current).collect::<Option<Vec<_>>>() else { return };
    for sentence in Caveats::summary(cx.catalog(), &cases) {
        widgets::status_line(ui, Tone::Neutral, &sentence);
    }
    let notes = cases.iter().flat_map(|(_, caveats)| &caveats.notes);
    let notes: indexmap::IndexSet<&str> = notes.map(|note| note.text.as_str()).collect();
    if !notes.is_empty() {
        let title = format!("The plans rely on {}", counted(notes.len(), "unchecked note"));
        CollapsingHeader::new(title).id_salt("notes").show(ui, |ui| {
            let list = |ui: &mut Ui| notes.iter().for_each(|&note| _ = widgets::hint(ui, note));
            eframe::egui::ScrollArea::vertical().max_height(120.0).show(ui, list);
        });
    }
}

/// Profiles take the newcomer's place in the audit, which is easy to miss.
pub fn missing_newcomer(ui: &mut Ui, cx: &Cx) {
    let profiles = &cx.catalog().profiles;
    let starts_afresh =
        |profile: &Profile| profile.terms_done == 0 && profile.completed.is_empty() && profile.mastery.is_empty();
    if profiles.is_empty() || profiles.iter().any(starts_afresh) {
        return;
    }
    ui.horizontal_wrapped(|ui| {
        widgets::hint(ui, "Only your profiles are checked, and none is a newcomer.");
        if ui.link("Check a newcomer too").clicked() {
            cx.edit("Add a newcomer", add_newcomer);
        }
    });
}

fn add_newcomer(catalog: &mut Catalog) {
    let name = "Newcomer";
    let id = edits::fresh_id::<Profile>(catalog, name);
    catalog.profiles.insert(0, Profile { id, name: name.into(), ..Profile::default() });
}

/// For the panel beside the matrix.
pub fn of_case(ui: &mut Ui, cx: &Cx, case: &Case) {
    let sentences = cx.audit.cell(case).filter(|cell| !cell.stale).map(|cell| cell.caveats.sentences());
    sentences.into_iter().flatten().for_each(|sentence| _ = widgets::hint(ui, sentence));
}

/// For a current cell whose verdict is unknown.
pub fn what_is_known(ui: &mut Ui, cx: &Cx, cell: &Cell) {
    let catalog = cx.catalog();
    widgets::status_heading(ui, Tone::Neutral, &NearMiss::in_words(cell.near_miss.as_ref()));
    if cx.audit.is_searching() {
        widgets::working(ui, "The search goes on in the background.");
    }
    let (Some(_), Some(terms)) = (&cell.near_miss, &cell.terms) else { return };
    for &(goal, have) in &cell.missed_levels {
        widgets::level_row(ui, cx, &catalog.knowledge[goal.item], have, goal.level);
    }
    widgets::caption(ui, "That plan");
    for (number, ids) in (1..).zip(terms).filter(|(_, ids)| !ids.is_empty()) {
        let names: Vec<&str> = ids.iter().filter_map(|id| catalog.courses.get(id)).map(Entry::label).collect();
        ui.label(format!("Term {number}: {}", names.join(", ")));
    }
}
