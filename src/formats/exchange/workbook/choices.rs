//! Values that are one of a few words. A blank cell is the usual one.

use super::{Context, Fault, Field, rules::RuleKind};
use crate::{
    catalog::{CountOnce, SheetStatus, Years, quote},
    formats::exchange::sheets::cell,
};

/// A value is written with its first word, and read from any of them.
macro_rules! choices {
    ($($type:ty, $wanted:literal { $($value:expr => [$($word:literal),+]),+ })+) => {$(
        impl Field for $type {
            fn write(&self) -> String {
                let words = [$(($value, [$($word),+][0])),+];
                words.into_iter().find(|(value, _)| value == self).map_or("", |(_, word)| word).into()
            }

            fn read(text: &str, _: &mut dyn Context) -> Result<Self, Fault> {
                let words = [$($(($value, $word)),+),+];
                let found = words.into_iter().find(|(_, word)| cell::keyword(word) == cell::keyword(text));
                found.map(|(value, _)| value).ok_or_else(|| format!("{} is not {}", quote(text), $wanted))
            }
        }
    )+};
}

choices! {
    bool, "`yes` or `no`" { false => ["", "no", "false"], true => ["yes", "true", "x"] }
    Years, "`odd` or `even`" { Years::Odd => ["odd"], Years::Even => ["even"] }
    SheetStatus, "`out` or `confirmed`" { SheetStatus::Out => ["out"], SheetStatus::Confirmed => ["confirmed"] }
    CountOnce, "`yes`, `no` or `with program`" {
        CountOnce::No => ["", "no", "false"],
        CountOnce::Yes => ["yes", "true"],
        CountOnce::WithProgram => ["with program"]
    }
    RuleKind, "`group`, `within` or `limit`" {
        RuleKind::Group => ["", "group"],
        RuleKind::Within => ["within"],
        RuleKind::Limit => ["limit"]
    }
}
