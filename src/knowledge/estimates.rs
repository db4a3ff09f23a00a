//! The values that nobody has confirmed.
//!
//! A mark repeats the value that was estimated, and counts only while the entry still has that value. So an edit
//! confirms a value wherever it is made: in the window, in a workbook or in a text editor. No verdict reads a mark.

use crate::catalog::{Catalog, Course, CourseId, EntryRef, KnowledgeId, Level, Levels, Objective, ObjectiveId};

/// One number of a catalog that may be an estimate.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Estimate {
    pub owner: Owner,
    pub item: KnowledgeId,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Owner {
    /// What a course teaches: its gain and its ceiling together.
    Lesson(CourseId),
    CourseNeed(CourseId),
    ObjectiveNeed(ObjectiveId),
}

fn is_marked(values: &Levels, marks: &Levels, item: &KnowledgeId) -> bool {
    marks.get(item).is_some_and(|marked| values.get(item) == Some(marked))
}

fn mark(values: &Levels, marks: &mut Levels, item: &KnowledgeId) {
    marks.extend(values.get(item).map(|&level| (item.clone(), level)));
}

impl Course {
    pub fn is_lesson_estimated(&self, item: &KnowledgeId) -> bool {
        is_marked(&self.teaches, &self.teaches_estimated, item)
    }

    pub fn is_need_estimated(&self, item: &KnowledgeId) -> bool {
        is_marked(&self.requires, &self.requires_estimated, item)
    }

    /// Marks what it now teaches of the item as an estimate.
    pub fn estimate_lesson(&mut self, item: &KnowledgeId) {
        mark(&self.teaches, &mut self.teaches_estimated, item);
    }

    /// Marks what it now needs of the item as an estimate.
    pub fn estimate_need(&mut self, item: &KnowledgeId) {
        mark(&self.requires, &mut self.requires_estimated, item);
    }

    pub fn confirm_lesson(&mut self, item: &KnowledgeId) {
        self.teaches_estimated.shift_remove(item);
    }

    pub fn confirm_need(&mut self, item: &KnowledgeId) {
        self.requires_estimated.shift_remove(item);
    }
}

impl Objective {
    /// Marks what it now needs of the item as an estimate.
    pub fn estimate_need(&mut self, item: &KnowledgeId) {
        mark(&self.requires, &mut self.requires_estimated, item);
    }

    pub fn confirm_need(&mut self, item: &KnowledgeId) {
        self.requires_estimated.shift_remove(item);
    }
}

impl Estimate {
    /// Its present value. For a lesson, that is the gain.
    pub fn level(&self, catalog: &Catalog) -> Option<Level> {
        let values = match &self.owner {
            Owner::Lesson(course) => &catalog.courses.get(course)?.teaches,
            Owner::CourseNeed(course) => &catalog.courses.get(course)?.requires,
            Owner::ObjectiveNeed(objective) => &catalog.objectives.get(objective)?.requires,
        };
        values.get(&self.item).copied()
    }

    pub fn confirm(&self, catalog: &mut Catalog) {
        let marks = match &self.owner {
            Owner::Lesson(course) => catalog.courses.get_mut(course).map(|it| &mut it.teaches_estimated),
            Owner::CourseNeed(course) => catalog.courses.get_mut(course).map(|it| &mut it.requires_estimated),
            Owner::ObjectiveNeed(objective) => {
                catalog.objectives.get_mut(objective).map(|it| &mut it.requires_estimated)
            }
        };
        if let Some(marks) = marks {
            marks.shift_remove(&self.item);
        }
    }

    /// The entry that holds it, and the key under which it stands there.
    pub fn place(&self) -> (EntryRef, &'static str) {
        match &self.owner {
            Owner::Lesson(course) => (EntryRef::Course(course.clone()), "teaches"),
            Owner::CourseNeed(course) => (EntryRef::Course(course.clone()), "requires"),
            Owner::ObjectiveNeed(objective) => (EntryRef::Objective(objective.clone()), "requires"),
        }
    }
}

/// Every estimate of the catalog, in the order of the file.
pub fn all(catalog: &Catalog) -> Vec<Estimate> {
    let mut estimates = Vec::new();
    let mut add = |owner: Owner, values: &Levels, marks: &Levels| {
        let items = values.keys().filter(|item| is_marked(values, marks, item));
        estimates.extend(items.map(|item| Estimate { owner: owner.clone(), item: item.clone() }));
    };
    for course in catalog.courses.iter() {
        add(Owner::Lesson(course.id.clone()), &course.teaches, &course.teaches_estimated);
        add(Owner::CourseNeed(course.id.clone()), &course.requires, &course.requires_estimated);
    }
    for objective in catalog.objectives.iter() {
        add(Owner::ObjectiveNeed(objective.id.clone()), &objective.requires, &objective.requires_estimated);
    }
    estimates
}

/// Removes the marks of values that have been edited, so that typing the old value again does not bring one back.
pub fn drop_outdated_marks(catalog: &mut Catalog) {
    let has_outdated = |values: &Levels, marks: &Levels| marks.keys().any(|item| !is_marked(values, marks, item));
    let keep_current =
        |values: &Levels, marks: &mut Levels| marks.retain(|item, level| values.get(item) == Some(level));
    catalog.courses.update(
        |it| has_outdated(&it.teaches, &it.teaches_estimated) || has_outdated(&it.requires, &it.requires_estimated),
        |course| {
            keep_current(&course.teaches, &mut course.teaches_estimated);
            keep_current(&course.requires, &mut course.requires_estimated);
        },
    );
    catalog.objectives.update(
        |objective| has_outdated(&objective.requires, &objective.requires_estimated),
        |objective| keep_current(&objective.requires, &mut objective.requires_estimated),
    );
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::yaml;

    const MARKED: &str = "format: 2
program: {terms: 2}
knowledge: [{id: a}, {id: b}]
courses: [{id: A, credits: 1, teaches: {a: 0.7, b: 0.8}, teaches_estimated: {a: 0.7, b: 0.7}}]
objectives: [{id: o, requires: {a: 0.4}, requires_estimated: {a: 0.4}}]";

    #[test]
    fn a_value_is_an_estimate_until_it_is_edited_or_confirmed() {
        let mut catalog = yaml::parse(MARKED).unwrap();
        let lesson = Estimate { owner: Owner::Lesson("A".into()), item: "a".into() };
        let need = Estimate { owner: Owner::ObjectiveNeed("o".into()), item: "a".into() };
        assert_eq!(all(&catalog), [lesson.clone(), need.clone()]);
        assert_eq!(yaml::parse(&yaml::write(&catalog)).unwrap(), catalog);

        lesson.confirm(&mut catalog);
        need.confirm(&mut catalog);
        assert_eq!(all(&catalog), []);
        drop_outdated_marks(&mut catalog);
        assert_eq!(catalog.format_needed(), 1);
    }
}
