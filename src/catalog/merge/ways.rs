//! The ways in which a field is merged. `words` complete "both changed …".

use std::{
    collections::{BTreeMap, BTreeSet},
    hash::Hash,
};

use foldhash::{HashMap, HashSet};
use indexmap::IndexMap;

use super::{Ancestry, InWords, Merge, Referee, Side};
use crate::catalog::{KnowledgeId, Levels, Term};

/// A value that is replaced as a whole.
pub fn whole<T: Clone + PartialEq + InWords>(versions: [&T; 3], words: &str, referee: &mut Referee) -> T {
    referee.pick(versions, words, None).clone()
}

/// A record whose fields are merged one by one.
pub fn part<T: Merge>([ours, was, theirs]: [&T; 3], referee: &mut Referee) -> T {
    ours.merge(was, theirs, referee)
}

/// A list in which each member is added or removed on its own. A member may stand in it several times.
pub fn members<T: Clone + PartialEq + InWords>(versions: [&Vec<T>; 3], words: &str, referee: &mut Referee) -> Vec<T> {
    let [ours, _, theirs] = versions;
    if let Some(side) = referee.plain_side(versions) {
        return side.of(ours, theirs).clone();
    }
    let count = |list: &[T], member: &T| list.iter().filter(|other| *other == member).count();
    let mut merged = Vec::new();
    let mut wanted: Vec<(&T, usize)> = Vec::new();
    for member in ours.iter().chain(theirs) {
        let known = wanted.iter().find(|(other, _)| *other == member).map(|(_, times)| *times);
        let times = known.unwrap_or_else(|| {
            let times = times_wanted(member, versions.map(|list| count(list, member)), words, referee);
            wanted.push((member, times));
            times
        });
        if count(&merged, member) < times {
            merged.push(member.clone());
        }
    }
    merged
}

/// With an ancestor, members never collide: what both sides added or removed is added or removed once.
fn times_wanted(member: &impl InWords, counts: [usize; 3], words: &str, referee: &mut Referee) -> usize {
    let [ours, was, theirs] = counts;
    match (referee.ancestry, member.item()) {
        (Ancestry::Known, _) if ours.cmp(&was) != theirs.cmp(&was) => (ours + theirs).saturating_sub(was),
        (Ancestry::Known, _) if ours > was => ours.max(theirs),
        (Ancestry::Known, _) => ours.min(theirs),
        (Ancestry::Unknown, Some(item)) => referee.pick(counts.map(Times), words, Some(item)).0,
        (Ancestry::Unknown, None) => referee.pick(counts.map(Times), &format!("{words} {}", member.in_words()), None).0,
    }
}

/// How often a member stands in a list.
#[derive(PartialEq)]
struct Times(usize);

impl InWords for Times {
    fn in_words(&self) -> String {
        match self.0 {
            0 | 1 => (self.0 == 1).in_words(),
            times => format!("{times} times"),
        }
    }
}

/// As [`members`], for a list that means something else when it is left out.
pub fn optional_members<T: Clone + PartialEq + InWords>(
    versions: [&Option<Vec<T>>; 3],
    list_words: &str,
    member_words: &str,
    referee: &mut Referee,
) -> Option<Vec<T>> {
    match versions {
        [Some(ours), Some(was), Some(theirs)] => Some(members([ours, was, theirs], member_words, referee)),
        _ => whole(versions, list_words, referee),
    }
}

type ByItem<T> = IndexMap<KnowledgeId, T>;

/// A value for each knowledge item.
pub fn by_item<T: Clone + PartialEq + InWords>(
    versions: [&ByItem<T>; 3],
    words: &str,
    referee: &mut Referee,
) -> ByItem<T> {
    each_item(versions, |item, values| referee.pick(values, words, Some(item)))
}

/// Values that belong with those of an earlier field, the `leader`. One decision settles both.
pub fn beside(versions: [&Levels; 3], leader: &str, words: &str, referee: &mut Referee) -> Levels {
    each_item(versions, |item, values @ [ours, _, theirs]| match referee.ruling(leader, item) {
        Some(side) => side.of(ours, theirs),
        None => referee.pick(values, words, Some(item)),
    })
}

/// The estimate marks on the values of an earlier field, the `leader`. A mark is never worth a question.
pub fn marks(versions: [&Levels; 3], leader: &str, referee: &mut Referee) -> Levels {
    each_item(versions, |item, values @ [ours, _, theirs]| {
        match (referee.ruling(leader, item).or_else(|| referee.plain_side(values)), referee.ancestry) {
            (Some(side), _) => side.of(ours, theirs),
            // One side confirmed the old value, and the other estimated a new one.
            (None, Ancestry::Known) => theirs.or(ours),
            // Both have the same value, and one of them has confirmed it.
            (None, Ancestry::Unknown) => None,
        }
    })
}

fn each_item<'m, T: Clone>(
    versions: [&'m ByItem<T>; 3],
    mut pick: impl FnMut(&KnowledgeId, [Option<&'m T>; 3]) -> Option<&'m T>,
) -> ByItem<T> {
    let [ours, _, theirs] = versions;
    let items = theirs.keys().chain(ours.keys().filter(|&item| !theirs.contains_key(item)));
    items.filter_map(|item| Some((item.clone(), pick(item, versions.map(|map| map.get(item)))?.clone()))).collect()
}

/// A value for each term.
pub fn by_term<T: Clone + PartialEq + InWords>(
    versions: [&BTreeMap<Term, T>; 3],
    words: &str,
    referee: &mut Referee,
) -> BTreeMap<Term, T> {
    let terms: BTreeSet<Term> = versions.iter().flat_map(|map| map.keys().copied()).collect();
    let merged = terms.into_iter().filter_map(|term| {
        let value = referee.pick(versions.map(|map| map.get(&term)), &format!("{words} {term}"), None)?;
        Some((term, value.clone()))
    });
    merged.collect()
}

/// A rule that may have a name.
pub trait Named: Merge + InWords {
    const NOUN: &str;

    fn name(&self) -> &str;
}

/// A list of rules, which are paired by name. Where names cannot pair them, the list is replaced as a whole.
pub fn by_name<T: Named>(versions: [&Vec<T>; 3], words: &str, referee: &mut Referee) -> Vec<T> {
    let maps = versions.map(|list| list.iter().map(|rule| (rule.name(), rule)).collect::<IndexMap<_, _>>());
    let [ours, was, theirs] = &maps;
    let has_distinct_names = maps.iter().zip(versions).all(|(map, list)| map.len() == list.len());
    let may_have_renamed = |side: &IndexMap<&str, &T>| {
        side.keys().any(|name| !was.contains_key(name)) && was.keys().any(|name| !side.contains_key(name))
    };
    let is_doubtful = referee.ancestry == Ancestry::Known && (may_have_renamed(ours) || may_have_renamed(theirs));
    if referee.plain_side(versions).is_some() || !has_distinct_names || is_doubtful {
        return whole(versions, words, referee);
    }
    let names = maps.each_ref().map(|map| map.keys().copied().collect::<Vec<_>>());
    let merged = interleave(names.each_ref().map(Vec::as_slice)).into_iter().filter_map(|name| {
        let label = if name.is_empty() { "unnamed" } else { name };
        match maps.each_ref().map(|map| map.get(name).copied()) {
            [Some(ours), Some(was), Some(theirs)] => Some(referee.inside(label, [ours, was, theirs])),
            rules => referee.pick(rules, &format!("the {} “{label}”", T::NOUN), None).cloned(),
        }
    });
    merged.collect()
}

/// Every key of either side once. The order is ours unless only they changed it, and what only the other side
/// has stands before the key that follows it there.
pub fn interleave<K: Copy + Eq + Hash>([ours, was, theirs]: [&[K]; 3]) -> Vec<K> {
    let places: HashMap<K, usize> = was.iter().copied().zip(0..).collect();
    let keeps_order = |side: &[K]| side.iter().filter_map(|key| places.get(key)).is_sorted();
    let leader = if keeps_order(ours) && !keeps_order(theirs) { Side::Theirs } else { Side::Ours };
    let (leading, other) = (leader.of(ours, theirs), leader.of(theirs, ours));

    let known: HashSet<K> = leading.iter().copied().collect();
    let mut before: HashMap<K, Vec<K>> = HashMap::default();
    let mut waiting = Vec::new();
    for &key in other {
        if !known.contains(&key) {
            waiting.push(key);
        } else if !waiting.is_empty() {
            before.insert(key, std::mem::take(&mut waiting));
        }
    }
    let keys = leading.iter().flat_map(|key| before.remove(key).into_iter().flatten().chain([*key]));
    keys.chain(waiting).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn takes_of_one_course_merge_by_their_number() {
        let merged = |lists: [&str; 3]| {
            let lists = lists.map(|list| list.chars().map(String::from).collect::<Vec<_>>());
            let mut never = |collision| panic!("{collision:?}");
            members(lists.each_ref(), "", &mut Referee::new(Ancestry::Known, &mut never)).concat()
        };
        assert_eq!(merged(["SA", "S", "SS"]), "SAS");
        assert_eq!(merged(["SSA", "SS", "S"]), "SA");
        assert_eq!(merged(["SSA", "S", "SSB"]), "SSAB");
    }

    #[test]
    fn new_keys_keep_their_neighbours_and_one_sides_new_order_stays() {
        let merged = |lists: [&str; 3]| String::from_utf8(interleave(lists.map(str::as_bytes))).unwrap();
        assert_eq!(merged(["abcx", "abc", "aybcz"]), "aybcxz");
        assert_eq!(merged(["abxc", "abc", "cba"]), "xcba");
    }
}
