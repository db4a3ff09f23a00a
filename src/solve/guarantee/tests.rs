//! The guarantee against plain enumeration.

use rand::{RngExt, SeedableRng, seq::IndexedRandom};

use super::*;
use crate::{
    catalog::CourseIndex,
    problem::{
        Hold, Lesson, Score,
        testing::{all_schedules, random_problem, rounds},
    },
    solve::search::Random,
};

fn options(method: Method) -> Options {
    Options { method, threads: 1, time_limit: Duration::from_secs(600), ..Options::default() }
}

/// A problem, and for each of its valid plans the level of each goal.
struct Enumerated {
    problem: Problem,
    levels: Vec<Vec<Level>>,
}

/// Few random catalogs force any teaching on a student. So each gets more lessons, and requires most of one valid plan.
/// `None` if it has too many plans to score quickly.
fn enumerated(seed: u64) -> Option<Enumerated> {
    let (mut problem, mut random) = (random_problem(seed), Random::seed_from_u64(seed));
    for course in &mut problem.courses {
        let Some(goal) = problem.goals.choose(&mut random).filter(|goal| course.lesson(goal.item).is_none()) else {
            continue;
        };
        let up_to =
            if random.random_ratio(1, 3) { Level::from_percent(random.random_range(20..90)) } else { Level::FULL };
        course.lessons.push(Lesson { item: goal.item, gain: Level::from_percent(random.random_range(0..60)), up_to });
    }
    if seed.is_multiple_of(7) {
        problem.courses[CourseIndex::new(1)].hold = Hold::Avoided;
    }
    let mut plans = Some(all_schedules(&problem)).filter(|plans| plans.len() <= 400)?;
    plans.retain(|plan| problem.holds_kept(plan) && problem.score(plan).is_valid());
    for (_, course) in plans.last().iter().flat_map(|plan| plan.placements(problem.terms())).collect::<Vec<_>>() {
        if random.random_ratio(2, 3) && !problem.program.required.contains(&course) {
            problem.program.required.push(course);
        }
    }
    let scores = plans.iter().map(|plan| problem.score(plan)).filter(Score::is_valid);
    let levels =
        |score: Score| problem.goals.iter().map(|goal| score.trajectory.level(goal.item, problem.last)).collect();
    Some(Enumerated { levels: scores.map(levels).collect(), problem })
}

#[test]
fn verdicts_and_least_levels_agree_with_enumeration() {
    let (mut verdicts, mut taught) = (Vec::new(), 0);
    for seed in 0..rounds(1200) {
        let Some(Enumerated { problem, levels }) = enumerated(seed) else { continue };
        let least: Vec<Level> =
            (0..problem.goals.len()).filter_map(|goal| levels.iter().map(|plan| plan[goal]).min()).collect();
        let expected = match problem.goals.iter().zip(&least).all(|(goal, &least)| least >= goal.level) {
            _ if levels.is_empty() => Assurance::NoValidPlan,
            true => Assurance::Guaranteed,
            false => Assurance::NotGuaranteed,
        };
        for method in [Method::Auto, Method::Exact] {
            let quick = guarantee(&problem, &options(method), Extent::Verdict, &Monitor::default());
            let full = guarantee(&problem, &options(method), Extent::LeastLevels, &Monitor::default());
            assert_eq!((quick.verdict, full.verdict), (expected, expected), "seed {seed}, {method:?}");
            assert_eq!(full.items.iter().map(|item| item.found).collect::<Vec<_>>(), least, "seed {seed}, {method:?}");
            assert!(full.items.iter().all(|item| item.floor == item.found), "seed {seed}, {method:?}");
            assert!(quick.items.iter().zip(&least).all(|(item, &least)| item.floor <= least), "seed {seed}");
            for plan in [quick.counterexample(), full.counterexample()].into_iter().flatten() {
                let score = problem.score(plan);
                assert!(score.is_valid() && !score.reaches_objective(), "seed {seed}, {method:?}");
            }
        }
        verdicts.push(expected);
        taught += usize::from(least.iter().any(|&level| level > Level::ZERO));
    }
    for verdict in [Assurance::Guaranteed, Assurance::NotGuaranteed, Assurance::NoValidPlan] {
        assert!(verdicts.iter().filter(|&&found| found == verdict).count() > 40, "{verdict:?}");
    }
    assert!(taught > 100, "{taught}");
}

#[test]
fn the_most_of_an_item_agrees_with_enumeration() {
    for seed in 0..rounds(150) {
        let Some(Enumerated { problem, levels }) = enumerated(seed) else { continue };
        let (options, monitor) = (options(Method::Auto), Monitor::default());
        let most = most_levels(&problem, &guarantee(&problem, &options, Extent::Verdict, &monitor), &options, &monitor);
        let expected = (0..problem.goals.len()).filter_map(|goal| levels.iter().map(|plan| plan[goal]).max());
        assert_eq!(most, expected.map(|found| MostLevel { found, is_proven: true }).collect::<Vec<_>>(), "seed {seed}");
    }
}

#[test]
fn a_cancelled_search_claims_nothing_false() {
    let monitor = Monitor::default();
    monitor.cancel();
    for seed in 0..100 {
        let problem = random_problem(seed);
        let hurried = guarantee(&problem, &options(Method::Auto), Extent::LeastLevels, &monitor).verdict;
        let patient = guarantee(&problem, &options(Method::Auto), Extent::Verdict, &Monitor::default()).verdict;
        assert!([patient, Assurance::Unknown].contains(&hurried), "seed {seed}");
    }
}
