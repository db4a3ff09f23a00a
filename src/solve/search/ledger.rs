//! A plan with the state of every constraint, kept up to date one move at a time.

use typed_index_collections::TiVec;

use super::{
    Move,
    distances::{Distances, Touched},
    links::{Links, Reader},
    mastery::{Levels, Mastery, Mode},
    positions::{ABSENT, ONE_COURSE, Positions, Slot},
};
use crate::{
    catalog::{ItemIndex, Level, Term, limits},
    problem::{
        Problem, Schedule, Span,
        constraints::{Body, Condition, ConstraintIndex, Constraints, Origin, Sum, TakeIndex},
    },
};

/// Distances are cut off here, so that they fit in 32 bits with room to spare.
const GREATEST_DISTANCE: i64 = 1 << 27;

/// The plan that local search works on. It knows each constraint's *distance*: 0 if the constraint holds, and about
/// [`ONE_COURSE`] for each take that would have to move to mend it.
///
/// It can say what a move would cost without making it, and reads only the constraints that the move touches:
///
/// ```text
/// let mut ledger = Ledger::new(&problem, &constraints, |_| true);
/// let step = Move::to(take, term);
/// if ledger.cost_of(step, &weights) < 0 {
///     let undo = ledger.make(step); // `ledger.make(undo)` would put the take back.
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Ledger<'a> {
    pub problem: &'a Problem,
    pub constraints: &'a Constraints,
    pub positions: Positions<'a>,
    links: Links,
    mastery: Mastery<'a>,
    /// By term number: the new takes that start in it.
    starting: Vec<Vec<TakeIndex>>,
    /// The level that each constraint asks for; zero for one on courses. [`Self::aim`] changes the objective's.
    aims: TiVec<ConstraintIndex, Level>,
    distances: Distances,
    /// What the move that was evaluated last does to the distances.
    touched: Touched,
    /// Scratch space for one item's levels after a move.
    new_levels: Levels,
}

impl<'a> Ledger<'a> {
    /// Starts with only the takes that began before the plan. The caller promises to place no take for which
    /// `is_placeable` is false, so the constraints of those are skipped.
    pub fn new(problem: &'a Problem, constraints: &'a Constraints, is_placeable: impl Fn(TakeIndex) -> bool) -> Self {
        let links = Links::new(problem, constraints, is_placeable);
        let aim = |body: &Body| match body {
            Body::Level(need) => need.level,
            Body::Courses(_) => Level::ZERO,
        };
        let mut ledger = Self {
            problem,
            constraints,
            positions: Positions::new(problem, constraints, &links),
            links,
            mastery: Mastery::new(problem),
            starting: vec![Vec::new(); problem.last.number() + 1],
            aims: constraints.all.iter().map(|constraint| aim(&constraint.body)).collect(),
            distances: Distances::new(constraints.all.len()),
            touched: Touched::new(constraints.all.len()),
            new_levels: [Level::ZERO; limits::TERMS + 1],
        };
        for (index, take) in constraints.takes.iter_enumerated().filter(|(_, take)| take.is_earlier) {
            let start = take.starts.first().unwrap_or_default();
            ledger.evaluate_move(Move::to(index, start), Mode::Make);
            ledger.keep_new_distances();
        }
        for index in ledger.unconditional().filter(|&index| constraints.all[index].origin != Origin::Shortcut) {
            ledger.distances.set(index, ledger.measure(index));
        }
        ledger
    }

    /// The constraints that belong to no take. They stand last, and the objective's levels are the first of them.
    fn unconditional(&self) -> impl Iterator<Item = ConstraintIndex> + use<> {
        let count = self.constraints.all.len();
        let first = count - self.constraints.unconditional().len();
        (first..count).map(ConstraintIndex::new)
    }

    #[inline]
    pub fn slot(&self, take: TakeIndex) -> Slot {
        self.positions.slot(take)
    }

    /// The new takes that start in the term.
    pub fn starting_in(&self, term: Term) -> &[TakeIndex] {
        &self.starting[term.number()]
    }

    /// Every new take of the plan, term by term.
    pub fn placed(&self) -> impl Iterator<Item = TakeIndex> + Clone {
        self.starting.iter().flatten().copied()
    }

    pub fn level(&self, item: ItemIndex, term: Term) -> Level {
        self.mastery.level(item, term)
    }

    pub fn broken(&self) -> &[ConstraintIndex] {
        self.distances.broken()
    }

    pub fn schedule(&self) -> Schedule {
        let mut placed: Vec<TakeIndex> = self.placed().collect();
        placed.sort_unstable();
        let placements = placed.into_iter().map(|take| (self.slot(take), self.constraints.takes[take].course));
        Schedule::from_placements(self.problem.last, placements)
    }

    /// The terms of the take that the constraint belongs to. One that belongs to no take is read after the last term.
    pub fn owner(&self, constraint: ConstraintIndex) -> Span {
        match self.constraints.all[constraint].when {
            Some(take) => self.positions.span(take),
            None => Span::new(self.problem.last.next(), 1),
        }
    }

    pub fn total(&self, sum: &Sum, owner: Span) -> i64 {
        self.positions.total(&self.links, sum, owner)
    }

    pub fn holds(&self, condition: &Condition, owner: Span) -> bool {
        self.positions.distance(&self.links, condition, owner) == 0
    }

    /// Asks for another level of one of the objective's items. `goal` is its position in [`Problem::goals`].
    pub fn aim(&mut self, goal: usize, level: Level) {
        if let Some(constraint) = self.unconditional().nth(goal) {
            self.aims[constraint] = level;
            self.distances.set(constraint, self.measure(constraint));
        }
    }

    /// Makes the move, and gives the one that undoes it.
    pub fn make(&mut self, step: Move) -> Move {
        let from = self.slot(step.take);
        let changes_nothing = from == step.to && self.positions.is_picked(step.seat);
        if changes_nothing {
            return step;
        }
        let undo = self.evaluate_move(step, Mode::Make);
        self.keep_new_distances();
        if from != step.to {
            // `ABSENT` lies past the end of `starting`, so an absent take is in no list.
            if let Some(takes) = self.starting.get_mut(from.number()) {
                takes.retain(|&other| other != step.take);
            }
            if let Some(takes) = self.starting.get_mut(step.to.number()) {
                takes.push(step.take);
            }
        }
        undo
    }

    /// What the move would add to the weighted sum of distances. The plan stays as it is.
    pub fn cost_of(&mut self, step: Move, weights: &TiVec<ConstraintIndex, u32>) -> i64 {
        let undo = self.evaluate_move(step, Mode::Try);
        self.positions.shift(&self.links, undo);
        let cost = |(constraint, distance): (ConstraintIndex, u32)| {
            let growth = i64::from(distance) - i64::from(self.distances.of(constraint));
            i64::from(weights[constraint]) * growth
        };
        self.touched.iter().map(cost).sum()
    }

    fn keep_new_distances(&mut self) {
        for (constraint, distance) in self.touched.iter() {
            self.distances.set(constraint, distance);
        }
    }

    /// Fills `touched` for the move, and gives the move that undoes it. The take's position changes in either mode,
    /// but mastery changes only with [`Mode::Make`].
    fn evaluate_move(&mut self, step: Move, mode: Mode) -> Move {
        self.touched.clear();
        let from = self.positions.span(step.take);
        let undo = self.positions.shift(&self.links, step);
        let to = self.positions.span(step.take);
        if from != to {
            self.evaluate_what_it_teaches(step.take, from, to, mode);
            self.evaluate_what_it_needs(step.take);
        }
        self.evaluate_what_counts_it(step.take, from, to);
        undo
    }

    /// The constraints on the levels of the items that the take teaches.
    fn evaluate_what_it_teaches(&mut self, take: TakeIndex, from: Span, to: Span, mode: Mode) {
        // What a completed take has taught is in the profile's mastery already.
        if to == Span::COMPLETED {
            return;
        }
        let course = &self.problem.courses[self.constraints.takes[take].course];
        let graduation = self.problem.last.next();
        let first_changed = self.mastery.first_changed(from, to);
        let positions = &self.positions;
        // The term on entering which a constraint is read, if the move can change what it reads.
        let affected_in = |reader: &Reader| {
            let read_in = reader.take.map_or(graduation, |owner| positions.slot(owner));
            (read_in != ABSENT && (read_in > first_changed || reader.take == Some(take))).then_some(read_in)
        };
        for &lesson in &course.lessons {
            let readers = &self.links.readers[lesson.item];
            let until = match mode {
                Mode::Make => Some(graduation),
                // Most of a large catalog is not in the plan, and what nobody in it reads changes no cost.
                Mode::Try => readers.iter().filter_map(affected_in).max(),
            };
            let Some(until) = until else { continue };
            self.mastery.move_lesson(lesson, from, to, mode, until, &mut self.new_levels);
            for reader in readers {
                if let Some(read_in) = affected_in(reader) {
                    // The level at the end of the term before.
                    let have = self.new_levels[read_in.index()];
                    self.touched.insert(reader.constraint, level_distance(self.aims[reader.constraint], have));
                }
            }
        }
    }

    /// The take's own constraints on levels, which are now read in another term.
    fn evaluate_what_it_needs(&mut self, take: TakeIndex) {
        for constraint in self.constraints.positions_of(take).map(ConstraintIndex::new) {
            if self.aims[constraint] > Level::ZERO && !self.touched.contains(constraint) {
                self.touched.insert(constraint, self.measure(constraint));
            }
        }
    }

    /// The constraints on courses: the take's own requisites, the loads of the terms that it leaves and enters,
    /// and every other sum that counts it.
    fn evaluate_what_counts_it(&mut self, take: TakeIndex, from: Span, to: Span) {
        // The list is taken out for a moment, because measuring borrows the whole ledger.
        let mut touched = std::mem::take(&mut self.touched);
        let mut touch = |constraint: ConstraintIndex| {
            if !touched.contains(constraint) {
                touched.insert(constraint, self.measure(constraint));
            }
        };
        self.links.direct[take].iter().copied().for_each(&mut touch);
        for span in [from, to] {
            for number in span.start.number()..=span.end.min(self.problem.last).number() {
                self.links.loads[number].iter().copied().for_each(&mut touch);
            }
        }
        for membership in &self.links.memberships[take] {
            for watcher in &self.links.watchers[membership.tally as usize] {
                let applies = watcher.take.is_none_or(|owner| self.slot(owner) != ABSENT);
                if applies {
                    touch(watcher.constraint);
                }
            }
        }
        self.touched = touched;
    }

    /// Works out the constraint's distance from the present positions and mastery.
    #[inline]
    fn measure(&self, constraint: ConstraintIndex) -> u32 {
        let owner = self.owner(constraint);
        if owner.start == ABSENT {
            return 0;
        }
        match &self.constraints.all[constraint].body {
            Body::Level(need) => level_distance(self.aims[constraint], self.level(need.item, owner.start.previous())),
            Body::Courses(condition) => {
                self.positions.distance(&self.links, condition, owner).min(GREATEST_DISTANCE) as u32
            }
        }
    }
}

/// A level that is only just missed counts as half a course away, and one of which nothing is known as a whole course.
fn level_distance(needed: Level, have: Level) -> u32 {
    const HALF_A_COURSE: i32 = ONE_COURSE as i32 / 2;
    if have >= needed {
        return 0;
    }
    let missing = needed - have;
    (HALF_A_COURSE + HALF_A_COURSE * missing.raw() / needed.raw()) as u32
}
