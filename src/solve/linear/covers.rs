//! A cover is a set of placements without which a level is missed, so one of them must be made.

use crate::{
    catalog::{Level, Term},
    solve::bound::Timeline,
};

/// The most covers that are written down for one need.
const COVERS: usize = 12;

/// Some minimal covers among `sources`, each of which is a lesson's position and one of its starts.
pub fn covers(timeline: Timeline, needed: Level, read: Term, sources: &[(usize, Term)]) -> Vec<Vec<(usize, Term)>> {
    let mut search = Covers { timeline, needed, read, chosen: Vec::new(), found: Vec::new(), branches: 20 * COVERS };
    search.extend(sources);
    search.found
}

struct Covers {
    timeline: Timeline,
    needed: Level,
    read: Term,
    /// Lessons, by position, and the terms that have been taken from them.
    chosen: Vec<(usize, Term)>,
    found: Vec<Vec<(usize, Term)>>,
    branches: usize,
}

impl Covers {
    fn is_missed(&self) -> bool {
        self.timeline.optimistic(self.read) < self.needed
    }

    fn is_missed_without(&mut self, sources: &[(usize, Term)]) -> bool {
        sources.iter().for_each(|&(lesson, term)| self.timeline.chances[lesson].starts.remove(term));
        let is_missed = self.is_missed();
        sources.iter().for_each(|&(lesson, term)| self.timeline.chances[lesson].starts.insert(term));
        is_missed
    }

    /// Finds minimal covers that add some of `rest` to those chosen.
    fn extend(&mut self, rest: &[(usize, Term)]) {
        if self.is_missed() {
            let cover = self.minimal();
            self.found.extend((!self.found.contains(&cover)).then_some(cover));
            return;
        }
        for (position, &(lesson, term)) in rest.iter().enumerate() {
            if self.found.len() == COVERS || self.branches == 0 || !self.is_missed_without(&rest[position..]) {
                return;
            }
            self.branches -= 1;
            self.timeline.chances[lesson].starts.remove(term);
            self.chosen.push((lesson, term));
            self.extend(&rest[position + 1..]);
            self.chosen.pop();
            self.timeline.chances[lesson].starts.insert(term);
        }
    }

    fn minimal(&self) -> Vec<(usize, Term)> {
        let mut timeline = self.timeline.clone();
        let is_needed = |&(lesson, term): &(usize, Term)| {
            timeline.chances[lesson].starts.insert(term);
            let is_needed = timeline.optimistic(self.read) >= self.needed;
            if is_needed {
                timeline.chances[lesson].starts.remove(term);
            }
            is_needed
        };
        self.chosen.iter().copied().filter(is_needed).collect()
    }
}
