//! The optimistic bound: what could happen if a student took every course that is open to them.
//!
//! More teaching never lowers mastery, so no valid plan does better than that student.

mod counting;
mod forced;
mod item;
mod room;
mod sums;
mod sweep;

use std::sync::Arc;

pub use counting::Overload;
pub use item::{Chance, Timeline};
use typed_index_collections::TiVec;

use self::room::{Room, Rooms};
use super::{relevance::serving_takes, table::Table};
use crate::{
    catalog::{CourseIndex, Credits, ItemIndex, Level, Term, TermSet},
    problem::{
        Memory, Problem, Rule, Span,
        constraints::{Body, Condition, Constraints, Origin, SeatIndex, Sum, TakeIndex, Window},
    },
};

/// A problem's constraints, with all that one pass through the terms rules out. Every engine starts from it.
///
/// If Lens comes after Sums, and Sums runs only in term 2, then `possible(lens)` holds no term before 3.
#[derive(Clone, Debug)]
pub struct Bound {
    pub constraints: Arc<Constraints>,
    /// Where each take could start in a valid plan.
    starts: TiVec<TakeIndex, TermSet>,
    /// The seats that no successful plan picks.
    is_closed: TiVec<SeatIndex, bool>,
    /// The most mastery at the end of each term, term by term from the profile's own.
    best: Vec<Memory>,
    done: Term,
    last: Term,
    items: usize,
    teachers: Arc<Table<ItemIndex, Teacher>>,
    earlier_credits: Credits,
    rooms: Rooms,
    /// By term number: the room of all planned terms up to it.
    rooms_through: Vec<Room>,
}

/// A take that teaches or refreshes an item.
#[derive(Clone, Copy, Debug, Default)]
pub struct Teacher {
    pub take: TakeIndex,
    pub course: CourseIndex,
    pub gain: Level,
    pub up_to: Level,
}

/// How the bound proves that no plan succeeds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refutation {
    /// A required or pinned course can be entered in no term.
    Blocked {
        course: CourseIndex,
    },
    Overload(Overload),
    /// All the courses that can be taken do not meet this rule.
    Unmet(Rule),
    /// What must be taken, or must count in one place, leaves too little for the rest.
    Clash,
    /// No valid plan takes the item past `best`.
    Short {
        item: ItemIndex,
        needed: Level,
        best: Level,
    },
}

impl Bound {
    /// It reads the program and the profile, and none of the objective's levels.
    pub fn new(problem: &Problem) -> Self {
        let constraints = Arc::new(Constraints::new(problem));
        let rooms = Rooms::new(&constraints);
        let room_through = |number| rooms.of_all(problem.terms().intersection(TermSet::through(Term::new(number))));
        let mut bound = Self {
            starts: constraints.takes.iter().map(|take| take.starts).collect(),
            is_closed: constraints.seats.iter().map(|_| false).collect(),
            best: Vec::with_capacity(problem.items.len() * (problem.terms().len() + 1)),
            done: problem.done,
            last: problem.last,
            items: problem.items.len(),
            teachers: Arc::new(teachers(problem, &constraints)),
            earlier_credits: constraints.takes.iter().filter(|take| take.is_earlier).map(|take| take.credits).sum(),
            rooms_through: (0..=problem.last.number()).map(room_through).collect(),
            rooms,
            constraints,
        };
        bound.close_what_no_cap_allows();
        bound.sweep(problem);
        bound
    }

    /// This bound for a problem that has the same takes and fewer rules. What it has ruled out stays ruled out, which
    /// is right for the plans of the first problem.
    pub(super) fn for_relaxed(&self, relaxed: &Problem) -> Self {
        let constraints = Arc::new(Constraints::new(relaxed));
        let is_closed = constraints.seats.iter().map(|_| false).collect();
        Self { rooms: Rooms::new(&constraints), is_closed, constraints, ..self.clone() }
    }

    /// Closes the takes that no constraint could want. If any plan succeeds, so does one without them.
    pub(super) fn focused(mut self) -> Self {
        let serves = serving_takes(&self, |take| !self.starts[take].is_empty());
        for (take, serves) in serves.into_iter_enumerated() {
            if !serves && !self.constraints.takes[take].is_earlier {
                self.starts[take] = TermSet::EMPTY;
            }
        }
        self
    }

    #[inline]
    pub fn starts(&self, take: TakeIndex) -> TermSet {
        self.starts[take]
    }

    /// The terms in which a new take of the course could start in a valid plan.
    pub fn possible(&self, course: CourseIndex) -> TermSet {
        self.constraints.new_takes_of(course).map(|take| self.starts[take]).fold(TermSet::EMPTY, TermSet::union)
    }

    /// No valid plan has more of the item at the end of `term`.
    #[inline]
    pub fn best(&self, item: ItemIndex, term: Term) -> Level {
        self.best[term.number().saturating_sub(self.done.number()) * self.items + item.position()].level
    }

    /// Every take that teaches or refreshes the item and has not ended, possible or not, by rising ceiling.
    pub fn teachers(&self, item: ItemIndex) -> &[Teacher] {
        &self.teachers[item]
    }

    /// The item's possible lessons, in the order of its teachers.
    pub fn timeline(&self, problem: &Problem, item: ItemIndex) -> Timeline {
        let chances = self.teachers[item].iter().map(|&Teacher { take, gain, up_to, .. }| Chance {
            gain,
            up_to,
            lasts: self.constraints.takes[take].lasts,
            starts: self.starts[take],
        });
        Timeline::new(problem, item, chances.collect())
    }

    /// The most of the item at the end of the program, or `enough` if that is less. It is tighter
    /// than [`Self::best`], as it has each take only once.
    pub fn ceiling(&self, problem: &Problem, item: ItemIndex, enough: Level) -> Level {
        let enough = enough.min(self.best(item, problem.last));
        self.timeline(problem, item).ceiling(problem.last, enough)
    }

    /// The first term that has no room for the take even by itself, if it starts in `start`.
    pub fn first_too_small(&self, take: TakeIndex, start: Term) -> Option<Term> {
        self.rooms.first_too_small(&self.constraints.takes[take], start)
    }

    pub fn refute(&self, problem: &Problem) -> Option<Refutation> {
        self.refute_directly(problem).or_else(|| self.is_refuted_by_forced_takes(problem).then_some(Refutation::Clash))
    }

    fn refute_directly(&self, problem: &Problem) -> Option<Refutation> {
        let short = self.constraints.unconditional().iter().find_map(|constraint| match constraint.body {
            Body::Level(goal) => {
                let best = self.ceiling(problem, goal.item, goal.level);
                (best < goal.level).then_some(Refutation::Short { item: goal.item, needed: goal.level, best })
            }
            Body::Courses(_) => None,
        });
        short.or_else(|| self.refute_program())
    }

    /// A proof that no plan is valid, whatever the levels. The plainest comes first, since it makes the clearest reason.
    pub fn refute_program(&self) -> Option<Refutation> {
        let unmet = self.constraints.unconditional().iter().filter(|constraint| match &constraint.body {
            Body::Level(_) => false,
            Body::Courses(Condition::Sum(sum)) if sum.is_of_all_credits() => self.most_credits(sum.least) < sum.least,
            // Counting over runs of terms says more about loads than one term can.
            Body::Courses(Condition::Sum(Sum { window: Window::RunningIn(_), .. })) => false,
            Body::Courses(condition) => !self.can_hold(condition, Span::default()),
        });
        let unmet: Vec<&Origin> = unmet.map(|constraint| &constraint.origin).collect();
        let blocked = unmet.iter().find_map(|origin| match origin.rule()? {
            &(Rule::Required { course } | Rule::Hold { course }) => Some(Refutation::Blocked { course }),
            _ => None,
        });
        blocked.or_else(|| self.overload(&self.mandatory()).map(Refutation::Overload)).or_else(|| {
            let rule = unmet.iter().find_map(|origin| origin.rule());
            rule.map(|rule| Refutation::Unmet(rule.clone())).or(unmet.first().map(|_| Refutation::Clash))
        })
    }

    /// The new takes that a constraint demands by name.
    pub fn mandatory(&self) -> Vec<TakeIndex> {
        let mut takes = Vec::new();
        for (_, sum) in self.constraints.fixed_sums() {
            if let [only] = self.constraints.members(sum.scope)
                && sum.least > 0
                && !self.constraints.takes[only.take].is_earlier
            {
                takes.push(only.take);
            }
        }
        takes.sort_unstable();
        takes.dedup();
        takes
    }

    /// The rule that keeps the take out of every plan: a cap that it would break by itself, given the earlier takes.
    pub fn barring_rule(&self, take: TakeIndex) -> Option<&Rule> {
        self.barred_takes().into_iter().find(|&(_, barred)| barred == take).and_then(|(origin, _)| origin.rule())
    }

    fn close_what_no_cap_allows(&mut self) {
        let barred: Vec<TakeIndex> = self.barred_takes().into_iter().map(|(_, take)| take).collect();
        for take in barred {
            self.starts[take] = TermSet::EMPTY;
        }
    }

    fn barred_takes(&self) -> Vec<(&Origin, TakeIndex)> {
        let mut barred = Vec::new();
        for (origin, sum) in self.constraints.fixed_sums() {
            let (Some(most), Window::Ever) = (sum.most, sum.window) else { continue };
            let always_counted = self.constraints.members(sum.scope).iter().filter(|member| member.seat.is_none());
            let takes = always_counted.map(|member| (member.take, &self.constraints.takes[member.take]));
            let spent: i64 =
                takes.clone().filter(|(_, take)| take.is_earlier).map(|(_, take)| sum.unit.weigh(take.credits)).sum();
            let too_much = takes.filter(|(_, take)| !take.is_earlier && spent + sum.unit.weigh(take.credits) > most);
            barred.extend(too_much.map(|(index, _)| (origin, index)));
        }
        barred
    }
}

fn teachers(problem: &Problem, constraints: &Constraints) -> Table<ItemIndex, Teacher> {
    let not_ended = constraints.takes.iter_enumerated().filter(|(_, take)| !take.starts.contains(Term::new(0)));
    let lessons = not_ended.flat_map(|(index, take)| {
        problem.courses[take.course].lessons.iter().map(move |lesson| {
            (lesson.item, Teacher { take: index, course: take.course, gain: lesson.gain, up_to: lesson.up_to })
        })
    });
    if problem.courses.iter().all(|course| course.lessons.iter().all(|lesson| lesson.up_to == Level::FULL)) {
        return Table::new(problem.items.len(), lessons);
    }
    let mut lessons: Vec<(ItemIndex, Teacher)> = lessons.collect();
    lessons.sort_by_key(|(_, teacher)| teacher.up_to);
    Table::new(problem.items.len(), lessons.into_iter())
}
