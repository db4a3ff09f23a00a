//! A plan, scored and worded: what every part of the view reads.

use std::sync::Arc;

use super::faults::Fault;
use crate::{
    app::document::Revision,
    catalog::{Catalog, CourseFinder, CourseIndex, Plan, Term},
    problem::{Case, ChecklistLine, Problem, Schedule, Score, Span, Trajectory, Transcript},
};

/// Changes with the catalog, and with which plan is shown.
pub type PlanKey = (Revision, u64);

pub struct ScoredPlan {
    pub plan: Plan,
    pub case: Case,
    /// It holds no pins and no avoided courses, so that it lasts from one edit of the plan to the next.
    pub problem: Arc<Problem>,
    pub schedule: Schedule,
    pub transcript: Transcript,
    pub score: Score,
    /// The same plan for a student who forgets nothing.
    pub unfaded: Trajectory,
    pub faults: Vec<Fault>,
    pub checklist: Vec<ChecklistLine>,
    /// One for each card, term by term.
    pub takes: Vec<Take>,
    pub avoided: Vec<CourseIndex>,
    pins: Schedule,
}

/// One card of the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Take {
    pub course: CourseIndex,
    /// The term in which it starts.
    pub term: Term,
    /// Tells apart the takes of a placeholder that share a term. It counts from 0, and the pinned ones come first.
    pub nth: usize,
}

impl Take {
    /// Stands for a pinned or an unpinned take in the term, until [`ScoredPlan::nearest_take`] finds it.
    pub fn among(course: CourseIndex, term: Term, is_pinned: bool) -> Self {
        Self { course, term, nth: if is_pinned { 0 } else { usize::MAX } }
    }
}

/// How a card stands to the selected one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Feeds,
    IsFed,
}

impl ScoredPlan {
    /// `problem` is that of the plan's case.
    pub fn new(catalog: &Catalog, problem: Arc<Problem>, mut plan: Plan) -> Self {
        let finder = CourseFinder::new(&catalog.courses);
        // Validation reports these, and the rest of the plan can still be shown.
        plan.forget_unknown_holds(&finder);
        let (case, schedule) = (Case::of_plan(&plan), Schedule::found_by(&finder, &plan.terms));
        let transcript = Transcript::new(&problem, &schedule);
        let score = problem.score_transcript(&transcript);
        Self {
            faults: Fault::all(catalog, &case, &problem, &score),
            checklist: problem.checklist(catalog, &case, &transcript),
            unfaded: Trajectory::unfaded(&problem, &schedule),
            takes: takes(&problem, &schedule),
            avoided: plan.avoid.iter().filter_map(|id| finder.find(id)).collect(),
            pins: schedule.pinned_by(&plan, &finder),
            plan,
            case,
            problem,
            schedule,
            transcript,
            score,
        }
    }

    pub fn placements(&self) -> impl Iterator<Item = (Term, CourseIndex)> {
        self.takes.iter().map(|take| (take.term, take.course))
    }

    pub fn is_empty(&self) -> bool {
        self.takes.is_empty()
    }

    pub fn takes_of(&self, course: CourseIndex) -> impl DoubleEndedIterator<Item = Take> {
        self.takes.iter().copied().filter(move |take| take.course == course)
    }

    /// The card that is most like one that may since have been moved or taken out.
    pub fn nearest_take(&self, wanted: Take) -> Option<Take> {
        let in_its_term = self.takes_of(wanted.course).rfind(|take| take.term == wanted.term && take.nth <= wanted.nth);
        in_its_term.or_else(|| self.takes_of(wanted.course).next())
    }

    /// The terms that its card covers. A take that would outlast the program is cut at the last term.
    pub fn span(&self, take: Take) -> Span {
        let span = self.problem.courses[take.course].span(take.term);
        Span { end: span.end.min(self.problem.last), ..span }
    }

    pub fn is_repeatable(&self, course: CourseIndex) -> bool {
        self.problem.courses[course].repeat > 1
    }

    /// How many more takes of the course would count.
    pub fn takes_left(&self, course: CourseIndex) -> usize {
        self.problem.courses[course].repeat.saturating_sub(self.transcript.of(course).len())
    }

    pub fn is_pinned(&self, take: Take) -> bool {
        take.nth < self.pins.courses(take.term).iter().filter(|&&course| course == take.course).count()
    }

    pub fn is_avoided(&self, course: CourseIndex) -> bool {
        self.avoided.contains(&course)
    }

    pub fn faults_of(&self, take: Take) -> impl Iterator<Item = &Fault> {
        let that_count = self.transcript.of(take.course).iter().filter(|other| other.span.start == take.term).count();
        let is_own = move |fault: &&Fault| (fault.course, fault.term) == (Some(take.course), Some(take.term));
        self.faults.iter().filter(is_own).filter(move |fault| !fault.is_one_too_many || take.nth >= that_count)
    }

    /// How the card `other` stands to the selected course, whose own card is `own` if it has one.
    pub fn relation(&self, selected: CourseIndex, own: Option<Take>, other: Take) -> Option<Relation> {
        let ends_before = |first: Take, second: Take| self.span(first).end < second.term;
        if other.course == selected {
            None
        } else if self.feeds(other.course, selected, own.is_none_or(|own| ends_before(other, own))) {
            Some(Relation::Feeds)
        } else {
            let comes_first = own.is_none_or(|own| ends_before(own, other));
            self.feeds(selected, other.course, comes_first).then_some(Relation::IsFed)
        }
    }

    fn feeds(&self, source: CourseIndex, target: CourseIndex, comes_first: bool) -> bool {
        let (lessons, target) = (&self.problem.courses[source].lessons, &self.problem.courses[target]);
        let teaches = lessons.iter().any(|lesson| target.needs.iter().any(|need| need.item == lesson.item));
        teaches && comes_first || target.names(source)
    }
}

fn takes(problem: &Problem, schedule: &Schedule) -> Vec<Take> {
    let mut takes = Vec::new();
    for term in problem.terms().iter() {
        let courses = schedule.courses(term);
        for (position, &course) in courses.iter().enumerate() {
            let nth = courses[..position].iter().filter(|&&earlier| earlier == course).count();
            takes.push(Take { course, term, nth });
        }
    }
    takes
}
