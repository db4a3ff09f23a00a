//! The rules of a problem as Pumpkin constraints, with one literal for each possible placement.

use pumpkin_constraints::less_than_or_equals;
use pumpkin_core::{
    Solver,
    options::{RestartOptions, SolverOptions},
    predicate,
    predicates::Predicate,
    proof::ConstraintTag,
    variables::{DomainId, Literal, TransformableVariable},
};

use super::mastery::{MasteryRule, Reading, Source};
use crate::{
    catalog::{Bounds, Credits, Expression, Level, RequisiteKind, Term, TermSet},
    problem::{Problem, signed},
    solve::{Bound, Budget, bound::fitting_terms},
};

pub struct Model<'a> {
    pub solver: Solver,
    pub problem: &'a Problem,
    bound: &'a Bound,
    tag: ConstraintTag,
    /// By course.
    pub placements: Vec<Vec<(Term, Literal)>>,
    /// By course: whether it is placed at all. `None` if it cannot be.
    pub taken: Vec<Option<Literal>>,
    /// By item.
    readings: Vec<Vec<Reading>>,
    /// By goal: the level that is reached.
    pub reached: Vec<DomainId>,
    /// A rule was found to be false while it was posted.
    pub contradicted: bool,
    /// False if a sum was too large for Pumpkin's integers and was loosened: proofs stand, plans may not.
    pub is_tight: bool,
}

impl<'a> Model<'a> {
    /// Everything but the objective's levels, which are left to the caller. `None` if the budget ran out.
    pub fn new(problem: &'a Problem, bound: &'a Bound, budget: Budget) -> Option<Self> {
        let restart_options = RestartOptions { min_num_conflicts_before_first_restart: 100, ..Default::default() };
        let mut solver =
            Solver::with_options(SolverOptions { memory_preallocated: 0, restart_options, ..Default::default() });
        let mut model = Self {
            tag: solver.new_constraint_tag(),
            solver,
            problem,
            bound,
            placements: Vec::new(),
            taken: Vec::new(),
            readings: vec![Vec::new(); problem.items.len()],
            reached: Vec::new(),
            contradicted: false,
            is_tight: true,
        };
        let in_time = |position: usize| (!position.is_multiple_of(16) || !budget.is_spent()).then_some(());
        for course in 0..problem.courses.len() {
            in_time(course)?;
            model.add_placements(course);
        }
        for goal in &problem.goals {
            let level = model.solver.new_bounded_integer(0, bound.best(goal.item, problem.last).min(goal.level).raw());
            model.readings[goal.item].push(Reading { term: problem.last, level, thresholds: Vec::new() });
            model.reached.push(level);
        }
        for course in 0..problem.courses.len() {
            in_time(course)?;
            model.add_course_rules(course);
        }
        for item in 0..problem.items.len() {
            in_time(item)?;
            model.add_mastery(item);
        }
        model.add_loads();
        model.add_program_rules();
        Some(model)
    }

    pub fn add_clause(&mut self, mut clause: Vec<Predicate>) {
        // Pumpkin refuses new variables once it has met a false clause, so those are kept from it.
        clause.retain(|&predicate| !self.is_false(predicate));
        if clause.is_empty() {
            self.contradicted = true;
        } else {
            self.solver.add_clause(clause, self.tag);
        }
    }

    fn is_false(&self, predicate: Predicate) -> bool {
        let (domain, value) = (predicate.get_domain(), predicate.get_right_hand_side());
        predicate.is_lower_bound_predicate() && self.solver.upper_bound(&domain) < value
            || predicate.is_upper_bound_predicate() && self.solver.lower_bound(&domain) > value
    }

    /// Posts Σ weight × variable ≤ `most`, for variables of at least 0.
    pub fn add_at_most(&mut self, terms: &[(i64, DomainId)], most: i64) {
        let extreme = |sign: i64| -> i64 {
            let signed = terms.iter().filter(|(weight, _)| weight.signum() == sign);
            signed.map(|(weight, variable)| weight * i64::from(self.solver.upper_bound(variable))).sum()
        };
        let (least, greatest) = (extreme(-1), extreme(1));
        if most < least {
            self.contradicted = true;
        } else if most < greatest {
            let divisor = terms.iter().fold(0, |divisor, &(weight, _)| common_divisor(divisor, weight.abs()));
            let coarser = (greatest - least) / divisor / i64::from(i32::MAX / 4) + 1;
            self.is_tight &= coarser == 1;
            // Rounding every weight down keeps each solution a solution.
            let scale = |value: i64| value.div_euclid(divisor * coarser) as i32;
            let scaled = terms.iter().filter(|&&(weight, _)| scale(weight) != 0);
            let scaled: Vec<_> = scaled.map(|&(weight, variable)| variable.scaled(scale(weight))).collect();
            if !scaled.is_empty() {
                self.solver.add_constraint(less_than_or_equals(scaled, scale(most), self.tag)).post();
            }
        }
    }

    fn add_placements(&mut self, course: usize) {
        let placements: Vec<_> =
            self.bound.possible(course).iter().map(|term| (term, self.solver.new_literal())).collect();
        let taken = match placements[..] {
            [] => None,
            [(_, only)] => Some(only),
            _ => {
                let taken = self.solver.new_literal();
                let somewhere = placements.iter().map(|(_, placed)| placed.get_true_predicate());
                self.add_clause(somewhere.chain([taken.get_false_predicate()]).collect());
                for (position, (_, placed)) in placements.iter().enumerate() {
                    self.add_clause(vec![placed.get_false_predicate(), taken.get_true_predicate()]);
                    for (_, earlier) in &placements[..position] {
                        self.add_clause(vec![placed.get_false_predicate(), earlier.get_false_predicate()]);
                    }
                }
                Some(taken)
            }
        };
        self.placements.push(placements);
        self.taken.push(taken);
    }

    fn add_course_rules(&mut self, course: usize) {
        let rules = &self.problem.courses[course];
        for (term, placed) in self.placements[course].clone() {
            for need in rules.needs.iter().filter(|need| need.level > Level::ZERO) {
                let level = self.reading(need.item, term.previous(), need.level);
                self.add_clause(vec![placed.get_false_predicate(), predicate![level >= need.level.raw()]]);
            }
            for (kind, expression) in &rules.requisites {
                self.add_requisite(placed, expression, *kind, term);
            }
        }
        for &other in rules.excludes.iter().filter(|&&other| other > course) {
            if let (Some(one), Some(another)) = (self.taken[course], self.taken[other]) {
                self.add_clause(vec![one.get_false_predicate(), another.get_false_predicate()]);
            }
        }
    }

    /// Posts that `trigger` implies the expression, read in `term`.
    fn add_requisite(&mut self, trigger: Literal, expression: &Expression<usize>, kind: RequisiteKind, term: Term) {
        if expression.holds(&|&other| self.problem.courses[other].completed) {
            return;
        }
        let options = match expression {
            Expression::All(parts) => {
                return parts.iter().for_each(|part| self.add_requisite(trigger, part, kind, term));
            }
            Expression::Any(parts) => parts,
            Expression::Course(_) => std::slice::from_ref(expression),
        };
        let mut clause = vec![trigger.get_false_predicate()];
        for option in options {
            if let Expression::Course(other) = option {
                clause.extend(self.placed_in(*other, fitting_terms(kind, term)));
            } else {
                let chosen = self.solver.new_literal();
                self.add_requisite(chosen, option, kind, term);
                clause.push(chosen.get_true_predicate());
            }
        }
        self.add_clause(clause);
    }

    /// Alternatives, one of which holds if the course stands in one of the terms.
    fn placed_in(&self, course: usize, terms: TermSet) -> Vec<Predicate> {
        if self.bound.possible(course).without(terms).is_empty() {
            return self.taken[course].iter().map(Literal::get_true_predicate).collect();
        }
        let within = self.placements[course].iter().filter(|(term, _)| terms.contains(*term));
        within.map(|(_, placed)| placed.get_true_predicate()).collect()
    }

    fn reading(&mut self, item: usize, term: Term, threshold: Level) -> DomainId {
        let readings = &mut self.readings[item];
        let position = readings.iter().position(|reading| reading.term == term).unwrap_or_else(|| {
            let level = self.solver.new_bounded_integer(0, self.bound.best(item, term).raw());
            readings.push(Reading { term, level, thresholds: Vec::new() });
            readings.len() - 1
        });
        let reading = &mut readings[position];
        if let Err(position) = reading.thresholds.binary_search(&threshold) {
            reading.thresholds.insert(position, threshold);
        }
        reading.level
    }

    fn add_mastery(&mut self, item: usize) {
        let readings = std::mem::take(&mut self.readings[item]);
        let Some(last_read) = readings.iter().map(|reading| reading.term).max() else { return };
        let mut sources = Vec::new();
        for (lesson, teacher) in self.bound.teachers(item).iter().enumerate() {
            let in_time = self.placements[teacher.course].iter().filter(|(term, _)| *term <= last_read);
            sources.extend(in_time.map(|&(term, placed)| Source { lesson, term, placed }));
        }
        sources.sort_by_key(|source| source.term);
        let problem = self.problem;
        self.solver.add_propagator(MasteryRule {
            forgetting: problem.forgetting(item).clone(),
            start: problem.items[item].start,
            done: problem.done,
            lessons: self.bound.timeline(problem, item).lessons,
            taken: self.bound.teachers(item).iter().map(|teacher| self.taken[teacher.course]).collect(),
            sources,
            readings,
            tag: self.tag,
        });
    }

    fn add_loads(&mut self) {
        for term in self.problem.terms().iter() {
            let here = |course: usize| {
                self.placements[course].iter().find(|(own, _)| *own == term).map(|&(_, placed)| (course, placed))
            };
            let placements: Vec<_> = (0..self.placements.len()).filter_map(here).collect();
            let load = self.problem.load(term);
            self.add_limits(&placements, load.courses, load.credits);
        }
    }

    fn add_program_rules(&mut self) {
        let problem = self.problem;
        for course in problem.mandatory() {
            self.add_clause(self.placed_in(course, problem.terms()));
        }
        self.add_quota(&(0..problem.courses.len()).collect::<Vec<_>>(), 0, problem.total_credits);
        for group in &problem.groups {
            self.add_quota(&group.courses, group.min_courses, group.min_credits);
        }
    }

    fn add_quota(&mut self, courses: &[usize], min_courses: usize, min_credits: Credits) {
        let completed = courses.iter().copied().filter(|&course| self.problem.courses[course].completed);
        let count = Bounds { min: Some(min_courses.saturating_sub(completed.clone().count())), max: None };
        let credits = Bounds { min: Some(min_credits - self.problem.credits_of(completed)), max: None };
        let open: Vec<_> = courses.iter().filter_map(|&course| Some((course, self.taken[course]?))).collect();
        self.add_limits(&open, count, credits);
    }

    fn add_limits(&mut self, chosen: &[(usize, Literal)], count: Bounds<usize>, credits: Bounds<Credits>) {
        let limits = [
            (false, -1, count.min.map(signed)),
            (false, 1, count.max.map(signed)),
            (true, -1, credits.min.map(Credits::raw)),
            (true, 1, credits.max.map(Credits::raw)),
        ];
        for (by_credits, sign, limit) in limits {
            let Some(limit) = limit else { continue };
            let weight = |course: usize| if by_credits { self.problem.courses[course].credits.raw() } else { 1 };
            let terms: Vec<_> =
                chosen.iter().map(|&(course, literal)| (sign * weight(course), domain(literal))).collect();
            self.add_at_most(&terms, limit.saturating_mul(sign));
        }
    }
}

/// The 0-or-1 variable behind a literal that is not negated.
pub fn domain(literal: Literal) -> DomainId {
    literal.get_true_predicate().get_domain()
}

fn common_divisor(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { common_divisor(b, a % b) }
}
