//! Checks of each kind of listed entry.

use foldhash::HashSet;

use super::Place;
use crate::catalog::{
    Cohort, Course, Entry, Excerpt, Knowledge, Objective, ObjectiveId, Offering, Plan, Profile, ProfileId,
    RequisiteKind, Scenario, Section, Term, limits, quote,
};

impl Place<'_, '_> {
    pub fn knowledge(&mut self, item: &Knowledge) {
        if let Some(decay) = &item.decay {
            self.decay("decay", decay, "");
        }
    }

    pub fn course(&mut self, course: &Course) {
        self.not_negative("credits", "credits", course.credits);
        if course.credits > limits::COURSE_CREDITS {
            self.error("credits", format!("has {} credits, past the limit of 1,000; use fewer", course.credits));
        }
        for offering in course.offered.iter().flatten() {
            match offering {
                Offering::Term(term) => self.term("offered", "is offered in", *term),
                Offering::Season(season) => self.season(season),
            }
        }
        self.levels("teaches", "teaches", &course.teaches);
        for id in &course.refreshes {
            self.known_item("refreshes", "refreshes", id);
        }
        self.levels("requires", "requires", &course.requires);
        for kind in RequisiteKind::ALL {
            self.requisite(course, kind);
        }
        self.course_list("excludes", "excludes", &course.excludes);
        if course.excludes.contains(&course.id) {
            self.warn("excludes", "excludes itself, so it can never be taken; remove that");
        }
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
            if id == course.id.as_str() {
                self.warn(field, format!("{verb} itself; name another course"));
            } else if !self.checker.courses.ids.contains(id) && joins_ids(id) {
                self.error(
                    field,
                    format!("{verb} {}, which is not one course; join ids with `and` or `or`", quote(id)),
                );
            } else {
                self.known_course(field, verb, id);
            }
        }
    }

    pub fn objective(&mut self, objective: &Objective) {
        self.levels("requires", "requires", &objective.requires);
        self.course_list("required", "requires", &objective.required);
        self.groups(&objective.groups);
    }

    pub fn profile(&mut self, profile: &Profile) {
        if let Some(terms) = self.terms().filter(|&terms| profile.terms_done > terms) {
            self.error(
                "terms_done",
                format!("has done {} terms, but the program has {terms}; lower it", profile.terms_done),
            );
        }
        self.course_list("completed", "has completed", &profile.completed);
        self.levels("mastery", "has mastered", &profile.mastery);
        for (id, &terms) in &profile.idle {
            self.known_item("idle", "has idle terms for", id);
            if terms > limits::IDLE_TERMS {
                let (id, limit) = (quote(id.as_str()), limits::IDLE_TERMS);
                self.error("idle", format!("has {terms} idle terms for {id}, past the limit of {limit}; use fewer"));
            }
        }
        if let Some(decay) = &profile.decay {
            self.decay("decay", decay, "");
        }
        for (id, decay) in &profile.knowledge_decay {
            self.known_item("knowledge_decay", "has a decay for", id);
            self.decay("knowledge_decay", decay, &format!(" for {}", quote(id.as_str())));
        }
    }

    pub fn plan(&mut self, plan: &Plan) {
        self.case(["objective", "profile"], &plan.objective, plan.profile.as_ref());
        for (courses, number) in plan.terms.iter().zip(1..).filter(|(courses, _)| !courses.is_empty()) {
            self.term("terms", "has courses in", Term::new(number));
            for id in courses {
                self.known_course("terms", &format!("has in term {number}"), id.as_str());
            }
        }
        self.course_list("pinned", "pins", &plan.pinned);
        self.course_list("avoid", "avoids", &plan.avoid);
        let placed: HashSet<_> = plan.terms.iter().flatten().collect();
        let avoided: HashSet<_> = plan.avoid.iter().collect();
        for id in &plan.pinned {
            let name = quote(id.as_str());
            if avoided.contains(id) {
                self.warn("avoid", format!("both pins and avoids {name}; remove one of the two"));
            } else if !placed.contains(id) && self.checker.courses.ids.contains(id.as_str()) {
                self.warn("pinned", format!("pins {name}, which is in none of its terms; place it or unpin it"));
            }
        }
    }

    pub fn cohort(&mut self, cohort: &Cohort) {
        for students in &cohort.students {
            self.case(["students"; 2], &students.objective, students.profile.as_ref());
        }
    }

    fn case(&mut self, fields: [&str; 2], objective: &ObjectiveId, profile: Option<&ProfileId>) {
        if objective.as_str().is_empty() {
            self.error(fields[0], "has no `objective`; name one");
        } else if let Some(complaint) = self.checker.objectives.complaint(objective.as_str()) {
            self.error(fields[0], format!("aims at {complaint}"));
        }
        if let Some(complaint) = profile.and_then(|id| self.checker.profiles.complaint(id.as_str())) {
            self.error(fields[1], format!("is for {complaint}"));
        }
    }

    /// What a scenario's entries refer to is checked when it is applied.
    pub fn scenario(&mut self, scenario: &Scenario) {
        for (field, excerpt) in [("was", &scenario.was), ("now", &scenario.now)] {
            let Excerpt { program, decay: _, knowledge, courses, objectives, profiles, plans } = excerpt;
            for unread in program.iter().flat_map(|program| &program.unread) {
                self.error(field, format!("has a program in which {}", unread.complaint));
            }
            self.excerpted(field, knowledge);
            self.excerpted(field, courses);
            self.excerpted(field, objectives);
            self.excerpted(field, profiles);
            self.excerpted(field, plans);
        }
    }

    fn excerpted<E: Entry>(&mut self, field: &str, section: &Section<E>) {
        for entry in section.iter() {
            for unread in entry.unread() {
                self.error(
                    field,
                    format!("has {} {}, in which {}", E::NOUN, quote(entry.id().as_ref()), unread.complaint),
                );
            }
        }
    }
}

/// Whether an unknown id looks like several, as in `A, B` or `A AND B`.
fn joins_ids(id: &str) -> bool {
    id.contains([',', ';', '&', '|']) || id.split(' ').any(|word| matches!(word, "AND" | "OR" | "And" | "Or"))
}
