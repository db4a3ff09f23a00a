//! Counting arguments over runs of terms, which clause learning is slow to find.

use crate::{
    catalog::{Credits, Term, TermSet},
    problem::Problem,
};

/// A demand that the possible courses cannot meet, or that leaves no room.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Overload {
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
    TotalCredits {
        most: Credits,
    },
    Group {
        group: usize,
    },
}

/// The sum of the load limits of some terms.
#[derive(Clone, Copy, Default)]
struct Room {
    min_courses: usize,
    max_courses: usize,
    min_credits: Credits,
    max_credits: Credits,
}

impl Room {
    fn add(&mut self, problem: &Problem, term: Term) {
        let load = problem.load(term);
        self.min_courses = self.min_courses.saturating_add(load.courses.least());
        self.max_courses = self.max_courses.saturating_add(load.courses.max.unwrap_or(usize::MAX));
        self.min_credits += load.credits.least();
        self.max_credits += load.credits.max.unwrap_or(Credits::from_raw(i64::MAX));
    }
}

pub fn overload(problem: &Problem, possible: &[TermSet], mandatory: &[usize]) -> Option<Overload> {
    let open = problem.courses.iter().zip(possible).filter(|(_, terms)| !terms.is_empty());
    let mut heaviest: Vec<(Credits, TermSet)> = open.map(|(course, &terms)| (course.credits, terms)).collect();
    heaviest.sort_unstable_by_key(|&(credits, _)| std::cmp::Reverse(credits));
    let counter = Counter { problem, possible, mandatory, heaviest };

    // Short runs first, since they make the clearest reasons.
    let mut runs: Vec<(TermSet, Room)> = Vec::new();
    for first in problem.terms().iter() {
        let (mut terms, mut room) = (TermSet::EMPTY, Room::default());
        for last in problem.terms().iter().filter(|&last| last >= first) {
            terms.insert(last);
            room.add(problem, last);
            runs.push((terms, room));
        }
    }
    runs.sort_by_key(|(terms, _)| terms.len());
    let whole = runs.last().map_or_else(Room::default, |&(_, room)| room);
    let in_a_run =
        runs.iter().find_map(|&(terms, room)| counter.starved(terms, room).or_else(|| counter.crowded(terms, room)));
    in_a_run.or_else(|| counter.total(whole)).or_else(|| counter.groups())
}

struct Counter<'a> {
    problem: &'a Problem,
    possible: &'a [TermSet],
    mandatory: &'a [usize],
    heaviest: Vec<(Credits, TermSet)>,
}

impl Counter<'_> {
    /// The count and credits of the heaviest courses that fit in `terms`, up to what `room` asks for.
    fn supply(&self, terms: TermSet, room: Room) -> (usize, Credits) {
        let (mut count, mut credits) = (0, Credits::ZERO);
        for &(weight, open) in &self.heaviest {
            if count == room.max_courses || count >= room.min_courses && credits >= room.min_credits {
                break;
            }
            if !open.intersection(terms).is_empty() {
                count += 1;
                credits += weight;
            }
        }
        (count, credits)
    }

    fn starved(&self, terms: TermSet, room: Room) -> Option<Overload> {
        let (count, credits) = self.supply(terms, room);
        if count < room.min_courses {
            return Some(Overload::TooFewCourses { terms, open: count, needed: room.min_courses });
        }
        (credits < room.min_credits).then_some(Overload::TooFewCredits {
            terms,
            open: credits,
            needed: room.min_credits,
        })
    }

    fn crowded(&self, terms: TermSet, room: Room) -> Option<Overload> {
        let confined = self.mandatory.iter().copied().filter(|&course| self.possible[course].without(terms).is_empty());
        let (count, credits) = (confined.clone().count(), self.problem.credits_of(confined));
        if count > room.max_courses {
            return Some(Overload::TooManyCourses { terms, forced: count, room: room.max_courses });
        }
        (credits > room.max_credits).then_some(Overload::TooManyCredits {
            terms,
            forced: credits,
            room: room.max_credits,
        })
    }

    fn total(&self, room: Room) -> Option<Overload> {
        let problem = self.problem;
        let earned: Credits =
            problem.courses.iter().filter(|course| course.completed).map(|course| course.credits).sum();
        let wanted = Room { min_courses: 0, min_credits: problem.total_credits - earned, ..room };
        let most = earned + self.supply(problem.terms(), wanted).1.min(room.max_credits);
        (most < problem.total_credits).then_some(Overload::TotalCredits { most })
    }

    fn groups(&self) -> Option<Overload> {
        let problem = self.problem;
        let counts = |&course: &usize| problem.courses[course].completed || !self.possible[course].is_empty();
        let group = problem.groups.iter().position(|rule| {
            let members = rule.courses.iter().copied().filter(counts);
            members.clone().count() < rule.min_courses || problem.credits_of(members) < rule.min_credits
        })?;
        Some(Overload::Group { group })
    }
}
