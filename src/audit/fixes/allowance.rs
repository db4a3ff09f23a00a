//! Which changes a search may make, and what each costs.

use std::collections::BTreeMap;

use super::{Change, ChangeKind};
use crate::catalog::EntryRef;

/// What a committee is willing to change.
#[derive(Clone, Debug, PartialEq)]
pub struct Allowance {
    /// What one change of each kind costs. A kind that is left out is not allowed.
    pub costs: BTreeMap<ChangeKind, u32>,
    /// No change may edit one of these, or be about one of these knowledge items.
    pub locked: Vec<EntryRef>,
}

/// Everything but asking less of students.
impl Default for Allowance {
    fn default() -> Self {
        let costs = [
            (ChangeKind::Offer, 2),
            (ChangeKind::Refresh, 2),
            (ChangeKind::TeachMore, 3),
            (ChangeKind::RelaxPrerequisite, 4),
            (ChangeKind::EaseRequirement, 5),
            (ChangeKind::Load, 6),
            (ChangeKind::AddCourse, 8),
        ];
        Self { costs: costs.into(), locked: Vec::new() }
    }
}

impl Allowance {
    /// Every kind of change. Asking less costs more than any two others, so it stays the last resort.
    pub fn anything() -> Self {
        let mut allowance = Self::default();
        allowance.costs.insert(ChangeKind::AskLess, 20);
        allowance
    }

    /// `None` if the change is not allowed.
    pub fn cost(&self, change: &Change) -> Option<u64> {
        if change.links().iter().any(|entry| self.locked.contains(entry)) {
            return None;
        }
        self.costs.get(&change.kind()).map(|&cost| cost.into())
    }
}
