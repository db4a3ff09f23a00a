//! A conflict as one reason: a headline, and its rules.

use super::{ReasonKind, names::Names, wording::Words};
use crate::{
    audit::conflict::Conflict,
    catalog::Expression,
    problem::{LoadLimit, Rule, counted},
};

/// With the headline, this makes five sentences. Further rules are counted, and listed apart from the reason.
const RULES_TOLD: usize = 4;

impl Words<'_> {
    pub(super) fn conflict(&self, conflict: &Conflict, names: &mut Names) -> (ReasonKind, String) {
        if let Some(text) = self.rivalry(&conflict.rules, names) {
            return (ReasonKind::Contradiction, text);
        }
        let (kind, headline) = headline(&conflict.rules);
        let mut citations = self.citations(&conflict.rules);
        let mut ending = self.tied_weight(conflict, names);
        if citations.len() + usize::from(ending.is_some()) > RULES_TOLD {
            let further = citations.split_off(RULES_TOLD - 1).len();
            ending = Some(format!("The full list has {}.", counted(further, "more rule")));
        }
        let mut sentences = vec![format!("{headline}.")];
        for citation in citations {
            sentences.push(citation.text);
            citation.links.into_iter().for_each(|link| names.link(link));
        }
        sentences.extend(ending);
        (kind, sentences.join(" "))
    }

    /// What the courses of a small conflict over credits weigh together.
    fn tied_weight(&self, conflict: &Conflict, names: &mut Names) -> Option<String> {
        let mut courses = Vec::new();
        let mut is_about_credits = false;
        for rule in &conflict.rules {
            match *rule {
                Rule::Required { course } => courses.push(course),
                Rule::Requisite { course, part: Expression::Course(other) } => courses.extend([course, other]),
                Rule::Load { limit: LoadLimit::MaxCredits, .. } => is_about_credits = true,
                _ => return None,
            }
        }
        courses.sort_unstable();
        courses.dedup();
        let credits = self.problem.credits_of(courses.iter().copied());
        (is_about_credits && (2..=6).contains(&courses.len()))
            .then(|| format!("Together, {} come to {credits} credits.", names.courses(courses)))
    }
}

fn headline(rules: &[Rule]) -> (ReasonKind, &'static str) {
    let has = |is_wanted: fn(&Rule) -> bool| rules.iter().any(is_wanted);
    if has(Rule::asks_for_filler) {
        (ReasonKind::NoRoom, "Too few courses can be entered in time to reach the minimum load")
    } else if has(|rule| matches!(rule, Rule::Load { .. })) {
        (ReasonKind::NoRoom, "There is not enough room for all that is needed")
    } else if has(|rule| matches!(rule, Rule::Forgetting { .. })) {
        (ReasonKind::Fades, "No order of courses keeps everything fresh until it is needed")
    } else if has(|rule| matches!(rule, Rule::CountsOnce { .. })) {
        (ReasonKind::Contradiction, "There are too few courses to meet every requirement, since each counts only once")
    } else if has(|rule| matches!(rule, Rule::Offered { .. })) {
        (ReasonKind::WrongTime, "The courses are not offered in an order that works")
    } else {
        (ReasonKind::Contradiction, "These rules cannot all be kept")
    }
}
