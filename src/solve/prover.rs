//! The half of `auto` that can prove: several ways to an answer, which take turns.

use super::{
    Budget,
    exact::Answer,
    race::{Slices, Worker},
    ways::Ways,
};

pub struct Prover<'a> {
    ways: Ways<'a>,
    slices: Slices,
    answer: &'a mut Answer,
}

impl<'a> Prover<'a> {
    pub fn new(ways: Ways<'a>, answer: &'a mut Answer) -> Self {
        Self { ways, slices: Slices::default(), answer }
    }
}

impl Worker for Prover<'_> {
    fn turn(&mut self, budget: Budget) -> bool {
        *self.answer = self.ways.turn(self.slices.next(budget).remaining(), budget);
        *self.answer != Answer::Undecided
    }
}
