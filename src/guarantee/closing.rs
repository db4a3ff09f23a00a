//! The search for changes that close the gap. Each weak plan suggests a change that rules it out or lifts it, until no
//! weak plan is left. Then every change that is not needed is dropped, and the others are made as mild as will do.

use std::mem::discriminant;

use super::{
    candidates::candidates,
    cost::Prospects,
    tightening::{Gate, Tightening, tightened},
};
use crate::{
    audit::{Judge, shrink},
    catalog::{Catalog, CourseFinder, CourseId, KnowledgeId, Level},
    problem::{Case, Hold, Problem, Schedule},
    solve::{Assurance, Verdict},
};

/// Of one kind of single change: how many are tried, and how many are offered.
const TRIED_OF_EACH_KIND: usize = 16;
const OFFERED_OF_EACH_KIND: usize = 2;
/// How many changes are tried at each step for one that costs no other case its plan.
const TRIED_FOR_NO_HARM: usize = 6;
/// How many further teachers are tried for a choice.
const TRIED_ALTERNATIVES: usize = 8;
/// How many weak plans are kept for each case, to be tried before any search.
const REMEMBERED_PLANS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Means {
    /// A refresh changes what a teacher does, so it comes in only where no rule helps.
    RulesFirst,
    Any,
}

enum Test {
    Guaranteed,
    /// The case, its problem after the changes, and a plan that misses a level.
    Missed(Case, Box<Problem>, Schedule),
    /// No plan is valid, or time ran out.
    Failed,
}

struct Target {
    case: Case,
    /// The newest last.
    weak_plans: Vec<Schedule>,
}

pub struct Closer<'a> {
    catalog: &'a Catalog,
    targets: Vec<Target>,
    before: &'a Prospects,
}

impl<'a> Closer<'a> {
    pub fn new(catalog: &'a Catalog, cases: &[Case], before: &'a Prospects) -> Self {
        let targets = cases.iter().map(|case| Target { case: case.clone(), weak_plans: Vec::new() }).collect();
        Self { catalog, targets, before }
    }

    /// The changes that are each enough alone, each as a set of one.
    pub fn single_changes(&mut self, judge: &Judge) -> Vec<Vec<Tightening>> {
        let Test::Missed(case, problem, plan) = self.test(&[], judge) else { return Vec::new() };
        let (mut tried, mut found): (Vec<Tightening>, Vec<Tightening>) = Default::default();
        let of_its_kind = |list: &[Tightening], change: &Tightening| {
            list.iter().filter(|other| discriminant(*other) == discriminant(change)).count()
        };
        for change in candidates(self.catalog, &case, &problem, &plan) {
            if of_its_kind(&tried, &change) == TRIED_OF_EACH_KIND
                || of_its_kind(&found, &change) == OFFERED_OF_EACH_KIND
            {
                continue;
            }
            tried.push(change.clone());
            let mut alone = [change.clone()];
            if !self.guarantees(&alone, judge) {
                continue;
            }
            self.make_milder(&mut alone, judge);
            let [milder] = alone;
            // A choice comes beside the course that it was made from, while an earlier year replaces a later one.
            let offers_choice = matches!(milder, Tightening::Choose { .. });
            for change in std::iter::once(milder).chain(offers_choice.then_some(change)) {
                if !found.contains(&change) {
                    found.push(change);
                }
            }
        }
        found.into_iter().map(|change| vec![change]).collect()
    }

    /// `None` if none was found, or none is needed.
    pub fn set_of_changes(&mut self, means: Means, judge: &Judge) -> Option<Vec<Tightening>> {
        let mut changes = Vec::new();
        let growing = judge.share(0.7);
        loop {
            match self.test(&changes, &growing) {
                Test::Guaranteed => break,
                Test::Failed => return None,
                Test::Missed(case, problem, plan) => {
                    let mut ranked = candidates(self.catalog, &case, &problem, &plan);
                    ranked.retain(|change| !changes.contains(change));
                    if means == Means::RulesFirst {
                        ranked.sort_by_key(|change| matches!(change, Tightening::Refresh { .. }));
                    }
                    changes.push(self.next_change(&changes, ranked, &growing)?);
                }
            }
        }
        let mut changes = shrink(changes, judge, |rest| self.guarantees(rest, judge)).into_so_far();
        self.make_milder(&mut changes, judge);
        changes.sort();
        Some(changes).filter(|changes| !changes.is_empty())
    }

    /// The best ranked change that leaves the targets within reach, and if possible every other case too.
    fn next_change(&self, chosen: &[Tightening], ranked: Vec<Tightening>, judge: &Judge) -> Option<Tightening> {
        let mut harmful = Vec::new();
        for change in ranked {
            if harmful.len() == TRIED_FOR_NO_HARM || judge.is_spent() {
                break;
            }
            let after = tightened(self.catalog, &[chosen, std::slice::from_ref(&change)].concat());
            let is_reached = |case: &Case| self.before.is_still_reached(&after, case, judge);
            if !self.targets.iter().all(|target| is_reached(&target.case)) {
                continue;
            }
            if self.before.cases().filter(|case| self.before.relies_on(case, &change, self.catalog)).all(is_reached) {
                return Some(change);
            }
            harmful.push(change);
        }
        harmful.into_iter().next()
    }

    fn guarantees(&mut self, changes: &[Tightening], judge: &Judge) -> bool {
        matches!(self.test(changes, judge), Test::Guaranteed)
    }

    fn test(&mut self, changes: &[Tightening], judge: &Judge) -> Test {
        let after = tightened(self.catalog, changes);
        for Target { case, weak_plans } in &mut self.targets {
            let Some(problem) = Problem::compile(&after, case).ok().filter(|_| !judge.is_spent()) else {
                return Test::Failed;
            };
            let is_still_weak = |plan: &&Schedule| {
                let score = problem.score(plan);
                score.is_valid() && !score.reaches_objective()
            };
            if let Some(plan) = weak_plans.iter().rev().take(REMEMBERED_PLANS).find(is_still_weak) {
                return Test::Missed(case.clone(), Box::new(problem), plan.clone());
            }
            let found = judge.guarantee(&problem, weak_plans.last());
            if let Some(plan) = found.counterexample() {
                weak_plans.push(plan.clone());
                return Test::Missed(case.clone(), Box::new(problem), plan.clone());
            }
            if found.verdict != Assurance::Guaranteed {
                return Test::Failed;
            }
        }
        Test::Guaranteed
    }

    /// Holds each course to the earliest year that will do, and turns required courses into choices.
    fn make_milder(&mut self, changes: &mut [Tightening], judge: &Judge) {
        for position in 0..changes.len() {
            match changes[position].clone() {
                Tightening::HoldBack { year, course, .. } => {
                    let catalog = self.catalog;
                    let gates = (2..year).filter_map(|year| Some((year, Gate::of_year(catalog, year)?)));
                    for (year, gate) in gates {
                        let earlier = Tightening::HoldBack { year, gate, course: course.clone() };
                        if self.replace(changes, position, earlier, judge) {
                            break;
                        }
                    }
                }
                Tightening::Require { course, .. } => self.widen(changes, position, course, judge),
                Tightening::Choose { .. } | Tightening::Refresh { .. } => {}
            }
        }
    }

    /// Makes the replacement if the guarantee stands with it, and says whether it did.
    fn replace(&mut self, changes: &mut [Tightening], position: usize, new: Tightening, judge: &Judge) -> bool {
        let old = std::mem::replace(&mut changes[position], new);
        let stands = self.guarantees(changes, judge);
        if !stands {
            changes[position] = old;
        }
        stands
    }

    /// Lets other teachers of the same item stand in for a required course.
    fn widen(&mut self, changes: &mut [Tightening], position: usize, required: CourseId, judge: &Judge) {
        let case = self.targets[0].case.clone();
        let Some((item, alternatives)) = alternatives(self.catalog, &case, &required) else { return };
        let mut accepted = vec![required.clone()];
        for alternative in alternatives.into_iter().take(TRIED_ALTERNATIVES) {
            let mut courses = [accepted.as_slice(), std::slice::from_ref(&alternative)].concat();
            courses.sort();
            let choice = Tightening::Choose { objective: case.objective.clone(), item: item.clone(), courses };
            let mut trial = changes.to_vec();
            if self.replace(&mut trial, position, choice, judge) && self.can_do_without(&trial, &accepted, judge) {
                changes[position] = trial.swap_remove(position);
                accepted.push(alternative);
            }
        }
    }

    /// A course that can be taken only after one of the others would make a choice in name alone.
    fn can_do_without(&self, changes: &[Tightening], courses: &[CourseId], judge: &Judge) -> bool {
        let after = tightened(self.catalog, changes);
        let Ok(mut problem) = Problem::compile(&after, &self.targets[0].case) else { return false };
        let finder = CourseFinder::new(&after.courses);
        for course in courses.iter().filter_map(|id| finder.find(id)) {
            problem.courses[course].hold = Hold::Avoided;
        }
        judge.brief().verdict(&problem) == Verdict::Reachable
    }
}

/// The objective's item that the course teaches most of, and its other teachers, the strongest first.
fn alternatives(catalog: &Catalog, case: &Case, course: &CourseId) -> Option<(KnowledgeId, Vec<CourseId>)> {
    let needed = &catalog.objectives.get(&case.objective)?.requires;
    let lessons = catalog.courses.get(course)?.teaches.iter().filter(|(item, _)| needed.contains_key(*item));
    let (item, _) = lessons.max_by_key(|&(_, gain)| *gain)?;
    let others = catalog.courses.iter().filter(|other| other.id != *course);
    let mut teachers: Vec<(Level, &CourseId)> =
        others.filter_map(|other| Some((*other.teaches.get(item)?, &other.id))).collect();
    teachers.sort_by_key(|&(gain, _)| std::cmp::Reverse(gain));
    Some((item.clone(), teachers.into_iter().map(|(_, id)| id.clone()).collect()))
}
