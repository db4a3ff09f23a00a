//! The keys of format 2, each spoilt in one way.

use super::{Severity, Severity::*, validate};
use crate::formats::yaml;

const SOUND: &str = include_str!("../../../tests/fixtures/format-2.yaml");

/// Replaces `old` by `new`, and expects a problem with these words on that very line.
#[track_caller]
fn check(old: &str, new: &str, severity: Severity, words: &str) {
    let line = SOUND[..SOUND.find(old).unwrap()].matches('\n').count() + 1;
    let text = SOUND.replacen(old, new, 1);
    let found = validate(&yaml::parse(&text).unwrap());
    let lines = yaml::lines_of(&text, &found);
    let found: Vec<_> = found.into_iter().zip(lines).map(|(found, line)| (found.severity, line, found.text)).collect();
    let is_expected = |found: &(_, _, String)| (found.0, found.1) == (severity, line) && found.2.contains(words);
    assert!(found.iter().any(is_expected), "line {line}: {found:#?}");
}

#[test]
fn an_unknown_id_is_an_error_on_its_line() {
    check("except: [CS390]", "except: [CS391]", Error, "not a known course");
    check("courses: [EE390]", "courses: [XX]", Error, "rule `projects` within group `Advanced electives`");
    check("courses: [CH1]", "courses: [XX]", Error, "lists in group 2.2.1 `XX`");
    check("[EE101, PH1]", "[EE101, XX]", Error, "not a known course");
    check("only_for: [designer]", "only_for: [desiner]", Error, "did you mean `designer`?");
    check("up_to: {design", "up_to: {desing", Error, "not a known knowledge item");
}

#[test]
fn an_alias_is_unique() {
    check("[EE390, \"007\"]", "[EE390, PH1]", Error, "already names course `PH1`");
    check("[EE390, \"007\"]", "[EE390, EE101]", Error, "already names course `CS101`");
    check("[EE390, \"007\"]", "[EE390, EE390]", Error, "twice");
}

#[test]
fn a_number_out_of_range_is_an_error() {
    check("repeat: 4", "repeat: 101", Error, "limit of 100");
    check("lasts: 2", "lasts: 0", Error, "from 1");
    check("enters: 2", "enters: 0", Error, "from 1");
    check("terms: 10", "terms: 41", Error, "limit of 40");
    check("pass_rate: 0.85", "pass_rate: 85", Error, "did you mean 85%?");
    check("terms_done: 1", "terms_done: 11", Error, "its own program has 10");
    check("{min: 300, max: 499}", "{min: 500, max: 499}", Error, "above its max");
}

#[test]
fn a_group_has_one_shape_and_a_limited_depth() {
    let plain = "{courses: [PH1], min_courses: 1}";
    check(plain, &format!("{}{plain}{}", "{groups: [".repeat(7), "]}".repeat(7)), Error, "limit of 8");
    check(plain, "{courses: [PH1], groups: [{}]}", Error, "both `groups` and courses");
    check(plain, "{min_groups: 1}", Error, "no `groups`");
    check(plain, "{courses: [PH1], groups: []}", Error, "is empty");
    check("numbers: {max: 199}", "numbers: {}", Error, "is empty");
}

#[test]
fn a_probable_slip_is_a_warning() {
    check("tags: [project]", "tags: [project, lab]", Warning, "no rule selects by");
    check("tagged: [writing], min", "tagged: [writng], min", Warning, "did you mean `writing`?");
    check("{courses: [FREE], max", "{matching: [Q*], max", Warning, "selects no course");
    check("{courses: [FREE], max", "{numbers: {min: 1}, max", Warning, "only narrow a `matching`");
    check("lasts: 2", "lasts: 11", Warning, "the program has 10");
    check("up_to: {design", "up_to: {coding", Warning, "does not teach");
    check(
        "- groups: [{courses: [CH1]",
        "- min_groups: 3\n            groups: [{courses: [CH1]",
        Warning,
        "which has 2",
    );
    check("[SEM, SEM, EE101]", "[CS101, EE101]", Warning, "counts once");
    check("[SEM, SEM, EE101]", "[SEM, SEM, SEM, SEM, SEM]", Warning, "counts 4 times");
    check("[FREE, FREE]]", "[], [], [], [FREE]]", Warning, "ends with term 10");
}
