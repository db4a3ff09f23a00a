//! The rules of a conflict, each as a sentence.

use super::{names::Names, wording::Words};
use crate::{
    catalog::{CourseIndex, EntryRef, TermSet},
    problem::{GroupRule, ItemLevel, Owner, Rule, group_at, list_in_words, restriction_in_words, standing_in_words},
};

#[derive(Clone, Debug, PartialEq)]
pub struct Citation {
    pub text: String,
    pub links: Vec<EntryRef>,
}

impl Words<'_> {
    /// Demands come first, and rules that differ only in their term or their course may share a sentence.
    pub fn citations(&self, rules: &[Rule]) -> Vec<Citation> {
        let mut rules: Vec<&Rule> = rules.iter().collect();
        rules.sort_by_key(|rule| match rule {
            Rule::Goal { .. } | Rule::Required { .. } | Rule::Hold { .. } | Rule::Group { .. } => 0,
            Rule::CountsOnce { .. } | Rule::Limit { .. } | Rule::Load { .. } | Rule::TotalCredits => 1,
            Rule::Need { .. } | Rule::Requisite { .. } | Rule::Passed { .. } | Rule::Excludes { .. } => 2,
            Rule::Offered { .. } | Rule::Restricted { .. } | Rule::Ceiling { .. } | Rule::Forgetting { .. } => 3,
        });
        let mut told = foldhash::HashSet::default();
        let citations = rules.iter().map(|rule| {
            let mut names = Names::new(self.catalog);
            let text = self.cite(rule, &rules, &mut names) + ".";
            Citation { text, links: names.links }
        });
        citations.filter(|citation| told.insert(citation.text.clone())).collect()
    }

    pub(super) fn cite(&self, rule: &Rule, all: &[&Rule], names: &mut Names) -> String {
        let problem = self.problem;
        let level = |levels: &[ItemLevel], item| {
            levels.iter().find(|own| own.item == item).map(|own| own.level).unwrap_or_default()
        };
        match *rule {
            Rule::Goal { item } => {
                format!("The objective needs {} at {}", names.item(item), level(&problem.goals, item))
            }
            Rule::Required { course } => {
                let mut required: Vec<CourseIndex> = all
                    .iter()
                    .filter(|rule| matches!(rule, Rule::Required { .. }))
                    .filter_map(|rule| rule.course())
                    .collect();
                if required.len() < 2 {
                    required = vec![course];
                }
                let verb = if required.len() == 1 { "is" } else { "are" };
                format!("{} {verb} required", names.courses(required))
            }
            Rule::Hold { course } => match problem.courses[course].pins() {
                [] => format!("{} is avoided", names.course(course)),
                pins => format!("{} is pinned to {}", names.course(course), self.terms(pins.iter().copied().collect())),
            },
            Rule::Group { owner, group } => self.group_demand(owner, &problem.demands(owner).groups[group], names),
            Rule::CountsOnce { owner, .. } => {
                self.link_owner(owner, names);
                "Each course counts toward only one requirement".into()
            }
            Rule::Limit { owner, limit } => {
                self.link_owner(owner, names);
                let caps = problem.demands(owner).limits[limit].caps().map(|(unit, most)| unit.in_words(most));
                format!(
                    "{} allows at most {}",
                    self.case.limit_label(self.catalog, owner, limit),
                    list_in_words(caps, "and")
                )
            }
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
                let amount = limit.unit().in_words(value.unwrap_or(0));
                let each =
                    if terms.len() > 1 && terms != problem.calendar(self.catalog).all_terms() { " a term" } else { "" };
                format!("In {}, a student {verb} {amount}{each}", self.terms(terms))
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
                let kinds = list_in_words(problem.courses[course].kinds_with(part).map(|kind| kind.in_words()), "and");
                format!("{} must be taken {kinds} {}", names.course(course), names.expression(part))
            }
            Rule::Excludes { course, other } => {
                format!("{} cannot be combined with {}", names.course(course), names.course(other))
            }
            Rule::Offered { course } => format!("{} {}", names.course(course), self.when_offered(course)),
            Rule::Restricted { course } => {
                format!("{} {}", names.course(course), restriction_in_words(self.catalog, course))
            }
            Rule::Passed { course, group } => {
                format!("{} needs {}", names.course(course), standing_in_words(self.catalog, course, group))
            }
            Rule::Ceiling { course, item } => {
                let up_to = problem.courses[course].lesson(item).map(|lesson| lesson.up_to).unwrap_or_default();
                format!("{} takes nobody past {up_to} in {}", names.course(course), names.item(item))
            }
            Rule::Forgetting { item } => format!("{} fades when it is not used", names.item(item)),
        }
    }

    /// "Advanced electives asks for 30 credits from CS 300–499". A selection is told as it is stated, however many
    /// courses it has.
    pub(super) fn group_demand(&self, owner: Owner, group: &GroupRule, names: &mut Names) -> String {
        let stated = group_at(self.case.groups(self.catalog, owner), &group.path);
        let demand = stated.map(|group| group.in_words(self.catalog)).unwrap_or_default();
        format!("{} asks for {demand}", self.group_label(owner, &group.path, names))
    }
}
