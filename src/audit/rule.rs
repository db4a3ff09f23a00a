//! The rules of a problem, one by one, so that any of them can be cited or left out.
//!
//! What courses teach is not a rule: leaving out a rule only ever makes more plans valid.

use crate::{
    catalog::{Credits, Expression, Level, Load, Term, TermSet},
    problem::{CourseRules, Forgetting, GroupRule, Hold, Item, Problem, signed},
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rule {
    Goal {
        item: usize,
    },
    Required {
        course: usize,
    },
    /// A pin or an avoid of a saved plan.
    Hold {
        course: usize,
    },
    Group {
        group: usize,
    },
    TotalCredits,
    Load {
        term: Term,
        limit: LoadLimit,
    },
    Need {
        course: usize,
        item: usize,
    },
    /// One of the parts that `and` joins, under every kind of requisite that has it.
    Requisite {
        course: usize,
        part: Expression<usize>,
    },
    Excludes {
        course: usize,
        other: usize,
    },
    Offered {
        course: usize,
    },
    Forgetting {
        item: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum LoadLimit {
    MinCourses,
    MaxCourses,
    MinCredits,
    MaxCredits,
}

impl LoadLimit {
    pub const ALL: [Self; 4] = [Self::MinCourses, Self::MaxCourses, Self::MinCredits, Self::MaxCredits];

    pub fn is_minimum(self) -> bool {
        matches!(self, Self::MinCourses | Self::MinCredits)
    }

    pub fn counts_credits(self) -> bool {
        matches!(self, Self::MinCredits | Self::MaxCredits)
    }

    /// In courses, or in hundredths of a credit. `None` where it limits nothing.
    pub fn get(self, load: Load) -> Option<i64> {
        let value = match self {
            Self::MinCourses => load.courses.min.map(signed),
            Self::MaxCourses => load.courses.max.map(signed),
            Self::MinCredits => load.credits.min.map(Credits::raw),
            Self::MaxCredits => load.credits.max.map(Credits::raw),
        };
        value.filter(|&value| value > 0 || !self.is_minimum())
    }

    pub fn set(self, load: &mut Load, value: i64) {
        match self {
            Self::MinCourses => load.courses.min = Some(value as usize),
            Self::MaxCourses => load.courses.max = Some(value as usize),
            Self::MinCredits => load.credits.min = Some(Credits::from_raw(value)),
            Self::MaxCredits => load.credits.max = Some(Credits::from_raw(value)),
        }
    }
}

/// The parts that `and` joins at the top of an expression.
pub fn conjuncts<C>(expression: &Expression<C>) -> Vec<&Expression<C>> {
    match expression {
        Expression::All(parts) => parts.iter().flat_map(conjuncts).collect(),
        _ => vec![expression],
    }
}

impl Rule {
    /// Whether it can make a plan take courses that serve nothing else.
    pub fn asks_for_filler(&self) -> bool {
        matches!(self, Self::TotalCredits) || matches!(self, Self::Load { limit, .. } if limit.is_minimum())
    }

    /// Whether it says what a plan must do, as against what stands in a course's way.
    pub fn is_demand(&self) -> bool {
        use Rule::*;
        matches!(self, Goal { .. } | Required { .. } | Hold { .. } | Group { .. } | TotalCredits | Load { .. })
    }

    /// What the program and the objective demand: the latest loads first, and the objective's levels last.
    pub fn demands(problem: &Problem) -> Vec<Self> {
        let mut rules = Vec::new();
        rules.extend((problem.total_credits > Credits::ZERO).then_some(Self::TotalCredits));
        for term in (problem.done.next().number()..=problem.last.number()).rev().map(Term::new) {
            let limits = LoadLimit::ALL.into_iter().filter(|limit| limit.get(problem.load(term)).is_some());
            rules.extend(limits.map(|limit| Self::Load { term, limit }));
        }
        rules.extend((0..problem.groups.len()).map(|group| Self::Group { group }));
        rules.extend(problem.required.iter().map(|&course| Self::Required { course }));
        let held = (0..problem.courses.len()).filter(|&course| problem.courses[course].hold != Hold::Free);
        rules.extend(held.map(|course| Self::Hold { course }));
        rules.extend(problem.goals.iter().rev().map(|goal| Self::Goal { item: goal.item }));
        rules
    }

    /// What stands in the way of the courses that `wanted` picks, and the forgetting of all that is read.
    pub fn obstacles(problem: &Problem, wanted: impl Fn(usize) -> bool) -> Vec<Self> {
        let mut rules = Vec::new();
        let mut is_read = vec![false; problem.items.len()];
        problem.goals.iter().for_each(|goal| is_read[goal.item] = true);
        for (course, own) in
            problem.courses.iter().enumerate().filter(|&(course, own)| wanted(course) && !own.completed)
        {
            rules.extend((!problem.terms().without(own.offered).is_empty()).then_some(Self::Offered { course }));
            let is_first_mention = |other: usize| other >= course || !wanted(other) || problem.courses[other].completed;
            let others = own.excludes.iter().copied().filter(|&other| is_first_mention(other));
            rules.extend(others.map(|other| Self::Excludes { course, other }));
            let parts = own.requisites.iter().flat_map(|(_, expression)| conjuncts(expression));
            rules.extend(parts.map(|part| Self::Requisite { course, part: part.clone() }));
            for need in own.needs.iter().filter(|need| need.level > Level::ZERO) {
                is_read[need.item] = true;
                rules.push(Self::Need { course, item: need.item });
            }
        }
        let forgetting = (0..is_read.len()).filter(|&item| is_read[item]).map(|item| Self::Forgetting { item });
        forgetting.chain(rules).collect()
    }
}

/// The problem with only these of its rules.
pub fn keeping<'a>(problem: &Problem, rules: impl IntoIterator<Item = &'a Rule>) -> Problem {
    let mut kept = without_rules(problem);
    for rule in rules {
        match *rule {
            Rule::Goal { item } => kept.goals.extend(problem.goals.iter().filter(|goal| goal.item == item)),
            Rule::Required { course } => kept.required.extend(problem.required.iter().filter(|&&own| own == course)),
            Rule::Hold { course } => kept.courses[course].hold = problem.courses[course].hold,
            Rule::Group { group } => kept.groups[group].clone_from(&problem.groups[group]),
            Rule::TotalCredits => kept.total_credits = problem.total_credits,
            Rule::Load { term, limit } => {
                if let Some(value) = limit.get(problem.load(term)) {
                    limit.set(&mut kept.loads[term.index()], value);
                }
            }
            Rule::Need { course, item } => {
                kept.courses[course]
                    .needs
                    .extend(problem.courses[course].needs.iter().filter(|need| need.item == item));
            }
            Rule::Requisite { course, ref part } => {
                let having =
                    problem.courses[course].requisites.iter().filter(|(_, whole)| conjuncts(whole).contains(&part));
                kept.courses[course].requisites.extend(having.map(|&(kind, _)| (kind, part.clone())));
            }
            Rule::Excludes { course, other } if problem.courses[course].excludes.contains(&other) => {
                kept.courses[course].excludes.push(other);
                kept.courses[other].excludes.extend((other != course).then_some(course));
            }
            Rule::Excludes { .. } => {}
            Rule::Offered { course } => kept.courses[course].offered = problem.courses[course].offered,
            Rule::Forgetting { item } => kept.items[item] = problem.items[item],
        }
    }
    kept
}

fn without_rules(problem: &Problem) -> Problem {
    let free = |course: &CourseRules| CourseRules {
        credits: course.credits,
        offered: TermSet::through(problem.last),
        completed: course.completed,
        lessons: course.lessons.clone(),
        ..CourseRules::default()
    };
    Problem {
        done: problem.done,
        last: problem.last,
        loads: vec![Load::default(); problem.loads.len()],
        courses: problem.courses.iter().map(free).collect(),
        items: problem.items.iter().map(|item| Item { curve: problem.curves.len(), ..*item }).collect(),
        curves: problem.curves.iter().cloned().chain([Forgetting::none()]).collect(),
        goals: Vec::new(),
        required: Vec::new(),
        groups: vec![GroupRule::default(); problem.groups.len()],
        total_credits: Credits::ZERO,
    }
}
