//! The changes that a fix or a proposal is made of. Each only loosens a rule or adds teaching, so
//! every plan that worked before still does.

mod apply;
mod wording;

use crate::{
    catalog::{
        Course, CourseId, Credits, EntryRef, Expression, KnowledgeId, Level, ObjectiveId, Offering, ProfileId, Term,
    },
    problem::{Case, LoadLimit, Unit},
};

/// From the smallest kind of change to the largest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ChangeKind {
    Offer,
    Refresh,
    TeachMore,
    RelaxPrerequisite,
    /// Widen a group, let a course count twice, or raise a limit.
    EaseRequirement,
    Load,
    AddCourse,
    /// Ask for less: an objective's level, a required course or a group.
    AskLess,
}

impl ChangeKind {
    pub const ALL: [Self; 8] = [
        Self::Offer,
        Self::Refresh,
        Self::TeachMore,
        Self::RelaxPrerequisite,
        Self::EaseRequirement,
        Self::Load,
        Self::AddCourse,
        Self::AskLess,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Offer => "Offer a course in another term",
            Self::Refresh => "Have a course refresh an item",
            Self::TeachMore => "Have a course teach more",
            Self::RelaxPrerequisite => "Relax a prerequisite",
            Self::EaseRequirement => "Let more courses count",
            Self::Load => "Change a load limit",
            Self::AddCourse => "Add a course",
            Self::AskLess => "Ask for less",
        }
    }
}

/// One edit of a catalog. It names entries by id, so it can still be applied after other edits.
///
/// ```text
/// let change = Change::Offer { course: "ST101".into(), when: Offering::Season("spring".into()) };
/// assert_eq!(change.describe(&catalog), "Offer Statistics in spring too.");
/// change.apply(&mut catalog); // `offered: [autumn]` becomes `offered: [autumn, spring]`.
/// ```
#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    Offer {
        course: CourseId,
        when: Offering,
    },
    /// For a course that runs in alternate years.
    EveryYear {
        course: CourseId,
    },
    OpenTo {
        course: CourseId,
        objective: ObjectiveId,
    },
    Refresh {
        course: CourseId,
        item: KnowledgeId,
    },
    /// A ceiling under the new gain rises to it.
    TeachMore {
        course: CourseId,
        item: KnowledgeId,
        to: Level,
    },
    /// Raises the course's ceiling on the item.
    TeachFurther {
        course: CourseId,
        item: KnowledgeId,
        to: Level,
    },
    LowerNeed {
        course: CourseId,
        item: KnowledgeId,
        to: Level,
    },
    /// Loosens one of the parts that `and` joins.
    LoosenRequisite {
        course: CourseId,
        part: Expression<CourseId>,
        how: Loosening,
    },
    AllowTogether {
        course: CourseId,
        other: CourseId,
    },
    /// In one term, or in all. A limit that is already looser stays.
    Load {
        /// Whose own rule changes. `None` is the program's.
        profile: Option<ProfileId>,
        term: Option<Term>,
        limit: LoadLimit,
        to: i64,
    },
    TotalCredits {
        to: Credits,
    },
    /// A second one with the same id adds to what the first teaches.
    AddCourse(Box<Course>),
    LowerGoal {
        objective: ObjectiveId,
        item: KnowledgeId,
        to: Level,
    },
    /// From the objective's list, or with `None` from the program's.
    DropRequired {
        objective: Option<ObjectiveId>,
        course: CourseId,
    },
    /// Lets a required course count toward a group as well.
    CountTwice {
        objective: Option<ObjectiveId>,
        course: CourseId,
    },
    LowerGroup {
        place: GroupPlace,
        to: Lowered,
    },
    WidenGroup {
        place: GroupPlace,
        course: CourseId,
    },
    /// Lets courses that count elsewhere count toward the group as well.
    ShareGroup {
        place: GroupPlace,
    },
    RaiseLimit {
        objective: Option<ObjectiveId>,
        position: usize,
        unit: Unit,
        to: i64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loosening {
    /// The part may be met in the same term as the course, or earlier.
    AllowSameTerm,
    Drop,
}

#[derive(Clone, Debug, PartialEq)]
pub struct GroupPlace {
    pub holder: GroupHolder,
    /// The positions that lead to it in the holder's nested lists of groups.
    pub path: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum GroupHolder {
    Program,
    Objective(ObjectiveId),
    /// In its `passed`.
    Course(CourseId),
}

/// What a group still asks for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lowered {
    Minimums { courses: usize, credits: Credits },
    Options(usize),
    Nothing,
}

impl Change {
    pub fn kind(&self) -> ChangeKind {
        match self {
            Self::Offer { .. } | Self::EveryYear { .. } => ChangeKind::Offer,
            Self::Refresh { .. } => ChangeKind::Refresh,
            Self::TeachMore { .. } | Self::TeachFurther { .. } => ChangeKind::TeachMore,
            Self::LowerNeed { .. }
            | Self::LoosenRequisite { .. }
            | Self::AllowTogether { .. }
            | Self::OpenTo { .. }
            | Self::LowerGroup { place: GroupPlace { holder: GroupHolder::Course(_), .. }, .. } => {
                ChangeKind::RelaxPrerequisite
            }
            Self::CountTwice { .. } | Self::WidenGroup { .. } | Self::ShareGroup { .. } | Self::RaiseLimit { .. } => {
                ChangeKind::EaseRequirement
            }
            Self::Load { .. } | Self::TotalCredits { .. } => ChangeKind::Load,
            Self::AddCourse(_) => ChangeKind::AddCourse,
            Self::LowerGoal { .. } | Self::DropRequired { .. } | Self::LowerGroup { .. } => ChangeKind::AskLess,
        }
    }

    /// The entry that it edits, and then those that it is about.
    pub fn links(&self) -> Vec<EntryRef> {
        let course = |id: &CourseId| EntryRef::Course(id.clone());
        let knowledge = |id: &KnowledgeId| EntryRef::Knowledge(id.clone());
        let owner = |objective: &Option<ObjectiveId>| objective.clone().map_or(EntryRef::Program, EntryRef::Objective);
        let holder = |place: &GroupPlace| match &place.holder {
            GroupHolder::Program => EntryRef::Program,
            GroupHolder::Objective(id) => EntryRef::Objective(id.clone()),
            GroupHolder::Course(id) => course(id),
        };
        match self {
            Self::Offer { course: id, .. }
            | Self::EveryYear { course: id }
            | Self::OpenTo { course: id, .. }
            | Self::LoosenRequisite { course: id, .. } => vec![course(id)],
            Self::Refresh { course: id, item }
            | Self::TeachMore { course: id, item, .. }
            | Self::TeachFurther { course: id, item, .. }
            | Self::LowerNeed { course: id, item, .. } => vec![course(id), knowledge(item)],
            Self::AllowTogether { course: id, other } => vec![course(id), course(other)],
            Self::Load { profile, .. } => vec![profile.clone().map_or(EntryRef::Program, EntryRef::Profile)],
            Self::TotalCredits { .. } => vec![EntryRef::Program],
            Self::AddCourse(new) => new.teaches.keys().map(knowledge).collect(),
            Self::LowerGoal { objective, item, .. } => vec![EntryRef::Objective(objective.clone()), knowledge(item)],
            Self::DropRequired { objective, .. } | Self::RaiseLimit { objective, .. } => vec![owner(objective)],
            Self::CountTwice { objective, course: id } => vec![owner(objective), course(id)],
            Self::LowerGroup { place, .. } | Self::ShareGroup { place } => vec![holder(place)],
            Self::WidenGroup { place, course: id } => vec![holder(place), course(id)],
        }
    }

    /// False only if it cannot change the case's verdict, as it edits another objective or another profile.
    pub fn may_affect(&self, case: &Case) -> bool {
        match self.links().first() {
            Some(EntryRef::Objective(id)) => *id == case.objective,
            Some(EntryRef::Profile(id)) => Some(id) == case.profile.as_ref(),
            _ => true,
        }
    }
}
