//! Requisite expressions such as `MA101 and (CS101 or CS102)`.

use std::{fmt, ops::Range};

use super::{CourseId, limits};

/// An expression as it was typed, so that one with an error can be kept, shown and mended.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Requisite(String);

/// The three ways in which one course can depend on others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum RequisiteKind {
    After,
    WithOrAfter,
    With,
}

impl RequisiteKind {
    pub const ALL: [Self; 3] = [Self::After, Self::WithOrAfter, Self::With];

    /// Its key in the file, which is also the kind of its violation.
    pub const fn key(self) -> &'static str {
        match self {
            Self::After => "after",
            Self::WithOrAfter => "with_or_after",
            Self::With => "with",
        }
    }
}

/// A parsed expression over courses of type `C`: ids in a catalog, indices in a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expression<C> {
    Course(C),
    All(Vec<Self>),
    Any(Vec<Self>),
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RequisiteError {
    #[error("a course id is missing {0}; add one, or remove the extra `and`, `or` or bracket")]
    MissingCourse(String),
    #[error("`and` or `or` is missing before `{0}`; add one")]
    MissingOperator(String),
    #[error("a `(` is never closed; add a `)`")]
    Unclosed,
    #[error("a `)` has no `(` before it; remove it")]
    Unopened,
    #[error("brackets are nested past the limit of {} levels; simplify it", limits::NESTING)]
    TooDeep,
    #[error("it is longer than the limit of {} MiB; simplify it", limits::EXPRESSION_BYTES >> 20)]
    TooLong,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Token {
    Open,
    Close,
    And,
    Or,
    Id,
}

impl Requisite {
    pub fn as_str(&self) -> &str {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.chars().all(char::is_whitespace)
    }

    /// The expression, or `None` if the text is empty.
    pub fn parse(&self) -> Result<Option<Expression<&str>>, RequisiteError> {
        if self.is_empty() {
            return Ok(None);
        }
        if self.0.len() > limits::EXPRESSION_BYTES {
            return Err(RequisiteError::TooLong);
        }
        let mut parser = Parser { text: &self.0, tokens: &tokens(&self.0) };
        let expression = parser.any(0)?;
        match parser.tokens.first() {
            None => Ok(Some(expression)),
            Some((Token::Close, _)) => Err(RequisiteError::Unopened),
            Some((_, span)) => Err(RequisiteError::MissingOperator(self.0[span.clone()].into())),
        }
    }

    /// Each course id with its place in the text. It works on text with errors too.
    pub fn mentions(&self) -> impl Iterator<Item = (Range<usize>, &str)> {
        let ids = tokens(&self.0).into_iter().filter(|(token, _)| *token == Token::Id);
        ids.map(|(_, span)| (span.clone(), &self.0[span]))
    }

    /// Whether `id` can stand in an expression and be read back as itself.
    pub fn can_hold(id: &str) -> bool {
        tokens(id) == [(Token::Id, 0..id.len())]
    }
}

impl From<&str> for Requisite {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl From<String> for Requisite {
    fn from(text: String) -> Self {
        Self(text)
    }
}

impl From<&Expression<CourseId>> for Requisite {
    fn from(expression: &Expression<CourseId>) -> Self {
        Self(expression.to_string())
    }
}

impl<C> Expression<C> {
    pub fn holds(&self, fits: &impl Fn(&C) -> bool) -> bool {
        match self {
            Self::Course(course) => fits(course),
            Self::All(parts) => parts.iter().all(|part| part.holds(fits)),
            Self::Any(parts) => parts.iter().any(|part| part.holds(fits)),
        }
    }

    /// Every course that it names, in order, repeats included.
    pub fn courses(&self) -> Vec<&C> {
        match self {
            Self::Course(course) => vec![course],
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::courses).collect(),
        }
    }

    pub fn map<D>(&self, convert: &impl Fn(&C) -> D) -> Expression<D> {
        let Ok(mapped) = self.try_map(&|course| Ok::<_, std::convert::Infallible>(convert(course)));
        mapped
    }

    pub fn try_map<D, E>(&self, convert: &impl Fn(&C) -> Result<D, E>) -> Result<Expression<D>, E> {
        let each = |parts: &[Self]| parts.iter().map(|part| part.try_map(convert)).collect();
        match self {
            Self::Course(course) => convert(course).map(Expression::Course),
            Self::All(parts) => Result::map(each(parts), Expression::All),
            Self::Any(parts) => Result::map(each(parts), Expression::Any),
        }
    }
}

impl<C: fmt::Display> fmt::Display for Expression<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (parts, operator) = match self {
            Self::Course(course) => return course.fmt(f),
            Self::All(parts) => (parts, " and "),
            Self::Any(parts) => (parts, " or "),
        };
        for (position, part) in parts.iter().enumerate() {
            if position > 0 {
                f.write_str(operator)?;
            }
            match part {
                Self::Course(_) => part.fmt(f)?,
                _ => write!(f, "({part})")?,
            }
        }
        Ok(())
    }
}

/// Words in a row form one id, since ids such as `MATH 20A` hold spaces. A text past the limit has none.
fn tokens(text: &str) -> Vec<(Token, Range<usize>)> {
    let is_boundary = |c: char| c.is_whitespace() || c == '(' || c == ')';
    let mut tokens: Vec<(Token, Range<usize>)> = Vec::new();
    let mut rest = if text.len() > limits::EXPRESSION_BYTES { "" } else { text.trim_start() };
    while !rest.is_empty() {
        let length = rest.find(is_boundary).unwrap_or(rest.len()).max(1);
        let start = text.len() - rest.len();
        let token = match &rest[..length] {
            "(" => Token::Open,
            ")" => Token::Close,
            "and" => Token::And,
            "or" => Token::Or,
            _ => Token::Id,
        };
        match tokens.last_mut() {
            Some((Token::Id, span)) if token == Token::Id => span.end = start + length,
            _ => tokens.push((token, start..start + length)),
        }
        rest = rest[length..].trim_start();
    }
    tokens
}

struct Parser<'text, 'tokens> {
    text: &'text str,
    tokens: &'tokens [(Token, Range<usize>)],
}

type Parsed<'text> = Result<Expression<&'text str>, RequisiteError>;

impl<'text> Parser<'text, '_> {
    fn any(&mut self, depth: usize) -> Parsed<'text> {
        self.list(Token::Or, Expression::Any, |parser| {
            parser.list(Token::And, Expression::All, |parser| parser.single(depth))
        })
    }

    fn list(
        &mut self,
        operator: Token,
        join: fn(Vec<Expression<&'text str>>) -> Expression<&'text str>,
        part: impl Fn(&mut Self) -> Parsed<'text>,
    ) -> Parsed<'text> {
        let mut parts = vec![part(self)?];
        while self.eat(operator) {
            parts.push(part(self)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { join(parts) })
    }

    fn single(&mut self, depth: usize) -> Parsed<'text> {
        let Some((token, span)) = self.tokens.split_off_first() else {
            return Err(RequisiteError::MissingCourse("at the end".into()));
        };
        let word = &self.text[span.clone()];
        match token {
            Token::Id => Ok(Expression::Course(word)),
            Token::Open if depth == limits::NESTING => Err(RequisiteError::TooDeep),
            Token::Open => {
                let inner = self.any(depth + 1)?;
                match self.tokens.split_off_first() {
                    Some((Token::Close, _)) => Ok(inner),
                    Some((_, span)) => Err(RequisiteError::MissingOperator(self.text[span.clone()].into())),
                    None => Err(RequisiteError::Unclosed),
                }
            }
            _ => Err(RequisiteError::MissingCourse(format!("before `{word}`"))),
        }
    }

    fn eat(&mut self, wanted: Token) -> bool {
        let found = self.tokens.first().is_some_and(|(token, _)| *token == wanted);
        self.tokens = &self.tokens[usize::from(found)..];
        found
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

    use super::*;

    fn check(text: &str, expected: Result<&str, RequisiteError>) {
        let requisite = Requisite::from(text);
        let parsed = requisite.parse().map(|expression| expression.unwrap().to_string());
        assert_eq!(parsed, expected.map(String::from), "{text}");
    }

    #[test]
    fn and_binds_tighter_than_or() {
        check("A or B and C", Ok("A or (B and C)"));
        check("(A or B)and(C)", Ok("(A or B) and C"));
        check(" MATH 20A and  oral\u{a0}or sand ", Ok("(MATH 20A and oral) or sand"));
    }

    #[test]
    fn errors_name_the_place() {
        check("A and", Err(RequisiteError::MissingCourse("at the end".into())));
        check("A and or B", Err(RequisiteError::MissingCourse("before `or`".into())));
        check("(A) B", Err(RequisiteError::MissingOperator("B".into())));
        check("(A or B", Err(RequisiteError::Unclosed));
        check("A)", Err(RequisiteError::Unopened));
        check(&"(".repeat(100_000), Err(RequisiteError::TooDeep));
        check(&"(".repeat(limits::EXPRESSION_BYTES + 1), Err(RequisiteError::TooLong));
    }

    #[test]
    fn any_text_parses_or_fails_and_what_parses_prints_back() {
        let pieces = ["(", ")", " and ", " or ", "and", "A", "é", "数", " ", "\u{2003}", "\n", "6.100"];
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        for _ in 0..20_000 {
            let text: String =
                (0..random.random_range(0..10)).map(|_| pieces[random.random_range(0..pieces.len())]).collect();
            if let Ok(Some(expression)) = Requisite::from(text.as_str()).parse() {
                assert_eq!(Requisite::from(expression.to_string()).parse(), Ok(Some(expression)));
            }
        }
    }
}
