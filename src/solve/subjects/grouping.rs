//! Sorts the takes into subjects: sets that teach the same items and prepare for one another.
//!
//! Any grouping gives true proofs. One that follows the catalog's departments gives the most.

use std::collections::BTreeMap;

use foldhash::HashSet;
use typed_index_collections::TiVec;

use super::network::Network;
use crate::{
    catalog::{ItemIndex, Level},
    problem::constraints::{Body, TakeIndex},
};

/// A rule or an item with more takes than this says nothing about which of them belong together.
const WIDEST_LINK: usize = 24;
/// No subject pays for an item whose teachers are parted, so they hold together most.
const TEACHING_THE_SAME: f64 = 4.0;
const PREPARING: f64 = 1.0;
/// Two subjects stay apart unless this share of the links of one of them leads to the other.
const LEAST_SHARE: f64 = 0.05;

pub struct Subject {
    pub takes: Vec<TakeIndex>,
    /// If it teaches items of the objective: the subjects that teach none, and prepare for its courses.
    pub suppliers: Vec<usize>,
}

/// How strongly each pair of subjects is linked. A subject goes by one of its takes, and the lesser comes first.
type Links = BTreeMap<(TakeIndex, TakeIndex), f64>;

/// The share of all links' strength that runs from one subject to another.
pub fn entanglement(network: &Network, subjects: &[Subject]) -> f64 {
    let mut subject_of: TiVec<TakeIndex, usize> = vec![0; network.bound.constraints.takes.len()].into();
    for (position, subject) in subjects.iter().enumerate() {
        subject.takes.iter().for_each(|&take| subject_of[take] = position);
    }
    let links = links(network);
    let across = links.iter().filter(|&(&(one, other), _)| subject_of[one] != subject_of[other]);
    across.map(|(_, strength)| strength).sum::<f64>() / links.values().sum::<f64>().max(f64::MIN_POSITIVE)
}

pub fn subjects(network: &Network, largest: usize) -> Vec<Subject> {
    let mut groups = grouped(network, largest);
    // A stand-in belongs to no subject. Leaving takes out only lowers the subjects' costs, so proofs still hold.
    groups.retain(|takes| !matches!(takes[..], [lone] if only_refreshes(network, lone)));
    let goal_teachers: HashSet<TakeIndex> =
        network.problem.goals.iter().flat_map(|goal| teachers(network, goal.item)).collect();
    let has_goals = |takes: &[TakeIndex]| takes.iter().any(|take| goal_teachers.contains(take));
    let suppliers_of = |takes: &[TakeIndex]| {
        let preparing: HashSet<TakeIndex> = takes.iter().flat_map(|&take| preparers(network, take)).flatten().collect();
        let supplies = |other: &[TakeIndex]| !has_goals(other) && other.iter().any(|take| preparing.contains(take));
        (0..groups.len()).filter(|&other| supplies(&groups[other])).collect()
    };
    let subject = |takes: &Vec<TakeIndex>| Subject {
        takes: takes.clone(),
        suppliers: if has_goals(takes) { suppliers_of(takes) } else { Vec::new() },
    };
    groups.iter().map(subject).collect()
}

/// Starts from single takes, and keeps joining the two subjects whose takes are most strongly linked on average.
fn grouped(network: &Network, largest: usize) -> Vec<Vec<TakeIndex>> {
    let alone = |take| if network.can_place(take) { vec![take] } else { Vec::new() };
    let mut members: TiVec<TakeIndex, Vec<TakeIndex>> = network.bound.constraints.takes.keys().map(alone).collect();
    let mut links = links(network);
    // By subject: the strength of all links of its takes, those among themselves included.
    let mut all_links: TiVec<TakeIndex, f64> = vec![0.0; members.len()].into();
    for (&(one, other), strength) in &links {
        all_links[one] += strength;
        all_links[other] += strength;
    }
    loop {
        links.retain(|&(one, other), _| members[one].len() + members[other].len() <= largest);
        let pair_count = |(one, other): (TakeIndex, TakeIndex)| (members[one].len() * members[other].len()) as f64;
        let is_close = |&(&(one, other), &strength): &(&(TakeIndex, TakeIndex), &f64)| {
            strength >= LEAST_SHARE * all_links[one].min(all_links[other])
        };
        let averages = links.iter().filter(is_close).map(|(&pair, strength)| (pair, strength / pair_count(pair)));
        let Some(((kept, joined), _)) = averages.max_by(|a, b| a.1.total_cmp(&b.1)) else { break };
        let takes = std::mem::take(&mut members[joined]);
        members[kept].extend(takes);
        all_links[kept] += all_links[joined];
        let moved: Vec<_> = links.extract_if(.., |&(one, other), _| one == joined || other == joined).collect();
        for ((one, other), strength) in moved {
            link(&mut links, kept, if one == joined { other } else { one }, strength);
        }
    }
    members.into_iter().filter(|takes| !takes.is_empty()).collect()
}

fn links(network: &Network) -> Links {
    let (constraints, mut links) = (&*network.bound.constraints, Links::new());
    for take in constraints.takes.keys().filter(|&take| network.can_place(take)) {
        let mut link_to_all = |others: Vec<TakeIndex>, strength: f64| {
            if others.len() <= WIDEST_LINK {
                others.iter().for_each(|&other| link(&mut links, take, other, strength / others.len() as f64));
            }
        };
        let lessons = &network.problem.courses[constraints.takes[take].course].lessons;
        for lesson in lessons.iter().filter(|lesson| lesson.gain > Level::ZERO) {
            link_to_all(teachers(network, lesson.item), TEACHING_THE_SAME);
        }
        for preparing in preparers(network, take) {
            link_to_all(preparing, PREPARING);
        }
    }
    links
}

/// For each level and requisite of the take: the takes that help to meet it.
fn preparers(network: &Network, take: TakeIndex) -> Vec<Vec<TakeIndex>> {
    let (constraints, mut found) = (&*network.bound.constraints, Vec::new());
    for constraint in constraints.of(take) {
        match &constraint.body {
            Body::Level(need) => found.push(teachers(network, need.item)),
            Body::Courses(condition) => condition.visit(&mut |sum| {
                let members = constraints.members(sum.scope).iter().map(|member| member.take);
                found.push(members.filter(|&member| network.can_place(member)).collect());
            }),
        }
    }
    found
}

/// A course that only refreshes the item is left out, as it often belongs to another subject.
fn teachers(network: &Network, item: ItemIndex) -> Vec<TakeIndex> {
    let teaching = network.bound.teachers(item).iter().filter(|teacher| teacher.gain > Level::ZERO);
    teaching.map(|teacher| teacher.take).filter(|&take| network.can_place(take)).collect()
}

fn only_refreshes(network: &Network, take: TakeIndex) -> bool {
    let lessons = &network.problem.courses[network.bound.constraints.takes[take].course].lessons;
    !lessons.is_empty() && lessons.iter().all(|lesson| lesson.gain == Level::ZERO)
}

fn link(links: &mut Links, one: TakeIndex, other: TakeIndex, strength: f64) {
    if one != other {
        *links.entry((one.min(other), one.max(other))).or_default() += strength;
    }
}
