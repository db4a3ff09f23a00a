//! What the editors look up about one revision of the catalog. The dearer parts wait until they are asked for.

use std::{
    cell::{Cell, OnceCell, RefCell},
    collections::BTreeSet,
    rc::Rc,
};

use eframe::egui::Id;
use foldhash::HashMap;

use crate::{
    app::{
        command::{Command, Editor, View},
        cx::Cx,
    },
    audit::complexity::{CourseMetrics, Links, complexity_by},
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
}

#[derive(Default)]
pub struct Facts {
    /// By id and by alias.
    courses: HashMap<CourseId, usize>,
    items: HashMap<KnowledgeId, usize>,
    /// The worst problem of each entry, by section and position.
    severities: HashMap<(Option<&'static str>, usize), Severity>,
    coverage: OnceCell<Vec<Coverage>>,
    metrics: OnceCell<Vec<CourseMetrics>>,
    metrics_with_knowledge: OnceCell<Vec<CourseMetrics>>,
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

impl Facts {
    pub fn new(cx: &Cx) -> Self {
        let catalog = cx.catalog();
        let mut severities = HashMap::default();
        for found in cx.document.diagnostics() {
            let worst = severities.entry((found.entry.section(), found.position)).or_insert(found.severity);
            *worst = found.severity.min(*worst);
        }
        // Later pairs win, so an id wins over an alias and the first course over the second.
        let courses = catalog.courses.iter().enumerate().rev();
        let aliases =
            courses.clone().flat_map(|(at, course)| course.aliases.iter().map(move |alias| (alias.clone(), at)));
        Self {
            courses: aliases.chain(courses.map(|(at, course)| (course.id.clone(), at))).collect(),
            items: catalog.knowledge.iter().enumerate().rev().map(|(at, item)| (item.id.clone(), at)).collect(),
            severities,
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

    pub fn metrics(self, course: usize, links: Links) -> &'a CourseMetrics {
        let metrics = match links {
            Links::Requisites => &self.facts.metrics,
            Links::WithKnowledge => &self.facts.metrics_with_knowledge,
        };
        &metrics.get_or_init(|| complexity_by(self.catalog, links).courses)[course]
    }

    pub fn coverage(self, item: usize) -> Coverage {
        self.facts.coverage.get_or_init(|| self.count_coverage())[item]
    }

    fn count_coverage(self) -> Vec<Coverage> {
        let mut coverage = vec![Coverage::default(); self.catalog.knowledge.len()];
        let known = |(id, level): (&KnowledgeId, &Level)| Some((self.facts.item_position(id)?, *level));
        let mut lessons = Vec::new();
        for course in self.catalog.courses.iter() {
            lessons.extend(course.teaches.iter().filter_map(|lesson| Some((course.ceiling(lesson.0), known(lesson)?))));
        }
        lessons.sort_unstable();
        for (ceiling, (item, gain)) in lessons {
            let Coverage { teachers, taught, .. } = &mut coverage[item];
            *teachers += 1;
            // Without a ceiling the sum goes on past 100%, which is how an overlap shows.
            *taught = if ceiling < Level::FULL { (*taught + gain).min(ceiling) } else { *taught + gain };
        }
        let by_courses = self.catalog.courses.iter().flat_map(|course| &course.requires);
        let by_objectives = self.catalog.objectives.iter().flat_map(|objective| &objective.requires);
        for (item, level) in by_courses.chain(by_objectives).filter_map(known) {
            coverage[item].users += 1;
            coverage[item].most_required = level.max(coverage[item].most_required);
        }
        coverage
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

    /// A course's own area, or else that of the first thing that it teaches.
    pub fn area_of(self, course: &'a Course) -> &'a str {
        let taught = || course.teaches.keys().next().and_then(|id| self.item(id)).map_or("", |item| &item.area);
        if course.area.is_empty() { taught() } else { &course.area }
    }

    pub fn show_in_graph(self, entry: EntryRef) {
        self.facts.graph_request.set(Some(entry));
        self.cx.run(Command::Show(View::Editor(Editor::Map)));
    }
}
