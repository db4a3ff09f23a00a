//! Reads a requisite as a list of choices, of each of which a student takes at least one course.

use std::collections::BTreeSet;

use crate::catalog::{CourseFinder, CourseIndex, Expression, Requisite};

/// Courses that stand in for each other. Mostly it is just one.
pub type Choice = BTreeSet<CourseIndex>;

/// An `or` of many `and`s that multiplies out to more than this says too little about any one course.
const MOST_CHOICES: usize = 16;

/// `A and (B or C)` gives {A} and {B, C}. `(A and B) or C` gives {A, C} and {B, C}.
pub fn choices(requisite: &Requisite, finder: &CourseFinder) -> Vec<Choice> {
    let expression = requisite.parse().ok().flatten();
    let resolved = expression.and_then(|expression| expression.try_map(&|id| finder.find(id).ok_or(())).ok());
    resolved.as_ref().map(multiply_out).unwrap_or_default()
}

fn multiply_out(expression: &Expression<CourseIndex>) -> Vec<Choice> {
    match expression {
        Expression::Course(course) => vec![Choice::from([*course])],
        Expression::All(parts) => without_implied(parts.iter().flat_map(multiply_out)),
        Expression::Any(parts) => {
            let mut so_far = vec![Choice::new()];
            for of_part in parts.iter().map(multiply_out) {
                if so_far.len() * of_part.len() > MOST_CHOICES * MOST_CHOICES {
                    return Vec::new();
                }
                so_far = without_implied(so_far.iter().flat_map(|a| of_part.iter().map(move |b| a | b)));
            }
            if so_far.len() > MOST_CHOICES { Vec::new() } else { so_far }
        }
    }
}

/// Whoever has taken A has also taken one of A and B, so the wider choice adds nothing.
fn without_implied(choices: impl Iterator<Item = Choice>) -> Vec<Choice> {
    let mut kept: Vec<Choice> = Vec::new();
    for choice in choices {
        if !kept.iter().any(|narrower| narrower.is_subset(&choice)) {
            kept.retain(|wider| !choice.is_subset(wider));
            kept.push(choice);
        }
    }
    kept
}
