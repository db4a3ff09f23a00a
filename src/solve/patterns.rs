//! The ways in which a level can be reached: each a set of placements of the item's teachers.

use crate::{
    catalog::{Level, Term, TermSet},
    solve::bound::Timeline,
};

/// One bit for each source.
pub type Pattern = u64;

/// A level that takes more tries than this gets no patterns, and so no cuts.
const MOST_TRIES: usize = 20_000;

/// A teacher, by its position in the timeline, and one of its starts.
#[derive(Clone, Copy, Debug)]
pub struct Source {
    pub lesson: usize,
    pub start: Term,
}

/// The positions of the sources in a pattern.
pub fn bits(mut pattern: Pattern) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (pattern != 0).then(|| pattern.trailing_zeros() as usize)?;
        pattern &= pattern - 1;
        Some(bit)
    })
}

/// Sets of sources that give `needed` at the end of `read`. Every set that does holds one of them. The timeline's
/// lessons that have no source are taken as they are. `None` if there are too many to list.
pub fn patterns(timeline: &Timeline, sources: &[Source], needed: Level, read: Term) -> Option<Vec<Pattern>> {
    let mut lessons: Vec<usize> = sources.iter().map(|source| source.lesson).collect();
    lessons.dedup();
    lessons.sort_by_key(|&lesson| std::cmp::Reverse(timeline.chances[lesson].gain));
    let mut chosen = timeline.clone();
    lessons.iter().for_each(|&lesson| chosen.chances[lesson].starts = TermSet::EMPTY);
    let mut search =
        PatternSearch { sources, needed, read, chosen, hoped: timeline.clone(), found: Vec::new(), tries: 0 };
    search.extend(0, &lessons)?;
    // The smallest first, so that each is met before those that hold it.
    search.found.sort_by_key(|pattern| pattern.count_ones());
    let mut minimal: Vec<Pattern> = Vec::new();
    for pattern in search.found {
        if minimal.iter().all(|smaller| smaller & !pattern != 0) {
            minimal.push(pattern);
        }
    }
    Some(minimal)
}

struct PatternSearch<'a> {
    sources: &'a [Source],
    needed: Level,
    read: Term,
    /// With only the sources that are chosen so far.
    chosen: Timeline,
    /// With those, and every start of the lessons that are still open.
    hoped: Timeline,
    found: Vec<Pattern>,
    tries: usize,
}

impl PatternSearch<'_> {
    fn extend(&mut self, pattern: Pattern, open: &[usize]) -> Option<()> {
        self.tries = Some(self.tries + 1).filter(|&tries| tries < MOST_TRIES)?;
        if self.chosen.optimistic(self.read) >= self.needed {
            self.found.push(pattern);
            return Some(());
        }
        self.add_one_of(pattern, open)
    }

    /// Tries each start of the first open lesson, and then goes on without that lesson.
    fn add_one_of(&mut self, pattern: Pattern, open: &[usize]) -> Option<()> {
        let Some((&lesson, rest)) = open.split_first().filter(|_| self.hoped.optimistic(self.read) >= self.needed)
        else {
            return Some(());
        };
        let all_starts = self.hoped.chances[lesson].starts;
        for (bit, source) in self.sources.iter().enumerate().filter(|(_, source)| source.lesson == lesson) {
            if source.start <= self.read && !self.changes_nothing(source) {
                self.set_starts(lesson, TermSet::only(source.start));
                self.extend(pattern | 1 << bit, rest)?;
                self.set_starts(lesson, TermSet::EMPTY);
            }
        }
        self.set_starts(lesson, TermSet::EMPTY);
        self.add_one_of(pattern, rest)?;
        self.hoped.chances[lesson].starts = all_starts;
        Some(())
    }

    fn set_starts(&mut self, lesson: usize, starts: TermSet) {
        self.chosen.chances[lesson].starts = starts;
        self.hoped.chances[lesson].starts = starts;
    }

    /// Whether it is a refresh in a term that has a lesson already, or before anything is known. Refreshes are
    /// decided last, so no later choice can give it a use.
    fn changes_nothing(&self, source: &Source) -> bool {
        let chance = &self.chosen.chances[source.lesson];
        let used = self.chosen.chances.iter().map(|other| other.running()).fold(TermSet::EMPTY, TermSet::union);
        let is_too_early =
            self.chosen.fading.start.level == Level::ZERO && used.first().is_none_or(|first| source.start < first);
        chance.gain == Level::ZERO && chance.lasts == 1 && (used.contains(source.start) || is_too_early)
    }
}
