//! What can be done to a plan by hand.

use crate::catalog::{Catalog, CourseId, CourseIndex, Entry, Plan, Term};

/// Courses are positions in the shown catalog.
#[derive(Clone, Copy, Debug)]
pub enum Change {
    /// Adds the course to the term, and takes it out of any other.
    Place(CourseIndex, Term),
    Remove(CourseIndex, Term),
    TogglePin(CourseIndex),
    ToggleAvoid(CourseIndex),
    Swap {
        out: CourseIndex,
        into: CourseIndex,
        term: Term,
    },
}

impl Change {
    /// Returns the label of the undo step.
    pub fn apply(self, plan: &mut Plan, catalog: &Catalog) -> String {
        let id = |course: CourseIndex| &catalog.courses[course].id;
        let name = |course: CourseIndex| catalog.courses[course].label();
        match self {
            Self::Place(course, term) => {
                place(plan, id(course), term);
                format!("Put {} in {}", name(course), catalog.program.term_name(term))
            }
            Self::Remove(course, term) => {
                remove(plan, id(course), term);
                format!("Take {} out of the plan", name(course))
            }
            Self::TogglePin(course) => {
                let verb = if toggle(&mut plan.pinned, id(course)) { "Pin" } else { "Unpin" };
                format!("{verb} {}", name(course))
            }
            Self::ToggleAvoid(course) if toggle(&mut plan.avoid, id(course)) => {
                for courses in plan.terms.iter_mut().chain([&mut plan.pinned]) {
                    courses.retain(|other| other != id(course));
                }
                format!("Avoid {}", name(course))
            }
            Self::ToggleAvoid(course) => format!("Stop avoiding {}", name(course)),
            Self::Swap { out, into, term } => {
                remove(plan, id(out), term);
                place(plan, id(into), term);
                format!("Swap {} for {}", name(out), name(into))
            }
        }
    }
}

fn place(plan: &mut Plan, course: &CourseId, term: Term) {
    plan.terms.resize(plan.terms.len().max(term.number()), Vec::new());
    for (index, courses) in plan.terms.iter_mut().enumerate() {
        if index != term.index() {
            courses.retain(|other| other != course);
        } else if !courses.contains(course) {
            courses.push(course.clone());
        }
    }
    plan.avoid.retain(|other| other != course);
}

fn remove(plan: &mut Plan, course: &CourseId, term: Term) {
    if let Some(courses) = plan.terms.get_mut(term.index())
        && let Some(position) = courses.iter().rposition(|other| other == course)
    {
        courses.remove(position);
    }
    if !plan.terms.iter().flatten().any(|other| other == course) {
        plan.pinned.retain(|other| other != course);
    }
}

/// Returns whether the course is now in the list.
fn toggle(list: &mut Vec<CourseId>, course: &CourseId) -> bool {
    let was_in = list.contains(course);
    list.retain(|other| other != course);
    list.extend((!was_in).then(|| course.clone()));
    !was_in
}
