//! What an import adds and changes.

use std::fmt;

use crate::{
    catalog::{Catalog, Entry, Section},
    problem::counted,
};

/// The entries of one section that an import touches, by name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tally {
    pub noun: &'static str,
    pub added: Vec<String>,
    pub changed: Vec<String>,
}

/// Only for the sections that differ.
pub fn count(old: &Catalog, new: &Catalog) -> Vec<Tally> {
    let rules_differ = old.program != new.program || old.decay != new.decay;
    let changed = Vec::from_iter((rules_differ && old.program.terms > 0).then(|| "The program's rules".into()));
    let tallies = [
        of_section(&old.courses, &new.courses),
        of_section(&old.knowledge, &new.knowledge),
        of_section(&old.objectives, &new.objectives),
        of_section(&old.profiles, &new.profiles),
        of_section(&old.plans, &new.plans),
        of_section(&old.scenarios, &new.scenarios),
        of_section(&old.cohorts, &new.cohorts),
        Tally { noun: "program", added: Vec::new(), changed },
    ];
    tallies.into_iter().filter(|tally| !tally.added.is_empty() || !tally.changed.is_empty()).collect()
}

fn of_section<E: Entry>(old: &Section<E>, new: &Section<E>) -> Tally {
    let positions = old.positions();
    let mut tally = Tally { noun: E::NOUN, added: Vec::new(), changed: Vec::new() };
    for entry in new.iter() {
        match positions.get(entry.id().as_ref()) {
            None => tally.added.push(entry.label().into()),
            Some(&position) if old[position] != *entry => tally.changed.push(entry.label().into()),
            Some(_) => {}
        }
    }
    tally
}

impl fmt::Display for Tally {
    /// "12 courses added, 3 changed".
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.added.len(), self.changed.len()) {
            (0, changed) => write!(f, "{} changed", counted(changed, self.noun)),
            (added, 0) => write!(f, "{} added", counted(added, self.noun)),
            (added, changed) => write!(f, "{} added, {changed} changed", counted(added, self.noun)),
        }
    }
}
