//! The degree checklist of a plan: each requirement, whether it is met, and the courses that count toward it.

use super::{Case, GroupKind, GroupRule, Owner, Problem, Progress, Transcript, Unit, counted, group_at, wording};
use crate::catalog::{Catalog, CourseIndex, Credits, short_list};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ChecklistLine {
    pub title: String,
    pub state: LineState,
    /// "24 of 30 credits", "3 of 4; missing Algorithms".
    pub detail: String,
    /// What a group asks for, as a handbook would say it. Empty for other lines.
    pub rule: String,
    /// The course of each take that counts toward it, in catalog order.
    pub courses: Vec<CourseIndex>,
    /// Required courses that are not taken.
    pub missing: Vec<CourseIndex>,
    /// The options of a choice.
    pub parts: Vec<ChecklistLine>,
    /// Whether its courses count against a maximum, and not toward a minimum.
    pub is_limit: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LineState {
    Met,
    #[default]
    Unmet,
    /// An unmet part of a choice that is met in another way.
    NotChosen,
}

impl LineState {
    fn of(is_met: bool) -> Self {
        if is_met { Self::Met } else { Self::Unmet }
    }

    pub fn in_words(self) -> &'static str {
        match self {
            Self::Met => "met",
            Self::Unmet => "not met",
            Self::NotChosen => "not chosen",
        }
    }
}

impl ChecklistLine {
    /// Whether there is more to it than its title and its detail.
    pub fn can_be_opened(&self) -> bool {
        !(self.rule.is_empty() && self.courses.is_empty() && self.missing.is_empty() && self.parts.is_empty())
    }

    /// Its own courses, and those of its parts, leaving out the options that are not chosen.
    pub fn all_courses(&self) -> Vec<CourseIndex> {
        let chosen = self.parts.iter().filter(|part| part.state != LineState::NotChosen);
        self.courses.iter().copied().chain(chosen.flat_map(Self::all_courses)).collect()
    }
}

impl Problem {
    /// The program's requirements, and then the objective's. Empty where there are none.
    pub fn checklist(&self, catalog: &Catalog, case: &Case, transcript: &Transcript) -> Vec<ChecklistLine> {
        let progress = self.group_progress(transcript);
        let list = Checklist { catalog, case, problem: self, transcript };
        let mut lines = Vec::from_iter(list.total_credits());
        for owner in Owner::BOTH {
            lines.extend(list.required(owner));
            let own = progress.iter().filter(|(of, _)| *of == owner).map(|(_, progress)| progress);
            let groups = self.demands(owner).groups.iter().zip(own);
            lines.extend(groups.map(|(group, progress)| list.group(owner, group, progress, LineState::Unmet)));
            lines.extend((0..self.demands(owner).limits.len()).map(|position| list.limit(owner, position)));
        }
        lines
    }
}

struct Checklist<'a> {
    catalog: &'a Catalog,
    case: &'a Case,
    problem: &'a Problem,
    transcript: &'a Transcript,
}

impl Checklist<'_> {
    fn total_credits(&self) -> Option<ChecklistLine> {
        let (earned, needed) = (self.transcript.credits(self.problem), self.problem.total_credits);
        let mut detail = wording::out_of(Unit::Credits, earned.raw(), needed.raw());
        if self.problem.extra_credits > Credits::ZERO {
            detail += &format!(", {} of them from elsewhere", self.problem.extra_credits);
        }
        let state = LineState::of(earned >= needed);
        (needed > Credits::ZERO).then(|| ChecklistLine {
            title: "Total credits".into(),
            state,
            detail,
            ..Default::default()
        })
    }

    fn required(&self, owner: Owner) -> Option<ChecklistLine> {
        let required = &self.problem.demands(owner).required;
        if required.is_empty() {
            return None;
        }
        let (courses, missing): (Vec<CourseIndex>, Vec<CourseIndex>) =
            required.iter().partition(|&&course| !self.transcript.of(course).is_empty());
        let mut detail = format!("{} of {}", courses.len(), counted(required.len(), "course"));
        if !missing.is_empty() {
            let names = missing.iter().map(|&course| self.catalog.distinct_label(course));
            detail += &format!("; missing {}", short_list(names, "and"));
        }
        let title = match owner {
            Owner::Program => "Required courses".into(),
            Owner::Objective => format!("Required for {}", self.case.objective_label(self.catalog)),
        };
        let state = LineState::of(missing.is_empty());
        Some(ChecklistLine { title, state, detail, courses, missing, ..Default::default() })
    }

    fn group(&self, owner: Owner, group: &GroupRule, progress: &Progress, if_unmet: LineState) -> ChecklistLine {
        let (catalog, stated) = (self.catalog, self.case.groups(self.catalog, owner));
        let mut line = ChecklistLine {
            title: capitalised(&wording::own_label(catalog, stated, &group.path)),
            state: if progress.is_met { LineState::Met } else { if_unmet },
            detail: wording::progress_in_words(catalog, self.problem, stated, group, progress),
            courses: progress.courses.clone(),
            ..Default::default()
        };
        line.courses.sort_unstable();
        match &group.kind {
            GroupKind::Plain(_) => {
                line.rule = group_at(stated, &group.path).map(|group| group.in_words(catalog)).unwrap_or_default();
            }
            GroupKind::Choice { parts, .. } => {
                let if_unmet = if progress.is_met { LineState::NotChosen } else { if_unmet };
                let parts = parts.iter().zip(&progress.parts);
                line.parts = parts.map(|(part, progress)| self.group(owner, part, progress, if_unmet)).collect();
            }
        }
        line
    }

    fn limit(&self, owner: Owner, position: usize) -> ChecklistLine {
        let limit = &self.problem.demands(owner).limits[position];
        let mut courses = self.transcript.courses();
        courses.retain(|&course| limit.courses.contains(course));
        let amount = |unit: Unit| self.problem.amount_of(courses.iter().copied(), unit);
        let is_planned = courses.iter().any(|&course| self.transcript.is_planned(course));
        let told = |(unit, most): (Unit, i64)| {
            format!("{} of at most {}", unit.number_in_words(amount(unit)), unit.in_words(most))
        };
        ChecklistLine {
            title: self.case.limit_label(self.catalog, owner, position),
            state: LineState::of(!is_planned || limit.caps().all(|(unit, most)| amount(unit) <= most)),
            detail: limit.caps().map(told).collect::<Vec<_>>().join("; "),
            is_limit: true,
            courses,
            ..Default::default()
        }
    }
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{
        Violation,
        testing::{all_schedules, first_case, random_catalog},
    };

    #[test]
    fn a_checklist_has_an_unmet_line_just_where_the_scorer_finds_a_requirement_broken() {
        let mut outcomes = std::collections::BTreeSet::new();
        for seed in 0..150 {
            let catalog = random_catalog(seed);
            let case = first_case(&catalog);
            let problem = Problem::compile(&catalog, &case).unwrap();
            for schedule in all_schedules(&problem).into_iter().step_by(37).take(20) {
                let lines = problem.checklist(&catalog, &case, &Transcript::new(&problem, &schedule));
                let is_of_degree =
                    |broken: &Violation| ["total_credits", "required", "group", "limit"].contains(&broken.kind());
                let is_broken = problem.score(&schedule).violations.iter().any(is_of_degree);
                assert_eq!(lines.iter().any(|line| line.state != LineState::Met), is_broken, "seed {seed}");
                outcomes.insert((is_broken, lines.is_empty()));
            }
        }
        assert!(outcomes.contains(&(true, false)) && outcomes.contains(&(false, false)));
    }
}
