//! How unused knowledge fades, as a catalog states it. `problem::Forgetting` computes it.

use super::{Level, wording::list_in_words};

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

    /// "a half-life of 4 terms, never below 30%".
    pub fn in_words(&self) -> String {
        let model = match &self.model {
            &DecayModel::Accelerating { stability } => {
                let [first, fourth] = [1, 4].map(|idle| DecayModel::accelerating_loss(stability, idle).percent());
                format!("a growing loss ({first} points in the first unused term, {fourth} in the fourth)")
            }
            DecayModel::HalfLife { terms } if *terms == 1.0 => "a half-life of 1 term".into(),
            DecayModel::HalfLife { terms } => format!("a half-life of {terms} terms"),
            DecayModel::Table { losses } => {
                let points = list_in_words(losses.iter().map(|loss| loss.percent()), "and then");
                format!("a loss of {points} points a term")
            }
            DecayModel::None => "no forgetting".into(),
        };
        if self.floor == Level::ZERO { model } else { format!("{model}, never below {}%", self.floor.percent()) }
    }
}

impl DecayModel {
    pub const DEFAULT_STABILITY: f64 = 2.0;

    /// What the accelerating model takes away in the `idle`-th unused term in a row.
    pub fn accelerating_loss(stability: f64, idle: usize) -> Level {
        Level::from_fraction(((idle as f64 / stability).exp() + 5.0) / 100.0).in_range()
    }
}

impl Default for DecayModel {
    fn default() -> Self {
        Self::Accelerating { stability: Self::DEFAULT_STABILITY }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_model_is_told_by_what_it_takes_away() {
        let words = |model, floor| Decay { model, floor: Level::from_percent(floor) }.in_words();
        assert_eq!(
            words(DecayModel::default(), 0),
            "a growing loss (6.65 points in the first unused term, 12.39 in the fourth)"
        );
        assert_eq!(words(DecayModel::HalfLife { terms: 4.0 }, 30), "a half-life of 4 terms, never below 30%");
        let losses = [5, 10].map(Level::from_percent).into();
        assert_eq!(words(DecayModel::Table { losses }, 0), "a loss of 5 and then 10 points a term");
    }
}
