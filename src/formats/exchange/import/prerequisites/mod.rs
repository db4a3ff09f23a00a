//! Prerequisites as catalogs print them: `A and (B or C)`, `A, B/C`, grades, corequisite marks and free text.
//!
//! From the loosest to the tightest, the joints are `;`, `,`, `or`, `and` and `/`.

mod phrase;
mod tokens;

use std::{iter::Peekable, vec};

use tokens::{Joint, Token};

use super::names::Listing;
use crate::{
    catalog::{Course, Expression, RequisiteKind, limits},
    formats::exchange::sheets::cell,
};

/// A course by its position, and when it must be taken.
type Condition = Expression<(usize, RequisiteKind)>;

/// What a cell came to.
#[derive(Debug, Default, PartialEq)]
pub struct Printed {
    /// All must hold. Courses are positions in the catalog.
    pub rules: Vec<(RequisiteKind, Expression<usize>)>,
    /// Conditions that are not courses.
    pub free_text: Vec<String>,
    /// Codes of courses that the catalog lacks.
    pub missing: Vec<String>,
    pub has_grades: bool,
    /// `and` and `or` meet without brackets, or the brackets do not pair up.
    pub ambiguous: bool,
    /// An `or` joins a prerequisite and a corequisite, which no rule can say exactly.
    pub loosened: bool,
}

/// `kind` is the column's; marks in the text can loosen it.
pub fn parse(text: &str, kind: RequisiteKind, courses: &Listing<Course>) -> Printed {
    /// No catalog prints this much, and the search for quotes and joints would be slow.
    const LONGEST: usize = 20_000;
    if text.len() > LONGEST {
        return Printed { free_text: vec![text.into()], ..Printed::default() };
    }
    let tokens = if cell::says_nothing(text) { Vec::new() } else { tokens::read(text, courses) };
    let printed = Printed { ambiguous: mixes_joints(&tokens), ..Printed::default() };
    let mut parser =
        Parser { tokens: tokens.into_iter().peekable(), courses, column: kind, kind, subject: "", printed };
    let mut conditions = Vec::from_iter(parser.list(0, 0));
    while parser.tokens.next().is_some() {
        parser.printed.ambiguous = true;
        conditions.extend(parser.list(0, 0));
    }
    let mut printed = parser.printed;
    match join(conditions, false) {
        Some(condition) if nesting(&condition) >= limits::NESTING => printed.free_text = vec![text.into()],
        Some(Expression::All(parts)) => parts.into_iter().for_each(|part| printed.add_rule(&part)),
        Some(condition) => printed.add_rule(&condition),
        None => {}
    }
    printed
}

fn nesting(condition: &Condition) -> usize {
    match condition {
        Expression::Course(_) => 0,
        Expression::All(parts) | Expression::Any(parts) => 1 + parts.iter().map(nesting).max().unwrap_or_default(),
    }
}

/// Whether an `or` meets an `and` or a comma with no bracket between them.
fn mixes_joints(tokens: &[Token]) -> bool {
    let mut outer = Vec::new();
    let [mut all, mut any, mut choosing] = [false; 3];
    for (position, token) in tokens.iter().enumerate() {
        let follows_mark = matches!(tokens[..position].last(), Some(Token::Joint(_)));
        match token {
            Token::Open => outer.push([&mut all, &mut any].map(std::mem::take)),
            Token::Close => [all, any] = outer.pop().unwrap_or_default(),
            Token::OneOf => choosing = true,
            Token::Joint(Joint::Semicolon) => [all, any, choosing] = [false; 3],
            Token::Joint(Joint::And) => (all, choosing) = (all || !follows_mark, false),
            Token::Joint(Joint::Comma) => all |= !choosing,
            Token::Joint(Joint::Or) => any |= !follows_mark && !choosing,
            _ => {}
        }
        if all && any {
            return true;
        }
    }
    false
}

impl Printed {
    fn add_rule(&mut self, condition: &Condition) {
        let kinds = || condition.courses().into_iter().map(|&(_, kind)| kind);
        let first = kinds().next().unwrap_or(RequisiteKind::After);
        if kinds().all(|kind| kind == first) {
            return self.rules.extend(project(condition, |_| true).map(|rule| (first, rule)));
        }
        // The whole holds by the course's own term, and the part that is surely earlier holds before it.
        self.loosened = true;
        self.rules
            .extend(project(condition, |kind| kind == RequisiteKind::After).map(|rule| (RequisiteKind::After, rule)));
        self.rules.extend(project(condition, |_| true).map(|rule| (RequisiteKind::WithOrAfter, rule)));
    }
}

/// The condition with the courses that are not `kept` taken as passed. `None` if it then always holds.
fn project(condition: &Condition, kept: fn(RequisiteKind) -> bool) -> Option<Expression<usize>> {
    match condition {
        Expression::Course((course, kind)) => kept(*kind).then_some(Expression::Course(*course)),
        Expression::All(parts) => join(parts.iter().filter_map(|part| project(part, kept)).collect(), false),
        Expression::Any(parts) => join(parts.iter().map(|part| project(part, kept)).collect::<Option<_>>()?, true),
    }
}

/// The parts joined by `or` if `any` and by `and` otherwise, flattened and without repeats.
pub fn join<C: PartialEq>(parts: Vec<Expression<C>>, any: bool) -> Option<Expression<C>> {
    /// Repeats do no harm, so a very long list is not searched through for them.
    const SEARCHED: usize = 50;
    let mut joined = Vec::new();
    for part in parts {
        let flat = match part {
            Expression::All(inner) if !any => inner,
            Expression::Any(inner) if any => inner,
            part => vec![part],
        };
        for part in flat {
            if !joined.iter().take(SEARCHED).any(|other| *other == part) {
                joined.push(part);
            }
        }
    }
    match joined.len() {
        0 | 1 => joined.pop(),
        _ if any => Some(Expression::Any(joined)),
        _ => Some(Expression::All(joined)),
    }
}

struct Parser<'a> {
    tokens: Peekable<vec::IntoIter<Token<'a>>>,
    courses: &'a Listing<Course>,
    column: RequisiteKind,
    /// Set by a label such as "Corequisites:", until the end of its clause.
    kind: RequisiteKind,
    /// The subject of the last course, for the `102` of "MATH 101 or 102".
    subject: &'a str,
    printed: Printed,
}

impl Parser<'_> {
    /// Parts with the `rank`th joint between them.
    fn list(&mut self, rank: usize, depth: usize) -> Option<Condition> {
        let Some(&joint) = Joint::LOOSEST_FIRST.get(rank) else {
            return self.single(depth);
        };
        let (mut parts, mut any) = (Vec::new(), matches!(joint, Joint::Or | Joint::Slash));
        let (outer_kind, mut all, mut after_or) = (self.kind, false, false);
        loop {
            let part = self.list(rank + 1, depth);
            any |= after_or && part.is_some();
            self.printed.ambiguous |= after_or && part.is_none() && joint == Joint::Comma && parts.len() > 1;
            parts.extend(part);
            if joint == Joint::Semicolon {
                self.kind = outer_kind;
            }
            if !self.eat(Token::Joint(joint)) {
                self.printed.ambiguous |= any && all;
                return join(parts, any && !all);
            }
            // In "A, B, or C" and "A and B; or C", the word after the mark decides for the whole list,
            // unless no course follows it: "A, B, or permission" asks for both.
            if matches!(joint, Joint::Semicolon | Joint::Comma) {
                after_or = self.eat(Token::Joint(Joint::Or));
                all |= self.eat(Token::Joint(Joint::And));
            }
        }
    }

    fn single(&mut self, depth: usize) -> Option<Condition> {
        let mut parts = Vec::new();
        let may_nest = depth < limits::NESTING;
        while let Some(token) = self.tokens.next_if(|token| !matches!(token, Token::Joint(_) | Token::Close)) {
            match token {
                Token::Label { concurrent } => self.kind = if concurrent { self.concurrent() } else { self.column },
                Token::Open if may_nest => {
                    parts.extend(self.list(0, depth + 1));
                    self.printed.ambiguous |= !self.eat(Token::Close);
                }
                Token::OneOf if may_nest => parts.extend(self.choice(depth + 1)),
                Token::Phrase(pieces) if !parts.is_empty() && phrase::only_marks_concurrent(&pieces) => {
                    parts = parts.iter().map(|part| part.map(&|&(course, _)| (course, self.concurrent()))).collect();
                }
                Token::Phrase(pieces) => parts.extend(self.phrase(&pieces)),
                _ => self.printed.ambiguous = true,
            }
        }
        join(parts, false)
    }

    /// What follows "one of", up to the next `and` or `;`.
    fn choice(&mut self, depth: usize) -> Option<Condition> {
        let bracketed = self.eat(Token::Open);
        let mut parts = Vec::from_iter(self.single(depth));
        while [Joint::Comma, Joint::Or, Joint::Slash].into_iter().any(|joint| self.eat(Token::Joint(joint))) {
            parts.extend(self.single(depth));
        }
        self.printed.ambiguous |= bracketed && !self.eat(Token::Close);
        join(parts, true)
    }

    fn eat(&mut self, wanted: Token) -> bool {
        self.tokens.next_if(|token| *token == wanted).is_some()
    }

    fn concurrent(&self) -> RequisiteKind {
        self.column.max(RequisiteKind::WithOrAfter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The rules, then `"free text"`, `?missing` and the flags.
    fn check(cases: &[(&str, &str)]) {
        let ids = ["A", "B", "C", "MATH 101", "MATH 102", "CS/EE 210", "7.10", "7.100"];
        let name = |id| if id == "MATH 102" { "Sets and Logic" } else { "" };
        let courses = ids.map(|id| Course { id: id.into(), name: name(id).into(), ..Course::default() });
        let courses = Listing::new(courses.into_iter().collect());
        for (text, expected) in cases {
            let printed = parse(text, RequisiteKind::After, &courses);
            let rule = |(kind, rule): &(RequisiteKind, Expression<usize>)| {
                format!(
                    "{}{}",
                    if *kind == RequisiteKind::After { "" } else { "co " },
                    rule.map(&|&course| ids[course])
                )
            };
            let flags =
                [(printed.has_grades, "grade"), (printed.ambiguous, "ambiguous"), (printed.loosened, "loosened")];
            let found = (printed.rules.iter().map(rule))
                .chain(printed.free_text.iter().map(|text| format!("{text:?}")))
                .chain(printed.missing.iter().map(|code| format!("?{code}")))
                .chain(flags.into_iter().filter(|(set, _)| *set).map(|(_, flag)| flag.into()));
            assert_eq!(found.collect::<Vec<_>>().join("; "), *expected, "{text}");
        }
    }

    #[test]
    fn joints() {
        check(&[
            ("A and (B or C)", "A; B or C"),
            ("A, B/C", "A; B or C"),
            ("A AND [B OR C].", "A; B or C"),
            ("A or B; C", "A or B; C"),
            ("A or\nB\nC", "A or B; C"),
            ("A, B, or C", "A or B or C"),
            ("A, B, and C", "A; B; C"),
            ("A & B; or C", "(A and B) or C"),
            ("A and one of the following: B, C or 7.10", "A; B or C or 7.10"),
            ("One of A, B, and C", "A or B; C"),
            ("A and B or C", "(A and B) or C; ambiguous"),
            ("(A or B", "A or B; ambiguous"),
            ("None.", ""),
        ]);
    }

    #[test]
    fn ids() {
        check(&[
            ("math101 or 102", "MATH 101 or MATH 102"),
            ("CS/EE 210/7.100, 7.10", "CS/EE 210 or 7.100; 7.10"),
            ("MATH 102 - Sets and Logic and A", "MATH 102; A"),
            ("sets and logic or B", "MATH 102 or B"),
            ("MATH 101 MATH 102", "MATH 101; MATH 102"),
            ("A or BIO 110", "A; ?BIO 110"),
            ("MATH 1010", "?MATH 1010"),
        ]);
    }

    #[test]
    fn grades_and_corequisite_marks() {
        check(&[
            ("A[C] AND B[C-][co]", "A; co B; grade"),
            ("MATH 101 with a grade of C or better", "MATH 101; grade"),
            ("C+ or higher in MATH 101 or MATH 102 (min. grade B)", "MATH 101 or MATH 102; grade"),
            ("Prereq: A. Corequisites: B, C", "A; co B; co C"),
            ("MATH 101 (may be taken concurrently)", "co MATH 101"),
            ("MATH 101 or concurrent enrollment", "co MATH 101"),
            ("A and credit or concurrent registration in 7.10", "A; co 7.10"),
            ("(A or B)[co]", "co A or B"),
            ("(A and B[co]) or C", "A or C; co (A and B) or C; loosened"),
        ]);
    }

    #[test]
    fn free_text_is_never_a_course() {
        check(&[
            ("A or permission of instructor", r#"A; "permission of instructor""#),
            ("A, B, or consent", r#"A; B; "consent"; ambiguous"#),
            ("A, ''B or a like course''/'junior standing'", r#"A; "B or a like course"; "junior standing""#),
            ("Writing (core), 60 credits", r#""Writing (core)"; "60 credits""#),
            ("A; not open after MATH 101 or 7.10", r#"A; "not open after MATH 101 or 7.10""#),
            ("MATH 101 recommended", r#""MATH 101 recommended""#),
            ("A score of 5, instructor's consent", r#""A score of 5"; "instructor's consent""#),
        ]);
    }
}
