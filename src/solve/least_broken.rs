//! Where no plan is valid: the fewest broken rules other than levels needed, and among those the least fitness.
//!
//! That keeps the required courses in their order, and leaves in plain sight the knowledge that they then lack.

use super::{
    Bound, Budget, Options, Verdict, portfolio,
    search::{ABSENT, Cooling, Ledger, Move, Moves, Search, anneal, starts_by_take},
};
use crate::{
    catalog::TermSet,
    problem::{
        Metrics, Problem, Rule, Schedule, Violation,
        constraints::{Body, Constraints, TakeIndex},
        shortfall,
    },
};

/// More than any difference in fitness, which is 4 at worst.
const BROKEN_RULE: f64 = 5.0;
/// A pin is the user's own choice, so it gives way last.
const BROKEN_PIN: f64 = 1_000.0;
/// How long local search looks for a plan that breaks little, once it is known that every plan breaks something.
const STEPS: u64 = 6_000;

pub fn least_broken(problem: &Problem, options: &Options, budget: Budget) -> Schedule {
    let start = ignoring_levels(problem, options, budget.at_most(budget.remaining() / 2));
    let constraints = Constraints::new(problem);
    let anywhere = |take: TakeIndex| match &constraints.takes[take] {
        take if take.is_earlier => TermSet::EMPTY,
        take => problem.courses[take.course].held_terms().intersection(problem.terms()),
    };
    let mut ledger = Ledger::new(problem, &constraints, |take| !anywhere(take).is_empty());
    let moves = Moves::new(problem, &constraints, anywhere, &[]);
    let tries = (2_000 * problem.courses.len()).min(400_000) as u32;
    let seed = options.seed;
    // A quick pass leaves a fair plan even if the budget cuts the others short. A hot one may break a rule on its way.
    let passes = [
        Cooling { tries: tries / 20, heat: 1e-4, seed },
        Cooling { tries, heat: 0.3 / problem.courses.len().max(1) as f64, seed },
        Cooling { tries: tries.min(40_000), heat: BROKEN_RULE, seed },
    ];
    let mut best = start;
    for cooling in passes {
        for (take, term) in starts_by_take(problem, &constraints, &best).into_iter_enumerated() {
            if !constraints.takes[take].is_earlier {
                ledger.make(Move::to(take, term.unwrap_or(ABSENT)));
            }
        }
        let (_, found) = anneal(&mut ledger, &moves, cooling, budget, |ledger| Some(cost(ledger)));
        if scored_cost(problem, &found) < scored_cost(problem, &best) {
            best = found;
        }
    }
    best
}

/// A plan that keeps every rule but those on levels, or else the nearest to that which local search finds.
fn ignoring_levels(problem: &Problem, options: &Options, budget: Budget) -> Schedule {
    let mut relaxed = Problem { goals: Vec::new(), ..problem.clone() };
    relaxed.courses.iter_mut().for_each(|course| course.needs.clear());
    let bound = Bound::new(&relaxed);
    let outcome = portfolio::auto(&relaxed, &bound, options, budget.at_most(budget.remaining() / 2));
    outcome.schedule.filter(|_| outcome.verdict == Verdict::Reachable).unwrap_or_else(|| {
        let mut search = Search::new(&relaxed, &bound, options.start.as_ref(), options.seed);
        search.run(STEPS, budget);
        search.nearest().cloned().unwrap_or_else(|| search.ledger.schedule())
    })
}

/// The cost by the scorer's word. An exclusion is reported on both of its courses, and is one rule.
pub fn scored_cost(problem: &Problem, schedule: &Schedule) -> f64 {
    let score = problem.score(schedule);
    let rules = score.violations.iter().map(|violation| match violation {
        Violation::Prerequisite { .. } => 0.0,
        Violation::Excludes { course, other, .. } if course != other && !problem.courses[*other].is_completed() => 0.5,
        _ => 1.0,
    });
    let pins = if problem.holds_kept(schedule) { 0.0 } else { BROKEN_PIN };
    BROKEN_RULE * rules.sum::<f64>() + pins + score.metrics.fitness()
}

/// Nearly the same from the ledger, which is far quicker.
fn cost(ledger: &Ledger) -> f64 {
    let (problem, constraints) = (ledger.problem, ledger.constraints);
    let (mut goal_gaps, mut need_gaps, mut broken) = (0.0, 0.0, 0.0);
    for &index in ledger.broken() {
        let constraint = &constraints.all[index];
        match &constraint.body {
            Body::Level(need) => {
                let have = ledger.level(need.item, ledger.owner(index).start.previous());
                let gaps = if constraint.when.is_none() { &mut goal_gaps } else { &mut need_gaps };
                *gaps += shortfall(need.level.raw().into(), have.raw().into());
            }
            Body::Courses(_) if matches!(constraint.origin.rule(), Some(Rule::Hold { .. })) => broken += BROKEN_PIN,
            Body::Courses(_) => broken += BROKEN_RULE,
        }
    }
    let (mut placed, mut misplaced, mut needs) = (0, 0, 0);
    for take in ledger.placed() {
        let course = constraints.takes[take].course;
        placed += 1;
        misplaced += usize::from(!problem.offered_terms(course).contains(ledger.slot(take)));
        needs += problem.courses[course].needs.len();
    }
    let credit_gap = |term| shortfall(problem.load(term).credits.least().raw(), ledger.positions.credits(term));
    let mean = |sum: f64, count: usize| sum / count.max(1) as f64;
    let metrics = Metrics {
        credits: mean(problem.terms().iter().map(credit_gap).sum(), problem.terms().len()),
        objective: mean(goal_gaps, problem.goals.len()),
        placement: mean(misplaced as f64, placed),
        prerequisites: mean(need_gaps, needs),
    };
    broken + BROKEN_RULE * misplaced as f64 + metrics.fitness()
}
