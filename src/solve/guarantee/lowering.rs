//! Closes the gap between an item's floor and the weakest plan for it.
//!
//! The exact engine first finds the least level where no term has to be filled. That is a floor, and local search
//! tries to fill the terms of that plan without teaching more. Only where it cannot does the whole problem go to the
//! exact engine.

use std::time::Duration;

use super::{Assurance, avoidance::Avoidance, record::Record};
use crate::{
    catalog::Level,
    problem::{Problem, Schedule, Trajectory},
    solve::{
        Bound, Budget, Method, Options,
        exact::{Answer, Engine},
        race::Slices,
        relevance::Relaxed,
    },
};

/// What each item gets in the first round. Items take turns, so that a hard one does not starve the others.
const FIRST_TURN: Duration = Duration::from_millis(60);
/// Tries of local search before the whole problem goes to the exact engine.
const QUICK_TRIES: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Verdict,
    LeastLevel,
}

impl Question {
    /// The level that a plan must end under to be news. `None` once the goal has nothing more to tell.
    fn bar(self, record: &Record, goal: usize) -> Option<Level> {
        let item = &record.items[goal];
        let bar = match self {
            Self::Verdict if record.verdict() == Assurance::NotGuaranteed => return None,
            Self::Verdict => item.goal.level,
            Self::LeastLevel => item.found,
        };
        (item.floor < bar).then_some(bar)
    }
}

pub struct Lowering<'a> {
    /// The problem without the objective's levels.
    program: &'a Problem,
    bound: &'a Bound,
    options: &'a Options,
    /// These two are made on first use, as most verdicts need neither.
    relaxed: Option<Relaxed>,
    avoidance: Option<Avoidance<'a>>,
}

impl<'a> Lowering<'a> {
    pub fn new(program: &'a Problem, bound: &'a Bound, options: &'a Options) -> Self {
        Self { program, bound, options, relaxed: None, avoidance: None }
    }

    /// Works until the question is answered for every goal, or the budget is spent.
    pub fn settle(&mut self, record: &mut Record, question: Question, budget: Budget) {
        let mut open: Vec<usize> = (0..record.items.len()).collect();
        let mut turn = FIRST_TURN;
        loop {
            open.retain(|&goal| question.bar(record, goal).is_some());
            if open.is_empty() || budget.is_spent() {
                return;
            }
            let settled = record.items.len() - open.len();
            budget.monitor.report(format!("Weakest plans: {settled} of {} items settled", record.items.len()), None);
            for &goal in &open {
                let budget = if open.len() == 1 { budget } else { budget.at_most(turn) };
                self.lower(record, goal, question, budget);
            }
            turn = turn.saturating_mul(4);
        }
    }

    /// Looks for one plan that has the weaknesses of several.
    pub fn combine_weaknesses(&mut self, record: &mut Record, budget: Budget) {
        if record.verdict() == Assurance::NotGuaranteed && self.options.method != Method::Exact {
            self.avoidance().combine(record, budget);
        }
    }

    fn avoidance(&mut self) -> &mut Avoidance<'a> {
        self.avoidance.get_or_insert_with(|| Avoidance::new(self.program, self.bound, self.options.seed))
    }

    fn lower(&mut self, record: &mut Record, goal: usize, question: Question, budget: Budget) {
        let Some(bar) = question.bar(record, goal).filter(|_| !budget.is_spent()) else { return };
        let (item, is_exact_alone) = (record.items[goal].goal.item, self.options.method == Method::Exact);
        let mut skeleton = None;
        if !is_exact_alone {
            skeleton = self.lowest_without_filler(record, goal, bar, budget.at_most(budget.remaining() / 3));
        }
        if let Some(skeleton) = &skeleton
            && !record.offer(skeleton)
        {
            let highest = if question == Question::Verdict { just_under(bar) } else { record.items[goal].floor };
            self.avoidance().fill(record, goal, skeleton, highest, budget);
        }
        // These cost less than building the engine does.
        for _ in (0..QUICK_TRIES).filter(|_| !is_exact_alone) {
            let Some(bar) = question.bar(record, goal) else { return };
            self.avoidance().try_at_random(record, goal, skeleton.as_ref(), just_under(bar), budget);
        }
        if question.bar(record, goal).is_none() {
            return;
        }
        let Some(mut engine) = Engine::new(self.program, self.bound, Some(&record.items[goal].plan), budget) else {
            return;
        };
        let level = engine.watch_final_level(item);
        let (mut engine_slices, mut search_slices) = (Slices::default(), Slices::default());
        let mut slice = engine_slices.next(budget);
        while let Some(bar) = question.bar(record, goal).filter(|_| !budget.is_spent()) {
            engine.demand_under(level, bar);
            match engine.run(slice) {
                Answer::Impossible => record.raise_floor(goal, bar),
                Answer::Found(plan) if record.offer(&plan) => {}
                // The scorer is the judge, and asking again would only give the same plan.
                Answer::Found(_) => return,
                Answer::Undecided => {
                    if !is_exact_alone {
                        self.search_under_bar(record, goal, question, skeleton.as_ref(), search_slices.next(budget));
                    }
                    slice = engine_slices.next(budget);
                }
            }
        }
    }

    fn search_under_bar(
        &mut self,
        record: &mut Record,
        goal: usize,
        question: Question,
        skeleton: Option<&Schedule>,
        budget: Budget,
    ) {
        while let Some(bar) = question.bar(record, goal).filter(|_| !budget.is_spent()) {
            self.avoidance().try_at_random(record, goal, skeleton, just_under(bar), budget);
        }
    }

    /// The plan that ends lowest, under `bar`, where no term has to be filled. What is proven of it raises the floor.
    fn lowest_without_filler(
        &mut self,
        record: &mut Record,
        goal: usize,
        mut bar: Level,
        budget: Budget,
    ) -> Option<Schedule> {
        // Leaving out the takes that no rule wants raises no level, so the least level stays what it is.
        let Relaxed { problem, bound } = self.relaxed.get_or_insert_with(|| Relaxed::new(self.program, self.bound));
        let item = record.items[goal].goal.item;
        let mut engine = Engine::new(problem, bound, None, budget)?;
        let level = engine.watch_final_level(item);
        let mut lowest = None;
        while bar > record.items[goal].floor {
            engine.demand_under(level, bar);
            match engine.run(budget) {
                Answer::Found(plan) => {
                    bar = Trajectory::new(problem, &plan).level(item, problem.last);
                    lowest = Some(plan);
                }
                Answer::Impossible => record.raise_floor(goal, bar),
                Answer::Undecided => break,
            }
        }
        lowest
    }
}

fn just_under(level: Level) -> Level {
    level - Level::from_raw(1)
}
