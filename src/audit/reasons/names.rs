//! The names in a sentence, each with a link to its entry.

use crate::{
    catalog::{Catalog, CourseIndex, Entry, EntryRef, Expression, ItemIndex},
    problem::list_in_words,
};

/// Gives the names of entries, and records each entry so that the window can make its name a link.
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
        for &course in expression.courses() {
            self.link(self.catalog.courses[course].reference());
        }
        expression.map(&|&course| self.catalog.distinct_label(course)).to_string()
    }
}
