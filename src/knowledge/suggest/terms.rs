//! Turns a text in any language into terms that can be compared, with no dictionary and no list of stop words.

use std::{hash::BuildHasher, ops::Range};

use foldhash::quality::FixedState;
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// The beginnings of a word stand in for its stem, so that "algorithms" meets "algorithmic".
const STEM_LENGTHS: [usize; 2] = [4, 6];
/// Shorter words mostly join others, and make no phrase.
const SHORTEST_IN_PHRASE: usize = 4;
const STEM_IN_PHRASE: usize = 5;

/// A word, the beginning of one, or two words in a row. Only its hash is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(u64);

#[derive(Hash)]
enum Spelling<'a> {
    Word(&'a str),
    Stem(usize, &'a str),
    Phrase(&'a str, &'a str),
}

impl From<Spelling<'_>> for Term {
    fn from(spelling: Spelling) -> Self {
        Self(FixedState::default().hash_one(spelling))
    }
}

/// Every term of the text, with the bytes that it comes from.
pub fn terms(text: &str) -> Vec<(Term, Range<usize>)> {
    let mut terms = Vec::new();
    let mut previous: Option<(String, usize)> = None;
    for span in words(text) {
        let word = folded(&text[span.clone()]);
        terms.push((Spelling::Word(&word).into(), span.clone()));
        for length in STEM_LENGTHS {
            terms.push((Spelling::Stem(length, beginning(&word, length)).into(), span.clone()));
        }
        if word.chars().count() < SHORTEST_IN_PHRASE {
            previous = None;
            continue;
        }
        if let Some((before, start)) = &previous {
            let phrase = Spelling::Phrase(beginning(before, STEM_IN_PHRASE), beginning(&word, STEM_IN_PHRASE));
            terms.push((phrase.into(), *start..span.end));
        }
        previous = Some((word, span.start));
    }
    terms
}

/// Where the words stand. In a script without spaces, each two characters in a row count as one.
fn words(text: &str) -> Vec<Range<usize>> {
    let characters: Vec<(usize, char)> = text.char_indices().collect();
    let span = |run: &[(usize, char)]| {
        let (last_start, last) = run[run.len() - 1];
        run[0].0..last_start + last.len_utf8()
    };
    let mut words = Vec::new();
    for run in characters.chunk_by(|a, b| Script::of(a.1) == Script::of(b.1)) {
        match Script::of(run[0].1) {
            Script::Spaced if run.len() > 1 => words.push(span(run)),
            Script::Unspaced => words.extend(run.windows(run.len().min(2)).map(span)),
            Script::Spaced | Script::None => {}
        }
    }
    words
}

#[derive(PartialEq)]
enum Script {
    Spaced,
    /// Chinese, Japanese, Thai and their neighbours. Korean too, whose endings are joined to short stems.
    Unspaced,
    /// Spaces and punctuation.
    None,
}

impl Script {
    fn of(character: char) -> Self {
        // The two signs keep C++ and C# apart.
        let is_letter = character.is_alphanumeric() || is_combining_mark(character) || matches!(character, '+' | '#');
        match character {
            _ if !is_letter => Self::None,
            '\u{0E00}'..='\u{109F}'
            | '\u{1780}'..='\u{17FF}'
            | '\u{3040}'..='\u{9FFF}'
            | '\u{AC00}'..='\u{D7AF}'
            | '\u{F900}'..='\u{FAFF}'
            | '\u{20000}'..='\u{323AF}' => Self::Unspaced,
            _ => Self::Spaced,
        }
    }
}

/// In lower case and without accents, which people often leave out.
fn folded(word: &str) -> String {
    if word.is_ascii() {
        return word.to_ascii_lowercase();
    }
    let is_accent = |character: &char| ('\u{0300}'..='\u{036F}').contains(character);
    word.nfkd().filter(|character| !is_accent(character)).nfc().flat_map(char::to_lowercase).collect()
}

fn beginning(word: &str, characters: usize) -> &str {
    word.char_indices().nth(characters).map_or(word, |(end, _)| &word[..end])
}
