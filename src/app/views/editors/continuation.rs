//! "Continue from a term": a profile, and the rest of the plan, for a student who is part of the way through one.

use eframe::egui::{ScrollArea, TextEdit, Ui};

use super::{facts::Env, form};
use crate::{
    app::{
        theme::Tone,
        widgets::{self, Action, Choice, Picked, Picker},
    },
    catalog::{Catalog, CourseFinder, CourseId, Entry, Plan, PlanId, Profile, Term, edits},
    problem::{Calendar, Span, profiles::continue_from},
};

pub struct Continuation {
    plan: PlanId,
    /// The last term that the student has taken.
    done: Term,
    /// Each by its term and its position in that term, so that the takes of one course are told apart.
    failed: Vec<(Term, usize)>,
    /// Empty until the user types one.
    name: String,
}

/// The terms that the plan plans.
fn planned_terms(plan: &Plan, catalog: &Catalog) -> Vec<Term> {
    let past = plan.profile.as_ref().and_then(|id| catalog.profiles.get(id)).map_or(0, |profile| profile.terms_done);
    calendar(plan, catalog).all_terms().iter().skip(past).collect()
}

fn calendar<'a>(plan: &Plan, catalog: &'a Catalog) -> Calendar<'a> {
    Calendar::of(catalog, plan.profile.as_ref())
}

fn courses_in(plan: &Plan, term: Term) -> &[CourseId] {
    plan.terms.get(term.index()).map_or(&[], Vec::as_slice)
}

/// A long course that the student has started, and has neither finished nor failed.
struct Unfinished<'a> {
    name: &'a str,
    span: Span,
}

impl Continuation {
    pub fn of(plan: &Plan, catalog: &Catalog) -> Self {
        let done = planned_terms(plan, catalog).first().copied().unwrap_or(calendar(plan, catalog).last);
        Self { plan: plan.id.clone(), done, failed: Vec::new(), name: String::new() }
    }

    /// Returns whether the dialog has ended.
    pub fn show(&mut self, ui: &Ui, env: Env) -> bool {
        let Some(plan) = env.catalog.plans.get(&self.plan) else { return true };
        let mut is_done = false;
        let is_closed = widgets::dialog(ui, "Continue from a term", 520.0, |ui| {
            self.choices(ui, env, plan);
            let unfinished = self.unfinished(env, plan);
            self.courses(ui, env, plan, unfinished.is_some());
            if let Some(unfinished) = &unfinished {
                self.explain(ui, env, plan, unfinished);
            }
            is_done = widgets::dialog_buttons(ui, |ui| {
                let plans_on =
                    Action::new("Create and plan the rest").primary().enabled(unfinished.is_none()).show(ui).clicked();
                let creates =
                    Action::new("Create the profile").enabled(unfinished.is_none()).show(ui).clicked() || plans_on;
                widgets::cancel_button(ui);
                if creates {
                    self.create(env, plan, plans_on);
                }
                creates
            });
        });
        is_closed || is_done
    }

    /// Of several, the one that ends last.
    fn unfinished<'a>(&self, env: Env<'a>, plan: &Plan) -> Option<Unfinished<'a>> {
        let mut found = Vec::new();
        for term in planned_terms(plan, env.catalog).into_iter().filter(|&term| term <= self.done) {
            for (position, id) in courses_in(plan, term).iter().enumerate() {
                let course = env.course(id.as_str()).filter(|_| !self.failed.contains(&(term, position)));
                found.extend(course.map(|it| Unfinished { name: it.label(), span: Span::new(term, it.duration()) }));
            }
        }
        found.into_iter().filter(|course| course.span.end > self.done).max_by_key(|course| course.span.end)
    }

    fn explain(&mut self, ui: &mut Ui, env: Env, plan: &Plan, &Unfinished { name, span }: &Unfinished) {
        let calendar = calendar(plan, env.catalog);
        let text = format!(
            "{name} is still running after {}, and a profile can hold only finished courses. \
             Choose a term before it starts or after it ends, or tick it if the student has to start it again.",
            calendar.term_name(self.done)
        );
        widgets::status_line(ui, Tone::Warning, &text);
        let terms = planned_terms(plan, env.catalog);
        ui.horizontal_wrapped(|ui| {
            for term in [span.start.previous(), span.end].into_iter().filter(|term| terms.contains(term)) {
                if Action::new(&format!("Continue after {}", calendar.term_name(term))).show(ui).clicked() {
                    self.done = term;
                }
            }
        });
    }

    fn suggested_name(&self, plan: &Plan) -> String {
        format!("{}, after term {}", plan.label(), self.done)
    }

    fn choices(&mut self, ui: &mut Ui, env: Env, plan: &Plan) {
        let calendar = calendar(plan, env.catalog);
        form::labelled(ui, "Plan followed", "", |ui| {
            if let Some(other) =
                Picker::new("Plan followed", plan.label()).width(ui.available_width()).entry(ui, &env.catalog.plans)
            {
                *self = Self::of(other, env.catalog);
            }
        });
        form::labelled(ui, "Last term taken", "", |ui| {
            let named = |term| (term, calendar.term_name(term), format!("term {term}"));
            let terms: Vec<_> = planned_terms(plan, env.catalog).into_iter().map(named).collect();
            let choices = || terms.iter().map(|(term, label, detail)| (*term, Choice { label, detail }));
            let current = calendar.term_name(self.done);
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
    fn courses(&mut self, ui: &mut Ui, env: Env, plan: &Plan, has_warning: bool) {
        form::subheading(
            ui,
            "Tick the courses that the student failed",
            "A failed course earns no credits and teaches nothing. It can be taken again.",
        );
        let height = (ui.ctx().content_rect().height() - 300.0).clamp(80.0, 260.0);
        // The warning takes its room from the list, so that the buttons stay in view.
        let height = if has_warning { (height - 90.0).max(60.0) } else { height };
        ScrollArea::vertical().auto_shrink(false).max_height(height).min_scrolled_height(height).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for term in planned_terms(plan, env.catalog).into_iter().filter(|term| *term <= self.done).rev() {
                widgets::caption(ui, calendar(plan, env.catalog).term_name(term));
                for (position, id) in courses_in(plan, term).iter().enumerate() {
                    let mut has_failed = self.failed.contains(&(term, position));
                    let name = env.course(id.as_str()).map_or(id.as_str(), Entry::label);
                    if ui.checkbox(&mut has_failed, name).changed() {
                        self.failed.retain(|&other| other != (term, position));
                        self.failed.extend(has_failed.then_some((term, position)));
                    }
                }
            }
        });
    }

    fn create(&self, env: Env, plan: &Plan, plans_on: bool) {
        let take = |&(term, position): &(Term, usize)| Some((term, courses_in(plan, term).get(position)?.clone()));
        let failed: Vec<_> = self.failed.iter().filter_map(take).collect();
        let student = match continue_from(env.catalog, plan, self.done, &failed) {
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
        rest.forget_loose_pins(&CourseFinder::new(&catalog.courses));
        rest
    }
}
