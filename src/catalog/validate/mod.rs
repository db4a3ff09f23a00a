//! Finds all that is wrong with a catalog at once. A catalog in which nothing is reachable may still be valid.

mod course;
mod edit;
mod entries;
mod place;
mod program;
mod rules;
#[cfg(test)]
mod tests;

use foldhash::{HashMap, HashSet};

use super::{
    Catalog, Course, Entry, EntryRef, Knowledge, Objective, Profile, Requisite, Section, Speller, limits, quote,
    shorten,
};
pub use edit::validate_edit;
use place::Place;
use rules::Selections;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// No verdict can be given until it is mended.
    Error,
    /// It has a meaning, but hardly the one intended.
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub entry: EntryRef,
    /// The entry's position in its section, which tells apart two entries with one id.
    pub position: usize,
    /// The entry's key that is at fault, as the file spells it.
    pub field: String,
    /// The way on from that key to a rule inside it, spelled as in [`Unread::path`](super::Unread::path).
    pub path: Vec<String>,
    /// The place, the cause and the remedy.
    pub text: String,
}

impl Diagnostic {
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// A mistake in a saved plan, a cohort or another scenario does not touch them.
    pub fn blocks_verdicts(&self) -> bool {
        self.is_error() && !matches!(self.entry, EntryRef::Plan(_) | EntryRef::Scenario(_) | EntryRef::Cohort(_))
    }
}

/// Every problem up to [`limits::PROBLEMS`], in the order of the catalog.
pub fn validate(catalog: &Catalog) -> Vec<Diagnostic> {
    validate_some(catalog, |_| (0..catalog.courses.len()).collect())
}

/// `pick_courses` gives the positions of the courses to check.
fn validate_some(catalog: &Catalog, pick_courses: impl FnOnce(&Checker) -> Vec<usize>) -> Vec<Diagnostic> {
    let mut checker = Checker::new(catalog);
    let mut top = checker.at(EntryRef::Catalog, 0, &|| "the catalog".into(), &catalog.unread);
    top.decay("decay", &catalog.decay, "");
    if catalog.courses.len() > limits::COURSES {
        top.error("courses", format!("is too large: {}", limits::too_many("courses", limits::COURSES)));
    }
    if catalog.knowledge.len() > limits::KNOWLEDGE {
        top.error("knowledge", format!("is too large: {}", limits::too_many("knowledge items", limits::KNOWLEDGE)));
    }
    checker.at(EntryRef::Program, 0, &|| "the program".into(), &catalog.program.unread).program(&catalog.program);
    checker.section(&catalog.knowledge, |place, item| place.knowledge(item));
    let courses = pick_courses(&checker);
    checker.entries(&catalog.courses, courses.into_iter(), |place, course| place.course(course));
    checker.section(&catalog.objectives, |place, objective| place.objective(objective));
    checker.section(&catalog.profiles, |place, profile| place.profile(profile));
    checker.section(&catalog.plans, |place, plan| place.plan(plan));
    checker.section(&catalog.scenarios, |place, scenario| place.scenario(scenario));
    checker.section(&catalog.cohorts, |place, cohort| place.cohort(cohort));
    checker.found
}

/// Why `id` cannot be an id, and what to do about it.
pub fn id_fault(id: &str) -> Option<&'static str> {
    if id.trim().is_empty() {
        Some("an id cannot be empty; give it a short one")
    } else if id.trim() != id {
        Some("an id cannot start or end with a space; remove it")
    } else if !Requisite::can_hold(id) {
        Some("an id cannot hold a parenthesis or the words `and` and `or`; put those in the name")
    } else {
        None
    }
}

fn sound_terms(terms: usize) -> Option<usize> {
    (1..=limits::TERMS).contains(&terms).then_some(terms)
}

/// The ids of one section.
struct Known<'a, E> {
    ids: HashSet<&'a str>,
    unknown: Unknown<'a, E>,
}

impl<'a, E: Entry> Known<'a, E> {
    fn new(section: &'a Section<E>) -> Self {
        Self { ids: section.iter().map(|entry| entry.id().as_ref()).collect(), unknown: Unknown::new(section) }
    }

    fn complaint(&mut self, id: &str) -> Option<String> {
        (!self.ids.contains(id)).then(|| self.unknown.complaint(id))
    }
}

/// The complaint about each id that a section lacks, worked out once.
struct Unknown<'a, E> {
    section: &'a Section<E>,
    complaints: HashMap<String, String>,
    speller: Speller,
}

impl<'a, E: Entry> Unknown<'a, E> {
    fn new(section: &'a Section<E>) -> Self {
        Self { section, complaints: HashMap::default(), speller: Speller::default() }
    }

    /// "`algbra`, which is not a knowledge item; did you mean `algebra`?"
    fn complaint(&mut self, id: &str) -> String {
        if self.complaints.len() > limits::PROBLEMS {
            self.complaints.clear();
        }
        let complaint = self.complaints.entry(id.into()).or_insert_with(|| {
            let known = self.section.iter().map(|entry| (entry.id().as_ref(), entry.label()));
            let remedy = match self.speller.closest(id, known) {
                Some(closest) => format!("did you mean {}?", quote(closest)),
                None => format!("add that {}, or remove it here", E::NOUN),
            };
            format!("{}, which is not a known {}; {remedy}", quote(id), E::NOUN)
        });
        complaint.clone()
    }
}

struct Checker<'a> {
    catalog: &'a Catalog,
    /// `selections` finds the known ones.
    unknown_courses: Unknown<'a, Course>,
    knowledge: Known<'a, Knowledge>,
    objectives: Known<'a, Objective>,
    profiles: Known<'a, Profile>,
    seasons: HashSet<&'a str>,
    selections: Selections<'a>,
    /// The most terms that any student has, if the program's are sound enough to measure against.
    most_terms: Option<usize>,
    speller: Speller,
    found: Vec<Diagnostic>,
    /// Of each severity, listed or not.
    counts: [usize; 2],
}

impl<'a> Checker<'a> {
    fn new(catalog: &'a Catalog) -> Self {
        let own_terms = catalog.profiles.iter().filter_map(|profile| profile.terms.and_then(sound_terms));
        Self {
            catalog,
            unknown_courses: Unknown::new(&catalog.courses),
            selections: Selections::new(catalog),
            most_terms: sound_terms(catalog.program.terms).map(|terms| own_terms.fold(terms, usize::max)),
            knowledge: Known::new(&catalog.knowledge),
            objectives: Known::new(&catalog.objectives),
            profiles: Known::new(&catalog.profiles),
            seasons: catalog.program.seasons.iter().map(String::as_str).collect(),
            speller: Speller::default(),
            found: Vec::new(),
            counts: [0; 2],
        }
    }

    fn section<E: Entry>(&mut self, section: &Section<E>, check: impl Fn(&mut Place, &E)) {
        self.entries(section, 0..section.len(), check);
    }

    fn entries<E: Entry>(
        &mut self,
        section: &Section<E>,
        positions: impl ExactSizeIterator<Item = usize>,
        check: impl Fn(&mut Place, &E),
    ) {
        const LONGEST_ID: usize = 60;
        let mut seen = HashSet::with_capacity_and_hasher(positions.len(), Default::default());
        for position in positions {
            let entry = &section[position];
            let id = entry.id().as_ref();
            let name = || match id.trim() {
                "" => format!("{} number {}", E::NOUN, position + 1),
                id => format!("{} {}", E::NOUN, shorten(id, LONGEST_ID)),
            };
            let mut place = self.at(entry.reference(), position, &name, entry.unread());
            match id_fault(id) {
                Some(_) if id.is_empty() => place.error("id", "has no `id`; give it a short one"),
                Some(fault) => place.error("id", format!("has a bad id: {fault}")),
                None if !seen.insert(id) => {
                    place.error(
                        "id",
                        format!("is a duplicate: an earlier {} has the same id; rename or remove one", E::NOUN),
                    );
                }
                None => {}
            }
            check(&mut place, entry);
        }
    }
}
