//! The entries that a catalog lists. An empty `name`, `description` or `area` is one left out.

use indexmap::IndexMap;

use super::{
    Bounds, CohortId, CountOnce, CourseId, Credits, Decay, EntryRef, Group, KnowledgeId, Level, Limit, ObjectiveId,
    PlanId, ProfileId, Requisite, RequisiteKind, Scenario, ScenarioId, Term, limits,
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
    /// The same course under other ids.
    pub aliases: Vec<CourseId>,
    pub tags: Vec<String>,
    pub credits: Credits,
    /// Terms in a row; read it with [`Course::duration`].
    pub lasts: Option<usize>,
    /// How often it may be taken; read it with [`Course::most_takes`].
    pub repeat: Option<usize>,
    /// It stands for a course chosen elsewhere, so several of its takes may share a term.
    pub placeholder: bool,
    /// `None` is every term; an empty list is never.
    pub offered: Option<Vec<Offering>>,
    pub years: Option<Years>,
    /// `None` is open to every objective.
    pub only_for: Option<Vec<ObjectiveId>>,
    pub teaches: Levels,
    /// It takes nobody past these levels.
    pub up_to: Levels,
    pub refreshes: Vec<KnowledgeId>,
    pub requires: Levels,
    pub after: Requisite,
    pub with_or_after: Requisite,
    pub with: Requisite,
    pub excludes: Vec<CourseId>,
    /// Groups that must be met, by takes that have ended, before it starts.
    pub passed: Vec<Group>,
    /// Advice for polishing, and no rule.
    pub usual_year: Option<usize>,
    /// The share of takes that are passed. Only the simulation reads it.
    pub pass_rate: Option<Level>,
    /// Conditions that no rule checks, such as "permission of instructor".
    pub note: String,
    /// Seats in each term. Only the demand forecast reads it.
    pub seats: Option<usize>,
    /// The gains that nobody has confirmed. One counts only while `teaches` still has that very value.
    pub teaches_estimated: Levels,
    /// The same for `requires`.
    pub requires_estimated: Levels,
    /// Items that someone said it does not teach, so that they are not suggested again.
    pub not_taught: Vec<KnowledgeId>,
    /// `None` until a course sheet has gone to its teacher.
    pub sheet: Option<SheetStatus>,
    /// What teachers wrote on its course sheets.
    pub sheet_comment: String,
    pub unread: Vec<Unread>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Offering {
    Season(String),
    Term(Term),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SheetStatus {
    Out,
    Confirmed,
}

/// The calendar years in which a course runs, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Years {
    Odd,
    Even,
}

impl Years {
    pub fn includes(self, year: usize) -> bool {
        year.is_multiple_of(2) == (self == Self::Even)
    }
}

impl Course {
    /// Its id, and then its aliases.
    pub fn names(&self) -> impl Iterator<Item = &CourseId> {
        std::iter::once(&self.id).chain(&self.aliases)
    }

    /// How many terms one take runs for.
    pub fn duration(&self) -> usize {
        self.lasts.unwrap_or(1).clamp(1, limits::TERMS + 1)
    }

    pub fn most_takes(&self) -> usize {
        self.repeat.unwrap_or(1).clamp(1, limits::REPEAT)
    }

    pub fn is_open_to(&self, objective: &ObjectiveId) -> bool {
        self.only_for.as_ref().is_none_or(|objectives| objectives.contains(objective))
    }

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
    pub count_once: CountOnce,
    pub limits: Vec<Limit>,
    /// The levels that nobody has confirmed. One counts only while `requires` still has that very value.
    pub requires_estimated: Levels,
    pub unread: Vec<Unread>,
}

/// A student's starting point. The default is a newcomer who knows nothing.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Profile {
    pub id: ProfileId,
    pub name: String,
    pub description: String,
    /// Replaces the program's number of terms.
    pub terms: Option<usize>,
    /// Each replaces the program's rule, and that rule in every `term_rules` entry.
    pub courses_per_term: Option<Bounds<usize>>,
    pub credits_per_term: Option<Bounds<Credits>>,
    /// The calendar term of the student's first term. `None` is 1.
    pub enters: Option<usize>,
    pub terms_done: usize,
    /// A course stands here once for each take.
    pub completed: Vec<CourseId>,
    /// Credits from elsewhere. They count in the total, and in a `passed` group with no selection.
    pub extra_credits: Credits,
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
    /// Every take of these stays in its term.
    pub pinned: Vec<CourseId>,
    /// Laid out as `terms` is: single takes of repeatable courses that stay in their terms.
    pub pinned_takes: Vec<Vec<CourseId>>,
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
