//! Every selection of courses, and what a rename does to those that select by pattern.

use super::each_excerpt;
use crate::catalog::{Catalog, Course, CourseId, Entry, Excerpt, Group, Limit, Objective, Program, Section, Selection};

/// A value that has selections somewhere inside it.
pub trait Selecting {
    fn selections(&self) -> Vec<&Selection>;
}

pub trait SelectingMut: Selecting {
    fn selections_mut(&mut self) -> Vec<&mut Selection>;
}

impl Selecting for Group {
    fn selections(&self) -> Vec<&Selection> {
        let within = self.within.iter().map(|within| &within.selection);
        std::iter::once(&self.selection).chain(within).chain(self.groups.selections()).collect()
    }
}

impl SelectingMut for Group {
    fn selections_mut(&mut self) -> Vec<&mut Selection> {
        let within = self.within.iter_mut().map(|within| &mut within.selection);
        std::iter::once(&mut self.selection).chain(within).chain(self.groups.selections_mut()).collect()
    }
}

impl Selecting for Limit {
    fn selections(&self) -> Vec<&Selection> {
        vec![&self.selection]
    }
}

impl SelectingMut for Limit {
    fn selections_mut(&mut self) -> Vec<&mut Selection> {
        vec![&mut self.selection]
    }
}

impl<T: Selecting> Selecting for Vec<T> {
    fn selections(&self) -> Vec<&Selection> {
        self.iter().flat_map(T::selections).collect()
    }
}

impl<T: SelectingMut> SelectingMut for Vec<T> {
    fn selections_mut(&mut self) -> Vec<&mut Selection> {
        self.iter_mut().flat_map(T::selections_mut).collect()
    }
}

macro_rules! selecting {
    ($($type:ident { $($field:ident),+ })+) => {$(
        impl Selecting for $type {
            fn selections(&self) -> Vec<&Selection> {
                [$(self.$field.selections()),+].concat()
            }
        }

        impl SelectingMut for $type {
            fn selections_mut(&mut self) -> Vec<&mut Selection> {
                [$(self.$field.selections_mut()),+].into_iter().flatten().collect()
            }
        }
    )+};
}

selecting! {
    Program { groups, limits }
    Objective { groups, limits }
    Course { passed }
}

impl<E: Entry + Selecting> Selecting for Section<E> {
    fn selections(&self) -> Vec<&Selection> {
        self.iter().flat_map(E::selections).collect()
    }
}

impl Selecting for Excerpt {
    fn selections(&self) -> Vec<&Selection> {
        let in_program = self.program.iter().flat_map(Program::selections).collect();
        [in_program, self.objectives.selections(), self.courses.selections()].concat()
    }
}

impl Selecting for Catalog {
    fn selections(&self) -> Vec<&Selection> {
        let in_scenarios = self.scenarios.iter().flat_map(|scenario| scenario.now.selections()).collect();
        [self.program.selections(), self.objectives.selections(), self.courses.selections(), in_scenarios].concat()
    }
}

/// A course before and after it gets a new id.
pub struct Renaming {
    old: Course,
    new: Course,
}

impl Renaming {
    /// `None` if neither the catalog nor a scenario has such a course.
    pub fn of(catalog: &Catalog, old: &str, new: &str) -> Option<Self> {
        let in_scenario = || catalog.scenarios.iter().find_map(|scenario| scenario.now.courses.get(old));
        let old = catalog.courses.get(old).or_else(in_scenario)?.clone();
        Some(Self { new: Course { id: CourseId::from(new), ..old.clone() }, old })
    }

    /// How many rules the new id alone would move the course into or out of.
    pub fn rules_affected(&self, catalog: &Catalog) -> usize {
        catalog.selections().into_iter().filter(|selection| self.affects(selection)).count()
    }

    /// Lists the course, or makes it an exception, wherever that keeps a rule as it was.
    /// It does so under the old id, so call it before the references follow.
    pub(super) fn keep_rules(&self, catalog: &mut Catalog) {
        self.keep_in(&mut catalog.program);
        self.keep_in_section(&mut catalog.objectives);
        self.keep_in_section(&mut catalog.courses);
        each_excerpt(catalog, |excerpt| {
            excerpt.program.iter_mut().for_each(|program| self.keep_in(program));
            self.keep_in_section(&mut excerpt.objectives);
            self.keep_in_section(&mut excerpt.courses);
        });
    }

    fn affects(&self, selection: &Selection) -> bool {
        let is_named = |ids: &[CourseId]| self.old.names().any(|name| ids.contains(name));
        selection.describes(&self.old) != selection.describes(&self.new)
            && !is_named(selection.listed())
            && !is_named(&selection.except)
    }

    fn keep_in_section<E: Entry + SelectingMut>(&self, section: &mut Section<E>) {
        let is_affected = |entry: &E| entry.selections().into_iter().any(|selection| self.affects(selection));
        section.update(is_affected, |entry| self.keep_in(entry));
    }

    fn keep_in(&self, owner: &mut impl SelectingMut) {
        for selection in owner.selections_mut().into_iter().filter(|selection| self.affects(selection)) {
            if selection.describes(&self.old) {
                selection.courses.get_or_insert_default().push(self.old.id.clone());
            } else {
                selection.except.push(self.old.id.clone());
            }
        }
    }
}
