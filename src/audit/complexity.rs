//! The structural metrics of Curricular Analytics: blocking, delay, centrality and complexity.
//!
//! Every course named in a requisite of any kind gives one edge, on both sides of an `or`. Courses
//! that need each other form one block, and a path through the block counts all of them.

use petgraph::{algo::kosaraju_scc, graph::DiGraph};

use crate::catalog::{Catalog, CourseFinder, KnowledgeId, Level, RequisiteKind, System};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Complexity {
    /// In the catalog's order.
    pub courses: Vec<CourseMetrics>,
    pub totals: CourseMetrics,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct CourseMetrics {
    /// The courses that depend on it, directly or not.
    pub blocking: usize,
    /// The courses on the longest path through it.
    pub delay: usize,
    /// The summed lengths of the paths that have it strictly inside. A whole number that can outgrow any integer.
    pub centrality: f64,
    /// Blocking plus delay, scaled for quarters, to one decimal.
    pub complexity: f64,
}

/// What counts as one course depending on another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Links {
    /// As Curricular Analytics counts them.
    #[default]
    Requisites,
    /// Also from each course that teaches an item to each that needs it.
    WithKnowledge,
}

/// By requisites alone. Works on a catalog with errors too: unknown ids give no edge.
pub fn complexity(catalog: &Catalog) -> Complexity {
    complexity_by(catalog, Links::Requisites)
}

pub fn complexity_by(catalog: &Catalog, links: Links) -> Complexity {
    let mut edges = requisite_edges(catalog);
    if links == Links::WithKnowledge {
        edges.extend(knowledge_edges(catalog));
    }
    let blocks = Blocks::new(catalog.courses.len(), &edges);
    let upstream = blocks.paths(&blocks.before, 0..blocks.len());
    let downstream = blocks.paths(&blocks.after, (0..blocks.len()).rev());
    let reached = blocks.reached();

    let mut courses = vec![CourseMetrics::default(); catalog.courses.len()];
    for (block, members) in blocks.members.iter().enumerate() {
        let (up, down) = (upstream[block], downstream[block]);
        let inside = !blocks.before[block].is_empty() && !blocks.after[block].is_empty();
        let (blocking, delay) = (reached[block] - 1, up.longest + down.longest - members.len());
        let metrics = CourseMetrics {
            blocking,
            delay,
            centrality: if inside { up.joined_length(down, members.len()) } else { 0.0 },
            complexity: scaled(blocking + delay, catalog.program.system),
        };
        for &course in members {
            courses[course] = metrics;
        }
    }
    Complexity { totals: total(&courses), courses }
}

fn scaled(sum: usize, system: System) -> f64 {
    match system {
        System::Semester => sum as f64,
        System::Quarter => to_one_decimal(sum as f64 * 2.0 / 3.0),
    }
}

fn to_one_decimal(value: f64) -> f64 {
    (value * 10.0).round() / 10.0
}

fn total(courses: &[CourseMetrics]) -> CourseMetrics {
    let sum = |of: fn(&CourseMetrics) -> f64| courses.iter().map(of).fold(0.0, capped_sum);
    CourseMetrics {
        blocking: courses.iter().map(|course| course.blocking).sum(),
        delay: courses.iter().map(|course| course.delay).sum(),
        centrality: sum(|course| course.centrality),
        complexity: to_one_decimal(sum(|course| course.complexity)),
    }
}

fn capped_sum(a: f64, b: f64) -> f64 {
    (a + b).min(f64::MAX)
}

/// The paths from one block to an end of the graph, the block included.
#[derive(Clone, Copy, Default)]
struct Paths {
    count: f64,
    /// Summed over all the paths, and leaving out the block itself.
    length_beyond: f64,
    longest: usize,
}

impl Paths {
    /// The summed length of every one of these paths joined with every one of `other`.
    fn joined_length(self, other: Self, shared: usize) -> f64 {
        let beyond = capped_sum(self.length_beyond * other.count, other.length_beyond * self.count);
        capped_sum(beyond, self.count * other.count * shared as f64)
    }
}

/// The requisite graph with each cycle drawn together, in an order in which edges point forward.
struct Blocks {
    members: Vec<Vec<usize>>,
    before: Vec<Vec<usize>>,
    after: Vec<Vec<usize>>,
}

impl Blocks {
    fn new(courses: usize, edges: &[(usize, usize)]) -> Self {
        let (members, block_of) = components(courses, edges);
        let mut links: Vec<_> = edges.iter().map(|&(from, to)| (block_of[from], block_of[to])).collect();
        links.sort_unstable();
        links.dedup();
        let (mut before, mut after) = (vec![Vec::new(); members.len()], vec![Vec::new(); members.len()]);
        for (from, to) in links.into_iter().filter(|(from, to)| from != to) {
            before[to].push(from);
            after[from].push(to);
        }
        Self { members, before, after }
    }

    fn len(&self) -> usize {
        self.members.len()
    }

    /// `order` visits each block after its `neighbours`.
    fn paths(&self, neighbours: &[Vec<usize>], order: impl Iterator<Item = usize>) -> Vec<Paths> {
        let mut paths = vec![Paths::default(); self.len()];
        for block in order {
            let mut own = Paths { count: f64::from(neighbours[block].is_empty()), ..Paths::default() };
            for &next in &neighbours[block] {
                let theirs = paths[next];
                let length = capped_sum(theirs.length_beyond, theirs.count * self.members[next].len() as f64);
                own.count = capped_sum(own.count, theirs.count);
                own.length_beyond = capped_sum(own.length_beyond, length);
                own.longest = own.longest.max(theirs.longest);
            }
            own.longest += self.members[block].len();
            paths[block] = own;
        }
        paths
    }

    /// How many courses each block reaches, its own included. Taking 128 courses at a time keeps memory linear.
    fn reached(&self) -> Vec<usize> {
        let blocks = self.members.iter().enumerate();
        let seats: Vec<usize> = blocks.flat_map(|(block, members)| members.iter().map(move |_| block)).collect();
        let mut reached = vec![0; self.len()];
        for batch in seats.chunks(u128::BITS as usize) {
            let mut bits = vec![0_u128; batch[batch.len() - 1] + 1];
            for (bit, &block) in batch.iter().enumerate() {
                bits[block] |= 1 << bit;
            }
            for block in (0..bits.len()).rev() {
                let own = bits[block];
                if own != 0 {
                    reached[block] += own.count_ones() as usize;
                    self.before[block].iter().for_each(|&earlier| bits[earlier] |= own);
                }
            }
        }
        reached
    }
}

/// From each course that is named to the course that names it.
fn requisite_edges(catalog: &Catalog) -> Vec<(usize, usize)> {
    let finder = CourseFinder::new(&catalog.courses);
    let mut edges = Vec::new();
    for (to, course) in catalog.courses.iter().enumerate() {
        let named = RequisiteKind::ALL.into_iter().flat_map(|kind| course.requisite(kind).mentions());
        edges.extend(named.filter_map(|(_, id)| Some((finder.position(id)?, to))));
    }
    edges
}

/// A teacher that itself needs as much of the item cannot prepare a student for the course, and gives no edge.
fn knowledge_edges(catalog: &Catalog) -> Vec<(usize, usize)> {
    let mut teachers: foldhash::HashMap<&KnowledgeId, Vec<(usize, Level)>> = foldhash::HashMap::default();
    for (position, course) in catalog.courses.iter().enumerate() {
        for (item, _) in course.teaches.iter().filter(|(_, gain)| **gain > Level::ZERO) {
            let own_need = course.requires.get(item).copied().unwrap_or_default();
            teachers.entry(item).or_default().push((position, own_need));
        }
    }
    let mut edges = Vec::new();
    for (to, course) in catalog.courses.iter().enumerate() {
        for (item, needed) in &course.requires {
            let preparing = teachers.get(item).into_iter().flatten().filter(|(_, own_need)| own_need < needed);
            edges.extend(preparing.map(|&(from, _)| (from, to)));
        }
    }
    edges
}

/// The strongly connected components, sources first, and the component of each node.
pub fn components(nodes: usize, edges: &[(usize, usize)]) -> (Vec<Vec<usize>>, Vec<usize>) {
    let mut graph = DiGraph::<(), (), usize>::with_capacity(nodes, edges.len());
    for _ in 0..nodes {
        graph.add_node(());
    }
    graph.extend_with_edges(edges.iter().copied());
    // Kosaraju's method does not recurse, so long chains are safe.
    let found = kosaraju_scc(&graph);
    let mut component_of = vec![0; nodes];
    for (component, members) in found.iter().rev().enumerate() {
        members.iter().for_each(|node| component_of[node.index()] = component);
    }
    let mut members = vec![Vec::new(); found.len()];
    component_of.iter().enumerate().for_each(|(node, &component)| members[component].push(node));
    (members, component_of)
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

    use super::*;
    use crate::catalog::Course;

    /// Course `n` has the `n`th expression as its `after`.
    fn catalog(afters: impl IntoIterator<Item = impl AsRef<str>>) -> Catalog {
        let courses = afters.into_iter().enumerate().map(|(id, after)| Course {
            id: id.to_string().into(),
            after: after.as_ref().into(),
            ..Course::default()
        });
        Catalog { courses: courses.collect(), ..Catalog::default() }
    }

    fn rows(catalog: &Catalog) -> Vec<(usize, usize, f64)> {
        complexity(catalog).courses.iter().map(|course| (course.blocking, course.delay, course.centrality)).collect()
    }

    #[test]
    fn both_sides_of_an_or_count_and_a_repeated_edge_counts_once() {
        let mut catalog = catalog(["", "", "0 or 1", "2 and 2 and unknown"]);
        catalog.courses.at_mut(3).with = "2".into();
        assert_eq!(rows(&catalog), [(2, 3, 0.0), (2, 3, 0.0), (1, 3, 6.0), (0, 3, 0.0)]);
    }

    #[test]
    fn a_cycle_is_one_block() {
        assert_eq!(rows(&catalog(["", "0 and 2", "1", "2"])), [(3, 4, 0.0), (2, 4, 4.0), (2, 4, 4.0), (0, 4, 0.0)]);
    }

    #[test]
    fn quarters_round_each_course_before_the_sum() {
        let mut catalog = catalog(["", "", ""]);
        catalog.program.system = System::Quarter;
        assert_eq!(complexity(&catalog).totals.complexity, 2.1);
    }

    #[test]
    fn more_paths_than_a_number_can_hold_stay_finite() {
        let ladder = (0..3_000).map(|course| match course / 2 * 2 {
            0 => String::new(),
            rung => format!("{} and {}", rung - 2, rung - 1),
        });
        let found = complexity(&catalog(ladder));
        assert_eq!((found.courses[0].blocking, found.courses[0].delay), (2_998, 1_500));
        assert_eq!(found.totals.centrality, f64::MAX);
    }

    #[test]
    fn counting_agrees_with_listing_every_path() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(6);
        for _ in 0..300 {
            let size = random.random_range(1..9);
            let needs: Vec<Vec<usize>> =
                (0..size).map(|to| (0..to).filter(|_| random.random_bool(0.5)).collect()).collect();
            let mut paths: Vec<Vec<usize>> = Vec::new();
            for (to, needs) in needs.iter().enumerate() {
                let open = paths.iter().filter(|path| needs.contains(&path[path.len() - 1]));
                let longer: Vec<_> = open.map(|path| [path.as_slice(), &[to]].concat()).collect();
                paths.extend(if needs.is_empty() { vec![vec![to]] } else { longer });
            }
            paths.retain(|path| !needs.iter().any(|needs| needs.contains(&path[path.len() - 1])));
            let expected = (0..size).map(|course| {
                let through = paths.iter().filter(|path| path.contains(&course));
                let later: std::collections::BTreeSet<_> = through.clone().flatten().filter(|&&c| c > course).collect();
                let inside = through.clone().filter(|path| path[0] != course && path[path.len() - 1] != course);
                (later.len(), through.map(Vec::len).max().unwrap(), inside.map(Vec::len).sum::<usize>() as f64)
            });
            let text = |needs: &Vec<usize>| needs.iter().map(usize::to_string).collect::<Vec<_>>().join(" and ");
            assert_eq!(rows(&catalog(needs.iter().map(text))), expected.collect::<Vec<_>>());
        }
    }
}
