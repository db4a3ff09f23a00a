//! Counting arguments over runs of terms, which clause learning is slow to find.

use std::cmp::Reverse;

use super::{Bound, room::Room};
use crate::{
    catalog::{Credits, TermSet},
    problem::{
        Unit,
        constraints::{Take, TakeIndex},
    },
};

/// A load that the possible courses cannot make up, or that leaves no room.
#[derive(Clone, Debug, PartialEq, Eq)]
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

/// A take, with every term in which it could run.
struct Candidate {
    index: TakeIndex,
    take: Take,
    running: TermSet,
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
        let candidates = takes.iter().map(|&take| self.candidate(take));
        candidates.filter(|candidate| candidate.is_confined(terms)).map(|candidate| candidate.index).collect()
    }

    /// The most credits that a valid plan has, earlier takes included.
    pub fn most_credits(&self) -> i64 {
        let room = self.rooms_through[self.last.number()];
        let takes = self.heaviest_first();
        let (earlier, new): (Vec<_>, Vec<_>) = takes.iter().partition(|candidate| candidate.take.is_earlier);
        let credits = |candidate: &&Candidate| Unit::Credits.weigh(candidate.take.credits);
        let planned: i64 = new.iter().take(room.courses.most as usize).map(credits).sum();
        earlier.iter().map(credits).sum::<i64>() + planned.min(room.credits.most)
    }

    fn candidate(&self, index: TakeIndex) -> Candidate {
        let (take, starts) = (self.constraints.takes[index], self.starts[index]);
        let running = (0..take.lasts).map(|elapsed| starts.later_by(elapsed)).fold(TermSet::EMPTY, TermSet::union);
        Candidate { index, take, running }
    }

    fn heaviest_first(&self) -> Vec<Candidate> {
        let possible = self.starts.keys().filter(|&take| !self.starts[take].is_empty());
        let mut candidates: Vec<Candidate> = possible.map(|take| self.candidate(take)).collect();
        candidates.sort_unstable_by_key(|candidate| Reverse(candidate.take.credits));
        candidates
    }
}

impl Candidate {
    fn is_confined(&self, terms: TermSet) -> bool {
        !self.take.is_earlier && self.running.without(terms).is_empty()
    }
}

/// Each take fills one place at least, and bears at most all of its credits.
fn starved(heaviest: &[Candidate], terms: TermSet, room: Room) -> Option<Overload> {
    let (mut takes, mut places, mut credits) = (0, 0, 0);
    for Candidate { take, running, .. } in heaviest {
        let has_enough_credits = credits >= room.credits.least || takes >= room.courses.most;
        if places >= room.courses.least && has_enough_credits {
            break;
        }
        let shared_terms = running.intersection(terms).len();
        if shared_terms > 0 {
            places += shared_terms.min(take.lasts) as i64;
            credits += if takes < room.courses.most { take.credits.raw() } else { 0 };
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
    let places: usize = confined.clone().map(|candidate| candidate.take.lasts).sum();
    if places as i64 > room.courses.most {
        return Some(Overload::TooManyCourses { terms, forced: places, room: room.courses.most as usize });
    }
    let forced: Credits = confined.map(|candidate| candidate.take.credits).sum();
    let room = Credits::from_raw(room.credits.most);
    (forced > room).then_some(Overload::TooManyCredits { terms, forced, room })
}
