//! Random edits of the kinds that the window makes.

use fastrand::Rng;

use super::{Listed, delete, duplicate, fresh_id, merge_knowledge, rename, replace_season};
use crate::catalog::{Catalog, Course, Credits, Decay, Group, Knowledge, Level, Objective, Plan, Profile};

/// Ids that YAML readers take for something other than text, or that need quotes.
pub const TRICKY_IDS: [&str; 26] = [
    "6.100",
    "007",
    "no",
    "Yes",
    "null",
    "~",
    "1:30",
    "0x1F",
    "1e3",
    "1_000",
    ".inf",
    "2024-01-01",
    "MATH 20A",
    "a: b",
    "a #b",
    "a,b",
    "[x]",
    "*star",
    "&",
    "-",
    "<<",
    "=",
    "'",
    "\"",
    "algèbre",
    "数学",
];

/// Applies one edit that keeps a valid catalog valid.
pub fn random_edit(catalog: &mut Catalog, random: &mut Rng) {
    match random.usize(..12) {
        0 | 1 => edit_entry::<Course>(catalog, random),
        2 | 3 => edit_entry::<Knowledge>(catalog, random),
        4 => edit_entry::<Objective>(catalog, random),
        5 => edit_entry::<Profile>(catalog, random),
        6 => edit_entry::<Plan>(catalog, random),
        7 => edit_program(catalog, random),
        8 => {
            if let Some((from, into)) = pick::<Knowledge>(catalog, random).zip(pick::<Knowledge>(catalog, random)) {
                merge_knowledge(catalog, &from, &into);
            }
        }
        9 => catalog.courses.push(Course { id: fresh_id::<Course>(catalog, "New course"), ..Course::default() }),
        _ => edit_course(catalog, random),
    }
}

fn pick<E: Listed>(catalog: &Catalog, random: &mut Rng) -> Option<E::Id> {
    random.choice(E::section(catalog).iter()).map(|entry| entry.id().clone())
}

fn edit_entry<E: Listed>(catalog: &mut Catalog, random: &mut Rng) {
    let Some(position) = random.choice(0..E::section(catalog).len()) else { return };
    let (id, tricky) = (E::section(catalog)[position].id().clone(), TRICKY_IDS[random.usize(..TRICKY_IDS.len())]);
    match random.usize(..6) {
        0 => delete::<E>(catalog, &[position]),
        1 => duplicate::<E>(catalog, position),
        2 => *E::section_mut(catalog).at_mut(position).head().name = ["", tricky][random.usize(..2)].into(),
        3 => *E::section_mut(catalog).at_mut(position).head().description = ["", "One.\nTwo"][random.usize(..2)].into(),
        _ => drop(rename::<E>(catalog, id.as_ref(), tricky)),
    }
}

fn edit_program(catalog: &mut Catalog, random: &mut Rng) {
    let course = pick::<Course>(catalog, random);
    match random.usize(..6) {
        0 => catalog.program.required.extend(course),
        1 => catalog.program.groups.push(Group::of(course)),
        2 => drop(catalog.program.groups.pop()),
        3 => catalog.decay = if random.bool() { Decay::NONE } else { Decay::default() },
        4 => {
            replace_season(catalog, 0, random.bool().then_some("fall"));
        }
        _ => catalog.program.courses_per_term.max = random.bool().then_some(9),
    }
}

fn edit_course(catalog: &mut Catalog, random: &mut Rng) {
    let (item, other) = (pick::<Knowledge>(catalog, random), pick::<Course>(catalog, random));
    let Some(course) = pick::<Course>(catalog, random).and_then(|id| catalog.courses.get_mut(id)) else { return };
    match random.usize(..8) {
        0 => course.credits = Credits::from_raw(random.i64(0..2000)),
        1 => course.teaches.extend(item.map(|item| (item, Level::from_raw(random.i32(0..=10_000))))),
        2 => course.teaches = course.teaches.split_off(course.teaches.len().min(1)),
        3 => course.requires.clear(),
        4 => course.refreshes.splice(..0, item).for_each(drop),
        5 => course.offered = random.bool().then(Vec::new),
        6 => course.after = other.map(|id| id.to_string()).unwrap_or_default().into(),
        _ => course.excludes.extend(other),
    }
}
