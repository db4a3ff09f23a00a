//! Random edits of the kinds that the window makes.

use fastrand::Rng;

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
pub fn random_edit(catalog: &mut Catalog, random: &mut Rng) {
    match random.usize(..16) {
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
    match random.usize(..7) {
        0 => catalog.program.required.extend(course),
        1 => catalog.program.groups.push(Group::of(course)),
        2 => drop(catalog.program.groups.pop()),
        3 => catalog.decay = if random.bool() { Decay::NONE } else { Decay::default() },
        4 => {
            replace_season(catalog, 0, random.bool().then_some("fall"));
        }
        5 => add_season(catalog, "winter"),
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

fn random_selection(catalog: &Catalog, random: &mut Rng) -> Selection {
    let tricky = TRICKY_IDS[random.usize(..TRICKY_IDS.len())];
    Selection {
        courses: random.bool().then(|| Vec::from_iter(pick::<Course>(catalog, random))),
        tagged: random.bool().then(|| vec![tricky.into(); random.usize(..2)]),
        matching: random.bool().then(|| vec!["C*".into(), "*1?".into()]),
        numbers: Bounds { min: random.bool().then_some(1), max: random.bool().then_some(300) },
        except: Vec::from_iter(pick::<Course>(catalog, random).filter(|_| random.bool())),
    }
}

fn random_group(catalog: &Catalog, random: &mut Rng, depth: usize) -> Group {
    if depth > 0 && random.bool() {
        let groups = (0..random.usize(1..3)).map(|_| random_group(catalog, random, depth - 1)).collect();
        return Group { groups, min_groups: random.bool().then_some(1), shared: random.bool(), ..Group::default() };
    }
    let within = Within { selection: random_selection(catalog, random), max_courses: Some(1), ..Within::default() };
    Group {
        selection: random_selection(catalog, random),
        min_credits: Credits::from_raw(random.i64(0..500)),
        within: vec![within; random.usize(..2)],
        ..Group::default()
    }
}

fn edit_requirements(catalog: &mut Catalog, random: &mut Rng) {
    let group = random_group(catalog, random, 2);
    let limit = Limit { selection: random_selection(catalog, random), max_courses: Some(3), ..Limit::default() };
    let objective = pick::<Objective>(catalog, random).and_then(|id| catalog.objectives.get_mut(id));
    match (objective, random.usize(..6)) {
        (Some(objective), 0) => objective.groups.push(group),
        (Some(objective), 1) => objective.limits.push(limit),
        (Some(objective), 2) => objective.count_once = [CountOnce::Yes, CountOnce::WithProgram][random.usize(..2)],
        (_, 3) => catalog.program.limits.push(limit),
        (_, 4) => catalog.program.count_once ^= true,
        _ => catalog.program.groups.insert(0, group),
    }
}

fn edit_aliases(catalog: &mut Catalog, random: &mut Rng) {
    let Some(position) = random.choice(0..catalog.courses.len()) else { return };
    let tricky = TRICKY_IDS[random.usize(..TRICKY_IDS.len())];
    if let Some(alias) = catalog.courses[position].aliases.first().cloned() {
        remove_alias(catalog, position, &alias);
    } else if id_objection::<Course>(catalog, tricky).is_none() {
        catalog.courses.at_mut(position).aliases.push(tricky.into());
        catalog.program.required.extend(random.bool().then(|| tricky.into()));
    }
}

fn edit_course_details(catalog: &mut Catalog, random: &mut Rng) {
    let (item, objective) = (pick::<Knowledge>(catalog, random), pick::<Objective>(catalog, random));
    let group = random_group(catalog, random, 1);
    let Some(course) = pick::<Course>(catalog, random).and_then(|id| catalog.courses.get_mut(id)) else { return };
    match random.usize(..8) {
        0 => course.tags.push(TRICKY_IDS[random.usize(..TRICKY_IDS.len())].into()),
        1 => course.lasts = random.choice(1..4),
        2 => (course.repeat, course.placeholder) = (random.choice(1..4), random.bool()),
        3 => course.years = random.choice([Years::Odd, Years::Even]),
        4 => course.only_for = Some(Vec::from_iter(objective.filter(|_| random.bool()))),
        5 => course.up_to.extend(item.map(|item| (item, Level::from_percent(70)))),
        6 => course.passed.push(group),
        _ => (course.usual_year, course.pass_rate) = (random.choice(1..4), Some(Level::from_percent(85))),
    }
}

fn edit_profile(catalog: &mut Catalog, random: &mut Rng) {
    let Some(profile) = pick::<Profile>(catalog, random).and_then(|id| catalog.profiles.get_mut(id)) else { return };
    match random.usize(..5) {
        0 => profile.terms = Some(profile.terms_done.max(12)),
        1 => profile.courses_per_term = Some(Bounds::default()),
        2 => profile.credits_per_term = Some(Bounds { min: None, max: Some(Credits::whole(18)) }),
        3 => profile.enters = random.choice(1..4),
        _ => profile.extra_credits = Credits::from_raw(random.i64(0..2000)),
    }
}
