//! Named sets of changes on top of a catalog.

mod conflict;
#[cfg(test)]
mod tests;

use conflict::Clash;
pub use conflict::Conflict;

use super::{
    Catalog, Course, Decay, Entry, EntryRef, Knowledge, Objective, Plan, Profile, Program, ScenarioId, Section, Unread,
    merge::{Ancestry, Merge, Referee, Side},
};

/// Holds only the entries that it changes. One that is only in `was` is removed, and one that is
/// only in `now` is added. Keeping `was` tells the scenario's own changes from later ones to the base.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scenario {
    pub id: ScenarioId,
    pub name: String,
    pub description: String,
    pub was: Excerpt,
    pub now: Excerpt,
    pub unread: Vec<Unread>,
}

/// Some of a catalog's entries.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Excerpt {
    pub program: Option<Program>,
    pub decay: Option<Decay>,
    pub knowledge: Section<Knowledge>,
    pub courses: Section<Course>,
    pub objectives: Section<Objective>,
    pub profiles: Section<Profile>,
    pub plans: Section<Plan>,
}

impl Catalog {
    /// This catalog with the scenario's changes, merged field by field with those made to it since.
    /// Where both changed a field, the scenario wins; an entry that either removed is gone.
    pub fn under(&self, scenario: &Scenario) -> (Self, Vec<Conflict>) {
        let (was, now) = (&scenario.was, &scenario.now);
        let mut conflicts = Vec::new();
        let mut name = |entry: EntryRef, label: &str, clashes: Vec<Clash>| {
            conflicts.extend(clashes.into_iter().map(|clash| clash.conflict(entry.clone(), label, self)));
        };
        let (program, clashes) = merge_setting(&self.program, was.program.as_ref(), now.program.as_ref());
        name(EntryRef::Program, "The program", clashes);
        let (decay, clashes) = merge_setting(&self.decay, was.decay.as_ref(), now.decay.as_ref());
        name(EntryRef::Catalog, "The catalog", clashes);
        let merged = Self {
            program,
            decay,
            knowledge: merge_section(&self.knowledge, &was.knowledge, &now.knowledge, &mut name),
            courses: merge_section(&self.courses, &was.courses, &now.courses, &mut name),
            objectives: merge_section(&self.objectives, &was.objectives, &now.objectives, &mut name),
            profiles: merge_section(&self.profiles, &was.profiles, &now.profiles, &mut name),
            plans: merge_section(&self.plans, &was.plans, &now.plans, &mut name),
            ..self.clone()
        };
        (merged, conflicts)
    }

    /// Makes the scenario's changes the catalog's own, and drops the scenario.
    pub fn adopt(&mut self, scenario: &Scenario) {
        *self = self.under(scenario).0;
        self.scenarios.retain(|other| other.id != scenario.id);
    }

    /// The scenario as a catalog of its own.
    pub fn detached(&self, scenario: &Scenario) -> Self {
        let name =
            if self.name.is_empty() { scenario.label().into() } else { format!("{}: {}", self.name, scenario.label()) };
        Self { name, scenarios: Section::default(), ..self.under(scenario).0 }
    }
}

impl Scenario {
    /// Makes this the scenario that turns `base` into `edited`. A conflict stays until its entry is edited.
    ///
    /// The catalog's name and description, its cohorts and its scenarios are no part of a scenario.
    pub fn record(&mut self, base: &Catalog, edited: &Catalog) {
        let (was, now) = (&mut self.was, &mut self.now);
        record_setting(&base.program, &edited.program, &mut was.program, &mut now.program);
        record_setting(&base.decay, &edited.decay, &mut was.decay, &mut now.decay);
        record_section(&base.knowledge, &edited.knowledge, &mut was.knowledge, &mut now.knowledge);
        record_section(&base.courses, &edited.courses, &mut was.courses, &mut now.courses);
        record_section(&base.objectives, &edited.objectives, &mut was.objectives, &mut now.objectives);
        record_section(&base.profiles, &edited.profiles, &mut was.profiles, &mut now.profiles);
        record_section(&base.plans, &edited.plans, &mut was.plans, &mut now.plans);
    }

    /// Accepts the way in which [`Catalog::under`] settles every conflict, so that none is left.
    pub fn settle(&mut self, base: &Catalog) {
        let (merged, _) = base.under(self);
        (self.was, self.now) = Default::default();
        self.record(base, &merged);
    }
}

fn merge_setting<T: Merge>(base: &T, was: Option<&T>, now: Option<&T>) -> (T, Vec<Clash>) {
    let mut clashes = Vec::new();
    let merged = now.map_or_else(|| base.clone(), |now| merge_fields(base, was.unwrap_or(base), now, &mut clashes));
    (merged, clashes)
}

/// Where both changed a field, the scenario wins.
fn merge_fields<T: Merge>(base: &T, was: &T, now: &T, clashes: &mut Vec<Clash>) -> T {
    let mut favour_scenario = |collision| {
        clashes.push(Clash::Field(collision));
        Side::Theirs
    };
    base.merge(was, now, &mut Referee::new(Ancestry::Known, &mut favour_scenario))
}

fn merge_entry<E: Entry + Merge>(base: Option<&E>, was: Option<&E>, now: Option<&E>) -> (Option<E>, Vec<Clash>) {
    let mut clashes = Vec::new();
    let merged = match (base, was, now) {
        (Some(base), Some(was), Some(now)) => Some(merge_fields(base, was, now, &mut clashes)),
        (Some(base), Some(was), None) => {
            clashes.extend((base != was).then_some(Clash::RemovedButChanged));
            None
        }
        (None, Some(_), now) => {
            clashes.extend(now.map(|_| Clash::ChangedButRemoved));
            None
        }
        (base, None, now) => {
            clashes.extend(base.zip(now).filter(|(base, now)| base != now).map(|_| Clash::AddedTwice));
            now.or(base).cloned()
        }
    };
    (merged, clashes)
}

/// An entry as the scenario found it and as it leaves it.
struct Touched<'a, E> {
    /// Whichever of the two exists.
    entry: &'a E,
    was: Option<&'a E>,
    now: Option<&'a E>,
}

/// Pairs the entries of two sections by id: those of `now` in order, then those only in `was`.
fn paired<'a, E: Entry>(was: &'a Section<E>, now: &'a Section<E>) -> impl Iterator<Item = Touched<'a, E>> {
    let (find_was, find_now) = (finder(was), finder(now));
    let kept = now.iter().map(move |entry| Touched { entry, was: find_was(entry), now: Some(entry) });
    let removed = was.iter().filter(move |entry| find_now(entry).is_none());
    kept.chain(removed.map(|entry| Touched { entry, was: Some(entry), now: None }))
}

/// Finds the section's entry that has another's id.
fn finder<'a, E: Entry>(section: &'a Section<E>) -> impl Fn(&E) -> Option<&'a E> {
    let positions = section.positions();
    move |like| positions.get(like.id().as_ref()).map(|&position| &section[position])
}

fn merge_section<E: Entry + Merge>(
    base: &Section<E>,
    was: &Section<E>,
    now: &Section<E>,
    name: &mut impl FnMut(EntryRef, &str, Vec<Clash>),
) -> Section<E> {
    let mut merged = base.clone();
    if was.is_empty() && now.is_empty() {
        return merged;
    }
    let positions = base.positions();
    let mut removed = foldhash::HashSet::default();
    for Touched { entry, was, now } in paired(was, now) {
        let position = positions.get(entry.id().as_ref()).copied();
        let (result, clashes) = merge_entry(position.map(|position| &base[position]), was, now);
        name(entry.reference(), entry.label(), clashes);
        match (position, result) {
            (Some(position), Some(result)) => *merged.at_mut(position) = result,
            (None, Some(result)) => merged.push(result),
            (_, None) => removed.extend([entry.id()]),
        }
    }
    merged.retain(|entry| !removed.contains(entry.id()));
    merged
}

fn record_setting<T: Merge>(base: &T, edited: &T, was: &mut Option<T>, now: &mut Option<T>) {
    let (merged, clashes) = merge_setting(base, was.as_ref(), now.as_ref());
    if clashes.is_empty() || merged != *edited {
        (*was, *now) = (base != edited).then(|| (base.clone(), edited.clone())).unzip();
    }
}

fn record_section<E: Entry + Merge>(
    base: &Section<E>,
    edited: &Section<E>,
    was: &mut Section<E>,
    now: &mut Section<E>,
) {
    if was.is_empty() && now.is_empty() && base == edited {
        return;
    }
    let (find_base, find_edited) = (finder(base), finder(edited));
    let still_in_conflict = |touched: &Touched<E>| {
        let (merged, clashes) = merge_entry(find_base(touched.entry), touched.was, touched.now);
        !clashes.is_empty() && merged.as_ref() == find_edited(touched.entry)
    };
    let mut touched: Vec<Touched<E>> = paired(was, now).filter(still_in_conflict).collect();
    let mut seen: foldhash::HashSet<_> = touched.iter().map(|touched| touched.entry.id()).collect();
    let is_changed = |pair: &Touched<E>| match (pair.was, pair.now) {
        // Most entries are shared between the two catalogs, and need no look inside.
        (Some(was), Some(now)) => !std::ptr::eq(was, now) && find_edited(now) != Some(was),
        _ => true,
    };
    touched.extend(paired(base, edited).filter(is_changed).filter(|pair| seen.insert(pair.entry.id())));
    (*was, *now) = (
        touched.iter().filter_map(|touched| touched.was.cloned()).collect(),
        touched.iter().filter_map(|touched| touched.now.cloned()).collect(),
    );
}
