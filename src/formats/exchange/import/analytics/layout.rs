//! How many terms, and how heavy a load, a curriculum needs if all its courses are taken.

use foldhash::HashSet;

use crate::{
    audit::complexity::components,
    catalog::{Credits, RequisiteKind},
};

pub struct Graph {
    credits: Vec<Credits>,
    /// From the course that is needed to the course that needs it.
    edges: Vec<(usize, usize, RequisiteKind)>,
}

/// Courses that must share a term.
#[derive(Default)]
struct Block {
    credits: Credits,
    /// Earlier blocks, and how many terms earlier they must be.
    needs: Vec<(usize, usize)>,
    /// How many terms must follow its own.
    tail: usize,
}

pub struct Cycle {
    pub members: Vec<usize>,
    /// `After` makes the cycle impossible.
    pub strongest: RequisiteKind,
}

impl Graph {
    pub fn new(credits: Vec<Credits>) -> Self {
        Self { credits, edges: Vec::new() }
    }

    pub fn add(&mut self, needed: usize, course: usize, kind: RequisiteKind) {
        self.edges.push((needed, course, kind));
    }

    /// The groups that reach each other, sources first, and the group of each course.
    fn groups(&self, strict_both_ways: bool) -> (Vec<Vec<usize>>, Vec<usize>) {
        let backward = self.edges.iter().filter(|(.., kind)| strict_both_ways && *kind == RequisiteKind::With);
        let edges: Vec<_> = self
            .edges
            .iter()
            .map(|&(from, to, _)| (from, to))
            .chain(backward.map(|&(from, to, _)| (to, from)))
            .collect();
        components(self.credits.len(), &edges)
    }

    /// A strict corequisite alone also ties two courses both ways, but that is no cycle.
    pub fn cycles(&self) -> Vec<Cycle> {
        let ((groups, group_of), (written, written_of)) = (self.groups(true), self.groups(false));
        let mut strongest = vec![RequisiteKind::With; groups.len()];
        for &(from, _, kind) in self.edges.iter().filter(|&&(from, to, _)| group_of[from] == group_of[to]) {
            strongest[group_of[from]] = kind.min(strongest[group_of[from]]);
        }
        let is_fault = |cycle: &Cycle| {
            cycle.strongest == RequisiteKind::After
                || cycle.members.iter().any(|&course| written[written_of[course]].len() > 1)
        };
        groups
            .into_iter()
            .zip(strongest)
            .map(|(members, strongest)| Cycle { members, strongest })
            .filter(is_fault)
            .collect()
    }

    /// A strict corequisite that closes a chain of prerequisites can never hold. Each becomes a plain
    /// corequisite, which keeps the metrics as they are. Returns them as (needed, course).
    pub fn loosen_impossible(&mut self) -> Vec<(usize, usize)> {
        let (_, group_of) = self.groups(true);
        let impossible = self.cycles().into_iter().filter(|cycle| cycle.strongest == RequisiteKind::After);
        let impossible: HashSet<usize> = impossible.map(|cycle| group_of[cycle.members[0]]).collect();
        let mut loosened = Vec::new();
        for (from, to, kind) in &mut self.edges {
            if *kind == RequisiteKind::With && impossible.contains(&group_of[*to]) {
                *kind = RequisiteKind::WithOrAfter;
                loosened.push((*from, *to));
            }
        }
        loosened
    }

    /// Each as (needed, course, kind).
    pub fn edges(&self) -> &[(usize, usize, RequisiteKind)] {
        &self.edges
    }

    fn blocks(&self) -> Vec<Block> {
        let (groups, group_of) = self.groups(true);
        let block = |members: &Vec<usize>| Block {
            credits: members.iter().map(|&course| self.credits[course]).sum(),
            ..Block::default()
        };
        let mut blocks: Vec<Block> = groups.iter().map(block).collect();
        for &(from, to, kind) in self.edges.iter().filter(|&&(from, to, _)| group_of[from] != group_of[to]) {
            blocks[group_of[to]].needs.push((group_of[from], usize::from(kind == RequisiteKind::After)));
        }
        for block in (0..blocks.len()).rev() {
            let (earlier, rest) = blocks.split_at_mut(block);
            for &(needed, gap) in &rest[0].needs {
                earlier[needed].tail = earlier[needed].tail.max(rest[0].tail + gap);
            }
        }
        blocks
    }

    pub fn fewest_terms(&self) -> usize {
        self.blocks().iter().map(|block| block.tail + 1).max().unwrap_or(1)
    }

    /// A load limit, `least` or more, under which the courses are known to fit in `terms`, if any limit lets them.
    /// Without `least`, it leaves room for one course more than an even spread.
    pub fn load_that_fits(&self, terms: usize, least: Option<Credits>) -> Credits {
        let blocks = self.blocks();
        let total: Credits = self.credits.iter().copied().sum();
        let typical = total.value() / self.credits.len().max(1) as f64;
        let start = least.unwrap_or(Credits::from_value((total.value() / terms as f64 + typical).ceil()));
        let raise = |load: &Credits| Some(*load + Credits::whole(1 + load.raw() / 5_000)).filter(|_| *load < total);
        std::iter::successors(Some(start), raise).find(|&load| fits(&blocks, terms, load)).unwrap_or(start)
    }
}

/// Puts each block in the first term with room for it, taking those with the longest tail first.
fn fits(blocks: &[Block], terms: usize, load: Credits) -> bool {
    let mut order: Vec<usize> = (0..blocks.len()).collect();
    order.sort_by_key(|&block| std::cmp::Reverse(blocks[block].tail));
    let (mut loads, mut term_of) = (vec![Credits::ZERO; terms], vec![0; blocks.len()]);
    for block in order {
        let Block { credits, ref needs, .. } = blocks[block];
        let earliest = needs.iter().map(|&(needed, gap)| term_of[needed] + gap).max().unwrap_or_default();
        let Some(term) = (earliest..terms).find(|&term| loads[term] + credits <= load) else { return false };
        loads[term] += credits;
        term_of[block] = term;
    }
    true
}
