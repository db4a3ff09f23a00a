//! What a retirement must protect for each case: a plan as things are, or else a plan once the case is mended.

use crate::{
    audit::{Fix, Judge, Obstacle, changed},
    catalog::Catalog,
    problem::{Case, CompileError, Problem, Schedule},
    solve::{Options, Verdict},
};

/// A fix, and the unreachable cases that it will still mend after the retirement.
#[derive(Clone, Debug, PartialEq)]
pub struct Mended {
    pub fix: Fix,
    pub cases: Vec<Case>,
}

#[derive(Default)]
pub struct Claims {
    /// The problems that must keep a plan, each with one. Those of unreachable cases have their fix made.
    pub solved: Vec<(Problem, Schedule)>,
    pub mended: Vec<Mended>,
    /// With no verdict in time, or no fix other than asking less of students.
    pub unsettled: Vec<(Case, Problem)>,
}

impl Claims {
    pub fn find(catalog: &Catalog, options: &Options, judge: &Judge) -> Result<Self, CompileError> {
        let (mut claims, mut unreachable) = (Self::default(), Vec::new());
        for case in Case::all(catalog) {
            let problem = Problem::compile(catalog, &case)?;
            let outcome = judge.solve(&problem, None);
            match (outcome.verdict, outcome.schedule) {
                (Verdict::Reachable, Some(plan)) => claims.solved.push((problem, plan)),
                (Verdict::Unreachable, _) => unreachable.push((case, problem)),
                _ => claims.unsettled.push((case, problem)),
            }
        }
        let mending = judge.share(0.5);
        for (case, problem) in unreachable {
            match claims.mend(catalog, &case, &problem, options, &mending.share(0.5)) {
                Some(solved) => claims.solved.push(solved),
                None => claims.unsettled.push((case, problem)),
            }
        }
        Ok(claims)
    }

    /// One fix often serves several cases, so those already found are tried first.
    fn mend(
        &mut self,
        catalog: &Catalog,
        case: &Case,
        problem: &Problem,
        options: &Options,
        judge: &Judge,
    ) -> Option<(Problem, Schedule)> {
        if judge.is_spent() {
            return None;
        }
        for known in &mut self.mended {
            if let Some(solved) = solved_with(catalog, &known.fix, case, judge) {
                known.cases.push(case.clone());
                return Some(solved);
            }
        }
        let obstacle = Obstacle::find(catalog, case, problem, options, judge.share(0.7).budget);
        let fix = obstacle.fixes.into_iter().find(|fix| !fix.asks_less())?;
        let solved = solved_with(catalog, &fix, case, &judge.patient())?;
        self.mended.push(Mended { fix, cases: vec![case.clone()] });
        Some(solved)
    }
}

fn solved_with(catalog: &Catalog, fix: &Fix, case: &Case, judge: &Judge) -> Option<(Problem, Schedule)> {
    let problem = Problem::compile(&changed(catalog, &fix.changes), case).ok()?;
    let outcome = judge.solve(&problem, None);
    outcome.schedule.filter(|_| outcome.verdict == Verdict::Reachable).map(|plan| (problem, plan))
}
