//! Causes in a professor's words.

use super::{Reason, ReasonKind, cause::Cause, names::Names};
use crate::{
    catalog::{Catalog, CourseIndex, EntryRef, Expression, RequisiteKind, Term, TermSet},
    problem::{Case, Hold, Problem, Rule, counted, restriction_in_words},
    solve::Bound,
};

/// Turns causes into sentences. The sentences about levels, loads, requirements and conflicts have files of their own.
pub struct Words<'a> {
    pub catalog: &'a Catalog,
    pub case: &'a Case,
    pub problem: &'a Problem,
    pub bound: &'a Bound,
}

impl Words<'_> {
    pub fn reason(&self, depth: usize, cause: &Cause) -> Reason {
        let mut names = Names::new(self.catalog);
        let (kind, text) = self.sentence(cause, &mut names);
        let fade = if let Cause::Fades { lack, .. } = cause { Some(self.fade(*lack)) } else { None };
        Reason { kind, text, links: names.links, depth, fade }
    }

    pub fn when(&self, term: Term) -> String {
        self.problem.calendar(self.catalog).term_name(term)
    }

    fn sentence(&self, cause: &Cause, names: &mut Names) -> (ReasonKind, String) {
        use ReasonKind::*;
        match *cause {
            Cause::Lacks(lack) => (TaughtTooLittle, self.lacks(lack, names)),
            Cause::NeverTaught(lack) => (NeverTaught, self.never_taught(lack, names)),
            Cause::TaughtTooLittle { lack, total } => (TaughtTooLittle, self.taught_too_little(lack, total, names)),
            Cause::Fades { lack, last_used } => (Fades, self.fades(lack, last_used, names)),
            Cause::TeacherClosed { lack, teacher } => (CannotEnter, self.teacher_closed(lack, teacher, names)),
            Cause::TeacherNotOffered { lack, teacher } => (WrongTime, self.teacher_not_offered(lack, teacher, names)),
            Cause::Alike(ref causes) => self.alike(causes, names),
            Cause::Mandatory { course } => (CannotEnter, self.mandatory(course, names)),
            Cause::WaitsFor { course, term, kind, ref part } => {
                (CannotEnter, self.waits_for(course, term, kind, part, names))
            }
            Cause::NotOffered { course } => {
                let kind = if self.problem.courses[course].is_restricted { CannotEnter } else { WrongTime };
                (kind, format!("{} {}.", names.course(course), self.why_unavailable(course)))
            }
            Cause::MissesItsTerm { course, ready } => (WrongTime, self.misses_its_term(course, ready, names)),
            Cause::NoEarlierTerm { course } => {
                (NoRoom, format!("That leaves no term for {}: the chain of courses is too long.", names.course(course)))
            }
            Cause::Circle(ref courses) => (Contradiction, circle(courses, names)),
            Cause::Barred { course, ref rule } => (Contradiction, self.barred(course, rule, names)),
            Cause::LacksStanding { course, term, group, most } => {
                (NoRoom, self.standing(course, term, group, most, names))
            }
            Cause::TooHeavy { course, term } => (NoRoom, self.too_heavy(course, term, names)),
            Cause::TooFewCredits { most } => (NoRoom, self.too_few_credits(most, names)),
            Cause::ShortGroup { owner, ref path, ref shortage } => self.short_group(owner, path, shortage, names),
            Cause::ShortChoice { owner, ref path, needed, open } => {
                (CannotEnter, self.short_choice(owner, path, needed, open, names))
            }
            Cause::Overload(ref overload) => (NoRoom, self.overload(overload, names)),
            Cause::Conflict(ref conflict) => self.conflict(conflict, names),
            Cause::Crowded => (NoRoom, self.crowded(names)),
            Cause::Untraced => {
                (Contradiction, "No plan keeps all the rules. Which of them conflict was not settled in time.".into())
            }
            Cause::ProgramImpossible => (ProgramImpossible, self.program_impossible(names)),
        }
    }

    fn mandatory(&self, course: CourseIndex, names: &mut Names) -> String {
        let name = names.course(course);
        match self.problem.courses[course].pins() {
            [] => format!("{name} is required, but cannot be taken in any term."),
            pins => {
                format!("{name} is pinned to {}, but cannot be taken then.", self.terms(pins.iter().copied().collect()))
            }
        }
    }

    pub fn terms(&self, terms: TermSet) -> String {
        self.problem.calendar(self.catalog).terms_in_words(terms)
    }

    fn misses_its_term(&self, course: CourseIndex, ready: Term, names: &mut Names) -> String {
        let (name, why) = (names.course(course), self.why_unavailable(course));
        format!("A student could be ready for {name} in {}, but it {why}.", self.when(ready))
    }

    fn barred(&self, course: CourseIndex, rule: &Rule, names: &mut Names) -> String {
        let name = names.course(course);
        let other = match *rule {
            Rule::Excludes { course: first, other: second } if first == course => second,
            Rule::Excludes { course: first, .. } => first,
            _ => return format!("{}, which leaves no room for {name}.", self.cite(rule, &[], names)),
        };
        let done = if self.problem.courses[other].is_completed() { ", which the student has completed" } else { "" };
        format!("{name} cannot be combined with {}{done}.", names.course(other))
    }

    fn program_impossible(&self, names: &mut Names) -> String {
        names.link(EntryRef::Program);
        let who = if self.case.profile.is_some() { "This student cannot" } else { "A newcomer cannot" };
        format!("{who} complete the program, whatever the objective.")
    }

    fn waits_for(
        &self,
        course: CourseIndex,
        term: Term,
        kind: RequisiteKind,
        part: &Expression<CourseIndex>,
        names: &mut Names,
    ) -> String {
        let rule = format!(
            "In {}, {} must be taken {} {}",
            self.when(term),
            names.course(course),
            kind.in_words(),
            names.expression(part)
        );
        let &Expression::Course(other) = part else { return format!("{rule}, and that cannot be done in time.") };
        match self.bound.possible(other).first() {
            None => format!("{rule}, which cannot be taken at all."),
            Some(_) if kind == RequisiteKind::With => format!("{rule}, which cannot be taken then."),
            Some(first) => format!("{rule}, which cannot be taken before {}.", self.when(first)),
        }
    }

    /// Why the course cannot be taken in just any term. It completes "The course …".
    pub fn why_unavailable(&self, course: CourseIndex) -> String {
        let rules = &self.problem.courses[course];
        let pins: TermSet = rules.pins().iter().copied().collect();
        let in_time = self.problem.starts_in_time(course).intersection(self.problem.terms());
        if rules.hold == Hold::Avoided {
            "is avoided in this plan".into()
        } else if rules.is_restricted {
            restriction_in_words(self.catalog, course)
        } else if !pins.is_empty() && pins.without(rules.offered).is_empty() {
            format!("is pinned to {}", self.terms(pins))
        } else if in_time.is_empty() && rules.lasts > 1 {
            format!("lasts {}, and fewer than that are left", counted(rules.lasts, "term"))
        } else if rules.lasts > 1 && !rules.offered.is_empty() {
            format!("lasts {} and starts only in {}", counted(rules.lasts, "term"), self.terms(rules.offered))
        } else {
            self.when_offered(course)
        }
    }

    /// "is offered only in autumn".
    pub fn when_offered(&self, course: CourseIndex) -> String {
        let offered = self.problem.courses[course].offered;
        let past = if offered.intersection(self.problem.terms()).is_empty() {
            ", which the student has already finished"
        } else {
            ""
        };
        match offered {
            TermSet::EMPTY if self.catalog.courses[course].offered.as_ref().is_some_and(Vec::is_empty) => {
                "is never offered".into()
            }
            TermSet::EMPTY => "is offered in none of this student's terms".into(),
            _ => format!("is offered only in {}{past}", self.terms(offered)),
        }
    }
}

fn circle(courses: &[CourseIndex], names: &mut Names) -> String {
    match courses {
        &[only] => format!("{} is a prerequisite of itself.", names.course(only)),
        _ => format!("{} wait for each other, in a circle.", names.courses(courses.iter().copied())),
    }
}
