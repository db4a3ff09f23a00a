//! A row for each course: course tables, and maps, which are course tables with columns of marks.

mod details;
mod grouping;

use grouping::Grouped;
use indexmap::IndexSet;

use super::{
    draft::Draft,
    error::ImportError,
    levels,
    names::Label,
    pass_rates::RateColumn,
    prerequisites::Purpose,
    reading::Reading,
    requisites::{self, RuleCell},
    roles::{REQUISITES, Role},
    table::Interruption,
    words::{Cue, WORDS},
};
use crate::{catalog::RequisiteKind, formats::exchange::sheets::Row};

pub fn read(reading: &Reading, draft: &mut Draft) -> Result<(), ImportError> {
    // Any table can have a column "Name", so that alone is not enough, unless the user says so or will be asked.
    let is_plain =
        |role: &Role| [Role::Ignore, Role::CourseName, Role::Description, Role::Area, Role::Note].contains(role);
    let is_about_courses =
        !reading.roles.iter().all(is_plain) || reading.choices.kind.is_some() || !reading.doubts.is_empty();
    let labels = [Role::Course, Role::Number, Role::CourseName];
    reading.require(if is_about_courses { &labels } else { &labels[..2] }, "the course's id")?;
    let rows = reading.data_rows(&mut draft.notes)?;
    let courses = grouping::by_course(reading, &rows, draft);
    if courses.is_empty() {
        return Err(ImportError::NoRows);
    }
    draft.numbering = details::numbering(reading, &rows);
    // In a list of pairs, a course that needs nothing has no row.
    draft.choices.add_missing |= grouping::is_edge_list(reading) && draft.is_blank && courses.len() < rows.len();
    read_subheadings(reading, &courses, draft);

    let items: Vec<(usize, usize)> =
        reading.columns(Role::Marks).map(|column| (column, item_of(reading, column, draft))).collect();
    let rates = RateColumn::of(reading);
    for (&course, rows) in &courses {
        // The first row is read last, so that it stands where rows disagree.
        for row in rows.iter().rev() {
            details::read(reading, row, course, draft);

            if let Some(rate) = rates.as_ref().and_then(|rates| rates.read(row, &mut draft.notes)) {
                draft.course_mut(course).pass_rate = Some(rate);
            }
        }
        for row in rows {
            for &(column, item) in items.iter().take_while(|(column, _)| *column < row.cells.len()) {
                levels::read_mark(reading, row, column, (course, item), draft);
            }
        }
        let offered: IndexSet<String> =
            rows.iter().map(|row| details::offered(reading, row)).filter(|text| !text.is_empty()).collect();
        draft.set_offered(rows[0].number, course, Vec::from_iter(offered).join("; "));
    }
    // Rules come last, since they name other courses by their names and aliases, and add up their credits.
    for (&course, rows) in &courses {
        read_rules(reading, rows, course, draft);
    }
    Ok(())
}

/// Under two rows of headings, the upper one is the area. It also tells apart two columns with one heading.
fn item_of(reading: &Reading, column: usize, draft: &mut Draft) -> usize {
    let (heading, group) = (reading.table.column_name(column), &reading.table.groups[column]);
    let is_namesake = |other: usize| reading.table.headings[other] == heading && reading.table.groups[other] != *group;
    let is_shared = !group.is_empty() && reading.columns(Role::Marks).any(is_namesake);
    let label = if is_shared { format!("{group} {heading}") } else { heading };
    draft.item(&Label::new(label, String::new()), group)
}

/// A roadmap's "Semester Three" is advice on the year for the courses under it, and no rule.
fn read_subheadings(reading: &Reading, courses: &Grouped, draft: &mut Draft) {
    let course_of: foldhash::HashMap<*const Row, usize> =
        courses.iter().map(|(&course, rows)| (std::ptr::from_ref(rows[0]), course)).collect();
    let (mut year, mut has_years) = (None, false);
    for row in &reading.table.rows {
        if let Some(&course) = course_of.get(&std::ptr::from_ref(row)) {
            draft.course_mut(course).usual_year = year.or(draft.courses.entries[course].usual_year);
        } else if let Some(Interruption::Term { year: Some(stated), counts_years }) = reading.table.interruption(row) {
            // Under "Year 2", "Semester 1" starts again.
            has_years |= counts_years;
            year = if counts_years || !has_years { Some(stated) } else { year };
        }
    }
}

fn read_rules(reading: &Reading, rows: &[&Row], course: usize, draft: &mut Draft) {
    let joined = reading.has(Role::Connector).then(|| joined_prerequisites(reading, rows));
    let mut cells = Vec::new();
    let mut add = |row: &Row, text, kind, purpose| cells.push(RuleCell { row: row.number, text, kind, purpose });
    if let Some(text) = &joined {
        add(rows[0], text.as_str(), RequisiteKind::After, Purpose::Needs);
    }
    for (position, row) in rows.iter().enumerate() {
        let is_new = |&column: &usize| position == 0 || row.cell(column) != rows[0].cell(column);
        for (role, kind) in REQUISITES.into_iter().filter(|&(role, _)| role != Role::After || joined.is_none()) {
            reading.columns(role).filter(is_new).for_each(|column| add(row, row.cell(column), kind, Purpose::Needs));
        }
        for column in reading.columns(Role::Excludes).filter(is_new) {
            add(row, row.cell(column), RequisiteKind::After, Purpose::Excludes);
        }
    }
    if rows.iter().all(|row| reading.cell(row, Role::After).is_empty()) {
        for column in reading.columns(Role::Description).chain(reading.columns(Role::Note)) {
            add(rows[0], rows[0].cell(column), RequisiteKind::After, Purpose::Unrelated);
        }
    }
    requisites::set_rules(course, &cells, draft);
}

/// Student systems export one prerequisite a row, with the `and` or `or` that joins it in a column of its own.
fn joined_prerequisites(reading: &Reading, rows: &[&Row]) -> String {
    let connector = |row: &Row| reading.line(row, Role::Connector);
    let stands_after = !connector(rows[0]).is_empty() && connector(rows[rows.len() - 1]).is_empty();
    let mut text = String::new();
    for (position, row) in rows.iter().enumerate().filter(|(_, row)| !reading.cell(row, Role::After).is_empty()) {
        if !text.is_empty() {
            let word = connector(if stands_after { rows[position - 1] } else { row });
            text.push_str(if WORDS.cues.means(&word, Cue::Or) { " or " } else { " and " });
        }
        text.push_str(reading.cell(row, Role::After));
    }
    text
}
