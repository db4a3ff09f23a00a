//! The smallest changes that make an objective reachable, each verified by solving again.

mod change;
mod cheapest;
mod effects;
mod remedies;
mod trial;

use std::cmp::Reverse;

pub use change::{Change, ChangeKind};
pub use cheapest::{Allowance, CheapestSearch, LeastCost};
pub use remedies::{Remedies, Remedy};
pub use trial::{Target, changed};

use self::{
    effects::{Effects, OtherCases},
    trial::Trial,
};
use super::{Explanation, judge::Judge};
use crate::{
    catalog::{Catalog, EntryRef},
    problem::{Case, Problem, Rule},
    solve::{Monitor, Options},
};

/// How many single changes of one kind are offered.
const EACH_KIND: usize = 2;
/// Twice as many are tried, so that those which open the most other cases can be the ones offered.
const TRIED_OF_EACH_KIND: usize = 2 * EACH_KIND;

#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub changes: Vec<Change>,
    /// A sentence for each change.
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
    let target = Target { case: case.clone(), problem: problem.clone() };
    let mut search = FixSearch {
        remedies: Remedies::new(catalog, case, problem),
        trial: Trial::new(catalog, vec![target]),
        found: Vec::new(),
        are_singles_settled: true,
    };
    search.single_changes(&explanation.conflict.rules, &judge);
    let has_small_fix = search.has_found(|kind| kind < ChangeKind::AddCourse);
    if !search.has_found(|kind| kind == ChangeKind::AddCourse) {
        search.pare_down(&search.remedies.one_new_course(), &judge.share(0.15));
    }
    if search.found.is_empty() {
        search
            .pare_down(&[search.remedies.less_filler(), search.remedies.one_new_course()].concat(), &judge.share(0.3));
    }
    if !has_small_fix {
        search.cheapest_set(&Allowance::default(), &judge.share(if search.found.is_empty() { 0.5 } else { 0.06 }));
    }
    search.lowered_objective(problem, &judge.share(0.4));
    if search.found.is_empty() {
        let mut anything = Allowance::default();
        anything.costs.insert(ChangeKind::AskLess, 20);
        search.cheapest_set(&anything, &judge.share(0.6));
    }
    ranked(catalog, case, search.found, &judge.share(0.5))
}

struct FixSearch<'a> {
    remedies: Remedies<'a>,
    trial: Trial<'a>,
    /// Their effects are not yet known.
    found: Vec<Fix>,
    /// False once a single change may have been missed for lack of time.
    are_singles_settled: bool,
}

impl FixSearch<'_> {
    fn has_found(&self, is_wanted: impl Fn(ChangeKind) -> bool) -> bool {
        self.found.iter().any(|fix| is_wanted(fix.changes[0].kind()))
    }

    fn add(&mut self, changes: Vec<Change>, is_settled: bool) {
        let is_plausible = |change: &Change| match change {
            Change::AddCourse(new) => self.remedies.is_plausible(new),
            _ => true,
        };
        if changes.is_empty()
            || !changes.iter().all(is_plausible)
            || self.found.iter().any(|fix| fix.changes == changes)
        {
            return;
        }
        let text = changes.iter().map(|change| change.describe(self.trial.catalog)).collect::<Vec<_>>().join(" ");
        self.found.push(Fix {
            changes,
            text,
            is_minimal: is_settled && self.are_singles_settled,
            effects: Effects::default(),
        });
    }

    fn single_changes(&mut self, conflict: &[Rule], judge: &Judge) {
        let mut touching = self.remedies.touching(conflict);
        touching.retain(|remedy| remedy.kind() != ChangeKind::AskLess);
        for of_a_kind in touching.chunk_by(|a, b| a.kind() == b.kind()) {
            let mut singles = Vec::new();
            self.find_singles(&of_a_kind.iter().collect::<Vec<_>>(), &judge.share(0.05), &mut singles);
            let is_settled = self.trial.take_settled();
            for remedy in singles {
                let changes = self.trial.mildest(&[remedy], &judge.share(0.03));
                self.add(changes, self.trial.take_settled());
            }
            self.are_singles_settled &= is_settled;
        }
    }

    /// Tries the remedies together, and halves only the runs that work.
    fn find_singles<'r>(&self, remedies: &[&'r Remedy], judge: &Judge, found: &mut Vec<&'r Remedy>) {
        if found.len() == TRIED_OF_EACH_KIND || !self.trial.work_in_full(remedies, judge) {
            return;
        }
        match remedies {
            [only] => found.push(only),
            _ => remedies.chunks(remedies.len().div_ceil(2)).for_each(|half| self.find_singles(half, judge, found)),
        }
    }

    /// Adds the least of the remedies that works, if all of them together do. Says whether they do.
    fn pare_down(&mut self, remedies: &[Remedy], judge: &Judge) -> bool {
        let all: Vec<&Remedy> = remedies.iter().collect();
        if all.is_empty() || !self.trial.work_in_full(&all, &judge.share(0.5).patient()) {
            return false;
        }
        self.trial.take_settled();
        let needed = self.trial.needed(all, &judge.share(0.5).brief());
        let changes = self.trial.mildest(&needed, &judge.brief());
        self.add(changes, self.trial.take_settled());
        true
    }

    fn cheapest_set(&mut self, allowance: &Allowance, judge: &Judge) {
        let mut search = CheapestSearch::new(self.trial.catalog, self.trial.targets.clone(), allowance);
        if let Some(set) = search.search(&[], &judge.share(0.7), |_| ()) {
            let (changes, is_settled) = search.changes(&set, judge);
            self.add(changes, is_settled);
        }
    }

    /// Lowers the levels only to what the closest plan reaches, so that little is given up even if time runs out.
    /// Where no plan is valid, the objective's courses and groups must give way too.
    fn lowered_objective(&mut self, problem: &Problem, judge: &Judge) {
        let remedies = self.remedies.lowering_the_objective();
        let closest = (problem.goals.len() > 1).then(|| judge.share(0.25).patient().closest(problem)).flatten();
        if let Some(score) = closest.map(|plan| problem.score(&plan)).filter(|score| score.is_valid()) {
            let missed =
                problem.goals.iter().filter(|goal| score.trajectory.level(goal.item, problem.last) < goal.level);
            let just_enough = missed.filter_map(|goal| {
                let (id, reached) =
                    (&self.trial.catalog.knowledge[goal.item].id, score.trajectory.level(goal.item, problem.last));
                let remedy = remedies
                    .iter()
                    .find(|remedy| matches!(remedy.strongest(), Change::LowerGoal { item, .. } if item == id))?;
                Some(remedy.until(|step| matches!(step, Change::LowerGoal { to, .. } if *to <= reached)))
            });
            if self.pare_down(&just_enough.collect::<Vec<_>>(), &judge.share(0.7)) {
                return;
            }
        }
        self.pare_down(&remedies, judge);
    }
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
