//! The cells of a row that say what a course is. An empty cell leaves what the catalog already says.

use super::grouping::add_alias;
use crate::{
    catalog::{Course, KnowledgeId, Levels, Program, quote},
    formats::exchange::{
        import::{
            draft::Draft,
            legend,
            names::is_course_code,
            notes::Topic,
            reading::Reading,
            roles::Role,
            timing::{Numbering, Timing},
            words::{self, Time, WORDS},
            workbook::Resolver,
        },
        sheets::{Row, cell},
        workbook::Field,
    },
};

pub fn read(reading: &Reading, row: &Row, course: usize, draft: &mut Draft) {
    let label = reading.course_label(row);
    let name = if label.id.is_empty() { String::new() } else { label.name };
    let Course { name: own_name, description, area, usual_year, .. } = draft.course_mut(course);
    let texts = [
        (own_name, name),
        (description, reading.cell(row, Role::Description).into()),
        (area, reading.line(row, Role::Area)),
    ];
    texts.into_iter().filter(|(_, text)| !text.is_empty()).for_each(|(field, text)| *field = text);
    *usual_year = year_of_study(reading, row).or(*usual_year);
    draft.set_credits(row.number, course, credits_cell(reading, row));
    for column in reading.columns(Role::Note) {
        draft.annotate(course, row.cell(column));
    }
    read_seats(reading, row, course, draft);
    read_duration(reading, row, course, draft);
    read_aliases(reading, row, course, draft);
    if [Role::Teaches, Role::Requires, Role::Refreshes].iter().any(|&role| reading.has(role)) {
        read_knowledge(reading, row, course, draft);
    }
}

/// With a column for each semester and none for credits, the credits stand under the course's semester.
fn credits_cell<'a>(reading: &Reading, row: &'a Row) -> &'a str {
    let is_amount = |text: &&str| cell::number(text).is_some_and(|number| number > 1.0);
    let under_season = reading.columns(Role::Season).map(|column| row.cell(column)).find(is_amount);
    if reading.has(Role::Credits) { reading.cell(row, Role::Credits) } else { under_season.unwrap_or_default() }
}

fn year_of_study(reading: &Reading, row: &Row) -> Option<usize> {
    const LAST: usize = 8;
    let numbers: Vec<usize> =
        words::split(reading.cell(row, Role::Year)).iter().filter_map(|word| words::number(word)).collect();
    numbers.first().copied().filter(|year| (1..=LAST).contains(year))
}

/// When the row says that the course runs, as one text.
pub fn offered(reading: &Reading, row: &Row) -> String {
    let ticked = reading.columns(Role::Season).filter(|&column| legend::is_tick(row.cell(column)));
    let parts = ticked.map(|column| reading.table.headings[column].as_str()).chain([reading.cell(row, Role::Offered)]);
    parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join("; ")
}

/// What the bare numbers in the column of terms count. Beside "Year 2", "1" is that year's first term.
pub fn numbering(reading: &Reading, rows: &[&Row]) -> Numbering {
    let term = |row: &Row| cell::whole_number(reading.cell(row, Role::Offered));
    let starts_again = rows.iter().any(|row| year_of_study(reading, row) > Some(1) && term(row) == Some(1));
    if starts_again && rows.iter().all(|row| term(row) <= Some(4)) {
        Numbering::WithinYear
    } else if WORDS.times.occurs_in(reading.heading(Role::Offered), Time::Semester) {
        Numbering::Semesters
    } else {
        Numbering::Terms
    }
}

fn read_seats(reading: &Reading, row: &Row, course: usize, draft: &mut Draft) {
    let text = reading.cell(row, Role::Seats);
    match cell::count(text) {
        Some(seats) => draft.course_mut(course).seats = Some(seats),
        None if words::says_nothing(text) => {}
        None => {
            let fault = format!("has {} for seats, which is no whole number and was left out.", quote(text));
            draft.note(row.number, course, Topic::Damage, fault);
        }
    }
}

/// "2 semesters", "1 year" or "Full year". A bare number may be weeks or hours, unless the heading says otherwise.
fn read_duration(reading: &Reading, row: &Row, course: usize, draft: &mut Draft) {
    const LONGEST: usize = 4;
    let text = reading.cell(row, Role::Lasts);
    let words = words::split(text);
    let Some((first, unit)) = words.split_first() else { return };
    let is_in = |time| WORDS.times.means(&unit.concat(), time);
    let counts_terms =
        [Time::Semester, Time::Term].iter().any(|&time| WORDS.times.occurs_in(reading.heading(Role::Lasts), time));
    let terms = match words::number(first) {
        Some(1) if is_in(Time::Year) => Some(2),
        Some(count) if is_in(Time::Semester) || is_in(Time::Term) => Some(count),
        Some(count) if unit.is_empty() && counts_terms => Some(count),
        _ => Timing::parse(text, Numbering::Terms, &Program::default()).is_year_long.then_some(2),
    };
    if let Some(terms) = terms.filter(|terms| (1..=LONGEST).contains(terms)) {
        draft.course_mut(course).lasts = (terms > 1).then_some(terms);
    }
}

/// A cross-listing that has a row of its own is a course of its own.
fn read_aliases(reading: &Reading, row: &Row, course: usize, draft: &mut Draft) {
    let text = reading.cell(row, Role::Aliases);
    let codes = text.split([',', ';', '/', '\n']).map(str::trim).filter(|code| !words::says_nothing(code));
    for code in codes {
        if is_course_code(code) {
            add_alias(code, course, draft);
        }
        if draft.courses.by_id(code) != Some(course) {
            draft.annotate(course, &format!("Same as {code}."));
        }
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
