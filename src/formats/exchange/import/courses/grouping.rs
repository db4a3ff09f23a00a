//! Which rows are courses, and which of them are the same course.

use foldhash::{HashMap, HashSet};
use indexmap::IndexMap;

use crate::{
    catalog::{id_fault, limits, quote},
    formats::exchange::{
        import::{
            draft::{Draft, credits_in},
            names::{self, Label, loose},
            notes::{Omission, Topic},
            reading::Reading,
            roles::Role,
            table::term_heading,
            words::{Sign, WORDS},
        },
        sheets::Row,
        some_of,
    },
    problem::counted,
};

/// The rows of each course, by its position in the catalog.
pub type Grouped<'a> = IndexMap<usize, Vec<&'a Row>>;

struct Grouper<'a, 'd> {
    reading: &'a Reading,
    draft: &'d mut Draft,
    courses: Grouped<'a>,
    /// The first course with each label, and its name.
    firsts: HashMap<String, (usize, String)>,
    /// The course for each label and name, where a label has several names.
    namesakes: HashMap<(String, String), usize>,
    /// Every label of the table, as ids are compared.
    labels: HashSet<String>,
    has_codes: bool,
    has_credits: bool,
    /// Whether the table is laid out with several rows for a course, so that a repeat is no fault.
    is_long: bool,
    /// Whether it has a row for each time that a course ran, so that another name is the same course renamed.
    is_history: bool,
}

/// Rows with one id and one name are one course. With another name, the later row is a course of its own.
pub fn by_course<'a>(reading: &'a Reading, rows: &[&'a Row], draft: &mut Draft) -> Grouped<'a> {
    let labels: Vec<Label> = rows.iter().map(|row| reading.course_label(row)).collect();
    let distinct: HashSet<String> = labels.iter().map(|label| loose(label.text())).collect();
    let repeats = rows.len() - distinct.len();
    let with_codes = labels.iter().filter(|label| names::is_course_code(&label.id)).count();
    let with_credits = rows.iter().filter(|row| credits_in(reading.cell(row, Role::Credits)).is_some()).count();
    let has_many_repeats = repeats > 4 && 5 * repeats > rows.len();
    let named: HashSet<(&str, &str)> = labels.iter().map(|label| (label.text(), label.name.as_str())).collect();
    let mostly_keeps_names = 4 * named.len() <= 5 * distinct.len();
    let mut grouper = Grouper {
        reading,
        draft,
        courses: Grouped::new(),
        firsts: HashMap::default(),
        namesakes: HashMap::default(),
        labels: distinct,
        has_codes: 8 * with_codes > rows.len(),
        has_credits: 3 * with_credits > rows.len(),
        is_long: reading.has(Role::Marks) || is_edge_list(reading) || has_many_repeats,
        is_history: has_many_repeats && mostly_keeps_names && reading.has(Role::Offered),
    };
    let mut previous = None;
    for (row, label) in rows.iter().zip(labels) {
        previous = grouper.take(row, label, previous);
    }
    let Grouper { courses, is_long, .. } = grouper;
    let merged = draft.notes.account.merged;
    if is_long && merged > 0 {
        let joined =
            if reading.has(Role::Marks) { "the strongest mark stands" } else { "all their prerequisites are needed" };
        let rule = if reading.has(Role::Marks) || reading.has_requisites() && !reading.has(Role::Connector) {
            format!(", and {joined}")
        } else {
            String::new()
        };
        draft
            .notes
            .add(Topic::Assumption, format!("{} went on with an earlier row's course{rule}.", counted(merged, "row")));
    }
    courses
}

/// Whether each row is just a course and one of its prerequisites.
pub fn is_edge_list(reading: &Reading) -> bool {
    reading.has_requisites() && !reading.has(Role::CourseName) && !reading.has(Role::Credits)
}

impl<'a> Grouper<'a, '_> {
    /// Returns the row's course, which the next row may go on with.
    fn take(&mut self, row: &'a Row, label: Label, previous: Option<usize>) -> Option<usize> {
        if let Some(course) = previous.filter(|_| label.text().is_empty() && self.continues(row)) {
            self.draft.notes.account.merged += 1;
            self.courses[&course].push(row);
            return Some(course);
        }
        if let Some((omission, cause)) = self.fault(row, &label) {
            let text = format!("{} {cause}, so the row was left out.", some_of(row.filled().take(1)));
            self.draft.notes.leave_out(row.number, omission, text);
            return None;
        }
        let known = self.firsts.get(label.text()).cloned();
        let course = match &known {
            Some((course, name)) if label.name.is_empty() || loose(name) == loose(&label.name) => *course,
            Some((first, _)) => self.under_another_name(row, &label, *first),
            None => self.first_course(&label),
        };
        if self.courses.contains_key(&course) {
            self.note_repeat(row, course, &label);
        } else if let Some((other, _)) = known {
            self.note_clash(row, course, other, &label);
        } else {
            self.note_made_id(row, course, &label);
        }
        self.firsts.entry(label.text().into()).or_insert((course, label.name));
        self.courses.entry(course).or_default().push(row);
        Some(course)
    }

    /// The course for a label that an earlier row gave to `first`, under another name.
    fn under_another_name(&mut self, row: &Row, label: &Label, first: usize) -> usize {
        let key = (label.text().to_owned(), loose(&label.name));
        if let Some(&course) = self.namesakes.get(&key) {
            return course;
        }
        let is_renamed = self.is_history && label.id.contains(char::is_numeric);
        if is_renamed {
            let text = format!("is also called {}; the first name stands.", quote(&label.name));
            self.draft.note(row.number, first, Topic::Assumption, text);
        }
        let course = if is_renamed { first } else { self.draft.new_course(label) };
        self.namesakes.insert(key, course);
        course
    }

    /// A course's code may be given once, over several rows of marks or of prerequisites.
    fn continues(&self, row: &Row) -> bool {
        let is_more = |role: Role| role == Role::Marks || role == Role::Offered || role.is_requisite();
        let has_more = row.cells.iter().zip(&self.reading.roles).any(|(text, &role)| !text.is_empty() && is_more(role));
        has_more && self.reading.cell(row, Role::Credits).is_empty()
    }

    fn fault(&self, row: &Row, label: &Label) -> Option<(Omission, &'static str)> {
        let lacks_code = !label.id.contains(char::is_numeric) || names::usable_id(&label.id) != label.id;
        let lacks_credits = self.has_credits && !self.reading.cell(row, Role::Credits).starts_with(char::is_numeric);
        let has_one_label = label.id.is_empty() || label.name.is_empty();
        let is_alone = row.filled().count() == 1 && self.reading.roles.len() > 2;
        let is_beside =
            row.cells.iter().zip(&self.reading.roles).all(|(text, &role)| text.is_empty() || role == Role::Ignore);
        if is_beside {
            Some((Omission::Remark, "stands beside the table"))
        } else if label.text().is_empty() {
            Some((Omission::Unnamed, "has no course id or name"))
        } else if lacks_credits && has_one_label && term_heading(label.text()).is_some() {
            Some((Omission::Subheading, "is a subheading"))
        } else if is_alone && lacks_code && (self.has_codes || self.has_credits) {
            Some((Omission::Subheading, "stands alone"))
        } else if lacks_code && lacks_credits && has_one_label && self.has_codes {
            Some((Omission::NoCourse, "has neither a course code nor credits"))
        } else {
            None
        }
    }

    /// The course for a label that no earlier row has.
    fn first_course(&mut self, label: &Label) -> usize {
        let mut codes = names::cross_listed(&label.id);
        let is_own = |code: &String| !self.labels.contains(&loose(code)) && id_fault(code).is_none();
        if !codes.is_empty() && codes.iter().all(is_own) && self.draft.courses.by_id(&label.id).is_none() {
            let known = codes.iter().find_map(|code| self.draft.courses.by_id(code));
            let course = known
                .unwrap_or_else(|| self.draft.new_course(&Label { id: codes.remove(0), name: label.name.clone() }));
            codes.iter().for_each(|code| add_alias(code, course, self.draft));
            return course;
        }
        match self.draft.courses.by_id(label.text()) {
            // Two ids in one table that differ only in case or spacing are two courses, unless their names agree.
            Some(course) if self.courses.contains_key(&course) && !self.is_respelling(course, label) => {
                self.draft.new_course(label)
            }
            None if !self.reading.has(Role::Marks) && !label.id.is_empty() => self.draft.new_course(label),
            _ => self.draft.course(label),
        }
    }

    fn is_respelling(&self, course: usize, label: &Label) -> bool {
        names::is_course_code(&label.id) && loose(&self.draft.courses.entries[course].name) == loose(&label.name)
    }

    fn note_repeat(&mut self, row: &Row, course: usize, label: &Label) {
        let (reading, rows) = (self.reading, &self.courses[&course]);
        let credits = |row| credits_in(reading.cell(row, Role::Credits)).map(|(credits, _)| credits);
        self.draft.notes.account.merged += 1;
        // A roadmap lists "Elective" once for each time that one is taken.
        let is_elective = WORDS.signs.occurs_in(&format!("{} {}", label.id, label.name), Sign::Elective);
        let is_slot =
            is_elective || !label.id.contains(char::is_numeric) && (label.id.is_empty() || label.name.is_empty());
        if is_slot && credits(row).is_some() && !reading.has(Role::Marks) && !reading.has_requisites() {
            let takes = (rows.len() + 1).min(limits::REPEAT);
            let entry = self.draft.course_mut(course);
            entry.repeat = Some(takes);
            entry.placeholder = is_elective;
            return self.draft.note(
                row.number,
                course,
                Topic::Assumption,
                "is listed again, so it may be taken again.",
            );
        }
        let disagrees = credits(row).zip(credits(rows[0])).is_some_and(|(own, first)| own != first);
        let is_vouched_for = !label.name.is_empty()
            || reading.has(Role::Marks)
            || reading.has_requisites()
            || row.cells == rows[0].cells;
        self.draft.notes.account.clashing += usize::from(disagrees || !is_vouched_for);
        if !self.is_long || disagrees {
            let (id, first) = (quote(label.text()), self.draft.notes.rows.name(rows[0].number));
            let text =
                format!("{id} repeats row {first}; the two were merged, and where they disagree the first stands.");
            self.draft.notes.at(row.number, Topic::Damage, text);
        }
    }

    fn note_clash(&mut self, row: &Row, course: usize, other: usize, label: &Label) {
        self.draft.notes.account.clashing += 1;
        let (id, first) = (quote(label.text()), self.draft.notes.rows.name(self.courses[&other][0].number));
        let text = format!("was given this id because row {first} has the duplicate id {id} under another name.");
        self.draft.note(row.number, course, Topic::Damage, text);
    }

    fn note_made_id(&mut self, row: &Row, course: usize, label: &Label) {
        let has_ids = self.reading.has(Role::Course) || self.reading.has(Role::Number);
        let is_made = loose(&label.id) != loose(self.draft.courses.entries[course].id.as_str());
        if has_ids && is_made && !self.reading.has(Role::Marks) && names::cross_listed(&label.id).is_empty() {
            let cause = if label.id.is_empty() {
                "the row has none".into()
            } else {
                format!("{} cannot be one", quote(&label.id))
            };
            self.draft.note(row.number, course, Topic::Assumption, format!("was given this id because {cause}."));
        }
    }
}

/// Gives the course another id, unless some course has that one.
pub fn add_alias(alias: &str, course: usize, draft: &mut Draft) {
    if draft.courses.by_id(alias).is_none() && draft.courses.exactly(alias).is_none() && id_fault(alias).is_none() {
        draft.courses.add_alias(alias, course);
        draft.course_mut(course).aliases.push(alias.into());
    }
}
