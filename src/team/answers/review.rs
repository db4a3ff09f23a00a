//! Holds returned sheets against the catalog as it is now.

use foldhash::HashMap;

use super::{Action, Answer, Item, Proposal, Question, ReturnedRow, ReturnedSheet, folded, same_words};
use crate::{
    catalog::{Catalog, Course, CourseFinder, CourseId, Entry, Knowledge, KnowledgeId, SheetStatus, shorten},
    problem::{counted, list_in_words},
};

/// Of a cell that a message repeats.
const LONGEST_QUOTE: usize = 60;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Review {
    pub courses: Vec<CourseReview>,
    /// A sentence for each file or tab that could not be used.
    pub skipped: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct CourseReview {
    pub title: String,
    /// The file, and who filled it in.
    pub source: String,
    /// What could not be taken from the sheet.
    pub remarks: Vec<String>,
    pub proposals: Vec<Proposal>,
}

impl Review {
    pub fn new(catalog: &Catalog, sheets: &[ReturnedSheet], mut skipped: Vec<String>) -> Self {
        let mut reviewer = Reviewer::new(catalog);
        let mut courses = Vec::new();
        for sheet in sheets {
            match reviewer.course_of(sheet) {
                Some(course) => courses.push(reviewer.review(sheet, course)),
                None => skipped.push(format!(
                    "{} is about {} ({}), which is not a course of this catalog.",
                    sheet.file_name, sheet.course_name, sheet.course
                )),
            }
        }
        Self { courses, skipped }
    }

    pub fn proposals(&self) -> impl Iterator<Item = &Proposal> {
        self.courses.iter().flat_map(|course| &course.proposals)
    }
}

struct Reviewer<'a> {
    catalog: &'a Catalog,
    courses: CourseFinder<'a>,
    items_by_id: HashMap<&'a str, usize>,
    items_by_name: HashMap<String, Vec<&'a Knowledge>>,
    /// What earlier sheets have answered, and in which file, by course and by the item's name.
    answered: HashMap<(CourseId, String), Vec<(Answer, String)>>,
}

/// What one cell comes to.
enum Finding {
    Nothing,
    Confirms(KnowledgeId),
    Proposes(Proposal),
    Unusable(String),
}

impl<'a> Reviewer<'a> {
    fn new(catalog: &'a Catalog) -> Self {
        let mut items_by_name: HashMap<String, Vec<&Knowledge>> = HashMap::default();
        for item in catalog.knowledge.iter() {
            items_by_name.entry(folded(item.label())).or_default().push(item);
        }
        let (courses, items_by_id) = (CourseFinder::new(&catalog.courses), catalog.knowledge.positions());
        Self { catalog, courses, items_by_id, items_by_name, answered: HashMap::default() }
    }

    /// The course may have a new id or a new name by now. Another school's CS101 shares only the id.
    fn course_of(&self, sheet: &ReturnedSheet) -> Option<&'a Course> {
        let is_this_catalog = same_words(&sheet.catalog_name, &self.catalog.name);
        let has_its_name = |course: &&Course| same_words(course.label(), &sheet.course_name);
        if let Some(course) = self.courses.find(&sheet.course).map(|index| &self.catalog.courses[index]) {
            return Some(course).filter(|course| is_this_catalog || has_its_name(course));
        }
        let mut namesakes = self.catalog.courses.iter().filter(has_its_name);
        namesakes.next().filter(|_| is_this_catalog && namesakes.next().is_none())
    }

    fn item_of(&self, row: &ReturnedRow) -> Result<Item, String> {
        if row.name.is_empty() {
            return Err("A row has an answer but names no knowledge, so it is left out.".into());
        }
        let by_id = |id: &str| self.items_by_id.get(id).map(|&position| &self.catalog.knowledge[position]);
        // Items that share a name are listed as "Name (id)".
        let typed_id = row.name.strip_suffix(')').and_then(|rest| rest.rsplit_once('(')).map(|(_, id)| id);
        let namesakes = self.items_by_name.get(&folded(&row.name)).map_or(&[][..], Vec::as_slice);
        let only_namesake = namesakes.first().copied().filter(|_| namesakes.len() == 1);
        let found = match &row.item {
            Some(id) => by_id(id.as_str()).or(only_namesake),
            None => only_namesake.or_else(|| by_id(&row.name)).or_else(|| by_id(typed_id?)),
        };
        match (found, &row.item) {
            (Some(item), _) => Ok(Item::Known(item.id.clone())),
            (None, Some(_)) => Err(format!("{} is no longer in the catalog, so its answer is left out.", row.name)),
            (None, None) if namesakes.is_empty() => Ok(Item::New(row.name.clone())),
            (None, None) => Err(format!("Several items are called {}, so its answer is left out.", row.name)),
        }
    }

    fn review(&mut self, sheet: &ReturnedSheet, course: &Course) -> CourseReview {
        let (mut proposals, mut confirmed, mut remarks) = (Vec::new(), Vec::new(), Vec::new());
        for row in &sheet.rows {
            for (column, question) in Question::BOTH.into_iter().enumerate() {
                match self.examine(course, row, column, &sheet.file_name) {
                    Finding::Nothing => {}
                    Finding::Confirms(item) => confirmed.push((question, item)),
                    Finding::Proposes(proposal) => proposals.push(proposal),
                    Finding::Unusable(remark) => remarks.push(remark),
                }
            }
        }
        remarks.dedup();
        if !sheet.deleted_rows.is_empty() {
            let names = list_in_words(&sheet.deleted_rows, "and");
            remarks.push(format!("The sheet no longer has a row for {names}, so that is left as it is."));
        }

        let comment = comment_of(sheet);
        let is_touched = comment.is_some() || !sheet.teacher.is_empty() || sheet.rows.iter().any(is_changed);
        let untouched = (!is_touched).then(|| "The sheet came back with no name and no change.".to_owned());
        let mut propose = |text: String, doubt: &Option<String>, action| {
            proposals.push(Proposal { course: course.id.clone(), text, doubt: doubt.clone(), action });
        };
        if !confirmed.is_empty() {
            let text = format!("Confirm {} that the teacher agrees with", counted(confirmed.len(), "estimate"));
            propose(text, &untouched, Action::Confirm(confirmed));
        }
        if let Some(comment) = comment.filter(|comment| !course.sheet_comment.contains(comment)) {
            propose(format!("Keep the comment “{comment}”"), &None, Action::Comment(comment));
        }
        if course.sheet != Some(SheetStatus::Confirmed) {
            propose("Mark the course as confirmed".into(), &untouched, Action::MarkConfirmed);
        }

        let source = match sheet.teacher.as_str() {
            "" => sheet.file_name.clone(),
            teacher => format!("{teacher}, in {}", sheet.file_name),
        };
        let title =
            if course.name.is_empty() { course.id.to_string() } else { format!("{} ({})", course.name, course.id) };
        CourseReview { title, source, remarks, proposals }
    }

    fn examine(&mut self, course: &Course, row: &ReturnedRow, column: usize, file_name: &str) -> Finding {
        let (question, sent, returned) = (Question::BOTH[column], &row.sent[column], &row.returned[column]);
        let item = self.item_of(row);
        let known = if let Ok(Item::Known(id)) = &item { Some(id) } else { None };
        let current = known.map(|id| question.shown(course, id)).unwrap_or_default();
        let agrees = || match known.filter(|id| question.is_estimated(course, id)) {
            Some(id) => Finding::Confirms(id.clone()),
            None => Finding::Nothing,
        };
        if same_words(returned, &current) {
            return agrees();
        }
        if same_words(returned, sent) {
            return Finding::Nothing;
        }
        let Some(answer) = question.read(returned) else {
            let typed = shorten(returned, LONGEST_QUOTE);
            return Finding::Unusable(format!(
                "“{typed}” for {} is not one of the choices, so it is left out.",
                row.name
            ));
        };
        let (item, name) = match &item {
            Err(remark) => return Finding::Unusable(remark.clone()),
            Ok(Item::New(_)) if matches!(answer, Answer::NotTaught | Answer::NotNeeded) => return Finding::Nothing,
            Ok(item @ Item::New(name)) => (item.clone(), format!("{name} (a new item)")),
            Ok(item @ Item::Known(id)) => {
                let mut answered = course.clone();
                answer.apply(&mut answered, id);
                if question.shown(&answered, id) == current {
                    return agrees();
                }
                (item.clone(), self.catalog.knowledge[self.items_by_id[id.as_str()]].label().into())
            }
        };

        let key = known.map_or_else(|| folded(&row.name), KnowledgeId::to_string);
        let earlier = self.answered.entry((course.id.clone(), key)).or_default();
        if earlier.iter().any(|(other, _)| *other == answer) {
            return Finding::Nothing;
        }
        let rival = earlier.iter().find(|(other, _)| other.question() == question);
        let doubt = match rival {
            Some((_, file)) => Some(format!("{file} answers this differently.")),
            None if same_words(sent, &current) => None,
            None => Some("The catalog has changed this since the sheet was made.".into()),
        };
        earlier.push((answer, file_name.into()));
        let so_far = if current.is_empty() { String::new() } else { format!(", in place of “{current}”") };
        let text = answer.in_words(&name) + &so_far;
        Finding::Proposes(Proposal { course: course.id.clone(), text, doubt, action: Action::Set(item, answer) })
    }
}

fn is_changed(row: &ReturnedRow) -> bool {
    row.sent.iter().zip(&row.returned).any(|(sent, returned)| !same_words(sent, returned))
}

/// All that the teacher wrote in words.
fn comment_of(sheet: &ReturnedSheet) -> Option<String> {
    let on_rows = sheet.rows.iter().filter(|row| !row.comment.is_empty());
    let on_rows = on_rows.map(|row| match row.name.as_str() {
        "" => row.comment.clone(),
        name => format!("On {name}: {}", row.comment),
    });
    let parts: Vec<String> =
        Some(sheet.comment.clone()).filter(|it| !it.is_empty()).into_iter().chain(on_rows).collect();
    let signature = if sheet.teacher.is_empty() { String::new() } else { format!(" ({})", sheet.teacher) };
    (!parts.is_empty()).then(|| parts.join("\n") + &signature)
}
