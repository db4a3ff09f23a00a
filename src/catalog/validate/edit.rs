//! Validation after an edit, which passes over the courses that the edit cannot have spoilt.

use foldhash::{HashMap, HashSet};

use super::{Checker, Diagnostic, Known, validate, validate_some};
use crate::catalog::{
    Catalog, Course, CourseId, Entry, EntryRef, Knowledge, Objective, Section, edits::names_any, limits,
};

/// The same as [`validate`] of `catalog`, but quicker. `found_before` is that of `before`.
pub fn validate_edit(catalog: &Catalog, before: &Catalog, found_before: &[Diagnostic]) -> Vec<Diagnostic> {
    let may_be_cut_short = found_before.len() >= limits::PROBLEMS;
    if may_be_cut_short || !has_same_calendar(catalog, before) {
        return validate(catalog);
    }
    validate_some(catalog, |checker| {
        courses_in_doubt(checker, before, found_before).unwrap_or_else(|| (0..catalog.courses.len()).collect())
    })
}

/// `None` if all are, which is when a name is used twice.
fn courses_in_doubt(checker: &Checker, before: &Catalog, found_before: &[Diagnostic]) -> Option<Vec<usize>> {
    let (courses, finder) = (&checker.catalog.courses, &checker.selections.finder);
    if courses.iter().flat_map(Course::names).count() != finder.distinct_names() {
        return None;
    }
    let of_courses = found_before.iter().filter(|found| matches!(found.entry, EntryRef::Course(_)));
    let faulty: HashSet<usize> = of_courses.map(|found| found.position).collect();
    // An untouched course is shared by the two catalogs, so it has one address.
    let mut unmatched: HashMap<*const Course, usize> = before.courses.iter().map(std::ptr::from_ref).zip(0..).collect();
    let was_sound =
        |course: &Course| unmatched.remove(&std::ptr::from_ref(course)).is_some_and(|was_at| !faulty.contains(&was_at));
    let were_sound: Vec<bool> = courses.iter().map(was_sound).collect();

    let replaced_names = unmatched.into_values().flat_map(|was_at| before.courses[was_at].names());
    let lost_names = replaced_names.filter(|name| finder.find(name).is_none()).map(CourseId::as_str);
    let names_lost_course = names_any::<Course>(lost_names.collect());
    let names_lost_item = names_any::<Knowledge>(lost_ids(&before.knowledge, &checker.knowledge));
    let names_lost_objective = names_any::<Objective>(lost_ids(&before.objectives, &checker.objectives));
    let is_in_doubt = |&position: &usize| {
        let course = &courses[position];
        !were_sound[position]
            || depends_on_more_than_names(course, checker)
            || names_lost_course(course)
            || names_lost_item(course)
            || names_lost_objective(course)
    };
    Some((0..courses.len()).filter(is_in_doubt).collect())
}

fn lost_ids<'a, E: Entry>(before: &'a Section<E>, now: &Known<E>) -> HashSet<&'a str> {
    before.iter().map(|entry| entry.id().as_ref()).filter(|&id| !now.ids.contains(id)).collect()
}

fn depends_on_more_than_names(course: &Course, checker: &Checker) -> bool {
    let has_unused_tag = course.tags.iter().any(|tag| !checker.selections.tags_accounted_for.contains(tag));
    let may_exclude_one_twice = course.excludes.len() > 1;
    has_unused_tag || may_exclude_one_twice || !course.passed.is_empty()
}

fn has_same_calendar(a: &Catalog, b: &Catalog) -> bool {
    (a.program.terms, &a.program.seasons) == (b.program.terms, &b.program.seasons)
        && a.profiles.iter().map(|profile| profile.terms).eq(b.profiles.iter().map(|profile| profile.terms))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{catalog::Credits, formats::yaml};

    const CATALOG: &str = "format: 2
program: {terms: 2, seasons: [autumn, spring], groups: [{tagged: [lab], min_courses: 1}]}
knowledge: [{id: k}]
courses:
  - {id: A, credits: 5, aliases: [Z], tags: [lab], repeat: 2}
  - {id: B, credits: 5, after: Z, teaches: {k: 0.5}, offered: [spring, 4], only_for: [o]}
  - {id: C, credits: 5, with: A, passed: [{courses: [A], min_courses: 2}]}
  - {id: D, credits: 5, excludes: [A, E]}
  - {id: E, credits: 5}
objectives: [{id: o}]
profiles: [{id: slow, terms: 4}]";

    /// Each makes a problem, most of them in a course that they do not touch.
    const EDITS: [fn(&mut Catalog); 14] = [
        |catalog| catalog.courses.at_mut(0).credits = Credits::whole(-1),
        |catalog| catalog.courses.at_mut(0).id = "X".into(),
        |catalog| catalog.courses.at_mut(1).id = "A".into(),
        |catalog| catalog.courses.at_mut(0).aliases.clear(),
        |catalog| catalog.courses.at_mut(0).repeat = None,
        |catalog| catalog.courses.retain(|course| course.id.as_str() != "A"),
        |catalog| catalog.knowledge.at_mut(0).id = "x".into(),
        |catalog| catalog.objectives.at_mut(0).id = "x".into(),
        |catalog| catalog.profiles.at_mut(0).terms = None,
        |catalog| catalog.program.seasons.truncate(1),
        |catalog| catalog.program.groups.clear(),
        |catalog| catalog.program.terms = 0,
        |catalog| catalog.courses.insert(0, Course { id: "Z".into(), ..Course::default() }),
        |catalog| {
            catalog.courses.retain(|course| course.id.as_str() != "E");
            catalog.courses.at_mut(0).aliases.push("E".into());
        },
    ];

    #[test]
    fn it_finds_what_a_whole_validation_finds_when_any_entry_goes() {
        let mut spoilt = 0;
        for seed in 0..400 {
            let before = crate::problem::testing::random_catalog(seed);
            let [mut without_course, mut without_item] = [before.clone(), before.clone()];
            let gone = before.courses[seed as usize % before.courses.len()].id.clone();
            without_course.courses.retain(|course| course.id != gone);
            without_item.knowledge.retain(|item| item.id.as_str() != "k0");
            for after in [without_course, without_item] {
                let found = validate(&after);
                assert_eq!(validate_edit(&after, &before, &validate(&before)), found, "seed {seed}");
                assert_eq!(validate_edit(&before, &after, &found), validate(&before), "seed {seed}");
                spoilt += usize::from(found.iter().any(|found| matches!(found.entry, EntryRef::Course(_))));
            }
        }
        assert!(spoilt > 300, "{spoilt}");
    }

    #[test]
    fn it_finds_what_a_whole_validation_finds() {
        let sound = yaml::parse(CATALOG).unwrap();
        assert_eq!(validate(&sound), []);
        for first in EDITS {
            let mut once = sound.clone();
            first(&mut once);
            assert_ne!(validate(&once), []);
            for second in EDITS {
                let mut twice = once.clone();
                second(&mut twice);
                let mut longer = once.clone();
                longer.courses.insert(0, Course { id: "N".into(), ..Course::default() });
                for (before, after) in [
                    (&once, &longer),
                    (&longer, &twice),
                    (&sound, &once),
                    (&once, &twice),
                    (&twice, &once),
                    (&twice, &sound),
                ] {
                    assert_eq!(validate_edit(after, before, &validate(before)), validate(after));
                }
            }
        }
    }
}
