//! The changes that would do something about one weak plan, ranked by how much.

use super::tightening::{Gate, Tightening};
use crate::{
    catalog::{Catalog, CourseIndex, ItemIndex, Level, Term, TermSet},
    problem::{Case, Lesson, Problem, Schedule, Trajectory, shortfall},
    solve::Bound,
};

/// A course that already needs an item, or is of its area, is this much likelier to be able to practise it.
const NATURAL_REFRESH: f64 = 1.5;

/// The most promising first. `plan` is valid for `problem`, and misses a level.
pub fn candidates(catalog: &Catalog, case: &Case, problem: &Problem, plan: &Schedule) -> Vec<Tightening> {
    let trajectory = Trajectory::new(problem, plan);
    let missed = problem.goals.iter().filter(|goal| trajectory.level(goal.item, problem.last) < goal.level);
    let mut finder = Finder {
        catalog,
        bound: Bound::new(problem),
        plan,
        missed: missed.map(|goal| goal.item).collect(),
        shortfall: total_shortfall(problem, plan),
        problem: problem.clone(),
        found: Vec::new(),
    };
    for course in problem.courses.keys() {
        if finder.missed.iter().any(|&item| problem.courses[course].lesson(item).is_some()) {
            match plan.starts_of(course, problem.terms()).first() {
                None => finder.require(case, course),
                Some(&start) => finder.hold_back(course, start),
            }
        }
    }
    for course in problem.mandatory() {
        finder.refresh(course);
    }
    finder.found.retain(|(gain, _)| *gain > 0.0);
    finder.found.sort_by(|(one, _), (other, _)| other.total_cmp(one));
    finder.found.into_iter().map(|(_, change)| change).collect()
}

fn total_shortfall(problem: &Problem, plan: &Schedule) -> f64 {
    let trajectory = Trajectory::new(problem, plan);
    let reached = |item| trajectory.level(item, problem.last).raw().into();
    problem.goals.iter().map(|goal| shortfall(goal.level.raw().into(), reached(goal.item))).sum()
}

struct Finder<'a> {
    catalog: &'a Catalog,
    /// A copy, in which refreshes are tried out.
    problem: Problem,
    bound: Bound,
    plan: &'a Schedule,
    missed: Vec<ItemIndex>,
    shortfall: f64,
    /// Each with how much of the shortfall it would take away.
    found: Vec<(f64, Tightening)>,
}

impl Finder<'_> {
    /// What the plan gains if the course starts in `to`, in place of `from`.
    fn gain_of_placing(&self, course: CourseIndex, from: Option<Term>, to: Term) -> f64 {
        let mut plan = self.plan.clone();
        if let Some(from) = from {
            plan.remove_take(from, course);
        }
        plan.add(to, course);
        self.shortfall - total_shortfall(&self.problem, &plan)
    }

    fn require(&mut self, case: &Case, course: CourseIndex) {
        let starts = self.bound.possible(course);
        let (Some(first), Some(last)) = (starts.first(), starts.last()) else { return };
        if self.problem.courses[course].is_completed() {
            return;
        }
        // A student may take it at the worst time, but a further change can hold it to the best.
        let gain = self.gain_of_placing(course, None, first).midpoint(self.gain_of_placing(course, None, last));
        let course = self.catalog.courses[course].id.clone();
        self.found.push((gain, Tightening::Require { objective: case.objective.clone(), course }));
    }

    fn hold_back(&mut self, course: CourseIndex, start: Term) {
        let terms_a_year = self.problem.calendar(self.catalog).terms_a_year();
        for year in start.index() / terms_a_year + 2..=self.problem.last.number().div_ceil(terms_a_year) {
            let earlier_years = TermSet::through(Term::new((year - 1) * terms_a_year));
            let first_left = self.bound.possible(course).without(earlier_years).first();
            if let (Some(later), Some(gate)) = (first_left, Gate::of_year(self.catalog, year)) {
                let gain = self.gain_of_placing(course, Some(start), later);
                let course = self.catalog.courses[course].id.clone();
                self.found.push((gain, Tightening::HoldBack { year, gate, course }));
            }
        }
    }

    fn refresh(&mut self, course: CourseIndex) {
        for &item in &self.missed {
            if self.problem.courses[course].lesson(item).is_some() {
                continue;
            }
            self.problem.courses[course].lessons.push(Lesson { item, gain: Level::ZERO, up_to: Level::FULL });
            let gain = self.shortfall - total_shortfall(&self.problem, self.plan);
            self.problem.courses[course].lessons.pop();
            let (course, item) = (&self.catalog.courses[course], &self.catalog.knowledge[item]);
            let is_natural =
                course.requires.contains_key(&item.id) || !item.area.is_empty() && item.area == course.area;
            let change = Tightening::Refresh { course: course.id.clone(), item: item.id.clone() };
            self.found.push((if is_natural { gain * NATURAL_REFRESH } else { gain }, change));
        }
    }
}
