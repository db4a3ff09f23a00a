//! Seeding, crossover, mutation and repair.

use rand::{RngExt, SeedableRng, seq::IndexedRandom};

use super::{
    GeneticSettings, Random,
    fitness::{Model, Scratch},
    layout::{EMPTY, Gene, TermSlots},
};
use crate::catalog::{CourseIndex, Credits};

/// Random draws of a course before all are searched in turn.
const DRAWS: usize = 6;
/// The chance that a mutation empties an optional slot.
const DROP_CHANCE: f64 = 0.25;
/// The chance that a mutation moves a required course, where there are any.
const MOVE_CHANCE: f64 = 0.3;

/// What a mutation draws a course from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Replacement {
    /// The courses whose prerequisites are met, if there are any.
    Ready,
    Any,
}

pub struct Breeder<'a> {
    pub model: &'a Model<'a>,
    pub scratch: Scratch,
    pub random: Random,
}

impl<'a> Breeder<'a> {
    pub fn new(model: &'a Model<'a>, seed: u64) -> Self {
        Self { model, scratch: model.scratch(), random: Random::seed_from_u64(seed) }
    }

    pub fn chance(&mut self, chance: f64) -> bool {
        self.random.random::<f64>() < chance
    }

    /// Draws a plan of available and distinct courses, the required ones among them where there is room.
    pub fn regenerate(&mut self, genes: &mut [Gene]) {
        let model = self.model;
        genes.copy_from_slice(&model.layout.pins);
        for &course in &model.required {
            self.relocate(genes, course);
        }
        self.drop_repeats(genes);
        for term in &model.layout.terms {
            self.fill(genes, term);
            self.fill_optional(genes, term);
        }
    }

    pub fn repair(&mut self, genes: &mut [Gene]) {
        self.drop_repeats(genes);
        self.model.layout.terms.iter().for_each(|term| self.fill(genes, term));
    }

    /// Where two parents are cut: the child has the first's genes before it, and the second's from it on.
    pub fn cut(&mut self, settings: &GeneticSettings) -> usize {
        let length = self.model.layout.pins.len();
        if length > 1 && self.chance(settings.crossover) { self.random.random_range(1..length) } else { length }
    }

    pub fn breed(&mut self, child: &mut [Gene], [first, second]: [&[Gene]; 2], cut: usize, settings: &GeneticSettings) {
        child[..cut].copy_from_slice(&first[..cut]);
        child[cut..].copy_from_slice(&second[cut..]);
        if self.drop_repeats(child) {
            if self.chance(settings.regeneration) {
                self.regenerate(child);
            } else {
                self.repair(child);
            }
        }
        if self.chance(settings.mutation) {
            self.mutate(child, Replacement::Ready);
        }
    }

    /// Replaces one course.
    /// The scratch must have the genes' courses as taken, as repair and regeneration leave it.
    pub fn mutate(&mut self, genes: &mut [Gene], replacement: Replacement) {
        let model = self.model;
        let required = &model.required;
        if !required.is_empty() && self.chance(MOVE_CHANCE) {
            let course = required[self.random.random_range(0..required.len())];
            self.relocate(genes, course);
            return self.repair(genes);
        }
        let Some(&(slot, term)) = model.layout.free.choose(&mut self.random) else { return };
        let term = &model.layout.terms[term];
        if slot >= term.first_optional && genes[slot] != EMPTY && self.chance(DROP_CHANCE) {
            genes[slot] = EMPTY;
            return;
        }
        let ready = (replacement == Replacement::Ready).then(|| {
            model.study_until(genes, term.term, &mut self.scratch);
            self.draw(term, |course, scratch| model.is_ready(course, term.term, scratch))
        });
        if let Some(gene) = ready.flatten().or_else(|| self.draw(term, |_, _| true)) {
            genes[slot] = gene;
        }
    }

    /// Puts the course in a random slot that may hold it. What was there takes its old slot, if it may.
    pub fn relocate(&mut self, genes: &mut [Gene], course: CourseIndex) {
        let (problem, layout) = (self.model.problem, &self.model.layout);
        let gene = course;
        let open = problem.open_terms(course);
        let Some(term) = open.iter().nth(self.random.random_range(0..open.len().max(1))) else { return };
        let term = &layout.terms[term.index() - problem.done.number()];
        if term.first_free == term.slots.end || term.open.binary_search(&gene).is_err() {
            return;
        }
        let old = layout.free.iter().find(|&&(slot, _)| genes[slot] == gene);
        let slot = self.random.random_range(term.first_free..term.slots.end);
        if let Some(&(old_slot, old_term)) = old {
            let may_swap = layout.terms[old_term].open.binary_search(&genes[slot]).is_ok();
            genes[old_slot] = if may_swap { genes[slot] } else { EMPTY };
        }
        genes[slot] = gene;
    }

    /// Empties the slots that repeat a course, and tells whether there were any.
    fn drop_repeats(&mut self, genes: &mut [Gene]) -> bool {
        self.model.forget_taken(&mut self.scratch);
        let mut found = false;
        for term in &self.model.layout.terms {
            for gene in &mut genes[term.slots.clone()] {
                if *gene != EMPTY && !self.scratch.take(*gene, term.term) {
                    (*gene, found) = (EMPTY, true);
                }
            }
        }
        found
    }

    /// Brings the term up to its least number of courses.
    fn fill(&mut self, genes: &mut [Gene], term: &TermSlots) {
        for gene in genes[term.first_free..term.first_optional].iter_mut().filter(|gene| **gene == EMPTY) {
            *gene = self.draw(term, |_, _| true).unwrap_or(EMPTY);
        }
    }

    /// Adds courses up to the least credits, and then each further one on the toss of a coin.
    fn fill_optional(&mut self, genes: &mut [Gene], term: &TermSlots) {
        let (model, bounds) = (self.model, term.load.credits);
        let mut credits: Credits = term.courses(genes).map(|course| model.credits(course)).sum();
        for gene in genes[term.first_optional..term.slots.end].iter_mut().filter(|gene| **gene == EMPTY) {
            if credits >= bounds.least() && self.random.random_bool(0.5) {
                return;
            }
            let Some(drawn) = self.draw(term, |course, _| !bounds.exceeded_by(credits + model.credits(course))) else {
                return;
            };
            *gene = drawn;
            credits += model.credits(drawn);
        }
    }

    /// Takes a random course that is open in the term, not yet taken and wanted.
    fn draw(&mut self, term: &TermSlots, wanted: impl Fn(CourseIndex, &Scratch) -> bool) -> Option<Gene> {
        let (open, scratch, random) = (&term.open, &self.scratch, &mut self.random);
        if open.is_empty() {
            return None;
        }
        let suits = |gene: &Gene| scratch.taken(*gene).is_none() && wanted(*gene, scratch);
        let gene = (0..DRAWS).map(|_| open[random.random_range(0..open.len())]).find(suits).or_else(|| {
            let (before, after) = open.split_at(random.random_range(0..open.len()));
            after.iter().chain(before).copied().find(suits)
        })?;
        self.scratch.take(gene, term.term);
        Some(gene)
    }
}
