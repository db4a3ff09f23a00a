//! What must hold of any input at all. The targets in `fuzz/` call these, and the tests do with what those found.

use std::{
    collections::BTreeSet,
    io::{Cursor, Write},
    sync::LazyLock,
};

use rust_xlsxwriter::{Format, Workbook};
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

use super::{
    exchange::{
        import::{Choices, ImportError, Imported, Reading, Trial},
        sheets::{Source, cell},
    },
    text,
    versions::Versions,
    yaml,
};
use crate::{
    catalog::{Catalog, Course, edits, merge::Side, validate},
    team::merge,
};

/// A catalog is refused, or else it is checked, edited, saved and merged without loss.
pub fn catalog(bytes: &[u8]) {
    let text = text::decode(bytes);
    if let Some(versions) = Versions::from_markers(&text) {
        let merged = versions.merge(&merge::Choices::default());
        assert_holds(&versions.text_of(&merged, Side::Ours), &yaml::reread(&merged.catalog));
    }
    let Ok(mut catalog) = yaml::parse(&text) else { return };
    let problems = validate(&catalog);
    assert_eq!(yaml::lines_of(&text, &problems).len(), problems.len());
    assert_holds(&yaml::write(&catalog), &catalog);

    if let Some(last) = catalog.courses.iter().last().map(|course| course.id.to_string()) {
        edits::rename_all::<Course>(&mut catalog, &[(&last, "Renamed 1")]);
        edits::delete::<Course>(&mut catalog, &[0]);
    }
    catalog.courses.push(Course { id: "Added 1".into(), ..Course::default() });
    assert_holds(&yaml::update(&text, &catalog).text, &yaml::reread(&catalog));
}

/// Any words in a cell of prerequisites give a valid catalog.
pub fn prerequisites(bytes: &[u8]) {
    const TABLE: &str = "Code,Title,Credits,Prerequisites\nMATH 101,Sets and Logic,3,\nMATH 102,Calculus,3,\n\
                         CS/EE 210,Circuits,4,\nMa 1 abc,Analysis,9,\n7.10,Biology,1.5,\nMATH 301,Topology,3,MATH 101";
    static SOURCE: LazyLock<Source> = LazyLock::new(|| Source::from_text("fuzz", TABLE).expect("the table is sound"));
    static READING: LazyLock<Reading> = LazyLock::new(|| Reading::detect(&SOURCE, &Choices::default(), None));

    let mut reading = READING.clone();
    reading.choices.add_missing = bytes.len().is_multiple_of(2);
    let last_row = reading.table.rows.last_mut().expect("the table has rows");
    last_row.cells[3] = cell::clean(&String::from_utf8_lossy(bytes));
    assert_sound(reading.apply(&SOURCE, None));
}

/// Any file is refused, or imported as a valid catalog.
pub fn table(bytes: &[u8]) {
    if let Ok(source) = Source::from_bytes("fuzz", bytes) {
        assert_sound(Trial::run(&source, &Choices::default(), None).result);
    }
}

/// As [`table`]. Changed bytes fail a zip's checksum, so XML is packed as ODS, and a short text is a number format.
pub fn workbook(bytes: &[u8]) {
    const LONGEST_FORMAT: usize = 40;
    match str::from_utf8(bytes) {
        Ok(xml) if xml.starts_with('<') => table(&ods_of(xml)),
        Ok(format) if format.len() <= LONGEST_FORMAT => table(&xlsx_with(format)),
        _ => table(bytes),
    }
}

fn assert_sound(result: Result<Imported, ImportError>) {
    match result {
        Ok(imported) => assert_holds(&yaml::write(&imported.catalog), &imported.catalog),
        Err(error) => assert!(!matches!(error, ImportError::Unsound(_)), "{error}"),
    }
}

#[track_caller]
fn assert_holds(text: &str, catalog: &Catalog) {
    let read = yaml::parse(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert!(
        read == *catalog || gist(&read) == gist(catalog),
        "this is read as another catalog than was saved:\n{text}"
    );
}

/// What a catalog says and what is wrong with it. A save may change the order of the keys that were set aside.
fn gist(catalog: &Catalog) -> (yaml_serde::Value, BTreeSet<String>) {
    let content = yaml_serde::from_str(&yaml::write(catalog)).expect("other programs can read what we write");
    (content, validate(catalog).into_iter().map(|problem| problem.text).collect())
}

fn ods_of(content: &str) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    archive.start_file("content.xml", options).expect("the archive is in memory");
    archive.write_all(content.as_bytes()).expect("the archive is in memory");
    archive.finish().expect("the archive is in memory").into_inner()
}

fn xlsx_with(number_format: &str) -> Vec<u8> {
    let (mut workbook, format) = (Workbook::new(), Format::new().set_num_format(number_format));
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["Code", "Credits", "Term"]).expect("the cells are within the sheet");
    sheet.write_row_with_format(1, 0, [6.1, 0.6, 46_000.0], &format).expect("the cells are within the sheet");
    workbook.save_to_buffer().unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_that_were_set_aside_all_survive_a_save_in_whichever_order() {
        catalog(b"formap: 1\nprogram: {terms: 2}\ncourses: none");
        catalog(b"format: 2\nprogram: {terms: 2}\ncourses: [{id: B, nu: A, passed: [{match: A, min_courses: 1}]}]");
    }

    #[test]
    fn sound_input_passes() {
        catalog(include_bytes!("../../tests/fixtures/by-hand.yaml"));
        prerequisites(b"MATH 101 (A-) and (two of MATH 102, 7.10, Ma 1 b or consent)");
        table(b"Code,Credits\nGE101,3");
        workbook(include_bytes!("../../tests/fixtures/imports/percent.xls"));
        workbook(b"<office:spreadsheet/>");
        workbook(b"0.0%");
    }
}
