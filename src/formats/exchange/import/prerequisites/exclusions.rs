//! The courses that a clause rules out.

use super::{
    parser::Parser,
    tokens::{Kind, Token},
};
use crate::{catalog::Credits, formats::exchange::import::words::Cue};

/// "No more than 3 units from A, B and C".
#[derive(Clone, Copy)]
enum Cap {
    Courses(f64),
    Credits(Credits),
}

impl Parser<'_> {
    pub(super) fn exclusions(&mut self, tokens: &[Token]) {
        /// More unknown words than this before the first course may limit the rule to some students.
        const MOST_WORDS: usize = 2;
        let is_end = |token: &Token| token.is(Cue::Hedge) || token.is(Cue::Waiver) || token.is(Cue::Advice);
        let listed = &tokens[..tokens.iter().position(is_end).unwrap_or(tokens.len())];
        let named: Vec<&[usize]> = listed
            .iter()
            .filter_map(|token| if let Kind::Courses(courses, _) = &token.kind { Some(&courses[..]) } else { None })
            .collect();
        let (own, courses) = (self.context.course, &self.context.courses.entries);
        let lists_itself = named.iter().any(|variants| variants.contains(&own));
        let lead_in = listed.iter().take_while(|token| !token.is_code());
        let is_qualified = lead_in.filter(|token| token.kind == Kind::Word).count() > MOST_WORDS;
        let cap = cap(listed);
        let is_ruled_out = |&other: &usize| match cap {
            None => true,
            Some(Cap::Courses(most)) => lists_itself && most <= 1.0,
            Some(Cap::Credits(most)) => lists_itself && courses[own].credits + courses[other].credits > most,
        };
        let others =
            named.iter().filter(|variants| !variants.contains(&own)).flat_map(|variants| variants.iter().copied());
        let ruled_out: Vec<usize> = others.clone().filter(is_ruled_out).filter(|_| !is_qualified).collect();

        let is_unread =
            |token: &Token| matches!(token.kind, Kind::Word | Kind::Missing(_) | Kind::Pattern(_) | Kind::Subject);
        if ruled_out.len() < others.count() || listed.len() < tokens.len() || listed.iter().any(is_unread) {
            self.keep_as_text(tokens);
        }
        // "Not open to students who have passed A" leaves A open to those who took this course first.
        let is_one_way = tokens.first().is_some_and(|label| self.words(label).to_lowercase().starts_with("not open"));
        self.printed.is_doubtful |=
            !ruled_out.is_empty() && (is_one_way || listed.iter().any(|token| token.kind == Kind::Word));
        self.printed.excludes.extend(ruled_out);
    }
}

fn cap(tokens: &[Token]) -> Option<Cap> {
    let start = tokens.iter().position(|token| token.is(Cue::AtMost))?;
    Some(match tokens[start + 1..] {
        [Token { kind: Kind::Number(credits), .. }, ref unit, ..] if unit.is(Cue::Credits) => {
            Cap::Credits(Credits::from_value(credits.min(1e6)))
        }
        [Token { kind: Kind::Number(courses), .. }, ..] => Cap::Courses(courses),
        _ => Cap::Courses(1.0),
    })
}
