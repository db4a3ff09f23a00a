//! What a fix does to the verdicts of the other cases.

use super::{Change, changed};
use crate::{
    audit::Judge,
    catalog::Catalog,
    problem::{Case, Problem},
    solve::Verdict,
};

/// A fix only loosens rules or adds teaching, so it loses no case.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Effects {
    /// The other cases that were proven unreachable, and now have a plan.
    pub opened: Vec<Case>,
    /// Those of which it was not settled in time whether the fix opens them.
    pub unsettled: Vec<Case>,
}

impl Effects {
    pub fn is_empty(&self) -> bool {
        self.opened.is_empty() && self.unsettled.is_empty()
    }

    /// The other cases get little time here. One that has been given a plan elsewhere keeps it, so it is in no doubt.
    pub fn knowing(&self, has_plan: impl Fn(&Case) -> bool) -> Self {
        let unsettled = self.unsettled.iter().filter(|case| !has_plan(case)).cloned().collect();
        Self { opened: self.opened.clone(), unsettled }
    }

    pub fn in_words(&self, catalog: &Catalog) -> String {
        if self.is_empty() {
            return "No other verdict changes.".into();
        }
        let list = |cases: &[Case]| (!cases.is_empty()).then(|| Case::list_in_words(catalog, cases));
        let opened = list(&self.opened).map(|cases| format!("It also opens {cases}."));
        let unsettled = list(&self.unsettled).map(|cases| format!("Its effect on {cases} was not settled in time."));
        opened.into_iter().chain(["Nothing is lost.".into()]).chain(unsettled).collect::<Vec<_>>().join(" ")
    }
}

/// The other cases that a fix could open: those with no plan today, each with its verdict.
pub struct OtherCases<'a> {
    catalog: &'a Catalog,
    without_plan: Vec<(Case, Verdict)>,
}

impl<'a> OtherCases<'a> {
    pub fn new(catalog: &'a Catalog, own: &Case, changes: &[&Change], judge: &Judge) -> Self {
        let others = Case::all(catalog)
            .into_iter()
            .filter(|case| case != own && changes.iter().any(|change| change.may_affect(case)));
        let decided = others.map(|case| (verdict_of(catalog, &case, judge), case));
        let without_plan = decided.filter(|(verdict, _)| *verdict != Verdict::Reachable);
        Self { catalog, without_plan: without_plan.map(|(verdict, case)| (case, verdict)).collect() }
    }

    pub fn effects_of(&self, changes: &[Change], judge: &Judge) -> Effects {
        let (after, mut effects) = (changed(self.catalog, changes), Effects::default());
        let is_affected = |case: &Case| changes.iter().any(|change| change.may_affect(case));
        for (case, before) in self.without_plan.iter().filter(|(case, _)| is_affected(case)) {
            if *before == Verdict::Unknown {
                effects.unsettled.push(case.clone());
                continue;
            }
            match verdict_of(&after, case, judge) {
                Verdict::Reachable => effects.opened.push(case.clone()),
                Verdict::Unknown => effects.unsettled.push(case.clone()),
                Verdict::Unreachable => {}
            }
        }
        effects
    }
}

fn verdict_of(catalog: &Catalog, case: &Case, judge: &Judge) -> Verdict {
    let problem = (!judge.is_spent()).then(|| Problem::compile(catalog, case).ok()).flatten();
    problem.map_or(Verdict::Unknown, |problem| judge.verdict(&problem))
}
