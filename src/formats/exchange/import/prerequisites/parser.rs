//! Reads the joints between phrases. Where they can be read in two ways, the reading that asks less is taken.

use super::{
    condition::Condition,
    context::{Context, Placement, Printed},
    tokens::{Joint, Kind, Token, first_of_substance, span_of},
};
use crate::{
    catalog::{Credits, Group, RequisiteKind},
    formats::exchange::import::words::Cue,
};

pub struct Parser<'a> {
    pub text: &'a str,
    pub context: &'a Context<'a>,
    pub printed: Printed,
}

/// How much a choice asks for.
#[derive(Clone, Copy, PartialEq)]
enum Amount {
    Courses(usize),
    Credits(Credits),
}

impl<'a> Parser<'a> {
    pub fn words(&self, token: &Token) -> &'a str {
        &self.text[token.span.clone()]
    }

    pub fn keep_as_text(&mut self, tokens: &[Token]) {
        let text = self.text[span_of(tokens)].trim_matches(['\'', '"', ' ', ',', ';']);
        if !text.is_empty() {
            self.printed.free_text.push(text.replace('\n', " "));
        }
    }

    /// `None` if the tokens say nothing at all.
    pub fn condition(&mut self, tokens: Vec<Token>) -> Option<Condition> {
        let tokens = self.settle_qualifiers(tokens);
        let tokens = self.read_choices(&tokens);
        self.list(&tokens, Joint::Semicolon)
    }

    pub fn any(&mut self, count: usize, parts: Vec<Condition>) -> Condition {
        let has_test = parts.contains(&Condition::Placement);
        let condition = Condition::at_least(count, parts);
        let replaces_courses = has_test && condition.binds();
        self.printed.allows_placement |= replaces_courses;
        if replaces_courses && self.context.placement == Placement::IsAWayIn { Condition::Unchecked } else { condition }
    }

    /// Items between semicolons or commas. In "A, B, or C" and "A; B; or C" the last word speaks for the marks before it.
    fn list(&mut self, tokens: &[Token], mark: Joint) -> Option<Condition> {
        let parts: Vec<&[Token]> = tokens.split(|token| token.is_joint(mark)).filter(|part| !part.is_empty()).collect();
        let mut items: Vec<(Option<Joint>, Condition)> = Vec::new();
        let (mut had_choice, mut had_and) = (false, false);
        for (position, &part) in parts.iter().enumerate() {
            let word = [Joint::Or, Joint::And].into_iter().find(|&joint| part[0].is_joint(joint));
            let part = &part[usize::from(word.is_some())..];
            let has = |joint| part.iter().any(|token| token.is_joint(joint));
            let item = if mark == Joint::Semicolon { self.list(part, Joint::Comma) } else { self.alternatives(part) };
            let Some(item) = item else { continue };
            // "A, B or C" may be a list of alternatives too.
            let is_last = mark == Joint::Comma && position > 0 && position + 1 == parts.len();
            let ends_with_or = is_last && word.is_none() && has(Joint::Or) && !had_choice;
            self.printed.is_doubtful |= ends_with_or;
            let word = word.or((ends_with_or && !has(Joint::And)).then_some(Joint::Or));
            // "A; B; or consent" asks for both, and so does a list with a choice inside it.
            let is_plain_list = !had_choice && (item.binds() || mark == Joint::Comma && !had_and);
            let meaning = if word == Some(Joint::Or) && !is_plain_list { Some(Joint::And) } else { word };
            for (own, _) in items.iter_mut().skip(1).rev().take_while(|(own, _)| own.is_none() && word.is_some()) {
                *own = meaning;
                self.printed.is_doubtful |= meaning == Some(Joint::Or) && (had_and || !item.binds());
            }
            had_choice |= has(Joint::Or) || has(Joint::Comma);
            had_and |= has(Joint::And);
            items.push((word, item));
        }
        let has = |joint| items.iter().skip(1).any(|(word, item)| *word == Some(joint) && item.binds());
        self.printed.is_doubtful |= has(Joint::Or) && has(Joint::And);
        let ways = items.chunk_by(|_, (word, _)| *word != Some(Joint::Or));
        let ways: Vec<Condition> =
            ways.map(|way| Condition::all(way.iter().map(|(_, item)| item.clone()).collect())).collect();
        (!ways.is_empty()).then(|| self.any(1, ways))
    }

    /// `and` binds tighter than `or`, which never asks more than the other way round would.
    fn alternatives(&mut self, tokens: &[Token]) -> Option<Condition> {
        let (mut ways, mut has_and) = (Vec::new(), false);
        for way in tokens.split(|token| token.is_joint(Joint::Or)) {
            let mut parts = Vec::new();
            for part in way.split(|token| token.is_joint(Joint::And)) {
                let slashed = part.split(|token| token.is_joint(Joint::Slash));
                let options: Vec<Condition> = slashed.filter_map(|phrase| self.phrase(phrase)).collect();
                parts.extend((!options.is_empty()).then(|| self.any(1, options)));
            }
            has_and |= parts.iter().filter(|part| part.binds()).count() > 1;
            ways.extend((!parts.is_empty()).then(|| Condition::all(parts)));
        }
        self.printed.is_doubtful |= has_and && ways.iter().filter(|way| **way != Condition::Exception).count() > 1;
        (!ways.is_empty()).then(|| self.any(1, ways))
    }

    /// Reads each "two of A, B and C", "either A or B" and "6 credits from A, B" as one token.
    fn read_choices(&mut self, mut rest: &[Token]) -> Vec<Token> {
        let mut tokens = Vec::new();
        while let Some(first) = rest.first() {
            let Some((amount, start)) = choice_at(rest) else {
                tokens.push(first.clone());
                rest = &rest[1..];
                continue;
            };
            let end = start + self.length_of_choice(&rest[start..], amount);
            let options = match &rest[start..end] {
                [Token { kind: Kind::Group(inner), .. }] => self.settle_qualifiers(inner.clone()),
                options => options.to_vec(),
            };
            let options: Vec<Condition> =
                options.split(Token::is_any_joint).flat_map(|option| self.options(option)).collect();
            let condition = self.choice(amount, options);
            tokens.push(Token { kind: Kind::Read(Box::new(condition)), span: span_of(&rest[..end]) });
            rest = &rest[end..];
        }
        tokens
    }

    /// Where a comma was forgotten, two courses in a row are two options.
    fn options(&mut self, tokens: &[Token]) -> Vec<Condition> {
        tokens.chunk_by(|a, b| !(a.is_code() && b.is_code())).filter_map(|option| self.phrase(option)).collect()
    }

    /// Until its `or` has come, a list may go on past an `and` or a semicolon.
    fn length_of_choice(&mut self, tokens: &[Token], amount: Amount) -> usize {
        // In "two of (A, B, C) or D" the brackets hold the whole list, as they do not in "either (A and B) or C".
        if let Kind::Group(inner) = &tokens[0].kind
            && inner.iter().any(|token| token.is_any_joint() && !token.is_joint(Joint::And))
            && amount != Amount::Courses(1)
        {
            return 1;
        }
        let (mut has_or, mut has_comma) = (false, false);
        for (position, token) in tokens.iter().enumerate() {
            let next = tokens[position + 1..].iter().find(|next| !next.is_any_joint());
            let lists_on = !has_or && next.is_some_and(Token::is_code);
            match token.kind {
                Kind::Joint(Joint::Or) => has_or = true,
                Kind::Joint(Joint::Comma) => has_comma = true,
                Kind::Joint(Joint::And) if lists_on && amount != Amount::Courses(1) => {}
                Kind::Joint(Joint::And) if lists_on && has_comma => self.printed.is_doubtful = true,
                Kind::Joint(Joint::Semicolon) if lists_on => self.printed.is_doubtful = true,
                Kind::Joint(Joint::And | Joint::Semicolon) => return without_trailing_joints(&tokens[..position]),
                _ if position > 0 && choice_at(&tokens[position..]).is_some() => {
                    return without_trailing_joints(&tokens[..position]);
                }
                _ => {}
            }
        }
        tokens.len()
    }

    fn choice(&mut self, amount: Amount, options: Vec<Condition>) -> Condition {
        let courses = &self.context.courses.entries;
        let earlier = |option: &Condition| match *option {
            Condition::Course(course, RequisiteKind::After) => Some(course),
            _ => None,
        };
        let listed: Option<Vec<usize>> = options.iter().map(earlier).collect();
        let has_pattern = options.iter().any(|option| matches!(option, Condition::Passed(_)));
        let binding: Vec<&Condition> = options.iter().filter(|option| **option != Condition::Exception).collect();
        match (amount, &binding[..], listed) {
            (Amount::Courses(min_courses), [Condition::Passed(group)], _) => {
                Condition::passed(Group { min_courses, ..Group::clone(group) })
            }
            (Amount::Credits(min_credits), [Condition::Passed(group)], _) => {
                Condition::passed(Group { min_courses: 0, min_credits, ..Group::clone(group) })
            }
            (Amount::Courses(count), ..) if !has_pattern => self.any(count, options),
            (Amount::Credits(min_credits), _, Some(listed))
                if listed.iter().any(|&course| courses[course].credits < min_credits)
                    && listed.iter().map(|&course| courses[course].credits).sum::<Credits>() >= min_credits =>
            {
                Condition::passed(Group {
                    min_credits,
                    ..Group::of(listed.iter().map(|&course| courses[course].id.clone()))
                })
            }
            _ => {
                self.printed.is_approximate = true;
                self.any(1, options)
            }
        }
    }
}

fn without_trailing_joints(tokens: &[Token]) -> usize {
    tokens.iter().rposition(|token| !token.is_any_joint()).map_or(1, |last| last + 1)
}

/// What a choice at the start of the tokens asks for, and where its options start.
fn choice_at(tokens: &[Token]) -> Option<(Amount, usize)> {
    let first = tokens.first()?;
    if !first.is(Cue::OneOf) && !matches!(first.kind, Kind::Number(_)) {
        return None;
    }
    let lead_in = &tokens[1..1 + tokens[1..].iter().take_while(|token| token.is_filler()).count()];
    let amount = match first.kind {
        Kind::Number(_) if !lead_in.iter().any(|token| token.is(Cue::From) || token.kind == Kind::Colon) => {
            return None;
        }
        Kind::Number(credits) if lead_in[0].is(Cue::Credits) && credits <= 1_000.0 => {
            Amount::Credits(Credits::from_value(credits))
        }
        Kind::Number(count) if count.fract() == 0.0 && (1.0..=20.0).contains(&count) => Amount::Courses(count as usize),
        Kind::Number(_) => return None,
        _ => Amount::Courses(1),
    };
    first_of_substance(&tokens[1..]).filter(|option| option.names_courses()).map(|_| (amount, 1 + lead_in.len()))
}
