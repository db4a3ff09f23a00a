//! Every field in which one entry names another. One list of them serves both finding and rewriting.

use foldhash::{HashMap, HashSet};
use indexmap::{IndexMap, map};

use crate::catalog::{
    Cohort, Course, CourseId, Decay, Entry, Expression, Group, HeadCount, Knowledge, KnowledgeId, Level, Limit,
    Objective, ObjectiveId, Plan, Profile, ProfileId, Program, Requisite, Selection, Within, every_field,
};

/// Some entries of one kind, and the ids that take their places. With none, references to them are removed.
pub struct Redirect<'a> {
    pub noun: &'static str,
    pub ids: HashSet<&'a str>,
    pub to: HashMap<&'a str, &'a str>,
    /// Courses that are also looked for among what tags and patterns select. Only a search has any.
    pub described: Vec<&'a Course>,
}

impl<'a> Redirect<'a> {
    pub fn renaming(noun: &'static str, old: &'a str, new: &'a str) -> Self {
        Self::renaming_all(noun, &[(old, new)])
    }

    pub fn renaming_all(noun: &'static str, renames: &[(&'a str, &'a str)]) -> Self {
        let ids = renames.iter().map(|(old, _)| *old).collect();
        Self { noun, ids, to: renames.iter().copied().collect(), described: Vec::new() }
    }

    /// It also serves to search for references.
    pub fn removing(noun: &'static str, ids: HashSet<&'a str>) -> Self {
        Self { noun, ids, to: HashMap::default(), described: Vec::new() }
    }

    pub fn removes(&self) -> bool {
        self.to.is_empty()
    }

    pub fn new_id(&self, old: &str) -> Option<&'a str> {
        self.to.get(old).copied()
    }

    fn covers(&self, noun: &str, id: &str) -> bool {
        self.noun == noun && self.ids.contains(id)
    }
}

/// A value that may name entries.
pub trait Names {
    fn names(&self, redirect: &Redirect) -> bool;
    /// Called only if it [`names`](Self::names) one.
    fn redirect(&mut self, redirect: &Redirect);
}

/// An entry, whose fields may name others.
pub trait Fields: Names {
    const FIELDS: &[&str];

    fn fields_naming(&self, redirect: &Redirect) -> Vec<&'static str>;
}

pub fn follow(value: &mut impl Names, redirect: &Redirect) {
    if value.names(redirect) {
        value.redirect(redirect);
    }
}

/// The fields that name entries, and `besides` them all that do not.
macro_rules! fields {
    ($($type:ty { $($field:ident),+ } besides { $($other:ident),+ })+) => {$(
        every_field!($type { $($field),+, $($other),+ });

        impl Names for $type {
            fn names(&self, redirect: &Redirect) -> bool {
                $(self.$field.names(redirect))||+
            }

            fn redirect(&mut self, redirect: &Redirect) {
                $(follow(&mut self.$field, redirect);)+
            }
        }

        impl Fields for $type {
            const FIELDS: &[&str] = &[$(stringify!($field)),+];

            fn fields_naming(&self, redirect: &Redirect) -> Vec<&'static str> {
                let fields: &[(&str, bool)] = &[$((stringify!($field), self.$field.names(redirect))),+];
                fields.iter().filter(|(_, names)| *names).map(|(field, _)| *field).collect()
            }
        }
    )+};
}

fields! {
    Program { required, groups, limits }
    besides {
        name, description, terms, seasons, system, courses_per_term, credits_per_term, term_rules, total_credits,
        count_once, unread
    }
    Group { selection, within, groups } besides { name, description, min_courses, min_credits, min_groups, shared }
    Within { selection } besides { name, description, min_courses, max_courses, min_credits, max_credits }
    Limit { selection } besides { name, description, max_courses, max_credits }
    Course {
        only_for, teaches, up_to, refreshes, requires, after, with_or_after, with, excludes, passed, teaches_estimated,
        requires_estimated, not_taught
    }
    besides {
        id, name, description, area, aliases, tags, credits, lasts, repeat, placeholder, offered, years, usual_year,
        pass_rate, note, seats, sheet, sheet_comment, unread
    }
    Objective { requires, required, groups, limits, requires_estimated }
    besides { id, name, description, count_once, unread }
    Profile { completed, mastery, idle, knowledge_decay }
    besides {
        id, name, description, terms, courses_per_term, credits_per_term, enters, terms_done, extra_credits, decay,
        unread
    }
    Plan { objective, profile, terms, pinned, pinned_takes, avoid } besides { id, name, description, unread }
    Cohort { students } besides { id, name, description, unread }
    HeadCount { objective, profile } besides { count }
}

impl Names for Selection {
    fn names(&self, redirect: &Redirect) -> bool {
        let Self { courses, except, tagged: _, matching: _, numbers: _ } = self;
        courses.names(redirect)
            || except.names(redirect)
            || redirect.described.iter().any(|course| self.describes(course))
    }

    fn redirect(&mut self, redirect: &Redirect) {
        follow(&mut self.courses, redirect);
        follow(&mut self.except, redirect);
    }
}

macro_rules! ids {
    ($($id:ident of $entry:ident),+) => {$(
        impl Names for $id {
            fn names(&self, redirect: &Redirect) -> bool {
                redirect.covers($entry::NOUN, self.as_str())
            }

            fn redirect(&mut self, redirect: &Redirect) {
                if let Some(id) = redirect.new_id(self.as_str()) {
                    *self = id.into();
                }
            }
        }
    )+};
}

ids!(CourseId of Course, KnowledgeId of Knowledge, ObjectiveId of Objective, ProfileId of Profile);

impl Names for Option<ProfileId> {
    fn names(&self, redirect: &Redirect) -> bool {
        self.as_ref().is_some_and(|id| id.names(redirect))
    }

    fn redirect(&mut self, redirect: &Redirect) {
        *self = self.as_ref().and_then(|id| redirect.new_id(id.as_str())).map(ProfileId::from);
    }
}

/// A list stays a list when its last item is deleted, since one that is left out can mean "all".
impl<T: Item> Names for Option<Vec<T>> {
    fn names(&self, redirect: &Redirect) -> bool {
        self.as_ref().is_some_and(|items| items.names(redirect))
    }

    fn redirect(&mut self, redirect: &Redirect) {
        if let Some(items) = self {
            items.redirect(redirect);
        }
    }
}

/// An item of a list.
pub trait Item: Names {
    /// Whether it means nothing without the entry that it names.
    const FALLS_WITH_ENTRY: bool;
}

macro_rules! items {
    ($falls:literal: $($type:ty),+) => {$(
        impl Item for $type {
            const FALLS_WITH_ENTRY: bool = $falls;
        }
    )+};
}

items!(true: CourseId, KnowledgeId, ObjectiveId, HeadCount);
items!(false: Group, Within, Limit, Vec<CourseId>);

impl<T: Item> Names for Vec<T> {
    fn names(&self, redirect: &Redirect) -> bool {
        self.iter().any(|item| item.names(redirect))
    }

    fn redirect(&mut self, redirect: &Redirect) {
        if T::FALLS_WITH_ENTRY && redirect.removes() {
            self.retain(|item| !item.names(redirect));
        }
        for item in self {
            follow(item, redirect);
        }
    }
}

/// What a map says of a knowledge item.
pub trait Combine {
    /// Takes in what was said of another item that turned out to be the same one.
    fn combine(&mut self, other: Self);
}

impl Combine for Level {
    fn combine(&mut self, other: Self) {
        *self = other.max(*self);
    }
}

/// Idle terms: the later use counts.
impl Combine for usize {
    fn combine(&mut self, other: Self) {
        *self = other.min(*self);
    }
}

impl Combine for Decay {
    fn combine(&mut self, _: Self) {}
}

impl<V: Combine> Names for IndexMap<KnowledgeId, V> {
    fn names(&self, redirect: &Redirect) -> bool {
        self.keys().any(|id| id.names(redirect))
    }

    fn redirect(&mut self, redirect: &Redirect) {
        while let Some(position) = self.keys().position(|id| id.names(redirect)) {
            let Some((old, value)) = self.shift_remove_index(position) else { break };
            let Some(to) = redirect.new_id(old.as_str()) else { continue };
            match self.entry(to.into()) {
                map::Entry::Occupied(mut present) => present.get_mut().combine(value),
                map::Entry::Vacant(absent) => drop(absent.shift_insert(position, value)),
            }
        }
    }
}

impl Names for Requisite {
    fn names(&self, redirect: &Redirect) -> bool {
        // Looking for a few ids in the plain text is far quicker than taking every requisite of a catalog apart.
        const FEW: usize = 8;
        let may_name = || redirect.ids.len() > FEW || redirect.ids.iter().any(|id| self.as_str().contains(id));
        redirect.noun == Course::NOUN && may_name() && self.mentions().any(|(_, id)| redirect.ids.contains(id))
    }

    fn redirect(&mut self, redirect: &Redirect) {
        if !redirect.removes() {
            let mut text = self.as_str().to_owned();
            let spans: Vec<_> = self.mentions().filter_map(|(span, id)| Some((span, redirect.new_id(id)?))).collect();
            for (span, to) in spans.into_iter().rev() {
                text.replace_range(span, to);
            }
            *self = text.into();
        } else if let Ok(Some(expression)) = self.parse() {
            *self = without(expression, &redirect.ids).map(|rest| rest.to_string()).unwrap_or_default().into();
        }
    }
}

/// `A and B` and `A or B` both become `B` without `A`.
fn without<'a>(expression: Expression<&'a str>, ids: &HashSet<&str>) -> Option<Expression<&'a str>> {
    let (parts, join): (_, fn(_) -> _) = match expression {
        Expression::Course(id) => return (!ids.contains(id)).then_some(expression),
        Expression::All(parts) => (parts, Expression::All),
        Expression::Any(parts) => (parts, Expression::Any),
    };
    let mut rest: Vec<_> = parts.into_iter().filter_map(|part| without(part, ids)).collect();
    if rest.len() > 1 { Some(join(rest)) } else { rest.pop() }
}
