//! Which constraints each take can touch, so that a move re-reads only those.

use typed_index_collections::TiVec;

use crate::{
    catalog::{ItemIndex, Term, limits},
    problem::{
        Problem,
        constraints::{Body, ConstraintIndex, Constraints, Origin, ScopeIndex, SeatIndex, Sum, TakeIndex, Window},
    },
    solve::table::Table,
};

/// A scope with more members than this gets a running tally, and a smaller one is added up when it is read.
const SMALL_SCOPE: usize = 8;

/// A take's place in a scope that has a tally.
#[derive(Clone, Copy, Debug, Default)]
pub struct Membership {
    pub tally: u32,
    pub seat: Option<SeatIndex>,
}

/// A constraint on a level.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reader {
    pub constraint: ConstraintIndex,
    /// `None` for one of the objective's levels.
    pub take: Option<TakeIndex>,
}

#[derive(Clone, Debug)]
pub struct Links {
    pub readers: Table<ItemIndex, Reader>,
    /// The constraints on courses that belong to the take, or that add it up one by one.
    pub direct: Table<TakeIndex, ConstraintIndex>,
    pub tally_of: TiVec<ScopeIndex, Option<u32>>,
    pub tallies: usize,
    pub memberships: Table<TakeIndex, Membership>,
    /// By tally: the constraints that read it, but for those on one term's load.
    pub watchers: Table<usize, Reader>,
    /// By term number: the constraints on what runs in it.
    pub loads: Table<usize, ConstraintIndex>,
}

impl Links {
    /// Leaves out shortcuts, and the constraints of takes that will never be placed.
    pub fn new(problem: &Problem, constraints: &Constraints, is_placeable: impl Fn(TakeIndex) -> bool) -> Self {
        let mut lists = Lists { tally_of: vec![None; constraints.scope_count()].into(), ..Lists::default() };
        lists.readers.reserve(constraints.all.len());
        lists.tally(constraints, ScopeIndex::EVERYTHING);
        for (index, constraint) in constraints.all.iter_enumerated() {
            if constraint.origin == Origin::Shortcut || !constraint.when.is_none_or(&is_placeable) {
                continue;
            }
            let reader = Reader { constraint: index, take: constraint.when };
            match &constraint.body {
                Body::Level(need) => lists.readers.push((need.item, reader)),
                Body::Courses(condition) => {
                    lists.direct.extend(constraint.when.map(|take| (take, index)));
                    condition.visit(&mut |sum| lists.link(constraints, sum, reader));
                }
            }
        }
        let takes = constraints.takes.len();
        Self {
            readers: Table::new(problem.items.len(), lists.readers.iter().copied()),
            direct: Table::new(takes, lists.direct.iter().copied()),
            memberships: Table::new(takes, lists.memberships.iter().copied()),
            watchers: Table::new(lists.tallies, lists.watchers.iter().copied()),
            loads: Table::new(limits::TERMS + 1, lists.loads.iter().map(|&(term, index)| (term.number(), index))),
            tally_of: lists.tally_of,
            tallies: lists.tallies,
        }
    }
}

#[derive(Default)]
struct Lists {
    readers: Vec<(ItemIndex, Reader)>,
    direct: Vec<(TakeIndex, ConstraintIndex)>,
    tally_of: TiVec<ScopeIndex, Option<u32>>,
    tallies: usize,
    memberships: Vec<(TakeIndex, Membership)>,
    watchers: Vec<(usize, Reader)>,
    loads: Vec<(Term, ConstraintIndex)>,
}

impl Lists {
    fn link(&mut self, constraints: &Constraints, sum: &Sum, reader: Reader) {
        let members = constraints.members(sum.scope);
        let is_tallied = members.len() > SMALL_SCOPE || sum.scope == ScopeIndex::EVERYTHING;
        let tally = is_tallied.then(|| self.tally(constraints, sum.scope));
        match (sum.window, tally) {
            (Window::RunningIn(term), _) => self.loads.push((term, reader.constraint)),
            (_, Some(tally)) => self.watchers.push((tally as usize, reader)),
            (_, None) => self.direct.extend(members.iter().map(|member| (member.take, reader.constraint))),
        }
    }

    fn tally(&mut self, constraints: &Constraints, scope: ScopeIndex) -> u32 {
        *self.tally_of[scope].get_or_insert_with(|| {
            let tally = self.tallies as u32;
            self.tallies += 1;
            let members = constraints.members(scope).iter();
            self.memberships.extend(members.map(|member| (member.take, Membership { tally, seat: member.seat })));
            tally
        })
    }
}
