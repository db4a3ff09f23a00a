//! What an import has to tell: nothing is dropped or guessed without a note.

use std::fmt::Display;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    Damage,
    Assumption,
    Skipped,
    Unchecked,
}

impl Topic {
    pub const ALL: [Self; 4] = [Self::Damage, Self::Assumption, Self::Skipped, Self::Unchecked];

    pub fn key(self) -> &'static str {
        match self {
            Self::Damage => "damage",
            Self::Assumption => "assumption",
            Self::Skipped => "skipped",
            Self::Unchecked => "unchecked",
        }
    }

    pub fn heading(self) -> &'static str {
        match self {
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

#[derive(Debug, Default)]
pub struct Notes(Vec<Note>);

impl Notes {
    pub fn add(&mut self, topic: Topic, text: impl Display) {
        self.0.push(Note { topic, row: None, text: text.to_string() });
    }

    /// `text` goes on from "Row 7: ".
    pub fn at(&mut self, row: usize, topic: Topic, text: impl Display) {
        self.0.push(Note { topic, row: Some(row), text: format!("Row {row}: {text}") });
    }

    pub fn into_sorted(mut self) -> Vec<Note> {
        self.0.sort_by_key(|note| (note.topic, note.row));
        self.0.dedup();
        self.0
    }
}
