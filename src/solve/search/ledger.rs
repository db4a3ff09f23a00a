//! A plan with the state of every rule, kept up to date one move at a time.

use super::rules::{Rule, Rules, Tally};
use crate::{
    catalog::{Expression, Level, RequisiteKind, Term, limits},
    problem::{Memory, Problem, Schedule, fits},
};

/// Where a course stands: a term, term 0 if completed, or [`ABSENT`].
pub type Slot = Term;
/// Later than any term, so that an absent course satisfies no requisite.
pub const ABSENT: Slot = Term::new(limits::TERMS + 2);

/// How far a rule is broken when it is about one course away from holding.
const UNIT: i64 = 1024;

#[derive(Clone, Copy, Debug, Default)]
struct Cell {
    gain: Level,
    lessons: u32,
    memory: Memory,
}

#[derive(Clone, Debug)]
pub struct Ledger<'a> {
    pub problem: &'a Problem,
    pub rules: Rules,
    /// By course, and one more for the objective.
    slots: Vec<Slot>,
    /// By term number.
    members: Vec<Vec<usize>>,
    /// Item by item, from term 0.
    cells: Vec<Cell>,
    stride: usize,
    sums: Vec<i64>,
    /// By rule: how far it is broken.
    amounts: Vec<u32>,
    broken: Vec<u32>,
    /// By rule: its position in `broken`.
    broken_at: Vec<u32>,
    /// What the move under study does: rules with their new amounts.
    changes: Vec<(u32, u32)>,
}

impl<'a> Ledger<'a> {
    /// With no course placed. Only placeable courses may ever be; the fewer they are, the quicker this is.
    pub fn new(problem: &'a Problem, is_placeable: impl Fn(usize) -> bool) -> Self {
        let rules = Rules::new(problem, is_placeable);
        let stride = problem.last.number() + 1;
        let mut cells = vec![Cell::default(); problem.items.len() * stride];
        for (item, row) in cells.chunks_exact_mut(stride).enumerate() {
            let mut memory = problem.items[item].start;
            for cell in &mut row[problem.done.number()..] {
                cell.memory = memory;
                memory = problem.forgetting(item).advance(memory, None);
            }
        }
        let slots = problem.courses.iter().map(|course| if course.completed { Term::new(0) } else { ABSENT });
        let mut ledger = Self {
            problem,
            slots: slots.chain([problem.last.next()]).collect(),
            members: vec![Vec::new(); stride],
            cells,
            stride,
            sums: vec![0; rules.tallies.len()],
            amounts: vec![0; rules.all.len()],
            broken: Vec::new(),
            broken_at: vec![0; rules.all.len()],
            changes: Vec::new(),
            rules,
        };
        for course in (0..problem.courses.len()).filter(|&course| problem.courses[course].completed) {
            ledger.count_as_taken::<true>(course, 1);
        }
        for tally in 0..ledger.sums.len() {
            ledger.add_to_tally::<true>(tally, 0, 0);
        }
        ledger.record_changes();
        for (position, goal) in problem.goals.iter().enumerate() {
            ledger.aim(position, goal.level);
        }
        ledger
    }

    pub fn slot(&self, course: usize) -> Slot {
        self.slots[course]
    }

    pub fn members(&self, term: Term) -> &[usize] {
        &self.members[term.number()]
    }

    pub fn level(&self, item: usize, term: Term) -> Level {
        self.cells[item * self.stride + term.number()].memory.level
    }

    pub fn sum(&self, tally: usize) -> i64 {
        self.sums[tally]
    }

    pub fn credits(&self, term: Term) -> i64 {
        self.sums[2 * term.index() + 1]
    }

    pub fn broken(&self) -> &[u32] {
        &self.broken
    }

    pub fn schedule(&self) -> Schedule {
        let placed = self.slots.iter().enumerate().filter(|&(_, &slot)| self.problem.terms().contains(slot));
        Schedule::from_placements(self.problem.last, placed.map(|(course, &term)| (term, course)))
    }

    /// The level that a need or goal asks for, and the level that it finds. Its course must be placed.
    pub fn reading(&self, rule: usize, course: usize, item: usize) -> (Level, Level) {
        (self.rules.levels[rule], self.level(item, self.slots[course].previous()))
    }

    /// Every placed course, term by term.
    pub fn placed(&self) -> impl Iterator<Item = usize> {
        self.members.iter().flatten().copied()
    }

    /// Asks for another level of one of the objective's items.
    pub fn aim(&mut self, goal: usize, level: Level) {
        let rule = self.rules.goal_rule(goal);
        self.rules.levels[rule] = level;
        let have = self.level(self.problem.goals[goal].item, self.problem.last);
        self.changes.push((rule as u32, need_amount(level, have)));
        self.record_changes();
    }

    /// Moves a course that is not completed.
    pub fn place(&mut self, course: usize, to: Slot) {
        let from = self.slots[course];
        if from == to {
            return;
        }
        self.study::<true>(course, to);
        self.record_changes();
        if let Some(members) = self.members.get_mut(from.number()) {
            members.retain(|&member| member != course);
        }
        if let Some(members) = self.members.get_mut(to.number()) {
            members.push(course);
        }
    }

    /// What [`Self::place`] would add to the weighted sum of broken rules.
    pub fn cost_of(&mut self, course: usize, to: Slot, weights: &[u32]) -> i64 {
        self.study::<false>(course, to);
        let cost = |(rule, amount): (u32, u32)| {
            i64::from(weights[rule as usize]) * (i64::from(amount) - i64::from(self.amounts[rule as usize]))
        };
        self.changes.drain(..).map(cost).sum()
    }

    fn record_changes(&mut self) {
        for (rule, amount) in self.changes.drain(..) {
            let was = std::mem::replace(&mut self.amounts[rule as usize], amount);
            if was == 0 && amount > 0 {
                self.broken_at[rule as usize] = self.broken.len() as u32;
                self.broken.push(rule);
            } else if was > 0 && amount == 0 {
                let position = self.broken_at[rule as usize];
                self.broken.swap_remove(position as usize);
                if let Some(&moved) = self.broken.get(position as usize) {
                    self.broken_at[moved as usize] = position;
                }
            }
        }
    }

    /// Lists in `changes` the new amount of each rule that the move touches. With `KEEP`, makes the move.
    fn study<const KEEP: bool>(&mut self, course: usize, to: Slot) {
        let from = std::mem::replace(&mut self.slots[course], to);
        let rules = &self.problem.courses[course];
        for lesson in &rules.lessons {
            if KEEP || !self.rules.readers[lesson.item].is_empty() {
                self.move_lesson::<KEEP>(course, lesson.item, lesson.level, from, to);
            }
        }
        for (need, rule) in rules.needs.iter().zip(self.rules.first_need[course] as u32..) {
            if to == ABSENT {
                self.changes.push((rule, 0));
            } else if rules.lessons.iter().all(|lesson| lesson.item != need.item) {
                self.changes.push((rule, need_amount(need.level, self.level(need.item, to.previous()))));
            }
        }
        for &rule in &self.rules.links[course] {
            self.changes.push((rule, self.link_amount(self.rules.all[rule as usize])));
        }
        for (slot, sign) in [(from, -1), (to, 1)] {
            if slot == ABSENT {
                self.count_as_taken::<KEEP>(course, -sign);
            } else {
                self.add_to_tally::<KEEP>(2 * slot.index(), sign, rules.credits.raw());
                self.add_to_tally::<KEEP>(2 * slot.index() + 1, sign, rules.credits.raw());
            }
        }
        if !KEEP {
            self.slots[course] = from;
        }
    }

    fn move_lesson<const KEEP: bool>(&mut self, course: usize, item: usize, gain: Level, from: Slot, to: Slot) {
        let forgetting = self.problem.forgetting(item);
        let row = &mut self.cells[item * self.stride..][..self.stride];
        let first = from.min(to).number();
        let mut levels = [Level::ZERO; limits::TERMS + 1];
        let mut memory = row[first - 1].memory;
        levels[first - 1] = memory.level;
        for (number, stored) in row.iter_mut().enumerate().skip(first) {
            let mut cell = *stored;
            if number == from.number() {
                (cell.gain, cell.lessons) = (cell.gain - gain, cell.lessons - 1);
            } else if number == to.number() {
                (cell.gain, cell.lessons) = (cell.gain + gain, cell.lessons + 1);
            }
            memory = forgetting.advance(memory, (cell.lessons > 0).then_some(cell.gain));
            levels[number] = memory.level;
            if KEEP {
                *stored = Cell { memory, ..cell };
            }
        }
        for reader in &self.rules.readers[item] {
            let slot = self.slots[reader.course as usize];
            if slot != ABSENT && (slot.number() > first || reader.course as usize == course) {
                let needed = self.rules.levels[reader.rule as usize];
                self.changes.push((reader.rule, need_amount(needed, levels[slot.index()])));
            }
        }
    }

    fn count_as_taken<const KEEP: bool>(&mut self, course: usize, sign: i64) {
        let credits = self.problem.courses[course].credits.raw();
        self.add_to_tally::<KEEP>(2 * self.problem.last.number(), sign, credits);
        for position in 0..self.rules.memberships[course].len() {
            self.add_to_tally::<KEEP>(self.rules.memberships[course][position] as usize, sign, credits);
        }
    }

    fn add_to_tally<const KEEP: bool>(&mut self, tally: usize, sign: i64, credits: i64) {
        let Tally { counts_credits, min, max, .. } = self.rules.tallies[tally];
        let sum = self.sums[tally] + sign * if counts_credits { credits } else { 1 };
        if KEEP {
            self.sums[tally] = sum;
        }
        let gap = min.saturating_sub(sum).max(sum.saturating_sub(max)).min(i64::from(u32::MAX));
        let amount = match gap {
            ..=0 => 0,
            _ if counts_credits => UNIT / 4 + UNIT * 3 / 4 * gap / self.rules.typical_credits,
            _ => UNIT * gap,
        };
        self.changes.push(((self.rules.first_tally + tally) as u32, amount.min(i64::from(i32::MAX >> 4)) as u32));
    }

    fn link_amount(&self, rule: Rule) -> u32 {
        let planned = |course: usize| self.slots[course] != ABSENT && !self.problem.courses[course].completed;
        let missing = match rule {
            Rule::Requisite { course, position } if planned(course) => {
                let (kind, expression) = &self.problem.courses[course].requisites[position];
                self.missing_courses(expression, *kind, self.slots[course])
            }
            Rule::Exclusion { course, other } => u32::from(self.slots[course].max(self.slots[other]) != ABSENT),
            _ => 0,
        };
        missing.saturating_mul(UNIT as u32)
    }

    /// How many courses would have to move for the expression to hold.
    fn missing_courses(&self, expression: &Expression<usize>, kind: RequisiteKind, term: Term) -> u32 {
        let missing = |part| self.missing_courses(part, kind, term);
        match expression {
            Expression::Course(other) => u32::from(!fits(kind, self.slots[*other], term)),
            Expression::All(parts) => parts.iter().map(missing).sum(),
            Expression::Any(parts) => parts.iter().map(missing).min().unwrap_or(1),
        }
    }
}

fn need_amount(needed: Level, have: Level) -> u32 {
    const HALF: i32 = UNIT as i32 / 2;
    if have >= needed { 0 } else { (HALF + HALF * (needed - have).raw() / needed.raw()) as u32 }
}
