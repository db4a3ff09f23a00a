//! A largest set of courses or offerings that can be retired together with no objective lost.

use rand::{
    SeedableRng,
    rngs::Xoshiro256PlusPlus,
    seq::{IteratorRandom, SliceRandom},
};

use super::claims::{Claims, Mended};
use crate::{
    audit::{Judge, cheapest_hitting_set, shrink},
    catalog::{Catalog, Course, CourseId, CourseIndex, Entry, EntryRef, Offering, Profile, TermSet},
    problem::{Calendar, Case, CompileError, Problem, Schedule},
    solve::{Monitor, Options, Verdict, serving, without_filler},
};

/// With more candidates than this, a proof that no larger set exists is out of reach.
const PROVABLE: usize = 40;
/// The search stops after this many fresh tries in a row bring nothing.
const PATIENCE: usize = 25;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Retirable {
    Courses,
    /// One season or term of one course.
    Offerings,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Retirement {
    /// With no offering where the whole course goes.
    pub retired: Vec<(CourseId, Option<Offering>)>,
    /// Retired courses stay in it, never offered, so that profiles and requisites can still name them.
    pub catalog: Catalog,
    /// Proven: no larger set can go.
    pub is_largest: bool,
    /// The unreachable cases that are protected as they would be once mended.
    pub mended: Vec<Mended>,
    /// Cases with no verdict or no fix in time. Every course that could serve them stays, though filler may go.
    pub unsettled: Vec<Case>,
}

struct Candidate {
    course: CourseIndex,
    offering: Option<Offering>,
}

/// A case that must stay reachable.
struct Protected {
    problem: Problem,
    /// By candidate: the terms that it gives this student, whose calendar may be their own.
    terms: Vec<TermSet>,
    /// By candidate: the terms of its course that no candidate gives, since a fix adds them.
    added: Vec<TermSet>,
    /// The last that worked.
    plan: Option<Schedule>,
}

impl Protected {
    fn new(catalog: &Catalog, problem: Problem, plan: Option<Schedule>, candidates: &[Candidate]) -> Self {
        let terms_of = |Candidate { course, offering }: &Candidate| {
            let offered = problem.courses[*course].offered;
            offering.as_ref().map_or(offered, |when| offered.intersection(problem.calendar(catalog).terms_of(when)))
        };
        let terms: Vec<TermSet> = candidates.iter().map(terms_of).collect();
        let mut left: Vec<TermSet> = problem.courses.iter().map(|course| course.offered).collect();
        for (candidate, &given) in candidates.iter().zip(&terms) {
            let left = &mut left[candidate.course.position()];
            *left = left.without(given);
        }
        let added = candidates.iter().map(|candidate| left[candidate.course.position()]).collect();
        Self { terms, added, problem, plan }
    }
}

/// Every case that is reachable now has a checked plan afterwards, and so has every other once its fix is made.
/// When time runs out or on Cancel, it gives the best that it has.
pub fn retire(
    catalog: &Catalog,
    what: Retirable,
    locked: &[EntryRef],
    options: &Options,
    monitor: &Monitor,
) -> Result<Retirement, CompileError> {
    monitor.report("Finding what is reachable now", None);
    let judge = Judge::new(options, monitor);
    let Claims { solved, mended, unsettled } = Claims::find(catalog, options, &judge)?;
    let mut candidates = candidates(catalog, what, locked);
    for (_, problem) in &unsettled {
        let serves = serving(&without_filler(problem));
        candidates.retain(|candidate| !serves[candidate.course]);
    }
    let unsettled: Vec<Case> = unsettled.into_iter().map(|(case, _)| case).collect();
    let protect = |(problem, plan)| Protected::new(catalog, problem, Some(plan), &candidates);
    let protected = solved.into_iter().map(protect).collect();
    let mut timetable = Timetable { candidates: &candidates, protected };
    let proven = if candidates.len() <= PROVABLE { timetable.fewest_kept(&judge.share(0.3)) } else { None };
    let is_largest = proven.is_some() && unsettled.is_empty();
    let kept = proven.unwrap_or_else(|| timetable.few_kept(&judge, options.seed));

    let mut after = catalog.clone();
    let mut retired = Vec::new();
    for (_, candidate) in candidates.iter().enumerate().filter(|(position, _)| !kept.contains(position)) {
        let course = after.courses.at_mut(candidate.course.position());
        let mut left = offerings(catalog, course);
        left.retain(|offering| candidate.offering.as_ref().is_some_and(|gone| gone != offering));
        course.offered = Some(left);
        retired.push((course.id.clone(), candidate.offering.clone()));
    }
    Ok(Retirement { retired, catalog: after, is_largest, mended, unsettled })
}

/// What the course's `offered` says, with "every term" spelt out.
fn offerings(catalog: &Catalog, course: &Course) -> Vec<Offering> {
    let program = &catalog.program;
    let listed: indexmap::IndexSet<Offering> = match &course.offered {
        Some(offered) => offered.iter().cloned().collect(),
        None if program.seasons.is_empty() => longest_program(catalog).iter().map(Offering::Term).collect(),
        None => program.seasons.iter().cloned().map(Offering::Season).collect(),
    };
    listed.into_iter().collect()
}

/// The terms of the student who has the most.
fn longest_program(catalog: &Catalog) -> TermSet {
    let own = catalog.profiles.iter().map(|profile| Calendar::new(&catalog.program, profile).all_terms());
    own.fold(catalog.program.all_terms(), TermSet::union)
}

/// A placeholder stands for courses that are chosen elsewhere, so there is nothing in it to retire.
fn candidates(catalog: &Catalog, what: Retirable, locked: &[EntryRef]) -> Vec<Candidate> {
    let newcomer = Profile::default();
    let students =
        || catalog.profiles.iter().chain([&newcomer]).map(|profile| Calendar::new(&catalog.program, profile));
    let mut found = Vec::new();
    for (position, entry) in catalog.courses.iter().enumerate() {
        if entry.placeholder || locked.contains(&entry.reference()) {
            continue;
        }
        let course = CourseIndex::new(position);
        let mut in_use = offerings(catalog, entry);
        in_use.retain(|when| students().any(|calendar| !calendar.terms_of(when).is_empty()));
        match what {
            Retirable::Courses => found.extend((!in_use.is_empty()).then_some(Candidate { course, offering: None })),
            Retirable::Offerings => {
                found.extend(in_use.into_iter().map(|when| Candidate { course, offering: Some(when) }))
            }
        }
    }
    found
}

/// The protected cases, with some of the candidates taken off their timetables.
struct Timetable<'a> {
    candidates: &'a [Candidate],
    protected: Vec<Protected>,
}

impl Timetable<'_> {
    /// `Reachable` if every protected case is, with only these candidates still on offer.
    fn verdict(&mut self, kept: &[usize], judge: &Judge) -> Verdict {
        for position in 0..self.protected.len() {
            let Protected { problem, terms, added, plan } = &mut self.protected[position];
            for (candidate, &added) in self.candidates.iter().zip(added.iter()) {
                problem.courses[candidate.course].offered = added;
            }
            for &candidate in kept {
                let offered = &mut problem.courses[self.candidates[candidate].course].offered;
                *offered = offered.union(terms[candidate]);
            }
            let verdict = judge.verdict_from(problem, plan);
            if verdict != Verdict::Reachable {
                // The case that failed is the likeliest to fail next.
                self.protected[..=position].rotate_right(1);
                return verdict;
            }
        }
        Verdict::Reachable
    }

    /// The fewest candidates that must stay, or `None` if that is not proven in time. Each failed try gives a set of
    /// candidates that cannot all go, and the next try keeps as few as take one from every such set.
    fn fewest_kept(&mut self, judge: &Judge) -> Option<Vec<usize>> {
        let (all, costs) = (0..self.candidates.len(), vec![1; self.candidates.len()]);
        let mut cores = Vec::new();
        while !judge.is_spent() {
            let kept = cheapest_hitting_set(&cores, &costs)?.exact()?.clone();
            match self.verdict(&kept, judge) {
                Verdict::Reachable => return Some(kept),
                Verdict::Unknown => return None,
                Verdict::Unreachable => {}
            }
            let all_but = |some: &[usize]| Vec::from_iter(all.clone().filter(|candidate| !some.contains(candidate)));
            let loses_a_case = |retired: &[usize]| self.verdict(&all_but(retired), judge) == Verdict::Unreachable;
            cores.push(shrink(all_but(&kept), judge, loses_a_case).into_so_far());
        }
        None
    }

    /// Retires all that it can, then again and again takes a few back to see whether more can go instead.
    fn few_kept(&mut self, judge: &Judge, seed: u64) -> Vec<usize> {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let all = self.candidates.len();
        let mut best: Vec<usize> = (0..all).collect();
        let (mut order, mut fruitless) = (self.least_used_first(), 0);
        while fruitless < PATIENCE && !judge.is_spent() {
            let hasty = judge.brief().brief();
            let kept = shrink(order, judge, |kept| self.verdict(kept, &hasty) == Verdict::Reachable).into_so_far();
            fruitless = if kept.len() < best.len() { 0 } else { fruitless + 1 };
            if kept.len() <= best.len() {
                best = kept;
                judge.budget.monitor.report(format!("{} of {all} can be retired so far", all - best.len()), None);
            }
            order = best.clone();
            order.shuffle(&mut random);
            let retired = (0..all).filter(|candidate| !best.contains(candidate));
            order.extend(retired.sample(&mut random, 1 + best.len() / 8));
        }
        best
    }

    fn least_used_first(&self) -> Vec<usize> {
        let uses = |&candidate: &usize| {
            let course = self.candidates[candidate].course;
            let uses_it = |case: &&Protected| {
                case.plan.iter().any(|plan| !plan.starts_of(course, case.terms[candidate]).is_empty())
            };
            self.protected.iter().filter(uses_it).count()
        };
        let mut order: Vec<usize> = (0..self.candidates.len()).collect();
        order.sort_by_cached_key(uses);
        order
    }
}
