//! Why each course stands in a plan, and what could stand in its place. The scorer is asked about both.

use typed_index_collections::TiVec;

use crate::{
    catalog::{CourseIndex, Term},
    problem::{GroupRule, ItemLevel, Owner, Problem, Schedule, Score, Transcript, Violation},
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

/// By course; `None` for one that is not in the plan. Of two courses that could each stand in for the other, one is
/// needed and one is free, so the free courses can all go together. A repeated course has its strongest take's role.
pub fn roles(problem: &Problem, schedule: &Schedule) -> TiVec<CourseIndex, Option<Role>> {
    let transcript = Transcript::new(problem, schedule);
    let mut thinning =
        Thinning { problem, at_first: problem.score_transcript(&transcript), transcript, plan: schedule.clone() };
    let mut roles: TiVec<CourseIndex, Option<Role>> = vec![None; problem.courses.len()].into();
    let mut give_to_those_left = |plan: &Schedule, role: Role| {
        plan.placements(problem.terms()).for_each(|(_, course)| roles[course] = Some(role));
    };
    give_to_those_left(&thinning.plan, Role::Free);
    thinning.remove_all_that_can_go(&Owner::BOTH);
    give_to_those_left(&thinning.plan, Role::Program);
    thinning.remove_all_that_can_go(&[Owner::Objective]);
    give_to_those_left(&thinning.plan, Role::Objective);
    roles
}

/// A plan from which takes are removed for as long as it is no worse for that.
struct Thinning<'a> {
    problem: &'a Problem,
    transcript: Transcript,
    at_first: Score,
    plan: Schedule,
}

impl Thinning<'_> {
    /// `owners` are those whose demands the plan must go on serving. A course often goes only once a later one has.
    fn remove_all_that_can_go(&mut self, owners: &[Owner]) {
        let required = self.problem.required_by(owners);
        let mut has_removed = true;
        while std::mem::take(&mut has_removed) {
            let placements: Vec<_> = self.plan.placements(self.problem.terms()).collect();
            for &(term, course) in placements.iter().rev() {
                let is_only_take = self.problem.courses[course].repeat == 1;
                if !(is_only_take && required.contains(&course)) && self.plan.courses(term).contains(&course) {
                    has_removed |= self.try_to_remove(term, course, owners);
                }
            }
        }
    }

    fn try_to_remove(&mut self, term: Term, course: CourseIndex, owners: &[Owner]) -> bool {
        let courses = &self.problem.courses;
        // A lecture and its lab name each other, and can only go together.
        let is_tied =
            |&other: &CourseIndex| other != course && courses[course].names(other) && courses[other].names(course);
        let removed: Vec<CourseIndex> =
            self.plan.courses(term).iter().copied().filter(is_tied).chain([course]).collect();
        let mut thinner = self.plan.clone();
        removed.iter().for_each(|&course| thinner.remove_take(term, course));
        let score = self.problem.score_transcript(&self.transcript.with_plan(self.problem, &thinner));
        let is_needed = removed.iter().any(|&course| self.serves_a_missed_goal(course, &score))
            || score.violations.iter().filter(|broken| self.concerns(broken, owners)).any(|broken| {
                let is_new = !self.at_first.violations.iter().any(|old| old.is_of_same_rule(broken));
                is_new || removed.iter().any(|&course| self.could_mend(course, broken))
            });
        if !is_needed {
            self.plan = thinner;
        }
        !is_needed
    }

    fn serves_a_missed_goal(&self, course: CourseIndex, score: &Score) -> bool {
        let problem = self.problem;
        let mut missed =
            problem.goals.iter().filter(|goal| score.trajectory.level(goal.item, problem.last) < goal.level);
        missed.any(|goal| problem.courses[course].lesson(goal.item).is_some())
    }

    /// False for a rule that any course would mend, and for a demand of another owner.
    fn concerns(&self, broken: &Violation, owners: &[Owner]) -> bool {
        match broken {
            Violation::CoursesPerTerm { .. } | Violation::CreditsPerTerm { .. } | Violation::TotalCredits { .. } => {
                false
            }
            Violation::Passed { .. } => self.group_of(broken).is_some_and(|group| !group.takes_any_course()),
            Violation::Required { course } => self.problem.required_by(owners).contains(course),
            Violation::Group { owner, .. } | Violation::Limit { owner, .. } => owners.contains(owner),
            Violation::Repeated { .. }
            | Violation::NotOffered { .. }
            | Violation::Prerequisite { .. }
            | Violation::Requisite { .. }
            | Violation::Excludes { .. } => true,
        }
    }

    /// A rule that is broken anyway still needs the courses that could mend it, if only in another term.
    fn could_mend(&self, course: CourseIndex, broken: &Violation) -> bool {
        match *broken {
            Violation::Prerequisite { item, .. } => self.problem.courses[course].teaches(item),
            Violation::Requisite { course: dependent, .. } => self.problem.courses[dependent].names(course),
            _ => self.group_of(broken).is_some_and(|group| group.selects(course)),
        }
    }

    fn group_of(&self, broken: &Violation) -> Option<&GroupRule> {
        match broken {
            Violation::Group { owner, progress } => {
                self.problem.demands(*owner).groups.iter().find(|group| group.path == progress.path)
            }
            Violation::Passed { course, progress, .. } => self.problem.courses[*course]
                .passed
                .iter()
                .map(|group| &**group)
                .find(|group| group.path == progress.path),
            _ => None,
        }
    }
}

/// The courses that could take the place of the take that starts in `term`, and break no further rule.
pub fn swaps(problem: &Problem, schedule: &Schedule, course: CourseIndex, term: Term) -> Vec<CourseIndex> {
    if !schedule.courses(term).contains(&course) || problem.courses[course].pins().contains(&term) {
        return Vec::new();
    }
    let transcript = Transcript::new(problem, schedule);
    let before = problem.score_transcript(&transcript);
    let mut without = schedule.clone();
    without.remove_take(term, course);
    let is_no_worse = |&other: &CourseIndex| {
        let mut swapped = without.clone();
        swapped.add(term, other);
        let after = problem.score_transcript(&transcript.with_plan(problem, &swapped));
        let is_old = |broken: &Violation| before.violations.iter().any(|old| old.is_of_same_rule(broken));
        let meets = |score: &Score, goal: &ItemLevel| score.trajectory.level(goal.item, problem.last) >= goal.level;
        after.violations.iter().all(is_old)
            && problem.goals.iter().all(|goal| meets(&after, goal) || !meets(&before, goal))
    };
    // What is known on entering the term does not depend on the swap, and rules most courses out at once.
    let is_ready = |other: CourseIndex| {
        problem.courses[other]
            .needs
            .iter()
            .all(|need| before.trajectory.level(need.item, term.previous()) >= need.level)
    };
    let open = problem.courses.keys().filter(|&other| other != course && problem.open_terms(other).contains(term));
    open.filter(|&other| is_ready(other)).filter(is_no_worse).collect()
}
