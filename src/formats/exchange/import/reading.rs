//! What a source is taken to mean.

use super::{
    choices::{Choices, Sheets},
    error::ImportError,
    headings::Suggestions,
    legend::{self, Legend},
    names::Label,
    notes::{Notes, Omission, Topic},
    roles::{Kind, Role},
    table::Table,
};
use crate::{
    catalog::quote,
    formats::exchange::{
        sheets::{Row, cell},
        some_of,
    },
};

#[derive(Clone, Debug)]
pub struct Reading {
    /// The sheets that the table comes from. There is at least one.
    pub sheets: Vec<usize>,
    /// The sheets that hold further tables about courses, laid out in another way.
    pub other_tables: Vec<usize>,
    pub table: Table,
    pub kind: Kind,
    /// One for each column.
    pub roles: Vec<Role>,
    pub legend: Legend,
    pub choices: Choices,
    /// Where another reading fits about as well.
    pub doubts: Vec<Doubt>,
}

#[derive(Clone, Debug)]
pub struct Doubt {
    /// A sentence.
    pub text: String,
    /// What this reading does about it, such as "With `Code` as the id".
    pub taken: String,
    /// The other readings, each with its title.
    pub others: Vec<(String, Choices)>,
}

impl Reading {
    /// The choice that keeps the same sheets when other choices change.
    pub fn chosen_sheets(&self) -> Sheets {
        if self.sheets.len() > 1 { Sheets::All } else { Sheets::One(self.sheets[0]) }
    }

    pub fn columns(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.roles.len()).filter(move |&column| self.roles[column] == role)
    }

    pub fn has(&self, role: Role) -> bool {
        self.roles.contains(&role)
    }

    pub fn has_requisites(&self) -> bool {
        self.roles.iter().any(|role| role.is_requisite())
    }

    pub fn cell<'a>(&self, row: &'a Row, role: Role) -> &'a str {
        self.columns(role).next().map_or("", |column| row.cell(column))
    }

    pub fn line(&self, row: &Row, role: Role) -> String {
        cell::one_line(self.cell(row, role))
    }

    pub fn heading(&self, role: Role) -> &str {
        self.columns(role).next().map_or("", |column| &self.table.headings[column])
    }

    pub fn course_label(&self, row: &Row) -> Label {
        let id = match (self.line(row, Role::Course), self.line(row, Role::Number)) {
            (id, number) if id.is_empty() && !number.is_empty() => {
                cell::one_line(&format!("{} {number}", self.cell(row, Role::Prefix)))
            }
            (id, _) => id,
        };
        Label::new(id, self.line(row, Role::CourseName))
    }

    pub fn item_label(&self, row: &Row) -> Label {
        Label::new(self.line(row, Role::Knowledge), self.line(row, Role::KnowledgeName))
    }

    /// With courses in columns, a row such as "Credits" tells about the courses, and is no knowledge item.
    pub fn course_detail(&self, row: &Row) -> Option<Role> {
        if self.kind != Kind::TransposedMap || row.filled().any(legend::is_telling_mark) {
            return None;
        }
        let label = Suggestions::of(self.item_label(row).text());
        [Role::Credits, Role::Offered, Role::CourseName].into_iter().find(|&role| label.is_spelled_as(role))
    }

    /// Fails unless some column has one of the roles.
    pub fn require(&self, roles: &[Role], what: &'static str) -> Result<(), ImportError> {
        if roles.iter().any(|&role| self.has(role)) {
            return Ok(());
        }
        let headings = some_of((0..self.roles.len()).map(|column| self.table.column_name(column)));
        Err(ImportError::NoColumn { what, headings })
    }

    /// The rows that hold data. Each of the others gets a note.
    pub fn data_rows(&self, notes: &mut Notes) -> Result<Vec<&Row>, ImportError> {
        let last_heading = self.table.headings.iter().rposition(|heading| !heading.is_empty());
        let headed = last_heading.map_or(self.roles.len(), |last| last + 1);
        let mut rows = Vec::new();
        for row in &self.table.rows {
            if let Some(what) = self.table.interruption(row) {
                let text = format!("{} is {}.", some_of(row.filled().take(1)), what.label());
                notes.leave_out(row.number, what.omission(), text);
                continue;
            }
            if row.filled().next().is_none() {
                notes.leave_out(row.number, Omission::Unnamed, "every cell holds an error, so the row was left out.");
                continue;
            }
            let is_stray = |column: &usize| self.roles[*column] == Role::Ignore && !row.cell(*column).is_empty();
            // A framework's ratings run on past its last heading.
            if let Some(column) = (headed..row.cells.len()).find(is_stray).filter(|_| self.kind != Kind::Framework) {
                let text = "lies past the last heading and was not read; check that the row's cells have not shifted.";
                notes.at(row.number, Topic::Damage, format!("{} {text}", quote(row.cell(column))));
            }
            rows.push(row);
        }
        if rows.is_empty() { Err(ImportError::NoRows) } else { Ok(rows) }
    }
}
