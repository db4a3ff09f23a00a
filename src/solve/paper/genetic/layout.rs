//! The genome: one gene for each course slot, term after term.

use std::ops::Range;

use crate::{
    catalog::{CourseIndex, Credits, Load, Term},
    problem::{Problem, Schedule},
};

/// A course's index, or [`EMPTY`].
pub type Gene = CourseIndex;
/// Where the load is a range, the slots above its minimum may be left empty.
pub const EMPTY: Gene = Gene::new(u32::MAX as usize);

/// Slots of a term that has no limit of its own.
const UNLIMITED_SLOTS: usize = 32;

pub struct Layout {
    pub terms: Vec<TermSlots>,
    /// A genome with only the pinned courses.
    pub pins: Vec<Gene>,
    /// The slots that may change, each with its position in `terms`.
    pub free: Vec<(usize, usize)>,
}

/// The pinned courses come first, then the slots that must be filled, then the optional ones.
pub struct TermSlots {
    pub term: Term,
    pub load: Load,
    pub slots: Range<usize>,
    pub first_free: usize,
    pub first_optional: usize,
    /// The courses that a free slot may hold.
    pub open: Vec<Gene>,
}

impl Layout {
    pub fn new(problem: &Problem) -> Self {
        let (mut terms, mut pins, mut free) = (Vec::new(), Vec::new(), Vec::new());
        for term in problem.terms().iter() {
            let start = pins.len();
            let is_pinned = |&course: &Gene| problem.courses[course].pins().contains(&term);
            pins.extend(problem.courses.keys().filter(is_pinned));
            let is_open =
                |&course: &Gene| problem.courses[course].pins().is_empty() && problem.open_terms(course).contains(term);
            let open: Vec<Gene> = problem.courses.keys().filter(is_open).collect();
            let (load, first_free) = (problem.load(term), pins.len());
            let pinned = first_free - start;
            let room = most_courses(problem, load, &open, pinned).clamp(pinned, pinned + open.len());
            pins.resize(start + room, EMPTY);
            free.extend((first_free..pins.len()).map(|slot| (slot, terms.len())));
            let first_optional = start + load.courses.least().clamp(pinned, room);
            terms.push(TermSlots { term, load, slots: start..pins.len(), first_free, first_optional, open });
        }
        Self { terms, pins, free }
    }

    pub fn decode(&self, problem: &Problem, genes: &[Gene]) -> Schedule {
        let placements = self.terms.iter().flat_map(|term| term.courses(genes).map(|course| (term.term, course)));
        Schedule::from_placements(problem.last, placements)
    }

    /// As much of the schedule as the free slots may hold.
    pub fn encode(&self, schedule: &Schedule) -> Vec<Gene> {
        let mut genes = self.pins.clone();
        for term in &self.terms {
            let courses = schedule.courses(term.term).iter().copied();
            let open = courses.filter(|gene| term.open.binary_search(gene).is_ok());
            genes[term.first_free..term.slots.end].iter_mut().zip(open).for_each(|(slot, gene)| *slot = gene);
        }
        genes
    }
}

impl TermSlots {
    pub fn courses(&self, genes: &[Gene]) -> impl Iterator<Item = CourseIndex> + Clone {
        genes[self.slots.clone()].iter().filter(|&&gene| gene != EMPTY).copied()
    }
}

/// No more slots than the limits on courses and on credits leave room for.
fn most_courses(problem: &Problem, load: Load, open: &[Gene], pinned: usize) -> usize {
    let mut credits: Vec<Credits> = open.iter().map(|&gene| problem.courses[gene].credits).collect();
    credits.sort_unstable();
    let totals = credits.iter().scan(Credits::ZERO, |total, &credits| {
        *total += credits;
        Some(*total)
    });
    let affordable = pinned + totals.take_while(|&total| !load.credits.exceeded_by(total)).count();
    affordable.min(load.courses.max.unwrap_or(UNLIMITED_SLOTS)).max(load.courses.least())
}
