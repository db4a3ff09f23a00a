//! What the parts of the Plan view share in one frame, and what they ask the view to do at its end.

use std::cell::{Cell, RefCell};

use super::{
    change::Change,
    fit::Fit,
    roles::Roles,
    scored_plan::{PlanKey, Relation, ScoredPlan, Take},
    search::Settings,
};
use crate::{
    app::cx::Cx,
    catalog::{Catalog, CourseId, CourseIndex, Term},
    problem::Calendar,
};

pub struct PlanFrame<'a> {
    pub cx: &'a Cx,
    /// The one that was scored. For a moment after an edit, it is older than the document's.
    pub catalog: &'a Catalog,
    /// While a search runs, its best plan so far.
    pub scored: &'a ScoredPlan,
    pub roles: &'a Roles,
    pub key: PlanKey,
    pub settings: &'a Settings,
    pub searching: bool,
    pub selected: Option<CourseIndex>,
    /// The selected course's card. A course that is selected in the list may have none.
    pub selected_take: Option<Take>,
    pub reveal: Reveal,
    pub drag: Option<Drag<'a>>,
    pub asked: &'a Asked,
}

/// What to do to bring the selected card to the user's notice.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Reveal {
    #[default]
    Nothing,
    Scroll,
    /// For a card that was moved by keyboard.
    ScrollAndFocus,
}

pub struct Drag<'a> {
    pub course: CourseIndex,
    /// The card that a drop would move. `None` where it would add one.
    pub from: Option<Take>,
    /// Whether the drag began in the grid, and not in the list.
    pub is_card: bool,
    pub fits: &'a [Fit],
}

/// A card, or a row of the course list, that is remembered between frames. It holds an id, because the catalog may
/// change meanwhile.
#[derive(Clone)]
pub struct Remembered {
    course: CourseId,
    take: Option<Take>,
}

impl Remembered {
    pub fn new(catalog: &Catalog, course: CourseIndex, take: Option<Take>) -> Self {
        Self { course: catalog.courses[course].id.clone(), take }
    }

    pub fn is_card(&self) -> bool {
        self.take.is_some()
    }

    /// The course and its card in the plan as it is now. The row of a repeatable course stands for a further take.
    pub fn find(&self, catalog: &Catalog, scored: &ScoredPlan) -> Option<(CourseIndex, Option<Take>)> {
        let course = CourseIndex::new(catalog.courses.position(&self.course)?);
        let take = match self.take {
            Some(take) => scored.nearest_take(Take { course, ..take }),
            None if scored.is_repeatable(course) => None,
            None => scored.takes_of(course).next(),
        };
        Some((course, take))
    }
}

/// What the user asked for in this frame.
#[derive(Default)]
pub struct Asked {
    pub change: Cell<Option<Change>>,
    pub selection: Cell<Selection>,
    pub reveal: Cell<Reveal>,
    pub request: RefCell<Option<Request>>,
}

impl Asked {
    pub fn is_empty(&self) -> bool {
        self.change.get().is_none()
            && matches!(self.selection.get(), Selection::Unchanged)
            && self.request.borrow().is_none()
    }
}

#[derive(Clone, Copy, Default)]
pub enum Selection {
    #[default]
    Unchanged,
    Nothing,
    Course(CourseIndex),
    Card(Take),
}

pub enum Request {
    Find,
    Polish,
    Keep,
    /// Shows these terms as a plan that is not in the catalog yet.
    Preview {
        name: String,
        terms: Vec<Vec<CourseId>>,
    },
}

impl PlanFrame<'_> {
    pub fn catalog(&self) -> &Catalog {
        self.catalog
    }

    pub fn is_stale(&self) -> bool {
        self.key.0 != self.cx.revision()
    }

    pub fn calendar(&self) -> Calendar<'_> {
        self.scored.problem.calendar(self.catalog())
    }

    pub fn term_name(&self, term: Term) -> String {
        self.calendar().term_name(term)
    }

    /// How the card stands to the selected course.
    pub fn relation(&self, take: Take) -> Option<Relation> {
        self.scored.relation(self.selected?, self.selected_take, take)
    }

    /// The selection follows the card that is changed.
    pub fn change(&self, change: Change) {
        self.asked.change.set(Some(change));
        let Some(selected) = self.selected_take else { return };
        let is_pinned = self.scored.is_pinned(selected);
        match change {
            Change::Place { from, to, .. } if from == Some(selected) => {
                self.select(Selection::Card(Take::among(selected.course, to, is_pinned)));
            }
            Change::TogglePin(take) if take == selected => {
                self.select(Selection::Card(Take::among(take.course, take.term, !is_pinned)));
            }
            Change::Swap { out, into } if out == selected => {
                self.select(Selection::Card(Take::among(into, out.term, false)));
            }
            _ => {}
        }
    }

    pub fn request(&self, request: Request) {
        self.asked.request.replace(Some(request));
    }

    pub fn select(&self, selection: Selection) {
        self.asked.selection.set(selection);
    }

    pub fn go_to_card(&self, take: Take) {
        self.select(Selection::Card(take));
        self.asked.reveal.set(Reveal::Scroll);
    }

    /// Selects the course's first card, or the course itself if it has none.
    pub fn go_to_course(&self, course: CourseIndex) {
        match self.scored.takes_of(course).next() {
            Some(take) => self.go_to_card(take),
            None => self.select(Selection::Course(course)),
        }
    }
}
