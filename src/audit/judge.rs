//! The audit's way to ask the solver many small questions within one budget.

use std::time::Duration;

use crate::{
    problem::{Problem, Schedule},
    solve::{self, Budget, Extent, Guarantee, Method, Monitor, Options, Outcome, Verdict},
};

#[derive(Clone, Copy, Debug)]
pub struct Judge<'a> {
    pub budget: Budget<'a>,
    /// The limit for one question.
    each: Duration,
    seed: u64,
    threads: usize,
}

impl<'a> Judge<'a> {
    /// The time limit of `options` covers all questions; no one of them may take more than a twentieth.
    pub fn new(options: &Options, monitor: &'a Monitor) -> Self {
        let budget = Budget::new(monitor, options.time_limit);
        Self { budget, each: options.time_limit / 20, seed: options.seed, threads: options.threads }
    }

    /// For a step that may take `share` of the time that is left.
    pub fn share(self, share: f64) -> Self {
        let limit = Duration::try_from_secs_f64(self.budget.remaining().as_secs_f64() * share).unwrap_or(Duration::MAX);
        Self { budget: self.budget.at_most(limit), each: self.each.min(limit / 4), ..self }
    }

    /// For one question that may take all the time that is left.
    pub fn patient(self) -> Self {
        Self { each: Duration::MAX, ..self }
    }

    /// For side questions, which may go undecided rather than hold up the answer.
    pub fn brief(self) -> Self {
        Self { each: self.each / 8, ..self }
    }

    pub fn is_spent(&self) -> bool {
        self.budget.is_spent()
    }

    pub fn solve(&self, problem: &Problem, start: Option<&Schedule>) -> Outcome {
        solve::solve(problem, &Options { start: start.cloned(), ..self.options() }, &self.budget.monitor.quiet())
    }

    /// The plan that comes closest, as far as can be found in the time for one question.
    pub fn closest(&self, problem: &Problem) -> Option<Schedule> {
        solve::solve(problem, &Options { closest: true, ..self.options() }, &self.budget.monitor.quiet()).schedule
    }

    /// Whether every valid plan meets the objective. `start` is a plan that may not.
    pub fn guarantee(&self, problem: &Problem, start: Option<&Schedule>) -> Guarantee {
        let options = Options { start: start.cloned(), ..self.options() };
        solve::guarantee(problem, &options, Extent::Verdict, &self.budget.monitor.quiet())
    }

    fn options(&self) -> Options {
        Options {
            method: Method::Auto,
            time_limit: self.each.min(self.budget.remaining()),
            seed: self.seed,
            threads: self.threads,
            closest: false,
            start: None,
            genetic: Default::default(),
        }
    }

    pub fn verdict(&self, problem: &Problem) -> Verdict {
        self.solve(problem, None).verdict
    }

    /// Searches from `plan`, and leaves the new plan there if it finds one.
    pub fn verdict_from(&self, problem: &Problem, plan: &mut Option<Schedule>) -> Verdict {
        let outcome = self.solve(problem, plan.as_ref());
        if outcome.verdict == Verdict::Reachable {
            *plan = outcome.schedule;
        }
        outcome.verdict
    }
}

/// Drops as much of `kept` as it can, in ever smaller runs, while `still_holds` accepts the rest.
/// What it returns holds even if the judge's time runs out. The flag says whether it got to the end.
pub fn shrink<T: Clone>(mut kept: Vec<T>, judge: &Judge, mut still_holds: impl FnMut(&[T]) -> bool) -> (Vec<T>, bool) {
    // Everything before `settled` must stay. `runs` holds the lengths still to try, the next one last.
    let (mut settled, mut runs) = (0, vec![kept.len()]);
    while let Some(run) = runs.pop().filter(|&run| run > 0) {
        if judge.is_spent() {
            return (kept, false);
        }
        let rest = [&kept[..settled], &kept[settled + run..]].concat();
        if still_holds(&rest) {
            kept = rest;
        } else if run == 1 {
            settled += 1;
        } else {
            runs.extend([run - run / 2, run / 2]);
        }
    }
    (kept, true)
}

/// The first of `count` steps that `works`, given that the last does and that later steps work if earlier ones do.
pub fn least_step(count: usize, mut works: impl FnMut(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, count.saturating_sub(1));
    while low < high {
        let middle = low.midpoint(high);
        if works(middle) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    high
}
