//! The scorer: the judge of every plan, whoever made it.

use super::{Problem, Schedule, Trajectory, fits};
use crate::catalog::{Credits, Level, RequisiteKind, Term};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Score {
    /// Term by term, then those of the whole program.
    pub violations: Vec<Violation>,
    pub metrics: Metrics,
    pub trajectory: Trajectory,
}

/// The paper's ν1 to ν4: each 0 when all is well and 1 at worst.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize)]
pub struct Metrics {
    pub credits: f64,
    pub objective: f64,
    pub placement: f64,
    pub prerequisites: f64,
}

/// A broken rule. `wording.rs` turns each into a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Violation {
    /// `first` is term 0 if the profile has completed the course.
    Repeated {
        course: usize,
        term: Term,
        first: Term,
    },
    NotOffered {
        course: usize,
        term: Term,
    },
    Prerequisite {
        course: usize,
        term: Term,
        item: usize,
        needed: Level,
        have: Level,
    },
    Requisite {
        course: usize,
        term: Term,
        kind: RequisiteKind,
    },
    Excludes {
        course: usize,
        term: Term,
        other: usize,
    },
    CoursesPerTerm {
        term: Term,
        count: usize,
    },
    CreditsPerTerm {
        term: Term,
        credits: Credits,
    },
    TotalCredits {
        credits: Credits,
    },
    Required {
        course: usize,
    },
    Group {
        group: usize,
        count: usize,
        credits: Credits,
    },
}

impl Score {
    pub fn is_valid(&self) -> bool {
        self.violations.is_empty()
    }

    pub fn reaches_objective(&self) -> bool {
        self.metrics.objective == 0.0
    }

    /// Valid, and at or above every level of the objective.
    pub fn succeeds(&self) -> bool {
        self.is_valid() && self.reaches_objective()
    }
}

impl Metrics {
    pub fn fitness(self) -> f64 {
        self.credits + self.objective + self.placement + self.prerequisites
    }
}

impl Violation {
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Repeated { .. } => "repeated",
            Self::NotOffered { .. } => "not_offered",
            Self::Prerequisite { .. } => "prerequisite",
            Self::Requisite { kind, .. } => kind.key(),
            Self::Excludes { .. } => "excludes",
            Self::CoursesPerTerm { .. } => "courses_per_term",
            Self::CreditsPerTerm { .. } => "credits_per_term",
            Self::TotalCredits { .. } => "total_credits",
            Self::Required { .. } => "required",
            Self::Group { .. } => "group",
        }
    }

    /// The placed course at fault, if it is one course's fault.
    pub fn placement(&self) -> Option<(Term, usize)> {
        match *self {
            Self::Repeated { course, term, .. }
            | Self::NotOffered { course, term }
            | Self::Prerequisite { course, term, .. }
            | Self::Requisite { course, term, .. }
            | Self::Excludes { course, term, .. } => Some((term, course)),
            _ => None,
        }
    }
}

/// The share of `need` that is missing.
pub fn shortfall(need: i64, have: i64) -> f64 {
    if have >= need || need <= 0 { 0.0 } else { (need - have) as f64 / need as f64 }
}

fn level_shortfall(need: Level, have: Level) -> f64 {
    shortfall(need.raw().into(), have.raw().into())
}

#[derive(Default)]
struct Mean {
    sum: f64,
    count: usize,
}

impl Mean {
    fn add(&mut self, value: f64) {
        self.sum += value;
        self.count += 1;
    }

    fn value(&self) -> f64 {
        self.sum / self.count.max(1) as f64
    }
}

impl Problem {
    pub fn score(&self, schedule: &Schedule) -> Score {
        let trajectory = Trajectory::new(self, schedule);
        let first = self.first_terms(schedule);
        let mut violations = Vec::new();
        let [mut credit_gaps, mut objective, mut placement, mut prerequisites] = <[Mean; 4]>::default();
        let mut seen: Vec<bool> = self.courses.iter().map(|course| course.completed).collect();

        for term in self.terms().iter() {
            for &course in schedule.courses(term) {
                let rules = &self.courses[course];
                let repeated = std::mem::replace(&mut seen[course], true);
                let closed = !rules.offered.contains(term);
                placement.add(f64::from(repeated || closed));
                if repeated {
                    violations.push(Violation::Repeated { course, term, first: first[course].unwrap_or(term) });
                }
                if closed {
                    violations.push(Violation::NotOffered { course, term });
                }
                for need in &rules.needs {
                    let (item, needed, have) = (need.item, need.level, trajectory.level(need.item, term.previous()));
                    prerequisites.add(level_shortfall(needed, have));
                    if have < needed {
                        violations.push(Violation::Prerequisite { course, term, item, needed, have });
                    }
                }
                self.check_other_courses(course, term, &first, &mut violations);
            }
            let (load, count) = (self.load(term), schedule.courses(term).len());
            let credits = self.credits_of(schedule.courses(term).iter().copied());
            credit_gaps.add(shortfall(load.credits.least().raw(), credits.raw()));
            if !load.courses.contains(count) {
                violations.push(Violation::CoursesPerTerm { term, count });
            }
            if !load.credits.contains(credits) {
                violations.push(Violation::CreditsPerTerm { term, credits });
            }
        }
        self.check_program(&seen, &mut violations);
        for goal in &self.goals {
            objective.add(level_shortfall(goal.level, trajectory.level(goal.item, self.last)));
        }
        let metrics = Metrics {
            credits: credit_gaps.value(),
            objective: objective.value(),
            placement: placement.value(),
            prerequisites: prerequisites.value(),
        };
        Score { violations, metrics, trajectory }
    }

    /// Whether the schedule proves the objective reachable, pins and avoids included.
    pub fn is_solved_by(&self, schedule: &Schedule) -> bool {
        self.holds_kept(schedule) && self.score(schedule).succeeds()
    }

    pub fn credits_of(&self, courses: impl IntoIterator<Item = usize>) -> Credits {
        courses.into_iter().map(|course| self.courses[course].credits).sum()
    }

    fn check_other_courses(&self, course: usize, term: Term, first: &[Option<Term>], violations: &mut Vec<Violation>) {
        let rules = &self.courses[course];
        for &(kind, ref expression) in &rules.requisites {
            if !expression.holds(&|&other| first[other].is_some_and(|taken| fits(kind, taken, term))) {
                violations.push(Violation::Requisite { course, term, kind });
            }
        }
        for &other in &rules.excludes {
            if first[other].is_some() && !(rules.completed && self.courses[other].completed) {
                violations.push(Violation::Excludes { course, term, other });
            }
        }
    }

    fn check_program(&self, taken: &[bool], violations: &mut Vec<Violation>) {
        let credits = self.credits_of((0..taken.len()).filter(|&course| taken[course]));
        if credits < self.total_credits {
            violations.push(Violation::TotalCredits { credits });
        }
        let missing = self.required.iter().filter(|&&course| !taken[course]);
        violations.extend(missing.map(|&course| Violation::Required { course }));
        for (group, rule) in self.groups.iter().enumerate() {
            let chosen = rule.courses.iter().copied().filter(|&course| taken[course]);
            let (count, credits) = (chosen.clone().count(), self.credits_of(chosen));
            if count < rule.min_courses || credits < rule.min_credits {
                violations.push(Violation::Group { group, count, credits });
            }
        }
    }
}
