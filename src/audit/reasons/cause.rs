//! Why something is out of reach, as data.

use super::requirements::Shortage;
use crate::{
    audit::conflict::Conflict,
    catalog::{CourseIndex, Expression, ItemIndex, Level, RequisiteKind, Term},
    problem::{Owner, Rule},
    solve::Overload,
};

/// A level that is asked for, and the most that any plan has by then.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lack {
    pub item: ItemIndex,
    pub needed: Level,
    pub best: Level,
    /// The course that needs it and its term; `None` for the objective.
    pub entering: Option<(CourseIndex, Term)>,
}

/// One link in the chain that leads from what is missed to its root. With each link's depth, a chain may read:
///
/// ```text
/// 0  TeacherClosed { optics, Lens }   The objective needs optics, but Lens cannot be entered.
/// 1  WaitsFor { Lens, Wave }          Lens must be taken after Wave.
/// 2  NotOffered { Wave }              Wave is offered only in the last term.
/// ```
#[derive(Clone, Debug)]
pub enum Cause {
    /// A level that is missed, before it is traced to one of the causes below.
    Lacks(Lack),
    NeverTaught(Lack),
    /// All its courses together give `total`.
    TaughtTooLittle {
        lack: Lack,
        total: Level,
    },
    Fades {
        lack: Lack,
        last_used: Option<(CourseIndex, Term)>,
    },
    TeacherClosed {
        lack: Lack,
        teacher: CourseIndex,
    },
    TeacherNotOffered {
        lack: Lack,
        teacher: CourseIndex,
    },
    Mandatory {
        course: CourseIndex,
    },
    WaitsFor {
        course: CourseIndex,
        term: Term,
        kind: RequisiteKind,
        part: Expression<CourseIndex>,
    },
    /// It is open in none of the terms that would do.
    NotOffered {
        course: CourseIndex,
    },
    /// It could be entered in `ready`, when it is not offered.
    MissesItsTerm {
        course: CourseIndex,
        ready: Term,
    },
    NoEarlierTerm {
        course: CourseIndex,
    },
    Circle(Vec<CourseIndex>),
    /// An exclusion or a limit keeps it out, whatever else is taken.
    Barred {
        course: CourseIndex,
        rule: Rule,
    },
    /// Too little can be passed before `term`, its last chance. `most` is known for a plain amount of credits.
    LacksStanding {
        course: CourseIndex,
        term: Term,
        group: usize,
        most: Option<i64>,
    },
    TooFewCredits {
        most: i64,
    },
    /// A plain group that the possible courses cannot meet.
    ShortGroup {
        owner: Owner,
        path: Vec<usize>,
        shortage: Shortage,
    },
    /// A choice among groups, of which only `open` can be met.
    ShortChoice {
        owner: Owner,
        path: Vec<usize>,
        needed: usize,
        open: usize,
    },
    /// Missed levels that have the same kind of cause.
    Alike(Vec<Cause>),
    TooHeavy {
        course: CourseIndex,
        term: Term,
    },
    Overload(Overload),
    Conflict(Conflict),
    /// There is a plan if the terms may hold any load, and none as they are.
    Crowded,
    /// The rules leave no plan, and nothing more is known.
    Untraced,
    ProgramImpossible,
}
