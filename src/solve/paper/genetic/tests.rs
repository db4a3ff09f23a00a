use std::time::Duration;

use super::{layout::EMPTY, *};
use crate::{
    problem::{
        Hold, Violation,
        testing::{all_schedules, is_reachable, random_format_1_problem as random_problem},
    },
    solve::Monitor,
};

fn options(generations: usize) -> Options {
    let genetic = GeneticSettings { population: 21, generations, ..GeneticSettings::default() };
    Options { genetic, threads: 1, ..Options::default() }
}

fn run(problem: &Problem, options: &Options) -> (Evolution, Vec<Generation>) {
    let monitor = Monitor::default();
    let evolution = evolve(problem, options, Budget::new(&monitor, Duration::MAX));
    (evolution, monitor.progress().convergence.clone())
}

#[test]
fn any_genome_is_rated_as_the_scorer_rates_it() {
    let mut random = Random::seed_from_u64(1);
    for seed in 0..1000 {
        let problem = random_problem(seed);
        let model = Model::new(&problem);
        let mut scratch = model.scratch();
        for _ in 0..10 {
            let mut gene = || {
                if random.random_bool(0.5) { EMPTY } else { Gene::new(random.random_range(0..problem.courses.len())) }
            };
            let genes: Vec<Gene> = model.layout.pins.iter().map(|_| gene()).collect();
            let (rating, score) =
                (model.rate(&genes, &mut scratch), problem.score(&model.layout.decode(&problem, &genes)));
            let values = |of: Metrics| [of.credits, of.objective, of.placement, of.prerequisites];
            for (ours, theirs) in values(rating.metrics).into_iter().zip(values(score.metrics)) {
                assert!((ours - theirs).abs() < 1e-12, "seed {seed}: {rating:?} and {:?}", score.metrics);
            }
            assert_eq!(rating.fitness() == 0.0, score.succeeds(), "seed {seed}");
        }
    }
}

#[test]
fn it_keeps_holds_and_solves_nearly_all_small_problems() {
    let (mut reachable, mut solved) = (0, 0);
    for seed in 0..400 {
        let mut problem = random_problem(seed);
        if seed % 3 == 0 && problem.done < problem.last {
            problem.courses.raw[0].hold = Hold::Avoided;
            problem.courses.raw[1].hold = Hold::Pinned(vec![problem.last]);
        }
        let is_reachable = is_reachable(&problem);
        let best = run(&problem, &options(if is_reachable { 100 } else { 2 })).0.best;
        assert!(problem.holds_kept(&best), "seed {seed}");
        assert!(problem.score(&best).violations.iter().all(|violation| violation.kind() != "repeated"), "seed {seed}");
        reachable += usize::from(is_reachable);
        solved += usize::from(problem.is_solved_by(&best));
    }
    assert!(reachable > 30 && solved * 100 >= reachable * 95, "{solved} of {reachable}");
}

#[test]
fn a_seed_gives_one_result_on_any_number_of_threads() {
    for problem in
        (0..).map(random_problem).filter(|problem| problem.courses.len() > 4 && !is_reachable(problem)).take(8)
    {
        let (alone, curve) = run(&problem, &options(15));
        assert_eq!(curve.last().map(|point| point.number), Some(15));
        assert!(curve.is_sorted_by(|a, b| a.best_fitness >= b.best_fitness));
        for threads in [2, 5] {
            assert_eq!(run(&problem, &Options { threads, ..options(15) }), (alone.clone(), curve.clone()));
        }
    }
}

#[test]
fn the_fronts_of_small_problems_are_nearly_always_those_that_enumeration_gives() {
    let point = |metrics: Metrics| [metrics.prerequisites, metrics.objective].map(|value| (value * 1e6).round() as i64);
    let (mut checked, mut matched) = (0, 0);
    for seed in 0..300 {
        let problem = random_problem(seed);
        let scores = all_schedules(&problem).into_iter().map(|schedule| problem.score(&schedule));
        let lawful =
            scores.filter(|score| score.violations.iter().all(|it| matches!(it, Violation::Prerequisite { .. })));
        let mut expected: Vec<[i64; 2]> = lawful.map(|score| point(score.metrics)).collect();
        expected.sort_unstable();
        expected.dedup_by(|later, kept| later[1] >= kept[1]);
        if expected.len() > 1 {
            let front = pareto_front(&problem, &options(150), &Monitor::default());
            let found: Vec<[i64; 2]> = front.iter().map(|trade_off| point(trade_off.metrics)).collect();
            assert!(found.is_sorted_by(|a, b| a[0] < b[0] && a[1] > b[1]), "seed {seed}");
            checked += 1;
            matched += usize::from(found == expected);
        }
    }
    assert!(checked > 10 && matched * 100 >= checked * 85, "{matched} of {checked} fronts match");
}
