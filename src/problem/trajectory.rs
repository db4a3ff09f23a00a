//! Mastery of every item, term by term, under one plan.

use typed_index_collections::TiVec;

use super::{Forgetting, Lesson, Memory, Problem, Schedule, Transcript};
use crate::catalog::{ItemIndex, Level, Term};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Trajectory {
    start: Term,
    rows: TiVec<ItemIndex, Row>,
    /// For each known item in turn: the profile's own memory, and then that at the end of each term.
    memories: Vec<Memory>,
}

/// A plan touches few of a large catalog's items, so only those get memories of their own.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Row {
    NeverKnown { idle_at_start: u32 },
    Known { first_memory: u32 },
}

impl Trajectory {
    pub fn new(problem: &Problem, schedule: &Schedule) -> Self {
        Self::of(problem, &Transcript::new(problem, schedule))
    }

    pub fn of(problem: &Problem, transcript: &Transcript) -> Self {
        Self::under(problem, transcript, |item| problem.forgetting(item))
    }

    /// For a student who forgets nothing.
    pub fn unfaded(problem: &Problem, schedule: &Schedule) -> Self {
        let none = Forgetting::none();
        Self::under(problem, &Transcript::new(problem, schedule), |_| &none)
    }

    fn under<'a>(problem: &Problem, transcript: &Transcript, forgetting: impl Fn(ItemIndex) -> &'a Forgetting) -> Self {
        let lessons = lessons_in_order(problem, transcript);
        let mut lessons = lessons.iter().peekable();
        let mut rows = TiVec::with_capacity(problem.items.len());
        let mut memories = Vec::new();
        for (item, entry) in problem.items.iter_enumerated() {
            let mut memory = entry.start;
            if memory.level == Level::ZERO && lessons.peek().is_none_or(|(_, lesson)| lesson.item != item) {
                rows.push(Row::NeverKnown { idle_at_start: memory.idle });
                continue;
            }
            rows.push(Row::Known { first_memory: memories.len() as u32 });
            memories.push(memory);
            for term in problem.terms().iter() {
                let mut taught = None;
                while let Some((_, lesson)) = lessons.next_if(|(when, lesson)| (lesson.item, *when) == (item, term)) {
                    taught = Some(Lesson::raise(taught.unwrap_or(memory.level), lesson.gain, lesson.up_to));
                }
                memory = forgetting(item).advance(memory, taught.map(|level| level - memory.level));
                memories.push(memory);
            }
        }
        Self { start: problem.done, rows, memories }
    }

    /// At the end of `term`. For a past term, the profile's own.
    pub fn memory(&self, item: ItemIndex, term: Term) -> Memory {
        let elapsed = term.number().saturating_sub(self.start.number());
        match self.rows[item] {
            Row::NeverKnown { idle_at_start } => Memory { level: Level::ZERO, idle: idle_at_start + elapsed as u32 },
            Row::Known { first_memory } => self.memories[first_memory as usize + elapsed],
        }
    }

    pub fn level(&self, item: ItemIndex, term: Term) -> Level {
        self.memory(item, term).level
    }

    /// The latest planned term, up to `term`, in which the item was taught or refreshed.
    pub fn last_used(&self, item: ItemIndex, term: Term) -> Option<Term> {
        let used = Term::new(term.number().checked_sub(self.memory(item, term).idle as usize)?);
        (used > self.start).then_some(used)
    }
}

/// What is taught in the planned terms: by item, by term, and then by rising ceiling. A long course only
/// refreshes its items until its last term.
fn lessons_in_order(problem: &Problem, transcript: &Transcript) -> Vec<(Term, Lesson)> {
    let mut lessons = Vec::new();
    for term in problem.terms().iter() {
        for take in transcript.running_in(term) {
            for &lesson in &problem.courses[take.course].lessons {
                let gain = if term == take.span.end { lesson.gain } else { Level::ZERO };
                lessons.push((term, Lesson { gain, ..lesson }));
            }
        }
    }
    lessons.sort_unstable_by_key(|&(term, lesson)| (lesson.item, term, lesson.up_to));
    lessons
}
