//! What an adviser likes in a plan, as a cost.

use foldhash::HashSet;
use typed_index_collections::TiVec;

use super::{Preference, SAFE_MARGIN, sequences::Sequences};
use crate::{
    catalog::{Catalog, CourseIndex, Level, Term},
    problem::{Problem, Span, constraints::TakeIndex},
    solve::{
        Bound,
        search::{ABSENT, Ledger, Slot},
    },
};

// What each fault adds to a plan's cost. Only their sizes beside each other matter. Loads are in typical courses.
const EACH_COURSE_OF_LOAD: f64 = 0.02;
/// Times the square of each term's distance from the mean load.
const UNEVEN_LOAD: f64 = 0.008;
const EMPTY_TERM_BEFORE_A_BUSY_ONE: f64 = 0.03;
const UNCHECKED_NOTE: f64 = 0.06;
/// A course that asks for credits passed is seldom meant as filler: it is some other degree's project or thesis.
const FILLER_THAT_NEEDS_STANDING: f64 = 0.05;
/// Grows with the square of the terms by which a course comes before its usual year.
const TOO_EARLY: f64 = 0.01;
const EACH_TERM_LATE: f64 = 0.004;
/// For each term before the usual year of an unrelated course: an outsider is better served by an introduction.
const ADVANCED_FILLER: f64 = 0.006;
/// For each term by which a course would have to move to keep the order that its name implies.
const OUT_OF_SEQUENCE: f64 = 0.08;
const NO_MARGIN_ON_A_GOAL: f64 = 4.0;
const NO_MARGIN_ON_A_PREREQUISITE: f64 = 0.05;

/// How a course stands to the objective, from the most natural choice to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Kinship {
    Placeholder,
    /// It teaches one of the objective's items, or the objective names it.
    OnTopic,
    /// It is of the same subject as courses that the objective or the program names.
    SameSubject,
    Unrelated,
}

impl Kinship {
    /// The cost of a course of typical size.
    fn cost(self) -> f64 {
        match self {
            Self::Placeholder => 0.005,
            Self::OnTopic => 0.01,
            Self::SameSubject => 0.03,
            Self::Unrelated => 0.05,
        }
    }
}

pub struct Taste<'a> {
    preference: Preference,
    problem: &'a Problem,
    bound: &'a Bound,
    kinship: TiVec<CourseIndex, Kinship>,
    pub sequences: Sequences,
    typical_credits: f64,
    /// Keeps a program that has no upper limits from being filled with every course there is.
    most_takes: usize,
}

impl<'a> Taste<'a> {
    pub fn new(catalog: &Catalog, ledger: &Ledger<'a>, bound: &'a Bound, preference: Preference) -> Self {
        let problem = ledger.problem;
        let is_limited =
            |term: Term| problem.load(term).courses.max.is_some() || problem.load(term).credits.max.is_some();
        let is_broad = preference == Preference::BroadestKnowledge || preference == Preference::SafestMargins;
        let has_no_limit = !problem.terms().iter().all(is_limited);
        Self {
            preference,
            problem,
            bound,
            kinship: kinship(ledger, bound),
            sequences: Sequences::new(catalog, problem),
            typical_credits: ledger.positions.typical_credits as f64,
            most_takes: if has_no_limit && is_broad { ledger.placed().count() } else { usize::MAX },
        }
    }

    /// The takes to try first as filler. The few placeholders are listed often enough to be drawn.
    pub fn favourites(&self) -> Vec<TakeIndex> {
        let takes = &self.bound.constraints.takes;
        let possible = takes.keys().filter(|&take| !takes[take].is_earlier && !self.bound.starts(take).is_empty());
        let (placeholders, others): (Vec<_>, Vec<_>) =
            possible.partition(|&take| self.kinship[takes[take].course] == Kinship::Placeholder);
        let mut favourites = others;
        favourites.retain(|&take| self.kinship[takes[take].course] < Kinship::Unrelated);
        let often = placeholders.len().max(favourites.len() / 2);
        favourites.extend(placeholders.iter().cycle().take(often));
        favourites
    }

    /// `None` for a plan that is not allowed.
    pub fn cost(&self, ledger: &Ledger) -> Option<f64> {
        if !ledger.broken().is_empty() || ledger.placed().count() > self.most_takes {
            return None;
        }
        let loads =
            || self.problem.terms().iter().map(|term| ledger.positions.credits(term) as f64 / self.typical_credits);
        let preferred = match self.preference {
            Preference::SafestMargins => risk(ledger),
            Preference::BroadestKnowledge => -breadth(ledger),
            // A sum of squares is least when the terms are light and alike.
            Preference::EvenLoad => loads().map(|load| load * load).sum(),
        };
        let total: f64 = loads().sum();
        let mean = total / self.problem.terms().len().max(1) as f64;
        let unevenness: f64 = loads().map(|load| (load - mean).powi(2)).sum();
        let idle_before_busy = loads().zip(loads().skip(1)).filter(|&(load, next)| load == 0.0 && next > 0.0).count();
        let oddness: f64 = ledger.placed().map(|take| self.oddness(take, ledger.slot(take))).sum();
        let load = EACH_COURSE_OF_LOAD * total + UNEVEN_LOAD * unevenness;
        let gaps = EMPTY_TERM_BEFORE_A_BUSY_ONE * idle_before_busy as f64;
        let disorder = OUT_OF_SEQUENCE * self.sequences.disorder(ledger) as f64;
        Some(preferred + load + gaps + disorder + oddness)
    }

    /// How much an adviser would frown at this take in this slot.
    pub fn oddness(&self, take: TakeIndex, slot: Slot) -> f64 {
        if slot == ABSENT {
            return 0.0;
        }
        let course = self.bound.constraints.takes[take].course;
        let (rules, kinship) = (&self.problem.courses[course], self.kinship[course]);
        let mut strangeness = kinship.cost();
        if kinship == Kinship::Placeholder {
            return strangeness;
        }
        if kinship > Kinship::OnTopic && !rules.passed.is_empty() {
            strangeness += FILLER_THAT_NEEDS_STANDING;
        }
        if rules.advice.has_note {
            strangeness += UNCHECKED_NOTE;
        }
        // One heavy course must not come cheaper than the several that it stands in for.
        let size = (rules.credits.raw() as f64 / self.typical_credits).max(1.0);
        let mistiming = match rules.advice.usual_terms {
            Some(usual) => mistiming(slot, usual, kinship),
            None => EACH_TERM_LATE * terms_between(self.bound.starts(take).first().unwrap_or(slot), slot),
        };
        strangeness * size * size + mistiming
    }
}

fn mistiming(slot: Slot, usual_terms: Span, kinship: Kinship) -> f64 {
    let (early, late) = (terms_between(slot, usual_terms.start), terms_between(usual_terms.end, slot));
    let advanced = if kinship == Kinship::Unrelated { usual_terms.start.index() as f64 } else { 0.0 };
    TOO_EARLY * early * (early + 1.0) + EACH_TERM_LATE * late + ADVANCED_FILLER * advanced
}

/// 0 if `late` is not the later one.
fn terms_between(early: Term, late: Term) -> f64 {
    late.number().saturating_sub(early.number()) as f64
}

fn kinship(ledger: &Ledger, bound: &Bound) -> TiVec<CourseIndex, Kinship> {
    let problem = ledger.problem;
    let mut on_topic: HashSet<CourseIndex> = problem.required().into_iter().collect();
    on_topic.extend(problem.goals.iter().flat_map(|goal| bound.teachers(goal.item)).map(|teacher| teacher.course));
    for (_, plain) in problem.objective.groups.iter().flat_map(|group| group.plain_groups()) {
        on_topic.extend(plain.courses.iter());
    }
    // A subject is the degree's own if the plan has several of its courses for a purpose.
    let purposeful =
        ledger.placed().map(|take| bound.constraints.takes[take].course).filter(|course| on_topic.contains(course));
    let mut subjects: Vec<u64> = purposeful.map(|course| problem.courses[course].advice.subject).collect();
    subjects.sort_unstable();
    let own_subjects: HashSet<u64> =
        subjects.chunk_by(PartialEq::eq).filter(|run| run.len() > 1).map(|run| run[0]).collect();
    let kinship = problem.courses.iter_enumerated().map(|(course, rules)| match rules {
        _ if rules.is_placeholder => Kinship::Placeholder,
        _ if on_topic.contains(&course) => Kinship::OnTopic,
        _ if own_subjects.contains(&rules.advice.subject) => Kinship::SameSubject,
        _ => Kinship::Unrelated,
    });
    kinship.collect()
}

/// Grows with the square of what each margin lacks to be safe.
fn risk(ledger: &Ledger) -> f64 {
    let problem = ledger.problem;
    let lack = |needed: Level, have: Level| {
        let safe = (needed + SAFE_MARGIN).in_range();
        if needed == Level::ZERO { 0.0 } else { ((safe - have).in_range().fraction() / SAFE_MARGIN.fraction()).powi(2) }
    };
    let goals = problem.goals.iter().map(|goal| lack(goal.level, ledger.level(goal.item, problem.last)));
    let needs = ledger.placed().flat_map(|take| {
        let (read, course) = (ledger.slot(take).previous(), ledger.constraints.takes[take].course);
        problem.courses[course].needs.iter().map(move |need| lack(need.level, ledger.level(need.item, read)))
    });
    NO_MARGIN_ON_A_GOAL * goals.sum::<f64>() + NO_MARGIN_ON_A_PREREQUISITE * needs.sum::<f64>()
}

/// The square root makes the first lesson in an item count for more than a further one.
fn breadth(ledger: &Ledger) -> f64 {
    ledger.problem.items.keys().map(|item| ledger.level(item, ledger.problem.last).fraction().sqrt()).sum()
}
