use super::*;
use crate::{formats::yaml, problem::testing::random_catalog};

fn check(old: &str, new: &str, expected: &[&str]) {
    let [old, new] = [old, new].map(|fields| {
        let head = "format: 1\nprogram: {terms: 4, seasons: [autumn, spring]}\nknowledge: [{id: k, name: Algebra}]";
        yaml::parse(&format!(
            "{head}\ncourses: [{{id: A, name: Art, credits: 1}}, {{id: B, name: Botany, credits: 5, {fields}}}]"
        ))
        .unwrap()
    });
    assert_eq!(changes(&old, &new).into_iter().map(|change| change.text).collect::<Vec<_>>(), expected);
}

#[test]
fn changes_to_a_course_read_as_sentences() {
    check("offered: [autumn]", "offered: [spring]", &["Botany moves from autumn to spring."]);
    check("offered: [autumn]", "", &["Botany is also offered in spring."]);
    check("", "offered: []", &["Botany is retired."]);
    check("offered: [1, 3]", "offered: [autumn]", &[]);
    check(
        "after: A",
        "requires: {k: 0.5}",
        &["Botany now needs 50% of Algebra.", "Botany need no longer be taken after Art."],
    );
    check("teaches: {k: 0.5}", "teaches: {k: 0.501}", &["Botany teaches 50.1% of Algebra, instead of 50%."]);
}

#[test]
fn no_difference_goes_without_words() {
    for seed in 0..200 {
        let (old, other) = (random_catalog(seed), random_catalog(seed + 1));
        assert_eq!(changes(&old, &old), []);
        let variants = [
            Catalog { program: other.program.clone(), ..old.clone() },
            Catalog { courses: other.courses.clone(), ..old.clone() },
            Catalog { decay: other.decay.clone(), ..old.clone() },
            Catalog { profiles: other.profiles.clone(), ..old.clone() },
            Catalog { objectives: other.objectives.clone(), ..old.clone() },
        ];
        for new in variants {
            assert_eq!(changes(&old, &new).is_empty(), old == new, "seed {seed}");
        }
    }
}

#[test]
fn the_newer_keys_of_a_course_have_words_too() {
    check("", "lasts: 2", &["Botany changes its length in terms from 1 to 2."]);
    check("years: odd", "", &["Botany changes its years from odd years to every year."]);
    check(
        "passed: [{min_credits: 30}]",
        "passed: [{courses: [A], min_courses: 1}]",
        &["Botany now needs Art passed first.", "Botany no longer needs 30 credits passed first."],
    );
}

#[test]
fn each_rule_of_format_2_is_missed_when_it_goes() {
    let text = include_str!("../../../tests/fixtures/format-2.yaml");
    let old = yaml::parse(text).unwrap();
    let keys = [
        "count_once",
        "tagged",
        "matching",
        "numbers",
        "except",
        "max_courses",
        "max_credits",
        "min_groups",
        "shared",
        "aliases",
        "tags",
        "lasts",
        "repeat",
        "placeholder",
        "years",
        "only_for",
        "up_to",
        "passed",
        "usual_year",
        "pass_rate",
        "within",
        "limits",
        "enters",
        "extra_credits",
        "courses_per_term",
        "credits_per_term",
    ];
    let rules = &text[..text.find("scenarios:").unwrap()];
    for (at, key) in keys.iter().flat_map(|key| rules.match_indices(&format!(" {key}:")).collect::<Vec<_>>()) {
        let mut without = text.to_owned();
        without.insert(at + 1, 'x');
        assert_ne!(changes(&old, &yaml::parse(&without).unwrap()), [], "{key} at {at}");
    }
    let once = yaml::parse(&text.replace("[SEM, SEM,", "[SEM,")).unwrap();
    assert_eq!(changes(&old, &once)[0].text, "part-time changes its number of completions of SEM from 2 to 1.");
}
