//! Which courses can matter to the objective, as against filling terms.

use super::Bound;
use crate::{
    catalog::{Bounds, Credits, Level, Load},
    problem::Problem,
};

/// By course: whether it teaches one of the objective's items, is mandatory or in a group, or leads
/// to a course that is. Only courses that `usable` accepts are followed.
pub fn serving(problem: &Problem, bound: &Bound, usable: impl Fn(usize) -> bool) -> Vec<bool> {
    let mut serves = vec![false; problem.courses.len()];
    let mut is_read = vec![false; problem.items.len()];
    let mut courses = problem.mandatory();
    courses.extend(problem.groups.iter().flat_map(|group| &group.courses));
    let mut levels = problem.goals.clone();
    loop {
        for need in levels.drain(..).filter(|need| need.level > Level::ZERO) {
            if !std::mem::replace(&mut is_read[need.item], true) {
                courses.extend(bound.teachers(need.item).iter().map(|teacher| teacher.course));
            }
        }
        let Some(course) = courses.pop() else { return serves };
        if usable(course) && !std::mem::replace(&mut serves[course], true) {
            let rules = &problem.courses[course];
            levels.extend(&rules.needs);
            courses.extend(rules.requisites.iter().flat_map(|(_, expression)| expression.courses()));
        }
    }
}

/// Whether a plan may need courses only to fill its terms.
pub fn needs_filler(problem: &Problem) -> bool {
    let has_minimum = |load: Load| load.courses.least() > 0 || load.credits.least() > Credits::ZERO;
    problem.total_credits > Credits::ZERO || problem.terms().iter().map(|term| problem.load(term)).any(has_minimum)
}

/// The same problem with no minimum loads. If it has no plan, neither has the original.
pub fn without_filler(problem: &Problem) -> Problem {
    let only_max = |load: &Load| Load {
        courses: Bounds { min: None, ..load.courses },
        credits: Bounds { min: None, ..load.credits },
    };
    Problem { loads: problem.loads.iter().map(only_max).collect(), total_credits: Credits::ZERO, ..problem.clone() }
}
