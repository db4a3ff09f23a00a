//! What stands between two joints: a course with its remarks, a standing, an amount of credits, or free text.

use super::{
    condition::Condition,
    parser::Parser,
    tokens::{Joint, Kind, Token},
};
use crate::{
    catalog::{Bounds, Credits, Group, RequisiteKind},
    formats::exchange::import::words::Cue,
};

/// Words after a course that make it bind only some students.
const CONDITIONS: [&str; 6] = ["for", "if", "only", "undergraduates", "graduates", "majors"];

impl Parser<'_> {
    /// `None` if it has nothing but fillers.
    pub(super) fn phrase(&mut self, tokens: &[Token]) -> Option<Condition> {
        let has_grade = tokens.iter().any(Token::is_grade);
        self.printed.has_grades |= has_grade;
        let Some(first) = tokens.iter().position(|token| !token.is_filler()) else {
            return has_grade.then_some(Condition::Unchecked);
        };
        let (lead, rest) = (&tokens[first], &tokens[first + 1..]);
        if !lead.names_courses() && !matches!(lead.kind, Kind::Group(_)) {
            return Some(self.without_leading_course(tokens));
        }
        // "7.10 or higher" admits courses that cannot be told from their ids.
        if lead.is_code() && !has_grade && rest.first().is_some_and(|next| next.is(Cue::OrAbove)) {
            self.keep_as_text(tokens);
            return Some(Condition::Unchecked);
        }
        let mut condition = self.single(lead)?;
        let mut prose = Vec::new();
        for token in rest.iter().filter(|token| !token.is_filler()) {
            condition = match &token.kind {
                // "A (or B)", and "A (B)" where B is A's other code.
                Kind::Group(inner)
                    if inner[0].is_joint(Joint::Or) || lead.is_code() && inner.iter().all(Token::is_code) =>
                {
                    let others = inner.iter().filter(|token| token.is_code() || inner[0].is_any_joint());
                    let other = self.condition(others.cloned().collect());
                    self.any(1, [condition].into_iter().chain(other).collect())
                }
                Kind::Group(_) if lead.is_code() => {
                    prose.push(token);
                    condition
                }
                _ if token.names_courses() => {
                    let both = [condition].into_iter().chain(self.single(token)).collect();
                    // Unknown words between two courses may be an "or".
                    self.printed.is_doubtful |= !prose.is_empty();
                    if prose.is_empty() { Condition::all(both) } else { self.any(1, both) }
                }
                _ => {
                    prose.push(token);
                    condition
                }
            };
        }
        if !prose.is_empty() {
            self.keep_as_text(tokens);
        }
        let is_conditional = |token: &&Token| {
            self.words(token).trim_matches(['(', ')']).to_lowercase().split(' ').any(|word| CONDITIONS.contains(&word))
        };
        Some(if prose.iter().any(is_conditional) { Condition::Unchecked } else { condition })
    }

    fn single(&mut self, token: &Token) -> Option<Condition> {
        Some(match &token.kind {
            Kind::Courses(courses, kind) => {
                let is_itself = courses.contains(&self.context.course);
                self.printed.names_itself |= is_itself;
                let options = courses.iter().map(|&course| Condition::Course(course, *kind));
                if is_itself { Condition::Exception } else { Condition::at_least(1, options.collect()) }
            }
            Kind::Missing(code) => {
                self.printed.missing.push(code.clone());
                Condition::Exception
            }
            Kind::Pattern(_) if self.context.kind != RequisiteKind::After => {
                self.keep_as_text(std::slice::from_ref(token));
                Condition::Unchecked
            }
            Kind::Pattern(selection) => {
                Condition::passed(Group { selection: (**selection).clone(), min_courses: 1, ..Group::default() })
            }
            Kind::Group(inner) => return self.condition(inner.clone()),
            Kind::Read(condition) => (**condition).clone(),
            _ => Condition::Unchecked,
        })
    }

    /// A course that follows unknown words may be an example or a comparison, so it is no need.
    fn without_leading_course(&mut self, tokens: &[Token]) -> Condition {
        let has = |cue| tokens.iter().any(|token| token.is(cue));
        let says_nothing = |token: &Token| {
            matches!(token.kind, Kind::Colon | Kind::Cue(Cue::Filler | Cue::Prerequisite | Cue::Corequisite))
        };
        let words: Vec<&Token> = tokens.iter().filter(|token| !says_nothing(token)).collect();
        if let Some(group) = self.amount(&words) {
            return Condition::passed(group);
        }
        let is_exception = has(Cue::Waiver) || has(Cue::Equivalent);
        let year = self.standing(&words).filter(|_| !is_exception);
        let is_known = |token: &&Token| matches!(token.kind, Kind::Cue(_) | Kind::Number(_));
        if year.is_none() || !words.iter().all(is_known) {
            self.keep_as_text(tokens);
        }
        self.printed.is_doubtful |= tokens.iter().any(Token::names_courses) && !is_exception;
        match year {
            _ if has(Cue::Placement) => Condition::Placement,
            _ if is_exception => Condition::Exception,
            Some(year) if year > 1 => Condition::Year(year),
            _ => Condition::Unchecked,
        }
    }

    /// "Junior standing", "Level 3 in a plan", "third year", but not "two years of work".
    fn standing(&self, words: &[&Token]) -> Option<usize> {
        const LAST_YEAR: f64 = 6.0;
        let words = if words.first()?.is(Cue::From) { &words[1..] } else { words };
        let year = |token: &Token| match token.kind {
            Kind::Number(year) if year.fract() == 0.0 && (1.0..=LAST_YEAR).contains(&year) => Some(year as usize),
            _ => None,
        };
        let is_standing =
            |token: &&&Token| [Cue::Standing, Cue::Level, Cue::Year, Cue::OrAbove].iter().any(|&cue| token.is(cue));
        let ends_as_standing = |after: &[&Token]| after.first().is_none_or(|next| is_standing(&next));
        match words {
            [first, after @ ..] if first.is(Cue::Sophomore) && ends_as_standing(after) => Some(2),
            [first, after @ ..] if first.is(Cue::Junior) && ends_as_standing(after) => Some(3),
            [first, after @ ..] if first.is(Cue::Senior) && ends_as_standing(after) => Some(4),
            [first, number, after @ ..] if first.is(Cue::Level) || first.is(Cue::Year) => {
                // "Level 2 French" is a course, and "Level 2 in a French plan" a standing.
                year(number).filter(|_| ends_as_standing(after) || after[0].is(Cue::From))
            }
            [number, unit, after @ ..] if unit.is(Cue::Year) && !self.words(unit).to_lowercase().ends_with('s') => {
                year(number).filter(|_| ends_as_standing(after) || self.words(after[0]).eq_ignore_ascii_case("in"))
            }
            _ => None,
        }
    }

    /// "60 credits", "12 units in POLS at the 200-level or above", "two 300-level MATH courses".
    fn amount(&self, words: &[&Token]) -> Option<Group> {
        let (mut group, mut subjects, mut numbers) = (Group::default(), Vec::new(), Bounds::default());
        let mut rest = words;
        while let [first, after @ ..] = rest {
            let next = after.first();
            rest = after;
            match first.kind {
                Kind::Number(credits) if next.is_some_and(|next| next.is(Cue::Credits)) && credits <= 1_000.0 => {
                    group.min_credits = Credits::from_value(credits);
                }
                Kind::Number(level)
                    if level >= 100.0 && level % 100.0 == 0.0 && words.iter().any(|word| word.is(Cue::Level)) =>
                {
                    let width = if level >= 1_000.0 { 1_000 } else { 100 };
                    numbers = Bounds { min: Some(level as usize), max: (level as usize).checked_add(width - 1) };
                }
                Kind::Number(count)
                    if count.fract() == 0.0 && (1.0..10.0).contains(&count) && first.span == words[0].span =>
                {
                    group.min_courses = count as usize;
                }
                Kind::Subject => subjects.push(self.words(first)),
                Kind::Cue(Cue::OrAbove) => numbers.max = None,
                Kind::Cue(Cue::Credits | Cue::From | Cue::Grade) => {}
                Kind::Cue(Cue::Level) if words.iter().any(|word| matches!(word.kind, Kind::Number(100.0..))) => {}
                _ => return None,
            }
        }
        if group.min_credits == Credits::ZERO && numbers.min.is_some() {
            group.min_courses = group.min_courses.max(1);
        }
        let asks_something = group.min_credits > Credits::ZERO
            || group.min_courses > 0 && (!subjects.is_empty() || numbers.min.is_some());
        group.selection = self.context.codes.selection(&subjects, numbers)?;
        asks_something.then_some(group)
    }
}
