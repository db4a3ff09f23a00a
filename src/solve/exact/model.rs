//! A problem's constraints in Pumpkin, with one literal for each possible start of each take.

use foldhash::HashMap;
use pumpkin_core::{
    predicate,
    variables::{DomainId, Literal},
};
use typed_index_collections::TiVec;

use super::{
    inequalities::{Inequalities, domain},
    mastery::{MasteryRule, Reading, Source},
    sums::RunningTotal,
};
use crate::{
    catalog::{ItemIndex, Level, Term},
    problem::{
        Problem, Span, Unit,
        constraints::{Body, ClaimIndex, ScopeIndex, SeatIndex, TakeIndex},
    },
    solve::{Bound, Budget},
};

pub struct Model<'a> {
    pub posted: Inequalities,
    pub problem: &'a Problem,
    pub bound: &'a Bound,
    /// An earlier take has none, as it is there in any case.
    pub placements: TiVec<TakeIndex, Vec<(Term, Literal)>>,
    /// Whether a new take is placed at all. `None` if it cannot be.
    pub taken: TiVec<TakeIndex, Option<Literal>>,
    /// Whether the seat is picked, and its take is in the plan. `None` if that cannot be.
    pub seated: TiVec<SeatIndex, Option<Literal>>,
    pub running_totals: HashMap<(ScopeIndex, Unit), RunningTotal>,
    readings: TiVec<ItemIndex, Vec<Reading>>,
    /// By goal: the level that is reached.
    pub reached: Vec<DomainId>,
}

impl<'a> Model<'a> {
    /// Everything but the objective's levels, which are left to the caller. `None` if the budget ran out.
    pub fn new(problem: &'a Problem, bound: &'a Bound, budget: Budget) -> Option<Self> {
        let constraints = &*bound.constraints;
        let mut model = Self {
            posted: Inequalities::new(),
            problem,
            bound,
            placements: TiVec::new(),
            taken: TiVec::new(),
            seated: TiVec::new(),
            running_totals: HashMap::default(),
            readings: vec![Vec::new(); problem.items.len()].into(),
            reached: Vec::new(),
        };
        let in_time = |position: usize| (!position.is_multiple_of(16) || !budget.is_spent()).then_some(());
        for take in constraints.takes.keys() {
            in_time(take.position())?;
            model.add_placements(take);
        }
        for claim in constraints.claims.keys() {
            model.add_seats(claim);
        }
        for constraint in constraints.unconditional() {
            if let Body::Level(goal) = constraint.body {
                let level = model.posted.new_variable(bound.best(goal.item, problem.last).min(goal.level).raw());
                model.readings[goal.item].push(Reading { term: problem.last, level, thresholds: Vec::new() });
                model.reached.push(level);
            }
        }
        for take in constraints.takes.keys() {
            in_time(take.position())?;
            model.add_entry_constraints(take);
        }
        for item in problem.items.keys() {
            in_time(item.position())?;
            model.add_mastery(item);
        }
        for (position, constraint) in constraints.unconditional().iter().enumerate() {
            in_time(position)?;
            match &constraint.body {
                Body::Level(_) => {}
                Body::Courses(condition) => model.add_condition(None, condition, Span::default()),
            }
        }
        Some(model)
    }

    pub fn placement(&self, take: TakeIndex, term: Term) -> Option<Literal> {
        self.placements[take].iter().find(|(own, _)| *own == term).map(|&(_, placed)| placed)
    }

    fn add_placements(&mut self, take: TakeIndex) {
        let starts = self.bound.starts(take).intersection(self.problem.terms());
        let placements: Vec<_> = starts.iter().map(|term| (term, self.posted.new_literal())).collect();
        let taken = match placements[..] {
            [] => None,
            [(_, only)] => Some(only),
            _ => {
                let taken = self.posted.new_literal();
                let somewhere = placements.iter().map(|(_, placed)| placed.get_true_predicate());
                self.posted.add_clause(somewhere.chain([taken.get_false_predicate()]).collect());
                for (position, (_, placed)) in placements.iter().enumerate() {
                    self.posted.add_clause(vec![placed.get_false_predicate(), taken.get_true_predicate()]);
                    for (_, earlier) in &placements[..position] {
                        self.posted.add_clause(vec![placed.get_false_predicate(), earlier.get_false_predicate()]);
                    }
                }
                Some(taken)
            }
        };
        self.placements.push(placements);
        self.taken.push(taken);
    }

    /// A take may also pick none of its seats, since counting nowhere can break no cap.
    fn add_seats(&mut self, claim: ClaimIndex) {
        let claim = &self.bound.constraints.claims[claim];
        let is_possible = !self.bound.starts(claim.take).is_empty();
        let seats: Vec<Option<Literal>> =
            claim.seats().map(|_| is_possible.then(|| self.posted.new_literal())).collect();
        let picked = seats.iter().flatten();
        for (seat, taken) in picked.clone().zip(self.taken[claim.take].into_iter().cycle()) {
            self.posted.add_clause(vec![seat.get_false_predicate(), taken.get_true_predicate()]);
        }
        self.posted.add_at_most(&picked.map(|&seat| (1, domain(seat))).collect::<Vec<_>>(), 1);
        self.seated.extend(seats);
    }

    fn add_entry_constraints(&mut self, take: TakeIndex) {
        let constraints = &*self.bound.constraints;
        for (term, placed) in self.placements[take].clone() {
            for constraint in constraints.of(take) {
                match &constraint.body {
                    Body::Level(need) => {
                        let level = self.reading(need.item, term.previous(), need.level);
                        self.posted
                            .add_clause(vec![placed.get_false_predicate(), predicate![level >= need.level.raw()]]);
                    }
                    Body::Courses(condition) => {
                        self.add_condition(Some(placed), condition, constraints.takes[take].span(term));
                    }
                }
            }
        }
    }

    fn reading(&mut self, item: ItemIndex, term: Term, threshold: Level) -> DomainId {
        let readings = &mut self.readings[item];
        let position = readings.iter().position(|reading| reading.term == term).unwrap_or_else(|| {
            let level = self.posted.new_variable(self.bound.best(item, term).raw());
            readings.push(Reading { term, level, thresholds: Vec::new() });
            readings.len() - 1
        });
        let reading = &mut readings[position];
        if let Err(position) = reading.thresholds.binary_search(&threshold) {
            reading.thresholds.insert(position, threshold);
        }
        reading.level
    }

    fn add_mastery(&mut self, item: ItemIndex) {
        let readings = std::mem::take(&mut self.readings[item]);
        let Some(last_read) = readings.iter().map(|reading| reading.term).max() else { return };
        if self.posted.is_hopeless() {
            return;
        }
        let teachers = self.bound.teachers(item);
        let mut sources = Vec::new();
        for (lesson, teacher) in teachers.iter().enumerate() {
            let in_time = self.placements[teacher.take].iter().filter(|(term, _)| *term <= last_read);
            sources.extend(in_time.map(|&(term, placed)| Source { lesson, term, placed }));
        }
        sources.sort_by_key(|source| source.term);
        self.posted.solver.add_propagator(MasteryRule {
            timeline: self.bound.timeline(self.problem, item),
            taken: teachers.iter().map(|teacher| self.taken[teacher.take]).collect(),
            sources,
            readings,
            tag: self.posted.tag,
        });
    }
}
