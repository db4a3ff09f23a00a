//! What the editors look up about one revision of the catalog. The dearer parts wait until they are asked for.

use std::{
    cell::{Cell, OnceCell, RefCell},
    collections::BTreeSet,
    rc::Rc,
};

use eframe::egui::Id;
use foldhash::HashMap;

use super::metrics::{Metric, Metrics};
use crate::{
    app::{
        command::{Command, Editor, View},
        cx::Cx,
    },
    audit::complexity::Links,
    catalog::{
        Catalog, Course, CourseFinder, CourseId, CourseIndex, EntryRef, Knowledge, KnowledgeId, Level, Selection,
        Severity, Unstated,
    },
};

/// What every part of an editor is given.
#[derive(Clone, Copy)]
pub struct Env<'a> {
    pub cx: &'a Cx,
    pub catalog: &'a Catalog,
    pub facts: &'a Facts,
    pub metrics: &'a Metrics,
}

#[derive(Default)]
pub struct Facts {
    /// By id and by alias.
    courses: HashMap<CourseId, usize>,
    items: HashMap<KnowledgeId, usize>,
    /// The worst problem of each entry, by section and position.
    severities: HashMap<(Option<&'static str>, usize), Severity>,
    coverage: OnceCell<Vec<Coverage>>,
    selected: RefCell<SelectedCourses>,
    texts: RefCell<HashMap<Id, String>>,
    graph_request: Cell<Option<EntryRef>>,
}

type SelectedCourses = HashMap<(Selection, Unstated), Rc<[CourseIndex]>>;

/// How the catalog treats one knowledge item.
#[derive(Clone, Copy, Debug, Default)]
pub struct Coverage {
    pub teachers: usize,
    pub taught: Level,
    /// The courses and objectives that require it.
    pub users: usize,
    pub most_required: Level,
}

impl Coverage {
    /// No course teaches it, or all of them together teach less than is required.
    pub fn is_gap(self) -> bool {
        self.teachers == 0 || self.taught < self.most_required
    }

    /// Its courses together teach half as much again as can be learnt.
    pub fn is_overlap(self) -> bool {
        self.taught >= Level::from_percent(150)
    }
}

impl Facts {
    pub fn new(cx: &Cx) -> Self {
        let mut severities = HashMap::default();
        for found in cx.document.diagnostics() {
            let worst = severities.entry((found.entry.section(), found.position)).or_insert(found.severity);
            *worst = found.severity.min(*worst);
        }
        Self { severities, ..Self::of(cx.catalog()) }
    }

    /// Without the problems.
    pub fn of(catalog: &Catalog) -> Self {
        // Later pairs win, so an id wins over an alias and the first course over the second.
        let courses = catalog.courses.iter().enumerate().rev();
        let aliases =
            courses.clone().flat_map(|(at, course)| course.aliases.iter().map(move |alias| (alias.clone(), at)));
        Self {
            courses: aliases.chain(courses.map(|(at, course)| (course.id.clone(), at))).collect(),
            items: catalog.knowledge.iter().enumerate().rev().map(|(at, item)| (item.id.clone(), at)).collect(),
            ..Self::default()
        }
    }

    pub fn course_position(&self, id: &str) -> Option<usize> {
        self.courses.get(id).copied()
    }

    pub fn item_position(&self, id: &KnowledgeId) -> Option<usize> {
        self.items.get(id).copied()
    }

    pub fn severity(&self, entry: &EntryRef, position: usize) -> Option<Severity> {
        self.severities.get(&(entry.section(), position)).copied()
    }

    pub fn coverage(&self, catalog: &Catalog, item: usize) -> Coverage {
        self.coverage.get_or_init(|| self.count_coverage(catalog))[item]
    }

    fn count_coverage(&self, catalog: &Catalog) -> Vec<Coverage> {
        let mut coverage = vec![Coverage::default(); catalog.knowledge.len()];
        let known = |(id, level): (&KnowledgeId, &Level)| Some((self.item_position(id)?, *level));
        let mut lessons = Vec::new();
        for course in catalog.courses.iter() {
            lessons.extend(course.teaches.iter().filter_map(|lesson| Some((course.ceiling(lesson.0), known(lesson)?))));
        }
        lessons.sort_by_key(|&(ceiling, _)| ceiling);
        for (ceiling, (item, gain)) in lessons {
            let Coverage { teachers, taught, .. } = &mut coverage[item];
            *teachers += 1;
            // Without a ceiling the sum goes on past 100%, which is how an overlap shows.
            *taught = if ceiling < Level::FULL { (*taught + gain).min(ceiling) } else { *taught + gain };
        }
        let by_courses = catalog.courses.iter().flat_map(|course| &course.requires);
        let by_objectives = catalog.objectives.iter().flat_map(|objective| &objective.requires);
        for (item, level) in by_courses.chain(by_objectives).filter_map(known) {
            coverage[item].users += 1;
            coverage[item].most_required = level.max(coverage[item].most_required);
        }
        coverage
    }

    /// A course's own area, or else that of the first thing that it teaches.
    pub fn area_of<'a>(&self, catalog: &'a Catalog, course: &'a Course) -> &'a str {
        let first_item = || course.teaches.keys().next().and_then(|id| self.item_position(id));
        if course.area.is_empty() {
            first_item().map_or("", |item| &catalog.knowledge[item].area)
        } else {
            &course.area
        }
    }

    pub fn take_graph_request(&self) -> Option<EntryRef> {
        self.graph_request.take()
    }
}

impl<'a> Env<'a> {
    pub fn course(self, id: &str) -> Option<&'a Course> {
        self.facts.course_position(id).map(|position| &self.catalog.courses[position])
    }

    /// The courses of a selection, in catalog order.
    pub fn selected(self, selection: &Selection, unstated: Unstated) -> Rc<[CourseIndex]> {
        let select = || {
            // Most selections are plain lists, which are not worth a pass over all courses.
            if *selection == Selection::of(selection.listed().to_vec()) {
                let listed = selection.listed().iter().filter_map(|id| self.facts.course_position(id.as_str()));
                return listed.map(CourseIndex::new).collect::<BTreeSet<_>>().into_iter().collect();
            }
            let finder = CourseFinder::new(&self.catalog.courses);
            match unstated {
                Unstated::NoCourse => finder.select(selection).into(),
                Unstated::EveryCourse => finder.select_or_all(selection).into(),
            }
        };
        self.facts.selected.borrow_mut().entry((selection.clone(), unstated)).or_insert_with(select).clone()
    }

    /// A text that is worded once for each revision, and not in each frame.
    pub fn remembered(self, id: Id, word: impl FnOnce() -> String) -> String {
        self.facts.texts.borrow_mut().entry(id).or_insert_with(word).clone()
    }

    pub fn item(self, id: &KnowledgeId) -> Option<&'a Knowledge> {
        self.facts.item_position(id).map(|position| &self.catalog.knowledge[position])
    }

    /// `None` until it has been measured.
    pub fn metric(self, metric: &Metric, course: usize, links: Links) -> Option<f64> {
        self.metrics.of(self.cx, &self.catalog.courses[course].id, links).as_ref().map(metric.of)
    }

    pub fn coverage(self, item: usize) -> Coverage {
        self.facts.coverage(self.catalog, item)
    }

    /// The areas that courses and knowledge items are in, in alphabetical order.
    pub fn areas(self) -> BTreeSet<&'a str> {
        let of_courses = self.catalog.courses.iter().map(|course| course.area.as_str());
        let of_items = self.catalog.knowledge.iter().map(|item| item.area.as_str());
        of_courses.chain(of_items).filter(|area| !area.is_empty()).collect()
    }

    pub fn has_areas(self) -> bool {
        self.catalog.courses.iter().any(|course| !course.area.is_empty())
            || self.catalog.knowledge.iter().any(|item| !item.area.is_empty())
    }

    pub fn area_of(self, course: &'a Course) -> &'a str {
        self.facts.area_of(self.catalog, course)
    }

    pub fn show_in_graph(self, entry: EntryRef) {
        self.facts.graph_request.set(Some(entry));
        self.cx.run(Command::Show(View::Editor(Editor::Map)));
    }
}
