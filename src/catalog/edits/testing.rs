//! Random edits of the kinds that the window makes.

use rand::{RngExt, seq::IteratorRandom};

use super::{
    Listed, add_season, delete, duplicate, fresh_id, id_objection, merge_knowledge, remove_alias, rename,
    replace_season,
};
use crate::catalog::{
    Bounds, Catalog, CountOnce, Course, Credits, Decay, Group, Knowledge, Level, Limit, Objective, Plan, Profile,
    Selection, Within, Years,
};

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
pub fn random_edit(catalog: &mut Catalog, random: &mut impl RngExt) {
    match random.random_range(0..16) {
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
        10 => edit_requirements(catalog, random),
        11 => edit_aliases(catalog, random),
        12 => edit_course_details(catalog, random),
        13 => edit_profile(catalog, random),
        _ => edit_course(catalog, random),
    }
}

fn pick<E: Listed>(catalog: &Catalog, random: &mut impl RngExt) -> Option<E::Id> {
    E::section(catalog).iter().choose(random).map(|entry| entry.id().clone())
}

fn edit_entry<E: Listed>(catalog: &mut Catalog, random: &mut impl RngExt) {
    let Some(position) = (0..E::section(catalog).len()).choose(random) else { return };
    let (id, tricky) =
        (E::section(catalog)[position].id().clone(), TRICKY_IDS[random.random_range(0..TRICKY_IDS.len())]);
    match random.random_range(0..6) {
        0 => delete::<E>(catalog, &[position]),
        1 => duplicate::<E>(catalog, position),
        2 => *E::section_mut(catalog).at_mut(position).head().name = ["", tricky][random.random_range(0..2)].into(),
        3 => {
            *E::section_mut(catalog).at_mut(position).head().description =
                ["", "One.\nTwo"][random.random_range(0..2)].into()
        }
        _ => drop(rename::<E>(catalog, id.as_ref(), tricky)),
    }
}

fn edit_program(catalog: &mut Catalog, random: &mut impl RngExt) {
    let course = pick::<Course>(catalog, random);
    match random.random_range(0..7) {
        0 => catalog.program.required.extend(course),
        1 => catalog.program.groups.push(Group::of(course)),
        2 => drop(catalog.program.groups.pop()),
        3 => catalog.decay = if random.random_bool(0.5) { Decay::NONE } else { Decay::default() },
        4 => {
            replace_season(catalog, 0, random.random_bool(0.5).then_some("fall"));
        }
        5 => add_season(catalog, "winter"),
        _ => catalog.program.courses_per_term.max = random.random_bool(0.5).then_some(9),
    }
}

fn edit_course(catalog: &mut Catalog, random: &mut impl RngExt) {
    let (item, other) = (pick::<Knowledge>(catalog, random), pick::<Course>(catalog, random));
    let Some(course) = pick::<Course>(catalog, random).and_then(|id| catalog.courses.get_mut(id)) else { return };
    match random.random_range(0..8) {
        0 => course.credits = Credits::from_raw(random.random_range(0..2000)),
        1 => course.teaches.extend(item.map(|item| (item, Level::from_raw(random.random_range(0..=10_000))))),
        2 => course.teaches = course.teaches.split_off(course.teaches.len().min(1)),
        3 => course.requires.clear(),
        4 => course.refreshes.splice(..0, item).for_each(drop),
        5 => course.offered = random.random_bool(0.5).then(Vec::new),
        6 => course.after = other.map(|id| id.to_string()).unwrap_or_default().into(),
        _ => course.excludes.extend(other),
    }
}

fn random_selection(catalog: &Catalog, random: &mut impl RngExt) -> Selection {
    let tricky = TRICKY_IDS[random.random_range(0..TRICKY_IDS.len())];
    Selection {
        courses: random.random_bool(0.5).then(|| Vec::from_iter(pick::<Course>(catalog, random))),
        tagged: random.random_bool(0.5).then(|| vec![tricky.into(); random.random_range(0..2)]),
        matching: random.random_bool(0.5).then(|| vec!["C*".into(), "*1?".into()]),
        numbers: Bounds { min: random.random_bool(0.5).then_some(1), max: random.random_bool(0.5).then_some(300) },
        except: Vec::from_iter(pick::<Course>(catalog, random).filter(|_| random.random_bool(0.5))),
    }
}

fn random_group(catalog: &Catalog, random: &mut impl RngExt, depth: usize) -> Group {
    if depth > 0 && random.random_bool(0.5) {
        let groups = (0..random.random_range(1..3)).map(|_| random_group(catalog, random, depth - 1)).collect();
        return Group {
            groups,
            min_groups: random.random_bool(0.5).then_some(1),
            shared: random.random_bool(0.5),
            ..Group::default()
        };
    }
    let within = Within { selection: random_selection(catalog, random), max_courses: Some(1), ..Within::default() };
    Group {
        selection: random_selection(catalog, random),
        min_credits: Credits::from_raw(random.random_range(0..500)),
        within: vec![within; random.random_range(0..2)],
        ..Group::default()
    }
}

fn edit_requirements(catalog: &mut Catalog, random: &mut impl RngExt) {
    let group = random_group(catalog, random, 2);
    let limit = Limit { selection: random_selection(catalog, random), max_courses: Some(3), ..Limit::default() };
    let objective = pick::<Objective>(catalog, random).and_then(|id| catalog.objectives.get_mut(id));
    match (objective, random.random_range(0..6)) {
        (Some(objective), 0) => objective.groups.push(group),
        (Some(objective), 1) => objective.limits.push(limit),
        (Some(objective), 2) => {
            objective.count_once = [CountOnce::Yes, CountOnce::WithProgram][random.random_range(0..2)]
        }
        (_, 3) => catalog.program.limits.push(limit),
        (_, 4) => catalog.program.count_once ^= true,
        _ => catalog.program.groups.insert(0, group),
    }
}

fn edit_aliases(catalog: &mut Catalog, random: &mut impl RngExt) {
    let Some(position) = (0..catalog.courses.len()).choose(random) else { return };
    let tricky = TRICKY_IDS[random.random_range(0..TRICKY_IDS.len())];
    if let Some(alias) = catalog.courses[position].aliases.first().cloned() {
        remove_alias(catalog, position, &alias);
    } else if id_objection::<Course>(catalog, tricky).is_none() {
        catalog.courses.at_mut(position).aliases.push(tricky.into());
        catalog.program.required.extend(random.random_bool(0.5).then(|| tricky.into()));
    }
}

fn edit_course_details(catalog: &mut Catalog, random: &mut impl RngExt) {
    let (item, objective) = (pick::<Knowledge>(catalog, random), pick::<Objective>(catalog, random));
    let group = random_group(catalog, random, 1);
    let Some(course) = pick::<Course>(catalog, random).and_then(|id| catalog.courses.get_mut(id)) else { return };
    match random.random_range(0..8) {
        0 => course.tags.push(TRICKY_IDS[random.random_range(0..TRICKY_IDS.len())].into()),
        1 => course.lasts = (1..4).choose(random),
        2 => (course.repeat, course.placeholder) = ((1..4).choose(random), random.random_bool(0.5)),
        3 => course.years = [Years::Odd, Years::Even].into_iter().choose(random),
        4 => course.only_for = Some(Vec::from_iter(objective.filter(|_| random.random_bool(0.5)))),
        5 => course.up_to.extend(item.map(|item| (item, Level::from_percent(70)))),
        6 => course.passed.push(group),
        _ => (course.usual_year, course.pass_rate) = ((1..4).choose(random), Some(Level::from_percent(85))),
    }
}

fn edit_profile(catalog: &mut Catalog, random: &mut impl RngExt) {
    let Some(profile) = pick::<Profile>(catalog, random).and_then(|id| catalog.profiles.get_mut(id)) else { return };
    match random.random_range(0..5) {
        0 => profile.terms = Some(profile.terms_done.max(12)),
        1 => profile.courses_per_term = Some(Bounds::default()),
        2 => profile.credits_per_term = Some(Bounds { min: None, max: Some(Credits::whole(18)) }),
        3 => profile.enters = (1..4).choose(random),
        _ => profile.extra_credits = Credits::from_raw(random.random_range(0..2000)),
    }
}
