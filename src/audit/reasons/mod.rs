//! Why an objective is out of reach. `trace.rs` finds the causes, and `wording.rs` turns them into sentences.

mod cause;
mod citations;
mod levels;
mod loads;
mod names;
mod requirements;
mod summary;
mod trace;
mod wording;

pub use citations::Citation;

use self::{cause::Cause, trace::Tracer, wording::Words};
use super::{
    conflict::{Conflict, conflict},
    judge::Judge,
};
use crate::{
    catalog::{Catalog, CourseIndex, EntryRef, KnowledgeId, Level, Term, TermSet},
    problem::{Case, Demands, Hold, Problem},
    solve::{Bound, Monitor, Options, Verdict},
};

#[derive(Clone, Debug)]
pub struct Explanation {
    /// Never empty. A reason of depth 0 is followed by the chain that leads to its root.
    pub reasons: Vec<Reason>,
    pub without_forgetting: Verdict,
    /// The conflict's rules in words.
    pub citations: Vec<Citation>,
    pub conflict: Conflict,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Reason {
    pub kind: ReasonKind,
    pub text: String,
    /// The entries that the text names.
    pub links: Vec<EntryRef>,
    /// How far down the chain of causes it stands.
    pub depth: usize,
    /// What to plot where forgetting is the cause.
    pub fade: Option<Fade>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReasonKind {
    NeverTaught,
    TaughtTooLittle,
    Fades,
    CannotEnter,
    WrongTime,
    Contradiction,
    NoRoom,
    ProgramImpossible,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fade {
    pub item: KnowledgeId,
    pub needed: Level,
    /// The most that any plan has at the end of each term, up to the one in which it is read.
    pub best: Vec<(Term, Level)>,
}

impl ReasonKind {
    /// Its name in JSON.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::NeverTaught => "never_taught",
            Self::TaughtTooLittle => "taught_too_little",
            Self::Fades => "fades",
            Self::CannotEnter => "cannot_enter",
            Self::WrongTime => "wrong_time",
            Self::Contradiction => "contradiction",
            Self::NoRoom => "no_room",
            Self::ProgramImpossible => "program_impossible",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::NeverTaught => "Never taught",
            Self::TaughtTooLittle => "Taught too little",
            Self::Fades => "Fades before it is needed",
            Self::CannotEnter => "A course cannot be entered",
            Self::WrongTime => "Offered at the wrong time",
            Self::Contradiction => "Rules contradict each other",
            Self::NoRoom => "Not enough room",
            Self::ProgramImpossible => "The program cannot be completed",
        }
    }
}

impl Explanation {
    /// The kind at the root of the first chain, which sums the explanation up.
    pub fn root_kind(&self) -> ReasonKind {
        let rest = self.reasons.iter().skip(1).take_while(|reason| reason.depth > 0);
        let kinds = self.reasons.iter().take(1).chain(rest).map(|reason| reason.kind);
        kinds.into_iter().find(|&kind| kind != ReasonKind::CannotEnter).unwrap_or(ReasonKind::CannotEnter)
    }

    pub fn without_forgetting_in_words(&self) -> &'static str {
        match self.without_forgetting {
            Verdict::Reachable => "It would be reachable if students forgot nothing.",
            Verdict::Unreachable => "It would be out of reach even if students forgot nothing.",
            Verdict::Unknown => "Whether it would be reachable without forgetting was not decided in time.",
        }
    }
}

/// Explains a problem that has been proven unreachable. The time limit of `options` covers all of it.
pub fn explain(catalog: &Catalog, case: &Case, problem: &Problem, options: &Options, monitor: &Monitor) -> Explanation {
    monitor.report("Looking for the reason", None);
    let judge = Judge::new(options, monitor);
    let program = program_alone(problem);
    let bound = Bound::new(problem);
    // Where the bound already has a reason, a hard program is not worth a long wait.
    let share = if bound.refute(problem).is_some() { 0.05 } else { 0.3 };
    let is_program_impossible = judge.share(share).patient().verdict(&program) == Verdict::Unreachable;
    let without_forgetting = judge.verdict(&problem.without_forgetting());
    let to_blame = if is_program_impossible { &program } else { problem };
    let conflict = conflict(to_blame, &judge.share(0.2));

    let words = Words { catalog, case, problem, bound: &bound };
    let or_conflict =
        |causes: Vec<_>| if causes.is_empty() { vec![(0, cause_of(&conflict, to_blame, &judge))] } else { causes };
    let lacks = Tracer::new(problem, &bound).missed_levels();
    let mut reasons = Vec::new();
    if is_program_impossible {
        let bound = Bound::new(&program);
        let causes = or_conflict(Tracer::new(&program, &bound).broken_program());
        let words = Words { problem: &program, bound: &bound, ..words };
        reasons.push(words.reason(0, &Cause::ProgramImpossible));
        reasons.extend(causes.iter().map(|(depth, cause)| words.reason(depth + 1, cause)));
    }
    let causes = if is_program_impossible {
        lacks
    } else {
        or_conflict([lacks, Tracer::new(problem, &bound).broken_program()].concat())
    };
    reasons.extend(causes.iter().map(|(depth, cause)| words.reason(*depth, cause)));
    Explanation { reasons, without_forgetting, citations: words.citations(&conflict.rules), conflict }
}

/// Why the bound closes a course in these terms, down to the root.
pub(super) fn why_closed(
    catalog: &Catalog,
    case: &Case,
    problem: &Problem,
    bound: &Bound,
    course: CourseIndex,
    terms: TermSet,
) -> Vec<Reason> {
    let words = Words { catalog, case, problem, bound };
    Tracer::new(problem, bound)
        .closure(course, terms)
        .iter()
        .map(|(depth, cause)| words.reason(*depth, cause))
        .collect()
}

/// The conflict of an unreachable problem, as one reason.
pub(super) fn why_conflicting(catalog: &Catalog, case: &Case, problem: &Problem, judge: &Judge) -> Reason {
    conflict_in_words(catalog, case, problem, &conflict(problem, &judge.share(0.8)), judge)
}

pub(super) fn conflict_in_words(
    catalog: &Catalog,
    case: &Case,
    problem: &Problem,
    conflict: &Conflict,
    judge: &Judge,
) -> Reason {
    Words { catalog, case, problem, bound: &Bound::new(problem) }.reason(0, &cause_of(conflict, problem, judge))
}

/// A vague conflict is no ground to blame any of its rules. But one question can still show that room is what lacks.
fn cause_of(conflict: &Conflict, problem: &Problem, judge: &Judge) -> Cause {
    if !conflict.is_vague {
        return Cause::Conflict(conflict.clone());
    }
    let with_any_load = problem.keeping(problem.rules().iter().filter(|rule| !rule.is_maximum_load()));
    match judge.share(0.3).patient().verdict(&with_any_load) {
        Verdict::Reachable => Cause::Crowded,
        Verdict::Unreachable | Verdict::Unknown => Cause::Untraced,
    }
}

/// The problem with none of the objective's demands, nothing pinned or avoided, and open to any objective.
fn program_alone(problem: &Problem) -> Problem {
    let mut program = Problem { goals: Vec::new(), objective: Demands::default(), ..problem.clone() };
    for course in &mut program.courses {
        course.hold = Hold::Free;
        course.is_restricted = false;
    }
    // With an objective that says `with_program`, the program's groups count once only for that objective's sake.
    if program.counts_together {
        program.program.groups = program.program.groups.iter().map(|group| group.shared()).collect();
    }
    program
}
