//! Small random catalogs with every feature, and plain enumeration as the oracle for them.

mod format_2;

pub use format_2::KEYS;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::{Case, Problem, Schedule};
use crate::catalog::{
    Bounds, Catalog, Course, CourseId, Credits, Decay, DecayModel, Group, Knowledge, KnowledgeId, Level, Levels,
    Objective, Offering, Profile, Program, RequisiteKind, Term, TermRule,
};

/// A valid catalog, small enough to enumerate, with one objective and at most one profile. Two seeds in three use
/// the keys of format 2.
pub fn random_catalog(seed: u64) -> Catalog {
    if seed.is_multiple_of(3) {
        return random_format_1_catalog(seed);
    }
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let (terms, courses, items) = (random.random_range(2..=4), random.random_range(2..=5), random.random_range(1..=2));
    Draw { random, terms, courses, items }.format_2_catalog()
}

pub fn random_format_1_catalog(seed: u64) -> Catalog {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let (terms, courses, items) = (random.random_range(1..=4), random.random_range(2..=6), random.random_range(1..=3));
    Draw { random, terms, courses, items }.catalog()
}

/// How many cases a fuzz test runs. `COURSEWRIGHT_FUZZ=100` makes it a hundred times as many.
pub fn rounds(usual: u64) -> u64 {
    usual * std::env::var("COURSEWRIGHT_FUZZ").map_or(1, |factor| factor.parse().unwrap())
}

/// The catalog's first case.
pub fn first_case(catalog: &Catalog) -> Case {
    Case::all(catalog).remove(0)
}

pub fn random_problem(seed: u64) -> Problem {
    let catalog = random_catalog(seed);
    Problem::compile(&catalog, &first_case(&catalog)).unwrap()
}

pub fn random_format_1_problem(seed: u64) -> Problem {
    let catalog = random_format_1_catalog(seed);
    Problem::compile(&catalog, &first_case(&catalog)).unwrap()
}

/// Every way to start each course in terms in which it is offered, as often as it may still be taken. It knows
/// nothing else of the rules, so that it shares no assumption with an engine.
pub fn all_schedules(problem: &Problem) -> Vec<Schedule> {
    let mut schedules = vec![Schedule::empty(problem.last)];
    for (course, rules) in problem.courses.iter_enumerated() {
        let starts = problem.offered_terms(course).intersection(problem.terms());
        let mut latest: Vec<(Term, Schedule)> = schedules.iter().map(|plan| (Term::new(0), plan.clone())).collect();
        for _ in 0..rules.takes_left() {
            let with_one_more = latest.iter().flat_map(|(previous, plan)| {
                starts.iter().filter(move |start| start >= previous).map(move |start| {
                    let mut longer = plan.clone();
                    longer.add(start, course);
                    (start, longer)
                })
            });
            latest = with_one_more.collect();
            schedules.extend(latest.iter().map(|(_, plan)| plan.clone()));
        }
    }
    schedules
}

/// Every valid plan that reaches the objective.
pub fn all_solutions(problem: &Problem) -> Vec<Schedule> {
    all_schedules(problem).into_iter().filter(|schedule| problem.is_solved_by(schedule)).collect()
}

pub fn is_reachable(problem: &Problem) -> bool {
    all_schedules(problem).iter().rev().any(|schedule| problem.is_solved_by(schedule))
}

struct Draw {
    random: Xoshiro256PlusPlus,
    terms: usize,
    courses: usize,
    items: usize,
}

impl Draw {
    fn catalog(&mut self) -> Catalog {
        Catalog {
            program: self.program(),
            decay: self.decay(),
            knowledge: (0..self.items)
                .map(|item| Knowledge {
                    id: format!("k{item}").into(),
                    decay: self.maybe(0.3, Self::decay),
                    ..Knowledge::default()
                })
                .collect(),
            courses: (0..self.courses).map(|course| self.course(course)).collect(),
            objectives: [self.objective()].into_iter().collect(),
            profiles: self.maybe(0.4, Self::profile).into_iter().collect(),
            ..Catalog::default()
        }
    }

    fn maybe<T>(&mut self, chance: f64, draw: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.random.random_bool(chance).then(|| draw(self))
    }

    fn credits(&mut self, most: i64) -> Credits {
        Credits::from_raw(50 * self.random.random_range(0..=2 * most))
    }

    fn level(&mut self, most: i32) -> Level {
        Level::from_percent(5 * self.random.random_range(0..=most / 5))
    }

    fn some_items(&mut self, chance: f64) -> Vec<KnowledgeId> {
        (0..self.items).filter_map(|item| self.maybe(chance, |_| format!("k{item}").into())).collect()
    }

    fn some_courses(&mut self, chance: f64) -> Vec<CourseId> {
        (0..self.courses).filter_map(|course| self.maybe(chance, |_| format!("C{course}").into())).collect()
    }

    fn levels(&mut self, chance: f64, most: i32) -> Levels {
        self.some_items(chance).into_iter().map(|item| (item, self.level(most))).collect()
    }

    fn decay(&mut self) -> Decay {
        let model = match self.random.random_range(0..5) {
            0 => DecayModel::None,
            1 => DecayModel::HalfLife { terms: f64::from(self.random.random_range(1..=8)) / 2.0 },
            2 => {
                let first = self.level(20);
                DecayModel::Table { losses: vec![first, first + self.level(30)] }
            }
            _ => DecayModel::Accelerating { stability: f64::from(self.random.random_range(1..=5)) / 2.0 },
        };
        Decay { model, floor: self.maybe(0.3, |draw| draw.level(50)).unwrap_or_default() }
    }

    fn course_bounds(&mut self) -> Bounds<usize> {
        let min = self.maybe(0.25, |draw| draw.random.random_range(0..=1));
        Bounds { min, max: self.maybe(0.5, |draw| min.unwrap_or(1) + draw.random.random_range(0..=2)) }
    }

    fn credit_bounds(&mut self) -> Bounds<Credits> {
        let min = self.maybe(0.2, |draw| draw.credits(3));
        Bounds { min, max: self.maybe(0.4, |draw| min.unwrap_or(Credits::whole(2)) + draw.credits(6)) }
    }

    fn groups(&mut self) -> Vec<Group> {
        let group = self.maybe(0.15, |draw| {
            let courses = draw.some_courses(0.6);
            let min_courses = draw.random.random_range(0..=courses.len().min(2));
            Group { name: "Choice".into(), min_courses, min_credits: draw.credits(3), ..Group::of(courses) }
        });
        group.into_iter().collect()
    }

    fn program(&mut self) -> Program {
        let exception = self.maybe(0.25, |draw| {
            let rule = TermRule {
                courses_per_term: Some(draw.course_bounds()),
                credits_per_term: draw.maybe(0.5, Self::credit_bounds),
            };
            (Term::new(draw.random.random_range(1..=draw.terms)), rule)
        });
        Program {
            terms: self.terms,
            seasons: vec!["autumn".into(), "spring".into()],
            courses_per_term: self.course_bounds(),
            credits_per_term: self.credit_bounds(),
            term_rules: exception.into_iter().collect(),
            total_credits: self.maybe(0.25, |draw| draw.credits(9)).unwrap_or_default(),
            required: self.some_courses(0.06),
            groups: self.groups(),
            ..Program::default()
        }
    }

    fn offered(&mut self) -> Vec<Offering> {
        let seasons = ["autumn", "spring"].map(|season| Offering::Season(season.into()));
        let choices = seasons.into_iter().chain((1..=self.terms).map(|term| Offering::Term(Term::new(term))));
        choices.filter_map(|offering| self.maybe(0.35, |_| offering)).collect()
    }

    fn expression(&mut self, own: usize) -> String {
        let [a, b, c] = [(); 3].map(|()| self.other_course(own));
        match self.random.random_range(0..6) {
            0 => format!("{a} or {b}"),
            1 => format!("{a} and ({b} or {c})"),
            2 => format!("{a} or {b} and {c}"),
            _ => a,
        }
    }

    fn other_course(&mut self, own: usize) -> String {
        format!("C{}", (own + self.random.random_range(1..self.courses)) % self.courses)
    }

    fn course(&mut self, position: usize) -> Course {
        let mut course = Course {
            id: format!("C{position}").into(),
            credits: self.credits(4),
            offered: self.maybe(0.7, Self::offered),
            teaches: self.levels(0.45, 80),
            refreshes: self.some_items(0.15),
            requires: self.levels(0.2, 60),
            excludes: self.maybe(0.12, |draw| draw.other_course(position).into()).into_iter().collect(),
            ..Course::default()
        };
        for (kind, chance) in RequisiteKind::ALL.into_iter().zip([0.2, 0.1, 0.08]) {
            *course.requisite_mut(kind) =
                self.maybe(chance, |draw| draw.expression(position)).unwrap_or_default().into();
        }
        course
    }

    fn objective(&mut self) -> Objective {
        Objective {
            id: "goal".into(),
            requires: self.levels(0.7, 85),
            required: self.some_courses(0.08),
            groups: self.groups(),
            ..Objective::default()
        }
    }

    fn profile(&mut self) -> Profile {
        Profile {
            id: "student".into(),
            terms_done: self.random.random_range(0..=self.terms.min(2)),
            completed: self.some_courses(0.2),
            mastery: self.levels(0.6, 100),
            idle: self.some_items(0.4).into_iter().map(|item| (item, self.random.random_range(0..4))).collect(),
            decay: self.maybe(0.4, Self::decay),
            knowledge_decay: self.some_items(0.2).into_iter().map(|item| (item, self.decay())).collect(),
            ..Profile::default()
        }
    }
}
