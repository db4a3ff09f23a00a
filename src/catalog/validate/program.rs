//! Checks of the program's terms and loads.

use std::fmt::Display;

use super::Place;
use crate::catalog::{Bounds, Credits, Program, limits, quote};

impl Place<'_, '_> {
    pub fn program(&mut self, program: &Program) {
        match program.terms {
            0 => self.error("terms", format!("has no terms; set `terms` to a number from 1 to {}", limits::TERMS)),
            1..=limits::TERMS => {}
            terms => self.error("terms", format!("has {terms} terms, past the limit of {}; use fewer", limits::TERMS)),
        }
        for season in &program.seasons {
            if season.trim().is_empty() {
                self.error("seasons", "has a season without a name; name or remove it");
            } else if season.parse::<usize>().is_ok() {
                self.error("seasons", format!("has the season {}, which reads as a term; use a word", quote(season)));
            }
        }
        self.bounds("courses_per_term", "courses per term", program.courses_per_term);
        self.credit_bounds("credits_per_term", "credits per term", program.credits_per_term);
        for (&term, rule) in &program.term_rules {
            self.term("term_rules", "has a rule for", term, self.checker.most_terms);
            self.bounds("term_rules", &format!("courses in term {term}"), rule.courses_per_term.unwrap_or_default());
            self.credit_bounds(
                "term_rules",
                &format!("credits in term {term}"),
                rule.credits_per_term.unwrap_or_default(),
            );
        }
        self.not_negative("total_credits", "total credits", program.total_credits);
        self.course_list("required", "requires", &program.required);
        self.groups(&program.groups);
        self.limits(&program.limits);
    }

    pub fn bounds<T: Ord + Display>(&mut self, field: &str, what: &str, bounds: Bounds<T>) {
        if let Some((min, max)) = bounds.min.zip(bounds.max).filter(|(min, max)| min > max) {
            self.error(
                field,
                format!("has a min of {min} {what}, above its max of {max}; lower the min or raise the max"),
            );
        }
    }

    pub fn credit_bounds(&mut self, field: &str, what: &str, bounds: Bounds<Credits>) {
        for credits in bounds.min.into_iter().chain(bounds.max) {
            self.not_negative(field, what, credits);
        }
        self.bounds(field, what, bounds);
    }
}
