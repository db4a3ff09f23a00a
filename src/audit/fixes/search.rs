//! The search for fixes, from the smallest kind to the largest.

use super::{
    Allowance, Change, ChangeKind, CheapestSearch, EACH_KIND, Fix, LeastCost, Remedies, Remedy, Target,
    effects::Effects, trial::Trial,
};
use crate::{
    audit::{Judge, Settled, conflict::Conflict},
    catalog::Catalog,
    problem::{Case, Problem, Rule},
    solve::Verdict,
};

/// Twice as many single changes are found as are offered, so that those which open the most other cases can be chosen.
const FOUND_OF_EACH_KIND: usize = 2 * EACH_KIND;

/// Every fix that is found in time, not yet ranked and with its effects unknown. Each step may take a share of the
/// time that is left when it starts, and most take far less.
pub fn find_fixes(catalog: &Catalog, case: &Case, problem: &Problem, conflict: &Conflict, judge: &Judge) -> Vec<Fix> {
    let mut search = FixSearch {
        problem,
        remedies: Remedies::new(catalog, case, problem),
        trial: Trial::new(catalog, vec![Target { case: case.clone(), problem: problem.clone() }]),
        found: Vec::new(),
        has_missed_nothing: true,
    };
    search.single_changes(&conflict.rules, judge);
    if conflict.is_vague && search.found.is_empty() {
        search.more_room(&judge.share(0.4));
    }
    let has_small_fix = search.has_found(|kind| kind < ChangeKind::AddCourse);
    if !search.has_found(|kind| kind == ChangeKind::AddCourse) {
        search.new_course(judge);
    }
    if has_small_fix {
        search.opened_courses(&conflict.rules, judge);
    } else {
        search.several_changes(&Allowance::default(), judge);
    }
    search.lowered_objective(&judge.share(0.75));
    if search.found.is_empty() {
        search.several_changes(&Allowance::anything(), judge);
    }
    search.found
}

struct FixSearch<'a> {
    problem: &'a Problem,
    remedies: Remedies<'a>,
    trial: Trial<'a>,
    found: Vec<Fix>,
    /// False once a step has run out of time. What later steps find may then not be the smallest fix.
    has_missed_nothing: bool,
}

impl FixSearch<'_> {
    fn has_found(&self, is_wanted: impl Fn(ChangeKind) -> bool) -> bool {
        self.found.iter().any(|fix| is_wanted(fix.changes[0].kind()))
    }

    /// Keeps the changes as a fix, unless it is known already or has a new course that nobody could teach.
    fn add(&mut self, changes: Settled<Vec<Change>>) {
        let is_minimal = changes.is_settled() && self.has_missed_nothing;
        let changes = changes.into_so_far();
        let is_plausible = |change: &Change| match change {
            Change::AddCourse(new) => self.remedies.is_plausible(new),
            _ => true,
        };
        let is_known = self.found.iter().any(|fix| fix.changes == changes);
        if !changes.is_empty() && !is_known && changes.iter().all(is_plausible) {
            let text = Change::describe_all(&changes, self.trial.catalog);
            self.found.push(Fix { changes, text, is_minimal, effects: Effects::default() });
        }
    }

    fn single_changes(&mut self, conflict: &[Rule], judge: &Judge) {
        let mut remedies = self.remedies.touching(conflict);
        remedies.retain(|remedy| remedy.kind() != ChangeKind::AskLess);
        for of_a_kind in remedies.chunk_by(|a, b| a.kind() == b.kind()) {
            let mut singles = Vec::new();
            let is_settled = self.find_singles(&Vec::from_iter(of_a_kind), &judge.share(0.05), &mut singles);
            for remedy in singles {
                self.add(self.trial.mildest(&[remedy], &judge.share(0.03)));
            }
            self.has_missed_nothing &= is_settled;
        }
    }

    /// Adds to `found` the remedies that work alone, and says whether every question was decided. If the remedies do
    /// not work together then none works alone, so only a run that works is split further.
    fn find_singles<'r>(&self, remedies: &[&'r Remedy], judge: &Judge, found: &mut Vec<&'r Remedy>) -> bool {
        if found.len() == FOUND_OF_EACH_KIND {
            return true;
        }
        let verdict = self.trial.verdict_in_full(remedies, judge);
        if verdict != Verdict::Reachable {
            return verdict == Verdict::Unreachable;
        }
        if let [only] = remedies {
            found.push(only);
            return true;
        }
        let (first, second) = remedies.split_at(remedies.len().div_ceil(2));
        let is_first_settled = self.find_singles(first, judge, found);
        let is_second_settled = self.find_singles(second, judge, found);
        is_first_settled && is_second_settled
    }

    /// Where the terms just fail to hold a wide objective, every question is slow and the conflict gives no lead. Higher
    /// maximum loads are then the likeliest fix, so they get time of their own: each alone, and then both.
    fn more_room(&mut self, judge: &Judge) {
        let limits = self.remedies.more_room();
        let each_alone = limits.iter().map(|limit| vec![limit]);
        let works =
            |set: &Vec<&Remedy>| self.trial.verdict_in_full(set, &judge.share(0.25).patient()) == Verdict::Reachable;
        if let Some(set) = each_alone.chain((limits.len() > 1).then(|| limits.iter().collect())).find(works) {
            let mildest = self.trial.mildest(&set, judge);
            self.add(Settled::when(mildest.is_settled() && set.len() == 1, mildest.into_so_far()));
        }
    }

    /// Where the reason is that courses are closed to the objective, a committee expects to be offered opening them,
    /// even if that takes several changes and a single one of another kind would do.
    fn opened_courses(&mut self, conflict: &[Rule], judge: &Judge) {
        let is_cited = conflict.iter().any(|rule| matches!(rule, Rule::Restricted { .. }));
        let is_offered = self.found.iter().any(|fix| matches!(fix.changes[0], Change::OpenTo { .. }));
        if is_cited && !is_offered {
            self.pare_down(&self.remedies.opening_courses(conflict), &judge.share(0.1));
        }
    }

    /// One new course that teaches several of the objective's items. Where the terms cannot be filled, the minimum
    /// loads have to fall as well.
    fn new_course(&mut self, judge: &Judge) {
        let lessons = self.remedies.one_new_course();
        let is_enough = self.pare_down(&lessons, &judge.share(0.1));
        if !is_enough && self.found.is_empty() {
            self.pare_down(&[self.remedies.less_filler(), lessons].concat(), &judge.share(0.3));
        }
    }

    /// Says whether all the remedies together work. If they do, the least of them that is enough becomes a fix.
    fn pare_down(&mut self, remedies: &[Remedy], judge: &Judge) -> bool {
        let all: Vec<&Remedy> = remedies.iter().collect();
        if all.is_empty() || self.trial.verdict_in_full(&all, &judge.share(0.5).patient()) != Verdict::Reachable {
            return false;
        }
        let needed = self.trial.needed(all, &judge.share(0.5).brief());
        let mildest = self.trial.mildest(needed.so_far(), &judge.brief());
        self.add(Settled::when(needed.is_settled() && mildest.is_settled(), mildest.into_so_far()));
        true
    }

    /// The cheapest set of changes. If that takes long and there is no other fix yet, any set will do.
    fn several_changes(&mut self, allowance: &Allowance, judge: &Judge) {
        let mut search = CheapestSearch::new(self.trial.catalog, self.trial.targets.clone(), allowance);
        let is_only_hope = self.found.is_empty();
        let mut set = search.search(&judge.share(if is_only_hope { 0.12 } else { 0.04 }), |_| ());
        if set.is_none() && is_only_hope && search.least_cost != LeastCost::NoSetWorks {
            set = search.any_set(&judge.share(0.35)).or_else(|| search.search(&judge.share(0.3), |_| ()));
        }
        let is_settled = match &set {
            Some(set) => search.is_proven_cheapest(set),
            None => search.least_cost == LeastCost::NoSetWorks,
        };
        if !is_settled {
            self.has_missed_nothing = false;
            for fix in self.found.iter_mut().filter(|fix| fix.changes.len() > 1) {
                fix.is_minimal = false;
            }
        }
        if let Some(set) = set {
            self.add(search.changes(&set, &judge.share(0.2)));
        }
    }

    /// Tries three ways to ask less, from the one that gives up least: the levels that the closest plan reaches, doing
    /// without the items that it misses, and anything. So little is given up even if time runs out.
    fn lowered_objective(&mut self, judge: &Judge) {
        let remedies = self.remedies.lowering_the_objective();
        let (just_enough, in_full) = self.remedies_for_the_closest_plan(&remedies, &judge.share(0.5));
        for attempt in [just_enough, in_full] {
            if self.pare_down(&attempt, &judge.share(0.7)) {
                return;
            }
        }
        self.pare_down(&remedies, judge);
    }

    /// Those of the remedies that lower a level which the closest plan misses: cut off at what that plan reaches, and
    /// whole. There are none if no valid plan is found, or if a single level leaves nothing to choose.
    fn remedies_for_the_closest_plan(&self, remedies: &[Remedy], judge: &Judge) -> (Vec<Remedy>, Vec<Remedy>) {
        let problem = self.problem;
        let closest = if problem.goals.len() > 1 { judge.patient().closest(problem) } else { None };
        let Some(score) = closest.map(|plan| problem.score(&plan)).filter(|score| score.is_valid()) else {
            return (Vec::new(), Vec::new());
        };
        let (mut just_enough, mut in_full) = (Vec::new(), Vec::new());
        for goal in &problem.goals {
            let reached = score.trajectory.level(goal.item, problem.last);
            let id = &self.trial.catalog.knowledge[goal.item].id;
            let lowers_it =
                |remedy: &&Remedy| matches!(remedy.strongest(), Change::LowerGoal { item, .. } if item == id);
            if reached < goal.level
                && let Some(remedy) = remedies.iter().find(lowers_it)
            {
                just_enough.push(remedy.until(|step| matches!(step, Change::LowerGoal { to, .. } if *to <= reached)));
                in_full.push(remedy.clone());
            }
        }
        (just_enough, in_full)
    }
}
