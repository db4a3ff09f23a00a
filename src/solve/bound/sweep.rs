//! One pass through the terms, which closes each start whose constraints cannot be met.

use typed_index_collections::{TiSlice, TiVec};

use super::Bound;
use crate::{
    catalog::{ItemIndex, Level, Term},
    problem::{
        Memory, Problem, Span,
        constraints::{Body, Constraint, TakeIndex, Window},
    },
};

/// Whether the gains of a take that may be running can arrive in a term.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Arrival {
    NotYet,
    First,
    Again,
}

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
        let has_course_rules = |take| constraints.of(take).iter().any(is_about_courses);
        let mut waiting: TiVec<TakeIndex, bool> = constraints.takes.keys().map(has_course_rules).collect();
        for term in problem.terms().iter() {
            self.admit(term, &mut waiting, &mut open);
            let mut teach = |take: TakeIndex, arrival: Arrival| {
                for lesson in &problem.courses[constraints.takes[take].course].lessons {
                    let gain = gains[lesson.item.position()].get_or_insert_default();
                    if arrival != Arrival::NotYet {
                        *gain += lesson.gain;
                    }
                    if arrival == Arrival::First {
                        caps[lesson.item.position()] += lesson.gain;
                    }
                }
            };
            for &take in open.iter().filter(|&&take| long_takes.is_empty() || constraints.takes[take].lasts == 1) {
                teach(take, if self.starts[take].first() == Some(term) { Arrival::First } else { Arrival::Again });
            }
            for &take in &long_takes {
                self.arrival(take, term).into_iter().for_each(|arrival| teach(take, arrival));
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

    /// `None` if the take cannot be running in the term.
    fn arrival(&self, index: TakeIndex, term: Term) -> Option<Arrival> {
        let (take, starts) = (&self.constraints.takes[index], self.starts[index]);
        let earliest = starts.intersection(Window::RunningIn(term).starts(take.lasts, Span::default())).first()?;
        Some(match earliest {
            _ if take.span(earliest).end > term => Arrival::NotYet,
            _ if starts.first() == Some(earliest) => Arrival::First,
            _ => Arrival::Again,
        })
    }

    /// Leaves in `open` the takes that could start in `term`. `waiting` marks those whose constraints on courses may
    /// still fail.
    fn admit(&mut self, term: Term, waiting: &mut TiSlice<TakeIndex, bool>, open: &mut Vec<TakeIndex>) {
        let constraints = &*self.constraints;
        let before = &self.best[self.best.len() - self.items..];
        let is_known = |own: &Constraint| match own.body {
            Body::Level(need) => before[need.item.position()].level >= need.level,
            Body::Courses(_) => true,
        };
        open.clear();
        for (take, starts) in self.starts.iter_mut_enumerated().filter(|(_, starts)| starts.contains(term)) {
            if constraints.of(take).iter().all(is_known)
                && self.rooms.first_too_small(&constraints.takes[take], term).is_none()
            {
                open.push(take);
            } else {
                starts.remove(term);
            }
        }
        // Takes of one term can hold each other up, so close them until none is left to close.
        let mut doubtful: Vec<TakeIndex> = open.iter().copied().filter(|&take| waiting[take]).collect();
        let mut has_closed = !doubtful.is_empty();
        while std::mem::take(&mut has_closed) {
            doubtful.retain(|&take| {
                let owner = self.constraints.takes[take].span(term);
                let fits =
                    self.constraints.of(take).iter().all(|own| !is_about_courses(own) || self.may_keep(own, owner));
                if !fits {
                    self.starts[take].remove(term);
                    has_closed = true;
                }
                fits
            });
        }
        for take in doubtful {
            // What could be passed by this term can be passed by any later one.
            waiting[take] = self.constraints.of(take).iter().any(|own| own.body.needs_company());
        }
        open.retain(|&take| self.starts[take].contains(term));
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
