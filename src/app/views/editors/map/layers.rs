//! What feeds one entry and what it feeds, arranged in layers.

use std::collections::VecDeque;

use foldhash::{HashMap, HashSet};
use indexmap::{IndexMap, IndexSet};

use crate::{
    app::views::editors::facts::Facts,
    catalog::{Catalog, CourseFinder, Group, Level, Levels, RequisiteKind},
};

/// More would be unreadable. The rest of a layer is counted.
const MOST_IN_A_LAYER: usize = 30;

/// An entry, by its position in its section.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Vertex {
    Course(usize),
    Item(usize),
    Objective(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Teaches(Level),
    Refreshes,
    Needed(Level),
    /// A requisite, or a course that an objective asks for.
    Order,
}

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub from: Vertex,
    pub to: Vertex,
    pub relation: Relation,
}

/// Which links are followed from the centre, and how far.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Reach {
    pub steps: usize,
    pub has_refreshes: bool,
}

#[derive(Default)]
pub struct Layer {
    pub vertices: Vec<Vertex>,
    pub hidden: usize,
}

pub struct Layers {
    /// From the furthest that feeds the centre to the furthest that it feeds.
    pub layers: Vec<Layer>,
    /// The layer and the place in it of each vertex that is shown.
    pub places: HashMap<Vertex, (usize, usize)>,
    /// Every edge between two of them.
    pub edges: Vec<Edge>,
}

impl Layers {
    /// Each vertex stands once, as near to the centre as it can.
    pub fn around(catalog: &Catalog, centre: Vertex, reach: Reach) -> Self {
        let mut edges = all_edges(catalog);
        edges.retain(|edge| reach.has_refreshes || edge.relation != Relation::Refreshes);
        let mut seen: HashSet<Vertex> = [centre].into_iter().collect();
        let mut layers = VecDeque::from([Layer { vertices: vec![centre], hidden: 0 }]);
        let (mut upstream, mut downstream) = (vec![centre], vec![centre]);
        for _ in 0..reach.steps {
            let feeding = next_layer(&upstream, edges.iter().map(|edge| (edge.to, edge.from)), &mut seen);
            let fed = next_layer(&downstream, edges.iter().map(|edge| (edge.from, edge.to)), &mut seen);
            (upstream, downstream) = (feeding.vertices.clone(), fed.vertices.clone());
            layers.push_front(feeding);
            layers.push_back(fed);
        }
        let layers: Vec<Layer> = layers.into_iter().filter(|layer| !layer.vertices.is_empty()).collect();
        let mut places = HashMap::default();
        for (column, layer) in layers.iter().enumerate() {
            places.extend(layer.vertices.iter().enumerate().map(|(row, &vertex)| (vertex, (column, row))));
        }
        edges.retain(|edge| edge.from != edge.to && places.contains_key(&edge.from) && places.contains_key(&edge.to));
        Self { layers, places, edges }
    }
}

/// The new neighbours of a layer, each near the mean place of those that it is linked to, so that few edges cross.
fn next_layer(layer: &[Vertex], links: impl Iterator<Item = (Vertex, Vertex)>, seen: &mut HashSet<Vertex>) -> Layer {
    let rows: HashMap<Vertex, usize> = layer.iter().copied().zip(0..).collect();
    let mut pulls: IndexMap<Vertex, (usize, usize)> = IndexMap::new();
    for (near, far) in links {
        if let Some(row) = rows.get(&near).filter(|_| !seen.contains(&far)) {
            let (sum, count) = pulls.entry(far).or_default();
            (*sum, *count) = (*sum + row, *count + 1);
        }
    }
    let hidden = pulls.len().saturating_sub(MOST_IN_A_LAYER);
    pulls.truncate(MOST_IN_A_LAYER);
    pulls.sort_by(|_, (a, a_count), _, (b, b_count)| (a * b_count).cmp(&(b * a_count)));
    seen.extend(pulls.keys());
    Layer { vertices: pulls.into_keys().collect(), hidden }
}

fn all_edges(catalog: &Catalog) -> Vec<Edge> {
    let facts = Facts::of(catalog);
    let item = |id| facts.item_position(id).map(Vertex::Item);
    let course = |id: &str| facts.course_position(id).map(Vertex::Course);
    let finder = CourseFinder::new(&catalog.courses);
    // A group that selects nothing in particular, such as "102 credits", gives no links.
    let selected = |groups: &[Group]| -> IndexSet<Vertex> {
        let courses =
            groups.iter().flat_map(Group::with_inner_groups).flat_map(|group| finder.select(&group.selection));
        courses.map(|course| Vertex::Course(course.position())).collect()
    };
    let mut edges = Vec::new();
    let mut link = |from: Option<Vertex>, to: Option<Vertex>, relation| {
        edges.extend(from.zip(to).map(|(from, to)| Edge { from, to, relation }));
    };
    let needs = |levels| Levels::iter(levels).map(|(id, level)| (item(id), Relation::Needed(*level)));
    for (position, entry) in catalog.objectives.iter().enumerate() {
        let objective = Some(Vertex::Objective(position));
        needs(&entry.requires).for_each(|(item, relation)| link(item, objective, relation));
        entry.required.iter().for_each(|id| link(course(id.as_str()), objective, Relation::Order));
        selected(&entry.groups).into_iter().for_each(|course| link(Some(course), objective, Relation::Order));
    }
    for (position, entry) in catalog.courses.iter().enumerate() {
        let own = Some(Vertex::Course(position));
        entry.teaches.iter().for_each(|(id, level)| link(own, item(id), Relation::Teaches(*level)));
        entry.refreshes.iter().for_each(|id| link(own, item(id), Relation::Refreshes));
        needs(&entry.requires).for_each(|(item, relation)| link(item, own, relation));
        for (_, id) in RequisiteKind::ALL.into_iter().flat_map(|kind| entry.requisite(kind).mentions()) {
            link(course(id), own, Relation::Order);
        }
        let earlier = selected(&entry.passed).into_iter().map(Some).filter(|&earlier| earlier != own);
        earlier.for_each(|earlier| link(earlier, own, Relation::Order));
    }
    edges
}
