//! The mastery of every item in every term, kept up to date one lesson at a time.

use typed_index_collections::TiVec;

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
    lessons: u32,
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
    capped: TiVec<ItemIndex, Vec<CappedLesson>>,
}

impl<'a> Mastery<'a> {
    /// With nothing taught.
    pub fn new(problem: &'a Problem) -> Self {
        let stride = problem.last.number() + 1;
        let mut cells = vec![Cell::default(); problem.items.len() * stride];
        for (item, row) in problem.items.keys().zip(cells.chunks_exact_mut(stride)) {
            let mut memory = problem.items[item].start;
            for cell in &mut row[problem.done.number()..] {
                cell.memory = memory;
                memory = problem.forgetting(item).advance(memory, None);
            }
        }
        Self { problem, cells, stride, capped: vec![Vec::new(); problem.items.len()].into() }
    }

    #[inline]
    pub fn level(&self, item: ItemIndex, term: Term) -> Level {
        self.cells[item.position() * self.stride + term.number()].memory.level
    }

    /// Moves a lesson from one span to another. A span after the last term stands for a take that is absent.
    /// It gives the first term that can change, and leaves in `levels` the new levels from the term before that.
    #[inline]
    pub fn move_lesson(&mut self, lesson: Lesson, from: Span, to: Span, mode: Mode, levels: &mut Levels) -> Term {
        let is_capped = lesson.up_to < Level::FULL;
        if is_capped {
            self.move_capped(lesson, from.end, to.end);
        }
        let gain = if is_capped { Level::ZERO } else { lesson.gain };
        let (forgetting, capped) = (self.problem.forgetting(lesson.item), &self.capped[lesson.item]);
        let row = &mut self.cells[lesson.item.position() * self.stride..][..self.stride];
        let first = from.start.min(to.start).clamp(self.problem.done.next(), self.problem.last.next());
        let mut memory = row[first.index()].memory;
        levels[first.index()] = memory.level;
        for (number, stored) in row.iter_mut().enumerate().skip(first.number()) {
            let (term, mut cell) = (Term::new(number), *stored);
            if from.contains(term) {
                cell.lessons -= 1;
                cell.gain = cell.gain - if term == from.end { gain } else { Level::ZERO };
            }
            if to.contains(term) {
                cell.lessons += 1;
                cell.gain += if term == to.end { gain } else { Level::ZERO };
            }
            for lesson in capped.iter().filter(|lesson| lesson.end == term) {
                memory.level = Lesson::raise(memory.level, lesson.gain, lesson.up_to);
            }
            memory = forgetting.advance(memory, (cell.lessons > 0).then_some(cell.gain));
            levels[number] = memory.level;
            if mode == Mode::Make {
                *stored = Cell { memory, ..cell };
            }
        }
        if is_capped && mode == Mode::Try {
            self.move_capped(lesson, to.end, from.end);
        }
        first
    }

    fn move_capped(&mut self, Lesson { item, gain, up_to }: Lesson, old_end: Term, new_end: Term) {
        let capped = &mut self.capped[item];
        if let Ok(position) = capped.binary_search(&CappedLesson { up_to, gain, end: old_end }) {
            capped.remove(position);
        }
        if self.problem.terms().contains(new_end) {
            let moved = CappedLesson { up_to, gain, end: new_end };
            capped.insert(capped.partition_point(|other| *other < moved), moved);
        }
    }
}
