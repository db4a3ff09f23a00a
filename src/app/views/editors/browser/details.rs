//! The parts of the form that all entries share: the title and its actions, the name, the id, and where it is used.

use eframe::egui::{RichText, Ui};
use egui_material_icons::icons::{ICON_ACCOUNT_TREE, ICON_CONTENT_COPY, ICON_DELETE};

use super::{Browser, Kind, dialogs::Dialog};
use crate::{
    app::{
        theme::{Tone, font, space},
        views::editors::{
            facts::Env,
            form::{self, Field, Form, Subject},
        },
        widgets::{self, Row},
    },
    catalog::{
        Catalog, Course, Entry, EntryRef,
        edits::{self, Listed, Renaming, Use},
    },
    problem::counted,
    solve::Monitor,
};

impl<K: Kind> Browser<K> {
    pub(super) fn details(&mut self, ui: &mut Ui, env: Env) {
        let positions = self.selection.positions().to_vec();
        let Some(&first) = positions.first() else {
            widgets::hint(ui, format!("Select a {} to edit it, or several to edit them together.", K::Entry::NOUN));
            return;
        };
        self.title(ui, env, &positions);
        let form = Form::<K::Entry>::new(env, &positions, &self.mark);
        form::stable(ui, (first, positions.len()), |ui| {
            if form.is_single() {
                head(ui, &form);
            }
            self.kind.fields(ui, &form);
            form.other_problems(ui);
        });
        if form.is_single() {
            let id = form.entry.id().as_ref();
            let uses = self.uses.get(env.cx, id.into(), "Finding where it is used", || {
                let id = id.to_owned();
                move |catalog: &Catalog, _: &Monitor| edits::uses::<K::Entry>(catalog, [id.as_str()])
            });
            let Some(uses) = uses.map(|answer| answer.value) else { return };
            ui.add_space(space::S);
            form::subheading(ui, "Where it is used", "");
            if uses.is_empty() {
                widgets::hint(ui, "Nothing refers to it.");
            }
            if let Some(found) = uses_list(ui, uses) {
                env.cx.go_to_field(found.entry.clone(), found.field);
            }
        }
    }

    fn title(&mut self, ui: &mut Ui, env: Env, positions: &[usize]) {
        let (position, entry) = (positions[0], K::Entry::at(env.catalog, positions[0]));
        let name = entry.called(positions.len());
        widgets::right_aligned(ui, |ui| {
            ui.spacing_mut().item_spacing.x = space::XS;
            if widgets::icon_button(ui, ICON_DELETE, "Delete…").clicked() {
                self.dialog = Some(Dialog::delete());
            }
            if positions.len() == 1 && widgets::icon_button(ui, ICON_CONTENT_COPY, "Duplicate").clicked() {
                env.cx
                    .edit(format!("Duplicate {name}"), move |catalog| edits::duplicate::<K::Entry>(catalog, position));
                self.wanted = Some((String::new(), Some(position + 1)));
            }
            let has_graph = positions.len() == 1 && !matches!(entry.reference(), EntryRef::Profile(_));
            if has_graph && widgets::icon_button(ui, ICON_ACCOUNT_TREE, "Show what feeds what").clicked() {
                env.show_in_graph(entry.reference());
            }
            widgets::left_aligned(ui, |ui| widgets::truncated(ui, RichText::new(&name).font(font::heading())));
        });
    }
}

fn head<E: Listed>(ui: &mut Ui, form: &Form<E>) {
    let name = Field { key: "name", label: "Name", help: "", get: E::name, get_mut: |entry| entry.head().name };
    form.line(ui, name, form::text);
    let help = "The short code by which other entries refer to it. Changing it updates all of them.";
    form.slot(ui, "id", |ui| form::labelled(ui, "Id", help, |ui| id(ui, form)));
    let get_mut: fn(&mut E) -> &mut String = |entry| entry.head().description;
    form.line(
        ui,
        Field { key: "description", label: "Description", help: "", get: E::description, get_mut },
        form::long_text,
    );
}

/// Renames when typing ends, since the ids on the way there mean nothing.
fn id<E: Listed>(ui: &mut Ui, form: &Form<E>) {
    let (env, old) = (form.env, form.entry.id().to_string());
    let typed = form::buffered(ui, "Id", &old, |field| field.desired_width(f32::INFINITY));
    let new = typed.text.trim().to_owned();
    if typed.text == old || new == old {
        return;
    }
    let objection =
        edits::id_objection::<E>(env.cx.document.base(), &new).map(|objection| widgets::sentence(&objection));
    match objection {
        Some(objection) if typed.is_confirmed() => {
            env.cx.notify(Tone::Warning, format!("The id stays {old}. {objection}"))
        }
        Some(objection) => drop(widgets::status_line(ui, Tone::Bad, &objection)),
        None if !typed.is_confirmed() => drop(widgets::hint(ui, "Press Enter to rename it everywhere.")),
        // References cannot tell two entries with one id apart, so they stay with the other.
        None if old.is_empty()
            || E::section(env.catalog).iter().filter(|other| other.id().as_ref() == old).count() > 1 =>
        {
            form.edit("Id", move |entry| {
                *entry.head().id = new.clone().into();
                entry.head().unread.retain(|unread| unread.field() != "id");
            });
        }
        None => {
            let base = env.cx.document.base();
            let renaming = Renaming::of(base, &old, &new).filter(|_| E::NOUN == Course::NOUN);
            if let Some(rules @ 1..) = renaming.map(|renaming| renaming.rules_affected(base)) {
                let rules = counted(rules, "rule");
                let text = format!(
                    "The id {new} would change whether the course counts in {rules}. It was listed or excepted there, \
                     so it counts as before."
                );
                env.cx.notify(Tone::Warning, text);
            }
            env.cx.edit_base(format!("Rename {old} to {new}"), move |base| drop(edits::rename::<E>(base, &old, &new)))
        }
    }
}

/// Returns the one that was clicked.
pub fn uses_list<'u>(ui: &mut Ui, uses: &'u [Use]) -> Option<&'u Use> {
    let mut clicked = None;
    form::stable(ui, "uses", |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for (position, found) in uses.iter().enumerate() {
            form::lazy_row(ui, position, |ui| {
                let row = Row::new(&found.label).detail(relation(found)).show(ui);
                if row.accessible_name(format!("{} {}", found.label, relation(found))).clicked() {
                    clicked = Some(found);
                }
            });
        }
    });
    clicked
}

fn relation(found: &Use) -> &'static str {
    match found.field {
        "teaches" => "teaches it",
        "not_taught" => "does not teach it",
        "teaches_estimated" | "requires_estimated" => "has an estimate for it",
        "refreshes" => "refreshes it",
        "requires" | "required" => "requires it",
        "after" => "comes after it",
        "with_or_after" => "comes with or after it",
        "with" => "is taken with it",
        "excludes" => "excludes it",
        "groups" => "has it in a group",
        "limits" => "has it in a limit",
        "passed" => "counts it among what must be passed",
        "only_for" => "is open only to it",
        "up_to" => "has a ceiling for it",
        "completed" => "has completed it",
        "mastery" => "starts with it",
        "idle" => "has not used it",
        "knowledge_decay" => "forgets it differently",
        "objective" | "profile" => "is a plan for it",
        "terms" => "takes it",
        "pinned" | "pinned_takes" => "pins it",
        "avoid" => "avoids it",
        "students" => "counts on it",
        _ => "changes or names it",
    }
}
