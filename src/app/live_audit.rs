//! The verdict of every objective for every profile, brought up to date in the background after each edit.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::{
        LazyLock,
        atomic::{AtomicUsize, Ordering},
        mpsc::{self, Receiver, Sender},
    },
};

use rayon::{ThreadPool, ThreadPoolBuilder, prelude::*};

use super::{cx::Cx, document::Revision, jobs::Task};
use crate::{
    catalog::{Catalog, CourseId},
    problem::{Case, Problem, Schedule},
    solve::{self, Monitor, Options, Verdict},
};

/// On rayon's common pool, the verdicts would queue behind reports and studies.
static POOL: LazyLock<Option<ThreadPool>> = LazyLock::new(|| ThreadPoolBuilder::new().build().ok());

#[derive(Clone, Debug)]
pub struct Cell {
    pub verdict: Verdict,
    /// The plan that proves it reachable, or the last one that did.
    pub terms: Option<Vec<Vec<CourseId>>>,
    /// From before the last edit.
    pub stale: bool,
}

#[derive(Default)]
pub struct LiveAudit {
    cases: Vec<Case>,
    cells: BTreeMap<Case, Cell>,
    /// The rules that were last audited, and whether they were free of errors.
    audited: Option<(Revision, bool)>,
    /// How often the user has asked for more time.
    patience: u32,
    task: Task<()>,
    arrivals: Option<Receiver<(Case, Cell)>>,
    /// An undo step, and the cases that it made unreachable.
    lost: Option<(Revision, BTreeSet<Case>)>,
}

/// Call before the views are drawn, and after their edits are applied.
pub fn refresh(cx: &mut Cx) {
    let mut audit = std::mem::take(&mut cx.audit);
    audit.follow(cx);
    cx.audit = audit;
}

impl LiveAudit {
    /// Objective by objective, as `Case::all` lists them.
    pub fn cases(&self) -> &[Case] {
        &self.cases
    }

    /// `None` until the case has had a verdict.
    pub fn cell(&self, case: &Case) -> Option<&Cell> {
        self.cells.get(case)
    }

    /// The verdict, only if it is current.
    pub fn verdict(&self, case: &Case) -> Option<Verdict> {
        self.cell(case).filter(|cell| !cell.stale).map(|cell| cell.verdict)
    }

    pub fn is_current(&self) -> bool {
        self.cases.iter().all(|case| self.verdict(case).is_some())
    }

    /// Stale cells count too.
    pub fn count(&self, verdict: Verdict) -> usize {
        self.cells.values().filter(|cell| cell.verdict == verdict).count()
    }

    /// The cases that the last edit made unreachable, with the name of its undo step.
    pub fn lost(&self) -> Option<(Revision, &BTreeSet<Case>)> {
        self.lost.as_ref().filter(|(_, cases)| !cases.is_empty()).map(|(step, cases)| (*step, cases))
    }

    /// Audits again with more time for each verdict, until the next edit.
    pub fn search_longer(&mut self) {
        self.audited = None;
        self.patience = self.patience.saturating_add(1);
    }

    fn follow(&mut self, cx: &Cx) {
        let step = cx.document.fresh_step();
        if self.lost.as_ref().map(|(step, _)| *step) != step {
            self.lost = step.map(|step| (step, BTreeSet::new()));
        }
        let rules = (cx.document.rules_revision(), cx.document.is_sound());
        if self.audited.is_some_and(|audited| audited != rules) {
            self.patience = 0;
        }
        if self.audited.replace(rules) != Some(rules) {
            self.start(cx);
        }
        self.task.take();
        let arrived: Vec<_> = self.arrivals.iter().flat_map(Receiver::try_iter).collect();
        for (case, cell) in arrived {
            self.accept(case, cell);
        }
    }

    fn start(&mut self, cx: &Cx) {
        (self.task, self.arrivals) = (Task::default(), None);
        self.cases = Case::all(cx.catalog());
        let wanted: BTreeSet<&Case> = self.cases.iter().collect();
        self.cells.retain(|case, _| wanted.contains(case));
        self.cells.values_mut().for_each(|cell| cell.stale = true);
        if self.cases.is_empty() || !cx.document.is_sound() {
            return;
        }
        let with_plan = |case: &Case| (case.clone(), self.cells.get(case).and_then(|cell| cell.terms.clone()));
        let work: Vec<_> = self.cases.iter().map(with_plan).collect();
        let (results, arrivals) = mpsc::channel();
        self.arrivals = Some(arrivals);
        let time_limit = Options::default().time_limit.saturating_mul(4_u32.saturating_pow(self.patience));
        let options = Options { threads: 1, time_limit, ..Options::default() };
        self.task.start(cx, "Auditing", move |catalog, monitor| {
            let decide = || decide_all(catalog, work, &options, monitor, &results);
            match &*POOL {
                Some(pool) => pool.install(decide),
                None => decide(),
            }
        });
    }

    fn accept(&mut self, case: Case, mut cell: Cell) {
        let before = self.cells.remove(&case);
        if let Some((_, lost)) = &mut self.lost {
            if cell.verdict != Verdict::Unreachable {
                lost.remove(&case);
            } else if before.as_ref().is_some_and(|before| before.verdict == Verdict::Reachable) {
                lost.insert(case.clone());
            }
        }
        cell.terms = cell.terms.or(before.and_then(|before| before.terms));
        self.cells.insert(case, cell);
    }
}

type Terms = Vec<Vec<CourseId>>;

fn decide_all(
    catalog: &Catalog,
    work: Vec<(Case, Option<Terms>)>,
    options: &Options,
    monitor: &Monitor,
    results: &Sender<(Case, Cell)>,
) {
    let (total, done) = (work.len(), AtomicUsize::new(0));
    work.into_par_iter().for_each(|(case, previous)| {
        let start = previous.map(|terms| Schedule::from_ids(catalog, &terms));
        let options = Options { start, ..options.clone() };
        let problem = (!monitor.is_cancelled()).then(|| Problem::compile(catalog, &case).ok()).flatten();
        let outcome = problem.map_or(solve::Outcome::UNKNOWN, |it| solve::solve(&it, &options, &monitor.quiet()));
        let terms = outcome.schedule.map(|schedule| schedule.to_ids(catalog));
        results.send((case, Cell { verdict: outcome.verdict, terms, stale: false })).ok();
        let done = done.fetch_add(1, Ordering::Relaxed) + 1;
        monitor.report(format!("{done} of {total} verdicts"), Some(done as f32 / total as f32));
    });
}

impl Case {
    /// Whether the catalog has its objective and its profile.
    pub fn is_in(&self, catalog: &Catalog) -> bool {
        catalog.objectives.get(&self.objective).is_some()
            && self.profile.as_ref().is_none_or(|profile| catalog.profiles.get(profile).is_some())
    }
}
