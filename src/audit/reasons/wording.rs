//! Causes in a professor's words.

use super::{
    Fade, Reason, ReasonKind,
    trace::{Cause, Lack},
};
use crate::{
    audit::{conflict::Conflict, rule::Rule},
    catalog::{Catalog, Entry, EntryRef, Expression, Level, RequisiteKind, Term, TermSet},
    problem::{Case, Hold, Problem, counted, list_in_words},
    solve::{Bound, Overload},
};

/// A conflict with more sentences than this is summed up.
const SENTENCES_TOLD: usize = 10;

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

    pub fn course(&mut self, course: usize) -> &'a str {
        self.link(self.catalog.courses[course].reference());
        self.catalog.courses[course].label()
    }

    pub fn item(&mut self, item: usize) -> &'a str {
        self.link(self.catalog.knowledge[item].reference());
        self.catalog.knowledge[item].label()
    }

    pub fn courses(&mut self, courses: impl IntoIterator<Item = usize>) -> String {
        list_in_words(courses.into_iter().map(|course| self.course(course)), "and")
    }

    pub fn expression(&mut self, expression: &Expression<usize>) -> String {
        expression.courses().into_iter().for_each(|&course| _ = self.course(course));
        expression.map(&|&course| self.catalog.courses[course].label()).to_string()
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
        self.catalog.program.term_name(term)
    }

    fn sentence(&self, cause: &Cause, names: &mut Names) -> (ReasonKind, String) {
        use ReasonKind as Kind;
        let problem = self.problem;
        match *cause {
            Cause::Lacks(lack) => {
                (Kind::TaughtTooLittle, format!("{}, but {}.", self.demand(lack, names), at_most(lack)))
            }
            Cause::NeverTaught(lack) => (Kind::NeverTaught, self.never_taught(lack, names)),
            Cause::TaughtTooLittle { lack, total } => {
                let (demand, total) = (self.demand(lack, names), total.shown_beside(lack.needed));
                (
                    Kind::TaughtTooLittle,
                    format!("{demand}, but all the courses that teach it bring it to only {total}."),
                )
            }
            Cause::Fades { lack, last_used } => (Kind::Fades, self.fades(lack, last_used, names)),
            Cause::TeacherClosed { lack, teacher } => {
                let (demand, teacher) = (self.demand(lack, names), names.course(teacher));
                let limit = if lack.entering.is_some() { " in time" } else { "" };
                (
                    Kind::CannotEnter,
                    format!("{demand}, but {}: {teacher}, which teaches it, cannot be entered{limit}.", at_most(lack)),
                )
            }
            Cause::TeacherNotOffered { lack, teacher } => {
                let (demand, name) = (self.demand(lack, names), names.course(teacher));
                (
                    Kind::WrongTime,
                    format!("{demand}, but {}: {name}, which teaches it, {}.", at_most(lack), self.offering(teacher)),
                )
            }
            Cause::Mandatory { course } => {
                let why = match problem.courses[course].hold {
                    Hold::Pinned(term) => format!("is pinned to {}, but cannot be taken then", self.when(term)),
                    _ => "is required, but cannot be taken in any term".into(),
                };
                (Kind::CannotEnter, format!("{} {why}.", names.course(course)))
            }
            Cause::WaitsFor { course, term, kind, ref part } => {
                (Kind::CannotEnter, self.waits(course, term, kind, part, names))
            }
            Cause::NotOffered { course } => {
                (Kind::WrongTime, format!("{} {}.", names.course(course), self.offering(course)))
            }
            Cause::MissesItsTerm { course, ready } => {
                let text = format!(
                    "{} could be entered in {}, but {}.",
                    names.course(course),
                    self.when(ready),
                    self.offering(course)
                );
                (Kind::WrongTime, text)
            }
            Cause::NoEarlierTerm { course } => (
                Kind::NoRoom,
                format!("That leaves no term for {}: the chain of courses is too long.", names.course(course)),
            ),
            Cause::Circle(ref courses) if courses.len() == 1 => {
                (Kind::Contradiction, format!("{} waits for itself.", names.course(courses[0])))
            }
            Cause::Circle(ref courses) => (
                Kind::Contradiction,
                format!("{} wait for each other, in a circle.", names.courses(courses.iter().copied())),
            ),
            Cause::Excluded { course, other } => {
                let done = if problem.courses[other].completed { ", which the student has completed" } else { "" };
                (
                    Kind::Contradiction,
                    format!("{} cannot be combined with {}{done}.", names.course(course), names.course(other)),
                )
            }
            Cause::TooHeavy { course, term } => {
                names.link(EntryRef::Program);
                let credits = problem.courses[course].credits;
                (
                    Kind::NoRoom,
                    format!(
                        "{} has no room for {}, with its {credits} credits.",
                        self.when(term),
                        names.course(course)
                    ),
                )
            }
            Cause::Overload(ref overload) => self.overload(overload, names),
            Cause::Conflict(ref conflict) => self.conflict(conflict, names),
            Cause::ProgramImpossible => {
                names.link(EntryRef::Program);
                let who = if self.case.profile.is_some() { "This student cannot" } else { "A newcomer cannot" };
                (Kind::ProgramImpossible, format!("{who} complete the program, whatever the objective."))
            }
        }
    }

    /// "In Year 3 spring, Machine Learning needs Linear algebra at 50%".
    fn demand(&self, lack: Lack, names: &mut Names) -> String {
        let who = match lack.entering {
            Some((course, term)) => format!("In {}, {}", self.when(term), names.course(course)),
            None => "The objective".into(),
        };
        format!("{who} needs {} at {}", names.item(lack.item), lack.needed.shown_beside(lack.best))
    }

    fn never_taught(&self, lack: Lack, names: &mut Names) -> String {
        let teachers = || self.bound.teachers(lack.item).iter().filter(|teacher| teacher.gain > Level::ZERO);
        let none = match teachers().next() {
            None => "no course teaches it",
            Some(_) if teachers().all(|teacher| self.problem.courses[teacher.course].completed) => {
                "no course that is left teaches it"
            }
            Some(_) => "no other course that is left teaches it",
        };
        let start = self.problem.items[lack.item].start.level;
        let has =
            (start > Level::ZERO).then(|| format!("the student has only {}, and ", start.shown_beside(lack.needed)));
        format!("{}, but {}{none}.", self.demand(lack, names), has.unwrap_or_default())
    }

    fn fades(&self, lack: Lack, last_used: Option<(usize, Term)>, names: &mut Names) -> String {
        let (demand, best) = (self.demand(lack, names), lack.best.shown_beside(lack.needed));
        let by = if lack.entering.is_some() { "by then" } else { "by the end of the program" };
        let read = lack.entering.map_or(self.problem.last, |(_, term)| term.previous());
        let since = match last_used {
            Some((course, term)) if term < read => {
                format!(" The last chance to use it is {}, in {}.", names.course(course), self.when(term))
            }
            Some(_) => " It is forgotten between the courses that teach it.".into(),
            None => " No course that can be taken in time keeps it in use.".into(),
        };
        format!("{demand}, but through forgetting it fades to {best} at best {by}.{since}")
    }

    fn fade(&self, lack: Lack) -> Fade {
        let read = lack.entering.map_or(self.problem.last, |(_, term)| term.previous());
        let best = |term: Term| if term == read { lack.best } else { self.bound.best(lack.item, term) };
        let terms = (self.problem.done.number()..=read.number()).map(Term::new);
        Fade {
            item: self.catalog.knowledge[lack.item].id.clone(),
            needed: lack.needed,
            best: terms.map(|term| (term, best(term))).collect(),
        }
    }

    fn waits(
        &self,
        course: usize,
        term: Term,
        kind: RequisiteKind,
        part: &Expression<usize>,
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
    pub fn offering(&self, course: usize) -> String {
        let rules = &self.problem.courses[course];
        match rules.hold {
            Hold::Avoided => "is avoided in this plan".into(),
            Hold::Pinned(term) if rules.offered.contains(term) => format!("is pinned to {}", self.when(term)),
            _ => self.timetable(course),
        }
    }

    pub fn timetable(&self, course: usize) -> String {
        let offered = self.problem.courses[course].offered;
        let past = if offered.intersection(self.problem.terms()).is_empty() { ", which is past" } else { "" };
        match offered {
            TermSet::EMPTY => "is never offered".into(),
            _ => format!("is offered only in {}{past}", self.catalog.terms_in_words(offered)),
        }
    }

    fn span(&self, terms: TermSet) -> String {
        match (terms.first(), terms.last()) {
            (Some(first), Some(last)) if first < last => format!("From {} to {}", self.when(first), self.when(last)),
            (first, _) => format!("In {}", self.when(first.unwrap_or_default())),
        }
    }

    fn overload(&self, overload: &Overload, names: &mut Names) -> (ReasonKind, String) {
        let problem = self.problem;
        names.link(EntryRef::Program);
        let offered = |terms: TermSet| {
            (0..problem.courses.len())
                .filter(|&course| !problem.open_terms(course).intersection(terms).is_empty())
                .count()
        };
        let mut confined = |terms: TermSet| {
            let mut courses = problem.mandatory();
            courses.retain(|&course| self.bound.possible(course).without(terms).is_empty());
            if courses.len() <= 6 { names.courses(courses) } else { counted(courses.len(), "required course") }
        };
        let text = match *overload {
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
            Overload::TotalCredits { most } => {
                format!(
                    "The program asks for {} credits, but at most {most} can be earned in its terms.",
                    problem.total_credits
                )
            }
            Overload::Group { group } => {
                return (
                    ReasonKind::CannotEnter,
                    format!("{}, but too few of them can be taken.", self.group(group, names)),
                );
            }
        };
        (ReasonKind::NoRoom, text)
    }

    fn conflict(&self, conflict: &Conflict, names: &mut Names) -> (ReasonKind, String) {
        let has = |wanted: fn(&Rule) -> bool| conflict.rules.iter().any(wanted);
        let (kind, headline) = if has(Rule::asks_for_filler) {
            (ReasonKind::NoRoom, "Too few courses can be unlocked in time to make up the load")
        } else if has(|rule| matches!(rule, Rule::Load { .. })) {
            (ReasonKind::NoRoom, "There is not enough room for all that is needed")
        } else if has(|rule| matches!(rule, Rule::Forgetting { .. })) {
            (ReasonKind::Fades, "No order of courses keeps everything fresh until it is needed")
        } else if has(|rule| matches!(rule, Rule::Offered { .. })) {
            (ReasonKind::WrongTime, "The courses are not offered in an order that works")
        } else {
            (ReasonKind::Contradiction, "These rules cannot all be kept")
        };
        let mut citations = self.citations(&conflict.rules);
        let mut summary = String::new();
        if citations.len() > SENTENCES_TOLD {
            let demands: Vec<Rule> = conflict.rules.iter().filter(|rule| rule.is_demand()).cloned().collect();
            let all = citations.len();
            citations.truncate(self.citations(&demands).len().min(SENTENCES_TOLD));
            summary = format!(
                " In the way stand {}, on what courses need and when they run.",
                counted(all - citations.len(), "further rule")
            );
        }
        let mut text = format!("{headline}.");
        for citation in citations {
            text = format!("{text} {}", citation.text);
            citation.links.into_iter().for_each(|link| names.link(link));
        }
        text += &summary;
        (kind, text + &self.tied_weight(conflict, names).unwrap_or_default())
    }

    /// What the courses of a small conflict over credits weigh together.
    fn tied_weight(&self, conflict: &Conflict, names: &mut Names) -> Option<String> {
        let mut courses = Vec::new();
        let mut is_about_credits = false;
        for rule in &conflict.rules {
            match *rule {
                Rule::Required { course } => courses.push(course),
                Rule::Requisite { course, part: Expression::Course(other) } => courses.extend([course, other]),
                Rule::Load { limit, .. } if limit.counts_credits() && !limit.is_minimum() => is_about_credits = true,
                _ => return None,
            }
        }
        courses.sort_unstable();
        courses.dedup();
        let credits = self.problem.credits_of(courses.iter().copied());
        (is_about_credits && (2..=6).contains(&courses.len()))
            .then(|| format!(" Together, {} weigh {credits} credits.", names.courses(courses)))
    }
}

fn at_most(lack: Lack) -> String {
    match lack.best {
        Level::ZERO => "a student can have none of it".into(),
        best => format!("at most {} can be had", best.shown_beside(lack.needed)),
    }
}
