//! The moves that could mend a broken rule.

use fastrand::Rng;

use super::{
    ABSENT, Ledger, Slot,
    rules::{Rule, Scope},
};
use crate::{
    catalog::{Term, TermSet},
    problem::{Problem, fits},
    solve::{Bound, bound::fitting_terms, table::Table},
};

#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub course: usize,
    pub to: Slot,
}

pub struct Moves {
    /// By course: its possible terms, and [`ABSENT`] unless it is mandatory. None for the objective.
    slots: Vec<TermSet>,
    /// By term number: the courses that are possible in it.
    open: Table<u32>,
}

impl Moves {
    pub fn new(problem: &Problem, possible: impl Fn(usize) -> TermSet, mandatory: &[usize]) -> Self {
        let mut slots: Vec<TermSet> = (0..problem.courses.len()).map(possible).collect();
        let open =
            slots.iter().zip(0..).flat_map(|(terms, course)| terms.iter().map(move |term| (term.number(), course)));
        let open = Table::new(problem.last.number() + 1, open);
        slots.iter_mut().filter(|slots| !slots.is_empty()).for_each(|slots| slots.insert(ABSENT));
        mandatory.iter().for_each(|&course| slots[course].remove(ABSENT));
        slots.push(TermSet::EMPTY);
        Self { slots, open }
    }

    pub fn allows(&self, Move { course, to }: Move) -> bool {
        self.slots[course].contains(to)
    }

    pub fn open(&self, term: Term) -> &[u32] {
        &self.open[term.number()]
    }

    /// A random insertion, drop or shift, often with a second move that makes room for it or fills its place.
    pub fn exchange(&self, ledger: &Ledger, random: &mut Rng) -> Option<(Move, Option<Move>)> {
        let terms = ledger.problem.terms();
        let term = terms.iter().nth(random.usize(..terms.len().max(1)))?;
        let member = random.choice(ledger.members(term)).copied();
        let entering = random.choice(self.open(term)).map(|&course| Move { course: course as usize, to: term });
        let (first, second) = match random.u8(..8) {
            0 => (entering?, None),
            1 => {
                let slots = self.slots[member?];
                (Move { course: member?, to: slots.iter().nth(random.usize(..slots.len().max(1)))? }, None)
            }
            _ => (entering?, Some(Move { course: member?, to: ledger.slot(entering?.course) })),
        };
        let second = second.map(|second| if self.allows(second) { second } else { Move { to: ABSENT, ..second } });
        (ledger.slot(first.course) != first.to && second.is_none_or(|second| self.allows(second)))
            .then_some((first, second))
    }

    /// `wanted` if the course may stand there; else out of the plan, or its earliest term if it is mandatory.
    pub fn nearest_slot(&self, course: usize, wanted: Option<Term>) -> Slot {
        let slots = self.slots[course];
        let allowed = wanted.into_iter().chain([ABSENT]).find(|&slot| slots.contains(slot));
        allowed.or(slots.first()).unwrap_or(ABSENT)
    }

    /// Leaves a sample of the moves in `found`.
    pub fn mending(
        &self,
        ledger: &Ledger,
        bound: &Bound,
        rule: usize,
        random: &mut Rng,
        found: &mut Vec<Move>,
        sample: usize,
    ) {
        found.clear();
        let mut offer = |course: usize, slots: TermSet| {
            let slots = slots.intersection(self.slots[course]).without(TermSet::only(ledger.slot(course)));
            found.extend(slots.iter().map(|to| Move { course, to }));
        };
        let anywhere = TermSet::through(ABSENT);
        match ledger.rules.all[rule] {
            Rule::Need { course, item } => {
                let earlier = TermSet::through(ledger.slot(course).previous());
                bound.teachers(item).iter().for_each(|teacher| offer(teacher.course, earlier));
                offer(course, anywhere);
            }
            Rule::Requisite { course, position } => {
                let (term, (kind, expression)) =
                    (ledger.slot(course), &ledger.problem.courses[course].requisites[position]);
                for &other in expression.courses().into_iter().filter(|&&other| !fits(*kind, ledger.slot(other), term))
                {
                    offer(other, fitting_terms(*kind, term));
                }
                offer(course, anywhere);
            }
            Rule::Exclusion { course, other } => {
                offer(course, TermSet::only(ABSENT));
                offer(other, TermSet::only(ABSENT));
            }
            Rule::Tally(position) => {
                let tally = ledger.rules.tallies[position];
                let mut add_absent = |course: usize| {
                    if ledger.slot(course) == ABSENT {
                        offer(course, ledger.problem.terms());
                    }
                };
                match tally.scope {
                    Scope::Term(term) if ledger.sum(position) > tally.max => {
                        ledger.members(term).iter().for_each(|&course| offer(course, anywhere));
                    }
                    Scope::Term(term) => {
                        let open = self.open(term);
                        around(open.len(), sample, random).for_each(|at| offer(open[at] as usize, TermSet::only(term)));
                    }
                    Scope::Group(group) => {
                        let members = &ledger.problem.groups[group].courses;
                        around(members.len(), sample, random).for_each(|at| add_absent(members[at]));
                    }
                    Scope::Everything => around(ledger.problem.courses.len(), sample, random).for_each(add_absent),
                }
            }
        }
        while found.len() > sample + sample / 2 {
            found.swap_remove(random.usize(..found.len()));
        }
    }
}

/// Up to `sample` distinct positions below `count`, evenly spaced from a random start.
fn around(count: usize, sample: usize, random: &mut Rng) -> impl Iterator<Item = usize> + use<> {
    let (start, taken) = (random.usize(..count.max(1)), count.min(sample));
    (0..taken).map(move |position| (start + position * count / taken) % count)
}
