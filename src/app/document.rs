//! The open catalog and its history. This is the one place where an edit is applied.

use std::{
    cell::OnceCell,
    collections::VecDeque,
    sync::atomic::{AtomicU64, Ordering},
};

use eframe::egui::Id;

use crate::{
    catalog::{self, Catalog, Diagnostic, Scenario, ScenarioId, scenario::Conflict},
    knowledge::{estimates, rescale_presets},
};

const UNDO_STEPS: usize = 1_000;

/// Names one state of one document. No two are ever equal, so it is safe as a cache key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Revision(u64);

impl Default for Revision {
    fn default() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

pub struct Edit {
    /// Completes "Undo …".
    pub label: String,
    pub target: Target,
    pub change: Box<dyn FnOnce(&mut Catalog)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// The catalog as the views show it: the active scenario takes the change, if there is one.
    Shown,
    /// The catalog as it is saved.
    Base,
}

/// The other side of an edit: what undoing or redoing it restores.
struct Step {
    label: String,
    base: Catalog,
    scenario: Option<ScenarioId>,
    lineage: Revision,
}

#[derive(Default)]
pub struct Document {
    base: Catalog,
    scenario: Option<ScenarioId>,
    shown: Catalog,
    conflicts: Vec<Conflict>,
    diagnostics: OnceCell<Vec<Diagnostic>>,
    /// An earlier catalog with its problems, which spares most of the checks of this one.
    last_validated: Option<(Catalog, Vec<Diagnostic>)>,
    revision: Revision,
    rules_revision: Revision,
    lineage: Revision,
    /// `None` for work that exists nowhere else, such as an import.
    saved: Option<Catalog>,
    undo: VecDeque<Step>,
    redo: VecDeque<Step>,
    /// The widget whose drag or typing made the last step, while that goes on.
    gesture: Option<Id>,
    fresh_step: Option<Revision>,
}

impl Document {
    pub fn new(catalog: Catalog, saved: Option<Catalog>) -> Self {
        Self { shown: catalog.clone(), base: catalog, saved, ..Self::default() }
    }

    /// What views show and edit: the catalog under the active scenario.
    pub fn catalog(&self) -> &Catalog {
        &self.shown
    }

    /// The catalog as it is saved, with its scenarios.
    pub fn base(&self) -> &Catalog {
        &self.base
    }

    pub fn scenario(&self) -> Option<&Scenario> {
        self.base.scenarios.get(self.scenario.as_ref()?)
    }

    /// Where the base has changed under the active scenario.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    pub fn revision(&self) -> Revision {
        self.revision
    }

    /// Changes only with what a verdict depends on, so not with plans, cohorts or other scenarios.
    pub fn rules_revision(&self) -> Revision {
        self.rules_revision
    }

    /// Changes with each merge, and changes back when that is undone.
    pub fn lineage(&self) -> Revision {
        self.lineage
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.diagnostics.get_or_init(|| match &self.last_validated {
            Some((before, found)) => catalog::validate_edit(&self.shown, before, found),
            None => catalog::validate(&self.shown),
        })
    }

    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics().iter().filter(|diagnostic| diagnostic.is_error())
    }

    /// Whether verdicts mean something.
    pub fn is_sound(&self) -> bool {
        !self.diagnostics().iter().any(Diagnostic::blocks_verdicts)
    }

    pub fn is_modified(&self) -> bool {
        self.saved.as_ref() != Some(&self.base)
    }

    pub fn undo_label(&self) -> Option<&str> {
        self.undo.back().map(|step| step.label.as_str())
    }

    pub fn redo_label(&self) -> Option<&str> {
        self.redo.back().map(|step| step.label.as_str())
    }

    /// Names the last undo step, if making it is the last thing that happened.
    pub fn fresh_step(&self) -> Option<Revision> {
        self.fresh_step
    }

    /// Says what the file holds. `None` is for work that no file holds in full.
    pub fn set_saved(&mut self, saved: Option<Catalog>) {
        self.saved = saved;
    }

    /// Replaces the catalog with one that has someone else's edits too, in one undo step.
    pub fn apply_merge(&mut self, label: &str, merged: Catalog) {
        if merged != self.base {
            let change = Box::new(|catalog: &mut Catalog| *catalog = merged);
            self.apply(Edit { label: label.into(), target: Target::Base, change }, None);
            self.lineage = Revision::default();
        }
    }

    /// Edits made in one `gesture` become one undo step. An edit that changes nothing leaves none.
    pub fn apply(&mut self, edit: Edit, gesture: Option<Id>) {
        let base = self.edited(edit.target, edit.change);
        if base == self.base {
            return;
        }
        let before = std::mem::replace(&mut self.base, base);
        match self.undo.back_mut() {
            Some(step) if gesture.is_some() && gesture == self.gesture => step.label = edit.label,
            _ => {
                let (scenario, lineage) = (self.scenario.clone(), self.lineage);
                self.undo.push_back(Step { label: edit.label, base: before, scenario, lineage });
                self.fresh_step = Some(self.revision);
            }
        }
        if self.undo.len() > UNDO_STEPS {
            self.undo.pop_front();
        }
        self.redo.clear();
        self.gesture = gesture;
        self.refresh();
    }

    /// Ends the open gesture, unless it is `current`.
    pub fn keep_gesture(&mut self, current: Option<Id>) {
        self.gesture.take_if(|gesture| Some(*gesture) != current);
    }

    pub fn undo(&mut self) {
        if let Some(step) = self.undo.pop_back() {
            let reverse = self.restore(step);
            self.redo.push_back(reverse);
        }
    }

    pub fn redo(&mut self) {
        if let Some(step) = self.redo.pop_back() {
            let reverse = self.restore(step);
            self.undo.push_back(reverse);
        }
    }

    pub fn switch_scenario(&mut self, scenario: Option<ScenarioId>) {
        (self.scenario, self.gesture, self.fresh_step) = (scenario, None, None);
        self.refresh();
    }

    fn edited(&self, target: Target, change: impl FnOnce(&mut Catalog)) -> Catalog {
        let change = |catalog: &mut Catalog| {
            let before = catalog.clone();
            change(catalog);
            if target == Target::Shown && *catalog != before {
                estimates::drop_outdated_marks(catalog);
                rescale_presets(&before, catalog);
            }
        };
        let mut base = self.base.clone();
        let Some(scenario) = self.scenario().filter(|_| target == Target::Shown) else {
            change(&mut base);
            return base;
        };
        let mut edited = self.shown.clone();
        change(&mut edited);
        if edited != self.shown {
            let mut scenario = scenario.clone();
            scenario.record(&self.base, &edited);
            base.scenarios.put(scenario);
            // A scenario cannot hold these, so they are common to all.
            (base.name, base.description) = (edited.name, edited.description);
            (base.cohorts, base.unread) = (edited.cohorts, edited.unread);
        }
        base
    }

    /// Also returns to the scenario in which the edit was made, so that its undoing is seen.
    fn restore(&mut self, step: Step) -> Step {
        let base = std::mem::replace(&mut self.base, step.base);
        let lineage = std::mem::replace(&mut self.lineage, step.lineage);
        self.switch_scenario(step.scenario.clone());
        Step { label: step.label, base, scenario: step.scenario, lineage }
    }

    fn refresh(&mut self) {
        self.scenario.take_if(|id| self.base.scenarios.get(&*id).is_none());
        let (shown, conflicts) = match self.scenario() {
            Some(scenario) => self.base.under(scenario),
            None => (self.base.clone(), Vec::new()),
        };
        if !same_rules(&shown, &self.shown) {
            self.rules_revision = Revision::default();
        }
        let before = std::mem::replace(&mut self.shown, shown);
        if let Some(found) = self.diagnostics.take() {
            self.last_validated = Some((before, found));
        }
        (self.conflicts, self.revision) = (conflicts, Revision::default());
    }
}

fn same_rules(a: &Catalog, b: &Catalog) -> bool {
    (&a.program, &a.decay, &a.unread) == (&b.program, &b.decay, &b.unread)
        && (&a.knowledge, &a.courses, &a.objectives, &a.profiles)
            == (&b.knowledge, &b.courses, &b.objectives, &b.profiles)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn set_terms(document: &mut Document, terms: usize, gesture: Option<Id>) {
        let change = Box::new(move |catalog: &mut Catalog| catalog.program.terms = terms);
        document.apply(Edit { label: "Set terms".into(), target: Target::Shown, change }, gesture);
    }

    #[test]
    fn one_gesture_is_one_step() {
        let mut document = Document::new(Catalog::default(), Some(Catalog::default()));
        let slider = Some(Id::unique("slider"));
        (1..=3).for_each(|terms| set_terms(&mut document, terms, slider));
        document.keep_gesture(None);
        set_terms(&mut document, 4, slider);
        set_terms(&mut document, 4, None);

        document.undo();
        assert_eq!(document.catalog().program.terms, 3);
        document.undo();
        assert!(!document.is_modified());
        assert_eq!(document.undo_label(), None);
        document.redo();
        assert_eq!(document.catalog().program.terms, 3);
    }

    #[test]
    fn a_scenario_takes_the_edit_and_undo_returns_to_it() {
        let mut catalog = Catalog::default();
        catalog.scenarios.push(Scenario { id: "longer".into(), ..Scenario::default() });
        let mut document = Document::new(catalog, None);
        document.switch_scenario(Some("longer".into()));
        set_terms(&mut document, 8, None);
        assert_eq!((document.catalog().program.terms, document.base().program.terms), (8, 0));

        document.switch_scenario(None);
        document.undo();
        assert!(document.scenario().is_some());
        assert_eq!(document.catalog().program.terms, 0);
    }
}
