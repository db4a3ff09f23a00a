//! What every graduate has: why a guarantee fails, the changes that close the gap, what they cost, and the report.

pub mod accreditation;
mod candidates;
mod closing;
mod cost;
mod survey;
#[cfg(test)]
mod tests;
mod tightening;
mod why;

pub use cost::Cost;
pub use survey::{Surveyed, survey};
pub use tightening::Tightening;
pub use why::{Gap, gaps};

use self::{
    closing::{Closer, Means},
    cost::Prospects,
};
use crate::{
    audit::Judge,
    catalog::{Catalog, EntryRef},
    problem::{Case, list_in_words},
    solve::{Monitor, Options},
};

/// Changes after which the objective is proven guaranteed.
#[derive(Clone, Debug, PartialEq)]
pub struct Closing {
    pub changes: Vec<Tightening>,
    pub cost: Cost,
}

impl Closing {
    pub fn apply(&self, catalog: &mut Catalog) {
        self.changes.iter().for_each(|change| change.apply(catalog));
    }

    /// A sentence for each change, or for each run of changes that one sentence can hold.
    pub fn sentences(&self, catalog: &Catalog) -> impl Iterator<Item = Sentence> {
        self.changes.chunk_by(Tightening::shares_sentence).map(|run| Sentence {
            text: Tightening::describe(run, catalog),
            links: run.iter().flat_map(Tightening::links).collect(),
        })
    }

    pub fn in_words(&self, catalog: &Catalog) -> String {
        self.sentences(catalog).map(|sentence| sentence.text).collect::<Vec<_>>().join(" ")
    }
}

pub struct Sentence {
    pub text: String,
    /// The entries that it names.
    pub links: Vec<EntryRef>,
}

/// Rules that guarantee an objective for every profile that can reach it.
#[derive(Clone, Debug, PartialEq)]
pub struct Track {
    pub closing: Closing,
    /// The objective's cases that it makes no promise for, as no plan that reaches them is known.
    pub left_out: Vec<Case>,
}

impl Track {
    /// Whom it serves.
    pub fn promise_in_words(&self, catalog: &Catalog) -> String {
        if self.left_out.is_empty() {
            let whom = if catalog.profiles.len() > 1 { " of every profile" } else { "" };
            return format!("Every graduate{whom} then meets its levels.");
        }
        let profiles = self.left_out.iter().map(|case| case.profile_label(catalog));
        let profiles = list_in_words(profiles, "and");
        format!(
            "Every graduate then meets its levels, except for {profiles}, for whom no plan that meets them is known."
        )
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct WaysToGuarantee {
    /// For the one case, the fewest changes first. One that is the same as the track is left out.
    pub closings: Vec<Closing>,
    pub track: Option<Track>,
}

/// Empty if no plan reaches the objective, as no rule can then make all do. The time limit covers all of it.
pub fn ways_to_guarantee(catalog: &Catalog, case: &Case, options: &Options, monitor: &Monitor) -> WaysToGuarantee {
    monitor.report("Looking for rules that guarantee it", None);
    let judge = Judge::new(options, monitor);
    let before = Prospects::new(catalog, case, &judge.share(0.2));
    let (reached, left_out): (Vec<Case>, Vec<Case>) = before
        .cases()
        .filter(|other| other.objective == case.objective)
        .cloned()
        .partition(|other| before.plan(other).is_some());
    if !reached.contains(case) {
        return WaysToGuarantee::default();
    }

    let own = std::slice::from_ref(case);
    let mut closer = Closer::new(catalog, own, &before);
    let mut sets = closer.single_changes(&judge.share(0.15));
    let track = Closer::new(catalog, &reached, &before).set_of_changes(Means::RulesFirst, &judge.share(0.45));
    if sets.is_empty() {
        sets.extend(closer.set_of_changes(Means::Any, &judge.share(0.5)));
        sets.retain(|set| track.as_ref().is_none_or(|track| set.len() < track.len()));
    }
    sets.retain(|set| Some(set) != track.as_ref());

    let priced = |changes: Vec<Tightening>, served: &[Case], share: f64| Closing {
        cost: before.cost_of(catalog, &changes, served, &judge.share(share)),
        changes,
    };
    let track = track.map(|changes| Track { closing: priced(changes, &reached, 0.5), left_out });
    let mut closings: Vec<Closing> = sets.into_iter().map(|changes| priced(changes, own, 0.5)).collect();
    closings.sort_by_key(|closing| (closing.changes.len(), closing.cost.harm()));
    WaysToGuarantee { closings, track }
}
