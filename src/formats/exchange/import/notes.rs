//! What an import has to tell: nothing is dropped or guessed without a note.

use std::{collections::BTreeMap, fmt};

use crate::problem::{counted, list_in_words};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    Doubt,
    Damage,
    Assumption,
    Skipped,
    Unchecked,
}

impl Topic {
    pub const ALL: [Self; 5] = [Self::Doubt, Self::Damage, Self::Assumption, Self::Skipped, Self::Unchecked];

    pub fn key(self) -> &'static str {
        match self {
            Self::Doubt => "doubt",
            Self::Damage => "damage",
            Self::Assumption => "assumption",
            Self::Skipped => "skipped",
            Self::Unchecked => "unchecked",
        }
    }

    pub fn heading(self) -> &'static str {
        match self {
            Self::Doubt => "Check these first",
            Self::Damage => "Faults in the file",
            Self::Assumption => "Defaults and guesses",
            Self::Skipped => "Not read",
            Self::Unchecked => "Conditions kept as notes, which no plan is checked against",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub topic: Topic,
    pub row: Option<usize>,
    /// The place, what was found and what was done about it.
    pub text: String,
}

/// A course whose requisites could not be taken word for word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleReview {
    pub row: usize,
    pub course: String,
    pub text: String,
    /// What was stored, in words.
    pub reading: String,
    /// Whether the text may mean something else. Otherwise it only holds a condition that no plan is checked against.
    pub is_doubtful: bool,
}

/// Why a row gave nothing to the catalog.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Omission {
    Unnamed,
    NoLevel,
    NoCourse,
    Title,
    Subheading,
    Total,
    Remark,
    NotInCatalog,
    OtherScale,
    Withdrawn,
    NotNeeded,
    NotKnowledge,
    OtherBranch,
}

impl Omission {
    pub fn label(self) -> &'static str {
        match self {
            Self::Unnamed => "without an id or a name",
            Self::NoLevel => "without a usable value",
            Self::NoCourse => "with text but no course",
            Self::Title => "above the headings",
            Self::Subheading => "with headings or a subheading",
            Self::Total => "with a total or an average",
            Self::Remark => "with a comment or a key",
            Self::NotInCatalog => "for a course that the catalog lacks",
            Self::OtherScale => "on another scale",
            Self::Withdrawn => "marked as deleted or unreliable",
            Self::NotNeeded => "marked as optional or not needed",
            Self::NotKnowledge => "with a task, a group or the framework's title",
            Self::OtherBranch => "outside the chosen branches",
        }
    }

    /// Whether the row may have held data that a better reading would keep.
    pub fn is_loss(self) -> bool {
        matches!(self, Self::Unnamed | Self::NoLevel | Self::NoCourse)
    }
}

/// What became of the rows of a table, not counting its headings and its empty rows.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Account {
    pub rows: usize,
    /// Rows that were read as more of an earlier row's entry.
    pub merged: usize,
    /// Rows that share an id with another row, though nothing shows them to be the same course.
    pub clashing: usize,
    pub left_out: BTreeMap<Omission, usize>,
}

impl Account {
    pub fn read(&self) -> usize {
        self.rows.saturating_sub(self.left_out.values().sum())
    }

    pub fn lost(&self) -> usize {
        self.left_out.iter().filter(|(omission, _)| omission.is_loss()).map(|(_, count)| count).sum()
    }
}

impl fmt::Display for Account {
    /// "60 rows read. 2 left out: 1 above the headings and 1 with a total or an average."
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} read", counted(self.read(), "row"))?;
        if self.merged > 0 {
            write!(f, ", {} of them as more of an earlier row", self.merged)?;
        }
        let reasons = self.left_out.iter().map(|(omission, count)| format!("{count} {}", omission.label()));
        match self.rows - self.read() {
            0 => write!(f, ". None left out."),
            count => write!(f, ". {count} left out: {}.", list_in_words(reasons, "and")),
        }
    }
}

/// Where sheets are read as one table, their rows are numbered on from each other. This tells them apart again.
#[derive(Clone, Debug, Default)]
pub struct RowNames {
    /// What was added to the numbers of each sheet's rows, and its name.
    pub sheets: Vec<(usize, String)>,
}

impl RowNames {
    /// The number that the row has in its own sheet.
    pub fn number(&self, row: usize) -> usize {
        row - self.sheet(row).map_or(0, |(offset, _)| *offset)
    }

    /// "7", or "7 of Year 2".
    pub fn name(&self, row: usize) -> String {
        match self.sheet(row) {
            Some((offset, name)) => format!("{} of {name}", row - offset),
            None => row.to_string(),
        }
    }

    fn sheet(&self, row: usize) -> Option<&(usize, String)> {
        self.sheets.iter().rfind(|(offset, _)| *offset < row)
    }
}

#[derive(Debug, Default)]
pub struct Notes {
    notes: Vec<Note>,
    pub reviews: Vec<RuleReview>,
    pub account: Account,
    pub rows: RowNames,
}

impl Notes {
    pub fn add(&mut self, topic: Topic, text: impl fmt::Display) {
        self.notes.push(Note { topic, row: None, text: text.to_string() });
    }

    /// `text` goes on from "Row 7: ".
    pub fn at(&mut self, row: usize, topic: Topic, text: impl fmt::Display) {
        self.notes.push(Note { topic, row: Some(row), text: format!("Row {}: {text}", self.rows.name(row)) });
    }

    /// Counts a row that needs no note of its own.
    pub fn count(&mut self, omission: Omission) {
        *self.account.left_out.entry(omission).or_default() += 1;
    }

    pub fn leave_out(&mut self, row: usize, omission: Omission, text: impl fmt::Display) {
        self.count(omission);
        self.at(row, if omission.is_loss() { Topic::Damage } else { Topic::Skipped }, text);
    }

    /// By topic, then by row.
    pub fn take_sorted(&mut self) -> Vec<Note> {
        let mut notes = std::mem::take(&mut self.notes);
        notes.sort_by_key(|note| (note.topic, note.row));
        notes.dedup();
        for note in &mut notes {
            note.row = note.row.map(|row| self.rows.number(row));
        }
        notes
    }
}
