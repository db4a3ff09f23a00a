//! Seeded fuzzing.

use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::{BY_HAND, EVERY_FIELD, EVERY_NEWER_FIELD, HEAD, load};
use crate::{
    catalog::{Catalog, Course, Level, edits::testing::random_edit, validate},
    formats::yaml::{lines_of, parse, update, write},
    problem::testing::rounds,
};

const PIECES: [&str; 48] = [
    " ", "  ", "\n", "\r\n", "\r", "\t", ":", ": ", "- ", "-", "?", "? ", ",", "[", "]", "{", "}", "#", " # c", "&a ",
    "*a", "*first", "<<: ", "!!str ", "!", "|", ">", "'", "\"", "\\", "%", "@", "`", "~", "null", "no", "0", "1e400",
    ".", "(2)", "---", "...", "é", "数", "\u{85}", "\u{2028}", "\u{feff}", "\u{7f}",
];

fn damaged(text: &str, random: &mut impl RngExt) -> String {
    let mut text = text.to_owned();
    for _ in 0..random.random_range(1..4) {
        let start = text.floor_char_boundary(random.random_range(0..text.len()));
        let end = text.floor_char_boundary(start + random.random_range(0..12));
        let copied = text[start..end].repeat(2);
        let piece = PIECES[random.random_range(0..PIECES.len())];
        match random.random_range(0..4) {
            0 => text.replace_range(start..end, ""),
            1 => text.replace_range(start..end, &copied),
            2 => text.replace_range(start..end, piece),
            _ => text.insert_str(start, piece),
        }
    }
    text
}

/// Shows only the lines that differ.
#[track_caller]
fn assert_same(found: &Catalog, expected: &Catalog, seed: u64) {
    if found != expected {
        let (found, expected) = (format!("{found:#?}"), format!("{expected:#?}"));
        let differences: Vec<_> = found.lines().zip(expected.lines()).filter(|(a, b)| a != b).take(6).collect();
        panic!("seed {seed}: {differences:#?}");
    }
}

#[test]
fn a_damaged_file_is_refused_or_else_saved_without_loss() {
    for seed in 0..rounds(100) {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let text = damaged([BY_HAND, EVERY_FIELD, EVERY_NEWER_FIELD][seed as usize % 3], &mut random);
        let Ok(mut catalog) = parse(&text) else { continue };
        let problems = validate(&catalog);
        assert_eq!(lines_of(&text, &problems).len(), problems.len());
        assert_same(&load(&write(&catalog)), &catalog, seed);
        assert_eq!(update(&text, &catalog).text, text, "seed {seed}");
        random_edit(&mut catalog, &mut random);
        assert_same(&load(&update(&text, &catalog).text), &load(&write(&catalog)), seed);
    }
}

#[test]
fn any_text_is_written_so_that_two_readers_get_it_back() {
    for seed in 0..rounds(600) {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut text = String::from(["", "a"][random.random_range(0..2)]);
        text.extend((0..random.random_range(1..5)).map(|_| PIECES[random.random_range(0..PIECES.len())]));
        if random.random_range(0..50) == 0 {
            text = text.repeat(400);
        }
        let mut catalog = load(HEAD);
        let id = || text.as_str().into();
        let teaches = [(text.replace('(', "").into(), Level::FULL)].into();
        catalog.courses.push(Course {
            id: id(),
            name: text.clone(),
            teaches,
            excludes: vec![id()],
            ..Course::default()
        });
        let written = write(&catalog);
        assert_eq!(load(&written), catalog, "seed {seed}");
        let other: yaml_serde::Value = yaml_serde::from_str(&written).unwrap();
        assert!(other["courses"][0]["name"] == text && other["courses"][0]["excludes"][0] == text, "{written}");
    }
}
