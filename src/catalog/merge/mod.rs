//! Merges two versions of one entry, field by field. Scenarios and the merging of files both rest on this.
//!
//! Three versions are always given in the order `[ours, was, theirs]`, where `was` is what both started from.
//! If we raise a course's credits and they change its name, both changes stay. If both change the credits, that is
//! a [`Collision`], and the [`Referee`] picks a side.

mod fields;
mod ways;
mod words;

pub use ways::{interleave, members, whole};
pub use words::InWords;

use super::KnowledgeId;

pub trait Merge: Clone + PartialEq {
    fn merge(&self, was: &Self, theirs: &Self, referee: &mut Referee) -> Self;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Ours,
    Theirs,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Ours, Self::Theirs];

    pub fn other(self) -> Self {
        self.of(Self::Theirs, Self::Ours)
    }

    /// This side's one of the two.
    pub fn of<T>(self, ours: T, theirs: T) -> T {
        match self {
            Self::Ours => ours,
            Self::Theirs => theirs,
        }
    }
}

/// Whether it is known what the two sides started from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ancestry {
    Known,
    /// Nothing tells who made a difference, so each one is a collision.
    Unknown,
}

/// One value that the two sides changed in different ways.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Collision {
    /// Completes "both changed …".
    pub what: String,
    /// The knowledge item whose name follows those words.
    pub item: Option<KnowledgeId>,
    pub ours: String,
    pub was: String,
    pub theirs: String,
}

/// Settles the collisions within one entry.
pub struct Referee<'a> {
    ancestry: Ancestry,
    decide: &'a mut dyn FnMut(Collision) -> Side,
    /// What has been decided about knowledge items, for the fields that have to follow another.
    rulings: Vec<(String, KnowledgeId, Side)>,
}

impl<'a> Referee<'a> {
    pub fn new(ancestry: Ancestry, decide: &'a mut dyn FnMut(Collision) -> Side) -> Self {
        Self { ancestry, decide, rulings: Vec::new() }
    }

    /// The side to take, unless there is a collision.
    fn plain_side<T: PartialEq>(&self, [ours, was, theirs]: [T; 3]) -> Option<Side> {
        match self.ancestry {
            Ancestry::Known if theirs == was => Some(Side::Ours),
            Ancestry::Known if ours == was => Some(Side::Theirs),
            _ => (ours == theirs).then_some(Side::Theirs),
        }
    }

    fn pick<T: PartialEq + InWords>(&mut self, versions: [T; 3], what: &str, item: Option<&KnowledgeId>) -> T {
        let side = self.plain_side(versions.each_ref()).unwrap_or_else(|| {
            let [ours, was, theirs] = versions.each_ref().map(InWords::in_words);
            let side = (self.decide)(Collision { what: what.into(), item: item.cloned(), ours, was, theirs });
            self.rulings.extend(item.map(|item| (what.into(), item.clone(), side)));
            side
        });
        let [ours, _, theirs] = versions;
        side.of(ours, theirs)
    }

    fn ruling(&self, what: &str, item: &KnowledgeId) -> Option<Side> {
        self.rulings.iter().find(|ruling| ruling.0 == what && ruling.1 == *item).map(|ruling| ruling.2)
    }

    /// Merges a named part of an entry, such as a group, and says in each collision which part it is in.
    fn inside<T: Merge>(&mut self, name: &str, [ours, was, theirs]: [&T; 3]) -> T {
        let ancestry = self.ancestry;
        let mut decide = |collision: Collision| {
            (self.decide)(Collision { what: format!("{} in “{name}”", collision.what), ..collision })
        };
        ours.merge(was, theirs, &mut Referee::new(ancestry, &mut decide))
    }
}
