//! Seeded damage to sound files. Whatever comes of it, there is no panic, and a catalog that comes out is valid.

use clap::ValueEnum;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus, seq::IteratorRandom};

use super::*;
use crate::formats::{
    exchange::{
        sheets::{to_csv, to_xlsx},
        workbook::{grids, stacked},
    },
    yaml,
};
use crate::problem::testing::rounds;

const PIECES: [&str; 56] = [
    ",",
    ",",
    "\n",
    ";",
    "\t",
    "\"",
    "'",
    "''",
    "(",
    ")",
    "[",
    "]",
    " and ",
    " or ",
    "/",
    ".",
    ":",
    "*",
    "-",
    "–",
    "#",
    "=",
    "%",
    " ",
    "0",
    "1",
    "41",
    "-1",
    "1e99",
    "NaN",
    "99999999999999999999",
    "CS101",
    "CS102",
    "é",
    "数",
    "İ",
    "\u{a0}",
    "\u{300}",
    "\0",
    "one of ",
    "Coreq: ",
    "[co]",
    "(or ",
    "not ",
    "C or better",
    "fall-odd",
    "Year 2 ",
    "S1",
    "never",
    "x",
    "M",
    "id",
    "level",
    "term",
    "floor",
    "[Program]",
];

fn starter() -> Catalog {
    yaml::parse(include_str!("../../../../../catalogs/starter.yaml")).unwrap()
}

fn damaged(text: &str, random: &mut impl RngExt) -> String {
    let mut pieces: Vec<&str> = text
        .split_inclusive([',', '\n', ' '])
        .flat_map(|piece| <[&str; 2]>::from(piece.split_at(piece.len() - 1)))
        .collect();
    for _ in 0..random.random_range(1..12) {
        let (at, other) = (random.random_range(0..pieces.len()), random.random_range(0..pieces.len()));
        match random.random_range(0..5) {
            0 => pieces[at] = "",
            1 => pieces[at] = pieces[other],
            2 => pieces[at] = PIECES[random.random_range(0..PIECES.len())],
            _ => {
                drop(pieces.splice(
                    at..at,
                    (0..random.random_range(1..5)).map(|_| PIECES[random.random_range(0..PIECES.len())]),
                ))
            }
        }
    }
    pieces.concat()
}

fn random_choices(random: &mut Xoshiro256PlusPlus) -> Choices {
    let column = |random: &mut Xoshiro256PlusPlus| {
        Some((random.random_range(0..6), *Role::value_variants().iter().choose(random)?))
    };
    Choices {
        kind: Kind::value_variants().iter().choose(random).copied().filter(|_| random.random_bool(0.5)),
        header_row: random.random_bool(0.5).then(|| random.random_range(0..4)),
        columns: (0..random.random_range(0..3)).filter_map(|_| column(random)).collect(),
        add_missing: random.random_bool(0.5),
        terms: random.random_bool(0.5).then(|| random.random_range(1..4)),
        ..Choices::default()
    }
}

fn check(bytes: &[u8], choices: &Choices, base: Option<&Catalog>) {
    let Ok(source) = Source::from_bytes("fuzz", bytes) else { return };
    let context = || format!("{:?} with {choices:?}", String::from_utf8_lossy(bytes));
    let outcome = std::panic::catch_unwind(|| Reading::detect(&source, choices, base).apply(&source, base));
    match outcome.unwrap_or_else(|_| panic!("{}", context())) {
        Ok(Imported { catalog, .. }) => assert!(yaml::parse(&yaml::write(&catalog)) == Ok(catalog), "{}", context()),
        Err(error) => assert!(!matches!(error, ImportError::Unsound(_)), "{error}: {}", context()),
    }
}

#[test]
fn damaged_tables_give_a_valid_catalog_or_an_error() {
    let base = starter();
    let workbook = String::from_utf8(to_csv(&stacked(grids(&base))).unwrap()).unwrap();
    for seed in 0..rounds(80) {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let text = damaged([COURSES, COURSES, MAP, LEVELS, ANALYTICS, &workbook][random.random_range(0..6)], random);
        let choices = if random.random_range(0..3) == 0 { random_choices(random) } else { Choices::default() };
        check(text.as_bytes(), &choices, random.random_bool(0.5).then_some(&base));
    }
}

#[test]
fn any_text_in_a_cell_gives_a_valid_catalog() {
    for seed in 0..rounds(80) {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut cell = |most| {
            (0..random.random_range(0..most))
                .map(|_| PIECES[random.random_range(0..PIECES.len())])
                .collect::<String>()
                .replace('"', "")
        };
        let text = format!("{COURSES}\"{}\",\"{}\",\"{}\",\"{}\",\"{}\"", cell(3), cell(3), cell(3), cell(6), cell(25));
        check(text.as_bytes(), &Choices { add_missing: seed % 2 == 0, ..Choices::default() }, None);
    }
}

#[test]
fn damaged_workbooks_give_a_valid_catalog_or_an_error() {
    let sound = to_xlsx(&grids(&starter())).unwrap();
    for seed in 0..rounds(16) {
        let (mut bytes, random) = (sound.clone(), &mut Xoshiro256PlusPlus::seed_from_u64(seed));
        bytes[random.random_range(0..sound.len())] = random.random::<u8>();
        bytes.truncate(if random.random_bool(0.5) { sound.len() } else { random.random_range(0..sound.len()) });
        check(&bytes, &Choices::default(), None);
    }
}

#[test]
fn deep_brackets_are_kept_as_a_note() {
    for opening in ["(", "one of ", "CS101 and (CS102 or ("] {
        check(format!("{COURSES}X1,Deep,3,,{}CS101", opening.repeat(100)).as_bytes(), &Choices::default(), None);
    }
}
