//! XLSX, ODS and XLS. A small file can unpack to gigabytes, so sizes are checked before it is read.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, Dimensions, Reader, SheetType, SheetVisible, Xls, XlsOptions, Xlsx};
use foldhash::HashSet;
use zip::ZipArchive;

use super::{
    Allowance, MOST_CELLS, Sheet, SourceError,
    grid::{Cells, Place},
    number_format::shown,
    ods,
    xls_formats::Formats,
};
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
    Some(guarded.unwrap_or_else(|_| Err(SourceError::damaged("its structure is broken"))))
}

fn read_zip(bytes: Bytes) -> Sheets {
    let mut archive = ZipArchive::new(bytes.clone()).map_err(SourceError::damaged)?;
    check_unpacked_size(&mut archive)?;
    let Ok(mut part) = archive.by_name("content.xml") else {
        return read_xlsx(bytes);
    };
    let mut content = String::new();
    part.read_to_string(&mut content).map_err(SourceError::damaged)?;
    ods::read(&content)
}

/// The stated sizes settle it at once for an honest file. Unpacking settles it for the others.
fn check_unpacked_size(archive: &mut ZipArchive<Bytes>) -> Result<(), SourceError> {
    if archive.decompressed_size().is_some_and(|size| size > u128::from(limits::FILE_BYTES)) {
        return Err(SourceError::TooLarge);
    }
    let mut left = limits::FILE_BYTES;
    for part in 0..archive.len() {
        let mut part = archive.by_index(part).map_err(SourceError::damaged)?.take(left + 1);
        left = left
            .checked_sub(io::copy(&mut part, &mut io::sink()).map_err(SourceError::damaged)?)
            .ok_or(SourceError::TooLarge)?;
    }
    Ok(())
}

fn place((row, column): (u32, u32)) -> Place {
    (row as usize, column as usize)
}

fn merge_all(cells: &mut Cells, merges: Vec<Dimensions>) -> Result<(), SourceError> {
    merges.into_iter().try_for_each(|merge| cells.merge(place(merge.start), place(merge.end)))
}

fn read_xls(bytes: Bytes) -> Sheets {
    let formats = Formats::read(bytes.get_ref());
    let mut options = XlsOptions::default();
    options.max_cells = MOST_CELLS;
    let mut workbook = Xls::new_with_options(bytes, options).map_err(SourceError::damaged)?;
    let (mut sheets, mut allowance) = (Vec::new(), Allowance::FULL);
    for (position, sheet) in workbook.sheets_metadata().to_vec().into_iter().enumerate() {
        let Ok(range) = workbook.worksheet_range(&sheet.name) else { continue };
        let (top, left) = place(range.start().unwrap_or_default());
        let mut cells = Cells::new(&mut allowance);
        for (row, column, value) in range.used_cells() {
            let place = (top + row, left + column);
            cells.put(place, shown(value, formats.of(position, place)))?;
        }
        merge_all(&mut cells, workbook.merge_cells_by_sheet_name(&sheet.name).unwrap_or_default())?;
        sheets.push(cells.into_sheet(sheet.name, sheet.visible != SheetVisible::Visible));
    }
    Ok(sheets)
}

/// Cell by cell, so that one far from the others costs nothing.
fn read_xlsx(bytes: Bytes) -> Sheets {
    let mut workbook = Xlsx::new(bytes).map_err(SourceError::damaged)?;
    let (mut sheets, mut allowance) = (Vec::new(), Allowance::FULL);
    for sheet in workbook.sheets_metadata().to_vec().into_iter().filter(|sheet| sheet.typ == SheetType::WorkSheet) {
        let mut cells = Cells::new(&mut allowance);
        let valueless = read_values(&mut workbook, &sheet.name, &mut cells)?;
        if !valueless.is_empty() {
            read_formulas(&mut workbook, &sheet.name, &valueless, &mut cells)?;
        }
        merge_all(&mut cells, workbook.merge_cells_by_sheet_name(&sheet.name).unwrap_or_default())?;
        sheets.push(cells.into_sheet(sheet.name, sheet.visible != SheetVisible::Visible));
    }
    Ok(sheets)
}

/// Returns the places of the cells that hold no value, not even empty text.
fn read_values(workbook: &mut Xlsx<Bytes>, sheet: &str, cells: &mut Cells) -> Result<HashSet<Place>, SourceError> {
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(SourceError::damaged)?;
    let mut valueless = HashSet::default();
    while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(SourceError::damaged)? {
        if *cell.get_value() == DataRef::Empty {
            valueless.insert(place(cell.get_position()));
        }
        let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
        let text = shown(&cell.get_value().clone().into(), format.map_or("", |format| &format.format_code));
        cells.put(place(cell.get_position()), text)?;
    }
    Ok(valueless)
}

/// Programs that write workbooks often store a formula and leave it to the spreadsheet to work out its value.
fn read_formulas(
    workbook: &mut Xlsx<Bytes>,
    sheet: &str,
    valueless: &HashSet<Place>,
    cells: &mut Cells,
) -> Result<(), SourceError> {
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(SourceError::damaged)?;
    while let Ok(Some(cell)) = reader.next_formula() {
        let place = place(cell.get_position());
        if !cell.get_value().is_empty() && valueless.contains(&place) {
            cells.put_formula(place, cell.get_value())?;
        }
    }
    Ok(())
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
    fn an_ods_cell_is_read_without_its_comment_and_in_every_row_that_it_covers() {
        let rows = r#"<table:table-row><table:table-cell table:number-rows-spanned="2"><office:annotation><text:p>Check
            </text:p></office:annotation><text:p>R&amp;D<text:s/>1</text:p></table:table-cell>
            <table:table-cell office:value-type="percentage" office:value="0.604"><text:p>60%</text:p></table:table-cell>
            </table:table-row><table:table-row><table:covered-table-cell/><table:table-cell table:formula="of:=[.B1]"/>
            </table:table-row>"#;
        let sheets = read(&ods(rows)).unwrap().unwrap();
        assert_eq!([0, 1].map(|row| sheets[0].rows[row].cells.join("|")), ["R&D 1|60.4%"; 2]);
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
