//! The curriculum map, cut into one narrow table for each area so that it fits a page's width.

use std::collections::BTreeSet;

use maud::{Markup, html};

use super::by_area;
use crate::catalog::{Catalog, Course, Entry, KnowledgeId};

const MOST_COLUMNS: usize = 7;

pub fn tables(catalog: &Catalog) -> Markup {
    let positions = catalog.knowledge.positions();
    let mut users = vec![Vec::new(); catalog.knowledge.len()];
    for (position, course) in catalog.courses.iter().enumerate() {
        let items = course.teaches.keys().chain(course.requires.keys()).chain(&course.refreshes);
        items.filter_map(|id| positions.get(id.as_str())).for_each(|&item| users[item].push(position));
    }
    html! {
        @for (area, items) in by_area(catalog.knowledge.iter().map(|item| item.area.as_str())) {
            @for items in items.chunks(items.len().div_ceil(items.len().div_ceil(MOST_COLUMNS))) {
                @let courses: BTreeSet<usize> = items.iter().flat_map(|&item| &users[item]).copied().collect();
                div.keep[courses.len() < 25] {
                    @if !area.is_empty() { h3 { (area) } }
                    table.map {
                        thead { tr { th { "Course" } @for &item in items { th { (catalog.knowledge[item].label()) } } } }
                        tbody {
                            @for course in courses.iter().map(|&course| &catalog.courses[course]) {
                                tr { th { (course.label()) } @for &item in items { (cell(course, &catalog.knowledge[item].id)) } }
                            }
                        }
                    }
                }
            }
        }
    }
}

fn cell(course: &Course, item: &KnowledgeId) -> Markup {
    let taught = course.teaches.get(item);
    let heat = taught.map(|level| format!("heat{}", (1 + level.raw() / 3_000).min(3)));
    html! {
        td class=[heat] {
            @if let Some(level) = course.requires.get(item) { small { "needs " (level.to_string()) } " " }
            @match taught {
                Some(level) => { "+" (level.to_string()) },
                None => @if course.refreshes.contains(item) { "↻" },
            }
        }
    }
}
