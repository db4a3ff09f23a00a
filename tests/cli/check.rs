//! `check`, and how every command loads a catalog.

use serde_json::json;

use crate::{Sandbox, corpus, example};

const FAULTY: &str = "format: 1
program: {terms: 2}
knowledge: [{id: algebra}]
courses:
  - id: CS210
    credits: 5
    requires: {algbra: 0.5}
    offered: [3]
  - {id: CS210, credits: lots}
";

#[test]
fn a_valid_catalog_is_counted() {
    let run = Sandbox::new().run(&["check", &example("starter.yaml"), "--json"]);
    assert_eq!(run.status, 0, "{run:?}");
    let counts = json!({"courses": 10, "knowledge": 6, "objectives": 2, "profiles": 2, "plans": 1});
    assert_eq!(run.json(), json!({"errors": [], "warnings": [], "counts": counts}));
}

#[test]
fn every_problem_is_listed_with_its_line() {
    let sandbox = Sandbox::new();
    sandbox.write("c.yaml", FAULTY);
    let run = sandbox.run(&["check", "c.yaml"]);
    assert_eq!(run.status, 2);
    assert!(run.stdout.starts_with("c.yaml:7: error: course CS210 requires `algbra`"), "{run:?}");
    assert!(run.stdout.contains("c.yaml:8: warning:") && run.stdout.contains("has 3 errors and 1 warning"), "{run:?}");
    let report = sandbox.run(&["check", "c.yaml", "--json"]).json();
    let lines =
        |key: &str| report[key].as_array().unwrap().iter().map(|found| found["line"].clone()).collect::<Vec<_>>();
    assert_eq!((lines("errors"), lines("warnings")), (vec![json!(7), json!(9), json!(9)], vec![json!(8)]));
}

#[test]
fn a_file_that_cannot_be_read_still_gives_json() {
    let sandbox = Sandbox::new();
    sandbox.write("broken.yaml", "format: 1\nprogram: {terms: 2\n");
    for (name, expected) in [("broken.yaml", "line 2"), ("missing.yaml", "no such file"), (".", "folder")] {
        let run = sandbox.run(&["check", name, "--json"]);
        assert_eq!(run.status, 2);
        assert!(run.stderr.contains(expected) && run.json()["errors"][0]["text"].as_str().unwrap().contains(expected));
    }
}

#[test]
fn a_guessed_code_page_is_a_warning() {
    let sandbox = Sandbox::new();
    sandbox.write("c.yaml", b"format: 1\nname: \xbc\xf6\xc7\xd0\nprogram: {terms: 2}\n");
    let run = sandbox.run(&["check", "c.yaml"]);
    assert!(run.status == 0 && run.stdout.starts_with("c.yaml:1: warning: The file is not in UTF-8"), "{run:?}");
}

#[test]
fn a_scenario_is_checked_once_applied() {
    let sandbox = Sandbox::new();
    let scenario = "scenarios:\n  - id: trial\n    now: {courses: [{id: A, credits: 1, after: B}]}\n";
    sandbox.write("c.yaml", format!("format: 1\nprogram: {{terms: 2}}\n{scenario}"));
    assert_eq!(sandbox.run(&["check", "c.yaml"]).status, 0);
    let run = sandbox.run(&["check", "c.yaml", "--scenario", "trial"]);
    assert!(run.status == 2 && run.stdout.starts_with("c.yaml:5: error: course A comes after `B`"), "{run:?}");
    assert!(sandbox.run(&["check", "c.yaml", "--scenario", "trail"]).stderr.contains("did you mean `trial`?"));
}

#[test]
#[ignore = "needs COURSEWRIGHT_CORPUS"]
fn every_catalog_of_the_corpus_is_valid() {
    for folder in ["cases", "exact", "generated", "large", "study"] {
        let paths = corpus(folder).read_dir().unwrap().map(|entry| entry.unwrap().path());
        let paths: Vec<_> =
            paths.filter(|path| path.extension().is_some_and(|extension| extension == "yaml")).collect();
        assert!(!paths.is_empty(), "{folder}");
        for path in paths {
            let run = Sandbox::new().run(&["check", path.to_str().unwrap()]);
            assert_eq!(run.status, 0, "{run:?}");
        }
    }
}
