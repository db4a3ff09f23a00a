//! Words that change what the courses near them mean: "concurrent", "recommended", "unless", "or equivalent".
//! Each is settled before the joints are read, and takes in as much as it may mean.

use super::{
    condition::Condition,
    parser::Parser,
    tokens::{Joint, Kind, Token, first_of_substance, span_of},
};
use crate::formats::exchange::import::words::Cue;

impl Parser<'_> {
    pub(super) fn settle_qualifiers(&mut self, mut tokens: Vec<Token>) -> Vec<Token> {
        self.mark_same_term(&mut tokens);
        let mut kept = Vec::new();
        let mut rest = &tokens[..];
        while !rest.is_empty() {
            let end = rest.iter().position(|token| token.is_joint(Joint::Semicolon)).unwrap_or(rest.len());
            let Some(start) = self.start_of_aside(&rest[..end]) else {
                let end = rest.len().min(end + 1);
                kept.extend_from_slice(&rest[..end]);
                rest = &rest[end..];
                continue;
            };
            // "Not open after A; B" goes on to the end of its sentence.
            let leads =
                first_of_substance(&rest[start..]).is_some_and(|first| self.is_hedge(first) || first.is(Cue::Advice));
            let end = if leads { rest.len() } else { end };
            kept.extend_from_slice(&rest[..start]);
            kept.push(self.set_aside(&rest[start..end]));
            rest = &rest[end..];
        }
        self.fold_equivalents(&mut kept);
        join_prose(&mut kept);
        join_years(&mut kept);
        kept
    }

    fn set_aside(&mut self, tokens: &[Token]) -> Token {
        self.keep_as_text(tokens);
        Token { kind: Kind::Read(Box::new(Condition::Unchecked)), span: span_of(tokens) }
    }

    fn is_hedge(&self, token: &Token) -> bool {
        token.is(Cue::Hedge) || token.is(Cue::Exclusion) || token.is(Cue::Aside)
    }

    /// Where the advice, or the part with a condition on it, starts.
    fn start_of_aside(&self, part: &[Token]) -> Option<usize> {
        // "For graduate credit, A" binds only some students.
        if part.first().is_some_and(|first| self.words(first).eq_ignore_ascii_case("for")) {
            return Some(0);
        }
        let cue = part.iter().position(|token| token.is(Cue::Advice) || self.is_hedge(token))?;
        let last_of_substance = part[..cue].iter().rposition(|token| !token.is_filler());
        let follows_joint = last_of_substance.is_some_and(|at| part[at].is_any_joint());
        let is_condition = ["if", "unless"].contains(&self.words(&part[cue]).to_lowercase().as_str());
        let looks_ahead = part[cue].is(Cue::Hedge) || part[cue..].iter().any(Token::names_courses);
        if follows_joint && looks_ahead && !is_condition {
            return Some(cue);
        }
        // "A is required unless…" may not be required at all.
        if is_condition {
            return Some(0);
        }
        let required = part[..cue].iter().rposition(|token| self.words(token).eq_ignore_ascii_case("required"));
        Some(required.map_or(0, |at| at + 1))
    }

    /// A mark before courses holds for the rest of its part, and a label for the rest of the clause.
    fn mark_same_term(&mut self, tokens: &mut Vec<Token>) {
        let (mut in_part, mut in_clause) = (false, false);
        let mut position = 0;
        while position < tokens.len() {
            let token = &tokens[position];
            let is_cue = token.is(Cue::Concurrent) || token.is(Cue::Corequisite);
            let is_star = self.words(token) == "*";
            let next = first_of_substance(&tokens[position + 1..]);
            let leads = !is_star && next.is_some_and(|next| !next.is_any_joint() && next.kind != Kind::Word);
            if token.is_joint(Joint::Semicolon) {
                in_part = false;
            } else if token.is(Cue::Prerequisite) {
                (in_part, in_clause) = (false, false);
            } else if is_cue && leads {
                in_part = true;
                in_clause |= token.is(Cue::Corequisite);
            } else if is_cue || is_remark_with(token, &[Cue::Concurrent, Cue::Corequisite]) {
                self.printed.is_doubtful |= is_star;
                position = self.mark_backwards(tokens, position);
            } else if is_remark_with(token, &[Cue::Advice]) && position > 0 && tokens[position - 1].names_courses() {
                let aside = self.set_aside(&tokens[position - 1..=position]);
                tokens.splice(position - 1..=position, [aside]);
                continue;
            } else if in_part || in_clause {
                tokens[position].allow_same_term();
            }
            position += 1;
        }
    }

    /// A mark in brackets is about the course before it. Without them it may be about the whole list.
    /// Returns the mark's new position.
    fn mark_backwards(&mut self, tokens: &mut Vec<Token>, mut position: usize) -> usize {
        let words = self.words(&tokens[position]).to_lowercase();
        let is_about_all = !words.starts_with(['(', '[', '*'])
            || ["both", "all ", "either", "each"].iter().any(|word| words.contains(word));
        let start =
            tokens[..position].iter().rposition(|token| token.is_joint(Joint::Semicolon)).map_or(0, |at| at + 1);
        let start = if tokens[start..position].iter().any(Token::names_courses) { start } else { 0 };
        let named = tokens[start..position].iter_mut().rev().filter(|token| token.names_courses());
        named.take(if is_about_all { usize::MAX } else { 1 }).for_each(Token::allow_same_term);
        // In "A or concurrent enrollment" the `or` offers no second course.
        let joint = tokens[..position].iter().rposition(|token| !token.is_filler());
        if let Some(joint) = joint.filter(|&at| tokens[at].is_joint(Joint::Or) || tokens[at].is_joint(Joint::Comma)) {
            tokens.remove(joint);
            position -= 1;
        }
        if matches!(tokens[position].kind, Kind::Group(_)) {
            tokens[position].kind = Kind::Cue(Cue::Filler);
        }
        position
    }

    /// "A or equivalent" is one course, whatever stands around it.
    fn fold_equivalents(&mut self, tokens: &mut Vec<Token>) {
        for position in (1..tokens.len()).rev() {
            let Some(after) = tokens.get(position + 1..) else { continue };
            let phrase = &after[..after.iter().position(Token::is_any_joint).unwrap_or(after.len())];
            let is_equivalent = first_of_substance(phrase).is_some_and(|first| first.is(Cue::Equivalent));
            let is_plain = !phrase.iter().any(|token| token.names_courses() || token.is(Cue::Placement));
            if tokens[position].is_joint(Joint::Or) && !tokens[position - 1].is_any_joint() && is_equivalent && is_plain
            {
                let end = position + phrase.len();
                self.keep_as_text(&tokens[position + 1..=end]);
                tokens.drain(position..=end);
            }
        }
    }
}

/// Whether it is a pair of brackets with one of the cues, and no course, inside.
fn is_remark_with(token: &Token, cues: &[Cue]) -> bool {
    let Kind::Group(inner) = &token.kind else { return false };
    !token.names_courses() && inner.iter().any(|token| cues.iter().any(|&cue| token.is(cue)))
}

/// "Third- and fourth-year students" are those of either year.
fn join_years(tokens: &mut [Token]) {
    let is_year = |token: &Token| {
        matches!(
            token.kind,
            Kind::Number(..7.0) | Kind::Cue(Cue::Freshman | Cue::Sophomore | Cue::Junior | Cue::Senior)
        )
    };
    for position in 1..tokens.len().saturating_sub(1) {
        let counts_something = tokens.get(position + 2).is_some_and(|next| next.is(Cue::Credits) || next.is(Cue::From));
        if tokens[position].is_any_joint()
            && is_year(&tokens[position - 1])
            && is_year(&tokens[position + 1])
            && !counts_something
        {
            tokens[position].kind = Kind::Joint(Joint::Or);
        }
    }
}

/// The `or` of "a Major or Medial Plan" joins two words, and not two ways in.
fn join_prose(tokens: &mut [Token]) {
    const MOST_WORDS: usize = 3;
    let is_word = |token: &Token| matches!(token.kind, Kind::Word | Kind::Subject);
    for position in 1..tokens.len() {
        let (before, after) = (&tokens[..position], &tokens[position + 1..]);
        let left = before.iter().rev().take_while(|token| !token.is_any_joint());
        let right = &after[..after.iter().position(Token::is_any_joint).unwrap_or(after.len())];
        let is_prose = is_word(&before[position - 1]) && !left.take(20).any(Token::names_courses);
        let is_short = (1..=MOST_WORDS).contains(&right.len()) && right.iter().all(is_word);
        let may_join = [Joint::Or, Joint::Comma, Joint::Slash].iter().any(|&joint| tokens[position].is_joint(joint));
        if may_join && is_prose && is_short {
            tokens[position].kind = Kind::Word;
        }
    }
}
