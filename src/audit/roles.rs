//! Why each course is in a plan, and what could take its place. Both answers come from the scorer.

use typed_index_collections::TiVec;

use crate::{
    catalog::{CourseIndex, Term},
    problem::{GroupRule, ItemLevel, Owner, Problem, Schedule, Score, Transcript, Violation},
};

/// Why a course is in a plan, from the strongest reason to the weakest.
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

/// The role of each course, or `None` for one that is not in the plan. A repeated course has its strongest take's role.
///
/// Courses are removed from the plan one by one, for as long as that does no harm. Those that can go are free. The same
/// is then done with the program's demands ignored: what goes now was there for the program, and the rest is there for
/// the objective. So of two courses that could stand in for each other, one is needed and one is free, and all the
/// free courses can go together.
pub fn roles(problem: &Problem, schedule: &Schedule) -> TiVec<CourseIndex, Option<Role>> {
    let thinner = Thinner::new(problem, schedule);
    let needed = thinner.thin(schedule.clone(), &Owner::BOTH);
    let needed_for_objective = thinner.thin(needed.clone(), &[Owner::Objective]);

    let mut roles: TiVec<CourseIndex, Option<Role>> = vec![None; problem.courses.len()].into();
    // Each of these plans is a part of the one before, so a stronger role overwrites a weaker one.
    for (plan, role) in [(schedule, Role::Free), (&needed, Role::Program), (&needed_for_objective, Role::Objective)] {
        for (_, course) in plan.placements(problem.terms()) {
            roles[course] = Some(role);
        }
    }
    roles
}

/// Removes takes from a plan for as long as the plan is no worse for it.
struct Thinner<'a> {
    problem: &'a Problem,
    transcript: Transcript,
    /// Of the whole plan, which may already break rules.
    original_score: Score,
}

impl<'a> Thinner<'a> {
    fn new(problem: &'a Problem, schedule: &Schedule) -> Self {
        let transcript = Transcript::new(problem, schedule);
        Self { problem, original_score: problem.score_transcript(&transcript), transcript }
    }

    /// The plan without all that the levels of the objective and the demands of `owners` can spare.
    fn thin(&self, mut plan: Schedule, owners: &[Owner]) -> Schedule {
        let required = self.problem.required_by(owners);
        // A course can often go only once a later one has, so the passes run backward, until one changes nothing.
        loop {
            let placements: Vec<_> = plan.placements(self.problem.terms()).collect();
            for &(term, course) in placements.iter().rev() {
                let must_stay = self.problem.courses[course].repeat == 1 && required.contains(&course);
                let is_gone = !plan.courses(term).contains(&course);
                if !must_stay
                    && !is_gone
                    && let Some(thinner) = self.without(&plan, term, course, owners)
                {
                    plan = thinner;
                }
            }
            if plan.placements(self.problem.terms()).count() == placements.len() {
                return plan;
            }
        }
    }

    /// The plan without this take, or `None` if the take is needed.
    fn without(&self, plan: &Schedule, term: Term, course: CourseIndex, owners: &[Owner]) -> Option<Schedule> {
        let courses = &self.problem.courses;
        // A lecture and its lab name each other, and can only go together.
        let is_tied =
            |&other: &CourseIndex| other != course && courses[course].names(other) && courses[other].names(course);
        let removed: Vec<CourseIndex> = plan.courses(term).iter().copied().filter(is_tied).chain([course]).collect();
        let mut thinner = plan.clone();
        for &course in &removed {
            thinner.remove_take(term, course);
        }
        let score = self.problem.score_transcript(&self.transcript.with_plan(self.problem, &thinner));

        let harms_a_level = removed.iter().any(|&course| self.teaches_a_missed_level(course, &score));
        let is_harm = |broken: &Violation| {
            !breaks_same_rule(&self.original_score, broken)
                || removed.iter().any(|&course| self.could_mend(course, broken))
        };
        let harms_a_rule = score.violations.iter().filter(|broken| self.concerns(broken, owners)).any(is_harm);
        (!harms_a_level && !harms_a_rule).then_some(thinner)
    }

    fn teaches_a_missed_level(&self, course: CourseIndex, score: &Score) -> bool {
        let problem = self.problem;
        let mut missed = problem.goals.iter().filter(|goal| !meets(problem, score, goal));
        missed.any(|goal| problem.courses[course].lesson(goal.item).is_some())
    }

    /// Whether the broken rule counts here. One that any course would mend does not, nor does another owner's demand.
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

    /// Whether the course would help to keep the rule, perhaps in another term. Such a course is not free, even if
    /// the rule is broken with it too.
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

fn breaks_same_rule(score: &Score, broken: &Violation) -> bool {
    score.violations.iter().any(|other| other.is_of_same_rule(broken))
}

fn meets(problem: &Problem, score: &Score, goal: &ItemLevel) -> bool {
    score.trajectory.level(goal.item, problem.last) >= goal.level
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
        let breaks_a_new_rule = after.violations.iter().any(|broken| !breaks_same_rule(&before, broken));
        let loses_a_level =
            problem.goals.iter().any(|goal| meets(problem, &before, goal) && !meets(problem, &after, goal));
        !breaks_a_new_rule && !loses_a_level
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
