//! Linear inequalities over placements that every successful plan keeps.

use typed_index_collections::TiVec;

use super::covers::covers;
use crate::{
    catalog::{Level, Term, TermSet},
    problem::{
        ItemLevel, Problem, Span, Unit,
        constraints::{Body, Condition, SeatIndex, Sum, TakeIndex, Window},
        signed,
    },
    solve::Bound,
};

/// A sum over more members than this is left out where each start of a take would need its own copy.
const LONGEST_IMPLIED_SUM: usize = 64;

/// Σ weight × placement ≥ `least`.
#[derive(Clone, Debug, Default)]
pub struct Row {
    pub terms: Vec<(usize, i64)>,
    pub least: i64,
    pub load: Option<LoadRow>,
}

/// Marks a row that is a term's load limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LoadRow {
    pub term: Term,
    pub is_minimum: bool,
    pub unit: Unit,
}

/// Where the rows on levels come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LevelRows {
    Covers,
    LeftToCuts,
}

/// The rows of the terms up to a horizon. Constraints that read a later term are left out.
pub struct Rows<'a> {
    pub problem: &'a Problem,
    pub bound: &'a Bound,
    level_rows: LevelRows,
    terms: TermSet,
    /// The variable of each take's first placement.
    first: TiVec<TakeIndex, usize>,
    /// The variable of each seat. Empty unless the horizon is the last term.
    seats: TiVec<SeatIndex, usize>,
    pub variables: usize,
    pub rows: Vec<Row>,
}

impl<'a> Rows<'a> {
    /// `None` if there are more than `most` placements.
    pub fn new(
        problem: &'a Problem,
        bound: &'a Bound,
        horizon: Term,
        most: usize,
        level_rows: LevelRows,
    ) -> Option<Self> {
        let constraints = &*bound.constraints;
        let terms = problem.terms().intersection(TermSet::through(horizon));
        let mut rows = Self {
            problem,
            bound,
            level_rows,
            terms,
            first: TiVec::new(),
            seats: TiVec::new(),
            variables: 0,
            rows: Vec::new(),
        };
        for take in constraints.takes.keys() {
            rows.first.push(rows.variables);
            rows.variables += rows.open(take).len();
        }
        if rows.variables > most {
            return None;
        }
        if horizon == problem.last {
            rows.add_claims();
        }
        for constraint in constraints.unconditional() {
            match &constraint.body {
                Body::Level(goal) if horizon == problem.last => rows.add_level(None, *goal, problem.last),
                Body::Level(_) => {}
                Body::Courses(condition) => rows.add_condition(&[], condition, Span::default()),
            }
        }
        constraints.takes.keys().for_each(|take| rows.add_take(take));
        Some(rows)
    }

    pub fn open(&self, take: TakeIndex) -> TermSet {
        self.bound.starts(take).intersection(self.terms)
    }

    pub fn variable(&self, take: TakeIndex, term: Term) -> usize {
        self.first[take] + self.open(take).intersection(TermSet::through(term.previous())).len()
    }

    fn new_variable(&mut self) -> usize {
        self.variables += 1;
        self.variables - 1
    }

    fn placements(&self, take: TakeIndex, weight: i64) -> impl Iterator<Item = (usize, i64)> {
        self.open(take).iter().map(move |term| (self.variable(take, term), weight))
    }

    /// Leaves out a row that holds whatever is placed.
    fn add(&mut self, terms: Vec<(usize, i64)>, least: i64, load: Option<LoadRow>) {
        if terms.iter().map(|&(_, weight)| weight.min(0)).sum::<i64>() < least {
            self.rows.push(Row { terms, least, load });
        }
    }

    /// If one of the triggers is 1, or always if there is none, terms of positive weight sum to `least` or more. No two
    /// triggers may be 1 together.
    fn add_implied(&mut self, triggers: &[usize], mut terms: Vec<(usize, i64)>, least: i64) {
        if least <= 0 {
            return;
        }
        // One term can do no more than meet the whole sum.
        terms.iter_mut().for_each(|(_, weight)| *weight = least.min(*weight));
        terms.extend(triggers.iter().map(|&trigger| (trigger, -least)));
        self.add(terms, if triggers.is_empty() { least } else { 0 }, None);
    }

    /// A variable that says whether the take is placed at all. `None` if it cannot be.
    pub fn add_taken(&mut self, take: TakeIndex) -> Option<usize> {
        let first = self.open(take).first()?;
        if self.open(take).len() == 1 {
            return Some(self.variable(take, first));
        }
        let taken = self.new_variable();
        for sign in [1, -1] {
            self.add(self.placements(take, sign).chain([(taken, -sign)]).collect(), 0, None);
        }
        Some(taken)
    }

    /// A take has one seat at most, and none unless it is in the plan.
    fn add_claims(&mut self) {
        let constraints = &*self.bound.constraints;
        self.seats = constraints.seats.iter().map(|_| self.new_variable()).collect();
        for claim in &constraints.claims {
            let seats = claim.seats().map(|seat| (self.seats[seat], -1));
            let is_earlier = constraints.takes[claim.take].is_earlier;
            self.add(seats.chain(self.placements(claim.take, 1)).collect(), -i64::from(is_earlier), None);
        }
    }

    fn add_take(&mut self, take: TakeIndex) {
        let constraints = &*self.bound.constraints;
        self.add(self.placements(take, -1).collect(), -1, None);
        let mut so_far = Vec::new();
        for term in self.open(take).iter() {
            let placed = self.variable(take, term);
            so_far.push(placed);
            for constraint in constraints.of(take) {
                match &constraint.body {
                    Body::Level(need) => self.add_level(Some((take, placed)), *need, term.previous()),
                    Body::Courses(condition) => {
                        // What is passed for an earlier start is passed for this one too.
                        let triggers = if constraint.body.needs_company() { &[placed] } else { so_far.as_slice() };
                        self.add_condition(triggers, condition, constraints.takes[take].span(term));
                    }
                }
            }
        }
    }

    fn add_condition(&mut self, triggers: &[usize], condition: &Condition, owner: Span) {
        match condition {
            Condition::Sum(sum) => self.add_sum(triggers, sum, owner),
            Condition::AtLeast(needed, parts) if *needed == parts.len() => {
                parts.iter().for_each(|part| self.add_condition(triggers, part, owner));
            }
            Condition::AtLeast(needed, parts) => {
                let mut chosen = Vec::new();
                for part in parts.iter().filter(|part| self.bound.can_hold(part, owner)) {
                    let is_met = self.new_variable();
                    self.add_condition(&[is_met], part, owner);
                    chosen.push((is_met, 1));
                }
                self.add_implied(triggers, chosen, signed(*needed));
            }
        }
    }

    fn add_sum(&mut self, triggers: &[usize], sum: &Sum, owner: Span) {
        let constraints = &*self.bound.constraints;
        let members = constraints.members(sum.scope);
        if matches!(sum.window, Window::Relative(_)) && members.len() > LONGEST_IMPLIED_SUM {
            return;
        }
        let (mut terms, mut constant, mut is_complete) = (Vec::new(), 0, true);
        for &member in members {
            let (take, starts) =
                (&constraints.takes[member.take], self.bound.counting_starts(member, sum.window, owner));
            let Some(first) = starts.first() else { continue };
            match member.seat {
                Some(seat) if sum.window == Window::Ever && !self.seats.is_empty() => {
                    terms.push((self.seats[seat], sum.weight(take, first)));
                }
                Some(_) => is_complete = false,
                None if take.is_earlier => constant += sum.weight(take, first),
                None => {
                    is_complete &= starts.without(self.terms).is_empty();
                    let placed = |start| (self.variable(member.take, start), sum.weight(take, start));
                    terms.extend(starts.intersection(self.terms).iter().map(placed));
                }
            }
        }
        let load = |is_minimum| match sum.window {
            Window::RunningIn(term) => Some(LoadRow { term, is_minimum, unit: sum.unit }),
            Window::Ever | Window::StartingIn(_) | Window::Relative(_) => None,
        };
        if let Some(most) = sum.most.filter(|_| triggers.is_empty()) {
            self.add(
                terms.iter().map(|&(variable, weight)| (variable, -weight)).collect(),
                constant - most,
                load(false),
            );
        }
        match load(true) {
            _ if !is_complete => {}
            Some(load) if triggers.is_empty() => self.add(terms, sum.least - constant, Some(load)),
            _ => self.add_implied(triggers, terms, sum.least - constant),
        }
    }

    /// `entering` is the take that needs the level, with the variable of its placement.
    fn add_level(&mut self, entering: Option<(TakeIndex, usize)>, need: ItemLevel, read: Term) {
        if self.level_rows == LevelRows::LeftToCuts {
            return;
        }
        let (teachers, mut timeline) = (self.bound.teachers(need.item), self.bound.timeline(self.problem, need.item));
        let mut sources = Vec::new();
        let mut certain = self.problem.items[need.item].start.level;
        let mut gains = Vec::new();
        for (position, (chance, teacher)) in timeline.chances.iter_mut().zip(teachers).enumerate() {
            let is_other = entering.is_none_or(|(take, _)| take != teacher.take);
            chance.starts = chance.starts.intersection(if is_other { TermSet::through(read) } else { TermSet::EMPTY });
            if self.bound.constraints.takes[teacher.take].is_earlier {
                certain += chance.gain;
            } else if !chance.starts.is_empty() {
                sources.extend(chance.starts.iter().map(|term| (position, term)));
                gains.push(chance.gain);
            }
        }
        sources.sort_by_key(|&(_, term)| std::cmp::Reverse(term));
        let trigger = entering.map(|(_, placed)| placed);
        let as_terms = |rows: &Self, sources: &[(usize, Term)]| -> Vec<(usize, i64)> {
            sources.iter().map(|&(lesson, term)| (rows.variable(teachers[lesson].take, term), 1)).collect()
        };
        for cover in covers(timeline, need.level, read, &sources) {
            self.add_implied(trigger.as_slice(), as_terms(self, &cover), 1);
        }
        // Covers miss that two of three courses take two placements, not one and a half.
        gains.sort_unstable_by(|a, b| b.cmp(a));
        let is_short = |&count: &usize| certain + gains[..count].iter().copied().sum::<Level>() < need.level;
        let fewest = (0..gains.len()).take_while(is_short).count();
        if fewest > 1 {
            self.add_implied(trigger.as_slice(), as_terms(self, &sources), signed(fewest));
        }
    }
}
