use std::process::{Command, Output};

use crate::Sandbox;

const BASE: &str = "\
format: 1
program: {terms: 2}
knowledge:
  - {id: algebra, name: Algebra}
courses:
  - {id: A, name: Art, credits: 5, teaches: {algebra: 0.5}}
  - {id: B, name: Botany, credits: 5}
";

fn with_sides(ours: &str, theirs: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    for (name, text) in [("base.yaml", BASE), ("ours.yaml", ours), ("theirs.yaml", theirs)] {
        sandbox.write(name, text);
    }
    sandbox
}

const MERGE: [&str; 7] = ["merge", "base.yaml", "ours.yaml", "theirs.yaml", "-o", "out.yaml", "--json"];

#[test]
fn a_rename_carries_into_their_new_reference_and_both_comments_stay() {
    let ours = format!("# Ours\n{}", BASE.replace("algebra", "maths"));
    let theirs = BASE.replace("Botany, credits: 5}", "Botany, credits: 5, requires: {algebra: 0.3}}  # theirs");
    let sandbox = with_sides(&ours, &theirs);
    let run = sandbox.run(&MERGE);
    assert_eq!((run.status, &run.json()["conflicts"]), (0, &serde_json::json!([])), "{run:?}");
    assert_eq!(sandbox.read("out.yaml"), format!("# Ours\n{}", theirs.replace("algebra", "maths")));
}

#[test]
fn a_conflict_keeps_ours_and_is_named_while_the_rest_is_merged() {
    let ours = BASE.replace("Art, credits: 5", "Art, credits: 6");
    let theirs = BASE.replace("credits: 5", "credits: 7");
    let sandbox = with_sides(&ours, &theirs);
    let run = sandbox.run(&MERGE);
    let conflicts = serde_json::json!([{"text": "The course Art (A): both changed its credits. Ours: 6. Theirs: 7."}]);
    assert_eq!((run.status, &run.json()["conflicts"]), (1, &conflicts));
    assert_eq!(sandbox.read("out.yaml"), ours.replace("credits: 5", "credits: 7"));
}

#[test]
fn a_side_that_cannot_be_read_or_has_errors_writes_nothing() {
    for theirs in ["not: [a catalog", &BASE.replace("{algebra: 0.5}", "{algbra: 0.5}")] {
        let sandbox = with_sides(BASE, theirs);
        let run = sandbox.run(&MERGE);
        assert!(run.status == 2 && run.stderr.contains("theirs.yaml"), "{run:?}");
        assert!(!sandbox.path("out.yaml").exists());
    }
}

fn git(sandbox: &Sandbox, arguments: &[&str]) -> Output {
    let mut command = Command::new("git");
    // A test that runs inside a git hook inherits variables which point at that repository.
    for (name, _) in std::env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("GIT_")) {
        command.env_remove(name);
    }
    command.env("GIT_CONFIG_GLOBAL", sandbox.path("no-config")).env("GIT_CONFIG_NOSYSTEM", "1");
    command.args(["-c", "user.name=Test", "-c", "user.email=test@example.invalid"]).args(arguments);
    command.current_dir(sandbox.path("")).output().expect("git is installed")
}

/// Commits the two edits on two branches, and merges them with the set-up of the guide.
fn merged_by_git(ours: &str, theirs: &str) -> (Sandbox, Output) {
    let sandbox = Sandbox::new();
    let step = |arguments: &[&str]| assert!(git(&sandbox, arguments).status.success(), "git {arguments:?}");
    let commit = |text: &str| {
        sandbox.write("catalog.yaml", text);
        step(&["add", "."]);
        step(&["commit", "-m", "Edit"]);
    };
    step(&["init", "-b", "main"]);
    let driver = format!("'{}' merge %O %A %B -o %A", env!("CARGO_BIN_EXE_coursewright"));
    step(&["config", "merge.coursewright.driver", &driver]);
    sandbox.write(".gitattributes", "catalog.yaml merge=coursewright\n");
    commit(BASE);
    step(&["switch", "-c", "colleague"]);
    commit(theirs);
    step(&["switch", "main"]);
    commit(ours);
    let output = git(&sandbox, &["merge", "--no-edit", "colleague"]);
    (sandbox, output)
}

#[test]
fn git_merges_two_edits_of_one_line_and_stops_at_a_true_conflict() {
    let ours = BASE.replace("Art, credits: 5", "Art, credits: 6");
    let (sandbox, output) = merged_by_git(&ours, &BASE.replace("name: Art", "name: Drawing"));
    assert!(output.status.success(), "{output:?}");
    assert_eq!(sandbox.read("catalog.yaml"), ours.replace("name: Art", "name: Drawing"));
    assert_eq!(git(&sandbox, &["status", "--porcelain"]).stdout, b"");

    let (sandbox, output) = merged_by_git(&ours, &BASE.replace("Art, credits: 5", "Art, credits: 7"));
    assert!(String::from_utf8_lossy(&output.stdout).contains("both changed its credits"), "{output:?}");
    assert_eq!(git(&sandbox, &["status", "--porcelain"]).stdout, b"UU catalog.yaml\n");
    assert_eq!(sandbox.read("catalog.yaml"), ours);
}
