//! One pass through the terms, which closes each start whose constraints cannot be met.

use super::Bound;
use crate::{
    catalog::{ItemIndex, Level, Term},
    problem::{
        Memory, Problem, Span,
        constraints::{Body, Constraint, TakeIndex, Window},
    },
};

impl Bound {
    pub(super) fn sweep(&mut self, problem: &Problem) {
        let constraints = self.constraints.clone();
        let long_takes: Vec<TakeIndex> =
            constraints.takes.keys().filter(|&take| constraints.takes[take].lasts > 1).collect();
        let has_ceiling =
            |&item: &ItemIndex| self.teachers(item).first().is_some_and(|lowest| lowest.up_to < Level::FULL);
        let items_with_ceilings: Vec<ItemIndex> = problem.items.keys().filter(has_ceiling).collect();
        self.best.clear();
        self.best.extend(problem.items.iter().map(|item| item.start));
        // A take that is open in several terms still teaches only once.
        let mut caps: Vec<Level> = problem.items.iter().map(|item| item.start.level).collect();
        let mut gains: Vec<Option<Level>> = vec![None; self.items];
        let mut open = Vec::new();
        for term in problem.terms().iter() {
            self.admit(term, &mut open);
            let short_takes = open.iter().filter(|&&take| constraints.takes[take].lasts == 1);
            for &index in short_takes.chain(&long_takes) {
                let take = &constraints.takes[index];
                let running_from = Window::RunningIn(term).starts(take.lasts, Span::default());
                let Some(earliest) = self.starts[index].intersection(running_from).first() else { continue };
                let may_end = take.span(earliest).end == term;
                let may_end_first = may_end && self.starts[index].first() == Some(earliest);
                for lesson in &problem.courses[take.course].lessons {
                    let gain = gains[lesson.item.position()].get_or_insert_default();
                    if may_end {
                        *gain += lesson.gain;
                    }
                    if may_end_first {
                        caps[lesson.item.position()] += lesson.gain;
                    }
                }
            }
            let previous = self.best.len() - self.items;
            for (position, gain) in gains.iter_mut().enumerate() {
                let memory = problem.forgetting(position.into()).advance(self.best[previous + position], gain.take());
                self.best.push(Memory { level: memory.level.min(caps[position]), ..memory });
            }
            for &item in &items_with_ceilings {
                let level = self.timeline(problem, item).optimistic(term);
                self.best[previous + self.items + item.position()].level = level;
            }
        }
    }

    /// Leaves in `open` the takes that could start in `term`.
    fn admit(&mut self, term: Term, open: &mut Vec<TakeIndex>) {
        open.clear();
        open.extend(self.starts.iter_enumerated().filter(|(_, starts)| starts.contains(term)).map(|(take, _)| take));
        self.close_unless(term, open, |bound, take| {
            let owner = bound.constraints.takes[take].span(term);
            let has_room = bound.first_too_small(take, term).is_none();
            has_room && bound.constraints.of(take).iter().all(|own| is_about_courses(own) || bound.may_keep(own, owner))
        });
        // Takes of one term can hold each other up, so close them until none is left to close.
        while self.close_unless(term, open, |bound, take| {
            let owner = bound.constraints.takes[take].span(term);
            bound.constraints.of(take).iter().all(|own| !is_about_courses(own) || bound.may_keep(own, owner))
        }) {}
    }

    /// Whether it closed any.
    fn close_unless(&mut self, term: Term, open: &mut Vec<TakeIndex>, fits: impl Fn(&Self, TakeIndex) -> bool) -> bool {
        let count = open.len();
        open.retain(|&take| {
            let fits = fits(self, take);
            if !fits {
                self.starts[take].remove(term);
            }
            fits
        });
        open.len() < count
    }

    /// The take's constraints that no valid plan keeps if it starts in `term`.
    pub fn unmet(&self, take: TakeIndex, term: Term) -> impl Iterator<Item = &Constraint> {
        let owner = self.constraints.takes[take].span(term);
        self.constraints.of(take).iter().filter(move |constraint| !self.may_keep(constraint, owner))
    }

    #[inline]
    fn may_keep(&self, constraint: &Constraint, owner: Span) -> bool {
        match &constraint.body {
            Body::Level(need) => self.best(need.item, owner.start.previous()) >= need.level,
            Body::Courses(condition) => self.can_hold(condition, owner),
        }
    }
}

fn is_about_courses(constraint: &Constraint) -> bool {
    matches!(constraint.body, Body::Courses(_))
}
