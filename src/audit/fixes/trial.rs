//! Tries changes out on a copy of the catalog, and pares them down to what is needed.

use std::cell::Cell;

use super::{change::Change, remedies::Remedy};
use crate::{
    audit::judge::{Judge, least_step, shrink},
    catalog::{Catalog, Offering, Term},
    problem::{Case, Problem},
    solve::Verdict,
};

/// A case that the changes must make reachable.
#[derive(Clone, Debug)]
pub struct Target {
    pub case: Case,
    /// As it stands now, with any pins and avoids.
    pub problem: Problem,
}

impl Target {
    /// Changes keep every course's position, so pins and avoids carry over.
    pub fn compile(&self, changed: &Catalog) -> Option<Problem> {
        let mut problem = Problem::compile(changed, &self.case).ok()?;
        problem.courses.iter_mut().zip(&self.problem.courses).for_each(|(new, old)| new.hold = old.hold.clone());
        Some(problem)
    }

    /// From scratch, as the solver will once the change is made: a plan that it finds only by starting
    /// from the last one would leave the user with `unknown`.
    pub fn verdict(&self, changed: &Catalog, judge: &Judge) -> Verdict {
        self.compile(changed).map_or(Verdict::Unknown, |problem| judge.verdict(&problem))
    }
}

pub fn changed<'a>(catalog: &Catalog, changes: impl IntoIterator<Item = &'a Change>) -> Catalog {
    let mut catalog = catalog.clone();
    changes.into_iter().for_each(|change| change.apply(&mut catalog));
    catalog
}

pub struct Trial<'a> {
    pub catalog: &'a Catalog,
    pub targets: Vec<Target>,
    /// False once a question has gone undecided, so that a milder change may have been missed.
    is_settled: Cell<bool>,
}

impl<'a> Trial<'a> {
    pub fn new(catalog: &'a Catalog, targets: Vec<Target>) -> Self {
        Self { catalog, targets, is_settled: Cell::new(true) }
    }

    /// Whether every question since the last call was decided.
    pub fn take_settled(&self) -> bool {
        self.is_settled.replace(true)
    }

    /// Whether the solver finds a plan for every target.
    pub fn works<'c>(&self, changes: impl IntoIterator<Item = &'c Change>, judge: &Judge) -> bool {
        let catalog = changed(self.catalog, changes);
        self.targets.iter().all(|target| {
            let verdict = if judge.is_spent() { Verdict::Unknown } else { target.verdict(&catalog, judge) };
            self.is_settled.set(self.is_settled.get() && verdict != Verdict::Unknown);
            verdict == Verdict::Reachable
        })
    }

    pub fn work_in_full(&self, remedies: &[&Remedy], judge: &Judge) -> bool {
        self.works(remedies.iter().map(|remedy| remedy.strongest()), judge)
    }

    /// Those of the remedies that are needed. Together and in full they must work.
    pub fn needed<'r>(&self, remedies: Vec<&'r Remedy>, judge: &Judge) -> Vec<&'r Remedy> {
        let (needed, is_finished) = shrink(remedies, judge, |rest| !rest.is_empty() && self.work_in_full(rest, judge));
        self.is_settled.set(self.is_settled.get() && is_finished);
        needed
    }

    /// The mildest step of each remedy with which they still work. Together and in full they must work.
    pub fn mildest(&self, remedies: &[&Remedy], judge: &Judge) -> Vec<Change> {
        let mut changes: Vec<Change> = remedies.iter().map(|remedy| remedy.strongest().clone()).collect();
        for (position, remedy) in remedies.iter().enumerate() {
            let step = least_step(remedy.steps(), |step| {
                changes[position] = remedy.step(step);
                self.works(&changes, judge)
            });
            changes[position] = remedy.step(step);
        }
        let mut changes = merge_new_courses(changes);
        // When a new course runs does not make it a larger or a smaller change.
        let is_settled = self.is_settled.get();
        (0..changes.len()).for_each(|position| self.schedule_new_course(&mut changes, position, judge));
        self.is_settled.set(is_settled);
        changes
    }

    /// Finds a new course one season, or else one term, in place of all.
    fn schedule_new_course(&self, changes: &mut [Change], position: usize, judge: &Judge) {
        let Change::AddCourse(course) = changes[position].clone() else { return };
        let program = &self.catalog.program;
        let seasons = program.seasons.iter().cloned().map(Offering::Season).filter(|_| program.seasons.len() > 1);
        let terms = (1..=program.last_term().number()).rev().map(|number| Offering::Term(Term::new(number)));
        for when in seasons.chain(terms).take_while(|_| !judge.is_spent()) {
            let mut timed = course.clone();
            timed.offered = Some(vec![when]);
            changes[position] = Change::AddCourse(timed);
            if self.works(&*changes, judge) {
                return;
            }
        }
        changes[position] = Change::AddCourse(course);
    }
}

fn merge_new_courses(mut changes: Vec<Change>) -> Vec<Change> {
    changes.dedup_by(|later, earlier| match (later, earlier) {
        (Change::AddCourse(later), Change::AddCourse(earlier)) if later.id == earlier.id => {
            earlier.teaches.extend(later.teaches.clone());
            earlier.name = "New course".into();
            true
        }
        _ => false,
    });
    changes
}
