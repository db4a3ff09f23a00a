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
