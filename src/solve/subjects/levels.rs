//! Which placements reach a level.

use std::cmp::Reverse;

use super::network::{LONGEST_WAY, LevelInTerm, Network, PlacementIndex, Ways, way_of};
use crate::{
    catalog::{ItemIndex, Term, TermSet},
    solve::patterns::{Pattern, Source, bits, patterns},
};

/// If there are too many to list, the only way is the empty one, and [`further_lessons`] must do the work.
pub fn ways_to_reach(network: &Network, (item, level, read): LevelInTerm) -> Ways {
    let (sources, teachers) = (sources(network, item, read), network.bound.teachers(item));
    let timeline = network.bound.timeline(network.problem, item);
    let found = if sources.len() <= Pattern::BITS as usize { patterns(&timeline, &sources, level, read) } else { None };
    let Some(found) = found else { return Ways { all: vec![way_of([])], are_enough: false } };
    let way = |&pattern: &Pattern| {
        let mut used: Vec<Source> = bits(pattern).map(|bit| sources[bit]).collect();
        // If the way is cut short, what is left out should matter least.
        used.sort_by_key(|source| Reverse(teachers[source.lesson].gain));
        way_of(used.iter().map(|source| network.placement(teachers[source.lesson].take, source.start)))
    };
    let are_enough = found.iter().all(|&pattern| bits(pattern).count() <= LONGEST_WAY);
    Ways { all: found.iter().map(way).collect(), are_enough }
}

/// If what is placed misses the level: the other placements that teach or refresh its item in time. One of them is needed.
pub fn further_lessons(
    network: &Network,
    (item, level, read): LevelInTerm,
    is_placed: impl Fn(PlacementIndex) -> bool,
) -> Option<Vec<PlacementIndex>> {
    let (mut timeline, teachers) = (network.bound.timeline(network.problem, item), network.bound.teachers(item));
    let mut further = Vec::new();
    for Source { lesson, start } in sources(network, item, read) {
        let placement = network.placement(teachers[lesson].take, start);
        if !is_placed(placement) {
            timeline.chances[lesson].starts.remove(start);
            further.push(placement);
        }
    }
    (timeline.optimistic(read) < level).then_some(further)
}

/// The placements of the item's teachers up to a term.
fn sources(network: &Network, item: ItemIndex, read: Term) -> Vec<Source> {
    let sources = network.bound.teachers(item).iter().enumerate().flat_map(|(lesson, teacher)| {
        let in_time = network.new_starts(teacher.take).intersection(TermSet::through(read));
        in_time.iter().map(move |start| Source { lesson, start })
    });
    sources.collect()
}
