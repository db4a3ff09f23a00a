//! Rules as a handbook states them. Each phrase starts in lower case and has no full stop.

use std::fmt::Display;

use super::{
    Bounds, Catalog, Course, CourseId, CourseIndex, Credits, Entry, Group, Limit, Selection, Unstated, Within,
};

/// How many courses, patterns or tags a phrase names before it counts the rest.
const MOST_NAMED: usize = 4;

impl Selection {
    /// "CS 300–499, except CS399". One that is not stated is "any course".
    pub fn in_words(&self, catalog: &Catalog) -> String {
        let mut parts = Vec::new();
        if !self.patterns().is_empty() {
            parts.push(self.patterns_in_words());
        }
        if !self.tags().is_empty() {
            parts.push(format!("courses tagged {}", short_list(self.tags().iter(), "or")));
        }
        if !self.listed().is_empty() {
            parts.push(courses_in_words(catalog, self.listed(), "or"));
        }
        let selected = if !self.is_stated() {
            "any course".into()
        } else if parts.is_empty() {
            "no course".into()
        } else {
            parts.join(", or ")
        };
        if self.except.is_empty() {
            selected
        } else {
            format!("{selected}, except {}", short_list(self.except.iter(), "and"))
        }
    }

    fn patterns_in_words(&self) -> String {
        let subjects = short_list(self.patterns().iter().map(|pattern| subject(pattern)), "or");
        let numbers = match self.numbers {
            Bounds { min: Some(min), max: Some(max) } if min == max => Some(min.to_string()),
            Bounds { min: Some(min), max: Some(max) } => Some(format!("{min}–{max}")),
            Bounds { min: Some(min), max: None } => Some(format!("{min} and above")),
            Bounds { min: None, max: Some(max) } => Some(format!("up to {max}")),
            Bounds { min: None, max: None } => None,
        };
        match (subjects.as_str(), numbers) {
            ("*", Some(numbers)) => format!("courses numbered {numbers}"),
            ("*", None) => "any course".into(),
            (_, Some(numbers)) => format!("{subjects} {numbers}"),
            (_, None) => format!("{subjects} courses"),
        }
    }

    /// Whether [`Self::in_words`] counts some of the listed courses instead of naming them.
    pub fn is_cut_short(&self) -> bool {
        self.listed().len() > MOST_NAMED
    }

    fn is_only_a_list(&self) -> bool {
        self.tags().is_empty() && self.patterns().is_empty() && self.except.is_empty()
    }
}

/// `CS` for `CS*`. Any other pattern stays as it is.
fn subject(pattern: &str) -> &str {
    let is_word = |stem: &&str| !stem.is_empty() && stem.chars().all(char::is_alphabetic);
    pattern.strip_suffix('*').map(str::trim_end).filter(is_word).unwrap_or(pattern)
}

impl Group {
    /// A group of the program or of an objective: "30 credits from CS 300–499, at most 6 from projects".
    pub fn in_words(&self, catalog: &Catalog) -> String {
        self.in_words_with(catalog, Unstated::NoCourse)
    }

    /// A `passed` group: "102 credits", or "2 courses from CS 200–299".
    pub fn standing_in_words(&self, catalog: &Catalog) -> String {
        self.in_words_with(catalog, Unstated::EveryCourse)
    }

    pub fn in_words_with(&self, catalog: &Catalog, unstated: Unstated) -> String {
        if self.is_nested() {
            return self.choice_in_words(catalog, unstated);
        }
        let understood = match (self.min_courses > 0, self.min_credits > Credits::ZERO) {
            (true, false) => Some(Unit::Courses),
            (false, true) => Some(Unit::Credits),
            _ => None,
        };
        let parts = self.within.iter().map(|within| within.phrase(catalog, understood));
        std::iter::once(self.demand_in_words(catalog, unstated)).chain(parts).collect::<Vec<_>>().join(", ")
    }

    fn demand_in_words(&self, catalog: &Catalog, unstated: Unstated) -> String {
        let Self { selection, min_courses, min_credits, .. } = self;
        let amount = match (*min_courses > 0, *min_credits > Credits::ZERO) {
            (true, false) if selection.is_only_a_list() && selection.listed().len() == *min_courses => {
                let all = if *min_courses > 2 { "all of " } else { "" };
                return format!("{all}{}", courses_in_words(catalog, selection.listed(), "and"));
            }
            (true, false) => Unit::Courses.after(min_courses),
            (false, true) => Unit::Credits.after(min_credits),
            (true, true) => format!("{} and {}", Unit::Courses.after(min_courses), Unit::Credits.after(min_credits)),
            (false, false) => "any number".into(),
        };
        match unstated {
            Unstated::NoCourse if !selection.is_stated() => format!("{amount} from no course"),
            Unstated::EveryCourse if *selection == Selection::default() => amount,
            _ => format!("{amount} from {}", selection.in_words(catalog)),
        }
    }

    fn choice_in_words(&self, catalog: &Catalog, unstated: Unstated) -> String {
        let part = |group: &Self| {
            if group.name.is_empty() {
                format!("({})", group.in_words_with(catalog, unstated))
            } else {
                group.name.clone()
            }
        };
        let parts = self.groups.iter().map(part);
        match self.groups_needed() {
            needed if self.groups.is_empty() => format!("{needed} of no groups"),
            needed if needed == self.groups.len() => format!("all of {}", short_list(parts, "and")),
            needed => format!("{needed} of {}", short_list(parts, "or")),
        }
    }
}

impl Within {
    /// "at most 6 credits from projects". Its name, if it has one, stands for its selection.
    pub fn in_words(&self, catalog: &Catalog) -> String {
        self.phrase(catalog, None)
    }

    /// The `understood` unit has just been said, and is not said again.
    fn phrase(&self, catalog: &Catalog, understood: Option<Unit>) -> String {
        let courses = Bounds { min: Some(self.min_courses).filter(|&min| min > 0), max: self.max_courses };
        let credits = Bounds { min: Some(self.min_credits).filter(|&min| min > Credits::ZERO), max: self.max_credits };
        let amount = amounts_in_words(courses, credits, understood);
        if !self.name.is_empty() {
            format!("{amount} from {}", self.name)
        } else {
            format!("{amount} from {}", self.selection.in_words(catalog))
        }
    }
}

impl Limit {
    /// "at most 60 credits from CS1* courses".
    pub fn in_words(&self, catalog: &Catalog) -> String {
        let courses = Bounds { min: None, max: self.max_courses };
        let credits = Bounds { min: None, max: self.max_credits };
        let amount = amounts_in_words(courses, credits, None);
        if self.selection == Selection::default() {
            format!("{amount} in all")
        } else {
            format!("{amount} from {}", self.selection.in_words(catalog))
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Unit {
    Courses,
    Credits,
}

impl Unit {
    /// "1 course", "4.5 credits".
    fn after(self, amount: impl Display) -> String {
        let noun = match self {
            Self::Courses => "course",
            Self::Credits => "credit",
        };
        let amount = amount.to_string();
        if amount == "1" { format!("1 {noun}") } else { format!("{amount} {noun}s") }
    }

    fn bounded<T: Display + PartialEq>(self, bounds: Bounds<T>, understood: Option<Self>) -> Option<String> {
        let amount = |amount: T| if understood == Some(self) { amount.to_string() } else { self.after(amount) };
        match (bounds.min, bounds.max) {
            (Some(min), Some(max)) if min == max => Some(format!("exactly {}", amount(max))),
            (Some(min), Some(max)) => Some(format!("{min} to {}", amount(max))),
            (Some(min), None) => Some(format!("at least {}", amount(min))),
            (None, Some(max)) => Some(format!("at most {}", amount(max))),
            (None, None) => None,
        }
    }
}

fn amounts_in_words(courses: Bounds<usize>, credits: Bounds<Credits>, understood: Option<Unit>) -> String {
    let has_both = courses != Bounds::default() && credits != Bounds::default();
    let understood = understood.filter(|_| !has_both);
    let amounts = [Unit::Courses.bounded(courses, understood), Unit::Credits.bounded(credits, understood)];
    let amounts: Vec<String> = amounts.into_iter().flatten().collect();
    if amounts.is_empty() { "any number".into() } else { amounts.join(" and ") }
}

impl Catalog {
    /// A course's name, with its id where another course has the same name.
    pub fn distinct_label(&self, course: CourseIndex) -> String {
        let own = &self.courses[course];
        let is_namesake = |other: &Course| other.name == own.name && other.id != own.id;
        if !own.name.is_empty() && self.courses.iter().any(is_namesake) {
            format!("{} ({})", own.name.trim(), own.id)
        } else {
            own.label().into()
        }
    }
}

fn courses_in_words(catalog: &Catalog, ids: &[CourseId], last_joint: &str) -> String {
    let label = |id: &CourseId| {
        let course = catalog.courses.iter().position(|course| course.names().any(|name| name == id));
        course.map_or_else(|| id.to_string(), |course| catalog.distinct_label(course.into()))
    };
    short_list(ids.iter().map(label), last_joint)
}

/// "A, B or C", or for a long list "A, B, C or 12 more".
pub fn short_list(parts: impl ExactSizeIterator<Item = impl Display>, last_joint: &str) -> String {
    let count = parts.len();
    let named = if count > MOST_NAMED { MOST_NAMED - 1 } else { count };
    let mut parts: Vec<String> = parts.take(named).map(|part| part.to_string()).collect();
    if named < count {
        parts.push(format!("{} more", count - named));
    }
    list_in_words(parts, last_joint)
}

/// "A", "A and B", "A, B and C".
pub fn list_in_words(parts: impl IntoIterator<Item = impl Display>, last_joint: &str) -> String {
    let mut parts: Vec<String> = parts.into_iter().map(|part| part.to_string()).collect();
    match parts.pop() {
        Some(last) if !parts.is_empty() => format!("{} {last_joint} {last}", parts.join(", ")),
        last => last.unwrap_or_default(),
    }
}

#[cfg(test)]
mod tests {
    use crate::{catalog::Catalog, formats::yaml};

    fn catalog(rules: &str) -> Catalog {
        let courses = "[{id: A, name: Art, aliases: [Z], credits: 1}]";
        yaml::parse(&format!("format: 2\nprogram: {{terms: 1, {rules}}}\ncourses: {courses}")).unwrap()
    }

    #[test]
    fn groups_read_like_a_handbook() {
        let cases = [
            (
                "matching: CS*, numbers: {min: 300, max: 499}, except: CS399, min_credits: 30, \
                 within: [{name: projects, tagged: project, max_credits: 6}]",
                "30 credits from CS 300–499, except CS399, at most 6 from projects",
            ),
            (
                "matching: [CS*, ST1*], min_courses: 1, within: [{tagged: [a, b], min_credits: 1}]",
                "1 course from CS or ST1* courses, at least 1 credit from courses tagged a or b",
            ),
            ("courses: [Z, B, C, D, E], min_courses: 2", "2 courses from Art, B, C or 2 more"),
            (
                "min_groups: 1, groups: [{name: Physics}, {courses: [A, B], min_courses: 2}]",
                "1 of Physics or (Art and B)",
            ),
            ("min_credits: 3", "3 credits from no course"),
        ];
        for (group, words) in cases {
            let catalog = catalog(&format!("groups: [{{{group}}}]"));
            assert_eq!(catalog.program.groups[0].in_words(&catalog), words);
        }
    }

    #[test]
    fn a_standing_or_a_limit_without_a_selection_is_about_every_course() {
        let catalog = catalog("groups: [{min_credits: 102}], limits: [{max_courses: 40}]");
        assert_eq!(catalog.program.groups[0].standing_in_words(&catalog), "102 credits");
        assert_eq!(catalog.program.limits[0].in_words(&catalog), "at most 40 courses in all");
    }
}
