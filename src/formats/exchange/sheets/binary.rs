//! XLSX, ODS and XLS. A small file can unpack to gigabytes, so sizes are checked before `calamine` sees it.

use std::{
    collections::BTreeMap,
    fmt::Display,
    io::{self, Cursor, Read},
};

use calamine::{Data, Ods, Reader, SheetType, Xls, XlsOptions, Xlsx};
use zip::ZipArchive;

use super::{Allowance, MOST_CELLS, Row, Sheet, SourceError};
use crate::catalog::limits;

const ZIP_MARK: &[u8] = b"PK\x03\x04";
const XLS_MARK: &[u8] = b"\xd0\xcf\x11\xe0";

type Bytes<'a> = Cursor<&'a [u8]>;
type Sheets = Result<Vec<Sheet>, SourceError>;

/// `None` if the bytes are no workbook.
pub fn read(bytes: &[u8]) -> Option<Sheets> {
    let read: fn(Bytes) -> Sheets = match bytes.get(..4)? {
        ZIP_MARK => read_zip,
        XLS_MARK => read_xls,
        _ => return None,
    };
    // `calamine` indexes by offsets that it takes from the file.
    let guarded = std::panic::catch_unwind(|| read(Cursor::new(bytes)));
    Some(guarded.unwrap_or_else(|_| Err(damaged("its structure is broken"))))
}

fn damaged(error: impl Display) -> SourceError {
    SourceError::Damaged(error.to_string())
}

fn read_zip(bytes: Bytes) -> Sheets {
    let mut archive = ZipArchive::new(bytes.clone()).map_err(damaged)?;
    check_unpacked_size(&mut archive)?;
    let Ok(mut part) = archive.by_name("content.xml") else {
        return read_xlsx(bytes);
    };
    let mut content = String::new();
    part.read_to_string(&mut content).map_err(damaged)?;
    check_repeats(&content)?;
    read_ranges(Ods::new(bytes).map_err(damaged)?)
}

/// The stated sizes settle it at once for an honest file. Unpacking settles it for the others.
fn check_unpacked_size(archive: &mut ZipArchive<Bytes>) -> Result<(), SourceError> {
    if archive.decompressed_size().is_some_and(|size| size > u128::from(limits::FILE_BYTES)) {
        return Err(SourceError::TooLarge);
    }
    let mut left = limits::FILE_BYTES;
    for part in 0..archive.len() {
        let mut part = archive.by_index(part).map_err(damaged)?.take(left + 1);
        left = left.checked_sub(io::copy(&mut part, &mut io::sink()).map_err(damaged)?).ok_or(SourceError::TooLarge)?;
    }
    Ok(())
}

/// ODS can say "this cell, a million times". Adds up what the sheets would come to.
fn check_repeats(content: &str) -> Result<(), SourceError> {
    let mut allowance = Allowance::FULL;
    let (mut row, mut column, mut height, mut copies) = (0_usize, 0_usize, 1, 1);
    let (mut width, mut spanned) = (0, 0);
    for (tag, text) in content.split('<').filter_map(|piece| piece.split_once('>')) {
        let count = |attribute| repeat_count(tag, attribute);
        match tag.split(|c: char| c.is_whitespace() || c == '/').next().unwrap_or_default() {
            "table:table" => (row, width, spanned) = (0, 0, 0),
            "table:table-row" => {
                height = count("table:number-rows-repeated");
                (row, column) = (row.saturating_add(height), 0);
            }
            "table:table-cell" | "table:covered-table-cell" => {
                let repeats = count("table:number-columns-repeated");
                (column, copies) = (column.saturating_add(repeats), repeats.saturating_mul(height));
                if tag.contains("value") || tag.contains("formula") {
                    width = column.max(width);
                    let span = row.saturating_mul(width);
                    let repeated_bytes = tag.len().saturating_mul(copies.saturating_sub(1));
                    allowance.spend(span.saturating_sub(spanned), 0)?;
                    allowance.spend(0, repeated_bytes)?;
                    spanned = span;
                }
            }
            "text:s" => allowance.spend(0, count("text:c").saturating_mul(copies))?,
            _ => {}
        }
        allowance.spend(0, text.trim().len().saturating_mul(copies))?;
    }
    Ok(())
}

fn repeat_count(tag: &str, attribute: &str) -> usize {
    let value = tag.split_once(attribute).and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    value.map_or(1, |value| value.parse().unwrap_or(usize::MAX))
}

fn read_xls(bytes: Bytes) -> Sheets {
    let mut options = XlsOptions::default();
    options.max_cells = MOST_CELLS;
    read_ranges(Xls::new_with_options(bytes, options).map_err(damaged)?)
}

fn read_ranges<'a>(mut workbook: impl Reader<Bytes<'a>>) -> Sheets {
    let mut allowance = Allowance::FULL;
    let sheets = workbook.worksheets().into_iter().map(|(name, range)| {
        let (top, left) = range.start().unwrap_or_default();
        let mut cells = Cells::new(&mut allowance);
        for (row, column, value) in range.used_cells() {
            cells.put(top as usize + row, left as usize + column, shown(value, ""))?;
        }
        Ok(cells.into_sheet(name))
    });
    sheets.collect()
}

/// Cell by cell, so that one far from the others costs nothing.
fn read_xlsx(bytes: Bytes) -> Sheets {
    let mut workbook = Xlsx::new(bytes).map_err(damaged)?;
    let (mut sheets, mut allowance) = (Vec::new(), Allowance::FULL);
    for sheet in workbook.sheets_metadata().to_vec().into_iter().filter(|sheet| sheet.typ == SheetType::WorkSheet) {
        let mut reader = workbook.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        let mut cells = Cells::new(&mut allowance);
        while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
            let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
            let text = shown(&cell.get_value().clone().into(), format.map_or("", |format| &format.format_code));
            let (row, column) = cell.get_position();
            cells.put(row as usize, column as usize, text)?;
        }
        sheets.push(cells.into_sheet(sheet.name));
    }
    Ok(sheets)
}

/// What the cell shows, as far as that matters here: a format can make 6.1 the id `6.100`, and 7 the id `007`.
fn shown(value: &Data, format: &str) -> String {
    let without_noise = |number: f64| format!("{number:.14e}").parse().unwrap_or(number);
    match *value {
        Data::Float(number) if format.ends_with('%') => format!("{}%", without_noise(number * 100.0)),
        Data::Float(number) => {
            let padding = format.len() < 20 && format.trim_matches('0').len() <= 1 && format.starts_with('0');
            let decimals = format.split_once('.').map_or(0, |(_, decimals)| decimals.len());
            let padded = padding.then(|| format!("{number:0width$.decimals$}", width = format.len()));
            padded.filter(|padded| padded.parse() == Ok(number)).unwrap_or_else(|| without_noise(number).to_string())
        }
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        _ => value.to_string(),
    }
}

struct Cells<'a> {
    rows: BTreeMap<usize, Vec<String>>,
    allowance: &'a mut Allowance,
}

impl<'a> Cells<'a> {
    fn new(allowance: &'a mut Allowance) -> Self {
        Self { rows: BTreeMap::new(), allowance }
    }

    fn put(&mut self, row: usize, column: usize, text: String) -> Result<(), SourceError> {
        if !text.is_empty() {
            let cells = self.rows.entry(row).or_default();
            self.allowance.spend((column + 1).saturating_sub(cells.len()), text.len())?;
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = text;
        }
        Ok(())
    }

    fn into_sheet(self, name: String) -> Sheet {
        Sheet { name, rows: self.rows.into_iter().map(|(row, cells)| Row { number: row + 1, cells }).collect() }
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use rust_xlsxwriter::{Format, Workbook};
    use zip::{ZipWriter, write::SimpleFileOptions};

    use super::*;

    fn ods(rows: &str) -> Vec<u8> {
        let content =
            format!(r#"<office:spreadsheet><table:table table:name="S">{rows}</table:table></office:spreadsheet>"#);
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        let kind = "application/vnd.oasis.opendocument.spreadsheet";
        for (name, text) in [("mimetype", kind), ("META-INF/manifest.xml", "<manifest/>"), ("content.xml", &content)] {
            zip.start_file(name, SimpleFileOptions::default()).unwrap();
            zip.write_all(text.as_bytes()).unwrap();
        }
        zip.finish().unwrap().into_inner()
    }

    fn repeated_cell(rows: usize, columns: usize) -> String {
        format!(
            r#"<table:table-row table:number-rows-repeated="{rows}"><table:table-cell office:value-type="float"
               office:value="1" table:number-columns-repeated="{columns}"/></table:table-row>"#
        )
    }

    #[test]
    fn numbers_read_as_they_are_shown() {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet();
        let cells = [(6.1, "0.000"), (7.0, "000"), (0.07, "0%"), (4.55, "0"), (0.1 + 0.2, "General")];
        for (column, (number, format)) in (0..).zip(cells) {
            sheet.write_number_with_format(4, column, number, &Format::new().set_num_format(format)).unwrap();
        }
        let row = &read(&workbook.save_to_buffer().unwrap()).unwrap().unwrap()[0].rows[0];
        assert_eq!((row.number, row.cells.join(" ").as_str()), (5, "6.100 007 7% 4.55 0.3"));
    }

    #[test]
    fn repeats_are_unpacked_within_the_limit_and_refused_past_it() {
        let padding = r#"<table:table-row table:number-rows-repeated="1000000">
            <table:table-cell table:number-columns-repeated="16000"/></table:table-row>"#;
        let sheets = read(&ods(&(repeated_cell(2, 3) + padding))).unwrap().unwrap();
        assert_eq!(sheets[0].rows[1].cells, ["1", "1", "1"]);
        assert!(matches!(read(&ods(&repeated_cell(9_000, 9_000))), Some(Err(SourceError::TooManyCells))));
    }

    #[test]
    fn an_archive_that_states_a_size_past_the_limit_is_refused() {
        let mut bytes = ods("");
        let directory = bytes.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
        bytes[directory + 24..directory + 28].copy_from_slice(&(1_u32 << 30).to_le_bytes());
        assert!(matches!(read(&bytes), Some(Err(SourceError::TooLarge))));
    }
}
