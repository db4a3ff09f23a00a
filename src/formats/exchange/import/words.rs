//! The words of `words.yaml`, looked up by their keywords.

use std::{collections::BTreeMap, sync::LazyLock};

use foldhash::HashMap;
use serde::Deserialize;

use super::roles::Role;
use crate::formats::exchange::sheets::cell;

pub static WORDS: LazyLock<Words> = LazyLock::new(|| {
    yaml_serde::from_str(include_str!("words.yaml")).expect("the table of words is built in, and a test reads it")
});

#[derive(Deserialize)]
pub struct Words {
    pub headings: Vocabulary<Role>,
    pub signs: Vocabulary<Sign>,
    pub times: Vocabulary<Time>,
    pub numbers: Vocabulary<usize>,
    pub cues: Vocabulary<Cue>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Language {
    En,
    Fr,
    De,
    Es,
    Pt,
    It,
    Nl,
    Id,
    Zh,
    Ja,
    Ko,
}

/// What a row, a sheet or a short cell is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Sign {
    Total,
    Nothing,
    Remark,
    Outdated,
    Elective,
}

/// A word about when a course runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Time {
    Autumn,
    Winter,
    Spring,
    Summer,
    ThirdTerm,
    Semester,
    Term,
    Year,
    Odd,
    Even,
    Alternate,
    YearLong,
    Always,
    Never,
    Filler,
}

/// A word in prerequisites. Where one has two meanings, the earlier is tried first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Cue {
    And,
    Or,
    OneOf,
    From,
    Prerequisite,
    Corequisite,
    Exclusion,
    Aside,
    Advice,
    Hedge,
    Concurrent,
    Waiver,
    Equivalent,
    Placement,
    AtMost,
    OrAbove,
    Credits,
    Level,
    Year,
    Standing,
    Freshman,
    Sophomore,
    Junior,
    Senior,
    Grade,
    Filler,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word<M> {
    pub meaning: M,
    pub language: Language,
    /// As the table spells it. For a weak word, the word that it is short for.
    pub name: String,
    pub is_weak: bool,
    /// Its place in its line, from 0.
    pub rank: usize,
}

type Lines<M> = BTreeMap<M, BTreeMap<Language, String>>;

#[derive(Deserialize)]
#[serde(from = "Lines<M>", bound(deserialize = "M: Copy + Ord + Deserialize<'de>"))]
pub struct Vocabulary<M> {
    by_keyword: HashMap<String, Vec<Word<M>>>,
    lines: Lines<M>,
}

impl<M: Copy> From<Lines<M>> for Vocabulary<M> {
    fn from(lines: Lines<M>) -> Self {
        let mut by_keyword: HashMap<String, Vec<Word<M>>> = HashMap::default();
        for (&meaning, languages) in &lines {
            for (&language, line) in languages {
                let mut name = "";
                for (rank, written) in line.split(", ").enumerate() {
                    let is_weak = written.ends_with('?');
                    if !is_weak {
                        name = written;
                    }
                    let word = Word { meaning, language, name: name.into(), is_weak, rank };
                    let keyword = cell::keyword(written);
                    // A longer word that is listed in the plural is known in the singular too.
                    if let Some(singular) =
                        keyword.strip_suffix('s').filter(|singular| singular.len() > 5 && language != Language::En)
                    {
                        by_keyword.entry(singular.into()).or_default().push(word.clone());
                    }
                    by_keyword.entry(keyword).or_default().push(word);
                }
            }
        }
        Self { by_keyword, lines }
    }
}

impl<M: Copy + Ord> Vocabulary<M> {
    /// Every meaning of a keyword. Short words have no plural, or `is` would be `I`.
    pub fn lookup(&self, keyword: &str) -> &[Word<M>] {
        let singular = || keyword.strip_suffix('s').filter(|singular| singular.len() > 2 || *singular == "hr");
        let found = self.by_keyword.get(keyword).or_else(|| self.by_keyword.get(singular()?));
        found.map_or(&[], Vec::as_slice)
    }

    /// Whether the whole text is a word with this meaning.
    pub fn means(&self, text: &str, meaning: M) -> bool {
        self.lookup(&cell::keyword(text)).iter().any(|word| word.meaning == meaning)
    }

    /// Whether some run of the text's words has this meaning.
    pub fn occurs_in(&self, text: &str, meaning: M) -> bool {
        let words = split(text);
        (0..words.len()).any(|start| self.at_start(&words[start..]).any(|(_, word)| word.meaning == meaning))
    }

    /// The known runs that `words` start with, longest first, each with its length.
    pub fn at_start<'a>(&'a self, words: &[String]) -> impl Iterator<Item = (usize, &'a Word<M>)> {
        const LONGEST_RUN: usize = 7;
        let lengths = (1..=words.len().min(LONGEST_RUN)).rev();
        lengths.flat_map(|length| self.lookup(&words[..length].concat()).iter().map(move |word| (length, word)))
    }

    pub fn keywords(&self) -> impl Iterator<Item = (&str, &[Word<M>])> {
        self.by_keyword.iter().map(|(keyword, words)| (keyword.as_str(), words.as_slice()))
    }

    /// The likeliest word for a meaning in a language.
    pub fn first(&self, meaning: M, language: Language) -> Option<&str> {
        let line = self.lines.get(&meaning)?.get(&language)?;
        line.split(", ").next().map(|word| word.trim_end_matches('?'))
    }
}

/// Chinese, Japanese and Korean letters, which need no space between words.
pub fn is_unspaced(c: char) -> bool {
    matches!(c, '\u{3040}'..='\u{30ff}' | '\u{3400}'..='\u{9fff}' | '\u{ac00}'..='\u{d7af}')
}

/// The keywords of a text's words. `creditHours2` has three, and each Chinese character is one.
pub fn split(text: &str) -> Vec<String> {
    let letters: Vec<char> = text.chars().collect();
    let belong_together = |&a: &char, &b: &char| {
        let starts_word = a.is_lowercase() && b.is_uppercase() || is_unspaced(a) || is_unspaced(b);
        a.is_alphanumeric() && b.is_alphanumeric() && a.is_numeric() == b.is_numeric() && !starts_word
    };
    let runs = letters.chunk_by(belong_together).map(|run| cell::keyword(&String::from_iter(run)));
    runs.filter(|word| !word.is_empty()).collect()
}

/// Whether the cell says that there is nothing to say, in any language.
pub fn says_nothing(text: &str) -> bool {
    const LONGEST: usize = 24;
    text.len() <= LONGEST && (cell::says_nothing(text) || WORDS.signs.means(text, Sign::Nothing))
}

/// A whole number in digits or in words: "3", "third", "III".
pub fn number(keyword: &str) -> Option<usize> {
    keyword.parse().ok().or_else(|| WORDS.numbers.lookup(keyword).first().map(|word| word.meaning))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_language_has_the_words_that_a_course_table_needs() {
        use Language::*;
        for language in [En, Fr, De, Es, Pt, It, Nl, Id, Zh, Ja, Ko] {
            let roles = [Role::Course, Role::CourseName, Role::Credits, Role::Offered, Role::After];
            assert!(roles.iter().all(|&role| WORDS.headings.first(role, language).is_some()), "{language:?}");
            assert!([Time::Autumn, Time::Spring].iter().all(|&time| WORDS.times.first(time, language).is_some()));
            assert!([Cue::And, Cue::Or].iter().all(|&cue| WORDS.cues.first(cue, language).is_some()));
            assert!(WORDS.signs.first(Sign::Total, language).is_some());
        }
    }

    #[test]
    fn words_are_cut_at_case_digits_and_characters() {
        assert_eq!(split("creditHours2 (Año) 学分"), ["credit", "hours", "2", "ano", "学", "分"]);
    }
}
