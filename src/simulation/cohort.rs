//! Takes the cohort through the terms.
//!
//! Students who have failed the same takes have the same past, so they form one class with one plan. Each term
//! splits a class by what its students fail, and only the new classes plan again.

use std::{
    collections::BTreeMap,
    sync::atomic::{AtomicUsize, Ordering},
};

use rayon::prelude::*;

use super::{luck::Luck, outcome::Tally, school::School};
use crate::{
    catalog::{CourseIndex, Level, Term, TermSet},
    problem::{Hold, Schedule},
    solve::{Monitor, Replanned, replan},
};

pub fn follow(school: &School, monitor: &Monitor) -> Tally {
    let run = Run { school, monitor, followed: AtomicUsize::new(0) };
    let students = (0..school.settings.students).collect();
    let is_valid = school.plan_score.is_valid();
    let path = Path {
        done: school.problem.done,
        takes: school.plan.clone(),
        finish: school.problem.finish_of(&school.plan),
        failed: Vec::new(),
        aim: if is_valid && !school.plan_score.reaches_objective() { Aim::Degree } else { Aim::Levels },
        is_on_plan: true,
        is_proven: true,
    };
    if is_valid { run.go_on(path, students) } else { run.plan_again(path, &[], students) }
}

/// A take, by the term in which it starts.
type Take = (Term, CourseIndex);

/// Where a class stands at the end of term `done`.
#[derive(Clone, Debug)]
struct Path {
    done: Term,
    /// Those that are passed, running or planned.
    takes: Schedule,
    finish: Term,
    /// A course stands here once for each failure.
    failed: Vec<CourseIndex>,
    aim: Aim,
    is_on_plan: bool,
    /// Whether each of its new plans was proven to be the best.
    is_proven: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Aim {
    Levels,
    /// The objective's levels are given up.
    Degree,
}

impl Path {
    fn failures_in(&self, course: CourseIndex) -> usize {
        self.failed.iter().filter(|&&failed| failed == course).count()
    }
}

struct Run<'a> {
    school: &'a School<'a>,
    monitor: &'a Monitor,
    /// The students whose end is known.
    followed: AtomicUsize,
}

impl Run<'_> {
    /// Follows a class, which has a plan, to its end.
    fn go_on(&self, mut path: Path, mut students: Vec<u32>) -> Tally {
        let mut tally = Tally::default();
        let mut setbacks = Vec::new();
        while path.done < path.finish && !students.is_empty() && !self.monitor.is_cancelled() {
            tally.dropped_out += self.drop_out(&path, &mut students);
            path.done = path.done.next();
            let mut by_failures = self.examine(&path, &students);
            students = by_failures.remove(&Vec::new()).unwrap_or_default();
            setbacks.extend(by_failures.into_iter().map(|(failed, class)| (path.done, failed, class)));
        }
        if !students.is_empty() {
            tally.add_graduates(&students, path.finish, self.school.has_levels(&path.takes, path.finish));
            tally.unproven += if path.is_proven { 0 } else { students.len() };
            self.count(students.len());
        }
        let others = setbacks.into_par_iter();
        let others = others.map(|(done, failed, class)| self.plan_again(Path { done, ..path.clone() }, &failed, class));
        tally.join(others.reduce(Tally::default, Tally::join))
    }

    /// Takes out those who leave after the term that is done, and counts them.
    fn drop_out(&self, path: &Path, students: &mut Vec<u32>) -> usize {
        let settings = self.school.settings;
        let has_begun = path.done > self.school.problem.done;
        let Some(&chance) = has_begun.then(|| settings.drop_out.get(path.done.index())).flatten() else { return 0 };
        let luck = Luck::of_leaving(settings.seed).at(!(path.done.number() as u64));
        let before = students.len();
        students.retain(|&student| !luck.happens(student, chance));
        self.count(before - students.len());
        before - students.len()
    }

    /// The students, by which of the takes that end in the term they fail.
    fn examine(&self, path: &Path, students: &[u32]) -> BTreeMap<Vec<Take>, Vec<u32>> {
        let School { problem, exams, .. } = self.school;
        let started: Vec<Take> = path.takes.placements(TermSet::through(path.done)).collect();
        let mut risks = Vec::new();
        for (position, &(start, course)) in started.iter().enumerate() {
            if problem.courses[course].span(start).end == path.done && exams[course].pass_rate < Level::FULL {
                let other_takes = started[..position].iter().filter(|&&(_, other)| other == course).count();
                let attempt = other_takes + path.failures_in(course);
                risks.push(((start, course), exams[course].luck.at(attempt as u64), exams[course].pass_rate));
            }
        }
        let mut by_failures: BTreeMap<Vec<Take>, Vec<u32>> = BTreeMap::new();
        for &student in students {
            let failed = risks.iter().filter(|&&(_, luck, pass_rate)| !luck.happens(student, pass_rate));
            by_failures.entry(failed.map(|&(take, ..)| take).collect()).or_default().push(student);
        }
        by_failures
    }

    /// Follows a class that has just failed these takes.
    fn plan_again(&self, mut path: Path, failed: &[Take], students: Vec<u32>) -> Tally {
        let mut tally = Tally::default();
        if self.monitor.is_cancelled() {
            return tally;
        }
        for &(start, course) in failed {
            path.takes.remove_take(start, course);
            path.failed.push(course);
        }
        let failed: Vec<CourseIndex> = failed.iter().map(|&(_, course)| course).collect();
        match self.advise(&mut path, &failed) {
            Replanned::Found(plan) => {
                tally.blame_delay(&failed, students.len() * plan.finish.number().saturating_sub(path.finish.number()));
                let past = path.takes.placements(TermSet::through(path.done));
                let future = plan.schedule.placements(self.school.problem.terms());
                path.takes = Schedule::from_placements(plan.finish, past.chain(future));
                path.finish = plan.finish;
                path.is_on_plan = false;
                path.is_proven &= plan.is_earliest;
                return tally.join(self.go_on(path, students));
            }
            Replanned::Impossible => tally.add_stopped(&failed, students.len()),
            Replanned::Unsettled => tally.unsettled += students.len(),
        }
        self.count(students.len());
        tally
    }

    /// The earliest plan that reaches the levels, or else the earliest that graduates.
    fn advise(&self, path: &mut Path, failed: &[CourseIndex]) -> Replanned {
        let mut rest = self.school.problem.continued(&path.takes, path.done);
        for &course in &path.failed {
            // A placeholder stands for many courses, so there is always another to try.
            if path.failures_in(course) >= self.school.settings.attempts && !rest.courses[course].is_placeholder {
                rest.courses[course].hold = Hold::Avoided;
            }
        }
        let retakes = failed.iter().map(|&course| (path.done.next(), course));
        let wanted = Schedule::from_placements(rest.last, retakes.chain(path.takes.placements(rest.terms())));

        // A plan that was made to finish soonest is not bettered by failing a course.
        let mut not_before = if path.is_on_plan { path.done } else { path.finish };
        if path.aim == Aim::Levels && !rest.goals.is_empty() {
            match replan(&mut rest, &wanted, not_before, self.monitor) {
                found @ Replanned::Found(_) => return found,
                Replanned::Impossible => {}
                Replanned::Unsettled => path.is_proven = false,
            }
            path.aim = Aim::Degree;
            not_before = path.done;
        }
        rest.goals.clear();
        replan(&mut rest, &wanted, not_before, self.monitor)
    }

    fn count(&self, students: usize) {
        let followed = self.followed.fetch_add(students, Ordering::Relaxed) + students;
        let all = self.school.settings.students;
        self.monitor.report(format!("{followed} of {all} students"), Some(followed as f32 / all as f32));
    }
}
