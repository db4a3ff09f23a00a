//! Divides a cell into clauses, each with one purpose: what is needed, what is excluded, or neither.

use super::tokens::{Joint, Kind, Token, first_of_substance};
use crate::formats::exchange::import::words::Cue;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Needs,
    /// The courses may be taken in the same term.
    NeedsAlongside,
    Excludes,
    /// It is kept as a note.
    Aside,
    /// The rest of a course's description.
    Unrelated,
}

pub struct Clause<'a> {
    pub purpose: Purpose,
    pub tokens: &'a [Token],
}

/// `usual` is the purpose of text without a label, which is the column's.
pub fn divide(tokens: &[Token], usual: Purpose) -> Vec<Clause<'_>> {
    let mut clauses: Vec<Clause> = Vec::new();
    for sentence in tokens.split_inclusive(|token| matches!(token.kind, Kind::EndOfSentence | Kind::EndOfLine)) {
        let words = match sentence {
            [words @ .., Token { kind: Kind::EndOfSentence | Kind::EndOfLine, .. }] => words,
            words => words,
        };
        let mut purpose = clauses.last().map_or(usual, |previous| unlabelled(words, previous.purpose, usual));
        let (mut start, mut depth) = (0, 0_usize);
        for (position, token) in words.iter().enumerate() {
            match token.kind {
                Kind::Open => depth += 1,
                Kind::Close => depth = depth.saturating_sub(1),
                _ => {}
            }
            let Some(labelled) = label(words, position, purpose).filter(|_| depth == 0) else { continue };
            if first_of_substance(&words[start..position]).is_some() {
                clauses.push(Clause { purpose, tokens: &words[start..position] });
            }
            (purpose, start) = (labelled, position);
        }
        if start < words.len() {
            clauses.push(Clause { purpose, tokens: &words[start..] });
        }
    }
    clauses
}

/// A later sentence without a label goes on with a list, or starts with what is needed. Any other is a remark.
fn unlabelled(words: &[Token], previous: Purpose, usual: Purpose) -> Purpose {
    let is_list = words.iter().all(|token| token.is_code() || token.is_any_joint());
    let starts_with_need = first_of_substance(words).is_some_and(|first| {
        let is_cue =
            [Cue::OneOf, Cue::Sophomore, Cue::Junior, Cue::Senior, Cue::Level].iter().any(|&cue| first.is(cue));
        first.is_code() || is_cue || first.is_joint(Joint::Or) || matches!(first.kind, Kind::Open | Kind::Number(_))
    });
    match (previous, usual) {
        _ if is_list => previous,
        (_, Purpose::Unrelated) => Purpose::Unrelated,
        (Purpose::Needs | Purpose::NeedsAlongside, _) if starts_with_need => previous,
        _ => Purpose::Aside,
    }
}

/// The purpose that starts at this token, if it is a label that changes it.
fn label(words: &[Token], position: usize, current: Purpose) -> Option<Purpose> {
    let Kind::Cue(cue) = words[position].kind else { return None };
    let after = &words[position + 1..];
    let has_colon = after.first().is_some_and(|next| next.kind == Kind::Colon);
    let introduces = position == 0 || has_colon || first_of_substance(after).is_some_and(Token::is_code);
    // "Recommended prerequisite" and "not a prerequisite" introduce no need.
    let is_qualified = words[position.saturating_sub(2)..position]
        .iter()
        .any(|before| before.is(Cue::Advice) || before.is(Cue::Hedge) || before.is(Cue::Aside));
    let is_needs = matches!(current, Purpose::Needs | Purpose::NeedsAlongside);
    match cue {
        Cue::Prerequisite | Cue::Corequisite if is_qualified || !introduces => None,
        Cue::Prerequisite if current != Purpose::Needs => Some(Purpose::Needs),
        Cue::Corequisite if !is_needs || position == 0 => Some(Purpose::NeedsAlongside),
        Cue::Exclusion if position > 0 && words[position - 1].is(Cue::Aside) => None,
        Cue::Exclusion => Some(Purpose::Excludes),
        Cue::Aside if current != Purpose::Unrelated => Some(Purpose::Aside),
        _ => None,
    }
}
