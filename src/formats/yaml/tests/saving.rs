//! A save changes only what was edited.

use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::{BY_HAND, EVERY_FIELD, EVERY_NEWER_FIELD, HEAD, STARTER, load};
use crate::{
    catalog::{
        Catalog, Course, Credits, Knowledge, Level,
        edits::{self, testing::random_edit},
    },
    formats::yaml::{update, write},
};

/// The lines that the edit removes and adds, and what it is said to lose.
fn changes(text: &str, edit: impl FnOnce(&mut Catalog)) -> (Vec<String>, Vec<String>) {
    let mut catalog = load(text);
    edit(&mut catalog);
    let updated = update(text, &catalog);
    assert_eq!(load(&updated.text), catalog, "{}", updated.text);
    let only_in = |sign: char, text: &str, other: &str| {
        let mut others: Vec<&str> = other.lines().collect();
        let lines = text
            .lines()
            .filter(|line| others.iter().position(|other| other == line).map(|at| others.remove(at)).is_none());
        lines.map(|line| format!("{sign}{line}")).collect::<Vec<_>>()
    };
    ([only_in('-', text, &updated.text), only_in('+', &updated.text, text)].concat(), updated.losses)
}

fn check(text: &str, edit: impl FnOnce(&mut Catalog), expected: &[&str]) {
    let (lines, losses) = changes(text, edit);
    assert_eq!(lines, expected);
    assert_eq!(losses, [""; 0]);
}

fn course<'a>(catalog: &'a mut Catalog, id: &str) -> &'a mut Course {
    catalog.courses.get_mut(id).unwrap()
}

#[test]
fn without_an_edit_not_a_byte_changes() {
    for text in [BY_HAND, STARTER, &BY_HAND.replace('\n', "\r\n"), &STARTER.replace('\n', "\r"), HEAD.trim_end()] {
        assert_eq!(update(text, &load(text)).text, text);
    }
}

#[test]
fn one_field_changes_one_line_and_keeps_its_comment() {
    let level = |catalog: &mut Catalog| course(catalog, "MA2").requires["algebra"] = Level::from_percent(55);
    let expected = ["-      algebra: .5    # half", "+      algebra: 0.55    # half"];
    check(BY_HAND, level, &expected);
    check(&BY_HAND.replace('\n', "\r\n"), level, &expected);
    check(BY_HAND, |catalog| catalog.name = "New".into(), &["-name: \"By hand\"   # quoted", "+name: New   # quoted"]);
    check(BY_HAND, |catalog| course(catalog, "6.100").note = "Ask".into(), &["+    note: Ask"]);
    check(BY_HAND, |catalog| course(catalog, "MA2").after = "".into(), &["-    after:", "-      MA1"]);
    check(BY_HAND, |catalog| catalog.program.seasons.push("no".into()), &["+        - \"no\""]);
    check(BY_HAND, |catalog| drop(catalog.program.required.pop()), &["-        6.100"]);
}

#[test]
fn new_entries_follow_the_style_of_their_neighbours() {
    let add = |catalog: &mut Catalog| catalog.courses.push(Course { id: "N".into(), ..Course::default() });
    check(BY_HAND, add, &["+", "+  - {id: \"N\", credits: 0}"]);
    check(EVERY_FIELD, add, &["+  - id: \"N\"", "+    credits: 0"]);
    check(HEAD, add, &["+courses:", "+  - id: \"N\"", "+    credits: 0"]);
}

#[test]
fn a_rename_keeps_every_comment() {
    for text in [BY_HAND, STARTER] {
        let (lines, losses) = changes(text, |catalog| edits::rename::<Knowledge>(catalog, "algebra", "maths").unwrap());
        assert!(
            lines.iter().all(|line| line.contains(if line.starts_with('-') { "algebra" } else { "maths" })),
            "{lines:#?}"
        );
        assert_eq!(losses, [""; 0]);
    }
}

#[test]
fn an_edit_does_not_spread_through_anchors() {
    check(BY_HAND, |catalog| course(catalog, "6.100").credits = Credits::whole(7), &["+    credits: 7"]);
    let (lines, losses) = changes(BY_HAND, |catalog| course(catalog, "MA1").credits = Credits::whole(7));
    assert_eq!(lines, ["-    credits: 5.0", "+    credits: 7", "+    credits: 5"]);
    assert!(losses[0].contains("shared through an anchor"));
    let (lines, _) = changes(BY_HAND, |catalog| course(catalog, "6.100").offered = None);
    assert_eq!(lines, ["-    <<: [*usual]", "+    credits: 5"]);
}

#[test]
fn the_format_line_follows_the_keys_in_use() {
    check(
        HEAD,
        |catalog| catalog.program.count_once = true,
        &[
            "-format: 1",
            "-program: {terms: 6, seasons: [autumn, spring]}",
            "+format: 2",
            "+program: {terms: 6, seasons: [autumn, spring], count_once: true}",
        ],
    );
    let newer = "format: 2\nprogram:\n  terms: 6\n  count_once: true\n";
    check(newer, |catalog| catalog.program.count_once = false, &["-format: 2", "-  count_once: true", "+format: 1"]);
    let understated = newer.replace("format: 2", "format: 1");
    check(&understated, |catalog| catalog.name = "A".into(), &["-format: 1", "+format: 2", "+name: A"]);
}

#[test]
fn a_lost_comment_is_named() {
    let (_, losses) = changes(BY_HAND, |catalog| edits::delete::<Course>(catalog, &[1]));
    assert_eq!(losses, ["The comment `# half` goes with what was changed or removed."]);
}

#[test]
fn random_edits_never_need_a_rewrite() {
    let json = serde_json::to_string_pretty(&yaml_serde::from_str::<yaml_serde::Value>(STARTER).unwrap()).unwrap();
    let texts = [BY_HAND, BY_HAND, STARTER, EVERY_FIELD, EVERY_NEWER_FIELD, &json, &write(&load(EVERY_FIELD))];
    for seed in 0..crate::problem::testing::rounds(30) {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut text = texts[seed as usize % texts.len()].to_owned();
        let mut catalog = load(&text);
        for _ in 0..2 {
            for _ in 0..random.random_range(1..6) {
                random_edit(&mut catalog, &mut random);
            }
            let updated = update(&text, &catalog);
            assert!(!updated.losses.concat().contains("afresh"), "seed {seed}\n{text}\n{}", updated.text);
            assert_eq!(load(&updated.text), catalog, "seed {seed}");
            assert!(yaml_serde::from_str::<yaml_serde::Value>(&updated.text).is_ok(), "seed {seed}\n{}", updated.text);
            text = updated.text;
        }
    }
}
