//! Competency frameworks and outlines. The lowest entries become knowledge items, the entries above them their areas,
//! and roles become objectives.

mod tree;

use foldhash::{HashMap, HashSet};
use indexmap::IndexMap;
use tree::{Sort, Tree};

use super::{
    draft::Draft,
    error::ImportError,
    legend::{Meaning, Value},
    levels::objective_label,
    names::{Label, loose},
    notes::{Omission, Topic},
    reading::Reading,
    roles::{Kind, Role},
};
use crate::{
    catalog::{Knowledge, quote},
    formats::exchange::some_of,
    knowledge::Need,
};

/// A part of a framework that can be imported alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Branch {
    /// What to choose it by.
    pub key: String,
    pub name: String,
    /// From 1.
    pub depth: usize,
    /// How many entries it holds or needs.
    pub size: usize,
}

/// The branches of a framework, or the objectives of a table of them, in reading order.
pub fn branches(reading: &Reading) -> Vec<Branch> {
    let branch =
        |label: &Label, depth, size| Branch { key: label.text().into(), name: name_of(label).into(), depth, size };
    let rows = reading.table.rows.iter().filter(|row| reading.table.interruption(row).is_none());
    match reading.kind {
        Kind::ObjectiveLevels => {
            let mut needs: IndexMap<String, (Label, HashSet<String>)> = IndexMap::new();
            for (label, row) in
                rows.map(|row| (objective_label(reading, row), row)).filter(|(label, _)| !label.text().is_empty())
            {
                let entry = needs.entry(label.text().into()).or_insert((label, HashSet::default()));
                entry.1.insert(reading.item_label(row).text().into());
            }
            needs.values().map(|(label, items)| branch(label, 1, items.len())).collect()
        }
        Kind::Framework => {
            let tree = Tree::new(reading, &rows.collect::<Vec<_>>(), &mut Default::default());
            let mut sizes: Vec<usize> =
                (0..tree.nodes.len()).map(|node| needed_keys(reading, &tree, node).count()).collect();
            for leaf in (0..tree.nodes.len()).filter(|&node| tree.nodes[node].children.is_empty()) {
                tree.lineage(leaf).skip(1).for_each(|ancestor| sizes[ancestor] += 1);
            }
            let filled = tree.in_order().into_iter().filter(|&node| sizes[node] > 0);
            filled.map(|node| branch(&tree.nodes[node].label, tree.lineage(node).count(), sizes[node])).collect()
        }
        _ => Vec::new(),
    }
}

/// Fails if the user chose a branch that the file does not have.
pub fn check_branches(wanted: &[String], branches: &[Branch]) -> Result<(), ImportError> {
    let is_known = |wanted: &&String| {
        branches.iter().any(|branch| [&branch.key, &branch.name].iter().any(|text| loose(text) == loose(wanted)))
    };
    let Some(unknown) = wanted.iter().find(|wanted| !is_known(wanted)) else { return Ok(()) };
    let outermost = branches.iter().filter(|branch| branch.depth == 1).map(|branch| &branch.name);
    let known = if branches.is_empty() { "none".into() } else { some_of(outermost) };
    Err(ImportError::NoBranch { wanted: quote(unknown), known })
}

fn name_of(label: &Label) -> &str {
    if label.name.is_empty() { &label.id } else { &label.name }
}

fn needed_keys<'a>(reading: &Reading, tree: &Tree<'a>, node: usize) -> impl Iterator<Item = &'a str> + use<'a> {
    let text = tree.nodes[node].row.map_or("", |row| reading.cell(row, Role::Requires));
    text.split(';').map(str::trim).filter(|key| !key.is_empty())
}

pub fn read(reading: &Reading, draft: &mut Draft) -> Result<(), ImportError> {
    reading.require(&[Role::Knowledge, Role::KnowledgeName], "the knowledge items")?;
    let rows = reading.data_rows(&mut draft.notes)?;
    let tree = Tree::new(reading, &rows, &mut draft.notes);
    if let Some(title) = tree.title.clone().filter(|title| draft.is_blank && !title.is_empty()) {
        draft.catalog.name = title;
    }
    let chosen = chosen_nodes(reading, &tree);
    let mut reader = Reader { reading, tree: &tree, draft, items: HashMap::default(), used: HashSet::default() };
    let order = tree.in_order();
    for &node in &order {
        match (chosen.contains(&node), tree.nodes[node].row) {
            (true, _) if tree.nodes[node].sort != Sort::Role => reader.read_entry(node),
            (false, Some(_)) => reader.draft.notes.count(Omission::OtherBranch),
            _ => {}
        }
    }
    let roles: Vec<usize> =
        order.into_iter().filter(|node| chosen.contains(node) && tree.nodes[*node].sort == Sort::Role).collect();
    roles.iter().for_each(|&role| reader.read_role(role));
    if reader.items.is_empty() && roles.is_empty() {
        return Err(ImportError::NoRows);
    }
    if roles.iter().any(|&role| needed_keys(reading, &tree, role).next().is_some()) {
        let text =
            format!("The framework gives no levels, so each role needs its items at {}.", Need::default().level());
        draft.notes.add(Topic::Assumption, text);
    }
    Ok(())
}

/// The entries in the chosen branches, what their roles need, and the areas above all those.
fn chosen_nodes(reading: &Reading, tree: &Tree) -> HashSet<usize> {
    let wanted: HashSet<String> = reading.choices.branches.iter().map(|branch| loose(branch)).collect();
    let is_wanted = |node: usize| {
        let label = &tree.nodes[node].label;
        wanted.contains(&loose(label.text())) || wanted.contains(&loose(&label.name))
    };
    let inside = (0..tree.nodes.len()).filter(|&node| wanted.is_empty() || tree.lineage(node).any(is_wanted));
    let mut chosen = HashSet::default();
    for node in inside {
        let needed = needed_keys(reading, tree, node).filter_map(|key| tree.find(key, node));
        chosen.extend(needed.chain([node]).flat_map(|node| tree.lineage(node)));
    }
    chosen
}

struct Reader<'a> {
    reading: &'a Reading,
    tree: &'a Tree<'a>,
    draft: &'a mut Draft,
    /// The knowledge item that each node became, or became a part of.
    items: HashMap<usize, usize>,
    used: HashSet<usize>,
}

impl Reader<'_> {
    fn description(&self, node: usize) -> &str {
        let text = self.tree.nodes[node].row.map_or("", |row| self.reading.cell(row, Role::Description));
        if text == self.tree.nodes[node].label.name { "" } else { text }
    }

    fn read_entry(&mut self, node: usize) {
        let entry = &self.tree.nodes[node];
        if let Some(&item) = entry.parent.and_then(|parent| self.items.get(&parent)) {
            return self.add_to_description(node, item);
        }
        let holds_roles = entry.children.iter().any(|&child| self.tree.nodes[child].sort == Sort::Role);
        let is_at_depth = self.reading.choices.depth == Some(self.tree.lineage(node).count()) && !holds_roles;
        match (entry.children.is_empty(), entry.sort) {
            (true, Sort::Group) => self.draft.notes.count(Omission::NotKnowledge),
            (true, _) => self.add_item(node),
            (false, _) if is_at_depth => self.add_item(node),
            (false, _) => {}
        }
    }

    fn add_item(&mut self, node: usize) {
        let (label, description) = (&self.tree.nodes[node].label, self.description(node).to_owned());
        let area = self.tree.nodes[node].parent.map_or("", |parent| name_of(&self.tree.nodes[parent].label));
        let mut item = self.draft.item(label, area);
        // Two entries of one file are two items, even if they share a name.
        if !self.used.insert(item) {
            item = self.draft.knowledge.add(label, |id, name| Knowledge { id, name, ..Knowledge::default() });
            self.used.insert(item);
        }
        let entry = self.draft.knowledge.entries.at_mut(item);
        if !area.is_empty() {
            entry.area = area.into();
        }
        if !description.is_empty() {
            entry.description = description;
        }
        self.items.insert(node, item);
    }

    /// Below the chosen depth, an entry becomes a line of its item's description.
    fn add_to_description(&mut self, node: usize, item: usize) {
        let line = name_of(&self.tree.nodes[node].label);
        let description = &mut self.draft.knowledge.entries.at_mut(item).description;
        if !description.lines().any(|known| known == line) {
            description.extend([if description.is_empty() { "" } else { "\n" }, line]);
        }
        self.draft.notes.account.merged += usize::from(self.tree.nodes[node].row.is_some());
        self.items.insert(node, item);
    }

    fn read_role(&mut self, node: usize) {
        let need = Value { meaning: Meaning::Level(Need::default().level()), is_estimate: true };
        let objective = self.draft.objective(&self.tree.nodes[node].label);
        let description = self.description(node).to_owned();
        if !description.is_empty() {
            self.draft.objectives.entries.at_mut(objective).description = description;
        }
        let mut dangling = Vec::new();
        for key in needed_keys(self.reading, self.tree, node) {
            match self.tree.find(key, node).and_then(|needed| self.items.get(&needed)) {
                Some(&item) => {
                    self.draft.require(objective, item, need);
                }
                None => dangling.push(key),
            }
        }
        if let Some(row) = self.tree.nodes[node].row.filter(|_| !dangling.is_empty()) {
            let role = quote(name_of(&self.tree.nodes[node].label));
            let fault = format!("{role} needs {}, which the file does not hold; that was left out.", some_of(dangling));
            self.draft.notes.at(row.number, Topic::Damage, fault);
        }
    }
}
