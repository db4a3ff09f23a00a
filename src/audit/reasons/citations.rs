//! The rules of a conflict, each as a sentence.

use super::wording::{Names, Words};
use crate::{
    audit::rule::{LoadLimit, Rule, conjuncts},
    catalog::{Credits, EntryRef, TermSet},
    problem::{Hold, ItemLevel, counted, list_in_words},
};

#[derive(Clone, Debug, PartialEq)]
pub struct Citation {
    pub text: String,
    pub links: Vec<EntryRef>,
}

impl LoadLimit {
    /// "30 credits", "1 course".
    pub fn amount_in_words(self, value: i64) -> String {
        if self.counts_credits() { Credits::from_raw(value).in_words() } else { counted(value as usize, "course") }
    }
}

impl Words<'_> {
    /// Demands come first, and terms that share a limit share a sentence.
    pub fn citations(&self, rules: &[Rule]) -> Vec<Citation> {
        let mut rules: Vec<&Rule> = rules.iter().collect();
        rules.sort_by_key(|rule| match rule {
            Rule::Goal { .. } | Rule::Required { .. } | Rule::Hold { .. } | Rule::Group { .. } => 0,
            Rule::Load { .. } | Rule::TotalCredits => 1,
            Rule::Need { .. } | Rule::Requisite { .. } | Rule::Excludes { .. } => 2,
            Rule::Offered { .. } | Rule::Forgetting { .. } => 3,
        });
        let mut told = foldhash::HashSet::default();
        let citations = rules.iter().map(|rule| {
            let mut names = Names::new(self.catalog);
            let text = self.cite(rule, &rules, &mut names) + ".";
            Citation { text, links: names.links }
        });
        citations.filter(|citation| told.insert(citation.text.clone())).collect()
    }

    fn cite(&self, rule: &Rule, all: &[&Rule], names: &mut Names) -> String {
        let problem = self.problem;
        let level = |levels: &[ItemLevel], item| {
            levels.iter().find(|own| own.item == item).map(|own| own.level).unwrap_or_default()
        };
        match *rule {
            Rule::Goal { item } => {
                format!("The objective needs {} at {}", names.item(item), level(&problem.goals, item))
            }
            Rule::Required { course } => format!("{} is required", names.course(course)),
            Rule::Hold { course } => match problem.courses[course].hold {
                Hold::Pinned(term) => format!("{} is pinned to {}", names.course(course), self.when(term)),
                Hold::Avoided | Hold::Free => format!("{} is avoided", names.course(course)),
            },
            Rule::Group { group } => self.group(group, names),
            Rule::TotalCredits => {
                names.link(EntryRef::Program);
                format!("The program asks for {} credits", problem.total_credits)
            }
            Rule::Load { term, limit } => {
                names.link(EntryRef::Program);
                let value = limit.get(problem.load(term));
                let alike =
                    |&term: &_| all.contains(&&Rule::Load { term, limit }) && limit.get(problem.load(term)) == value;
                let terms: TermSet = problem.terms().iter().filter(alike).collect();
                let verb = if limit.is_minimum() { "must take at least" } else { "may take at most" };
                let amount = limit.amount_in_words(value.unwrap_or(0));
                let each = if terms.len() > 1 && terms != self.catalog.program.all_terms() { " a term" } else { "" };
                format!("In {}, a student {verb} {amount}{each}", self.catalog.terms_in_words(terms))
            }
            Rule::Need { course, item } => {
                format!(
                    "{} needs {} at {}",
                    names.course(course),
                    names.item(item),
                    level(&problem.courses[course].needs, item)
                )
            }
            Rule::Requisite { course, ref part } => {
                let having =
                    problem.courses[course].requisites.iter().filter(|(_, whole)| conjuncts(whole).contains(&part));
                let kinds = list_in_words(having.map(|(kind, _)| kind.in_words()), "and");
                format!("{} must be taken {kinds} {}", names.course(course), names.expression(part))
            }
            Rule::Excludes { course, other } => {
                format!("{} cannot be combined with {}", names.course(course), names.course(other))
            }
            Rule::Offered { course } => format!("{} {}", names.course(course), self.timetable(course)),
            Rule::Forgetting { item } => format!("{} fades when it is not used", names.item(item)),
        }
    }

    /// "Humanities asks for 2 of its courses".
    pub fn group(&self, group: usize, names: &mut Names) -> String {
        let is_programs = group < self.catalog.program.groups.len();
        names.link(if is_programs { EntryRef::Program } else { EntryRef::Objective(self.case.objective.clone()) });
        let rule = &self.problem.groups[group];
        let courses = (rule.min_courses > 0).then(|| rule.min_courses.to_string());
        let credits = (rule.min_credits > Credits::ZERO).then(|| rule.min_credits.in_words());
        let amount = list_in_words(courses.into_iter().chain(credits), "and");
        format!("{} asks for {amount} of its courses", self.case.group_label(self.catalog, group))
    }
}
