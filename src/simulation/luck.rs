//! Random draws that have names.
//!
//! Student 7's second attempt at Calculus has the same luck whenever it is made, on whichever thread, and in every
//! version of the catalog. So two simulations differ only by what was changed between them.

use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use crate::catalog::{CourseId, Level};

#[derive(Clone, Copy, Debug)]
pub struct Luck(u64);

impl Luck {
    pub fn of_course(seed: u64, id: &CourseId) -> Self {
        id.as_str().bytes().fold(Self::of_leaving(seed), |luck, byte| luck.at(byte.into()))
    }

    pub fn of_leaving(seed: u64) -> Self {
        Self(0).at(seed)
    }

    /// The luck of one numbered occasion, such as an attempt or a term.
    pub fn at(self, number: u64) -> Self {
        Self(self.generator(number).random())
    }

    /// A student for whom it happens at one chance has it happen at every higher chance too.
    pub fn happens(self, student: u32, chance: Level) -> bool {
        self.generator(student.into()).random_range(0..Level::FULL.raw()) < chance.raw()
    }

    fn generator(self, number: u64) -> Xoshiro256PlusPlus {
        Xoshiro256PlusPlus::seed_from_u64(self.0 ^ number)
    }
}
