//! The value of a field in a few words, to be shown beside the other side's.
//!
//! Unlike a rule's wording elsewhere, it leaves nothing out, since the one difference may be anywhere in it.

use crate::catalog::{
    Bounds, CohortId, CountOnce, CourseId, Credits, Decay, Entry, Excerpt, Group, HeadCount, KnowledgeId, Level, Limit,
    ObjectiveId, Offering, PlanId, ProfileId, Requisite, ScenarioId, Selection, SheetStatus, System, TermRule, Unread,
    Within, Years,
};

const NOTHING: &str = "none";

pub trait InWords {
    fn in_words(&self) -> String;

    /// The knowledge item that the value stands for. Whoever has the catalog can show its name.
    fn item(&self) -> Option<&KnowledgeId> {
        None
    }

    fn list_in_words(list: &[Self]) -> String
    where
        Self: Sized,
    {
        joined(list.iter().map(Self::in_words), ", ")
    }
}

fn joined(parts: impl IntoIterator<Item = String>, separator: &str) -> String {
    let parts: Vec<String> = parts.into_iter().filter(|part| !part.is_empty()).collect();
    if parts.is_empty() { NOTHING.into() } else { parts.join(separator) }
}

/// The words, if the rule says anything there.
fn stated<T: InWords + Default + PartialEq>(before: &str, value: &T, after: &str) -> String {
    if *value == T::default() { String::new() } else { format!("{before}{}{after}", value.in_words()) }
}

/// The same for a number of things.
fn amount<T: InWords + Default + PartialEq>(before: &str, value: &T, noun: &str) -> String {
    stated(before, value, &format!(" {noun}{}", if value.in_words() == "1" { "" } else { "s" }))
}

macro_rules! in_words {
    ($($($type:ty),+ => |$value:ident| $words:expr;)+) => {$($(
        impl InWords for $type {
            fn in_words(&self) -> String {
                let $value = self;
                String::from($words)
            }
        }
    )+)+};
}

in_words! {
    usize, Credits, CourseId, ObjectiveId, ProfileId, PlanId, ScenarioId, CohortId => |value| value.to_string();
    String => |text| if text.is_empty() { NOTHING } else { text };
    Requisite => |requisite| if requisite.is_empty() { NOTHING } else { requisite.as_str() };
    bool => |value| if *value { "yes" } else { "no" };
    Level => |level| format!("{}%", level.percent());
    Unread => |unread| format!("{}: {}", unread.path.join("."), unread.yaml);
    System => |system| match system {
        System::Semester => "semesters",
        System::Quarter => "quarters",
    };
    Years => |years| match years {
        Years::Odd => "odd years",
        Years::Even => "even years",
    };
    CountOnce => |rule| match rule {
        CountOnce::No => "no",
        CountOnce::Yes => "yes",
        CountOnce::WithProgram => "yes, together with the program",
    };
    SheetStatus => |status| match status {
        SheetStatus::Out => "still out",
        SheetStatus::Confirmed => "confirmed",
    };
    Offering => |offering| match offering {
        Offering::Season(season) => season.clone(),
        Offering::Term(term) => format!("term {term}"),
    };
    TermRule => |rule| joined(
        [amount("", &rule.courses_per_term, "course"), amount("", &rule.credits_per_term, "credit")],
        " and ",
    );
    HeadCount => |students| {
        format!("{} toward {}{}", students.count, students.objective, stated(" as ", &students.profile, ""))
    };
    Excerpt => |excerpt| excerpt_in_words(excerpt);
    Decay => |decay| Decay::in_words(decay);
    Selection => |selection| selection_in_words(selection);
    Group => |group| group_in_words(group);
    Within => |rule| rule_in_words(&rule.name, &rule.selection, [
        amount("at least ", &rule.min_courses, "course"),
        amount("at most ", &rule.max_courses, "course"),
        amount("at least ", &rule.min_credits, "credit"),
        amount("at most ", &rule.max_credits, "credit"),
    ]);
    Limit => |limit| rule_in_words(&limit.name, &limit.selection, [
        amount("at most ", &limit.max_courses, "course"),
        amount("at most ", &limit.max_credits, "credit"),
    ]);
}

impl InWords for KnowledgeId {
    fn in_words(&self) -> String {
        self.to_string()
    }

    fn item(&self) -> Option<&KnowledgeId> {
        Some(self)
    }
}

impl<T: InWords> InWords for &T {
    fn in_words(&self) -> String {
        T::in_words(self)
    }
}

impl<T: InWords> InWords for Option<T> {
    fn in_words(&self) -> String {
        self.as_ref().map_or_else(|| "not set".into(), T::in_words)
    }
}

impl<T: InWords> InWords for Vec<T> {
    fn in_words(&self) -> String {
        T::list_in_words(self)
    }

    /// The only list of lists is a plan's terms.
    fn list_in_words(terms: &[Self]) -> String {
        joined(terms.iter().zip(1..).map(|(term, number)| format!("term {number}: {}", term.in_words())), "; ")
    }
}

impl<T: InWords> InWords for Bounds<T> {
    fn in_words(&self) -> String {
        match (self.min.as_ref().map(T::in_words), self.max.as_ref().map(T::in_words)) {
            (Some(min), Some(max)) => format!("{min} to {max}"),
            (Some(min), None) => format!("at least {min}"),
            (None, Some(max)) => format!("at most {max}"),
            (None, None) => "any number".into(),
        }
    }
}

fn selection_in_words(selection: &Selection) -> String {
    let Selection { courses, tagged, matching, numbers, except } = selection;
    let chosen = [stated("", courses, ""), stated("those tagged ", tagged, ""), stated("", matching, "")];
    let chosen = if selection.is_stated() { joined(chosen, " and ") } else { "any course".into() };
    format!("{chosen}{}{}", stated(", numbered ", numbers, ""), stated(", except ", except, ""))
}

fn rule_in_words(name: &String, selection: &Selection, amounts: impl IntoIterator<Item = String>) -> String {
    format!("{}{} from {}", stated("", name, ": "), joined(amounts, " and "), selection_in_words(selection))
}

fn group_in_words(group: &Group) -> String {
    let shared = if group.shared { ", shared" } else { "" };
    if group.is_nested() {
        let inner = joined(group.groups.iter().map(group_in_words), "; ");
        return format!("{}{} of ({inner}){shared}", stated("", &group.name, ": "), group.groups_needed());
    }
    let amounts = [amount("", &group.min_courses, "course"), amount("", &group.min_credits, "credit")];
    format!("{}{}{shared}", rule_in_words(&group.name, &group.selection, amounts), stated(", with ", &group.within, ""))
}

fn excerpt_in_words(excerpt: &Excerpt) -> String {
    let Excerpt { program, decay, knowledge, courses, objectives, profiles, plans } = excerpt;
    let settings = [program.as_ref().map(|_| "the program"), decay.as_ref().map(|_| "forgetting")];
    let entries = (knowledge.iter().map(Entry::label))
        .chain(courses.iter().map(Entry::label))
        .chain(objectives.iter().map(Entry::label))
        .chain(profiles.iter().map(Entry::label))
        .chain(plans.iter().map(Entry::label));
    joined(settings.into_iter().flatten().chain(entries).map(String::from), ", ")
}
