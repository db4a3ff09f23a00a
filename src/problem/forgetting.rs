//! The one function that advances mastery by a term.

use crate::catalog::{Decay, DecayModel, Level};

/// What a student has of one knowledge item at the end of a term.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Memory {
    pub level: Level,
    /// Terms since it was last used.
    pub idle: u32,
}

/// A decay model as a table. In each unused term, every model keeps a share of mastery and then takes a loss off it.
///
/// With a half-life of one term:
///
/// ```text
/// let learnt = Memory { level: 80%, idle: 0 };
/// let unused = forgetting.advance(learnt, None);         // Memory { level: 40%, idle: 1 }
/// let refreshed = forgetting.advance(unused, Some(0%));  // Memory { level: 40%, idle: 0 }
/// let taught = forgetting.advance(refreshed, Some(30%)); // Memory { level: 70%, idle: 0 }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Forgetting {
    retention: Level,
    /// By idle count, from 1. The last entry repeats.
    losses: Vec<Level>,
    floor: Level,
}

impl Forgetting {
    /// Exact for up to `longest_idle` idle terms in a row.
    pub fn new(decay: &Decay, longest_idle: usize) -> Self {
        let (retention, mut losses) = match &decay.model {
            DecayModel::Accelerating { stability } => {
                (Level::FULL, (1..=longest_idle).map(|idle| DecayModel::accelerating_loss(*stability, idle)).collect())
            }
            DecayModel::HalfLife { terms } => (Level::from_fraction(0.5_f64.powf(1.0 / terms)), Vec::new()),
            DecayModel::Table { losses } => (Level::FULL, losses.iter().map(|loss| loss.in_range()).collect()),
            DecayModel::None => (Level::FULL, Vec::new()),
        };
        if losses.is_empty() {
            losses.push(Level::ZERO);
        }
        Self { retention: retention.in_range(), losses, floor: decay.floor.in_range() }
    }

    pub fn none() -> Self {
        Self::new(&Decay::NONE, 0)
    }

    /// Each idle term takes `factor` times as much, down to the same floor.
    pub fn faster(&self, factor: f64) -> Self {
        let scaled = |loss: &Level| Level::from_fraction(loss.fraction() * factor).in_range();
        let retention = Level::FULL - scaled(&(Level::FULL - self.retention));
        Self { retention, losses: self.losses.iter().map(scaled).collect(), floor: self.floor }
    }

    /// One term later. `gain` is `None` if no course taught or refreshed the item.
    #[inline]
    pub fn advance(&self, memory: Memory, gain: Option<Level>) -> Memory {
        let level = memory.level.raw();
        if let Some(gain) = gain {
            return Memory { level: Level::from_raw(level + gain.raw()).min(Level::FULL), idle: 0 };
        }
        let idle = memory.idle + 1;
        let left = level * self.retention.raw() / Level::FULL.raw() - self.loss(idle).raw();
        Memory { level: Level::from_raw(left.max(level.min(self.floor.raw()))), idle }
    }

    /// What the `idle`-th idle term in a row takes away.
    #[inline]
    pub fn loss(&self, idle: u32) -> Level {
        self.losses[(idle as usize).clamp(1, self.losses.len()) - 1]
    }

    pub fn retention(&self) -> Level {
        self.retention
    }

    pub fn floor(&self) -> Level {
        self.floor
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(model: DecayModel, floor: i32, expected: [i32; 6]) {
        let forgetting = Forgetting::new(&Decay { model, floor: Level::from_raw(floor) }, 6);
        let mut memory = Memory { level: Level::from_raw(7500), idle: 0 };
        let levels = [(); 6].map(|()| {
            memory = forgetting.advance(memory, None);
            memory.level.raw()
        });
        assert_eq!(levels, expected);
    }

    #[test]
    fn each_model_fades_as_documented() {
        check(DecayModel::default(), 0, [6835, 6063, 5115, 3876, 2158, 0]);
        check(DecayModel::default(), 4000, [6835, 6063, 5115, 4000, 4000, 4000]);
        check(DecayModel::default(), 9000, [7500; 6]);
        check(DecayModel::HalfLife { terms: 1.0 }, 0, [3750, 1875, 937, 468, 234, 117]);
        let losses = vec![Level::from_percent(5), Level::from_percent(20)];
        check(DecayModel::Table { losses }, 0, [7000, 5000, 3000, 1000, 0, 0]);
        check(DecayModel::None, 0, [7500; 6]);
    }
}
