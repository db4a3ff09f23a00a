//! Solving from an edited plan, with as few changes as can be found.

use std::time::Duration;

use typed_index_collections::TiSlice;

use super::{
    Bound, Budget, Monitor,
    exact::{Answer, Engine},
    search::{ABSENT, Ledger, Move, Search, starts_by_take},
};
use crate::{
    catalog::{Term, TermSet},
    problem::{Problem, Schedule, constraints::TakeIndex},
};

/// Fresh starts of local search from the original plan.
const ATTEMPTS: usize = 40;

/// A plan that succeeds as `solution` does, with no more changes from `original`. The exact engine
/// gets what is left of `limit` to find fewer still, and stops early when it proves that none do.
pub fn keep_close(
    problem: &Problem,
    original: &Schedule,
    solution: Schedule,
    limit: Duration,
    monitor: &Monitor,
) -> Schedule {
    let changes = |schedule: &Schedule| original.relocations_to(schedule, problem.terms()).len();
    if changes(&solution) == 0 || !problem.is_solved_by(&solution) {
        return solution;
    }
    monitor.report("Looking for fewer changes", None);
    let (bound, budget) = (Bound::new(problem), Budget::new(monitor, limit));
    let wanted = starts_by_take(problem, &bound.constraints, original);
    let mut best = solution;
    let mut search = Search::new(problem, &bound, Some(&best), 0);
    for _ in (0..ATTEMPTS).take_while(|_| !budget.is_spent()) {
        if search.run(400, budget) {
            take_back(&mut search, &wanted);
            let found = search.ledger.schedule();
            if changes(&found) < changes(&best) && problem.is_solved_by(&found) {
                best = found;
            }
        }
        search.go_to(original);
    }
    if let Some(mut engine) = Engine::new(problem, &bound, Some(original), budget) {
        engine.demand_objective();
        while let Some(fewer) = changes(&best).checked_sub(1) {
            engine.demand_few_changes(original, fewer);
            match engine.run(budget) {
                Answer::Found(found) if changes(&found) <= fewer && problem.is_solved_by(&found) => best = found,
                _ => break,
            }
        }
    }
    in_original_order(problem, original, &best)
}

/// Undoes each change, and each pair of changes, that the plan can do without.
pub(super) fn take_back(search: &mut Search, wanted: &TiSlice<TakeIndex, Option<Term>>) {
    let Search { ledger, moves, .. } = search;
    let home = |take: TakeIndex| Move::to(take, wanted[take].unwrap_or(ABSENT));
    let is_away = |ledger: &Ledger, take: TakeIndex| ledger.slot(take) != home(take).to;
    let changed: Vec<TakeIndex> =
        wanted.keys().filter(|&take| is_away(ledger, take) && moves.allows(home(take))).collect();
    for (position, &one) in changed.iter().enumerate() {
        for &other in &changed[position..] {
            if !is_away(ledger, one) || !is_away(ledger, other) {
                continue;
            }
            let undo = [one, other].map(|take| ledger.make(home(take)));
            if !ledger.broken().is_empty() {
                undo.into_iter().rev().for_each(|step| _ = ledger.make(step));
            }
        }
    }
}

/// Courses that stay keep their place within the term, past terms included; new ones follow.
fn in_original_order(problem: &Problem, original: &Schedule, changed: &Schedule) -> Schedule {
    let mut placements: Vec<_> = changed.placements(problem.terms()).collect();
    placements.sort_by_key(|&(term, course)| {
        original.courses(term).iter().position(|&old| old == course).unwrap_or(usize::MAX)
    });
    let past = original.placements(TermSet::through(problem.done));
    Schedule::from_placements(problem.last, past.chain(placements))
}
