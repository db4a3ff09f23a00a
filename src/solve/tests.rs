//! Every method against plain enumeration, on small random catalogs with every feature.

use std::sync::atomic::AtomicU64;

use rand::{SeedableRng, seq::IteratorRandom};

use super::search::{ABSENT, Ledger, Move, Random};
use super::*;
use crate::catalog::{Catalog, Credits, TermSet};
use crate::problem::{
    CourseRules, Hold, ItemLevel,
    constraints::Constraints,
    testing::{all_schedules, all_solutions, is_reachable, random_format_1_problem, random_problem, rounds},
};

fn verdict(problem: &Problem, method: Method, threads: usize) -> Verdict {
    solve(
        problem,
        &Options { method, threads, time_limit: Duration::from_secs(120), ..Options::default() },
        &Monitor::default(),
    )
    .verdict
}

/// Without the bound's refutations and counting, which would hide its faults.
fn verdict_of_the_engine(problem: &Problem) -> Verdict {
    let (monitor, bound) = (Monitor::default(), Bound::new(problem));
    let budget = Budget::new(&monitor, Duration::MAX);
    let mut engine = exact::Engine::new(problem, &bound, None, budget).unwrap();
    engine.demand_objective();
    match engine.run(budget) {
        exact::Answer::Found(plan) => Outcome::checked(problem, plan).verdict,
        exact::Answer::Impossible => Verdict::Unreachable,
        exact::Answer::Undecided => Verdict::Unknown,
    }
}

#[test]
fn a_sketch_is_filled_to_a_plan_that_the_scorer_accepts() {
    use super::{finder::Finder, relevance::Relaxed, search::Search};

    let (monitor, mut filled) = (Monitor::default(), 0);
    for seed in 0..300 {
        let problem = random_problem(seed);
        let bound = Bound::new(&problem);
        let Some(relaxed) = Relaxed::if_smaller(&problem, &bound).filter(|_| is_reachable(&problem)) else { continue };
        let mut finder = Finder::new(Search::new(&problem, &bound, None, seed));
        finder.also_sketch(&relaxed, seed);
        if let Some(plan) = finder.sketch_and_fill(Budget::new(&monitor, Duration::MAX)) {
            assert!(problem.is_solved_by(&plan), "seed {seed}");
            filled += 1;
        }
    }
    assert!(filled > 20, "{filled}");
}

#[test]
fn exact_and_auto_agree_with_enumeration() {
    let mut reachable = 0;
    for seed in 0..rounds(1_200) {
        let problem = random_problem(seed);
        let expected = if is_reachable(&problem) { Verdict::Reachable } else { Verdict::Unreachable };
        reachable += usize::from(expected == Verdict::Reachable);
        assert_eq!(verdict_of_the_engine(&problem), expected, "the engine, seed {seed}");
        assert_eq!(verdict(&problem, Method::Exact, 1), expected, "exact, seed {seed}");
        assert_eq!(verdict(&problem, Method::Auto, 1 + seed as usize % 2), expected, "auto, seed {seed}");
    }
    assert!(
        (rounds(240)..rounds(960)).contains(&(reachable as u64)),
        "both verdicts must be common, not {reachable} reachable"
    );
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
            assert_eq!(bound.refute_program(), None, "seed {seed}");
            assert!(!score.succeeds() || bound.refute(&problem).is_none(), "seed {seed}");
            assert!(schedule.placements(problem.terms()).all(|(term, course)| bound.possible(course).contains(term)));
            for item in problem.items.keys() {
                let level = |term| score.trajectory.level(item, term);
                assert!(problem.terms().iter().all(|term| level(term) <= bound.best(item, term)), "seed {seed}");
                assert_eq!(bound.ceiling(&problem, item, level(problem.last)), level(problem.last), "seed {seed}");
            }
        }
    }
}

#[test]
fn the_ledger_accepts_only_what_the_scorer_does_and_foretells_each_move() {
    let mut accepted = 0;
    for seed in 0..800 {
        let problem = random_problem(seed);
        let constraints = Constraints::new(&problem);
        let (mut ledger, mut random) = (Ledger::new(&problem, &constraints, |_| true), Random::seed_from_u64(seed));
        let weights = vec![1; constraints.all.len()].into();
        for _ in 0..30 {
            let (take, rules) = constraints.takes.iter_enumerated().choose(&mut random).unwrap();
            let slots: Vec<_> = rules.starts.iter().chain((!rules.is_earlier).then_some(ABSENT)).collect();
            let seats: Vec<_> =
                constraints.claims.iter().filter(|claim| claim.take == take).flat_map(|claim| claim.seats()).collect();
            let to = slots.into_iter().choose(&mut random).unwrap();
            let step = Move { take, to, seat: seats.into_iter().choose(&mut random) };
            let foretold = ledger.cost_of(step, &weights);
            let undo = ledger.make(step);
            assert_eq!(ledger.cost_of(undo, &weights), -foretold, "seed {seed}");
            let is_solved = problem.is_solved_by(&ledger.schedule());
            assert!(is_solved || !ledger.broken().is_empty(), "seed {seed}");
            // With seats or repeats, one plan can stand in the ledger in several ways, of which only some are right.
            if constraints.seats.is_empty() && constraints.takes.len() == problem.courses.len() {
                assert_eq!(ledger.broken().is_empty(), is_solved, "seed {seed}");
            }
            accepted += usize::from(ledger.broken().is_empty());
        }
    }
    assert!(accepted > 1_000, "{accepted}");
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
fn with_no_valid_plan_the_closest_breaks_the_fewest_rules_and_is_not_called_optimal() {
    for (seed, mut problem) in (0..25).map(|seed| (seed, random_problem(seed))) {
        problem.total_credits = Credits::whole(1000);
        let outcome = solve(&problem, &Options { closest: true, ..Options::default() }, &Monitor::default());
        assert_eq!((outcome.verdict, outcome.optimal), (Verdict::Unreachable, false));
        let cost = |schedule: &Schedule| least_broken::scored_cost(&problem, schedule);
        let least = all_schedules(&problem).iter().map(cost).fold(f64::INFINITY, f64::min);
        assert!(cost(&outcome.schedule.unwrap()) <= least + 1e-6, "seed {seed}");
    }
}

#[test]
fn the_closest_plan_keeps_required_courses_whose_knowledge_has_faded() {
    let catalog = crate::formats::yaml::parse(
        "format: 1
program: {terms: 3, required: [A, B, C]}
knowledge: [{id: k}]
courses:
  - {id: A, credits: 5, teaches: {k: 0.5}}
  - {id: B, credits: 5, after: A}
  - {id: C, credits: 5, after: B, requires: {k: 0.5}}
objectives: [{id: o}]",
    )
    .unwrap();
    let problem = Problem::compile(&catalog, &crate::problem::testing::first_case(&catalog)).unwrap();
    let plan = solve(&problem, &Options { closest: true, ..Options::default() }, &Monitor::default()).schedule.unwrap();
    assert_eq!(plan.to_ids(&catalog), [["A".into()], ["B".into()], ["C".into()]]);
    assert_eq!(
        problem.score(&plan).violations.iter().map(|broken| broken.kind()).collect::<Vec<_>>(),
        ["prerequisite"]
    );
}

#[test]
fn the_papers_methods_refuse_by_name_or_agree_with_enumeration() {
    let mut refusals = std::collections::BTreeSet::new();
    for seed in 0..1_000 {
        let problem = random_problem(seed);
        let expected = match Method::Backtrack.refusal(&problem) {
            Some(refusal) => {
                refusals.insert(refusal);
                Verdict::Unknown
            }
            None if is_reachable(&problem) => Verdict::Reachable,
            None => Verdict::Unreachable,
        };
        assert_eq!(verdict(&problem, Method::Backtrack, 1), expected, "seed {seed}");
    }
    assert_eq!(refusals.len(), 8, "{refusals:#?}");
}

#[test]
fn repair_makes_the_fewest_changes_and_keeps_pins() {
    for seed in 0..300 {
        let mut problem = random_problem(seed);
        let original = all_schedules(&problem).into_iter().choose(&mut Random::seed_from_u64(seed)).unwrap();
        if let Some((term, course)) = original.placements(problem.terms()).next() {
            problem.courses[course].hold = if seed % 2 == 0 { Hold::Pinned(vec![term]) } else { Hold::Avoided };
        }
        let changes = |schedule: &Schedule| original.relocations_to(schedule, problem.terms()).len();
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
    for problem in (0..120).map(random_format_1_problem).chain((0..40).map(random_problem)) {
        let solutions = all_solutions(&problem);
        let (Some(sparse), Some(full)) = (solutions.first(), solutions.last()) else { continue };
        let gain = |preference, measure: &dyn Fn(&Schedule) -> i64| {
            let first = if preference == Preference::EvenLoad { full } else { sparse };
            let polished = polish(&Catalog::default(), &problem, first, preference, 0, &Monitor::default());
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
            gain(Preference::BroadestKnowledge, &|plan| problem.items.keys().map(|item| level(plan, item)).sum());
        let credits =
            |plan: &Schedule, term| crate::problem::Transcript::new(&problem, plan).load(&problem, term).1.raw();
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
        assert_eq!(engine.run(unlimited) != exact::Answer::Impossible, is_reachable(&problem));
    }
}

#[test]
fn the_exact_engine_can_be_resumed_after_a_stop_among_its_conflicts() {
    let monitor = Monitor::default();
    let unlimited = Budget::new(&monitor, Duration::MAX);
    // Each term holds two of the courses and wastes a credit, which only trying them out shows.
    for (count, is_reachable) in [(6, true), (7, false)] {
        let ids: Vec<String> = (0..count).map(|number| format!("C{number}")).collect();
        let courses: Vec<String> = ids.iter().map(|id| format!("{{id: {id}, credits: 2}}")).collect();
        let catalog = crate::formats::yaml::parse(&format!(
            "format: 1\nprogram: {{terms: 3, credits_per_term: {{max: 5}}, required: [{}]}}\n\
             courses: [{}]\nobjectives: [{{id: graduate}}]",
            ids.join(", "),
            courses.join(", ")
        ))
        .unwrap();
        let problem = Problem::compile(&catalog, &crate::problem::testing::first_case(&catalog)).unwrap();
        let bound = Bound::new(&problem);
        let mut engine = exact::Engine::new(&problem, &bound, None, unlimited).unwrap();
        let mut answers = (0..).map(|steps| (steps, engine.run(unlimited.counting_down(&AtomicU64::new(steps)))));
        let (stops, answer) = answers.find(|(_, answer)| *answer != exact::Answer::Undecided).unwrap();
        assert_eq!(answer != exact::Answer::Impossible, is_reachable);
        assert!(stops > 3, "{stops}");
    }
}

#[test]
fn credits_too_fine_for_the_engines_integers_still_give_the_right_verdict() {
    let mut problem = random_problem(0);
    let (term, hundredths) = (crate::catalog::Term::new(1), crate::catalog::Credits::from_raw);
    let course = |credits| CourseRules::plain(hundredths(credits), TermSet::only(term));
    problem.courses = (0..6_000).map(|position| course(100_000 - position % 2)).collect();
    problem = Problem {
        done: term.previous(),
        last: term,
        loads: vec![Default::default()],
        goals: vec![],
        program: Default::default(),
        objective: Default::default(),
        extra_credits: Credits::ZERO,
        ..problem
    };
    problem.program.required = problem.courses.keys().take(5_998).collect();
    for (extra, expected) in [(0, Verdict::Reachable), (1, Verdict::Unreachable)] {
        problem.total_credits = problem.credits_of(problem.courses.keys()) + hundredths(extra);
        assert_eq!(verdict_of_the_engine(&problem), expected);
    }
}

#[test]
fn every_key_of_format_2_decides_some_case() {
    let compile = |catalog: &Catalog| Problem::compile(catalog, &crate::problem::testing::first_case(catalog)).unwrap();
    let decide = |problem: &Problem| verdict(problem, Method::Auto, 1);
    for (key, remove) in crate::problem::testing::KEYS {
        let decided_by_the_key = (0..20_000).map(crate::problem::testing::random_catalog).find_map(|catalog| {
            let mut without = catalog.clone();
            remove(&mut without);
            let problems = (without != catalog).then(|| [compile(&catalog), compile(&without)])?;
            (decide(&problems[0]) != decide(&problems[1])).then_some(problems)
        });
        for problem in decided_by_the_key.expect(key) {
            let expected = if is_reachable(&problem) { Verdict::Reachable } else { Verdict::Unreachable };
            assert_eq!([decide(&problem), verdict(&problem, Method::Exact, 1)], [expected; 2], "{key}");
        }
    }
}
