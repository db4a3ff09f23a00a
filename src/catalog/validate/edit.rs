//! Validation after an edit, which passes over the courses that the edit cannot have spoilt.

use foldhash::{HashMap, HashSet};

use super::{Checker, Diagnostic, validate, validate_some};
use crate::catalog::{Catalog, Course, EntryRef, limits};

/// The same as [`validate`] of `catalog`, but quicker. `found_before` is that of `before`.
pub fn validate_edit(catalog: &Catalog, before: &Catalog, found_before: &[Diagnostic]) -> Vec<Diagnostic> {
    let may_be_cut_short = found_before.len() >= limits::PROBLEMS;
    let has_same_ids =
        catalog.knowledge.has_same_ids(&before.knowledge) && catalog.objectives.has_same_ids(&before.objectives);
    if may_be_cut_short || !has_same_ids || !has_same_calendar(catalog, before) {
        return validate(catalog);
    }
    validate_some(catalog, |checker| {
        courses_in_doubt(checker, before, found_before).unwrap_or_else(|| (0..catalog.courses.len()).collect())
    })
}

/// `None` if all are: when a name is gone, or is used twice.
fn courses_in_doubt(checker: &Checker, before: &Catalog, found_before: &[Diagnostic]) -> Option<Vec<usize>> {
    let of_courses = found_before.iter().filter(|found| matches!(found.entry, EntryRef::Course(_)));
    let faulty: HashSet<usize> = of_courses.map(|found| found.position).collect();
    // An untouched course is shared by the two catalogs, so it has one address.
    let mut unmatched: HashMap<*const Course, usize> = before.courses.iter().map(std::ptr::from_ref).zip(0..).collect();
    let (mut in_doubt, mut names) = (Vec::new(), 0);
    for (position, course) in checker.catalog.courses.iter().enumerate() {
        let was_sound = unmatched.remove(&std::ptr::from_ref(course)).is_some_and(|was_at| !faulty.contains(&was_at));
        if !was_sound || depends_on_more_than_names(course, checker) {
            in_doubt.push(position);
        }
        names += course.names().count();
    }
    let finder = &checker.selections.finder;
    let mut replaced_names = unmatched.into_values().flat_map(|was_at| before.courses[was_at].names());
    let has_all_names = replaced_names.all(|name| finder.find(name).is_some());
    (has_all_names && names == finder.distinct_names()).then_some(in_doubt)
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
