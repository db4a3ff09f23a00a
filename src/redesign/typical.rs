//! What is usual in a catalog.

use crate::catalog::{Catalog, Credits};

pub fn typical_credits(catalog: &Catalog) -> Option<Credits> {
    median(catalog.courses.iter().map(|course| course.credits).collect())
}

pub fn median<T: Copy + Ord>(mut values: Vec<T>) -> Option<T> {
    values.sort_unstable();
    values.get(values.len() / 2).copied()
}
