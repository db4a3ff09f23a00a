//! Turns atoms into tokens. The catalog's ids are looked for first, since they can hold spaces, stops and slashes.

mod courses;

use super::{
    atoms::{self, Atom, Class},
    context::Context,
    tokens::{Joint, Kind, Token},
};
use crate::formats::exchange::import::words::{self, Cue, WORDS, Word};

/// Whether a course may be called by its name, and not only by its id.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Naming {
    IdsAndNames,
    IdsOnly,
}

#[derive(Default)]
pub struct Scanned {
    pub tokens: Vec<Token>,
    pub used_names: bool,
    /// Some code was taken for a course whose id is spelled a little differently.
    pub used_variants: bool,
}

pub fn scan(text: &str, context: &Context, naming: Naming) -> Scanned {
    let atoms = atoms::read(text);
    let mut scanner = Scanner { text, rest: &atoms, context, naming, last_code: None, found: Scanned::default() };
    while !scanner.rest.is_empty() {
        if !(scanner.course() || scanner.quotation() || scanner.letter_grade() || scanner.cue()) {
            scanner.single_atom();
        }
    }
    scanner.found
}

struct Scanner<'a> {
    text: &'a str,
    rest: &'a [Atom<'a>],
    context: &'a Context<'a>,
    naming: Naming,
    /// The subject of the last course and the length of its number, for the `102` of "MATH 101 or 102".
    last_code: Option<(&'a str, usize)>,
    found: Scanned,
}

/// The known words that the atoms start with, longest first, and how many atoms they take up.
fn cue_at(atoms: &[Atom]) -> Option<(usize, &'static [Word<Cue>])> {
    const MOST_ATOMS: usize = 9;
    let (mut keyword, mut longest) = (String::new(), None);
    for (position, atom) in atoms.iter().enumerate().take(MOST_ATOMS) {
        match atom.class {
            Class::Letters => keyword.push_str(&atom.keyword),
            Class::Mark if position > 0 && atom.is_attached && "-'’/.".contains(atom.text) => continue,
            _ => break,
        }
        let words = WORDS.cues.lookup(&keyword);
        // Short words also arise by chance from two others, as "an" does from "A, n".
        let is_chance = position > 0 && keyword.len() < 4 && keyword != "eg";
        if !words.is_empty() && !is_chance {
            longest = Some((position + 1, words));
        }
    }
    longest
}

fn starts_with_cue(atoms: &[Atom], wanted: &[Cue]) -> bool {
    cue_at(atoms).is_some_and(|(_, words)| words.iter().any(|word| wanted.contains(&word.meaning)))
}

fn starts_with_mark(atoms: &[Atom], marks: &str) -> bool {
    atoms.first().is_some_and(|atom| atom.class == Class::Mark && marks.contains(atom.text))
}

impl Scanner<'_> {
    /// Makes a token of the next `length` atoms.
    fn push(&mut self, kind: Kind, length: usize) -> bool {
        let span = self.rest[0].span.start..self.rest[length - 1].span.end;
        self.found.tokens.push(Token { kind, span });
        self.skip(length)
    }

    fn skip(&mut self, length: usize) -> bool {
        self.rest = &self.rest[length..];
        true
    }

    fn last(&self) -> Option<&Kind> {
        self.found.tokens.last().map(|token| &token.kind)
    }

    /// Some catalogs put free text in quotes. It is never a course, unless it is just one id.
    fn quotation(&mut self) -> bool {
        const QUOTES: [(&str, &str); 5] = [("''", "''"), ("'", "'"), ("\"", "\""), ("“", "”"), ("‘", "’")];
        let start = self.rest[0].span.start;
        if self.text[..start].ends_with(char::is_alphanumeric) {
            return false;
        }
        let quoted = QUOTES.iter().find_map(|(open, close)| self.text[start..].strip_prefix(open)?.split_once(close));
        let Some((inside, after)) = quoted else { return false };
        let length = self.rest.iter().take_while(|atom| atom.span.end <= self.text.len() - after.len()).count();
        let (label, id) = inside.split_once(':').unwrap_or(("", inside));
        let kind = if let Some(course) = self.context.courses.by_id(id.trim()) {
            let is_concurrent = WORDS.cues.means(label, Cue::Corequisite);
            let mut token = Token { kind: Kind::Courses(vec![course], self.context.kind), span: 0..0 };
            if is_concurrent {
                token.allow_same_term();
            }
            token.kind
        } else if WORDS.cues.occurs_in(inside, Cue::Waiver) {
            Kind::Cue(Cue::Waiver)
        } else {
            Kind::Word
        };
        self.push(kind, length)
    }

    /// "B", "C+" and "A-". An "A" that a noun follows is the article.
    fn letter_grade(&mut self) -> bool {
        let (letter, after) = (self.rest[0].text, &self.rest[1..]);
        let is_signed = starts_with_mark(after, "+-−%") && after[0].is_attached;
        let length = 1 + usize::from(is_signed);
        let after = &self.rest[length..];
        let is_grade = match letter {
            "A" if is_signed => after.first().is_none_or(|next| !next.is_attached || next.class == Class::Mark),
            "A" => {
                let ends_phrase = after.is_empty() || starts_with_mark(after, ")],;./\n");
                ends_phrase || starts_with_cue(after, &[Cue::And, Cue::Or, Cue::OrAbove, Cue::From])
            }
            _ => ["B", "C", "D", "P", "S"].contains(&letter) && cue_at(self.rest).is_none(),
        };
        is_grade && self.push(Kind::Cue(Cue::Grade), length)
    }

    fn cue(&mut self) -> bool {
        let Some((length, words)) = cue_at(self.rest) else { return false };
        let plural =
            self.rest.get(length..length + 3).is_some_and(|next| next.iter().map(|atom| atom.text).eq(["(", "s", ")"]));
        let length = length + if plural { 3 } else { 0 };
        let after = &self.rest[length..];
        let follows_course = self
            .found
            .tokens
            .iter()
            .rfind(|token| !token.is_joint(Joint::Comma))
            .is_some_and(|token| token.is_code() || token.kind == Kind::Close);
        let holds = |word: &&Word<Cue>| match word.meaning {
            _ if !word.is_weak => true,
            Cue::And | Cue::Or => follows_course && (starts_with_mark(after, "(") || self.is_course_at(after)),
            _ => starts_with_mark(after, ":"),
        };
        match words.iter().find(holds).map(|word| word.meaning) {
            Some(Cue::And) => self.push(Kind::Joint(Joint::And), length),
            Some(Cue::Or) => self.push(Kind::Joint(Joint::Or), length),
            Some(cue) => self.push(Kind::Cue(cue), length),
            None => false,
        }
    }

    fn single_atom(&mut self) {
        let (atom, after) = (&self.rest[0], &self.rest[1..]);
        let follows_grade = self.found.tokens.iter().rev().take(2).any(|token| token.is(Cue::Grade));
        match atom.class {
            Class::Mark => self.mark(),
            Class::Digits if starts_with_mark(after, "%") => self.push(Kind::Cue(Cue::Grade), 2),
            Class::Digits if follows_grade && !starts_with_cue(after, &[Cue::Credits]) => {
                self.push(Kind::Cue(Cue::Grade), 1)
            }
            Class::Digits => self.push(atom.text.parse().map_or(Kind::Word, Kind::Number), 1),
            // "ENGL and HIST" go together, and the parser would part them.
            Class::Letters if self.context.codes.spells_subject(atom.text) && !self.is_list_of_subjects(after) => {
                self.push(Kind::Subject, 1)
            }
            Class::Letters => self.push(words::number(&atom.keyword).map_or(Kind::Word, |n| Kind::Number(n as f64)), 1),
        };
    }

    fn is_list_of_subjects(&self, after: &[Atom]) -> bool {
        let is_joined = starts_with_mark(after, ",&") || starts_with_cue(after, &[Cue::And]);
        is_joined
            && after.get(1).is_some_and(|next| self.context.codes.spells_subject(next.text))
            && !self.is_course_at(&after[1..])
    }

    fn mark(&mut self) -> bool {
        let follows_course = self.found.tokens.last().is_some_and(|last| last.is_code() || last.kind == Kind::Close);
        let kind = match self.rest[0].text {
            "(" | "[" | "{" | "（" => Kind::Open,
            ")" | "]" | "}" | "）" => Kind::Close,
            ";" | "；" => Kind::Joint(Joint::Semicolon),
            "," | "，" | "、" => Kind::Joint(Joint::Comma),
            "|" => Kind::Joint(Joint::Or),
            "&" | "+" => Kind::Joint(Joint::And),
            "/" => Kind::Joint(Joint::Slash),
            ":" | "：" => Kind::Colon,
            // Many catalogs star the courses that may be taken in the same term.
            "*" if follows_course || self.rest[0].is_attached && self.last() != Some(&Kind::EndOfLine) => {
                Kind::Cue(Cue::Concurrent)
            }
            "." | "。" if self.ends_sentence() => Kind::EndOfSentence,
            "\n" if self.ends_line() => Kind::EndOfLine,
            "<" | ">" => Kind::Word,
            // The sign of a footnote, or one that may say how two courses are related.
            sign if follows_course && "†‡§#^¹²³?=~\\".contains(sign) => Kind::Word,
            _ => return self.skip(1),
        };
        self.push(kind, 1)
    }

    fn ends_sentence(&self) -> bool {
        const ABBREVIATIONS: [&str; 9] = ["dept", "min", "spec", "reg", "perm", "sem", "vs", "incl", "equiv"];
        let before =
            self.text[..self.rest[0].span.start].rsplit(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let is_abbreviation =
            ABBREVIATIONS.contains(&before.to_lowercase().as_str()) || self.last() == Some(&Kind::Cue(Cue::Hedge));
        let goes_on =
            self.rest.get(1).is_some_and(|next| next.text.starts_with(char::is_lowercase) || next.text == ",");
        !is_abbreviation && !goes_on
    }

    /// A line that ends with a joint, or before one, goes on.
    fn ends_line(&self) -> bool {
        let follows_joint = matches!(self.last(), Some(Kind::Joint(_) | Kind::Open | Kind::Colon));
        let after = &self.rest[1..];
        !follows_joint && !starts_with_cue(after, &[Cue::And, Cue::Or]) && !starts_with_mark(after, ")")
    }
}
