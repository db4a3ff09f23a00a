//! Violations in a professor's words.

use std::fmt::Display;

use super::{Calendar, Case, GroupKind, GroupRule, Owner, Problem, Progress, Trajectory, Unit, Violation};
use crate::catalog::{
    Bounds, Catalog, CourseIndex, Credits, Entry, Group, ItemIndex, Level, Limit, RequisiteKind, Term, TermSet,
    list_in_words,
};

impl Case {
    pub fn objective_label<'a>(&'a self, catalog: &'a Catalog) -> &'a str {
        catalog.objectives.get(&self.objective).map_or(self.objective.as_str(), Entry::label)
    }

    pub fn profile_label<'a>(&'a self, catalog: &'a Catalog) -> &'a str {
        self.profile.as_ref().map_or("Newcomer", |id| catalog.profiles.get(id).map_or(id.as_str(), Entry::label))
    }

    /// "Data scientist for Transfer student; Web developer for every profile".
    pub fn list_in_words<'a>(catalog: &Catalog, cases: impl IntoIterator<Item = &'a Self>) -> String {
        let cases: Vec<&Self> = cases.into_iter().collect();
        let objectives = cases.chunk_by(|a, b| a.objective == b.objective).map(|run| {
            let objective = run[0].objective_label(catalog);
            match run.len() {
                _ if catalog.profiles.len() <= 1 => objective.to_owned(),
                count if count == catalog.profiles.len() => format!("{objective} for every profile"),
                _ => format!(
                    "{objective} for {}",
                    list_in_words(run.iter().map(|case| case.profile_label(catalog)), "and")
                ),
            }
        });
        objectives.collect::<Vec<_>>().join("; ")
    }

    /// The owner's groups, as the catalog states them.
    pub fn groups<'a>(&self, catalog: &'a Catalog, owner: Owner) -> &'a [Group] {
        match owner {
            Owner::Program => &catalog.program.groups,
            Owner::Objective => catalog.objectives.get(&self.objective).map_or(&[], |objective| &objective.groups),
        }
    }

    pub fn limits<'a>(&self, catalog: &'a Catalog, owner: Owner) -> &'a [Limit] {
        match owner {
            Owner::Program => &catalog.program.limits,
            Owner::Objective => catalog.objectives.get(&self.objective).map_or(&[], |objective| &objective.limits),
        }
    }

    /// Its name, or else the name of the nearest group around it that has one.
    pub fn group_label(&self, catalog: &Catalog, owner: Owner, path: &[usize]) -> String {
        group_label(catalog, self.groups(catalog, owner), path)
    }

    pub fn limit_label(&self, catalog: &Catalog, owner: Owner, position: usize) -> String {
        match self.limits(catalog, owner).get(position) {
            Some(limit) if !limit.name.is_empty() => limit.name.clone(),
            Some(limit) => format!("The limit on {}", limit.selection.in_words(catalog)),
            None => format!("Limit {}", position + 1),
        }
    }
}

pub fn group_at<'a>(groups: &'a [Group], path: &[usize]) -> Option<&'a Group> {
    let (&first, rest) = path.split_first()?;
    if rest.is_empty() { groups.get(first) } else { group_at(&groups.get(first)?.groups, rest) }
}

/// "Electives", "Core (Algorithms)", "Group 2".
pub fn group_label(catalog: &Catalog, groups: &[Group], path: &[usize]) -> String {
    let name_at = |depth: usize| group_at(groups, &path[..depth]).filter(|group| !group.name.is_empty());
    let Some((depth, named)) = (1..=path.len()).rev().find_map(|depth| Some((depth, name_at(depth)?))) else {
        let numbers: Vec<String> = path.iter().map(|position| (position + 1).to_string()).collect();
        return format!("Group {}", numbers.join("."));
    };
    if depth == path.len() || named.with_inner_groups().len() == path.len() - depth + 1 {
        named.name.clone()
    } else {
        format!("{} ({})", named.name, own_label(catalog, groups, path))
    }
}

/// Its name, or else what it selects.
pub(super) fn own_label(catalog: &Catalog, groups: &[Group], path: &[usize]) -> String {
    match group_at(groups, path) {
        Some(group) if !group.name.is_empty() => group.name.clone(),
        // A selection is told with "or", which would be wrong where all its courses are needed.
        Some(group) if group.min_courses > 1 && group.min_courses == group.selection.listed().len() => {
            group.in_words(catalog)
        }
        Some(group) if !group.is_nested() => group.selection.in_words(catalog),
        _ => format!("option {}", path.last().map_or(1, |position| position + 1)),
    }
}

/// "24 of 30 credits; 0 of 1 course from labs", "1 of 2 options".
pub(super) fn progress_in_words(
    catalog: &Catalog,
    problem: &Problem,
    stated: &[Group],
    group: &GroupRule,
    progress: &Progress,
) -> String {
    let plain = match &group.kind {
        GroupKind::Plain(plain) => plain,
        GroupKind::Choice { needed, .. } => {
            let met = progress.parts.iter().filter(|part| part.is_met).count();
            return if met > *needed {
                format!("{} ({needed} needed)", counted(met, "option"))
            } else {
                format!("{met} of {}", counted(*needed, "option"))
            };
        }
    };
    let head_start =
        |unit| if plain.takes_any_course && unit == Unit::Credits { problem.extra_credits.raw() } else { 0 };
    let minimums = plain.quotas.iter().filter(|quota| quota.least > 0).map(|quota| {
        let inside = progress.courses.iter().copied().filter(|&course| quota.courses.contains(course));
        let (amount, unit) = (problem.amount_of(inside, quota.unit), quota.unit);
        match quota.within.and_then(|position| group_at(stated, &group.path)?.within.get(position)) {
            Some(within) => {
                format!("{} from {}", out_of(unit, amount, quota.least), within.selection.in_words(catalog))
            }
            None => out_of(unit, amount + head_start(unit), quota.least + head_start(unit)),
        }
    });
    minimums.collect::<Vec<_>>().join("; ")
}

/// "24 of 30 credits", or "4 courses (1 needed)".
pub(super) fn out_of(unit: Unit, amount: i64, least: i64) -> String {
    if amount > least {
        format!("{} ({} needed)", unit.in_words(amount), unit.number_in_words(least))
    } else {
        format!("{} of {}", unit.number_in_words(amount), unit.in_words(least))
    }
}

impl Violation {
    pub fn describe(&self, catalog: &Catalog, case: &Case, problem: &Problem, trajectory: &Trajectory) -> String {
        let calendar = problem.calendar(catalog);
        let name = |course: CourseIndex| catalog.distinct_label(course);
        let when = |term: Term| calendar.term_name(term);
        match *self {
            Self::Repeated { course, term, previous } => {
                let rules = &problem.courses[course];
                if rules.repeat > 1 && rules.overlaps(previous, term) {
                    format!(
                        "{} cannot be taken twice at once, and is already planned in {}.",
                        name(course),
                        when(previous)
                    )
                } else if rules.repeat > 1 {
                    format!("{} may be taken only {}.", name(course), counted(rules.repeat, "time"))
                } else if previous.number() == 0 {
                    format!("{} has already been completed.", name(course))
                } else {
                    format!("{} is already planned in {}.", name(course), when(previous))
                }
            }
            Self::NotOffered { course, term } => {
                format!("{} {}.", name(course), problem.why_not_offered(catalog, course, term))
            }
            Self::Prerequisite { course, term, item, needed, have } => {
                let item_name = catalog.knowledge[item].label();
                let state = trajectory.lack_in_words(calendar, item, term.previous(), needed);
                format!("{} needs {item_name} at {}. {state}", name(course), needed.shown_beside(have))
            }
            Self::Requisite { course, kind, .. } => {
                let expression = problem.courses[course].requisites.iter().find(|(own, _)| *own == kind);
                let others = expression.map(|(_, expression)| expression.map(&|&other| name(other)).to_string());
                format!("{} must be taken {} {}.", name(course), kind.in_words(), others.unwrap_or_default())
            }
            Self::Passed { course, term, ref progress } => {
                let stated = &catalog.courses[course].passed;
                let group = problem.courses[course].passed.iter().find(|group| group.path == progress.path);
                let so_far = group.map(|group| progress_in_words(catalog, problem, stated, group, progress));
                let needed = standing_in_words(catalog, course, progress.path[0]);
                format!(
                    "{} needs {needed}; before {} the plan has {}.",
                    name(course),
                    when(term),
                    so_far.unwrap_or_default()
                )
            }
            Self::Excludes { course, other, .. } => {
                format!("{} cannot be combined with {}.", name(course), name(other))
            }
            Self::CoursesPerTerm { term, count } => {
                let bound = broken_bound(problem.load(term).courses, count);
                format!("{} has {}; {bound}.", when(term), counted(count, "course"))
            }
            Self::CreditsPerTerm { term, credits } => {
                let bound = broken_bound(problem.load(term).credits, credits);
                format!("{} has {}; {bound}.", when(term), credits.in_words())
            }
            Self::TotalCredits { credits } => {
                format!("The plan earns {}; the program needs {}.", credits.in_words(), problem.total_credits)
            }
            Self::Required { course } => format!("{} is required, and is not in the plan.", name(course)),
            Self::Group { owner, ref progress } => {
                let group = problem.demands(owner).groups.iter().find(|group| group.path == progress.path);
                let stated = case.groups(catalog, owner);
                let so_far = group.map(|group| progress_in_words(catalog, problem, stated, group, progress));
                let once =
                    if group.is_some_and(GroupRule::counts_once) { ", with each course counted once" } else { "" };
                let label = case.group_label(catalog, owner, &progress.path);
                format!("{label} is not met: the plan has {}{once}.", so_far.unwrap_or_default())
            }
            Self::Limit { owner, limit, unit, amount } => {
                let most = problem.demands(owner).limits[limit].caps().find(|&(own, _)| own == unit);
                let most = unit.in_words(most.map_or(0, |(_, most)| most));
                let label = case.limit_label(catalog, owner, limit);
                format!("{label} allows at most {most}; the plan has {}.", unit.number_in_words(amount))
            }
        }
    }
}

/// Completes "The course needs …": "102 credits passed", "2 courses from CS 200–299 passed".
pub fn standing_in_words(catalog: &Catalog, course: CourseIndex, position: usize) -> String {
    let group = catalog.courses[course].passed.get(position);
    format!("{} passed", group.map_or("other courses".into(), |group| group.standing_in_words(catalog)))
}

impl Problem {
    /// Completes "The course …" for a term in which it cannot start.
    pub fn why_not_offered(&self, catalog: &Catalog, course: CourseIndex, term: Term) -> String {
        let (rules, calendar) = (&self.courses[course], self.calendar(catalog));
        if rules.is_restricted {
            restriction_in_words(catalog, course)
        } else if rules.offered == TermSet::EMPTY {
            "is never offered".into()
        } else if rules.offered.contains(term) {
            format!(
                "lasts {}, so from {} it would outlast the program",
                counted(rules.lasts, "term"),
                calendar.term_name(term)
            )
        } else {
            format!(
                "is not offered in {}, only in {}",
                calendar.term_name(term),
                calendar.terms_in_words(rules.offered)
            )
        }
    }
}

/// Completes "The course …": "is open only to Data scientist".
pub fn restriction_in_words(catalog: &Catalog, course: CourseIndex) -> String {
    let objectives = catalog.courses[course].only_for.as_deref().unwrap_or_default();
    let names = objectives.iter().map(|id| catalog.objectives.get(id).map_or(id.as_str(), Entry::label));
    match objectives.len() {
        1..=3 => format!("is open only to {}", list_in_words(names, "and")),
        _ => "is not open to this objective".into(),
    }
}

impl Trajectory {
    /// Why the item is under `needed` at the end of `term`: "It has faded to 39% since Year 1 autumn."
    pub fn lack_in_words(&self, calendar: Calendar, item: ItemIndex, term: Term, needed: Level) -> String {
        let have = self.level(item, term);
        let shown = have.shown_beside(needed);
        let used = self.last_used(item, term);
        let peak = self.level(item, used.unwrap_or_default());
        match used {
            Some(used) if peak > have => format!("It has faded to {shown} since {}.", calendar.term_name(used)),
            None if peak > have => format!("It has faded to {shown} from the {peak} that the student started with."),
            None if have == Level::ZERO => "No earlier course in the plan teaches it.".into(),
            _ => format!("It has only reached {shown} by then."),
        }
    }
}

impl RequisiteKind {
    /// Completes "must be taken …".
    pub fn in_words(self) -> &'static str {
        match self {
            Self::After => "after",
            Self::WithOrAfter => "with or after",
            Self::With => "in the same term as",
        }
    }
}

impl Credits {
    /// "1 credit", "4.5 credits".
    pub fn in_words(self) -> String {
        format!("{self} credit{}", if self == Self::whole(1) { "" } else { "s" })
    }
}

/// "1 course", "3 courses". For nouns whose plural adds an s.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn broken_bound<T: Copy + Default + Ord + Display>(bounds: Bounds<T>, amount: T) -> String {
    match bounds.max {
        Some(max) if amount > max => format!("the limit is {max}"),
        _ => format!("it needs at least {}", bounds.least()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::yaml;

    #[test]
    fn an_unnamed_group_is_called_by_its_courses() {
        let catalog = yaml::parse(
            "format: 2
program:
  terms: 1
  groups: [{name: Core, groups: [{courses: [A, B], min_courses: 1}, {courses: [A, B], min_courses: 2}]}]
courses: [{id: A, credits: 1}, {id: B, credits: 1}]",
        )
        .unwrap();
        let label = |position| group_label(&catalog, &catalog.program.groups, &[0, position]);
        assert_eq!([label(0), label(1)], ["Core (A or B)", "Core (A and B)"]);
    }
}
