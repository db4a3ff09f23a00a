//! Joins two edits of one catalog.
//!
//! A rename or a removal reaches into every entry that names the thing, and would collide with edits that have
//! nothing to do with it. So both are settled first, and made in all three versions. What is left is merged field
//! by field. A merge is a function of the choices made so far, and is simply run again after each new one.

mod conflict;
mod ids;
mod join;
mod removals;
mod renames;
#[cfg(test)]
mod tests;

use conflict::Questions;
pub use conflict::{Choice, Choices, Conflict};
use foldhash::HashSet;
pub use ids::NewIds;

use crate::{
    catalog::{
        Catalog, Diagnostic, Entry, EntryRef,
        edits::Listed,
        merge::{Ancestry, Side},
        validate,
    },
    redesign::changes,
};

/// Calls a generic function for each kind of entry. Those that others name come first.
macro_rules! for_each_kind {
    ($function:ident($($argument:expr),*)) => {{
        use $crate::catalog::{Cohort, Course, Knowledge, Objective, Plan, Profile, Scenario};
        $function::<Knowledge>($($argument),*);
        $function::<Course>($($argument),*);
        $function::<Objective>($($argument),*);
        $function::<Profile>($($argument),*);
        $function::<Plan>($($argument),*);
        $function::<Scenario>($($argument),*);
        $function::<Cohort>($($argument),*);
    }};
}
use for_each_kind;

#[derive(Clone, Debug)]
pub struct Merged {
    /// Where a conflict has no choice yet, it has our side.
    pub catalog: Catalog,
    /// Those with a choice too. A choice can bring up further ones.
    pub conflicts: Vec<Conflict>,
    /// The errors that neither side has alone, such as a course in a season that the other side removed.
    pub new_errors: Vec<String>,
    /// Our catalog with the ids of the merged one, so that the two can be compared.
    pub before: Catalog,
    pub new_ids: NewIds,
}

/// Without `was`, the version that both started from, every difference is a conflict.
pub fn merge(was: Option<&Catalog>, ours: &Catalog, theirs: &Catalog, choices: &Choices) -> Merged {
    let originals = [ours, theirs];
    let mut versions = Versions { was: was.cloned(), ours: ours.clone(), theirs: theirs.clone() };
    let mut questions = Questions::new(choices, versions.ancestry());
    let new_ids = ids::align(&mut versions, &mut questions);
    let aligned = [versions.ours.clone(), versions.theirs.clone()];
    ids::settle_double_additions(&mut versions, &mut questions);
    removals::settle(&mut versions, &new_ids, &mut questions);

    let Versions { was, ours, theirs } = &versions;
    let all = [ours, was.as_ref().unwrap_or(ours), theirs];
    let mut catalog = join::join(all, versions.ancestry(), &mut |dispute| questions.settle(dispute, [ours, theirs]));
    ids::follow_lost_aliases(&mut catalog, &aligned);
    let new_errors = new_errors(&catalog, originals, &aligned);
    let [before, _] = aligned;
    Merged { catalog, conflicts: questions.into_conflicts(), new_errors, before, new_ids }
}

impl Merged {
    /// What the merge changes in our catalog, a sentence each.
    pub fn incoming(&self) -> Vec<String> {
        let (old, new) = (&self.before, &self.catalog);
        let mut sentences = self.new_ids.sentences().to_vec();
        if old.name != new.name {
            sentences.push(format!("The catalog is now called “{}”.", new.name));
        }
        if old.description != new.description {
            sentences.push("The catalog has a new description.".into());
        }
        let changes = changes(old, new);
        let worded: HashSet<EntryRef> = changes.iter().map(|change| change.entry.clone()).collect();
        sentences.extend(changes.into_iter().map(|change| change.text));
        for_each_kind!(add_unworded(old, new, &worded, &mut sentences));
        if sentences.is_empty() && old != new {
            sentences.push("The order of entries or other details change.".into());
        }
        sentences
    }
}

/// `changes` leaves out what no verdict depends on: scenarios, cohorts, estimate marks and course sheets.
fn add_unworded<E: Listed>(old: &Catalog, new: &Catalog, worded: &HashSet<EntryRef>, sentences: &mut Vec<String>) {
    let (old, new) = (E::section(old), E::section(new));
    let (old_places, new_places) = (old.positions(), new.positions());
    let is_unworded = |entry: &&E| !worded.contains(&entry.reference());
    for entry in new.iter().filter(is_unworded) {
        let predicate = match (old_places.get(entry.id().as_ref()), entry.reference()) {
            (None, _) => "is new",
            (Some(&place), _) if old[place] == *entry => continue,
            (Some(_), EntryRef::Course(_)) => "changes only in what is confirmed, or in other details",
            (Some(_), _) => "is changed",
        };
        sentences.push(format!("{} {predicate}.", title(entry)));
    }
    let removed = old.iter().filter(is_unworded).filter(|entry| !new_places.contains_key(entry.id().as_ref()));
    sentences.extend(removed.map(|entry| format!("{} is removed.", title(entry))));
}

/// `aligned` are the `originals` with the ids of the merged catalog.
fn new_errors(merged: &Catalog, originals: [&Catalog; 2], aligned: &[Catalog; 2]) -> Vec<String> {
    let errors = |catalog| validate(catalog).into_iter().filter(Diagnostic::is_error);
    let found: Vec<Diagnostic> = errors(merged).collect();
    if found.is_empty() {
        return Vec::new();
    }
    // A new id can itself be the error, where the other side has it as an alias.
    let faulty = aligned.iter().zip(originals).filter(|(_, original)| errors(original).next().is_some());
    let known: HashSet<_> = faulty.flat_map(|(side, _)| errors(side)).map(|error| (error.entry, error.field)).collect();
    let is_new = |error: &Diagnostic| !known.contains(&(error.entry.clone(), error.field.clone()));
    found.into_iter().filter(is_new).map(|error| error.text).collect()
}

/// The catalogs of a merge, which its steps bring closer to each other.
struct Versions {
    was: Option<Catalog>,
    ours: Catalog,
    theirs: Catalog,
}

impl Versions {
    fn ancestry(&self) -> Ancestry {
        if self.was.is_some() { Ancestry::Known } else { Ancestry::Unknown }
    }

    fn side(&self, side: Side) -> &Catalog {
        side.of(&self.ours, &self.theirs)
    }

    fn side_mut(&mut self, side: Side) -> &mut Catalog {
        side.of(&mut self.ours, &mut self.theirs)
    }

    /// What a side's changes are measured against: the common ancestor, or else the other side.
    fn before(&self, side: Side) -> &Catalog {
        self.was.as_ref().unwrap_or_else(|| self.side(side.other()))
    }

    fn all_mut(&mut self) -> impl Iterator<Item = &mut Catalog> {
        self.was.iter_mut().chain([&mut self.ours, &mut self.theirs])
    }
}

/// "The course Machine Learning (CS210)".
fn title<E: Entry>(entry: &E) -> String {
    match entry.name().as_str() {
        "" => format!("The {} {}", E::NOUN, entry.id()),
        name => format!("The {} {name} ({})", E::NOUN, entry.id()),
    }
}
