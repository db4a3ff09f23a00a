//! Each course's place in the requisites. It takes a pass over the whole catalog, so it is measured in the background.

use std::cell::RefCell;

use foldhash::HashMap;

use crate::{
    app::{cx::Cx, document::Revision, jobs::Live},
    audit::complexity::{CourseMetrics, Links, complexity_by},
    catalog::{Catalog, CourseId},
    solve::Monitor,
};

/// One of the measures of a course's place in the requisites.
pub struct Metric {
    pub name: &'static str,
    pub meaning: &'static str,
    pub of: fn(&CourseMetrics) -> f64,
}

pub const METRICS: [Metric; 4] = [
    Metric {
        name: "Blocking",
        meaning: "How many later courses need it, directly or not",
        of: |course| course.blocking as f64,
    },
    Metric { name: "Delay", meaning: "The longest chain of courses through it", of: |course| course.delay as f64 },
    Metric {
        name: "Centrality",
        meaning: "The summed length of the chains that pass through it",
        of: |course| course.centrality,
    },
    Metric {
        name: "Complexity",
        meaning: "Blocking plus delay, or two thirds of that for quarters",
        of: |course| course.complexity,
    },
];

/// After an edit the old numbers stand until the new ones arrive.
#[derive(Default)]
pub struct Metrics(RefCell<HashMap<Links, Live<(), Measured>>>);

struct Measured {
    by_course: HashMap<CourseId, CourseMetrics>,
    version: Revision,
}

impl Metrics {
    /// `None` until the course has been measured.
    pub fn of(&self, cx: &Cx, course: &CourseId, links: Links) -> Option<CourseMetrics> {
        self.read(cx, links, |measured| measured.by_course.get(course).copied())?
    }

    /// Changes whenever new numbers arrive.
    pub fn version(&self, cx: &Cx, links: Links) -> Option<Revision> {
        self.read(cx, links, |measured| measured.version)
    }

    fn read<T>(&self, cx: &Cx, links: Links, read: impl FnOnce(&Measured) -> T) -> Option<T> {
        let measure = move |catalog: &Catalog, _: &Monitor| {
            let ids = catalog.courses.iter().map(|course| course.id.clone());
            Measured {
                by_course: ids.zip(complexity_by(catalog, links).courses).collect(),
                version: Revision::default(),
            }
        };
        let mut by_links = self.0.borrow_mut();
        let answer = by_links.entry(links).or_default().get_for_rules(cx, (), "Measuring the requisites", || measure);
        answer.map(|answer| read(answer.value))
    }
}
