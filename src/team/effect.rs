//! What someone else's change would do to the verdicts.

use indexmap::IndexMap;

use crate::{
    catalog::{Catalog, Diagnostic, validate},
    problem::{Case, Problem, Schedule, list_in_words},
    solve::{Monitor, Options, Outcome, Verdict, solve},
};

/// The verdicts of a catalog, to hold many changes against. Its plans give each later search a head start.
pub struct Baseline {
    catalog: Catalog,
    outcomes: IndexMap<Case, Outcome>,
    options: Options,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Effect {
    /// The changed catalog has errors, so it has no verdicts.
    Unchecked,
    /// A line for each kind of shift, from the gravest. With none, every verdict is known to be the same.
    Shifts(Vec<(Shift, String)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Shift {
    Lost,
    /// A case that had no verdict before: its objective or profile is new, or the catalog had errors.
    NewlyUnreachable,
    /// Time ran out before or after the change, so it is neither a change nor none.
    NotSettled,
    Gained,
    NewlyReachable,
}

impl Shift {
    fn between(old: Option<Verdict>, new: Verdict) -> Option<Self> {
        match (old, new) {
            (Some(Verdict::Unknown), _) | (_, Verdict::Unknown) => Some(Self::NotSettled),
            (Some(Verdict::Reachable), Verdict::Unreachable) => Some(Self::Lost),
            (Some(Verdict::Unreachable), Verdict::Reachable) => Some(Self::Gained),
            (None, Verdict::Reachable) => Some(Self::NewlyReachable),
            (None, Verdict::Unreachable) => Some(Self::NewlyUnreachable),
            (Some(_), _) => None,
        }
    }

    fn lead(self) -> &'static str {
        match self {
            Self::Lost => "Becomes unreachable",
            Self::NewlyUnreachable => "Gets its first verdict, unreachable",
            Self::NotSettled => "Not settled in time",
            Self::Gained => "Becomes reachable",
            Self::NewlyReachable => "Gets its first verdict, reachable",
        }
    }
}

impl Baseline {
    /// The time limit of `options` is for each verdict.
    pub fn new(catalog: &Catalog, options: Options, monitor: &Monitor) -> Self {
        let cases = if is_sound(catalog) { Case::all(catalog) } else { Vec::new() };
        let solved = cases.into_iter().map(|case| {
            let outcome = decide(catalog, &case, &options, monitor);
            (case, outcome)
        });
        Self { catalog: catalog.clone(), outcomes: solved.collect(), options }
    }

    pub fn effect_of(&self, changed: &Catalog, monitor: &Monitor) -> Effect {
        if !is_sound(changed) {
            return Effect::Unchecked;
        }
        let mut shifted: IndexMap<Shift, Vec<Case>> = IndexMap::new();
        for case in Case::all(changed) {
            let old = self.outcomes.get(&case);
            let plan = old.and_then(|old| old.schedule.as_ref());
            let start = plan.map(|plan| Schedule::from_ids(changed, &plan.to_ids(&self.catalog)));
            let new = match old {
                // No answer about the changed catalog could settle whether anything changed.
                Some(old) if old.verdict == Verdict::Unknown => Verdict::Unknown,
                _ => decide(changed, &case, &Options { start, ..self.options.clone() }, monitor).verdict,
            };
            if let Some(shift) = Shift::between(old.map(|old| old.verdict), new) {
                shifted.entry(shift).or_default().push(case);
            }
        }
        shifted.sort_keys();
        let line =
            |(shift, cases): (Shift, Vec<Case>)| (shift, format!("{}: {}.", shift.lead(), in_words(changed, &cases)));
        Effect::Shifts(shifted.into_iter().map(line).collect())
    }
}

/// Names the objectives that share their profiles together: "Analyst and Engineer for Newcomer".
fn in_words(catalog: &Catalog, cases: &[Case]) -> String {
    let mut by_profiles: IndexMap<Vec<&str>, Vec<&str>> = IndexMap::new();
    for run in cases.chunk_by(|a, b| a.objective == b.objective) {
        let profiles = run.iter().map(|case| case.profile_label(catalog)).collect();
        by_profiles.entry(profiles).or_default().push(run[0].objective_label(catalog));
    }
    let phrases = by_profiles.into_iter().map(|(profiles, objectives)| {
        let objectives = list_in_words(objectives, "and");
        match catalog.profiles.len() {
            0 | 1 => objectives,
            all if all == profiles.len() => format!("{objectives} for every profile"),
            _ => format!("{objectives} for {}", list_in_words(profiles, "and")),
        }
    });
    phrases.collect::<Vec<_>>().join("; ")
}

fn is_sound(catalog: &Catalog) -> bool {
    !validate(catalog).iter().any(Diagnostic::blocks_verdicts)
}

fn decide(catalog: &Catalog, case: &Case, options: &Options, monitor: &Monitor) -> Outcome {
    if monitor.is_cancelled() {
        return Outcome::UNKNOWN;
    }
    Problem::compile(catalog, case).map_or(Outcome::UNKNOWN, |problem| solve(&problem, options, &monitor.quiet()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::yaml;

    fn teaching(level: &str) -> Catalog {
        let text = format!(
            "format: 1\nprogram: {{terms: 1}}\nknowledge: [{{id: k}}]\n\
             courses: [{{id: A, credits: 1, teaches: {{k: {level}}}}}]\nobjectives: [{{id: goal, requires: {{k: 0.5}}}}]"
        );
        yaml::parse(&text).unwrap()
    }

    fn shifts(effect: Effect) -> Vec<Shift> {
        let Effect::Shifts(lines) = effect else { panic!("{effect:?}") };
        lines.into_iter().map(|(shift, _)| shift).collect()
    }

    #[test]
    fn a_change_loses_gains_or_leaves_a_verdict() {
        let monitor = Monitor::default();
        let [high, low] = ["0.6", "0.4"].map(|level| Baseline::new(&teaching(level), Options::default(), &monitor));
        let lost = Effect::Shifts(vec![(Shift::Lost, "Becomes unreachable: goal.".into())]);
        assert_eq!(high.effect_of(&teaching("0.4"), &monitor), lost);
        assert_eq!(shifts(low.effect_of(&teaching("0.6"), &monitor)), [Shift::Gained]);
        assert_eq!(shifts(high.effect_of(&teaching("0.7"), &monitor)), []);
        assert_eq!(high.effect_of(&teaching("much"), &monitor), Effect::Unchecked);
    }

    #[test]
    fn a_verdict_that_was_cut_short_on_either_side_is_not_settled() {
        let (patient, cut_short) = (Monitor::default(), Monitor::default());
        cut_short.cancel();
        for (before, after) in [(&patient, &cut_short), (&cut_short, &patient)] {
            let baseline = Baseline::new(&teaching("0.6"), Options::default(), before);
            assert_eq!(shifts(baseline.effect_of(&teaching("0.4"), after)), [Shift::NotSettled]);
        }
    }
}
