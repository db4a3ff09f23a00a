//! The search behind an allotment: which groups to meet, and then which takes to give to each.

use super::transport::can_cover;
use crate::{
    catalog::{CourseIndex, Credits},
    problem::{PlainGroup, Problem, Unit},
};

#[derive(Clone, Debug)]
pub enum Node {
    /// It does not compete, so whether it is met is known.
    Settled(bool),
    /// By its position among the competing groups.
    Plain(usize),
    Choice(usize, Vec<Node>),
}

/// Takes with the same credits that count in the same places. Any one of them is as good as another.
struct Batch {
    credits: Credits,
    courses: Vec<CourseIndex>,
}

/// A quota, with the batches that count toward it.
#[derive(Clone)]
struct Target {
    counts: Vec<bool>,
    unit: Unit,
    least: i64,
    most: Option<i64>,
}

#[derive(Clone)]
struct Handout {
    /// By batch.
    left: Vec<i64>,
    /// By group, and then by batch.
    given: Vec<Vec<i64>>,
    /// By group, and then by batch: whether the search has ruled out giving it more.
    barred: Vec<Vec<bool>>,
}

pub struct Search {
    /// The heaviest first.
    batches: Vec<Batch>,
    /// By group.
    targets: Vec<Vec<Target>>,
}

impl Search {
    pub fn new(problem: &Problem, groups: &[&PlainGroup], takes: &[CourseIndex]) -> Self {
        let quotas = || groups.iter().flat_map(|group| &group.quotas);
        let mut signed: Vec<(Credits, Vec<bool>, CourseIndex)> = Vec::new();
        for &course in takes.iter().filter(|&&course| quotas().any(|quota| quota.courses.contains(course))) {
            let places = quotas().map(|quota| quota.courses.contains(course)).collect();
            signed.push((problem.courses[course].credits, places, course));
        }
        signed.sort_by(|a, b| (b.0, &b.1).cmp(&(a.0, &a.1)));
        let alike = signed.chunk_by(|a, b| (a.0, &a.1) == (b.0, &b.1));
        let batches: Vec<Batch> =
            alike.map(|run| Batch { credits: run[0].0, courses: run.iter().map(|take| take.2).collect() }).collect();
        let targets_of = |group: &&PlainGroup| {
            let targets = group.quotas.iter().map(|quota| Target {
                counts: batches.iter().map(|batch| quota.courses.contains(batch.courses[0])).collect(),
                unit: quota.unit,
                least: quota.least,
                most: quota.most,
            });
            targets.collect()
        };
        Self { targets: groups.iter().map(targets_of).collect(), batches }
    }

    /// The takes of each group. They meet all the nodes if that can be done. Otherwise they meet each node that
    /// the earlier ones leave room for, and take the others as far as what is left allows.
    pub fn best_shares(mut self, nodes: &[Node]) -> Vec<Vec<CourseIndex>> {
        let handout = self.meet(nodes).unwrap_or_else(|| {
            let mut best = (Vec::new(), self.empty_handout());
            self.meet_what_can_be(nodes, &mut best);
            best.1
        });
        let mut unused: Vec<_> = self.batches.iter().map(|batch| batch.courses.iter().copied()).collect();
        let mut shares = Vec::new();
        for given in &handout.given {
            let mut courses = Vec::new();
            for (batch, &count) in given.iter().enumerate() {
                courses.extend(unused[batch].by_ref().take(count as usize));
            }
            courses.sort_unstable();
            shares.push(courses);
        }
        shares
    }

    fn empty_handout(&self) -> Handout {
        Handout {
            left: self.batches.iter().map(|batch| batch.courses.len() as i64).collect(),
            given: vec![vec![0; self.batches.len()]; self.targets.len()],
            barred: vec![vec![false; self.batches.len()]; self.targets.len()],
        }
    }

    /// `best` holds the nodes that are met so far, and how.
    fn meet_what_can_be(&mut self, nodes: &[Node], best: &mut (Vec<Node>, Handout)) {
        let unmet: Vec<&Node> = nodes.iter().filter(|&node| !self.try_to_add(node, best)).collect();
        for node in unmet {
            match node {
                Node::Settled(_) => {}
                Node::Plain(group) => self.approach(*group, best),
                Node::Choice(_, parts) => self.meet_what_can_be(parts, best),
            }
        }
    }

    fn try_to_add(&self, node: &Node, (met, handout): &mut (Vec<Node>, Handout)) -> bool {
        met.push(node.clone());
        let Some(found) = self.meet(met) else {
            met.pop();
            return false;
        };
        *handout = found;
        true
    }

    /// Lowers each minimum of a group that cannot be met to the most that can be had of it.
    fn approach(&mut self, group: usize, best: &mut (Vec<Node>, Handout)) {
        let wanted: Vec<i64> = self.targets[group].iter_mut().map(|target| std::mem::take(&mut target.least)).collect();
        best.0.push(Node::Plain(group));
        for (position, wanted) in wanted.into_iter().enumerate() {
            loop {
                let reached = self.amount(&self.targets[group][position], &best.1.given[group]);
                self.targets[group][position].least = reached + 1;
                let Some(further) = (reached < wanted).then(|| self.meet(&best.0)).flatten() else {
                    self.targets[group][position].least = reached.min(wanted);
                    break;
                };
                best.1 = further;
            }
        }
    }

    fn meet(&self, nodes: &[Node]) -> Option<Handout> {
        // Groups that leave no choice go first, since they narrow the choices of the others.
        let mut nodes = nodes.to_vec();
        nodes.sort_by_key(|node| matches!(node, Node::Choice(..)));
        self.choose(vec![(nodes.len(), &nodes)], Vec::new())
    }

    /// `open` holds choices that are still to make: so many of these nodes. `chosen` holds the groups to be met.
    fn choose(&self, mut open: Vec<(usize, &[Node])>, mut chosen: Vec<usize>) -> Option<Handout> {
        while let Some((needed, nodes)) = open.pop() {
            if needed == 0 {
                continue;
            }
            let (first, rest) = nodes.split_first().filter(|_| nodes.len() >= needed)?;
            if rest.len() < needed {
                open.push((needed - 1, rest));
                if !adopt(first, &mut open, &mut chosen) {
                    return None;
                }
                continue;
            }
            let (mut open_with, mut chosen_with) = (open.clone(), chosen.clone());
            open_with.push((needed - 1, rest));
            if adopt(first, &mut open_with, &mut chosen_with)
                && self.may_fill(&chosen_with, &self.empty_handout())
                && let Some(found) = self.choose(open_with, chosen_with)
            {
                return Some(found);
            }
            open.push((needed, rest));
        }
        self.fill(&chosen, self.empty_handout())
    }

    /// Gives out one take at a time. Each is either given to the first unmet group, or barred from it.
    fn fill(&self, groups: &[usize], mut handout: Handout) -> Option<Handout> {
        loop {
            let unmet: Vec<usize> = groups.iter().copied().filter(|&group| !self.is_met(group, &handout)).collect();
            let Some(&group) = unmet.first() else { return Some(handout) };
            let useful = self.useful_batches(group, &handout);
            let is_free = |&batch: &usize| {
                let is_capped = self.targets[group].iter().any(|target| target.most.is_some() && target.counts[batch]);
                !is_capped && unmet[1..].iter().all(|&rival| !self.is_useful(rival, batch, &handout))
            };
            // Giving a take that nobody else wants, and that fills no cap, can never be a mistake.
            if let Some(batch) = useful.iter().copied().find(is_free) {
                handout.give(group, batch);
                continue;
            }
            let &batch = useful.first().filter(|_| self.may_fill(&unmet, &handout))?;
            let mut with_it = handout.clone();
            with_it.give(group, batch);
            if let Some(found) = self.fill(&unmet, with_it) {
                return Some(found);
            }
            handout.barred[group][batch] = true;
        }
    }

    /// False only if the groups cannot be met even where a take may be split among them.
    fn may_fill(&self, groups: &[usize], handout: &Handout) -> bool {
        let usable: Vec<Vec<usize>> = groups.iter().map(|&group| self.useful_batches(group, handout)).collect();
        let (mut takes_needed, mut credits_needed) = (vec![0; groups.len()], vec![0; groups.len()]);
        for (position, &group) in groups.iter().enumerate() {
            for target in &self.targets[group] {
                let missing = target.least - self.amount(target, &handout.given[group]);
                let Some(takes) = self.fewest_takes(target, missing, &usable[position], handout) else { return false };
                takes_needed[position] = takes.max(takes_needed[position]);
                if target.unit == Unit::Credits {
                    credits_needed[position] = missing.max(credits_needed[position]);
                }
            }
        }
        let credits_left: Vec<i64> =
            self.batches.iter().zip(&handout.left).map(|(batch, left)| batch.credits.raw() * left).collect();
        can_cover(&handout.left, &takes_needed, &usable) && can_cover(&credits_left, &credits_needed, &usable)
    }

    /// How many of the heaviest usable takes make up what is missing. `None` if all of them do not.
    fn fewest_takes(&self, target: &Target, mut missing: i64, usable: &[usize], handout: &Handout) -> Option<i64> {
        let mut takes = 0;
        for &batch in usable.iter().filter(|&&batch| target.counts[batch]) {
            let weight = target.unit.weigh(self.batches[batch].credits);
            if missing > 0 && weight > 0 {
                let count = handout.left[batch].min((missing - 1) / weight + 1);
                takes += count;
                missing -= count * weight;
            }
        }
        (missing <= 0).then_some(takes)
    }

    fn amount(&self, target: &Target, given: &[i64]) -> i64 {
        let counted = (0..self.batches.len()).filter(|&batch| target.counts[batch]);
        counted.map(|batch| given[batch] * target.unit.weigh(self.batches[batch].credits)).sum()
    }

    fn is_met(&self, group: usize, handout: &Handout) -> bool {
        self.targets[group].iter().all(|target| self.amount(target, &handout.given[group]) >= target.least)
    }

    fn useful_batches(&self, group: usize, handout: &Handout) -> Vec<usize> {
        (0..self.batches.len()).filter(|&batch| self.is_useful(group, batch, handout)).collect()
    }

    /// Whether one more take of the batch brings the group nearer to a minimum, and breaks no cap.
    fn is_useful(&self, group: usize, batch: usize, handout: &Handout) -> bool {
        if handout.left[batch] == 0 || handout.barred[group][batch] {
            return false;
        }
        let mut helps = false;
        for target in self.targets[group].iter().filter(|target| target.counts[batch]) {
            let amount = self.amount(target, &handout.given[group]);
            let weight = target.unit.weigh(self.batches[batch].credits);
            if target.most.is_some_and(|most| amount + weight > most) {
                return false;
            }
            helps |= weight > 0 && amount < target.least;
        }
        helps
    }
}

impl Handout {
    fn give(&mut self, group: usize, batch: usize) {
        self.left[batch] -= 1;
        self.given[group][batch] += 1;
    }
}

/// Resolves to meet the node. False if it is known to fail.
fn adopt<'a>(node: &'a Node, open: &mut Vec<(usize, &'a [Node])>, chosen: &mut Vec<usize>) -> bool {
    match node {
        Node::Settled(is_met) => return *is_met,
        Node::Plain(group) => chosen.push(*group),
        Node::Choice(needed, parts) => open.push((*needed, parts)),
    }
    true
}
