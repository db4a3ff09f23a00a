//! `draft` and `suggest`.

use serde_json::json;

use crate::Sandbox;

const COURSES: &str = "format: 1
program: {terms: 4}
# Kept by hand.
courses:
  - {id: MA1, name: Linear algebra, credits: 5, offered: [1]}
  - {id: ML1, name: Machine learning, credits: 5, offered: [4], after: MA1, description: Neural networks.}
objectives: [{id: analyst, required: [ML1]}]
";

#[test]
fn draft_writes_a_model_that_keeps_the_objective_and_the_comments() {
    let sandbox = Sandbox::new();
    sandbox.write("in.yaml", COURSES);
    let run = sandbox.run(&["draft", "in.yaml", "-o", "out.yaml"]);
    assert_eq!(run.status, 0, "{run:?}");
    assert!(run.stdout.contains("Linear algebra lies unused for 2 terms before Machine learning"), "{run:?}");
    let written = sandbox.read("out.yaml");
    assert!(
        ["format: 2", "# Kept by hand.", "requires_estimated"].iter().all(|part| written.contains(part)),
        "{written}"
    );
    assert_eq!(sandbox.run(&["audit", "out.yaml"]).status, 0);
    let audit = sandbox.run(&["audit", "out.yaml", "--firmness", "--json"]).json();
    assert_eq!(audit["results"][0]["firmness"], "depends_on_estimates");
    assert!(audit["results"][0]["tipping_points"][0]["text"].as_str().unwrap().starts_with("Unreachable if"));
    assert!(sandbox.run(&["audit", "out.yaml", "--firmness"]).stdout.contains("Most worth checking"));

    let again = sandbox.run(&["draft", "out.yaml", "-o", "again.yaml", "--json"]);
    assert_eq!(again.json()["items"], json!([]));
    assert_eq!(sandbox.read("again.yaml"), written);
}

#[test]
fn suggest_ranks_the_items_for_each_course() {
    let sandbox = Sandbox::new();
    sandbox.write("bare.yaml", COURSES);
    assert!(sandbox.run(&["suggest", "bare.yaml"]).stderr.contains("no knowledge items"));

    sandbox.write("in.yaml", format!("{COURSES}knowledge: [{{id: nets, name: Neural networks}}, {{id: algebra}}]"));
    let courses = &sandbox.run(&["suggest", "in.yaml", "--json"]).json()["courses"];
    assert_eq!((&courses[0]["id"], &courses[0]["items"][0]["id"]), (&json!("MA1"), &json!("algebra")));
    assert_eq!(courses[1]["items"][0]["words"], json!(["neural networks"]));
    assert!(sandbox.run(&["suggest", "in.yaml"]).stdout.contains("Neural networks: neural networks"));
}
