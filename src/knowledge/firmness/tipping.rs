//! The few numbers that decide a verdict, and the values at which it turns.

use std::cmp::Reverse;

use indexmap::IndexMap;

use super::{
    Claim, Footing,
    doubt::{Direction, Doubt, STEPS, Shift, shifted},
};
use crate::{
    audit::{Judge, shrink},
    catalog::Catalog,
    knowledge::estimates::{Estimate, Owner},
    problem::{Case, Problem, Schedule},
    solve::{Monitor, Options, Verdict},
};

/// The search for numbers that turn a verdict by themselves stops at this many.
const MOST_ALONE: usize = 24;
/// Sets of numbers are looked for only while fewer tipping points than this are known.
const ENOUGH: usize = 4;
const WORTH_CHECKING: usize = 10;

/// Values that give the other verdict. Both sides are proven: with any one of them a step closer, the verdict stands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flip {
    /// Mostly one. Several have to move together.
    pub shifts: Vec<Shift>,
}

impl Flip {
    /// Fewer numbers are nearer, and then fewer steps.
    fn distance(&self) -> (usize, usize) {
        (self.shifts.len(), self.shifts.iter().map(|shift| shift.steps).sum())
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Flips {
    /// Each number that turns the verdict by itself, and if those are few, some sets that do so together. Nearest first.
    pub found: Vec<Flip>,
    /// Whether the search ran to its end, with every question settled.
    pub is_complete: bool,
}

/// For a verdict that depends on estimates. The time limit of `options` covers the whole search.
pub fn flips(catalog: &Catalog, claim: &Claim, options: &Options, monitor: &Monitor) -> Flips {
    let (case, verdict) = (&claim.case, claim.verdict);
    let direction = if verdict == Verdict::Reachable { Direction::Worse } else { Direction::Better };
    let mut shifts = Shift::all_the_way(catalog, direction);
    shifts.retain(|shift| match &shift.doubt {
        Doubt::Level(Estimate { owner: Owner::ObjectiveNeed(objective), .. }) => *objective == case.objective,
        _ => true,
    });
    let judge = Judge::new(&Options { threads: 1, ..options.clone() }, monitor);
    let plan = claim.plan.as_ref().map(|terms| Schedule::from_ids(catalog, terms));
    let mut search = Search { catalog, case, verdict, judge, plan, is_complete: true };
    let alone = search.deciding_alone(&shifts);
    shifts.retain(|shift| !alone.contains(shift));
    let mut found: Vec<Flip> = alone.into_iter().filter_map(|shift| search.nearest(vec![shift])).collect();
    found.extend(search.deciding_together(shifts, ENOUGH.saturating_sub(found.len())));
    found.sort_by_key(Flip::distance);
    Flips { found, is_complete: search.is_complete }
}

/// What some shifts do to the verdict.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Answer {
    Stands,
    Turns,
    NotSettled,
}

struct Search<'a> {
    catalog: &'a Catalog,
    case: &'a Case,
    verdict: Verdict,
    judge: Judge<'a>,
    /// The last plan that worked, which often answers the next question at once.
    plan: Option<Schedule>,
    is_complete: bool,
}

impl Search<'_> {
    fn ask(&mut self, shifts: &[Shift]) -> Answer {
        let compile = || Problem::compile(&shifted(self.catalog, shifts), self.case).ok();
        let problem = if self.judge.is_spent() { None } else { compile() };
        match problem.map(|problem| self.judge.verdict_from(&problem, &mut self.plan)) {
            None | Some(Verdict::Unknown) => {
                self.is_complete = false;
                Answer::NotSettled
            }
            Some(same) if same == self.verdict => Answer::Stands,
            Some(_) => Answer::Turns,
        }
    }

    /// If a whole run of numbers does not turn the verdict together, none of them does alone. So runs are halved.
    fn deciding_alone(&mut self, shifts: &[Shift]) -> Vec<Shift> {
        let (mut deciding, mut runs) = (Vec::new(), vec![shifts]);
        // Half of the time is kept for finding the tipping points.
        let allowance = self.judge.share(0.5);
        while let Some(run) = runs.pop() {
            if allowance.is_spent() || deciding.len() == MOST_ALONE {
                self.is_complete = false;
                break;
            }
            match (self.ask(run), run) {
                (Answer::Turns, [shift]) => deciding.push(shift.clone()),
                (Answer::Stands, _) | (_, [] | [_]) => {}
                _ => {
                    let (first, second) = run.split_at(run.len() / 2);
                    runs.extend([second, first]);
                }
            }
        }
        deciding
    }

    /// Up to `count` sets, in which each number is needed. No two sets share a level.
    fn deciding_together(&mut self, mut shifts: Vec<Shift>, count: usize) -> Vec<Flip> {
        let is_forgetting = |shift: &Shift| shift.doubt == Doubt::Forgetting;
        // What stands last is dropped last. Forgetting touches every item, so the sets that keep it are the smallest.
        shifts.sort_by_key(is_forgetting);
        let (mut flips, judge) = (Vec::new(), self.judge);
        while flips.len() < count && shifts.len() > 1 && self.ask(&shifts) == Answer::Turns {
            let mut set = shrink(shifts.clone(), &judge, |rest| self.ask(rest) == Answer::Turns).into_so_far();
            let size_before = shifts.len();
            shifts.retain(|shift| is_forgetting(shift) || !set.contains(shift));
            set.sort_by_key(|shift| !is_forgetting(shift));
            flips.extend(self.nearest(set));
            if shifts.len() == size_before {
                break;
            }
        }
        flips
    }

    /// Brings each of the shifts, which turn the verdict, as near as it can come while they still do.
    fn nearest(&mut self, mut shifts: Vec<Shift>) -> Option<Flip> {
        for position in 0..shifts.len() {
            let (mut stands_at, mut turns_at) = (0, STEPS);
            while turns_at - stands_at > 1 {
                shifts[position].steps = stands_at.midpoint(turns_at);
                match self.ask(&shifts) {
                    Answer::Stands => stands_at = shifts[position].steps,
                    Answer::Turns => turns_at = shifts[position].steps,
                    Answer::NotSettled => return None,
                }
            }
            // Alone, no step is the catalog itself. Among others, it is yet to be proven that this one is needed.
            if turns_at == 1 && shifts.len() > 1 {
                shifts[position].steps = 0;
                if self.ask(&shifts) != Answer::Stands {
                    return None;
                }
            }
            shifts[position].steps = turns_at;
        }
        Some(Flip { shifts })
    }
}

/// A number that decides some verdicts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WorthChecking {
    pub doubt: Doubt,
    /// The cases that it turns by itself, and those that it turns only with others.
    pub alone: Vec<Case>,
    pub with_others: Vec<Case>,
    /// Its nearest tipping point, and the case that turns there.
    pub nearest: (Case, Flip),
}

/// The ten numbers that decide the most verdicts, and of equals, those that are nearest to a tipping point.
pub fn worth_checking(footings: &[Footing]) -> Vec<WorthChecking> {
    let mut numbers: IndexMap<&Doubt, WorthChecking> = IndexMap::new();
    for (case, flip) in footings.iter().flat_map(|it| it.flips.found.iter().map(|flip| (&it.claim.case, flip))) {
        for Shift { doubt, .. } in &flip.shifts {
            let number = numbers.entry(doubt).or_insert_with(|| WorthChecking {
                doubt: doubt.clone(),
                alone: Vec::new(),
                with_others: Vec::new(),
                nearest: (case.clone(), flip.clone()),
            });
            let cases = if flip.shifts.len() == 1 { &mut number.alone } else { &mut number.with_others };
            if cases.last() != Some(case) {
                cases.push(case.clone());
            }
            let (_, nearest) = &number.nearest;
            if flip.distance() < nearest.distance() {
                number.nearest = (case.clone(), flip.clone());
            }
        }
    }
    let mut numbers: Vec<WorthChecking> = numbers.into_values().collect();
    numbers.sort_by_key(|it| (Reverse(it.alone.len()), Reverse(it.with_others.len()), it.nearest.1.distance()));
    numbers.truncate(WORTH_CHECKING);
    numbers
}
