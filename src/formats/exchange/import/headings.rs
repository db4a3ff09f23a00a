//! What a heading suggests about its column. The cells have their say in `detect`.

use super::{
    roles::Role,
    words::{self, WORDS, Word},
};
use crate::formats::exchange::sheets::cell;

/// How strongly a heading speaks for a role, by the way in which it matches a known word.
const EXACT: f64 = 1.0;
const MISSPELLED: f64 = 0.8;
const CONTAINED: f64 = 0.62;
pub const WEAK: f64 = 0.55;

#[derive(Clone, Debug, Default)]
pub struct Suggestions {
    roles: Vec<(Role, f64)>,
    /// Whether the whole heading is a known word, and does not just contain one or come close.
    is_spelled: bool,
}

impl Suggestions {
    pub fn of(heading: &str) -> Self {
        /// A longer heading is a sentence, such as a learning outcome.
        const MOST_WORDS: usize = 4;
        let words = significant_words(heading);
        let mut found = Self::default();
        for word in WORDS.headings.lookup(&words.concat()) {
            found.add(word, if word.is_weak { WEAK } else { EXACT });
        }
        found.is_spelled = found.is_known();
        if found.roles.is_empty() {
            near_misses(&words.concat()).for_each(|word| found.add(word, MISSPELLED));
        }
        if found.roles.is_empty() && names_a_courses_code(&words) {
            found.roles.push((Role::Course, MISSPELLED));
        }
        let characters = words.iter().filter(|word| !word.is_ascii()).count();
        if found.roles.is_empty() && words.len() <= MOST_WORDS + characters / 2 {
            for start in 0..words.len() {
                for (length, word) in WORDS.headings.at_start(&words[start..]).filter(|(_, word)| !word.is_weak) {
                    if word.meaning != Role::Ignore || start + length == words.len() {
                        found.add(word, CONTAINED + 0.15 * length as f64 / words.len() as f64);
                    }
                }
            }
        }
        found
    }

    fn add(&mut self, word: &Word<Role>, strength: f64) {
        /// Decides between two headings of one strength, and never outweighs a difference in strength.
        const RANK_STEP: f64 = 0.001;
        self.roles.push((word.meaning, strength - RANK_STEP * word.rank as f64));
    }

    /// From 0 to 1.
    pub fn strength(&self, role: Role) -> f64 {
        self.roles.iter().filter(|(own, _)| *own == role).map(|&(_, strength)| strength).fold(0.0, f64::max)
    }

    pub fn suggests(&self, role: Role) -> bool {
        self.strength(role) > 0.0
    }

    pub fn is_spelled_as(&self, role: Role) -> bool {
        self.is_spelled && self.suggests(role)
    }

    pub fn roles(&self) -> impl Iterator<Item = Role> {
        self.roles.iter().map(|&(role, _)| role).filter(|&role| role != Role::Ignore)
    }

    pub fn strongest(&self) -> Option<Role> {
        self.roles().max_by(|&a, &b| self.strength(a).total_cmp(&self.strength(b)))
    }

    pub fn is_known(&self) -> bool {
        !self.roles.is_empty()
    }

    /// Whether it heads hours, teachers or the like, which no catalog holds.
    pub fn is_bookkeeping(&self) -> bool {
        self.suggests(Role::Ignore)
    }
}

/// "Cód. Materia": a word for a code, beside a word for a course.
fn names_a_courses_code(words: &[String]) -> bool {
    let means = |word: &String, role| WORDS.headings.lookup(word).iter().any(|known| known.meaning == role);
    let is_code = |word: &String| means(word, Role::Course) && !means(word, Role::CourseName);
    words.len() <= 3 && words.iter().any(is_code) && words.iter().any(|word| means(word, Role::CourseName))
}

/// "Credits (ECTS)" goes by what stands before the bracket, and "PRE2" by its letters.
pub fn significant_words(heading: &str) -> Vec<String> {
    let heading = heading.replace(['#', '№'], " number");
    let outside = heading.split(['(', '[', '（']).find(|part| !part.trim().is_empty()).unwrap_or_default();
    let mut words = words::split(outside);
    words.retain(|word| !word.starts_with(|c: char| c.is_ascii_digit()));
    words
}

/// The role of a heading that is known only by a near miss.
pub fn near_miss(heading: &str) -> Option<Role> {
    let key = significant_words(heading).concat();
    let word = near_misses(&key).next().filter(|_| WORDS.headings.lookup(&key).is_empty());
    word.map(|word| word.meaning).filter(|&role| role != Role::Ignore)
}

fn near_misses(key: &str) -> impl Iterator<Item = &'static Word<Role>> {
    const SHORTEST: usize = 10;
    let singular = key.strip_suffix('s').unwrap_or(key);
    let is_near = move |known: &str| {
        let known = known.strip_suffix('s').unwrap_or(known);
        known.len() >= SHORTEST
            && known.is_ascii()
            && singular.len().abs_diff(known.len()) <= 1
            && singular.bytes().next() == known.bytes().next()
            && strsim::osa_distance(singular, known) <= 1
    };
    let near = WORDS.headings.keywords().filter(move |(known, _)| is_near(known));
    near.flat_map(|(_, words)| words).filter(|word| !word.is_weak)
}

/// The role of a column that counts the students with one grade.
pub fn grade_count(heading: &str) -> Option<Role> {
    match cell::fold(heading).trim_end_matches(['+', '-', '−']) {
        "a" | "b" | "c" | "d" | "ab" | "bc" | "cd" | "p" | "s" | "cr" => Some(Role::Passed),
        "e" | "f" | "w" | "u" | "np" | "nc" | "wf" | "wd" | "q" => Some(Role::Failed),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::{Role::*, *};

    #[test]
    fn usual_headings_are_known() {
        let cases = [
            ("Crédits (ECTS)", Some(Credits)),
            ("PRE-REQ 1", Some(After)),
            ("Strict-Corequistes", Some(With)),
            ("creditHourLow", Some(Credits)),
            ("Course #", Some(Number)),
            ("开课学期", Some(Offered)),
            ("Cód. Materia", Some(Course)),
            ("Teacher", None),
            ("domainId", None),
            ("Can describe the credit system of a bank", None),
        ];
        for (heading, role) in cases {
            assert_eq!(Suggestions::of(heading).strongest(), role, "{heading}");
        }
    }
}
