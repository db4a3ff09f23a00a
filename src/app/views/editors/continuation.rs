//! "Continue from a term": a profile, and the rest of the plan, for a student who is part of the way through one.

use eframe::egui::{ScrollArea, TextEdit, Ui};

use super::{facts::Env, form};
use crate::{
    app::{
        theme::Tone,
        widgets::{self, Action, Choice, Picked, Picker},
    },
    catalog::{Catalog, CourseId, Entry, Plan, PlanId, Profile, Term, edits},
    problem::profiles::continue_from,
};

pub struct Continuation {
    plan: PlanId,
    /// The last term that the student has taken.
    done: Term,
    failed: Vec<CourseId>,
    /// Empty until the user types one.
    name: String,
}

/// The terms that the plan plans.
fn planned_terms(plan: &Plan, catalog: &Catalog) -> Vec<Term> {
    let past = plan.profile.as_ref().and_then(|id| catalog.profiles.get(id)).map_or(0, |profile| profile.terms_done);
    catalog.program.all_terms().iter().skip(past).collect()
}

impl Continuation {
    pub fn of(plan: &Plan, catalog: &Catalog) -> Self {
        let done = planned_terms(plan, catalog).first().copied().unwrap_or(catalog.program.last_term());
        Self { plan: plan.id.clone(), done, failed: Vec::new(), name: String::new() }
    }

    /// Returns whether the dialog has ended.
    pub fn show(&mut self, ui: &Ui, env: Env) -> bool {
        let Some(plan) = env.catalog.plans.get(&self.plan) else { return true };
        let mut is_done = false;
        let is_closed = widgets::dialog(ui, "Continue from a term", 520.0, |ui| {
            self.choices(ui, env, plan);
            self.courses(ui, env, plan);
            is_done = widgets::dialog_buttons(ui, |ui| {
                let plans_on = Action::new("Create and plan the rest").primary().show(ui).clicked();
                let creates = Action::new("Create the profile").show(ui).clicked() || plans_on;
                widgets::cancel_button(ui);
                if creates {
                    self.create(env, plan, plans_on);
                }
                creates
            });
        });
        is_closed || is_done
    }

    fn suggested_name(&self, plan: &Plan) -> String {
        format!("{}, after term {}", plan.label(), self.done)
    }

    fn choices(&mut self, ui: &mut Ui, env: Env, plan: &Plan) {
        let program = &env.catalog.program;
        form::labelled(ui, "Plan followed", "", |ui| {
            if let Some(other) =
                Picker::new("Plan followed", plan.label()).width(ui.available_width()).entry(ui, &env.catalog.plans)
            {
                *self = Self::of(other, env.catalog);
            }
        });
        form::labelled(ui, "Last term taken", "", |ui| {
            let named = |term| (term, program.term_name(term), format!("term {term}"));
            let terms: Vec<_> = planned_terms(plan, env.catalog).into_iter().map(named).collect();
            let choices = || terms.iter().map(|(term, label, detail)| (*term, Choice { label, detail }));
            let current = program.term_name(self.done);
            if let Some(Picked::Existing(term)) =
                Picker::new("Last term taken", &current).width(ui.available_width()).show(ui, choices)
            {
                self.done = term;
            }
        });
        let hint = self.suggested_name(plan);
        let field = TextEdit::singleline(&mut self.name).margin(widgets::FIELD_MARGIN);
        form::labelled(ui, "Student", "", |ui| {
            ui.add(field.hint_text(hint).desired_width(f32::INFINITY)).accessible_name("Student's name")
        });
    }

    /// The latest term comes first, as that is where a failure usually is.
    fn courses(&mut self, ui: &mut Ui, env: Env, plan: &Plan) {
        form::subheading(
            ui,
            "Tick the courses that the student failed",
            "A failed course earns no credits and teaches nothing. It can be taken again.",
        );
        let height = (ui.ctx().content_rect().height() - 300.0).clamp(80.0, 260.0);
        ScrollArea::vertical().auto_shrink(false).max_height(height).min_scrolled_height(height).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for term in planned_terms(plan, env.catalog).into_iter().filter(|term| *term <= self.done).rev() {
                widgets::caption(ui, env.catalog.program.term_name(term));
                for id in plan.terms.get(term.index()).into_iter().flatten() {
                    let mut has_failed = self.failed.contains(id);
                    if ui.checkbox(&mut has_failed, env.course(id.as_str()).map_or(id.as_str(), Entry::label)).changed()
                    {
                        self.failed.retain(|other| other != id);
                        self.failed.extend(has_failed.then(|| id.clone()));
                    }
                }
            }
        });
    }

    fn create(&self, env: Env, plan: &Plan, plans_on: bool) {
        let student = match continue_from(env.catalog, plan, self.done, &self.failed) {
            Ok(student) => student,
            Err(error) => {
                return env.cx.notify(Tone::Bad, widgets::sentence(&error.to_string()));
            }
        };
        let name = if self.name.trim().is_empty() { self.suggested_name(plan) } else { self.name.trim().into() };
        let profile = Profile { id: edits::fresh_id::<Profile>(env.catalog, &name), name, ..student };
        let rest = plans_on.then(|| self.rest_of(plan, &profile, env.catalog));
        let shown = rest.as_ref().map_or(profile.reference(), Plan::reference);
        env.cx.edit(format!("Add {}", profile.name), move |catalog| {
            catalog.profiles.push(profile);
            rest.into_iter().for_each(|plan| catalog.plans.push(plan));
        });
        env.cx.go_to(shown);
    }

    /// The terms still to come, from which the solver can change as little as it must.
    fn rest_of(&self, plan: &Plan, profile: &Profile, catalog: &Catalog) -> Plan {
        let mut rest = Plan {
            id: edits::fresh_id::<Plan>(catalog, &profile.name),
            name: profile.name.clone(),
            description: String::new(),
            profile: Some(profile.id.clone()),
            ..plan.clone()
        };
        rest.terms.iter_mut().take(self.done.number()).for_each(Vec::clear);
        rest.pinned.retain(|id| rest.terms.iter().any(|courses| courses.contains(id)));
        rest
    }
}
