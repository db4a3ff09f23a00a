//! Why each course stands in a plan, and what could stand in its place.

use crate::{
    catalog::{Catalog, Term},
    problem::{Hold, Problem, Schedule},
    solve::{ABSENT, Ledger, Rule, Scope},
};

/// From the strongest claim on a course to the weakest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// Without it, this plan misses the objective or loses a course that the objective needs.
    Objective,
    /// The program requires it, or it opens a course that the program requires.
    Program,
    /// It only fills its term.
    Free,
}

impl Role {
    pub fn title(self) -> &'static str {
        match self {
            Self::Objective => "Needed for the objective",
            Self::Program => "Needed by the program",
            Self::Free => "Free to swap",
        }
    }

    /// Its name in JSON.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Objective => "objective",
            Self::Program => "program",
            Self::Free => "free",
        }
    }
}

/// By course; `None` for one that is not in the plan. Of two courses that could each stand in for
/// the other, one is needed and one is free, so the free courses can all go together.
pub fn roles(catalog: &Catalog, problem: &Problem, schedule: &Schedule) -> Vec<Option<Role>> {
    let mut ledger = ledger_of(problem, schedule, |_| false);
    let mut roles = vec![None; problem.courses.len()];
    let placed: Vec<usize> = ledger.placed().collect();
    placed.iter().for_each(|&course| roles[course] = Some(Role::Objective));
    let was_broken = ledger.broken().to_vec();
    let is_programs = |course: usize| catalog.program.required.contains(&catalog.courses[course].id);

    // Takes out all that the objective and the program can spare, then all that the objective can.
    for role in [Role::Free, Role::Program] {
        let matters = |rule: Rule, ledger: &Ledger| match rule {
            Rule::Tally(tally) => match ledger.rules.tallies[tally].scope {
                Scope::Group(group) => role == Role::Free || group >= catalog.program.groups.len(),
                Scope::Term(_) | Scope::Everything => false,
            },
            _ => true,
        };
        let is_required =
            |course: usize| problem.required.contains(&course) && (role == Role::Free || !is_programs(course));
        let mut any_left = true;
        while std::mem::take(&mut any_left) {
            for &course in placed.iter().rev().filter(|&&course| !is_required(course)) {
                let together = tied(&ledger, course);
                if together.is_empty() || together.iter().any(|&(course, _)| is_required(course)) {
                    continue;
                }
                let lowers_a_missed_goal = lowers_a_missed_goal(&ledger, course);
                together.iter().for_each(|&(course, _)| ledger.place(course, ABSENT));
                let is_new =
                    |&rule: &u32| !was_broken.contains(&rule) && matters(ledger.rules.all[rule as usize], &ledger);
                if lowers_a_missed_goal || ledger.broken().iter().any(is_new) {
                    together.iter().for_each(|&(course, term)| ledger.place(course, term));
                } else {
                    together.iter().for_each(|&(course, _)| roles[course] = Some(role));
                    any_left = true;
                }
            }
        }
    }
    roles
}

/// The placed course, with those of its term that it names and that name it: they can only go together.
fn tied(ledger: &Ledger, course: usize) -> Vec<(usize, Term)> {
    let term = ledger.slot(course);
    if term == ABSENT {
        return Vec::new();
    }
    let names = |one: usize, other: usize| {
        ledger.problem.courses[one].requisites.iter().any(|(_, expression)| expression.courses().contains(&&other))
    };
    let partners = ledger
        .members(term)
        .iter()
        .copied()
        .filter(|&other| other == course || names(course, other) && names(other, course));
    partners.map(|course| (course, term)).collect()
}

/// A level that is missed anyway still owes something to the courses that teach it.
fn lowers_a_missed_goal(ledger: &Ledger, course: usize) -> bool {
    let problem = ledger.problem;
    let mut missed = problem.goals.iter().filter(|goal| ledger.level(goal.item, problem.last) < goal.level);
    missed.any(|goal| problem.courses[course].lessons.iter().any(|lesson| lesson.item == goal.item))
}

/// The courses outside the plan that could take this one's place and break no further rule.
pub fn swaps(problem: &Problem, schedule: &Schedule, course: usize) -> Vec<usize> {
    let mut ledger = ledger_of(problem, schedule, |_| true);
    let term = ledger.slot(course);
    if !problem.terms().contains(term)
        || problem.required.contains(&course)
        || matches!(problem.courses[course].hold, Hold::Pinned(_))
    {
        return Vec::new();
    }
    let was_broken = ledger.broken().to_vec();
    let mut others: Vec<usize> = (0..problem.courses.len()).collect();
    others.retain(|&other| ledger.slot(other) == ABSENT && problem.open_terms(other).contains(term));
    others.retain(|&other| !problem.courses[other].excludes.contains(&other));
    ledger.place(course, ABSENT);
    others.retain(|&other| {
        ledger.place(other, term);
        let fits = ledger.broken().iter().all(|rule| was_broken.contains(rule));
        ledger.place(other, ABSENT);
        fits
    });
    others
}

/// A repeated course counts where it first stands.
fn ledger_of<'a>(problem: &'a Problem, schedule: &Schedule, may_join: impl Fn(usize) -> bool) -> Ledger<'a> {
    let taken = problem.first_terms(schedule);
    let mut ledger = Ledger::new(problem, |course| taken[course].is_some() || may_join(course));
    for (term, course) in schedule.placements(problem.terms()) {
        if ledger.slot(course) == ABSENT {
            ledger.place(course, term);
        }
    }
    ledger
}
