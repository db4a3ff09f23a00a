//! Where a scenario and later changes to its base disagree, in plain words.

use crate::catalog::{Catalog, Entry, EntryRef, KnowledgeId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub entry: EntryRef,
    pub text: String,
}

pub enum Clash {
    /// Both changed it. The words complete "both changed …".
    Field(&'static str),
    /// The same, for one knowledge item of a field. The item's name follows the words.
    Item(&'static str, KnowledgeId),
    RemovedButChanged,
    ChangedButRemoved,
    AddedTwice,
}

impl Clash {
    pub fn conflict(self, entry: EntryRef, label: &str, base: &Catalog) -> Conflict {
        let both = |what: &str| {
            format!(
                "{label}: the scenario and the current catalog both changed {what}. The scenario's version is used."
            )
        };
        let text = match self {
            Self::Field(words) => both(words),
            Self::Item(words, id) => {
                both(&format!("{words} {}", base.knowledge.get(&id).map_or(id.as_str(), Entry::label)))
            }
            Self::RemovedButChanged => {
                format!(
                    "{label}: the scenario removes it, but the current catalog has changed it since. It is removed."
                )
            }
            Self::ChangedButRemoved => {
                format!(
                    "{label}: the scenario changes it, but the current catalog no longer has it. The change is left out."
                )
            }
            Self::AddedTwice => {
                format!(
                    "{label}: the scenario and the current catalog both added it, differently. The scenario's version is used."
                )
            }
        };
        Conflict { entry, text }
    }
}
