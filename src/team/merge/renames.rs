//! Tells a change of id from a removal and an addition. A file does not say which it was.
//!
//! A rename that is missed costs at most a question, while a false one would move a colleague's edit to another
//! entry. So there must be good evidence: the same name, or the same place and nearly the same content.

use foldhash::{HashMap, HashSet};

use crate::catalog::{
    Catalog, Entry, EntryRef, Section,
    edits::{Listed, uses},
    merge::{Ancestry, Merge, Referee, Side},
};

/// Past this many pairs in one place, only those that stand opposite each other are tried.
const MOST_PAIRS: usize = 400;

/// An entry that only one of two catalogs has.
struct Single<'a, E> {
    entry: &'a E,
    /// The id of the nearest entry above it that both catalogs have.
    below: Option<&'a str>,
}

/// The old and the new id of each entry that `now` has renamed.
pub fn find<E: Listed + Merge>(was: &Catalog, now: &Catalog) -> Vec<(String, String)> {
    let (old, new) = (E::section(was), E::section(now));
    let (mut gone, mut added) = (singles(old, new), singles(new, old));
    if gone.is_empty() || added.is_empty() {
        return Vec::new();
    }
    let mut pairs = with_one_name(&gone, &added);
    let paired: HashSet<&E::Id> = pairs.iter().flat_map(|(old, new)| [old.id(), new.id()]).collect();
    gone.retain(|single| !paired.contains(single.entry.id()));
    added.retain(|single| !paired.contains(single.entry.id()));

    let witness = Witness::new(was, now);
    let mut added_below: HashMap<Option<&str>, Vec<&E>> = HashMap::default();
    for single in &added {
        added_below.entry(single.below).or_default().push(single.entry);
    }
    for run in gone.chunk_by(|a, b| a.below == b.below) {
        let candidates = added_below.remove(&run[0].below).unwrap_or_default();
        pairs.extend(alike(run, &candidates, &witness));
    }
    pairs.into_iter().map(|(old, new)| (old.id().to_string(), new.id().to_string())).collect()
}

fn singles<'a, E: Entry>(section: &'a Section<E>, other: &Section<E>) -> Vec<Single<'a, E>> {
    let shared = other.positions();
    let (mut singles, mut below) = (Vec::new(), None);
    for entry in section.iter() {
        if shared.contains_key(entry.id().as_ref()) {
            below = Some(entry.id().as_ref());
        } else {
            singles.push(Single { entry, below });
        }
    }
    singles
}

/// The pairs that share a name which no other of these entries has.
fn with_one_name<'a, E: Entry>(gone: &[Single<'a, E>], added: &[Single<'a, E>]) -> Vec<(&'a E, &'a E)> {
    let by_name = |singles: &[Single<'a, E>]| {
        let mut entries: HashMap<&'a str, Vec<&'a E>> = HashMap::default();
        for single in singles.iter().filter(|single| !single.entry.name().is_empty()) {
            entries.entry(single.entry.name()).or_default().push(single.entry);
        }
        entries
    };
    let (old, new) = (by_name(gone), by_name(added));
    let pairs = gone.iter().map(|single| single.entry.name().as_str()).filter_map(|name| {
        let (&[old], &[new]) = (old.get(name)?.as_slice(), new.get(name)?.as_slice()) else { return None };
        Some((old, new))
    });
    pairs.collect()
}

/// The pairs among entries that stand in one place. The most alike are paired first, and then the nearest.
fn alike<'a, E: Listed + Merge>(gone: &[Single<'a, E>], added: &[&'a E], witness: &Witness) -> Vec<(&'a E, &'a E)> {
    let tries_all = gone.len() * added.len() <= MOST_PAIRS;
    // Searching for the references of each of thousands would take seconds, so a long run is judged as one.
    let olds: Vec<&E> = gone.iter().map(|single| single.entry).collect();
    let run_has_moved = (!tries_all).then(|| witness.references_moved(&olds, added));
    let mut likely = Vec::new();
    for (row, &old) in olds.iter().enumerate() {
        let columns = if tries_all { 0..added.len() } else { row..added.len().min(row + 1) };
        let size = differences(&E::default(), old);
        for column in columns {
            let distance = differences(old, added[column]);
            let have_moved = || match run_has_moved {
                Some(have_moved) if olds.len() == added.len() => have_moved,
                _ => witness.references_moved(&[old], &[added[column]]),
            };
            let is_renamed = distance <= size / 2 + 1 && have_moved().unwrap_or(distance <= size / 3);
            likely.extend(is_renamed.then_some((distance, row.abs_diff(column), row, column)));
        }
    }
    likely.sort_unstable();
    let (mut rows, mut columns) = (HashSet::default(), HashSet::default());
    let mut pairs = Vec::new();
    for (.., row, column) in likely {
        if !rows.contains(&row) && !columns.contains(&column) {
            rows.insert(row);
            columns.insert(column);
            pairs.push((gone[row].entry, added[column]));
        }
    }
    pairs
}

/// In how many values two entries differ, apart from their ids.
fn differences<E: Listed + Merge>(entry: &E, other: &E) -> usize {
    let mut entry = entry.clone();
    *entry.head().id = other.id().clone();
    let mut count = 0;
    let mut tally = |_| {
        count += 1;
        Side::Ours
    };
    entry.merge(&entry, other, &mut Referee::new(Ancestry::Unknown, &mut tally));
    count
}

/// The entries that both catalogs have and that differ. Whatever named a renamed entry is among them.
struct Witness {
    was: Catalog,
    now: Catalog,
}

impl Witness {
    fn new(was: &Catalog, now: &Catalog) -> Self {
        fn keep_changed<E: Listed>(catalog: &mut Catalog, other: &Catalog) {
            let (other, places) = (E::section(other), E::section(other).positions());
            let has_changed = |entry: &E| places.get(entry.id().as_ref()).is_some_and(|&at| other[at] != *entry);
            E::section_mut(catalog).retain(has_changed);
        }
        let mut witness = Self { was: was.clone(), now: now.clone() };
        super::for_each_kind!(keep_changed(&mut witness.was, now));
        super::for_each_kind!(keep_changed(&mut witness.now, was));
        witness
    }

    /// Whether at least half of what named the `old` entries names the `new` ones now. `None` if nothing did.
    fn references_moved<E: Listed>(&self, old: &[&E], new: &[&E]) -> Option<bool> {
        let before = users(&self.was, old);
        (!before.is_empty()).then(|| 2 * before.intersection(&users(&self.now, new)).count() >= before.len())
    }
}

/// The entries and fields that name any of these entries.
fn users<E: Listed>(catalog: &Catalog, entries: &[&E]) -> HashSet<(EntryRef, &'static str)> {
    let found = uses::<E>(catalog, entries.iter().map(|entry| entry.id().as_ref()));
    found.into_iter().map(|user| (user.entry, user.field)).collect()
}
