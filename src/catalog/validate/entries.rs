//! Checks of the listed entries other than courses.

use foldhash::{HashMap, HashSet};

use super::Place;
use crate::catalog::{
    Cohort, CourseId, Entry, Excerpt, Knowledge, Objective, ObjectiveId, Plan, Profile, ProfileId, Scenario, Section,
    Term, limits, quote,
};

impl Place<'_, '_> {
    pub fn knowledge(&mut self, item: &Knowledge) {
        if let Some(decay) = &item.decay {
            self.decay("decay", decay, "");
        }
    }

    pub fn objective(&mut self, objective: &Objective) {
        self.levels("requires", "requires", &objective.requires);
        self.course_list("required", "requires", &objective.required);
        self.groups(&objective.groups);
        self.limits(&objective.limits);
    }

    pub fn profile(&mut self, profile: &Profile) {
        self.count("terms", profile.terms, limits::TERMS);
        self.bounds("courses_per_term", "courses per term", profile.courses_per_term.unwrap_or_default());
        self.credit_bounds("credits_per_term", "credits per term", profile.credits_per_term.unwrap_or_default());
        self.count("enters", profile.enters, limits::TERMS);
        self.not_negative("extra_credits", "extra credits", profile.extra_credits);
        if let Some(terms) = self.terms_for(Some(profile)).filter(|&terms| profile.terms_done > terms) {
            let whose = if profile.terms.is_some() { "its own program" } else { "the program" };
            self.error(
                "terms_done",
                format!("has done {} terms, but {whose} has {terms}; lower it", profile.terms_done),
            );
        }
        self.completed(&profile.completed);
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

    /// The first take past a course's `repeat` is reported.
    fn completed(&mut self, ids: &[CourseId]) {
        let mut takes = HashMap::<usize, usize>::default();
        for id in ids {
            self.known_course("completed", "has completed", id.as_str());
            let Some(course) = self.checker.selections.finder.position(id) else { continue };
            let (count, most) = (takes.entry(course).or_default(), self.checker.catalog.courses[course].most_takes());
            *count += 1;
            if *count == most + 1 {
                let excess = match most {
                    1 => "twice, but it counts once".into(),
                    _ => format!("{count} times, but it counts {most} times"),
                };
                self.warn("completed", format!("has completed {} {excess}; remove one", quote(id.as_str())));
            }
        }
    }

    pub fn plan(&mut self, plan: &Plan) {
        self.case(["objective", "profile"], &plan.objective, plan.profile.as_ref());
        let last = self.terms_for(plan.profile.as_ref().and_then(|id| self.checker.catalog.profiles.get(id)));
        for (courses, number) in plan.terms.iter().zip(1..).filter(|(courses, _)| !courses.is_empty()) {
            self.term("terms", "has courses in", Term::new(number), last);
            for id in courses {
                self.known_course("terms", &format!("has in term {number}"), id.as_str());
            }
        }
        self.course_list("pinned", "pins", &plan.pinned);
        self.course_list("avoid", "avoids", &plan.avoid);
        self.pinned_takes(plan);
        let courses = |ids: &mut dyn Iterator<Item = &CourseId>| -> HashSet<usize> {
            ids.filter_map(|id| self.checker.selections.finder.position(id)).collect()
        };
        let (placed, avoided) = (courses(&mut plan.terms.iter().flatten()), courses(&mut plan.avoid.iter()));
        for id in &plan.pinned {
            let Some(course) = self.checker.selections.finder.position(id) else { continue };
            let name = quote(id.as_str());
            if avoided.contains(&course) {
                self.warn("avoid", format!("both pins and avoids {name}; remove one of the two"));
            } else if !placed.contains(&course) {
                self.warn("pinned", format!("pins {name}, which is in none of its terms; place it or unpin it"));
            }
        }
    }

    fn pinned_takes(&mut self, plan: &Plan) {
        for (position, pins) in plan.pinned_takes.iter().enumerate() {
            let (number, placed) = (position + 1, plan.terms.get(position).map_or(&[][..], Vec::as_slice));
            for id in pins {
                self.known_course("pinned_takes", &format!("pins in term {number}"), id.as_str());
                let finder = &self.checker.selections.finder;
                if finder.find(id).is_some() && placed.iter().all(|other| finder.find(other) != finder.find(id)) {
                    let name = quote(id.as_str());
                    let complaint =
                        format!("pins {name} in term {number}, where it is not planned; place it or unpin it");
                    self.warn("pinned_takes", complaint);
                }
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
