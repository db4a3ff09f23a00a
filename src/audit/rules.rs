//! A problem's rules in the order in which a conflict tries to do without them.

use std::cmp::Reverse;

use crate::{
    catalog::{CourseIndex, ItemIndex, Term},
    problem::{Problem, Rule},
};

/// What the program and the objective demand. What a user would least like to hear of comes first: the total, then
/// the latest loads, and the objective's levels last.
pub fn demands(problem: &Problem) -> Vec<Rule> {
    let mut rules = problem.rules();
    rules.retain(Rule::is_demand);
    let goals = rules.iter().take_while(|rule| !matches!(rule, Rule::Goal { .. })).count();
    rules[goals..][..problem.goals.len()].reverse();
    let at_any_time = Reverse(Term::default());
    rules.sort_by_key(|rule| match *rule {
        Rule::TotalCredits => (0, at_any_time),
        Rule::Load { term, .. } => (1, Reverse(term)),
        Rule::Limit { .. } | Rule::CountsOnce { .. } => (2, at_any_time),
        Rule::Group { .. } => (3, at_any_time),
        Rule::Required { .. } => (4, at_any_time),
        Rule::Hold { .. } => (5, at_any_time),
        _ => (6, at_any_time),
    });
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
