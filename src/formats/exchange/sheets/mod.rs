//! Spreadsheets as rows of text, whichever program saved them.

mod binary;
pub mod cell;
mod delimited;
mod grid;
mod json;
mod number_format;
mod ods;
mod write;
mod xls_formats;

use std::{borrow::Cow, path::Path};

pub use write::{Cell, Grid, to_csv, to_xlsx};

use crate::{
    catalog::limits,
    formats::{
        file::{self, FileError},
        text::Encoding,
        yaml,
    },
};

/// The most cells that one source may hold, counting the empty ones between the others.
const MOST_CELLS: usize = 10_000_000;
/// As many as a spreadsheet program has.
const MOST_COLUMNS: usize = 16_384;

/// A file or a paste, read but not yet understood.
#[derive(Clone, Debug, Default)]
pub struct Source {
    /// The file's name without its extension.
    pub name: String,
    /// At least one, and none is empty.
    pub sheets: Vec<Sheet>,
    /// What had to be guessed or mended to read it, as sentences.
    pub remarks: Vec<String>,
}

#[derive(Clone, Debug, Default)]
pub struct Sheet {
    /// Empty for a text file.
    pub name: String,
    pub is_hidden: bool,
    /// Without the empty ones.
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug, Default)]
pub struct Row {
    /// As a spreadsheet program shows it, from 1.
    pub number: usize,
    pub cells: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum SourceError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("there is nothing to import: it has no cells; check that the export or the copy succeeded")]
    Empty,
    #[error("this is not a spreadsheet; save it as CSV, TSV, XLSX, XLS or ODS")]
    NotASpreadsheet,
    #[error("the JSON cannot be read ({0}); download or export the file again")]
    BrokenJson(String),
    #[error(
        "this JSON is neither a CASE package nor the NICE framework; export the framework as one of those, or as CSV"
    )]
    UnknownJson,
    #[error("this is already a catalog, so open it instead; only spreadsheets are imported")]
    AlreadyACatalog,
    #[error("the workbook cannot be read ({0}); if it has a password remove that, then save it again as XLSX or CSV")]
    Damaged(String),
    #[error("the workbook unpacks past the limit of {} MiB; remove the sheets that are not needed", limits::FILE_BYTES >> 20)]
    TooLarge,
    #[error(
        "the sheets span more than the limit of 10 million cells or 16,384 columns; delete the stray cells far from the table"
    )]
    TooManyCells,
}

impl SourceError {
    fn damaged(cause: impl std::fmt::Display) -> Self {
        Self::Damaged(cause.to_string())
    }
}

impl Source {
    pub fn open(path: &Path) -> Result<Self, SourceError> {
        Self::from_bytes(&path.file_stem().unwrap_or_default().to_string_lossy(), &file::read(path)?)
    }

    /// The content tells the format, since extensions often lie.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, SourceError> {
        if let Some(sheets) = binary::read(bytes) {
            return Self::new(name, sheets?, Vec::new());
        }
        let encoding = Encoding::of(bytes);
        let mut source = Self::from_text(name, &encoding.decode(bytes))?;
        source.remarks.extend(encoding.doubt());
        Ok(source)
    }

    pub fn from_text(name: &str, text: &str) -> Result<Self, SourceError> {
        if text.lines().any(|line| line.starts_with("format:")) && yaml::parse(text).is_ok() {
            return Err(SourceError::AlreadyACatalog);
        }
        // Old Macs end their lines with a carriage return alone.
        let text = &if text.contains('\n') { Cow::Borrowed(text) } else { text.replace('\r', "\n").into() };
        let (rows, remarks) = match json::read(text) {
            Some(rows) => (rows?, Vec::new()),
            None => delimited::read(text)?,
        };
        Self::new(name, vec![Sheet { rows, ..Sheet::default() }], remarks)
    }

    fn new(name: &str, mut sheets: Vec<Sheet>, remarks: Vec<String>) -> Result<Self, SourceError> {
        for sheet in &mut sheets {
            for row in &mut sheet.rows {
                let used = row.cells.iter().rposition(|cell| !cell.is_empty());
                row.cells.truncate(used.map_or(0, |last| last + 1));
            }
            sheet.rows.retain(|row| row.filled().next().is_some());
        }
        sheets.retain(|sheet| !sheet.rows.is_empty());
        let mut allowance = Allowance::FULL;
        for sheet in &sheets {
            let width = sheet.rows.iter().map(|row| row.cells.len()).max().unwrap_or_default();
            allowance.spend(if width > MOST_COLUMNS { usize::MAX } else { width * sheet.rows.len() }, 0)?;
        }
        if sheets.is_empty() { Err(SourceError::Empty) } else { Ok(Self { name: name.into(), sheets, remarks }) }
    }
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| cell.trim()).filter(|cell| !cell.is_empty())
    }

    /// As a reader sees it, also where it was copied from a web page.
    pub fn cleaned(&self) -> Self {
        Self {
            number: self.number,
            cells: self.cells.iter().map(|text| cell::clean(&cell::without_html(text))).collect(),
        }
    }
}

/// "A" for the first column, "AA" for the 27th.
pub fn column_letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", column_letters(column / 26 - 1)) }
}

/// What is left of the limits while a source is read.
struct Allowance {
    cells: usize,
    bytes: usize,
}

impl Allowance {
    const FULL: Self = Self { cells: MOST_CELLS, bytes: limits::FILE_BYTES as usize };

    /// Refuses at once what could never fit.
    fn check(cells: usize) -> Result<(), SourceError> {
        if cells > MOST_CELLS { Err(SourceError::TooManyCells) } else { Ok(()) }
    }

    fn spend(&mut self, cells: usize, bytes: usize) -> Result<(), SourceError> {
        self.cells = self.cells.checked_sub(cells).ok_or(SourceError::TooManyCells)?;
        self.bytes = self.bytes.checked_sub(bytes).ok_or(SourceError::TooLarge)?;
        Ok(())
    }
}
