//! Collects the cells of one sheet of a workbook, in any order and within the limits.

use std::collections::BTreeMap;

use super::{Allowance, Row, Sheet, SourceError, cell::NO_STORED_VALUE};

/// A row and a column, each from 0.
pub type Place = (usize, usize);

pub struct Cells<'a> {
    rows: BTreeMap<usize, Vec<String>>,
    allowance: &'a mut Allowance,
}

impl<'a> Cells<'a> {
    pub fn new(allowance: &'a mut Allowance) -> Self {
        Self { rows: BTreeMap::new(), allowance }
    }

    pub fn get(&self, (row, column): Place) -> &str {
        self.rows.get(&row).and_then(|cells| cells.get(column)).map_or("", String::as_str)
    }

    pub fn put(&mut self, (row, column): Place, text: String) -> Result<(), SourceError> {
        if !text.is_empty() {
            let cells = self.rows.entry(row).or_default();
            self.allowance.spend(column.saturating_add(1).saturating_sub(cells.len()), text.len())?;
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = text;
        }
        Ok(())
    }

    /// A merged cell speaks for every row that it covers. Across columns only a mark is repeated: longer text
    /// there is a title, or a heading over other headings.
    pub fn merge(&mut self, first: Place, last: Place) -> Result<(), SourceError> {
        let text = self.get(first).to_owned();
        if text.is_empty() || last.0 < first.0 {
            return Ok(());
        }
        let is_mark = text.chars().count() == 1 && !text.contains(char::is_numeric);
        let last_column = if is_mark { last.1 } else { first.1 };
        let rows: Vec<usize> = self.rows.range(first.0..=last.0).map(|(&row, _)| row).collect();
        for row in rows {
            for column in first.1..=last_column {
                self.allowance.spend(1, 0)?;
                self.put((row, column), text.clone())?;
            }
        }
        Ok(())
    }

    /// For a formula whose result the file does not hold. One that only names another cell is followed.
    pub fn put_formula(&mut self, place: Place, formula: &str) -> Result<(), SourceError> {
        let text = place_named(formula).map_or(NO_STORED_VALUE, |other| self.get(other));
        self.put(place, text.to_owned())
    }

    pub fn into_sheet(self, name: String, is_hidden: bool) -> Sheet {
        let rows = self.rows.into_iter().map(|(row, cells)| Row { number: row + 1, cells });
        Sheet { name, is_hidden, rows: rows.collect() }
    }
}

/// `B3`, `$B$3`, or `of:=[.B3]` as ODS spells it.
fn place_named(formula: &str) -> Option<Place> {
    let name = formula.trim_start_matches("of:").trim_matches(['=', '[', '.', ']', ' ']).replace('$', "");
    let (letters, digits) = name.split_at(name.find(|c: char| !c.is_ascii_uppercase())?);
    if !(1..=3).contains(&letters.len()) || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let column = letters.bytes().fold(0, |column, letter| column * 26 + usize::from(letter - b'A') + 1);
    Some((digits.parse::<usize>().ok()?.checked_sub(1)?, column - 1))
}
