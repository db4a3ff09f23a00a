//! The questions that a merge has to ask, and the answers that it has been given.

use std::collections::BTreeMap;

use super::join::{Dispute, Matter};
use crate::catalog::{
    Catalog, Entry, EntryRef, KnowledgeId,
    merge::{Ancestry, Side},
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub entry: EntryRef,
    /// Names the entry: "The course Botany (B1)".
    pub subject: String,
    /// What is wrong there: "both changed its credits". No two conflicts of one entry say the same.
    pub matter: String,
    pub ours: String,
    pub theirs: String,
    /// The value that both started from, where that is known and helps to choose.
    pub was: Option<String>,
    pub allows_both: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Take(Side),
    /// Two new entries with one id both stay, and theirs gets another id.
    KeepBoth,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Choices {
    each: BTreeMap<(EntryRef, String), Choice>,
    /// For every conflict that has no choice of its own, also one that comes up later.
    rest: Option<Side>,
}

impl Conflict {
    pub fn new(entry: EntryRef, subject: String, matter: impl Into<String>, [ours, theirs]: [String; 2]) -> Self {
        Self { entry, subject, matter: matter.into(), ours, theirs, was: None, allows_both: false }
    }

    pub fn text(&self) -> String {
        let [ours, theirs] = [&self.ours, &self.theirs].map(|words| words.trim_end_matches('.'));
        format!("{}: {}. Ours: {ours}. Theirs: {theirs}.", self.subject, self.matter)
    }

    fn key(&self) -> (EntryRef, String) {
        (self.entry.clone(), self.matter.clone())
    }
}

impl Choices {
    pub fn all(side: Side) -> Self {
        Self { each: BTreeMap::new(), rest: Some(side) }
    }

    pub fn set_rest(&mut self, side: Side) {
        self.rest = Some(side);
    }

    pub fn get(&self, conflict: &Conflict) -> Option<Choice> {
        self.each.get(&conflict.key()).copied().or(self.rest.map(Choice::Take))
    }

    pub fn set(&mut self, conflict: &Conflict, choice: Choice) {
        self.each.insert(conflict.key(), choice);
    }
}

/// Collects the conflicts of one run of a merge.
pub struct Questions<'a> {
    choices: &'a Choices,
    pub ancestry: Ancestry,
    asked: Vec<Conflict>,
}

impl<'a> Questions<'a> {
    pub fn new(choices: &'a Choices, ancestry: Ancestry) -> Self {
        Self { choices, ancestry, asked: Vec::new() }
    }

    pub fn into_conflicts(self) -> Vec<Conflict> {
        self.asked
    }

    pub fn ask(&mut self, conflict: Conflict) -> Choice {
        let choice = self.choices.get(&conflict).unwrap_or(Choice::Take(Side::Ours));
        self.asked.push(conflict);
        choice
    }

    pub fn ask_side(&mut self, conflict: Conflict) -> Side {
        match self.ask(conflict) {
            Choice::Take(side) => side,
            Choice::KeepBoth => Side::Ours,
        }
    }

    /// "both changed its credits", or without an ancestor "the two differ in its credits".
    pub fn both_changed(&self, what: &str) -> String {
        match self.ancestry {
            Ancestry::Known => format!("both changed {what}"),
            Ancestry::Unknown => format!("the two differ in {what}"),
        }
    }

    /// Asks about what the field-by-field merge cannot settle. `sides` give the names of knowledge items.
    pub fn settle(&mut self, dispute: Dispute, sides: [&Catalog; 2]) -> Side {
        let Dispute { entry, subject, scenario, matter } = dispute;
        let mut conflict = match matter {
            Matter::Field(collision) => {
                let what = match &collision.item {
                    Some(item) => format!("{} {}", collision.what, item_in_words(item, sides)),
                    None => collision.what,
                };
                let was = (self.ancestry == Ancestry::Known).then_some(collision.was);
                let matter = self.both_changed(&what);
                Conflict { was, ..Conflict::new(entry, subject, matter, [collision.ours, collision.theirs]) }
            }
            Matter::MissingFrom(side) => {
                let [without, with] = ["leave it out", "keep it"].map(String::from);
                Conflict::new(entry, subject, "only one side has it", in_order(side, without, with))
            }
            Matter::AddedTwice => {
                let versions = ["our version", "their version"].map(String::from);
                Conflict::new(entry, subject, "both added it, differently", versions)
            }
        };
        if let Some(scenario) = scenario {
            conflict.matter = format!("{}, in the scenario {scenario}", conflict.matter);
        }
        self.ask_side(conflict)
    }
}

/// The words of `side` and of the other side, with ours first.
pub fn in_order(side: Side, own: String, other: String) -> [String; 2] {
    match side {
        Side::Ours => [own, other],
        Side::Theirs => [other, own],
    }
}

/// An item's name, with its id if another item has the same name.
fn item_in_words(id: &KnowledgeId, sides: [&Catalog; 2]) -> String {
    let mut items = sides.iter().flat_map(|side| side.knowledge.iter());
    let name = items.clone().find(|item| item.id == *id).map_or(id.as_str(), Entry::label);
    if items.any(|item| item.label() == name && item.id != *id) { format!("{name} ({id})") } else { name.into() }
}
