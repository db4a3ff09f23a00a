//! Which of our knowledge items each of the partner's may be, by the words of their names.

use std::collections::BTreeSet;

use foldhash::HashMap;

use crate::catalog::{Catalog, Entry, Knowledge, KnowledgeId};

/// Words that say nothing about a subject.
const FILLER: [&str; 14] = [
    "a",
    "an",
    "and",
    "basics",
    "for",
    "foundations",
    "fundamentals",
    "in",
    "intro",
    "introduction",
    "of",
    "skills",
    "the",
    "to",
];
/// A word counts by its first letters, so that "optimisation" meets "optimization" and "optimising".
const STEM_LETTERS: usize = 6;
/// A word in more names than this finds no candidates by itself.
const COMMON_WORD: usize = 200;
const LEAST_LIKENESS: f64 = 0.45;
const MOST_SUGGESTIONS: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub struct Suggestion {
    pub ours: KnowledgeId,
    /// From 0 to 1, which is the same words.
    pub likeness: f64,
}

/// For each of their items, in order: the likeliest of ours first.
pub fn suggest(ours: &Catalog, theirs: &Catalog) -> Vec<Vec<Suggestion>> {
    let our_stems: Vec<BTreeSet<String>> = ours.knowledge.iter().map(stems).collect();
    let mut index: HashMap<&str, Vec<usize>> = HashMap::default();
    for (position, stems) in our_stems.iter().enumerate() {
        stems.iter().for_each(|stem| index.entry(stem).or_default().push(position));
    }
    let positions = ours.knowledge.positions();
    let suggestions_for = |item: &Knowledge| {
        let (own, same_id) = (stems(item), positions.get(item.id.as_str()).copied());
        let sharing = own.iter().filter_map(|stem| index.get(stem.as_str())).filter(|items| items.len() <= COMMON_WORD);
        let candidates: BTreeSet<usize> = sharing.flatten().copied().chain(same_id).collect();
        let rated = candidates.into_iter().map(|position| {
            let other = &ours.knowledge[position];
            let shared = 2.0 * own.intersection(&our_stems[position]).count() as f64;
            let words = shared / (own.len() + our_stems[position].len()).max(1) as f64;
            // One id is a hint, and no more: two generated or numbered catalogs share all of theirs.
            let likeness = if same_id == Some(position) { (words + 1.0) / 2.0 } else { words };
            (Suggestion { ours: other.id.clone(), likeness }, strsim::jaro(item.label(), other.label()))
        });
        let mut rated: Vec<_> = rated.filter(|(suggestion, _)| suggestion.likeness >= LEAST_LIKENESS).collect();
        rated.sort_by(|(a, a_letters), (b, b_letters)| {
            b.likeness.total_cmp(&a.likeness).then(b_letters.total_cmp(a_letters))
        });
        rated.into_iter().take(MOST_SUGGESTIONS).map(|(suggestion, _)| suggestion).collect()
    };
    theirs.knowledge.iter().map(suggestions_for).collect()
}

pub(super) fn stems(item: &Knowledge) -> BTreeSet<String> {
    let name = item.label().to_lowercase();
    let words = name.split(|letter: char| !letter.is_alphanumeric() && !"+#".contains(letter));
    let stem = |word: &str| match word.chars().all(char::is_alphabetic) {
        true => word.strip_suffix('s').unwrap_or(word).chars().take(STEM_LETTERS).collect(),
        false => word.into(),
    };
    words.filter(|word| !word.is_empty() && !FILLER.contains(word)).map(stem).collect()
}
