//! The courses that every successful plan must take, and what they exclude.

use std::borrow::Cow;

use super::Bound;
use crate::{
    catalog::{Level, TermSet},
    problem::Problem,
};

impl Bound {
    /// Whether the objective is refuted once all that its forced courses exclude is closed.
    pub(super) fn is_refuted_by_exclusions(&self, problem: &Problem) -> bool {
        if problem.courses.iter().all(|course| course.excludes.is_empty()) {
            return false;
        }
        let mut bound = Cow::Borrowed(self);
        loop {
            let forced = bound.forced(problem);
            let excluded = forced.iter().flat_map(|&course| &problem.courses[course].excludes).copied();
            let barred: Vec<usize> = excluded.filter(|&other| !bound.possible[other].is_empty()).collect();
            if barred.is_empty() {
                return false;
            }
            let narrowed = bound.to_mut();
            barred.into_iter().for_each(|course| narrowed.possible[course] = TermSet::EMPTY);
            narrowed.sweep(problem);
            if forced.iter().any(|&course| narrowed.possible[course].is_empty())
                || narrowed.refute_directly(problem).is_some()
            {
                return true;
            }
        }
    }

    /// The mandatory courses, those without which a level's gains do not add up, and so on from each of these.
    fn forced(&self, problem: &Problem) -> Vec<usize> {
        let is_possible = |course: usize| !self.possible[course].is_empty();
        let (mut forced, mut is_forced) = (Vec::new(), vec![false; problem.courses.len()]);
        let (mut pending, mut levels) = (problem.mandatory(), problem.goals.clone());
        loop {
            for need in levels.drain(..) {
                let teachers = self.teachers[need.item].iter().filter(|teacher| is_possible(teacher.course));
                let spare = problem.items[need.item].start.level
                    + teachers.clone().map(|teacher| teacher.gain).sum::<Level>()
                    - need.level;
                pending.extend(teachers.filter(|teacher| teacher.gain > spare).map(|teacher| teacher.course));
            }
            let Some(course) = pending.pop() else { return forced };
            if std::mem::replace(&mut is_forced[course], true) {
                continue;
            }
            forced.push(course);
            levels.extend(&problem.courses[course].needs);
            for (_, expression) in &problem.courses[course].requisites {
                let holds_without = |gone: usize| {
                    expression.holds(&|&other| problem.courses[other].completed || other != gone && is_possible(other))
                };
                pending.extend(
                    expression.courses().into_iter().filter(|&&other| is_possible(other) && !holds_without(other)),
                );
            }
        }
    }
}
