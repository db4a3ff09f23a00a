//! TF-IDF: a term weighs more the more often a text has it, and the fewer other texts do.

use foldhash::HashMap;
use rayon::prelude::*;

use super::terms::{Term, terms};
use crate::catalog::Entry;

/// A word of the name counts as this many of the description.
const NAME_COUNTS_AS: usize = 2;

/// The weight of each term of a text, sorted by term. Its length is 1, so that long texts gain nothing.
#[derive(Default)]
pub struct Vector(Vec<(Term, f32)>);

impl Vector {
    pub fn iter(&self) -> impl Iterator<Item = (Term, f32)> {
        self.0.iter().copied()
    }

    pub fn weight(&self, term: Term) -> f32 {
        self.0.binary_search_by_key(&term, |(term, _)| *term).map_or(0.0, |position| self.0[position].1)
    }
}

/// In how many texts of one kind each term occurs.
///
/// Courses and items each have their own, since each has its own empty words: "students" in one, "basic" in the other.
pub struct Frequencies {
    texts: usize,
    texts_with: HashMap<Term, usize>,
}

impl Frequencies {
    pub fn of<'a, E: Entry + Sync + 'a>(entries: impl Iterator<Item = &'a E>) -> Self {
        let entries: Vec<&E> = entries.collect();
        let counted: Vec<_> = entries.par_iter().map(|entry| count_terms(*entry)).collect();
        let mut texts_with = HashMap::default();
        for (term, _) in counted.into_iter().flatten() {
            *texts_with.entry(term).or_default() += 1;
        }
        Self { texts: entries.len(), texts_with }
    }

    pub fn weigh(&self, entry: &impl Entry) -> Vector {
        let weigh = |(term, count): (Term, usize)| (term, (1.0 + (count as f32).ln()) * self.rarity(term));
        let mut weights: Vec<(Term, f32)> = count_terms(entry).into_iter().map(weigh).collect();
        let length = weights.iter().map(|(_, weight)| weight * weight).sum::<f32>().sqrt();
        for (_, weight) in &mut weights {
            *weight /= length;
        }
        Vector(weights)
    }

    /// Always above zero, so that a catalog of one course still gets suggestions.
    fn rarity(&self, term: Term) -> f32 {
        let texts_with = self.texts_with.get(&term).copied().unwrap_or(1);
        ((self.texts.max(1) + 1) as f32 / texts_with as f32).ln()
    }
}

/// Sorted by term.
fn count_terms(entry: &impl Entry) -> Vec<(Term, usize)> {
    let in_name = terms(entry.label()).into_iter().flat_map(|(term, _)| [term; NAME_COUNTS_AS]);
    let in_description = terms(entry.description()).into_iter().map(|(term, _)| term);
    let mut all: Vec<Term> = in_name.chain(in_description).collect();
    all.sort_unstable();
    all.chunk_by(Term::eq).map(|same| (same[0], same.len())).collect()
}
