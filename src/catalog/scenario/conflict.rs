//! Where a scenario and later changes to its base disagree, in plain words.

use crate::catalog::{Catalog, Entry, EntryRef, merge::Collision};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub entry: EntryRef,
    pub text: String,
}

pub enum Clash {
    Field(Collision),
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
            Self::Field(Collision { what, item: None, .. }) => both(&what),
            Self::Field(Collision { what, item: Some(id), .. }) => {
                both(&format!("{what} {}", base.knowledge.get(&id).map_or(id.as_str(), Entry::label)))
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
