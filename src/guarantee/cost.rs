//! What tighter rules do to the other cases, and to the saved plans.

use super::tightening::{Tightening, tightened};
use crate::{
    audit::Judge,
    catalog::{Catalog, Entry, Plan, PlanId, Term, TermSet, limits, short_list},
    problem::{Case, Problem, Schedule},
    solve::{Assurance, Verdict},
};

/// What the rules hold out to the students of one case, from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Prospect {
    NoValidPlan,
    OutOfReach,
    Reachable,
    Guaranteed,
}

/// A case whose prospect changes.
#[derive(Clone, Debug, PartialEq)]
pub struct Shift {
    pub case: Case,
    pub from: Prospect,
    pub to: Prospect,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cost {
    pub shifts: Vec<Shift>,
    /// The cases for which it was not settled in time whether anything changes.
    pub unsettled: Vec<Case>,
    /// The saved plans that were valid, and no longer are.
    pub broken_plans: Vec<PlanId>,
}

impl Cost {
    /// How many cases are worse off.
    pub fn harm(&self) -> usize {
        self.shifts.iter().filter(|shift| shift.to < shift.from).count()
    }

    pub fn in_words(&self, catalog: &Catalog) -> String {
        let (losses, gains): (Vec<&Shift>, Vec<&Shift>) = self.shifts.iter().partition(|shift| shift.to < shift.from);
        let listed = |shifts: &[&Shift], to: Prospect| {
            let cases: Vec<&Case> = shifts.iter().filter(|shift| shift.to == to).map(|shift| &shift.case).collect();
            (!cases.is_empty()).then(|| Case::list_in_words(catalog, cases))
        };
        let plans = self.broken_plans.iter().map(|id| catalog.plans.get(id).map_or(id.as_str(), Entry::label));
        let plural = if self.broken_plans.len() == 1 { "" } else { "s" };
        let is_harmless = self.harm() == 0 && self.unsettled.is_empty();
        let sentences = [
            listed(&losses, Prospect::NoValidPlan).map(|cases| format!("It leaves no valid plan for {cases}.")),
            listed(&losses, Prospect::OutOfReach).map(|cases| format!("It makes {cases} unreachable.")),
            listed(&losses, Prospect::Reachable)
                .map(|cases| format!("After it, {cases} would no longer be guaranteed.")),
            is_harmless.then(|| "No other objective or profile is lost.".to_owned()),
            listed(&gains, Prospect::Guaranteed).map(|cases| format!("It also guarantees {cases}.")),
            listed(&gains, Prospect::Reachable).map(|cases| format!("It also opens {cases}.")),
            (!self.broken_plans.is_empty())
                .then(|| format!("It breaks the saved plan{plural} {}.", short_list(plans, "and"))),
            (!self.unsettled.is_empty()).then(|| {
                format!("Not settled in time: what it does to {}.", Case::list_in_words(catalog, &self.unsettled))
            }),
        ];
        sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }
}

/// One case as it stands, with the plans that show it.
#[derive(Clone)]
struct Standing {
    case: Case,
    /// `None` if time ran out.
    prospect: Option<Prospect>,
    strong_plan: Option<Schedule>,
    weak_plan: Option<Schedule>,
}

impl Standing {
    fn unknown(case: Case) -> Self {
        Self { case, prospect: None, strong_plan: None, weak_plan: None }
    }

    /// The same case in another catalog, searched from this one's plans.
    fn under(&self, catalog: &Catalog, judge: &Judge) -> Self {
        let problem = (!judge.is_spent()).then(|| Problem::compile(catalog, &self.case).ok()).flatten();
        let Some(problem) = problem else { return Self::unknown(self.case.clone()) };
        let reach = judge.solve(&problem, self.strong_plan.as_ref());
        let strong_plan = reach.schedule.filter(|_| reach.verdict == Verdict::Reachable);
        let guarantee = judge.guarantee(&problem, self.weak_plan.as_ref());
        let prospect = match (guarantee.verdict, reach.verdict) {
            (Assurance::Guaranteed, _) => Some(Prospect::Guaranteed),
            (Assurance::NoValidPlan, _) => Some(Prospect::NoValidPlan),
            (Assurance::NotGuaranteed, Verdict::Reachable) => Some(Prospect::Reachable),
            (Assurance::NotGuaranteed, Verdict::Unreachable) => Some(Prospect::OutOfReach),
            (Assurance::NotGuaranteed, Verdict::Unknown) | (Assurance::Unknown, _) => None,
        };
        Self { case: self.case.clone(), prospect, strong_plan, weak_plan: guarantee.weakest }
    }
}

/// Every case before any change.
pub struct Prospects(Vec<Standing>);

impl Prospects {
    /// Those of the own case's objective are worked out first, as nothing can be done without them.
    pub fn new(catalog: &Catalog, own: &Case, judge: &Judge) -> Self {
        let mut cases = Case::all(catalog);
        if !cases.contains(own) {
            cases.push(own.clone());
        }
        cases.sort_by_key(|case| case.objective != own.objective);
        Self(cases.into_iter().map(|case| Standing::unknown(case).under(catalog, judge)).collect())
    }

    pub fn cases(&self) -> impl Iterator<Item = &Case> {
        self.0.iter().map(|standing| &standing.case)
    }

    /// One that reaches the case's objective.
    pub fn plan(&self, case: &Case) -> Option<&Schedule> {
        self.0.iter().find(|standing| standing.case == *case)?.strong_plan.as_ref()
    }

    /// Whether the case has a plan that the change could take away.
    pub fn relies_on(&self, case: &Case, change: &Tightening, catalog: &Catalog) -> bool {
        self.plan(case).is_some_and(|plan| match change {
            Tightening::Require { .. } | Tightening::Choose { .. } => change.may_affect(case),
            Tightening::HoldBack { course, .. } => {
                let mut placements = plan.placements(TermSet::through(Term::new(limits::TERMS)));
                placements.any(|(_, placed)| catalog.courses[placed].id == *course)
            }
            Tightening::Refresh { .. } => false,
        })
    }

    pub fn is_still_reached(&self, after: &Catalog, case: &Case, judge: &Judge) -> bool {
        let problem = Problem::compile(after, case);
        problem.is_ok_and(|problem| judge.solve(&problem, self.plan(case)).verdict == Verdict::Reachable)
    }

    /// `served` are the cases that the changes are for.
    pub fn cost_of(&self, catalog: &Catalog, changes: &[Tightening], served: &[Case], judge: &Judge) -> Cost {
        let (after, mut cost) = (tightened(catalog, changes), Cost::default());
        let is_affected = |case: &Case| changes.iter().any(|change| change.may_affect(case));
        for before in self.0.iter().filter(|before| is_affected(&before.case) && !served.contains(&before.case)) {
            let case = before.case.clone();
            match before.prospect.and_then(|from| Some((from, before.under(&after, judge).prospect?))) {
                Some((from, to)) if from == to => {}
                Some((from, to)) => cost.shifts.push(Shift { case, from, to }),
                None => cost.unsettled.push(case),
            }
        }
        let saved = catalog.plans.iter().filter(|plan| is_affected(&Case::of_plan(plan)));
        let broken = saved.filter(|plan| is_valid(catalog, plan) && !is_valid(&after, plan));
        cost.broken_plans = broken.map(|plan| plan.id.clone()).collect();
        cost
    }
}

fn is_valid(catalog: &Catalog, plan: &Plan) -> bool {
    let problem = Problem::compile(catalog, &Case::of_plan(plan));
    problem.is_ok_and(|problem| problem.score(&Schedule::from_ids(catalog, &plan.terms)).is_valid())
}
