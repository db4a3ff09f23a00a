//! The closest plan: the valid plan with the least objective shortfall.

use std::sync::{Mutex, MutexGuard, PoisonError};

use rand::{RngExt, SeedableRng, seq::IndexedRandom};

use super::{
    Bound, Budget, Options, Outcome, Verdict,
    exact::{Answer, Engine},
    least_broken::least_broken,
    portfolio,
    race::{Slices, Worker, race},
    search::{Random, Search},
};
use crate::{
    catalog::Level,
    problem::{Problem, Schedule, shortfall},
};

pub fn closest(problem: &Problem, options: &Options, budget: Budget) -> Outcome {
    let bound = Bound::new(problem);
    let program = Problem { goals: Vec::new(), ..problem.clone() };
    let valid = portfolio::auto(&program, &Bound::new(&program), options, budget.at_most(budget.remaining() / 4 * 3));
    let Some(schedule) = valid.schedule.filter(|_| valid.verdict == Verdict::Reachable) else {
        return Outcome {
            schedule: Some(least_broken(problem, options, budget)),
            verdict: valid.verdict,
            ..Outcome::UNKNOWN
        };
    };
    let first = Standing::of(problem, schedule);
    let ceilings = problem.goals.iter().map(|goal| bound.ceiling(problem, goal.item, goal.level)).collect();
    let record = Record { problem, ceilings, best: Mutex::new(first.clone()) };
    let mut climber = Climber {
        search: Search::new(problem, &bound, Some(&first.schedule), options.seed),
        random: Random::seed_from_u64(options.seed),
        record: &record,
        current: first,
        failures: 0,
    };
    let mut proven = false;
    let flag = &mut proven;
    race(
        &mut climber,
        || Closer {
            bound: &bound,
            record: &record,
            engine: None,
            to_beat: f64::INFINITY,
            slices: Slices::default(),
            proven: flag,
        },
        options.threads,
        budget,
    );

    let optimal = proven || record.is_at_ceiling();
    let outcome = Outcome::checked(problem, record.best().schedule.clone());
    match outcome.verdict {
        Verdict::Unknown if optimal => Outcome { verdict: Verdict::Unreachable, optimal, ..outcome },
        _ => outcome,
    }
}

/// A valid plan and how near it comes.
#[derive(Clone)]
struct Standing {
    schedule: Schedule,
    /// By goal, and no more than the goal asks.
    reached: Vec<Level>,
    /// Summed over the goals; infinite if the scorer rejects the plan.
    shortfall: f64,
}

impl Standing {
    fn of(problem: &Problem, schedule: Schedule) -> Self {
        let score = problem.score(&schedule);
        let reached: Vec<Level> =
            problem.goals.iter().map(|goal| score.trajectory.level(goal.item, problem.last).min(goal.level)).collect();
        let gaps = problem
            .goals
            .iter()
            .zip(&reached)
            .map(|(goal, have)| shortfall(goal.level.raw().into(), have.raw().into()));
        let shortfall = if score.is_valid() && problem.holds_kept(&schedule) { gaps.sum() } else { f64::INFINITY };
        Self { schedule, reached, shortfall }
    }
}

/// The best plan so far, shared by both workers.
struct Record<'a> {
    problem: &'a Problem,
    ceilings: Vec<Level>,
    best: Mutex<Standing>,
}

impl Record<'_> {
    fn best(&self) -> MutexGuard<'_, Standing> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn is_at_ceiling(&self) -> bool {
        self.best().reached == self.ceilings
    }

    fn submit(&self, schedule: Schedule, budget: Budget) -> Standing {
        let standing = Standing::of(self.problem, schedule);
        let mut best = self.best();
        if standing.shortfall < best.shortfall {
            best.clone_from(&standing);
            let share = Level::from_fraction(1.0 - best.shortfall / self.ceilings.len() as f64);
            let mut progress = budget.monitor.progress();
            progress.text = format!("Looking for the closest plan: {} of the way", share.shown_beside(Level::FULL));
            progress.best = Some(best.schedule.clone());
        }
        standing
    }
}

/// Asks local search for one set of levels after another, each a little better than the last.
struct Climber<'a> {
    search: Search<'a>,
    random: Random,
    record: &'a Record<'a>,
    current: Standing,
    /// Attempts since the last one that worked.
    failures: usize,
}

impl Climber<'_> {
    /// Raises one goal, at times at the cost of another.
    fn next_aim(&mut self, is_stuck: bool) -> Option<Vec<Level>> {
        let (goals, ceilings) = (&self.record.problem.goals, &self.record.ceilings);
        let mut aim = self.current.reached.clone();
        let open: Vec<usize> = (0..aim.len()).filter(|&goal| aim[goal] < ceilings[goal]).collect();
        let raised = *open.choose(&mut self.random)?;
        let room = (ceilings[raised] - aim[raised]).raw();
        let rise = [1, self.random.random_range(1..=room), room][self.random.random_range(0..3)];
        aim[raised] += Level::from_raw(rise);
        let lowered = self.random.random_range(0..aim.len());
        if is_stuck {
            (0..aim.len())
                .filter(|&goal| goal != raised && self.random.random_bool(0.5))
                .for_each(|goal| aim[goal] = Level::ZERO);
        } else if lowered != raised && rise > 1 && self.random.random_bool(0.5) {
            let worth_as_much = (rise - 1) * goals[lowered].level.raw() / goals[raised].level.raw();
            aim[lowered] = (aim[lowered] - Level::from_raw(worth_as_much)).in_range();
        }
        Some(aim)
    }
}

impl Worker for Climber<'_> {
    fn turn(&mut self, budget: Budget) -> bool {
        let patience = 3 * self.current.reached.len();
        let is_stuck = self.failures > patience;
        if is_stuck {
            self.current = self.record.best().clone();
        }
        let Some(aim) = self.next_aim(is_stuck) else { return true };
        self.search.go_to(&self.current.schedule);
        self.search.forget_weights();
        aim.into_iter().enumerate().for_each(|(goal, level)| self.search.ledger.aim(goal, level));
        // Most attempts are short, and each doubling is half as likely.
        let steps = 200 << self.random.random::<u32>().trailing_zeros().min(5);
        self.failures += 1;
        if self.search.run(steps, budget) {
            self.current = self.record.submit(self.search.ledger.schedule(), budget);
            self.failures = 0;
        }
        self.record.is_at_ceiling()
    }
}

/// Has the exact engine rule out everything that is no closer than the record.
struct Closer<'a> {
    bound: &'a Bound,
    record: &'a Record<'a>,
    engine: Option<Engine<'a>>,
    /// The shortfall that the engine was last told to beat.
    to_beat: f64,
    slices: Slices,
    proven: &'a mut bool,
}

impl Worker for Closer<'_> {
    fn turn(&mut self, budget: Budget) -> bool {
        let Self { bound, record, engine, to_beat, slices, proven } = self;
        let best = record.best().clone();
        let Some(engine) = engine else {
            *engine = Engine::new(record.problem, bound, Some(&best.schedule), budget);
            return false;
        };
        if best.shortfall < std::mem::replace(to_beat, best.shortfall) {
            engine.demand_closer(&best.reached, best.shortfall);
        }
        match engine.run(slices.next(budget)) {
            Answer::Found(schedule) => {
                let found = record.submit(schedule, budget);
                engine.demand_closer(&found.reached, found.shortfall.min(best.shortfall));
            }
            Answer::Impossible => **proven = true,
            Answer::Undecided => {}
        }
        **proven
    }
}
