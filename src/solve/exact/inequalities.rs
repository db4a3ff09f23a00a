//! Clauses and linear inequalities, posted so that Pumpkin's limits are never met.

use pumpkin_constraints::less_than_or_equals;
use pumpkin_core::{
    Solver,
    options::{RestartOptions, SolverOptions},
    predicates::Predicate,
    proof::ConstraintTag,
    variables::{DomainId, Literal, TransformableVariable},
};

pub struct Inequalities {
    pub solver: Solver,
    pub tag: ConstraintTag,
    /// A constraint was found to be false while it was posted.
    pub contradicted: bool,
    /// False if a sum was too large for Pumpkin's integers and was loosened: proofs stand, plans may not.
    pub is_tight: bool,
}

impl Inequalities {
    pub fn new() -> Self {
        let restart_options = RestartOptions { min_num_conflicts_before_first_restart: 100, ..Default::default() };
        let mut solver =
            Solver::with_options(SolverOptions { memory_preallocated: 0, restart_options, ..Default::default() });
        Self { tag: solver.new_constraint_tag(), solver, contradicted: false, is_tight: true }
    }

    /// A variable from 0 to `most`.
    pub fn new_variable(&mut self, most: i32) -> DomainId {
        if self.is_hopeless() {
            domain(self.solver.get_true_literal())
        } else {
            self.solver.new_bounded_integer(0, most)
        }
    }

    pub fn new_literal(&mut self) -> Literal {
        if self.is_hopeless() { self.solver.get_true_literal() } else { self.solver.new_literal() }
    }

    /// Pumpkin refuses new variables once it has met a contradiction. From then on nothing is posted, and any
    /// variable will do.
    pub fn is_hopeless(&mut self) -> bool {
        self.contradicted |= self.solver.is_inconsistent();
        self.contradicted
    }

    pub fn add_clause(&mut self, mut clause: Vec<Predicate>) {
        if self.is_hopeless() {
            return;
        }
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

    /// The least and the greatest value of Σ weight × variable, for variables of at least 0.
    fn extremes(&self, terms: &[(i64, DomainId)]) -> (i64, i64) {
        let extreme = |sign: i64| -> i64 {
            let signed = terms.iter().filter(|(weight, _)| weight.signum() == sign);
            signed.map(|(weight, variable)| weight * i64::from(self.solver.upper_bound(variable))).sum()
        };
        (extreme(-1), extreme(1))
    }

    /// Posts Σ weight × variable ≤ `most`, for variables of at least 0.
    pub fn add_at_most(&mut self, terms: &[(i64, DomainId)], most: i64) {
        let (least, greatest) = self.extremes(terms);
        if self.is_hopeless() || most < least {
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

    /// The same, but only where the trigger is true, if there is one.
    pub fn add_at_most_if(&mut self, trigger: Option<Literal>, mut terms: Vec<(i64, DomainId)>, most: i64) {
        let Some(trigger) = trigger else { return self.add_at_most(&terms, most) };
        let (least, greatest) = self.extremes(&terms);
        if most < least {
            self.add_clause(vec![trigger.get_false_predicate()]);
        } else if most < greatest {
            // The trigger takes up all the room that the sum has above `most`.
            match terms.iter_mut().find(|(_, variable)| *variable == domain(trigger)) {
                Some((weight, _)) => *weight += greatest - most,
                None => terms.push((greatest - most, domain(trigger))),
            }
            self.add_at_most(&terms, greatest);
        }
    }
}

/// The 0-or-1 variable behind a literal that is not negated.
pub fn domain(literal: Literal) -> DomainId {
    literal.get_true_predicate().get_domain()
}

pub fn common_divisor(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { common_divisor(b, a % b) }
}
