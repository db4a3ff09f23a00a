//! The rules that the paper's methods know. They refuse a problem with any other, and never ignore one.

use crate::{
    catalog::{CourseIndex, Level, RequisiteKind, Term},
    problem::{
        GroupKind, Owner, Problem, Quota, Rule, Span, Unit,
        constraints::{Constraints, Origin},
        shortfall,
    },
};

/// The first kind of rule in the problem that the paper's methods cannot handle.
pub fn unknown_rule(problem: &Problem) -> Option<&'static str> {
    for course in &problem.courses {
        if course.lasts > 1 {
            return Some("courses that last several terms (`lasts`)");
        }
        if course.repeat > 1 {
            return Some("courses that can be repeated (`repeat`)");
        }
        if course.lessons.iter().any(|lesson| lesson.up_to < Level::FULL) {
            return Some("ceilings on what a course teaches (`up_to`)");
        }
    }
    Constraints::new(problem).all.iter().find_map(|constraint| match &constraint.origin {
        Origin::Rule(rule) => unknown_kind(problem, rule),
        Origin::Repeat => Some("courses that can be repeated (`repeat`)"),
        Origin::Shortcut => None,
    })
}

fn unknown_kind(problem: &Problem, rule: &Rule) -> Option<&'static str> {
    match *rule {
        Rule::Goal { .. }
        | Rule::Required { .. }
        | Rule::Hold { .. }
        | Rule::TotalCredits
        | Rule::Load { .. }
        | Rule::Need { .. }
        | Rule::Requisite { .. }
        | Rule::Excludes { .. }
        | Rule::Offered { .. }
        | Rule::Restricted { .. }
        | Rule::Forgetting { .. } => None,
        Rule::Group { owner, group } | Rule::CountsOnce { owner, group } => {
            match &problem.demands(owner).groups[group].kind {
                GroupKind::Choice { .. } => Some("choices among groups (`min_groups`)"),
                GroupKind::Plain(plain) if plain.counts_once => Some("counting each course once (`count_once`)"),
                GroupKind::Plain(plain) if plain.has_caps() => Some("caps within a group (`within`)"),
                GroupKind::Plain(_) => None,
            }
        }
        Rule::Limit { .. } => Some("limits on what is taken (`limits`)"),
        Rule::Passed { .. } => Some("credits or courses that must be passed first (`passed`)"),
        Rule::Ceiling { .. } => Some("ceilings on what a course teaches (`up_to`)"),
    }
}

/// Whether a course of one term, taken in `taken` (term 0 if completed), satisfies a requisite read in `term`.
#[inline]
pub fn fits(kind: RequisiteKind, taken: Term, term: Term) -> bool {
    Span::new(taken, 1).meets(kind, Span::new(term, 1))
}

/// The minimums of each group, in a problem whose groups have nothing else.
pub struct SimpleGroups(Vec<Vec<Quota>>);

impl SimpleGroups {
    pub fn of(problem: &Problem) -> Self {
        let groups = Owner::BOTH.iter().flat_map(|&owner| &problem.demands(owner).groups);
        Self(groups.flat_map(|group| group.plain_groups()).map(|(_, plain)| plain.quotas.clone()).collect())
    }

    /// For each group: the courses that it lacks, or the share of its credits if that is more.
    pub fn shortfalls(&self, problem: &Problem, is_taken: impl Fn(&CourseIndex) -> bool) -> impl Iterator<Item = f64> {
        self.0.iter().map(move |quotas| {
            let lacks = quotas.iter().map(|quota| {
                let amount = problem.amount_of(quota.courses.iter().filter(&is_taken), quota.unit);
                match quota.unit {
                    Unit::Courses => (quota.least - amount).max(0) as f64,
                    Unit::Credits => shortfall(quota.least, amount),
                }
            });
            lacks.fold(0.0, f64::max)
        })
    }
}
