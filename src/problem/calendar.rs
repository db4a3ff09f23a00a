//! One student's terms: how many there are, their seasons and years, and their names.

use super::{Problem, list_in_words};
use crate::catalog::{Catalog, Course, Load, Offering, Profile, ProfileId, Program, Term, TermSet, limits};

#[derive(Clone, Copy, Debug)]
pub struct Calendar<'a> {
    program: &'a Program,
    /// The calendar term of the student's term 1.
    pub enters: usize,
    pub last: Term,
}

impl Problem {
    pub fn calendar<'a>(&self, catalog: &'a Catalog) -> Calendar<'a> {
        Calendar { program: &catalog.program, enters: self.enters, last: self.last }
    }
}

impl Catalog {
    /// As [`Calendar::terms_in_words`], for a newcomer.
    pub fn terms_in_words(&self, terms: TermSet) -> String {
        Calendar::of(self, None).terms_in_words(terms)
    }
}

impl<'a> Calendar<'a> {
    pub fn new(program: &'a Program, profile: &Profile) -> Self {
        let last = Term::new(profile.terms.unwrap_or(program.terms).min(limits::TERMS));
        Self { program, enters: profile.enters.unwrap_or(1).max(1), last }
    }

    /// A newcomer's, where there is no profile or the catalog lacks it.
    pub fn of(catalog: &'a Catalog, profile: Option<&ProfileId>) -> Self {
        Self::new(&catalog.program, profile.and_then(|id| catalog.profiles.get(id)).unwrap_or(&Profile::default()))
    }

    pub fn ending_with(self, last: Term) -> Self {
        Self { last, ..self }
    }

    pub fn all_terms(self) -> TermSet {
        TermSet::through(self.last)
    }

    pub fn terms_a_year(self) -> usize {
        self.program.seasons.len().max(1)
    }

    /// The term's distance from the first term of the calendar.
    fn elapsed(self, term: Term) -> usize {
        term.previous().number() + self.enters - 1
    }

    pub fn season(self, term: Term) -> Option<&'a str> {
        self.program.seasons.get(self.elapsed(term) % self.terms_a_year()).map(String::as_str)
    }

    pub fn terms_of(self, offering: &Offering) -> TermSet {
        match offering {
            Offering::Term(term) => TermSet::only(*term).intersection(self.all_terms()),
            Offering::Season(season) => {
                let first_year = (1..=self.terms_a_year()).map(Term::new);
                let firsts = first_year.filter(|&term| self.season(term) == Some(season));
                let numbers =
                    firsts.flat_map(|first| (first.number()..=self.last.number()).step_by(self.terms_a_year()));
                numbers.map(Term::new).collect()
            }
        }
    }

    /// The terms that have the course's season, whatever the year.
    pub fn in_season(self, course: &Course) -> TermSet {
        match &course.offered {
            None => self.all_terms(),
            Some(offerings) => offerings.iter().map(|when| self.terms_of(when)).fold(TermSet::EMPTY, TermSet::union),
        }
    }

    /// Those of the terms that fall in the years in which the course runs.
    pub fn in_its_years(self, course: &Course, in_season: TermSet) -> TermSet {
        match course.years {
            None => in_season,
            Some(years) => {
                in_season.iter().filter(|&term| years.includes(self.elapsed(term) / self.terms_a_year() + 1)).collect()
            }
        }
    }

    pub fn offered_terms(self, course: &Course) -> TermSet {
        self.in_its_years(course, self.in_season(course))
    }

    /// A profile's own rule replaces the program's in every term.
    pub fn load(self, profile: &Profile, term: Term) -> Load {
        let usual = self.program.load(term);
        Load {
            courses: profile.courses_per_term.unwrap_or(usual.courses),
            credits: profile.credits_per_term.unwrap_or(usual.credits),
        }
    }

    /// "Year 2 autumn" in the student's own second year, or "Term 3" where the seasons do not tell terms apart.
    pub fn term_name(self, term: Term) -> String {
        match self.season(term) {
            Some(season) if self.terms_a_year() > 1 => {
                format!("Year {} {season}", term.previous().number() / self.terms_a_year() + 1)
            }
            _ => format!("Term {term}"),
        }
    }

    /// "spring", "Year 1 autumn and Year 2 autumn", "every term".
    pub fn terms_in_words(self, terms: TermSet) -> String {
        if terms == self.all_terms() && terms.len() > 1 {
            return "every term".into();
        }
        if let (Some(first), Some(last)) = (terms.first(), terms.last())
            && terms.len() > 3
            && terms.len() == last.number() - first.number() + 1
        {
            return format!("{} to {}", self.term_name(first), self.term_name(last));
        }
        let mut seasons = Vec::new();
        let mut covered = TermSet::EMPTY;
        for season in &self.program.seasons {
            let of_season = self.terms_of(&Offering::Season(season.clone()));
            if of_season.len() > 1 && of_season.without(terms).is_empty() && !seasons.contains(&season) {
                seasons.push(season);
                covered = covered.union(of_season);
            }
        }
        if covered == terms {
            list_in_words(seasons, "and")
        } else {
            list_in_words(terms.iter().map(|term| self.term_name(term)), "and")
        }
    }
}
