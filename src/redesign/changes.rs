//! What differs between two catalogs, in plain words.

use std::{cell::OnceCell, fmt::Display};

use foldhash::HashMap;
use indexmap::IndexMap;

use crate::{
    catalog::{
        Bounds, Catalog, Course, CourseId, Decay, DecayModel, Entry, EntryRef, Group, Knowledge, KnowledgeId, Level,
        Levels, Objective, Plan, Profile, Program, RequisiteKind, Section, TermSet,
    },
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
    /// By id, from the new catalog or else the old. Made only when a change needs a name.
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
        let teaches = course.teaches.iter().map(|(item, level)| format!("{level} of {}", self.item(item)));
        let teaches = if course.teaches.is_empty() {
            String::new()
        } else {
            format!(", that teaches {}", list_in_words(teaches, "and"))
        };
        format!(" of {} credits, {offered}{teaches}", course.credits)
    }

    fn item(&self, id: &KnowledgeId) -> String {
        let items = self.items.get_or_init(|| by_id(&self.old.knowledge, &self.new.knowledge));
        items.get(id.as_str()).map_or(id.as_str(), |item| item.label()).into()
    }

    fn find_course(&self, id: &str) -> Option<&'a Course> {
        self.courses.get_or_init(|| by_id(&self.old.courses, &self.new.courses)).get(id).copied()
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
        let [old, new] = [old, new].map(|decay| decay.map_or("the default".into(), decay_in_words));
        self.value(what, old, new);
    }

    fn groups(&mut self, old: &[Group], new: &[Group]) {
        let named = |groups: &'_ [Group]| -> IndexMap<String, Group> {
            let label = |group: &Group, number| {
                if group.name.is_empty() { format!("group {number}") } else { group.name.clone() }
            };
            groups.iter().zip(1..).map(|(group, number): (_, usize)| (label(group, number), group.clone())).collect()
        };
        for (name, before, after) in differing(&named(old), &named(new)) {
            match (before, after) {
                (Some(before), Some(after)) => {
                    self.value(&format!("least courses in {name}"), before.min_courses, after.min_courses);
                    self.value(&format!("least credits in {name}"), before.min_credits, after.min_credits);
                    self.courses(
                        &format!("counts toward {name}:"),
                        before.selection.listed(),
                        after.selection.listed(),
                    );
                }
                (None, _) => self.say(format!("has a new course group, {name}")),
                (_, None) => self.say(format!("no longer has the course group {name}")),
            }
        }
    }

    fn program(&mut self, old: &Program, new: &Program) {
        self.value("number of terms", old.terms, new.terms);
        self.value("seasons", list_in_words(&old.seasons, "and"), list_in_words(&new.seasons, "and"));
        self.value("system", format!("{:?}", old.system).to_lowercase(), format!("{:?}", new.system).to_lowercase());
        self.value("courses a term", bounds_in_words(old.courses_per_term), bounds_in_words(new.courses_per_term));
        self.value("credits a term", bounds_in_words(old.credits_per_term), bounds_in_words(new.credits_per_term));
        for term in new.all_terms().iter().filter(|term| old.term_rules.get(term) != new.term_rules.get(term)) {
            let (before, after, when) = (old.load(term), new.load(term), new.term_name(term));
            self.value(&format!("courses in {when}"), bounds_in_words(before.courses), bounds_in_words(after.courses));
            self.value(&format!("credits in {when}"), bounds_in_words(before.credits), bounds_in_words(after.credits));
        }
        self.value("total credits", old.total_credits, new.total_credits);
        self.courses("requires", &old.required, &new.required);
        self.groups(&old.groups, &new.groups);
    }

    fn course(&mut self, old: &Course, new: &Course) {
        self.texts([&old.name, &old.description], [&new.name, &new.description]);
        self.value("area", &old.area, &new.area);
        self.value("credits", old.credits, new.credits);
        if old.offered != new.offered {
            self.offerings(self.old.program.offered_terms(old), self.new.program.offered_terms(new));
        }
        self.levels("teaches", &old.teaches, &new.teaches);
        self.members("refreshes", &old.refreshes, &new.refreshes, Self::item);
        self.levels("needs", &old.requires, &new.requires);
        for kind in RequisiteKind::ALL {
            let [before, after] = [old, new].map(|course| {
                let expression = course.requisite(kind).parse().ok().flatten();
                expression.map(|expression| expression.map(&|id| self.course_name(id)).to_string())
            });
            let how = kind.in_words();
            match (before, after) {
                _ if old.requisite(kind).parse() == new.requisite(kind).parse() => {}
                (Some(before), Some(after)) => self.say(format!("is taken {how} {after}, instead of {before}")),
                (None, Some(after)) => self.say(format!("must now be taken {how} {after}")),
                (Some(before), None) => self.say(format!("need no longer be taken {how} {before}")),
                (None, None) => {}
            }
        }
        self.courses("excludes", &old.excludes, &new.excludes);
        self.value("note", &old.note, &new.note);
        let [before, after] =
            [old.seats, new.seats].map(|seats| seats.map_or("no limit".into(), |seats| seats.to_string()));
        self.value("seats", before, after);
    }

    fn offerings(&mut self, old: TermSet, new: TermSet) {
        let (added, dropped) = (new.without(old), old.without(new));
        let (to, from) = (self.new.terms_in_words(added), self.old.terms_in_words(dropped));
        match (added.is_empty(), dropped.is_empty()) {
            (true, true) => {}
            _ if new.is_empty() => self.say("is retired"),
            _ if old.is_empty() => self.say(format!("is offered again, in {to}")),
            (false, true) => self.say(format!("is also offered in {to}")),
            (true, false) => self.say(format!("is no longer offered in {from}")),
            (false, false) => self.say(format!("moves from {from} to {to}")),
        }
    }

    fn knowledge(&mut self, old: &Knowledge, new: &Knowledge) {
        self.texts([&old.name, &old.description], [&new.name, &new.description]);
        self.value("area", &old.area, &new.area);
        self.decay("forgetting", old.decay.as_ref(), new.decay.as_ref());
    }

    fn objective(&mut self, old: &Objective, new: &Objective) {
        self.texts([&old.name, &old.description], [&new.name, &new.description]);
        self.levels("needs", &old.requires, &new.requires);
        self.courses("requires", &old.required, &new.required);
        self.groups(&old.groups, &new.groups);
    }

    fn profile(&mut self, old: &Profile, new: &Profile) {
        self.texts([&old.name, &old.description], [&new.name, &new.description]);
        self.value("terms done", old.terms_done, new.terms_done);
        self.courses("has credit for", &old.completed, &new.completed);
        self.levels("starts with", &old.mastery, &new.mastery);
        for (item, before, after) in differing(&old.idle, &new.idle) {
            self.value(&format!("terms without {}", self.item(item)), before.unwrap_or(&0), after.unwrap_or(&0));
        }
        self.decay("forgetting", old.decay.as_ref(), new.decay.as_ref());
        for (item, before, after) in differing(&old.knowledge_decay, &new.knowledge_decay) {
            self.decay(&format!("forgetting of {}", self.item(item)), before, after);
        }
    }

    fn plan(&mut self, old: &Plan, new: &Plan) {
        self.texts([&old.name, &old.description], [&new.name, &new.description]);
        self.value("objective", &old.objective, &new.objective);
        let [before, after] = [old, new].map(|plan| plan.profile.as_ref().map_or("a newcomer", |id| id.as_str()));
        self.value("profile", before, after);
        let placements = |plan: &Plan| -> Vec<(usize, CourseId)> {
            plan.terms.iter().zip(1..).flat_map(|(ids, term)| ids.iter().map(move |id| (term, id.clone()))).collect()
        };
        self.members("takes", &placements(old), &placements(new), |diff, (term, id)| {
            format!("{} in term {term}", diff.course_name(id.as_str()))
        });
        self.courses("pins", &old.pinned, &new.pinned);
        self.courses("avoids", &old.avoid, &new.avoid);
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

fn bounds_in_words<T: Display + PartialEq>(bounds: Bounds<T>) -> String {
    match (bounds.min, bounds.max) {
        (Some(min), Some(max)) if min == max => min.to_string(),
        (Some(min), Some(max)) => format!("{min}–{max}"),
        (Some(min), None) => format!("at least {min}"),
        (None, Some(max)) => format!("at most {max}"),
        (None, None) => "any number".into(),
    }
}

fn decay_in_words(decay: &Decay) -> String {
    let percent = |level: &Level| format!("{}%", level.percent());
    let model = match &decay.model {
        DecayModel::Accelerating { stability } => format!("accelerating with stability {stability}"),
        DecayModel::HalfLife { terms } => format!("a half-life of {terms} terms"),
        DecayModel::Table { losses } => format!("losses of {}", list_in_words(losses.iter().map(percent), "and")),
        DecayModel::None => "none".into(),
    };
    if decay.floor == Level::ZERO { model } else { format!("{model} and a floor of {}", percent(&decay.floor)) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{formats::yaml, problem::testing::random_catalog};

    fn check(old: &str, new: &str, expected: &[&str]) {
        let [old, new] = [old, new].map(|fields| {
            let head = "format: 1\nprogram: {terms: 4, seasons: [autumn, spring]}\nknowledge: [{id: k, name: Algebra}]";
            yaml::parse(&format!(
                "{head}\ncourses: [{{id: A, name: Art, credits: 1}}, {{id: B, name: Botany, credits: 5, {fields}}}]"
            ))
            .unwrap()
        });
        assert_eq!(changes(&old, &new).into_iter().map(|change| change.text).collect::<Vec<_>>(), expected);
    }

    #[test]
    fn changes_to_a_course_read_as_sentences() {
        check("offered: [autumn]", "offered: [spring]", &["Botany moves from autumn to spring."]);
        check("offered: [autumn]", "", &["Botany is also offered in spring."]);
        check("", "offered: []", &["Botany is retired."]);
        check("offered: [1, 3]", "offered: [autumn]", &[]);
        check(
            "after: A",
            "requires: {k: 0.5}",
            &["Botany now needs 50% of Algebra.", "Botany need no longer be taken after Art."],
        );
        check("teaches: {k: 0.5}", "teaches: {k: 0.501}", &["Botany teaches 50.1% of Algebra, instead of 50%."]);
    }

    #[test]
    fn no_difference_goes_without_words() {
        for seed in 0..200 {
            let (old, other) = (random_catalog(seed), random_catalog(seed + 1));
            assert_eq!(changes(&old, &old), []);
            let variants = [
                Catalog { program: other.program.clone(), ..old.clone() },
                Catalog { courses: other.courses.clone(), ..old.clone() },
                Catalog { decay: other.decay.clone(), ..old.clone() },
                Catalog { profiles: other.profiles.clone(), ..old.clone() },
                Catalog { objectives: other.objectives.clone(), ..old.clone() },
            ];
            for new in variants {
                assert_eq!(changes(&old, &new).is_empty(), old == new, "seed {seed}");
            }
        }
    }
}
