//! Why a group or a standing cannot be met, in the words of a handbook.

use super::{ReasonKind, names::Names, wording::Words};
use crate::{
    catalog::{CourseIndex, Credits, EntryRef, Term},
    problem::{
        GroupKind, GroupRule, Owner, PlainGroup, Problem, Quota, Rule, Unit, counted, group_at, standing_in_words,
    },
    solve::Bound,
};

/// A sentence names this many courses, and counts more.
const COURSES_NAMED: usize = 4;

/// A minimum of a group that all the possible courses fall short of.
#[derive(Clone, Debug)]
pub struct Shortage {
    quota: Quota,
    /// The most that can count.
    left: i64,
    /// Required courses that would make it up if they could count twice.
    pub claimed: Vec<CourseIndex>,
    /// Its courses that cannot be taken, those that are never offered first, since that is the simplest to explain.
    pub closed: Vec<CourseIndex>,
}

/// What the possible takes of these courses add up to.
fn possible_amount(bound: &Bound, courses: impl Iterator<Item = CourseIndex>, unit: Unit) -> i64 {
    let takes = courses.flat_map(|course| bound.constraints.takes_of(course));
    takes
        .filter(|&take| !bound.starts(take).is_empty())
        .map(|take| unit.weigh(bound.constraints.takes[take].credits))
        .sum()
}

pub fn shortage(problem: &Problem, bound: &Bound, owner: Owner, plain: &PlainGroup) -> Option<Shortage> {
    let claimants = if problem.counts_together { &Owner::BOTH[..] } else { &[owner] };
    let required = if plain.counts_once { problem.required_by(claimants) } else { Vec::new() };
    plain.quotas.iter().find_map(|quota| {
        let is_possible =
            |&course: &CourseIndex| problem.courses[course].is_completed() || !bound.possible(course).is_empty();
        let (open, mut closed): (Vec<CourseIndex>, Vec<CourseIndex>) = quota.courses.iter().partition(is_possible);
        closed.sort_by_key(|&course| !problem.open_terms(course).is_empty());
        let mut claimed: Vec<CourseIndex> = open.iter().copied().filter(|course| required.contains(course)).collect();
        let in_all = possible_amount(bound, open.into_iter(), quota.unit);
        let left = in_all - problem.amount_of(claimed.iter().copied(), quota.unit);
        if in_all < quota.least {
            claimed.clear();
        }
        let left = if claimed.is_empty() { in_all } else { left };
        (left < quota.least).then(|| Shortage { quota: quota.clone(), left, claimed, closed })
    })
}

impl Words<'_> {
    pub(super) fn link_owner(&self, owner: Owner, names: &mut Names) {
        names.link(match owner {
            Owner::Program => EntryRef::Program,
            Owner::Objective => EntryRef::Objective(self.case.objective.clone()),
        });
    }

    pub(super) fn group_label(&self, owner: Owner, path: &[usize], names: &mut Names) -> String {
        self.link_owner(owner, names);
        self.case.group_label(self.catalog, owner, path)
    }

    fn some_courses(&self, courses: &[CourseIndex], names: &mut Names) -> String {
        if courses.len() <= COURSES_NAMED {
            names.courses(courses.iter().copied())
        } else {
            counted(courses.len(), "course")
        }
    }

    pub(super) fn short_group(
        &self,
        owner: Owner,
        path: &[usize],
        shortage: &Shortage,
        names: &mut Names,
    ) -> (ReasonKind, String) {
        let Shortage { quota, left, claimed, closed } = shortage;
        let stated = group_at(self.case.groups(self.catalog, owner), path);
        let within = quota.within.and_then(|position| stated?.within.get(position));
        let from =
            within.map(|within| format!(" from {}", within.selection.in_words(self.catalog))).unwrap_or_default();
        let demand =
            format!("{} needs {}{from}", self.group_label(owner, path, names), quota.unit.in_words(quota.least));
        let only = if *left == 0 { "none".into() } else { format!("only {}", quota.unit.number_in_words(*left)) };
        let is_one = *left == 0 || *left == quota.unit.weigh(Credits::whole(1));
        if !claimed.is_empty() {
            let (courses, verb) = (self.some_courses(claimed, names), if claimed.len() == 1 { "is" } else { "are" });
            let left = if is_one { "is left" } else { "are left" };
            return (
                ReasonKind::Contradiction,
                format!("{demand}, but {only} {left} once {courses} {verb} counted as required."),
            );
        }
        match closed.as_slice() {
            [] if quota.courses.len() == 0 => (ReasonKind::Contradiction, format!("{demand}, but no course fits it.")),
            [] => (ReasonKind::Contradiction, format!("{demand}, but all its courses together give {only}.")),
            _ if *left == 0 && quota.courses.len() == 1 => {
                (ReasonKind::CannotEnter, format!("{demand}, but {} cannot be taken.", names.course(closed[0])))
            }
            _ => {
                let courses = self.some_courses(closed, names);
                (
                    ReasonKind::CannotEnter,
                    format!("{demand}, but a student can get {only}, since {courses} cannot be taken."),
                )
            }
        }
    }

    pub(super) fn short_choice(
        &self,
        owner: Owner,
        path: &[usize],
        needed: usize,
        open: usize,
        names: &mut Names,
    ) -> String {
        let open = if open == 0 { "none".into() } else { format!("only {open}") };
        format!("{} needs {needed} of its options, but {open} can be met.", self.group_label(owner, path, names))
    }

    pub(super) fn standing(
        &self,
        course: CourseIndex,
        term: Term,
        group: usize,
        most: Option<i64>,
        names: &mut Names,
    ) -> String {
        let demand = format!("{} needs {}", names.course(course), standing_in_words(self.catalog, course, group));
        let is_last = self.problem.open_terms(course).last() == Some(term);
        let when = if is_last { format!("its last offering, in {}", self.when(term)) } else { self.when(term) };
        let takes_any =
            self.problem.courses[course].passed.iter().any(|rule| rule.path == [group] && rule.takes_any_course());
        let head_start = if takes_any { self.problem.extra_credits } else { Credits::ZERO };
        match most {
            Some(most) => {
                format!("{demand}; at most {} can be passed before {when}.", Credits::from_raw(most) + head_start)
            }
            None => format!("{demand}; that cannot be done before {when}."),
        }
    }

    /// For a conflict among groups that want the same courses, and nothing else.
    pub(super) fn rivalry(&self, rules: &[Rule], names: &mut Names) -> Option<String> {
        let (mut groups, mut required) = (Vec::new(), Vec::new());
        for rule in rules {
            match *rule {
                Rule::Group { owner, group } => groups.push((owner, &self.problem.demands(owner).groups[group])),
                Rule::Required { course } => required.push(course),
                Rule::CountsOnce { .. } => {}
                _ => return None,
            }
        }
        let is_contested = |&course: &CourseIndex| groups.iter().filter(|(_, group)| group.selects(course)).count() > 1;
        let contested: Vec<CourseIndex> = self.problem.courses.keys().filter(is_contested).collect();
        if contested.is_empty() {
            return None;
        }
        let courses = self.some_courses(&contested, names);
        let needs_whole_list =
            |group: &GroupRule| matches!(&group.kind, GroupKind::Plain(plain) if plain.needs_every_course());
        if let [one, other] = groups[..]
            && required.is_empty()
            && needs_whole_list(one.1)
            && needs_whole_list(other.1)
        {
            let [one, other] = [one, other].map(|(owner, group)| self.group_label(owner, &group.path, names));
            let both = if one == other { format!("Two groups named {one}") } else { format!("{one} and {other}") };
            return Some(format!("{both} both need {courses}, but a course counts toward only one requirement."));
        }
        let demands: Vec<String> =
            groups.iter().map(|&(owner, group)| self.group_demand(owner, group, names)).collect();
        let mut text = format!(
            "{}. They share {courses}, and too few are left once each counts toward only one",
            demands.join("; ")
        );
        if !required.is_empty() {
            let verb = if required.len() == 1 { "counts" } else { "count" };
            text += &format!(" and {} {verb} as required", self.some_courses(&required, names));
        }
        Some(text + ".")
    }
}
