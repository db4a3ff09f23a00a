//! Every rule of a problem in a few forms, which are all that the engines know.
//!
//! A plan puts each [`Take`] in one of its terms or leaves it out, and picks one [`Seat`] for each [`Claim`].
//! "Lens comes after Sums or Maths, and needs algebra at 50%" becomes two constraints on the take of Lens:
//!
//! ```text
//! Courses(Sum { scope: [Sums, Maths], window: Relative(After), unit: Courses, least: 1, most: None })
//! Level(ItemLevel { item: algebra, level: 50% })
//! ```

mod groups;
mod implied;
mod lower;

use std::ops::Range;

use typed_index_collections::TiVec;

use super::{ItemLevel, Rule, Span, Unit};
use crate::catalog::{CourseIndex, Credits, RequisiteKind, Term, TermSet, index_type, limits};

index_type!(TakeIndex);
index_type!(ScopeIndex);
index_type!(ClaimIndex);
index_type!(SeatIndex);
index_type!(ConstraintIndex);

impl ScopeIndex {
    /// The scope that holds every take.
    pub const EVERYTHING: Self = Self::new(0);
}

#[derive(Clone, Debug, Default)]
pub struct Constraints {
    /// Course by course, and each course's in order of time. Every course has one at least.
    pub takes: TiVec<TakeIndex, Take>,
    pub claims: TiVec<ClaimIndex, Claim>,
    pub seats: TiVec<SeatIndex, Seat>,
    /// Those of each take in turn, and then those that always hold.
    pub all: TiVec<ConstraintIndex, Constraint>,
    /// By course, and one more: where its takes start.
    first_take: Vec<u32>,
    /// By take, and one more: where its constraints start.
    first_constraint: Vec<u32>,
    scopes: TiVec<ScopeIndex, Range<u32>>,
    members: Vec<Member>,
}

/// One way in which a course can stand in a plan. A course that may be repeated has several.
#[derive(Clone, Copy, Debug)]
pub struct Take {
    pub course: CourseIndex,
    /// Where it may start. A completed take has term 0.
    pub starts: TermSet,
    pub lasts: usize,
    pub credits: Credits,
    /// It began before the plan, so it has one start and cannot be left out.
    pub is_earlier: bool,
}

/// The choice of the group that a take is given to, where it can count in only one, or may have to count in none.
#[derive(Clone, Debug)]
pub struct Claim {
    pub take: TakeIndex,
    seats: Range<usize>,
}

/// One answer to a claim.
#[derive(Clone, Copy, Debug)]
pub struct Seat {
    pub claim: ClaimIndex,
}

/// A take in a scope. With a seat, it counts there only if the plan picks that seat.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Member {
    pub take: TakeIndex,
    pub seat: Option<SeatIndex>,
}

/// One thing that a plan must keep, in a form that every engine knows. "At most 30 credits in term 2" is:
///
/// ```text
/// Constraint {
///     origin: Rule(Load { term: 2, limit: MaxCredits }),
///     when: None,
///     body: Courses(Sum { scope: EVERYTHING, window: RunningIn(2), unit: Credits, least: 0, most: Some(30) }),
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Constraint {
    pub origin: Origin,
    /// It holds only if this take is in the plan, and is read from where that take stands.
    pub when: Option<TakeIndex>,
    pub body: Body,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The fact of the catalog that a reason cites and a fix changes.
    Rule(Rule),
    /// A repeat starts only once the take before it has ended.
    Repeat,
    /// Some plan keeps it whenever any plan works. It speeds proofs up, and a search for plans may skip it.
    Shortcut,
}

#[derive(Clone, Debug)]
pub enum Body {
    /// Mastery on entering the take, or with no take at the end of the program.
    Level(ItemLevel),
    Courses(Condition),
}

#[derive(Clone, Debug)]
pub enum Condition {
    Sum(Sum),
    AtLeast(usize, Vec<Condition>),
}

/// Bounds on the members of a scope that stand in a window.
#[derive(Clone, Copy, Debug)]
pub struct Sum {
    pub scope: ScopeIndex,
    pub window: Window,
    pub unit: Unit,
    pub least: i64,
    pub most: Option<i64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Window {
    Ever,
    /// A long take weighs only its share of the credits here.
    RunningIn(Term),
    StartingIn(Term),
    /// Where a take meets a requisite of the take that the constraint belongs to.
    Relative(RequisiteKind),
}

impl Constraints {
    pub fn takes_of(&self, course: CourseIndex) -> impl DoubleEndedIterator<Item = TakeIndex> + Clone + use<> {
        let first = |position: usize| self.first_take[position] as usize;
        (first(course.position())..first(course.position() + 1)).map(TakeIndex::new)
    }

    /// The takes of the course that a plan may place.
    pub fn new_takes_of(&self, course: CourseIndex) -> impl DoubleEndedIterator<Item = TakeIndex> + Clone {
        self.takes_of(course).filter(|&take| !self.takes[take].is_earlier)
    }

    /// In order of take.
    #[inline]
    pub fn members(&self, scope: ScopeIndex) -> &[Member] {
        let range = &self.scopes[scope];
        &self.members[range.start as usize..range.end as usize]
    }

    pub fn scope_count(&self) -> usize {
        self.scopes.len()
    }

    /// The positions in `all` of the constraints that hold if the take is in the plan.
    #[inline]
    pub fn positions_of(&self, take: TakeIndex) -> Range<usize> {
        self.first_constraint[take.position()] as usize..self.first_constraint[take.position() + 1] as usize
    }

    #[inline]
    pub fn of(&self, take: TakeIndex) -> &[Constraint] {
        &self.all.raw[self.positions_of(take)]
    }

    pub fn unconditional(&self) -> &[Constraint] {
        &self.all.raw[self.first_constraint[self.takes.len()] as usize..]
    }

    /// The sums that every plan must keep, each with where it comes from.
    pub fn fixed_sums(&self) -> Vec<(&Origin, Sum)> {
        let mut found = Vec::new();
        for constraint in self.unconditional() {
            match &constraint.body {
                Body::Level(_) => {}
                Body::Courses(condition) => condition.visit_needed(&mut |sum| found.push((&constraint.origin, *sum))),
            }
        }
        found
    }
}

impl Take {
    #[inline]
    pub fn span(&self, start: Term) -> Span {
        Span::new(start, self.lasts)
    }
}

impl Claim {
    pub fn seats(&self) -> impl Iterator<Item = SeatIndex> + use<> {
        self.seats.clone().map(SeatIndex::new)
    }
}

impl Body {
    /// Whether it asks for another take in the same term. Any other rule on courses is only easier to keep later.
    pub fn needs_company(&self) -> bool {
        let mut found = false;
        if let Self::Courses(condition) = self {
            condition.visit(&mut |sum| found |= sum.window == Window::Relative(RequisiteKind::With));
        }
        found
    }
}

impl Condition {
    fn all(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::AtLeast(parts.len(), parts) }
    }

    /// Visits every sum in it.
    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Sum)) {
        match self {
            Self::Sum(sum) => visitor(sum),
            Self::AtLeast(_, parts) => parts.iter().for_each(|part| part.visit(visitor)),
        }
    }

    /// Visits the sums that no choice can avoid.
    pub fn visit_needed<'a>(&'a self, visitor: &mut impl FnMut(&'a Sum)) {
        match self {
            Self::Sum(sum) => visitor(sum),
            Self::AtLeast(needed, parts) if *needed >= parts.len() => {
                parts.iter().for_each(|part| part.visit_needed(visitor));
            }
            Self::AtLeast(..) => {}
        }
    }
}

impl Sum {
    pub fn at_least(least: i64, unit: Unit, scope: ScopeIndex, window: Window) -> Self {
        Self { scope, window, unit, least, most: None }
    }

    pub fn at_most(most: i64, unit: Unit, scope: ScopeIndex, window: Window) -> Self {
        Self { scope, window, unit, least: 0, most: Some(most) }
    }

    pub fn is_of_all_credits(&self) -> bool {
        (self.scope, self.window, self.unit) == (ScopeIndex::EVERYTHING, Window::Ever, Unit::Credits)
    }

    /// What a take adds from a start that is in the window.
    #[inline]
    pub fn weight(&self, take: &Take, start: Term) -> i64 {
        match self.window {
            Window::RunningIn(term) => self.unit.weigh(take.span(start).share_of(take.credits, term)),
            Window::Ever | Window::StartingIn(_) | Window::Relative(_) => self.unit.weigh(take.credits),
        }
    }
}

impl Window {
    /// The starts from which a take of this length stands in the window. `owner` is where the constraint's own take
    /// stands, and only a relative window reads it.
    #[inline]
    pub fn starts(self, lasts: usize, owner: Span) -> TermSet {
        let completed = TermSet::only(Term::new(0));
        let ending_before = |term: Term| TermSet::through(Term::new(term.number().saturating_sub(lasts)));
        let no_later_than = |term: Term| TermSet::through(term.min(Term::new(limits::TERMS)));
        match self {
            Self::Ever => no_later_than(Term::new(limits::TERMS)).union(completed),
            Self::RunningIn(term) => no_later_than(term).without(ending_before(term)),
            Self::StartingIn(term) => TermSet::only(term),
            Self::Relative(RequisiteKind::After) => ending_before(owner.start).union(completed),
            Self::Relative(RequisiteKind::WithOrAfter) => no_later_than(owner.end).union(completed),
            Self::Relative(RequisiteKind::With) => {
                no_later_than(owner.end).without(ending_before(owner.start)).union(completed)
            }
        }
    }
}
