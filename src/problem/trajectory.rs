//! Mastery of every item, term by term, under one plan.

use super::{Forgetting, Memory, Problem, Schedule};
use crate::catalog::{Level, Term};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Trajectory {
    start: Term,
    items: usize,
    /// Term by term, beginning with the profile's own.
    memories: Vec<Memory>,
}

impl Trajectory {
    pub fn new(problem: &Problem, schedule: &Schedule) -> Self {
        Self::under(problem, schedule, |item| problem.forgetting(item))
    }

    /// For a student who forgets nothing.
    pub fn unfaded(problem: &Problem, schedule: &Schedule) -> Self {
        let none = Forgetting::none();
        Self::under(problem, schedule, |_| &none)
    }

    fn under<'a>(problem: &Problem, schedule: &Schedule, forgetting: impl Fn(usize) -> &'a Forgetting) -> Self {
        let items = problem.items.len();
        let mut memories = Vec::with_capacity(items * (problem.terms().len() + 1));
        memories.extend(problem.items.iter().map(|item| item.start));
        let mut gains: Vec<Option<Level>> = vec![None; items];
        for term in problem.terms().iter() {
            for lesson in schedule.courses(term).iter().flat_map(|&course| &problem.courses[course].lessons) {
                let gain = gains[lesson.item].get_or_insert_default();
                *gain = (*gain + lesson.level).min(Level::FULL);
            }
            let previous = memories.len() - items;
            for (item, gain) in gains.iter_mut().enumerate() {
                memories.push(forgetting(item).advance(memories[previous + item], gain.take()));
            }
        }
        Self { start: problem.done, items, memories }
    }

    /// At the end of `term`. For a past term, the profile's own.
    pub fn memory(&self, item: usize, term: Term) -> Memory {
        self.memories[term.number().saturating_sub(self.start.number()) * self.items + item]
    }

    pub fn level(&self, item: usize, term: Term) -> Level {
        self.memory(item, term).level
    }

    /// The latest planned term, up to `term`, in which the item was taught or refreshed.
    pub fn last_used(&self, item: usize, term: Term) -> Option<Term> {
        let used = Term::new(term.number().checked_sub(self.memory(item, term).idle as usize)?);
        (used > self.start).then_some(used)
    }
}
