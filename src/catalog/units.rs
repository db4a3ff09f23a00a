//! Whole-number units, so that 0.1 + 0.2 meets 0.3 and every solver agrees with the scorer.

use std::{
    fmt,
    iter::Sum,
    ops::{Add, AddAssign, Sub},
};

/// Mastery in ten-thousandths. A file may hold a value out of range; validation reports it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Level(i32);

impl Level {
    pub const ZERO: Self = Self(0);
    pub const FULL: Self = Self(10_000);

    pub const fn from_raw(ten_thousandths: i32) -> Self {
        Self(ten_thousandths)
    }

    pub const fn from_percent(percent: i32) -> Self {
        Self(percent * 100)
    }

    pub fn from_fraction(fraction: f64) -> Self {
        Self(round_half_up(fraction * 10_000.0) as i32)
    }

    pub const fn raw(self) -> i32 {
        self.0
    }

    pub fn fraction(self) -> f64 {
        f64::from(self.0) / 10_000.0
    }

    pub fn percent(self) -> f64 {
        f64::from(self.0) / 100.0
    }

    pub fn in_range(self) -> Self {
        self.clamp(Self::ZERO, Self::FULL)
    }

    /// This level in words beside `other`, with decimals only where "50% is under 50%" would result.
    pub fn shown_beside(self, other: Self) -> String {
        let rounded = self.to_string();
        if self != other && rounded == other.to_string() { format!("{}%", self.percent()) } else { rounded }
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}%", round_half_up(self.percent()))
    }
}

/// Credits in hundredths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Credits(i64);

impl Credits {
    pub const ZERO: Self = Self(0);

    pub const fn from_raw(hundredths: i64) -> Self {
        Self(hundredths)
    }

    pub const fn whole(credits: i64) -> Self {
        Self(credits * 100)
    }

    pub fn from_value(credits: f64) -> Self {
        Self(round_half_up(credits * 100.0) as i64)
    }

    pub const fn raw(self) -> i64 {
        self.0
    }

    pub fn value(self) -> f64 {
        self.0 as f64 / 100.0
    }
}

impl fmt::Display for Credits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value().fmt(f)
    }
}

macro_rules! arithmetic {
    ($unit:ident) => {
        impl Add for $unit {
            type Output = Self;
            fn add(self, other: Self) -> Self {
                Self(self.0.saturating_add(other.0))
            }
        }

        impl Sub for $unit {
            type Output = Self;
            fn sub(self, other: Self) -> Self {
                Self(self.0.saturating_sub(other.0))
            }
        }

        impl AddAssign for $unit {
            fn add_assign(&mut self, other: Self) {
                *self = *self + other;
            }
        }

        impl Sum for $unit {
            fn sum<I: Iterator<Item = Self>>(values: I) -> Self {
                values.fold(Self::ZERO, Add::add)
            }
        }
    };
}

arithmetic!(Level);
arithmetic!(Credits);

/// The nudge keeps a decimal half such as 1.005 from being stored just under and rounding down.
fn round_half_up(value: f64) -> f64 {
    (value + 0.5 + 1e-9).floor()
}

/// A term of the program, counted from 1. Term 0 is the time before the program starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(u32);

impl Term {
    pub const fn new(number: usize) -> Self {
        Self(number as u32)
    }

    pub const fn number(self) -> usize {
        self.0 as usize
    }

    /// Its position in a list that starts with term 1.
    pub const fn index(self) -> usize {
        self.0 as usize - 1
    }

    pub const fn previous(self) -> Self {
        Self(self.0.saturating_sub(1))
    }

    pub const fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A set of terms, one bit each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TermSet(u64);

impl TermSet {
    pub const EMPTY: Self = Self(0);

    pub const fn only(term: Term) -> Self {
        if term.0 < 64 { Self(1 << term.0) } else { Self::EMPTY }
    }

    /// Terms 1 to `last`.
    pub const fn through(last: Term) -> Self {
        if last.0 < 63 { Self((2 << last.0) - 2) } else { Self(!1) }
    }

    pub const fn contains(self, term: Term) -> bool {
        self.0 & Self::only(term).0 != 0
    }

    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub const fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn insert(&mut self, term: Term) {
        *self = self.union(Self::only(term));
    }

    pub fn remove(&mut self, term: Term) {
        *self = self.without(Self::only(term));
    }

    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub const fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Each term, so many terms later.
    pub const fn later_by(self, terms: usize) -> Self {
        if terms < 64 { Self(self.0 << terms) } else { Self::EMPTY }
    }

    pub fn first(self) -> Option<Term> {
        (self.0 != 0).then(|| Term(self.0.trailing_zeros()))
    }

    pub fn last(self) -> Option<Term> {
        self.0.checked_ilog2().map(Term)
    }

    pub fn iter(mut self) -> impl Iterator<Item = Term> + Clone {
        std::iter::from_fn(move || {
            let term = self.first()?;
            self.0 &= self.0 - 1;
            Some(term)
        })
    }
}

impl FromIterator<Term> for TermSet {
    fn from_iter<I: IntoIterator<Item = Term>>(terms: I) -> Self {
        terms.into_iter().map(Self::only).fold(Self::EMPTY, Self::union)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inputs_round_half_up_and_add_exactly() {
        assert_eq!(Level::from_fraction(0.1) + Level::from_fraction(0.2), Level::from_fraction(0.3));
        assert_eq!(Level::from_fraction(0.12345).raw(), 1235);
        assert_eq!(Credits::from_value(1.005).raw(), 101);
    }

    #[test]
    fn close_levels_are_told_apart() {
        let needed = Level::from_percent(50);
        assert_eq!(Level::from_raw(3876).shown_beside(needed), "39%");
        assert_eq!(Level::from_raw(4987).shown_beside(needed), "49.87%");
    }

    #[test]
    fn term_sets_count_from_one() {
        let terms = TermSet::through(Term::new(3));
        assert_eq!(terms.iter().map(Term::number).collect::<Vec<_>>(), [1, 2, 3]);
        assert_eq!(terms.last(), Some(Term::new(3)));
        assert!(!terms.contains(Term::new(1000)));
    }
}
