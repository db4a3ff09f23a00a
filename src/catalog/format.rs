//! Which version of the file format a catalog needs.

use super::{Catalog, CountOnce, Course, Credits, Excerpt, Group, Objective, Profile, Program};

impl Catalog {
    /// 2 if it uses a key that format 1 lacks. Otherwise 1, so that an earlier release can open the file.
    pub fn format_needed(&self) -> usize {
        let in_scenario = self.scenarios.iter().any(|scenario| is_newer(&scenario.was) || is_newer(&scenario.now));
        let is_needed = in_scenario
            || program_is_newer(&self.program)
            || self.courses.iter().any(course_is_newer)
            || self.objectives.iter().any(objective_is_newer)
            || self.profiles.iter().any(profile_is_newer);
        if is_needed { 2 } else { 1 }
    }
}

fn is_newer(excerpt: &Excerpt) -> bool {
    excerpt.program.iter().any(program_is_newer)
        || excerpt.courses.iter().any(course_is_newer)
        || excerpt.objectives.iter().any(objective_is_newer)
        || excerpt.profiles.iter().any(profile_is_newer)
}

fn program_is_newer(program: &Program) -> bool {
    program.count_once || !program.limits.is_empty() || program.groups.iter().any(group_is_newer)
}

fn objective_is_newer(objective: &Objective) -> bool {
    objective.count_once != CountOnce::No
        || !objective.limits.is_empty()
        || objective.groups.iter().any(group_is_newer)
        || !objective.requires_estimated.is_empty()
}

fn group_is_newer(group: &Group) -> bool {
    let selection = &group.selection;
    group.is_nested()
        || group.shared
        || !group.within.is_empty()
        || selection.tagged.is_some()
        || selection.matching.is_some()
        || selection.numbers != Default::default()
        || !selection.except.is_empty()
}

fn course_is_newer(course: &Course) -> bool {
    !course.aliases.is_empty()
        || !course.tags.is_empty()
        || course.lasts.is_some()
        || course.repeat.is_some()
        || course.placeholder
        || course.years.is_some()
        || course.only_for.is_some()
        || !course.up_to.is_empty()
        || !course.passed.is_empty()
        || course.usual_year.is_some()
        || course.pass_rate.is_some()
        || !course.teaches_estimated.is_empty()
        || !course.requires_estimated.is_empty()
        || !course.not_taught.is_empty()
}

fn profile_is_newer(profile: &Profile) -> bool {
    profile.terms.is_some()
        || profile.courses_per_term.is_some()
        || profile.credits_per_term.is_some()
        || profile.enters.is_some()
        || profile.extra_credits != Credits::ZERO
}
