//! The saved plans that a change breaks, and the least that mends each.

use std::time::Duration;

use rayon::prelude::*;

use crate::{
    catalog::{Catalog, CourseId, CourseIndex, Entry, Plan, PlanId},
    problem::{Case, Hold, Problem, Relocation, Schedule, Score},
    solve::{Monitor, Options, Verdict, keep_close, solve},
};

/// For the search for fewer changes, once a plan is found.
const REPAIR_LIMIT: Duration = Duration::from_secs(1);

#[derive(Clone, Debug, PartialEq)]
pub struct BrokenPlan {
    pub id: PlanId,
    pub name: String,
    /// What is wrong with it now, in sentences.
    pub faults: Vec<String>,
    /// Without a repair, the verdict says whether none exists or time ran out.
    pub repair: Result<Repair, Verdict>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Repair {
    pub terms: Vec<Vec<CourseId>>,
    /// A sentence for each course that is dropped, moved or added.
    pub steps: Vec<String>,
    /// The ids and aliases of the pinned and avoided courses that had to give way.
    released: Vec<CourseId>,
}

impl BrokenPlan {
    /// The steps of its repair, or why it has none.
    pub fn remedy(&self) -> Vec<String> {
        match &self.repair {
            Ok(repair) => repair.steps.clone(),
            Err(Verdict::Unreachable) => vec!["It cannot be repaired: no plan reaches its objective.".into()],
            Err(_) => vec!["No repair was found in time.".into()],
        }
    }
}

impl Repair {
    pub fn apply(&self, plan: &mut Plan) {
        plan.terms.clone_from(&self.terms);
        for ids in plan.pinned_takes.iter_mut().chain([&mut plan.pinned, &mut plan.avoid]) {
            ids.retain(|id| !self.released.contains(id));
        }
    }
}

/// The plans of both catalogs that were valid, or reached their objective, and no longer are or do.
pub(super) fn broken_plans(old: &Catalog, new: &Catalog, options: &Options, monitor: &Monitor) -> Vec<BrokenPlan> {
    let broken = |plan: &Plan| {
        let before = Scored::new(old, old.plans.get(&plan.id)?)?.score;
        let now = Scored::new(new, plan)?;
        let breaks = before.is_valid() && !now.score.is_valid() || before.succeeds() && !now.score.succeeds();
        breaks.then(|| BrokenPlan {
            id: plan.id.clone(),
            name: plan.label().into(),
            faults: now.faults(),
            repair: now.repair(options, monitor),
        })
    };
    Vec::from_iter(new.plans.iter()).into_par_iter().filter_map(broken).collect()
}

struct Scored<'a> {
    catalog: &'a Catalog,
    case: Case,
    problem: Problem,
    schedule: Schedule,
    score: Score,
}

impl<'a> Scored<'a> {
    fn new(catalog: &'a Catalog, plan: &Plan) -> Option<Self> {
        let (problem, schedule) =
            (Problem::compile_plan(catalog, plan).ok()?, Schedule::from_ids(catalog, &plan.terms));
        Some(Self { catalog, case: Case::of_plan(plan), score: problem.score(&schedule), problem, schedule })
    }

    fn faults(&self) -> Vec<String> {
        let Self { catalog, case, problem, score: Score { violations, trajectory, .. }, .. } = self;
        let missed = problem.goals.iter().filter_map(|goal| {
            let (have, item) = (trajectory.level(goal.item, problem.last), catalog.knowledge[goal.item].label());
            let words = || {
                format!(
                    "{item} ends at {}; the objective needs {}.",
                    have.shown_beside(goal.level),
                    goal.level.shown_beside(have)
                )
            };
            (have < goal.level).then(words)
        });
        violations
            .iter()
            .map(|violation| violation.describe(catalog, case, problem, trajectory))
            .chain(missed)
            .collect()
    }

    /// A pinned course is moved, or an avoided one added, only if no plan can do without that.
    fn repair(&self, options: &Options, monitor: &Monitor) -> Result<Repair, Verdict> {
        let options = Options { start: Some(self.schedule.clone()), ..options.clone() };
        let mut problem = self.problem.clone();
        let mut outcome = solve(&problem, &options, monitor);
        if outcome.verdict == Verdict::Unreachable {
            problem.courses.iter_mut().for_each(|course| course.hold = Hold::Free);
            outcome = solve(&problem, &options, monitor);
        }
        let solution = outcome.schedule.filter(|_| outcome.verdict == Verdict::Reachable).ok_or(outcome.verdict)?;
        let repaired = keep_close(&problem, &self.schedule, solution, REPAIR_LIMIT, monitor);
        let mut changed = self.schedule.relocations_to(&repaired, problem.terms());
        changed.sort_by_key(|change| (change.from.or(change.to), change.to.is_some()));
        let is_released = |course: CourseIndex| problem.courses[course].hold != self.problem.courses[course].hold;
        let step = |&Relocation { course, from, to }: &Relocation| {
            let name = self.catalog.courses[course].label();
            let when = |term| problem.calendar(self.catalog).term_name(term);
            let despite = match self.problem.courses[course].hold {
                _ if !is_released(course) => "",
                Hold::Free => "",
                Hold::Pinned(_) => ", although it is pinned",
                Hold::Avoided => ", although it is avoided",
            };
            match (from.map(when), to.map(when)) {
                (Some(from), Some(to)) => format!("Move {name} from {from} to {to}{despite}."),
                (Some(from), None) => format!("Drop {name} from {from}{despite}."),
                (None, to) => format!("Add {name} in {}{despite}.", to.unwrap_or_default()),
            }
        };
        let released = changed.iter().map(|change| change.course).filter(|&course| is_released(course));
        Ok(Repair {
            terms: repaired.to_ids(self.catalog),
            steps: changed.iter().map(step).collect(),
            released: released.flat_map(|course| self.catalog.courses[course].names().cloned()).collect(),
        })
    }
}
