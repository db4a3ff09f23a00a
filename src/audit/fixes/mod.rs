//! The smallest changes that make an objective reachable, each verified by solving again.

mod change;
mod cheapest;
mod remedies;
mod trial;

pub use change::{Change, ChangeKind};
pub use cheapest::{Allowance, Hunt};
pub use remedies::{Remedies, Remedy};
pub use trial::{Target, changed};

use self::trial::Trial;
use super::{Explanation, judge::Judge};
use crate::{
    catalog::{Catalog, EntryRef},
    problem::{Case, Problem, Schedule},
    solve::{Monitor, Options, Verdict},
};

/// How many single changes of one kind are offered.
const EACH_KIND: usize = 2;

#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub changes: Vec<Change>,
    /// A sentence for each change.
    pub text: String,
    /// The other cases whose verdict it changes.
    pub effects: Vec<Effect>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Effect {
    pub case: Case,
    pub before: Verdict,
    pub after: Verdict,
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
        let told = |after: Verdict, start: &str| {
            let cases = self.effects.iter().filter(|effect| effect.after == after).map(|effect| &effect.case);
            Some(Case::list_in_words(catalog, cases))
                .filter(|list| !list.is_empty())
                .map(|list| format!("{start} {list}."))
        };
        let gained = told(Verdict::Reachable, "It also opens");
        let lost = told(Verdict::Unreachable, "It loses");
        match (gained, lost) {
            (None, None) => "No other verdict changes.".into(),
            (gained, lost) => {
                format!("{} {}", gained.unwrap_or_default(), lost.unwrap_or("Nothing is lost.".into())).trim().into()
            }
        }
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
    let remedies = Remedies::new(catalog, case, problem);
    let targets = vec![Target { case: case.clone(), problem: problem.clone() }];
    let trial = Trial { catalog, targets: targets.clone() };
    let mut found: Vec<Vec<Change>> = Vec::new();

    let touching = remedies.touching(&explanation.conflict.rules);
    for of_a_kind in touching.chunk_by(|a, b| a.kind() == b.kind()).filter(|run| run[0].kind() != ChangeKind::AskLess) {
        let mut singles = Vec::new();
        find_singles(&trial, &of_a_kind.iter().collect::<Vec<_>>(), &judge.share(0.04), &mut singles);
        found.extend(singles.into_iter().map(|remedy| trial.mildest(&[remedy], &judge.share(0.04))));
    }
    let has_small_fix = found.iter().any(|changes| changes[0].kind() < ChangeKind::AddCourse);
    if found.iter().all(|changes| changes[0].kind() != ChangeKind::AddCourse) {
        found.extend(pare_down(&trial, &remedies.one_new_course(), &judge.share(0.15)));
    }
    if found.is_empty() {
        let blunt = [remedies.less_filler(), remedies.one_new_course()].concat();
        found.extend(pare_down(&trial, &blunt, &judge.share(0.3)));
    }
    if !has_small_fix {
        let share = if found.is_empty() { 0.6 } else { 0.06 };
        found.extend(several(catalog, targets.clone(), &Allowance::default(), &judge.share(share)));
    }
    let lowered = pare_down(&trial, &remedies.lowering_the_objective(), &judge.share(0.15));
    if lowered.is_none() && found.is_empty() {
        let mut anything = Allowance::default();
        anything.costs.insert(ChangeKind::AskLess, 20);
        found.extend(several(catalog, targets, &anything, &judge.share(0.6)));
    }
    found.extend(lowered);
    with_effects(catalog, case, found, &judge.share(0.3))
}

/// Tries the remedies together, and halves only the runs that work.
fn find_singles<'r>(trial: &Trial, remedies: &[&'r Remedy], judge: &Judge, found: &mut Vec<&'r Remedy>) {
    if found.len() == EACH_KIND || judge.is_spent() || !trial.work_in_full(remedies, judge) {
        return;
    }
    match remedies {
        [only] => found.push(only),
        _ => remedies.chunks(remedies.len().div_ceil(2)).for_each(|half| find_singles(trial, half, judge, found)),
    }
}

/// The least of the remedies that works, if all of them together do.
fn pare_down(trial: &Trial, remedies: &[Remedy], judge: &Judge) -> Option<Vec<Change>> {
    let all: Vec<&Remedy> = remedies.iter().collect();
    (!all.is_empty() && trial.work_in_full(&all, &judge.patient())).then(|| {
        let needed = trial.needed(all, &judge.share(0.5).brief());
        trial.mildest(&needed, &judge.brief())
    })
}

fn several(catalog: &Catalog, targets: Vec<Target>, allowance: &Allowance, judge: &Judge) -> Option<Vec<Change>> {
    let mut hunt = Hunt::new(catalog, targets, allowance);
    let set = hunt.search(&[], &judge.share(0.7), |_| ())?;
    Some(hunt.changes(&set, judge)).filter(|changes| !changes.is_empty())
}

fn with_effects(catalog: &Catalog, own: &Case, found: Vec<Vec<Change>>, judge: &Judge) -> Vec<Fix> {
    let others: Vec<Case> = Case::all(catalog).into_iter().filter(|case| case != own).collect();
    let judge = judge.brief();
    let before: Vec<_> = others.iter().map(|case| verdict_of(catalog, case, None, &judge)).collect();
    let mut fixes: Vec<Fix> = Vec::new();
    for changes in found {
        if fixes.iter().any(|fix| fix.changes == changes) {
            continue;
        }
        let after = changed(catalog, &changes);
        let effects = others.iter().zip(&before).filter_map(|(case, (before, plan))| {
            let after = (*before != Verdict::Unknown).then(|| verdict_of(&after, case, plan.as_ref(), &judge).0)?;
            (after != *before && after != Verdict::Unknown).then(|| Effect {
                case: case.clone(),
                before: *before,
                after,
            })
        });
        let text = changes.iter().map(|change| change.describe(catalog)).collect::<Vec<_>>().join(" ");
        fixes.push(Fix { effects: effects.collect(), changes, text });
    }
    fixes.sort_by_key(|fix| {
        (fix.asks_less(), fix.changes.len(), fix.changes[0].kind(), std::cmp::Reverse(fix.effects.len()))
    });
    fixes
}

fn verdict_of(catalog: &Catalog, case: &Case, start: Option<&Schedule>, judge: &Judge) -> (Verdict, Option<Schedule>) {
    let outcome = Problem::compile(catalog, case).ok().map(|problem| judge.solve(&problem, start));
    outcome.map_or((Verdict::Unknown, None), |outcome| (outcome.verdict, outcome.schedule))
}
