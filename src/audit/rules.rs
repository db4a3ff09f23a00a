//! A problem's rules in the order in which a conflict tries to do without them.

use std::cmp::Reverse;

use crate::{
    catalog::{CourseIndex, ItemIndex, Term},
    problem::{Problem, Rule},
};

/// What the program and the objective demand. A conflict drops the first rules first, so the least telling ones lead:
/// the total credits, and then the loads from the last term back. The objective's levels come last.
pub fn demands(problem: &Problem) -> Vec<Rule> {
    let is_goal = |rule: &Rule| matches!(rule, Rule::Goal { .. });
    let all = problem.rules().into_iter().filter(Rule::is_demand);
    let (goals, mut rules): (Vec<Rule>, Vec<Rule>) = all.partition(is_goal);
    let at_any_time = Reverse(Term::default());
    rules.sort_by_key(|rule| match *rule {
        Rule::TotalCredits => (0, at_any_time),
        Rule::Load { term, .. } => (1, Reverse(term)),
        Rule::Limit { .. } | Rule::CountsOnce { .. } => (2, at_any_time),
        Rule::Group { .. } => (3, at_any_time),
        Rule::Required { .. } => (4, at_any_time),
        _ => (5, at_any_time),
    });
    // In reverse, so that a conflict keeps the level that the objective lists first.
    rules.extend(goals.into_iter().rev());
    rules
}

/// What stands in the way of the courses that `is_wanted` picks, and the forgetting of all that they or the
/// objective read.
pub fn obstacles(problem: &Problem, is_wanted: impl Fn(CourseIndex) -> bool) -> Vec<Rule> {
    let wanted_courses = problem.courses.iter_enumerated().filter(|&(course, _)| is_wanted(course));
    let needs = wanted_courses.flat_map(|(_, rules)| &rules.needs).chain(&problem.goals);
    let read: foldhash::HashSet<ItemIndex> = needs.map(|need| need.item).collect();
    let mut rules = problem.rules();
    rules.retain(|rule| match *rule {
        Rule::Forgetting { item } | Rule::Ceiling { item, .. } => read.contains(&item),
        Rule::Excludes { course, other } => is_wanted(course) || is_wanted(other),
        _ => !rule.is_demand() && rule.course().is_some_and(&is_wanted),
    });
    rules
}
