//! Remedies for the rules of a degree: required courses, groups, counting once, limits and standing.

use super::{Remedies, Remedy, ladder::amounts};
use crate::{
    audit::fixes::{
        Change,
        change::{GroupHolder, GroupPlace, Lowered},
    },
    catalog::{CourseId, CourseIndex, Credits, Group, ObjectiveId},
    problem::{GroupKind, GroupRule, Owner, PlainGroup, Rule, group_at},
};

/// How many courses are considered for one group. Further ones are too unlike its own.
const MOST_WIDENING: usize = 6;
/// The most steps in which a group's minimums fall to nothing.
const GROUP_STEPS: usize = 200;

/// How unlike a course is to a member of a group. The first field counts most.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Distance {
    has_note: bool,
    is_of_another_year: bool,
    has_other_credits: bool,
    entries_apart: usize,
}

impl Remedies<'_> {
    fn objective_of(&self, owner: Owner) -> Option<ObjectiveId> {
        (owner == Owner::Objective).then(|| self.case.objective.clone())
    }

    fn place(&self, owner: Owner, path: &[usize]) -> GroupPlace {
        let holder = self.objective_of(owner).map_or(GroupHolder::Program, GroupHolder::Objective);
        GroupPlace { holder, path: path.to_vec() }
    }

    /// The objective first.
    fn owners_that_require(&self, course: CourseIndex) -> impl Iterator<Item = Owner> {
        Owner::BOTH.into_iter().rev().filter(move |&owner| self.problem.demands(owner).required.contains(&course))
    }

    pub(super) fn dropping_required(&self, course: CourseIndex) -> impl Iterator<Item = Remedy> {
        self.owners_that_require(course).map(move |owner| {
            Remedy::single(Change::DropRequired { objective: self.objective_of(owner), course: self.course(course) })
        })
    }

    /// Lets each of the conflict's required courses count toward the group as well, or else any course.
    pub(super) fn counting_twice(&self, owner: Owner, group: &GroupRule, conflict: &[Rule]) -> Vec<Remedy> {
        let mut remedies = Vec::new();
        for rule in conflict {
            let &Rule::Required { course } = rule else { continue };
            let claims =
                |&claimant: &Owner| group.selects(course) && (claimant == owner || self.problem.counts_together);
            remedies.extend(self.owners_that_require(course).filter(claims).map(|claimant| {
                Remedy::single(Change::CountTwice {
                    objective: self.objective_of(claimant),
                    course: self.course(course),
                })
            }));
        }
        remedies.push(Remedy::single(Change::ShareGroup { place: self.place(owner, &group.path) }));
        remedies
    }

    /// Opens to the objective each course of the conflict's groups that is open only to others. The conflict itself names
    /// as few of them as it can, while a group may need them all.
    pub fn opening_courses(&self, conflict: &[Rule]) -> Vec<Remedy> {
        let problem = self.problem;
        let groups = conflict.iter().filter_map(|rule| match *rule {
            Rule::Group { owner, group } => problem.demands(owner).groups.get(group),
            _ => None,
        });
        let restricted = problem.courses.keys().filter(|&course| problem.courses[course].is_restricted);
        let wanted = restricted.filter(|&course| groups.clone().any(|group| group.selects(course)));
        wanted.flat_map(|course| self.loosening(&Rule::Restricted { course }, conflict)).collect()
    }

    /// A list that is to be taken whole is no choice, so it is not widened.
    pub(super) fn widening(&self, owner: Owner, group: &GroupRule) -> Vec<Remedy> {
        let mut remedies = Vec::new();
        for (path, plain) in group.plain_groups().into_iter().filter(|(_, plain)| !plain.needs_every_course()) {
            let widen = |course| Remedy::single(Change::WidenGroup { place: self.place(owner, path), course });
            remedies.extend(self.nearest_outsiders(plain).into_iter().map(widen));
        }
        remedies
    }

    /// Courses of the group's subjects that can be taken and that no other requirement names, the nearest first.
    fn nearest_outsiders(&self, plain: &PlainGroup) -> Vec<CourseId> {
        let (problem, required) = (self.problem, self.problem.required());
        let is_spoken_for = |course| {
            let groups = Owner::BOTH.iter().flat_map(|&owner| &problem.demands(owner).groups);
            required.contains(&course) || groups.filter(|group| group.counts_once()).any(|group| group.selects(course))
        };
        let mut candidates = Vec::new();
        for (course, rules) in problem.courses.iter_enumerated() {
            if rules.is_placeholder || plain.courses.contains(course) {
                continue;
            }
            let same_subject =
                plain.courses.iter().filter(|&member| problem.courses[member].advice.subject == rules.advice.subject);
            let distances = same_subject.map(|member| Distance {
                has_note: rules.advice.has_note,
                is_of_another_year: problem.courses[member].advice.usual_terms != rules.advice.usual_terms,
                has_other_credits: problem.courses[member].credits != rules.credits,
                entries_apart: member.position().abs_diff(course.position()),
            });
            candidates.extend(distances.min().map(|distance| (distance, course)));
        }
        candidates.sort_unstable();
        let courses = candidates.into_iter().map(|(_, course)| course);
        let usable = courses.filter(|&course| !self.bound.possible(course).is_empty() && !is_spoken_for(course));
        usable.take(MOST_WIDENING).map(|course| self.course(course)).collect()
    }

    pub(super) fn lowering_group(&self, owner: Owner, group: &GroupRule) -> Option<Remedy> {
        let stated = group_at(self.case.groups(self.catalog, owner), &group.path)?;
        lowering(self.place(owner, &group.path), stated, group)
    }

    pub(super) fn lowering_standing(&self, course: CourseIndex, position: usize) -> Option<Remedy> {
        let group = self.problem.courses[course].passed.iter().find(|group| group.path == [position])?;
        let place = GroupPlace { holder: GroupHolder::Course(self.course(course)), path: vec![position] };
        lowering(place, self.catalog.courses[course].passed.get(position)?, group)
    }

    /// A limit may grow until it allows every course that it selects.
    pub(super) fn raising_limit(&self, owner: Owner, position: usize) -> Vec<Remedy> {
        let Some(limit) = self.problem.demands(owner).limits.get(position) else { return Vec::new() };
        let ladders = limit.caps().filter_map(|(unit, most)| {
            let each = limit.courses.iter().map(|course| &self.problem.courses[course]);
            let everything: i64 = each.map(|rules| unit.weigh(rules.credits) * rules.repeat as i64).sum();
            let (objective, step) = (self.objective_of(owner), unit.weigh(Credits::whole(1)));
            let change = move |to| Change::RaiseLimit { objective: objective.clone(), position, unit, to };
            Remedy::new(amounts(most, everything.max(most), step), change)
        });
        ladders.collect()
    }
}

/// A plain group's minimums fall together, a course or a credit at a time. A choice asks for fewer options.
fn lowering(place: GroupPlace, stated: &Group, group: &GroupRule) -> Option<Remedy> {
    let steps: Vec<Lowered> = match group.kind {
        GroupKind::Choice { needed, .. } => (1..needed).rev().map(Lowered::Options).collect(),
        GroupKind::Plain(_) => {
            let whole_credits = stated.min_credits.value().ceil().max(0.0) as usize;
            let count = stated.min_courses.max(whole_credits).min(GROUP_STEPS);
            let minimums = (1..count).rev().map(|share| Lowered::Minimums {
                courses: stated.min_courses.saturating_mul(share).div_ceil(count),
                credits: Credits::whole((whole_credits * share / count) as i64).min(stated.min_credits),
            });
            minimums.collect()
        }
    };
    Remedy::new(steps.into_iter().chain([Lowered::Nothing]), move |to| Change::LowerGroup { place: place.clone(), to })
}
