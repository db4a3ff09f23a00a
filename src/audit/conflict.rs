//! Reduces an unreachable problem to the few rules that make it so.
//!
//! It first finds the demands that matter, and then which rules of which courses stand in their way.

use super::{
    judge::{Judge, shrink},
    rules::{demands, obstacles},
};
use crate::{
    problem::{Problem, Rule},
    solve::{Bound, Overload, Refutation, Verdict, serving},
};

/// Past this many rules, the bound's conflict is not worth the exact engine's time.
const WORTH_A_SECOND_LOOK: usize = 60;

/// Rules that no plan can keep together, such as: the objective needs optics at 60%; Lens, which teaches it, runs
/// only in term 1; optics fades.
#[derive(Clone, Debug, Default)]
pub struct Conflict {
    pub rules: Vec<Rule>,
    /// Proven: without any one of them, some plan keeps the rest.
    pub is_minimal: bool,
}

/// What shows that some rules have no plan. The bound is far quicker, and the solver misses nothing.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Proof {
    Bound,
    Solver,
}

/// `problem` must be unreachable.
pub fn conflict(problem: &Problem, judge: &Judge) -> Conflict {
    let proof = if Bound::new(problem).refute(problem).is_some() { Proof::Bound } else { Proof::Solver };
    let mut search = ConflictSearch { problem, judge, proof, is_settled: true };
    let all_obstacles = obstacles(problem, |_| true);
    let suspects = search.suspect_demands(&all_obstacles);
    let demands = search.reduce(suspects, &all_obstacles);
    let obstacles = search.obstacles_to(&demands, all_obstacles);
    let everything = [demands.as_slice(), &obstacles].concat();
    // A term that cannot be filled rests on a rule of nearly every course, which no one would read.
    if obstacles.len() > WORTH_A_SECOND_LOOK && search.leaves_a_term_unfilled(&everything) {
        return Conflict { rules: everything, is_minimal: false };
    }
    let obstacles = search.reduce(obstacles, &demands);
    let rules = [demands, obstacles].concat();
    match proof {
        Proof::Solver => Conflict { rules, is_minimal: search.is_settled },
        Proof::Bound if rules.len() > WORTH_A_SECOND_LOOK => Conflict { rules, is_minimal: false },
        Proof::Bound => {
            // The solver may do without rules that the bound needed.
            let mut search = ConflictSearch { proof: Proof::Solver, is_settled: true, ..search };
            let rules = search.reduce(rules, &[]);
            Conflict { rules, is_minimal: search.is_settled }
        }
    }
}

struct ConflictSearch<'a> {
    problem: &'a Problem,
    judge: &'a Judge<'a>,
    proof: Proof,
    /// False once a question has gone undecided, or time has run out.
    is_settled: bool,
}

impl ConflictSearch<'_> {
    fn refutation(&self, rules: &[Rule]) -> Option<Refutation> {
        let kept = self.problem.keeping(rules);
        Bound::new(&kept).refute(&kept)
    }

    fn has_no_plan(&mut self, rules: &[Rule]) -> bool {
        if self.proof == Proof::Bound {
            return self.refutation(rules).is_some();
        }
        let verdict = self.judge.verdict(&self.problem.keeping(rules));
        self.is_settled &= verdict != Verdict::Unknown;
        verdict == Verdict::Unreachable
    }

    /// As few of `rules` as still have no plan together with `others`.
    fn reduce(&mut self, rules: Vec<Rule>, others: &[Rule]) -> Vec<Rule> {
        let (needed, is_finished) = shrink(rules, self.judge, |rest| self.has_no_plan(&[rest, others].concat()));
        self.is_settled &= is_finished;
        needed
    }

    /// All demands, unless the loads of the first few terms fail by themselves. The others would then only slow
    /// every proof down.
    fn suspect_demands(&mut self, obstacles: &[Rule]) -> Vec<Rule> {
        let all = demands(self.problem);
        for last in self.problem.terms().iter() {
            if self.proof == Proof::Bound || self.judge.is_spent() {
                break;
            }
            let mut loads = all.clone();
            loads.retain(|rule| matches!(rule, Rule::Load { term, .. } if *term <= last));
            if loads.iter().any(Rule::asks_for_filler) && self.has_no_plan(&[loads.as_slice(), obstacles].concat()) {
                return loads;
            }
        }
        all
    }

    /// The obstacles of the courses that could serve these demands.
    fn obstacles_to(&self, demands: &[Rule], all: Vec<Rule>) -> Vec<Rule> {
        if demands.iter().any(Rule::asks_for_filler) {
            return all;
        }
        let kept = self.problem.keeping(demands.iter().chain(&all));
        let serves = serving(&kept);
        obstacles(&kept, |course| serves[course])
    }

    fn leaves_a_term_unfilled(&self, rules: &[Rule]) -> bool {
        let refutation = self.refutation(rules);
        matches!(
            refutation,
            Some(Refutation::Overload(Overload::TooFewCourses { .. } | Overload::TooFewCredits { .. }))
        )
    }
}
