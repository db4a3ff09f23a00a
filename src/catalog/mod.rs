//! What people write: courses, knowledge, objectives and the rules of a program.

mod decay;
pub mod edits;
mod entries;
mod format;
mod ids;
mod indices;
pub mod limits;
pub mod merge;
mod program;
mod requirements;
mod requisite;
pub mod scenario;
mod section;
mod selection;
mod spelling;
mod units;
mod validate;
mod wording;

pub use decay::{Decay, DecayModel};
pub use entries::{
    Cohort, Course, Entry, HeadCount, Knowledge, Levels, Objective, Offering, Plan, Profile, SheetStatus, Unread, Years,
};
pub use ids::{CohortId, CourseId, EntryRef, KnowledgeId, ObjectiveId, PlanId, ProfileId, ScenarioId};
pub(crate) use indices::index_type;
pub use indices::{CourseIndex, ItemIndex};
pub use program::{Bounds, Load, Program, System, TermRule};
pub use requirements::{CountOnce, Group, Limit, Within};
pub use requisite::{Expression, Requisite, RequisiteError, RequisiteKind};
pub use scenario::{Excerpt, Scenario};
pub use section::Section;
pub use selection::{CourseFinder, Selection, Unstated};
pub use spelling::{Speller, quote, shorten};
pub use units::{Credits, Level, Term, TermSet};
pub use validate::{Diagnostic, Severity, id_fault, validate, validate_edit};
pub use wording::{list_in_words, short_list};

/// Fails to compile unless these are all the fields of the type. It guards each list of fields that must be whole.
macro_rules! every_field {
    ($type:ty { $($field:ident),+ }) => {
        const _: fn($type) = |value| {
            type Whole = $type;
            let Whole { $($field: _),+ } = value;
        };
    };
}
pub(crate) use every_field;

/// A whole catalog. It may hold errors, so that it can be opened and mended.
///
/// Copies are cheap, because they share every entry that neither of them has changed:
///
/// ```text
/// let before = yaml::parse(text)?;
/// let mut after = before.clone();
/// after.courses.get_mut("ST101")?.credits = Credits::whole(6); // No other course is copied.
/// let problems = validate(&after);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Catalog {
    pub name: String,
    pub description: String,
    pub program: Program,
    pub decay: Decay,
    pub knowledge: Section<Knowledge>,
    pub courses: Section<Course>,
    pub objectives: Section<Objective>,
    pub profiles: Section<Profile>,
    pub plans: Section<Plan>,
    pub scenarios: Section<Scenario>,
    pub cohorts: Section<Cohort>,
    pub unread: Vec<Unread>,
}

impl Catalog {
    /// Whether each position names the same course, knowledge item or objective in both.
    pub fn lines_up_with(&self, other: &Self) -> bool {
        self.courses.has_same_ids(&other.courses)
            && self.knowledge.has_same_ids(&other.knowledge)
            && self.objectives.has_same_ids(&other.objectives)
    }
}
