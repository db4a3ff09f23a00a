//! Linear inequalities over placements that every successful plan keeps.

use crate::{
    catalog::{Credits, Expression, Level, RequisiteKind, Term, TermSet},
    problem::{ItemLevel, Problem, signed},
    solve::{Bound, bound::Timeline, fitting_terms},
};

/// The most covers that are written down for one need.
const COVERS: usize = 12;

/// Σ weight × placement ≥ `least`.
#[derive(Clone, Debug, Default)]
pub struct Row {
    pub terms: Vec<(usize, i64)>,
    pub least: i64,
    pub load: Option<LoadRow>,
}

/// Marks a row that is a term's load limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LoadRow {
    pub term: Term,
    pub is_minimum: bool,
    pub counts_credits: bool,
}

/// The rows of the terms up to a horizon. Rules that read a later term are left out.
pub struct Rows<'a> {
    problem: &'a Problem,
    bound: &'a Bound,
    terms: TermSet,
    /// By course: the number of its first placement.
    first: Vec<usize>,
    pub variables: usize,
    pub rows: Vec<Row>,
}

impl<'a> Rows<'a> {
    /// `None` if there are more than `most` placements.
    pub fn new(problem: &'a Problem, bound: &'a Bound, horizon: Term, most: usize) -> Option<Self> {
        let terms = problem.terms().intersection(TermSet::through(horizon));
        let mut rows = Self { problem, bound, terms, first: Vec::new(), variables: 0, rows: Vec::new() };
        for course in 0..problem.courses.len() {
            rows.first.push(rows.variables);
            rows.variables += rows.open(course).len();
        }
        if rows.variables > most {
            return None;
        }
        terms.iter().for_each(|term| rows.add_load(term));
        (0..problem.courses.len()).for_each(|course| rows.add_course(course));
        if horizon == problem.last {
            rows.add_demands();
        }
        Some(rows)
    }

    fn open(&self, course: usize) -> TermSet {
        self.bound.possible(course).intersection(self.terms)
    }

    pub fn variable(&self, course: usize, term: Term) -> usize {
        self.first[course] + self.open(course).intersection(TermSet::through(term.previous())).len()
    }

    fn placements(&self, course: usize, terms: TermSet, weight: i64) -> impl Iterator<Item = (usize, i64)> {
        self.open(course).intersection(terms).iter().map(move |term| (self.variable(course, term), weight))
    }

    /// Leaves out a row that holds whatever is placed.
    fn add(&mut self, terms: Vec<(usize, i64)>, least: i64, load: Option<LoadRow>) {
        if terms.iter().map(|&(_, weight)| weight.min(0)).sum::<i64>() < least {
            self.rows.push(Row { terms, least, load });
        }
    }

    /// If the trigger is placed, or always if there is none, the terms sum to `least` or more.
    fn add_implied(&mut self, trigger: Option<usize>, mut terms: Vec<(usize, i64)>, least: i64) {
        terms.extend(trigger.map(|trigger| (trigger, -least)));
        self.add(terms, if trigger.is_some() { 0 } else { least }, None);
    }

    fn add_load(&mut self, term: Term) {
        let load = self.problem.load(term);
        let limits = [
            (true, false, load.courses.min.map(signed)),
            (false, false, load.courses.max.map(signed)),
            (true, true, load.credits.min.map(Credits::raw)),
            (false, true, load.credits.max.map(Credits::raw)),
        ];
        for (is_minimum, counts_credits, limit) in limits {
            let (Some(limit), sign) = (limit, if is_minimum { 1 } else { -1 }) else { continue };
            let weight =
                |course: usize| sign * if counts_credits { self.problem.courses[course].credits.raw() } else { 1 };
            let terms =
                (0..self.first.len()).flat_map(|course| self.placements(course, TermSet::only(term), weight(course)));
            self.add(terms.collect(), limit.saturating_mul(sign), Some(LoadRow { term, is_minimum, counts_credits }));
        }
    }

    fn add_course(&mut self, course: usize) {
        let rules = &self.problem.courses[course];
        self.add(self.placements(course, self.terms, -1).collect(), -1, None);
        for &other in rules.excludes.iter().filter(|&&other| other > course) {
            self.add(
                self.placements(course, self.terms, -1).chain(self.placements(other, self.terms, -1)).collect(),
                -1,
                None,
            );
        }
        for term in self.open(course).iter() {
            let placed = self.variable(course, term);
            rules.needs.iter().for_each(|&need| self.add_need(Some((course, placed)), need, term.previous()));
            rules.requisites.iter().for_each(|(kind, expression)| self.add_requisite(course, term, *kind, expression));
        }
    }

    /// Of a choice, it asks only for one of the courses that are named in it.
    fn add_requisite(&mut self, course: usize, term: Term, kind: RequisiteKind, expression: &Expression<usize>) {
        if let Expression::All(parts) = expression {
            return parts.iter().for_each(|part| self.add_requisite(course, term, kind, part));
        }
        let mut named = expression.courses();
        named.sort_unstable();
        named.dedup();
        if named.iter().all(|&&other| other != course && !self.problem.courses[other].completed) {
            let terms =
                named.into_iter().flat_map(|&other| self.placements(other, fitting_terms(kind, term), 1)).collect();
            self.add_implied(Some(self.variable(course, term)), terms, 1);
        }
    }

    /// A cover is a set of placements without which the level is missed, so one of them must be made.
    fn add_need(&mut self, trigger: Option<(usize, usize)>, need: ItemLevel, read: Term) {
        let (teachers, mut timeline) = (self.bound.teachers(need.item), self.bound.timeline(self.problem, need.item));
        let mut sources = Vec::new();
        for (position, (lesson, teacher)) in timeline.lessons.iter_mut().zip(teachers).enumerate() {
            let is_other = trigger.is_none_or(|(course, _)| course != teacher.course);
            lesson.terms = lesson.terms.intersection(if is_other { TermSet::through(read) } else { TermSet::EMPTY });
            sources.extend(lesson.terms.iter().map(|term| (position, term)));
        }
        sources.sort_by_key(|&(_, term)| std::cmp::Reverse(term));
        let trigger = trigger.map(|(_, placed)| placed);
        let as_terms = |rows: &Self, sources: &[(usize, Term)]| -> Vec<(usize, i64)> {
            sources.iter().map(|&(lesson, term)| (rows.variable(teachers[lesson].course, term), 1)).collect()
        };
        let mut covers =
            Covers { timeline, needed: need.level, read, chosen: Vec::new(), found: Vec::new(), branches: 20 * COVERS };
        covers.extend(&sources);
        for cover in &covers.found {
            self.add_implied(trigger, as_terms(self, cover), 1);
        }
        // Covers miss that two of three courses take two placements, not one and a half.
        let mut gains: Vec<Level> = covers
            .timeline
            .lessons
            .iter()
            .filter(|lesson| !lesson.terms.is_empty())
            .map(|lesson| lesson.gain)
            .collect();
        gains.sort_unstable_by(|a, b| b.cmp(a));
        let start = self.problem.items[need.item].start.level;
        let fewest =
            (0..gains.len()).take_while(|&count| start + gains[..count].iter().copied().sum() < need.level).count();
        if fewest > 1 {
            self.add_implied(trigger, as_terms(self, &sources), fewest as i64);
        }
    }

    fn add_demands(&mut self) {
        let problem = self.problem;
        problem.goals.iter().for_each(|&goal| self.add_need(None, goal, problem.last));
        problem.mandatory().into_iter().for_each(|course| self.add_quota(&[course], 1, |_| 1));
        let credits = |course: usize| problem.courses[course].credits.raw();
        self.add_quota(&(0..problem.courses.len()).collect::<Vec<_>>(), problem.total_credits.raw(), credits);
        for group in &problem.groups {
            self.add_quota(&group.courses, signed(group.min_courses), |_| 1);
            self.add_quota(&group.courses, group.min_credits.raw(), credits);
        }
    }

    fn add_quota(&mut self, courses: &[usize], least: i64, weight: impl Fn(usize) -> i64) {
        let earned: i64 = courses
            .iter()
            .filter(|&&course| self.problem.courses[course].completed)
            .map(|&course| weight(course))
            .sum();
        let terms = courses.iter().flat_map(|&course| self.placements(course, self.terms, weight(course)));
        self.add(terms.collect(), least.saturating_sub(earned), None);
    }
}

struct Covers<'a> {
    timeline: Timeline<'a>,
    needed: Level,
    read: Term,
    /// Lessons, by position, and the terms that have been taken from them.
    chosen: Vec<(usize, Term)>,
    found: Vec<Vec<(usize, Term)>>,
    branches: usize,
}

impl Covers<'_> {
    fn is_missed(&self) -> bool {
        self.timeline.optimistic(self.read) < self.needed
    }

    fn is_missed_without(&mut self, sources: &[(usize, Term)]) -> bool {
        sources.iter().for_each(|&(lesson, term)| self.timeline.lessons[lesson].terms.remove(term));
        let is_missed = self.is_missed();
        sources.iter().for_each(|&(lesson, term)| self.timeline.lessons[lesson].terms.insert(term));
        is_missed
    }

    /// Finds minimal covers that add some of `rest` to those chosen.
    fn extend(&mut self, rest: &[(usize, Term)]) {
        if self.is_missed() {
            let cover = self.minimal();
            self.found.extend((!self.found.contains(&cover)).then_some(cover));
            return;
        }
        for (position, &(lesson, term)) in rest.iter().enumerate() {
            if self.found.len() == COVERS || self.branches == 0 || !self.is_missed_without(&rest[position..]) {
                return;
            }
            self.branches -= 1;
            self.timeline.lessons[lesson].terms.remove(term);
            self.chosen.push((lesson, term));
            self.extend(&rest[position + 1..]);
            self.chosen.pop();
            self.timeline.lessons[lesson].terms.insert(term);
        }
    }

    fn minimal(&self) -> Vec<(usize, Term)> {
        let mut timeline = self.timeline.clone();
        let is_needed = |&(lesson, term): &(usize, Term)| {
            timeline.lessons[lesson].terms.insert(term);
            let is_needed = timeline.optimistic(self.read) >= self.needed;
            if is_needed {
                timeline.lessons[lesson].terms.remove(term);
            }
            is_needed
        };
        self.chosen.iter().copied().filter(is_needed).collect()
    }
}
