//! Where no plan is valid: the least fitness that keeps the course counts, and then the fewest broken rules.

use super::{
    Budget,
    search::{ABSENT, Cooling, Ledger, Moves, Rule, anneal},
};
use crate::{
    catalog::{Term, TermSet},
    problem::{Hold, Metrics, Problem, Schedule, shortfall},
};

/// Far less than any change in fitness, so that broken rules only settle ties.
const BROKEN_RULE: f64 = 1e-7;

pub fn least_broken(problem: &Problem, seed: u64, budget: Budget) -> Schedule {
    let allowed = |course: usize| match problem.courses[course].hold {
        _ if problem.courses[course].completed => TermSet::EMPTY,
        Hold::Free => problem.terms(),
        Hold::Pinned(term) => TermSet::only(term),
        Hold::Avoided => TermSet::EMPTY,
    };
    let courses = 0..problem.courses.len();
    let is_pinned = |&course: &usize| problem.courses[course].hold != Hold::Free && !allowed(course).is_empty();
    let pinned: Vec<usize> = courses.clone().filter(is_pinned).collect();
    let mut ledger = Ledger::new(problem, |course| !allowed(course).is_empty());
    for &course in &pinned {
        ledger.place(course, allowed(course).first().unwrap_or(ABSENT));
    }
    for offered_only in [true, false] {
        for term in problem.terms().iter() {
            for course in courses.clone().filter(|&course| allowed(course).contains(term)) {
                let suits = !offered_only || problem.courses[course].offered.contains(term);
                if suits
                    && ledger.slot(course) == ABSENT
                    && ledger.members(term).len() < problem.load(term).courses.least()
                {
                    ledger.place(course, term);
                }
            }
        }
    }
    let first_miscount = miscount(&ledger);
    let cost = |ledger: &Ledger| (miscount(ledger) <= first_miscount).then(|| cost(ledger));
    let moves = Moves::new(problem, allowed, &pinned);
    let tries = (2_000 * problem.courses.len()).min(400_000) as u32;
    // A first quick pass leaves a fair plan even if the budget cuts the slow one short.
    let passes = [
        Cooling { tries: tries / 20, heat: 1e-4, seed },
        Cooling { tries, heat: 0.3 / courses.len().max(1) as f64, seed },
    ];
    let [quick, slow] = passes.map(|cooling| anneal(&mut ledger, &moves, cooling, budget, cost));
    with_repeats(problem, if slow.0 < quick.0 { slow.1 } else { quick.1 })
}

/// How many courses the terms have too many or too few.
fn miscount(ledger: &Ledger) -> usize {
    let gap = |term: Term| {
        let (count, bounds) = (ledger.members(term).len(), ledger.problem.load(term).courses);
        bounds.least().saturating_sub(count) + bounds.max.map_or(0, |max| count.saturating_sub(max))
    };
    ledger.problem.terms().iter().map(gap).fold(0, usize::saturating_add)
}

fn cost(ledger: &Ledger) -> f64 {
    let problem = ledger.problem;
    let mean = |sum: f64, count: usize| sum / count.max(1) as f64;
    let (mut goal_gaps, mut need_gaps) = (0.0, 0.0);
    for &rule in ledger.broken() {
        if let Rule::Need { course, item } = ledger.rules.all[rule as usize] {
            let (needed, have) = ledger.reading(rule as usize, course, item);
            let gaps = if course == problem.courses.len() { &mut goal_gaps } else { &mut need_gaps };
            *gaps += shortfall(needed.raw().into(), have.raw().into());
        }
    }
    let (mut placed, mut misplaced, mut needs) = (0, 0, 0);
    for course in ledger.placed() {
        placed += 1;
        misplaced += usize::from(!problem.courses[course].offered.contains(ledger.slot(course)));
        needs += problem.courses[course].needs.len();
    }
    let credit_gaps =
        problem.terms().iter().map(|term| shortfall(problem.load(term).credits.least().raw(), ledger.credits(term)));
    let metrics = Metrics {
        credits: mean(credit_gaps.sum(), problem.terms().len()),
        objective: mean(goal_gaps, problem.goals.len()),
        placement: mean(misplaced as f64, placed),
        prerequisites: mean(need_gaps, needs),
    };
    let missing = problem.required.iter().filter(|&&course| ledger.slot(course) == ABSENT).count();
    metrics.fitness() + BROKEN_RULE * (ledger.broken().len() + missing) as f64
}

/// Where the catalog has too few courses to keep the counts, only repeats can.
fn with_repeats(problem: &Problem, mut schedule: Schedule) -> Schedule {
    for term in problem.terms().iter() {
        let lacking = problem.load(term).courses.least().saturating_sub(schedule.courses(term).len());
        let spare = (0..problem.courses.len()).filter(|course| {
            problem.courses[*course].hold != Hold::Avoided && !schedule.courses(term).contains(course)
        });
        for course in spare.take(lacking).collect::<Vec<_>>() {
            schedule.add(term, course);
        }
    }
    schedule
}
