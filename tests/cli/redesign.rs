//! `compare`.

use super::{Sandbox, example};

const OLD: &str = "format: 1
program: {terms: 2}
knowledge: [{id: k, name: Algebra}]
courses:
  - {id: A, name: Sums, credits: 5, offered: [2], teaches: {k: 0.9}}
objectives: [{id: goal, requires: {k: 0.5}}]
plans: [{id: route, objective: goal, terms: [[], [A]]}]
";

fn with_offering(offered: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("old.yaml", OLD);
    sandbox.write("new.yaml", OLD.replace("offered: [2]", offered));
    sandbox
}

#[test]
fn a_lost_objective_fails_the_check_and_a_gained_one_does_not() {
    let sandbox = with_offering("offered: []");
    let lost = sandbox.run(&["compare", "old.yaml", "new.yaml", "--json"]);
    let json = lost.json();
    assert_eq!((lost.status, &json["changes"][0]["text"]), (1, &"Sums is retired.".into()));
    let verdict = &json["verdicts"][0];
    assert_eq!([&verdict["objective"], &verdict["old"], &verdict["new"]], ["goal", "reachable", "unreachable"]);
    assert!(verdict["profile"].is_null() && verdict["reasons"][0]["text"].is_string());
    let gained = sandbox.run(&["compare", "new.yaml", "old.yaml"]);
    assert!(gained.status == 0 && gained.stdout.contains("Gained: goal"), "{gained:?}");
}

#[test]
fn a_broken_plan_comes_with_its_repair_also_in_the_proposal() {
    let sandbox = with_offering("offered: [1]");
    let run = sandbox.run(&["compare", "old.yaml", "new.yaml", "--json", "-o", "proposal.html"]);
    assert_eq!(run.status, 0);
    assert_eq!(run.json()["broken_plans"][0]["repair"]["terms"], serde_json::json!([["A"], []]));
    assert!(sandbox.read("proposal.html").contains("Move Sums from Term 2 to Term 1."));
}

#[test]
fn the_examples_scenario_opens_every_objective_to_every_profile() {
    let school = example("computing-school.yaml");
    let run = Sandbox::new().run(&["compare", &school, "--scenario", "open-every-career", "--verdict-only", "--json"]);
    let verdicts = run.json()["verdicts"].as_array().unwrap().clone();
    assert_eq!(run.status, 0);
    assert!(verdicts.iter().all(|verdict| verdict["new"] == "reachable"));
    assert!(verdicts.iter().any(|verdict| verdict["old"] == "unreachable"));
}

#[test]
fn one_file_needs_a_scenario_that_it_has() {
    let sandbox = with_offering("");
    assert_eq!(sandbox.run(&["compare", "old.yaml"]).status, 2);
    let run = sandbox.run(&["compare", "old.yaml", "--scenario", "other"]);
    assert!(run.status == 2 && run.stderr.contains("no scenario"), "{run:?}");
}
