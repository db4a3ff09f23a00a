use super::*;
use crate::{
    catalog::{Level, Offering, Term, validate},
    formats::yaml,
    problem::testing::random_catalog,
};

const OURS: &str = "
format: 1
program: {terms: 2, seasons: [autumn, spring]}
knowledge:
  - {id: opt, name: Optimisation}
  - {id: prob, name: Probability}
  - {id: stat, name: Statistics}
  - {id: db, name: Databases}
courses: [{id: A, credits: 6, teaches: {opt: 0.3}}]
";

const THEIRS: &str = "
format: 1
name: Harbour Institute
program: {terms: 4, seasons: [fall, spring]}
knowledge:
  - {id: x1, name: Introduction to optimization}
  - {id: x2, name: Probability and statistics}
  - {id: x3, name: Database design}
  - {id: x4, name: Database queries}
  - {id: x5, name: Sailing}
courses:
  - {id: A, name: Sums, credits: 3, offered: [fall], teaches: {x1: 0.8, x3: 0.6, x5: 0.5}}
  - {id: B, credits: 3, offered: [spring], after: A, requires: {x3: 0.5}}
";

/// With the first suggestion for each item confirmed.
fn pooled() -> (Catalog, Partner, Vec<Vec<Suggestion>>) {
    let (ours, mut partner) = (yaml::parse(OURS).unwrap(), Partner::new(yaml::parse(THEIRS).unwrap()));
    let suggestions = suggest(&ours, &partner.catalog);
    let firsts = partner.catalog.knowledge.iter().zip(&suggestions);
    partner.matches = firsts.filter_map(|(item, found)| Some((item.id.clone(), found.first()?.ours.clone()))).collect();
    (ours, partner, suggestions)
}

#[test]
fn names_suggest_matches_and_differences_are_warned_of() {
    let (ours, partner, suggestions) = pooled();
    assert_eq!(partner.matches.values().map(|id| id.as_str()).collect::<Vec<_>>(), ["opt", "prob", "db", "db"]);
    let warnings = partner.warnings(&ours, &suggestions);
    let expected = [
        (None, "typically give 3 credits, and ours 6"),
        (None, "calendar differs"),
        (Some(0), "typically teach 80% of Introduction to optimization, and ours 30%"),
        (Some(1), "may also cover our Statistics"),
        (Some(2), "Each counts as 1/2"),
        (Some(3), "Each counts as 1/2"),
    ];
    assert_eq!(warnings.len(), expected.len(), "{warnings:?}");
    for (warning, (item, part)) in warnings.iter().zip(expected) {
        assert!(warning.item == item && warning.text.contains(part), "{warning:?}");
    }
}

#[test]
fn merged_courses_speak_of_our_items_and_our_calendar() {
    let (mut ours, partner, _) = pooled();
    partner.merge_into(&mut ours);
    let (first, second) = (&ours.courses[1], &ours.courses[2]);
    assert_eq!((first.id.as_str(), first.name.as_str(), second.after.as_str()), ("HI-A", "Sums (HI)", "HI-A"));
    assert_eq!((first.teaches["db"], second.requires["db"]), (Level::from_percent(30), Level::from_percent(25)));
    assert_eq!(first.offered, Some(vec![Offering::Term(Term::new(1))]));
    assert_eq!(ours.knowledge.iter().skip(4).map(|item| item.id.as_str()).collect::<Vec<_>>(), ["HI-x5"]);
}

#[test]
fn any_merge_gives_a_catalog_without_errors() {
    for seed in 0..200 {
        let (mut ours, mut partner) = (random_catalog(seed), Partner::new(random_catalog(seed + 500)));
        partner.tag = ["", "a or (b"][seed as usize % 2].into();
        partner.matches = partner.catalog.knowledge.iter().skip(1).map(|item| (item.id.clone(), "k0".into())).collect();
        let courses = ours.courses.len() + partner.catalog.courses.len();
        partner.merge_into(&mut ours);
        assert_eq!(validate(&ours).iter().find(|problem| problem.is_error()), None, "seed {seed}");
        assert_eq!(ours.courses.len(), courses);
    }
}

#[test]
fn their_aliases_patterns_and_objectives_stay_behind() {
    let mut ours = yaml::parse(include_str!("../../../tests/fixtures/format-2.yaml")).unwrap();
    let partner = Partner { catalog: ours.clone(), tag: "P".into(), matches: Default::default() };
    partner.merge_into(&mut ours);
    assert_eq!(validate(&ours), []);
    assert_eq!(ours.courses.get("P-CS301").unwrap().after.as_str(), "P-CS101");
    let project = ours.courses.get("P-CS390").unwrap();
    assert_eq!(project.passed[1].selection.listed(), ["P-CS101".into(), "P-PH1".into()]);
    assert_eq!(project.up_to["P-design"], Level::from_percent(80));
}
