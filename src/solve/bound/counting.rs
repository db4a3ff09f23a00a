//! Counting arguments over runs of terms, which clause learning is slow to find.

use std::cmp::Reverse;

use super::{Bound, room::Room};
use crate::{
    catalog::{Credits, TermSet},
    problem::constraints::TakeIndex,
};

/// A load that the possible courses cannot make up, or that leaves no room.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(clippy::enum_variant_names, reason = "each name reads as the finding that it is")]
pub enum Overload {
    /// A long course counts once for each of these terms that it can run in.
    TooFewCourses {
        terms: TermSet,
        open: usize,
        needed: usize,
    },
    /// Even the heaviest of the open courses that the terms have room for.
    TooFewCredits {
        terms: TermSet,
        open: Credits,
        needed: Credits,
    },
    /// Mandatory courses that can stand nowhere else.
    TooManyCourses {
        terms: TermSet,
        forced: usize,
        room: usize,
    },
    TooManyCredits {
        terms: TermSet,
        forced: Credits,
        room: Credits,
    },
}

/// A take, with every term in which it could run. It is small, since all of a catalog's are sorted.
#[derive(Clone, Copy)]
struct Candidate {
    running: TermSet,
    credits: i32,
    lasts: u8,
    is_earlier: bool,
}

impl Bound {
    /// `forced` holds takes that every successful plan makes.
    pub(super) fn overload(&self, forced: &[TakeIndex]) -> Option<Overload> {
        let planned = TermSet::through(self.last).without(TermSet::through(self.done));
        // Short runs first, since they make the clearest reasons.
        let mut runs: Vec<(TermSet, Room)> = Vec::new();
        for first in planned.iter() {
            let (mut terms, mut room) = (TermSet::EMPTY, Room::NONE);
            for last in planned.iter().filter(|&last| last >= first) {
                terms.insert(last);
                room = room.plus(self.rooms.of(last));
                runs.push((terms, room));
            }
        }
        runs.sort_by_key(|(terms, _)| terms.len());
        let whole = runs.last().map_or(Room::NONE, |&(_, room)| room);
        let has_minimum = whole.courses.least > 0 || whole.credits.least > 0;
        let heaviest = if has_minimum { self.heaviest_first() } else { Vec::new() };
        let forced: Vec<Candidate> = forced.iter().map(|&take| self.candidate(take)).collect();
        runs.iter().find_map(|&(terms, room)| starved(&heaviest, terms, room).or_else(|| crowded(&forced, terms, room)))
    }

    /// The new takes of these that can run only in `terms`.
    pub fn confined(&self, takes: &[TakeIndex], terms: TermSet) -> Vec<TakeIndex> {
        takes.iter().copied().filter(|&take| self.candidate(take).is_confined(terms)).collect()
    }

    /// The most credits that a valid plan has, earlier takes included. It stops counting once it is sure of `enough`.
    pub fn most_credits(&self, enough: i64) -> i64 {
        let room = self.rooms_through[self.last.number()];
        let most_of = |candidates: &mut dyn Iterator<Item = Candidate>| {
            let new = candidates.filter(|candidate| !candidate.is_earlier).take(room.courses.most as usize);
            let planned: i64 = new.map(|candidate| i64::from(candidate.credits)).sum();
            self.earlier_credits.raw() + planned.min(room.credits.most)
        };
        // In most catalogs any courses will do, which saves sorting them.
        match most_of(&mut self.candidates()) {
            any if any >= enough => any,
            _ => most_of(&mut self.heaviest_first().into_iter()),
        }
    }

    #[inline]
    fn candidate(&self, index: TakeIndex) -> Candidate {
        let (take, starts) = (&self.constraints.takes[index], self.starts[index]);
        let running = (1..take.lasts).fold(starts, |terms, elapsed| terms.union(starts.later_by(elapsed)));
        Candidate { running, credits: take.credits.raw() as i32, lasts: take.lasts as u8, is_earlier: take.is_earlier }
    }

    fn candidates(&self) -> impl Iterator<Item = Candidate> {
        self.starts.keys().filter(|&take| !self.starts[take].is_empty()).map(|take| self.candidate(take))
    }

    fn heaviest_first(&self) -> Vec<Candidate> {
        let mut candidates = Vec::with_capacity(self.starts.len());
        candidates.extend(self.candidates());
        candidates.sort_unstable_by_key(|candidate| Reverse(candidate.credits));
        candidates
    }
}

impl Candidate {
    fn is_confined(&self, terms: TermSet) -> bool {
        !self.is_earlier && self.running.without(terms).is_empty()
    }
}

/// Each take fills one place at least, and bears at most all of its credits.
fn starved(heaviest: &[Candidate], terms: TermSet, room: Room) -> Option<Overload> {
    let (mut takes, mut places, mut credits) = (0, 0, 0);
    for candidate in heaviest {
        let has_enough_credits = credits >= room.credits.least || takes >= room.courses.most;
        if places >= room.courses.least && has_enough_credits {
            break;
        }
        let shared_terms = candidate.running.intersection(terms).len();
        if shared_terms > 0 {
            places += shared_terms.min(candidate.lasts.into()) as i64;
            credits += if takes < room.courses.most { i64::from(candidate.credits) } else { 0 };
            takes += 1;
        }
    }
    let open = places.min(room.courses.most);
    if open < room.courses.least {
        return Some(Overload::TooFewCourses { terms, open: open as usize, needed: room.courses.least as usize });
    }
    let (open, needed) = (Credits::from_raw(credits), Credits::from_raw(room.credits.least));
    (open < needed).then_some(Overload::TooFewCredits { terms, open, needed })
}

fn crowded(forced: &[Candidate], terms: TermSet, room: Room) -> Option<Overload> {
    let confined = forced.iter().filter(|candidate| candidate.is_confined(terms));
    let places: usize = confined.clone().map(|candidate| usize::from(candidate.lasts)).sum();
    if places as i64 > room.courses.most {
        return Some(Overload::TooManyCourses { terms, forced: places, room: room.courses.most as usize });
    }
    let forced: Credits = confined.map(|candidate| Credits::from_raw(candidate.credits.into())).sum();
    let room = Credits::from_raw(room.credits.most);
    (forced > room).then_some(Overload::TooManyCredits { terms, forced, room })
}
