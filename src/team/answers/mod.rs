//! What teachers answer on course sheets, and the changes that this proposes.
//!
//! A sheet remembers what each cell said when it was sent. Only a cell that the teacher changed proposes a change,
//! so a sheet from an older catalog never takes back newer work.

mod cells;
mod review;

pub use cells::{Answer, Question, folded, same_words};
pub use review::Review;

use crate::catalog::{Catalog, Course, CourseId, Entry, Knowledge, KnowledgeId, SheetStatus, edits::fresh_id};

/// One course's tab of a workbook that came back.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ReturnedSheet {
    pub file_name: String,
    pub catalog_name: String,
    pub course: CourseId,
    pub course_name: String,
    pub teacher: String,
    pub comment: String,
    pub rows: Vec<ReturnedRow>,
    /// The names on the rows that the teacher deleted.
    pub deleted_rows: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ReturnedRow {
    pub name: String,
    /// `None` on a row that the teacher added.
    pub item: Option<KnowledgeId>,
    /// The cells as they were sent, in the order of [`Question::BOTH`].
    pub sent: [String; 2],
    pub returned: [String; 2],
    pub comment: String,
}

/// One thing to accept or decline.
#[derive(Clone, Debug, PartialEq)]
pub struct Proposal {
    pub course: CourseId,
    pub text: String,
    /// Why it should not be accepted without a thought. Such a proposal starts out declined.
    pub doubt: Option<String>,
    pub action: Action,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Set(Item, Answer),
    /// These values stop being estimates.
    Confirm(Vec<(Question, KnowledgeId)>),
    Comment(String),
    MarkConfirmed,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    Known(KnowledgeId),
    /// By its name.
    New(String),
}

impl Proposal {
    pub fn may_change_verdicts(&self) -> bool {
        matches!(self.action, Action::Set(..))
    }
}

pub fn accept<'a>(catalog: &mut Catalog, proposals: impl IntoIterator<Item = &'a Proposal>) {
    let mut proposals: Vec<&Proposal> = proposals.into_iter().collect();
    // A new need also makes the course use the item, so what the teacher says of that has to come after it.
    proposals.sort_by_key(|it| matches!(it.action, Action::Set(_, answer) if answer.question() == Question::Lesson));
    for proposal in proposals {
        let Some(position) = catalog.courses.position(&proposal.course) else { continue };
        match &proposal.action {
            Action::Set(item, answer) => {
                let item = find_or_add(catalog, item);
                answer.apply(catalog.courses.at_mut(position), &item);
            }
            Action::Confirm(values) => {
                for (question, item) in values {
                    question.confirm(catalog.courses.at_mut(position), item);
                }
            }
            Action::Comment(comment) => add_comment(catalog.courses.at_mut(position), comment),
            Action::MarkConfirmed => catalog.courses.at_mut(position).sheet = Some(SheetStatus::Confirmed),
        }
    }
}

/// Two teachers who add an item of one name add one item.
fn find_or_add(catalog: &mut Catalog, item: &Item) -> KnowledgeId {
    let name = match item {
        Item::Known(id) => return id.clone(),
        Item::New(name) => name,
    };
    if let Some(known) = catalog.knowledge.iter().rev().find(|known| same_words(known.label(), name)) {
        return known.id.clone();
    }
    let id = fresh_id::<Knowledge>(catalog, name);
    catalog.knowledge.push(Knowledge { id: id.clone(), name: name.clone(), ..Knowledge::default() });
    id
}

fn add_comment(course: &mut Course, comment: &str) {
    if !course.sheet_comment.is_empty() {
        course.sheet_comment.push('\n');
    }
    course.sheet_comment.push_str(comment);
}
