//! What a text means, and that writing it keeps the meaning.

use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::{BY_HAND, EVERY_FIELD, EVERY_NEWER_FIELD, HEAD, load, problems};
use crate::{
    catalog::{
        Course, Credits, DecayModel, Level, Offering, System, Term,
        edits::testing::{TRICKY_IDS, random_edit},
        limits,
    },
    formats::yaml::{parse, write},
    problem::testing::random_catalog,
};

fn other_reader(text: &str) -> yaml_serde::Value {
    yaml_serde::from_str(text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

#[test]
fn every_field_of_format_1_is_read_and_written() {
    let catalog = load(EVERY_FIELD);
    assert_eq!(problems(&catalog), [""; 0]);
    assert_eq!(other_reader(&write(&catalog)), other_reader(EVERY_FIELD));

    let course = catalog.courses.get("CS210").unwrap();
    assert_eq!(course.credits, Credits::from_raw(450));
    assert_eq!(course.offered, Some(vec![Offering::Season("spring".into()), Offering::Term(Term::new(3))]));
    assert_eq!((catalog.courses[0].offered.clone(), catalog.courses[1].offered.clone()), (None, Some(Vec::new())));
    assert_eq!(catalog.program.system, System::Quarter);
    assert_eq!(catalog.program.load(Term::new(6)).courses.max, Some(2));
    assert_eq!(catalog.decay.model, DecayModel::Accelerating { stability: 2.5 });
}

#[test]
fn every_field_of_format_2_is_read_and_written() {
    let catalog = load(EVERY_NEWER_FIELD);
    assert_eq!(problems(&catalog), [""; 0]);
    assert_eq!(other_reader(&write(&catalog)), other_reader(EVERY_NEWER_FIELD));

    let course = catalog.courses.get("CS390").unwrap();
    assert_eq!((course.duration(), course.passed[0].min_credits), (2, Credits::whole(10)));
    assert_eq!(course.aliases, ["EE390".into(), "007".into()]);
    let words = catalog.objectives[0].groups[0].in_words(&catalog);
    assert!(words.starts_with("5 credits from CS or ST 300–499, except CS399, 1 to 2 courses"), "{words}");
}

#[test]
fn anchors_merges_percentages_and_bare_ids_load() {
    let catalog = load(BY_HAND);
    assert_eq!(problems(&catalog), [""; 0]);
    let [first, second, third] = [0, 1, 2].map(|position| &catalog.courses[position]);
    assert_eq!(Vec::from_iter(first.teaches.values().copied()), [60, 10].map(Level::from_percent));
    assert_eq!((second.id.as_str(), &second.teaches), ("MA2", &first.teaches));
    assert_eq!((third.id.as_str(), third.credits), ("6.100", Credits::whole(5)));
    assert_eq!(third.refreshes, ["no".into(), "007".into()]);
}

#[test]
fn save_then_load_is_the_identity() {
    for seed in 0..300 {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut catalog = if seed % 5 == 0 { load(EVERY_FIELD) } else { random_catalog(seed) };
        for _ in 0..random.random_range(0..8) {
            random_edit(&mut catalog, &mut random);
        }
        assert_eq!(load(&write(&catalog)), catalog, "seed {seed}");
    }
}

#[test]
fn tricky_ids_are_text_to_any_reader() {
    for id in TRICKY_IDS {
        let mut catalog = load(HEAD);
        let teaches = [(id.into(), Level::FULL)].into();
        catalog.courses.push(Course { id: id.into(), teaches, excludes: vec![id.into()], ..Course::default() });
        let text = write(&catalog);
        assert_eq!(load(&text), catalog);
        let course = &other_reader(&text)["courses"][0];
        assert!(course["id"] == id && course["excludes"][0] == id && course["teaches"][id] == 1, "{text}");
        let is_misread_by_yaml_1_1 = ["no", "Yes", "1:30", "1_000", "2024-01-01", "=", "007"].contains(&id);
        assert!(!is_misread_by_yaml_1_1 || text.contains(&format!("id: \"{id}\"")), "{text}");
    }
}

#[test]
fn what_is_no_catalog_is_refused_with_its_line() {
    let deep = format!("{HEAD}name: {}", "[".repeat(100_000));
    let doubling = (1..30).map(|n| format!("x-{n}: &a{n} [*a{0}, *a{0}]\n", n - 1)).collect::<String>();
    let long_alias = format!("{HEAD}x-a: &a {}\nx-b: [{}]", "x".repeat(100_000), "*a,".repeat(1_000));
    let deep_alias = (1..40).map(|n| format!("x-{n}: &a{n} [*a{}]\n", n - 1)).collect::<String>();
    let cases = [
        ("# nothing\n", "empty"),
        ("id,name\nA,B\n", "not a catalog"),
        ("format: 3\nlectures: []", "newer"),
        ("format: 1\nname: a: b", "line 2: a `:` is out of place"),
        ("format: 1\nprogram:\n\tterms: 6", "line 3: a tab"),
        ("format: 1\nname: \"open\nprogram: {}", "line 2: a quotation mark"),
        ("format: 1\n<<<<<<< HEAD\nname: a\n=======\nname: b\n>>>>>>> theirs\n", "line 2: a git merge"),
        ("format: 1\nname: *nowhere", "line 2: an alias"),
        ("format: 1\nname: &a [*a]", "its own anchor"),
        ("format: 1\n---\nformat: 1\n", "second YAML document"),
        ("format: 1\n\0\0\0", "line 2: there is a zero byte"),
        ("```yaml\nformat: 1\n```", "remove any ``` lines"),
        ("format: 1\nname:\u{a0}A\nprogram: {}", "line 2: there is a no-break space"),
        (&deep, "limit of 32"),
        (&format!("{HEAD}x-0: &a0 [1]\n{deep_alias}"), "limit of 32"),
        (&format!("{HEAD}x-0: &a0 [1]\n{doubling}"), "aliases expand past the limit"),
        (&format!("{HEAD}x-a: [{}]", "a,".repeat(limits::MEMBERS + 1)), "limit of 100,000"),
        (
            &format!("{HEAD}x-a: &a [{}]\nplans: [{}]", "a,".repeat(400), "{pinned: [*a], avoid: [*a]},".repeat(2_000)),
            "aliases expand",
        ),
        (&long_alias, "aliases expand past the limit"),
        (&format!("{HEAD}courses:\n{}", "- a\n".repeat(limits::COURSES + 1)), "limit of 50,000"),
    ];
    for (text, expected) in cases {
        let error = parse(text).unwrap_err().to_string();
        assert!(error.contains(expected), "expected {expected}, got {error}");
    }
}
