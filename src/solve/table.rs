//! Many short lists in one allocation.

use std::ops::Index;

#[derive(Clone, Debug)]
pub struct Table<T> {
    starts: Vec<u32>,
    values: Vec<T>,
}

impl<T: Copy + Default> Table<T> {
    /// Sorts `(row, value)` pairs into rows, keeping their order.
    pub fn new(rows: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0_u32; rows + 2];
        pairs.clone().for_each(|(row, _)| starts[row + 2] += 1);
        for row in 2..starts.len() {
            starts[row] += starts[row - 1];
        }
        let mut values = vec![T::default(); starts[rows + 1] as usize];
        pairs.for_each(|(row, value)| {
            values[starts[row + 1] as usize] = value;
            starts[row + 1] += 1;
        });
        Self { starts, values }
    }
}

impl<T> Index<usize> for Table<T> {
    type Output = [T];

    fn index(&self, row: usize) -> &[T] {
        &self.values[self.starts[row] as usize..self.starts[row + 1] as usize]
    }
}
