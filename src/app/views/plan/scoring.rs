//! Keeps the shown plan scored. After an edit of the rules they are compiled in the background, and the plan stands as
//! it was until then.

use std::sync::Arc;

use super::scored_plan::{PlanKey, ScoredPlan};
use crate::{
    app::{cache::Cached, cx::Cx, document::Revision, jobs::Task},
    catalog::{Catalog, Plan},
    problem::{Case, CompileError, Problem},
};

/// What a problem is compiled from. An edit of the plan alone does not change it.
type Rules = (Revision, Case);
type Compiled = Result<Arc<Problem>, CompileError>;

#[derive(Default)]
pub struct Scoring {
    shown: Option<Subject>,
    problem: Cached<Rules, Compiled>,
    snapshot: Cached<PlanKey, Snapshot>,
    compiling: Option<(Rules, Task<Compiled>)>,
}

struct Subject {
    rules: Rules,
    key: PlanKey,
}

/// A scored plan, with the catalog that its indices refer to.
pub struct Snapshot {
    pub catalog: Catalog,
    pub key: PlanKey,
    pub scored: ScoredPlan,
}

impl Scoring {
    /// `version` is the session's, and changes with which plan is shown.
    pub fn follow(&mut self, cx: &Cx, plan: Plan, version: u64) -> Result<&Snapshot, CompileError> {
        let wanted =
            Subject { rules: (cx.document.rules_revision(), Case::of_plan(&plan)), key: (cx.revision(), version) };
        let can_wait = self.shown.as_ref().is_some_and(|shown| shown.has_only_older_rules_than(&wanted));
        if can_wait {
            self.compile_in_the_background(cx, &wanted.rules);
        } else {
            self.compiling = None;
        }
        if !self.compiling.as_ref().is_some_and(|(_, task)| task.is_running()) {
            self.shown = None;
        }
        let Subject { rules, key } = self.shown.get_or_insert(wanted);
        let problem = self.problem.get(rules.clone(), || compile(cx.catalog(), &rules.1)).clone()?;
        Ok(self.snapshot.get(*key, || Snapshot {
            catalog: cx.catalog().clone(),
            key: *key,
            scored: ScoredPlan::new(cx.catalog(), problem, plan),
        }))
    }

    fn compile_in_the_background(&mut self, cx: &Cx, rules: &Rules) {
        self.compiling.take_if(|(asked, _)| asked != rules);
        let (_, task) = self.compiling.get_or_insert_with(|| {
            let (mut task, case) = (Task::default(), rules.1.clone());
            task.start(cx, "Checking the plan", move |catalog, _| compile(catalog, &case));
            (rules.clone(), task)
        });
        if let Some(reply) = task.take() {
            self.problem.get(rules.clone(), || reply.value);
        }
    }
}

impl Subject {
    /// Another plan must show at once, or a drop would seem to spring back.
    fn has_only_older_rules_than(&self, wanted: &Self) -> bool {
        let ((revision, case), (_, version)) = (&self.rules, self.key);
        let ((wanted_revision, wanted_case), (_, wanted_version)) = (&wanted.rules, wanted.key);
        revision != wanted_revision && case == wanted_case && version == wanted_version
    }
}

fn compile(catalog: &Catalog, case: &Case) -> Compiled {
    Problem::compile(catalog, case).map(Arc::new)
}
