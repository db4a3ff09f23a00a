//! A row for each course: course tables, and maps, which are course tables with columns of marks.

use foldhash::HashMap;
use indexmap::IndexMap;

use super::{
    Draft, ImportError, Reading, Role, Topic,
    draft::Label,
    levels, names,
    prerequisites::{self, Printed},
    some_of,
    workbook::Resolver,
};
use crate::{
    catalog::{Course, Expression, KnowledgeId, Levels, RequisiteKind, quote},
    formats::exchange::{
        sheets::{Row, cell},
        workbook::Field,
    },
};

pub const REQUISITES: [(Role, RequisiteKind); 3] = [
    (Role::After, RequisiteKind::After),
    (Role::WithOrAfter, RequisiteKind::WithOrAfter),
    (Role::With, RequisiteKind::With),
];

pub fn read(reading: &Reading, draft: &mut Draft) -> Result<(), ImportError> {
    // Any table can have a column "Name", so that alone is not enough.
    let has_details = reading
        .roles
        .iter()
        .any(|role| ![Role::Ignore, Role::CourseName, Role::Description, Role::Area, Role::Note].contains(role));
    let labels = [Role::Course, Role::Number, Role::CourseName];
    reading.require(if has_details { &labels } else { &labels[..2] }, "the course's id")?;
    let rows = reading.data_rows(&mut draft.notes)?;
    let courses = group_by_course(reading, rows, draft);
    if courses.is_empty() {
        return Err(ImportError::NoRows);
    }
    let item = |column: usize| (column, draft.item(&Label::new(reading.table.column_name(column), String::new()), ""));
    let items: Vec<(usize, usize)> = reading.columns(Role::Marks).map(item).collect();
    for (&course, rows) in &courses {
        // The first row is read last, so that it stands where rows disagree.
        for row in rows.iter().rev() {
            read_details(reading, row, course, draft);
            read_knowledge(reading, row, course, draft);
            for &(column, item) in items.iter().take_while(|(column, _)| *column < row.cells.len()) {
                levels::read_mark(reading, row, column, (course, item), draft);
            }
        }
        let offered = rows.iter().map(|row| reading.cell(row, Role::Offered)).filter(|text| !text.is_empty());
        draft.set_offered(rows[0].number, course, offered.collect::<Vec<_>>().join("; "));
        let cells = rows.iter().flat_map(|row| {
            let columns =
                REQUISITES.into_iter().flat_map(|(role, kind)| reading.columns(role).map(move |column| (column, kind)));
            columns.map(|(column, kind)| (row.number, kind, row.cell(column)))
        });
        set_requisites(course, cells.collect(), draft);
        read_exclusions(reading, rows[0], course, draft);
    }
    Ok(())
}

impl Reading {
    pub(super) fn course_label(&self, row: &Row) -> Label {
        let id = match (self.line(row, Role::Course), self.line(row, Role::Number)) {
            (id, number) if id.is_empty() && !number.is_empty() => {
                cell::one_line(&format!("{} {number}", self.cell(row, Role::Prefix)))
            }
            (id, _) => id,
        };
        Label::new(id, self.line(row, Role::CourseName))
    }
}

/// Rows with one id and one name are one course. With another name, the later row is a course of its own.
fn group_by_course<'a>(reading: &Reading, rows: Vec<&'a Row>, draft: &mut Draft) -> IndexMap<usize, Vec<&'a Row>> {
    let mut courses: IndexMap<usize, Vec<&Row>> = IndexMap::new();
    let mut firsts: HashMap<String, (usize, Label)> = HashMap::default();
    let has_ids = reading.has(Role::Course) || reading.has(Role::Number);
    let has_codes =
        2 * rows.iter().filter(|row| names::is_course_code(&reading.course_label(row).id)).count() > rows.len();
    for row in rows {
        let label = reading.course_label(row);
        let is_heading = row.filled().count() == 1 && reading.roles.len() > 2 && is_subheading(label.text(), has_codes);
        if label.text().is_empty() || is_heading {
            let (topic, cause) =
                if is_heading { (Topic::Skipped, "stands alone") } else { (Topic::Damage, "has no course id or name") };
            draft.notes.at(
                row.number,
                topic,
                format!("{} {cause}, so the row was left out.", some_of(row.filled().take(1))),
            );
            continue;
        }
        let known = firsts.get(label.text()).cloned();
        let course = match &known {
            Some((course, first))
                if label.name.is_empty() || names::loose(&first.name) == names::loose(&label.name) =>
            {
                *course
            }
            Some(_) => draft.new_course(&label),
            // Two ids in one table that differ only in case or spacing are two courses.
            None if draft.courses.by_id(label.text()).is_some_and(|course| courses.contains_key(&course)) => {
                draft.new_course(&label)
            }
            None if reading.has(Role::Marks) || label.id.is_empty() || draft.courses.by_id(&label.id).is_some() => {
                draft.course(&label)
            }
            None => draft.new_course(&label),
        };
        let id = quote(label.text());
        if let Some(first) = courses.get(&course).map(|rows| rows[0].number) {
            draft.notes.at(
                row.number,
                Topic::Damage,
                format!("{id} repeats row {first}; the two were merged, and where they disagree the first stands."),
            );
        } else if let Some(first) = known.and_then(|(other, _)| Some(courses.get(&other)?[0].number)) {
            draft.note(
                row.number,
                course,
                Topic::Damage,
                format!("was given this id because row {first} has the duplicate id {id} under another name."),
            );
        } else if has_ids
            && names::loose(&label.id) != names::loose(draft.courses.entries[course].id.as_str())
            && !reading.has(Role::Marks)
        {
            let cause = if label.id.is_empty() { "the row has none".into() } else { format!("{id} cannot be one") };
            draft.note(row.number, course, Topic::Assumption, format!("was given this id because {cause}."));
        }
        firsts.entry(label.text().into()).or_insert((course, label));
        courses.entry(course).or_default().push(row);
    }
    courses
}

/// "Year 1", or "Electives" among courses that have codes.
fn is_subheading(text: &str, has_codes: bool) -> bool {
    let first = cell::keyword(text.split(' ').next().unwrap_or_default());
    ["year", "semester", "term"].contains(&first.as_str()) || has_codes && !text.contains(char::is_numeric)
}

/// An empty cell leaves what the catalog already says.
fn read_details(reading: &Reading, row: &Row, course: usize, draft: &mut Draft) {
    let label = reading.course_label(row);
    let name = if label.id.is_empty() { String::new() } else { label.name };
    let Course { name: own_name, description, area, .. } = draft.course_mut(course);
    let texts = [
        (own_name, name),
        (description, reading.cell(row, Role::Description).into()),
        (area, reading.line(row, Role::Area)),
    ];
    texts.into_iter().filter(|(_, text)| !text.is_empty()).for_each(|(field, text)| *field = text);
    draft.set_credits(row.number, course, reading.cell(row, Role::Credits));
    for column in reading.columns(Role::Note) {
        draft.annotate(course, row.cell(column));
    }
    let seats = reading.cell(row, Role::Seats);
    match cell::whole_number(seats) {
        None if cell::says_nothing(seats) => {}
        None => draft.note(
            row.number,
            course,
            Topic::Damage,
            format!("has {} for seats, which is no whole number and was left out.", quote(seats)),
        ),
        seats => draft.course_mut(course).seats = seats,
    }
}

/// Columns in the spelling of an exported workbook: "algebra: 60%; logic: 30%".
fn read_knowledge(reading: &Reading, row: &Row, course: usize, draft: &mut Draft) {
    let mut resolver = Resolver::new(draft);
    let mut levels = |role| Levels::read(reading.cell(row, role), &mut resolver).unwrap_or_default();
    let (teaches, requires) = (levels(Role::Teaches), levels(Role::Requires));
    let refreshes = Vec::<KnowledgeId>::read(reading.cell(row, Role::Refreshes), &mut resolver).unwrap_or_default();
    for fault in resolver.faults {
        draft.note(row.number, course, Topic::Damage, format!("has a cell in which {fault}; that was left out."));
    }
    let entry = draft.course_mut(course);
    entry.teaches.extend(teaches);
    entry.requires.extend(requires);
    entry.refreshes.retain(|item| !refreshes.contains(item));
    entry.refreshes.extend(refreshes);
}

/// Replaces the kinds of requisite that the cells, each with its row and kind, have something to say about.
pub fn set_requisites(course: usize, cells: Vec<(usize, RequisiteKind, &str)>, draft: &mut Draft) {
    let mut rules: IndexMap<RequisiteKind, Vec<Expression<usize>>> = IndexMap::new();
    for (row, kind, text) in cells.into_iter().filter(|(.., text)| !text.is_empty()) {
        let mut printed = prerequisites::parse(text, kind, &draft.courses);
        if draft.choices.add_missing && !printed.missing.is_empty() {
            for code in printed.missing {
                let added = draft.course(&Label { id: code, name: String::new() });
                draft.note(row, added, Topic::Assumption, "has no row of its own, and was added as a course.");
            }
            printed = prerequisites::parse(text, kind, &draft.courses);
        }
        rules.entry(kind).or_default();
        let (own, others): (Vec<_>, Vec<_>) =
            printed.rules.drain(..).partition(|(_, rule)| *rule == Expression::Course(course));
        if !own.is_empty() {
            draft.note(row, course, Topic::Damage, "names itself as a requisite; that was left out.");
        }
        printed.rules = others;
        report(row, course, (kind, text), &printed, draft);
        printed.rules.into_iter().for_each(|(kind, rule)| rules.entry(kind).or_default().push(rule));
    }
    for (kind, parts) in rules {
        let ids =
            prerequisites::join(parts, false).map(|rule| rule.map(&|&other| draft.courses.entries[other].id.clone()));
        *draft.course_mut(course).requisite_mut(kind) = ids.as_ref().map(Into::into).unwrap_or_default();
    }
}

fn report(row: usize, course: usize, (kind, text): (RequisiteKind, &str), printed: &Printed, draft: &mut Draft) {
    let cell = quote(&cell::one_line(text));
    if !printed.missing.is_empty() {
        let codes = some_of(&printed.missing);
        draft.note(
            row,
            course,
            Topic::Damage,
            format!("needs {codes}, which no row lists; that was kept as a note, and is not checked."),
        );
    }
    let unchecked =
        printed.free_text.iter().map(|text| quote(text)).chain(printed.has_grades.then(|| "a minimum grade".into()));
    let unchecked = crate::problem::list_in_words(unchecked, "and");
    if !unchecked.is_empty() {
        draft.note(row, course, Topic::Unchecked, format!("asks for {unchecked}."));
    }
    if printed.loosened {
        let text = format!(
            "has {cell}, a choice between a prerequisite and a corequisite; either may now be taken in the same term."
        );
        draft.note(row, course, Topic::Assumption, text);
    }
    if printed.ambiguous {
        let rules = printed.rules.iter().map(|(_, rule)| rule.map(&|&other| &draft.courses.entries[other].id));
        let read =
            prerequisites::join(rules.collect(), false).map_or("no course".into(), |rule| quote(&rule.to_string()));
        draft.note(
            row,
            course,
            Topic::Assumption,
            format!("has {cell}, which can be read in more than one way; it was read as {read}."),
        );
    }
    if !unchecked.is_empty() || !printed.missing.is_empty() || printed.loosened || printed.ambiguous {
        let label = if kind == RequisiteKind::After { "Prerequisites" } else { "Corequisites" };
        draft.annotate(course, &format!("{label} as printed: {}", cell::one_line(text).replace("''", "\"")));
    }
}

fn read_exclusions(reading: &Reading, row: &Row, course: usize, draft: &mut Draft) {
    let text = reading.cell(row, Role::Excludes);
    if text.is_empty() {
        return;
    }
    let printed = prerequisites::parse(text, RequisiteKind::After, &draft.courses);
    let named = printed.rules.iter().flat_map(|(_, rule)| rule.courses()).filter(|&&other| other != course);
    let named: indexmap::IndexSet<_> = named.map(|&other| draft.courses.entries[other].id.clone()).collect();
    draft.course_mut(course).excludes = named.into_iter().collect();
    if !printed.missing.is_empty() || !printed.free_text.is_empty() {
        let others = some_of(printed.missing.iter().chain(&printed.free_text));
        draft.note(
            row.number,
            course,
            Topic::Unchecked,
            format!("excludes {others}, which is no course of the catalog."),
        );
        draft.annotate(course, &format!("Excludes as printed: {}", cell::one_line(text)));
    }
}
