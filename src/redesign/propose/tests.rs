use super::*;
use crate::{
    audit::ChangeKind,
    catalog::{CourseIndex, EntryRef},
    formats::yaml,
    problem::testing::{first_case, is_reachable, random_catalog},
};

fn options() -> Options {
    Options { threads: 1, time_limit: Duration::from_secs(600), ..Options::default() }
}

fn first_problem(catalog: &Catalog) -> Problem {
    Problem::compile(catalog, &first_case(catalog)).unwrap()
}

fn proposals(catalog: &Catalog, allowance: &Allowance) -> Proposals {
    propose(catalog, &Case::all(catalog), allowance, &options(), &Monitor::default()).unwrap()
}

#[test]
fn every_proposal_works_and_the_first_is_proven_cheapest() {
    for (seed, catalog) in
        (0..60).map(|seed| (seed, random_catalog(seed))).filter(|(_, catalog)| catalog.courses.len() <= 4)
    {
        match proposals(&catalog, &Allowance::default()) {
            Proposals::NoneNeeded => assert!(is_reachable(&first_problem(&catalog)), "seed {seed}"),
            Proposals::Found(found) => {
                assert!(found[0].is_cheapest, "seed {seed}");
                assert!(found.iter().all(|proposal| is_reachable(&first_problem(&proposal.catalog))), "seed {seed}");
            }
            other => assert_eq!(other, Proposals::Impossible, "seed {seed}"),
        }
    }
}

#[test]
fn costs_and_locks_steer_the_proposal() {
    let text = "format: 1\nprogram: {terms: 4}\nknowledge: [{id: k}]\nobjectives: [{id: o, requires: {k: 0.6}}]
courses: [{id: A, credits: 3, offered: [1], teaches: {k: 0.7}}]";
    let catalog = yaml::parse(text).unwrap();
    let first_kind = |allowance: &Allowance| match proposals(&catalog, allowance) {
        Proposals::Found(found) => Ok(found[0].changes[0].kind()),
        other => Err(other),
    };
    let mut allowance = Allowance::default();
    assert_eq!(first_kind(&allowance), Ok(ChangeKind::Offer));
    allowance.costs.insert(ChangeKind::Offer, 5);
    assert_eq!(first_kind(&allowance), Ok(ChangeKind::TeachMore));
    allowance.locked.push(EntryRef::Course("A".into()));
    assert_eq!(first_kind(&allowance), Ok(ChangeKind::AddCourse));
    allowance.costs.remove(&ChangeKind::AddCourse);
    assert_eq!(first_kind(&allowance), Err(Proposals::Impossible));
}

#[test]
fn a_retirement_loses_nothing_and_is_as_large_as_enumeration_finds() {
    for (seed, catalog) in
        (0..150).map(|seed| (seed, random_catalog(seed))).filter(|(_, catalog)| catalog.courses.len() <= 5)
    {
        let problem = first_problem(&catalog);
        if !is_reachable(&problem) {
            continue;
        }
        let [courses, offerings] = [Retirable::Courses, Retirable::Offerings]
            .map(|what| retire(&catalog, what, &[], &options(), &Monitor::default()).unwrap());
        assert!(
            [&courses, &offerings].iter().all(|found| found.is_largest && is_reachable(&first_problem(&found.catalog))),
            "seed {seed}"
        );
        let is_candidate = |course: CourseIndex| {
            let entry = &catalog.courses[course];
            let in_season = catalog.program.offered_terms(entry).union(problem.calendar(&catalog).in_season(entry));
            !entry.placeholder && !in_season.is_empty()
        };
        let solutions = crate::problem::testing::all_solutions(&problem);
        let used = |plan: &crate::problem::Schedule| {
            problem
                .courses
                .keys()
                .filter(|&course| is_candidate(course) && !plan.starts_of(course, problem.terms()).is_empty())
                .count()
        };
        let (on_offer, fewest) = (
            problem.courses.keys().filter(|&course| is_candidate(course)).count(),
            solutions.iter().map(used).min().unwrap(),
        );
        assert_eq!(courses.retired.len(), on_offer - fewest, "seed {seed}");
    }
}

#[test]
fn a_retirement_keeps_what_an_unreachable_objective_would_need_once_mended() {
    let text = "format: 1\nprogram: {terms: 4}\nknowledge: [{id: networks}, {id: security}]
courses:
  - {id: Networks, credits: 3, offered: [1], teaches: {networks: 0.6}}
  - {id: Security, credits: 3, offered: [4], requires: {networks: 0.5}, teaches: {security: 0.8}}
  - {id: Pottery, credits: 3, offered: [2]}
objectives: [{id: analyst, requires: {security: 0.7}}]";
    let catalog = yaml::parse(text).unwrap();
    assert!(!is_reachable(&first_problem(&catalog)));
    let retired = |what| retire(&catalog, what, &[], &options(), &Monitor::default()).unwrap();
    assert_eq!(retired(Retirable::Courses).retired, [("Pottery".into(), None)]);
    for mut found in [Retirable::Courses, Retirable::Offerings].map(retired) {
        assert_eq!(found.mended[0].cases, Case::all(&catalog));
        found.mended[0].fix.apply(&mut found.catalog);
        assert!(is_reachable(&first_problem(&found.catalog)));
    }
}

#[test]
fn a_step_that_is_no_multiple_of_five_is_proposed() {
    let text = "format: 1\nprogram: {terms: 1}\nknowledge: [{id: k}]\nobjectives: [{id: o, requires: {k: 0.72}}]
courses: [{id: A, credits: 3, teaches: {k: 0.33}}]";
    let catalog = yaml::parse(text).unwrap();
    let Proposals::Found(found) = proposals(&catalog, &Allowance::default()) else { panic!("no proposal") };
    assert_eq!(found[0].changes[0].describe(&catalog), "Have A teach more k: 72% instead of 33%.");
    assert!(found[0].is_cheapest && found[0].is_mildest && found[0].changes.len() == 1);
}
