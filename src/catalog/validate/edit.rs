//! Validation after an edit, which passes over the courses that the edit cannot have spoilt.

use foldhash::HashSet;

use super::{Diagnostic, validate, validate_where};
use crate::catalog::{Catalog, Course, EntryRef, limits};

/// The same as [`validate`] of `catalog`, but quicker. `found_before` is that of `before`.
pub fn validate_edit(catalog: &Catalog, before: &Catalog, found_before: &[Diagnostic]) -> Vec<Diagnostic> {
    let may_be_cut_short = found_before.len() >= limits::PROBLEMS;
    // Only a pass over all ids finds a duplicate.
    let has_bad_id = found_before.iter().any(|found| found.field == "id");
    if may_be_cut_short || has_bad_id || !has_same_names(catalog, before) || !has_same_calendar(catalog, before) {
        return validate(catalog);
    }
    let of_courses = found_before.iter().filter(|found| matches!(found.entry, EntryRef::Course(_)));
    let faulty: HashSet<usize> = of_courses.map(|found| found.position).collect();
    validate_where(catalog, |checker, position| {
        let course = &catalog.courses[position];
        let is_touched = !std::ptr::eq(course, &before.courses[position]);
        // These two depend on more than the names of other entries.
        let has_unused_tag = course.tags.iter().any(|tag| !checker.selections.tags_accounted_for.contains(tag));
        let selects_courses = !course.passed.is_empty();
        is_touched || faulty.contains(&position) || has_unused_tag || selects_courses
    })
}

/// Of all that a course can name.
fn has_same_names(a: &Catalog, b: &Catalog) -> bool {
    let same_aliases = |(a, b): (&Course, &Course)| std::ptr::eq(a, b) || a.aliases == b.aliases;
    a.lines_up_with(b) && a.courses.iter().zip(b.courses.iter()).all(same_aliases)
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
objectives: [{id: o}]
profiles: [{id: slow, terms: 4}]";

    /// Each makes a problem, most of them in a course that they do not touch.
    const EDITS: [fn(&mut Catalog); 12] = [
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
                for (before, after) in [(&sound, &once), (&once, &twice), (&twice, &once), (&twice, &sound)] {
                    assert_eq!(validate_edit(after, before, &validate(before)), validate(after));
                }
            }
        }
    }
}
