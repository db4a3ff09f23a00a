//! A sheet as one table: a row of headings, and rows of clean cells under it.

mod heading_rows;
mod interruptions;
mod outline;

pub use interruptions::{Interruption, term_heading};

use super::{
    choices::Choices,
    headings::Suggestions,
    notes::RowNames,
    roles::{Kind, Role},
};
use crate::formats::exchange::sheets::{Row, Sheet, cell, column_letters};

#[derive(Clone, Debug, Default)]
pub struct Table {
    /// The rows above the headings.
    pub preamble: Vec<Row>,
    /// 0 if there are no headings.
    pub header_row: usize,
    /// One for each column.
    pub headings: Vec<String>,
    /// For each column, the heading above its own, if the table has two rows of them.
    pub groups: Vec<String>,
    pub rows: Vec<Row>,
    pub row_names: RowNames,
    /// The cells that held an error in place of a value. They are now empty.
    pub unreadable: Vec<Unreadable>,
    /// How many tables stood side by side in the sheet. Here they follow each other.
    pub blocks: usize,
    /// The rows that go on with a total above them, by number and in rising order.
    further_totals: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Unreadable {
    pub row: usize,
    pub column: usize,
    pub error: String,
}

impl Table {
    pub fn new(sheet: &Sheet, choices: &Choices) -> Self {
        let may_be_outline = choices.header_row.is_none() && choices.kind.is_none_or(|kind| kind == Kind::Framework);
        let as_outline = may_be_outline.then(|| outline::rows(sheet, choices.kind)).flatten();
        if let Some(rows) = as_outline {
            let headings = outline::HEADINGS.map(String::from).to_vec();
            return Self { groups: vec![String::new(); headings.len()], headings, rows, blocks: 1, ..Self::default() };
        }
        let rows = sheet.rows.iter().map(Row::cleaned).filter(|row| row.filled().next().is_some());
        let found = heading_rows::divide(rows.collect(), choices.header_row);
        let mut table = Self {
            preamble: found.above,
            header_row: found.number,
            headings: found.headings,
            groups: found.groups,
            rows: found.below,
            blocks: 1,
            ..Self::default()
        };
        table.unfold_blocks();
        table.clear_errors();
        if table.blocks == 1 {
            table.further_totals = interruptions::further_totals(&table.rows);
        }
        table
    }

    /// Its heading, or its letter if it has none.
    pub fn column_name(&self, column: usize) -> String {
        match self.headings[column].as_str() {
            "" => format!("column {}", column_letters(column)),
            heading => heading.into(),
        }
    }

    /// The filled cells of a column.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    pub fn interruption(&self, row: &Row) -> Option<Interruption> {
        if self.further_totals.binary_search(&row.number).is_ok() {
            return Some(Interruption::Total);
        }
        interruptions::of(row, &self.headings)
    }

    /// Adds another sheet's rows. Its columns go under the same headings, or become new ones.
    pub fn append(&mut self, other: Self, name: &str) {
        let offset = self.rows.iter().map(|row| row.number).max().unwrap_or_default();
        let mut places: Vec<usize> = Vec::new();
        for (heading, group) in other.headings.into_iter().zip(other.groups) {
            let is_same =
                |&column: &usize| self.headings[column].eq_ignore_ascii_case(&heading) && self.groups[column] == group;
            let place = (0..self.headings.len()).filter(is_same).find(|column| !places.contains(column));
            places.push(place.unwrap_or(self.headings.len()));
            if place.is_none() {
                self.headings.push(heading);
                self.groups.push(group);
            }
        }
        for row in other.rows {
            let mut cells = vec![String::new(); self.headings.len()];
            row.cells.into_iter().zip(&places).for_each(|(text, &place)| cells[place] = text);
            self.rows.push(Row { number: offset + row.number, cells });
        }
        self.preamble.extend(other.preamble.into_iter().map(|row| Row { number: offset + row.number, ..row }));
        let moved = |cell: Unreadable| Unreadable { row: offset + cell.row, column: places[cell.column], ..cell };
        self.unreadable.extend(other.unreadable.into_iter().map(moved));
        self.further_totals.extend(other.further_totals.iter().map(|number| offset + number));
        self.row_names.sheets.push((offset, name.into()));
    }

    /// A roadmap sets its terms side by side, each under the same headings.
    fn unfold_blocks(&mut self) {
        let Some(first) = self.headings.iter().position(|heading| !heading.is_empty()) else { return };
        let keys: Vec<String> = self.headings.iter().map(|heading| cell::keyword(heading)).collect();
        let repeats_start =
            |&column: &usize| keys[column] == keys[first] && keys.get(column + 1) == keys.get(first + 1);
        let starts: Vec<usize> = (first..keys.len()).filter(repeats_start).collect();
        let &[_, second, ..] = &starts[..] else { return };
        let names_courses = |heading: &String| {
            let suggestions = Suggestions::of(heading);
            suggestions.suggests(Role::Course) || suggestions.suggests(Role::CourseName)
        };
        if second - first < 2 || !self.headings[first..second].iter().any(names_courses) {
            return;
        }
        let width = second - first;
        let mut rows = Vec::new();
        for &start in &starts {
            for row in &self.rows {
                let cells = row.cells.iter().skip(start).take(width).cloned().collect();
                rows.push(Row { number: row.number, cells });
            }
        }
        rows.retain(|row| row.filled().next().is_some());
        self.rows = rows;
        self.headings = self.headings[first..second].to_vec();
        self.groups = vec![String::new(); width];
        self.blocks = starts.len();
    }

    fn clear_errors(&mut self) {
        for row in &mut self.rows {
            for (column, text) in row.cells.iter_mut().enumerate().filter(|(_, text)| cell::is_error(text)) {
                self.unreadable.push(Unreadable { row: row.number, column, error: std::mem::take(text) });
            }
        }
    }
}
