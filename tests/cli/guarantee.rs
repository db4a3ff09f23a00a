//! `guarantee`, and the accreditation report.

use serde_json::json;

use crate::Sandbox;

const CATALOG: &str = "format: 1
program:
  terms: 2
  required: [S]
  groups: [{name: Elective, courses: [D, P], min_courses: 1}]
decay: {model: none}
knowledge: [{id: stats, name: Statistics}]
# Kept by hand.
courses:
  - {id: S, name: Sums, credits: 5, teaches: {stats: 0.2}}
  - {id: D, name: Data <b>, credits: 5, teaches: {stats: 0.6}}
  - {id: P, name: Poetry, credits: 5}
  - {id: X, credits: 5, offered: []}
objectives:
  - {id: analyst, requires: {stats: 0.5}}
  - {id: citizen, requires: {stats: 0.2}}
  - {id: blocked, required: [X]}
";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("in.yaml", CATALOG);
    sandbox
}

#[test]
fn only_a_guarantee_exits_with_zero() {
    let sandbox = sandbox();
    for (objective, verdict, status) in
        [("analyst", "not_guaranteed", 1), ("citizen", "guaranteed", 0), ("blocked", "no_valid_plan", 1)]
    {
        let run = sandbox.run(&["guarantee", "in.yaml", "--objective", objective, "--json", "--verdict-only"]);
        assert_eq!((run.status, &run.json()["verdict"]), (status, &json!(verdict)), "{run:?}");
        assert_eq!(run.json()["terms"].is_array(), verdict == "not_guaranteed", "{run:?}");
    }
    assert_eq!(sandbox.run(&["guarantee", "in.yaml", "--objective", "analyst", "--method", "genetic"]).status, 2);
}

#[test]
fn a_gap_comes_with_its_levels_its_reason_and_a_track() {
    let sandbox = sandbox();
    let run = sandbox.run(&["guarantee", "in.yaml", "--objective", "analyst", "--json", "-o", "out.yaml"]);
    let item = &run.json()["items"][0];
    assert_eq!([&item["needed"], &item["least"], &item["most"]], [&json!(0.5), &json!(0.2), &json!(0.8)]);
    assert_eq!(item["proven"], true);
    assert!(run.stdout.contains("take Poetry in place of Data"), "{run:?}");
    assert!(sandbox.read("out.yaml").contains("# Kept by hand."));
    let again = sandbox.run(&["guarantee", "out.yaml", "--objective", "analyst"]);
    assert!(again.status == 0 && again.stdout.contains("at least 80%"), "{again:?}");
}

#[test]
fn the_accreditation_report_says_where_each_outcome_is_taught_and_what_is_guaranteed() {
    let sandbox = sandbox();
    assert_eq!(sandbox.run(&["export", "in.yaml", "--format", "accreditation", "-o", "out.html"]).status, 0);
    let page = sandbox.read("out.html");
    let parts = [
        "1 of 2 outcomes guaranteed",
        "<b>Sums</b> <small>required",
        "Data &lt;b&gt; <small>elective",
        "✕ 20%",
        "take Poetry in place of",
    ];
    for part in parts {
        assert!(page.contains(part), "{part}: {page}");
    }

    assert_eq!(sandbox.run(&["export", "in.yaml", "--format", "accreditation-xlsx", "-o", "out.xlsx"]).status, 0);
    let mut workbook: calamine::Xlsx<_> = calamine::open_workbook(sandbox.path("out.xlsx")).unwrap();
    let sheet = calamine::Reader::worksheet_range(&mut workbook, "Outcomes").unwrap();
    let first: Vec<String> = sheet.rows().nth(1).unwrap().iter().map(ToString::to_string).collect();
    let introduced_in = "Sums (required); Data <b> (elective)";
    let expected = ["analyst", "Statistics", "Newcomer", "50", "20", "20", "Not guaranteed", introduced_in];
    assert_eq!(first[..expected.len()], expected);
}
