//! The ways to an answer that can be paused, so that they take turns on one thread.

use std::{collections::VecDeque, time::Duration};

use super::{
    Bound, Budget,
    exact::{Answer, Engine},
    finder::fill,
    linear::{Counter, Packing, State},
    relevance::{Relaxed, is_wide},
    stand_ins::without_stand_ins,
    subjects::{BySubject, Finding},
};
use crate::problem::{Problem, Schedule};

/// Packing is tried on a problem with no more placements than this. For a wide objective it is worth a larger table.
const MOST_PACKED: usize = 500;
const MOST_PACKED_IF_WIDE: usize = 2_500;

/// The length of a way's turns, beside that of the others.
const SMALL_SHARE: f64 = 0.3;
const USUAL_SHARE: f64 = 1.0;
const SECOND_SHARE: f64 = 4.0;
const LEADING_SHARE: f64 = 14.0;

/// Some ways, each with its share of the time. The next to have its turn is first.
pub struct Ways<'a> {
    problem: &'a Problem,
    bound: &'a Bound,
    relaxed: Option<&'a Relaxed>,
    queue: VecDeque<(Way<'a>, f64)>,
    /// How many more sketches local search may try to fill.
    fillings_left: u64,
}

enum Way<'a> {
    Exact(Box<LazyEngine<'a>>),
    /// Its plans are no answer.
    RelaxedExact(Box<LazyEngine<'a>>),
    Counting(Counter<'a>),
    Packing(Box<Packing<'a>>),
    BySubject(Box<BySubject<'a>>),
}

/// The exact engine is built on its first turn, since another way often has the answer before.
struct LazyEngine<'a> {
    problem: &'a Problem,
    bound: &'a Bound,
    hint: Schedule,
    engine: Option<Engine<'a>>,
}

impl<'a> Ways<'a> {
    /// Those that count what the terms can hold. They prove, and find no plans.
    pub fn that_count(problem: &'a Problem, bound: &'a Bound, relaxed: Option<&'a Relaxed>) -> Self {
        let mut ways = Self { problem, bound, relaxed, queue: VecDeque::new(), fillings_left: 0 };
        if is_wide(problem) {
            ways.add_for_wide_objective();
        } else if let Some(packing) = Packing::new(problem, bound, MOST_PACKED) {
            ways.queue.push_back((Way::Packing(Box::new(packing)), SMALL_SHARE));
        }
        ways.queue.push_back((Way::Counting(Counter::new(problem, bound)), USUAL_SHARE));
        ways
    }

    /// Also the exact engine, which starts near `hint`, and local search from the sketches of the search by subject.
    pub fn all(problem: &'a Problem, bound: &'a Bound, relaxed: Option<&'a Relaxed>, hint: &Schedule) -> Self {
        // If this many cannot be filled, the obstacle is a rule that the search by subject does not know.
        const MOST_FILLINGS: u64 = 30;

        let mut ways = Self { fillings_left: MOST_FILLINGS, ..Self::that_count(problem, bound, relaxed) };
        let engine = |problem, bound| Box::new(LazyEngine { problem, bound, hint: hint.clone(), engine: None });
        let whole = (Way::Exact(engine(problem, bound)), USUAL_SHARE);
        // The smallest problem's engine goes first.
        match relaxed {
            Some(relaxed) => {
                ways.queue.push_front((Way::RelaxedExact(engine(&relaxed.problem, &relaxed.bound)), USUAL_SHARE));
                ways.queue.push_back(whole);
            }
            None => ways.queue.push_front(whole),
        }
        ways
    }

    /// A wide objective is most often settled by subject if the subjects stand apart, and by packing if they do not.
    fn add_for_wide_objective(&mut self) {
        let (problem, bound) = self.relaxed.map_or((self.problem, self.bound), |less| (&less.problem, &less.bound));
        let mut packing_share = LEADING_SHARE;
        if let Some(search) = BySubject::new(problem, bound) {
            let mut share = SECOND_SHARE;
            if search.has_distinct_subjects() {
                (share, packing_share) = (LEADING_SHARE, SECOND_SHARE);
            }
            self.queue.push_back((Way::BySubject(Box::new(search)), share));
        }
        if let Some(packing) = Packing::new(problem, bound, MOST_PACKED_IF_WIDE) {
            self.queue.push_back((Way::Packing(Box::new(packing)), packing_share));
        }
    }

    /// Gives the next way its share of `slice`. A way that has nothing more to say drops out.
    pub fn turn(&mut self, slice: Duration, budget: Budget) -> Answer {
        let Some((mut way, share)) = self.queue.pop_front() else { return Answer::Undecided };
        let time = Duration::try_from_secs_f64(slice.as_secs_f64() * share).unwrap_or(Duration::MAX);
        let answer = match &mut way {
            Way::Exact(engine) => Some(engine.run(time, budget)),
            Way::RelaxedExact(engine) => {
                Some(engine.run(time, budget)).filter(|answer| !matches!(answer, Answer::Found(_)))
            }
            Way::Counting(counter) => answer_of(counter.run(budget.at_most(time))),
            Way::Packing(packing) => answer_of(packing.run(budget.at_most(time))),
            Way::BySubject(search) => self.search_by_subject(search, time, budget),
        };
        let Some(answer) = answer else { return Answer::Undecided };
        self.queue.push_back((way, share));
        answer
    }

    /// `None` if it has nothing more to try.
    fn search_by_subject(&mut self, search: &mut BySubject, time: Duration, budget: Budget) -> Option<Answer> {
        let turn = budget.at_most(time);
        while let Some(finding) = search.run(turn) {
            let sketch = match finding {
                Finding::Refuted => return Some(Answer::Impossible),
                Finding::Exhausted => return None,
                Finding::Sketch(sketch) => without_stand_ins(self.problem, &sketch),
            };
            self.fillings_left = self.fillings_left.checked_sub(1)?;
            if let Some(plan) = fill(self.problem, self.bound, &sketch, self.fillings_left, budget) {
                return Some(Answer::Found(plan));
            }
        }
        Some(Answer::Undecided)
    }
}

impl LazyEngine<'_> {
    /// Building it cannot be paused, so only `budget` stops that.
    fn run(&mut self, time: Duration, budget: Budget) -> Answer {
        if self.engine.is_none() {
            self.engine = Engine::new(self.problem, self.bound, Some(&self.hint), budget);
            self.engine.iter_mut().for_each(Engine::demand_objective);
        }
        self.engine.as_mut().map_or(Answer::Undecided, |engine| engine.run(budget.at_most(time)))
    }
}

/// `None` for a way that has nothing more to try.
fn answer_of(state: State) -> Option<Answer> {
    match state {
        State::Refuted => Some(Answer::Impossible),
        State::Open => Some(Answer::Undecided),
        State::Satisfied => None,
    }
}
