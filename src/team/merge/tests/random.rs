//! Seeded random edits on two copies.

use std::collections::BTreeSet;

use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus, seq::IndexedRandom};

use crate::{
    catalog::{
        Catalog, Course, Credits, Diagnostic, Knowledge, Level,
        edits::{self, Listed, testing::random_edit},
        merge::Side,
        validate,
    },
    formats::yaml,
    problem::testing::random_catalog,
    team::merge::{Choice, Choices, Merged, merge},
};

const ENTRIES: usize = 6;

/// An entry is told by its name, which no edit here changes, so that an edit finds it after a rename.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Thing {
    Course(usize),
    Item(usize),
}

/// An edit whose outcome is known without a merge. The last number is a value that differs between the sides.
#[derive(Clone, Copy, Debug)]
enum Edit {
    Credits(usize, usize),
    Teach(usize, usize, usize),
    Exclude(usize, usize),
    Require(usize),
    Rename(Thing, usize),
    Remove(Thing),
    /// A new course that comes after an old one.
    Add(usize, usize),
}

fn find<E: Listed>(catalog: &Catalog, number: usize) -> Option<(usize, E::Id)> {
    let name = format!("{} {number}", E::NOUN);
    let found = E::section(catalog).iter().enumerate().find(|(_, entry)| *entry.name() == name);
    found.map(|(position, entry)| (position, entry.id().clone()))
}

impl Edit {
    fn random(random: &mut Xoshiro256PlusPlus, value: usize) -> Self {
        let [a, b] = [0, 0].map(|_| random.random_range(0..ENTRIES));
        let thing = if random.random_bool(0.5) { Thing::Course(a) } else { Thing::Item(a) };
        let edits = [
            Self::Credits(a, value),
            Self::Teach(a, b, value),
            Self::Exclude(a, (a + 1 + b % (ENTRIES - 1)) % ENTRIES),
            Self::Require(a),
            Self::Rename(thing, value),
            Self::Remove(thing),
            Self::Add(a, value),
        ];
        *edits.choose(random).unwrap()
    }

    fn apply(self, catalog: &mut Catalog) -> Option<()> {
        let before = catalog.clone();
        let (course, item) = (|number| find::<Course>(&before, number), |number| find::<Knowledge>(&before, number));
        match self {
            Self::Credits(a, value) => catalog.courses.at_mut(course(a)?.0).credits = Credits::whole(value as i64),
            Self::Teach(a, b, value) => {
                catalog.courses.at_mut(course(a)?.0).teaches.insert(item(b)?.1, Level::from_percent(value as i32));
            }
            Self::Exclude(a, b) => add_once(&mut catalog.courses.at_mut(course(a)?.0).excludes, course(b)?.1),
            Self::Require(a) => add_once(&mut catalog.program.required, course(a)?.1),
            Self::Rename(Thing::Course(a), value) => {
                edits::rename::<Course>(catalog, course(a)?.1.as_str(), &format!("R{value}")).unwrap();
            }
            Self::Rename(Thing::Item(a), value) => {
                edits::rename::<Knowledge>(catalog, item(a)?.1.as_str(), &format!("r{value}")).unwrap();
            }
            Self::Remove(Thing::Course(a)) => edits::delete::<Course>(catalog, &[course(a)?.0]),
            Self::Remove(Thing::Item(a)) => edits::delete::<Knowledge>(catalog, &[item(a)?.0]),
            Self::Add(a, value) => {
                let (id, name) = (format!("N{value}").into(), format!("new {value}"));
                let (after, credits) = (course(a)?.1.as_str().into(), Credits::whole(value as i64));
                catalog.courses.push(Course { id, name, after, credits, area: "New".into(), ..Course::default() });
            }
        }
        Some(())
    }

    /// The entries that it changes or makes new use of.
    fn rests_on(self) -> Vec<Thing> {
        match self {
            Self::Credits(a, _) | Self::Require(a) | Self::Add(a, _) => vec![Thing::Course(a)],
            Self::Teach(a, b, _) => vec![Thing::Course(a), Thing::Item(b)],
            Self::Exclude(a, b) => vec![Thing::Course(a), Thing::Course(b)],
            Self::Rename(thing, _) => vec![thing],
            Self::Remove(_) => Vec::new(),
        }
    }

    fn collides_with(self, other: Self) -> bool {
        match (self, other) {
            (Self::Remove(thing), edit) | (edit, Self::Remove(thing)) => edit.rests_on().contains(&thing),
            (Self::Credits(a, _), Self::Credits(b, _)) => a == b,
            (Self::Teach(a, b, _), Self::Teach(c, d, _)) => (a, b) == (c, d),
            (Self::Rename(a, _), Self::Rename(b, _)) => a == b,
            _ => false,
        }
    }

    /// What a conflict with `other` is about: the removed entry, or else the entry that both changed.
    fn bone_of_contention(self, other: Self) -> Thing {
        match (self, other) {
            (Self::Remove(thing), _) | (_, Self::Remove(thing)) => thing,
            _ => self.rests_on()[0],
        }
    }
}

fn add_once<T: PartialEq>(list: &mut Vec<T>, member: T) {
    if !list.contains(&member) {
        list.push(member);
    }
}

/// Each course teaches two items and comes after the one before it.
fn school() -> Catalog {
    let item = |number| format!("{{id: k{number}, name: knowledge item {number}}}");
    let course = |number: usize| {
        let (next, after) = ((number + 1) % ENTRIES, number.checked_sub(1).map(|it| format!(", after: C{it}")));
        let teaches = format!("teaches: {{k{number}: 0.01, k{next}: 0.01}}");
        format!("{{id: C{number}, name: course {number}, credits: 1, {teaches}{}}}", after.unwrap_or_default())
    };
    let [items, courses] = [(0..ENTRIES).map(item).collect::<Vec<_>>(), (0..ENTRIES).map(course).collect()];
    let [items, courses] = [items.join(", "), courses.join(", ")];
    yaml::parse(&format!("format: 1\nprogram: {{terms: 6}}\nknowledge: [{items}]\ncourses: [{courses}]")).unwrap()
}

/// Up to seven edits, none of which undoes another.
fn one_sides_edits(random: &mut Xoshiro256PlusPlus, first_value: usize) -> Vec<Edit> {
    let mut edits: Vec<Edit> = Vec::new();
    for value in first_value..first_value + random.random_range(1..=7) {
        let edit = Edit::random(random, value);
        if !edits.iter().any(|earlier| earlier.collides_with(edit)) {
            edits.push(edit);
        }
    }
    edits
}

fn after(edits: &[Edit]) -> Catalog {
    let mut catalog = school();
    for edit in edits {
        edit.apply(&mut catalog);
    }
    catalog
}

/// Without the order of entries and members, which depends on whose side is ours.
fn unordered(catalog: &Catalog) -> Catalog {
    let mut courses: Vec<Course> = catalog.courses.iter().cloned().collect();
    courses.sort_by(|a, b| a.id.cmp(&b.id));
    courses.iter_mut().for_each(|course| course.excludes.sort());
    let mut catalog = Catalog { courses: courses.into_iter().collect(), ..catalog.clone() };
    catalog.program.required.sort();
    catalog
}

#[test]
fn edits_that_do_not_collide_all_survive_and_every_collision_is_reported() {
    let (mut clean, mut colliding) = (0, 0);
    for seed in 0..600 {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let (first, second) = (one_sides_edits(&mut random, 10), one_sides_edits(&mut random, 20));
        let pairs = first.iter().flat_map(|&a| second.iter().map(move |&b| (a, b)));
        let contended: BTreeSet<Thing> =
            pairs.filter(|(a, b)| a.collides_with(*b)).map(|(a, b)| a.bone_of_contention(b)).collect();
        let names = contended.iter().map(|thing| match thing {
            Thing::Course(number) => format!("course {number}"),
            Thing::Item(number) => format!("knowledge item {number}"),
        });
        let names: Vec<String> = names.collect();
        *(if names.is_empty() { &mut clean } else { &mut colliding }) += 1;

        for (ours, theirs) in [(&first, &second), (&second, &first)] {
            let merged = merge(Some(&school()), &after(ours), &after(theirs), &Choices::default());
            let context = format!("seed {seed}: {ours:?} and {theirs:?} gave {:#?}", merged.conflicts);
            let subjects: Vec<&str> = merged.conflicts.iter().map(|conflict| conflict.subject.as_str()).collect();
            assert!(names.iter().all(|name| subjects.iter().any(|it| it.contains(name))), "unreported; {context}");
            assert!(subjects.iter().all(|it| names.iter().any(|name| it.contains(name))), "needless; {context}");
            assert_eq!(validate(&merged.catalog), [], "{context}");
            if names.is_empty() {
                assert_eq!(unordered(&merged.catalog), unordered(&after(&[&ours[..], theirs].concat())), "{context}");
            }
        }
    }
    assert!(clean > 150 && colliding > 150, "{clean} clean and {colliding} colliding");
}

/// A catalog with every feature, and two copies edited in all the ways that the window has.
fn wild_versions(seed: u64) -> [Catalog; 3] {
    let (was, mut random) = (random_catalog(seed), Xoshiro256PlusPlus::seed_from_u64(seed));
    let [ours, theirs] = [0, 0].map(|_| {
        let mut copy = was.clone();
        (0..random.random_range(1..8)).for_each(|_| random_edit(&mut copy, &mut random));
        copy
    });
    [was, ours, theirs]
}

fn has_errors(catalog: &Catalog) -> bool {
    validate(catalog).iter().any(Diagnostic::is_error)
}

#[test]
fn no_choice_leaves_a_dangling_reference_or_an_unreported_error() {
    let mut checked = 0;
    for seed in 0..500 {
        let [was, ours, theirs] = wild_versions(seed);
        if has_errors(&ours) || has_errors(&theirs) {
            continue;
        }
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        for was in [Some(&was), None] {
            let mut choices = Choices::default();
            for _ in 0..3 {
                let Merged { catalog, conflicts, new_errors, .. } = merge(was, &ours, &theirs, &choices);
                assert_eq!(has_errors(&catalog), !new_errors.is_empty(), "seed {seed}");
                let shown =
                    || was.into_iter().chain([&ours, &theirs]).map(yaml::write).collect::<Vec<_>>().join("---\n");
                let dangling = new_errors.iter().find(|error| error.contains("not a known"));
                assert_eq!(dangling, None, "seed {seed}: {choices:?} for {conflicts:#?} in\n{}", shown());
                for conflict in &conflicts {
                    choices.set(conflict, Choice::Take(*Side::BOTH.choose(&mut random).unwrap()));
                }
                checked += 1;
            }
        }
    }
    assert!(checked > 2000, "{checked}");
}

#[test]
fn an_edit_on_one_side_alone_is_taken_as_it_is() {
    for seed in 0..500 {
        let [was, edited, _] = wild_versions(seed);
        for (ours, theirs) in [(&edited, &was), (&was, &edited), (&edited, &edited)] {
            let merged = merge(Some(&was), ours, theirs, &Choices::default());
            assert_eq!(merged.conflicts, [], "seed {seed}");
            assert_eq!(merged.catalog, edited, "seed {seed}");
            assert_eq!(merged.incoming().is_empty(), *ours == edited, "seed {seed}");
        }
    }
}
