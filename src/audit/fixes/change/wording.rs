//! Each change as a sentence.

use indexmap::IndexMap;

use super::{Change, GroupHolder, GroupPlace, Loosening, Lowered};
use crate::{
    catalog::{
        Catalog, Course, CourseId, Credits, Entry, Expression, Group, KnowledgeId, Level, Levels, ObjectiveId, Offering,
    },
    problem::{counted, group_at, group_label, list_in_words},
};

/// A sentence that can list several things in one place: "Let Optics be taken without *Sums and Waves*."
#[derive(PartialEq, Eq, Hash)]
struct Frame {
    before: String,
    after: &'static str,
}

impl Change {
    /// The sentences of several changes. Those that differ only in what they name are joined into one.
    pub fn describe_all(changes: &[Self], catalog: &Catalog) -> String {
        let words = Words { catalog };
        let mut sentences = Vec::new();
        let mut lists: IndexMap<Frame, Vec<(&Self, String)>> = IndexMap::new();
        for change in changes {
            match change.as_list_item(&words) {
                Some((frame, name)) => lists.entry(frame).or_default().push((change, name)),
                None => sentences.push(change.describe(catalog)),
            }
        }
        for (Frame { before, after }, items) in lists {
            sentences.push(match items.as_slice() {
                [(only, _)] => only.describe(catalog),
                _ => format!("{before}{}{after}", list_once_each(items.iter().map(|(_, name)| name))),
            });
        }
        sentences.join(" ")
    }

    /// For a change that often comes with others like it: their common sentence, and what this one adds to its list.
    fn as_list_item(&self, words: &Words) -> Option<(Frame, String)> {
        let without = |objective| Frame { before: format!("Let {} do without ", words.owner(objective)), after: "." };
        match self {
            Self::LowerGoal { objective, item, to: Level::ZERO } => Some((without(Some(objective)), words.item(item))),
            Self::LowerGoal { objective, item, to } => {
                let before = format!("Lower what {} needs of ", words.owner(Some(objective)));
                let from = words.goal(objective, item);
                let lowered =
                    format!("{} (from {} to {})", words.item(item), from.shown_beside(*to), to.shown_beside(from));
                Some((Frame { before, after: "." }, lowered))
            }
            Self::DropRequired { objective, course } => Some((without(objective.as_ref()), words.course(course))),
            Self::LowerGroup {
                place: place @ GroupPlace { holder: GroupHolder::Objective(id), .. },
                to: Lowered::Nothing,
            } => Some((without(Some(id)), words.group(place))),
            Self::LoosenRequisite { course, part: Expression::Course(other), how: Loosening::Drop } => {
                let before = format!("Let {} be taken without ", words.course(course));
                Some((Frame { before, after: "." }, words.course(other)))
            }
            Self::OpenTo { course, objective } => {
                let before = format!("Let students of {} take ", words.owner(Some(objective)));
                Some((Frame { before, after: "." }, words.course(course)))
            }
            Self::ShareGroup { place } => {
                let before = "Let the courses that count toward ".into();
                Some((Frame { before, after: " count elsewhere too." }, words.group(place)))
            }
            _ => None,
        }
    }

    /// A sentence about the catalog as it is before the change.
    pub fn describe(&self, catalog: &Catalog) -> String {
        let words = Words { catalog };
        let name = |id: &CourseId| words.course(id);
        match self {
            Self::Offer { course, when } => format!("Offer {} in {} too.", name(course), words.offering(when)),
            Self::EveryYear { course } => format!("Offer {} every year.", name(course)),
            Self::OpenTo { course, objective } => format!("Open {} to {}.", name(course), words.owner(Some(objective))),
            Self::Refresh { course, item } => format!("Have {} refresh {}.", name(course), words.item(item)),
            Self::TeachMore { course, item, to } => {
                let from = words.level(course, |course| &course.teaches, item);
                format!("Have {} teach more {}: {}.", name(course), words.item(item), instead(*to, from))
            }
            Self::TeachFurther { course, item, to } => {
                let from = words.level(course, |course| &course.up_to, item);
                format!(
                    "Have {} take students further in {}: up to {}.",
                    name(course),
                    words.item(item),
                    instead(*to, from)
                )
            }
            Self::LowerNeed { course, item, to } => {
                words.lowering(&name(course), item, words.level(course, |course| &course.requires, item), *to)
            }
            Self::LoosenRequisite { course, part, how: Loosening::AllowSameTerm } => {
                format!("Let {} be taken with or after {}.", name(course), part.map(&name))
            }
            Self::LoosenRequisite { course, part, how: Loosening::Drop } => {
                format!("Let {} be taken without {}.", name(course), part.map(&name))
            }
            Self::AllowTogether { course, other } => format!("Let {} be combined with {}.", name(course), name(other)),
            Self::Load { profile, term, limit, to } => {
                let when = term.map_or("every term".into(), |term| catalog.program.term_name(term));
                let verb = if limit.is_minimum() { "Lower the minimum load to" } else { "Raise the load limit to" };
                let student = profile.as_ref().and_then(|id| catalog.profiles.get(id));
                let whose = student.map(|profile| format!(" for {}", profile.label())).unwrap_or_default();
                format!("{verb} {} in {when}{whose}.", limit.unit().in_words(*to))
            }
            Self::TotalCredits { to } => {
                format!("Lower the program's total from {} to {to} credits.", catalog.program.total_credits)
            }
            Self::AddCourse(new) => {
                let lessons = new.teaches.iter().map(|(item, level)| format!("{} ({level})", words.item(item)));
                let lessons = list_in_words(lessons, "and");
                let when = catalog.terms_in_words(catalog.program.offered_terms(new));
                let content =
                    if lessons.is_empty() { "has no prerequisites".into() } else { format!("teaches {lessons}") };
                format!("Add a course of {} in {when} that {content}.", new.credits.in_words())
            }
            Self::LowerGoal { objective, item, to } => {
                words.lowering(words.owner(Some(objective)), item, words.goal(objective, item), *to)
            }
            Self::DropRequired { objective, course } => {
                format!("Let {} do without {}.", words.owner(objective.as_ref()), name(course))
            }
            Self::CountTwice { course, .. } => {
                format!("Let {} count twice: as required, and toward a group.", name(course))
            }
            Self::LowerGroup { place, to } => words.lowering_group(place, *to),
            Self::WidenGroup { place, course } => {
                format!("Let {} count toward {} too.", name(course), words.group(place))
            }
            Self::ShareGroup { place } => words.sharing(place),
            Self::RaiseLimit { objective, position, unit, to } => {
                let limits = match objective.as_ref().and_then(|id| catalog.objectives.get(id)) {
                    Some(own) => &own.limits,
                    None => &catalog.program.limits,
                };
                let about = limits.get(*position).map(|limit| match limit.name.as_str() {
                    "" => limit.selection.in_words(catalog),
                    name => name.into(),
                });
                format!("Raise the limit on {} to {}.", about.unwrap_or_default(), unit.in_words(*to))
            }
        }
    }
}

/// Several groups may have one name: "Electives (2 with that name) and Capstone".
fn list_once_each<'a>(names: impl Iterator<Item = &'a String>) -> String {
    let mut counts: IndexMap<&String, usize> = IndexMap::new();
    for name in names {
        *counts.entry(name).or_default() += 1;
    }
    let names = counts.into_iter().map(|(name, count)| match count {
        1 => name.clone(),
        _ => format!("{name} ({count} with that name)"),
    });
    list_in_words(names, "and")
}

/// "60% instead of 40%".
fn instead(to: Level, from: Level) -> String {
    format!("{} instead of {}", to.shown_beside(from), from.shown_beside(to))
}

struct Words<'a> {
    catalog: &'a Catalog,
}

impl Words<'_> {
    fn course(&self, id: &CourseId) -> String {
        self.catalog.courses.position(id).map_or(id.to_string(), |course| self.catalog.distinct_label(course.into()))
    }

    fn item(&self, id: &KnowledgeId) -> String {
        self.catalog.knowledge.get(id).map_or(id.as_str(), Entry::label).to_owned()
    }

    fn owner(&self, objective: Option<&ObjectiveId>) -> &str {
        objective.and_then(|id| self.catalog.objectives.get(id)).map_or("the program", Entry::label)
    }

    fn offering(&self, offering: &Offering) -> String {
        match offering {
            Offering::Season(season) => season.clone(),
            Offering::Term(term) => self.catalog.program.term_name(*term),
        }
    }

    fn level(&self, course: &CourseId, levels: fn(&Course) -> &Levels, item: &KnowledgeId) -> Level {
        self.catalog.courses.get(course).and_then(|course| levels(course).get(item).copied()).unwrap_or_default()
    }

    fn goal(&self, objective: &ObjectiveId, item: &KnowledgeId) -> Level {
        self.catalog.objectives.get(objective).and_then(|own| own.requires.get(item).copied()).unwrap_or_default()
    }

    fn lowering(&self, who: &str, item: &KnowledgeId, from: Level, to: Level) -> String {
        if to == Level::ZERO {
            return format!("Let {who} do without {}.", self.item(item));
        }
        let (shown_from, shown_to) = (from.shown_beside(to), to.shown_beside(from));
        format!("Lower the {} that {who} needs from {shown_from} to {shown_to}.", self.item(item))
    }

    fn groups(&self, holder: &GroupHolder) -> &[Group] {
        match holder {
            GroupHolder::Program => &self.catalog.program.groups,
            GroupHolder::Objective(id) => self.catalog.objectives.get(id).map_or(&[], |own| &own.groups),
            GroupHolder::Course(id) => self.catalog.courses.get(id).map_or(&[], |course| &course.passed),
        }
    }

    fn group(&self, place: &GroupPlace) -> String {
        group_label(self.catalog, self.groups(&place.holder), &place.path)
    }

    fn sharing(&self, place: &GroupPlace) -> String {
        let group = group_at(self.groups(&place.holder), &place.path);
        let only_listed = group.filter(|group| group.selection.tagged.is_none() && group.selection.matching.is_none());
        match only_listed.map(|group| group.selection.listed()) {
            Some([only]) => {
                format!("Let {} count twice: toward {}, and elsewhere.", self.course(only), self.group(place))
            }
            _ => format!("Let a course that counts toward {} count elsewhere too.", self.group(place)),
        }
    }

    fn lowering_group(&self, place: &GroupPlace, to: Lowered) -> String {
        let amount = match to {
            Lowered::Nothing => None,
            Lowered::Options(needed) => Some(counted(needed, "option")),
            Lowered::Minimums { courses, credits } => {
                let courses = (courses > 0).then(|| counted(courses, "course"));
                let credits = (credits > Credits::ZERO).then(|| credits.in_words());
                Some(list_in_words(courses.into_iter().chain(credits), "and"))
            }
        };
        let owner = match &place.holder {
            GroupHolder::Program => self.owner(None),
            GroupHolder::Objective(id) => self.owner(Some(id)),
            GroupHolder::Course(id) => {
                let standing = group_at(self.groups(&place.holder), &place.path)
                    .map(|group| group.standing_in_words(self.catalog));
                let (course, standing) = (self.course(id), standing.unwrap_or_default());
                return match amount {
                    Some(amount) => format!("Lower what must be passed before {course} from {standing} to {amount}."),
                    None => format!("Let {course} be taken without {standing} passed."),
                };
            }
        };
        match amount {
            Some(amount) => format!("Have {owner} ask for only {amount} from {}.", self.group(place)),
            None => format!("Let {owner} do without {}.", self.group(place)),
        }
    }
}
