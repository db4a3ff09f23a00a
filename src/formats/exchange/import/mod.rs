//! From a spreadsheet to a catalog, in two steps: a [`Reading`] says what the table is taken to mean,
//! which the user may correct with [`Choices`], and applying it gives the catalog and the notes.

mod analytics;
mod courses;
mod detect;
mod draft;
#[cfg(test)]
mod fuzz;
mod legend;
mod levels;
mod names;
mod notes;
mod prerequisites;
mod roles;
mod seasons;
mod tally;
#[cfg(test)]
mod tests;
mod workbook;

use std::collections::BTreeMap;

use draft::Draft;
pub use legend::{DEVELOPED, Legend, Mark, Meaning, Scale};
use notes::Notes;
pub use notes::{Note, Topic};
pub use roles::Role;
pub use tally::Tally;

use super::{
    sheets::{Row, Source, cell, column_letters},
    some_of,
};
use crate::catalog::{Catalog, Credits, quote, validate};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Kind {
    /// A row for each course
    Courses,
    /// A curriculum map with a row for each course
    Map,
    /// A curriculum map with a column for each course
    TransposedMap,
    /// Rows of course, knowledge and level
    CourseLevels,
    /// Rows of objective, knowledge and level
    ObjectiveLevels,
    /// A curriculum or a degree plan in the Curricular Analytics format
    CurricularAnalytics,
    /// A whole catalog, as `export` writes it to XLSX or CSV
    Workbook,
}

impl Kind {
    pub fn label(self) -> &'static str {
        match self {
            Self::Courses => "Course table",
            Self::Map => "Map with courses in rows",
            Self::TransposedMap => "Map with courses in columns",
            Self::CourseLevels => "Course, knowledge and level",
            Self::ObjectiveLevels => "Objective, knowledge and level",
            Self::CurricularAnalytics => "Curricular Analytics file",
            Self::Workbook => "Coursewright workbook",
        }
    }
}

/// What the user has decided. Whatever is left out is detected.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Choices {
    pub sheet: Option<usize>,
    /// The number of the row of headings, or 0 if there is none.
    pub header_row: Option<usize>,
    pub kind: Option<Kind>,
    pub columns: BTreeMap<usize, Role>,
    pub marks: Vec<(String, Meaning)>,
    pub scale: Option<Scale>,
    /// For new courses that state none.
    pub credits: Option<Credits>,
    /// The length of a new catalog's program.
    pub terms: Option<usize>,
    /// Whether a prerequisite that has no row becomes a course, and not a note.
    pub add_missing: bool,
}

/// One sheet with its cells cleaned.
#[derive(Clone, Debug, Default)]
pub struct Table {
    /// The rows above the headings.
    pub preamble: Vec<Row>,
    /// 0 if there are no headings.
    pub header_row: usize,
    /// One for each column.
    pub headings: Vec<String>,
    pub rows: Vec<Row>,
}

/// What a source is taken to mean.
#[derive(Clone, Debug)]
pub struct Reading {
    pub sheet: usize,
    pub table: Table,
    pub kind: Kind,
    /// One for each column.
    pub roles: Vec<Role>,
    pub legend: Legend,
    choices: Choices,
}

#[derive(Clone, Debug)]
pub struct Imported {
    /// What new courses that state no credits were given, if there were any.
    pub default_credits: Option<Credits>,
    /// Free of errors, unless the catalog that was imported into had some.
    pub catalog: Catalog,
    /// By topic, then by row.
    pub notes: Vec<Note>,
    pub tallies: Vec<Tally>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ImportError {
    #[error("no column was found for {what} among {headings}; give that column a usual heading, or set its meaning")]
    NoColumn { what: &'static str, headings: String },
    #[error("the table has headings but no rows that can be read")]
    NoRows,
    #[error("this is not a workbook that Coursewright exported: it has no Program sheet; choose another kind")]
    NotAWorkbook,
    #[error("the result would not be a sound catalog: {0}")]
    Unsound(String),
}

impl Imported {
    /// "12 courses added, 3 changed; 4 knowledge items added."
    pub fn summary(&self) -> String {
        let changes = self.tallies.iter().map(Tally::to_string).collect::<Vec<_>>().join("; ");
        format!("{}.", if changes.is_empty() { "Nothing changed" } else { &changes })
    }
}

impl Reading {
    /// `base` is the catalog to import into. It is not changed.
    pub fn apply(&self, source: &Source, base: Option<&Catalog>) -> Result<Imported, ImportError> {
        let mut draft = Draft::new(base, &source.name, &self.choices);
        source.remarks.iter().for_each(|remark| draft.notes.add(Topic::Assumption, remark));
        match self.kind {
            Kind::Courses | Kind::Map => courses::read(self, &mut draft)?,
            Kind::TransposedMap => levels::read_transposed_map(self, &mut draft)?,
            Kind::CourseLevels | Kind::ObjectiveLevels => levels::read_long_table(self, &mut draft)?,
            Kind::CurricularAnalytics => analytics::read(self, &mut draft)?,
            Kind::Workbook => workbook::read(source, &mut draft)?,
        }
        if self.kind != Kind::Workbook {
            self.note_what_was_skipped(source, &mut draft.notes);
        }
        draft.settle();
        let (catalog, default_credits, notes) = (draft.assembled(), draft.default_credits, draft.notes.into_sorted());
        let first_error = |catalog| validate(catalog).into_iter().find(|diagnostic| diagnostic.is_error());
        if let Some(error) = first_error(&catalog).filter(|_| base.and_then(first_error).is_none()) {
            return Err(ImportError::Unsound(error.text));
        }
        Ok(Imported {
            tallies: tally::count(base.unwrap_or(&Catalog::default()), &catalog),
            catalog,
            default_credits,
            notes,
        })
    }

    fn note_what_was_skipped(&self, source: &Source, notes: &mut Notes) {
        let others = source.sheets.iter().enumerate().filter(|&(position, _)| position != self.sheet);
        if source.sheets.len() > 1 {
            let (read, others) =
                (quote(&source.sheets[self.sheet].name), some_of(others.map(|(_, sheet)| &sheet.name)));
            notes.add(Topic::Skipped, format!("Only the sheet {read} was read, and not {others}."));
        }
        let has_cells = |&column: &usize| self.table.cells(column).any(|cell| cell != self.table.headings[column]);
        let ignored: Vec<String> =
            self.columns(Role::Ignore).filter(has_cells).map(|column| self.table.column_name(column)).collect();
        if !ignored.is_empty() {
            notes.add(Topic::Skipped, format!("Columns with no known meaning: {}.", some_of(ignored)));
        }
        for row in self.table.preamble.iter().filter(|_| self.kind != Kind::CurricularAnalytics) {
            notes.at(
                row.number,
                Topic::Skipped,
                format!("{} stands above the headings.", some_of(row.filled().take(1))),
            );
        }
    }

    fn columns(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.roles.len()).filter(move |&column| self.roles[column] == role)
    }

    pub fn has_requisites(&self) -> bool {
        courses::REQUISITES.iter().any(|&(role, _)| self.has(role))
    }

    fn has(&self, role: Role) -> bool {
        self.roles.contains(&role)
    }

    fn cell<'a>(&self, row: &'a Row, role: Role) -> &'a str {
        self.columns(role).next().map_or("", |column| row.cell(column))
    }

    fn line(&self, row: &Row, role: Role) -> String {
        cell::one_line(self.cell(row, role))
    }

    /// Fails unless some column has one of the roles.
    fn require(&self, roles: &[Role], what: &'static str) -> Result<(), ImportError> {
        let headings = || some_of((0..self.roles.len()).map(|column| self.table.column_name(column)));
        if roles.iter().any(|&role| self.has(role)) {
            Ok(())
        } else {
            Err(ImportError::NoColumn { what, headings: headings() })
        }
    }

    /// The rows that hold data. Each of the others gets a note.
    fn data_rows(&self, notes: &mut Notes) -> Result<Vec<&Row>, ImportError> {
        let named = self
            .table
            .headings
            .iter()
            .rposition(|heading| !heading.is_empty())
            .map_or(self.roles.len(), |last| last + 1);
        let mut rows = Vec::new();
        for row in &self.table.rows {
            if let Some(what) = self.table.interruption(row) {
                notes.at(row.number, Topic::Skipped, format!("{} is {what}.", some_of(row.filled().take(1))));
                continue;
            }
            let is_stray = |column: &usize| self.roles[*column] == Role::Ignore && !row.cell(*column).is_empty();
            if let Some(column) = (named..row.cells.len()).find(is_stray) {
                let text = "lies past the last heading and was not read; check that the row's cells have not shifted.";
                notes.at(row.number, Topic::Damage, format!("{} {text}", quote(row.cell(column))));
            }
            rows.push(row);
        }
        if rows.is_empty() { Err(ImportError::NoRows) } else { Ok(rows) }
    }
}

impl Table {
    /// Its heading, or its letter if it has none.
    pub fn column_name(&self, column: usize) -> String {
        match self.headings[column].as_str() {
            "" => format!("column {}", column_letters(column)),
            heading => heading.into(),
        }
    }

    /// The filled cells of a column.
    fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// What the row is, if it is no row of data.
    fn interruption(&self, row: &Row) -> Option<&'static str> {
        let first = row.filled().next().unwrap_or_default();
        let is_alone = row.filled().count() == 1 && self.headings.len() > 1;
        let repeats_heading =
            |(cell, heading): &(&String, &String)| cell.eq_ignore_ascii_case(heading) && !legend::is_mark(cell);
        let is_unit = |cell: &str| cell.starts_with(['(', '[']) && cell.ends_with([')', ']']) && cell.len() < 16;
        let starts_with = |words: &[&str]| {
            words.contains(&cell::keyword(first.split([' ', ':']).next().unwrap_or_default()).as_str())
        };
        if first.starts_with('#') && (is_alone || first.starts_with("# ")) {
            Some("a comment")
        } else if row.cells.iter().zip(&self.headings).filter(repeats_heading).count() > row.filled().count().max(2) / 2
        {
            Some("a repeat of the headings")
        } else if ["total", "totals", "subtotal", "grandtotal", "totalcredits", "sum"]
            .contains(&cell::keyword(first).as_str())
        {
            Some("a total")
        } else if row.filled().all(is_unit) {
            Some("a row of units")
        } else if is_alone && first.contains('=')
            || (is_alone || first.len() < 8)
                && starts_with(&["key", "legend", "note", "notes", "source"])
                && first.contains(':')
        {
            Some("a key or a note")
        } else {
            None
        }
    }
}
