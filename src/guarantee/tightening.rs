//! The changes that a guarantee is made of. Unlike a fix, each can take plans away.

use crate::{
    catalog::{
        Catalog, CountOnce, CourseId, Credits, Entry, EntryRef, Group, KnowledgeId, ObjectiveId, Offering, Term,
        TermSet,
    },
    problem::{Case, list_in_words},
};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tightening {
    Require {
        objective: ObjectiveId,
        course: CourseId,
    },
    /// One of these teachers of the item.
    Choose {
        objective: ObjectiveId,
        item: KnowledgeId,
        courses: Vec<CourseId>,
    },
    HoldBack {
        year: usize,
        gate: Gate,
        course: CourseId,
    },
    Refresh {
        course: CourseId,
        item: KnowledgeId,
    },
}

/// How a course is kept from the earlier years.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gate {
    /// It asks for credits passed, which keeps its seasons and suits students of any pace.
    Credits(Credits),
    /// It is offered by term number, from this one on.
    OfferedFrom(Term),
}

impl Gate {
    /// The gate for a year after the first. `None` if the catalog has no means to keep one.
    pub fn of_year(catalog: &Catalog, year: usize) -> Option<Self> {
        let program = &catalog.program;
        let earlier_terms = (year - 1) * program.seasons.len().max(1);
        let usual = program.total_credits.raw() * earlier_terms as i64 / program.terms.max(1) as i64;
        let credits = Credits::whole(usual / Credits::whole(1).raw());
        let most_a_term_sooner = program.credits_per_term.max.map(|most| most.raw() * (earlier_terms as i64 - 1));
        let has_own_calendars = catalog.profiles.iter().any(|own| own.enters.is_some() || own.terms.is_some());
        if earlier_terms >= program.terms {
            None
        } else if credits > Credits::ZERO
            && (has_own_calendars || most_a_term_sooner.is_some_and(|it| it < credits.raw()))
        {
            Some(Self::Credits(credits))
        } else {
            // Term numbers would put a student with another calendar in the wrong season.
            (!has_own_calendars).then_some(Self::OfferedFrom(Term::new(earlier_terms + 1)))
        }
    }
}

impl Tightening {
    pub fn apply(&self, catalog: &mut Catalog) {
        _ = self.try_apply(catalog);
    }

    fn try_apply(&self, catalog: &mut Catalog) -> Option<()> {
        match self {
            Self::Require { objective, course } => catalog.objectives.get_mut(objective)?.required.push(course.clone()),
            Self::Choose { objective, item, courses } => {
                let name = catalog.knowledge.get(item)?.label().to_owned();
                let objective = catalog.objectives.get_mut(objective)?;
                // The course still counts toward whatever it counted toward before.
                let shared = objective.count_once != CountOnce::No;
                objective.groups.push(Group { name, min_courses: 1, shared, ..Group::of(courses.iter().cloned()) });
            }
            Self::HoldBack { course, gate: Gate::Credits(credits), .. } => {
                catalog.courses.get_mut(course)?.passed.push(Group { min_credits: *credits, ..Group::default() });
            }
            Self::HoldBack { course, gate: Gate::OfferedFrom(first), .. } => {
                let offered = catalog.program.offered_terms(catalog.courses.get(course)?);
                let later = offered.without(TermSet::through(first.previous()));
                catalog.courses.get_mut(course)?.offered = Some(later.iter().map(Offering::Term).collect());
            }
            Self::Refresh { course, item } => catalog.courses.get_mut(course)?.refreshes.push(item.clone()),
        }
        Some(())
    }

    /// False only if it cannot change the case's verdicts, as it edits another objective.
    pub fn may_affect(&self, case: &Case) -> bool {
        match self {
            Self::Require { objective, .. } | Self::Choose { objective, .. } => *objective == case.objective,
            Self::HoldBack { .. } | Self::Refresh { .. } => true,
        }
    }

    pub fn links(&self) -> Vec<EntryRef> {
        let to_course = |id: &CourseId| EntryRef::Course(id.clone());
        match self {
            Self::Require { course, .. } | Self::HoldBack { course, .. } => vec![to_course(course)],
            Self::Choose { courses, .. } => courses.iter().map(to_course).collect(),
            Self::Refresh { course, item } => vec![to_course(course), EntryRef::Knowledge(item.clone())],
        }
    }

    pub(super) fn shares_sentence(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Require { .. }, Self::Require { .. }) => true,
            (Self::HoldBack { year, .. }, Self::HoldBack { year: other, .. }) => year == other,
            (Self::Refresh { course, .. }, Self::Refresh { course: other, .. }) => course == other,
            _ => false,
        }
    }

    /// One sentence for changes that share one.
    pub(super) fn describe(run: &[Self], catalog: &Catalog) -> String {
        let course = |id: &CourseId| {
            catalog.courses.position(id).map_or_else(|| id.to_string(), |at| catalog.distinct_label(at.into()))
        };
        let subjects = run.iter().map(|change| match change {
            Self::Require { course: id, .. } | Self::HoldBack { course: id, .. } => course(id),
            Self::Choose { courses, .. } => list_in_words(courses.iter().map(course), "or"),
            Self::Refresh { item, .. } => catalog.knowledge.get(item).map_or(item.as_str(), Entry::label).to_owned(),
        });
        let subjects = list_in_words(subjects, "and");
        match &run[0] {
            Self::Require { .. } => format!("Require {subjects} for this objective."),
            Self::Choose { .. } => format!("Require one of {subjects} for this objective."),
            Self::HoldBack { year, gate: Gate::Credits(credits), .. } => {
                format!("Keep {subjects} until year {year}, by asking for {} passed first.", credits.in_words())
            }
            Self::HoldBack { year, gate: Gate::OfferedFrom(_), .. } if catalog.program.seasons.len() > 1 => {
                format!("Offer {subjects} no earlier than year {year}.")
            }
            Self::HoldBack { gate: Gate::OfferedFrom(first), .. } => {
                format!("Offer {subjects} no earlier than term {first}.")
            }
            Self::Refresh { course: id, .. } => format!("Have {} refresh {subjects}.", course(id)),
        }
    }
}

/// The catalog after the changes.
pub fn tightened(catalog: &Catalog, changes: &[Tightening]) -> Catalog {
    let mut after = catalog.clone();
    changes.iter().for_each(|change| change.apply(&mut after));
    after
}
