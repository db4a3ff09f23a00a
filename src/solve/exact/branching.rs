//! What the exact engine decides next, and when it may stop.

use std::{cell::Cell, rc::Rc};

use pumpkin_core::{
    branching::{Brancher, BrancherEvent, SelectionContext, branchers::autonomous_search::AutonomousSearch},
    predicate,
    predicates::Predicate,
    results::SolutionReference,
    termination::TerminationCondition,
    variables::DomainId,
};

use crate::solve::Budget;

/// Pumpkin's search by conflict activity, which tells its [`Limit`] whether any decision stands.
#[derive(Debug)]
pub struct Branching {
    search: AutonomousSearch<Fallback>,
    first_decision: FirstDecision,
}

/// The earliest decision that has not been taken back. There is none at the root of the search.
type FirstDecision = Rc<Cell<Option<Predicate>>>;

/// Stops after a decision or a conflict, but not at the root: Pumpkin 0.5 panics when it is resumed after a stop there.
pub struct Limit<'a> {
    budget: Budget<'a>,
    first_decision: FirstDecision,
}

impl Branching {
    /// The `wanted` placements are tried first.
    pub fn new(wanted: Vec<DomainId>) -> Self {
        Self {
            search: AutonomousSearch::new(Fallback { wanted, rest: Vec::new(), next: 0 }),
            first_decision: Rc::default(),
        }
    }

    pub fn limit<'a>(&self, budget: Budget<'a>) -> Limit<'a> {
        Limit { budget, first_decision: Rc::clone(&self.first_decision) }
    }
}

impl TerminationCondition for Limit<'_> {
    fn should_stop(&mut self) -> bool {
        self.first_decision.get().is_some() && self.budget.is_spent()
    }
}

impl Brancher for Branching {
    fn next_decision(&mut self, context: &mut SelectionContext) -> Option<Predicate> {
        let decision = self.search.next_decision(context);
        self.first_decision.update(|first| first.or(decision));
        decision
    }

    fn on_conflict(&mut self) {
        self.search.on_conflict();
    }

    fn on_solution(&mut self, solution: SolutionReference) {
        self.search.on_solution(solution);
    }

    fn on_appearance_in_conflict_predicate(&mut self, predicate: Predicate) {
        self.search.on_appearance_in_conflict_predicate(predicate);
    }

    fn synchronise(&mut self, context: &mut SelectionContext) {
        self.first_decision.update(|first| first.filter(|&decision| context.is_predicate_assigned(decision)));
        self.search.synchronise(context);
    }

    fn is_restart_pointless(&mut self) -> bool {
        false
    }

    fn subscribe_to_events(&self) -> Vec<BrancherEvent> {
        self.search.subscribe_to_events()
    }
}

/// Decides what conflicts have not yet ranked: the hint's placements are taken, and all else is left low.
#[derive(Debug)]
struct Fallback {
    wanted: Vec<DomainId>,
    rest: Vec<DomainId>,
    /// Everything before this position is decided.
    next: usize,
}

impl Brancher for Fallback {
    fn next_decision(&mut self, context: &mut SelectionContext) -> Option<Predicate> {
        if self.rest.is_empty() {
            self.rest = context.get_domains().collect();
        }
        loop {
            let wanted = self.wanted.get(self.next);
            let variable = *wanted.or_else(|| self.rest.get(self.next - self.wanted.len()))?;
            if !context.is_integer_fixed(variable) {
                let least = context.lower_bound(variable);
                return Some(if wanted.is_some() { predicate![variable >= 1] } else { predicate![variable <= least] });
            }
            self.next += 1;
        }
    }

    fn synchronise(&mut self, _: &mut SelectionContext) {
        self.next = 0;
    }

    fn subscribe_to_events(&self) -> Vec<BrancherEvent> {
        vec![BrancherEvent::Synchronise]
    }
}
