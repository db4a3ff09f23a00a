//! Follows the bound's refutation back from what is missed to the root of it.

use super::{
    cause::{Cause, Lack},
    requirements::shortage,
};
use crate::{
    catalog::{CourseIndex, Level, RequisiteKind, Term, TermSet},
    problem::{
        GroupKind, GroupRule, Lesson, Owner, Problem, Rule, Span, Unit,
        constraints::{Body, Condition, Window},
    },
    solve::{Bound, Refutation},
};

/// More missed levels than this are told cause by cause, in place of one by one.
const GOALS_TRACED: usize = 4;

/// How far to follow a course that waits for another.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Follow {
    ToTheRoot,
    OneStep,
}

pub struct Tracer<'a> {
    problem: &'a Problem,
    bound: &'a Bound,
    causes: Vec<(usize, Cause)>,
    /// The courses whose requisites led here, each waiting for the next.
    waiting: Vec<CourseIndex>,
    explained: Vec<(CourseIndex, Term)>,
}

impl<'a> Tracer<'a> {
    pub fn new(problem: &'a Problem, bound: &'a Bound) -> Self {
        Self { problem, bound, causes: Vec::new(), waiting: Vec::new(), explained: Vec::new() }
    }

    /// Why the bound misses the objective's levels, if it does: each cause with its depth.
    pub fn missed_levels(mut self) -> Vec<(usize, Cause)> {
        let problem = self.problem;
        let lacks = problem.goals.iter().map(|goal| {
            let best = self.bound.ceiling(problem, goal.item, goal.level);
            Lack { item: goal.item, needed: goal.level, best, entering: None }
        });
        let lacks: Vec<Lack> = lacks.filter(|lack| lack.best < lack.needed).collect();
        if lacks.len() <= GOALS_TRACED {
            lacks.into_iter().for_each(|lack| self.lack(lack, 0));
            return self.causes;
        }
        let mut by_kind: indexmap::IndexMap<_, Vec<(Lack, Cause)>> = indexmap::IndexMap::new();
        for lack in lacks {
            let cause = self.diagnose(lack);
            by_kind.entry(std::mem::discriminant(&cause)).or_default().push((lack, cause));
        }
        for alike in by_kind.into_values() {
            match alike.as_slice() {
                &[(lack, _)] => self.lack(lack, 0),
                _ => self.causes.push((0, Cause::Alike(alike.into_iter().map(|(_, cause)| cause).collect()))),
            }
        }
        self.causes
    }

    /// Why the bound allows no valid plan, if it does not.
    pub fn broken_program(mut self) -> Vec<(usize, Cause)> {
        let problem = self.problem;
        match self.bound.refute_program() {
            Some(Refutation::Blocked { course }) => {
                self.causes.push((0, Cause::Mandatory { course }));
                self.closed(course, problem.terms(), 1);
            }
            Some(Refutation::Overload(overload)) => self.causes.push((0, Cause::Overload(overload))),
            Some(Refutation::Unmet(Rule::TotalCredits)) => {
                self.causes.push((
                    0,
                    Cause::TooFewCredits { most: self.bound.most_credits(i64::MAX) + problem.extra_credits.raw() },
                ));
            }
            Some(Refutation::Unmet(Rule::Group { owner, group })) => {
                self.group(owner, &problem.demands(owner).groups[group], 0)
            }
            Some(Refutation::Unmet(_) | Refutation::Short { .. } | Refutation::Clash) | None => {}
        }
        self.causes
    }

    pub fn closure(mut self, course: CourseIndex, terms: TermSet) -> Vec<(usize, Cause)> {
        self.closed(course, terms, 0);
        self.causes
    }

    /// Why the group cannot be met. If it only lacks room in the terms, that is left for the conflict to explain.
    fn group(&mut self, owner: Owner, group: &GroupRule, depth: usize) {
        let (problem, bound, path) = (self.problem, self.bound, group.path.clone());
        match &group.kind {
            GroupKind::Plain(plain) => {
                let Some(shortage) = shortage(problem, bound, owner, plain) else { return };
                let example = shortage.closed.first().copied().filter(|_| shortage.claimed.is_empty());
                self.causes.push((depth, Cause::ShortGroup { owner, path, shortage }));
                if let Some(course) = example {
                    self.closed(course, problem.terms(), depth + 1);
                }
            }
            GroupKind::Choice { needed, parts } => {
                let failing: Vec<&GroupRule> = parts.iter().filter(|part| self.falls_short(owner, part)).collect();
                let open = parts.len() - failing.len();
                if open < *needed {
                    // If all its parts are needed, it is enough to name the part that fails.
                    let is_told = *needed != parts.len() || failing.is_empty();
                    let mut depth = depth;
                    if is_told {
                        self.causes.push((depth, Cause::ShortChoice { owner, path, needed: *needed, open }));
                        depth += 1;
                    }
                    if let Some(part) = failing.first() {
                        self.group(owner, part, depth);
                    }
                }
            }
        }
    }

    fn falls_short(&self, owner: Owner, group: &GroupRule) -> bool {
        match &group.kind {
            GroupKind::Plain(plain) => shortage(self.problem, self.bound, owner, plain).is_some(),
            GroupKind::Choice { needed, parts } => {
                parts.iter().filter(|part| !self.falls_short(owner, part)).count() < *needed
            }
        }
    }

    fn in_time(&self, lack: Lack) -> TermSet {
        TermSet::through(lack.entering.map_or(self.problem.last, |(_, term)| term.previous()))
    }

    fn lack(&mut self, lack: Lack, depth: usize) {
        let cause = self.diagnose(lack);
        self.causes.push((depth, cause.clone()));
        if let Cause::TeacherClosed { teacher, .. } = cause {
            let waiting = std::mem::take(&mut self.waiting);
            let read_in = self.in_time(lack).last().unwrap_or_default().next();
            self.closed(teacher, self.fitting_starts(teacher, RequisiteKind::After, Span::new(read_in, 1)), depth + 1);
            self.waiting = waiting;
        }
    }

    /// Tells the causes apart by what the item's courses add up to if nothing were forgotten:
    /// those that can be taken in time, those that are offered in time, and all of them.
    fn diagnose(&self, lack: Lack) -> Cause {
        let (problem, bound, in_time) = (self.problem, self.bound, self.in_time(lack));
        let ends_in_time = |course: CourseIndex, starts: TermSet| {
            !starts.later_by(problem.courses[course].lasts - 1).intersection(in_time).is_empty()
        };
        let is_possible = |course: CourseIndex| ends_in_time(course, bound.possible(course));
        let is_offered = |course: CourseIndex| ends_in_time(course, problem.open_terms(course));
        // A course cannot prepare a student for itself.
        let counts = |course: CourseIndex| lack.entering.is_none_or(|(own, _)| own != course) || is_possible(course);
        let teachers =
            || bound.teachers(lack.item).iter().filter(|teacher| teacher.gain > Level::ZERO && counts(teacher.course));
        let sum = |wanted: &dyn Fn(CourseIndex) -> bool| {
            let taught = teachers().filter(|teacher| wanted(teacher.course));
            taught.fold(problem.items[lack.item].start.level, |level, teacher| {
                Lesson::raise(level, teacher.gain, teacher.up_to)
            })
        };
        let strongest = |wanted: &dyn Fn(CourseIndex) -> bool| {
            teachers()
                .filter(|teacher| wanted(teacher.course))
                .max_by_key(|teacher| teacher.gain)
                .map(|teacher| teacher.course)
        };
        let total = sum(&|_| true);
        let closed = strongest(&|course| is_offered(course) && !is_possible(course));
        match (closed, strongest(&|course| !is_offered(course))) {
            _ if sum(&is_possible) >= lack.needed => {
                let last_use =
                    |course: CourseIndex| Some((course, bound.possible(course).intersection(in_time).last()?));
                let uses = bound.teachers(lack.item).iter().filter_map(|teacher| last_use(teacher.course));
                Cause::Fades { lack, last_used: uses.max_by_key(|&(_, term)| term) }
            }
            (Some(teacher), _) if sum(&is_offered) >= lack.needed => Cause::TeacherClosed { lack, teacher },
            (_, Some(teacher)) if total >= lack.needed => Cause::TeacherNotOffered { lack, teacher },
            _ if teachers().next().is_none() => Cause::NeverTaught(lack),
            _ => Cause::TaughtTooLittle { lack, total },
        }
    }

    /// Why the course is possible in none of `terms`.
    fn closed(&mut self, course: CourseIndex, terms: TermSet, depth: usize) {
        let problem = self.problem;
        let terms = terms.intersection(problem.terms());
        let open = problem.open_terms(course).intersection(terms);
        let Some(last_chance) = open.last() else {
            let cause = if terms.is_empty() { Cause::NoEarlierTerm { course } } else { Cause::NotOffered { course } };
            return self.causes.push((depth, cause));
        };
        if self.explained.contains(&(course, last_chance)) {
            return;
        }
        self.explained.push((course, last_chance));
        let Some(obstacle) = self.obstacles(course, last_chance).into_iter().next() else { return };
        let later = terms
            .without(TermSet::through(last_chance))
            .without(problem.offered_terms(course))
            .intersection(problem.starts_in_time(course));
        if let Some(ready) = later.iter().find(|&term| self.obstacles(course, term).is_empty()) {
            self.causes.push((depth, Cause::MissesItsTerm { course, ready }));
            return self.follow(obstacle, depth + 1, Follow::OneStep);
        }
        let earlier_obstacle = self.earlier_obstacle(course, open, &obstacle);
        self.follow(obstacle, depth, Follow::ToTheRoot);
        if let Some(earlier_obstacle) = earlier_obstacle {
            self.follow(earlier_obstacle, depth, Follow::OneStep);
        }
    }

    /// A level that has faded by a course's last chance may have been there in an earlier term. This is what kept the
    /// course out of the latest such term.
    fn earlier_obstacle(&self, course: CourseIndex, open: TermSet, last_obstacle: &Cause) -> Option<Cause> {
        let Cause::Lacks(faded) = last_obstacle else { return None };
        let is_same_lack = |obstacle: &Cause| matches!(obstacle, Cause::Lacks(lack) if lack.item == faded.item);
        let by_term = open.iter().map(|term| self.obstacles(course, term));
        let with_the_level = by_term.filter(|obstacles| !obstacles.iter().any(is_same_lack));
        with_the_level.last()?.into_iter().next()
    }

    /// Everything that keeps the course out of the term.
    fn obstacles(&self, course: CourseIndex, term: Term) -> Vec<Cause> {
        let bound = self.bound;
        let Some(take) = bound.constraints.new_takes_of(course).next() else { return Vec::new() };
        let mut found =
            Vec::from_iter(bound.barring_rule(take).map(|rule| Cause::Barred { course, rule: rule.clone() }));
        found.extend(bound.first_too_small(take, term).map(|term| Cause::TooHeavy { course, term }));
        for constraint in bound.unmet(take, term) {
            match (&constraint.body, constraint.origin.rule()) {
                (Body::Level(need), _) => {
                    let best = bound.best(need.item, term.previous());
                    found.push(Cause::Lacks(Lack {
                        item: need.item,
                        needed: need.level,
                        best,
                        entering: Some((course, term)),
                    }));
                }
                (Body::Courses(condition), Some(&Rule::Passed { group, .. })) => {
                    let most = match condition {
                        Condition::Sum(sum) if sum.unit == Unit::Credits => {
                            Some(bound.most(sum, Span::new(term, 1), i64::MAX))
                        }
                        _ => None,
                    };
                    found.push(Cause::LacksStanding { course, term, group, most });
                }
                (Body::Courses(condition), Some(Rule::Requisite { part, .. })) => {
                    let mut kind = RequisiteKind::After;
                    condition.visit(&mut |sum| {
                        if let Window::Relative(own) = sum.window {
                            kind = own;
                        }
                    });
                    found.push(Cause::WaitsFor { course, term, kind, part: part.clone() });
                }
                (Body::Courses(_), _) => {}
            }
        }
        // Courses that hold each other up are the root only if nothing else is.
        let closes_a_circle = |cause: &Cause| match cause {
            Cause::WaitsFor { part, .. } => part.courses().iter().all(|other| self.waiting.contains(other)),
            _ => false,
        };
        found.sort_by_key(closes_a_circle);
        found
    }

    fn fitting_starts(&self, course: CourseIndex, kind: RequisiteKind, owner: Span) -> TermSet {
        Window::Relative(kind).starts(self.problem.courses[course].lasts, owner)
    }

    fn follow(&mut self, obstacle: Cause, depth: usize, how_far: Follow) {
        match obstacle {
            Cause::Lacks(lack) => self.lack(lack, depth),
            Cause::WaitsFor { course, term, kind, ref part } if how_far == Follow::ToTheRoot => {
                let owner = self.problem.courses[course].span(term);
                let fitting = |tracer: &Self, other| tracer.fitting_starts(other, kind, owner);
                let unfit = part.courses().into_iter().copied().filter(|&other| {
                    self.bound
                        .constraints
                        .takes_of(other)
                        .all(|take| self.bound.starts(take).intersection(fitting(self, other)).is_empty())
                });
                let next = unfit
                    .min_by_key(|other| (self.waiting.contains(other), self.problem.open_terms(*other).is_empty()));
                self.causes.push((depth, obstacle.clone()));
                self.waiting.push(course);
                match next.map(|next| (next, self.waiting.iter().position(|&waiting| waiting == next))) {
                    Some((_, Some(start))) => {
                        self.causes.push((depth + 1, Cause::Circle(self.waiting[start..].to_vec())))
                    }
                    Some((next, None)) => self.closed(next, fitting(self, next), depth + 1),
                    None => {}
                }
                self.waiting.pop();
            }
            _ => self.causes.push((depth, obstacle)),
        }
    }
}
