//! Ranges and lists of parameter values, as they are typed.

use std::{fmt, str::FromStr};

use crate::catalog::Level;

/// From `least` to `most`, both included. Typed as `2..4`, or as one value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span<T> {
    pub least: T,
    pub most: T,
}

fn span<T: FromStr + PartialOrd>(text: &str) -> Option<Span<T>> {
    let (least, most) = text.split_once("..").unwrap_or((text, text));
    Some(Span { least: least.trim().parse().ok()?, most: most.trim().parse().ok()? })
        .filter(|span| span.least <= span.most)
}

impl FromStr for Span<usize> {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        span(text).ok_or("give a whole number, or a rising range such as 2..4")
    }
}

impl FromStr for Span<Level> {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let span = span::<f64>(text).filter(|span| span.least >= 0.0 && span.most <= 1.0);
        let span = span.ok_or("give a level from 0 to 1, or a rising range such as 0.25..0.75")?;
        Ok(Self { least: Level::from_fraction(span.least), most: Level::from_fraction(span.most) })
    }
}

impl fmt::Display for Span<usize> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.least, self.most)
    }
}

impl fmt::Display for Span<Level> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.least.fraction(), self.most.fraction())
    }
}

/// The values that a sweep gives one parameter: rising, distinct and at least one.
/// Typed as `200,400`, or as `300..500:10` with a step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Values(Vec<usize>);

impl Values {
    const MOST: usize = 1_000;

    pub fn of(first: usize, others: impl IntoIterator<Item = usize>) -> Self {
        let mut values: Vec<usize> = [first].into_iter().chain(others).collect();
        values.sort_unstable();
        values.dedup();
        Self(values)
    }

    pub fn as_slice(&self) -> &[usize] {
        &self.0
    }
}

impl FromStr for Values {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut values = Vec::new();
        for part in text.split(',') {
            let (range, step) = part.split_once(':').unwrap_or((part, "1"));
            let step = step.trim().parse().ok().filter(|&step: &usize| step > 0);
            let (Some(range), Some(step)) = (span::<usize>(range), step) else {
                return Err(format!("`{}` is not a whole number, nor a rising range such as 300..500:10", part.trim()));
            };
            values.extend((range.least..=range.most).step_by(step).take(Self::MOST + 1));
            if values.len() > Self::MOST {
                return Err(format!("that is past the limit of {} values; give a larger step", Self::MOST));
            }
        }
        Ok(Self::of(values[0], values))
    }
}

impl fmt::Display for Values {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0[..] {
            [first, second, _, .., last] if self.0.windows(2).all(|pair| pair[1] - pair[0] == second - first) => {
                write!(f, "{first}..{last}")?;
                if second - first > 1 { write!(f, ":{}", second - first) } else { Ok(()) }
            }
            _ => f.write_str(&self.0.iter().map(usize::to_string).collect::<Vec<_>>().join(", ")),
        }
    }
}
