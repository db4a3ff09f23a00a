//! The audit's way to ask the solver many small questions within one budget.

use std::time::Duration;

use super::Settled;
use crate::{
    problem::{Problem, Schedule},
    solve::{self, Budget, Extent, Guarantee, Method, Monitor, Options, Outcome, Verdict},
};

/// Unless a caller is patient, one question may take the time limit divided by this.
const QUESTIONS_IN_THE_LIMIT: u32 = 20;

/// Gives verdicts until its time is up. No single question can use that time up, and each step gets a share of it:
///
/// ```text
/// let judge = Judge::new(&options, &monitor); // 10 s in all, and 0.5 s for a question.
/// let step = judge.share(0.3);                // 3 s of those.
/// let verdict = step.verdict(&problem);       // `Unknown` after 0.5 s.
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Judge<'a> {
    pub budget: Budget<'a>,
    question_limit: Duration,
    seed: u64,
    threads: usize,
}

impl<'a> Judge<'a> {
    /// The time limit of `options` covers all questions together.
    pub fn new(options: &Options, monitor: &'a Monitor) -> Self {
        let budget = Budget::new(monitor, options.time_limit);
        Self {
            budget,
            question_limit: options.time_limit / QUESTIONS_IN_THE_LIMIT,
            seed: options.seed,
            threads: options.threads,
        }
    }

    /// For a step that may take `share` of the time that is left. It has room for four questions at least.
    pub fn share(self, share: f64) -> Self {
        let limit = Duration::try_from_secs_f64(self.budget.remaining().as_secs_f64() * share).unwrap_or(Duration::MAX);
        Self { budget: self.budget.at_most(limit), question_limit: self.question_limit.min(limit / 4), ..self }
    }

    /// For one question that may take all the time that is left.
    pub fn patient(self) -> Self {
        Self { question_limit: Duration::MAX, ..self }
    }

    /// For side questions, which may go undecided rather than hold up the answer.
    pub fn brief(self) -> Self {
        Self { question_limit: self.question_limit / 8, ..self }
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
            time_limit: self.question_limit.min(self.budget.remaining()),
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

/// Drops as many of the elements as it can, the first ones first, while `still_holds` accepts the rest.
///
/// It tries to drop a whole run at once, and splits the run in two if that fails. So a few needed elements among many
/// are found with few questions. The result holds even if time runs out, but is then not settled.
pub fn shrink<T: Clone>(elements: Vec<T>, judge: &Judge, mut still_holds: impl FnMut(&[T]) -> bool) -> Settled<Vec<T>> {
    let mut kept = elements;
    // So many elements at the start of `kept` are known to be needed.
    let mut needed = 0;
    // The lengths of the runs that follow them, as a stack with the next run on top.
    let mut runs = vec![kept.len()];
    while let Some(run) = runs.pop().filter(|&run| run > 0) {
        if judge.is_spent() {
            return Settled::No { so_far: kept };
        }
        let without_run = [&kept[..needed], &kept[needed + run..]].concat();
        if still_holds(&without_run) {
            kept = without_run;
        } else if run == 1 {
            needed += 1;
        } else {
            let first_half = run / 2;
            runs.extend([run - first_half, first_half]);
        }
    }
    Settled::Yes(kept)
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
