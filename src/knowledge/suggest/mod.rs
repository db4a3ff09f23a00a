//! Which knowledge items a course probably teaches, judged by the words that their texts share.
//!
//! An item's score is the cosine between its text and the course's, plus a share of the cosine between its whole
//! area and the course. A course on operating systems teaches scheduling even if its description does not say so.

mod terms;
#[cfg(test)]
mod tests;
mod weights;

use std::ops::Range;

use foldhash::HashMap;
use rayon::prelude::*;

use self::{
    terms::{Term, terms},
    weights::{Frequencies, Vector},
};
use crate::catalog::{Catalog, Course, Entry, KnowledgeId};

/// How many are offered for each course.
pub const SUGGESTIONS: usize = 10;
const AREA_SHARE: f32 = 0.5;
const WORDS_SHOWN: usize = 5;
/// A word that adds less than this share of what the best word adds is not worth showing.
const LEAST_SHARE_SHOWN: f32 = 0.15;

#[derive(Clone, Debug, PartialEq)]
pub struct Suggestion {
    pub item: KnowledgeId,
    /// From 0 to 1. It orders the items of one course, and is no probability.
    pub score: f32,
    /// The course's own words that matched, best first. Empty if only the item's area did.
    pub words: Vec<String>,
}

/// An index of the catalog's items. Build it once for many courses.
pub struct Suggester {
    in_courses: Frequencies,
    items: Vec<IndexedItem>,
    /// For each term, the items that have it, with its weight there.
    items_with: HashMap<Term, Vec<(usize, f32)>>,
    /// The length of the sum of each area's vectors.
    area_lengths: Vec<f32>,
}

struct IndexedItem {
    id: KnowledgeId,
    vector: Vector,
    area: usize,
}

impl Suggester {
    pub fn new(catalog: &Catalog) -> Self {
        let in_items = Frequencies::of(catalog.knowledge.iter());
        // An area goes by the position of its first item. An item without one is an area by itself.
        let mut areas: HashMap<&str, usize> = HashMap::default();
        let mut items = Vec::with_capacity(catalog.knowledge.len());
        let mut items_with: HashMap<Term, Vec<(usize, f32)>> = HashMap::default();
        for (position, item) in catalog.knowledge.iter().enumerate() {
            let area = if item.area.is_empty() { position } else { *areas.entry(&item.area).or_insert(position) };
            let vector = in_items.weigh(item);
            for (term, weight) in vector.iter() {
                items_with.entry(term).or_default().push((position, weight));
            }
            items.push(IndexedItem { id: item.id.clone(), vector, area });
        }
        let area_lengths = area_lengths(&items);
        Self { in_courses: Frequencies::of(catalog.courses.iter()), items, items_with, area_lengths }
    }

    /// The likeliest items that the course does not teach yet and has not rejected, best first.
    pub fn for_course(&self, course: &Course, limit: usize) -> Vec<Suggestion> {
        self.rank(course, limit, |item| !course.teaches.contains_key(item) && !course.not_taught.contains(item))
    }

    /// For each course of the catalog, the likeliest items, whether it teaches them already or not.
    pub fn for_all(&self, catalog: &Catalog) -> Vec<Vec<Suggestion>> {
        let courses: Vec<&Course> = catalog.courses.iter().collect();
        let rank = |course: &Course| self.rank(course, SUGGESTIONS, |item| !course.not_taught.contains(item));
        courses.into_par_iter().map(rank).collect()
    }

    fn rank(&self, course: &Course, limit: usize, is_wanted: impl Fn(&KnowledgeId) -> bool) -> Vec<Suggestion> {
        let vector = self.in_courses.weigh(course);
        let mut ranked: Vec<(usize, f32)> = self.scores(&vector).into_iter().enumerate().collect();
        ranked.retain(|&(item, score)| score > 0.0 && is_wanted(&self.items[item].id));
        let best_first = |a: &(usize, f32), b: &(usize, f32)| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0));
        if ranked.len() > limit {
            ranked.select_nth_unstable_by(limit, best_first);
            ranked.truncate(limit);
        }
        ranked.sort_unstable_by(best_first);

        let text = format!("{}\n{}", course.label(), course.description);
        let known = terms(&text).into_iter().filter(|(term, _)| self.items_with.contains_key(term));
        let occurrences: Vec<_> =
            known.map(|(term, span)| Occurrence { term, span, weight: vector.weight(term) }).collect();
        let suggest = |(item, score): (usize, f32)| {
            let item = &self.items[item];
            Suggestion { item: item.id.clone(), score, words: matched_words(&text, &occurrences, &item.vector) }
        };
        ranked.into_iter().map(suggest).collect()
    }

    fn scores(&self, course: &Vector) -> Vec<f32> {
        let mut cosines = vec![0.0; self.items.len()];
        for (term, weight) in course.iter() {
            for &(item, weight_in_item) in self.items_with.get(&term).into_iter().flatten() {
                cosines[item] += weight * weight_in_item;
            }
        }
        let mut of_areas = vec![0.0; self.items.len()];
        for (item, &cosine) in self.items.iter().zip(&cosines).filter(|(_, cosine)| **cosine > 0.0) {
            of_areas[item.area] += cosine / self.area_lengths[item.area];
        }
        let score = |(item, own): (&IndexedItem, f32)| (own + AREA_SHARE * of_areas[item.area]) / (1.0 + AREA_SHARE);
        self.items.iter().zip(cosines).map(score).collect()
    }
}

fn area_lengths(items: &[IndexedItem]) -> Vec<f32> {
    let mut weights = Vec::new();
    for item in items {
        weights.extend(item.vector.iter().map(|(term, weight)| ((item.area, term), weight)));
    }
    weights.sort_by_key(|(area_and_term, _)| *area_and_term);
    let mut squares = vec![0.0_f32; items.len()];
    for same in weights.chunk_by(|a, b| a.0 == b.0) {
        let ((area, _), _) = same[0];
        squares[area] += same.iter().map(|(_, weight)| weight).sum::<f32>().powi(2);
    }
    squares.into_iter().map(f32::sqrt).collect()
}

/// A term where it stands in a course's text.
struct Occurrence {
    term: Term,
    span: Range<usize>,
    weight: f32,
}

/// Matches that overlap are shown as one, so that a phrase reads as it was written.
fn matched_words(text: &str, occurrences: &[Occurrence], item: &Vector) -> Vec<String> {
    let mut passages: Vec<(Range<usize>, f32)> = Vec::new();
    for Occurrence { term, span, weight } in occurrences {
        let mut passage = (span.clone(), weight * item.weight(*term));
        if passage.1 == 0.0 {
            continue;
        }
        while let Some((earlier, share)) = passages.pop_if(|(earlier, _)| earlier.end > passage.0.start) {
            passage = (earlier.start.min(passage.0.start)..passage.0.end, passage.1 + share);
        }
        passages.push(passage);
    }
    passages.sort_by(|a, b| b.1.total_cmp(&a.1));
    let least = passages.first().map_or(0.0, |(_, best)| best * LEAST_SHARE_SHOWN);
    let mut words: Vec<String> = Vec::new();
    for (span, _) in passages.into_iter().take_while(|(_, share)| *share >= least) {
        let passage = text[span].split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
        if words.len() < WORDS_SHOWN && !words.iter().any(|shown| shown.contains(&passage)) {
            words.push(passage);
        }
    }
    words
}
