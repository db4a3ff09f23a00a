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

/// Pumpkin's search by conflict activity, which tells its [`Limit`] of each decision.
#[derive(Debug)]
pub struct Branching {
    search: AutonomousSearch<Fallback>,
    has_just_decided: Rc<Cell<bool>>,
}

/// Stops only right after a decision: Pumpkin 0.5 panics when it is resumed after a stop at its root.
pub struct Limit<'a> {
    budget: Budget<'a>,
    has_just_decided: Rc<Cell<bool>>,
}

impl Branching {
    /// The `wanted` placements are tried first.
    pub fn new(wanted: Vec<DomainId>) -> Self {
        Self {
            search: AutonomousSearch::new(Fallback { wanted, rest: Vec::new(), next: 0 }),
            has_just_decided: Rc::default(),
        }
    }

    pub fn limit<'a>(&self, budget: Budget<'a>) -> Limit<'a> {
        Limit { budget, has_just_decided: Rc::clone(&self.has_just_decided) }
    }
}

impl TerminationCondition for Limit<'_> {
    fn should_stop(&mut self) -> bool {
        self.has_just_decided.take() && self.budget.is_spent()
    }
}

impl Brancher for Branching {
    fn next_decision(&mut self, context: &mut SelectionContext) -> Option<Predicate> {
        self.search.next_decision(context).inspect(|_| self.has_just_decided.set(true))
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
