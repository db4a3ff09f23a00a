//! The moves that could mend a broken constraint.

use rand::RngExt;

use super::{ABSENT, Ledger, Move, Moves, Random};
use crate::{
    catalog::TermSet,
    problem::{
        Span,
        constraints::{Body, Condition, ConstraintIndex, Member, ScopeIndex, SeatIndex, Sum, TakeIndex, Window},
    },
    solve::Bound,
};

const ANYWHERE: TermSet = TermSet::through(ABSENT);

pub struct Mending<'a> {
    pub ledger: &'a Ledger<'a>,
    pub moves: &'a Moves,
    pub bound: &'a Bound,
    pub random: &'a mut Random,
    /// About how many moves to find.
    pub sample: usize,
    pub found: &'a mut Vec<Move>,
}

impl Mending<'_> {
    /// Leaves a sample of the moves in `found`.
    pub fn find(mut self, index: ConstraintIndex) {
        self.found.clear();
        let (constraint, owner) = (&self.ledger.constraints.all[index], self.ledger.owner(index));
        match &constraint.body {
            Body::Level(need) => {
                let earlier = TermSet::through(owner.start.previous());
                self.bound.teachers(need.item).iter().for_each(|teacher| self.offer(teacher.take, earlier, None));
            }
            Body::Courses(condition) => self.mend(condition, owner),
        }
        while self.found.len() > self.sample + self.sample / 2 {
            self.found.swap_remove(self.random.random_range(0..self.found.len()));
        }
        if let Some(take) = constraint.when {
            self.offer(take, ANYWHERE, None);
        }
    }

    fn offer(&mut self, take: TakeIndex, slots: TermSet, seat: Option<SeatIndex>) {
        let slots = slots.intersection(self.moves.slots(take)).without(TermSet::only(self.ledger.slot(take)));
        self.found.extend(slots.iter().map(|to| Move { take, to, seat }));
    }

    fn mend(&mut self, condition: &Condition, owner: Span) {
        match condition {
            Condition::Sum(sum) => match self.ledger.total(sum, owner) {
                total if total < sum.least => self.raise(sum, owner),
                total if sum.most.is_some_and(|most| total > most) => self.lower(sum, owner),
                _ => {}
            },
            Condition::AtLeast(_, parts) => {
                for part in parts {
                    if !self.ledger.holds(part, owner) {
                        self.mend(part, owner);
                    }
                }
            }
        }
    }

    fn raise(&mut self, sum: &Sum, owner: Span) {
        let (ledger, moves) = (self.ledger, self.moves);
        let members = ledger.constraints.members(sum.scope);
        if let Window::RunningIn(term) = sum.window {
            let open = moves.open(term);
            for position in around(open.len(), self.sample, self.random) {
                self.offer(open[position], TermSet::only(term), None);
            }
        } else {
            for position in around(members.len(), self.sample, self.random) {
                self.bring_in(members[position], sum, owner);
            }
        }
        if members.len() <= self.sample {
            return;
        }
        // A sample of many would miss the few that matter most: those in the plan already, and the favourites.
        let looks_at_plan = matches!(sum.window, Window::Relative(_)) || !ledger.constraints.seats.is_empty();
        let placed = ledger.placed().filter(|_| looks_at_plan);
        let favourites = around(moves.favourites.len(), self.sample, self.random).map(|at| moves.favourites[at]);
        for take in placed.chain(favourites) {
            if let Ok(position) = members.binary_search_by_key(&take, |member| member.take) {
                self.bring_in(members[position], sum, owner);
            }
        }
    }

    fn bring_in(&mut self, member: Member, sum: &Sum, owner: Span) {
        let starts = sum.window.starts(self.ledger.constraints.takes[member.take].lasts, owner);
        let slot = self.ledger.slot(member.take);
        if !starts.contains(slot) {
            self.offer(member.take, starts, member.seat);
        } else if !self.ledger.positions.is_picked(member.seat) {
            self.found.push(Move { take: member.take, to: slot, seat: member.seat });
        }
    }

    fn lower(&mut self, sum: &Sum, owner: Span) {
        let ledger = self.ledger;
        if let (Window::RunningIn(term), ScopeIndex::EVERYTHING) = (sum.window, sum.scope) {
            for take in ledger.placed().filter(|&take| ledger.positions.span(take).contains(term)) {
                self.take_out(Member { take, seat: None }, sum, owner);
            }
            return;
        }
        let members = ledger.constraints.members(sum.scope);
        // An earlier take is not among those placed, but it can still give up its seat.
        if members.len() <= self.sample || members.iter().take(self.sample).any(|member| member.seat.is_some()) {
            members.iter().for_each(|&member| self.take_out(member, sum, owner));
            return;
        }
        for take in ledger.placed() {
            if let Ok(position) = members.binary_search_by_key(&take, |member| member.take) {
                self.take_out(members[position], sum, owner);
            }
        }
    }

    fn take_out(&mut self, member: Member, sum: &Sum, owner: Span) {
        let (constraints, take) = (self.ledger.constraints, member.take);
        if !self.ledger.positions.counts(member, sum.window, owner) {
            return;
        }
        self.offer(take, ANYWHERE.without(sum.window.starts(constraints.takes[take].lasts, owner)), None);
        if let Some(seat) = member.seat {
            let others = constraints.claims[constraints.seats[seat].claim].seats().filter(|&other| other != seat);
            let to = self.ledger.slot(take);
            self.found.extend(others.map(|other| Move { take, to, seat: Some(other) }));
        }
    }
}

/// Up to `sample` distinct positions below `count`, evenly spaced from a random start.
fn around(count: usize, sample: usize, random: &mut Random) -> impl Iterator<Item = usize> + use<> {
    let (start, taken) = (if count > sample { random.random_range(0..count) } else { 0 }, count.min(sample));
    (0..taken).map(move |position| (start + position * count / taken) % count)
}
