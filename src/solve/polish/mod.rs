//! Turns the first plan that works, which is full of arbitrary filler, into one that an adviser would sign.

mod taste;

use std::time::Duration;

use rand::{RngExt, SeedableRng, seq::IndexedRandom};

use self::taste::Taste;
use super::{
    Bound, Budget, Monitor,
    search::{Cooling, Random, Search, anneal},
};
use crate::{
    catalog::Level,
    problem::{Problem, Schedule, constraints::TakeIndex},
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Preference {
    /// Well above the objective's levels and each prerequisite
    #[default]
    SafestMargins,
    /// Some of as many knowledge items as possible
    BroadestKnowledge,
    /// The same credits in every term, and no more than needed
    EvenLoad,
}

/// A margin past this is worth no more.
const SAFE_MARGIN: Level = Level::from_percent(20);

/// Polishing seldom takes a tenth of this.
pub const POLISHING_TIME: Duration = Duration::from_secs(2);
/// Steps of local search to mend a plan from which a few takes were removed.
const MENDING_STEPS: u64 = 40;

/// The result succeeds if `schedule` does; any other plan comes back as it is.
pub fn polish(
    problem: &Problem,
    schedule: &Schedule,
    preference: Preference,
    seed: u64,
    monitor: &Monitor,
) -> Schedule {
    polish_within(problem, schedule, preference, seed, Budget::new(monitor, POLISHING_TIME))
}

pub fn polish_within(
    problem: &Problem,
    schedule: &Schedule,
    preference: Preference,
    seed: u64,
    budget: Budget,
) -> Schedule {
    if !problem.is_solved_by(schedule) {
        return schedule.clone();
    }
    budget.monitor.report("Polishing the plan", None);
    let bound = Bound::new(problem);
    let mut search = Search::new(problem, &bound, Some(schedule), seed);
    if preference == Preference::SafestMargins {
        widen_margins(&mut search, &bound, budget);
    }
    // A plan does not say which group each course counts toward, so the search has to find that again.
    if !search.run(5_000, budget) {
        return schedule.clone();
    }
    let taste = Taste::new(&search.ledger, &bound, preference);
    search.moves.favourites = taste.favourites();
    let cooling = Cooling { tries: (300 * problem.courses.len()).min(40_000) as u32, heat: 0.05, seed };
    replace_odd_takes(&mut search, &taste, seed, budget);
    anneal(&mut search.ledger, &search.moves, cooling, budget, |ledger| taste.cost(ledger));
    replace_odd_takes(&mut search, &taste, seed + 1, budget);
    let settling = Cooling { tries: cooling.tries / 2, heat: 0.005, seed };
    let (_, polished) = anneal(&mut search.ledger, &search.moves, settling, budget, |ledger| taste.cost(ledger));
    if problem.is_solved_by(&polished) { polished } else { schedule.clone() }
}

/// Removes a few takes, mends the plan, and keeps the result if it is better. Unlike single exchanges, this can
/// drop a course together with its lab, or with the courses that were there only to open it.
fn replace_odd_takes(search: &mut Search, taste: &Taste, seed: u64, budget: Budget) {
    let mut random = Random::seed_from_u64(seed);
    let Some(mut best) = taste.cost(&search.ledger) else { return };
    let rounds = 15 * search.ledger.placed().count();
    for _ in (0..rounds).take_while(|_| !budget.is_spent()) {
        let placed: Vec<TakeIndex> = search.ledger.placed().collect();
        let oddness = |take: &&TakeIndex| taste.oddness(**take, search.ledger.slot(**take));
        let count = random.random_range(1..=3);
        let mut odd_one =
            |_| (0..3).filter_map(|_| placed.choose(&mut random)).max_by(|a, b| oddness(a).total_cmp(&oddness(b)));
        let removed: Vec<TakeIndex> = (0..count).filter_map(&mut odd_one).copied().collect();
        let dislike = |take, slot| 2.0 * taste.oddness(take, slot);
        let undo = search.rebuild_without(&removed, MENDING_STEPS, budget, dislike);
        match taste.cost(&search.ledger) {
            Some(cost) if cost <= best => best = cost,
            _ => undo.into_iter().rev().for_each(|step| _ = search.ledger.make(step)),
        }
    }
}

/// A wider margin may take a whole chain of courses, which single exchanges do not find.
fn widen_margins(search: &mut Search, bound: &Bound, budget: Budget) {
    let problem = search.ledger.problem;
    let mut best = search.ledger.schedule();
    for margin in (1..=4).map(|step| Level::from_raw(SAFE_MARGIN.raw() * step / 4)) {
        for (position, goal) in problem.goals.iter().enumerate() {
            search.ledger.aim(position, bound.ceiling(problem, goal.item, (goal.level + margin).in_range()));
        }
        if !search.run(1_500, budget) {
            break;
        }
        best = search.ledger.schedule();
    }
    problem.goals.iter().enumerate().for_each(|(position, goal)| search.ledger.aim(position, goal.level));
    search.go_to(&best);
}
