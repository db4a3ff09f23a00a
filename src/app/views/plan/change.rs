//! What can be done to a plan by hand.

use super::scored_plan::Take;
use crate::{
    catalog::{Catalog, Course, CourseId, CourseIndex, Entry, Plan, Term},
    problem::Calendar,
};

/// Courses are positions in the shown catalog.
#[derive(Clone, Copy, Debug)]
pub enum Change {
    /// Moves a card, or adds one. A course that may be taken only once leaves any other term.
    Place {
        course: CourseIndex,
        from: Option<Take>,
        to: Term,
    },
    Remove(Take),
    TogglePin(Take),
    ToggleAvoid(CourseIndex),
    Swap {
        out: Take,
        into: CourseIndex,
    },
}

impl Change {
    /// Returns the label of the undo step.
    pub fn apply(self, plan: &mut Plan, catalog: &Catalog) -> String {
        let name = |course: CourseIndex| catalog.courses[course].label();
        match self {
            Self::Place { course, from, to } => {
                edit(plan, &catalog.courses[course], |own| own.place(from, to));
                format!("Put {} in {}", name(course), Calendar::of(catalog, plan.profile.as_ref()).term_name(to))
            }
            Self::Remove(take) => {
                edit(plan, &catalog.courses[take.course], |own| own.remove(take));
                format!("Take {} out of the plan", name(take.course))
            }
            Self::TogglePin(take) => {
                let is_pinned = edit(plan, &catalog.courses[take.course], |own| own.toggle_pin(take));
                format!("{} {}", if is_pinned { "Pin" } else { "Unpin" }, name(take.course))
            }
            Self::ToggleAvoid(course) => {
                let is_avoided = edit(plan, &catalog.courses[course], CourseInPlan::toggle_avoid);
                format!("{} {}", if is_avoided { "Avoid" } else { "Stop avoiding" }, name(course))
            }
            Self::Swap { out, into } => {
                edit(plan, &catalog.courses[out.course], |own| own.remove(out));
                edit(plan, &catalog.courses[into], |own| own.place(None, out.term));
                format!("Swap {} for {}", name(out.course), name(into))
            }
        }
    }
}

fn edit<R>(plan: &mut Plan, course: &Course, change: impl FnOnce(&mut CourseInPlan) -> R) -> R {
    let mut in_plan = CourseInPlan::read(plan, course);
    let result = change(&mut in_plan);
    in_plan.write(plan, course);
    result
}

/// All that a plan says of one course, under its id or any of its aliases.
struct CourseInPlan {
    is_repeatable: bool,
    /// The term of each take.
    takes: Vec<Term>,
    /// The term of each pinned take.
    pins: Vec<Term>,
    is_avoided: bool,
}

impl CourseInPlan {
    fn read(plan: &Plan, course: &Course) -> Self {
        let takes = terms_of(course, &plan.terms);
        let pins = if count(course, &plan.pinned) > 0 { takes.clone() } else { terms_of(course, &plan.pinned_takes) };
        Self { is_repeatable: course.most_takes() > 1, takes, pins, is_avoided: count(course, &plan.avoid) > 0 }
    }

    /// Whatever has not changed keeps its place and its spelling.
    fn write(&self, plan: &mut Plan, course: &Course) {
        set_terms(course, &mut plan.terms, &self.takes);
        set_count(course, &mut plan.avoid, usize::from(self.is_avoided));
        set_count(course, &mut plan.pinned, usize::from(!self.is_repeatable && !self.pins.is_empty()));
        set_terms(course, &mut plan.pinned_takes, if self.is_repeatable { &self.pins } else { &[] });
        while plan.pinned_takes.last().is_some_and(Vec::is_empty) {
            plan.pinned_takes.pop();
        }
    }

    fn is_pinned(&self, take: Take) -> bool {
        take.nth < self.pins.iter().filter(|&&term| term == take.term).count()
    }

    /// A pin moves with its card.
    fn place(&mut self, from: Option<Take>, to: Term) {
        let is_pinned =
            if self.is_repeatable { from.is_some_and(|from| self.is_pinned(from)) } else { !self.pins.is_empty() };
        if !self.is_repeatable {
            self.clear();
        } else if let Some(from) = from {
            self.remove(from);
        }
        self.takes.push(to);
        self.pins.extend(is_pinned.then_some(to));
        self.is_avoided = false;
    }

    fn remove(&mut self, take: Take) {
        if self.is_pinned(take) {
            remove_one(&mut self.pins, take.term);
        }
        remove_one(&mut self.takes, take.term);
    }

    fn clear(&mut self) {
        self.takes.clear();
        self.pins.clear();
    }

    /// Returns whether the take is now pinned.
    fn toggle_pin(&mut self, take: Take) -> bool {
        let was_pinned = self.is_pinned(take);
        if !was_pinned {
            self.pins.push(take.term);
        } else if self.is_repeatable {
            remove_one(&mut self.pins, take.term);
        } else {
            self.pins.clear();
        }
        !was_pinned
    }

    /// Returns whether the course is now avoided.
    fn toggle_avoid(&mut self) -> bool {
        self.is_avoided = !self.is_avoided;
        if self.is_avoided {
            self.clear();
        }
        self.is_avoided
    }
}

fn remove_one(terms: &mut Vec<Term>, term: Term) {
    if let Some(position) = terms.iter().position(|&other| other == term) {
        terms.remove(position);
    }
}

fn is_name_of(course: &Course, id: &CourseId) -> bool {
    course.names().any(|name| name == id)
}

fn count(course: &Course, ids: &[CourseId]) -> usize {
    ids.iter().filter(|id| is_name_of(course, id)).count()
}

fn set_count(course: &Course, ids: &mut Vec<CourseId>, wanted: usize) {
    let mut seen = 0;
    ids.retain(|id| {
        let is_own = is_name_of(course, id);
        seen += usize::from(is_own);
        !is_own || seen <= wanted
    });
    ids.extend(std::iter::repeat_n(course.id.clone(), wanted.saturating_sub(seen)));
}

/// A term for each time that its list names the course.
fn terms_of(course: &Course, lists: &[Vec<CourseId>]) -> Vec<Term> {
    let numbered = lists.iter().zip(1..);
    numbered.flat_map(|(ids, number)| std::iter::repeat_n(Term::new(number), count(course, ids))).collect()
}

fn set_terms(course: &Course, lists: &mut Vec<Vec<CourseId>>, terms: &[Term]) {
    let last = terms.iter().map(|term| term.number()).fold(lists.len(), usize::max);
    lists.resize(last, Vec::new());
    for (ids, number) in lists.iter_mut().zip(1..) {
        set_count(course, ids, terms.iter().filter(|term| term.number() == number).count());
    }
}
