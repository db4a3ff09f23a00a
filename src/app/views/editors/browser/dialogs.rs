//! Adding an entry, and deleting some once what depends on them has been shown.

use eframe::egui::{Key, ScrollArea, TextEdit, Ui};

use super::{Browser, Kind, details::uses_list};
use crate::{
    app::{
        theme::Tone,
        views::editors::{
            facts::Env,
            form::{self, Subject},
        },
        widgets::{self, Action, FIELD_MARGIN},
    },
    catalog::{
        Entry, EntryRef,
        edits::{self, Listed, Use},
    },
};

pub enum Dialog {
    Add(NewEntry),
    /// With the uses of the selection, once they are known.
    Delete(Option<Vec<Use>>),
}

#[derive(Default)]
pub struct NewEntry {
    name: String,
    id: String,
    has_had_focus: bool,
}

impl Dialog {
    pub fn add() -> Self {
        Self::Add(NewEntry::default())
    }

    pub fn delete() -> Self {
        Self::Delete(None)
    }
}

impl<K: Kind> Browser<K> {
    pub(super) fn dialog(&mut self, ui: &Ui, env: Env) {
        let Some(mut dialog) = self.dialog.take() else { return };
        let mut is_done = false;
        let is_closed = match (&mut dialog, self.selection.positions()) {
            (Dialog::Add(new), _) => {
                widgets::dialog(ui, &format!("New {}", K::Entry::NOUN), 420.0, |ui| is_done = self.add(ui, env, new))
            }
            (Dialog::Delete(_), []) => true,
            (Dialog::Delete(uses), positions) => {
                let section = K::Entry::section(env.catalog);
                let ids = positions.iter().map(|&position| section[position].id().as_ref());
                let uses = uses.get_or_insert_with(|| edits::uses::<K::Entry>(env.catalog, ids));
                let label = format!("Delete {}", section[positions[0]].called(positions.len()));
                widgets::dialog(ui, &format!("{label}?"), 480.0, |ui| {
                    is_done = delete::<K::Entry>(ui, env, &label, positions, uses)
                })
            }
        };
        self.dialog = (!is_closed && !is_done).then_some(dialog);
    }

    fn add(&mut self, ui: &mut Ui, env: Env, new: &mut NewEntry) -> bool {
        let name = form::labelled(ui, "Name", "", |ui| ui.add(field(&mut new.name)).accessible_name("Name"));
        if !ui.is_sizing_pass() && !std::mem::replace(&mut new.has_had_focus, true) {
            name.request_focus();
        }
        let suggested = edits::fresh_id::<K::Entry>(env.cx.document.base(), &new.name).to_string();
        let hint = if new.name.is_empty() { "Made from the name".into() } else { suggested.clone() };
        let help = "A short code, such as CS101. Leave it empty to have one made from the name.";
        let code =
            form::labelled(ui, "Id", help, |ui| ui.add(field(&mut new.id).hint_text(hint)).accessible_name("Id"));
        let id = if new.id.trim().is_empty() { suggested } else { new.id.trim().into() };
        let objection = edits::id_objection::<K::Entry>(env.cx.document.base(), &id);
        if let Some(objection) = &objection {
            widgets::status_line(ui, Tone::Bad, &widgets::sentence(objection));
        }
        let is_ready = objection.is_none() && !(new.name.trim().is_empty() && new.id.trim().is_empty());
        let entered = (name.lost_focus() || code.lost_focus()) && ui.input(|input| input.key_pressed(Key::Enter));
        let is_confirmed = widgets::dialog_buttons(ui, |ui| {
            let clicked = Action::new("Add").primary().enabled(is_ready).show(ui).clicked();
            widgets::cancel_button(ui);
            clicked || entered && is_ready
        });
        if is_confirmed {
            let mut entry = K::blank(env, &self.filter);
            (*entry.head().id, *entry.head().name) = (id.clone().into(), new.name.trim().into());
            env.cx.edit(format!("Add {}", entry.label()), move |catalog| K::Entry::section_mut(catalog).push(entry));
            self.reveal(&id, None, "");
        }
        is_confirmed
    }
}

fn field(text: &mut String) -> TextEdit<'_> {
    TextEdit::singleline(text).margin(FIELD_MARGIN).desired_width(f32::INFINITY)
}

fn delete<E: Listed>(ui: &mut Ui, env: Env, label: &str, positions: &[usize], uses: &[Use]) -> bool {
    let takes_plans =
        uses.iter().any(|found| matches!((&found.entry, found.field), (EntryRef::Plan(_), "objective" | "profile")));
    ui.label(match uses {
        [] => "Nothing depends on it. You can undo this.",
        _ if takes_plans => {
            "These depend on it. The plans are deleted too, and it is taken out of the rest. You can undo this."
        }
        _ => "These depend on it, and it is taken out of each. You can undo this.",
    });
    let followed = ScrollArea::vertical().max_height(220.0).show(ui, |ui| uses_list(ui, uses)).inner;
    if let Some(found) = followed {
        env.cx.go_to_field(found.entry.clone(), found.field);
    }
    let is_confirmed = widgets::dialog_buttons(ui, |ui| {
        let clicked = Action::new("Delete").danger().show(ui).clicked();
        widgets::cancel_button(ui);
        clicked
    });
    if is_confirmed {
        let (positions, is_trial) = (positions.to_vec(), env.cx.document.scenario().is_some());
        env.cx.edit(label, move |catalog| {
            // Cohorts are common to all scenarios, so trying something out must leave them alone.
            let cohorts = is_trial.then(|| catalog.cohorts.clone());
            edits::delete::<E>(catalog, &positions);
            catalog.cohorts = cohorts.unwrap_or_else(|| catalog.cohorts.clone());
        });
    }
    is_confirmed || followed.is_some()
}
