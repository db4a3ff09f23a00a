//! Which courses and knowledge items the matrix shows, and in which order.

use foldhash::fast::RandomState;
use indexmap::IndexMap;

use crate::{
    app::{views::editors::facts::Facts, widgets::Query},
    catalog::{Catalog, Course, Entry},
};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Finding {
    #[default]
    Any,
    Gaps,
    Overlaps,
}

#[derive(Clone, Default, PartialEq)]
pub struct Filter {
    pub courses: String,
    pub knowledge: String,
    /// Of the knowledge.
    pub area: Option<String>,
    pub finding: Finding,
    pub keeps_empty: bool,
}

/// The entries along one side, area by area.
#[derive(Default)]
pub struct Axis {
    /// Their positions in the catalog.
    pub entries: Vec<usize>,
    /// Each area, and the places along the axis that it takes.
    pub areas: Vec<(String, std::ops::Range<usize>)>,
}

pub struct Axes {
    pub rows: Axis,
    pub columns: Axis,
    /// The column of each knowledge item.
    pub column_of: Vec<Option<usize>>,
}

impl Filter {
    pub fn narrows_courses(&self) -> bool {
        !self.courses.trim().is_empty()
    }

    pub fn narrows_knowledge(&self) -> bool {
        !self.knowledge.trim().is_empty() || self.area.is_some() || self.finding != Finding::Any
    }
}

impl Axes {
    /// Narrowing one side also drops from the other what is then empty.
    pub fn new(catalog: &Catalog, facts: &Facts, filter: &Filter) -> Self {
        let (courses, knowledge) = (&catalog.courses, &catalog.knowledge);
        let (course_query, item_query) = (Query::new(&filter.courses), Query::new(&filter.knowledge));
        let passes = |position: usize| {
            let item = &knowledge[position];
            let has_finding = match filter.finding {
                Finding::Any => true,
                Finding::Gaps => facts.coverage(catalog, position).is_gap(),
                Finding::Overlaps => facts.coverage(catalog, position).is_overlap(),
            };
            has_finding
                && filter.area.as_ref().is_none_or(|area| item.area == *area)
                && item_query.matches(&[item.label(), item.id.as_str()])
        };
        let mut shown: Vec<bool> = (0..knowledge.len()).map(passes).collect();
        let mut rows: Vec<usize> = (0..courses.len()).collect();
        if filter.narrows_courses() {
            rows.retain(|&row| {
                course_query.matches(&[
                    courses[row].label(),
                    courses[row].id.as_str(),
                    facts.area_of(catalog, &courses[row]),
                ])
            });
        }
        match (filter.narrows_courses(), filter.narrows_knowledge()) {
            _ if filter.keeps_empty => {}
            (false, true) => rows.retain(|&row| items_of(facts, &courses[row]).any(|item| shown[item])),
            (true, false) => {
                shown.fill(false);
                rows.iter().flat_map(|&row| items_of(facts, &courses[row])).for_each(|item| shown[item] = true);
            }
            _ => {}
        }
        let columns = Axis::grouped((0..knowledge.len()).filter(|&item| shown[item]), |item| &knowledge[item].area);
        let mut column_of = vec![None; knowledge.len()];
        for (column, &item) in columns.entries.iter().enumerate() {
            column_of[item] = Some(column);
        }
        Self { rows: Axis::grouped(rows, |row| facts.area_of(catalog, &courses[row])), columns, column_of }
    }
}

/// Every item that the course teaches, refreshes or requires.
pub fn items_of(facts: &Facts, course: &Course) -> impl Iterator<Item = usize> {
    let ids = course.teaches.keys().chain(&course.refreshes).chain(course.requires.keys());
    ids.filter_map(move |id| facts.item_position(id))
}

impl Axis {
    /// Areas come in the order of their first entries.
    fn grouped<'a>(positions: impl IntoIterator<Item = usize>, area_of: impl Fn(usize) -> &'a str) -> Self {
        let mut by_area: IndexMap<&str, Vec<usize>, RandomState> = IndexMap::default();
        for position in positions {
            by_area.entry(area_of(position)).or_default().push(position);
        }
        let mut axis = Self::default();
        for (area, entries) in by_area {
            axis.areas.push((area.into(), axis.entries.len()..axis.entries.len() + entries.len()));
            axis.entries.extend(entries);
        }
        axis
    }

    pub fn has_areas(&self) -> bool {
        self.areas.iter().any(|(area, _)| !area.is_empty())
    }
}
