//! What differs between two catalogs, in plain words.

mod entries;
mod rules;
#[cfg(test)]
mod tests;

use std::{cell::OnceCell, fmt::Display};

use foldhash::HashMap;
use indexmap::IndexMap;

use crate::{
    catalog::{Catalog, Course, CourseId, Decay, Entry, EntryRef, Knowledge, KnowledgeId, Levels, Section, TermSet},
    problem::list_in_words,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    pub entry: EntryRef,
    pub text: String,
}

/// Scenarios and cohorts are left out: no verdict depends on them.
pub fn changes(old: &Catalog, new: &Catalog) -> Vec<Change> {
    let mut diff = Diff {
        old,
        new,
        entry: EntryRef::Catalog,
        subject: "The catalog".into(),
        changes: Vec::new(),
        courses: OnceCell::new(),
        items: OnceCell::new(),
    };
    diff.decay("forgetting", Some(&old.decay), Some(&new.decay));
    (diff.entry, diff.subject) = (EntryRef::Program, "The program".into());
    diff.program(&old.program, &new.program);
    diff.section(&old.courses, &new.courses, Diff::course);
    diff.section(&old.knowledge, &new.knowledge, Diff::knowledge);
    diff.section(&old.objectives, &new.objectives, Diff::objective);
    diff.section(&old.profiles, &new.profiles, Diff::profile);
    diff.section(&old.plans, &new.plans, Diff::plan);
    diff.changes
}

struct Diff<'a> {
    old: &'a Catalog,
    new: &'a Catalog,
    /// The entry that is being compared, and its name.
    entry: EntryRef,
    subject: String,
    changes: Vec<Change>,
    /// By id or alias, from the new catalog or else the old. Made only when a change needs a name.
    courses: OnceCell<HashMap<&'a str, &'a Course>>,
    items: OnceCell<HashMap<&'a str, &'a Knowledge>>,
}

fn by_id<'a, E: Entry>(old: &'a Section<E>, new: &'a Section<E>) -> HashMap<&'a str, &'a E> {
    old.iter().chain(new.iter()).map(|entry| (entry.id().as_ref(), entry)).collect()
}

impl<'a> Diff<'a> {
    fn say(&mut self, predicate: impl Display) {
        self.changes.push(Change { entry: self.entry.clone(), text: format!("{} {predicate}.", self.subject) });
    }

    fn section<E: Entry>(&mut self, old: &Section<E>, new: &Section<E>, compare: fn(&mut Self, &E, &E)) {
        if old == new {
            return;
        }
        let (in_old, in_new) = (old.positions(), new.positions());
        for entry in new.iter() {
            let before = in_old.get(entry.id().as_ref()).map(|&position| &old[position]);
            if before.is_some_and(|before| std::ptr::eq(before, entry) || before == entry) {
                continue;
            }
            (self.entry, self.subject) = (entry.reference(), entry.label().into());
            match before {
                Some(before) => compare(self, before, entry),
                None => self.say(format!("is a new {}{}", E::NOUN, self.introduction())),
            }
        }
        for entry in old.iter().filter(|entry| !in_new.contains_key(entry.id().as_ref())) {
            (self.entry, self.subject) = (entry.reference(), format!("The {} {}", E::NOUN, entry.label()));
            self.say("is removed");
        }
    }

    /// What a reader wants to know of a new course.
    fn introduction(&self) -> String {
        let EntryRef::Course(id) = &self.entry else { return String::new() };
        let Some(course) = self.find_course(id.as_str()) else { return String::new() };
        let offered = match self.new.program.offered_terms(course) {
            TermSet::EMPTY => "not offered".into(),
            terms => format!("offered in {}", self.new.terms_in_words(terms)),
        };
        let lessons = course.teaches.iter().map(|(item, level)| format!("{level} of {}", self.item(item)));
        let mut text = format!(" of {}, {offered}", course.credits.in_words());
        if !course.teaches.is_empty() {
            text += &format!(". It teaches {}", list_in_words(lessons, "and"));
        }
        text
    }

    fn item(&self, id: &KnowledgeId) -> String {
        let items = self.items.get_or_init(|| by_id(&self.old.knowledge, &self.new.knowledge));
        items.get(id.as_str()).map_or(id.as_str(), |item| item.label()).into()
    }

    fn find_course(&self, id: &str) -> Option<&'a Course> {
        let by_name = || {
            let courses = self.old.courses.iter().chain(self.new.courses.iter());
            courses.flat_map(|course| course.names().map(move |name| (name.as_str(), course))).collect()
        };
        self.courses.get_or_init(by_name).get(id).copied()
    }

    fn course_name(&self, id: &str) -> String {
        self.find_course(id).map_or(id, Entry::label).into()
    }

    fn value(&mut self, what: &str, old: impl Display, new: impl Display) {
        let (old, new) = (old.to_string(), new.to_string());
        if old != new {
            let [old, new] = [old, new].map(|text| if text.is_empty() { "none".into() } else { text });
            self.say(format!("changes its {what} from {old} to {new}"));
        }
    }

    /// For a value that has changed, but whose words may not show it.
    fn restated(&mut self, what: &str, before: &str, after: &str) {
        if before == after { self.say(format!("changes its {what}")) } else { self.value(what, before, after) }
    }

    fn texts(&mut self, [old_name, old_description]: [&str; 2], [name, description]: [&str; 2]) {
        if old_name != name {
            self.say(if old_name.is_empty() {
                "is given its name".into()
            } else {
                format!("is renamed from “{old_name}”")
            });
        }
        if old_description != description {
            self.say("has a new description");
        }
    }

    /// `verb` is in the third person, as in "refreshes".
    fn members<T: PartialEq>(&mut self, verb: &str, old: &[T], new: &[T], name: impl Fn(&Self, &T) -> String) {
        for (adverb, among, not_among) in [("now", new, old), ("no longer", old, new)] {
            let names: Vec<String> =
                among.iter().filter(|it| !not_among.contains(it)).map(|it| name(self, it)).collect();
            if !names.is_empty() {
                self.say(format!("{adverb} {verb} {}", list_in_words(names, "and")));
            }
        }
    }

    fn courses(&mut self, verb: &str, old: &[CourseId], new: &[CourseId]) {
        self.members(verb, old, new, |diff, id| diff.course_name(id.as_str()));
    }

    fn levels(&mut self, verb: &str, old: &Levels, new: &Levels) {
        for (id, before, after) in differing(old, new) {
            let item = self.item(id);
            match (before, after) {
                (Some(&before), Some(&after)) => {
                    self.say(format!(
                        "{verb} {} of {item}, instead of {}",
                        after.shown_beside(before),
                        before.shown_beside(after)
                    ));
                }
                (None, Some(after)) => self.say(format!("now {verb} {after} of {item}")),
                (_, None) => self.say(format!("no longer {verb} {item}")),
            }
        }
    }

    fn decay(&mut self, what: &str, old: Option<&Decay>, new: Option<&Decay>) {
        if old != new {
            let [old, new] = [old, new].map(|decay| decay.map_or("the default".into(), Decay::in_words));
            self.restated(what, &old, &new);
        }
    }

    /// `absent` says what no value means.
    fn optional<T: Display>(&mut self, what: &str, old: Option<T>, new: Option<T>, absent: &str) {
        let [old, new] = [old, new].map(|value| value.map_or(absent.into(), |value| value.to_string()));
        self.value(what, old, new);
    }

    fn switch(&mut self, predicate: &str, old: bool, new: bool) {
        if old != new {
            self.say(format!("{} {predicate}", if new { "now" } else { "no longer" }));
        }
    }
}

/// The keys whose values differ, with both values.
fn differing<'m, K: Eq + std::hash::Hash, V: PartialEq>(
    old: &'m IndexMap<K, V>,
    new: &'m IndexMap<K, V>,
) -> impl Iterator<Item = (&'m K, Option<&'m V>, Option<&'m V>)> {
    let keys = new.keys().chain(old.keys().filter(|&key| !new.contains_key(key)));
    keys.map(|key| (key, old.get(key), new.get(key))).filter(|(_, before, after)| before != after)
}
