//! The repair that an adviser tries first: keep the same courses, and take each when it becomes possible.
//!
//! It reads only the rules of entry and the loads. The scorer judges the result.

use std::cmp::Reverse;

use typed_index_collections::TiVec;

use crate::{
    catalog::{CourseIndex, Credits, ItemIndex, Level, RequisiteKind, Term, TermSet},
    problem::{Problem, Schedule, Span, Trajectory, Transcript},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    /// No course is taken before its planned term.
    AsPlanned,
    Soonest,
}

/// The takes of `wanted`, term by term as room and requisites allow. One that finds no place is left out.
pub fn shift(problem: &Problem, wanted: &Schedule, pace: Pace) -> Schedule {
    let mut schedule = Schedule::empty(problem.last);
    let earlier = Transcript::new(problem, &schedule);
    let running = earlier.takes.iter().filter(|take| take.span.end > problem.done);
    let mut shifter = Shifter {
        problem,
        waiting: most_urgent_first(problem, wanted, pace),
        started: running.map(|take| (take.course, take.span)).collect(),
    };
    for term in problem.terms().iter() {
        if !shifter.waiting.iter().any(|take| take.open.contains(term)) {
            continue;
        }
        let transcript = earlier.with_plan(problem, &schedule);
        for course in shifter.fill(term, &transcript) {
            schedule.add(term, course);
        }
    }
    schedule
}

#[derive(Clone, Copy, Debug)]
struct Waiting {
    course: CourseIndex,
    open: TermSet,
}

/// First the takes with the longest chain of others that wait for them, then those that are seldom offered.
fn most_urgent_first(problem: &Problem, wanted: &Schedule, pace: Pace) -> Vec<Waiting> {
    let mut chain_after_course: TiVec<CourseIndex, usize> = vec![0; problem.courses.len()].into();
    let mut chain_after_item: TiVec<ItemIndex, usize> = vec![0; problem.items.len()].into();
    let placements: Vec<(Term, CourseIndex)> = wanted.placements(problem.terms()).collect();
    let mut ranked = Vec::with_capacity(placements.len());
    for &(planned, course) in placements.iter().rev() {
        let rules = &problem.courses[course];
        let taught = rules.lessons.iter().filter(|lesson| lesson.gain > Level::ZERO);
        let after = taught.map(|lesson| chain_after_item[lesson.item]).fold(chain_after_course[course], usize::max);
        let chain = after + rules.lasts;
        for &other in rules.requisites.iter().flat_map(|(_, expression)| expression.courses()) {
            chain_after_course[other] = chain_after_course[other].max(chain);
        }
        for need in &rules.needs {
            chain_after_item[need.item] = chain_after_item[need.item].max(chain);
        }
        let offered = problem.open_terms(course);
        let open = match pace {
            Pace::AsPlanned => offered.without(TermSet::through(planned.previous())),
            Pace::Soonest => offered,
        };
        ranked.push(((Reverse(chain), offered.len(), planned, course), Waiting { course, open }));
    }
    ranked.sort_by_key(|&(rank, _)| rank);
    ranked.into_iter().map(|(_, take)| take).collect()
}

struct Shifter<'a> {
    problem: &'a Problem,
    waiting: Vec<Waiting>,
    /// The new takes so far, and the earlier ones that are still running.
    started: Vec<(CourseIndex, Span)>,
}

impl Shifter<'_> {
    /// Starts all that fits in the term, and gives those courses. The transcript holds the terms before it.
    fn fill(&mut self, term: Term, transcript: &Transcript) -> Vec<CourseIndex> {
        let problem = self.problem;
        let trajectory = Trajectory::of(problem, transcript);
        let is_prepared = |course: CourseIndex| {
            let mut needs = problem.courses[course].needs.iter();
            needs.all(|need| trajectory.level(need.item, term.previous()) >= need.level)
                && problem.has_standing(course, transcript, term)
        };
        let open = self.waiting.iter().filter(|take| take.open.contains(term)).map(|take| take.course);
        let mut ready: Vec<CourseIndex> = open.filter(|&course| is_prepared(course)).collect();

        let before = self.started.len();
        while !ready.is_empty() {
            let together = self.with_partners(ready.remove(0), &ready, term);
            if self.start_together(&together, term) {
                ready.retain(|course| !together[1..].contains(course));
            }
        }
        let starting: Vec<CourseIndex> = self.started[before..].iter().map(|&(course, _)| course).collect();
        for &course in &starting {
            let is_this_take = |take: &Waiting| take.course == course && take.open.contains(term);
            if let Some(position) = self.waiting.iter().position(is_this_take) {
                self.waiting.remove(position);
            }
        }
        starting
    }

    /// The course, and then those of `ready` that it may need beside it.
    fn with_partners(&self, course: CourseIndex, ready: &[CourseIndex], term: Term) -> Vec<CourseIndex> {
        let mut together = vec![course];
        let mut next = 0;
        while let Some(&member) = together.get(next) {
            let rules = &self.problem.courses[member];
            for (kind, expression) in rules.requisites.iter().filter(|(kind, _)| *kind != RequisiteKind::After) {
                if expression.holds(&|&other| self.meets(other, *kind, rules.span(term))) {
                    continue;
                }
                for &other in expression.courses() {
                    if ready.contains(&other) && !together.contains(&other) {
                        together.push(other);
                    }
                }
            }
            next += 1;
        }
        together
    }

    /// Starts all of the courses, or none.
    fn start_together(&mut self, courses: &[CourseIndex], term: Term) -> bool {
        let before = self.started.len();
        self.started.extend(courses.iter().map(|&course| (course, self.problem.courses[course].span(term))));
        let is_allowed = self.started[before..].iter().all(|&(course, span)| self.allows(course, span));
        if !is_allowed {
            self.started.truncate(before);
        }
        is_allowed
    }

    /// For a take that is among those started.
    fn allows(&self, course: CourseIndex, span: Span) -> bool {
        let rules = &self.problem.courses[course];
        let running = self.started.iter().filter(|&&(other, its)| other == course && its.contains(span.start));
        let mut requisites = rules.requisites.iter();
        (rules.is_placeholder || running.count() == 1)
            && requisites.all(|(kind, expression)| expression.holds(&|&other| self.meets(other, *kind, span)))
            && (span.start.number()..=span.end.number()).all(|number| self.has_room(Term::new(number)))
    }

    fn meets(&self, course: CourseIndex, kind: RequisiteKind, own: Span) -> bool {
        self.problem.courses[course].earlier.iter().any(|span| span.meets(kind, own))
            || self.started.iter().any(|&(other, span)| other == course && span.meets(kind, own))
    }

    fn has_room(&self, term: Term) -> bool {
        let running = self.started.iter().filter(|(_, span)| span.contains(term));
        let shares = running.clone().map(|&(course, span)| span.share_of(self.problem.courses[course].credits, term));
        let load = self.problem.load(term);
        load.courses.contains(running.count()) && load.credits.contains(shares.sum::<Credits>())
    }
}
