use super::*;
use crate::formats::yaml;

/// Either of two courses reaches the objective, and the saved plan takes the better.
fn catalog(offered: [&str; 2]) -> Catalog {
    let [first, second] = offered;
    yaml::parse(&format!(
        "format: 1
program: {{terms: 1, courses_per_term: {{max: 1}}}}
knowledge: [{{id: k, name: Algebra}}]
courses:
  - {{id: A, name: Deep, credits: 1, offered: [{first}], teaches: {{k: 0.9}}}}
  - {{id: B, name: Brief, credits: 1, offered: [{second}], teaches: {{k: 0.6}}}}
objectives: [{{id: goal, requires: {{k: 0.5}}}}]
plans: [{{id: route, objective: goal, terms: [[A]], pinned: [A]}}]"
    ))
    .unwrap()
}

fn compared(old: [&str; 2], new: [&str; 2]) -> Comparison {
    compare(&catalog(old), &catalog(new), Depth::Full, &Options::default(), &Monitor::default())
}

#[test]
fn a_retirement_narrows_the_margin_and_breaks_a_plan_that_can_be_repaired() {
    let comparison = compared(["1", "1"], ["", "1"]);
    assert_eq!(comparison.summary(), "1 change: none gained, none lost. 1 saved plan breaks.");
    assert_eq!(comparison.cases[0].side_effects(), ["The margin goes from 40% to 10%.", "Now essential: Brief."]);
    let repair = comparison.broken_plans[0].repair.as_ref().unwrap();
    assert_eq!(repair.steps, ["Drop Deep from Term 1, although it is pinned.", "Add Brief in Term 1."]);
    let mut plan = catalog(["", "1"]).plans[0].clone();
    repair.apply(&mut plan);
    assert_eq!((plan.terms, plan.pinned), (vec![vec!["B".into()]], vec![]));
}

#[test]
fn a_search_that_ran_out_of_time_is_not_reported_as_a_change() {
    let settled = compared(["", "1"], ["", "1"]).cases[0].new.clone().unwrap().measures.unwrap();
    assert_eq!(settled.essential.exact().map(IndexMap::len), Some(1));
    let cut_short = Measures {
        margin: Settled::No { so_far: Some(Level::ZERO) },
        essential: Settled::No { so_far: IndexMap::new() },
    };
    for sentences in [settled.changes_to(&cut_short), cut_short.changes_to(&settled)] {
        assert_eq!(sentences.len(), 2);
        assert!(sentences.iter().all(|sentence| sentence.ends_with("was not settled in time.")), "{sentences:?}");
    }
}

#[test]
fn what_is_lost_or_gained_has_its_reason() {
    for (comparison, shift) in
        [(compared(["1", ""], ["", ""]), Shift::Lost), (compared(["", ""], ["1", ""]), Shift::Gained)]
    {
        assert_eq!(comparison.cases[0].shift(), shift);
        assert!(comparison.cases[0].reasons[0].contains("Algebra"), "{comparison:?}");
        assert!(comparison.broken_plans.iter().all(|plan| plan.repair == Err(Verdict::Unreachable)));
    }
}
