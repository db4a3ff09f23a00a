use super::*;
use crate::{
    catalog::HeadCount,
    formats::yaml,
    problem::{
        Problem,
        testing::{all_solutions, first_case, random_catalog},
    },
};

#[test]
fn forced_demand_is_what_every_plan_has() {
    let mut served = 0;
    for seed in 0..300 {
        let catalog = random_catalog(seed);
        let case = first_case(&catalog);
        let problem = Problem::compile(&catalog, &case).unwrap();
        let students = vec![HeadCount { objective: case.objective, profile: case.profile, count: 3 }];
        let found = demand(&catalog, &Cohort { students, ..Cohort::default() }, &Monitor::default());
        let plans: Vec<_> = all_solutions(&problem);
        assert_eq!(found.unserved.is_empty(), !plans.is_empty(), "seed {seed}");
        served += found.served;
        for (course, cells) in found.enrolment.iter().enumerate().filter(|_| !plans.is_empty()) {
            let is_forced = plans.iter().all(|plan| !plan.starts_of(course.into(), problem.terms()).is_empty());
            let is_fixed =
                problem.terms().iter().any(|term| plans.iter().all(|plan| plan.courses(term).contains(&course.into())));
            let sum = |of: fn(&Enrolment) -> usize| cells.iter().map(of).sum::<usize>();
            let expected =
                [is_forced, is_fixed].map(|holds| if holds { 3 * catalog.courses[course].duration() } else { 0 });
            assert_eq!([sum(|cell| cell.forced()), sum(|cell| cell.fixed)], expected, "seed {seed}, course {course}");
        }
    }
    assert!(served > 100);
}

#[test]
fn free_choices_are_spread_over_seats_and_what_overflows_is_flagged() {
    let catalog = yaml::parse(
        "
format: 1
program: {terms: 2, courses_per_term: {min: 1, max: 1}}
knowledge: [{id: k}, {id: untaught}]
courses:
  - {id: Core, credits: 1, offered: [1], seats: 25, teaches: {k: 0.9}}
  - {id: Art, credits: 1, offered: [2], seats: 7}
  - {id: Music, credits: 1, offered: [2], seats: 23}
  - {id: Early, credits: 1, offered: [1], requires: {k: 0.5}}
  - {id: Closed, credits: 1, requires: {untaught: 0.5}}
objectives: [{id: goal, requires: {k: 0.5}}, {id: dream, requires: {untaught: 0.5}}]
cohorts: [{id: intake, students: [{objective: goal, count: 30}, {objective: dream, count: 4}]}]
",
    )
    .unwrap();
    let found = demand(&catalog, &catalog.cohorts[0], &Monitor::default());
    assert_eq!((found.served, found.unserved[0].students), (30, 4));
    assert_eq!(
        [1, 2].map(|course| found.of(course, Term::new(2))).map(|cell| (cell.forced(), cell.free)),
        [(0, 7), (0, 23)]
    );
    let texts: Vec<&str> = found.findings.iter().map(|finding| finding.text.as_str()).collect();
    assert_eq!(
        texts,
        [
            "Core in Term 1 has 30 students for 25 seats. 30 students have no other course or term.",
            "Early runs in Term 1, when none of these students can take it. They may be ready in Term 2.",
            "None of these students can take Closed.",
            "Each of these students could do without Art.",
            "Each of these students could do without Music.",
        ]
    );
}

#[test]
fn a_long_course_takes_its_seats_in_every_term_in_which_it_runs() {
    let catalog = yaml::parse(
        "
format: 2
program: {terms: 4}
courses:
  - {id: Studio, credits: 2, lasts: 2, offered: [1]}
  - {id: Thesis, credits: 2, lasts: 2, seats: 10}
objectives: [{id: goal, required: [Studio, Thesis]}]
cohorts: [{id: intake, students: [{objective: goal, count: 12}]}]
",
    )
    .unwrap();
    let found = demand(&catalog, &catalog.cohorts[0], &Monitor::default());
    let by_term = |course| [1, 2, 3, 4].map(|term| found.of(course, Term::new(term)).forced());
    assert_eq!(by_term(0), [12, 12, 0, 0]);
    assert_eq!(by_term(1).iter().sum::<usize>(), 24);
    assert!(by_term(1).iter().all(|&students| students <= 10), "{:?}", by_term(1));
}
