//! Tables whose cells are levels: maps, and long tables with one level a row.

use foldhash::HashSet;

use super::{
    Draft, ImportError, Kind, Meaning, Reading, Role, Topic,
    draft::Label,
    legend::{self, DEVELOPED},
    roles, some_of,
};
use crate::{
    catalog::{Entry, quote},
    formats::exchange::sheets::{Row, cell},
    problem::counted,
};

const ITEM_ROLES: [Role; 2] = [Role::Knowledge, Role::KnowledgeName];

/// One cell of a map. Of several marks in it, the strongest stands.
pub fn read_mark(reading: &Reading, row: &Row, column: usize, (course, item): (usize, usize), draft: &mut Draft) {
    let meanings = read_cell(reading, row, column, draft);
    let (needs, others): (Vec<_>, Vec<_>) =
        meanings.into_iter().partition(|meaning| matches!(meaning, Meaning::Needs(_)));
    for meaning in [needs, others].into_iter().filter_map(|meanings| meanings.into_iter().max()) {
        link(row, course, item, meaning, draft);
    }
}

fn read_cell(reading: &Reading, row: &Row, column: usize, draft: &mut Draft) -> Vec<Meaning> {
    let mut report = |complaint| {
        let heading = quote(&reading.table.column_name(column));
        draft.notes.at(row.number, Topic::Damage, format!("under {heading}, {complaint}; it was left out."));
    };
    reading.legend.read(row.cell(column)).filter_map(|meaning| meaning.map_err(&mut report).ok()).collect()
}

fn link(row: &Row, course: usize, item: usize, meaning: Meaning, draft: &mut Draft) {
    if meaning != Meaning::Nothing && !draft.link(course, item, meaning) {
        let item = quote(draft.knowledge.entries[item].label());
        draft.note(row.number, course, Topic::Damage, format!("has a second level for {item}; the higher stands."));
    }
}

pub fn read_transposed_map(reading: &Reading, draft: &mut Draft) -> Result<(), ImportError> {
    reading.require(&ITEM_ROLES, "the knowledge items")?;
    reading.require(&[Role::Marks], "a course's marks")?;
    let course = |column: usize| (column, draft.course(&Label::new(reading.table.column_name(column), String::new())));
    let courses: Vec<(usize, usize)> = reading.columns(Role::Marks).map(course).collect();
    for row in reading.data_rows(&mut draft.notes)? {
        if let Some(role) = reading.course_detail(row) {
            for &(column, course) in courses.iter().filter(|(column, _)| !row.cell(*column).is_empty()) {
                let text = cell::one_line(row.cell(column));
                match role {
                    Role::Credits => draft.set_credits(row.number, course, &text),
                    Role::Offered => draft.set_offered(row.number, course, text),
                    _ => draft.course_mut(course).name = text,
                }
            }
        } else if let Some(item) = read_item(reading, row, draft) {
            for &(column, course) in courses.iter().take_while(|(column, _)| *column < row.cells.len()) {
                read_mark(reading, row, column, (course, item), draft);
            }
        }
    }
    Ok(())
}

impl Reading {
    /// With courses in columns, a row such as "Credits" tells about the courses, and is no knowledge item.
    pub(super) fn course_detail(&self, row: &Row) -> Option<Role> {
        let label = ITEM_ROLES
            .into_iter()
            .filter(|_| self.kind == Kind::TransposedMap)
            .map(|role| self.line(row, role))
            .find(|label| !label.is_empty())?;
        let role = *roles::by_headings(&[label]).first()?;
        let is_detail = matches!(role, Role::Credits | Role::Offered | Role::CourseName);
        (is_detail && !row.filled().any(legend::is_telling_mark)).then_some(role)
    }
}

fn read_item(reading: &Reading, row: &Row, draft: &mut Draft) -> Option<usize> {
    let label = Label::new(reading.line(row, Role::Knowledge), reading.line(row, Role::KnowledgeName));
    if label.text().is_empty() {
        left_out(row, "knowledge item", draft);
        return None;
    }
    let item = draft.item(&label, &reading.line(row, Role::Area));
    let description = reading.cell(row, Role::Description);
    if !description.is_empty() {
        draft.knowledge.entries.at_mut(item).description = description.into();
    }
    Some(item)
}

fn left_out(row: &Row, what: &str, draft: &mut Draft) {
    let first = some_of(row.filled().take(1));
    draft.notes.at(row.number, Topic::Damage, format!("the row with {first} names no {what}, so it was left out."));
}

pub fn read_long_table(reading: &Reading, draft: &mut Draft) -> Result<(), ImportError> {
    let of_courses = reading.kind == Kind::CourseLevels;
    if of_courses {
        reading.require(&[Role::Course, Role::Number, Role::CourseName], "the course")?;
    } else {
        reading.require(&[Role::Objective, Role::ObjectiveName], "the objective")?;
    }
    reading.require(&ITEM_ROLES, "the knowledge item")?;
    if !reading.has(Role::Level) {
        draft.notes.add(Topic::Assumption, format!("No column gives a level, so each row was read as {DEVELOPED}."));
    }
    let (mut owner, mut zeros, mut seen) = (Label::default(), 0, HashSet::default());
    for row in reading.data_rows(&mut draft.notes)? {
        if !follow_owner(reading, row, &mut owner, draft) {
            continue;
        }
        let position = if of_courses { read_course(reading, row, &owner, draft) } else { draft.objective(&owner) };
        let Some(item) = read_item(reading, row, draft) else { continue };
        match read_level(reading, row, draft) {
            None => {}
            Some(Meaning::Nothing) => zeros += 1,
            Some(meaning) if of_courses => link(row, position, item, related(reading, row, meaning, draft), draft),
            Some(meaning) => require(row, position, item, (meaning, seen.insert((position, item))), draft),
        }
    }
    if zeros > 0 {
        draft
            .notes
            .add(Topic::Skipped, format!("{} had a level of nothing, and added no level.", counted(zeros, "row")));
    }
    Ok(())
}

/// A row that names no course or objective goes on from the row above, as merged cells do.
fn follow_owner(reading: &Reading, row: &Row, owner: &mut Label, draft: &mut Draft) -> bool {
    let own = match reading.kind {
        Kind::CourseLevels => reading.course_label(row),
        _ => Label::new(reading.line(row, Role::Objective), reading.line(row, Role::ObjectiveName)),
    };
    if !own.text().is_empty() {
        *owner = own;
    } else if owner.text().is_empty() {
        left_out(row, "course or objective", draft);
    } else {
        let text = format!("it names no course or objective, so it was read as more of {}.", quote(owner.text()));
        draft.notes.at(row.number, Topic::Assumption, text);
    }
    !owner.text().is_empty()
}

fn read_course(reading: &Reading, row: &Row, label: &Label, draft: &mut Draft) -> usize {
    let course = draft.course(label);
    draft.set_credits(row.number, course, reading.cell(row, Role::Credits));
    draft.set_offered(row.number, course, reading.line(row, Role::Offered));
    course
}

fn read_level(reading: &Reading, row: &Row, draft: &mut Draft) -> Option<Meaning> {
    let Some(column) = reading.columns(Role::Level).next() else {
        return Some(Meaning::Level(DEVELOPED));
    };
    let is_refresh = cell::keyword(reading.cell(row, Role::Relation)).starts_with("refresh");
    if row.cell(column).is_empty() && !is_refresh {
        left_out(row, "level", draft);
    }
    if is_refresh { Some(Meaning::Refresh) } else { read_cell(reading, row, column, draft).into_iter().max() }
}

/// A course's level is one that it teaches, unless the row or the level's heading says that it needs it.
fn related(reading: &Reading, row: &Row, meaning: Meaning, draft: &mut Draft) -> Meaning {
    let relation = reading.cell(row, Role::Relation);
    let heading = reading.columns(Role::Level).next().map_or("", |column| &reading.table.headings[column]);
    let key = cell::keyword(if relation.is_empty() { heading } else { relation });
    let says = |words: &[&str]| words.iter().any(|word| key.contains(word));
    match meaning {
        Meaning::Level(level) if says(&["requir", "need"]) => Meaning::Needs(level),
        Meaning::Level(_) if !relation.is_empty() && !says(&["teach", "taught"]) => {
            draft.notes.at(row.number, Topic::Assumption, format!("{} was read as `teaches`.", quote(relation)));
            meaning
        }
        _ => meaning,
    }
}

fn require(row: &Row, objective: usize, item: usize, (meaning, is_first): (Meaning, bool), draft: &mut Draft) {
    let (Meaning::Level(level) | Meaning::Needs(level)) = meaning else {
        return left_out(row, "level", draft);
    };
    let item = &draft.knowledge.entries[item];
    let held = draft.objectives.entries.at_mut(objective).requires.entry(item.id.clone()).or_default();
    *held = if is_first { level } else { level.max(*held) };
    if !is_first {
        draft.notes.at(
            row.number,
            Topic::Damage,
            format!("{} has a second level; the higher stands.", quote(item.label())),
        );
    }
}
