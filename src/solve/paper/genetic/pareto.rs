//! The trade-off between objective shortfall (ν2) and prerequisite risk (ν4).
//!
//! The solver gives closest plans for prerequisites lowered step by step. Mutation then fills in the front.

use rand::{RngExt, seq::IndexedRandom};

use super::{
    Individual,
    breed::{Breeder, Replacement},
    fitness::{Model, Rating},
    layout::EMPTY,
};
use crate::{
    catalog::Level,
    problem::{Metrics, Problem, Schedule, Violation},
    solve::{Budget, Method, Monitor, Options, Verdict, paper::unknown_rule, solve},
};

/// The percentages of each prerequisite level that the seed plans must meet.
const PREREQUISITE_SHARES: [i32; 5] = [100, 75, 50, 25, 0];
/// The part of the time limit that one seed plan may take.
const SEED_TIME_DIVISOR: u32 = 20;
/// The chance that a child starts from a random plan, which reaches what small steps cannot.
const RESTART_CHANCE: f64 = 0.05;
/// The chance that a change moves a course to another term, and does not replace it.
const MOVE_CHANCE: f64 = 0.25;
/// Metrics that differ by less are equal: sums in another order round differently.
const TOLERANCE: f64 = 1e-9;

/// A plan on the front. It keeps every rule but the prerequisites, unless no plan was found that does.
#[derive(Clone, Debug, PartialEq)]
pub struct TradeOff {
    pub schedule: Schedule,
    pub metrics: Metrics,
}

/// The best trade-offs found, from the least risk to the least shortfall. They are not proven the best.
pub fn pareto_front(problem: &Problem, options: &Options, monitor: &Monitor) -> Vec<TradeOff> {
    let budget = Budget::new(monitor, options.time_limit);
    if unknown_rule(problem).is_some() {
        return front_of_seed_plans(problem, options, budget);
    }
    let model = Model::new(problem);
    let mut breeder = Breeder::new(&model, options.seed);
    let mut front = Front::default();
    monitor.report("Finding the ends of the trade-off", Some(0.0));
    let mut child = Individual::new(model.layout.pins.clone(), &mut breeder);
    breeder.regenerate(&mut child.genes);
    child.rate(&mut breeder);
    front.offer(&child);
    for schedule in seed_plans(problem, options, budget) {
        let mut genes = model.layout.encode(&schedule);
        breeder.repair(&mut genes);
        front.offer(&Individual::new(genes, &mut breeder));
    }
    let generations = options.genetic.generations;
    for generation in (0..generations).take_while(|_| !budget.is_spent()) {
        if front.0[0].fitness == 0.0 {
            break;
        }
        monitor.report(format!("Trade-offs: {} found", front.0.len()), Some(generation as f32 / generations as f32));
        for _ in 0..options.genetic.population {
            child.copy_from(&front.0[breeder.random.random_range(0..front.0.len())]);
            vary(&mut child, &mut breeder);
            front.offer(&child);
        }
    }
    front.into_trade_offs(&model)
}

/// For a problem with rules that a genome cannot hold: the solver's plans alone.
fn front_of_seed_plans(problem: &Problem, options: &Options, budget: Budget) -> Vec<TradeOff> {
    let mut scored = Vec::new();
    for schedule in seed_plans(problem, options, budget) {
        let score = problem.score(&schedule);
        let others = score.violations.iter().filter(|broken| !matches!(broken, Violation::Prerequisite { .. })).count();
        scored.push((others, TradeOff { schedule, metrics: score.metrics }));
    }
    let fewest = scored.iter().map(|(others, _)| *others).min();
    let mut front: Vec<TradeOff> =
        scored.into_iter().filter(|(others, _)| Some(*others) == fewest).map(|(_, plan)| plan).collect();
    front.sort_by(|a, b| {
        let by_risk = a.metrics.prerequisites.total_cmp(&b.metrics.prerequisites);
        by_risk.then(a.metrics.objective.total_cmp(&b.metrics.objective))
    });
    front.dedup_by(|later, kept| later.metrics.objective + TOLERANCE >= kept.metrics.objective);
    front
}

fn seed_plans(problem: &Problem, options: &Options, budget: Budget) -> Vec<Schedule> {
    let time_limit = options.time_limit / SEED_TIME_DIVISOR;
    let closest = Options { method: Method::Auto, closest: true, time_limit, ..options.clone() };
    let mut plans = Vec::from_iter(options.start.clone());
    for share in PREREQUISITE_SHARES.into_iter().take_while(|_| !budget.is_spent()) {
        let mut lenient = problem.clone();
        for need in lenient.courses.iter_mut().flat_map(|course| &mut course.needs) {
            need.level = Level::from_raw(need.level.raw() * share / 100);
        }
        let outcome = solve(&lenient, &closest, &budget.monitor.quiet());
        plans.extend(outcome.schedule);
        if outcome.verdict == Verdict::Reachable {
            break;
        }
    }
    plans
}

/// One change, and each further one on the toss of a coin.
fn vary(child: &mut Individual, breeder: &mut Breeder) {
    if breeder.chance(RESTART_CHANCE) {
        breeder.regenerate(&mut child.genes);
    }
    loop {
        breeder.repair(&mut child.genes);
        match child.genes.choose(&mut breeder.random) {
            Some(&gene) if gene != EMPTY && breeder.chance(MOVE_CHANCE) => breeder.relocate(&mut child.genes, gene),
            _ => {
                let replacement = if breeder.random.random_bool(0.5) { Replacement::Ready } else { Replacement::Any };
                breeder.mutate(&mut child.genes, replacement);
            }
        }
        if breeder.random.random_bool(0.5) {
            breeder.repair(&mut child.genes);
            return child.rate(breeder);
        }
    }
}

/// Plans of which none is as good as another.
#[derive(Default)]
struct Front(Vec<Individual>);

impl Front {
    /// A plan replaces its equal, so that the search drifts across plateaus.
    fn offer(&mut self, plan: &Individual) {
        let beats = |kept: &Individual| is_as_good(kept.rating, plan.rating) && !is_as_good(plan.rating, kept.rating);
        if !self.0.iter().any(beats) {
            self.0.retain(|kept| !is_as_good(plan.rating, kept.rating));
            self.0.push(plan.clone());
        }
    }

    fn into_trade_offs(mut self, model: &Model) -> Vec<TradeOff> {
        self.0.sort_by(|a, b| a.rating.metrics.prerequisites.total_cmp(&b.rating.metrics.prerequisites));
        let schedules = self.0.iter().map(|plan| model.layout.decode(model.problem, &plan.genes));
        schedules.map(|schedule| TradeOff { metrics: model.problem.score(&schedule).metrics, schedule }).collect()
    }
}

/// The other rules come first: they are not for trading.
fn is_as_good(a: Rating, b: Rating) -> bool {
    let others = |rating: Rating| rating.breaches + rating.metrics.credits + rating.metrics.placement;
    let at_most = |a: f64, b: f64| a <= b + TOLERANCE;
    let is_a_tie = at_most(others(a), others(b)) && at_most(others(b), others(a));
    if !is_a_tie {
        return at_most(others(a), others(b));
    }
    at_most(a.metrics.objective, b.metrics.objective) && at_most(a.metrics.prerequisites, b.metrics.prerequisites)
}
