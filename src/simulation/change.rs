//! What a change to the catalog does to the same students with the same luck.

use super::{Outcome, School, Settings, Share, has_pass_rates, outcome::CONFIDENCE, simulate};
use crate::{
    catalog::{Catalog, Entry, Plan, PlanId, Term},
    solve::Monitor,
};

/// One share, before and after.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Difference {
    pub old: Share,
    pub new: Share,
    /// Of the gain. Only the students whose fate differs add to it.
    pub margin: f64,
}

impl Difference {
    pub fn on_time(old: &Outcome, new: &Outcome) -> Self {
        Self::of(old, new, |outcome, finish| finish <= outcome.last_on_time)
    }

    pub fn graduated(old: &Outcome, new: &Outcome) -> Self {
        Self::of(old, new, |_, _| true)
    }

    /// Over the students who are in both cohorts.
    fn of(old: &Outcome, new: &Outcome, counts: impl Fn(&Outcome, Term) -> bool) -> Self {
        let students = old.finishes.len().min(new.finishes.len());
        let [before, after] = [old, new].map(|outcome| -> Vec<bool> {
            outcome.finishes[..students].iter().map(|finish| finish.is_some_and(|term| counts(outcome, term))).collect()
        });
        let share = |fates: &[bool]| Share { count: fates.iter().filter(|&&fate| fate).count(), of: students };
        let (old, new) = (share(&before), share(&after));
        let differing = Share { count: before.iter().zip(&after).filter(|(a, b)| a != b).count(), of: students };
        let variance = differing.fraction() - (new.fraction() - old.fraction()).powi(2);
        Self { old, new, margin: CONFIDENCE * (variance.max(0.0) / students.max(1) as f64).sqrt() }
    }

    pub fn gain(self) -> f64 {
        self.new.fraction() - self.old.fraction()
    }

    /// Whether it is more than chance would give, by enough to show in figures with one decimal.
    pub fn is_clear(self) -> bool {
        const TENTH_OF_A_POINT: f64 = 0.001;
        self.gain().abs() > self.margin + TENTH_OF_A_POINT
    }
}

/// How the students of one saved plan fare in two catalogs.
#[derive(Clone, Debug, PartialEq)]
pub struct PlanChange {
    pub plan: PlanId,
    pub name: String,
    /// If not, its students plan again before they start.
    pub is_still_valid: bool,
    pub on_time: Difference,
    pub graduated: Difference,
    pub settings: Settings,
}

/// For each plan that both catalogs have, and that is valid in the old one. Empty unless both have pass rates.
/// After Cancel, plans are missing.
pub fn plan_changes(old: &Catalog, new: &Catalog, settings: &Settings, monitor: &Monitor) -> Vec<PlanChange> {
    if !has_pass_rates(old) || !has_pass_rates(new) {
        return Vec::new();
    }
    let change = |plan: &Plan| {
        let new_plan = new.plans.get(&plan.id)?;
        School::new(old, plan, settings).ok().filter(|school| school.plan_score.is_valid())?;
        let before = simulate(old, plan, settings, monitor).ok()?;
        let after = simulate(new, new_plan, settings, monitor).ok()?;
        Some(PlanChange {
            plan: plan.id.clone(),
            name: new_plan.label().into(),
            is_still_valid: after.is_plan_valid,
            on_time: Difference::on_time(&before, &after),
            graduated: Difference::graduated(&before, &after),
            settings: settings.clone(),
        })
    };
    old.plans.iter().filter_map(change).collect()
}
