//! Causes in a professor's words.

use super::{Reason, ReasonKind, trace::Cause};
use crate::{
    catalog::{Catalog, CourseIndex, Credits, Entry, EntryRef, Expression, ItemIndex, RequisiteKind, Term, TermSet},
    problem::{Case, Hold, Problem, Rule, counted, list_in_words, restriction_in_words},
    solve::{Bound, Overload},
};

pub struct Words<'a> {
    pub catalog: &'a Catalog,
    pub case: &'a Case,
    pub problem: &'a Problem,
    pub bound: &'a Bound,
}

/// Hands out names, and keeps a link to each.
pub struct Names<'a> {
    catalog: &'a Catalog,
    pub links: Vec<EntryRef>,
}

impl<'a> Names<'a> {
    pub fn new(catalog: &'a Catalog) -> Self {
        Self { catalog, links: Vec::new() }
    }

    pub fn link(&mut self, entry: EntryRef) {
        if !self.links.contains(&entry) {
            self.links.push(entry);
        }
    }

    pub fn course(&mut self, course: CourseIndex) -> String {
        self.link(self.catalog.courses[course].reference());
        self.catalog.distinct_label(course)
    }

    pub fn item(&mut self, item: ItemIndex) -> &'a str {
        self.link(self.catalog.knowledge[item].reference());
        self.catalog.knowledge[item].label()
    }

    pub fn courses(&mut self, courses: impl IntoIterator<Item = CourseIndex>) -> String {
        list_in_words(courses.into_iter().map(|course| self.course(course)), "and")
    }

    pub fn expression(&mut self, expression: &Expression<CourseIndex>) -> String {
        expression.courses().into_iter().for_each(|&course| _ = self.course(course));
        expression.map(&|&course| self.catalog.distinct_label(course)).to_string()
    }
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
                (CannotEnter, self.waits(course, term, kind, part, names))
            }
            Cause::NotOffered { course } if self.problem.courses[course].is_restricted => {
                (CannotEnter, format!("{} {}.", names.course(course), self.offering(course)))
            }
            Cause::NotOffered { course } => (WrongTime, format!("{} {}.", names.course(course), self.offering(course))),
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
        format!("{} could be entered in {}, but {}.", names.course(course), self.when(ready), self.offering(course))
    }

    fn barred(&self, course: CourseIndex, rule: &Rule, names: &mut Names) -> String {
        let name = names.course(course);
        let &Rule::Excludes { course: one, other } = rule else {
            return format!("{}, which leaves no room for {name}.", self.cite(rule, &[], names));
        };
        let other = if one == course { other } else { one };
        let done = if self.problem.courses[other].is_completed() { ", which the student has completed" } else { "" };
        format!("{name} cannot be combined with {}{done}.", names.course(other))
    }

    fn too_heavy(&self, course: CourseIndex, term: Term, names: &mut Names) -> String {
        names.link(EntryRef::Program);
        let credits = self.problem.courses[course].credits;
        format!("{} has no room for {}, with its {credits} credits.", self.when(term), names.course(course))
    }

    fn too_few_credits(&self, most: i64, names: &mut Names) -> String {
        names.link(EntryRef::Program);
        let (total, most) = (self.problem.total_credits, Credits::from_raw(most));
        format!("The program asks for {total} credits, but at most {most} can be earned in its terms.")
    }

    fn program_impossible(&self, names: &mut Names) -> String {
        names.link(EntryRef::Program);
        let who = if self.case.profile.is_some() { "This student cannot" } else { "A newcomer cannot" };
        format!("{who} complete the program, whatever the objective.")
    }

    fn waits(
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

    /// Completes "The course …".
    pub fn offering(&self, course: CourseIndex) -> String {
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
            format!("lasts {}, which is more than are left", counted(rules.lasts, "term"))
        } else if rules.lasts > 1 && !rules.offered.is_empty() {
            format!("lasts {} and starts only in {}", counted(rules.lasts, "term"), self.terms(rules.offered))
        } else {
            self.timetable(course)
        }
    }

    pub fn timetable(&self, course: CourseIndex) -> String {
        let offered = self.problem.courses[course].offered;
        let past = if offered.intersection(self.problem.terms()).is_empty() { ", which is past" } else { "" };
        match offered {
            TermSet::EMPTY if self.catalog.courses[course].offered.as_ref().is_some_and(Vec::is_empty) => {
                "is never offered".into()
            }
            TermSet::EMPTY => "is offered in none of this student's terms".into(),
            _ => format!("is offered only in {}{past}", self.terms(offered)),
        }
    }

    fn span(&self, terms: TermSet) -> String {
        match (terms.first(), terms.last()) {
            (Some(first), Some(last)) if first < last => format!("From {} to {}", self.when(first), self.when(last)),
            (first, _) => format!("In {}", self.when(first.unwrap_or_default())),
        }
    }

    fn overload(&self, overload: &Overload, names: &mut Names) -> String {
        let problem = self.problem;
        names.link(EntryRef::Program);
        let offered = |terms: TermSet| {
            problem.courses.keys().filter(|&course| !problem.open_terms(course).intersection(terms).is_empty()).count()
        };
        let mut confined = |terms: TermSet| {
            let takes = self.bound.confined(&self.bound.mandatory(), terms);
            let courses: Vec<CourseIndex> =
                takes.into_iter().map(|take| self.bound.constraints.takes[take].course).collect();
            if courses.len() <= 6 { names.courses(courses) } else { counted(courses.len(), "required course") }
        };
        match *overload {
            Overload::TooFewCourses { terms, open, needed } => {
                let supply = match offered(terms) {
                    all if all > open => format!("of the {all} on offer only {open} can be entered"),
                    _ => format!("only {open} can be had"),
                };
                format!("{}, a student must take {}, but {supply}.", self.span(terms), counted(needed, "course"))
            }
            Overload::TooFewCredits { terms, open, needed } => format!(
                "{}, a student must earn {needed} credits, but the courses that can be entered and fit give at most {open}.",
                self.span(terms)
            ),
            Overload::TooManyCourses { terms, forced, room } => {
                format!(
                    "{}, a student must take {}: {forced} courses where {room} fit.",
                    self.span(terms),
                    confined(terms)
                )
            }
            Overload::TooManyCredits { terms, forced, room } => {
                format!(
                    "{}, a student must take {}: {forced} credits where {room} fit.",
                    self.span(terms),
                    confined(terms)
                )
            }
        }
    }
}

fn circle(courses: &[CourseIndex], names: &mut Names) -> String {
    match courses {
        &[only] => format!("{} waits for itself.", names.course(only)),
        _ => format!("{} wait for each other, in a circle.", names.courses(courses.iter().copied())),
    }
}
