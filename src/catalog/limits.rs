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
/// Groups inside groups.
pub const GROUP_NESTING: usize = 8;
/// The most that a course's `repeat` may say.
pub const REPEAT: usize = 100;
/// The most that a profile's `idle` may say.
pub const IDLE_TERMS: usize = 1_000;
/// Keys and values in a file, which bounds the memory that reading it takes.
pub const VALUES: usize = 4_000_000;
/// Maps in a file. Each may become an entry, which is far larger than its text.
pub const MAPS: usize = 500_000;
/// The items of one list, or the keys of one map.
pub const MEMBERS: usize = 100_000;
/// Values that cannot be read, past which a file is not worth opening to mend.
pub const UNREAD: usize = 100_000;
/// The errors, and the warnings, that validation lists.
pub const PROBLEMS: usize = 10_000;
pub const EXPRESSION_BYTES: usize = 1024 * 1024;
/// Keys and values that a file's aliases may stand for.
pub const ALIASED_VALUES: usize = 1_000_000;

pub fn too_many(nouns: &str, limit: usize) -> String {
    format!("there are more {nouns} than the limit of {}; split the catalog", grouped(limit))
}

/// "50,000".
pub fn grouped(number: usize) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", grouped(number / 1000), number % 1000) }
}
