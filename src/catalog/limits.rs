//! The sizes past which input is refused.

use super::Credits;

pub const TERMS: usize = 40;
pub const COURSES: usize = 50_000;
pub const KNOWLEDGE: usize = 50_000;
pub const COURSE_CREDITS: Credits = Credits::whole(1_000);
pub const FILE_BYTES: u64 = 64 * 1024 * 1024;
/// Levels of nesting, in a file or in a requisite expression.
pub const NESTING: usize = 32;
/// The most that a profile's `idle` may say.
pub const IDLE_TERMS: usize = 1_000;
