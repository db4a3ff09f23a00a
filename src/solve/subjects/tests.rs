use std::time::Duration;

use rand::{RngExt, SeedableRng, seq::IndexedRandom};

use super::{network::PlacementIndex, tariff::Tariff, *};
use crate::{
    catalog::Catalog,
    formats::yaml,
    problem::{
        Case,
        constraints::TakeIndex,
        testing::{all_solutions, first_case, is_reachable, random_problem, rounds},
    },
    solve::{
        Monitor,
        exact::{Answer, Engine},
        relevance::Relaxed,
        search::{Random, starts_by_take},
        without_filler,
    },
};

const DEPARTMENTS: usize = 3;
const COURSES_EACH: usize = 6;

/// Departments that each teach a basic and an advanced item, in terms that may or may not hold them all. The first
/// one's basic item also prepares for the others, and with an even seed the objective asks nothing else of it.
fn departments(seed: u64) -> Problem {
    let mut random = Random::seed_from_u64(seed);
    let (mut knowledge, mut courses, mut goals) = (Vec::new(), Vec::new(), Vec::new());
    for department in 0..DEPARTMENTS {
        let (basic, advanced) = (format!("basic{department}"), format!("advanced{department}"));
        for number in 0..COURSES_EACH {
            let (gain, need) = (random.random_range(30..65), random.random_range(20..45));
            let lessons = match number {
                0..3 => format!("teaches: {{{basic}: 0.{gain}}}"),
                3 if department > 0 => format!("teaches: {{{advanced}: 0.7}}, requires: {{basic0: 0.{need}}}"),
                _ => format!("teaches: {{{advanced}: 0.{gain}}}, requires: {{{basic}: 0.{need}}}"),
            };
            let (credits, offered) = (random.random_range(3..=6), ["a", "b", "a, b"].choose(&mut random).unwrap());
            courses
                .push(format!("{{id: D{department}C{number}, credits: {credits}, offered: [{offered}], {lessons}}}"));
        }
        for item in [basic, advanced] {
            knowledge.push(format!("{{id: {item}}}"));
            if department > 0 || seed % 2 == 1 {
                goals.push(format!("{item}: 0.{}", random.random_range(25..60)));
            }
        }
    }
    let most_credits = random.random_range(6..=8) + 2 * (seed % 2);
    let text = format!(
        "format: 1\nprogram: {{terms: 4, seasons: [a, b], credits_per_term: {{max: {most_credits}}}}}\n\
         decay: {{model: half_life, terms: 4}}\nknowledge: [{}]\ncourses: [{}]\n\
         objectives: [{{id: all, requires: {{{}}}}}]",
        knowledge.join(", "),
        courses.join(", "),
        goals.join(", "),
    );
    let catalog: Catalog = yaml::parse(&text).unwrap();
    Problem::compile(&catalog, &first_case(&catalog)).unwrap()
}

fn first_finding(search: &mut BySubject) -> Finding {
    search.run(Budget::new(&Monitor::default(), Duration::MAX)).unwrap()
}

#[test]
fn only_the_unreachable_is_refuted_however_the_takes_are_grouped() {
    let (mut unreachable, mut refuted) = (0, 0);
    for seed in 0..rounds(900) {
        let problem = random_problem(seed);
        let problem = if seed % 2 == 0 { without_filler(&problem) } else { problem };
        let (bound, is_reachable) = (Bound::new(&problem), is_reachable(&problem));
        for largest in [1, 2, LARGEST_SUBJECT] {
            let Some(mut search) = BySubject::with_largest_subject(&problem, &bound, largest) else { continue };
            let finding = first_finding(&mut search);
            assert!(!is_reachable || matches!(finding, Finding::Sketch(_)), "seed {seed}: {finding:?}");
            unreachable += usize::from(!is_reachable);
            refuted += usize::from(finding == Finding::Refuted);
        }
    }
    assert!(refuted > 300 && refuted * 10 >= unreachable * 9, "{refuted} of {unreachable}");
}

#[test]
fn every_solution_is_within_any_budget_and_holds_a_route_that_costs_no_more() {
    let mut checked = 0;
    for seed in 0..rounds(400) {
        let (problem, mut random) = (random_problem(seed), Random::seed_from_u64(seed));
        let bound = Bound::new(&problem);
        let network = Network::new(&problem, &bound, usize::MAX).unwrap();
        let shares: Vec<f64> = (0..network.load_count).map(|_| f64::from(random.random_range(0..3))).collect();
        let tariff = Tariff::new(&network, &shares);
        for plan in all_solutions(&problem).into_iter().take(20) {
            let starts = starts_by_take(&problem, &bound.constraints, &plan).into_iter_enumerated();
            let placed: Vec<PlacementIndex> =
                starts.filter_map(|(take, start)| Some(network.placement(take, start?))).collect();
            assert!(tariff.cost(&placed) <= tariff.budget, "seed {seed}");
            let mut search = RouteSearch::new(&network, tariff.prices.clone(), &[], tariff.cost(&placed));
            loop {
                match search.step(&network) {
                    Step::Found(route) if route.iter().all(|placement| placed.contains(placement)) => break,
                    Step::Found(_) | Step::Working => {}
                    Step::Finished => panic!("seed {seed}: no route lies in {plan:?}"),
                }
            }
            checked += 1;
        }
    }
    assert!(checked > 500, "{checked}");
}

#[test]
fn departments_that_compete_for_room_get_the_verdict_of_the_exact_engine() {
    let (monitor, mut reachable, mut refuted_by_fitting, mut with_joint_costs) = (Monitor::default(), 0, 0, 0);
    for seed in 0..rounds(120) {
        let problem = departments(seed);
        let (bound, budget) = (Bound::new(&problem), Budget::new(&monitor, Duration::MAX));
        let mut engine = Engine::new(&problem, &bound, None, budget).unwrap();
        engine.demand_objective();
        let is_reachable = engine.run(budget) != Answer::Impossible;
        let mut search = BySubject::with_largest_subject(&problem, &bound, COURSES_EACH).unwrap();
        match first_finding(&mut search) {
            Finding::Sketch(plan) => assert!(is_reachable && problem.is_solved_by(&plan), "seed {seed}"),
            Finding::Refuted => assert!(!is_reachable, "seed {seed}"),
            Finding::Exhausted => panic!("seed {seed} is undecided"),
        }
        reachable += usize::from(is_reachable);
        refuted_by_fitting += usize::from(!is_reachable && matches!(search.stage, Stage::Fitting { .. }));
        with_joint_costs += usize::from(!search.costs.joint.is_empty());
    }
    let counts = [reachable, refuted_by_fitting, with_joint_costs];
    assert!(counts.iter().all(|&count| count >= 5), "{counts:?}");
}

#[test]
#[ignore = "needs COURSEWRIGHT_CORPUS"]
fn corpus_objective_that_the_terms_just_fail_to_hold_is_refuted_department_by_department() {
    let folder = std::path::PathBuf::from(std::env::var("COURSEWRIGHT_CORPUS").unwrap());
    let catalog = yaml::parse(&std::fs::read_to_string(folder.join("wide/wide-35-735.yaml")).unwrap()).unwrap();
    let problem = Problem::compile(&catalog, &Case { objective: "o1".into(), profile: None }).unwrap();
    let Relaxed { problem, bound } = Relaxed::new(&problem, &Bound::new(&problem));
    let mut search = BySubject::new(&problem, &bound).unwrap();
    for subject in &search.subjects {
        let department =
            |&take: &TakeIndex| catalog.courses[bound.constraints.takes[take].course].id.as_str().split('-').next();
        assert!(subject.takes.iter().all(|take| department(take) == department(&subject.takes[0])));
    }
    assert!(search.has_distinct_subjects());
    assert_eq!(first_finding(&mut search), Finding::Refuted);
}
