//! The words for a level that is missed.

use super::{
    Fade, ReasonKind,
    cause::{Cause, Lack},
    names::Names,
    wording::Words,
};
use crate::{
    catalog::{CourseIndex, Level, Term},
    problem::{counted, list_in_words},
};

impl Words<'_> {
    pub(super) fn lacks(&self, lack: Lack, names: &mut Names) -> String {
        format!("{}, but {}.", self.demand(lack, names), at_most(lack))
    }

    pub(super) fn taught_too_little(&self, lack: Lack, total: Level, names: &mut Names) -> String {
        let (demand, total) = (self.demand(lack, names), total.shown_beside(lack.needed));
        format!("{demand}, but all the courses that teach it bring it to only {total}.")
    }

    pub(super) fn teacher_closed(&self, lack: Lack, teacher: CourseIndex, names: &mut Names) -> String {
        let (demand, teacher) = (self.demand(lack, names), names.course(teacher));
        let limit = if lack.entering.is_some() { " in time" } else { "" };
        format!("{demand}, but {}: {teacher}, which teaches it, cannot be entered{limit}.", at_most(lack))
    }

    pub(super) fn teacher_not_offered(&self, lack: Lack, teacher: CourseIndex, names: &mut Names) -> String {
        let (demand, name) = (self.demand(lack, names), names.course(teacher));
        format!("{demand}, but {}: {name}, which teaches it, {}.", at_most(lack), self.why_unavailable(teacher))
    }

    /// One sentence for all the objective's levels that are missed for the same kind of cause.
    pub(super) fn alike(&self, causes: &[Cause], names: &mut Names) -> (ReasonKind, String) {
        let (mut kind, mut why, mut items) = (ReasonKind::TaughtTooLittle, "", Vec::new());
        for cause in causes {
            let (lack, teacher);
            (kind, why, lack, teacher) = match *cause {
                Cause::NeverTaught(lack) => (ReasonKind::NeverTaught, "that no course teaches", lack, None),
                Cause::TaughtTooLittle { lack, .. } => {
                    (ReasonKind::TaughtTooLittle, "that are taught too little", lack, None)
                }
                Cause::Fades { lack, .. } => (ReasonKind::Fades, "that fade before the end of the program", lack, None),
                Cause::TeacherClosed { lack, teacher } => {
                    (ReasonKind::CannotEnter, "from courses that cannot be entered", lack, Some(teacher))
                }
                Cause::TeacherNotOffered { lack, teacher } => {
                    (ReasonKind::WrongTime, "from courses that are not offered in time", lack, Some(teacher))
                }
                _ => continue,
            };
            let (best, needed) = (lack.best.shown_beside(lack.needed), lack.needed.shown_beside(lack.best));
            let item = names.item(lack.item);
            let source = teacher.map(|teacher| format!(", without {}", names.course(teacher))).unwrap_or_default();
            items.push(match cause {
                Cause::NeverTaught(_) if lack.best == Level::ZERO => item.to_owned(),
                _ => format!("{item} (at most {best} of {needed}{source})"),
            });
        }
        let count = counted(items.len(), "item");
        (kind, format!("The objective needs {count} {why}: {}.", list_in_words(items, "and")))
    }

    /// "In Year 3 spring, Machine Learning needs Linear algebra at 50%".
    fn demand(&self, lack: Lack, names: &mut Names) -> String {
        let who = match lack.entering {
            Some((course, term)) => format!("In {}, {}", self.when(term), names.course(course)),
            None => "The objective".into(),
        };
        format!("{who} needs {} at {}", names.item(lack.item), lack.needed.shown_beside(lack.best))
    }

    pub(super) fn never_taught(&self, lack: Lack, names: &mut Names) -> String {
        let teachers = || self.problem.courses.iter().filter(|course| course.teaches(lack.item));
        let none = match teachers().next() {
            None => "no course teaches it",
            Some(_) if teachers().all(|course| course.takes_left() == 0) => "no course that is left teaches it",
            Some(_) => "no other course that is left teaches it",
        };
        let start = self.problem.items[lack.item].start.level;
        let has =
            (start > Level::ZERO).then(|| format!("the student has only {}, and ", start.shown_beside(lack.needed)));
        format!("{}, but {}{none}.", self.demand(lack, names), has.unwrap_or_default())
    }

    pub(super) fn fades(&self, lack: Lack, last_used: Option<(CourseIndex, Term)>, names: &mut Names) -> String {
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

    pub(super) fn fade(&self, lack: Lack) -> Fade {
        let read = lack.entering.map_or(self.problem.last, |(_, term)| term.previous());
        let best = |term: Term| if term == read { lack.best } else { self.bound.best(lack.item, term) };
        let terms = (self.problem.done.number()..=read.number()).map(Term::new);
        Fade {
            item: self.catalog.knowledge[lack.item].id.clone(),
            needed: lack.needed,
            best: terms.map(|term| (term, best(term))).collect(),
        }
    }
}

fn at_most(lack: Lack) -> String {
    match lack.best {
        Level::ZERO => "a student can have none of it".into(),
        best => format!("a student can have at most {}", best.shown_beside(lack.needed)),
    }
}
