//! What is usual in a catalog.

use crate::catalog::{Catalog, Credits};

/// Placeholders are left out: they are amounts of credit rather than courses.
pub fn typical_credits(catalog: &Catalog) -> Option<Credits> {
    median(catalog.courses.iter().filter(|course| !course.placeholder).map(|course| course.credits).collect())
}

pub fn median<T: Copy + Ord>(mut values: Vec<T>) -> Option<T> {
    values.sort_unstable();
    values.get(values.len() / 2).copied()
}
