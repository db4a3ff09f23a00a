//! The scorer's four metrics for a genome, without allocation.

use super::{
    layout::{Gene, Layout, TermSlots},
    mastery::{Mastery, Trace},
};
use crate::{
    catalog::{CourseIndex, Credits, RequisiteKind, Term, TermSet},
    problem::{Metrics, Problem, shortfall},
    solve::paper::scope::{SimpleGroups, fits},
};

/// What one wholly broken further rule adds to the fitness.
const BREACH_WEIGHT: f64 = 0.1;
const NOT_TAKEN: u8 = u8::MAX;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rating {
    pub metrics: Metrics,
    /// The broken rules that the paper does not have, each weighed by how badly.
    pub breaches: f64,
}

impl Rating {
    /// The paper's f, extended. It is 0 exactly when the plan is valid and reaches the objective.
    pub fn fitness(self) -> f64 {
        self.metrics.fitness() + BREACH_WEIGHT * self.breaches
    }
}

/// A problem, flattened for rating and breeding genomes.
pub struct Model<'a> {
    pub problem: &'a Problem,
    pub layout: Layout,
    pub required: Vec<CourseIndex>,
    groups: SimpleGroups,
    mastery: Mastery<'a>,
    courses: Vec<CourseFacts>,
    completed: Vec<u8>,
    completed_credits: Credits,
}

struct CourseFacts {
    credits: Credits,
    offered: TermSet,
    names_other_courses: bool,
}

/// One thread's working memory.
pub struct Scratch {
    traces: Vec<Trace>,
    /// The term in which each course is first taken.
    taken: Vec<u8>,
}

impl Scratch {
    pub fn taken(&self, course: CourseIndex) -> Option<Term> {
        (self.taken[course.position()] != NOT_TAKEN).then(|| Term::new(self.taken[course.position()].into()))
    }

    /// Whether the course was still free to take.
    pub fn take(&mut self, course: CourseIndex, term: Term) -> bool {
        let is_new = self.taken[course.position()] == NOT_TAKEN;
        self.taken[course.position()] = self.taken[course.position()].min(term.number() as u8);
        is_new
    }
}

impl<'a> Model<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let facts = problem.courses.iter_enumerated().map(|(index, course)| CourseFacts {
            credits: course.credits,
            offered: problem.offered_terms(index),
            names_other_courses: !course.requisites.is_empty() || !course.excludes.is_empty(),
        });
        Self {
            problem,
            layout: Layout::new(problem),
            required: problem.required(),
            groups: SimpleGroups::of(problem),
            mastery: Mastery::new(problem),
            courses: facts.collect(),
            completed: problem.courses.iter().map(|course| if course.is_completed() { 0 } else { NOT_TAKEN }).collect(),
            completed_credits: problem
                .courses
                .iter()
                .filter(|course| course.is_completed())
                .map(|course| course.credits)
                .sum::<Credits>()
                + problem.extra_credits,
        }
    }

    pub fn scratch(&self) -> Scratch {
        Scratch { traces: self.mastery.start.clone(), taken: self.completed.clone() }
    }

    pub fn credits(&self, course: CourseIndex) -> Credits {
        self.courses[course.position()].credits
    }

    /// Leaves only the completed courses taken.
    pub fn forget_taken(&self, scratch: &mut Scratch) {
        scratch.taken.copy_from_slice(&self.completed);
    }

    /// Teaches the terms before `term`, for [`Self::is_ready`].
    pub fn study_until(&self, genes: &[Gene], term: Term, scratch: &mut Scratch) {
        scratch.traces.copy_from_slice(&self.mastery.start);
        for earlier in self.layout.terms.iter().take_while(|earlier| earlier.term < term) {
            earlier.courses(genes).for_each(|course| self.mastery.teach(&mut scratch.traces, course, earlier.term));
        }
    }

    /// Whether the course's prerequisites are met, and it breaks no rule on other courses.
    pub fn is_ready(&self, course: CourseIndex, term: Term, scratch: &Scratch) -> bool {
        self.mastery.shortfall(&scratch.traces, self.mastery.needs(course), term.previous()) == 0.0
            // Two courses that need each other in one term could otherwise never enter.
            && self.broken_course_rules(course, term, scratch, |kind| kind == RequisiteKind::After) == 0
    }

    pub fn rate(&self, genes: &[Gene], scratch: &mut Scratch) -> Rating {
        let (problem, mastery) = (self.problem, &self.mastery);
        self.forget_taken(scratch);
        scratch.traces.copy_from_slice(&mastery.start);
        let mut sums = Sums { earned: self.completed_credits, ..Sums::default() };
        for term in &self.layout.terms {
            self.rate_term(term, genes, scratch, &mut sums);
            term.courses(genes).for_each(|course| mastery.teach(&mut scratch.traces, course, term.term));
        }
        let mean = |sum: f64, count: usize| sum / count.max(1) as f64;
        let metrics = Metrics {
            credits: mean(sums.credit_gaps, self.layout.terms.len()),
            objective: mean(mastery.shortfall(&scratch.traces, &mastery.goals, problem.last), mastery.goals.len()),
            placement: mean(sums.misplaced as f64, sums.placed),
            prerequisites: mean(sums.unmet, sums.needs),
        };
        Rating { metrics, breaches: sums.breaches + self.program_breaches(sums.earned, scratch) }
    }

    fn rate_term(&self, slots: &TermSlots, genes: &[Gene], scratch: &mut Scratch, sums: &mut Sums) {
        let (term, load) = (slots.term, slots.load);
        let (mut count, mut credits) = (0, 0);
        for course in slots.courses(genes) {
            let (facts, needs) = (&self.courses[course.position()], self.mastery.needs(course));
            let is_new = scratch.take(course, term);
            count += 1;
            credits += facts.credits.raw();
            sums.earned += if is_new { facts.credits } else { Credits::ZERO };
            sums.misplaced += usize::from(!is_new || !facts.offered.contains(term));
            sums.unmet += self.mastery.shortfall(&scratch.traces, needs, term.previous());
            sums.needs += needs.len();
            sums.names_other_courses |= facts.names_other_courses;
        }
        sums.placed += count;
        sums.credit_gaps += shortfall(load.credits.least().raw(), credits);
        sums.breaches += f64::from(!load.courses.contains(count))
            + load.credits.max.map_or(0.0, |max| shortfall(credits, max.raw()));
        // An exclusion is symmetric, so it is found when the later of its two courses is reached.
        if std::mem::take(&mut sums.names_other_courses) {
            let broken = slots.courses(genes).map(|course| self.broken_course_rules(course, term, scratch, |_| true));
            sums.breaches += broken.sum::<usize>() as f64;
        }
    }

    fn broken_course_rules(
        &self,
        course: CourseIndex,
        term: Term,
        scratch: &Scratch,
        wanted: impl Fn(RequisiteKind) -> bool,
    ) -> usize {
        if !self.courses[course.position()].names_other_courses {
            return 0;
        }
        let rules = &self.problem.courses[course];
        let unmet = rules.requisites.iter().filter(|(kind, expression)| {
            wanted(*kind)
                && !expression.holds(&|&other| scratch.taken(other).is_some_and(|taken| fits(*kind, taken, term)))
        });
        unmet.count() + rules.excludes.iter().filter(|&&other| scratch.taken(other).is_some()).count()
    }

    fn program_breaches(&self, earned: Credits, scratch: &Scratch) -> f64 {
        let problem = self.problem;
        let is_taken = |course: &CourseIndex| scratch.taken(*course).is_some();
        shortfall(problem.total_credits.raw(), earned.raw())
            + self.required.iter().filter(|course| !is_taken(course)).count() as f64
            + self.groups.shortfalls(problem, is_taken).sum::<f64>()
    }
}

#[derive(Default)]
struct Sums {
    credit_gaps: f64,
    placed: usize,
    misplaced: usize,
    needs: usize,
    unmet: f64,
    earned: Credits,
    breaches: f64,
    names_other_courses: bool,
}
