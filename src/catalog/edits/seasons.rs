//! Adding, renaming and removing seasons, so that each offering keeps its year and its season.

use super::each_excerpt;
use crate::catalog::{Catalog, Course, Excerpt, Offering, Plan, Profile, Program, Section, Term, limits};

/// Adds a season at the end of the year.
pub fn add_season(catalog: &mut Catalog, name: &str) {
    renumber(catalog, SeasonChange::Added);
    let before = catalog.program.seasons.clone();
    catalog.program.seasons.push(name.into());
    each_excerpt(catalog, |excerpt| {
        if let Some(program) = excerpt.program.as_mut().filter(|program| program.seasons == before) {
            program.seasons.push(name.into());
        }
    });
}

/// Renames a season, or without a new name removes it, in the program and wherever a course is offered in it.
pub fn replace_season(catalog: &mut Catalog, position: usize, new: Option<&str>) {
    let Some(old) = catalog.program.seasons.get(position).cloned() else { return };
    if new.is_none() {
        renumber(catalog, SeasonChange::Removed(position));
    }
    catalog.program.seasons.splice(position..=position, new.map(String::from));
    if catalog.program.seasons.contains(&old) {
        return;
    }
    let follow = |season: String| if season == old { new.map(String::from) } else { Some(season) };
    let follow_offering = |offering| match offering {
        Offering::Season(season) => follow(season).map(Offering::Season),
        term => Some(term),
    };
    let old_offering = Offering::Season(old.clone());
    let in_courses = |courses: &mut Section<Course>| {
        let is_affected = |course: &Course| course.offered.iter().flatten().any(|when| *when == old_offering);
        courses.update(is_affected, |course| {
            course.offered =
                course.offered.take().map(|offered| offered.into_iter().filter_map(follow_offering).collect());
        });
    };
    in_courses(&mut catalog.courses);
    each_excerpt(catalog, |excerpt| {
        in_courses(&mut excerpt.courses);
        if let Some(program) = &mut excerpt.program {
            program.seasons = program.seasons.drain(..).filter_map(follow).collect();
        }
    });
}

/// Whether a change of seasons renumbers the terms: some rule names a term, and terms have a year and a season.
pub fn seasons_renumber_terms(catalog: &Catalog) -> bool {
    let has_numbers = !catalog.program.term_rules.is_empty() || catalog.courses.iter().any(is_offered_by_number);
    has_numbers && catalog.program.seasons.len() > 1
}

pub fn is_offered_by_number(course: &Course) -> bool {
    course.offered.iter().flatten().any(|offering| matches!(offering, Offering::Term(_)))
}

#[derive(Clone, Copy)]
enum SeasonChange {
    Added,
    Removed(usize),
}

/// The numbers of the terms after a change of seasons.
struct Renumbering {
    /// Before the change.
    seasons: usize,
    change: SeasonChange,
}

fn renumber(catalog: &mut Catalog, change: SeasonChange) {
    if !seasons_renumber_terms(catalog) {
        return;
    }
    let seasons = catalog.program.seasons.clone();
    let numbers = Renumbering { seasons: seasons.len(), change };
    let all_profiles = catalog.profiles.clone();
    numbers.program(&mut catalog.program);
    numbers.courses(&mut catalog.courses);
    numbers.plans(&mut catalog.plans, &all_profiles);
    catalog.profiles.update(|_| true, |profile| numbers.profile(profile));
    each_excerpt(catalog, |Excerpt { program, courses, profiles, plans, .. }| {
        // A scenario with seasons of its own numbers its terms by those.
        if program.as_ref().is_none_or(|program| program.seasons == seasons) {
            program.iter_mut().for_each(|program| numbers.program(program));
            numbers.courses(courses);
            numbers.plans(plans, &all_profiles);
            profiles.update(|_| true, |profile| numbers.profile(profile));
        }
    });
}

impl Renumbering {
    /// The new number of a term, or of the last one before it if it is removed.
    fn at_or_before(&self, term: usize) -> usize {
        let Some(earlier) = term.checked_sub(1) else { return 0 };
        let (years_past, season) = (earlier / self.seasons, earlier % self.seasons);
        match self.change {
            SeasonChange::Added => term + years_past,
            SeasonChange::Removed(removed) => term - years_past - usize::from(season >= removed),
        }
    }

    fn is_removed(&self, term: usize) -> bool {
        term > 0 && self.at_or_before(term) == self.at_or_before(term - 1)
    }

    fn term(&self, term: Term) -> Option<Term> {
        let new = self.at_or_before(term.number());
        (!self.is_removed(term.number()) && new <= limits::TERMS).then(|| Term::new(new))
    }

    /// A student whose first term is removed enters in the next.
    fn entry(&self, enters: usize) -> usize {
        self.at_or_before(enters) + usize::from(self.is_removed(enters))
    }

    /// As [`Self::at_or_before`], counted from the student's first term.
    fn own(&self, enters: Option<usize>, term: usize) -> usize {
        let enters = enters.unwrap_or(1).max(1);
        (self.at_or_before(enters + term - 1) + 1).saturating_sub(self.entry(enters)).min(limits::TERMS)
    }

    fn program(&self, program: &mut Program) {
        program.terms = self.own(None, program.terms).max(1);
        let rules = std::mem::take(&mut program.term_rules).into_iter();
        program.term_rules = rules.filter_map(|(term, rule)| Some((self.term(term)?, rule))).collect();
    }

    fn courses(&self, courses: &mut Section<Course>) {
        let follow = |offering| match offering {
            Offering::Term(term) => self.term(term).map(Offering::Term),
            season => Some(season),
        };
        courses.update(is_offered_by_number, |course| {
            course.offered = course.offered.take().map(|offered| offered.into_iter().filter_map(follow).collect());
        });
    }

    fn profile(&self, profile: &mut Profile) {
        profile.terms = profile.terms.map(|terms| self.own(profile.enters, terms).max(1));
        profile.terms_done = self.own(profile.enters, profile.terms_done);
        profile.enters = profile.enters.map(|enters| self.entry(enters).min(limits::TERMS));
    }

    /// The courses of a removed term join the term before, where the plan shows what that breaks.
    fn plans(&self, plans: &mut Section<Plan>, profiles: &Section<Profile>) {
        let follow = |plan: &mut Plan| {
            let enters = plan.profile.as_ref().and_then(|id| profiles.get(id)?.enters);
            for by_term in [&mut plan.terms, &mut plan.pinned_takes] {
                for (courses, term) in std::mem::take(by_term).into_iter().zip(1..) {
                    let term = self.own(enters, term).max(1);
                    by_term.resize(term, Vec::new());
                    by_term[term - 1].extend(courses);
                }
            }
        };
        plans.update(|_| true, follow);
    }
}
