//! Tries changes out on a copy of the catalog, and pares them down to what is needed.

use super::{change::Change, remedies::Remedy};
use crate::{
    audit::{
        Settled,
        judge::{Judge, least_step, shrink},
    },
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

    /// Solves with no plan to start from, as the audit will once the change is made. Otherwise a fix could be
    /// accepted here and still leave the user with `unknown`.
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
}

impl<'a> Trial<'a> {
    pub fn new(catalog: &'a Catalog, targets: Vec<Target>) -> Self {
        Self { catalog, targets }
    }

    /// `Reachable` if the changes make every target so, and otherwise the verdict of the first that is not.
    pub fn verdict<'c>(&self, changes: impl IntoIterator<Item = &'c Change>, judge: &Judge) -> Verdict {
        let catalog = changed(self.catalog, changes);
        for target in &self.targets {
            let verdict = if judge.is_spent() { Verdict::Unknown } else { target.verdict(&catalog, judge) };
            if verdict != Verdict::Reachable {
                return verdict;
            }
        }
        Verdict::Reachable
    }

    /// The verdict with the strongest step of each remedy.
    pub fn verdict_in_full(&self, remedies: &[&Remedy], judge: &Judge) -> Verdict {
        self.verdict(remedies.iter().map(|remedy| remedy.strongest()), judge)
    }

    /// Those of the remedies that are needed. Together and in full they must work.
    pub fn needed<'r>(&self, remedies: Vec<&'r Remedy>, judge: &Judge) -> Settled<Vec<&'r Remedy>> {
        let mut is_decided = true;
        let needed = shrink(remedies, judge, |rest| {
            let verdict = if rest.is_empty() { Verdict::Unreachable } else { self.verdict_in_full(rest, judge) };
            is_decided &= verdict != Verdict::Unknown;
            verdict == Verdict::Reachable
        });
        Settled::when(is_decided && needed.is_settled(), needed.into_so_far())
    }

    /// The mildest step of each remedy with which they still work. Together and in full they must work.
    pub fn mildest(&self, remedies: &[&Remedy], judge: &Judge) -> Settled<Vec<Change>> {
        let mut changes: Vec<Change> = remedies.iter().map(|remedy| remedy.strongest().clone()).collect();
        let mut is_decided = true;
        for (position, remedy) in remedies.iter().enumerate() {
            // Each remedy gets an even share, so that a hard one does not leave the later ones at their strongest.
            let judge = judge.share(1.0 / (remedies.len() - position) as f64);
            let step = least_step(remedy.steps(), |step| {
                changes[position] = remedy.step(step);
                let verdict = self.verdict(&changes, &judge);
                is_decided &= verdict != Verdict::Unknown;
                verdict == Verdict::Reachable
            });
            changes[position] = remedy.step(step);
        }
        let mut changes = merge_new_courses(without_covered_loads(changes));
        for position in 0..changes.len() {
            self.schedule_new_course(&mut changes, position, judge);
        }
        Settled::when(is_decided, changes)
    }

    /// A new course starts out offered in every term. This narrows it to one season, or else to one term, if that works.
    fn schedule_new_course(&self, changes: &mut [Change], position: usize, judge: &Judge) {
        let Change::AddCourse(course) = changes[position].clone() else { return };
        let program = &self.catalog.program;
        let seasons = program.seasons.iter().cloned().map(Offering::Season).filter(|_| program.seasons.len() > 1);
        let terms = (1..=program.last_term().number()).rev().map(|number| Offering::Term(Term::new(number)));
        for when in seasons.chain(terms).take_while(|_| !judge.is_spent()) {
            let mut timed = course.clone();
            timed.offered = Some(vec![when]);
            changes[position] = Change::AddCourse(timed);
            if self.verdict(&*changes, judge) == Verdict::Reachable {
                return;
            }
        }
        changes[position] = Change::AddCourse(course);
    }
}

/// Leaves out a change to one term's limit where a change to every term's goes as far.
fn without_covered_loads(changes: Vec<Change>) -> Vec<Change> {
    let is_covered = |change: &Change| {
        let &Change::Load { term: Some(_), limit, to, .. } = change else { return false };
        changes.iter().any(|other| match *other {
            Change::Load { profile: None, term: None, limit: other_limit, to: everywhere } if other_limit == limit => {
                if limit.is_minimum() {
                    everywhere <= to
                } else {
                    everywhere >= to
                }
            }
            _ => false,
        })
    };
    changes.iter().filter(|change| !is_covered(change)).cloned().collect()
}

/// Joins the changes that each give the same new course one lesson.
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::LoadLimit;

    #[test]
    fn a_term_is_not_raised_by_itself_to_what_every_term_gets() {
        let raise = |term: Option<usize>, to| Change::Load {
            profile: None,
            term: term.map(Term::new),
            limit: LoadLimit::MaxCourses,
            to,
        };
        let changes = vec![raise(Some(1), 6), raise(Some(2), 7), raise(None, 6)];
        assert_eq!(without_covered_loads(changes.clone()), changes[1..]);
    }
}
