//! What a cell of prerequisites is made of, once its courses and its words are recognised.

use std::ops::Range;

use super::condition::Condition;
use crate::{
    catalog::{RequisiteKind, Selection},
    formats::exchange::import::words::Cue,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: Kind,
    /// Where it stands in the cell.
    pub span: Range<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// The courses, by position, of which one is meant.
    Courses(Vec<usize>, RequisiteKind),
    /// The code of a course that the catalog lacks.
    Missing(String),
    /// "HIST 300-329", "MATH 2xx".
    Pattern(Box<Selection>),
    Subject,
    Number(f64),
    Cue(Cue),
    Joint(Joint),
    Colon,
    Open,
    Close,
    EndOfSentence,
    EndOfLine,
    /// A word that the parser does not know, or a quotation.
    Word,
    /// What stands between two brackets. The scanner makes none of these.
    Group(Vec<Token>),
    /// A part that has been read already.
    Read(Box<Condition>),
}

/// From the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Joint {
    Semicolon,
    Comma,
    Or,
    And,
    Slash,
}

impl Token {
    pub fn is(&self, cue: Cue) -> bool {
        self.kind == Kind::Cue(cue)
    }

    pub fn is_joint(&self, joint: Joint) -> bool {
        self.kind == Kind::Joint(joint)
    }

    pub fn is_any_joint(&self) -> bool {
        matches!(self.kind, Kind::Joint(_))
    }

    pub fn is_code(&self) -> bool {
        matches!(self.kind, Kind::Courses(..) | Kind::Missing(_) | Kind::Pattern(_))
    }

    /// Whether it is a code, or holds one.
    pub fn names_courses(&self) -> bool {
        match &self.kind {
            Kind::Group(inner) => inner.iter().any(Self::names_courses),
            Kind::Read(_) => true,
            _ => self.is_code(),
        }
    }

    /// Whether it adds nothing to what a plan must do, as "completion of" and "with a grade of C" do not.
    pub fn is_filler(&self) -> bool {
        use Cue::*;
        match &self.kind {
            Kind::Group(inner) => inner.iter().all(Self::is_filler),
            Kind::Cue(cue) => {
                matches!(cue, Filler | From | Grade | OrAbove | Credits | Concurrent | Prerequisite | Corequisite)
            }
            kind => *kind == Kind::Colon,
        }
    }

    /// Whether it asks for a grade, as "C" does, and "(credit or above)" behind a course.
    pub fn is_grade(&self) -> bool {
        let is_of_grade = |token: &Self| token.is(Cue::Grade) || token.is(Cue::OrAbove) || token.is(Cue::Credits);
        match &self.kind {
            Kind::Group(inner) => self.is_filler() && inner.iter().any(is_of_grade),
            _ => self.is(Cue::Grade),
        }
    }

    /// Lets the courses in it be taken in the same term.
    pub fn allow_same_term(&mut self) {
        match &mut self.kind {
            Kind::Courses(_, kind) => *kind = RequisiteKind::WithOrAfter.max(*kind),
            Kind::Group(inner) => inner.iter_mut().for_each(Self::allow_same_term),
            // A rule can name a range of courses only among those that have been passed.
            Kind::Pattern(_) => self.kind = Kind::Word,
            _ => {}
        }
    }
}

pub fn span_of(tokens: &[Token]) -> Range<usize> {
    tokens
        .first()
        .zip(tokens.last())
        .map_or(0..0, |(first, last)| first.span.start..last.span.end.max(first.span.start))
}

/// The first token that is no filler.
pub fn first_of_substance(tokens: &[Token]) -> Option<&Token> {
    tokens.iter().find(|token| !token.is_filler())
}

/// The tokens with each pair of brackets made a group, and whether all brackets paired up.
/// `None` if they are nested deeper than any catalog writes them.
pub fn grouped(tokens: &[Token]) -> Option<(Vec<Token>, bool)> {
    const DEEPEST: usize = 12;
    let mut outer: Vec<(usize, Vec<Token>)> = Vec::new();
    let (mut current, mut are_paired) = (Vec::new(), true);
    for token in tokens {
        match token.kind {
            Kind::Open if outer.len() == DEEPEST => return None,
            Kind::Open => outer.push((token.span.start, std::mem::take(&mut current))),
            Kind::Close => match outer.pop() {
                Some(opened) => current = closed(opened, current, token.span.end),
                None => are_paired = false,
            },
            _ => current.push(token.clone()),
        }
    }
    while let Some(opened) = outer.pop() {
        are_paired = false;
        current = closed(opened, current, span_of(tokens).end);
    }
    Some((current, are_paired))
}

fn closed((start, mut before): (usize, Vec<Token>), inside: Vec<Token>, end: usize) -> Vec<Token> {
    before.push(Token { kind: Kind::Group(inside), span: start..end });
    before
}
