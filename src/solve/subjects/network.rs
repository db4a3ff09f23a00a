//! A problem in the three terms that the search for routes knows: placements, needs and caps.
//!
//! What does not fit these terms is weakened or left out, so every successful plan keeps all that is here.

use std::cell::OnceCell;

use foldhash::HashMap;
use typed_index_collections::TiVec;

use super::{
    levels::{further_lessons, ways_to_reach},
    quotas::{Quota, members, quotas},
};
use crate::{
    catalog::{ItemIndex, Level, Term, TermSet, index_type},
    problem::{
        Problem, Schedule, Span, Unit,
        constraints::{Body, Sum, TakeIndex, Window},
    },
    solve::Bound,
};

index_type!(PlacementIndex);
index_type!(NeedIndex);

/// Fills the unused places of a [`Way`]. It costs nothing and is always there.
pub const NOTHING: PlacementIndex = PlacementIndex::new(0);
pub const LONGEST_WAY: usize = 4;

/// Placements that together meet a need.
pub type Way = [PlacementIndex; LONGEST_WAY];

/// A new take in one of its terms.
#[derive(Default)]
pub struct Placement {
    pub take: TakeIndex,
    pub start: Term,
    pub needs: Vec<NeedIndex>,
    /// How much it uses of each cap, by the cap's position.
    pub uses: Vec<(usize, i64)>,
}

/// A level at the end of a term, or enough of some courses.
pub struct Need {
    /// The first term in which any take that helps it can start. Advanced needs have a later one.
    pub depth: Term,
    kind: NeedKind,
}

enum NeedKind {
    /// Its ways are listed on first use, as that is slow and many are never asked for.
    Level(LevelInTerm, OnceCell<Ways>),
    Quota(Quota, Ways),
}

pub type LevelInTerm = (ItemIndex, Level, Term);

pub struct Ways {
    pub all: Vec<Way>,
    /// False if a plan can hold one of them and still not meet the need.
    pub are_enough: bool,
}

/// A sum that has a maximum.
pub struct Cap {
    /// What the earlier takes leave of it.
    pub room: i64,
    /// The heaviest first.
    pub users: Vec<(PlacementIndex, i64)>,
}

pub struct Network<'a> {
    pub problem: &'a Problem,
    pub bound: &'a Bound,
    pub placements: TiVec<PlacementIndex, Placement>,
    pub needs: TiVec<NeedIndex, Need>,
    /// The needs that every plan has.
    pub goals: Vec<NeedIndex>,
    /// The terms' load limits come first, those that are most often tight before the others: credits, and late terms.
    pub caps: Vec<Cap>,
    pub load_count: usize,
    first_placement: TiVec<TakeIndex, usize>,
    level_needs: HashMap<LevelInTerm, NeedIndex>,
}

impl<'a> Network<'a> {
    /// `None` if the problem has more than `most_placements`.
    pub fn new(problem: &'a Problem, bound: &'a Bound, most_placements: usize) -> Option<Self> {
        let mut network = Self {
            problem,
            bound,
            placements: vec![Placement::default()].into(),
            needs: TiVec::new(),
            goals: Vec::new(),
            caps: Vec::new(),
            load_count: 0,
            first_placement: TiVec::new(),
            level_needs: HashMap::default(),
        };
        for take in bound.constraints.takes.keys() {
            network.first_placement.push(network.placements.len());
            let starts = network.new_starts(take).iter();
            network.placements.extend(starts.map(|start| Placement { take, start, ..Placement::default() }));
            if network.placements.len() > most_placements {
                return None;
            }
        }
        network.add_needs();
        network.add_caps();
        Some(network)
    }

    /// Where the take could start. An earlier take has no placement, since it is no choice.
    pub fn new_starts(&self, take: TakeIndex) -> TermSet {
        if self.bound.constraints.takes[take].is_earlier { TermSet::EMPTY } else { self.bound.starts(take) }
    }

    pub fn can_place(&self, take: TakeIndex) -> bool {
        !self.new_starts(take).is_empty()
    }

    pub fn placements_of(&self, take: TakeIndex) -> impl Iterator<Item = PlacementIndex> + use<> {
        let first = self.first_placement[take];
        (first..first + self.new_starts(take).len()).map(PlacementIndex::new)
    }

    pub fn placement(&self, take: TakeIndex, start: Term) -> PlacementIndex {
        let earlier_starts = self.new_starts(take).intersection(TermSet::through(start.previous()));
        PlacementIndex::new(self.first_placement[take] + earlier_starts.len())
    }

    /// Every plan that meets the need holds one of them.
    pub fn ways(&self, need: NeedIndex) -> &Ways {
        match &self.needs[need].kind {
            NeedKind::Level(level, ways) => ways.get_or_init(|| ways_to_reach(self, *level)),
            NeedKind::Quota(_, ways) => ways,
        }
    }

    /// If what is placed does not meet the need: the other placements that could help it. One of them is needed.
    pub fn further_help(
        &self,
        need: NeedIndex,
        is_placed: impl Fn(PlacementIndex) -> bool,
    ) -> Option<Vec<PlacementIndex>> {
        match &self.needs[need].kind {
            NeedKind::Level(level, _) => further_lessons(self, *level, is_placed),
            NeedKind::Quota(quota, _) => quota.further_members(is_placed),
        }
    }

    pub fn schedule(&self, placements: &[PlacementIndex]) -> Schedule {
        let mut schedule = Schedule::empty(self.problem.last);
        for &placement in placements {
            let Placement { take, start, .. } = self.placements[placement];
            schedule.add(start, self.bound.constraints.takes[take].course);
        }
        schedule
    }

    fn add_needs(&mut self) {
        let constraints = &*self.bound.constraints;
        for constraint in constraints.unconditional() {
            let needs = self.needs_of(&constraint.body, Span::default(), self.problem.last);
            self.goals.extend(needs);
        }
        for placement in self.placements.keys().filter(|&placement| placement != NOTHING) {
            let Placement { take, start, .. } = self.placements[placement];
            for constraint in constraints.of(take) {
                let needs = self.needs_of(&constraint.body, constraints.takes[take].span(start), start.previous());
                self.placements[placement].needs.extend(needs);
            }
        }
    }

    /// `owner` is where the constraint's take stands, and a level is read at the end of `read`.
    fn needs_of(&mut self, body: &Body, owner: Span, read: Term) -> Vec<NeedIndex> {
        match body {
            Body::Level(need) => vec![self.level_need((need.item, need.level, read))],
            Body::Courses(condition) => {
                let quotas = quotas(self, condition, owner);
                quotas.into_iter().map(|quota| self.quota_need(quota)).collect()
            }
        }
    }

    fn level_need(&mut self, level @ (item, ..): LevelInTerm) -> NeedIndex {
        if let Some(&known) = self.level_needs.get(&level) {
            return known;
        }
        let depth = self.depth(self.bound.teachers(item).iter().map(|teacher| teacher.take));
        let need = self.needs.push_and_get_key(Need { depth, kind: NeedKind::Level(level, OnceCell::new()) });
        self.level_needs.insert(level, need);
        need
    }

    fn quota_need(&mut self, quota: Quota) -> NeedIndex {
        let depth = self.depth(quota.members.iter().map(|&(member, _)| self.placements[member].take));
        let ways = quota.ways();
        self.needs.push_and_get_key(Need { depth, kind: NeedKind::Quota(quota, ways) })
    }

    fn depth(&self, takes: impl Iterator<Item = TakeIndex>) -> Term {
        takes.filter_map(|take| self.new_starts(take).first()).min().unwrap_or_default()
    }

    fn add_caps(&mut self) {
        let constraints = &*self.bound.constraints;
        let is_load = |sum: &Sum| matches!(sum.window, Window::RunningIn(_));
        let mut sums: Vec<Sum> = constraints.fixed_sums().into_iter().map(|(_, sum)| sum).collect();
        sums.reverse();
        sums.sort_by_key(|sum| (!is_load(sum), sum.unit != Unit::Credits));
        for sum in sums {
            // A take with a seat need not count, so it may be taken whatever the cap.
            let has_seats = constraints.members(sum.scope).iter().any(|member| member.seat.is_some());
            let Some(most) = sum.most.filter(|_| !has_seats) else { continue };
            let (earlier, mut users) = members(self, &sum, Span::default());
            users.sort_by_key(|&(_, weight)| std::cmp::Reverse(weight));
            for &(placement, weight) in &users {
                self.placements[placement].uses.push((self.caps.len(), weight));
            }
            self.caps.push(Cap { room: (most - earlier).max(0), users });
            self.load_count += usize::from(is_load(&sum));
        }
    }

    /// How much the placements use of each load limit.
    pub fn loads_of(&self, placements: &[PlacementIndex]) -> Vec<i64> {
        let mut loads = vec![0; self.load_count];
        let uses = placements.iter().flat_map(|&placement| &self.placements[placement].uses);
        for &(cap, weight) in uses.filter(|&&(cap, _)| cap < self.load_count) {
            loads[cap] += weight;
        }
        loads
    }

    pub fn load_limits(&self) -> impl Iterator<Item = i64> {
        self.caps[..self.load_count].iter().map(|cap| cap.room)
    }
}

/// Cut short, if need be.
pub fn way_of(placements: impl IntoIterator<Item = PlacementIndex>) -> Way {
    let mut placements = placements.into_iter();
    std::array::from_fn(|_| placements.next().unwrap_or(NOTHING))
}
