//! A framework's rows as a tree, whether they name their parents or stand under columns of areas.

use foldhash::{HashMap, HashSet};

use crate::{
    catalog::quote,
    formats::exchange::{
        import::{
            legend,
            names::Label,
            notes::{Notes, Omission, Topic},
            reading::Reading,
            roles::Role,
            words::{Sign, WORDS},
        },
        sheets::{Row, cell},
    },
};

/// No framework is deeper. It also ends a walk through entries that are each other's parents.
const DEEPEST: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Competency,
    /// It only holds other entries.
    Group,
    /// An occupation or a role, which needs competencies.
    Role,
}

pub struct Node<'a> {
    /// `None` for an area that only a column names.
    pub row: Option<&'a Row>,
    pub label: Label,
    pub sort: Sort,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
}

#[derive(Default)]
pub struct Tree<'a> {
    pub nodes: Vec<Node<'a>>,
    /// The name in the row that stands for the whole framework, if there is one.
    pub title: Option<String>,
    /// The nodes by the text that other rows know them by, in the order of their rows.
    by_key: HashMap<String, Vec<usize>>,
}

impl<'a> Tree<'a> {
    pub fn new(reading: &'a Reading, rows: &[&'a Row], notes: &mut Notes) -> Self {
        let mut tree = Self::default();
        let mut outside = HashSet::default();
        for &row in rows {
            let key = key_of(reading, row);
            match sort_of(reading, row) {
                _ if key.is_empty() => {
                    notes.leave_out(row.number, Omission::Unnamed, "it has no id and no name, so it was left out.");
                }
                Ok(sort) => {
                    tree.by_key.entry(key).or_default().push(tree.nodes.len());
                    tree.nodes.push(Node {
                        row: Some(row),
                        label: label_of(reading, row),
                        sort,
                        parent: None,
                        children: Vec::new(),
                    });
                }
                Err(omission) => {
                    notes.count(omission);
                    outside.insert(key);
                    if legend::is_tick(reading.cell(row, Role::IsFramework)) {
                        tree.title = Some(reading.line(row, Role::KnowledgeName));
                    }
                }
            }
        }
        if reading.has(Role::Parent) {
            tree.link_parents(reading, &outside, notes);
        } else {
            tree.link_areas(reading);
        }
        tree
    }

    /// Of several entries with one key, the last one before `position`, as in an outline.
    pub fn find(&self, key: &str, position: usize) -> Option<usize> {
        let nodes = self.by_key.get(key)?;
        let earlier = nodes.partition_point(|&node| node < position);
        Some(nodes[earlier.saturating_sub(1)]).filter(|&node| node != position)
    }

    /// The node itself, then its parent, and so on.
    pub fn lineage(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| self.nodes[node].parent).take(DEEPEST)
    }

    /// Every node, each before its children.
    pub fn in_order(&self) -> Vec<usize> {
        let mut waiting: Vec<usize> =
            (0..self.nodes.len()).rev().filter(|&node| self.nodes[node].parent.is_none()).collect();
        let mut order = Vec::new();
        while let Some(node) = waiting.pop() {
            order.push(node);
            waiting.extend(self.nodes[node].children.iter().rev());
        }
        order
    }

    fn adopt(&mut self, parent: usize, child: usize) {
        let ancestors: Vec<usize> = self.lineage(parent).collect();
        if ancestors.len() < DEEPEST && !ancestors.contains(&child) {
            self.nodes[child].parent = Some(parent);
            self.nodes[parent].children.push(child);
        }
    }

    /// Of several parents, the last is taken, which Canvas lists as the innermost.
    fn link_parents(&mut self, reading: &Reading, outside: &HashSet<String>, notes: &mut Notes) {
        for node in 0..self.nodes.len() {
            let Some(row) = self.nodes[node].row else { continue };
            let text = reading.cell(row, Role::Parent);
            let keys = || std::iter::once(text).chain(text.rsplit([' ', '|', ';', ',']).filter(|key| !key.is_empty()));
            match keys().find_map(|key| self.find(key, node)) {
                Some(parent) => self.adopt(parent, node),
                None if text.is_empty() || keys().any(|key| outside.contains(key)) => {}
                None => notes.at(
                    row.number,
                    Topic::Damage,
                    format!("its parent {} has no row, so it has no area.", quote(text)),
                ),
            }
        }
    }

    /// The column with the fewest areas is the outermost. Of several areas in a cell, the first is taken.
    fn link_areas(&mut self, reading: &Reading) {
        let mut columns: Vec<usize> = reading.columns(Role::Area).collect();
        columns.sort_by_cached_key(|&column| {
            let is_subdivision = cell::keyword(&reading.table.headings[column]).starts_with("sub");
            (reading.table.cells(column).collect::<HashSet<_>>().len(), is_subdivision)
        });
        let mut areas: HashMap<(Option<usize>, String), usize> = HashMap::default();
        for node in 0..self.nodes.len() {
            let Some(row) = self.nodes[node].row else { continue };
            let mut parent = None;
            for &column in &columns {
                let name = cell::one_line(row.cell(column).split(" | ").next().unwrap_or_default());
                if !name.is_empty() {
                    parent = Some(*areas.entry((parent, name.clone())).or_insert_with(|| self.add_area(name, parent)));
                }
            }
            parent.into_iter().for_each(|parent| self.adopt(parent, node));
        }
    }

    fn add_area(&mut self, name: String, parent: Option<usize>) -> usize {
        let (area, label) = (self.nodes.len(), Label { id: String::new(), name });
        self.nodes.push(Node { row: None, label, sort: Sort::Group, parent: None, children: Vec::new() });
        parent.into_iter().for_each(|parent| self.adopt(parent, area));
        area
    }
}

fn key_of(reading: &Reading, row: &Row) -> String {
    let id = reading.line(row, Role::Knowledge);
    if id.is_empty() { reading.line(row, Role::KnowledgeName) } else { id }
}

fn label_of(reading: &Reading, row: &Row) -> Label {
    /// An id as long as this was made by a machine, and the name gives a better one.
    const GENERATED_ID: usize = 32;
    let mut label = reading.item_label(row);
    // Moodle cuts a long name short, and keeps all of it as the description.
    let description = reading.line(row, Role::Description);
    if label.name.strip_suffix("...").is_some_and(|start| description.starts_with(start.trim_end())) {
        label.name = description;
    }
    if label.id.len() >= GENERATED_ID
        && !label.name.is_empty()
        && label.id.chars().all(|c| c.is_ascii_hexdigit() || c == '-')
    {
        label.id.clear();
    }
    label
}

/// What the row is, or why it is left out.
fn sort_of(reading: &Reading, row: &Row) -> Result<Sort, Omission> {
    let states: Vec<String> = reading.columns(Role::Status).map(|column| cell::keyword(row.cell(column))).collect();
    let says = |words: &[&str]| states.iter().any(|state| words.contains(&state.as_str()));
    if states.iter().any(|state| WORDS.signs.means(state, Sign::Outdated)) {
        Err(Omission::Withdrawn)
    } else if says(&["task"]) || legend::is_tick(reading.cell(row, Role::IsFramework)) {
        Err(Omission::NotKnowledge)
    } else if says(&["role", "occupation"]) {
        Ok(Sort::Role)
    } else if says(&["group"]) {
        Ok(Sort::Group)
    } else {
        Ok(Sort::Competency)
    }
}
