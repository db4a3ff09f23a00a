//! The keys of format 2 in random catalogs, and a way to take each out again.

use rand::RngExt;

use super::Draw;
use crate::catalog::{
    Bounds, Catalog, CountOnce, Course, Credits, Group, Level, Limit, Profile, Selection, Term, Within, Years,
};

type Remover = fn(&mut Catalog);

/// Each key that can decide a verdict, with a function that takes it out of a catalog.
pub const KEYS: [(&str, Remover); 24] = [
    ("lasts", |catalog| each_course(catalog, |course| course.lasts = None)),
    ("repeat", |catalog| each_course(catalog, |course| course.repeat = None)),
    ("placeholder", |catalog| each_course(catalog, |course| course.placeholder = false)),
    ("years", |catalog| each_course(catalog, |course| course.years = None)),
    ("only_for", |catalog| each_course(catalog, |course| course.only_for = None)),
    ("passed", |catalog| each_course(catalog, |course| course.passed.clear())),
    ("up_to", |catalog| each_course(catalog, |course| course.up_to.clear())),
    ("tags", |catalog| each_course(catalog, |course| course.tags.clear())),
    ("aliases", |catalog| each_course(catalog, |course| course.aliases.clear())),
    ("matching", |catalog| each_group(catalog, |group| group.selection.matching = None)),
    ("numbers", |catalog| each_group(catalog, |group| group.selection.numbers = Bounds::default())),
    ("except", |catalog| each_group(catalog, |group| group.selection.except.clear())),
    ("within", |catalog| each_group(catalog, |group| group.within.clear())),
    ("min_groups", |catalog| each_group(catalog, |group| group.min_groups = None)),
    ("shared", |catalog| each_group(catalog, |group| group.shared = false)),
    ("count_once of the program", |catalog| catalog.program.count_once = false),
    ("count_once of the objective", |catalog| catalog.objectives.at_mut(0).count_once = CountOnce::No),
    ("with_program", |catalog| {
        let objective = catalog.objectives.at_mut(0);
        if objective.count_once == CountOnce::WithProgram {
            objective.count_once = CountOnce::Yes;
        }
    }),
    ("limits", |catalog| {
        catalog.program.limits.clear();
        catalog.objectives.at_mut(0).limits.clear();
    }),
    ("terms of a profile", |catalog| each_profile(catalog, |profile| profile.terms = None)),
    ("courses_per_term of a profile", |catalog| each_profile(catalog, |profile| profile.courses_per_term = None)),
    ("credits_per_term of a profile", |catalog| each_profile(catalog, |profile| profile.credits_per_term = None)),
    ("enters", |catalog| each_profile(catalog, |profile| profile.enters = None)),
    ("extra_credits", |catalog| each_profile(catalog, |profile| profile.extra_credits = Credits::ZERO)),
];

fn each_course(catalog: &mut Catalog, change: impl FnMut(&mut Course)) {
    catalog.courses.update(|_| true, change);
}

fn each_profile(catalog: &mut Catalog, change: impl FnMut(&mut Profile)) {
    catalog.profiles.update(|_| true, change);
}

fn each_group(catalog: &mut Catalog, change: fn(&mut Group)) {
    fn visit(groups: &mut [Group], change: fn(&mut Group)) {
        for group in groups {
            change(group);
            visit(&mut group.groups, change);
        }
    }
    visit(&mut catalog.program.groups, change);
    visit(&mut catalog.objectives.at_mut(0).groups, change);
}

impl Draw {
    /// Each catalog stresses either groups or the timetable. With both at once, nearly none would have a plan.
    pub(super) fn format_2_catalog(&mut self) -> Catalog {
        let mut catalog = self.catalog();
        let is_about_groups = self.random.random_bool(0.5);
        let mut repeats_left = 2;
        for position in 0..self.courses {
            let course = catalog.courses.at_mut(position);
            self.label(course, position);
            if is_about_groups {
                course.requires.clear();
                course.offered.take_if(|_| self.random.random_bool(0.5));
            } else {
                self.time(course);
            }
            if repeats_left > 0 && self.random.random_bool(0.25) {
                course.repeat = Some(self.random.random_range(2..=1 + repeats_left));
                course.placeholder = self.random.random_bool(0.5);
                repeats_left -= course.most_takes() - 1;
            }
        }
        let objective = catalog.objectives.at_mut(0);
        if is_about_groups {
            objective.requires.retain(|_, _| self.random.random_bool(0.3));
            objective.groups = (0..self.random.random_range(1..=2)).map(|_| self.group(1)).collect();
            objective.count_once =
                [CountOnce::No, CountOnce::Yes, CountOnce::WithProgram][self.random.random_range(0..3)];
            objective.required = self.some_courses(0.12);
            catalog.program.groups = (0..self.random.random_range(0..=2)).map(|_| self.group(0)).collect();
            catalog.program.count_once = self.random.random_bool(0.5);
        } else {
            objective.requires.values_mut().for_each(|level| *level = Level::from_raw(level.raw() * 3 / 4));
            catalog.program.total_credits = self.maybe(0.5, |draw| draw.credits(8)).unwrap_or_default();
        }
        objective.limits.extend(self.maybe(0.12, Self::limit));
        catalog.program.limits.extend(self.maybe(0.12, Self::limit));
        catalog.profiles.update(|_| true, |profile| self.vary(profile));
        if catalog.profiles.iter().any(|profile| profile.terms.is_some()) {
            catalog.program.term_rules.retain(|&term, _| term == Term::new(1));
        }
        catalog
    }

    fn label(&mut self, course: &mut Course, position: usize) {
        course.tags.extend(self.maybe(0.5, |_| "core".into()));
        course.aliases.extend(self.maybe(0.4, |_| format!("X{}", position + 1).into()));
        for &item in &course.teaches.keys().collect::<Vec<_>>() {
            course.up_to.extend(self.maybe(0.35, |draw| (item.clone(), draw.level(70))));
        }
    }

    fn time(&mut self, course: &mut Course) {
        course.lasts = self.maybe(0.3, |draw| draw.random.random_range(2..=3));
        course.years = self.maybe(0.15, |draw| if draw.random.random_bool(0.5) { Years::Odd } else { Years::Even });
        course.only_for = self.maybe(0.1, |draw| draw.maybe(0.4, |_| "goal".into()).into_iter().collect());
        course.passed.extend(self.maybe(0.3, |draw| match draw.random.random_bool(0.5) {
            true => Group { min_credits: draw.credits(4), ..Group::default() },
            false => draw.group(1),
        }));
        if self.random.random_bool(0.04) {
            course.with_or_after = course.id.as_str().into();
        }
    }

    fn vary(&mut self, profile: &mut Profile) {
        profile.terms = self.maybe(0.35, |draw| draw.random.random_range(profile.terms_done.max(1)..=4));
        profile.courses_per_term = self.maybe(0.3, Self::course_bounds);
        profile.credits_per_term = self.maybe(0.3, Self::credit_bounds);
        profile.enters = self.maybe(0.5, |draw| draw.random.random_range(2..=4));
        profile.extra_credits = self.maybe(0.5, |draw| draw.credits(4)).unwrap_or_default();
    }

    fn selection(&mut self) -> Selection {
        let mut selection = match self.random.random_range(0..5) {
            0 => Selection { tagged: Some(vec!["core".into()]), ..Selection::default() },
            1 => Selection { matching: Some(vec!["X*".into()]), ..Selection::default() },
            2 => Selection {
                matching: Some(vec!["C?".into()]),
                numbers: Bounds { min: self.maybe(0.5, |_| 1), max: self.maybe(0.5, |_| 2) },
                ..Selection::default()
            },
            _ => Selection::of(self.some_courses(0.7)),
        };
        selection.except = self.some_courses(0.1);
        selection
    }

    fn group(&mut self, depth: usize) -> Group {
        let shared = self.random.random_bool(0.2);
        if depth > 0 && self.random.random_bool(0.3) {
            let groups = (0..self.random.random_range(2..=3)).map(|_| self.group(depth - 1)).collect();
            let min_groups = self.maybe(0.8, |draw| draw.random.random_range(1..=2));
            return Group { groups, min_groups, shared, ..Group::default() };
        }
        let (min_courses, min_credits) = match self.random.random_range(0..5) {
            0 => (2, Credits::ZERO),
            1 | 2 => (0, self.credits(3)),
            _ => (1, Credits::ZERO),
        };
        let within = self.maybe(0.25, Self::within).into_iter().collect();
        Group { selection: self.selection(), min_courses, min_credits, within, shared, ..Group::default() }
    }

    fn within(&mut self) -> Within {
        let rule = Within { selection: self.maybe(0.8, Self::selection).unwrap_or_default(), ..Within::default() };
        match self.random.random_range(0..4) {
            0 => Within { min_courses: 1, ..rule },
            1 => Within { min_credits: self.credits(2), ..rule },
            2 => Within { max_courses: Some(self.random.random_range(0..=1)), ..rule },
            _ => Within { max_credits: Some(self.credits(3)), ..rule },
        }
    }

    fn limit(&mut self) -> Limit {
        let limit = Limit { selection: self.maybe(0.8, Self::selection).unwrap_or_default(), ..Limit::default() };
        match self.random.random_bool(0.5) {
            true => Limit { max_courses: Some(self.random.random_range(0..=2)), ..limit },
            false => Limit { max_credits: Some(self.credits(5)), ..limit },
        }
    }
}
