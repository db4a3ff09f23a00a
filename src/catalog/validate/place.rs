//! One entry under examination, and the checks that several kinds of entry share.

use std::fmt::Display;

use foldhash::HashSet;

use super::{Checker, Diagnostic, Severity, sound_terms};
use crate::catalog::{
    CourseId, Credits, Decay, DecayModel, EntryRef, KnowledgeId, Level, Levels, Profile, Term, Unread, limits, quote,
};

/// Each message goes on from the entry's name: "course CS210" "requires `algbra`, which…".
pub struct Place<'p, 'a> {
    pub(super) checker: &'p mut Checker<'a>,
    entry: EntryRef,
    pub(super) position: usize,
    /// The way from the field to the rule that is being checked.
    path: Vec<String>,
    name: &'p dyn Fn() -> String,
    /// Fields that could not be read, whose stand-in values are not worth a second message.
    unread: HashSet<&'p str>,
}

impl<'a> Checker<'a> {
    pub(super) fn at<'p>(
        &'p mut self,
        entry: EntryRef,
        position: usize,
        name: &'p dyn Fn() -> String,
        unread: &'p [Unread],
    ) -> Place<'p, 'a> {
        let mut place = Place { checker: self, entry, position, path: Vec::new(), name, unread: HashSet::default() };
        for unread in unread {
            if matches!(unread.field(), "groups" | "limits" | "passed") {
                place.path = unread.path[1..].to_vec();
            }
            place.report(Severity::Error, unread.field(), format!("in {}, {}", name(), unread.complaint));
            place.path.clear();
        }
        place.unread = unread.iter().filter(|unread| unread.path.len() == 1).map(Unread::field).collect();
        place
    }
}

impl Place<'_, '_> {
    fn report(&mut self, severity: Severity, field: &str, text: String) {
        if self.unread.contains(field) {
            return;
        }
        let count = &mut self.checker.counts[severity as usize];
        *count += 1;
        if *count <= limits::PROBLEMS {
            let text = if *count < limits::PROBLEMS { text } else { text + " (the list stops here; more may follow)" };
            let (entry, position, path) = (self.entry.clone(), self.position, self.path.clone());
            self.checker.found.push(Diagnostic { severity, entry, position, field: field.into(), path, text });
        }
    }

    /// Checks what stands under a key of a rule, so that a problem there gets that line.
    pub fn in_key(&mut self, key: &str, check: impl FnOnce(&mut Self)) {
        self.path.push(key.into());
        check(self);
        self.path.pop();
    }

    pub fn in_item(&mut self, position: usize, check: impl FnOnce(&mut Self)) {
        self.in_key(&Unread::item(position), check);
    }

    pub fn error(&mut self, field: &str, text: impl Display) {
        self.report(Severity::Error, field, format!("{} {text}", (self.name)()));
    }

    pub fn warn(&mut self, field: &str, text: impl Display) {
        self.report(Severity::Warning, field, format!("{} {text}", (self.name)()));
    }

    pub fn known_course(&mut self, field: &str, verb: &str, id: &str) {
        if self.checker.selections.finder.find(id).is_none() {
            let complaint = self.checker.unknown_courses.complaint(id);
            self.error(field, format!("{verb} {complaint}"));
        }
    }

    pub fn known_item(&mut self, field: &str, verb: &str, id: &KnowledgeId) {
        if let Some(complaint) = self.checker.knowledge.complaint(id.as_str()) {
            self.error(field, format!("{verb} {complaint}"));
        }
    }

    pub fn course_list(&mut self, field: &str, verb: &str, ids: &[CourseId]) {
        let mut seen = HashSet::default();
        for id in ids {
            let course = self.checker.selections.finder.find(id);
            if course.is_none_or(|course| ids.len() == 1 || seen.insert(course)) {
                self.known_course(field, verb, id.as_str());
            } else {
                self.warn(field, format!("{verb} {} twice, but it counts once; remove one", quote(id.as_str())));
            }
        }
    }

    pub fn levels(&mut self, field: &str, verb: &str, levels: &Levels) {
        for (id, &level) in levels {
            self.known_item(field, verb, id);
            if let Some(complaint) = out_of_range(level) {
                self.error(field, format!("{verb} {} at {complaint}", quote(id.as_str())));
            }
        }
    }

    pub fn level(&mut self, field: &str, verb: &str, level: Level) {
        if let Some(complaint) = out_of_range(level) {
            self.error(field, format!("{verb} {complaint}"));
        }
    }

    /// An optional number that counts from 1.
    pub fn count(&mut self, field: &str, count: Option<usize>, limit: usize) {
        if let Some(count) = count.filter(|count| !(1..=limit).contains(count)) {
            self.error(field, format!("has `{field}: {count}`, but that runs from 1 to a limit of {limit}; change it"));
        }
    }

    pub fn not_negative(&mut self, field: &str, what: &str, credits: Credits) {
        if credits < Credits::ZERO {
            self.error(field, format!("has {credits} {what}, which is negative; write 0 or more"));
        }
    }

    /// The student's number of terms, if it is sound enough to measure other things against.
    pub fn terms_for(&self, profile: Option<&Profile>) -> Option<usize> {
        sound_terms(profile.and_then(|profile| profile.terms).unwrap_or(self.checker.catalog.program.terms))
    }

    /// A term past the end only warns, so that a shorter program can be tried without mending every course.
    pub fn term(&mut self, field: &str, verb: &str, term: Term, last: Option<usize>) {
        if !(1..=limits::TERMS).contains(&term.number()) {
            self.error(
                field,
                format!("{verb} term {term}, but terms count from 1 to a limit of {}; change it", limits::TERMS),
            );
        } else if let Some(last) = last.filter(|&last| term.number() > last) {
            self.warn(field, format!("{verb} term {term}, but the program ends with term {last}; change or remove it"));
        }
    }

    /// `scope` is empty, or says what the decay is for: " for `algebra`".
    pub fn decay(&mut self, field: &str, decay: &Decay, scope: &str) {
        let mut fault = |what: String| self.error(field, format!("has a decay{scope} with {what}"));
        let is_positive = |number: f64| number.is_finite() && number > 0.0;
        match &decay.model {
            DecayModel::Accelerating { stability } if !is_positive(*stability) => {
                fault(format!("a stability of {stability}; it must be above 0, such as 2"));
            }
            DecayModel::HalfLife { terms } if !is_positive(*terms) => {
                fault(format!("a half-life of {terms} terms; it must be above 0, such as 6"));
            }
            DecayModel::Table { losses } if losses.is_empty() => fault("an empty table of losses; add one".into()),
            DecayModel::Table { losses } => {
                for complaint in losses.iter().copied().filter_map(out_of_range) {
                    fault(format!("a loss of {complaint}"));
                }
                if let Some([before, after]) = losses.array_windows().find(|[before, after]| after < before) {
                    let (before, after) = (before.shown_beside(*after), after.shown_beside(*before));
                    fault(format!("losses that decrease from {before} to {after}; make each at least the one before"));
                }
            }
            _ => {}
        }
        if let Some(complaint) = out_of_range(decay.floor) {
            fault(format!("a floor of {complaint}"));
        }
    }
}

fn out_of_range(level: Level) -> Option<String> {
    let value = level.fraction();
    (level != level.in_range()).then(|| {
        let remedy =
            if (2.0..=100.0).contains(&value) { format!("did you mean {value}%?") } else { "change it".into() };
        format!("{value}, which is out of range: a level runs from 0 to 1 (100%); {remedy}")
    })
}
