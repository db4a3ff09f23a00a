//! What the commands say beside a verdict, and how they meet a misspelt name.

use serde_json::json;

use crate::Sandbox;

const CATALOG: &str = "format: 1
program: {terms: 2}
knowledge: [{id: maths}, {id: optics}, {id: ethics}]
courses:
  - {id: Sums, credits: 3, teaches: {maths: 0.7}}
  - {id: Lens, credits: 3, requires: {maths: 0.6}, teaches: {optics: 0.7}, note: By interview}
objectives:
  - {id: optician, requires: {optics: 0.5}}
  - {id: judge, requires: {ethics: 0.5}}
profiles: [{id: early}, {id: late}]
";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("c.yaml", CATALOG);
    sandbox
}

#[test]
fn a_verdict_says_what_went_unchecked_in_text_and_json() {
    let json = sandbox().run(&["solve", "c.yaml", "--objective", "optician", "--json"]).json();
    assert_eq!(json["unchecked"][0]["kind"], "load");
    assert_eq!(json["notes"], json!([{"course": "Lens", "text": "Lens: “By interview”"}]));
    let text = sandbox().run(&["solve", "c.yaml", "--objective", "optician"]).stdout;
    assert!(text.contains("Load was not checked") && text.contains("By interview"), "{text}");
}

#[test]
fn the_report_states_what_it_assumed() {
    let sandbox = sandbox();
    assert_eq!(sandbox.run(&["export", "c.yaml", "--format", "report", "-o", "r.html"]).status, 0);
    let report = sandbox.read("r.html");
    for words in
        ["Load was not checked", "By interview", "Terms unused", ">63%<", "optics at 50%", "With knowledge links"]
    {
        assert!(report.contains(words), "{words}");
    }
}

#[test]
fn audit_gives_one_reason_for_the_profiles_that_share_it() {
    let text = sandbox().run(&["audit", "c.yaml"]).stdout;
    assert!(text.contains("judge (early and late): unreachable"), "{text}");
    for once in ["The objective needs ethics", "Add a course", "By interview", "Load was not checked"] {
        assert_eq!(text.matches(once).count(), 1, "{once}: {text}");
    }
}

#[test]
fn a_misspelt_command_gets_the_right_one() {
    for (arguments, remedy) in [
        (&["audti", "c.yaml"][..], "did you mean `audit`?"),
        (&["slove"], "did you mean `solve`?"),
        (&["examine", "c.yaml"], "use one of check, "),
    ] {
        let run = sandbox().run(arguments);
        assert!(run.status == 2 && run.stderr.contains(remedy), "{run:?}");
    }
}

#[test]
fn metrics_count_knowledge_links_when_asked() {
    let blocking = |flags: &[&str]| {
        sandbox().run(&[&["metrics", "c.yaml", "--json"], flags].concat()).json()["courses"][0]["blocking"].clone()
    };
    assert_eq!([blocking(&[]), blocking(&["--knowledge-links"])], [0, 1]);
}
