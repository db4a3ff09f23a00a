//! The catalog as an import builds it. Every kind of table adds to it in the same way.

use foldhash::HashSet;

use super::{
    Choices, Meaning, Notes, Topic,
    names::{Listing, split_label},
    seasons::{Calendar, Timing},
    some_of,
};
use crate::{
    catalog::{Catalog, Course, Credits, Entry, Knowledge, Objective, Profile, limits, quote},
    formats::exchange::sheets::cell,
    problem::{counted, list_in_words},
};

/// For a catalog in which no course states any.
const USUAL_CREDITS: Credits = Credits::whole(3);

pub struct Draft {
    /// Its four sections that are listed below stay as they were before the import.
    pub catalog: Catalog,
    pub courses: Listing<Course>,
    pub knowledge: Listing<Knowledge>,
    pub objectives: Listing<Objective>,
    pub profiles: Listing<Profile>,
    pub notes: Notes,
    pub choices: Choices,
    /// Whether the import may lay out the program, as there is no course that depends on it.
    pub is_blank: bool,
    /// Once it has been needed.
    pub default_credits: Option<Credits>,
    /// New courses start at this position.
    first_new_course: usize,
    credited: HashSet<usize>,
    /// The entries that this import has given a level, so that a second level for one is noticed.
    leveled: HashSet<(usize, usize, bool)>,
    offerings: Vec<(usize, usize, String)>,
}

/// How a row names an entry. Either part may be empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Label {
    pub id: String,
    pub name: String,
}

impl Label {
    /// Where one cell holds a code and a name, they are told apart.
    pub fn new(id: String, name: String) -> Self {
        let alone = if id.is_empty() || name.is_empty() { format!("{id}{name}") } else { String::new() };
        split_label(&alone).map_or(Self { id, name }, |(id, name)| Self { id: id.into(), name: name.into() })
    }

    pub fn text(&self) -> &str {
        if self.id.is_empty() { &self.name } else { &self.id }
    }
}

impl<E: Entry> Listing<E> {
    /// The entry that the label names. If there is none, `make` gets a free id and the name for a new one.
    fn find_or_add(&mut self, label: &Label, make: impl FnOnce(E::Id, String) -> E) -> usize {
        let found =
            if label.id.is_empty() || label.name.is_empty() { self.find(label.text()) } else { self.by_id(&label.id) };
        found.unwrap_or_else(|| self.add(label, make))
    }

    fn add(&mut self, label: &Label, make: impl FnOnce(E::Id, String) -> E) -> usize {
        let id = self.free_id(label.text());
        let name = if label.name.is_empty() { &label.id } else { &label.name };
        let name = if *name == id { String::new() } else { name.clone() };
        let position = self.push(make(id.into(), name));
        if self.exactly(label.text()).is_none() {
            self.add_alias(label.text(), position);
        }
        position
    }
}

impl Draft {
    pub fn new(base: Option<&Catalog>, name: &str, choices: &Choices) -> Self {
        let catalog = base.cloned().unwrap_or_else(|| Catalog { name: name.into(), ..Catalog::default() });
        Self {
            courses: Listing::new(catalog.courses.clone()),
            knowledge: Listing::new(catalog.knowledge.clone()),
            objectives: Listing::new(catalog.objectives.clone()),
            profiles: Listing::new(catalog.profiles.clone()),
            notes: Notes::default(),
            choices: choices.clone(),
            is_blank: catalog.program.terms == 0,
            default_credits: None,
            first_new_course: catalog.courses.len(),
            credited: HashSet::default(),
            leveled: HashSet::default(),
            offerings: Vec::new(),
            catalog,
        }
    }

    pub fn course(&mut self, label: &Label) -> usize {
        self.courses.find_or_add(label, |id, name| Course { id, name, ..Course::default() })
    }

    /// Always a new one, under another id if this one is taken.
    pub fn new_course(&mut self, label: &Label) -> usize {
        self.courses.add(label, |id, name| Course { id, name, ..Course::default() })
    }

    /// A heading such as "Design [Plans an experiment]" gives an area too.
    pub fn item(&mut self, label: &Label, area: &str) -> usize {
        let grouped = label.text().strip_suffix(']').and_then(|text| text.split_once(" ["));
        let grouped = grouped.filter(|_| label.id.is_empty() || label.name.is_empty());
        // Another source's code for an item that the catalog has under the same name.
        let namesake = self.knowledge.by_name(&label.name).filter(|&item| item < self.catalog.knowledge.len());
        if let Some(item) = namesake.filter(|_| !label.id.is_empty() && self.knowledge.by_id(&label.id).is_none()) {
            self.knowledge.add_alias(&label.id, item);
            let (id, name) = (quote(&label.id), quote(&label.name));
            self.notes
                .add(Topic::Assumption, format!("{id} was taken to be the catalog's {name}, which has the same name."));
        }
        self.knowledge.find_or_add(label, |id, name| match grouped {
            Some((area, name)) => Knowledge { id, name: name.into(), area: area.into(), ..Knowledge::default() },
            None => Knowledge { id, name, area: area.into(), ..Knowledge::default() },
        })
    }

    pub fn objective(&mut self, label: &Label) -> usize {
        self.objectives.find_or_add(label, |id, name| Objective { id, name, ..Objective::default() })
    }

    pub fn course_mut(&mut self, course: usize) -> &mut Course {
        self.courses.entries.at_mut(course)
    }

    /// `text` goes on from "Row 7: CS101 ".
    pub fn note(&mut self, row: usize, course: usize, topic: Topic, text: impl std::fmt::Display) {
        self.notes.at(row, topic, format!("{} {text}", self.courses.entries[course].id));
    }

    /// Adds a line to the course's note, unless an earlier import did.
    pub fn annotate(&mut self, course: usize, line: &str) {
        if !self.courses.entries[course].note.contains(line) {
            let note = &mut self.course_mut(course).note;
            note.extend([if note.is_empty() { "" } else { "\n" }, line]);
        }
    }

    pub fn set_credits(&mut self, row: usize, course: usize, text: &str) {
        if text.is_empty() {
            return;
        }
        let folded = cell::fold(text);
        let digits = folded.trim_start_matches(|c: char| c.is_alphabetic() || c == ' ');
        let (first, unit) =
            digits.split_at(digits.find(|c: char| !c.is_ascii_digit() && c != '.' && c != ',').unwrap_or(digits.len()));
        let whole = cell::number(text);
        let credits = whole.or_else(|| cell::number(first)).map(Credits::from_value);
        let Some(credits) = credits.filter(|credits| (Credits::ZERO..=limits::COURSE_CREDITS).contains(credits)) else {
            let done =
                if self.lacks_credits(course) { "the default was used" } else { "its credits were left as they were" };
            return self.note(
                row,
                course,
                Topic::Damage,
                format!("has {} for credits, which is no number from 0 to 1,000; {done}.", quote(text)),
            );
        };
        if whole.is_none() && (unit.contains(char::is_numeric) || digits.len() < folded.len()) {
            self.note(
                row,
                course,
                Topic::Assumption,
                format!("has {} for credits, which was read as {credits}.", quote(text)),
            );
        }
        self.credited.insert(course);
        self.course_mut(course).credits = credits;
    }

    /// Kept until every row is read, since the program's seasons depend on them all.
    pub fn set_offered(&mut self, row: usize, course: usize, text: String) {
        if !text.is_empty() {
            self.offerings.push((row, course, text));
        }
    }

    /// Replaces what the catalog said before. Of two levels in one import, the higher stands.
    pub fn link(&mut self, course: usize, item: usize, meaning: Meaning) -> bool {
        let id = self.knowledge.entries[item].id.clone();
        let is_first = self.leveled.insert((course, item, matches!(meaning, Meaning::Needs(_))));
        let course = self.course_mut(course);
        let (levels, level) = match meaning {
            Meaning::Level(level) => (&mut course.teaches, level),
            Meaning::Needs(level) => (&mut course.requires, level),
            Meaning::Refresh if !course.refreshes.contains(&id) => {
                course.refreshes.push(id);
                return is_first;
            }
            Meaning::Refresh | Meaning::Nothing => return is_first,
        };
        levels.entry(id).and_modify(|old| *old = if is_first { level } else { level.max(*old) }).or_insert(level);
        is_first
    }

    /// Decides what had to wait for the last row.
    pub fn settle(&mut self) {
        self.settle_offerings();
        self.settle_credits();
    }

    pub fn assembled(&self) -> Catalog {
        Catalog {
            courses: self.courses.entries.clone(),
            knowledge: self.knowledge.entries.clone(),
            objectives: self.objectives.entries.clone(),
            profiles: self.profiles.entries.clone(),
            ..self.catalog.clone()
        }
    }

    /// Gives the courses that state no credits the commonest number among the others.
    pub fn settle_credits(&mut self) {
        let (uncredited, stated): (Vec<_>, Vec<_>) =
            (0..self.courses.entries.len()).partition(|&course| self.lacks_credits(course));
        let mut stated: Vec<Credits> = stated.into_iter().map(|course| self.courses.entries[course].credits).collect();
        stated.sort_unstable();
        let commonest = stated.chunk_by(PartialEq::eq).max_by_key(|run| run.len()).map(|run| run[0]);
        let credits = self.choices.credits.or(commonest).unwrap_or(USUAL_CREDITS);
        if !uncredited.is_empty() {
            self.default_credits = Some(credits);
            let ids = some_of(uncredited.iter().map(|&course| &self.courses.entries[course].id));
            let courses = counted(uncredited.len(), "course");
            self.notes
                .add(Topic::Assumption, format!("The default of {credits} credits was used for {courses}: {ids}."));
        }
        uncredited.into_iter().for_each(|course| self.course_mut(course).credits = credits);
        self.first_new_course = self.courses.entries.len();
    }

    fn lacks_credits(&self, course: usize) -> bool {
        course >= self.first_new_course && !self.credited.contains(&course)
    }

    fn settle_offerings(&mut self) {
        let cells = std::mem::take(&mut self.offerings);
        let timings: Vec<Timing> = cells.iter().map(|(.., text)| Timing::parse(text, &self.catalog.program)).collect();
        let calendar = Calendar::new(timings.iter());
        if self.is_blank {
            self.lay_out_program(&calendar);
        }
        if timings.iter().any(Timing::alternates) {
            self.notes
                .add(Topic::Assumption, "For courses in odd or even years, term 1 was taken to be in an even year.");
        }
        let mut readings = indexmap::IndexMap::new();
        for ((row, course, text), timing) in cells.iter().zip(&timings) {
            let (offered, lacking) = calendar.fit(timing, &self.catalog.program);
            self.course_mut(*course).offered = offered;
            let terms = self.catalog.program.offered_terms(&self.courses.entries[*course]);
            let read = if terms.is_empty() { "never".into() } else { self.catalog.terms_in_words(terms) };
            if lacking {
                let text = format!(
                    "is offered in {}, a season or term that the program lacks; it was read as {read}.",
                    quote(text)
                );
                self.note(*row, *course, Topic::Damage, text);
            } else if timing.unclear {
                readings.entry(text).or_insert((read, Vec::new())).1.push(row.to_string());
            }
        }
        for (text, (read, rows)) in readings {
            let rows = format!("{} {}", if rows.len() == 1 { "row" } else { "rows" }, some_of(rows).replace('`', ""));
            self.notes.add(Topic::Assumption, format!("The offering {} was read as {read} ({rows}).", quote(text)));
        }
    }

    fn lay_out_program(&mut self, calendar: &Calendar) {
        let program = &mut self.catalog.program;
        (program.seasons, program.terms) = calendar.outline();
        program.terms = self.choices.terms.unwrap_or(program.terms);
        let (terms, seasons) = (counted(program.terms, "term"), list_in_words(&program.seasons, "and"));
        self.notes.add(
            Topic::Assumption,
            format!(
                "The file states no program, so it got {terms} in a cycle of {seasons}, with no limit on a term's load."
            ),
        );
    }
}
