//! The Profiles editor.

use eframe::egui::{Button, Ui};
use egui_material_icons::icons::ICON_FAST_FORWARD;
use indexmap::IndexMap;

use super::{
    browser::{Cell, Column, Filter, Kind},
    continuation::Continuation,
    facts::Env,
    form::{self, Form, LevelList, Scale, field},
    profile_details::DETAILS,
};
use crate::{
    app::{
        command::Editor,
        widgets::{self, Action},
    },
    catalog::{Decay, Entry, KnowledgeId, Profile, limits},
};

#[derive(Default)]
pub struct Profiles {
    pub continuation: Option<Continuation>,
    /// The item whose own forgetting is open for editing.
    open_item: Option<KnowledgeId>,
}

impl Kind for Profiles {
    type Entry = Profile;
    const EDITOR: Editor = Editor::Profiles;
    const PURPOSE: &str = "A profile says where a student starts and how fast they forget. Without any, every \
        objective is checked for a newcomer who knows nothing.";
    const FORM_WIDTH: f32 = 520.0;

    fn columns(&self) -> Vec<Column> {
        vec![
            Column::number("Terms done", "", 88.0),
            Column::number("Completed", "How many courses the student has completed", 86.0),
            Column::text("Forgetting", 130.0).if_there_is_room(),
        ]
    }

    fn cell(&self, env: Env, position: usize, column: usize) -> Cell {
        let profile = &env.catalog.profiles[position];
        match column {
            0 => Cell::count(profile.terms_done),
            1 => Cell::count(profile.completed.len()),
            _ => Cell::text(
                profile.decay.as_ref().map_or("Default".into(), |decay| form::decay_name(decay, &env.catalog.program)),
            ),
        }
    }

    fn toolbar(&mut self, ui: &mut Ui, env: Env, _: &mut Filter) {
        let plan = env.catalog.plans.iter().next();
        let button = Action::new("Continue from a term…").icon(ICON_FAST_FORWARD).enabled(plan.is_some()).show(ui);
        let button = button.on_hover_text("Make a profile of a student who has followed a plan for some terms");
        if button.on_disabled_hover_text("This starts from a plan. Make one in the Plan view first.").clicked() {
            self.continuation = plan.map(|plan| Continuation::of(plan, env.catalog));
        }
        self.continuation.take_if(|continuation| continuation.show(ui, env));
    }

    fn fields(&mut self, ui: &mut Ui, form: &Form<Profile>) {
        let env = form.env;
        form.line(
            ui,
            field!(terms_done, "Terms done", "Planning starts with the term after these."),
            |ui, name, done| {
                form::number(
                    ui,
                    name,
                    done,
                    0..=form.entry.terms.unwrap_or(env.catalog.program.terms).min(limits::TERMS),
                );
            },
        );
        form::optional_fields(ui, form, "More about this student", DETAILS);
        form.section(
            ui,
            field!(
                completed,
                "Completed courses",
                "They count for credits and requisites. What they taught goes under starting mastery."
            ),
            |ui, _, ids| {
                form::takes(ui, env, "Add a completed course", ids);
            },
        );
        form.section(
            ui,
            field!(mastery, "Starting mastery", "What the student knows now, after the terms done."),
            |ui, name, levels| {
                let list = LevelList { name, add: "Add what the student knows", scale: Scale::Known, spare: 0.0 };
                list.show(ui, env, levels, &mut Default::default(), |_, _, _, _| {});
            },
        );
        form.section(
            ui,
            field!(idle, "Terms since last use", "Knowledge that has lain unused fades faster from here on."),
            |ui, name, idle| {
                form::per_item(ui, env, "Add unused knowledge", idle, 1, 68.0, |ui, _, item, terms| {
                    form::number(ui, &format!("{name}: {item}"), terms, 0..=limits::IDLE_TERMS);
                });
            },
        );
        form.section(
            ui,
            field!(decay, "Forgetting", "For every knowledge item that has no forgetting of its own."),
            |ui, _, decay| {
                form::optional_decay(
                    ui,
                    &env.catalog.program,
                    "This student forgets in their own way",
                    decay,
                    &env.catalog.decay,
                );
            },
        );
        let usual = form.entry.decay.as_ref().unwrap_or(&env.catalog.decay);
        form.section(
            ui,
            field!(
                knowledge_decay,
                "Forgetting of single items",
                "For this student, it replaces every other setting of forgetting."
            ),
            |ui, _, decays| {
                self.single_items(ui, env, decays, usual);
            },
        );
    }
}

impl Profiles {
    fn single_items(&mut self, ui: &mut Ui, env: Env, decays: &mut IndexMap<KnowledgeId, Decay>, usual: &Decay) {
        let (before, width) = (decays.len(), ui.available_width() * 0.5);
        form::per_item(ui, env, "Add an item", decays, usual.clone(), width, |ui, id, item, decay| {
            let is_open = self.open_item.as_ref() == Some(id);
            let button = Button::new(form::decay_in_words(decay)).truncate().selected(is_open);
            if ui.add(button).accessible_name(format!("Forgetting of {item}")).clicked() {
                self.open_item = (!is_open).then(|| id.clone());
            }
        });
        if decays.len() > before {
            self.open_item = decays.keys().next_back().cloned();
        }
        if let Some((_, id, decay)) = self.open_item.as_ref().and_then(|id| decays.get_full_mut(id)) {
            widgets::card(ui, |ui| {
                form::subheading(ui, env.item(id).map_or(id.as_str(), Entry::label), "");
                form::stable(ui, id, |ui| form::decay(ui, &env.catalog.program, decay));
            });
        }
    }
}
