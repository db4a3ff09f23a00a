//! The entries that a catalog lists. An empty `name`, `description` or `area` is one left out.

use indexmap::IndexMap;

use super::{
    CohortId, CourseId, Credits, Decay, EntryRef, Group, KnowledgeId, Level, ObjectiveId, PlanId, ProfileId, Requisite,
    RequisiteKind, Scenario, ScenarioId, Term,
};

/// Levels by knowledge item, in the order in which they were written.
pub type Levels = IndexMap<KnowledgeId, Level>;

/// A key that the reader could not take in. It is reported, and saved again until someone mends it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unread {
    /// The keys that lead to it from its entry, such as `["teaches", "algebra"]`.
    pub path: Vec<String>,
    /// Its value, as YAML on one line. Empty for a mandatory key that is missing.
    pub yaml: String,
    /// The cause and the remedy.
    pub complaint: String,
}

impl Unread {
    /// The step of a path that leads to an item of a list: `[1]` for the first.
    pub fn item(position: usize) -> String {
        format!("[{}]", position + 1)
    }

    /// The position in a list that a step of a path leads to, unless it is a key.
    pub fn position(step: &str) -> Option<usize> {
        step.strip_prefix('[')?.strip_suffix(']')?.parse::<usize>().ok()?.checked_sub(1)
    }

    /// The key of its entry that it stands under.
    pub fn field(&self) -> &str {
        self.path.first().map_or("", String::as_str)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Knowledge {
    pub id: KnowledgeId,
    pub name: String,
    pub description: String,
    pub area: String,
    pub decay: Option<Decay>,
    pub unread: Vec<Unread>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Course {
    pub id: CourseId,
    pub name: String,
    pub description: String,
    pub area: String,
    pub credits: Credits,
    /// `None` is every term; an empty list is never.
    pub offered: Option<Vec<Offering>>,
    pub teaches: Levels,
    pub refreshes: Vec<KnowledgeId>,
    pub requires: Levels,
    pub after: Requisite,
    pub with_or_after: Requisite,
    pub with: Requisite,
    pub excludes: Vec<CourseId>,
    /// Conditions that no rule checks, such as "permission of instructor".
    pub note: String,
    /// Seats in each term. Only the demand forecast reads it.
    pub seats: Option<usize>,
    pub unread: Vec<Unread>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Offering {
    Season(String),
    Term(Term),
}

impl Course {
    pub fn requisite(&self, kind: RequisiteKind) -> &Requisite {
        match kind {
            RequisiteKind::After => &self.after,
            RequisiteKind::WithOrAfter => &self.with_or_after,
            RequisiteKind::With => &self.with,
        }
    }

    pub fn requisite_mut(&mut self, kind: RequisiteKind) -> &mut Requisite {
        match kind {
            RequisiteKind::After => &mut self.after,
            RequisiteKind::WithOrAfter => &mut self.with_or_after,
            RequisiteKind::With => &mut self.with,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Objective {
    pub id: ObjectiveId,
    pub name: String,
    pub description: String,
    pub requires: Levels,
    pub required: Vec<CourseId>,
    pub groups: Vec<Group>,
    pub unread: Vec<Unread>,
}

/// A student's starting point. The default is a newcomer who knows nothing.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Profile {
    pub id: ProfileId,
    pub name: String,
    pub description: String,
    pub terms_done: usize,
    pub completed: Vec<CourseId>,
    pub mastery: Levels,
    pub idle: IndexMap<KnowledgeId, usize>,
    pub decay: Option<Decay>,
    pub knowledge_decay: IndexMap<KnowledgeId, Decay>,
    pub unread: Vec<Unread>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plan {
    pub id: PlanId,
    pub name: String,
    pub description: String,
    pub objective: ObjectiveId,
    pub profile: Option<ProfileId>,
    /// From term 1; missing terms are empty.
    pub terms: Vec<Vec<CourseId>>,
    pub pinned: Vec<CourseId>,
    pub avoid: Vec<CourseId>,
    pub unread: Vec<Unread>,
}

/// An intake of students, for the demand forecast.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cohort {
    pub id: CohortId,
    pub name: String,
    pub description: String,
    pub students: Vec<HeadCount>,
    pub unread: Vec<Unread>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct HeadCount {
    pub objective: ObjectiveId,
    pub profile: Option<ProfileId>,
    pub count: usize,
}

/// What all listed entries have in common.
pub trait Entry: Clone + Default + PartialEq {
    type Id: Clone + Eq + std::hash::Hash + AsRef<str> + From<String> + std::fmt::Display;
    /// What users call one, in lower case.
    const NOUN: &'static str;

    fn id(&self) -> &Self::Id;
    fn reference(&self) -> EntryRef;
    /// Its name, or its id if it has none.
    fn label(&self) -> &str;
    fn name(&self) -> &String;
    fn description(&self) -> &String;
    fn unread(&self) -> &[Unread];
}

macro_rules! entry {
    ($entry:ident, $id:ident, $noun:literal) => {
        impl Entry for $entry {
            type Id = $id;
            const NOUN: &'static str = $noun;

            fn id(&self) -> &$id {
                &self.id
            }

            fn reference(&self) -> EntryRef {
                EntryRef::$entry(self.id.clone())
            }

            fn label(&self) -> &str {
                if self.name.is_empty() { self.id.as_str() } else { &self.name }
            }

            fn name(&self) -> &String {
                &self.name
            }

            fn description(&self) -> &String {
                &self.description
            }

            fn unread(&self) -> &[Unread] {
                &self.unread
            }
        }
    };
}

entry!(Knowledge, KnowledgeId, "knowledge item");
entry!(Course, CourseId, "course");
entry!(Objective, ObjectiveId, "objective");
entry!(Profile, ProfileId, "profile");
entry!(Plan, PlanId, "plan");
entry!(Scenario, ScenarioId, "scenario");
entry!(Cohort, CohortId, "cohort");
