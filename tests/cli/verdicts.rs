//! `score`, `solve`, `audit` and `fix`.

use serde_json::{Value, json};

use crate::{Sandbox, corpus, example};

const CATALOG: &str = "# Kept by every command that writes.
format: 1
program: {terms: 4, courses_per_term: {min: 1}}
knowledge: [{id: maths}, {id: optics}]
courses:
  - {id: Sums, credits: 3, offered: [1], teaches: {maths: 0.7}}
  - {id: Lens, credits: 3, requires: {maths: 0.6}, teaches: {optics: 0.7}}
  - {id: Art, credits: 3}
  - {id: Song, credits: 3}
  - {id: Dance, credits: 3}
objectives:
  - {id: optician, requires: {optics: 0.5}}
  - {id: actuary, requires: {maths: 0.55}}
plans:
  - {id: late, objective: optician, terms: [[Sums], [Art], [Song], [Lens]], pinned: [Art], avoid: [Dance]}
  - {id: stuck, objective: optician, terms: [[], [], [], [Lens]], pinned: [Lens]}
";

fn run(arguments: &str) -> crate::Run {
    let sandbox = Sandbox::new();
    sandbox.write("c.yaml", CATALOG);
    sandbox.run(&arguments.split(' ').collect::<Vec<_>>())
}

#[test]
fn score_names_what_is_broken() {
    let run = run("score c.yaml --plan late --json");
    let json = run.json();
    assert_eq!((run.status, &json["broken"], &json["reaches_objective"]), (1, &json!(["prerequisite"]), &json!(true)));
    assert_eq!(json["final_mastery"], json!({"maths": 0.4615, "optics": 0.7}));
    assert_eq!(json["violations"][0]["text"], "Lens needs maths at 60%. It has faded to 56% since Term 1.");
}

#[test]
fn every_method_finds_a_plan_and_only_complete_ones_refute() {
    for method in ["auto", "exact", "backtrack", "backtrack-decay", "genetic"] {
        let found = run(&format!("solve c.yaml --objective optician --json --method {method}"));
        assert_eq!((found.status, &found.json()["terms"][0][0].is_string()), (0, &true), "{method}");
        let refuted =
            run(&format!("solve c.yaml --objective actuary --verdict-only --generations 20 --method {method}"));
        assert_eq!(refuted.status, if method == "genetic" { 3 } else { 1 }, "{refuted:?}");
    }
}

#[test]
fn the_methods_of_the_paper_refuse_a_rule_that_they_do_not_know() {
    let sandbox = Sandbox::new();
    let catalog = CATALOG.replace("format: 1", "format: 2").replace("{id: Art,", "{id: Art, lasts: 2,");
    sandbox.write("c.yaml", catalog);
    for method in ["backtrack", "backtrack-decay", "genetic"] {
        let run = sandbox.run(&["solve", "c.yaml", "--objective", "optician", "--method", method]);
        assert!(run.status == 2 && run.stderr.contains("`lasts`"), "{run:?}");
    }
}

#[test]
fn solving_a_saved_plan_holds_its_pins_and_changes_little() {
    assert_eq!(run("solve c.yaml --plan late --json").json()["terms"], json!([["Sums"], ["Art"], ["Lens"], ["Song"]]));
    let stuck = run("solve c.yaml --plan stuck");
    assert_eq!(stuck.status, 1);
    assert!(stuck.stdout.contains("Lens is pinned to Term 4"), "{stuck:?}");
}

#[test]
fn the_closest_plan_comes_with_its_shortfall() {
    let json = run("solve c.yaml --objective actuary --closest --json").json();
    assert_eq!(
        (&json["verdict"], &json["optimal"], &json["reasons"][0]["kind"]),
        (&json!("unreachable"), &json!(true), &json!("fades"))
    );
    assert!((json["objective_shortfall"].as_f64().unwrap() - 885.0 / 5500.0).abs() < 1e-12);
}

#[test]
fn fix_writes_a_catalog_in_which_the_objective_is_reachable() {
    let sandbox = Sandbox::new();
    sandbox.write("c.yaml", CATALOG);
    assert_eq!(sandbox.run(&["fix", "c.yaml", "--objective", "actuary", "-o", "fixed.yaml"]).status, 0);
    assert_eq!(sandbox.read("fixed.yaml"), CATALOG.replace("offered: [1]", "offered: [1, 2]"));
    assert_eq!(sandbox.run(&["audit", "fixed.yaml"]).status, 0);
}

#[test]
fn bad_usage_says_what_to_do() {
    for (arguments, remedy) in [
        ("solve c.yaml --objective opticain", "did you mean `optician`?"),
        ("solve c.yaml --objective optician --profile x", "it has none"),
        ("score c.yaml --plan nowhere", "use one of late, stuck"),
        ("audit c.yaml --time-limit NaN", "a number of seconds"),
        ("solve c.yaml", "--objective"),
    ] {
        let run = run(arguments);
        assert!(run.status == 2 && run.stdout.is_empty() && run.stderr.contains(remedy), "{run:?}");
    }
}

#[cfg(all(feature = "gui", target_os = "linux"))]
#[test]
fn with_no_display_it_points_to_the_command_line() {
    let run = Sandbox::new().run(&[]);
    assert!(run.status == 2 && run.stderr.contains("display") && run.stderr.contains("--help"), "{run:?}");
}

#[test]
fn the_example_school_fails_in_three_ways() {
    let run = Sandbox::new().run(&["audit", &example("computing-school.yaml"), "--verdict-only", "--json"]);
    let json = run.json();
    let lost = json["results"].as_array().unwrap().iter().filter(|result| result["verdict"] != "reachable");
    let mut lost: Vec<&str> = lost.map(|result| result["objective"].as_str().unwrap()).collect();
    assert_eq!((run.status, lost.len()), (1, 9));
    lost.dedup();
    assert_eq!(lost, ["data-scientist", "security-analyst", "robotics-engineer"]);
}

/// The rows of every `verdicts.csv`, each with the path of its catalog.
fn known_verdicts() -> Vec<(String, Vec<String>)> {
    let folders = std::fs::read_dir(corpus("")).unwrap().map(|entry| entry.unwrap().path());
    let tables =
        folders.filter_map(|folder| Some((std::fs::read_to_string(folder.join("verdicts.csv")).ok()?, folder)));
    let rows = tables.flat_map(|(table, folder)| {
        let rows = table.lines().skip(1).map(|line| line.split(',').map(String::from).collect::<Vec<_>>());
        rows.map(|row| (folder.join(&row[0]).display().to_string(), row)).collect::<Vec<_>>()
    });
    rows.collect()
}

fn solved(file: &str, objective: &str, flags: &[&str]) -> Value {
    Sandbox::new().run(&[&["solve", file, "--objective", objective, "--json"], flags].concat()).json()
}

#[test]
#[ignore = "needs COURSEWRIGHT_CORPUS"]
fn corpus_verdicts_and_least_shortfalls_are_matched() {
    let known = known_verdicts();
    assert!(!known.is_empty());
    for (file, row) in known {
        let [_, objective, verdict, valid_plan_exists, least] = &row[..] else { panic!("{row:?}") };
        let is_closest = !least.is_empty();
        let ours = solved(
            &file,
            objective,
            &["--verdict-only", "--time-limit=120", if is_closest { "--closest" } else { "--seed=0" }],
        );
        assert!(verdict == "unknown" || ours["verdict"] == **verdict, "{file} {objective}: {ours}");
        if is_closest {
            assert!(
                (ours["objective_shortfall"].as_f64().unwrap() - least.parse::<f64>().unwrap()).abs() < 2e-6,
                "{file} {objective}"
            );
        }
        if valid_plan_exists == "no" {
            let (sandbox, text) = (Sandbox::new(), std::fs::read_to_string(&file).unwrap());
            sandbox
                .write("bare.yaml", format!("{}objectives: [{{id: none}}]", text.split("objectives:").next().unwrap()));
            assert_eq!(sandbox.run(&["audit", "bare.yaml", "--verdict-only", "--time-limit=120"]).status, 1, "{file}");
        }
    }
}

#[test]
#[ignore = "needs COURSEWRIGHT_CORPUS"]
fn corpus_degrees_get_their_known_verdicts() {
    let table = std::fs::read_to_string(corpus("degrees/answers.csv")).unwrap();
    let rows: Vec<Vec<&str>> = table.lines().skip(1).map(|line| line.split(',').collect()).collect();
    assert!(!rows.is_empty());
    for row in rows {
        let [file, objective, profile, verdict, _] = row[..] else { panic!("{row:?}") };
        let mut flags = vec!["--verdict-only", "--time-limit=120"];
        if !profile.is_empty() {
            flags.extend(["--profile", profile]);
        }
        let ours = solved(&corpus("degrees").join(file).display().to_string(), objective, &flags);
        assert!(verdict == "unknown" || ours["verdict"] == verdict, "{row:?}: {ours}");
    }
}

#[test]
#[ignore = "needs COURSEWRIGHT_CORPUS"]
fn corpus_failures_get_a_reason_and_a_fix_that_works() {
    let (mut mendable, mut mended) = (0, 0);
    for (file, row) in known_verdicts().into_iter().filter(|(_, row)| row[2] == "unreachable") {
        let sandbox = Sandbox::new();
        let answer = sandbox
            .run(&["fix", &file, "--objective", &row[1], "-o", "fixed.yaml", "--json", "--time-limit=30"])
            .json();
        assert!(answer["reasons"][0]["text"].is_string(), "{file} {row:?}");
        if answer["applied"].is_string() {
            let fixed = sandbox.path("fixed.yaml").display().to_string();
            assert_eq!(
                solved(&fixed, &row[1], &["--verdict-only", "--time-limit=120"])["verdict"],
                "reachable",
                "{file} {row:?}"
            );
        }
        if row[3] == "yes" {
            let objectives = |text: String| text.split("objectives:").nth(1).map(String::from);
            let [before, after] = [file.into(), sandbox.path("fixed.yaml")]
                .map(|path| std::fs::read_to_string(path).ok().and_then(objectives));
            mendable += 1;
            mended += usize::from(before == after);
        }
    }
    assert!(mendable > 0 && mended * 10 >= mendable * 9, "{mended} of {mendable}");
}
