//! Hands a student's takes out to groups. Where a take counts only once, the groups are met if any way of handing
//! them out meets them, so this is a complete search.

mod search;
mod transport;

use petgraph::unionfind::UnionFind;

use self::search::{Node, Search};
use super::{GroupKind, GroupRule, Owner, PlainGroup, Problem, Transcript};
use crate::catalog::{CourseIndex, Term};

/// How far the takes go toward one group.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    /// The group's path in the catalog.
    pub path: Vec<usize>,
    pub is_met: bool,
    /// For a plain group: the course of each take that counts toward it.
    pub courses: Vec<CourseIndex>,
    /// For a choice among groups.
    pub parts: Vec<Progress>,
}

impl Problem {
    /// Every group of the program, and then of the objective.
    pub fn group_progress(&self, transcript: &Transcript) -> Vec<(Owner, Progress)> {
        let mut found = Vec::new();
        for &owners in self.pools() {
            let owned =
                owners.iter().flat_map(|&owner| self.demands(owner).groups.iter().map(move |group| (owner, group)));
            let (group_owners, groups): (Vec<Owner>, Vec<&GroupRule>) = owned.unzip();
            if !groups.is_empty() {
                let progress = allot(self, &groups, &transcript.courses(), &self.required_by(owners));
                found.extend(group_owners.into_iter().zip(progress));
            }
        }
        found
    }

    /// Whether the takes that have ended before `term` meet each of the course's `passed` groups.
    pub fn has_standing(&self, course: CourseIndex, transcript: &Transcript, term: Term) -> bool {
        self.courses[course].passed.iter().all(|group| {
            allot(self, &[group], &transcript.passed_before(term), &[]).iter().all(|progress| progress.is_met)
        })
    }
}

/// The progress of each group. `takes` is in catalog order, and one take of each `claimed` course is kept from the
/// groups that count once. Where they cannot all be met, earlier groups go first.
pub fn allot(
    problem: &Problem,
    groups: &[&GroupRule],
    takes: &[CourseIndex],
    claimed: &[CourseIndex],
) -> Vec<Progress> {
    let mut unclaimed = takes.to_vec();
    for course in claimed {
        if let Ok(position) = unclaimed.binary_search(course) {
            unclaimed.remove(position);
        }
    }
    let mut progress = vec![Progress::default(); groups.len()];
    for rivals in sets_of_rivals(groups, &unclaimed) {
        let mut competing = Vec::new();
        let nodes: Vec<Node> =
            rivals.iter().map(|&group| node(problem, groups[group], takes, &mut competing)).collect();
        let mut shares = Search::new(problem, &competing, &unclaimed).best_shares(&nodes).into_iter();
        for group in rivals {
            progress[group] = report(problem, groups[group], takes, &mut shares);
        }
    }
    progress
}

/// The positions of the groups, gathered so that groups of different sets want no take in common.
fn sets_of_rivals(groups: &[&GroupRule], takes: &[CourseIndex]) -> Vec<Vec<usize>> {
    let mut sets = UnionFind::<usize>::new(groups.len());
    let mut first_to_want = vec![None; takes.len()];
    for (position, group) in groups.iter().enumerate() {
        for (_, plain) in group.plain_groups().into_iter().filter(|(_, plain)| plain.counts_once) {
            for (take, _) in takes.iter().enumerate().filter(|&(_, &course)| plain.courses.contains(course)) {
                sets.union(position, *first_to_want[take].get_or_insert(position));
            }
        }
    }
    let mut positions: Vec<usize> = (0..groups.len()).collect();
    positions.sort_by_key(|&position| sets.find(position));
    positions.chunk_by(|&a, &b| sets.equiv(a, b)).map(<[usize]>::to_vec).collect()
}

/// The group as the search sees it. Its plain groups that count once are added to `competing`, in reading order.
fn node<'a>(
    problem: &Problem,
    group: &'a GroupRule,
    takes: &[CourseIndex],
    competing: &mut Vec<&'a PlainGroup>,
) -> Node {
    match &group.kind {
        GroupKind::Plain(plain) if plain.counts_once => {
            competing.push(plain);
            Node::Plain(competing.len() - 1)
        }
        GroupKind::Plain(plain) => Node::Settled(is_met_by(problem, plain, &share_alone(problem, plain, takes))),
        GroupKind::Choice { needed, parts } => {
            Node::Choice(*needed, parts.iter().map(|part| node(problem, part, takes, competing)).collect())
        }
    }
}

/// `shares` yields the takes of the plain groups that count once, in reading order.
fn report(
    problem: &Problem,
    group: &GroupRule,
    takes: &[CourseIndex],
    shares: &mut impl Iterator<Item = Vec<CourseIndex>>,
) -> Progress {
    let path = group.path.clone();
    match &group.kind {
        GroupKind::Plain(plain) => {
            let courses =
                if plain.counts_once { shares.next().unwrap_or_default() } else { share_alone(problem, plain, takes) };
            Progress { path, is_met: is_met_by(problem, plain, &courses), courses, parts: Vec::new() }
        }
        GroupKind::Choice { needed, parts } => {
            let parts: Vec<Progress> = parts.iter().map(|part| report(problem, part, takes, shares)).collect();
            let is_met = parts.iter().filter(|part| part.is_met).count() >= *needed;
            Progress { path, is_met, courses: Vec::new(), parts }
        }
    }
}

/// What counts toward a group that has no rival. Only a cap can make it leave a take out.
fn share_alone(problem: &Problem, plain: &PlainGroup, takes: &[CourseIndex]) -> Vec<CourseIndex> {
    if plain.has_caps() {
        Search::new(problem, &[plain], takes).best_shares(&[Node::Plain(0)]).remove(0)
    } else {
        takes.iter().copied().filter(|&course| plain.courses.contains(course)).collect()
    }
}

fn is_met_by(problem: &Problem, plain: &PlainGroup, given: &[CourseIndex]) -> bool {
    plain.quotas.iter().all(|quota| {
        let amount =
            problem.amount_of(given.iter().copied().filter(|&course| quota.courses.contains(course)), quota.unit);
        amount >= quota.least && quota.most.is_none_or(|most| amount <= most)
    })
}
