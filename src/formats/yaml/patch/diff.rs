//! Finds what differs between two catalogs, and where that stands in the text.
//!
//! Three trees are walked together: `source` is the text as it was typed, `old` is what we would write for the same
//! catalog, and `new` is what we want to write. Comparing `old` with `new` leaves spellings such as `60%` alone.

use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::splice::{Splicer, Step};
use crate::formats::yaml::{
    emit::{self, Context},
    node::{Node, Origin, Pair},
};

/// Edits the members of a list or a map. `None`, with nothing edited, means that it must be replaced as a whole.
fn inside(splicer: &mut Splicer, source: &Node, old: &Node, new: &Node) -> Option<()> {
    let trees = [source, old, new];
    if old == new {
        Some(())
    } else if source.is_alias() {
        let is_reordered = trees.iter().all(|node| node.is_map()) && says_the_same(old, new);
        is_reordered.then_some(())
    } else if trees.iter().all(|node| node.is_map()) {
        map(splicer, source, old, new)
    } else if trees.iter().all(|node| node.is_list()) && source.items().len() == old.items().len() {
        list(splicer, source, old.items(), new.items())
    } else {
        None
    }
}

/// Equality, whatever the order of keys.
fn says_the_same(a: &Node, b: &Node) -> bool {
    if a == b {
        return true;
    }
    let (items, others) = (a.items(), b.items());
    if a.is_list() && b.is_list() {
        return items.len() == others.len() && items.iter().zip(others).all(|(a, b)| says_the_same(a, b));
    }
    let (fields, others) = (by_name(a), by_name(b));
    let has_twin =
        |(name, pair): (&&str, &&Pair)| others.get(name).is_some_and(|other| says_the_same(&pair.value, &other.value));
    a.is_map() && b.is_map() && fields.len() == others.len() && fields.iter().all(has_twin)
}

fn by_name<'n, 'a>(map: &'n Node<'a>) -> HashMap<&'n str, &'n Pair<'a>> {
    map.fields().map(|pair| (pair.name(), pair)).collect()
}

/// Whether `new` can take the place of `source` without touching the key or the dash before it.
fn fits_in_place(source: &Node, new: &Node, context: Context) -> bool {
    !source.block && !source.span.is_empty() && (!new.block || context == Context::Flow)
}

pub fn map(splicer: &mut Splicer, source: &Node, old: &Node, new: &Node) -> Option<()> {
    if says_the_same(old, new) {
        return Some(());
    }
    let written: Vec<&Pair> = source.pairs().iter().filter(|pair| pair.origin != Origin::Inherited).collect();
    let members: Vec<_> = written.iter().map(|pair| splicer.lead(&pair.key)..pair.value.end()).collect();
    let context = splicer.context(source, members.first()?);
    let (sources, olds, news) = (by_name(source), by_name(old), by_name(new));
    let is_gone = |name: &str| olds.contains_key(name) && !news.contains_key(name);
    let is_written = |name: &str| sources.get(name).is_some_and(|pair| pair.origin == Origin::Written);
    let renames = old.fields().zip(new.fields()).filter(|(old, new)| {
        is_gone(old.name()) && is_written(old.name()) && !sources.contains_key(new.name()) && old.value == new.value
    });
    let renames: HashMap<&str, &Pair> = renames.map(|(old, new)| (old.name(), new)).collect();
    // A key cannot be taken out of a merge, so the merge goes and the rest of what it gave is written out.
    let unmerge = source.fields().any(|pair| pair.origin == Origin::Inherited && is_gone(pair.name()));
    let stays = |pair: &Pair| match pair.origin {
        Origin::Merge => !unmerge,
        _ => !is_gone(pair.name()) || renames.contains_key(pair.name()),
    };
    written.iter().find(|pair| stays(pair))?;

    let renamed: HashSet<&str> = renames.values().map(|pair| pair.name()).collect();
    let mut added: HashMap<Option<&str>, Vec<Step>> = HashMap::default();
    let mut previous = None;
    for pair in new.fields().filter(|pair| !renamed.contains(pair.name())) {
        let is_same = olds.get(pair.name()).is_some_and(|old| says_the_same(&old.value, &pair.value));
        if is_written(pair.name()) {
            previous = Some(pair.name());
        } else if !is_same || unmerge && sources.contains_key(pair.name()) {
            added.entry(previous).or_default().push(Step::Add(emit::pair(pair, context)));
        }
    }

    let mut steps = added.remove(&None).unwrap_or_default();
    for (pair, member) in written.into_iter().zip(members) {
        if let Some(renamed) = renames.get(pair.name()) {
            splicer.replace(pair.key.start()..pair.key.end(), emit::one_line(&renamed.key, context));
        } else if let Some(new) = news.get(pair.name()) {
            value(splicer, pair, olds.get(pair.name()).map_or(&pair.value, |old| &old.value), &new.value, context);
        }
        steps.push(if stays(pair) { Step::Keep(member) } else { Step::Remove(member) });
        steps.extend(added.remove(&Some(pair.name())).into_iter().flatten());
    }
    splicer.rearrange(&steps, context, false);
    Some(())
}

fn value(splicer: &mut Splicer, source: &Pair, old: &Node, new: &Node, context: Context) {
    if inside(splicer, &source.value, old, new).is_some() {
        return;
    }
    if fits_in_place(&source.value, new, context) {
        splicer.replace(source.value.start()..source.value.end(), emit::one_line(new, context));
    } else {
        splicer.replace(source.key.end()..source.value.end(), emit::after_key(new, context));
    }
}

fn list(splicer: &mut Splicer, source: &Node, old: &[Node], new: &[Node]) -> Option<()> {
    let matches = align(old, new);
    matches.first()?;
    let items = source.items();
    let member = |item: &Node| Some(if source.block { splicer.dash(item)? } else { splicer.lead(item) }..item.end());
    let members: Vec<Range<usize>> = items.iter().map(member).collect::<Option<_>>()?;
    let context = splicer.context(source, members.first()?);
    // New entries follow the style of the last one.
    let one_line_each = source.block && items.last().is_some_and(|last| last.is_map() && !last.block);
    let spell = |node: &Node| {
        if one_line_each { format!("- {}", emit::one_line(node, context)) } else { emit::item(node, context) }
    };

    let mut steps = Vec::new();
    let (mut next_old, mut next_new) = (0, 0);
    for (at_old, at_new) in matches.into_iter().chain([(old.len(), new.len())]) {
        steps.extend(members[next_old..at_old].iter().cloned().map(Step::Remove));
        steps.extend(new[next_new..at_new].iter().map(|node| Step::Add(spell(node))));
        (next_old, next_new) = (at_old + 1, at_new + 1);
        let Some((item, wanted)) = items.get(at_old).zip(new.get(at_new)) else { break };
        if inside(splicer, item, &old[at_old], wanted).is_none() {
            match fits_in_place(item, wanted, context) {
                true => splicer.replace(item.start()..item.end(), emit::one_line(wanted, context)),
                false => splicer.replace(members[at_old].clone(), spell(wanted)),
            }
        }
        steps.push(Step::Keep(members[at_old].clone()));
    }
    splicer.rearrange(&steps, context, true);
    Some(())
}

/// The positions in `old` and `new` of the items that are the same item, changed or not, in rising order.
fn align(old: &[Node], new: &[Node]) -> Vec<(usize, usize)> {
    let head = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    let tail = old[head..].iter().rev().zip(new[head..].iter().rev()).take_while(|(old, new)| old == new).count();
    let (old_end, new_end) = (old.len() - tail, new.len() - tail);
    let positions: HashMap<&str, usize> =
        (head..old_end).rev().filter_map(|at| Some((identity(&old[at])?, at))).collect();
    let known = (head..new_end).filter_map(|at| Some((*positions.get(identity(&new[at])?)?, at)));

    let mut matches: Vec<_> = (0..head).zip(0..head).collect();
    let (mut next_old, mut next_new) = (head, head);
    for (at_old, at_new) in known.chain([(old_end, new_end)]) {
        if at_old >= next_old {
            // Between two known items, what looks alike was renamed or has no name.
            let between = (next_old..at_old).zip(next_new..at_new);
            matches.extend(between.filter(|&(a, b)| look_alike(&old[a], &new[b])));
            matches.extend((at_old < old_end).then_some((at_old, at_new)));
            (next_old, next_new) = (at_old + 1, at_new + 1);
        }
    }
    matches.extend((old_end..old.len()).zip(new_end..));
    matches
}

fn identity<'n>(item: &'n Node) -> Option<&'n str> {
    item.get("id").or_else(|| item.get("name")).unwrap_or(item).as_text()
}

/// A new entry must not take over the comments of a deleted one, so two entries need more in common than not.
fn look_alike(old: &Node, new: &Node) -> bool {
    if old.get("id").is_none() {
        return true;
    }
    let others = old.fields().filter(|pair| pair.name() != "id");
    let shared = others.clone().filter(|pair| new.get(pair.name()) == Some(&pair.value)).count();
    2 * shared >= others.count()
}
