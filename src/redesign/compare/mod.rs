//! Two catalogs side by side: what changed, and what that does to each verdict.

#[cfg(test)]
mod tests;

use std::sync::atomic::{AtomicUsize, Ordering};

use indexmap::{IndexMap, IndexSet};
use rayon::prelude::*;

use super::{BrokenPlan, Change, broken_plans::broken_plans, changes};
use crate::{
    audit::{
        self, Settled,
        complexity::{CourseMetrics, complexity},
    },
    catalog::{Catalog, CourseId, Entry, Level},
    problem::{Case, Problem, Schedule, counted, list_in_words},
    simulation::{PlanChange, Settings, plan_changes},
    solve::{Monitor, Options, Verdict, solve},
};

#[derive(Clone, Debug, PartialEq)]
pub struct Comparison {
    pub changes: Vec<Change>,
    /// Every case of either catalog.
    pub cases: Vec<CaseComparison>,
    /// The totals of the old catalog and of the new.
    pub complexity: [CourseMetrics; 2],
    pub broken_plans: Vec<BrokenPlan>,
    /// How the students of each saved plan fare if they may fail courses. Only at [`Depth::Full`].
    pub graduation: Vec<PlanChange>,
    /// False after Cancel: verdicts may then be undecided, and margins and essential courses understated.
    pub is_complete: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct CaseComparison {
    pub case: Case,
    /// The objective's name.
    pub objective: String,
    /// The profile's name.
    pub profile: String,
    /// `None` where that catalog lacks the objective or the profile.
    pub old: Option<Standing>,
    pub new: Option<Standing>,
    /// Why it is unreachable now, or was before. Only for a case that is lost, gained or added.
    pub reasons: Vec<String>,
}

/// One case in one catalog.
#[derive(Clone, Debug, PartialEq)]
pub struct Standing {
    pub verdict: Verdict,
    /// Only for a reachable case, at [`Depth::Full`].
    pub measures: Option<Measures>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Measures {
    /// How far above all the objective's levels a plan can end. `None` if it has no levels.
    pub margin: Settled<Option<Level>>,
    /// The courses that every plan has, with their names. Those that the program requires are left out.
    pub essential: Settled<IndexMap<CourseId, String>>,
}

/// What became of a case, from the most serious to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Shift {
    Lost,
    Gained,
    Undecided,
    Added,
    Removed,
    Same,
}

/// How much a comparison finds out. Each takes longer than the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Depth {
    Verdicts,
    /// Also the reasons, and the saved plans that break.
    Reasons,
    /// Also margins, essential courses and graduation rates.
    Full,
}

/// The time limit of `options` is for each verdict. The cases run side by side, on one thread each.
pub fn compare(old: &Catalog, new: &Catalog, depth: Depth, options: &Options, monitor: &Monitor) -> Comparison {
    let cases: IndexSet<Case> = Case::all(new).into_iter().chain(Case::all(old)).collect();
    let (total, done) = (cases.len(), AtomicUsize::new(0));
    let (options, quiet) = (Options { threads: 1, ..options.clone() }, monitor.quiet());
    let inquiry = Inquiry { old, new, depth, options: &options, monitor: &quiet };
    let cases = Vec::from_iter(cases).into_par_iter().map(|case| {
        let compared = inquiry.case(case);
        let done = done.fetch_add(1, Ordering::Relaxed) + 1;
        monitor.report(format!("{done} of {total} cases"), Some(done as f32 / total as f32));
        compared
    });
    let cohort = Settings { seed: options.seed, ..Settings::default() }.for_comparing();
    Comparison {
        changes: changes(old, new),
        cases: cases.collect(),
        complexity: [old, new].map(|catalog| complexity(catalog).totals),
        broken_plans: if depth >= Depth::Reasons { broken_plans(old, new, &options, &quiet) } else { Vec::new() },
        graduation: if depth == Depth::Full { plan_changes(old, new, &cohort, monitor) } else { Vec::new() },
        is_complete: !monitor.is_cancelled(),
    }
}

struct Inquiry<'a> {
    old: &'a Catalog,
    new: &'a Catalog,
    depth: Depth,
    options: &'a Options,
    monitor: &'a Monitor,
}

impl Inquiry<'_> {
    fn case(&self, case: Case) -> CaseComparison {
        let [old_problem, new_problem] = [self.old, self.new].map(|catalog| Problem::compile(catalog, &case).ok());
        let (old, old_plan) = old_problem.as_ref().map(|problem| self.standing(self.old, problem, None)).unzip();
        // The old plan usually still works, and then nothing has to be searched.
        let start = old_plan.flatten().map(|plan| Schedule::from_ids(self.new, &plan.to_ids(self.old)));
        let new = new_problem.as_ref().map(|problem| self.standing(self.new, problem, start).0);
        let named_by = if new.is_some() { self.new } else { self.old };
        let (objective, profile) = (case.objective_label(named_by).into(), case.profile_label(named_by).into());
        let mut compared = CaseComparison { case, objective, profile, old, new, reasons: Vec::new() };
        let unreachable_in = match (compared.shift(), compared.verdicts()) {
            _ if self.depth < Depth::Reasons => None,
            (Shift::Lost | Shift::Added, [_, Some(Verdict::Unreachable)]) => new_problem.zip(Some(self.new)),
            (Shift::Gained, _) => old_problem.zip(Some(self.old)),
            _ => None,
        };
        if let Some((problem, catalog)) = unreachable_in {
            let explanation = audit::explain(catalog, &compared.case, &problem, self.options, self.monitor);
            compared.reasons = explanation.reasons.into_iter().map(|reason| reason.text).collect();
        }
        compared
    }

    fn standing(&self, catalog: &Catalog, problem: &Problem, start: Option<Schedule>) -> (Standing, Option<Schedule>) {
        let outcome = solve(problem, &Options { start, ..self.options.clone() }, self.monitor);
        let plan =
            outcome.schedule.as_ref().filter(|_| self.depth == Depth::Full && outcome.verdict == Verdict::Reachable);
        let measures = plan.map(|plan| self.measures(catalog, problem, plan));
        (Standing { verdict: outcome.verdict, measures }, outcome.schedule)
    }

    fn measures(&self, catalog: &Catalog, problem: &Problem, plan: &Schedule) -> Measures {
        let (essential, margin) = audit::essentials_and_margin(problem, plan, self.options, self.monitor);
        let essential = essential.map(|courses| {
            let courses = courses.iter().map(|&course| &catalog.courses[course]);
            let beyond_the_program = courses.filter(|course| !catalog.program.required.contains(&course.id));
            beyond_the_program.map(|course| (course.id.clone(), course.label().into())).collect()
        });
        Measures { margin, essential }
    }
}

impl Comparison {
    pub fn with_shift(&self, shift: Shift) -> impl Iterator<Item = &CaseComparison> {
        self.cases.iter().filter(move |case| case.shift() == shift)
    }

    /// The lost cases and then the gained, in groups that share an objective and a reason. No group is empty.
    pub fn shifted(&self) -> Vec<Vec<&CaseComparison>> {
        let mut groups: IndexMap<_, Vec<_>> = IndexMap::new();
        for shift in [Shift::Lost, Shift::Gained] {
            for case in self.with_shift(shift) {
                groups.entry((shift, &case.case.objective, &case.reasons)).or_default().push(case);
            }
        }
        groups.into_values().collect()
    }

    /// In the old catalog and in the new: "3 of 8", or "at least 3 of 8" while some verdicts are unknown.
    pub fn reachable_in_words(&self) -> [String; 2] {
        let in_words = |side: fn(&CaseComparison) -> Option<&Standing>| {
            let verdicts: Vec<Verdict> = self.cases.iter().filter_map(side).map(|standing| standing.verdict).collect();
            let reachable = verdicts.iter().filter(|&&verdict| verdict == Verdict::Reachable).count();
            let doubt = if verdicts.contains(&Verdict::Unknown) { "at least " } else { "" };
            format!("{doubt}{reachable} of {}", verdicts.len())
        };
        [in_words(|case| case.old.as_ref()), in_words(|case| case.new.as_ref())]
    }

    /// "3 changes: 4 gained, none lost. 1 saved plan breaks."
    pub fn summary(&self) -> String {
        let [gained, lost] = [Shift::Gained, Shift::Lost].map(|shift| match self.with_shift(shift).count() {
            0 => "none".into(),
            count => count.to_string(),
        });
        let undecided = match self.with_shift(Shift::Undecided).count() {
            0 => String::new(),
            count => format!(", {count} undecided"),
        };
        let plans = match self.broken_plans.len() {
            0 => String::new(),
            1 => " 1 saved plan breaks.".into(),
            count => format!(" {count} saved plans break."),
        };
        format!("{}: {gained} gained, {lost} lost{undecided}.{plans}", counted(self.changes.len(), "change"))
    }
}

impl CaseComparison {
    pub fn verdicts(&self) -> [Option<Verdict>; 2] {
        [&self.old, &self.new].map(|standing| standing.as_ref().map(|standing| standing.verdict))
    }

    pub fn shift(&self) -> Shift {
        match self.verdicts() {
            [Some(Verdict::Unknown), _] | [_, Some(Verdict::Unknown)] => Shift::Undecided,
            [None, _] => Shift::Added,
            [_, None] => Shift::Removed,
            [Some(Verdict::Reachable), Some(Verdict::Unreachable)] => Shift::Lost,
            [Some(Verdict::Unreachable), Some(Verdict::Reachable)] => Shift::Gained,
            _ => Shift::Same,
        }
    }

    /// For a case that is reachable in both: a sentence for each change in its margin and its essential courses.
    pub fn side_effects(&self) -> Vec<String> {
        let [old, new] = [&self.old, &self.new].map(|side| side.as_ref().and_then(|own| own.measures.as_ref()));
        old.zip(new).map(|(old, new)| old.changes_to(new)).unwrap_or_default()
    }
}

impl Measures {
    /// A change is named only with a proof on both sides.
    fn changes_to(&self, new: &Self) -> Vec<String> {
        let margin = match (self.margin, new.margin) {
            (Settled::Yes(Some(before)), Settled::Yes(Some(after))) if before != after => {
                Some(format!("The margin goes from {before} to {after}."))
            }
            (Settled::Yes(_), Settled::Yes(_)) => None,
            _ => Some("Whether the margin changes was not settled in time.".into()),
        };
        let only_in = |one: &Self, other: &Self, words: &str| {
            let others = other.essential.exact()?;
            let only_here = one.essential.so_far().iter().filter(|(id, _)| !others.contains_key(*id));
            let names = list_in_words(only_here.map(|(_, name)| name), "and");
            (!names.is_empty()).then(|| format!("{words}: {names}."))
        };
        let doubt = (!self.essential.is_settled() || !new.essential.is_settled())
            .then(|| "The full list of essential courses was not settled in time.".into());
        [margin, only_in(new, self, "Now essential"), only_in(self, new, "No longer essential"), doubt]
            .into_iter()
            .flatten()
            .collect()
    }
}

impl Shift {
    pub fn title(self) -> &'static str {
        match self {
            Self::Lost => "Lost",
            Self::Gained => "Gained",
            Self::Undecided => "Undecided",
            Self::Added => "Added",
            Self::Removed => "Removed",
            Self::Same => "Same",
        }
    }
}
