//! Where a plan waits between the last use of an item and a course that needs it.

use crate::{
    catalog::{Catalog, CourseFinder, CourseId, CourseIndex, Entry, ItemIndex, KnowledgeId, Level, Term},
    problem::{Case, Problem, Schedule, counted},
};

/// One need of one course in a plan, and what the student has of the item on entry.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wait {
    pub course: CourseIndex,
    pub item: KnowledgeId,
    pub idle_terms: usize,
    pub left: Level,
    pub needed: Level,
    /// What to call the plan, as in "a plan for Biology".
    pub plan: String,
}

impl Wait {
    pub fn in_words(&self, catalog: &Catalog) -> String {
        let item = catalog.knowledge.get(&self.item).map_or(self.item.as_str(), Entry::label);
        format!(
            "{item} lies unused for {} before {}, in {}: {} is left, and {} is needed.",
            counted(self.idle_terms, "term"),
            catalog.courses[self.course].label(),
            self.plan,
            self.left.shown_beside(self.needed),
            self.needed.shown_beside(self.left),
        )
    }
}

/// Every need of every course that is still to be taken, also those that follow their use at once.
pub fn waits(catalog: &Catalog, case: &Case, terms: &[Vec<CourseId>], plan: &str) -> Vec<Wait> {
    let Ok(problem) = Problem::compile(catalog, case) else { return Vec::new() };
    let trajectory = problem.score(&Schedule::from_ids(catalog, terms)).trajectory;
    let (finder, items) = (CourseFinder::new(&catalog.courses), catalog.knowledge.positions());
    let ids_in = |term: Term| terms.get(term.index()).into_iter().flatten();
    let mut waits = Vec::new();
    for term in problem.terms().iter() {
        for course in ids_in(term).filter_map(|id| finder.find(id)) {
            for (item, &needed) in &catalog.courses[course].requires {
                let Some(&position) = items.get(item.as_str()) else { continue };
                let memory = trajectory.memory(ItemIndex::new(position), term.previous());
                let (idle_terms, left) = (memory.idle as usize, memory.level);
                waits.push(Wait { course, item: item.clone(), idle_terms, left, needed, plan: plan.into() });
            }
        }
    }
    waits
}

/// The longest waits, with each need named once. An item that was never learnt has not waited.
pub fn longest(mut waits: Vec<Wait>, count: usize) -> Vec<Wait> {
    waits.retain(|wait| wait.idle_terms > 0 && wait.left > Level::ZERO);
    waits.sort_by_key(|wait| (std::cmp::Reverse(wait.idle_terms), wait.left));
    let mut seen = foldhash::HashSet::default();
    waits.retain(|wait| seen.insert((wait.course, wait.item.clone())));
    waits.truncate(count);
    waits
}
