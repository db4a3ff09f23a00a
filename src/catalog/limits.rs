//! The sizes past which input is refused.

use super::Credits;

pub const TERMS: usize = 40;
pub const COURSES: usize = 50_000;
pub const KNOWLEDGE: usize = 50_000;
pub const COURSE_CREDITS: Credits = Credits::whole(1_000);
/// The most that the window takes for a sum of credits.
pub const PROGRAM_CREDITS: Credits = Credits::whole(1_000_000);
pub const FILE_BYTES: u64 = 64 * 1024 * 1024;
/// Levels of nesting, in a file or in a requisite expression.
pub const NESTING: usize = 32;
/// The most that a profile's `idle` may say.
pub const IDLE_TERMS: usize = 1_000;
/// Keys and values in a file, which bounds the memory that reading it takes.
pub const VALUES: usize = 4_000_000;
/// Keys and values that a file's aliases may stand for.
pub const ALIASED_VALUES: usize = 1_000_000;

pub fn too_many(nouns: &str, limit: usize) -> String {
    format!("there are more {nouns} than the limit of {},{:03}; split the catalog", limit / 1000, limit % 1000)
}
