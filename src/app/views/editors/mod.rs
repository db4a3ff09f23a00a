//! The editors of the catalog. Four are a table beside a form, and all change the catalog only through edits.

mod browser;
mod continuation;
mod course_details;
mod courses;
mod facts;
mod form;
mod knowledge;
mod map;
mod metrics;
mod objectives;
mod problems;
mod profile_details;
mod profiles;
mod program;
mod seasons;
#[cfg(test)]
mod tests;

use eframe::egui::Ui;

use self::{
    browser::Browser,
    continuation::Continuation,
    courses::Courses,
    facts::{Env, Facts},
    form::Mark,
    knowledge::Items,
    map::MapView,
    metrics::Metrics,
    objectives::Objectives,
    problems::ProblemsView,
    profiles::Profiles,
};
use crate::{
    app::{cache::Cached, command::Editor, cx::Cx, document::Revision, message::Place},
    catalog::{EntryRef, PlanId},
};

/// Made anew for each document.
#[derive(Default)]
pub struct Editors {
    facts: Cached<Revision, Facts>,
    metrics: Metrics,
    courses: Browser<Courses>,
    knowledge: Browser<Items>,
    objectives: Browser<Objectives>,
    profiles: Browser<Profiles>,
    map: MapView,
    program: Mark,
    problems: ProblemsView,
}

impl Editors {
    pub fn show(&mut self, editor: Editor, ui: &mut Ui, cx: &Cx) {
        let facts = self.facts.get(cx.revision(), || Facts::new(cx));
        let env = Env { cx, catalog: cx.catalog(), facts, metrics: &self.metrics };
        match editor {
            Editor::Courses => self.courses.show(ui, env),
            Editor::Knowledge => self.knowledge.show(ui, env),
            Editor::Objectives => self.objectives.show(ui, env),
            Editor::Profiles => self.profiles.show(ui, env),
            Editor::Map => self.map.show(ui, env),
            Editor::Program => program::show(ui, env, &self.program),
            Editor::Problems => self.problems.show(ui, env),
        }
        if let Some(entry) = env.facts.take_graph_request() {
            self.map.centre_on(entry);
        }
    }

    /// Selects the entry, marks its field, and returns the editor that shows it.
    pub fn reveal(&mut self, place: &Place, cx: &Cx) -> Editor {
        // Of two entries with one id, the one with the problem is meant.
        let mut problems = cx.document.diagnostics().iter();
        let position =
            problems.find(|found| found.entry == place.entry && found.field == place.field).map(|found| found.position);
        match &place.entry {
            EntryRef::Course(id) => self.courses.reveal(id.as_str(), position, &place.field),
            EntryRef::Knowledge(id) => self.knowledge.reveal(id.as_str(), position, &place.field),
            EntryRef::Objective(id) => self.objectives.reveal(id.as_str(), position, &place.field),
            EntryRef::Profile(id) => self.profiles.reveal(id.as_str(), position, &place.field),
            _ => {
                self.program = Mark::on(&place.field);
                Editor::Program
            }
        }
    }

    /// Opens the dialog that makes a profile from part of a plan, and returns the editor that shows it.
    pub fn continue_plan(&mut self, plan: &PlanId, cx: &Cx) -> Editor {
        self.profiles.kind.continuation = cx.catalog().plans.get(plan).map(|plan| Continuation::of(plan, cx.catalog()));
        Editor::Profiles
    }
}
