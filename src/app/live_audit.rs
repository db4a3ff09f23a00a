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

use super::{
    document::Revision,
    jobs::{Host, Task},
};
use crate::{
    audit::{self, Caveats, NearMiss},
    catalog::{Catalog, CourseId, Level},
    problem::{Case, ItemLevel, Problem, Schedule, counted},
    solve::{Monitor, Options, Verdict},
};

/// On rayon's common pool, the verdicts would queue behind reports and studies.
static POOL: LazyLock<Option<ThreadPool>> = LazyLock::new(|| ThreadPoolBuilder::new().build().ok());

/// An unknown verdict is searched for again this many times, each four times as long as the last.
const FURTHER_ROUNDS: u32 = 2;

#[derive(Clone, Debug)]
pub struct Cell {
    pub verdict: Verdict,
    /// The plan that proves it reachable, or the near miss, or else the last of these.
    pub terms: Option<Vec<Vec<CourseId>>>,
    /// Only where the verdict is unknown.
    pub near_miss: Option<NearMiss>,
    /// The levels that the near miss falls short of, each with what it reaches.
    pub missed_levels: Vec<(ItemLevel, Level)>,
    pub caveats: Caveats,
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

    /// Also true while unknown verdicts are searched for again.
    pub fn is_searching(&self) -> bool {
        self.task.monitor().is_some_and(|monitor| !monitor.is_cancelled())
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

    /// Takes in the verdicts that have arrived, and starts again after an edit.
    pub fn follow(&mut self, host: &impl Host) {
        let step = host.document().fresh_step();
        if self.lost.as_ref().map(|(step, _)| *step) != step {
            self.lost = step.map(|step| (step, BTreeSet::new()));
        }
        let rules = (host.document().rules_revision(), host.document().is_sound());
        if self.audited.is_some_and(|audited| audited != rules) {
            self.patience = 0;
        }
        if self.audited.replace(rules) != Some(rules) {
            self.start(host);
        }
        self.task.take();
        let arrived: Vec<_> = self.arrivals.iter().flat_map(Receiver::try_iter).collect();
        for (case, cell) in arrived {
            self.accept(case, cell);
        }
    }

    fn start(&mut self, host: &impl Host) {
        (self.task, self.arrivals) = (Task::default(), None);
        self.cases = Case::all(host.document().catalog());
        let wanted: BTreeSet<&Case> = self.cases.iter().collect();
        self.cells.retain(|case, _| wanted.contains(case));
        self.cells.values_mut().for_each(|cell| cell.stale = true);
        if self.cases.is_empty() || !host.document().is_sound() {
            return;
        }
        let with_plan = |case: &Case| (case.clone(), self.cells.get(case).and_then(|cell| cell.terms.clone()));
        let work: Vec<_> = self.cases.iter().map(with_plan).collect();
        let (results, arrivals) = mpsc::channel();
        self.arrivals = Some(arrivals);
        let time_limit = Options::default().time_limit.saturating_mul(4_u32.saturating_pow(self.patience));
        let options = Options { threads: 1, time_limit, ..Options::default() };
        self.task.start(host, "Auditing", move |catalog, monitor| {
            let audit = || decide_all(catalog, work, &options, monitor, &results);
            match &*POOL {
                Some(pool) => pool.install(audit),
                None => audit(),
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
    let publish = |case: Case, cell: Cell| {
        let is_open = cell.verdict == Verdict::Unknown;
        results.send((case.clone(), cell.clone())).ok();
        is_open.then_some((case, cell))
    };
    let first_round = work.into_par_iter().filter_map(|(case, previous)| {
        let cell = decide(catalog, &case, previous.as_ref(), options, monitor);
        let done = done.fetch_add(1, Ordering::Relaxed) + 1;
        monitor.report(format!("{done} of {total} verdicts"), Some(done as f32 / total as f32));
        publish(case, cell)
    });
    let mut open: Vec<(Case, Cell)> = first_round.collect();
    for round in 1..=FURTHER_ROUNDS {
        if open.is_empty() {
            return;
        }
        monitor.report(format!("Still searching for {}", counted(open.len(), "verdict")), None);
        let time_limit = options.time_limit.saturating_mul(4_u32.pow(round));
        let options = Options { time_limit, seed: round.into(), ..options.clone() };
        let again = open.into_par_iter().filter_map(|(case, before)| {
            let cell = decide(catalog, &case, before.terms.as_ref(), &options, monitor);
            publish(case, if cell.says_more_than(&before) { cell } else { before })
        });
        open = again.collect();
    }
}

fn decide(catalog: &Catalog, case: &Case, start: Option<&Terms>, options: &Options, monitor: &Monitor) -> Cell {
    let Some(problem) = (!monitor.is_cancelled()).then(|| Problem::compile(catalog, case).ok()).flatten() else {
        return Cell::unknown();
    };
    let options = Options { start: start.map(|terms| Schedule::from_ids(catalog, terms)), ..options.clone() };
    let (outcome, near_miss) = audit::solve_or_come_near(&problem, &options, &monitor.quiet());
    let (proof, nearest) = (outcome.schedule.as_ref(), near_miss.as_ref().map(|near_miss| &near_miss.plan));
    Cell {
        verdict: outcome.verdict,
        terms: proof.or(nearest).map(|plan| plan.to_ids(catalog)),
        missed_levels: nearest.map(|plan| missed_levels(&problem, plan)).unwrap_or_default(),
        caveats: Caveats::of(catalog, &problem, proof),
        near_miss,
        stale: false,
    }
}

fn missed_levels(problem: &Problem, plan: &Schedule) -> Vec<(ItemLevel, Level)> {
    let trajectory = problem.score(plan).trajectory;
    let levels = problem.goals.iter().map(|&goal| (goal, trajectory.level(goal.item, problem.last)));
    levels.filter(|(goal, have)| *have < goal.level).collect()
}

impl Cell {
    fn unknown() -> Self {
        Self {
            verdict: Verdict::Unknown,
            terms: None,
            near_miss: None,
            missed_levels: Vec::new(),
            caveats: Caveats::default(),
            stale: false,
        }
    }

    fn says_more_than(&self, unknown: &Self) -> bool {
        let points = |cell: &Self| cell.near_miss.as_ref().map_or(usize::MAX, |near_miss| near_miss.points);
        self.verdict != Verdict::Unknown || points(self) < points(unknown)
    }
}

impl Case {
    /// Whether the catalog has its objective and its profile.
    pub fn is_in(&self, catalog: &Catalog) -> bool {
        catalog.objectives.get(&self.objective).is_some()
            && self.profile.as_ref().is_none_or(|profile| catalog.profiles.get(profile).is_some())
    }
}
