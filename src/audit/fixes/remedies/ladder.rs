//! A remedy: one change in all its strengths, and the scales on which those lie.

use std::sync::Arc;

use crate::{
    audit::fixes::{Change, ChangeKind},
    catalog::Level,
};

const ONE_POINT: Level = Level::from_percent(1);
/// After this many steps, the steps of an amount grow wider.
const FINE_STEPS: i64 = 60;

/// One change, in steps from its mildest form to its strongest. Most steps are never tried, so each is made on demand.
#[derive(Clone)]
pub struct Remedy {
    strongest: Change,
    steps: usize,
    step: Arc<dyn Fn(usize) -> Change + Send + Sync>,
}

impl Remedy {
    /// `None` if there is no strength.
    pub fn new<T: Clone + Send + Sync + 'static>(
        strengths: impl IntoIterator<Item = T>,
        change: impl Fn(T) -> Change + Send + Sync + 'static,
    ) -> Option<Self> {
        let strengths: Vec<T> = strengths.into_iter().collect();
        let strongest = change(strengths.last()?.clone());
        Some(Self { strongest, steps: strengths.len(), step: Arc::new(move |step| change(strengths[step].clone())) })
    }

    pub fn single(change: Change) -> Self {
        Self { strongest: change.clone(), steps: 1, step: Arc::new(move |_| change.clone()) }
    }

    pub fn steps(&self) -> usize {
        self.steps
    }

    pub fn step(&self, step: usize) -> Change {
        (self.step)(step)
    }

    pub fn strongest(&self) -> &Change {
        &self.strongest
    }

    pub fn kind(&self) -> ChangeKind {
        self.strongest.kind()
    }

    /// The same remedy, going no further than the first step that `is_enough` accepts.
    pub fn until(&self, is_enough: impl Fn(&Change) -> bool) -> Self {
        let last = (0..self.steps).find(|&step| is_enough(&self.step(step))).unwrap_or(self.steps - 1);
        Self { strongest: self.step(last), steps: last + 1, step: self.step.clone() }
    }
}

/// Whole percentages under `level`, falling to zero.
pub fn levels_below(level: Level) -> impl Iterator<Item = Level> {
    (0..(level.raw() + ONE_POINT.raw() - 1) / ONE_POINT.raw()).rev().map(Level::from_percent)
}

/// Whole percentages above `from`, and then `to` itself, so that no level up to it is out of reach.
pub fn levels_between(from: Level, to: Level) -> impl Iterator<Item = Level> {
    let to = to.in_range();
    let whole = (from.raw() / ONE_POINT.raw() + 1..).map(Level::from_percent).take_while(move |&level| level < to);
    whole.chain((from < to).then_some(to))
}

/// From just past `from` to `to`, in steps that start at one `unit` and widen if the way is long.
pub fn amounts(from: i64, to: i64, unit: i64) -> impl Iterator<Item = i64> {
    let (distance, direction) = ((to - from).abs(), (to - from).signum());
    let next = move |&gone: &i64| {
        (gone < distance).then(|| gone.saturating_add(unit * (1 + gone / unit / FINE_STEPS * 4)).min(distance))
    };
    std::iter::successors(Some(0), next).skip(1).map(move |gone| from + direction * gone)
}
