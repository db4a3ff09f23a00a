//! Settles each removal together with the references that went with it.
//!
//! A removal is a conflict if the other side changed the entry, or made new use of it. One that stands is made in
//! every version, so that no reference is left behind. One that is refused is undone, references and all.

use foldhash::{HashMap, HashSet};

use super::{
    Conflict, NewIds, Versions,
    conflict::{Questions, in_order},
    for_each_kind,
    join::join,
    title,
};
use crate::{
    catalog::{
        Catalog, EntryRef, Plan,
        edits::{Listed, delete, uses},
        merge::{Ancestry, Side},
    },
    redesign::{Change, changes},
};

/// Of the edits that speak against a removal.
const MOST_SENTENCES: usize = 4;

/// An entry that one side lacks.
#[derive(Clone)]
struct Removal {
    entry: EntryRef,
    title: String,
}

pub fn settle(versions: &mut Versions, new_ids: &NewIds, questions: &mut Questions) {
    let removed = Side::BOTH.map(|side| removals(versions.before(side), versions.side(side)));
    let mut refused = [Vec::new(), Vec::new()];
    let mut standing = Vec::new();
    for ((side, own), refused) in Side::BOTH.into_iter().zip(&removed).zip(&mut refused) {
        let others = side.of(&removed[1], &removed[0]);
        let objections = objections(versions, side, own, others, new_ids);
        for removal in own {
            let objection = objections.get(&removal.entry);
            let conflict = objection.map(|objection| conflict(removal, side, objection, questions.ancestry));
            let stands = conflict.is_none_or(|conflict| questions.ask_side(conflict) == side);
            if stands { &mut standing } else { &mut *refused }.push(removal.clone());
        }
    }
    for catalog in versions.all_mut() {
        *catalog = without(catalog, &standing);
    }
    for (side, refused) in Side::BOTH.into_iter().zip(refused).filter(|(_, refused)| !refused.is_empty()) {
        // Merges in the edit that leads from the catalog without these entries to the catalog with them.
        let with = versions.before(side);
        let restored =
            join([versions.side(side), &without(with, &refused), with], Ancestry::Known, &mut |_| Side::Ours);
        *versions.side_mut(side) = restored;
    }
}

fn conflict(removal: &Removal, side: Side, objection: &str, ancestry: Ancestry) -> Conflict {
    let (matter, remove) = match ancestry {
        Ancestry::Known => ("one side removed it, and the other changed it or started to use it", "Remove it."),
        Ancestry::Unknown => ("only one side has it", "Leave it out."),
    };
    let outcomes = in_order(side, remove.into(), format!("Keep it. {objection}").trim_end().into());
    Conflict::new(removal.entry.clone(), removal.title.clone(), matter, outcomes)
}

/// What `now` lacks of `was`. A plan that went with its objective or its profile is no removal of its own.
fn removals(was: &Catalog, now: &Catalog) -> Vec<Removal> {
    fn collect<E: Listed>(was: &Catalog, now: &Catalog, found: &mut Vec<Removal>) {
        let kept = E::section(now).positions();
        let gone = E::section(was).iter().filter(|entry| !kept.contains_key(entry.id().as_ref()));
        found.extend(gone.map(|entry| Removal { entry: entry.reference(), title: title(entry) }));
    }
    let mut found = Vec::new();
    for_each_kind!(collect(was, now, &mut found));
    let went_along = |plan: &Plan| {
        let lost_profile = |id| was.profiles.get(id).is_some() && now.profiles.get(id).is_none();
        was.objectives.get(&plan.objective).is_some() && now.objectives.get(&plan.objective).is_none()
            || plan.profile.as_ref().is_some_and(lost_profile)
    };
    found.retain(|removal| !matches!(&removal.entry, EntryRef::Plan(id) if was.plans.get(id).is_some_and(went_along)));
    found
}

/// The catalog without these entries, and without any reference to them.
fn without(catalog: &Catalog, removals: &[Removal]) -> Catalog {
    fn remove<E: Listed>(catalog: &mut Catalog, doomed: &HashSet<&EntryRef>) {
        let entries = E::section(catalog).iter().enumerate();
        let positions: Vec<usize> =
            entries.filter(|(_, entry)| doomed.contains(&entry.reference())).map(|(position, _)| position).collect();
        if !positions.is_empty() {
            delete::<E>(catalog, &positions);
        }
    }
    let doomed: HashSet<&EntryRef> = removals.iter().map(|removal| &removal.entry).collect();
    let mut catalog = catalog.clone();
    for_each_kind!(remove(&mut catalog, &doomed));
    catalog
}

/// For each removal of `side` that needs a question: what the other side did, in words.
fn objections(
    versions: &Versions,
    side: Side,
    own: &[Removal],
    others: &[Removal],
    new_ids: &NewIds,
) -> HashMap<EntryRef, String> {
    let Some(was) = &versions.was else {
        return own.iter().map(|removal| (removal.entry.clone(), String::new())).collect();
    };
    let agreed: HashSet<&EntryRef> = others.iter().map(|removal| &removal.entry).collect();
    let open: Vec<Removal> = own.iter().filter(|removal| !agreed.contains(&removal.entry)).cloned().collect();
    if open.is_empty() {
        return HashMap::default();
    }
    // What the other side's own removals did to its entries is no edit to them.
    let (was, other) = (without(was, others), versions.side(side.other()));
    let mut hindered = Vec::new();
    Edits::new(&was, other, &open).find_hindered(&open, &mut hindered);

    let all_changes = if hindered.is_empty() { Vec::new() } else { changes(&was, other) };
    let mut objections: HashMap<EntryRef, String> =
        hindered.into_iter().map(|(entry, edited)| (entry, in_words(&all_changes, &edited))).collect();
    for Removal { entry, .. } in open {
        if let Some(old_id) = new_ids.renamed.get(&(entry.clone(), side.other())) {
            objections.entry(entry).or_default().insert_str(0, &format!("Its id was changed from {old_id}. "));
        }
    }
    objections
}

fn in_words(changes: &[Change], edited: &HashSet<EntryRef>) -> String {
    let mut sentences = changes.iter().filter(|change| edited.contains(&change.entry)).map(|change| &*change.text);
    let mut shown: Vec<&str> = sentences.by_ref().take(MOST_SENTENCES).collect();
    shown.extend(sentences.next().map(|_| "And more."));
    shown.join(" ")
}

/// One side's edits, without the many entries that it left alone.
struct Edits {
    was: Catalog,
    now: Catalog,
}

impl Edits {
    fn new(was: &Catalog, now: &Catalog, also: &[Removal]) -> Self {
        fn narrow<E: Listed>(catalog: &mut Catalog, other: &Catalog, also: &HashSet<&EntryRef>) {
            let (other, places) = (E::section(other), E::section(other).positions());
            let is_edited = |entry: &E| places.get(entry.id().as_ref()).is_none_or(|&place| other[place] != *entry);
            E::section_mut(catalog).retain(|entry| is_edited(entry) || also.contains(&entry.reference()));
        }
        let also: HashSet<&EntryRef> = also.iter().map(|removal| &removal.entry).collect();
        let mut edits = Self { was: was.clone(), now: now.clone() };
        for_each_kind!(narrow(&mut edits.was, now, &also));
        for_each_kind!(narrow(&mut edits.now, was, &also));
        edits
    }

    /// Tries all removals at once, and halves those that meet an obstacle until each has its own.
    fn find_hindered(&self, removals: &[Removal], found: &mut Vec<(EntryRef, HashSet<EntryRef>)>) {
        let obstacles = self.obstacles(removals);
        match removals {
            _ if obstacles.is_empty() => {}
            [only] => found.push((only.entry.clone(), obstacles)),
            _ => {
                let (first, second) = removals.split_at(removals.len() / 2);
                self.find_hindered(first, found);
                self.find_hindered(second, found);
            }
        }
    }

    /// The edited entries that collide with the removals, or that would still name what is removed.
    fn obstacles(&self, removals: &[Removal]) -> HashSet<EntryRef> {
        fn left_over<E: Listed>(
            merged: &Catalog,
            now: &Catalog,
            gone: &HashSet<&EntryRef>,
            found: &mut HashSet<EntryRef>,
        ) {
            let doomed = E::section(now).iter().filter(|entry| gone.contains(&entry.reference()));
            let names = doomed.flat_map(|entry| std::iter::once(entry.id()).chain(entry.aliases()));
            let ids: Vec<&str> = names.map(AsRef::as_ref).collect();
            if !ids.is_empty() {
                found.extend(uses::<E>(merged, ids).into_iter().map(|user| user.entry));
                found.extend(E::section(merged).iter().map(E::reference).filter(|entry| gone.contains(entry)));
            }
        }
        let mut removed = without(&self.was, removals);
        // An edited scenario is taken whole, so it is an obstacle wherever it names what is removed.
        let gone: HashSet<&EntryRef> = removals.iter().map(|removal| &removal.entry).collect();
        removed.scenarios = self.was.scenarios.clone();
        removed.scenarios.retain(|scenario| !gone.contains(&EntryRef::Scenario(scenario.id.clone())));

        let mut obstacles = HashSet::default();
        let merged = join([&removed, &self.was, &self.now], Ancestry::Known, &mut |dispute| {
            obstacles.insert(dispute.entry);
            Side::Ours
        });
        for_each_kind!(left_over(&merged, &self.now, &gone, &mut obstacles));
        obstacles
    }
}
