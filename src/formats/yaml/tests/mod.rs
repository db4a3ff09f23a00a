mod fuzz;
mod problems;
mod reading;
mod saving;
mod schema;

use crate::catalog::{Catalog, validate};

const EVERY_FIELD: &str = include_str!("../../../../tests/fixtures/format-1.yaml");
const EVERY_NEWER_FIELD: &str = include_str!("../../../../tests/fixtures/format-2.yaml");
const BY_HAND: &str = include_str!("../../../../tests/fixtures/by-hand.yaml");
const STARTER: &str = include_str!("../../../../catalogs/starter.yaml");
const HEAD: &str = "format: 1\nprogram: {terms: 6, seasons: [autumn, spring]}\n";

fn load(text: &str) -> Catalog {
    super::parse(text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn problems(catalog: &Catalog) -> Vec<String> {
    validate(catalog).into_iter().map(|problem| problem.text).collect()
}
