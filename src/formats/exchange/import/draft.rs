//! The catalog as an import builds it. Every kind of table adds to it in the same way.

use foldhash::HashSet;

use super::{
    choices::Choices,
    legend::{Meaning, Value},
    names::{Label, Listing},
    notes::{Notes, Topic},
    prerequisites::Codes,
    timing::Numbering,
};
use crate::{
    catalog::{Catalog, Course, Credits, Knowledge, Level, Objective, Profile, limits, quote},
    formats::exchange::{sheets::cell, some_of},
    problem::counted,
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
    pub codes: Codes,
    pub notes: Notes,
    pub choices: Choices,
    /// Whether the import may lay out the program, as there is no course that depends on it.
    pub is_blank: bool,
    pub assumed: Assumed,
    /// Kept until every row is read, since the program's seasons depend on them all.
    pub offerings: Vec<OfferedCell>,
    pub numbering: Numbering,
    /// The courses that this import gave exclusions, each with its row.
    pub excluding: Vec<(usize, usize)>,
    /// New courses start at this position.
    first_new_course: usize,
    credited: HashSet<usize>,
    usual_credits: Option<Credits>,
    /// What this import has given a level, so that a second level for it is noticed.
    linked: HashSet<(Link, usize, usize)>,
}

/// The defaults that an import came to use, each of which the user can change.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Assumed {
    /// For new courses that state none.
    pub credits: Option<Credits>,
    /// For a year's standing.
    pub year_credits: Option<Credits>,
    pub has_placement_tests: bool,
    pub has_summer: bool,
}

pub struct OfferedCell {
    pub row: usize,
    pub course: usize,
    pub text: String,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Link {
    Lesson,
    CourseNeed,
    ObjectiveNeed,
}

/// Whether an import gives a level for the first time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mention {
    First,
    Repeated,
}

impl Draft {
    pub fn new(base: Option<&Catalog>, name: &str, choices: &Choices) -> Self {
        let catalog = base.cloned().unwrap_or_else(|| Catalog { name: name.into(), ..Catalog::default() });
        let mut courses = Listing::new(catalog.courses.clone());
        for (position, course) in catalog.courses.iter().enumerate() {
            course.aliases.iter().for_each(|alias| courses.add_alias(alias.as_str(), position));
        }
        Self {
            courses,
            knowledge: Listing::new(catalog.knowledge.clone()),
            objectives: Listing::new(catalog.objectives.clone()),
            profiles: Listing::new(catalog.profiles.clone()),
            codes: Codes::default(),
            notes: Notes::default(),
            choices: choices.clone(),
            is_blank: catalog.program.terms == 0,
            assumed: Assumed::default(),
            offerings: Vec::new(),
            numbering: Numbering::default(),
            excluding: Vec::new(),
            first_new_course: catalog.courses.len(),
            credited: HashSet::default(),
            usual_credits: None,
            linked: HashSet::default(),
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
        let Some((credits, is_exact)) = credits_in(text) else {
            let done =
                if self.lacks_credits(course) { "the default was used" } else { "its credits were left as they were" };
            let text = format!("has {} for credits, which is no number from 0 to 1,000; {done}.", quote(text));
            return self.note(row, course, Topic::Damage, text);
        };
        if !is_exact {
            let text = format!("has {} for credits, which was read as {credits}.", quote(text));
            self.note(row, course, Topic::Assumption, text);
        }
        self.credited.insert(course);
        self.course_mut(course).credits = credits;
    }

    pub fn set_offered(&mut self, row: usize, course: usize, text: String) {
        if !text.is_empty() {
            self.offerings.push(OfferedCell { row, course, text });
        }
    }

    fn mention(&mut self, link: Link, owner: usize, item: usize) -> Mention {
        if self.linked.insert((link, owner, item)) { Mention::First } else { Mention::Repeated }
    }

    /// Replaces what the catalog said before. Of two levels in one import, the higher stands.
    pub fn link(&mut self, course: usize, item: usize, value: Value) -> Mention {
        let id = self.knowledge.entries[item].id.clone();
        let is_need = matches!(value.meaning, Meaning::Needs(_));
        let mention = self.mention(if is_need { Link::CourseNeed } else { Link::Lesson }, course, item);
        let course = self.course_mut(course);
        let (level, ceiling) = match value.meaning {
            Meaning::Level(level) | Meaning::Needs(level) => (level, Level::FULL),
            Meaning::UpTo(level) => (level, level),
            Meaning::Refresh if !course.refreshes.contains(&id) => {
                course.refreshes.push(id);
                return mention;
            }
            Meaning::Refresh | Meaning::Nothing => return mention,
        };
        let old = if is_need { course.requires.get(&id) } else { course.teaches.get(&id) }.copied();
        // A value that stays as it was also stays confirmed.
        let is_same = old == Some(level) && (is_need || course.ceiling(&id) == ceiling);
        if is_same || mention == Mention::Repeated && old > Some(level) {
            return mention;
        }
        if is_need {
            course.requires.insert(id.clone(), level);
            course.confirm_need(&id);
        } else {
            course.set_lesson(&id, level, ceiling);
        }
        match (value.is_estimate, is_need) {
            (true, true) => course.estimate_need(&id),
            (true, false) => course.estimate_lesson(&id),
            (false, _) => {}
        }
        mention
    }

    /// The same for what an objective needs.
    pub fn require(&mut self, objective: usize, item: usize, value: Value) -> Mention {
        let id = self.knowledge.entries[item].id.clone();
        let mention = self.mention(Link::ObjectiveNeed, objective, item);
        let objective = self.objectives.entries.at_mut(objective);
        let (old, new) = (objective.requires.get(&id).copied(), value.meaning.as_need());
        if let Some(level) = new.filter(|_| new != old && (mention == Mention::First || new > old)) {
            objective.requires.insert(id.clone(), level);
            objective.confirm_need(&id);
            if value.is_estimate {
                objective.estimate_need(&id);
            }
        }
        mention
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

    /// The commonest number of credits among the courses that state any.
    fn commonest_credits(&self) -> Option<Credits> {
        let stating = (0..self.courses.entries.len()).filter(|&course| !self.lacks_credits(course));
        let mut stated: Vec<Credits> = stating.map(|course| self.courses.entries[course].credits).collect();
        stated.sort_unstable();
        stated.chunk_by(PartialEq::eq).max_by_key(|run| run.len()).map(|run| run[0])
    }

    /// What a student has passed after a year. The guess is low, so that a standing never asks too much: eight usual
    /// courses, or six where courses are large.
    pub fn year_credits(&mut self) -> Credits {
        const LARGE: Credits = Credits::whole(6);
        if self.usual_credits.is_none() {
            self.usual_credits = Some(self.commonest_credits().or(self.choices.credits).unwrap_or(USUAL_CREDITS));
        }
        let usual = self.usual_credits.unwrap_or(USUAL_CREDITS);
        self.choices.year_credits.unwrap_or(Credits::from_raw(usual.raw() * if usual > LARGE { 6 } else { 8 }))
    }

    /// Gives the courses that state no credits the commonest number among the others.
    pub fn settle_credits(&mut self) {
        let uncredited: Vec<usize> =
            (0..self.courses.entries.len()).filter(|&course| self.lacks_credits(course)).collect();
        let credits = self.choices.credits.or(self.commonest_credits()).unwrap_or(USUAL_CREDITS);
        if !uncredited.is_empty() {
            self.assumed.credits = Some(credits);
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
}

/// The first number in a cell such as "4", "3 hours" or "1 to 5", and whether the cell has no other.
pub fn credits_in(text: &str) -> Option<(Credits, bool)> {
    let folded = cell::fold(text);
    let digits = folded.trim_start_matches(|c: char| c.is_alphabetic() || " ([".contains(c));
    let end = digits.find(|c: char| !c.is_ascii_digit() && c != '.' && c != ',').unwrap_or(digits.len());
    let (first, unit) = digits.split_at(end);
    let whole = cell::number(text);
    let credits = Credits::from_value(whole.or_else(|| cell::number(first))?);
    let is_exact = whole.is_some() || !unit.contains(char::is_numeric) && digits.len() == folded.len();
    (Credits::ZERO..=limits::COURSE_CREDITS).contains(&credits).then_some((credits, is_exact))
}
