//! Which courses can matter to the objective, as against filling terms.

use typed_index_collections::TiVec;

use super::{Bound, bound::Teacher};
use crate::{
    catalog::{Bounds, CourseIndex, Credits, Level, Load},
    problem::{
        Problem,
        constraints::{Body, Constraint, TakeIndex},
    },
};

/// The problem with no terms to fill, on only the courses that serve the objective. It is far smaller, and most
/// objectives that cannot be reached cannot be reached in it either.
pub struct Relaxed {
    pub problem: Problem,
    pub bound: Bound,
}

impl Relaxed {
    pub fn new(problem: &Problem, bound: &Bound) -> Self {
        let problem = without_filler(problem);
        Self { bound: bound.for_relaxed(&problem).focused(), problem }
    }

    /// `None` if the problem has no filler to leave out.
    pub fn if_smaller(problem: &Problem, bound: &Bound) -> Option<Self> {
        needs_filler(problem).then(|| Self::new(problem, bound))
    }
}

/// By take: whether some constraint could want it, directly or for another take that one wants. Only takes that
/// `is_usable` accepts are followed. Leaving the others out of a plan breaks no constraint.
pub(super) fn serving_takes(bound: &Bound, is_usable: impl Fn(TakeIndex) -> bool) -> TiVec<TakeIndex, bool> {
    wanted_takes(bound, is_usable, |_| true)
}

/// The same for the takes that can start, if no constraint wants a take only to refresh an item.
pub(super) fn teaching_takes(bound: &Bound) -> TiVec<TakeIndex, bool> {
    wanted_takes(bound, |take| !bound.starts(take).is_empty(), |teacher| teacher.gain > Level::ZERO)
}

fn wanted_takes(
    bound: &Bound,
    is_usable: impl Fn(TakeIndex) -> bool,
    is_wanted: impl Fn(&Teacher) -> bool,
) -> TiVec<TakeIndex, bool> {
    let constraints = &bound.constraints;
    let mut serves: TiVec<TakeIndex, bool> = vec![false; constraints.takes.len()].into();
    let mut is_scope_read = vec![false; constraints.scope_count()];
    let mut read_items = foldhash::HashSet::default();
    let mut pending: Vec<&Constraint> = constraints.unconditional().iter().collect();
    let mut wanted: Vec<TakeIndex> = Vec::new();
    while let Some(constraint) = pending.pop() {
        match &constraint.body {
            Body::Level(need) => {
                if need.level > Level::ZERO && read_items.insert(need.item) {
                    let teachers = bound.teachers(need.item).iter().filter(|teacher| is_wanted(teacher));
                    wanted.extend(teachers.map(|teacher| teacher.take));
                }
            }
            Body::Courses(condition) => condition.visit(&mut |sum| {
                if sum.least > 0 && !std::mem::replace(&mut is_scope_read[sum.scope.position()], true) {
                    wanted.extend(constraints.members(sum.scope).iter().map(|member| member.take));
                }
            }),
        }
        for take in wanted.drain(..) {
            if is_usable(take) && !std::mem::replace(&mut serves[take], true) {
                pending.extend(constraints.of(take));
            }
        }
    }
    serves
}

/// By course: whether a constraint of the problem could want it, whether or not it can be taken.
pub fn serving(problem: &Problem) -> TiVec<CourseIndex, bool> {
    let bound = Bound::new(problem);
    let serves = serving_takes(&bound, |_| true);
    problem.courses.keys().map(|course| bound.constraints.takes_of(course).any(|take| serves[take])).collect()
}

/// Whether the objective has so many levels that it may fail only because the terms cannot hold all their teachers.
pub fn is_wide(problem: &Problem) -> bool {
    const WIDE_OBJECTIVE: usize = 10;
    problem.goals.len() >= WIDE_OBJECTIVE
}

/// Whether a plan may need courses only for their credits or their places.
pub fn needs_filler(problem: &Problem) -> bool {
    let has_minimum = |load: Load| load.courses.least() > 0 || load.credits.least() > Credits::ZERO;
    problem.total_credits > Credits::ZERO
        || problem.terms().iter().map(|term| problem.load(term)).any(has_minimum)
        || problem.courses.iter().flat_map(|course| &course.passed).any(|group| group.takes_any_course())
}

/// The same problem without the rules that any course helps to meet. If it has no plan, neither has the original.
pub fn without_filler(problem: &Problem) -> Problem {
    let only_max = |load: &Load| Load {
        courses: Bounds { min: None, ..load.courses },
        credits: Bounds { min: None, ..load.credits },
    };
    let loads = problem.loads.iter().map(only_max).collect();
    let mut relaxed = Problem { loads, total_credits: Credits::ZERO, ..problem.clone() };
    for course in &mut relaxed.courses {
        course.passed.retain(|group| !group.takes_any_course());
    }
    relaxed
}
