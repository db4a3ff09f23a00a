//! The smallest changes that make an objective reachable, each verified by solving again.

mod allowance;
mod change;
mod cheapest;
mod effects;
mod remedies;
mod search;
mod trial;

use std::cmp::Reverse;

pub use allowance::Allowance;
pub use change::{Change, ChangeKind};
pub use cheapest::{CheapestSearch, LeastCost};
pub use remedies::{Remedies, Remedy};
pub use trial::{Target, changed};

use self::{
    effects::{Effects, OtherCases},
    search::find_fixes,
};
use super::{Explanation, judge::Judge};
use crate::{
    catalog::{Catalog, EntryRef},
    problem::{Case, Problem},
    solve::{Monitor, Options},
};

/// How many single changes of one kind are offered.
const EACH_KIND: usize = 2;

/// Changes with which the solver has found a plan for a case that had none.
#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub changes: Vec<Change>,
    /// The changes in words.
    pub text: String,
    /// Settled: every one of its changes is needed and as mild as will do, and the search for a smaller kind of fix
    /// came to its end.
    pub is_minimal: bool,
    pub effects: Effects,
}

impl Fix {
    pub fn apply(&self, catalog: &mut Catalog) {
        self.changes.iter().for_each(|change| change.apply(catalog));
    }

    pub fn links(&self) -> Vec<EntryRef> {
        self.changes.iter().flat_map(Change::links).collect::<indexmap::IndexSet<_>>().into_iter().collect()
    }

    /// Whether it asks less of students, in place of giving them more.
    pub fn asks_less(&self) -> bool {
        self.changes.iter().any(|change| change.kind() == ChangeKind::AskLess)
    }

    pub fn effects_in_words(&self, catalog: &Catalog) -> String {
        self.effects.in_words(catalog)
    }

    /// What to call it where it leads the list.
    pub fn title(&self) -> &'static str {
        if self.is_minimal { "Smallest fix" } else { "A fix (a smaller one may exist)" }
    }
}

/// Ranked, smallest first. The time limit of `options` covers all of it; most calls take far less.
pub fn fixes(
    catalog: &Catalog,
    case: &Case,
    problem: &Problem,
    explanation: &Explanation,
    options: &Options,
    monitor: &Monitor,
) -> Vec<Fix> {
    monitor.report("Looking for the smallest fix", None);
    let judge = Judge::new(options, monitor);
    let found = find_fixes(catalog, case, problem, &explanation.conflict, &judge);
    ranked(catalog, case, found, &judge.share(0.5))
}

/// Those that ask less come last. Single changes to one course count as equally small, so among them the one that
/// opens the most other cases leads.
fn ranked(catalog: &Catalog, own: &Case, mut fixes: Vec<Fix>, judge: &Judge) -> Vec<Fix> {
    if fixes.is_empty() {
        return fixes;
    }
    let changes: Vec<&Change> = fixes.iter().flat_map(|fix| &fix.changes).collect();
    let others = OtherCases::new(catalog, own, &changes, &judge.share(0.5).brief());
    for fix in &mut fixes {
        fix.effects = others.effects_of(&fix.changes, &judge.brief());
    }
    fixes.sort_by_key(|fix| {
        let kind = fix.changes[0].kind();
        // Another offering, a refresh and more teaching all get the size of the last.
        let size = kind.max(ChangeKind::TeachMore);
        (fix.asks_less(), fix.changes.len(), size, Reverse(fix.effects.opened.len()), kind)
    });
    let mut offered: Vec<Fix> = Vec::new();
    for fix in fixes {
        let is_alike = |other: &&Fix| other.changes.len() == 1 && other.changes[0].kind() == fix.changes[0].kind();
        if fix.changes.len() > 1 || offered.iter().filter(is_alike).count() < EACH_KIND {
            offered.push(fix);
        }
    }
    offered
}
