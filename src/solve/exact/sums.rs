//! Conditions on courses as clauses and inequalities.

use pumpkin_core::{
    predicate,
    variables::{DomainId, Literal},
};

use super::{
    inequalities::{common_divisor, domain},
    model::Model,
};
use crate::{
    catalog::{RequisiteKind, Term, TermSet},
    problem::{
        Span,
        constraints::{Condition, Member, Sum, Window},
        signed,
    },
};

/// Many courses ask for credits passed, so a sum over more members than this is posted once for each term.
const SHARED_SCOPE: usize = 12;

/// What the members of one scope have ended before each term. More is never a harm, so each variable only has to
/// stay at or under the true amount.
pub struct RunningTotal {
    /// What one step of a variable stands for.
    step: i64,
    /// What the earlier takes had ended before the first planned term.
    head_start: i64,
    /// From the first planned term, in steps, without the head start.
    before: Vec<DomainId>,
}

/// A sum as what is counted in any case, and a weight for each literal.
#[derive(Default)]
struct Terms {
    constant: i64,
    literals: Vec<(i64, Literal)>,
}

impl Model<'_> {
    /// Posts that the condition holds, read from `owner`, if the trigger is true or there is none.
    pub fn add_condition(&mut self, trigger: Option<Literal>, condition: &Condition, owner: Span) {
        match condition {
            Condition::Sum(sum) => self.add_sum(trigger, sum, owner),
            Condition::AtLeast(needed, parts) if *needed == parts.len() => {
                parts.iter().for_each(|part| self.add_condition(trigger, part, owner));
            }
            Condition::AtLeast(needed, parts) => {
                let mut chosen = Terms::default();
                for part in parts.iter().filter(|part| self.bound.can_hold(part, owner)) {
                    let literal = self.posted.new_literal();
                    self.add_condition(Some(literal), part, owner);
                    chosen.literals.push((1, literal));
                }
                self.add_at_least(trigger, &chosen, signed(*needed));
            }
        }
    }

    fn add_sum(&mut self, trigger: Option<Literal>, sum: &Sum, owner: Span) {
        let is_shared = sum.window == Window::Relative(RequisiteKind::After)
            && sum.most.is_none()
            && self.bound.constraints.members(sum.scope).len() > SHARED_SCOPE;
        if is_shared && self.add_standing(trigger, sum, owner.start) {
            return;
        }
        let terms = self.terms_of(sum, |lasts| sum.window.starts(lasts, owner));
        self.add_at_least(trigger, &terms, sum.least);
        if let Some(most) = sum.most {
            self.add_at_most(trigger, &terms, most);
        }
    }

    fn add_at_least(&mut self, trigger: Option<Literal>, terms: &Terms, least: i64) {
        let missing = least - terms.constant;
        if missing <= 0 {
            return;
        }
        if terms.literals.iter().all(|&(weight, _)| weight >= missing) {
            let options = terms.literals.iter().map(|(_, literal)| literal.get_true_predicate());
            self.posted.add_clause(options.chain(trigger.map(|trigger| trigger.get_false_predicate())).collect());
        } else {
            let negated = terms.literals.iter().map(|&(weight, literal)| (-weight, domain(literal)));
            self.posted.add_at_most_if(trigger, negated.collect(), -missing);
        }
    }

    fn add_at_most(&mut self, trigger: Option<Literal>, terms: &Terms, most: i64) {
        let room = most - terms.constant;
        match terms.literals[..] {
            [(first, one), (second, other)] if first.max(second) <= room && room < first + second => {
                let not_all = [one, other].into_iter().chain(trigger);
                self.posted.add_clause(not_all.map(|literal| literal.get_false_predicate()).collect());
            }
            _ => {
                let weighted = terms.literals.iter().map(|&(weight, literal)| (weight, domain(literal)));
                self.posted.add_at_most_if(trigger, weighted.collect(), room);
            }
        }
    }

    /// The sum over the members that start in `window`, which depends on how long they last.
    fn terms_of(&mut self, sum: &Sum, window: impl Fn(usize) -> TermSet) -> Terms {
        let mut terms = Terms::default();
        for &member in self.bound.constraints.members(sum.scope) {
            self.add_member(member, sum, window(self.bound.constraints.takes[member.take].lasts), &mut terms);
        }
        terms.literals.retain(|&(weight, _)| weight > 0);
        terms
    }

    fn add_member(&mut self, member: Member, sum: &Sum, window: TermSet, terms: &mut Terms) {
        let take = &self.bound.constraints.takes[member.take];
        let possible = self.bound.starts(member.take);
        let starts = possible.intersection(window);
        let Some(first) = starts.first() else { return };
        let weight = sum.weight(take, first);
        let is_anywhere = starts == possible && starts.iter().all(|start| sum.weight(take, start) == weight);
        match (member.seat.and_then(|seat| self.seated[seat]), self.taken[member.take]) {
            (None, None) => terms.constant += weight,
            (Some(literal), _) | (None, Some(literal)) if is_anywhere => terms.literals.push((weight, literal)),
            (seated, _) => {
                for start in starts.iter() {
                    let Some(placed) = self.placement(member.take, start) else { continue };
                    let counts = seated.map_or(placed, |seated| self.both(placed, seated));
                    terms.literals.push((sum.weight(take, start), counts));
                }
            }
        }
    }

    fn both(&mut self, one: Literal, other: Literal) -> Literal {
        let both = self.posted.new_literal();
        self.posted.add_clause(vec![both.get_false_predicate(), one.get_true_predicate()]);
        self.posted.add_clause(vec![both.get_false_predicate(), other.get_true_predicate()]);
        self.posted.add_clause(vec![both.get_true_predicate(), one.get_false_predicate(), other.get_false_predicate()]);
        both
    }

    /// Posts a sum over what has ended before `term`, through a running total. False if a total cannot stand for it.
    fn add_standing(&mut self, trigger: Option<Literal>, sum: &Sum, term: Term) -> bool {
        let key = (sum.scope, sum.unit);
        if !self.running_totals.contains_key(&key) {
            let Some(total) = self.running_total(sum) else { return false };
            self.running_totals.insert(key, total);
        }
        let total = &self.running_totals[&key];
        let passed = total.before[term.number() - self.problem.done.next().number()];
        let steps = (sum.least - total.head_start + total.step - 1).div_euclid(total.step);
        if steps > 0 {
            let is_enough = predicate![passed >= i32::try_from(steps).unwrap_or(i32::MAX)];
            self.posted.add_clause(
                trigger.map(|trigger| trigger.get_false_predicate()).into_iter().chain([is_enough]).collect(),
            );
        }
        true
    }

    /// `None` if it would be too large for Pumpkin's integers, or if a member counts only through a seat.
    fn running_total(&mut self, sum: &Sum) -> Option<RunningTotal> {
        let (constraints, problem) = (&*self.bound.constraints, self.problem);
        let members = constraints.members(sum.scope);
        let weights = members.iter().map(|member| sum.unit.weigh(constraints.takes[member.take].credits));
        let step = weights.clone().fold(0, common_divisor).max(1);
        if weights.sum::<i64>() / step > i64::from(i32::MAX / 16) || members.iter().any(|member| member.seat.is_some())
        {
            return None;
        }
        let ended_before = |term: Term, lasts: usize| sum.window.starts(lasts, Span::new(term, 1));
        let head_start = self.terms_of(sum, |lasts| ended_before(problem.done.next(), lasts)).constant;
        let mut before = vec![self.posted.new_variable(0)];
        for term in problem.terms().iter().skip(1) {
            let most = self.bound.most(sum, Span::new(term, 1), i64::MAX) - head_start;
            let total = self.posted.new_variable((most / step) as i32);
            let newly =
                self.terms_of(sum, |lasts| ended_before(term, lasts).without(ended_before(term.previous(), lasts)));
            let mut terms = vec![(step, total), (-step, before[before.len() - 1])];
            terms.extend(newly.literals.iter().map(|&(weight, literal)| (-weight, domain(literal))));
            self.posted.add_at_most(&terms, newly.constant);
            before.push(total);
        }
        Some(RunningTotal { step, head_start, before })
    }
}
