//! What is odd about a catalog, whatever the verdicts.

mod closed;

use std::collections::BTreeSet;

use super::judge::Judge;
use crate::{
    catalog::{Catalog, CourseIndex, Entry, EntryRef, Level, Profile},
    problem::{Case, Lesson, Problem, counted, list_in_words},
    solve::{Bound, Monitor, Options, serving, without_filler},
};

/// A text names this many entries; its links have them all.
const NAMES_TOLD: usize = 8;
/// Two courses are near-duplicates when they share this much of what either teaches.
const OVERLAP: f64 = 0.85;
/// A course is compared with at most this many others that teach its main item.
const MOST_COMPARED: usize = 200;
/// Past this many of one kind, further findings of it are summed up in one.
const EACH_KIND: usize = 40;

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub kind: FindingKind,
    pub text: String,
    pub links: Vec<EntryRef>,
}

/// From the most serious to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FindingKind {
    NeverTaught,
    NeverTakeable,
    ClosedOffering,
    ServesNoObjective,
    NeverNeeded,
    NearDuplicate,
    Ratio,
}

impl FindingKind {
    /// Its name in JSON.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::NeverTaught => "never_taught",
            Self::NeverTakeable => "never_takeable",
            Self::ClosedOffering => "closed_offering",
            Self::ServesNoObjective => "serves_no_objective",
            Self::NeverNeeded => "never_needed",
            Self::NearDuplicate => "near_duplicate",
            Self::Ratio => "ratio",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::NeverTaught => "Knowledge that no course teaches",
            Self::NeverTakeable => "Courses that nobody can take",
            Self::ClosedOffering => "Offered when nobody can enter",
            Self::ServesNoObjective => "Courses that serve no objective",
            Self::NeverNeeded => "Taught and never needed",
            Self::NearDuplicate => "Near-duplicate courses",
            Self::Ratio => "Courses for each knowledge item",
        }
    }
}

/// A student who could come to this catalog, with no objective.
struct Student {
    case: Case,
    problem: Problem,
    bound: Bound,
}

/// By kind. "Nobody" means neither a newcomer nor any profile. The time limit of `options` covers all of it.
pub fn findings(catalog: &Catalog, options: &Options, monitor: &Monitor) -> Vec<Finding> {
    monitor.report("Looking through the catalog", None);
    let newcomer = Profile::default();
    let student = |profile: &Profile| {
        let mut problem = Problem::compile_for(catalog, &Default::default(), profile).ok()?;
        // This student may aim at any objective.
        for (rules, course) in problem.courses.iter_mut().zip(catalog.courses.iter()) {
            rules.is_restricted = course.only_for.as_ref().is_some_and(Vec::is_empty);
        }
        let case = Case { objective: Default::default(), profile: (*profile != newcomer).then(|| profile.id.clone()) };
        Some(Student { case, bound: Bound::new(&problem), problem })
    };
    let students: Vec<Student> = [&newcomer].into_iter().chain(catalog.profiles.iter()).filter_map(student).collect();
    if students.is_empty() {
        return Vec::new();
    }
    let mut survey = Survey { catalog, students: &students, newcomer: &students[0], found: Vec::new() };
    survey.knowledge();
    survey.closed_courses();
    survey.entangled_courses(&Judge::new(options, monitor).share(0.1));
    survey.idle_courses();
    survey.near_duplicates();
    survey.ratio();
    survey.found.sort_by_key(|finding| finding.kind);
    survey.found.chunk_by(|a, b| a.kind == b.kind).flat_map(shortened).collect()
}

fn shortened(of_a_kind: &[Finding]) -> Vec<Finding> {
    let (told, rest) = of_a_kind.split_at(of_a_kind.len().min(EACH_KIND));
    let summary = rest.first().map(|first| Finding {
        kind: first.kind,
        text: format!("{} more of this kind.", rest.len()),
        links: rest.iter().filter_map(|finding| finding.links.first().cloned()).collect(),
    });
    told.iter().cloned().chain(summary).collect()
}

fn some_names<'a, E: Entry + 'a>(entries: impl ExactSizeIterator<Item = &'a E>, most: usize) -> String {
    let more = entries.len().checked_sub(most).filter(|&more| more > 0).map(|more| format!("{more} more"));
    list_in_words(entries.take(most).map(|entry| entry.label().to_owned()).chain(more), "and")
}

struct Survey<'a> {
    catalog: &'a Catalog,
    students: &'a [Student],
    newcomer: &'a Student,
    found: Vec<Finding>,
}

impl Survey<'_> {
    fn add(&mut self, kind: FindingKind, text: String, links: impl IntoIterator<Item = EntryRef>) {
        let links: indexmap::IndexSet<EntryRef> = links.into_iter().collect();
        self.found.push(Finding { kind, text, links: links.into_iter().collect() });
    }

    /// One finding that lists the entries, if there are any.
    fn add_list<E: Entry>(&mut self, kind: FindingKind, entries: &[&E], lead: impl Fn(String) -> String) {
        if !entries.is_empty() {
            // What no course teaches is the main finding about a curriculum map, so more of it is named.
            let most = if kind == FindingKind::NeverTaught { EACH_KIND } else { NAMES_TOLD };
            let text =
                format!("{}: {}.", lead(counted(entries.len(), E::NOUN)), some_names(entries.iter().copied(), most));
            self.add(kind, text, entries.iter().map(|entry| entry.reference()));
        }
    }

    fn knowledge(&mut self) {
        let catalog = self.catalog;
        let positions = catalog.knowledge.positions();
        let mut needers: Vec<Vec<(&str, EntryRef)>> = vec![Vec::new(); catalog.knowledge.len()];
        let courses = catalog.courses.iter().map(|course| (course.label(), course.reference(), &course.requires));
        let objectives = catalog.objectives.iter().map(|own| (own.label(), own.reference(), &own.requires));
        for (label, entry, levels) in objectives.chain(courses) {
            let items = levels
                .iter()
                .filter(|(_, level)| **level > Level::ZERO)
                .filter_map(|(id, _)| positions.get(id.as_str()));
            items.for_each(|&item| needers[item].push((label, entry.clone())));
        }
        let (mut unneeded, mut untaught) = (Vec::new(), Vec::new());
        for (item, (entry, needers)) in catalog.knowledge.iter().zip(needers).enumerate() {
            let is_taught = self.newcomer.bound.teachers(item.into()).iter().any(|teacher| teacher.gain > Level::ZERO);
            if is_taught && needers.is_empty() {
                unneeded.push(entry);
            } else if needers.is_empty() {
                untaught.push(entry);
            } else if let Some(((first, _), others)) = needers.split_first().filter(|_| !is_taught) {
                let others =
                    if others.is_empty() { String::new() } else { format!(" and {}", counted(others.len(), "other")) };
                let text = format!("{} is needed by {first}{others}, and no course teaches it.", entry.label());
                self.add(
                    FindingKind::NeverTaught,
                    text,
                    [entry.reference()].into_iter().chain(needers.into_iter().map(|(_, link)| link)),
                );
            }
        }
        self.add_list(FindingKind::NeverTaught, &untaught, |count| format!("No course teaches {count}"));
        self.add_list(FindingKind::NeverNeeded, &unneeded, |count| {
            format!("No course or objective needs {count} taught here")
        });
    }

    fn idle_courses(&mut self) {
        let catalog = self.catalog;
        let mut serves: Vec<bool> = catalog.courses.iter().map(|course| course.placeholder).collect();
        for objective in catalog.objectives.iter() {
            let Ok(problem) = Problem::compile_for(catalog, objective, &Profile::default()) else { continue };
            let serves_this = serving(&without_filler(&problem));
            serves.iter_mut().zip(serves_this).for_each(|(serves, serves_this)| *serves |= serves_this);
        }
        let idle: Vec<_> =
            catalog.courses.iter().zip(serves).filter(|(_, serves)| !serves).map(|(course, _)| course).collect();
        if !catalog.objectives.is_empty() {
            self.add_list(FindingKind::ServesNoObjective, &idle, |count| {
                format!("No objective and no rule of the program leads to {count}")
            });
        }
    }

    fn near_duplicates(&mut self) {
        let (catalog, Student { problem, bound, .. }) = (self.catalog, self.newcomer);
        let taught =
            |course: CourseIndex| problem.courses[course].lessons.iter().filter(|lesson| lesson.gain > Level::ZERO);
        let total = |course: CourseIndex| taught(course).map(|lesson| lesson.gain).sum::<Level>();
        let needed =
            |course: CourseIndex| problem.courses[course].needs.iter().map(|need| need.item).collect::<BTreeSet<_>>();
        for course in problem.courses.keys() {
            let Some(main) = taught(course).max_by_key(|lesson| lesson.gain) else { continue };
            let is_twin = |&other: &CourseIndex| {
                let both = |own: &Lesson| {
                    taught(other).find(|theirs| theirs.item == own.item).map(|theirs| theirs.gain.min(own.gain))
                };
                let shared: Level = taught(course).filter_map(both).sum();
                shared.fraction() >= OVERLAP * (total(course) + total(other) - shared).fraction()
                    && needed(course) == needed(other)
            };
            let earlier =
                bound.teachers(main.item).iter().map(|teacher| teacher.course).filter(|&other| other < course);
            if let Some(other) = earlier.take(MOST_COMPARED).find(is_twin) {
                let pair = [&catalog.courses[other], &catalog.courses[course]];
                let text = format!(
                    "{} and {} teach nearly the same, and need the same knowledge.",
                    pair[0].label(),
                    pair[1].label()
                );
                self.add(FindingKind::NearDuplicate, text, pair.map(Entry::reference));
            }
        }
    }

    fn ratio(&mut self) {
        let (courses, items) = (self.catalog.courses.len(), self.catalog.knowledge.len());
        if items > 0 {
            let advice = if courses < items {
                "With more items than courses, the items may be too narrow, and some could be merged"
            } else {
                "That is at least one course for each item, as is recommended"
            };
            let counts = format!("{} for {}", counted(courses, "course"), counted(items, "knowledge item"));
            self.add(
                FindingKind::Ratio,
                format!("The catalog has {counts}, a ratio of {:.2}. {advice}.", courses as f64 / items as f64),
                [],
            );
        }
    }
}
