//! Which plan is shown, the search for it, and its way into the catalog.

use std::time::{Duration, Instant};

use super::{
    change::Change,
    charts::thinned,
    scored_plan::ScoredPlan,
    search::{Aim, Found, Settings, search},
};
use crate::{
    app::{cx::Cx, document::Revision, jobs::Task, theme::Tone, widgets::sentence},
    catalog::{Catalog, CourseFinder, CourseId, Entry, Plan, PlanId, edits::fresh_id},
    problem::{Case, CompileError, Problem, Schedule},
    solve::{Generation, Verdict},
};

/// The grid follows a search no faster than this, and a quicker search not at all.
const GLANCE: Duration = Duration::from_millis(400);

type Terms = Vec<Vec<CourseId>>;

#[derive(Default)]
pub struct Session {
    pub settings: Settings,
    /// The catalog's plan that is shown. While the catalog lacks it, as after Undo, `draft` is.
    saved: Option<PlanId>,
    /// A plan that is only looked at, so that looking changes no file. The first change by hand keeps it.
    draft: Plan,
    version: u64,
    running: Option<Running>,
    /// The last search's result, and the rules that it holds for.
    found: Option<(Found, Revision)>,
}

struct Running {
    task: Task<Result<Found, CompileError>>,
    aim: Aim,
    /// Whether a plan that works goes into the catalog.
    keeps: bool,
    from: Plan,
    rules: Revision,
    best: Option<Terms>,
    glanced: Instant,
}

impl Session {
    pub fn version(&self) -> u64 {
        self.version
    }

    pub fn is_searching(&self) -> bool {
        self.running.is_some()
    }

    pub fn saved<'a>(&self, cx: &'a Cx) -> Option<&'a Plan> {
        cx.catalog().plans.get(self.saved.as_ref()?).filter(|plan| Case::of_plan(plan).is_in(cx.catalog()))
    }

    /// The plan being worked on. `None` if the catalog has no objective.
    fn plan(&mut self, cx: &Cx) -> Option<Plan> {
        if let Some(plan) = self.saved(cx) {
            self.draft = blank(Case::of_plan(plan));
            return Some(plan.clone());
        }
        let catalog = cx.catalog();
        if !Case::of_plan(&self.draft).is_in(catalog) {
            let planned = catalog.plans.iter().map(Case::of_plan).find(|case| case.is_in(catalog));
            let best = || {
                cx.audit.cases().iter().min_by_key(|case| cx.audit.verdict(case) != Some(Verdict::Reachable)).cloned()
            };
            self.choose(planned.or_else(best)?, cx);
        }
        Some(self.saved(cx).unwrap_or(&self.draft).clone())
    }

    /// During a long search, its best plan so far.
    pub fn shown_plan(&mut self, cx: &Cx) -> Option<Plan> {
        let plan = self.plan(cx)?;
        let best = self.running.as_ref().and_then(|running| running.best.clone());
        Some(Plan { terms: best.unwrap_or(plan.terms), ..plan })
    }

    /// The last search's result, while it is true of what is shown.
    pub fn found(&self, scored: &ScoredPlan, cx: &Cx) -> Option<&Found> {
        let (found, rules) = self.found.as_ref()?;
        let same_plan = found.terms.as_ref().is_none_or(|terms| *terms == scored.plan.terms);
        (same_plan && *rules == cx.document.rules_revision()).then_some(found)
    }

    pub fn convergence(&self) -> Vec<Generation> {
        match self.running.as_ref().and_then(|running| running.task.monitor()) {
            Some(monitor) => thinned(&monitor.progress().convergence),
            None => self.found.as_ref().map(|(found, _)| thinned(&found.convergence)).unwrap_or_default(),
        }
    }

    fn switch(&mut self, saved: Option<PlanId>, draft: Plan) {
        (self.saved, self.draft, self.running, self.found) = (saved, draft, None, None);
        self.version += 1;
    }

    pub fn open(&mut self, id: &PlanId, cx: &Cx) {
        let Some(plan) = cx.catalog().plans.get(id) else { return };
        let mut cases = std::iter::once(Case::of_plan(plan)).chain(Case::all(cx.catalog()));
        if let Some(case) = cases.find(|case| case.is_in(cx.catalog())) {
            self.switch(Some(id.clone()), blank(case));
        }
    }

    /// A plan that was asked for, and whose objective or profile the catalog lacks.
    pub fn orphan<'a>(&self, cx: &'a Cx) -> Option<&'a Plan> {
        cx.catalog().plans.get(self.saved.as_ref()?).filter(|_| self.saved(cx).is_none())
    }

    /// Shows the case's first saved plan, or an empty one.
    pub fn choose(&mut self, case: Case, cx: &Cx) {
        let saved = cx.catalog().plans.iter().find(|plan| Case::of_plan(plan) == case);
        self.switch(saved.map(|plan| plan.id.clone()), blank(case));
    }

    pub fn start_empty(&mut self, case: Case) {
        self.switch(None, blank(case));
    }

    pub fn look_at(&mut self, plan: Plan) {
        self.switch(None, plan);
    }

    /// Shows a saved plan that reaches the objective, or else searches for one to look at.
    pub fn answer(&mut self, case: Case, cx: &Cx) {
        let works = |plan: &&Plan| {
            let schedule = Schedule::from_ids(cx.catalog(), &plan.terms);
            Problem::compile(cx.catalog(), &case).is_ok_and(|problem| problem.score(&schedule).succeeds())
        };
        let saved = cx.catalog().plans.iter().filter(|plan| Case::of_plan(plan) == case).find(works);
        self.switch(saved.map(|plan| plan.id.clone()), blank(case));
        if saved.is_none() {
            let settings = Settings { preference: self.settings.preference, ..Settings::default() };
            self.start(Aim::Find, false, settings, cx);
        }
    }

    pub fn search(&mut self, aim: Aim, cx: &Cx) {
        self.start(aim, true, self.settings.clone(), cx);
    }

    fn start(&mut self, aim: Aim, keeps: bool, settings: Settings, cx: &Cx) {
        self.running = None;
        let Some(from) = self.plan(cx).filter(|_| cx.document.is_sound()) else { return };
        let (mut task, mut plan) = (Task::default(), from.clone());
        task.start(cx, "Finding a plan", move |catalog, monitor| {
            plan.forget_unknown_holds(&CourseFinder::new(&catalog.courses));
            Ok(search(catalog, &Problem::compile_plan(catalog, &plan)?, &plan, aim, &settings, monitor))
        });
        let rules = cx.document.rules_revision();
        self.running = Some(Running { task, aim, keeps, from, rules, best: None, glanced: Instant::now() });
        self.found = None;
        self.version += 1;
    }

    pub fn cancel(&self) {
        self.running.iter().for_each(|running| running.task.cancel());
    }

    pub fn collect(&mut self, cx: &Cx) {
        let Some(mut running) = self.running.take() else { return };
        let now = self.saved(cx).unwrap_or(&self.draft);
        let from = &running.from;
        let same_plan = (&now.terms, &now.pinned, &now.pinned_takes, &now.avoid)
            == (&from.terms, &from.pinned, &from.pinned_takes, &from.avoid);
        if running.rules != cx.document.rules_revision() || !same_plan {
            self.version += 1;
            return cx.notify(Tone::Neutral, "The catalog was edited, so the search for a plan was stopped.");
        }
        if let Some(reply) = running.task.take() {
            self.version += 1;
            match reply.value {
                Ok(found) => self.finish(found, running, cx),
                Err(error) => cx.notify(Tone::Bad, sentence(&error.to_string())),
            }
        } else if let Some(monitor) = running.task.monitor() {
            if running.glanced.elapsed() >= GLANCE {
                running.best = monitor.progress().best.as_ref().map(|best| best.to_ids(cx.catalog()));
                running.glanced = Instant::now();
                self.version += 1;
            }
            self.running = Some(running);
        } else {
            self.version += 1;
        }
    }

    /// A plan that falls short never replaces one in the catalog.
    fn finish(&mut self, found: Found, running: Running, cx: &Cx) {
        match found.terms.clone() {
            Some(terms) if found.verdict != Verdict::Reachable => self.preview(found.plan_name().into(), terms, cx),
            Some(terms) if running.keeps => {
                let label = if running.aim == Aim::Find { "Find a plan" } else { "Polish the plan" };
                let plan = self.saved(cx).cloned().unwrap_or(Plan { name: String::new(), ..running.from });
                self.store(label.into(), Plan { terms, ..plan }, cx);
            }
            Some(terms) => self.preview(String::new(), terms, cx),
            None => {}
        }
        self.found = Some((found, running.rules));
        self.version += 1;
        cx.jobs.waker()();
    }

    pub fn preview(&mut self, name: String, terms: Terms, cx: &Cx) {
        if let Some(Plan { objective, profile, pinned, pinned_takes, avoid, .. }) = self.plan(cx) {
            self.switch(None, Plan { name, terms, objective, profile, pinned, pinned_takes, avoid, ..Plan::default() });
        }
    }

    pub fn change(&mut self, change: Change, shown: &Catalog, cx: &Cx) {
        let Some(mut plan) = self.shown_plan(cx) else { return };
        let label = change.apply(&mut plan, shown);
        if self.saved(cx).is_none() {
            // What a search called it is no longer true of it.
            plan.name.clear();
        }
        self.store(label, plan, cx);
    }

    pub fn keep(&mut self, cx: &Cx) {
        let found = self.found.take();
        self.store("Keep the plan".into(), self.draft.clone(), cx);
        self.found = found;
    }

    pub fn duplicate(&mut self, plan: &Plan, cx: &Cx) {
        self.switch(None, blank(Case::of_plan(plan)));
        self.store("Duplicate the plan".into(), Plan { name: format!("{} (copy)", plan.label()), ..plan.clone() }, cx);
    }

    /// Puts the plan in the catalog, in place of the saved one or else under a new id.
    fn store(&mut self, label: String, mut plan: Plan, cx: &Cx) {
        if self.saved(cx).is_none() {
            christen(&mut plan, cx.catalog());
        }
        (self.saved, self.running, self.found) = (Some(plan.id.clone()), None, None);
        self.version += 1;
        cx.edit(label, |catalog| catalog.plans.put(plan));
    }
}

fn blank(case: Case) -> Plan {
    Plan { objective: case.objective, profile: case.profile, ..Plan::default() }
}

/// Gives the plan a name if it has none, and an id that is free.
fn christen(plan: &mut Plan, catalog: &Catalog) {
    if plan.name.is_empty() {
        let case = Case::of_plan(plan);
        let mut names = (1..).map(|number| format!("{} plan {number}", case.objective_label(catalog)));
        plan.name = names.find(|name| catalog.plans.iter().all(|other| other.name != *name)).unwrap_or_default();
    }
    plan.id = fresh_id::<Plan>(catalog, &plan.name);
}
