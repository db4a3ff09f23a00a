//! Tables out, as CSV or XLSX. Users' text never becomes a formula.

use rust_xlsxwriter::{Color, Format, FormatAlign, Workbook, XlsxError};

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Text(String),
    Number(f64),
}

/// A named table. Its first row holds the headings.
#[derive(Clone, Debug)]
pub struct Grid {
    pub name: &'static str,
    pub rows: Vec<Vec<Cell>>,
}

impl<T: Into<String>> From<T> for Cell {
    fn from(text: T) -> Self {
        Self::Text(text.into())
    }
}

/// In UTF-8, with rows of one length. Excel needs a byte order mark to see that, once there is more than ASCII.
pub fn to_csv(rows: &[Vec<Cell>]) -> Result<Vec<u8>, csv::Error> {
    let width = rows.iter().map(Vec::len).max().unwrap_or_default();
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in rows {
        writer.write_record((0..width).map(|column| match row.get(column) {
            Some(Cell::Text(text)) if needs_guard(text) => format!("'{text}"),
            Some(Cell::Text(text)) => text.clone(),
            Some(Cell::Number(number)) => number.to_string(),
            None => String::new(),
        }))?;
    }
    let bytes = writer.into_inner().map_err(|error| error.into_error())?;
    Ok(if bytes.is_ascii() { bytes } else { ["\u{feff}".as_bytes(), &bytes].concat() })
}

/// CSV has no types, so an apostrophe goes before text that a spreadsheet would run. Text that
/// already has one there gets another, so that `unguard` is an exact inverse.
fn needs_guard(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@'])
}

pub(super) fn unguard(text: String) -> String {
    match text.strip_prefix('\'') {
        Some(rest) if needs_guard(rest) => rest.into(),
        _ => text,
    }
}

pub fn to_xlsx(grids: &[Grid]) -> Result<Vec<u8>, XlsxError> {
    const WIDEST_PIXELS: u32 = 380;
    let number = Format::new().set_align(FormatAlign::Top);
    // The text format also keeps what is typed later, such as the id 6.100, from turning into a number.
    let text = number.clone().set_num_format("@");
    let heading = text.clone().set_bold().set_background_color(Color::RGB(0xE8_ECF4));
    let mut workbook = Workbook::new();
    for grid in grids {
        let sheet =
            workbook.add_worksheet().set_name(grid.name)?.set_freeze_panes(1, 1)?.set_column_format(0, &text)?;
        for (row, cells) in (0..).zip(&grid.rows) {
            for (column, cell) in (0..).zip(cells) {
                match cell {
                    Cell::Number(value) => sheet.write_number_with_format(row, column, *value, &number)?,
                    Cell::Text(value) if row == 0 => sheet.write_string_with_format(row, column, value, &heading)?,
                    Cell::Text(value) => sheet.write_string_with_format(row, column, value, &text)?,
                };
            }
        }
        sheet.set_autofit_max_width(WIDEST_PIXELS).autofit();
    }
    workbook.save_to_buffer()
}
