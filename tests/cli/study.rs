//! `generate` and `study`.

use super::{Run, Sandbox};

const SMALL: &str = "--courses 8,12 --knowledge 4 --per-term 2 --terms 3 --seeds 2 --generations 3 --population 6";

fn run(sandbox: &Sandbox, line: &str) -> Run {
    sandbox.run(&line.split_whitespace().collect::<Vec<_>>())
}

#[test]
fn a_generated_catalog_is_valid_and_names_the_command_that_makes_it_again() {
    let sandbox = Sandbox::new();
    assert_eq!(run(&sandbox, "generate -o a.yaml --generator uniform --courses 30 --knowledge 9 --seed 7").status, 0);
    assert_eq!(run(&sandbox, "check a.yaml --json").json()["counts"]["courses"], 30);
    let text = sandbox.read("a.yaml");
    let command = text.split('`').nth(1).unwrap().strip_prefix("coursewright").unwrap();
    assert_eq!(run(&sandbox, &format!("{command} -o b.yaml")).status, 0);
    assert_eq!(sandbox.read("b.yaml"), text);
}

#[test]
fn parameters_out_of_range_are_refused_with_the_limit() {
    let sandbox = Sandbox::new();
    for (line, expected) in [
        ("generate -o x --courses 50001", "from 1 to 50000"),
        ("generate -o x --mastery 0.5..2", "from 0 to 1"),
        ("study -o x --terms 6,41", "from 1 to 40"),
        ("study -o x --preset grid --seeds 1000", "Trials in the whole sweep"),
        ("study -o x --mutation 2", "from 0 to 1"),
    ] {
        let refused = run(&sandbox, line);
        assert!(refused.status == 2 && refused.stderr.contains(expected), "{line}: {refused:?}");
    }
    assert!(!sandbox.path("x").exists());
}

#[test]
fn a_study_resumes_after_a_row_that_was_cut_short() {
    let sandbox = Sandbox::new();
    let line = format!("study -o results.csv --json --method auto,backtrack,genetic {SMALL}");
    let first = run(&sandbox, &line).json();
    assert_eq!(first["trials"], 12);
    assert_eq!(first["methods"][0]["verdicts"], first["methods"][1]["verdicts"]);
    let whole = sandbox.read("results.csv");
    let kept = whole.match_indices('\n').nth(5).unwrap().0 + 1;
    sandbox.write("results.csv", &whole[..kept + 40]);
    assert_eq!(run(&sandbox, &line).json()["methods"][2]["mean"], first["methods"][2]["mean"]);
    let resumed = sandbox.read("results.csv");
    assert!(resumed.starts_with(&whole[..kept]) && resumed.lines().count() == 13, "{resumed}");
    assert_eq!(run(&sandbox, &line).status, 0);
    assert_eq!(sandbox.read("results.csv"), resumed);
}

#[test]
fn a_study_leaves_other_files_and_damaged_results_as_they_are() {
    let sandbox = Sandbox::new();
    let line = format!("study -o results.csv {SMALL}");
    run(&sandbox, &line);
    let damaged = sandbox.read("results.csv").replacen("layered", "lay", 1);
    for (content, expected) in
        [("name,grade\n", "does not start with the header"), (&damaged, "results.csv:2: the `generator`")]
    {
        sandbox.write("results.csv", content);
        let refused = run(&sandbox, &line);
        assert!(refused.status == 2 && refused.stderr.contains(expected), "{refused:?}");
        assert_eq!(sandbox.read("results.csv"), content);
    }
}
