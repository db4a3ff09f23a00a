//! Where each take may go, and random moves among those places.

use rand::{RngExt, seq::IndexedRandom};
use typed_index_collections::TiVec;

use super::{ABSENT, Ledger, Random, Slot};
use crate::{
    catalog::{Term, TermSet},
    problem::{
        Problem,
        constraints::{Constraints, SeatIndex, TakeIndex},
    },
    solve::table::Table,
};

#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub take: TakeIndex,
    pub to: Slot,
    /// A seat of the take to pick as well.
    pub seat: Option<SeatIndex>,
}

impl Move {
    pub fn to(take: TakeIndex, to: Slot) -> Self {
        Self { take, to, seat: None }
    }
}

pub struct Moves {
    /// Each take's possible starts, and [`ABSENT`] unless it is mandatory.
    slots: TiVec<TakeIndex, TermSet>,
    /// By term number: the new takes that may start in it.
    open: Table<usize, TakeIndex>,
    /// Takes that are always considered where any of many would do.
    pub favourites: Vec<TakeIndex>,
}

impl Moves {
    pub fn new(
        problem: &Problem,
        constraints: &Constraints,
        starts: impl Fn(TakeIndex) -> TermSet,
        mandatory: &[TakeIndex],
    ) -> Self {
        let mut slots: TiVec<TakeIndex, TermSet> = constraints.takes.keys().map(starts).collect();
        let planned = problem.terms();
        let open = slots
            .iter_enumerated()
            .flat_map(|(take, terms)| terms.intersection(planned).iter().map(move |term| (term.number(), take)));
        let open = Table::new(problem.last.number() + 1, open);
        for (slots, take) in slots.iter_mut().zip(&constraints.takes) {
            if !slots.is_empty() && !take.is_earlier {
                slots.insert(ABSENT);
            }
        }
        let mut moves = Self { slots, open, favourites: Vec::new() };
        mandatory.iter().for_each(|&take| moves.make_mandatory(take));
        moves
    }

    pub fn make_mandatory(&mut self, take: TakeIndex) {
        self.slots[take].remove(ABSENT);
    }

    pub fn slots(&self, take: TakeIndex) -> TermSet {
        self.slots[take]
    }

    pub fn allows(&self, step: Move) -> bool {
        self.slots[step.take].contains(step.to)
    }

    pub fn open(&self, term: Term) -> &[TakeIndex] {
        &self.open[term.number()]
    }

    /// A random insertion, drop or shift, often with a second move that makes room for it or fills its place.
    /// At times it picks another seat instead.
    pub fn exchange(&self, ledger: &Ledger, random: &mut Random) -> Option<(Move, Option<Move>)> {
        let Constraints { seats, claims, .. } = ledger.constraints;
        if !seats.is_empty() && random.random_ratio(1, 8) {
            let seat = SeatIndex::new(random.random_range(0..seats.len()));
            let take = claims[seats[seat].claim].take;
            return Some((Move { take, to: ledger.slot(take), seat: Some(seat) }, None));
        }
        let term = random_term(ledger.problem.terms(), random)?;
        let member = ledger.starting_in(term).choose(random).copied();
        let entering = match random.random_range(0..3) {
            0 if !self.favourites.is_empty() => self.favourites.choose(random).copied(),
            1 if !self.favourites.is_empty() => {
                ledger.starting_in(random_term(ledger.problem.terms(), random)?).choose(random).copied()
            }
            _ => self.open(term).choose(random).copied(),
        };
        let entering = entering.map(|take| Move::to(take, term));
        let (first, second) = match random.random_range(0..8) {
            0 => (entering?, None),
            1 => (Move::to(member?, random_term(self.slots[member?], random)?), None),
            _ => (entering?, Some(Move::to(member?, ledger.slot(entering?.take)))),
        };
        let second = second.map(|second| if self.allows(second) { second } else { Move { to: ABSENT, ..second } });
        let is_allowed = self.allows(first) && second.is_none_or(|second| self.allows(second));
        (is_allowed && ledger.slot(first.take) != first.to).then_some((first, second))
    }

    /// `wanted` if the take may stand there; else out of the plan, or its earliest term if it is mandatory.
    pub fn nearest_slot(&self, take: TakeIndex, wanted: Option<Term>) -> Slot {
        let slots = self.slots[take];
        match wanted {
            Some(term) if slots.contains(term) => term,
            _ if slots.contains(ABSENT) => ABSENT,
            _ => slots.first().unwrap_or(ABSENT),
        }
    }
}

fn random_term(terms: TermSet, random: &mut Random) -> Option<Term> {
    terms.iter().nth(random.random_range(0..terms.len().max(1)))
}
