//! Reads the sheets that came back. Nothing depends on where a row or a tab stands.

use std::{
    fs,
    path::{Path, PathBuf},
};

use indexmap::IndexMap;
use rayon::prelude::*;

use super::{CODE, COMMENT, COURSE_RECORD, HEADINGS, MARK, ROW_RECORD, TEACHER, VERSION};
use crate::{
    catalog::shorten,
    formats::exchange::sheets::{Row, Sheet, Source, SourceError, cell},
    team::answers::{ReturnedRow, ReturnedSheet, folded, same_words},
};

const EXTENSIONS: [&str; 4] = ["xlsx", "xlsm", "xls", "ods"];
const LONGEST_NAME: usize = 250;

#[derive(Debug, Default)]
pub struct Returned {
    pub sheets: Vec<ReturnedSheet>,
    /// A sentence for each file or tab that could not be read.
    pub skipped: Vec<String>,
}

/// One bad file does not keep the others from being read.
pub fn read_all(paths: &[PathBuf]) -> Returned {
    let mut all = Returned::default();
    for returned in paths.par_iter().map(|path| read(path)).collect::<Vec<_>>() {
        all.sheets.extend(returned.sheets);
        all.skipped.extend(returned.skipped);
    }
    all
}

pub fn is_course_sheet(path: &Path) -> bool {
    has_workbook_name(path) && Source::open(path).is_ok_and(|source| record_of(&source).is_some())
}

/// The workbooks in a folder, by name. Those that a spreadsheet program keeps beside an open file are left out.
pub fn workbooks_in(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let visible = entries.filter(|entry| !entry.file_name().to_string_lossy().starts_with(['.', '~']));
    let mut paths: Vec<PathBuf> = visible.map(|entry| entry.path()).filter(|path| has_workbook_name(path)).collect();
    paths.sort();
    paths
}

pub fn has_workbook_name(path: &Path) -> bool {
    path.extension().is_some_and(|own| EXTENSIONS.iter().any(|known| own.eq_ignore_ascii_case(known)))
}

fn read(path: &Path) -> Returned {
    let file_name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy();
    let skip = |why: &str| Returned { sheets: Vec::new(), skipped: vec![format!("{file_name} {why}.")] };
    const FOREIGN: &str = "is not a course sheet from Coursewright, or it has lost the hidden tab “Record”";
    let source = match Source::open(path) {
        Ok(source) => source,
        Err(SourceError::File(error)) => return skip(&format!("was not read: {error}")),
        Err(SourceError::Damaged(_)) => return skip("is damaged or has a password; ask for it again"),
        Err(_) => return skip(FOREIGN),
    };
    match record_of(&source) {
        None => skip(FOREIGN),
        Some(record) if record.rows[0].cell(1) != VERSION => skip("is from a newer Coursewright; update this one"),
        Some(record) => read_tabs(&source, record, &file_name),
    }
}

fn record_of(source: &Source) -> Option<&Sheet> {
    source.sheets.iter().find(|sheet| sheet.rows.first().is_some_and(|row| row.cell(0) == MARK))
}

fn read_tabs(source: &Source, record: &Sheet, file_name: &str) -> Returned {
    let mut returned = Returned::default();
    let courses: Vec<&Row> = record.rows.iter().filter(|row| row.cell(0) == COURSE_RECORD).collect();
    let tabs: Vec<(&Sheet, Columns)> =
        source.sheets.iter().filter_map(|tab| Some((tab, Columns::find(tab)?))).collect();
    if tabs.is_empty() {
        returned.skipped.push(format!("{file_name} has lost the headings of its table; ask for it again."));
    }
    for (tab, columns) in &tabs {
        let code = labelled(tab, CODE);
        let course = courses.iter().find(|course| one_line(course.cell(1)) == code);
        // With one course and one tab there is no doubt, whatever became of the code.
        let Some(course) = course.or(courses.first().filter(|_| courses.len() == 1 && tabs.len() == 1)) else {
            returned.skipped.push(format!("The tab “{}” of {file_name} has lost its course code.", tab.name));
            continue;
        };
        let is_its_row = |row: &&Row| row.cell(0) == ROW_RECORD && row.cell(1) == course.cell(1);
        let sent = record.rows.iter().filter(is_its_row).map(|row| (folded(row.cell(3)), row)).collect();
        let (rows, deleted_rows) = read_rows(tab, columns, &sent);
        returned.sheets.push(ReturnedSheet {
            file_name: file_name.into(),
            catalog_name: record.rows[0].cell(2).into(),
            course: course.cell(1).into(),
            course_name: course.cell(2).into(),
            teacher: one_line(&labelled(tab, TEACHER)),
            comment: labelled(tab, COMMENT),
            rows,
            deleted_rows,
        });
    }
    returned
}

/// Where each of the headings stands. The column for comments may be gone.
struct Columns {
    name: usize,
    answers: [usize; 2],
    comment: Option<usize>,
}

impl Columns {
    fn find(tab: &Sheet) -> Option<Self> {
        tab.rows.iter().filter(|row| row.cells.len() >= 3).find_map(|row| {
            let [name, lesson, need, comment] =
                HEADINGS.map(|heading| row.cells.iter().position(|cell| same_words(cell, heading)));
            Some(Self { name: name?, answers: [lesson?, need?], comment })
        })
    }
}

/// The first text to the right of the label.
fn labelled(tab: &Sheet, label: &str) -> String {
    let value = tab.rows.iter().find_map(|row| {
        let mut cells = row.filled().skip_while(|cell| *cell != label);
        cells.next().map(|_| cells.next().unwrap_or_default())
    });
    cell::clean(value.unwrap_or_default())
}

/// The rows that were sent come first and in their old order, so that a sorted sheet reads the same.
/// Also gives the names on the rows that had an answer and are gone.
fn read_rows(tab: &Sheet, columns: &Columns, sent: &IndexMap<String, &Row>) -> (Vec<ReturnedRow>, Vec<String>) {
    let mut rows = Vec::new();
    for row in &tab.rows {
        let name = one_line(row.cell(columns.name));
        let is_label = |cell: &str| [CODE, TEACHER, COMMENT].contains(&cell);
        if same_words(&name, HEADINGS[0]) || row.filled().next().is_some_and(is_label) {
            continue;
        }
        let returned = columns.answers.map(|column| one_line(row.cell(column)));
        let comment = columns.comment.map(|column| cell::clean(row.cell(column))).unwrap_or_default();
        let place = sent.get_index_of(&folded(&name));
        let record = place.map(|place| sent[place]);
        // The title and the instructions fill one cell, or the same text in all that are merged with it.
        let says_something = returned.iter().chain([&comment]).any(|text| !text.is_empty() && one_line(text) != name);
        if record.is_some() || says_something {
            let item = record.map(|record| record.cell(2).into());
            let sent = [4, 5].map(|column| record.map_or("", |record| record.cell(column)).to_owned());
            rows.push((place.unwrap_or(usize::MAX), ReturnedRow { name, item, sent, returned, comment }));
        }
    }
    rows.sort_by(|(place, row), (other_place, other)| (place, &row.name).cmp(&(other_place, &other.name)));
    let is_deleted = |&(place, record): &(usize, &&Row)| {
        record.cells.len() > 4 && rows.binary_search_by_key(&place, |(place, _)| *place).is_err()
    };
    let deleted = sent.values().enumerate().filter(is_deleted).map(|(_, record)| record.cell(3).to_owned()).collect();
    (rows.into_iter().map(|(_, row)| row).collect(), deleted)
}

fn one_line(text: &str) -> String {
    shorten(&cell::one_line(&cell::clean(text)), LONGEST_NAME)
}
