//! What a verdict leaves unchecked, so that green is never taken for more than it is.

use indexmap::{IndexMap, IndexSet};

use super::{Role, roles};
use crate::{
    catalog::{Catalog, CourseId, CourseIndex, Entry, Level, shorten},
    problem::{Case, Problem, Schedule},
};

/// A note is cut to this many characters.
const LONGEST_NOTE: usize = 200;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Caveats {
    pub unchecked: Vec<Unchecked>,
    /// Of the courses that the plan cannot do without.
    pub notes: Vec<Note>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unchecked {
    Objective,
    Levels,
    Knowledge,
    Forgetting,
    Load,
}

/// A condition in words, which no rule checks.
#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    pub course: CourseId,
    /// With the course's name.
    pub text: String,
}

impl Unchecked {
    /// Its name in JSON.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Objective => "objective",
            Self::Levels => "levels",
            Self::Knowledge => "knowledge",
            Self::Forgetting => "forgetting",
            Self::Load => "load",
        }
    }

    pub fn in_words(self) -> &'static str {
        match self {
            Self::Objective => "The objective asks for nothing, so only the program was checked",
            Self::Levels => "What graduates know was not checked: the objective names no level",
            Self::Knowledge => "Forgetting was not checked: nothing needs any knowledge",
            Self::Forgetting => "Forgetting was not checked: students are assumed to forget nothing",
            Self::Load => "Load was not checked: a term may hold any number of courses",
        }
    }

    fn in_problem(problem: &Problem) -> Vec<Self> {
        let needs = problem.goals.iter().chain(problem.courses.iter().flat_map(|course| &course.needs));
        let mut needed = needs.filter(|need| need.level > Level::ZERO).peekable();
        let needs_knowledge = needed.peek().is_some();
        let can_fade = needed.any(|need| {
            let curve = problem.forgetting(need.item);
            curve.retention() < Level::FULL || curve.loss(u32::MAX) > Level::ZERO
        });
        let has_levels = problem.goals.iter().any(|goal| goal.level > Level::ZERO);
        let has_courses = !problem.objective.required.is_empty() || !problem.objective.groups.is_empty();
        let mut loads = problem.terms().iter().map(|term| problem.load(term));
        let has_open_term = loads.any(|load| load.courses.max.is_none() && load.credits.max.is_none());
        let conditions = [
            (Self::Objective, !has_levels && !has_courses),
            (Self::Levels, !has_levels && has_courses && needs_knowledge),
            (Self::Knowledge, !needs_knowledge),
            (Self::Forgetting, needs_knowledge && !can_fade),
            (Self::Load, has_open_term),
        ];
        conditions.into_iter().filter(|&(_, holds)| holds).map(|(unchecked, _)| unchecked).collect()
    }
}

impl Caveats {
    pub fn of(catalog: &Catalog, problem: &Problem, plan: Option<&Schedule>) -> Self {
        let notes = plan.map(|plan| notes_relied_on(catalog, problem, plan)).unwrap_or_default();
        Self { unchecked: Unchecked::in_problem(problem), notes }
    }

    pub fn sentences(&self) -> Vec<String> {
        let unchecked = self.unchecked.iter().map(|unchecked| format!("{}.", unchecked.in_words()));
        unchecked.chain(self.note_sentences()).collect()
    }

    pub fn note_sentences(&self) -> impl Iterator<Item = String> {
        self.notes.iter().map(|note| format!("The plan relies on an unchecked note. {}", note.text))
    }

    /// A sentence for each thing that went unchecked, which names the cases unless it is true of all.
    pub fn summary(catalog: &Catalog, cases: &[(&Case, &Self)]) -> Vec<String> {
        let mut concerned: IndexMap<Unchecked, Vec<&Case>> = IndexMap::new();
        for &(case, caveats) in cases {
            caveats.unchecked.iter().for_each(|&unchecked| concerned.entry(unchecked).or_default().push(case));
        }
        let sentence = |(unchecked, concerned): (Unchecked, Vec<&Case>)| {
            if concerned.len() == cases.len() {
                return format!("{}.", unchecked.in_words());
            }
            format!("{} ({}).", unchecked.in_words(), shorten(&Case::list_in_words(catalog, concerned), LONGEST_NOTE))
        };
        concerned.into_iter().map(sentence).collect()
    }
}

/// A course that only fills its term could be swapped for another, so its note is no condition of the verdict.
fn notes_relied_on(catalog: &Catalog, problem: &Problem, plan: &Schedule) -> Vec<Note> {
    let taken = plan.placements(problem.terms()).map(|(_, course)| course);
    let noted: IndexSet<CourseIndex> =
        taken.filter(|&course| !catalog.courses[course].note.trim().is_empty()).collect();
    if noted.is_empty() {
        return Vec::new();
    }
    let roles = roles(problem, plan);
    let needed = noted.into_iter().filter(|&course| roles[course] != Some(Role::Free));
    let note = |course: CourseIndex| {
        let course = &catalog.courses[course];
        let text = format!("{}: “{}”", course.label(), shorten(course.note.trim(), LONGEST_NOTE));
        Note { course: course.id.clone(), text }
    };
    needed.map(note).collect()
}
