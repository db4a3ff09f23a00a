//! A plan with the state of every constraint, kept up to date one move at a time.

use typed_index_collections::TiVec;

use super::{
    Move,
    links::Links,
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

/// What local search works on. It can say what a move would cost without making it:
///
/// ```text
/// let mut ledger = Ledger::new(&problem, &constraints, |_| true);
/// if ledger.cost_of(Move::to(take, term), &weights) < 0 {
///     ledger.make(Move::to(take, term));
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
    /// The level that each constraint on a level asks for. The objective's can be changed.
    aims: TiVec<ConstraintIndex, Level>,
    /// How far each constraint is from holding.
    distances: TiVec<ConstraintIndex, u32>,
    broken: Vec<ConstraintIndex>,
    position_in_broken: TiVec<ConstraintIndex, u32>,
    /// The constraints that the move under study touches, with their new distances.
    changes: Vec<(ConstraintIndex, u32)>,
    /// The number of the last study in which each constraint was read, so that none is read twice.
    read_in: TiVec<ConstraintIndex, u64>,
    studies: u64,
    levels: Levels,
}

impl<'a> Ledger<'a> {
    /// With only the earlier takes placed. Only placeable takes may ever be; the fewer they are, the quicker this is.
    pub fn new(problem: &'a Problem, constraints: &'a Constraints, is_placeable: impl Fn(TakeIndex) -> bool) -> Self {
        let links = Links::new(problem, constraints, is_placeable);
        let aim = |body: &Body| match body {
            Body::Level(need) => need.level,
            Body::Courses(_) => Level::ZERO,
        };
        let count = constraints.all.len();
        let mut ledger = Self {
            problem,
            constraints,
            positions: Positions::new(problem, constraints, &links),
            links,
            mastery: Mastery::new(problem),
            starting: vec![Vec::new(); problem.last.number() + 1],
            aims: constraints.all.iter().map(|constraint| aim(&constraint.body)).collect(),
            distances: vec![0; count].into(),
            broken: Vec::new(),
            position_in_broken: vec![0; count].into(),
            changes: Vec::new(),
            read_in: vec![0; count].into(),
            studies: 0,
            levels: [Level::ZERO; limits::TERMS + 1],
        };
        for (index, take) in constraints.takes.iter_enumerated().filter(|(_, take)| take.is_earlier) {
            ledger.study(Move::to(index, take.starts.first().unwrap_or_default()), Mode::Make);
            ledger.record_changes();
        }
        for index in ledger.unconditional().filter(|&index| constraints.all[index].origin != Origin::Shortcut) {
            ledger.changes.push((index, ledger.distance(index)));
        }
        ledger.record_changes();
        ledger
    }

    fn unconditional(&self) -> impl Iterator<Item = ConstraintIndex> + use<> {
        let count = self.constraints.all.len();
        (count - self.constraints.unconditional().len()..count).map(ConstraintIndex::new)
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
        &self.broken
    }

    pub fn schedule(&self) -> Schedule {
        let mut placed: Vec<TakeIndex> = self.placed().collect();
        placed.sort_unstable();
        let placements = placed.into_iter().map(|take| (self.slot(take), self.constraints.takes[take].course));
        Schedule::from_placements(self.problem.last, placements)
    }

    /// Where a constraint is read from: its take, or else the term after the last.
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

    /// Asks for another level of one of the objective's items. The goals are the first constraints that always hold.
    pub fn aim(&mut self, goal: usize, level: Level) {
        if let Some(constraint) = self.unconditional().nth(goal) {
            self.aims[constraint] = level;
            self.changes.push((constraint, self.distance(constraint)));
            self.record_changes();
        }
    }

    /// Makes the move, and gives the one that undoes it.
    pub fn make(&mut self, step: Move) -> Move {
        let from = self.slot(step.take);
        if from == step.to && self.positions.is_picked(step.seat) {
            return step;
        }
        let undo = self.study(step, Mode::Make);
        self.record_changes();
        if from != step.to {
            if let Some(takes) = self.starting.get_mut(from.number()) {
                takes.retain(|&other| other != step.take);
            }
            if let Some(takes) = self.starting.get_mut(step.to.number()) {
                takes.push(step.take);
            }
        }
        undo
    }

    /// What the move would add to the weighted sum of distances.
    pub fn cost_of(&mut self, step: Move, weights: &TiVec<ConstraintIndex, u32>) -> i64 {
        let undo = self.study(step, Mode::Try);
        self.positions.shift(&self.links, undo);
        let cost = |(constraint, distance): (ConstraintIndex, u32)| {
            i64::from(weights[constraint]) * (i64::from(distance) - i64::from(self.distances[constraint]))
        };
        self.changes.drain(..).map(cost).sum()
    }

    fn record_changes(&mut self) {
        for (constraint, distance) in self.changes.drain(..) {
            let was = std::mem::replace(&mut self.distances[constraint], distance);
            if was == 0 && distance > 0 {
                self.position_in_broken[constraint] = self.broken.len() as u32;
                self.broken.push(constraint);
            } else if was > 0 && distance == 0 {
                let position = self.position_in_broken[constraint];
                self.broken.swap_remove(position as usize);
                if let Some(&moved) = self.broken.get(position as usize) {
                    self.position_in_broken[moved] = position;
                }
            }
        }
    }

    /// Shifts the take, and lists in `changes` the new distance of each constraint that this touches.
    fn study(&mut self, step: Move, mode: Mode) -> Move {
        self.studies += 1;
        let from = self.positions.span(step.take);
        let undo = self.positions.shift(&self.links, step);
        let to = self.positions.span(step.take);
        if from != to {
            self.study_levels(step.take, from, to, mode);
        }
        self.study_courses(step.take, from, to);
        undo
    }

    fn study_levels(&mut self, take: TakeIndex, from: Span, to: Span, mode: Mode) {
        let course = &self.problem.courses[self.constraints.takes[take].course];
        // A completed take has taught all that it will, and the profile's mastery holds that.
        let lessons = if to == Span::COMPLETED { &[] } else { course.lessons.as_slice() };
        for &lesson in lessons {
            let readers = &self.links.readers[lesson.item];
            if mode == Mode::Try && readers.is_empty() {
                continue;
            }
            let first_changed = self.mastery.move_lesson(lesson, from, to, mode, &mut self.levels);
            for reader in readers {
                let entered = reader.take.map_or(self.problem.last.next(), |take| self.positions.slot(take));
                if entered != ABSENT && (entered > first_changed || reader.take == Some(take)) {
                    let distance = level_distance(self.aims[reader.constraint], self.levels[entered.index()]);
                    self.changes.push((reader.constraint, distance));
                    self.read_in[reader.constraint] = self.studies;
                }
            }
        }
        for constraint in self.constraints.positions_of(take).map(ConstraintIndex::new) {
            if self.aims[constraint] > Level::ZERO && self.read_in[constraint] != self.studies {
                self.changes.push((constraint, self.distance(constraint)));
            }
        }
    }

    fn study_courses(&mut self, take: TakeIndex, from: Span, to: Span) {
        let mut changes = std::mem::take(&mut self.changes);
        let mut read_in = std::mem::take(&mut self.read_in);
        let mut read = |constraint: ConstraintIndex| {
            if std::mem::replace(&mut read_in[constraint], self.studies) != self.studies {
                changes.push((constraint, self.distance(constraint)));
            }
        };
        self.links.direct[take].iter().copied().for_each(&mut read);
        for span in [from, to] {
            for number in span.start.number()..=span.end.min(self.problem.last).number() {
                self.links.loads[number].iter().copied().for_each(&mut read);
            }
        }
        for membership in &self.links.memberships[take] {
            for watcher in &self.links.watchers[membership.tally as usize] {
                if watcher.take.is_none_or(|owner| self.slot(owner) != ABSENT) {
                    read(watcher.constraint);
                }
            }
        }
        self.changes = changes;
        self.read_in = read_in;
    }

    #[inline]
    fn distance(&self, constraint: ConstraintIndex) -> u32 {
        let owner = self.owner(constraint);
        match &self.constraints.all[constraint].body {
            _ if owner.start == ABSENT => 0,
            Body::Level(need) => level_distance(self.aims[constraint], self.level(need.item, owner.start.previous())),
            Body::Courses(condition) => {
                self.positions.distance(&self.links, condition, owner).min(i64::from(i32::MAX >> 4)) as u32
            }
        }
    }
}

/// Half a course for missing the level at all, and the other half by how much.
fn level_distance(needed: Level, have: Level) -> u32 {
    const HALF: i32 = ONE_COURSE as i32 / 2;
    if have >= needed { 0 } else { (HALF + HALF * (needed - have).raw() / needed.raw()) as u32 }
}
