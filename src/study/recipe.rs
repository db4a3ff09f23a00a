//! What a generated catalog is made from. The defaults are those of the paper's figure 5.

use std::ops::RangeInclusive;

use super::Span;
use crate::catalog::{Level, limits};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, clap::ValueEnum)]
pub enum Generator {
    /// As the paper's text says: any course may teach and require any knowledge
    Uniform,
    /// As the authors' program does: early courses teach the basics that later ones require
    Layered,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, clap::Args)]
pub struct Recipe {
    /// How courses are drawn
    #[arg(long, value_enum, default_value_t = PAPER.generator)]
    pub generator: Generator,
    /// Courses in the catalog
    #[arg(long, value_name = "N", default_value_t = PAPER.courses)]
    pub courses: usize,
    /// Knowledge items in the catalog
    #[arg(long, value_name = "N", default_value_t = PAPER.knowledge)]
    pub knowledge: usize,
    /// The most items that a course teaches
    #[arg(long, value_name = "N", default_value_t = PAPER.taught)]
    pub taught: usize,
    /// The most items that a course requires
    #[arg(long, value_name = "N", default_value_t = PAPER.prerequisites)]
    pub prerequisites: usize,
    /// Courses that a student takes in each term
    #[arg(long, value_name = "N", default_value_t = PAPER.per_term)]
    pub per_term: usize,
    /// Terms in the program
    #[arg(long, value_name = "N", default_value_t = PAPER.terms)]
    pub terms: usize,
    /// The levels that courses teach and require
    #[arg(long, value_name = "FROM..TO", default_value_t = PAPER.mastery)]
    pub mastery: Span<Level>,
    /// The number of items that an objective requires
    #[arg(long, value_name = "FROM..TO", default_value_t = PAPER.requisites)]
    pub requisites: Span<usize>,
    /// Objectives in the catalog
    #[arg(long, value_name = "N", default_value_t = PAPER.objectives)]
    pub objectives: usize,
    /// The same seed gives the same catalog
    #[arg(long, value_name = "N", default_value_t = PAPER.seed)]
    pub seed: u64,
}

const PAPER: Recipe = Recipe {
    generator: Generator::Layered,
    courses: 400,
    knowledge: 400,
    taught: 5,
    prerequisites: 4,
    per_term: 10,
    terms: 10,
    mastery: Span { least: Level::from_percent(25), most: Level::from_percent(75) },
    requisites: Span { least: 2, most: 4 },
    objectives: 1,
    seed: 1,
};

impl Default for Recipe {
    fn default() -> Self {
        PAPER
    }
}

/// The whole-number parts of a recipe that a sweep may vary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    Courses,
    Knowledge,
    Taught,
    Prerequisites,
    PerTerm,
    Terms,
}

impl Parameter {
    pub const ALL: [Self; 6] =
        [Self::Courses, Self::Knowledge, Self::Taught, Self::Prerequisites, Self::PerTerm, Self::Terms];

    /// Its column in a results file.
    pub fn key(self) -> &'static str {
        match self {
            Self::Courses => "courses",
            Self::Knowledge => "knowledge",
            Self::Taught => "taught",
            Self::Prerequisites => "prerequisites",
            Self::PerTerm => "per_term",
            Self::Terms => "terms",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Courses => "Courses",
            Self::Knowledge => "Knowledge items",
            Self::Taught => "Most items taught",
            Self::Prerequisites => "Most prerequisites",
            Self::PerTerm => "Courses a term",
            Self::Terms => "Terms",
        }
    }

    pub fn range(self) -> RangeInclusive<usize> {
        match self {
            Self::Courses => 1..=limits::COURSES,
            Self::Knowledge => 1..=limits::KNOWLEDGE,
            Self::Taught => 1..=Recipe::MOST_ITEMS,
            Self::Prerequisites => 0..=Recipe::MOST_ITEMS,
            Self::PerTerm => 1..=100,
            Self::Terms => 1..=limits::TERMS,
        }
    }

    pub fn of(self, mut recipe: Recipe) -> usize {
        *self.field(&mut recipe)
    }

    pub fn field(self, recipe: &mut Recipe) -> &mut usize {
        match self {
            Self::Courses => &mut recipe.courses,
            Self::Knowledge => &mut recipe.knowledge,
            Self::Taught => &mut recipe.taught,
            Self::Prerequisites => &mut recipe.prerequisites,
            Self::PerTerm => &mut recipe.per_term,
            Self::Terms => &mut recipe.terms,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{what}: {value} is out of range; give a number from {} to {}", range.start(), range.end())]
pub struct RecipeError {
    what: &'static str,
    value: usize,
    range: RangeInclusive<usize>,
}

impl RecipeError {
    pub(super) fn unless_within(what: &'static str, value: usize, range: RangeInclusive<usize>) -> Result<(), Self> {
        if range.contains(&value) { Ok(()) } else { Err(Self { what, value, range }) }
    }
}

impl Recipe {
    /// In one course or objective. It keeps the largest catalog within the limit on a file's size.
    pub const MOST_ITEMS: usize = 20;
    pub const MOST_OBJECTIVES: usize = 1_000;

    pub fn check(&self) -> Result<(), RecipeError> {
        for parameter in Parameter::ALL {
            RecipeError::unless_within(parameter.label(), parameter.of(*self), parameter.range())?;
        }
        RecipeError::unless_within("Items that an objective needs", self.requisites.most, 0..=Self::MOST_ITEMS)?;
        RecipeError::unless_within("Objectives", self.objectives, 1..=Self::MOST_OBJECTIVES)
    }
}
