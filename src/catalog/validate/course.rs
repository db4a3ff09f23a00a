//! Checks of a course.

use super::{Place, id_fault};
use crate::catalog::{Course, Offering, RequisiteKind, limits, quote};

impl Place<'_, '_> {
    pub fn course(&mut self, course: &Course) {
        self.aliases(course);
        self.tags(course);
        self.not_negative("credits", "credits", course.credits);
        if course.credits > limits::COURSE_CREDITS {
            self.error("credits", format!("has {} credits, past the limit of 1,000; use fewer", course.credits));
        }
        self.count("repeat", course.repeat, limits::REPEAT);
        self.calendar(course);
        for id in course.only_for.iter().flatten() {
            if let Some(complaint) = self.checker.objectives.complaint(id.as_str()) {
                self.error("only_for", format!("is only for {complaint}"));
            }
        }
        if course.only_for.as_ref().is_some_and(Vec::is_empty) {
            self.warn("only_for", "is open to no objective, so it can never be taken; name one, or open it to all");
        }
        self.lessons(course);
        for kind in RequisiteKind::ALL {
            self.requisite(course, kind);
        }
        self.course_list("excludes", "excludes", &course.excludes);
        if course.names().any(|name| course.excludes.contains(name)) {
            self.warn("excludes", "excludes itself, so it can never be taken; remove that");
        }
        self.passed(&course.passed);
        self.count("usual_year", course.usual_year, limits::TERMS);
        if let Some(rate) = course.pass_rate {
            self.level("pass_rate", "has a pass rate of", rate);
        }
    }

    fn aliases(&mut self, course: &Course) {
        for (position, alias) in course.aliases.iter().enumerate() {
            let name = quote(alias.as_str());
            let owner = self.checker.selections.finder.position(alias).filter(|&owner| owner != self.position);
            if let Some(fault) = id_fault(alias.as_str()) {
                self.error("aliases", format!("has the bad alias {name}: {fault}"));
            } else if let Some(owner) = owner {
                let owner = quote(self.checker.catalog.courses[owner].id.as_str());
                self.error("aliases", format!("has the alias {name}, which already names course {owner}; remove one"));
            } else if *alias == course.id || course.aliases[..position].contains(alias) {
                self.error("aliases", format!("has {name} twice among its id and aliases; remove one"));
            }
        }
    }

    /// An unused tag is reported once, at the first course that has it.
    fn tags(&mut self, course: &Course) {
        for tag in &course.tags {
            if self.checker.selections.tags_accounted_for.insert(tag.clone()) {
                let tag = quote(tag);
                self.warn("tags", format!("has the tag {tag}, which no rule selects by; use it, or remove it"));
            }
        }
    }

    fn calendar(&mut self, course: &Course) {
        self.count("lasts", course.lasts, limits::TERMS);
        if let Some((lasts, terms)) = course.lasts.zip(self.checker.most_terms)
            && (terms + 1..=limits::TERMS).contains(&lasts)
        {
            self.warn("lasts", format!("lasts {lasts} terms, but the program has {terms}; shorten it"));
        }
        for offering in course.offered.iter().flatten() {
            match offering {
                Offering::Term(term) => self.term("offered", "is offered in", *term, self.checker.most_terms),
                Offering::Season(season) => self.season(season),
            }
        }
        if course.years.is_some() && self.checker.seasons.is_empty() {
            self.warn("years", "runs every other year, but without seasons each term is a year; add the `seasons`");
        }
    }

    fn lessons(&mut self, course: &Course) {
        self.levels("teaches", "teaches", &course.teaches);
        self.levels("up_to", "stops teaching", &course.up_to);
        for id in course.up_to.keys().filter(|&id| !course.teaches.contains_key(id)) {
            if self.checker.knowledge.ids.contains(id.as_str()) {
                let id = quote(id.as_str());
                self.warn("up_to", format!("has a ceiling for {id}, which it does not teach; remove that"));
            }
        }
        for id in &course.refreshes {
            self.known_item("refreshes", "refreshes", id);
        }
        self.levels("requires", "requires", &course.requires);
    }

    fn season(&mut self, season: &str) {
        if self.checker.seasons.contains(season) {
            return;
        }
        let seasons = self.checker.catalog.program.seasons.iter().map(|season| (season.as_str(), ""));
        let remedy = match self.checker.speller.closest(season, seasons) {
            _ if season.parse::<usize>().is_ok() => "write the number of a term without quotes".into(),
            Some(closest) => format!("did you mean {}?", quote(closest)),
            None => "add it to the program's `seasons`, or use the number of a term".into(),
        };
        self.error(
            "offered",
            format!("is offered in {}, which is not a season of the program; {remedy}", quote(season)),
        );
    }

    fn requisite(&mut self, course: &Course, kind: RequisiteKind) {
        let (field, requisite) = (kind.key(), course.requisite(kind));
        if let Err(error) = requisite.parse() {
            self.error(field, format!("has an error in `{field}`: {error}"));
        }
        let verb = match kind {
            RequisiteKind::After => "comes after",
            RequisiteKind::WithOrAfter => "comes with or after",
            RequisiteKind::With => "is taken with",
        };
        for (_, id) in requisite.mentions() {
            if course.names().any(|name| name.as_str() == id) {
                self.warn(field, format!("{verb} itself; name another course"));
            } else if self.checker.selections.finder.find(id).is_none() && joins_ids(id) {
                self.error(
                    field,
                    format!("{verb} {}, which is not one course; join ids with `and` or `or`", quote(id)),
                );
            } else {
                self.known_course(field, verb, id);
            }
        }
    }
}

/// Whether an unknown id looks like several, as in `A, B` or `A AND B`.
fn joins_ids(id: &str) -> bool {
    id.contains([',', ';', '&', '|']) || id.split(' ').any(|word| matches!(word, "AND" | "OR" | "And" | "Or"))
}
