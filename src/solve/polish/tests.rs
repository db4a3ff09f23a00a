use super::*;
use crate::{catalog::Term, formats::yaml, problem::testing::first_case};

/// Polishes a plan of three terms in which every course is required. Gives the term of each course, in their order.
fn polished_terms(courses: &str, first_plan: [&[&str]; 3]) -> Vec<usize> {
    let required = first_plan.concat().join(", ");
    let text = format!("format: 1\nprogram: {{terms: 3}}\nobjectives: [{{id: o, required: [{required}]}}]\n{courses}");
    let catalog = yaml::parse(&text).unwrap();
    let problem = Problem::compile(&catalog, &first_case(&catalog)).unwrap();
    let plan = Schedule::from_ids(&catalog, &first_plan.map(|ids| ids.iter().map(|&id| id.into()).collect()));
    assert!(problem.is_solved_by(&plan));
    let monitor = Monitor::default();
    let polished =
        polish_within(&catalog, &problem, &plan, Preference::default(), 0, Budget::new(&monitor, Duration::MAX));
    problem.first_terms(&polished).into_iter().flatten().map(Term::number).collect()
}

#[test]
fn the_parts_of_a_series_come_in_order_and_in_separate_terms() {
    for [first, second, third] in [["A", "B", "C"], ["1", "2", "3"], ["I", "II", "III"], ["1a", "1b", "2A"]] {
        let courses = format!(
            "courses:
  - {{id: T7, credits: 4, name: 'Thesis {first}: Proposal'}}
  - {{id: T5, credits: 4, name: Thesis {second}}}
  - {{id: T6, credits: 4, name: Thesis {third}}}"
        );
        assert_eq!(polished_terms(&courses, [&["T6"], &["T5"], &["T7"]]), [1, 2, 3], "{first}");
        assert_eq!(polished_terms(&courses, [&[], &[], &["T5", "T6", "T7"]]), [1, 2, 3], "{first}");
    }
}

#[test]
fn a_requisite_wins_over_a_name() {
    let courses = "courses: [{id: T1, credits: 4, name: Thesis A, after: T2}, {id: T2, credits: 4, name: Thesis B}]";
    let terms = polished_terms(courses, [&["T2"], &["T1"], &[]]);
    assert!(terms[1] < terms[0]);
}

#[test]
fn a_lab_goes_with_the_course_that_it_is_named_after() {
    let courses = "courses:
  - {id: PH101, credits: 4, name: Mechanics, offered: [3]}
  - {id: PH102, credits: 1, name: Lab for PH 101}
  - {id: CH101, credits: 4, name: Organic Chemistry, offered: [2]}
  - {id: CH102, credits: 1, name: Organic Chemistry Laboratory}
  - {id: AR101, credits: 4, name: Drawing, offered: [1]}";
    assert_eq!(polished_terms(courses, [&["PH102", "CH102", "AR101"], &["CH101"], &["PH101"]]), [3, 3, 2, 2, 1]);
}
