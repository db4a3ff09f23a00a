//! Many short lists in one allocation.

use std::{marker::PhantomData, ops::Index};

/// A list of `T` for each `Row`.
#[derive(Clone, Debug)]
pub struct Table<Row, T> {
    starts: Vec<u32>,
    values: Vec<T>,
    row: PhantomData<Row>,
}

impl<Row: Into<usize>, T: Copy + Default> Table<Row, T> {
    /// Sorts `(row, value)` pairs into rows, keeping their order.
    pub fn new(rows: usize, pairs: impl Iterator<Item = (Row, T)> + Clone) -> Self {
        let pairs = pairs.map(|(row, value)| (row.into(), value));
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
        Self { starts, values, row: PhantomData }
    }
}

impl<Row: Into<usize>, T> Index<Row> for Table<Row, T> {
    type Output = [T];

    #[inline]
    fn index(&self, row: Row) -> &[T] {
        let row = row.into();
        &self.values[self.starts[row] as usize..self.starts[row + 1] as usize]
    }
}
