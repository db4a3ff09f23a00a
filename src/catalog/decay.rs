//! How unused knowledge fades, as a catalog states it. `problem::Forgetting` computes it.

use super::Level;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Decay {
    pub model: DecayModel,
    /// Decay never takes mastery below this.
    pub floor: Level,
}

#[derive(Clone, Debug, PartialEq)]
pub enum DecayModel {
    /// Each idle term takes more than the one before: the paper's equation 1.
    Accelerating {
        stability: f64,
    },
    /// Half is left after this many idle terms.
    HalfLife {
        terms: f64,
    },
    /// The loss of each idle term in a row. The last repeats.
    Table {
        losses: Vec<Level>,
    },
    None,
}

impl Decay {
    pub const NONE: Self = Self { model: DecayModel::None, floor: Level::ZERO };
}

impl DecayModel {
    pub const DEFAULT_STABILITY: f64 = 2.0;
}

impl Default for DecayModel {
    fn default() -> Self {
        Self::Accelerating { stability: Self::DEFAULT_STABILITY }
    }
}
