//! Every method against plain enumeration, on small random catalogs with every feature.

use super::*;
use crate::catalog::TermSet;
use crate::problem::{
    CourseRules, Hold, ItemLevel, Score,
    testing::{all_schedules, all_solutions, is_reachable, random_problem},
};

fn verdict(problem: &Problem, method: Method, threads: usize) -> Verdict {
    solve(problem, &Options { method, threads, ..Options::default() }, &Monitor::default()).verdict
}

#[test]
fn exact_and_auto_agree_with_enumeration() {
    let mut reachable = 0;
    for seed in 0..400 {
        let problem = random_problem(seed);
        let expected = if is_reachable(&problem) { Verdict::Reachable } else { Verdict::Unreachable };
        reachable += usize::from(expected == Verdict::Reachable);
        assert_eq!(verdict(&problem, Method::Exact, 1), expected, "exact, seed {seed}");
        assert_eq!(verdict(&problem, Method::Auto, 1 + seed as usize % 2), expected, "auto, seed {seed}");
    }
    assert!((80..320).contains(&reachable), "both verdicts must be common, not {reachable} reachable");
}

#[test]
fn no_valid_plan_beats_the_bound() {
    for seed in 0..400 {
        let problem = random_problem(seed);
        let bound = Bound::new(&problem);
        for schedule in all_schedules(&problem) {
            let score = problem.score(&schedule);
            if !score.is_valid() {
                continue;
            }
            assert_eq!(bound.refute_program(&problem), None, "seed {seed}");
            assert!(!score.succeeds() || bound.refute(&problem).is_none(), "seed {seed}");
            assert!(schedule.placements(problem.terms()).all(|(term, course)| bound.possible(course).contains(term)));
            for item in 0..problem.items.len() {
                let level = |term| score.trajectory.level(item, term);
                assert!(problem.terms().iter().all(|term| level(term) <= bound.best(item, term)), "seed {seed}");
                assert_eq!(bound.ceiling(&problem, item, level(problem.last)), level(problem.last), "seed {seed}");
            }
        }
    }
}

#[test]
fn the_ledger_agrees_with_the_scorer_after_any_moves() {
    for seed in 0..500 {
        let mut problem = random_problem(seed);
        problem.required.clear();
        let (mut ledger, mut random) =
            (Ledger::new(&problem, |course| !problem.open_terms(course).is_empty()), fastrand::Rng::with_seed(seed));
        for _ in 0..30 {
            let course = random.usize(..problem.courses.len());
            let slots: Vec<_> = problem.open_terms(course).iter().chain([ABSENT]).collect();
            if !problem.courses[course].completed {
                ledger.place(course, slots[random.usize(..slots.len())]);
            }
            assert_eq!(ledger.broken().is_empty(), problem.is_solved_by(&ledger.schedule()), "seed {seed}");
        }
    }
}

#[test]
fn a_cancelled_search_proves_nothing() {
    let monitor = Monitor::default();
    monitor.cancel();
    for problem in (0..100).map(random_problem).filter(is_reachable) {
        assert_ne!(solve(&problem, &Options::default(), &monitor).verdict, Verdict::Unreachable);
    }
}

#[test]
fn the_closest_plan_is_the_best_that_enumeration_finds() {
    let mut short = 0;
    for seed in 0..400 {
        let problem = random_problem(seed);
        let scores = all_schedules(&problem).into_iter().map(|schedule| problem.score(&schedule));
        let least = scores.filter(|score| score.is_valid()).map(|score| score.metrics.objective).reduce(f64::min);
        let Some(least) = least else { continue };
        let options = Options { closest: true, threads: 1 + seed as usize % 2, ..Options::default() };
        let outcome = solve(&problem, &options, &Monitor::default());
        let score = problem.score(&outcome.schedule.unwrap());
        assert!(outcome.optimal && score.is_valid(), "seed {seed}");
        assert!((score.metrics.objective - least).abs() < 1e-12, "seed {seed}");
        short += usize::from(least > 0.0);
    }
    assert!(short > 50);
}

#[test]
fn with_no_valid_plan_the_closest_keeps_the_counts_and_is_not_called_optimal() {
    for (seed, mut problem) in (0..25).map(|seed| (seed, random_problem(seed))) {
        problem.total_credits = crate::catalog::Credits::whole(1000);
        let outcome = solve(&problem, &Options { closest: true, ..Options::default() }, &Monitor::default());
        assert_eq!((outcome.verdict, outcome.optimal), (Verdict::Unreachable, false));
        let keeps_counts = |score: &Score| score.violations.iter().all(|broken| broken.kind() != "courses_per_term");
        let score = problem.score(&outcome.schedule.unwrap());
        assert!(keeps_counts(&score), "seed {seed}");
        for other in all_schedules(&problem).iter().map(|schedule| problem.score(schedule)).filter(keeps_counts) {
            assert!(score.metrics.fitness() <= other.metrics.fitness() + 1e-6, "seed {seed}");
        }
    }
}

#[test]
fn repair_makes_the_fewest_changes_and_keeps_pins() {
    for seed in 0..300 {
        let mut problem = random_problem(seed);
        let original = fastrand::Rng::with_seed(seed).choice(all_schedules(&problem)).unwrap();
        if let Some((term, course)) = original.placements(problem.terms()).next() {
            problem.courses[course].hold = if seed % 2 == 0 { Hold::Pinned(term) } else { Hold::Avoided };
        }
        let changes = |schedule: &Schedule| changed_courses(&problem, &original, schedule).len();
        let fewest = all_solutions(&problem).iter().map(changes).min();
        let monitor = Monitor::default();
        let found = solve(&problem, &Options::default(), &monitor).schedule;
        let repaired = found.map(|found| keep_close(&problem, &original, found, Duration::from_secs(10), &monitor));
        assert!(repaired.iter().all(|repaired| problem.is_solved_by(repaired)), "seed {seed}");
        assert_eq!(repaired.as_ref().map(changes), fewest, "seed {seed}");
    }
}

#[test]
fn polishing_keeps_the_plan_valid_and_serves_the_preference() {
    let (mut safer, mut broader, mut lighter) = (0, 0, 0);
    for problem in (0..120).map(random_problem) {
        let solutions = all_solutions(&problem);
        let (Some(sparse), Some(full)) = (solutions.first(), solutions.last()) else { continue };
        let gain = |preference, measure: &dyn Fn(&Schedule) -> i64| {
            let first = if preference == Preference::EvenLoad { full } else { sparse };
            let polished = polish(&problem, first, preference, 0, &Monitor::default());
            assert!(problem.is_solved_by(&polished));
            (measure(&polished) - measure(first)).signum()
        };
        let level =
            |schedule: &Schedule, item| i64::from(problem.score(schedule).trajectory.level(item, problem.last).raw());
        let margin = |schedule: &Schedule, goal: &ItemLevel| {
            (level(schedule, goal.item) - i64::from(goal.level.raw())).min(2000)
        };
        safer += gain(Preference::SafestMargins, &|plan| problem.goals.iter().map(|goal| margin(plan, goal)).sum());
        broader +=
            gain(Preference::BroadestKnowledge, &|plan| (0..problem.items.len()).map(|item| level(plan, item)).sum());
        let credits = |plan: &Schedule, term| problem.credits_of(plan.courses(term).iter().copied()).raw();
        lighter += gain(Preference::EvenLoad, &|plan| {
            -problem.terms().iter().map(|term| credits(plan, term).pow(2)).sum::<i64>()
        });
    }
    assert!(safer > 0 && broader > 0 && lighter > 0, "{safer} {broader} {lighter}");
}

#[test]
fn the_exact_engine_can_be_stopped_at_any_point_and_resumed() {
    let monitor = Monitor::default();
    for problem in (0..100).map(random_problem) {
        let (bound, unlimited) = (Bound::new(&problem), Budget::new(&monitor, Duration::MAX));
        let mut engine = exact::Engine::new(&problem, &bound, None, unlimited).unwrap();
        engine.demand_objective();
        (0..3).for_each(|_| _ = engine.run(unlimited.at_most(Duration::ZERO)));
        assert_eq!(engine.run(unlimited) != exact::Answer::None, is_reachable(&problem));
    }
}

#[test]
fn credits_too_fine_for_the_engines_integers_still_give_the_right_verdict() {
    let mut problem = random_problem(0);
    let (term, hundredths) = (crate::catalog::Term::new(1), crate::catalog::Credits::from_raw);
    let course =
        |credits| CourseRules { credits: hundredths(credits), offered: TermSet::only(term), ..CourseRules::default() };
    problem.courses = (0..6_000).map(|position| course(100_000 - position % 2)).collect();
    problem = Problem {
        done: term.previous(),
        last: term,
        loads: vec![Default::default()],
        goals: vec![],
        groups: vec![],
        ..problem
    };
    problem.required = (0..5_998).collect();
    for (extra, expected) in [(0, Verdict::Reachable), (1, Verdict::Unreachable)] {
        problem.total_credits = problem.credits_of(0..6_000) + hundredths(extra);
        assert_eq!(verdict(&problem, Method::Exact, 1), expected);
    }
}
