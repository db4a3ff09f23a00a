//! The rules that were stored for a course, in words, to be shown beside the text that they came from.

use crate::{
    catalog::{Catalog, Course, Group, RequisiteKind},
    problem::list_in_words,
};

pub fn rules_in_words(course: &Course) -> String {
    let requisite = |kind: RequisiteKind| {
        let label = match kind {
            RequisiteKind::After => "After",
            RequisiteKind::WithOrAfter => "With or after",
            RequisiteKind::With => "In the same term as",
        };
        let rule = course.requisite(kind);
        (!rule.is_empty()).then(|| format!("{label} {}.", rule.as_str()))
    };
    let mut sentences: Vec<String> = RequisiteKind::ALL.into_iter().filter_map(requisite).collect();
    sentences.extend(course.passed.iter().map(|group| format!("Needs {}.", group_in_words(group))));
    if !course.excludes.is_empty() {
        sentences.push(format!("Never as well as {}.", list_in_words(&course.excludes, "or")));
    }
    if sentences.is_empty() { "No rule: anyone may take it.".into() } else { sentences.join(" ") }
}

/// With no catalog to look names up in, courses go by their ids, as they do in the text beside it.
pub fn group_in_words(group: &Group) -> String {
    let words = group.standing_in_words(&Catalog::default());
    if group.name.is_empty() { words } else { format!("{words} ({})", group.name) }
}
