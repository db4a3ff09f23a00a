//! The changes that a fix or a proposal is made of. Each only loosens a rule or adds teaching, so
//! every plan that worked before still does.

use crate::{
    audit::rule::{LoadLimit, conjuncts},
    catalog::{
        Catalog, Course, CourseId, Credits, Entry, EntryRef, Expression, Group, KnowledgeId, Level, Levels, Load,
        ObjectiveId, Offering, Requisite, RequisiteKind, Term,
    },
    problem::list_in_words,
};

/// From the smallest kind of change to the largest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ChangeKind {
    Offer,
    Refresh,
    TeachMore,
    RelaxPrerequisite,
    Load,
    AddCourse,
    /// Ask for less: an objective's level, a required course or a group.
    AskLess,
}

impl ChangeKind {
    pub const ALL: [Self; 7] = [
        Self::Offer,
        Self::Refresh,
        Self::TeachMore,
        Self::RelaxPrerequisite,
        Self::Load,
        Self::AddCourse,
        Self::AskLess,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Offer => "Offer a course in another term",
            Self::Refresh => "Have a course refresh an item",
            Self::TeachMore => "Have a course teach more",
            Self::RelaxPrerequisite => "Relax a prerequisite",
            Self::Load => "Change a load limit",
            Self::AddCourse => "Add a course",
            Self::AskLess => "Ask for less",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    Offer {
        course: CourseId,
        when: Offering,
    },
    Refresh {
        course: CourseId,
        item: KnowledgeId,
    },
    TeachMore {
        course: CourseId,
        item: KnowledgeId,
        to: Level,
    },
    LowerNeed {
        course: CourseId,
        item: KnowledgeId,
        to: Level,
    },
    /// Drops one of the parts that `and` joins, or with `same_term` only lets it be met in the same term.
    LoosenRequisite {
        course: CourseId,
        part: Expression<CourseId>,
        same_term: bool,
    },
    AllowTogether {
        course: CourseId,
        other: CourseId,
    },
    /// In one term, or in all. A limit that is already looser stays.
    Load {
        term: Option<Term>,
        limit: LoadLimit,
        to: i64,
    },
    TotalCredits {
        to: Credits,
    },
    /// A second one with the same id adds to what the first teaches.
    AddCourse(Box<Course>),
    LowerGoal {
        objective: ObjectiveId,
        item: KnowledgeId,
        to: Level,
    },
    /// From the objective's list, or with `None` from the program's.
    DropRequired {
        objective: Option<ObjectiveId>,
        course: CourseId,
    },
    LowerGroup {
        objective: Option<ObjectiveId>,
        position: usize,
        courses: usize,
        credits: Credits,
    },
}

impl Change {
    pub fn kind(&self) -> ChangeKind {
        match self {
            Self::Offer { .. } => ChangeKind::Offer,
            Self::Refresh { .. } => ChangeKind::Refresh,
            Self::TeachMore { .. } => ChangeKind::TeachMore,
            Self::LowerNeed { .. } | Self::LoosenRequisite { .. } | Self::AllowTogether { .. } => {
                ChangeKind::RelaxPrerequisite
            }
            Self::Load { .. } | Self::TotalCredits { .. } => ChangeKind::Load,
            Self::AddCourse(_) => ChangeKind::AddCourse,
            Self::LowerGoal { .. } | Self::DropRequired { .. } | Self::LowerGroup { .. } => ChangeKind::AskLess,
        }
    }

    /// The entries that it edits, and the knowledge that it is about.
    pub fn links(&self) -> Vec<EntryRef> {
        let course = |id: &CourseId| EntryRef::Course(id.clone());
        let knowledge = |id: &KnowledgeId| EntryRef::Knowledge(id.clone());
        match self {
            Self::Offer { course: id, .. } | Self::LoosenRequisite { course: id, .. } => vec![course(id)],
            Self::Refresh { course: id, item }
            | Self::TeachMore { course: id, item, .. }
            | Self::LowerNeed { course: id, item, .. } => {
                vec![course(id), knowledge(item)]
            }
            Self::AllowTogether { course: id, other } => vec![course(id), course(other)],
            Self::Load { .. } | Self::TotalCredits { .. } => vec![EntryRef::Program],
            Self::AddCourse(new) => new.teaches.keys().map(knowledge).collect(),
            Self::LowerGoal { objective, item, .. } => vec![EntryRef::Objective(objective.clone()), knowledge(item)],
            Self::DropRequired { objective, .. } | Self::LowerGroup { objective, .. } => {
                vec![objective.clone().map_or(EntryRef::Program, EntryRef::Objective)]
            }
        }
    }

    /// Does nothing where the entry that it names is gone.
    pub fn apply(&self, catalog: &mut Catalog) {
        _ = self.try_apply(catalog);
    }

    fn try_apply(&self, catalog: &mut Catalog) -> Option<()> {
        match self {
            Self::Offer { course, when } => add_once(catalog.courses.get_mut(course)?.offered.as_mut()?, when),
            Self::Refresh { course, item } => add_once(&mut catalog.courses.get_mut(course)?.refreshes, item),
            Self::TeachMore { course, item, to } => {
                _ = catalog.courses.get_mut(course)?.teaches.insert(item.clone(), *to)
            }
            Self::LowerNeed { course, item, to } => lower(&mut catalog.courses.get_mut(course)?.requires, item, *to),
            Self::LoosenRequisite { course, part, same_term } => {
                loosen(catalog.courses.get_mut(course)?, part, *same_term)
            }
            Self::AllowTogether { course, other } => {
                for (one, another) in [(course, other), (other, course)] {
                    catalog.courses.get_mut(one)?.excludes.retain(|id| id != another);
                }
            }
            &Self::Load { term, limit, to } => loosen_load(catalog, term, limit, to),
            Self::TotalCredits { to } => catalog.program.total_credits = *to,
            Self::AddCourse(new) => match catalog.courses.get_mut(&new.id) {
                Some(course) => course.teaches.extend(new.teaches.clone()),
                None => catalog.courses.push(Course::clone(new)),
            },
            Self::LowerGoal { objective, item, to } => {
                lower(&mut catalog.objectives.get_mut(objective)?.requires, item, *to)
            }
            Self::DropRequired { objective, course } => {
                demands(catalog, objective.as_ref())?.0.retain(|id| id != course)
            }
            Self::LowerGroup { objective, position, courses, credits } => {
                let group = demands(catalog, objective.as_ref())?.1.get_mut(*position)?;
                (group.min_courses, group.min_credits) = (*courses, *credits);
            }
        }
        Some(())
    }

    /// A sentence about the catalog as it is before the change.
    pub fn describe(&self, catalog: &Catalog) -> String {
        let name = |id: &CourseId| catalog.courses.get(id).map_or(id.as_str(), Entry::label).to_owned();
        let topic = |id: &KnowledgeId| catalog.knowledge.get(id).map_or(id.as_str(), Entry::label).to_owned();
        let owner =
            |id: Option<&ObjectiveId>| id.and_then(|id| catalog.objectives.get(id)).map_or("the program", Entry::label);
        let was =
            |levels: Option<&Levels>, item| levels.and_then(|levels| levels.get(item).copied()).unwrap_or_default();
        let lowering = |who: &str, item, from: Level, to: Level| match to {
            Level::ZERO => format!("Let {who} do without {}.", topic(item)),
            _ => format!(
                "Lower the {} that {who} needs from {} to {}.",
                topic(item),
                from.shown_beside(to),
                to.shown_beside(from)
            ),
        };
        match self {
            Self::Offer { course, when } => {
                format!("Offer {} in {} too.", name(course), offering_in_words(catalog, when))
            }
            Self::Refresh { course, item } => format!("Have {} refresh {}.", name(course), topic(item)),
            Self::TeachMore { course, item, to } => {
                let from = was(catalog.courses.get(course).map(|course| &course.teaches), item);
                format!(
                    "Have {} teach more {}: {} instead of {}.",
                    name(course),
                    topic(item),
                    to.shown_beside(from),
                    from.shown_beside(*to)
                )
            }
            Self::LowerNeed { course, item, to } => lowering(
                &name(course),
                item,
                was(catalog.courses.get(course).map(|course| &course.requires), item),
                *to,
            ),
            Self::LoosenRequisite { course, part, same_term: true } => {
                format!("Let {} be taken with or after {}.", name(course), part.map(&name))
            }
            Self::LoosenRequisite { course, part, .. } => {
                format!("Let {} be taken without {}.", name(course), part.map(&name))
            }
            Self::AllowTogether { course, other } => format!("Let {} be combined with {}.", name(course), name(other)),
            &Self::Load { term, limit, to } => {
                let when = term.map_or("every term".into(), |term| catalog.program.term_name(term));
                let verb = if limit.is_minimum() { "Lower the minimum load to" } else { "Raise the load limit to" };
                format!("{verb} {} in {when}.", limit.amount_in_words(to))
            }
            Self::TotalCredits { to } => {
                format!("Lower the program's total from {} to {to} credits.", catalog.program.total_credits)
            }
            Self::AddCourse(new) => {
                let lessons =
                    list_in_words(new.teaches.iter().map(|(item, level)| format!("{} ({level})", topic(item))), "and");
                let when = catalog.terms_in_words(catalog.program.offered_terms(new));
                format!("Add a course of {} in {when} that teaches {lessons}.", new.credits.in_words())
            }
            Self::LowerGoal { objective, item, to } => lowering(
                owner(Some(objective)),
                item,
                was(catalog.objectives.get(objective).map(|own| &own.requires), item),
                *to,
            ),
            Self::DropRequired { objective, course } => {
                format!("Let {} do without {}.", owner(objective.as_ref()), name(course))
            }
            Self::LowerGroup { objective, position, courses, credits } => {
                let groups = objective
                    .as_ref()
                    .and_then(|id| catalog.objectives.get(id))
                    .map_or(&catalog.program.groups, |own| &own.groups);
                let group = groups.get(*position).map(|group| group.name.clone()).filter(|name| !name.is_empty());
                let group = group.unwrap_or_else(|| format!("group {}", position + 1));
                format!(
                    "Have {} ask for only {courses} courses and {credits} credits from {group}.",
                    owner(objective.as_ref())
                )
            }
        }
    }
}

fn offering_in_words(catalog: &Catalog, offering: &Offering) -> String {
    match offering {
        Offering::Season(season) => season.clone(),
        Offering::Term(term) => catalog.program.term_name(*term),
    }
}

fn add_once<T: Clone + PartialEq>(list: &mut Vec<T>, value: &T) {
    if !list.contains(value) {
        list.push(value.clone());
    }
}

fn lower(levels: &mut Levels, item: &KnowledgeId, to: Level) {
    if to == Level::ZERO {
        levels.shift_remove(item);
    } else {
        levels.insert(item.clone(), to);
    }
}

fn demands<'a>(
    catalog: &'a mut Catalog,
    objective: Option<&ObjectiveId>,
) -> Option<(&'a mut Vec<CourseId>, &'a mut Vec<Group>)> {
    match objective {
        Some(id) => catalog.objectives.get_mut(id).map(|objective| (&mut objective.required, &mut objective.groups)),
        None => Some((&mut catalog.program.required, &mut catalog.program.groups)),
    }
}

fn loosen(course: &mut Course, part: &Expression<CourseId>, same_term: bool) {
    for kind in RequisiteKind::ALL {
        let Ok(parsed) = course.requisite(kind).parse() else { continue };
        let whole = parsed.map(|whole| whole.map(&|&id| CourseId::from(id)));
        let before: Vec<_> = whole.iter().flat_map(conjuncts).cloned().collect();
        let mut parts = before.clone();
        if same_term && kind == RequisiteKind::WithOrAfter {
            add_once(&mut parts, part);
        } else {
            parts.retain(|own| own != part);
        }
        if parts != before {
            let joined = if parts.len() == 1 { parts.remove(0) } else { Expression::All(parts) };
            *course.requisite_mut(kind) = Requisite::from(&joined);
        }
    }
}

fn loosen_load(catalog: &mut Catalog, only: Option<Term>, limit: LoadLimit, to: i64) {
    let loosened = |mut load: Load| {
        let is_tighter = limit.get(load).is_some_and(|value| if limit.is_minimum() { value > to } else { value < to });
        is_tighter.then(|| {
            limit.set(&mut load, to);
            load
        })
    };
    let program = &mut catalog.program;
    let shared = Load { courses: program.courses_per_term, credits: program.credits_per_term };
    if let Some(load) = loosened(shared).filter(|_| only.is_none()) {
        (program.courses_per_term, program.credits_per_term) = (load.courses, load.credits);
    }
    for term in program.all_terms().iter().filter(|&term| only.is_none_or(|only| only == term)) {
        let Some(load) = loosened(program.load(term)) else { continue };
        let rule = program.term_rules.entry(term).or_default();
        if limit.counts_credits() {
            rule.credits_per_term = Some(load.credits);
        } else {
            rule.courses_per_term = Some(load.courses);
        }
    }
}
