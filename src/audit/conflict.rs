//! Reduces an unreachable problem to the few rules that make it so.
//!
//! Rules are of two sorts. A *demand* says what a plan must do: reach a level, take a course, keep to a load. An
//! *obstacle* stands in the way of a course: a prerequisite, a season, forgetting. There are few demands and very many
//! obstacles, so the demands are reduced first, and then only the obstacles to what is left.

use super::{
    judge::{Judge, shrink},
    rules::{demands, obstacles},
};
use crate::{
    problem::{Problem, Rule},
    solve::{Bound, Overload, Refutation, Verdict, serving},
};

/// Nobody would read a conflict with more rules than this, so it is not worth the solver's time to trim it.
const MOST_READABLE_RULES: usize = 60;

/// Rules that no plan can keep together.
///
/// Say that the objective needs optics at 60%, and that Lens teaches 70% of it, but only in the first of three terms:
///
/// ```text
/// Conflict {
///     rules: [Goal { item: optics }, Forgetting { item: optics }, Offered { course: Lens }],
///     is_minimal: true,
///     is_vague: false,
/// }
/// ```
///
/// A plan exists if the level is not needed, if optics does not fade, or if Lens may run in any term.
#[derive(Clone, Debug, Default)]
pub struct Conflict {
    pub rules: Vec<Rule>,
    /// Whether it is proven that, with any one rule left out, some plan keeps all the others.
    pub is_minimal: bool,
    /// Time ran out with so many rules left that nothing follows from a rule's being among them.
    pub is_vague: bool,
}

/// How it is shown that some rules leave no plan.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Proof {
    /// Quick, but it misses some conflicts.
    Bound,
    /// Slow, but it misses none.
    Solver,
}

/// `problem` must be unreachable.
pub fn conflict(problem: &Problem, judge: &Judge) -> Conflict {
    let proof = if Bound::new(problem).refute(problem).is_some() { Proof::Bound } else { Proof::Solver };
    let mut search = ConflictSearch::new(problem, judge, proof);

    let all_obstacles = obstacles(problem, |_| true);
    let suspects = search.suspect_demands(&all_obstacles);
    let demands = search.reduce(suspects, &all_obstacles);
    let obstacles = search.obstacles_to(&demands, all_obstacles);

    // If a term cannot be filled, nearly every course has a rule that is to blame. Reducing them would take long,
    // and gain little.
    let unreduced = [demands.as_slice(), &obstacles].concat();
    if obstacles.len() > MOST_READABLE_RULES && search.leaves_a_term_unfilled(&unreduced) {
        return Conflict { rules: unreduced, is_minimal: false, is_vague: false };
    }
    let obstacles = search.reduce(obstacles, &demands);
    // Loads that leave no plan by themselves are the cause, however many obstacles are left with them.
    let has_only_loads = demands.iter().all(|rule| matches!(rule, Rule::Load { .. } | Rule::TotalCredits));
    let rules = [demands, obstacles].concat();
    let is_vague = !search.is_settled && rules.len() > MOST_READABLE_RULES && !has_only_loads;

    match proof {
        Proof::Solver => Conflict { rules, is_minimal: search.is_settled, is_vague },
        Proof::Bound if rules.len() > MOST_READABLE_RULES => Conflict { rules, is_minimal: false, is_vague },
        Proof::Bound => {
            // The solver may do without rules that the bound needed.
            let mut second_search = ConflictSearch::new(problem, judge, Proof::Solver);
            let rules = second_search.reduce(rules, &[]);
            Conflict { rules, is_minimal: second_search.is_settled, is_vague }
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

impl<'a> ConflictSearch<'a> {
    fn new(problem: &'a Problem, judge: &'a Judge<'a>, proof: Proof) -> Self {
        Self { problem, judge, proof, is_settled: true }
    }

    /// What the bound has against the problem with only these rules.
    fn refutation(&self, rules: &[Rule]) -> Option<Refutation> {
        let relaxed = self.problem.keeping(rules);
        Bound::new(&relaxed).refute(&relaxed)
    }

    /// Whether it is proven that no plan keeps these rules.
    fn has_no_plan(&mut self, rules: &[Rule]) -> bool {
        match self.proof {
            Proof::Bound => self.refutation(rules).is_some(),
            Proof::Solver => {
                let verdict = self.judge.verdict(&self.problem.keeping(rules));
                self.is_settled &= verdict != Verdict::Unknown;
                verdict == Verdict::Unreachable
            }
        }
    }

    /// Leaves out as many of `rules` as it can, while the rest and all of `fixed` together still have no plan.
    fn reduce(&mut self, rules: Vec<Rule>, fixed: &[Rule]) -> Vec<Rule> {
        let needed = shrink(rules, self.judge, |rest| self.has_no_plan(&[rest, fixed].concat()));
        self.is_settled &= needed.is_settled();
        needed.into_so_far()
    }

    /// The demands among which to look. If the loads of the first few terms already leave no plan, it is only those:
    /// any other demand would just slow the solver's proofs down.
    fn suspect_demands(&mut self, obstacles: &[Rule]) -> Vec<Rule> {
        let all = demands(self.problem);
        if self.proof == Proof::Bound {
            return all;
        }
        for last in self.problem.terms().iter() {
            if self.judge.is_spent() {
                break;
            }
            let is_early_load = |rule: &&Rule| matches!(rule, Rule::Load { term, .. } if *term <= last);
            let early_loads: Vec<Rule> = all.iter().filter(is_early_load).cloned().collect();
            let has_minimum = early_loads.iter().any(Rule::asks_for_filler);
            if has_minimum && self.has_no_plan(&[early_loads.as_slice(), obstacles].concat()) {
                return early_loads;
            }
        }
        all
    }

    /// The obstacles of the courses that could help to meet these demands.
    fn obstacles_to(&self, demands: &[Rule], all_obstacles: Vec<Rule>) -> Vec<Rule> {
        // Every course helps to fill a term.
        if demands.iter().any(Rule::asks_for_filler) {
            return all_obstacles;
        }
        let relaxed = self.problem.keeping(demands.iter().chain(&all_obstacles));
        let could_help = serving(&relaxed);
        obstacles(&relaxed, |course| could_help[course])
    }

    fn leaves_a_term_unfilled(&self, rules: &[Rule]) -> bool {
        matches!(
            self.refutation(rules),
            Some(Refutation::Overload(Overload::TooFewCourses { .. } | Overload::TooFewCredits { .. }))
        )
    }
}
