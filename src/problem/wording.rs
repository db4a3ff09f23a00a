//! Violations in a professor's words.

use std::fmt::Display;

use super::{Case, Problem, Trajectory, Violation};
use crate::catalog::{Bounds, Catalog, Credits, Entry, Group, Level, RequisiteKind, Term, TermSet};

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

    /// The group that has this position in the case's problem.
    pub fn group<'a>(&self, catalog: &'a Catalog, position: usize) -> Option<&'a Group> {
        let own = catalog.objectives.get(&self.objective).into_iter().flat_map(|objective| &objective.groups);
        catalog.program.groups.iter().chain(own).nth(position)
    }

    pub fn group_label(&self, catalog: &Catalog, position: usize) -> String {
        let name = self.group(catalog, position).map(|group| &group.name).filter(|name| !name.is_empty());
        name.cloned().unwrap_or_else(|| format!("Group {}", position + 1))
    }
}

impl Violation {
    pub fn describe(&self, catalog: &Catalog, case: &Case, problem: &Problem, trajectory: &Trajectory) -> String {
        let name = |course: usize| catalog.courses[course].label();
        let when = |term: Term| catalog.program.term_name(term);
        match *self {
            Self::Repeated { course, first, .. } if first.number() == 0 => {
                format!("{} has already been completed.", name(course))
            }
            Self::Repeated { course, first, .. } => format!("{} is already planned in {}.", name(course), when(first)),
            Self::NotOffered { course, term } => match problem.courses[course].offered {
                TermSet::EMPTY => format!("{} is never offered.", name(course)),
                offered => {
                    format!(
                        "{} is not offered in {}, only in {}.",
                        name(course),
                        when(term),
                        catalog.terms_in_words(offered)
                    )
                }
            },
            Self::Prerequisite { course, term, item, needed, have } => {
                let item_name = catalog.knowledge[item].label();
                let state = trajectory.lack_in_words(catalog, item, term.previous(), needed);
                format!("{} needs {item_name} at {}. {state}", name(course), needed.shown_beside(have))
            }
            Self::Requisite { course, kind, .. } => {
                let expression = problem.courses[course].requisites.iter().find(|(own, _)| *own == kind);
                let others = expression.map(|(_, expression)| expression.map(&|&other| name(other)).to_string());
                format!("{} must be taken {} {}.", name(course), kind.in_words(), others.unwrap_or_default())
            }
            Self::Excludes { course, other, .. } => {
                format!("{} cannot be combined with {}.", name(course), name(other))
            }
            Self::CoursesPerTerm { term, count } => {
                format!(
                    "{} has {}; {}.",
                    when(term),
                    counted(count, "course"),
                    broken_bound(problem.load(term).courses, count)
                )
            }
            Self::CreditsPerTerm { term, credits } => {
                format!(
                    "{} has {}; {}.",
                    when(term),
                    credits.in_words(),
                    broken_bound(problem.load(term).credits, credits)
                )
            }
            Self::TotalCredits { credits } => {
                format!("The plan earns {}; the program needs {}.", credits.in_words(), problem.total_credits)
            }
            Self::Required { course } => format!("{} is required, and is not in the plan.", name(course)),
            Self::Group { group, count, credits } => {
                let rule = &problem.groups[group];
                let label = case.group_label(catalog, group);
                if count < rule.min_courses {
                    format!("{label} needs {} of its courses; the plan has {count}.", rule.min_courses)
                } else {
                    format!("{label} needs {}; the plan has {credits}.", rule.min_credits.in_words())
                }
            }
        }
    }
}

impl Trajectory {
    /// Why the item is under `needed` at the end of `term`: "It has faded to 39% since Year 1 autumn."
    pub fn lack_in_words(&self, catalog: &Catalog, item: usize, term: Term, needed: Level) -> String {
        let have = self.level(item, term);
        let shown = have.shown_beside(needed);
        let used = self.last_used(item, term);
        let peak = self.level(item, used.unwrap_or_default());
        match used {
            Some(used) if peak > have => format!("It has faded to {shown} since {}.", catalog.program.term_name(used)),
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

impl Catalog {
    /// "spring", "Year 1 autumn and Year 2 autumn", "every term".
    pub fn terms_in_words(&self, terms: TermSet) -> String {
        let program = &self.program;
        if terms == program.all_terms() && terms.len() > 1 {
            return "every term".into();
        }
        if let (Some(first), Some(last)) = (terms.first(), terms.last())
            && terms.len() > 3
            && terms.len() == last.number() - first.number() + 1
        {
            return format!("{} to {}", program.term_name(first), program.term_name(last));
        }
        let whole_season = program.seasons.iter().find(|&season| {
            terms.len() > 1
                && terms == program.all_terms().iter().filter(|&term| program.season(term) == Some(season)).collect()
        });
        whole_season.cloned().unwrap_or_else(|| list_in_words(terms.iter().map(|term| program.term_name(term)), "and"))
    }
}

/// "A", "A and B", "A, B and C".
pub fn list_in_words(parts: impl IntoIterator<Item = impl Display>, last_joint: &str) -> String {
    let mut parts: Vec<String> = parts.into_iter().map(|part| part.to_string()).collect();
    match parts.pop() {
        Some(last) if !parts.is_empty() => format!("{} {last_joint} {last}", parts.join(", ")),
        last => last.unwrap_or_default(),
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
