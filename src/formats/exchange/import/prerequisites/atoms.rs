//! The smallest pieces of a text: runs of letters, numbers and single marks.

use std::ops::Range;

use crate::formats::exchange::{import::words::is_unspaced, sheets::cell};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Letters,
    Digits,
    Mark,
}

#[derive(Clone, Debug)]
pub struct Atom<'a> {
    pub text: &'a str,
    pub span: Range<usize>,
    pub class: Class,
    /// Empty for a mark.
    pub keyword: String,
    /// Whether no space stands before it.
    pub is_attached: bool,
}

pub fn read(text: &str) -> Vec<Atom<'_>> {
    let mut atoms: Vec<Atom> = Vec::new();
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let (class, length) = match first {
            _ if first.is_ascii_digit() => (Class::Digits, number_length(rest)),
            _ if is_unspaced(first) => (Class::Letters, first.len_utf8()),
            _ if first.is_alphabetic() => {
                (Class::Letters, rest.find(|c: char| !c.is_alphabetic() || is_unspaced(c)).unwrap_or(rest.len()))
            }
            _ => (Class::Mark, first.len_utf8()),
        };
        if first == '\n' || !first.is_whitespace() {
            let is_attached = atoms.last().is_some_and(|last| last.span.end == start);
            let text = &rest[..length];
            atoms.push(Atom { text, span: start..start + length, class, keyword: cell::keyword(text), is_attached });
        }
        start += length;
    }
    atoms
}

/// A stop between digits belongs to the number: `6.100` is one.
fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let continues = |at: usize| {
        bytes[at].is_ascii_digit() || bytes[at] == b'.' && bytes.get(at + 1).is_some_and(u8::is_ascii_digit)
    };
    (0..bytes.len()).find(|&at| !continues(at)).unwrap_or(bytes.len())
}
