//! The half of `auto` that can prove: several ways to an answer, which take turns.

use super::{
    Bound, Budget,
    exact::{Answer, Engine},
    linear::{Counter, Packing, State},
    race::{Slices, Worker},
    relevance::{is_wide, needs_filler, without_filler},
};
use crate::problem::{Problem, Schedule};

/// A table for more placements than this is too slow to be of use.
const MOST_PACKED: usize = 2_500;
const PACKING_SHARE: u32 = 12;

/// The problem with no terms to fill, on only the courses that serve the objective. It is far
/// smaller, and most objectives that cannot be reached cannot be reached in it either.
pub struct Relaxed {
    pub problem: Problem,
    pub bound: Bound,
}

impl Relaxed {
    /// `None` if the problem has no filler to leave out.
    pub fn of(problem: &Problem, bound: &Bound) -> Option<Self> {
        let problem = needs_filler(problem).then(|| without_filler(problem))?;
        Some(Self { bound: bound.for_relaxed(&problem).focused(), problem })
    }
}

enum Way<'a> {
    /// The engine is built on its first turn, and a relaxation's plans are no answer.
    Exact {
        problem: &'a Problem,
        bound: &'a Bound,
        engine: Option<Box<Engine<'a>>>,
        is_relaxed: bool,
    },
    Counting(Counter<'a>),
    Packing(Box<Packing<'a>>),
}

pub struct Prover<'a> {
    /// The next to have its turn is first.
    ways: Vec<Way<'a>>,
    hint: Schedule,
    slices: Slices,
    answer: &'a mut Answer,
}

impl<'a> Prover<'a> {
    pub fn new(
        problem: &'a Problem,
        bound: &'a Bound,
        relaxed: Option<&'a Relaxed>,
        hint: Schedule,
        answer: &'a mut Answer,
    ) -> Self {
        let exact = |problem, bound, is_relaxed| Way::Exact { problem, bound, engine: None, is_relaxed };
        let mut ways = vec![exact(problem, bound, false), Way::Counting(Counter::new(problem, bound))];
        if let Some(Relaxed { problem, bound }) = relaxed {
            ways.push(exact(problem, bound, true));
            ways.reverse();
        }
        let (problem, bound) = relaxed.map_or((problem, bound), |relaxed| (&relaxed.problem, &relaxed.bound));
        let packing = is_wide(problem).then(|| Packing::new(problem, bound, MOST_PACKED)).flatten();
        ways.splice(..0, packing.map(|packing| Way::Packing(Box::new(packing))));
        Self { ways, hint, slices: Slices::default(), answer }
    }
}

impl Worker for Prover<'_> {
    fn turn(&mut self, budget: Budget) -> bool {
        let mut way = self.ways.remove(0);
        let answer = match &mut way {
            Way::Exact { problem, bound, engine, is_relaxed } => {
                if engine.is_none() {
                    *engine = Engine::new(problem, bound, Some(&self.hint), budget).map(Box::new);
                    engine.iter_mut().for_each(|engine| engine.demand_objective());
                }
                let answer = engine.as_mut().map_or(Answer::Undecided, |engine| engine.run(self.slices.next(budget)));
                Some(answer).filter(|answer| !(*is_relaxed && matches!(answer, Answer::Found(_))))
            }
            Way::Counting(counter) => answer_of(counter.run(self.slices.next(budget))),
            Way::Packing(packing) => {
                // Where it applies it is by far the likeliest to succeed, so its turns are longer.
                let slice = self.slices.next(budget).remaining();
                answer_of(packing.run(budget.at_most(slice.saturating_mul(PACKING_SHARE))))
            }
        };
        // A way that has nothing more to say drops out. The whole problem's engine never does.
        if let Some(answer) = answer {
            *self.answer = answer;
            self.ways.push(way);
        }
        *self.answer != Answer::Undecided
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
