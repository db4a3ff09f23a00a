//! What the terms can hold, as the constraints on their loads say.

use crate::{
    catalog::{Term, TermSet, limits},
    problem::{
        Unit,
        constraints::{Constraints, ScopeIndex, Take, Window},
    },
};

/// Bounds on a count of courses, or on hundredths of credits. `most` is `i64::MAX` where there is none.
#[derive(Clone, Copy, Debug)]
pub struct Range {
    pub least: i64,
    pub most: i64,
}

/// The load limits of one term, or their sum over several.
#[derive(Clone, Copy, Debug)]
pub struct Room {
    pub courses: Range,
    pub credits: Range,
}

/// By term number.
#[derive(Clone, Debug)]
pub struct Rooms([Room; limits::TERMS + 1]);

impl Room {
    pub const NONE: Self = Self { courses: Range { least: 0, most: 0 }, credits: Range { least: 0, most: 0 } };

    pub fn plus(self, other: Self) -> Self {
        let add =
            |a: Range, b: Range| Range { least: a.least.saturating_add(b.least), most: a.most.saturating_add(b.most) };
        Self { courses: add(self.courses, other.courses), credits: add(self.credits, other.credits) }
    }
}

impl Rooms {
    pub fn new(constraints: &Constraints) -> Self {
        let unlimited = Range { least: 0, most: i64::MAX };
        let mut rooms = [Room { courses: unlimited, credits: unlimited }; limits::TERMS + 1];
        for (_, sum) in constraints.fixed_sums().into_iter().filter(|(_, sum)| sum.scope == ScopeIndex::EVERYTHING) {
            let Window::RunningIn(term) = sum.window else { continue };
            let range = match sum.unit {
                Unit::Courses => &mut rooms[term.number()].courses,
                Unit::Credits => &mut rooms[term.number()].credits,
            };
            range.least = range.least.max(sum.least);
            range.most = range.most.min(sum.most.unwrap_or(i64::MAX));
        }
        Self(rooms)
    }

    pub fn of(&self, term: Term) -> Room {
        self.0[term.number()]
    }

    pub fn of_all(&self, terms: TermSet) -> Room {
        terms.iter().map(|term| self.of(term)).fold(Room::NONE, Room::plus)
    }

    /// The first term that cannot hold the take even by itself, if it starts in `start`.
    #[inline]
    pub fn first_too_small(&self, take: &Take, start: Term) -> Option<Term> {
        if take.lasts == 1 {
            let room = &self.0[start.number()];
            return (room.courses.most < 1 || room.credits.most < take.credits.raw()).then_some(start);
        }
        let span = take.span(start);
        (start.number()..=span.end.number()).map(Term::new).find(|&term| {
            let room = self.of(term);
            room.courses.most < 1 || room.credits.most < span.share_of(take.credits, term).raw()
        })
    }
}
