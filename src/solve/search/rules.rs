//! A problem as a flat list of rules, with the rules that each course can touch.

use crate::{
    catalog::{Credits, Level, Term},
    problem::{Problem, signed},
    solve::table::Table,
};

#[derive(Clone, Copy, Debug)]
pub enum Rule {
    /// The objective's levels are the needs of one more course, which stands after the last term.
    Need {
        course: usize,
        item: usize,
    },
    Requisite {
        course: usize,
        position: usize,
    },
    Exclusion {
        course: usize,
        other: usize,
    },
    Tally(usize),
}

/// A sum over taken courses that must stay within bounds.
#[derive(Clone, Copy, Debug)]
pub struct Tally {
    pub scope: Scope,
    pub counts_credits: bool,
    pub min: i64,
    pub max: i64,
}

#[derive(Clone, Copy, Debug)]
pub enum Scope {
    Term(Term),
    Group(usize),
    Everything,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Reader {
    pub rule: u32,
    pub course: u32,
}

#[derive(Clone, Debug)]
pub struct Rules {
    /// Needs, then goals, then requisites and exclusions, then tallies.
    pub all: Vec<Rule>,
    /// The level of each need and goal.
    pub levels: Vec<Level>,
    /// Where each course's needs start. The last entry is where the goals do.
    pub first_need: Vec<usize>,
    /// By item: the needs and goals that read it.
    pub readers: Table<Reader>,
    /// By course: the requisites and exclusions that name it.
    pub links: Table<u32>,
    /// Two for each term from term 1, count and credits; then the program's and the groups'.
    pub tallies: Vec<Tally>,
    pub first_tally: usize,
    /// By course: the tallies of its groups.
    pub memberships: Table<u32>,
    /// What a typical course weighs, to compare a gap in credits with one in courses.
    pub typical_credits: i64,
}

impl Rules {
    /// Leaves out the rules of courses that will never be placed.
    pub fn new(problem: &Problem, is_placeable: impl Fn(usize) -> bool) -> Self {
        let courses = problem.courses.len();
        let (mut all, mut levels, mut first_need) = (Vec::new(), Vec::new(), Vec::with_capacity(courses + 1));
        for (course, needs) in problem.courses.iter().map(|course| &course.needs).chain([&problem.goals]).enumerate() {
            first_need.push(all.len());
            if course < courses && !is_placeable(course) {
                continue;
            }
            all.extend(needs.iter().map(|need| Rule::Need { course, item: need.item }));
            levels.extend(needs.iter().map(|need| need.level));
        }
        let readers = all.iter().zip(0..).filter_map(|(&need, rule)| match need {
            Rule::Need { course, item } => Some((item, Reader { rule, course: course as u32 })),
            _ => None,
        });
        let readers = Table::new(problem.items.len(), readers);
        let links = add_links(problem, is_placeable, &mut all);
        let (tallies, memberships) = tallies(problem);
        let first_tally = all.len();
        all.extend((0..tallies.len()).map(Rule::Tally));
        let typical_credits = (problem.credits_of(0..courses).raw() / courses.max(1) as i64).max(1);
        Self { all, levels, first_need, readers, links, tallies, first_tally, memberships, typical_credits }
    }

    pub fn goal_rule(&self, goal: usize) -> usize {
        self.first_need[self.first_need.len() - 1] + goal
    }
}

fn add_links(problem: &Problem, is_placeable: impl Fn(usize) -> bool, all: &mut Vec<Rule>) -> Table<u32> {
    let mut named = Vec::new();
    for (course, rules) in problem.courses.iter().enumerate().filter(|&(course, _)| is_placeable(course)) {
        for (position, (_, expression)) in rules.requisites.iter().enumerate() {
            let mut courses: Vec<usize> = expression.courses().into_iter().copied().chain([course]).collect();
            courses.sort_unstable();
            courses.dedup();
            named.extend(courses.into_iter().map(|course| (course, all.len() as u32)));
            all.push(Rule::Requisite { course, position });
        }
        for &other in rules.excludes.iter().filter(|&&other| other > course || !is_placeable(other)) {
            named.extend([course, other].map(|course| (course, all.len() as u32)));
            all.push(Rule::Exclusion { course, other });
        }
    }
    Table::new(problem.courses.len(), named.into_iter())
}

fn tallies(problem: &Problem) -> (Vec<Tally>, Table<u32>) {
    let count = |scope, min, max: Option<usize>| Tally {
        scope,
        counts_credits: false,
        min: signed(min),
        max: max.map_or(i64::MAX, signed),
    };
    let credits = |scope, min: Credits, max: Option<Credits>| Tally {
        scope,
        counts_credits: true,
        min: min.raw(),
        max: max.map_or(i64::MAX, Credits::raw),
    };
    let mut tallies = Vec::new();
    for term in (1..=problem.last.number()).map(Term::new) {
        let load = if term > problem.done { problem.load(term) } else { Default::default() };
        tallies.push(count(Scope::Term(term), load.courses.least(), load.courses.max));
        tallies.push(credits(Scope::Term(term), load.credits.least(), load.credits.max));
    }
    tallies.push(credits(Scope::Everything, problem.total_credits, None));
    let mut memberships = Vec::new();
    for (group, rule) in problem.groups.iter().enumerate() {
        for tally in
            [count(Scope::Group(group), rule.min_courses, None), credits(Scope::Group(group), rule.min_credits, None)]
        {
            if tally.min > 0 {
                memberships.extend(rule.courses.iter().map(|&course| (course, tallies.len() as u32)));
                tallies.push(tally);
            }
        }
    }
    (tallies, Table::new(problem.courses.len(), memberships.into_iter()))
}
