//! Local search for weak plans. An item's teachers are confined to starts that cannot add up to much, and then any
//! valid plan is a weak one.

use rand::{
    RngExt, SeedableRng,
    seq::{IndexedRandom, SliceRandom},
};
use typed_index_collections::TiVec;

use super::{Assurance, record::Record};
use crate::{
    catalog::{ItemIndex, Level, Term, TermSet},
    problem::{Problem, Schedule, constraints::TakeIndex},
    solve::{
        Bound, Budget,
        bound::Timeline,
        search::{Moves, Random, Search, starts_by_take},
    },
};

/// Steps of local search to mend a plan around its confined teachers.
const STEPS: u64 = 150;
/// Random changes that are tried for one that lowers the level.
const NUDGES: usize = 12;

/// Where each take may start.
type Starts = TiVec<TakeIndex, TermSet>;

pub struct Avoidance<'a> {
    program: &'a Problem,
    bound: &'a Bound,
    search: Search<'a>,
    mandatory: Vec<TakeIndex>,
    random: Random,
}

impl<'a> Avoidance<'a> {
    pub fn new(program: &'a Problem, bound: &'a Bound, seed: u64) -> Self {
        let search = Search::new(program, bound, None, seed);
        Self { program, bound, search, mandatory: bound.mandatory(), random: Random::seed_from_u64(seed) }
    }

    /// Tries to make a valid plan of `skeleton` that ends at `highest` or under, or else no higher than the skeleton.
    pub fn fill(&mut self, record: &mut Record, goal: usize, skeleton: &Schedule, highest: Level, budget: Budget) {
        let item = record.items[goal].goal.item;
        let mut starts = self.all_starts();
        self.confine(&mut starts, item, self.lessons_in(skeleton, item), highest);
        let known = record.items[goal].plan.clone();
        if !self.mend(record, &starts, &known, budget) {
            self.mend(record, &starts, skeleton, budget);
        }
    }

    /// One try for a plan that ends at `highest` or under, near the skeleton or near the weakest plan so far.
    pub fn try_at_random(
        &mut self,
        record: &mut Record,
        goal: usize,
        skeleton: Option<&Schedule>,
        highest: Level,
        budget: Budget,
    ) {
        let (item, known) = (record.items[goal].goal.item, record.items[goal].plan.clone());
        let lessons = match skeleton.filter(|_| self.random.random_ratio(1, 3)) {
            Some(skeleton) => self.lessons_in(skeleton, item),
            None => self.nudged(self.lessons_in(&known, item), item, highest),
        };
        if lessons.optimistic(self.program.last) <= highest {
            let mut starts = self.all_starts();
            self.confine(&mut starts, item, lessons, highest);
            self.mend(record, &starts, &known, budget);
        }
    }

    /// Adds the weakness of one missed item after another to the weakest plan, and keeps each that it can.
    pub fn combine(&mut self, record: &mut Record, budget: Budget) {
        let mut kept = self.all_starts();
        for least in record.items.clone().iter().filter(|least| least.verdict() == Assurance::NotGuaranteed) {
            let (item, mut starts) = (least.goal.item, kept.clone());
            let weakest = record.weakest.clone();
            let own = self.lessons_in(&weakest, item);
            let is_as_weak = own.optimistic(self.program.last) <= least.found;
            let lessons = if is_as_weak { own } else { self.lessons_in(&least.plan, item) };
            self.confine(&mut starts, item, lessons, least.found);
            if !budget.is_spent() && self.mend(record, &starts, &weakest, budget) {
                kept = starts;
            }
        }
    }

    fn all_starts(&self) -> Starts {
        self.bound.constraints.takes.keys().map(|take| self.bound.starts(take)).collect()
    }

    /// The item's lessons, each with the start that it has in the plan, if any.
    fn lessons_in(&self, plan: &Schedule, item: ItemIndex) -> Timeline {
        let placed = starts_by_take(self.program, &self.bound.constraints, plan);
        let mut lessons = self.bound.timeline(self.program, item);
        for (chance, teacher) in lessons.chances.iter_mut().zip(self.bound.teachers(item)) {
            if !self.bound.constraints.takes[teacher.take].is_earlier {
                chance.starts = placed[teacher.take].into_iter().collect();
            }
        }
        lessons
    }

    /// Drops or moves lessons at random, where that raises nothing, until they end at `highest` or under.
    fn nudged(&mut self, mut lessons: Timeline, item: ItemIndex, highest: Level) -> Timeline {
        let (teachers, last) = (self.bound.teachers(item), self.program.last);
        let is_placed = |&lesson: &usize| !lessons.chances[lesson].starts.intersection(self.program.terms()).is_empty();
        let placed: Vec<usize> = (0..teachers.len()).filter(is_placed).collect();
        for _ in 0..NUDGES {
            let level = lessons.optimistic(last);
            let Some(&lesson) = placed.choose(&mut self.random).filter(|_| level > highest) else { break };
            let take = teachers[lesson].take;
            let mut places: Vec<TermSet> = self.bound.starts(take).iter().map(TermSet::only).collect();
            if !self.mandatory.contains(&take) {
                places.push(TermSet::EMPTY);
            }
            let place = places.choose(&mut self.random).copied().unwrap_or(TermSet::EMPTY);
            let before = std::mem::replace(&mut lessons.chances[lesson].starts, place);
            if lessons.optimistic(last) > level {
                lessons.chances[lesson].starts = before;
            }
        }
        lessons
    }

    /// Leaves each teacher the start that it has in `lessons`, and as many more as keep the item at `highest` or under.
    fn confine(&mut self, starts: &mut Starts, item: ItemIndex, mut lessons: Timeline, highest: Level) {
        let teachers = self.bound.teachers(item);
        let highest = highest.max(lessons.optimistic(self.program.last));
        let of_lesson = |lesson: usize| starts[teachers[lesson].take].iter().map(move |term| (term, lesson));
        let mut further: Vec<(Term, usize)> = (0..teachers.len()).flat_map(of_lesson).collect();
        further.shuffle(&mut self.random);
        // Early lessons fade the most, so the most of them fit.
        further.sort_by_key(|&(term, _)| term);
        for (term, lesson) in further {
            let before = lessons.chances[lesson].starts;
            lessons.chances[lesson].starts.insert(term);
            if lessons.optimistic(self.program.last) > highest {
                lessons.chances[lesson].starts = before;
            }
        }
        for (teacher, chance) in teachers.iter().zip(&lessons.chances) {
            starts[teacher.take] = starts[teacher.take].intersection(chance.starts);
        }
    }

    /// Searches from the plan, within `starts`, and offers what it finds. Says whether it found a valid plan.
    fn mend(&mut self, record: &mut Record, starts: &Starts, from: &Schedule, budget: Budget) -> bool {
        self.search.moves = Moves::new(self.program, &self.bound.constraints, |take| starts[take], &self.mandatory);
        self.search.go_to(from);
        self.search.forget_weights();
        self.search.run(STEPS, budget) && record.offer(&self.search.ledger.schedule())
    }
}
