//! Gives each entry one id in all versions, so that a rename carries into what the other side added.

use foldhash::HashMap;
use indexmap::IndexMap;

use super::{Choice, Conflict, Versions, conflict::Questions, for_each_kind, renames, title};
use crate::{
    catalog::{
        Catalog, Course, CourseFinder, EntryRef,
        edits::{Listed, id_objection, rename_all, replace_season},
        id_fault,
        merge::{Merge, Side},
    },
    redesign::changes,
};

/// The ids that a merge has changed.
#[derive(Clone, Debug, Default)]
pub struct NewIds {
    /// By the key of the section, and an id that the entry had in some version.
    by_section: HashMap<&'static str, HashMap<String, String>>,
    /// The renamed entries under their new ids, with the id that each had and the side that changed it.
    pub(super) renamed: HashMap<(EntryRef, Side), String>,
    /// About those that are new to our side.
    sentences: Vec<String>,
}

impl NewIds {
    pub fn get(&self, section: &str, id: &str) -> Option<&str> {
        self.by_section.get(section)?.get(id).map(String::as_str)
    }

    pub(super) fn sentences(&self) -> &[String] {
        &self.sentences
    }
}

pub fn align(versions: &mut Versions, questions: &mut Questions) -> NewIds {
    let mut new_ids = NewIds::default();
    for side in Side::BOTH {
        follow_seasons(versions, side, &mut new_ids);
    }
    for_each_kind!(align_kind(versions, questions, &mut new_ids));
    new_ids
}

/// Where the merged course has lost an alias that a side gave it, what named it by that alias gets its id.
pub fn follow_lost_aliases(merged: &mut Catalog, sides: &[Catalog; 2]) {
    let courses = merged.courses.clone();
    let finder = CourseFinder::new(&courses);
    let mut renames = Vec::new();
    for course in sides.iter().flat_map(|side| side.courses.iter()).filter(|course| finder.find(&course.id).is_some()) {
        let lost = course.aliases.iter().filter(|alias| finder.find(alias).is_none());
        renames.extend(lost.map(|alias| (alias.as_str(), course.id.as_str())));
    }
    rename_all::<Course>(merged, &renames);
}

/// A season that has a new name in the same place of the cycle was renamed.
fn follow_seasons(versions: &mut Versions, side: Side, new_ids: &mut NewIds) {
    let Some(old) = versions.was.as_ref().map(|was| was.program.seasons.clone()) else { return };
    let new = versions.side(side).program.seasons.clone();
    if old.len() != new.len() {
        return;
    }
    for (from, to) in old.iter().zip(&new).filter(|(from, to)| !new.contains(from) && !old.contains(to)) {
        let others = &versions.side(side.other()).program.seasons;
        if !others.contains(from) || others.contains(to) {
            continue;
        }
        for catalog in versions.all_mut() {
            if let Some(position) = catalog.program.seasons.iter().position(|season| season == from) {
                replace_season(catalog, position, Some(to));
            }
        }
        new_ids.sentences.extend((side == Side::Theirs).then(|| format!("The season {from} is now called {to}.")));
    }
}

/// The ids that the two sides have for an entry which at least one of them renamed.
#[derive(Default)]
struct Renamed {
    ours: Option<String>,
    theirs: Option<String>,
}

fn align_kind<E: Listed + Merge>(versions: &mut Versions, questions: &mut Questions, new_ids: &mut NewIds) {
    let mut renamed: IndexMap<String, Renamed> = IndexMap::new();
    if let Some(was) = &versions.was {
        for (old, new) in renames::find::<E>(was, &versions.ours) {
            renamed.entry(old).or_default().ours = Some(new);
        }
    }
    for (old, new) in renames::find::<E>(versions.before(Side::Theirs), &versions.theirs) {
        // With no ancestor, ours is as much a choice of id as theirs.
        let ours = versions.was.is_none().then(|| old.clone());
        let entry = renamed.entry(old).or_insert(Renamed { ours, theirs: None });
        entry.theirs = Some(new);
    }
    if renamed.is_empty() {
        return;
    }
    settle_shared_ids::<E>(versions, &mut renamed, questions);

    let section = E::default().reference().section().unwrap_or_default();
    let our_places = E::section(&versions.ours).positions();
    let (mut in_was, mut in_ours, mut in_theirs) = (Vec::new(), Vec::new(), Vec::new());
    for (old, Renamed { ours, theirs }) in &renamed {
        let (our_id, their_id) = (ours.as_ref().unwrap_or(old), theirs.as_ref().unwrap_or(old));
        let our_entry = our_places.get(our_id.as_str()).map(|&place| &E::section(&versions.ours)[place]);
        let side = match (ours, theirs, our_entry) {
            (Some(ours), Some(theirs), Some(entry)) if ours != theirs => {
                let matter = questions.both_changed("its id");
                let conflict = Conflict::new(entry.reference(), title(entry), matter, [ours.clone(), theirs.clone()]);
                questions.ask_side(Conflict { was: (old != ours).then(|| old.clone()), ..conflict })
            }
            (Some(_), ..) => Side::Ours,
            (None, ..) => Side::Theirs,
        };
        let id = side.of(our_id, their_id);
        if let Some(entry) = our_entry.filter(|_| id != our_id) {
            new_ids.sentences.push(format!("{} now has the id {id}.", title(entry)));
        }
        new_ids.renamed.insert((reference::<E>(id), side), old.clone());
        for (list, from) in [(&mut in_was, old), (&mut in_ours, our_id), (&mut in_theirs, their_id)] {
            if from != id {
                list.push((from.as_str(), id.as_str()));
                new_ids.by_section.entry(section).or_default().insert(from.clone(), id.clone());
            }
        }
    }
    drop(our_places);
    if let Some(was) = &mut versions.was {
        rename_all::<E>(was, &in_was);
    }
    rename_all::<E>(&mut versions.ours, &in_ours);
    rename_all::<E>(&mut versions.theirs, &in_theirs);
}

/// Where one side's new id is that of another entry on the other side, one of the two entries has to give way.
fn settle_shared_ids<E: Listed>(
    versions: &mut Versions,
    renamed: &mut IndexMap<String, Renamed>,
    questions: &mut Questions,
) {
    let (ours, theirs) = (E::section(&versions.ours).clone(), E::section(&versions.theirs).clone());
    let (our_places, their_places) = (ours.positions(), theirs.positions());
    let disagreed = renamed.values().filter(|ids| ids.ours != ids.theirs);
    let mut shared: Vec<String> = disagreed.flat_map(|ids| [&ids.ours, &ids.theirs]).flatten().cloned().collect();
    shared.retain(|id| our_places.contains_key(id.as_str()) && their_places.contains_key(id.as_str()));
    shared.sort_unstable();
    shared.dedup();

    for id in shared {
        let entries = [&ours[our_places[id.as_str()]], &theirs[their_places[id.as_str()]]];
        let spare = spare_id::<E>(versions, &id);
        let outcomes = [("ours", "theirs", entries[0]), ("theirs", "ours", entries[1])].map(|(own, other, entry)| {
            format!("{} keeps the id as {own} has it, and {other} becomes {spare}", entry.label())
        });
        let matter = format!("the other side gave this id to another {}", E::NOUN);
        let conflict = Conflict::new(entries[0].reference(), title(entries[0]), matter, outcomes);
        let loser = questions.ask_side(conflict).other();
        rename_all::<E>(versions.side_mut(loser), &[(&id, &spare)]);
        for ids in renamed.values_mut() {
            if let Some(own) = loser.of(&mut ids.ours, &mut ids.theirs).as_mut().filter(|own| **own == id) {
                own.clone_from(&spare);
            }
        }
    }
}

/// Asks about the entries that both sides added under one id. They may well be two different things.
pub fn settle_double_additions(versions: &mut Versions, questions: &mut Questions) {
    for_each_kind!(settle_double_additions_of(versions, questions));
}

fn settle_double_additions_of<E: Listed>(versions: &mut Versions, questions: &mut Questions) {
    let Some(was) = versions.was.as_ref().map(|was| E::section(was).clone()) else { return };
    let (ours, theirs) = (E::section(&versions.ours).clone(), E::section(&versions.theirs).clone());
    let (old, their_places) = (was.positions(), theirs.positions());
    for our in ours.iter().filter(|entry| !old.contains_key(entry.id().as_ref())) {
        let id = our.id().as_ref();
        let Some(their) = their_places.get(id).map(|&place| &theirs[place]).filter(|their| *their != our) else {
            continue;
        };
        let outcomes = Side::BOTH.map(|side| introduce(side.of(our, their), versions.side(side)));
        let conflict = Conflict::new(our.reference(), title(our), "both added it, differently", outcomes);
        match questions.ask(Conflict { allows_both: true, ..conflict }) {
            Choice::Take(side) => {
                E::section_mut(versions.side_mut(side.other())).retain(|entry| entry.id() != our.id())
            }
            Choice::KeepBoth => {
                let spare = spare_id::<E>(versions, id);
                rename_all::<E>(&mut versions.theirs, &[(id, &spare)]);
            }
        }
    }
}

/// What a new entry says, as the sentences that would lead to it from a blank one.
fn introduce<E: Listed>(entry: &E, catalog: &Catalog) -> String {
    let mut blank = E::default();
    (*blank.head().id, *blank.head().name) = (entry.id().clone(), entry.name().clone());
    let mut before = catalog.clone();
    E::section_mut(&mut before).put(blank);
    let sentences = changes(&before, catalog).into_iter().map(|change| change.text);
    std::iter::once(format!("{}.", entry.label())).chain(sentences).collect::<Vec<_>>().join(" ")
}

/// An id like `id` that no version has.
fn spare_id<E: Listed>(versions: &Versions, id: &str) -> String {
    let catalogs = [&versions.ours, &versions.theirs, versions.before(Side::Ours)];
    let is_free = |spare: &String| catalogs.iter().all(|catalog| id_objection::<E>(catalog, spare).is_none());
    let stem = if id_fault(id).is_none() { id } else { "new" };
    (2..).map(|number| format!("{stem}-{number}")).find(is_free).unwrap_or_default()
}

fn reference<E: Listed>(id: &str) -> EntryRef {
    let mut entry = E::default();
    *entry.head().id = id.to_owned().into();
    entry.reference()
}
