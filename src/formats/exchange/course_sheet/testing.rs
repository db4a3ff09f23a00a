//! Fills in a course sheet as a teacher would.

use std::path::Path;

use rust_xlsxwriter::Workbook;

use crate::formats::exchange::sheets::Source;

/// The rows of a course's tab.
pub struct Tab(pub Vec<Vec<String>>);

impl Tab {
    /// Writes `text` in a column of the row that starts with `name`, or of a new row at the end.
    pub fn set(&mut self, name: &str, column: usize, text: &str) {
        let position = self.0.iter().position(|row| row[0] == name).unwrap_or_else(|| {
            self.0.push(vec![name.into()]);
            self.0.len() - 1
        });
        let row = &mut self.0[position];
        row.resize(row.len().max(column + 1), String::new());
        row[column] = text.into();
    }
}

/// Changes the first tab, and saves the workbook again with nothing but its text.
pub fn fill_in(path: &Path, change: impl FnOnce(&mut Tab)) {
    let source = Source::open(path).unwrap();
    let mut tabs: Vec<Tab> =
        source.sheets.iter().map(|sheet| Tab(sheet.rows.iter().map(|row| row.cells.clone()).collect())).collect();
    change(&mut tabs[0]);
    let mut workbook = Workbook::new();
    for Tab(rows) in tabs {
        let sheet = workbook.add_worksheet();
        for (row, cells) in (0..).zip(rows) {
            sheet.write_row(row, 0, cells).unwrap();
        }
    }
    workbook.save(path).unwrap();
}
