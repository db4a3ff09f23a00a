//! Where each take stands, and how far that leaves each condition from holding.

use typed_index_collections::TiVec;

use super::{Move, links::Links};
use crate::{
    catalog::{RequisiteKind, Term, limits},
    problem::{
        Problem, Span, Unit,
        constraints::{ClaimIndex, Condition, Constraints, Member, SeatIndex, Sum, TakeIndex, Window},
    },
};

/// Where a take starts: a term, term 0 if it is completed, or [`ABSENT`].
pub type Slot = Term;
/// Later than any term, so that an absent take stands in no window.
pub const ABSENT: Slot = Term::new(limits::TERMS + 2);

/// How far a constraint is broken when it is about one course away from holding.
pub const ONE_COURSE: i64 = 1024;

#[derive(Clone, Copy, Debug, Default)]
struct Amount {
    courses: i64,
    credits: i64,
}

/// The members of one scope in one term.
#[derive(Clone, Copy, Debug, Default)]
struct Column {
    running: Amount,
    ending: Amount,
}

#[derive(Clone, Debug)]
pub struct Positions<'a> {
    constraints: &'a Constraints,
    slots: TiVec<TakeIndex, Slot>,
    picked: TiVec<ClaimIndex, SeatIndex>,
    /// By tally.
    totals: Vec<Amount>,
    /// Tally by tally, from term 0 to the last.
    columns: Vec<Column>,
    stride: usize,
    /// What a typical course weighs, to compare a gap in credits with one in courses.
    pub typical_credits: i64,
}

impl<'a> Positions<'a> {
    /// With no take placed, and the first seat of each claim picked.
    pub fn new(problem: &Problem, constraints: &'a Constraints, links: &Links) -> Self {
        let stride = problem.last.number() + 1;
        let all_credits = problem.credits_of(problem.courses.keys()).raw();
        Self {
            constraints,
            slots: vec![ABSENT; constraints.takes.len()].into(),
            picked: constraints.claims.iter().filter_map(|claim| claim.seats().next()).collect(),
            totals: vec![Amount::default(); links.tallies],
            columns: vec![Column::default(); links.tallies * stride],
            stride,
            typical_credits: (all_credits / problem.courses.len().max(1) as i64).max(1),
        }
    }

    #[inline]
    pub fn slot(&self, take: TakeIndex) -> Slot {
        self.slots[take]
    }

    #[inline]
    pub fn span(&self, take: TakeIndex) -> Span {
        self.constraints.takes[take].span(self.slots[take])
    }

    #[inline]
    pub fn is_picked(&self, seat: Option<SeatIndex>) -> bool {
        seat.is_none_or(|seat| self.picked[self.constraints.seats[seat].claim] == seat)
    }

    #[inline]
    pub fn counts(&self, member: Member, window: Window, owner: Span) -> bool {
        let slot = self.slots[member.take];
        slot != ABSENT
            && self.is_picked(member.seat)
            && window.starts(self.constraints.takes[member.take].lasts, owner).contains(slot)
    }

    /// The credits that run in the term.
    pub fn credits(&self, term: Term) -> i64 {
        self.columns[term.number()].running.credits
    }

    /// Makes the move, and gives the one that undoes it.
    #[inline]
    pub fn shift(&mut self, links: &Links, Move { take, to, seat }: Move) -> Move {
        self.add_to_tallies(links, take, -1);
        let from = std::mem::replace(&mut self.slots[take], to);
        let old_seat = seat.map(|seat| std::mem::replace(&mut self.picked[self.constraints.seats[seat].claim], seat));
        self.add_to_tallies(links, take, 1);
        Move { take, to: from, seat: old_seat }
    }

    #[inline]
    fn add_to_tallies(&mut self, links: &Links, take: TakeIndex, sign: i64) {
        if self.slots[take] == ABSENT {
            return;
        }
        let (span, credits) = (self.span(take), self.constraints.takes[take].credits);
        for membership in &links.memberships[take] {
            if !self.is_picked(membership.seat) {
                continue;
            }
            let tally = membership.tally as usize;
            self.totals[tally].add(sign, credits.raw());
            let columns = &mut self.columns[tally * self.stride..][..self.stride];
            let running = columns.iter_mut().enumerate().take(span.end.number() + 1).skip(span.start.number());
            for (number, column) in running {
                column.running.add(sign, span.share_of(credits, Term::new(number)).raw());
            }
            if let Some(column) = columns.get_mut(span.end.number()) {
                column.ending.add(sign, credits.raw());
            }
        }
    }

    #[inline]
    pub fn total(&self, links: &Links, sum: &Sum, owner: Span) -> i64 {
        let Some(tally) = links.tally_of[sum.scope] else { return self.add_up(sum, owner) };
        let columns = &self.columns[tally as usize * self.stride..][..self.stride];
        match sum.window {
            Window::Ever => self.totals[tally as usize].of(sum.unit),
            Window::RunningIn(term) => columns[term.number()].running.of(sum.unit),
            Window::Relative(RequisiteKind::After) => {
                columns[..owner.start.number()].iter().map(|column| column.ending.of(sum.unit)).sum()
            }
            Window::StartingIn(_) | Window::Relative(_) => self.add_up(sum, owner),
        }
    }

    fn add_up(&self, sum: &Sum, owner: Span) -> i64 {
        let members = self.constraints.members(sum.scope).iter();
        let counted = members.filter(|&&member| self.counts(member, sum.window, owner));
        counted.map(|member| sum.weight(&self.constraints.takes[member.take], self.slots[member.take])).sum()
    }

    /// 0 if the condition holds. Otherwise about [`ONE_COURSE`] for each take that would have to move.
    pub fn distance(&self, links: &Links, condition: &Condition, owner: Span) -> i64 {
        let (needed, parts) = match condition {
            Condition::Sum(sum) => return self.distance_of_sum(sum, self.total(links, sum, owner)),
            Condition::AtLeast(needed, parts) => (*needed, parts),
        };
        let distances = parts.iter().map(|part| self.distance(links, part, owner));
        if needed >= parts.len() {
            return distances.sum::<i64>() + ONE_COURSE * (needed - parts.len()) as i64;
        }
        if needed == 1 {
            return distances.min().unwrap_or_default();
        }
        let mut distances: Vec<i64> = distances.collect();
        distances.sort_unstable();
        distances[..needed].iter().sum()
    }

    #[inline]
    fn distance_of_sum(&self, sum: &Sum, total: i64) -> i64 {
        let gap = (sum.least - total).max(sum.most.map_or(0, |most| total - most)).min(i64::from(u32::MAX));
        match sum.unit {
            _ if gap <= 0 => 0,
            Unit::Courses => ONE_COURSE * gap,
            Unit::Credits => ONE_COURSE / 4 + ONE_COURSE * 3 / 4 * gap / self.typical_credits,
        }
    }
}

impl Amount {
    #[inline]
    fn add(&mut self, sign: i64, credits: i64) {
        self.courses += sign;
        self.credits += sign * credits;
    }

    #[inline]
    fn of(self, unit: Unit) -> i64 {
        match unit {
            Unit::Courses => self.courses,
            Unit::Credits => self.credits,
        }
    }
}
