//! The columns of a table: their widths, their cells and their order.

use std::cmp::Ordering;

use crate::app::theme::Tone;

/// The room for the tick box, before the first column.
pub const CHECK_WIDTH: f32 = 30.0;
/// Most names fit in this. It comes before the columns that can be spared.
const ROOMY_NAME: f32 = 240.0;

#[derive(Clone, Copy)]
pub struct Column {
    pub title: &'static str,
    pub meaning: &'static str,
    /// The least width. The first column takes most of what is left over.
    pub width: f32,
    pub is_numeric: bool,
    can_be_spared: bool,
}

impl Column {
    /// The first of every table.
    pub(super) const NAME: Self = Self::text("Name", 140.0);

    pub const fn text(title: &'static str, width: f32) -> Self {
        Self { title, meaning: "", width, is_numeric: false, can_be_spared: false }
    }

    pub const fn number(title: &'static str, meaning: &'static str, width: f32) -> Self {
        Self { title, meaning, width, is_numeric: true, can_be_spared: false }
    }

    /// Left out where it would squeeze the names. Such columns come last.
    pub const fn if_there_is_room(self) -> Self {
        Self { can_be_spared: true, ..self }
    }

    pub(super) fn keep_those_that_fit(columns: &mut Vec<Self>, room: f32) {
        let needed = |columns: &[Self]| CHECK_WIDTH + ROOMY_NAME + total_width(&columns[1..]);
        while columns.last().is_some_and(|last| last.can_be_spared) && needed(columns) > room {
            columns.pop();
        }
    }

    /// Where each column starts, and where the last ends.
    pub(super) fn edges(columns: &[Self], room: f32) -> Vec<f32> {
        let least = total_width(columns);
        let spare = (room - CHECK_WIDTH - least).max(0.0);
        let for_names = spare.min(ROOMY_NAME - Self::NAME.width);
        let mut edges = vec![CHECK_WIDTH];
        for (position, column) in columns.iter().enumerate() {
            let mut extra = (spare - for_names) * 0.5 * column.width / least;
            if position == 0 {
                extra += for_names + (spare - for_names) * 0.5;
            }
            edges.push(edges[position] + column.width + extra.floor());
        }
        edges
    }
}

fn total_width(columns: &[Column]) -> f32 {
    columns.iter().map(|column| column.width).sum()
}

#[derive(Default)]
pub struct Cell {
    pub text: String,
    /// What it is sorted by before its text.
    pub number: f64,
    /// Shown as an icon before the text.
    pub tone: Option<Tone>,
}

impl Cell {
    pub fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub fn number(number: f64) -> Self {
        const LONG: f64 = 1e9;
        Self { text: if number < LONG { number.to_string() } else { format!("{number:.1e}") }, number, tone: None }
    }

    /// A number that may still be on its way.
    pub fn awaited(number: Option<f64>) -> Self {
        number.map_or_else(|| Self::text("…"), Self::number)
    }

    pub fn count(count: usize) -> Self {
        Self::number(count as f64)
    }

    pub fn marked(self, tone: Option<Tone>) -> Self {
        Self { tone, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sort {
    /// The column's title.
    pub column: &'static str,
    pub is_descending: bool,
}

impl Sort {
    pub fn apply(self, rows: Vec<usize>, cell: impl Fn(usize) -> Cell) -> Vec<usize> {
        let key = |row| {
            let Cell { text, number, .. } = cell(row);
            (number, text.to_lowercase(), row)
        };
        let mut keys: Vec<_> = rows.into_iter().map(key).collect();
        let direct = |order: Ordering| if self.is_descending { order.reverse() } else { order };
        keys.sort_by(|a, b| direct(a.0.total_cmp(&b.0).then_with(|| a.1.cmp(&b.1))));
        keys.into_iter().map(|(.., row)| row).collect()
    }
}
