//! Cuts printed prerequisites into joints, brackets and phrases. The catalog's ids are looked for
//! first, since they can hold spaces, stops and slashes of their own.

use super::phrase::{self, Piece};
use crate::{
    catalog::Course,
    formats::exchange::{import::names::Listing, sheets::cell},
};

/// Ids and names longer than this are not looked for.
const LONGEST_NAME: usize = 90;
const QUOTES: [(&str, &str); 5] = [("''", "''"), ("'", "'"), ("\"", "\""), ("“", "”"), ("‘", "’")];

/// Runs of words that mean one thing. The longer of two that start alike comes first.
const IDIOMS: [(&str, Idiom); 18] = [
    ("one of the following", Idiom::OneOf),
    ("one course from", Idiom::OneOf),
    ("at least one of", Idiom::OneOf),
    ("one of", Idiom::OneOf),
    ("any of", Idiom::OneOf),
    ("one from", Idiom::OneOf),
    ("and/or", Idiom::Joint(Joint::Or)),
    ("or better", Idiom::Word),
    ("or higher", Idiom::Word),
    ("or above", Idiom::Word),
    ("credit or", Idiom::Word),
    ("prior or", Idiom::Word),
    ("completion of or", Idiom::Word),
    ("or", Idiom::Joint(Joint::Or)),
    ("oder", Idiom::Joint(Joint::Or)),
    ("ou", Idiom::Joint(Joint::Or)),
    ("and", Idiom::Joint(Joint::And)),
    ("und", Idiom::Joint(Joint::And)),
];

#[derive(Clone, Copy)]
enum Idiom {
    OneOf,
    Joint(Joint),
    Word,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Joint {
    Semicolon,
    Comma,
    Or,
    And,
    Slash,
}

impl Joint {
    pub const LOOSEST_FIRST: [Self; 5] = [Self::Semicolon, Self::Comma, Self::Or, Self::And, Self::Slash];
}

#[derive(Debug, PartialEq)]
pub enum Token<'a> {
    Open,
    Close,
    Joint(Joint),
    OneOf,
    /// "Prerequisites:" or "Corequisites:".
    Label {
        concurrent: bool,
    },
    Phrase(Vec<Piece<'a>>),
}

pub fn read<'a>(text: &'a str, courses: &Listing<Course>) -> Vec<Token<'a>> {
    let mut scanner = Scanner { rest: text, courses, tokens: Vec::new(), new_line: false };
    loop {
        let trimmed = scanner.rest.trim_start();
        scanner.new_line |= scanner.take(scanner.rest.len() - trimmed.len()).contains('\n');
        if scanner.rest.is_empty() {
            return scanner.tokens;
        }
        if !(scanner.label() || scanner.course() || scanner.quoted() || scanner.remark() || scanner.joint()) {
            scanner.word();
        }
    }
}

struct Scanner<'a, 'c> {
    rest: &'a str,
    courses: &'c Listing<Course>,
    tokens: Vec<Token<'a>>,
    new_line: bool,
}

/// Each reader takes what it knows from the start of `rest`, and says whether it did.
impl<'a> Scanner<'a, '_> {
    fn label(&mut self) -> bool {
        let Some((length, concurrent)) = label_at(self.rest) else { return false };
        self.take(length);
        if self.phrase().is_some() {
            self.push(Token::Joint(Joint::Semicolon));
        }
        self.push(Token::Label { concurrent })
    }

    fn course(&mut self) -> bool {
        let by_name = || {
            let is_whole =
                |rest: &str| rest.is_empty() || rest.starts_with([')', '\n']) || joint_at(rest.trim_start()).is_some();
            let whole = ends(self.rest).filter(|&end| self.phrase().is_none() && is_whole(&self.rest[end..]));
            whole.filter_map(|end| Some((end, self.courses.find(&self.rest[..end])?))).last()
        };
        let Some((length, course)) = self.id_at(self.rest).or_else(by_name) else { return false };
        let text = self.take(length);
        let (name, rest) = (&self.courses.entries[course].name, self.rest.trim_start_matches([' ', '-', '–', ':']));
        if !name.is_empty() && starts_with_words(rest, name) {
            self.rest = &rest[name.len()..];
        }
        self.piece(Piece::Course(course, text))
    }

    /// The longest id at the start of `text`. Without a digit it must be spelled exactly, or words would match.
    fn id_at(&self, text: &str) -> Option<(usize, usize)> {
        const MOST_PIECES: usize = 6;
        let find =
            |id: &str| if id.contains(char::is_numeric) { self.courses.by_id(id) } else { self.courses.exactly(id) };
        ends(text).take(MOST_PIECES).filter_map(|end| Some((end, find(&text[..end])?))).last()
    }

    fn quoted(&mut self) -> bool {
        let quotation = QUOTES.iter().find_map(|(open, close)| self.rest.strip_prefix(open)?.split_once(close));
        let Some((inside, rest)) = quotation else { return false };
        self.rest = rest;
        let label = label_at(inside);
        let id = inside[label.map_or(0, |(length, _)| length)..].trim();
        let Some(course) = self.courses.by_id(id) else {
            return self.piece(Piece::Quoted(inside));
        };
        self.tokens.extend(label.map(|(_, concurrent)| Token::Label { concurrent }));
        self.piece(Piece::Course(course, id))
    }

    /// Brackets that say something about what comes before them: `[co]`, `(C or better)`.
    fn remark(&mut self) -> bool {
        let follows = self.phrase().is_some() || self.tokens.last() == Some(&Token::Close);
        if !follows || !self.rest.starts_with(['(', '[']) {
            return false;
        }
        let end = self.rest.bytes().skip(1).position(|byte| b"()[]".contains(&byte)).map(|at| at + 1);
        let Some(end) = end.filter(|&end| self.rest[end..].starts_with([')', ']'])) else { return false };
        let inside = &self.rest[1..end];
        let starts = std::iter::once(0).chain(inside.match_indices([' ', '/', ',']).map(|(at, _)| at + 1));
        let names_course = starts.into_iter().any(|start| self.id_at(&inside[start..]).is_some());
        if names_course && !phrase::is_filler(inside) {
            // "A (or B)" is a choice.
            let is_choice = starts_with_words(inside, "or");
            if is_choice {
                self.take("(or".len());
                self.tokens.extend([Token::Joint(Joint::Or), Token::Open]);
            }
            return is_choice;
        }
        let remark = self.take(end + 1);
        self.piece(Piece::Remark(remark))
    }

    fn joint(&mut self) -> bool {
        let (length, token) = match idiom_at(self.rest) {
            Some((length, Idiom::OneOf)) => (length, Token::OneOf),
            Some((length, _)) if self.is_part_of_phrase() => {
                let words = self.take(length);
                return self.piece(Piece::Word(words));
            }
            _ if self.rest.starts_with(['(', '[', '{']) => (1, Token::Open),
            _ if self.rest.starts_with([')', ']', '}']) => (1, Token::Close),
            _ => match joint_at(self.rest) {
                Some((length, joint)) => (length, Token::Joint(joint)),
                None => return false,
            },
        };
        self.take(length);
        self.push(token)
    }

    /// The `or` of "C or better", and that of "A or concurrent enrollment", offer no second course.
    fn is_part_of_phrase(&self) -> bool {
        let mut clause = self.rest.split([',', ';', ')']).next().unwrap_or_default().split(' ').skip(1).take(8);
        let is_concurrent = starts_with_words(self.rest, "or") && clause.next().is_some_and(phrase::is_concurrent);
        let mut rest = clause.take_while(|word| joint_at(word).is_none());
        matches!(idiom_at(self.rest), Some((_, Idiom::Word)))
            || is_concurrent && rest.all(|word| word != "in" && phrase::is_filler(word))
    }

    fn word(&mut self) {
        let is_end = |&(at, c): &(usize, char)| at > 0 && !matches!(c, '+' | '&') && ends_word(&self.rest[at..]);
        let length = self.rest.char_indices().find(is_end).map_or(self.rest.len(), |(at, _)| at);
        let has_course =
            || self.phrase().into_iter().flatten().rev().take(9).any(|piece| matches!(piece, Piece::Course(..)));
        if phrase::is_advice(&self.rest[..length]) && !has_course() {
            // "Not open after A or B": the courses that follow are no prerequisites.
            let is_end = |&(at, c): &(usize, char)| {
                at >= length && matches!(c, ';' | ')' | '\n' | '.') && ends_word(&self.rest[at..])
            };
            let advice = self.take(self.rest.char_indices().find(is_end).map_or(self.rest.len(), |(at, _)| at));
            self.piece(Piece::Quoted(advice));
            return;
        }
        let word = self.take(length);
        if word != ":" {
            self.piece(Piece::Word(word));
        }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn phrase(&self) -> Option<&[Piece<'a>]> {
        match self.tokens.last() {
            Some(Token::Phrase(pieces)) if !self.new_line => Some(pieces),
            _ => None,
        }
    }

    fn piece(&mut self, piece: Piece<'a>) -> bool {
        match self.tokens.last_mut() {
            Some(Token::Phrase(pieces)) if !self.new_line => pieces.push(piece),
            _ => return self.push(Token::Phrase(vec![piece])),
        }
        true
    }

    fn push(&mut self, token: Token<'a>) -> bool {
        let starts_part = !matches!(token, Token::Joint(_) | Token::Close);
        if std::mem::take(&mut self.new_line)
            && starts_part
            && matches!(self.tokens.last(), Some(Token::Phrase(_) | Token::Close))
        {
            self.tokens.push(Token::Joint(Joint::Semicolon));
        }
        self.tokens.push(token);
        true
    }
}

/// A stop ends a word only at the end of a sentence: `6.100` is one word.
fn ends_word(rest: &str) -> bool {
    let rest = rest
        .strip_prefix('.')
        .filter(|after| after.is_empty() || after.starts_with(char::is_whitespace))
        .unwrap_or(rest);
    rest.is_empty() || rest.starts_with(|c: char| c.is_whitespace() || "()[]{},;/&+|:*".contains(c))
}

/// The places near the start of `text` where a word ends.
fn ends(text: &str) -> impl Iterator<Item = usize> {
    let places = text.char_indices().filter(|(_, c)| !c.is_whitespace()).map(|(at, c)| at + c.len_utf8());
    let is_grade = move |end: usize| end == 1 && text[end..].starts_with("+ ");
    places.take_while(|&end| end <= LONGEST_NAME).filter(move |&end| ends_word(&text[end..]) && !is_grade(end))
}

fn starts_with_words(text: &str, words: &str) -> bool {
    text.split_at_checked(words.len()).is_some_and(|(start, rest)| start.eq_ignore_ascii_case(words) && ends_word(rest))
}

fn idiom_at(text: &str) -> Option<(usize, Idiom)> {
    IDIOMS.iter().find(|(words, _)| starts_with_words(text, words)).map(|&(words, idiom)| (words.len(), idiom))
}

fn joint_at(text: &str) -> Option<(usize, Joint)> {
    if let Some((length, Idiom::Joint(joint))) = idiom_at(text) {
        return Some((length, joint));
    }
    let joint = match text.chars().next()? {
        ';' => Joint::Semicolon,
        '.' if ends_word(text) => Joint::Semicolon,
        ',' => Joint::Comma,
        '|' => Joint::Or,
        '&' | '+' => Joint::And,
        '/' => Joint::Slash,
        _ => return None,
    };
    Some((1, joint))
}

/// The length of a label such as "Co-requisite(s):", and whether it allows the same term.
fn label_at(text: &str) -> Option<(usize, bool)> {
    const LONGEST: usize = 34;
    let colon = text.bytes().take(LONGEST).position(|byte| byte == b':')?;
    let key = cell::keyword(&text[..colon]);
    let is_label = text.starts_with(char::is_alphabetic) && !text[..colon].contains(char::is_numeric);
    let is_label = is_label && ["prereq", "preor", "coreq", "concurrent"].iter().any(|start| key.starts_with(start));
    is_label.then(|| (colon + 1, key.contains("coreq") || key.contains("concurrent")))
}
