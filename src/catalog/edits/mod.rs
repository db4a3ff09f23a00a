//! Edits that reach beyond one entry. None leaves a reference dangling that it could have updated.

mod listed;
mod references;
mod seasons;
mod selections;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;

use foldhash::HashSet;

use super::{
    Catalog, Course, CourseId, Entry, EntryRef, Excerpt, Group, Knowledge, KnowledgeId, Objective, Plan, Profile,
    Program, Section, id_fault, quote,
};
pub use listed::{Head, Listed};
use references::{Fields, Names, Redirect};
pub use seasons::{add_season, is_offered_by_number, replace_season, seasons_renumber_terms};
pub use selections::{Renaming, Selecting};

/// One field of one entry that names another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Use {
    pub entry: EntryRef,
    pub label: String,
    /// As the file spells it.
    pub field: &'static str,
}

/// A test of whether a course names an entry with one of these ids or aliases.
pub fn names_any<'a, E: Entry>(ids: HashSet<&'a str>) -> impl Fn(&Course) -> bool + use<'a, E> {
    let wanted = Redirect::removing(E::NOUN, ids);
    move |course| !wanted.ids.is_empty() && Names::names(course, &wanted)
}

/// Where any of the entries with these ids is used, apart from in those entries themselves.
/// A course is also used where one of its aliases is, and where a tag or a pattern selects it.
pub fn uses<'a, E: Listed>(catalog: &'a Catalog, ids: impl IntoIterator<Item = &'a str>) -> Vec<Use> {
    fn search<S: Entry + Fields>(section: &Section<S>, wanted: &Redirect, uses: &mut Vec<Use>) {
        let start = uses.len();
        let is_other = |entry: &&S| S::NOUN != wanted.noun || !wanted.ids.contains(entry.id().as_ref());
        for entry in section.iter().filter(|entry| entry.names(wanted)).filter(is_other) {
            let found = |field| Use { entry: entry.reference(), label: entry.label().into(), field };
            uses.extend(entry.fields_naming(wanted).into_iter().map(found));
        }
        uses[start..].sort_by_key(|found| S::FIELDS.iter().position(|field| *field == found.field));
    }

    let mut wanted = Redirect::removing(E::NOUN, ids.into_iter().collect());
    if E::NOUN == Course::NOUN {
        wanted.described = catalog.courses.iter().filter(|course| wanted.ids.contains(course.id.as_str())).collect();
        wanted.ids.extend(wanted.described.iter().flat_map(|course| &course.aliases).map(CourseId::as_str));
    }
    let in_program = |field| Use { entry: EntryRef::Program, label: "The program".into(), field };
    let mut uses: Vec<Use> = catalog.program.fields_naming(&wanted).into_iter().map(in_program).collect();
    search(&catalog.courses, &wanted, &mut uses);
    search(&catalog.objectives, &wanted, &mut uses);
    search(&catalog.profiles, &wanted, &mut uses);
    search(&catalog.plans, &wanted, &mut uses);
    search(&catalog.cohorts, &wanted, &mut uses);
    for scenario in catalog.scenarios.iter() {
        let holds = |section: &Section<E>| section.iter().any(|entry| wanted.ids.contains(entry.id().as_ref()));
        let mut excerpts = [&scenario.was, &scenario.now].into_iter();
        if excerpts.any(|excerpt| E::excerpt(excerpt).is_some_and(holds) || excerpt_names(excerpt, &wanted)) {
            uses.push(Use { entry: scenario.reference(), label: scenario.label().into(), field: "now" });
        }
    }
    uses
}

/// Why an entry of this kind cannot be given the id.
pub fn id_objection<E: Listed>(catalog: &Catalog, id: &str) -> Option<String> {
    let taken = || format!("another {} has the id {}; choose a different one", E::NOUN, quote(id));
    id_fault(id).map(String::from).or_else(|| ids::<E>(catalog).any(|other| other == id).then(taken))
}

/// A free id made from a name: `linear-algebra`, or else `linear-algebra-2`.
pub fn fresh_id<E: Listed>(catalog: &Catalog, name: &str) -> E::Id {
    let lower = name.to_lowercase();
    let words = lower.split(|c: char| !c.is_alphanumeric()).filter(|word| id_fault(word).is_none());
    let stem = words.collect::<Vec<_>>().join("-");
    numbered::<E>(catalog, if stem.is_empty() { "new" } else { &stem })
}

fn numbered<E: Listed>(catalog: &Catalog, stem: &str) -> E::Id {
    let taken: HashSet<&str> = ids::<E>(catalog).collect();
    let mut candidates = std::iter::once(stem.to_owned()).chain((2..).map(|number| format!("{stem}-{number}")));
    candidates.find(|id| !taken.contains(id.as_str())).unwrap_or_default().into()
}

/// Every id and alias of the kind, also those that only a scenario has.
fn ids<E: Listed>(catalog: &Catalog) -> impl Iterator<Item = &str> {
    let excerpts = catalog.scenarios.iter().flat_map(|scenario| [&scenario.was, &scenario.now]);
    let sections = std::iter::once(E::section(catalog)).chain(excerpts.filter_map(E::excerpt));
    sections.flat_map(Section::iter).flat_map(names_of)
}

fn names_of<E: Listed>(entry: &E) -> impl Iterator<Item = &str> {
    std::iter::once(entry.id()).chain(entry.aliases()).map(AsRef::as_ref)
}

/// Changes an id and every reference to it, in the scenarios too. Each rule selects the courses that it did.
pub fn rename<E: Listed>(catalog: &mut Catalog, old: &str, new: &str) -> Result<(), String> {
    if let Some(objection) = id_objection::<E>(catalog, new) {
        return Err(objection);
    }
    if let Some(renaming) = Renaming::of(catalog, old, new).filter(|_| E::NOUN == Course::NOUN) {
        renaming.keep_rules(catalog);
    }
    rename_all::<E>(catalog, &[(old, new)]);
    Ok(())
}

/// Changes many ids and the references to them in one pass. The new ids must be free. Patterns are left as they are.
pub fn rename_all<E: Listed>(catalog: &mut Catalog, renames: &[(&str, &str)]) {
    if renames.is_empty() {
        return;
    }
    let renaming = Redirect::renaming_all(E::NOUN, renames);
    let new_id = |entry: &E| renaming.new_id(entry.id().as_ref());
    let rename_in = |section: &mut Section<E>| {
        let rename_entry = |entry: &mut E| *entry.head().id = new_id(entry).unwrap_or_default().to_owned().into();
        section.update(|entry| new_id(entry).is_some(), rename_entry);
    };
    rename_in(E::section_mut(catalog));
    each_excerpt(catalog, |excerpt| E::excerpt_mut(excerpt).into_iter().for_each(rename_in));
    redirect(catalog, &renaming);
}

/// Takes an alias from the course at this position. What named the course by it gets the id instead.
pub fn remove_alias(catalog: &mut Catalog, position: usize, alias: &CourseId) {
    let aliases = &mut catalog.courses.at_mut(position).aliases;
    let Some(last) = aliases.iter().rposition(|other| other == alias) else { return };
    aliases.remove(last);
    if !catalog.courses.iter().flat_map(Course::names).any(|name| name == alias) {
        let id = catalog.courses[position].id.clone();
        redirect(catalog, &Redirect::renaming(Course::NOUN, alias.as_str(), id.as_str()));
    }
}

/// Removes the entries at these positions and every reference to them. A plan goes with its objective or its profile.
pub fn delete<E: Listed>(catalog: &mut Catalog, positions: &[usize]) {
    let before = E::section(catalog).clone();
    let doomed: HashSet<usize> = positions.iter().copied().collect();
    let mut position = 0..;
    E::section_mut(catalog).retain(|_| position.next().is_some_and(|position| !doomed.contains(&position)));
    // References to an id that two entries had stay with the one that is left.
    let left: HashSet<&str> = E::section(catalog).iter().flat_map(names_of).collect();
    let ids = positions.iter().flat_map(|&position| names_of(&before[position])).filter(|id| !left.contains(id));
    let gone = Redirect::removing(E::NOUN, ids.collect());
    drop(left);
    redirect(catalog, &gone);
}

/// Puts a copy right after the entry.
pub fn duplicate<E: Listed>(catalog: &mut Catalog, position: usize) {
    let mut copy = E::section(catalog)[position].clone();
    copy.clear_aliases();
    let Head { id, name, .. } = copy.head();
    *id = numbered::<E>(catalog, &format!("{id}-copy"));
    if !name.is_empty() {
        name.push_str(" (copy)");
    }
    E::section_mut(catalog).insert(position + 1, copy);
}

/// Makes two knowledge items one. Where an entry has a level for both, the higher stays.
pub fn merge_knowledge(catalog: &mut Catalog, from: &KnowledgeId, into: &KnowledgeId) {
    let Some(old) = catalog.knowledge.get(from).filter(|_| from != into).cloned() else { return };
    let Some(kept) = catalog.knowledge.get_mut(into) else { return };
    for (kept, old) in [(&mut kept.description, old.description), (&mut kept.area, old.area)] {
        if kept.is_empty() {
            *kept = old;
        }
    }
    catalog.knowledge.retain(|item| item.id != *from);
    redirect(catalog, &Redirect::renaming(Knowledge::NOUN, from.as_str(), into.as_str()));
    let repeats = |course: &Course| course.refreshes.iter().filter(|id| *id == into).count() > 1;
    catalog.courses.update(repeats, |course| {
        let mut seen = HashSet::default();
        course.refreshes.retain(|id| seen.insert(id.clone()));
    });
}

fn redirect(catalog: &mut Catalog, redirect: &Redirect) {
    let Catalog { program, courses, objectives, profiles, plans, .. } = catalog;
    redirect_parts(Some(program), courses, objectives, profiles, plans, redirect);
    redirect_section(&mut catalog.cohorts, redirect);
    each_excerpt(catalog, |Excerpt { program, courses, objectives, profiles, plans, .. }| {
        redirect_parts(program.as_mut(), courses, objectives, profiles, plans, redirect);
    });
}

fn redirect_parts(
    program: Option<&mut Program>,
    courses: &mut Section<Course>,
    objectives: &mut Section<Objective>,
    profiles: &mut Section<Profile>,
    plans: &mut Section<Plan>,
    redirect: &Redirect,
) {
    if let Some(program) = program.filter(|program| program.names(redirect)) {
        program.redirect(redirect);
        drop_empty_lists(&mut program.groups);
    }
    if redirect.removes() {
        plans.retain(|plan| !plan.objective.names(redirect) && !plan.profile.names(redirect));
    }
    redirect_section(courses, redirect);
    let follow_in_objective = |objective: &mut Objective| {
        objective.redirect(redirect);
        drop_empty_lists(&mut objective.groups);
    };
    objectives.update(|objective| objective.names(redirect), follow_in_objective);
    redirect_section(profiles, redirect);
    redirect_section(plans, redirect);
}

/// In a group of the program or an objective, no list means no course. So an empty one need not be saved.
fn drop_empty_lists(groups: &mut [Group]) {
    for group in groups {
        group.selection.courses.take_if(|courses| courses.is_empty());
    }
}

fn redirect_section<E: Entry + Names>(section: &mut Section<E>, redirect: &Redirect) {
    section.update(|entry| entry.names(redirect), |entry| entry.redirect(redirect));
}

fn excerpt_names(excerpt: &Excerpt, wanted: &Redirect) -> bool {
    excerpt.program.iter().any(|program| program.names(wanted))
        || excerpt.courses.iter().any(|course| Names::names(course, wanted))
        || excerpt.objectives.iter().any(|objective| objective.names(wanted))
        || excerpt.profiles.iter().any(|profile| profile.names(wanted))
        || excerpt.plans.iter().any(|plan| plan.names(wanted))
}

fn each_excerpt(catalog: &mut Catalog, change: impl Fn(&mut Excerpt)) {
    catalog.scenarios.update(|_| true, |scenario| [&mut scenario.was, &mut scenario.now].into_iter().for_each(&change));
}
