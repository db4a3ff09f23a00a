//! The degree checklist of a plan: each requirement, whether it is met, and the courses that count toward it.

use super::{Case, GroupKind, GroupRule, Owner, Problem, Progress, Schedule, Transcript, Unit};
use crate::catalog::{Catalog, CourseIndex, Credits, Entry};

#[derive(Clone, Debug, PartialEq)]
pub struct ChecklistLine {
    pub owner: Owner,
    /// 0 for a requirement, and more for the parts of a choice.
    pub depth: usize,
    pub title: String,
    pub state: LineState,
    /// "24 of 30 credits", "Missing Algorithms".
    pub detail: String,
    /// The course of each take that counts toward it.
    pub courses: Vec<CourseIndex>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineState {
    Met,
    Unmet,
    /// An unmet part of a choice that is met in another way.
    NotChosen,
}

impl LineState {
    fn of(is_met: bool) -> Self {
        if is_met { Self::Met } else { Self::Unmet }
    }
}

impl Problem {
    /// The program's requirements, and then the objective's. Empty where there are none.
    pub fn checklist(&self, catalog: &Catalog, case: &Case, schedule: &Schedule) -> Vec<ChecklistLine> {
        let transcript = Transcript::new(self, schedule);
        let progress = self.group_progress(&transcript);
        let mut list = Checklist { catalog, case, problem: self, transcript: &transcript, lines: Vec::new() };
        list.total_credits();
        for owner in Owner::BOTH {
            list.required(owner);
            let own = progress.iter().filter(|(of, _)| *of == owner).map(|(_, progress)| progress);
            for (group, progress) in self.demands(owner).groups.iter().zip(own) {
                list.group(owner, group, progress, 0, LineState::Unmet);
            }
            list.limits(owner);
        }
        list.lines
    }
}

struct Checklist<'a> {
    catalog: &'a Catalog,
    case: &'a Case,
    problem: &'a Problem,
    transcript: &'a Transcript,
    lines: Vec<ChecklistLine>,
}

impl Checklist<'_> {
    fn add(&mut self, owner: Owner, title: String, is_met: bool, detail: String, courses: Vec<CourseIndex>) {
        self.lines.push(ChecklistLine { owner, depth: 0, title, state: LineState::of(is_met), detail, courses });
    }

    fn total_credits(&mut self) {
        let (earned, needed) = (self.transcript.credits(self.problem), self.problem.total_credits);
        if needed > Credits::ZERO {
            let detail = format!("{earned} of {}", needed.in_words());
            self.add(Owner::Program, "Total credits".into(), earned >= needed, detail, Vec::new());
        }
    }

    fn required(&mut self, owner: Owner) {
        let required = &self.problem.demands(owner).required;
        if required.is_empty() {
            return;
        }
        let (taken, missing): (Vec<CourseIndex>, Vec<CourseIndex>) =
            required.iter().partition(|&&course| !self.transcript.of(course).is_empty());
        let mut detail = format!("{} of {}", taken.len(), required.len());
        if !missing.is_empty() {
            let names = missing.iter().map(|&course| self.catalog.courses[course].label());
            detail = format!("{detail}; missing {}", super::list_in_words(names, "and"));
        }
        self.add(owner, "Required courses".into(), missing.is_empty(), detail, taken);
    }

    fn group(&mut self, owner: Owner, group: &GroupRule, progress: &Progress, depth: usize, if_unmet: LineState) {
        let state = if progress.is_met { LineState::Met } else { if_unmet };
        let stated = self.case.groups(self.catalog, owner);
        let title = match depth {
            0 => self.case.group_label(self.catalog, owner, &group.path),
            _ => super::wording::own_label(self.catalog, stated, &group.path),
        };
        let detail = super::wording::progress_in_words(self.catalog, self.problem, stated, group, progress);
        self.lines.push(ChecklistLine { owner, depth, title, state, detail, courses: progress.courses.clone() });
        if let GroupKind::Choice { parts, .. } = &group.kind {
            let if_unmet = if progress.is_met { LineState::NotChosen } else { if_unmet };
            for (part, progress) in parts.iter().zip(&progress.parts) {
                self.group(owner, part, progress, depth + 1, if_unmet);
            }
        }
    }

    fn limits(&mut self, owner: Owner) {
        for (position, limit) in self.problem.demands(owner).limits.iter().enumerate() {
            let mut courses = self.transcript.courses();
            courses.retain(|&course| limit.courses.contains(course));
            let amount = |unit: Unit| self.problem.amount_of(courses.iter().copied(), unit);
            let is_planned = courses.iter().any(|&course| self.transcript.is_planned(course));
            let is_kept = !is_planned || limit.caps().all(|(unit, most)| amount(unit) <= most);
            let told = |(unit, most): (Unit, i64)| {
                format!("{} of at most {}", unit.number_in_words(amount(unit)), unit.in_words(most))
            };
            let detail = limit.caps().map(told).collect::<Vec<_>>().join("; ");
            self.add(owner, self.case.limit_label(self.catalog, owner, position), is_kept, detail, courses);
        }
    }
}
