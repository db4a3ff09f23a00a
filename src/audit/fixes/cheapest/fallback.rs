//! A working set for a case with many conflicts, where there is no time to look for the cheapest.
//!
//! Finding a conflict takes hundreds of verdicts, and the cheapest remedy of one often only uncovers the next. So this
//! search goes the other way: it makes every remedy that might help at once, and then drops those that are not needed.

use super::{CheapestSearch, RemedySet};
use crate::{
    audit::{
        Change, ChangeKind, Judge,
        conflict::conflict,
        rules::{demands, obstacles},
    },
    problem::{Problem, Rule},
    solve::Verdict,
};

impl CheapestSearch<'_> {
    /// A working set that need not be the cheapest.
    pub fn any_set(&mut self, judge: &Judge) -> Option<RemedySet> {
        let mut set = RemedySet::new();
        for target in 0..self.trial.targets.len() {
            let suspects = usual_suspects(&self.trial.targets[target].problem);
            self.add_remedies_for(target, &suspects, &mut set);
            self.add_remedies_until_it_works(target, &mut set, &judge.share(0.6))?;
        }
        set.sort_by_key(|&position| order_of_dropping(self.remedy(position).strongest()));
        Some(self.without_needless(set, judge))
    }

    fn add_remedies_until_it_works(&mut self, target: usize, set: &mut RemedySet, judge: &Judge) -> Option<()> {
        while !judge.is_spent() {
            let problem = self.trial.targets[target].compile(&self.catalog_with(&*set))?;
            if judge.verdict(&problem) == Verdict::Reachable {
                return Some(());
            }
            let size_before = set.len();
            self.add_remedies_for(target, &conflict(&problem, &judge.share(0.5)).rules, set);
            if set.len() == size_before {
                break;
            }
        }
        None
    }

    fn add_remedies_for(&mut self, target: usize, rules: &[Rule], set: &mut RemedySet) {
        for position in self.candidates_for(target, rules) {
            if !set.contains(&position) {
                set.push(position);
            }
        }
    }
}

/// The rules that are most often in several conflicts at once: the maximum loads, the limits, counting once, and
/// whatever stands in the way of a required course.
fn usual_suspects(problem: &Problem) -> Vec<Rule> {
    let mut rules = demands(problem);
    rules.retain(|rule| rule.is_maximum_load() || matches!(rule, Rule::Limit { .. } | Rule::CountsOnce { .. }));
    let required = problem.required();
    let in_the_way = obstacles(problem, |course| required.contains(&course));
    rules.extend(in_the_way.into_iter().filter(|rule| rule.course().is_some()));
    rules
}

/// What is dropped last is the likeliest to stay. New courses and asking less are the least welcome, so they go first.
/// The rest go from the narrowest to the widest, because one wide change reads better than the many that it replaces.
fn order_of_dropping(change: &Change) -> usize {
    match change.kind() {
        ChangeKind::AskLess => 0,
        ChangeKind::AddCourse => 1,
        ChangeKind::Offer | ChangeKind::Refresh => 2,
        ChangeKind::TeachMore => 3,
        ChangeKind::Load if matches!(change, Change::Load { term: Some(_), .. }) => 4,
        ChangeKind::Load => 5,
        ChangeKind::RelaxPrerequisite => 6,
        ChangeKind::EaseRequirement => 7,
    }
}
