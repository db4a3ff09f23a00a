//! Where two catalogs describe the same thing with a different scope or level.

use foldhash::HashMap;

use super::{Partner, Suggestion, suggest::stems};
use crate::{
    catalog::{Catalog, Course, Entry, Knowledge, KnowledgeId, Level, Levels},
    problem::list_in_words,
    redesign::{typical::median, typical_credits},
};

/// Typical levels that differ by this much suggest two different scales.
const LEVEL_GAP: Level = Level::from_percent(20);
/// The same for the typical credits of a course, as a ratio.
const CREDIT_RATIO: f64 = 1.5;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// The position of the partner's item, or `None` if it is about the whole catalog.
    pub item: Option<usize>,
    pub text: String,
}

impl Partner {
    /// About the confirmed matches, in the order of the partner's items. `suggestions` are those of [`super::suggest`].
    pub fn warnings(&self, ours: &Catalog, suggestions: &[Vec<Suggestion>]) -> Vec<Warning> {
        let mut warnings: Vec<_> = self.program_warnings(ours).map(|text| Warning { item: None, text }).collect();
        let (our_positions, their_positions) = (ours.knowledge.positions(), self.catalog.knowledge.positions());
        let our_item = |id: &KnowledgeId| our_positions.get(id.as_str()).map(|&position| &ours.knowledge[position]);
        let scales = [Scale::new(&self.catalog), Scale::new(ours)];
        let parts = self.parts();
        for ((position, theirs), suggested) in self.catalog.knowledge.iter().enumerate().zip(suggestions) {
            let Some(own) = self.matches.get(&theirs.id).and_then(our_item) else { continue };
            let siblings = parts[&own.id].iter().filter_map(|id| their_positions.get(id.as_str()));
            let siblings: Vec<&str> = siblings.map(|&position| self.catalog.knowledge[position].label()).collect();
            let rivals = suggested.iter().filter_map(|suggestion| our_item(&suggestion.ours));
            let texts = scope(theirs, own, &siblings, rivals).into_iter().chain(levels(theirs, own, &scales));
            warnings.extend(texts.map(|text| Warning { item: Some(position), text }));
        }
        warnings
    }

    fn program_warnings(&self, ours: &Catalog) -> impl Iterator<Item = String> {
        let credits = typical_credits(&self.catalog)
            .zip(typical_credits(ours))
            .filter(|(theirs, own)| theirs.max(own).value() > theirs.min(own).value() * CREDIT_RATIO);
        let credits = credits.map(|(theirs, own)| {
            format!(
                "Their courses typically give {theirs} credits, and ours {own}. Credits are taken over as they are."
            )
        });
        let calendar = (!self.shares_seasons(ours) || self.catalog.program.terms != ours.program.terms).then(|| {
            "Their calendar differs from ours. Seasons with the same name are kept, and the others become term numbers.".into()
        });
        let reserved = self.catalog.courses.iter().any(|course| course.only_for.is_some()).then(|| {
            "Some of their courses are open only to some of their objectives. Here they are open to all.".into()
        });
        credits.into_iter().chain(calendar).chain(reserved)
    }

    fn shares_seasons(&self, ours: &Catalog) -> bool {
        self.catalog.program.seasons.iter().all(|season| ours.program.seasons.contains(season))
    }
}

fn scope<'a>(
    theirs: &Knowledge,
    own: &Knowledge,
    siblings: &[&str],
    rivals: impl Iterator<Item = &'a Knowledge>,
) -> Option<String> {
    let (their_name, our_name) = (theirs.label(), own.label());
    if siblings.len() > 1 {
        let (names, count) = (list_in_words(siblings, "and"), siblings.len());
        return Some(format!(
            "Narrower items: their {names} are all matched to our {our_name}. Each counts as 1/{count} of it."
        ));
    }
    let (their_words, our_words) = (stems(theirs), stems(own));
    if their_words == our_words {
        return None;
    }
    let overlaps = |rival: &&Knowledge| {
        let words = stems(rival);
        rival.id != own.id && (words.is_subset(&their_words) || words.is_superset(&their_words))
    };
    let others: Vec<&str> = rivals.filter(overlaps).map(Entry::label).collect();
    if !others.is_empty() {
        let others = list_in_words(others, "and");
        Some(format!("A broader item: their {their_name} may also cover our {others}, but counts only as {our_name}."))
    } else if their_words.is_subset(&our_words) {
        Some(format!("A different scope: their {their_name} may be broader than our {our_name}."))
    } else {
        their_words.is_superset(&our_words).then(|| {
            format!("A different scope: their {their_name} may be only a part of our {our_name}, or more than it.")
        })
    }
}

/// The levels at which one catalog's courses teach, and need, each item.
struct Scale<'a> {
    taught: HashMap<&'a KnowledgeId, Vec<Level>>,
    needed: HashMap<&'a KnowledgeId, Vec<Level>>,
}

impl<'a> Scale<'a> {
    fn new(catalog: &'a Catalog) -> Self {
        let gather = |field: fn(&Course) -> &Levels| {
            let mut levels: HashMap<_, Vec<_>> = HashMap::default();
            for (item, &level) in catalog.courses.iter().flat_map(field) {
                levels.entry(item).or_default().push(level);
            }
            levels
        };
        Self { taught: gather(|course| &course.teaches), needed: gather(|course| &course.requires) }
    }
}

fn levels(theirs: &Knowledge, own: &Knowledge, [their_scale, our_scale]: &[Scale; 2]) -> Vec<String> {
    let fields = [("teach", &their_scale.taught, &our_scale.taught), ("need", &their_scale.needed, &our_scale.needed)];
    let gaps = fields.into_iter().filter_map(|(verb, their_levels, our_levels)| {
        let (there, here) = (median(their_levels.get(&theirs.id)?.clone())?, median(our_levels.get(&own.id)?.clone())?);
        (there.max(here) - there.min(here) >= LEVEL_GAP).then(|| {
            format!(
                "Different level: their courses typically {verb} {there} of {}, and ours {here} of {}.",
                theirs.label(),
                own.label()
            )
        })
    });
    gaps.collect()
}
