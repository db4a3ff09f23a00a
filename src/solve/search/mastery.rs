//! The mastery of every item in every term, kept up to date one lesson at a time.

use foldhash::HashMap;

use crate::{
    catalog::{ItemIndex, Level, Term, limits},
    problem::{Lesson, Memory, Problem, Span},
};

/// One item's level at the end of each term, by term number.
pub type Levels = [Level; limits::TERMS + 1];

/// Whether a move is only tried out, or made.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Try,
    Make,
}

#[derive(Clone, Copy, Debug, Default)]
struct Cell {
    /// Of the lessons that have no ceiling.
    gain: Level,
    lessons: i32,
    memory: Memory,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct CappedLesson {
    up_to: Level,
    gain: Level,
    end: Term,
}

#[derive(Clone, Debug)]
pub struct Mastery<'a> {
    problem: &'a Problem,
    /// Item by item, from term 0.
    cells: Vec<Cell>,
    stride: usize,
    /// The placed lessons that have a ceiling, the lowest first.
    capped: HashMap<ItemIndex, Vec<CappedLesson>>,
}

impl<'a> Mastery<'a> {
    /// With nothing taught.
    pub fn new(problem: &'a Problem) -> Self {
        let stride = problem.last.number() + 1;
        let mut cells = vec![Cell::default(); problem.items.len() * stride];
        for (item, row) in problem.items.keys().zip(cells.chunks_exact_mut(stride)) {
            let mut memory = problem.items[item].start;
            // How long nothing has been known makes no difference.
            if memory.level == Level::ZERO {
                continue;
            }
            for cell in &mut row[problem.done.number()..] {
                cell.memory = memory;
                memory = problem.forgetting(item).advance(memory, None);
            }
        }
        Self { problem, cells, stride, capped: HashMap::default() }
    }

    #[inline]
    pub fn level(&self, item: ItemIndex, term: Term) -> Level {
        self.cells[item.position() * self.stride + term.number()].memory.level
    }

    /// Moves a lesson from one span to another. A span after the last term stands for a take that is absent. It leaves
    /// in `levels` the new levels from the term before the first that can change, up to the term before `until`.
    /// A move that is made must go on until after the last term.
    #[inline]
    pub fn move_lesson(&mut self, lesson: Lesson, from: Span, to: Span, mode: Mode, until: Term, levels: &mut Levels) {
        let is_capped = lesson.up_to < Level::FULL;
        if is_capped {
            self.move_capped(lesson, from.end, to.end);
        }
        let gain = if is_capped { Level::ZERO } else { lesson.gain };
        let first = self.first_changed(from, to);
        let forgetting = self.problem.forgetting(lesson.item);
        let capped = if self.capped.is_empty() { None } else { self.capped.get(&lesson.item) };
        let row = &mut self.cells[lesson.item.position() * self.stride..][..self.stride];
        let mut memory = row[first.index()].memory;
        levels[first.index()] = memory.level;
        for (number, cell) in row[..until.number()].iter_mut().enumerate().skip(first.number()) {
            let term = Term::new(number);
            let mut moved = *cell;
            moved.remove(gain, from, term);
            moved.add(gain, to, term);
            if let Some(capped) = capped {
                let ending = capped.iter().filter(|lesson| lesson.end == term);
                memory.level =
                    ending.fold(memory.level, |level, lesson| Lesson::raise(level, lesson.gain, lesson.up_to));
            }
            memory = forgetting.advance(memory, (moved.lessons > 0).then_some(moved.gain));
            levels[number] = memory.level;
            if mode == Mode::Make {
                *cell = Cell { memory, ..moved };
            }
        }
        if is_capped && mode == Mode::Try {
            self.move_capped(lesson, to.end, from.end);
        }
    }

    /// The first term whose levels a move between these spans can change.
    #[inline]
    pub fn first_changed(&self, from: Span, to: Span) -> Term {
        from.start.min(to.start).max(self.problem.done.next()).min(self.problem.last.next())
    }

    fn move_capped(&mut self, Lesson { item, gain, up_to }: Lesson, old_end: Term, new_end: Term) {
        let capped = self.capped.entry(item).or_default();
        if let Ok(position) = capped.binary_search(&CappedLesson { up_to, gain, end: old_end }) {
            capped.remove(position);
        }
        if self.problem.terms().contains(new_end) {
            let moved = CappedLesson { up_to, gain, end: new_end };
            capped.insert(capped.partition_point(|other| *other < moved), moved);
        }
    }
}

impl Cell {
    /// A lesson keeps its item in use in every term of its span, and its gain arrives in the last.
    #[inline]
    fn add(&mut self, gain: Level, span: Span, term: Term) {
        if span.contains(term) {
            self.lessons += 1;
            self.gain += if term == span.end { gain } else { Level::ZERO };
        }
    }

    #[inline]
    fn remove(&mut self, gain: Level, span: Span, term: Term) {
        if span.contains(term) {
            self.lessons -= 1;
            self.gain = self.gain - if term == span.end { gain } else { Level::ZERO };
        }
    }
}
