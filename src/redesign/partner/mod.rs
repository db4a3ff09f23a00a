//! Pooling courses with another institution, whose knowledge items are not ours.

mod merge;
mod suggest;
#[cfg(test)]
mod tests;
mod warnings;

use std::collections::BTreeMap;

pub use suggest::{Suggestion, suggest};
pub use warnings::Warning;

use crate::catalog::{Catalog, KnowledgeId};

/// A partner's catalog, and how the user has matched it to ours.
#[derive(Clone, Debug, PartialEq)]
pub struct Partner {
    pub catalog: Catalog,
    /// Marks the ids and names of what comes from the partner.
    pub tag: String,
    /// Our item for each of theirs that is confirmed to mean the same. The others are added as new items.
    pub matches: BTreeMap<KnowledgeId, KnowledgeId>,
}

impl Partner {
    /// With no match confirmed, and the initials of its name as the tag.
    pub fn new(catalog: Catalog) -> Self {
        let initials = catalog.name.split_whitespace().filter_map(|word| word.chars().next());
        let tag: String = initials.filter(|initial| initial.is_uppercase()).take(4).collect();
        Self { tag: if tag.is_empty() { "P".into() } else { tag }, catalog, matches: BTreeMap::new() }
    }

    /// For each of our items, those of theirs that are matched to it.
    fn parts(&self) -> BTreeMap<&KnowledgeId, Vec<&KnowledgeId>> {
        let mut parts: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (theirs, ours) in &self.matches {
            parts.entry(ours).or_default().push(theirs);
        }
        parts
    }
}
