//! The number formats of an XLS file, which `calamine` does not pass on. Without them 60% would be read as 0.6.

use std::io::{Cursor, Read};

use foldhash::HashMap;

use super::grid::Place;

const FORMULA: u16 = 0x0006;
const SHEET_LIST_ENTRY: u16 = 0x0085;
const RUN_OF_NUMBERS: u16 = 0x00bd;
const STYLE: u16 = 0x00e0;
const NUMBER: u16 = 0x0203;
const SHORT_NUMBER: u16 = 0x027e;
const FORMAT: u16 = 0x041e;

/// The formats that every file has without listing them, as far as they matter here.
const BUILT_IN: [(u16, &str); 4] = [(2, "0.00"), (9, "0%"), (10, "0.00%"), (16, "d-mmm")];

#[derive(Default)]
pub struct Formats {
    codes: HashMap<u16, String>,
    /// The format of each style.
    styles: Vec<u16>,
    /// Where each sheet starts in the stream.
    starts: Vec<usize>,
    /// The style of each number, by sheet and place.
    cells: HashMap<(usize, Place), u16>,
}

impl Formats {
    /// What cannot be read is left out, and its cells count as plain numbers.
    pub fn read(bytes: &[u8]) -> Self {
        let mut formats = Self::default();
        formats.codes.extend(BUILT_IN.map(|(id, code)| (id, code.into())));
        let stream = workbook_stream(bytes).unwrap_or_default();
        let (mut offset, mut sheet) = (0, None);
        while let Some((kind, length)) = word(&stream, offset).zip(word(&stream, offset + 2)) {
            sheet = formats.starts.iter().position(|&start| start == offset).or(sheet);
            let end = offset + 4 + usize::from(length);
            formats.take_record(kind, stream.get(offset + 4..end).unwrap_or_default(), sheet);
            offset = end;
        }
        formats
    }

    pub fn of(&self, sheet: usize, place: Place) -> &str {
        let format = self.cells.get(&(sheet, place)).and_then(|&style| self.styles.get(usize::from(style)));
        format.and_then(|format| self.codes.get(format)).map_or("", String::as_str)
    }

    fn take_record(&mut self, kind: u16, body: &[u8], sheet: Option<usize>) -> Option<()> {
        /// A spreadsheet program allows far fewer, and each record is compared with all of them.
        const MOST_SHEETS: usize = 1_000;
        match kind {
            FORMAT => {
                self.codes.insert(word(body, 0)?, text(body.get(4..)?));
            }
            STYLE => self.styles.push(word(body, 2)?),
            SHEET_LIST_ENTRY if self.starts.len() < MOST_SHEETS => {
                self.starts.push(u32::from_le_bytes(*body.first_chunk()?) as usize);
            }
            FORMULA | NUMBER | SHORT_NUMBER | RUN_OF_NUMBERS => {
                let (row, first_column) = (usize::from(word(body, 0)?), usize::from(word(body, 2)?));
                let count = if kind == RUN_OF_NUMBERS { body.len().saturating_sub(6) / 6 } else { 1 };
                for step in 0..count {
                    self.cells.insert((sheet?, (row, first_column + step)), word(body, 4 + 6 * step)?);
                }
            }
            _ => {}
        }
        Some(())
    }
}

fn workbook_stream(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).ok()?;
    let mut stream = Vec::new();
    file.open_stream("/Workbook").ok()?.take(bytes.len() as u64).read_to_end(&mut stream).ok()?;
    Some(stream)
}

fn word(bytes: &[u8], offset: usize) -> Option<u16> {
    Some(u16::from_le_bytes(*bytes.get(offset..)?.first_chunk()?))
}

/// The first byte says whether each letter takes one byte or two.
fn text(bytes: &[u8]) -> String {
    match bytes.split_first() {
        Some((flags, letters)) if flags & 1 == 1 => encoding_rs::UTF_16LE.decode(letters).0.into_owned(),
        Some((_, letters)) => letters.iter().copied().map(char::from).collect(),
        None => String::new(),
    }
}
