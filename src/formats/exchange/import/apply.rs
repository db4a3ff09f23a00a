//! Carries a reading out, on a copy of the catalog.

use super::{
    analytics, courses,
    draft::{Assumed, Draft},
    error::ImportError,
    framework::{self, Branch},
    levels,
    notes::{Account, Note, Notes, Omission, RuleReview, Topic},
    offerings, pass_rates,
    reading::Reading,
    requisites,
    roles::{Kind, Role},
    tally::{self, Tally},
    workbook,
};
use crate::{
    catalog::{Catalog, quote, validate},
    formats::exchange::{
        sheets::{Source, cell},
        some_of,
    },
    knowledge::ForgettingPreset,
};

#[derive(Clone, Debug)]
pub struct Imported {
    /// Free of errors, unless the catalog that was imported into had some.
    pub catalog: Catalog,
    pub tallies: Vec<Tally>,
    pub account: Account,
    /// By topic, then by row.
    pub notes: Vec<Note>,
    /// The doubtful ones come first.
    pub reviews: Vec<RuleReview>,
    pub assumed: Assumed,
    pub branches: Vec<Branch>,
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
        let branches = framework::branches(self);
        framework::check_branches(&self.choices.branches, &branches)?;
        let mut draft = Draft::new(base, &source.name, &self.choices);
        let is_new = draft.is_blank && self.kind != Kind::Workbook;
        source.remarks.iter().for_each(|remark| draft.notes.add(Topic::Assumption, remark));
        if self.kind != Kind::Workbook {
            self.note_the_table(source, &mut draft.notes);
        }
        match self.kind {
            Kind::Courses | Kind::Map => courses::read(self, &mut draft)?,
            Kind::TransposedMap => levels::read_transposed_map(self, &mut draft)?,
            Kind::CourseLevels | Kind::ObjectiveLevels => levels::read_long_table(self, &mut draft)?,
            Kind::Framework => framework::read(self, &mut draft)?,
            Kind::PassRates => pass_rates::read(self, &mut draft)?,
            Kind::CurricularAnalytics => analytics::read(self, &mut draft)?,
            Kind::Workbook => workbook::read(source, &mut draft)?,
        }
        offerings::settle(&mut draft);
        draft.settle_credits();
        requisites::drop_impossible_exclusions(&mut draft);
        if is_new {
            let typical = ForgettingPreset::Typical;
            draft.catalog.decay = typical.decay(&draft.catalog.program);
            draft.notes.add(
                Topic::Assumption,
                format!("Knowledge that is not used fades as is typical: {}.", typical.effect()),
            );
        }
        let catalog = draft.assembled();
        let first_error = |catalog| validate(catalog).into_iter().find(|diagnostic| diagnostic.is_error());
        if let Some(error) = first_error(&catalog).filter(|_| base.and_then(first_error).is_none()) {
            return Err(ImportError::Unsound(error.text));
        }
        let notes = draft.notes.take_sorted();
        let Notes { mut reviews, account, .. } = draft.notes;
        reviews.sort_by_key(|review| !review.is_doubtful);
        let tallies = tally::count(base.unwrap_or(&Catalog::default()), &catalog);
        Ok(Imported { catalog, tallies, account, notes, reviews, assumed: draft.assumed, branches })
    }

    /// Opens the account of the rows, and notes what of the source is not in the table.
    fn note_the_table(&self, source: &Source, notes: &mut Notes) {
        let table = &self.table;
        notes.rows = table.row_names.clone();
        notes.account.rows = table.preamble.len() + table.rows.len();
        self.doubts.iter().for_each(|doubt| notes.add(Topic::Doubt, &doubt.text));
        self.note_other_sheets(source, notes);
        if table.blocks > 1 {
            notes.add(
                Topic::Assumption,
                format!("{} tables stand side by side, and were read one after another.", table.blocks),
            );
        }
        let has_cells = |&column: &usize| table.cells(column).any(|cell| cell != table.headings[column]);
        let ignored: Vec<String> =
            self.columns(Role::Ignore).filter(has_cells).map(|column| table.column_name(column)).collect();
        if !ignored.is_empty() {
            notes.add(Topic::Skipped, format!("Columns with no known meaning: {}.", some_of(ignored)));
        }
        for row in table.preamble.iter().filter(|_| self.kind != Kind::CurricularAnalytics) {
            notes.leave_out(
                row.number,
                Omission::Title,
                format!("{} stands above the headings.", some_of(row.filled().take(1))),
            );
        }
        for cell in table.unreadable.iter().filter(|cell| self.roles[cell.column] != Role::Ignore) {
            let fault = match cell.error.as_str() {
                cell::NO_STORED_VALUE => {
                    "a formula has no stored value; open the file in a spreadsheet and save it again".into()
                }
                error => format!("the cell holds the error {}", quote(error)),
            };
            let heading = quote(&table.column_name(cell.column));
            notes.at(cell.row, Topic::Damage, format!("under {heading}, {fault}. It was read as empty."));
        }
    }

    fn note_other_sheets(&self, source: &Source, notes: &mut Notes) {
        let name = |sheet: usize| &source.sheets[sheet].name;
        let read = some_of(self.sheets.iter().copied().map(name));
        let others = (0..source.sheets.len()).filter(|sheet| !self.sheets.contains(sheet));
        let (hidden, shown): (Vec<usize>, Vec<usize>) = others.partition(|&sheet| source.sheets[sheet].is_hidden);
        if self.sheets.len() > 1 {
            notes.add(Topic::Assumption, format!("The sheets {read} were read as one table."));
        }
        if !self.other_tables.is_empty() {
            let tables = some_of(self.other_tables.iter().copied().map(name));
            let remedy = "To add a sheet, import the file again into this catalog and choose that sheet.";
            notes.add(Topic::Doubt, format!("There is more about courses in {tables}. {remedy}"));
        }
        if !shown.is_empty() {
            notes.add(
                Topic::Skipped,
                format!("Only {read} was read, and not {}.", some_of(shown.into_iter().map(name))),
            );
        }
        if !hidden.is_empty() {
            notes.add(Topic::Skipped, format!("Hidden sheets: {}.", some_of(hidden.into_iter().map(name))));
        }
    }
}
