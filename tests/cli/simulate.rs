//! `simulate`.

use serde_json::{Value, json};

use super::{Sandbox, corpus};

const CHAIN: &str = "format: 2
program: {terms: 2, seasons: [autumn, spring], required: [A, B]}
courses:
  - {id: A, name: Calculus, credits: 5, offered: [autumn], pass_rate: 0.8}
  - {id: B, credits: 5}
objectives: [{id: degree}]
plans: [{id: route, objective: degree, terms: [[A], [B]]}, {id: half, objective: degree, terms: [[A]]}]
";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("chain.yaml", CHAIN);
    sandbox
}

#[test]
fn a_cohort_is_followed_into_the_extra_terms() {
    let run = sandbox().run(&["simulate", "chain.yaml", "--plan", "route", "--extra-terms", "1", "--json"]);
    let result = run.json();
    assert_eq!((run.status, &result["students"]), (0, &json!(10_000)));
    assert_eq!(result["graduated_by_term"], json!([0.0, result["on_time"], result["graduated"]]));
    assert_eq!(result["reached_objective"], result["graduated"]);
    assert!((result["on_time"].as_f64().unwrap() - 0.8).abs() < 0.02, "{result}");
    assert!((result["graduated"].as_f64().unwrap() - 0.96).abs() < 0.01, "{result}");
}

#[test]
fn the_text_ranks_what_helps_and_says_what_it_assumes() {
    let run = sandbox().run(&["simulate", "chain.yaml", "--plan", "route", "--helps"]);
    assert!(run.stdout.contains("What would help most\n  Offer Calculus in spring too: "), "{run:?}");
    assert!(run.stdout.contains("Failures are taken as independent"), "{run:?}");
}

#[test]
fn a_plan_that_breaks_a_rule_is_a_negative_answer() {
    let run = sandbox().run(&["simulate", "chain.yaml", "--plan", "half"]);
    assert_eq!(run.status, 1);
    assert!(run.stdout.contains("The plan breaks a rule"), "{run:?}");
}

#[test]
fn a_comparison_and_its_proposal_show_the_change() {
    let sandbox = sandbox();
    sandbox.write("new.yaml", CHAIN.replace("[autumn]", "[autumn, spring]"));
    let run = sandbox.run(&["compare", "chain.yaml", "new.yaml", "--json", "-o", "proposal.html"]);
    let on_time = &run.json()["graduation"][0]["on_time"];
    assert!((on_time["new"].as_f64().unwrap() - on_time["old"].as_f64().unwrap() - 0.16).abs() < 0.04, "{on_time}");
    assert!(sandbox.read("proposal.html").contains("route. On time: from "));
}

#[test]
fn bad_settings_are_refused() {
    let sandbox = sandbox();
    for [flag, value] in [["--students", "0"], ["--attempts", "0"], ["--extra-terms", "99"], ["--drop-out", "8,13"]] {
        let run = sandbox.run(&["simulate", "chain.yaml", "--plan", "route", flag, value]);
        assert_eq!(run.status, 2);
        assert!(run.stderr.contains(flag), "{run:?}");
    }
}

fn rows(path: &str) -> Vec<csv::StringRecord> {
    csv::Reader::from_path(corpus(path)).unwrap().into_records().map(Result::unwrap).collect()
}

/// The published runs allow 12 terms at up to 18 credits, and have these shares drop out.
#[test]
#[ignore = "needs COURSEWRIGHT_CORPUS"]
fn corpus_graduation_rates_are_within_three_points_of_the_published() {
    const DROP_OUT: &str = "0.08,0.13,0.04,0.06,0.03,0.01,0.01";

    let (sandbox, published) = (Sandbox::new(), rows("real/records/published.csv"));
    assert!(!published.is_empty());
    for row in published {
        let (major, kind_of_rates, attempts, expected) = (&row[0], &row[1], &row[2], row[3].parse::<f64>().unwrap());
        let source = corpus(&format!("real/records/Univ_of_Arizona-{major}.csv"));
        assert_eq!(sandbox.run(&["import", source.to_str().unwrap(), "-o", "imported.yaml"]).status, 0);
        let mut catalog: Value = yaml_serde::from_str(&sandbox.read("imported.yaml")).unwrap();
        catalog["program"]["credits_per_term"] = json!({"max": 18});
        catalog["program"]["courses_per_term"] = json!({});
        let rates = rows(&format!("real/records/passrates-{major}.csv"));
        for (course, rate) in catalog["courses"].as_array_mut().unwrap().iter_mut().zip(rates) {
            assert!(rate[0].ends_with(course["name"].as_str().unwrap_or_default()), "{course} is not {rate:?}");
            course["pass_rate"] =
                kind_of_rates.strip_prefix("flat ").unwrap_or(&rate[1]).parse::<f64>().unwrap().into();
        }
        sandbox.write("rated.yaml", format!("{catalog:#}"));

        let plan = catalog["plans"][0]["id"].as_str().unwrap();
        let settings = ["--students", "4000", "--attempts", attempts, "--extra-terms", "4", "--drop-out", DROP_OUT];
        let run = sandbox.run(&[&["simulate", "rated.yaml", "--json", "--plan", plan][..], &settings].concat());
        let graduated = run.json()["graduated"].as_f64().unwrap();
        println!("{major}, {kind_of_rates}, {attempts} attempts: {graduated}, published {expected}");
        assert!((graduated - expected).abs() <= 0.03, "{row:?} gives {graduated}");
    }
}
