//! What stands between two joints: a course with its marks, the code of an absent course, or free text.

use super::{Condition, Parser, join};
use crate::{
    catalog::Expression,
    formats::exchange::{import::names::is_course_code, sheets::cell},
};

const CONCURRENT: &str = "co coreq coreqs corequisite corequisites concurrent concurrently concurrency simultaneously";
const GRADING: &str = "grade grades minimum min better higher above least pass";
const FILLERS: &str = "a an the of in with at or and either both all may can be is taken take must have has allowed as \
    completion completed complete successful passed passing credit for prior enrollment enrolment registration \
    undergraduate graduate level prereq prereqs prerequisite prerequisites course courses following required";
/// Words that make the courses near them something other than a prerequisite.
const ADVICE: &str = "not cannot except excluding recommended suggested preferred helpful advised desirable useful eg";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Piece<'a> {
    Course(usize, &'a str),
    Word(&'a str),
    /// With its brackets.
    Remark(&'a str),
    Quoted(&'a str),
}

impl<'a> Piece<'a> {
    fn text(self) -> &'a str {
        let (Self::Course(_, text) | Self::Word(text) | Self::Remark(text) | Self::Quoted(text)) = self;
        text
    }

    /// What it says about a course, if it is not one itself.
    fn comment(self) -> &'a str {
        if let Self::Word(text) | Self::Remark(text) = self { text } else { "" }
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split([' ', '(', ')', '[', ']', ',', ':']).filter(|word| !word.is_empty())
}

fn is_among(word: &str, list: &str) -> bool {
    let key = cell::keyword(word);
    list.split_whitespace().any(|listed| listed == key)
}

/// `C`, `B+`, or the `2.0` of "C (2.0)".
fn is_grade(word: &str) -> bool {
    matches!(
        word.trim_end_matches(['+', '-', '−']).as_bytes(),
        [b'A'..=b'D' | b'P' | b'S'] | [b'1'..=b'4', b'.', b'0'..=b'9']
    )
}

pub fn is_concurrent(word: &str) -> bool {
    word == "*" || is_among(word, CONCURRENT)
}

pub fn is_advice(word: &str) -> bool {
    is_among(word, ADVICE)
}

/// Whether the text has nothing but grades, marks and the words around them.
pub fn is_filler(text: &str) -> bool {
    let is_punctuation = |word: &str| !word.contains(char::is_alphanumeric);
    words(text).all(|word| {
        is_punctuation(word) || is_grade(word) || [CONCURRENT, GRADING, FILLERS].iter().any(|list| is_among(word, list))
    })
}

pub fn only_marks_concurrent(pieces: &[Piece]) -> bool {
    pieces.iter().all(|piece| matches!(piece, Piece::Remark(text) if is_filler(text))) && says(pieces, is_concurrent)
}

fn says(pieces: &[Piece], wanted: impl Fn(&str) -> bool) -> bool {
    pieces.iter().flat_map(|piece| words(piece.comment())).any(wanted)
}

/// Where a catalog has a course `C`, the `C` of "grade of C" is still a grade.
fn with_grades_as_words<'a>(pieces: &[Piece<'a>]) -> Vec<Piece<'a>> {
    let is_grading = |position: usize| {
        pieces.get(position).is_some_and(|piece| words(piece.comment()).any(|word| is_among(word, GRADING)))
    };
    let demoted = pieces.iter().enumerate().map(|(position, &piece)| {
        let follows_grading = (position.saturating_sub(2)..position)
            .any(|before| is_grading(before) && !pieces[before].text().starts_with("or"));
        let precedes_grading = pieces[position + 1..].iter().take(2).any(|next| next.comment().starts_with("or "));
        if is_grade(piece.text()) && (follows_grading || precedes_grading) { Piece::Word(piece.text()) } else { piece }
    });
    demoted.collect()
}

impl<'a> Parser<'a> {
    pub(super) fn phrase(&mut self, pieces: &[Piece<'a>]) -> Option<Condition> {
        let pieces = with_grades_as_words(pieces);
        let is_prose = |piece: &Piece| matches!(piece, Piece::Quoted(_)) || !is_filler(piece.comment());
        let prose: Vec<&str> = pieces.iter().copied().filter(is_prose).map(Piece::text).collect();
        let named = pieces
            .iter()
            .filter_map(|&piece| if let Piece::Course(course, text) = piece { Some((course, text)) } else { None });
        // Among other words, only what looks like a code is taken for a course.
        let named = named.filter(|&(_, text)| {
            prose.is_empty()
                || is_course_code(text)
                || pieces[0].text() == text && prose.iter().all(|text| text.starts_with(['(', '[']))
        });
        let mut named: Vec<(usize, &str)> = named.filter(|_| !says(&pieces, is_advice)).collect();

        let code = prose.join(" ");
        let is_alone = !pieces.iter().any(|piece| matches!(piece, Piece::Course(..) | Piece::Quoted(_)));
        let inherited = is_alone && !self.subject.is_empty() && code.starts_with(char::is_numeric);
        if let Some(course) = inherited.then(|| self.courses.by_id(&format!("{} {code}", self.subject))).flatten() {
            named.push((course, ""));
        } else if is_alone && is_course_code(&code) {
            self.remember_subject(prose[0]);
            self.printed.missing.push(code);
            return None;
        } else if named.is_empty() || !prose.is_empty() {
            self.printed.free_text.push(pieces.iter().map(|piece| piece.text()).collect::<Vec<_>>().join(" "));
        }

        self.printed.has_grades |= !named.is_empty() && says(&pieces, |word| is_grade(word) || is_among(word, GRADING));
        self.printed.ambiguous |= says(&pieces, |word| word == "*");
        named.iter().for_each(|&(_, text)| self.remember_subject(text));
        let kind = if says(&pieces, is_concurrent) { self.concurrent() } else { self.kind };
        join(named.into_iter().map(|(course, _)| Expression::Course((course, kind))).collect(), false)
    }

    fn remember_subject(&mut self, code: &'a str) {
        if !code.is_empty() {
            self.subject = code.split(char::is_numeric).next().unwrap_or_default().trim();
        }
    }
}
