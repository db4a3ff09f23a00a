//! Follows the bound's refutation back from what is missed to the root of it.

use crate::{
    audit::{conflict::Conflict, rule::conjuncts},
    catalog::{Expression, Level, RequisiteKind, Term, TermSet},
    problem::Problem,
    solve::{Bound, Overload, Refutation, fitting_terms},
};

/// More missed levels than this are told without their chains.
const GOALS_TRACED: usize = 4;

/// A level that is asked for, and the most that any plan has by then.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lack {
    pub item: usize,
    pub needed: Level,
    pub best: Level,
    /// The course that needs it and its term; `None` for the objective.
    pub entering: Option<(usize, Term)>,
}

#[derive(Clone, Debug)]
pub enum Cause {
    /// A level that is missed, before it is traced to one of the causes below.
    Lacks(Lack),
    NeverTaught(Lack),
    /// All its courses together give `total`.
    TaughtTooLittle {
        lack: Lack,
        total: Level,
    },
    Fades {
        lack: Lack,
        last_used: Option<(usize, Term)>,
    },
    TeacherClosed {
        lack: Lack,
        teacher: usize,
    },
    TeacherNotOffered {
        lack: Lack,
        teacher: usize,
    },
    Mandatory {
        course: usize,
    },
    WaitsFor {
        course: usize,
        term: Term,
        kind: RequisiteKind,
        part: Expression<usize>,
    },
    /// It is open in none of the terms that would do.
    NotOffered {
        course: usize,
    },
    /// It could be entered in `ready`, when it is not offered.
    MissesItsTerm {
        course: usize,
        ready: Term,
    },
    NoEarlierTerm {
        course: usize,
    },
    Circle(Vec<usize>),
    Excluded {
        course: usize,
        other: usize,
    },
    TooHeavy {
        course: usize,
        term: Term,
    },
    Overload(Overload),
    Conflict(Conflict),
    ProgramImpossible,
}

pub struct Tracer<'a> {
    problem: &'a Problem,
    bound: &'a Bound,
    causes: Vec<(usize, Cause)>,
    /// The courses whose requisites led here, each waiting for the next.
    waiting: Vec<usize>,
    explained: Vec<(usize, Term)>,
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
        let mut lacks: Vec<Lack> = lacks.filter(|lack| lack.best < lack.needed).collect();
        let more = lacks.split_off(lacks.len().min(GOALS_TRACED));
        lacks.into_iter().for_each(|lack| self.lack(lack, 0));
        more.into_iter().for_each(|lack| self.causes.push((0, self.diagnose(lack))));
        self.causes
    }

    /// Why the bound allows no valid plan, if it does not.
    pub fn broken_program(mut self) -> Vec<(usize, Cause)> {
        let problem = self.problem;
        match self.bound.refute_program(problem) {
            Some(Refutation::Blocked { course }) => {
                self.causes.push((0, Cause::Mandatory { course }));
                self.closed(course, problem.terms(), 1);
            }
            Some(Refutation::Overload(overload)) => self.overload(overload),
            Some(Refutation::Short { .. } | Refutation::Exclusions) | None => {}
        }
        self.causes
    }

    pub fn closure(mut self, course: usize, terms: TermSet) -> Vec<(usize, Cause)> {
        self.closed(course, terms, 0);
        self.causes
    }

    fn overload(&mut self, overload: Overload) {
        let problem = self.problem;
        let is_closed = |&course: &usize| !problem.courses[course].completed && self.bound.possible(course).is_empty();
        let example = match overload {
            Overload::Group { group } => problem.groups[group].courses.iter().copied().find(is_closed),
            _ => None,
        };
        self.causes.push((0, Cause::Overload(overload)));
        example.into_iter().for_each(|course| self.closed(course, problem.terms(), 1));
    }

    fn in_time(&self, lack: Lack) -> TermSet {
        TermSet::through(lack.entering.map_or(self.problem.last, |(_, term)| term.previous()))
    }

    fn lack(&mut self, lack: Lack, depth: usize) {
        let cause = self.diagnose(lack);
        self.causes.push((depth, cause.clone()));
        if let Cause::TeacherClosed { teacher, .. } = cause {
            let waiting = std::mem::take(&mut self.waiting);
            self.closed(teacher, self.in_time(lack), depth + 1);
            self.waiting = waiting;
        }
    }

    /// Tells the causes apart by what the item's courses add up to if nothing were forgotten:
    /// those that can be taken in time, those that are offered in time, and all of them.
    fn diagnose(&self, lack: Lack) -> Cause {
        let (problem, bound, in_time) = (self.problem, self.bound, self.in_time(lack));
        let is_possible = |course: usize| !bound.possible(course).intersection(in_time).is_empty();
        let is_offered = |course: usize| !problem.open_terms(course).intersection(in_time).is_empty();
        // A course cannot prepare a student for itself.
        let counts = |course: usize| {
            !problem.courses[course].completed
                && (lack.entering.is_none_or(|(own, _)| own != course) || is_possible(course))
        };
        let teachers =
            || bound.teachers(lack.item).iter().filter(|teacher| teacher.gain > Level::ZERO && counts(teacher.course));
        let sum = |wanted: &dyn Fn(usize) -> bool| {
            let gains = teachers().filter(|teacher| wanted(teacher.course)).map(|teacher| teacher.gain);
            problem.items[lack.item].start.level + gains.sum()
        };
        let strongest = |wanted: &dyn Fn(usize) -> bool| {
            teachers()
                .filter(|teacher| wanted(teacher.course))
                .max_by_key(|teacher| teacher.gain)
                .map(|teacher| teacher.course)
        };
        let total = sum(&|_| true);
        let closed = strongest(&|course| is_offered(course) && !is_possible(course));
        match (closed, strongest(&|course| !is_offered(course))) {
            _ if sum(&is_possible) >= lack.needed => {
                let last_use = |course: usize| Some((course, bound.possible(course).intersection(in_time).last()?));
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
    fn closed(&mut self, course: usize, terms: TermSet, depth: usize) {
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
        let later = terms.without(TermSet::through(last_chance)).without(problem.courses[course].offered);
        if let Some(ready) = later.iter().find(|&term| self.obstacles(course, term).is_empty()) {
            self.causes.push((depth, Cause::MissesItsTerm { course, ready }));
            return self.follow(obstacle, depth + 1, false);
        }
        // What has faded by the last chance may have been there earlier, when something else was not.
        let is_same =
            |other: &Cause| matches!((&obstacle, other), (Cause::Lacks(a), Cause::Lacks(b)) if a.item == b.item);
        let earlier =
            open.iter().filter(|_| matches!(obstacle, Cause::Lacks(_))).map(|term| self.obstacles(course, term));
        let other = earlier
            .filter(|obstacles| !obstacles.iter().any(is_same))
            .last()
            .and_then(|found| found.into_iter().next());
        self.follow(obstacle, depth, true);
        other.into_iter().for_each(|other| self.follow(other, depth, false));
    }

    /// Everything that keeps the course out of the term.
    fn obstacles(&self, course: usize, term: Term) -> Vec<Cause> {
        let (problem, bound) = (self.problem, self.bound);
        let (rules, load) = (&problem.courses[course], problem.load(term));
        let barring = rules.excludes.iter().filter(|&&other| other == course || problem.courses[other].completed);
        let mut found: Vec<Cause> = barring.map(|&other| Cause::Excluded { course, other }).collect();
        if load.courses.exceeded_by(1) || load.credits.exceeded_by(rules.credits) {
            found.push(Cause::TooHeavy { course, term });
        }
        for need in &rules.needs {
            let best = bound.best(need.item, term.previous());
            let lack = Lack { item: need.item, needed: need.level, best, entering: Some((course, term)) };
            found.extend((best < need.level).then_some(Cause::Lacks(lack)));
        }
        for &(kind, ref expression) in &rules.requisites {
            let unmet = conjuncts(expression)
                .into_iter()
                .filter(|part| !part.holds(&|&other| bound.can_fit(problem, other, kind, term)));
            found.extend(unmet.map(|part| Cause::WaitsFor { course, term, kind, part: part.clone() }));
        }
        // Courses that hold each other up are the root only if nothing else is.
        found.sort_by_key(|cause| matches!(cause, Cause::WaitsFor { part, .. } if part.courses().iter().all(|other| self.waiting.contains(other))));
        found
    }

    fn follow(&mut self, obstacle: Cause, depth: usize, to_the_root: bool) {
        match obstacle {
            Cause::Lacks(lack) => self.lack(lack, depth),
            Cause::WaitsFor { course, term, kind, ref part } if to_the_root => {
                let unfit = part
                    .courses()
                    .into_iter()
                    .copied()
                    .filter(|&other| !self.bound.can_fit(self.problem, other, kind, term));
                let next = unfit
                    .min_by_key(|other| (self.waiting.contains(other), self.problem.open_terms(*other).is_empty()));
                self.causes.push((depth, obstacle.clone()));
                self.waiting.push(course);
                match next.map(|next| (next, self.waiting.iter().position(|&waiting| waiting == next))) {
                    Some((_, Some(start))) => {
                        self.causes.push((depth + 1, Cause::Circle(self.waiting[start..].to_vec())))
                    }
                    Some((next, None)) => self.closed(next, fitting_terms(kind, term), depth + 1),
                    None => {}
                }
                self.waiting.pop();
            }
            _ => self.causes.push((depth, obstacle)),
        }
    }
}
