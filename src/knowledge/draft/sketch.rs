//! The items, lessons, needs and refreshes that the requisites imply, before any plan has been tried.

use foldhash::{HashMap, HashSet};
use indexmap::IndexSet;

use super::choices::{Choice, choices};
use crate::{
    catalog::{Catalog, Course, CourseFinder, CourseIndex, Entry, Knowledge, KnowledgeId, Level},
    knowledge::{Depth, Need, terms_per_year},
    problem::{list_in_words, profiles::fading},
};

/// More alternatives than this are counted in an item's name, and not listed.
const MOST_NAMED: usize = 3;
/// A course keeps at most this many foundations in use, the nearest first.
const MOST_FOUNDATIONS: usize = 24;

pub struct Sketch {
    pub catalog: Catalog,
    /// The items that were added.
    pub items: Vec<KnowledgeId>,
    /// The needs that were added.
    pub needs: Vec<(CourseIndex, KnowledgeId)>,
}

/// A course builds on an item that each course of a choice teaches.
struct Link {
    item: KnowledgeId,
    teachers: Choice,
}

pub fn sketch(original: &Catalog) -> Sketch {
    let finder = CourseFinder::new(&original.courses);
    let mut sketcher = Sketcher {
        original,
        sketch: Sketch { catalog: original.clone(), items: Vec::new(), needs: Vec::new() },
        item_of: HashMap::default(),
        stock_names: stock_names(original),
        taken_ids: original.knowledge.iter().map(|item| item.id.clone()).collect(),
    };
    let need = ordinary_need(original);
    let mut links: Vec<Vec<Link>> = Vec::with_capacity(original.courses.len());
    for (position, course) in original.courses.iter().enumerate() {
        let index = CourseIndex::new(position);
        let is_new = |choice: &Choice| !choice.contains(&index) && !is_modelled(original, course, choice);
        let mut own = Vec::new();
        for teachers in choices(&course.after, &finder).into_iter().filter(is_new) {
            let item = sketcher.item_for(&teachers);
            sketcher.add_need(index, &item, need);
            own.push(Link { item, teachers });
        }
        // What may be learnt in the same term cannot be needed on entry. It is only kept in use.
        for teachers in choices(&course.with_or_after, &finder).into_iter().filter(is_new) {
            own.push(Link { item: sketcher.item_for(&teachers), teachers });
        }
        links.push(own);
    }
    let mut sketch = sketcher.sketch;
    for (position, items) in foundations(&links, original.program.last_term().number()).into_iter().enumerate() {
        for item in items {
            sketch.catalog.courses.at_mut(position).refresh(item);
        }
    }
    sketch
}

/// The default need, or less where the catalog's forgetting leaves less than that after a year.
fn ordinary_need(catalog: &Catalog) -> Level {
    let year = terms_per_year(&catalog.program);
    let left = fading(&catalog.decay, Depth::default().up_to(), year)[year];
    Need::default().level().min(rounded_down(left))
}

/// To five points, since a guess should not look exact.
pub fn rounded_down(level: Level) -> Level {
    let step = Level::from_percent(5).raw();
    Level::from_raw(level.raw() / step * step)
}

/// Whether the course already uses something that every course of the choice teaches.
fn is_modelled(catalog: &Catalog, course: &Course, choice: &Choice) -> bool {
    let is_taught =
        |item: &KnowledgeId| choice.iter().all(|&teacher| catalog.courses[teacher].teaches.contains_key(item));
    course.requires.keys().chain(&course.refreshes).any(is_taught)
}

/// For each course, what it builds on and what that builds on in turn. Of alternatives, only what all share counts.
fn foundations(links: &[Vec<Link>], longest_chain: usize) -> Vec<IndexSet<&KnowledgeId>> {
    let mut known: Vec<IndexSet<&KnowledgeId>> =
        links.iter().map(|own| own.iter().map(|link| &link.item).collect()).collect();
    for _ in 0..longest_chain {
        let mut additions = Vec::new();
        for (course, own) in links.iter().enumerate() {
            for Link { teachers, .. } in own {
                let is_shared =
                    |item: &KnowledgeId| teachers.iter().all(|other| known[other.position()].contains(item));
                let inherited = teachers.first().into_iter().flat_map(|first| &known[first.position()]);
                let new = inherited.filter(|item| !known[course].contains(**item) && is_shared(item));
                additions.extend(new.map(|&item| (course, item)));
            }
        }
        let mut has_grown = false;
        for (course, item) in additions {
            has_grown |= known[course].len() < MOST_FOUNDATIONS && known[course].insert(item);
        }
        if !has_grown {
            break;
        }
    }
    known
}

struct Sketcher<'a> {
    original: &'a Catalog,
    sketch: Sketch,
    item_of: HashMap<Choice, KnowledgeId>,
    taken_ids: HashSet<KnowledgeId>,
    stock_names: HashSet<&'a str>,
}

impl Sketcher<'_> {
    fn add_need(&mut self, index: CourseIndex, item: &KnowledgeId, level: Level) {
        if level > Level::ZERO {
            let course = self.sketch.catalog.courses.at_mut(index.position());
            course.need(item, level);
            course.estimate_need(item);
            self.sketch.needs.push((index, item.clone()));
        }
    }

    /// The item of an earlier draft if there is one, and otherwise a new one.
    fn item_for(&mut self, choice: &Choice) -> KnowledgeId {
        if let Some(item) = self.item_of.get(choice) {
            return item.clone();
        }
        let teachers: Vec<&Course> = choice.iter().map(|&course| &self.original.courses[course]).collect();
        let mut item = described(&teachers, &self.stock_names);
        if !teachers.iter().all(|teacher| teacher.teaches.contains_key(&item.id)) {
            item.id = self.free_id(item.id);
            self.add_item(item.clone(), choice);
        }
        self.item_of.insert(choice.clone(), item.id.clone());
        item.id
    }

    fn free_id(&mut self, wanted: KnowledgeId) -> KnowledgeId {
        let (mut id, mut number) = (wanted.clone(), 1);
        while !self.taken_ids.insert(id.clone()) {
            number += 1;
            id = format!("{wanted}-{number}").into();
        }
        id
    }

    fn add_item(&mut self, item: Knowledge, teachers: &Choice) {
        let (catalog, depth) = (&mut self.sketch.catalog, Depth::default());
        for &teacher in teachers {
            let course = catalog.courses.at_mut(teacher.position());
            course.teach(&item.id, depth);
            course.estimate_lesson(&item.id);
            // A student who has passed the course has learnt what it teaches.
            let names = || self.original.courses[teacher].names();
            catalog.profiles.update(
                |profile| names().any(|name| profile.completed.contains(name)),
                |profile| profile.mastery.extend([(item.id.clone(), depth.up_to())]),
            );
        }
        self.sketch.items.push(item.id.clone());
        catalog.knowledge.push(item);
    }
}

/// Names such as "Special topics", which so many courses have that they say nothing.
fn stock_names(catalog: &Catalog) -> HashSet<&str> {
    /// A course that is listed in two departments has its name twice.
    const MOST_NAMESAKES: usize = 2;
    let mut counts: HashMap<&str, usize> = HashMap::default();
    for course in catalog.courses.iter() {
        *counts.entry(course.label()).or_default() += 1;
    }
    counts.into_iter().filter(|&(_, count)| count > MOST_NAMESAKES).map(|(name, _)| name).collect()
}

/// An item that is named after the courses that teach it.
fn described<'a>(teachers: &[&'a Course], stock_names: &HashSet<&str>) -> Knowledge {
    let label =
        |course: &&'a Course| if stock_names.contains(course.label()) { course.id.as_str() } else { course.label() };
    let ids: Vec<&str> = teachers.iter().take(MOST_NAMED).map(|course| course.id.as_str()).collect();
    let labels: IndexSet<&str> = teachers.iter().map(label).collect();
    let name = if labels.len() > MOST_NAMED {
        format!("{}, {} or {} others", labels[0], labels[1], labels.len() - 2)
    } else {
        list_in_words(labels, "or")
    };
    let area = &teachers[0].area;
    Knowledge {
        id: ids.join("/").into(),
        name,
        area: if teachers.iter().all(|course| course.area == *area) { area.clone() } else { String::new() },
        ..Knowledge::default()
    }
}
