//! Two catalogs side by side: what changed, and what that does to each verdict.

use std::sync::atomic::{AtomicUsize, Ordering};

use indexmap::{IndexMap, IndexSet};
use rayon::prelude::*;

use super::{BrokenPlan, Change, broken_plans::broken_plans, changes};
use crate::{
    audit::{
        self,
        complexity::{CourseMetrics, complexity},
    },
    catalog::{Catalog, CourseId, Entry, Level},
    problem::{Case, Problem, Schedule, counted, list_in_words},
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
    /// How far above all the objective's levels a plan can end.
    pub margin: Option<Level>,
    /// The courses that every plan has, with their names. Those that the program requires are left out.
    pub essential: IndexMap<CourseId, String>,
}

/// What became of a case, from the gravest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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
    /// Also margins and essential courses.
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
    Comparison {
        changes: changes(old, new),
        cases: cases.collect(),
        complexity: [old, new].map(|catalog| complexity(catalog).totals),
        broken_plans: if depth >= Depth::Reasons { broken_plans(old, new, &options, &quiet) } else { Vec::new() },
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
        let measured = plan.map(|plan| audit::essentials_and_margin(problem, plan, self.options, self.monitor));
        let (essential, margin) = measured.unwrap_or_default();
        let essential = essential.into_iter().map(|course| &catalog.courses[course]);
        let beyond_the_program = essential.filter(|course| !catalog.program.required.contains(&course.id));
        let essential = beyond_the_program.map(|course| (course.id.clone(), course.label().into())).collect();
        (Standing { verdict: outcome.verdict, margin, essential }, outcome.schedule)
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
                groups.entry((shift as u8, &case.case.objective, &case.reasons)).or_default().push(case);
            }
        }
        groups.into_values().collect()
    }

    /// In the old catalog and in the new: the reachable cases, and all cases.
    pub fn reachable(&self) -> [(usize, usize); 2] {
        [0, 1].map(|side| {
            let verdicts = self.cases.iter().filter_map(|case| case.verdicts()[side]);
            (verdicts.clone().filter(|&verdict| verdict == Verdict::Reachable).count(), verdicts.count())
        })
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
        let (Some(old), Some(new), [Some(Verdict::Reachable), Some(Verdict::Reachable)]) =
            (&self.old, &self.new, self.verdicts())
        else {
            return Vec::new();
        };
        let margins = old.margin.zip(new.margin).filter(|(before, after)| before != after);
        let margin = margins.map(|(before, after)| format!("The margin goes from {before} to {after}."));
        let only_in = |one: &Standing, other: &Standing, words: &str| {
            let names = one.essential.iter().filter(|(id, _)| !other.essential.contains_key(*id)).map(|(_, name)| name);
            Some(list_in_words(names, "and"))
                .filter(|names| !names.is_empty())
                .map(|names| format!("{words}: {names}."))
        };
        [margin, only_in(new, old, "Now essential"), only_in(old, new, "No longer essential")]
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::yaml;

    /// Either of two courses reaches the objective, and the saved plan takes the better.
    fn catalog(offered: [&str; 2]) -> Catalog {
        let [first, second] = offered;
        yaml::parse(&format!(
            "format: 1
program: {{terms: 1, courses_per_term: {{max: 1}}}}
knowledge: [{{id: k, name: Algebra}}]
courses:
  - {{id: A, name: Deep, credits: 1, offered: [{first}], teaches: {{k: 0.9}}}}
  - {{id: B, name: Brief, credits: 1, offered: [{second}], teaches: {{k: 0.6}}}}
objectives: [{{id: goal, requires: {{k: 0.5}}}}]
plans: [{{id: route, objective: goal, terms: [[A]], pinned: [A]}}]"
        ))
        .unwrap()
    }

    fn compared(old: [&str; 2], new: [&str; 2]) -> Comparison {
        compare(&catalog(old), &catalog(new), Depth::Full, &Options::default(), &Monitor::default())
    }

    #[test]
    fn a_retirement_narrows_the_margin_and_breaks_a_plan_that_can_be_repaired() {
        let comparison = compared(["1", "1"], ["", "1"]);
        assert_eq!(comparison.summary(), "1 change: none gained, none lost. 1 saved plan breaks.");
        assert_eq!(comparison.cases[0].side_effects(), ["The margin goes from 40% to 10%.", "Now essential: Brief."]);
        let repair = comparison.broken_plans[0].repair.as_ref().unwrap();
        assert_eq!(repair.steps, ["Drop Deep from Term 1, although it is pinned.", "Add Brief in Term 1."]);
        let mut plan = catalog(["", "1"]).plans[0].clone();
        repair.apply(&mut plan);
        assert_eq!((plan.terms, plan.pinned), (vec![vec!["B".into()]], vec![]));
    }

    #[test]
    fn what_is_lost_or_gained_has_its_reason() {
        for (comparison, shift) in
            [(compared(["1", ""], ["", ""]), Shift::Lost), (compared(["", ""], ["1", ""]), Shift::Gained)]
        {
            assert_eq!(comparison.cases[0].shift(), shift);
            assert!(comparison.cases[0].reasons[0].contains("Algebra"), "{comparison:?}");
            assert!(comparison.broken_plans.iter().all(|plan| plan.repair == Err(Verdict::Unreachable)));
        }
    }
}
