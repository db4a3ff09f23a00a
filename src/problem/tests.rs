//! The scorer, against worked cases and against an independent reading of the model.

use std::{collections::BTreeSet, process::Command};

use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
use serde_json::{Value, json};

use super::{
    testing::{first_case, random_catalog},
    *,
};
use crate::{
    catalog::{Catalog, Plan},
    formats::yaml,
};

fn score_of(catalog: &Catalog, plan: &Plan) -> Score {
    Problem::compile_plan(catalog, plan).unwrap().score(&Schedule::from_ids(catalog, &plan.terms))
}

const RULES: &str = "format: 1
program:
  terms: 3
  courses_per_term: {max: 2}
  term_rules: {3: {credits_per_term: {min: 4}}}
  total_credits: 6
  required: [Sums]
  groups: [{courses: [Lens, Lab], min_courses: 1}]
knowledge: [{id: maths}, {id: optics}]
courses:
  - {id: Sums, credits: 2, offered: [1], teaches: {maths: 0.6}}
  - {id: Lens, credits: 2, requires: {maths: 0.5}, teaches: {optics: 0.4}, after: Sums, with: Lab}
  - {id: Lab, credits: 2, with_or_after: Lens, excludes: [Art]}
  - {id: Art, credits: 2}
objectives: [{id: o, requires: {optics: 0.8}}]
";

#[track_caller]
fn check(terms: &str, broken: &[&str], metrics: [f64; 4]) {
    let catalog = yaml::parse(&format!("{RULES}plans: [{{id: p, objective: o, terms: {terms}}}]")).unwrap();
    let score = score_of(&catalog, &catalog.plans[0]);
    assert_eq!(score.violations.iter().map(Violation::kind).collect::<BTreeSet<_>>(), broken.iter().copied().collect());
    let Metrics { credits, objective, placement, prerequisites } = score.metrics;
    assert_eq!([credits, objective, placement, prerequisites], metrics);
}

#[test]
fn every_kind_of_violation_and_every_metric() {
    check("[[Sums], [], [Lens, Lab]]", &[], [0.0, 0.5, 0.0, 0.0]);
    check("[]", &["credits_per_term", "total_credits", "required", "group"], [1.0 / 3.0, 1.0, 0.0, 0.0]);
    check(
        "[[Lab], [Art], [Sums, Lens]]",
        &["not_offered", "prerequisite", "after", "with", "with_or_after", "excludes"],
        [0.0, 0.5, 0.25, 1.0],
    );
    check("[[Sums], [], [Lens, Lab, Lens]]", &["repeated", "courses_per_term"], [0.0, 0.0, 0.25, 0.0]);
}

#[test]
#[ignore = "needs Python with PyYAML"]
fn agrees_with_the_reference_scorer() {
    let with_plan = |seed: u64| {
        let (mut catalog, mut random) = (random_catalog(seed), Xoshiro256PlusPlus::seed_from_u64(seed));
        let mut term = |_| {
            (0..random.random_range(0..3))
                .map(|_| catalog.courses[random.random_range(0..catalog.courses.len())].id.clone())
                .collect()
        };
        let (terms, Case { objective, profile }) = (
            (0..catalog.profiles.iter().find_map(|profile| profile.terms).unwrap_or(catalog.program.terms))
                .map(&mut term)
                .collect(),
            first_case(&catalog),
        );
        catalog.plans.push(Plan { id: "p".into(), objective, profile, terms, ..Plan::default() });
        catalog
    };
    let catalogs: Vec<Catalog> = (0..3_000).map(with_plan).collect();
    let folder = tempfile::tempdir().unwrap();
    let input = folder.path().join("catalogs.json");
    std::fs::write(&input, json!(catalogs.iter().map(yaml::write).collect::<Vec<_>>()).to_string()).unwrap();
    let script = "import json, sys, yaml, reference
for catalog in map(yaml.safe_load, json.load(open(sys.argv[1]))):
    plan = catalog['plans'][0]
    print(json.dumps(reference.score(reference.open_case(catalog, plan['objective'], plan.get('profile')), plan.get('terms', []))))";
    let peer = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peer");
    let output = Command::new("python3").args(["-B", "-c", script]).arg(&input).current_dir(peer).output().unwrap();
    let answers = String::from_utf8(output.stdout).unwrap();
    assert_eq!(answers.lines().count(), catalogs.len(), "{}", String::from_utf8_lossy(&output.stderr));

    for (seed, (catalog, line)) in catalogs.iter().zip(answers.lines()).enumerate() {
        let (score, expected) = (score_of(catalog, &catalog.plans[0]), serde_json::from_str::<Value>(line).unwrap());
        let kinds: BTreeSet<_> = score.violations.iter().map(Violation::kind).collect();
        assert_eq!(json!(kinds), expected["broken"], "seed {seed}");
        for (name, value) in json!(score.metrics).as_object().unwrap() {
            assert!(
                (value.as_f64().unwrap() - expected["metrics"][name].as_f64().unwrap()).abs() < 1e-12,
                "seed {seed}: {name}"
            );
        }
        for (item, entry) in catalog.knowledge.iter().enumerate() {
            let level = score
                .trajectory
                .level(item.into(), Problem::compile_plan(catalog, &catalog.plans[0]).unwrap().last)
                .fraction();
            assert_eq!(Some(level), expected["final_mastery"][entry.id.as_str()].as_f64(), "seed {seed}");
        }
    }
}
