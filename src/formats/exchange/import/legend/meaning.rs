//! What one mark can mean, and the scale of a table's numbers.

use std::{fmt, str::FromStr};

use crate::{catalog::Level, formats::exchange::sheets::cell, knowledge::Depth};

/// The usual tops of numeric scales.
const SCALE_TOPS: [f64; 8] = [1.0, 3.0, 4.0, 5.0, 7.0, 10.0, 20.0, 100.0];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Nothing,
    Refresh,
    /// The course needs this level on entry.
    Needs(Level),
    /// What a course adds, or an objective requires.
    Level(Level),
    /// The course takes a student this far, and no further.
    UpTo(Level),
}

impl Meaning {
    pub const fn of(depth: Depth) -> Self {
        Self::UpTo(depth.up_to())
    }

    pub fn level(self) -> Option<Level> {
        match self {
            Self::Needs(level) | Self::Level(level) | Self::UpTo(level) => Some(level),
            Self::Nothing | Self::Refresh => None,
        }
    }

    /// Orders meanings from the weakest to the strongest.
    pub fn strength(self) -> (Option<Level>, bool) {
        (self.level(), self != Self::Nothing)
    }

    /// The level that is asked for where the mark says what is needed: what a year leaves of a depth.
    pub fn as_need(self) -> Option<Level> {
        let depth = Depth::ALL.into_iter().find(|&depth| self == Self::of(depth));
        depth.map(|depth| depth.need().level()).or(self.level())
    }
}

impl FromStr for Meaning {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        const REMEDY: &str =
            "write a level such as 60%, `up to 60%`, `introduces`, `needs 60%`, `refresh` or `nothing`";
        let level = |text: &str| {
            let fraction = cell::percentage(text).or_else(|| cell::number(text));
            fraction.filter(|value| (0.0..=1.0).contains(value)).map(Level::from_fraction).ok_or(REMEDY)
        };
        let text = cell::fold(text.trim());
        if let Some(depth) = Depth::ALL.into_iter().find(|depth| depth.label().eq_ignore_ascii_case(&text)) {
            return Ok(Self::of(depth));
        }
        Ok(match (text.as_str(), text.strip_prefix("needs"), text.strip_prefix("up to")) {
            ("nothing" | "none" | "0", ..) => Self::Nothing,
            ("refresh" | "refreshes", ..) => Self::Refresh,
            (_, Some(needed), _) => Self::Needs(level(needed)?),
            (_, _, Some(ceiling)) => Self::UpTo(level(ceiling)?),
            _ => Self::Level(level(&text)?),
        })
    }
}

impl fmt::Display for Meaning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Nothing => f.write_str("nothing"),
            Self::Refresh => f.write_str("refresh"),
            Self::Needs(level) => write!(f, "needs {level}"),
            Self::Level(level) => level.fmt(f),
            Self::UpTo(level) => write!(f, "up to {level}"),
        }
    }
}

/// The numbers that stand for no mastery and for full mastery.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub bottom: f64,
    pub top: f64,
}

impl Scale {
    /// The smallest usual scale that holds the numbers. A few that lie far above the rest are taken for slips.
    pub fn fitting(mut numbers: Vec<f64>) -> Option<Self> {
        numbers.sort_by(f64::total_cmp);
        let top_for = |number: f64| SCALE_TOPS.into_iter().find(|&top| number <= top).unwrap_or(100.0);
        let bulk = top_for(*numbers.get(numbers.len().checked_sub(1 + numbers.len() / 12)?)?);
        let highest = numbers.into_iter().rfind(|&number| number <= 3.0 * bulk)?;
        Some(Self { bottom: 0.0, top: top_for(highest) })
    }

    /// From a heading such as "Level (0-7)" or "Mastery %".
    pub fn in_heading(heading: &str) -> Option<Self> {
        if heading.contains('%') {
            return Some(Self { bottom: 0.0, top: 100.0 });
        }
        let range = heading.trim_matches(|c: char| !c.is_ascii_digit());
        // On a scale of 1 to 5, a 1 still asks for something.
        range.parse().ok().filter(|_| cell::number(range).is_none()).map(|scale| Self { bottom: 0.0, ..scale })
    }
}

impl FromStr for Scale {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (bottom, top) =
            ["..", "-", "–", "to", ":"].iter().find_map(|joint| text.split_once(joint)).unwrap_or(("0", text));
        let scale = cell::number(bottom).zip(cell::number(top)).filter(|(bottom, top)| bottom < top);
        scale.map(|(bottom, top)| Self { bottom, top }).ok_or_else(|| "write a scale like 0-7, lowest first".into())
    }
}

impl fmt::Display for Scale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} to {}", self.bottom, self.top)
    }
}
