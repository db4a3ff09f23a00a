//! The rules that hold for every student: terms, loads, required courses and groups.

use std::collections::BTreeMap;

use super::{Course, CourseId, Credits, Group, Limit, Offering, Term, TermSet, Unread, limits};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Program {
    pub name: String,
    pub description: String,
    pub terms: usize,
    /// A cycle; term 1 is the first season.
    pub seasons: Vec<String>,
    pub system: System,
    pub courses_per_term: Bounds<usize>,
    pub credits_per_term: Bounds<Credits>,
    pub term_rules: BTreeMap<Term, TermRule>,
    /// A minimum.
    pub total_credits: Credits,
    pub required: Vec<CourseId>,
    pub groups: Vec<Group>,
    /// Whether a course counts toward only one of `required` and `groups`.
    pub count_once: bool,
    pub limits: Vec<Limit>,
    pub unread: Vec<Unread>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum System {
    #[default]
    Semester,
    Quarter,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bounds<T> {
    pub min: Option<T>,
    pub max: Option<T>,
}

/// Each rule that is set replaces the program's, both bounds, for one term.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TermRule {
    pub courses_per_term: Option<Bounds<usize>>,
    pub credits_per_term: Option<Bounds<Credits>>,
}

/// The limits that hold in one term.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Load {
    pub courses: Bounds<usize>,
    pub credits: Bounds<Credits>,
}

impl<T: Copy + Default + Ord> Bounds<T> {
    pub fn least(self) -> T {
        self.min.unwrap_or_default()
    }

    pub fn exceeded_by(self, amount: T) -> bool {
        self.max.is_some_and(|max| amount > max)
    }

    pub fn contains(self, amount: T) -> bool {
        amount >= self.least() && !self.exceeded_by(amount)
    }
}

impl Program {
    pub fn last_term(&self) -> Term {
        Term::new(self.terms.min(limits::TERMS))
    }

    pub fn all_terms(&self) -> TermSet {
        TermSet::through(self.last_term())
    }

    pub fn season(&self, term: Term) -> Option<&str> {
        let position = term.previous().number().checked_rem(self.seasons.len())?;
        Some(&self.seasons[position])
    }

    /// "Year 2 autumn", or "Term 3" where the seasons do not tell terms apart.
    pub fn term_name(&self, term: Term) -> String {
        match self.season(term) {
            Some(season) if self.seasons.len() > 1 => {
                format!("Year {} {season}", term.previous().number() / self.seasons.len() + 1)
            }
            _ => format!("Term {term}"),
        }
    }

    pub fn load(&self, term: Term) -> Load {
        let rule = self.term_rules.get(&term).copied().unwrap_or_default();
        Load {
            courses: rule.courses_per_term.unwrap_or(self.courses_per_term),
            credits: rule.credits_per_term.unwrap_or(self.credits_per_term),
        }
    }

    pub fn terms_of(&self, offering: &Offering) -> TermSet {
        match offering {
            Offering::Term(term) => TermSet::only(*term).intersection(self.all_terms()),
            Offering::Season(season) => {
                let firsts = (1..).zip(&self.seasons).filter(|(_, own)| *own == season);
                let numbers =
                    firsts.flat_map(|(first, _)| (first..=self.last_term().number()).step_by(self.seasons.len()));
                numbers.map(Term::new).collect()
            }
        }
    }

    pub fn offered_terms(&self, course: &Course) -> TermSet {
        match &course.offered {
            None => self.all_terms(),
            Some(offerings) => offerings.iter().map(|when| self.terms_of(when)).fold(TermSet::EMPTY, TermSet::union),
        }
    }
}
