//! How far each constraint is from holding, and what one move would change in that.

use typed_index_collections::TiVec;

use crate::problem::constraints::ConstraintIndex;

/// The distance of every constraint, with a list of the broken ones from which the search can draw at random.
#[derive(Clone, Debug)]
pub struct Distances {
    /// 0 for a constraint that holds.
    distances: TiVec<ConstraintIndex, u32>,
    broken: Vec<ConstraintIndex>,
    /// Where each broken constraint stands in `broken`, so that it can be removed without a search.
    position_in_broken: TiVec<ConstraintIndex, u32>,
}

impl Distances {
    /// With every constraint holding.
    pub fn new(constraints: usize) -> Self {
        Self {
            distances: vec![0; constraints].into(),
            broken: Vec::new(),
            position_in_broken: vec![0; constraints].into(),
        }
    }

    #[inline]
    pub fn of(&self, constraint: ConstraintIndex) -> u32 {
        self.distances[constraint]
    }

    #[inline]
    pub fn broken(&self) -> &[ConstraintIndex] {
        &self.broken
    }

    #[inline]
    pub fn set(&mut self, constraint: ConstraintIndex, distance: u32) {
        let was_broken = self.distances[constraint] > 0;
        let is_broken = distance > 0;
        self.distances[constraint] = distance;
        if is_broken && !was_broken {
            self.position_in_broken[constraint] = self.broken.len() as u32;
            self.broken.push(constraint);
        } else if was_broken && !is_broken {
            let position = self.position_in_broken[constraint];
            self.broken.swap_remove(position as usize);
            if let Some(&moved) = self.broken.get(position as usize) {
                self.position_in_broken[moved] = position;
            }
        }
    }
}

/// The constraints that one move touches, each with the distance that it has after the move.
#[derive(Clone, Debug, Default)]
pub struct Touched {
    new_distances: Vec<(ConstraintIndex, u32)>,
    /// Moves are numbered, and each constraint is stamped with the last one that touched it.
    /// So the stamps need no clearing between moves.
    stamps: TiVec<ConstraintIndex, u64>,
    current_move: u64,
}

impl Touched {
    pub fn new(constraints: usize) -> Self {
        Self { stamps: vec![0; constraints].into(), ..Self::default() }
    }

    /// Forgets the last move.
    #[inline]
    pub fn clear(&mut self) {
        self.new_distances.clear();
        self.current_move += 1;
    }

    #[inline]
    pub fn contains(&self, constraint: ConstraintIndex) -> bool {
        self.stamps[constraint] == self.current_move
    }

    #[inline]
    pub fn insert(&mut self, constraint: ConstraintIndex, distance: u32) {
        self.stamps[constraint] = self.current_move;
        self.new_distances.push((constraint, distance));
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (ConstraintIndex, u32)> {
        self.new_distances.iter().copied()
    }
}
