//! What is proven about the cost of the subjects under one tariff.

use super::tariff::{Price, Tariff};

/// Say the budget is 100, and the cheapest routes of Physics, Biology and Maths cost 50, 40 and 0. Then 10 is spare, so
/// no plan has a route through Biology that costs over 50. If Physics and Maths together cost 56, none costs over 44.
#[derive(Default)]
pub struct Costs {
    pub tariff: Tariff,
    /// By subject: what its cheapest route costs.
    pub least: Vec<Price>,
    pub joint: Vec<JointCost>,
}

/// The least that some subjects cost together, when each pays for what it needs of the others.
pub struct JointCost {
    pub subjects: Vec<usize>,
    pub least: Price,
}

impl Costs {
    pub fn unknown(tariff: Tariff) -> Self {
        Self { tariff, least: Vec::new(), joint: Vec::new() }
    }

    /// What is left of the budget when each subject takes its cheapest route. Below 0 if they do not fit.
    pub fn spare(&self) -> Price {
        self.least.iter().fold(self.tariff.budget, |left, &cost| left.saturating_sub(cost))
    }

    /// How much dearer than its cheapest route the subject can be in a plan. Subjects may share their supplies, so only
    /// the largest extra cost counts.
    pub fn allowance(&self, subject: usize) -> Price {
        let of_others = self.joint.iter().filter(|joint| !joint.subjects.contains(&subject));
        let extra = |joint: &JointCost| joint.least - joint.subjects.iter().map(|&one| self.least[one]).sum::<Price>();
        self.spare() - of_others.map(extra).max().unwrap_or(0)
    }
}
