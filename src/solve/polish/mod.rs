//! Turns the first plan that works, which is full of arbitrary filler, into one that an adviser would sign.

mod sequences;
mod taste;
#[cfg(test)]
mod tests;

use std::time::Duration;

use rand::{
    RngExt, SeedableRng,
    seq::{IndexedRandom, IteratorRandom},
};

use self::taste::Taste;
use super::{
    Bound, Budget, Monitor,
    search::{ABSENT, Cooling, Ledger, Move, Random, Search, anneal},
};
use crate::{
    catalog::{Catalog, Level, TermSet},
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
/// Steps of local search to find again which group each course counts toward.
const REGROUPING_STEPS: u64 = 5_000;
/// Steps of local search for each attempt at a wider margin.
const WIDENING_STEPS: u64 = 1_500;
const TRIES_FOR_EACH_COURSE: usize = 300;
const MOST_TRIES: usize = 40_000;
const TRIES_FOR_EACH_HINTED_TAKE: usize = 500;
/// On the way to a better order, a plan may cost this much more than the best so far.
const DETOUR: f64 = 0.06;

/// A plan that keeps the rules and reaches the objective still does so afterwards. Any other plan comes back as it is.
/// The catalog is read only for the names of its courses.
pub fn polish(
    catalog: &Catalog,
    problem: &Problem,
    schedule: &Schedule,
    preference: Preference,
    seed: u64,
    monitor: &Monitor,
) -> Schedule {
    polish_within(catalog, problem, schedule, preference, seed, Budget::new(monitor, POLISHING_TIME))
}

pub fn polish_within(
    catalog: &Catalog,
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
    if !search.run(REGROUPING_STEPS, budget) {
        return schedule.clone();
    }
    let taste = Taste::new(catalog, &search.ledger, &bound, preference);
    search.moves.favourites = taste.favourites();

    // Two rounds: a warm one that may rearrange much, and a cool one that settles the result.
    let tries = (TRIES_FOR_EACH_COURSE * problem.courses.len()).min(MOST_TRIES) as u32;
    let cooling = Cooling { tries, heat: 0.05, seed };
    replace_odd_takes(&mut search, &taste, seed, budget);
    anneal(&mut search.ledger, &search.moves, cooling, budget, |ledger| taste.cost(ledger));
    replace_odd_takes(&mut search, &taste, seed + 1, budget);
    put_in_sequence(&mut search, &taste, seed, budget);
    let settling = Cooling { tries: tries / 2, heat: 0.005, seed };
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
        // The oddest of three random takes.
        let mut odd_one =
            |_| (0..3).filter_map(|_| placed.choose(&mut random)).max_by(|a, b| oddness(a).total_cmp(&oddness(b)));
        let removed: Vec<TakeIndex> = (0..count).filter_map(&mut odd_one).copied().collect();
        let dislike = |take, slot| 2.0 * taste.oddness(take, slot);
        let way_back = search.rebuild_without(&removed, MENDING_STEPS, budget, dislike);
        match taste.cost(&search.ledger) {
            Some(cost) if cost <= best => best = cost,
            _ => undo(&mut search.ledger, way_back),
        }
    }
}

/// Shifts and swaps only the takes whose names imply an order. Annealing draws from all takes, and seldom meets the
/// few moves in a row that sort a series.
fn put_in_sequence(search: &mut Search, taste: &Taste, seed: u64, budget: Budget) {
    let Search { ledger, moves, .. } = search;
    let Some(mut best) = taste.cost(ledger).filter(|_| taste.sequences.disorder(ledger) > 0) else { return };
    let mut random = Random::seed_from_u64(seed);
    let hinted = taste.sequences.hinted_takes(ledger);
    let mut way_back_to_best: Vec<Move> = Vec::new();
    for _ in (0..TRIES_FOR_EACH_HINTED_TAKE * hinted.len()).take_while(|_| !budget.is_spent()) {
        let Some(&take) = hinted.choose(&mut random) else { break };
        let Some(term) = moves.slots(take).without(TermSet::only(ABSENT)).iter().choose(&mut random) else { continue };
        let partner = ledger.starting_in(term).choose(&mut random).filter(|_| random.random_bool(0.5));
        let swap = partner.map(|&other| Move::to(other, ledger.slot(take))).filter(|&swap| moves.allows(swap));

        let steps_before = way_back_to_best.len();
        for step in [Move::to(take, term)].into_iter().chain(swap) {
            way_back_to_best.push(ledger.make(step));
        }
        match taste.cost(ledger) {
            Some(cost) if cost < best => {
                best = cost;
                way_back_to_best.clear();
            }
            Some(cost) if cost < best + DETOUR => {}
            _ => undo(ledger, way_back_to_best.split_off(steps_before)),
        }
    }
    undo(ledger, way_back_to_best);
}

/// `steps` are what [`Ledger::make`] gave, in that order.
fn undo(ledger: &mut Ledger, steps: Vec<Move>) {
    for step in steps.into_iter().rev() {
        ledger.make(step);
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
        if !search.run(WIDENING_STEPS, budget) {
            break;
        }
        best = search.ledger.schedule();
    }
    for (position, goal) in problem.goals.iter().enumerate() {
        search.ledger.aim(position, goal.level);
    }
    search.go_to(&best);
}
