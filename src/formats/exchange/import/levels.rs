//! Tables whose cells are levels: maps, and long tables with one level a row.

use super::{
    draft::{Draft, Mention},
    error::ImportError,
    legend::{self, COVERED, Meaning, Value},
    names::{Label, loose},
    notes::{Omission, Topic},
    reading::Reading,
    roles::{Kind, Role},
};
use crate::{
    catalog::{Entry, quote},
    formats::exchange::{
        sheets::{Row, cell},
        some_of,
    },
    knowledge::Need,
};

const ITEM_ROLES: [Role; 2] = [Role::Knowledge, Role::KnowledgeName];

/// One cell of a map. Of several marks in it, the strongest stands.
pub fn read_mark(reading: &Reading, row: &Row, column: usize, (course, item): (usize, usize), draft: &mut Draft) {
    let values = read_cell(reading, row, column, draft);
    let (needs, others) = values.into_iter().partition(|value| matches!(value.meaning, Meaning::Needs(_)));
    for value in [needs, others].into_iter().filter_map(strongest).filter(|value| value.meaning != Meaning::Nothing) {
        draft.link(course, item, value);
    }
}

fn strongest(values: Vec<Value>) -> Option<Value> {
    values.into_iter().max_by_key(|value| value.meaning.strength())
}

fn read_cell(reading: &Reading, row: &Row, column: usize, draft: &mut Draft) -> Vec<Value> {
    let mut report = |complaint| {
        let heading = quote(&reading.table.column_name(column));
        draft.notes.at(row.number, Topic::Damage, format!("under {heading}, {complaint}; it was left out."));
    };
    reading.legend.read(row.cell(column)).filter_map(|value| value.map_err(&mut report).ok()).collect()
}

pub fn read_transposed_map(reading: &Reading, draft: &mut Draft) -> Result<(), ImportError> {
    reading.require(&ITEM_ROLES, "the knowledge items")?;
    reading.require(&[Role::Marks], "a course's marks")?;
    let course = |column: usize| (column, draft.course(&Label::new(reading.table.column_name(column), String::new())));
    let courses: Vec<(usize, usize)> = reading.columns(Role::Marks).map(course).collect();
    let mut seen = foldhash::HashSet::default();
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
            draft.notes.account.merged += usize::from(!seen.insert(item));
            for &(column, course) in courses.iter().take_while(|(column, _)| *column < row.cells.len()) {
                read_mark(reading, row, column, (course, item), draft);
            }
        }
    }
    Ok(())
}

fn read_item(reading: &Reading, row: &Row, draft: &mut Draft) -> Option<usize> {
    let label = reading.item_label(row);
    if label.text().is_empty() {
        left_out(row, Omission::Unnamed, "knowledge item", draft);
        return None;
    }
    let item = draft.item(&label, &reading.line(row, Role::Area));
    let description = reading.cell(row, Role::Description);
    if !description.is_empty() {
        draft.knowledge.entries.at_mut(item).description = description.into();
    }
    Some(item)
}

fn left_out(row: &Row, omission: Omission, what: &str, draft: &mut Draft) {
    let first = some_of(row.filled().take(1));
    draft.notes.leave_out(row.number, omission, format!("the row with {first} names no {what}, so it was left out."));
}

pub fn objective_label(reading: &Reading, row: &Row) -> Label {
    Label::new(reading.line(row, Role::Objective), reading.line(row, Role::ObjectiveName))
}

pub fn read_long_table(reading: &Reading, draft: &mut Draft) -> Result<(), ImportError> {
    let of_courses = reading.kind == Kind::CourseLevels;
    if of_courses {
        reading.require(&[Role::Course, Role::Number, Role::CourseName], "the course")?;
    } else {
        reading.require(&[Role::Objective, Role::ObjectiveName], "the objective")?;
    }
    reading.require(&ITEM_ROLES, "the knowledge item")?;
    let usual = if of_courses { COVERED } else { Need::default().level() };
    if !reading.has(Role::Level) {
        draft.notes.add(Topic::Assumption, format!("No column gives a level, so each row was read as {usual}."));
    }
    let rows = reading.data_rows(&mut draft.notes)?;
    let has_level_scale = rows.iter().any(|row| reading.cell(row, Role::Scale) == "LV");
    let mut owner = Label::default();
    for row in rows {
        if !follow_owner(reading, row, &mut owner, draft) {
            continue;
        }
        if let Some(omission) = reason_to_skip(reading, row, &owner, has_level_scale) {
            draft.notes.count(omission);
            continue;
        }
        let position = if of_courses { read_course(reading, row, &owner, draft) } else { draft.objective(&owner) };
        let Some(item) = read_item(reading, row, draft) else { continue };
        let unstated = Value { meaning: Meaning::Level(usual), is_estimate: true };
        let value = if reading.has(Role::Level) { read_level(reading, row, draft) } else { Some(unstated) };
        let mention = match value {
            Some(Value { meaning: Meaning::Nothing, .. }) => {
                draft.notes.count(Omission::NotNeeded);
                continue;
            }
            Some(value) if of_courses => {
                let meaning = related(reading, row, value.meaning, draft);
                draft.link(position, item, Value { meaning, ..value })
            }
            Some(value) if value.meaning.level().is_some() => draft.require(position, item, value),
            _ => {
                left_out(row, Omission::NoLevel, "level", draft);
                continue;
            }
        };
        if mention == Mention::Repeated {
            draft.notes.account.merged += 1;
            let (owner, item) = (quote(owner.text()), quote(draft.knowledge.entries[item].label()));
            draft.notes.at(
                row.number,
                Topic::Damage,
                format!("{owner} has a second level for {item}; the higher stands."),
            );
        }
    }
    Ok(())
}

/// O*NET has a row for importance beside each for the level, and flags what it does not trust. ESCO has optional skills.
fn reason_to_skip(reading: &Reading, row: &Row, owner: &Label, has_level_scale: bool) -> Option<Omission> {
    let branches = &reading.choices.branches;
    let is_chosen = |branch: &String| [&owner.id, &owner.name].iter().any(|text| loose(text) == loose(branch));
    if reading.kind != Kind::ObjectiveLevels {
        None
    } else if !branches.is_empty() && !branches.iter().any(is_chosen) {
        Some(Omission::OtherBranch)
    } else if has_level_scale && reading.cell(row, Role::Scale) != "LV" {
        Some(Omission::OtherScale)
    } else if reading.columns(Role::Suppress).any(|column| legend::is_tick(row.cell(column))) {
        Some(Omission::Withdrawn)
    } else {
        reading.cell(row, Role::Relation).eq_ignore_ascii_case("optional").then_some(Omission::NotNeeded)
    }
}

/// A row that names no course or objective goes on from the row above, as merged cells do.
fn follow_owner(reading: &Reading, row: &Row, owner: &mut Label, draft: &mut Draft) -> bool {
    let own =
        if reading.kind == Kind::CourseLevels { reading.course_label(row) } else { objective_label(reading, row) };
    if !own.text().is_empty() {
        *owner = own;
    } else if owner.text().is_empty() {
        left_out(row, Omission::Unnamed, "course or objective", draft);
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

fn read_level(reading: &Reading, row: &Row, draft: &mut Draft) -> Option<Value> {
    if cell::keyword(reading.cell(row, Role::Relation)).starts_with("refresh") {
        return Some(Value { meaning: Meaning::Refresh, is_estimate: false });
    }
    strongest(read_cell(reading, row, reading.columns(Role::Level).next()?, draft))
}

/// A course's level is one that it teaches, unless the row or the level's heading says that it needs it.
fn related(reading: &Reading, row: &Row, meaning: Meaning, draft: &mut Draft) -> Meaning {
    let relation = reading.cell(row, Role::Relation);
    let key = cell::keyword(if relation.is_empty() { reading.heading(Role::Level) } else { relation });
    let says = |words: &[&str]| words.iter().any(|word| key.contains(word));
    match meaning.as_need() {
        Some(level) if says(&["requir", "need"]) => Meaning::Needs(level),
        Some(_) if !relation.is_empty() && !says(&["teach", "taught"]) => {
            draft.notes.at(row.number, Topic::Assumption, format!("{} was read as `teaches`.", quote(relation)));
            meaning
        }
        _ => meaning,
    }
}
