//! What became of a cohort.

use std::{cmp::Reverse, collections::BTreeMap};

use super::{Settings, school::School};
use crate::catalog::{Catalog, CourseId, CourseIndex, Entry, Term};

/// A margin of error is this many standard errors, which makes it hold 19 times in 20.
pub(super) const CONFIDENCE: f64 = 1.96;
/// Blame is shared out in whole parts, since sums of fractions would depend on the order in which threads finish.
const PARTS: u64 = 720_720;

#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    pub settings: Settings,
    /// From term 1 to the last extra term.
    pub terms: Vec<TermOutcome>,
    /// The last term of the program itself.
    pub last_on_time: Term,
    pub on_time: Share,
    pub graduated: Share,
    /// Those who graduate with all of the objective's levels.
    pub reached_objective: Share,
    pub dropped_out: Share,
    /// Those for whom it is proven that no plan is left.
    pub stopped: Share,
    /// Those for whom no plan was found, and none ruled out. They count as not graduating.
    pub unsettled: Share,
    /// Graduates for whom an earlier finish, or one with the levels, was neither found nor ruled out.
    pub unproven: Share,
    /// The mean of the graduates' last terms.
    pub mean_terms: Option<f64>,
    /// The costliest first.
    pub costs: Vec<CourseCost>,
    pub is_plan_valid: bool,
    pub has_levels: bool,
    /// Whether any course needs a level on entry.
    pub(super) needs_knowledge: bool,
    pub(super) repeats_final_year: bool,
    /// By student: the term in which they graduate.
    pub(super) finishes: Vec<Option<Term>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TermOutcome {
    pub name: String,
    /// In this term or before.
    pub graduated: Share,
}

/// What failing one course costs the cohort. Courses that are failed in the same term share the cost evenly.
#[derive(Clone, Debug, PartialEq)]
pub struct CourseCost {
    pub course: CourseId,
    pub name: String,
    /// The terms by which it puts off the students' planned finish.
    pub student_terms: f64,
    /// The students whom it leaves with no way to graduate.
    pub stopped: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Share {
    pub count: usize,
    pub of: usize,
}

impl Share {
    pub fn fraction(self) -> f64 {
        self.count as f64 / self.of.max(1) as f64
    }

    /// How far chance alone may have moved the fraction.
    pub fn margin(self) -> f64 {
        CONFIDENCE * (self.fraction() * (1.0 - self.fraction()) / self.of.max(1) as f64).sqrt()
    }
}

/// The counts of some classes. Tallies can be joined in any order.
#[derive(Debug, Default)]
pub(super) struct Tally {
    graduates: Vec<(u32, Term)>,
    reached_objective: usize,
    stopped: usize,
    pub dropped_out: usize,
    pub unsettled: usize,
    pub unproven: usize,
    blame: BTreeMap<CourseIndex, Blame>,
}

/// In [`PARTS`].
#[derive(Clone, Copy, Debug, Default)]
struct Blame {
    student_terms: u64,
    stopped: u64,
}

impl Tally {
    pub fn add_graduates(&mut self, students: &[u32], finish: Term, has_levels: bool) {
        self.graduates.extend(students.iter().map(|&student| (student, finish)));
        if has_levels {
            self.reached_objective += students.len();
        }
    }

    pub fn add_stopped(&mut self, failed: &[CourseIndex], students: usize) {
        self.stopped += students;
        for &course in failed {
            self.blame.entry(course).or_default().stopped += students as u64 * PARTS / failed.len() as u64;
        }
    }

    pub fn blame_delay(&mut self, failed: &[CourseIndex], student_terms: usize) {
        for &course in failed.iter().filter(|_| student_terms > 0) {
            self.blame.entry(course).or_default().student_terms += student_terms as u64 * PARTS / failed.len() as u64;
        }
    }

    pub fn join(mut self, other: Self) -> Self {
        let Self { graduates, reached_objective, stopped, dropped_out, unsettled, unproven, blame } = other;
        self.graduates.extend(graduates);
        self.reached_objective += reached_objective;
        self.stopped += stopped;
        self.dropped_out += dropped_out;
        self.unsettled += unsettled;
        self.unproven += unproven;
        for (course, more) in blame {
            let sum = self.blame.entry(course).or_default();
            sum.student_terms += more.student_terms;
            sum.stopped += more.stopped;
        }
        self
    }
}

impl Outcome {
    pub(super) fn new(catalog: &Catalog, school: &School, tally: Tally) -> Self {
        let students = school.settings.students as usize;
        let share = |count| Share { count, of: students };
        let graduated_by = |term| share(tally.graduates.iter().filter(|&&(_, finish)| finish <= term).count());
        let calendar = school.problem.calendar(catalog);
        let terms = calendar.all_terms().iter();
        let terms = terms.map(|term| TermOutcome { name: calendar.term_name(term), graduated: graduated_by(term) });

        let mut finishes = vec![None; students];
        for &(student, finish) in &tally.graduates {
            finishes[student as usize] = Some(finish);
        }
        let graduates = tally.graduates.len();
        let terms_studied: usize = tally.graduates.iter().map(|(_, finish)| finish.number()).sum();

        let mut blamed: Vec<(&CourseIndex, &Blame)> = tally.blame.iter().collect();
        // To stop a student is worse than the longest delay.
        let terms_per_stop = (school.problem.last.number() - school.on_time.number() + 1) as u64;
        blamed.sort_by_key(|(_, blame)| Reverse(blame.student_terms + blame.stopped * terms_per_stop));
        let costs = blamed.into_iter().map(|(&course, blame)| CourseCost {
            course: catalog.courses[course].id.clone(),
            name: catalog.courses[course].label().into(),
            student_terms: blame.student_terms as f64 / PARTS as f64,
            stopped: blame.stopped as f64 / PARTS as f64,
        });
        Self {
            settings: school.settings.clone(),
            terms: terms.collect(),
            last_on_time: school.on_time,
            on_time: graduated_by(school.on_time),
            graduated: share(graduates),
            reached_objective: share(tally.reached_objective),
            dropped_out: share(tally.dropped_out),
            stopped: share(tally.stopped),
            unsettled: share(tally.unsettled),
            unproven: share(tally.unproven),
            mean_terms: (graduates > 0).then(|| terms_studied as f64 / graduates as f64),
            costs: costs.collect(),
            is_plan_valid: school.plan_score.is_valid(),
            has_levels: !school.problem.goals.is_empty(),
            needs_knowledge: school.problem.courses.iter().any(|course| !course.needs.is_empty()),
            repeats_final_year: school.repeats_final_year,
            finishes,
        }
    }
}
