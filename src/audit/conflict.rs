//! Reduces an unreachable problem to the few rules that make it so.

use super::{
    judge::{Judge, shrink},
    rule::{Rule, keeping},
};
use crate::{
    catalog::Term,
    problem::Problem,
    solve::{Bound, Overload, Refutation, Verdict, serving},
};

/// Past this many rules, the bound's conflict is not worth the exact engine's time.
const WORTH_A_SECOND_LOOK: usize = 60;

/// Rules that no plan can keep together.
#[derive(Clone, Debug, Default)]
pub struct Conflict {
    pub rules: Vec<Rule>,
    /// Proven: without any one of them, some plan keeps the rest.
    pub is_minimal: bool,
}

/// `problem` must be unreachable.
pub fn conflict(problem: &Problem, judge: &Judge) -> Conflict {
    let refutation = |rules: &[Rule]| {
        let kept = keeping(problem, rules);
        Bound::new(&kept).refute(&kept)
    };
    let by_bound = Bound::new(problem).refute(problem).is_some();
    let mut all_decided = true;
    let mut is_proven = |rules: &[Rule]| {
        let verdict = judge.verdict(&keeping(problem, rules));
        all_decided &= verdict != Verdict::Unknown;
        verdict == Verdict::Unreachable
    };
    let mut fails = |rules: &[Rule]| if by_bound { refutation(rules).is_some() } else { is_proven(rules) };

    let obstacles = Rule::obstacles(problem, |_| true);
    // Where the first few terms fail by themselves, the later ones would only slow every proof down.
    let all_demands = Rule::demands(problem);
    let loads_through = |last: Term| -> Vec<Rule> {
        all_demands.iter().filter(|rule| matches!(rule, Rule::Load { term, .. } if *term <= last)).cloned().collect()
    };
    let first_terms = problem.terms().iter().map(loads_through).filter(|loads| loads.iter().any(Rule::asks_for_filler));
    let failing = first_terms
        .take_while(|_| !by_bound && !judge.is_spent())
        .find(|loads| fails(&[loads, &obstacles[..]].concat()));
    let (demands, demands_done) =
        shrink(failing.unwrap_or(all_demands), judge, |demands| fails(&[demands, &obstacles].concat()));
    let obstacles = if demands.iter().any(Rule::asks_for_filler) {
        obstacles
    } else {
        let kept = keeping(problem, demands.iter().chain(&obstacles));
        let serves = serving(&kept, &Bound::new(&kept), |_| true);
        Rule::obstacles(&kept, |course| serves[course])
    };
    // A term that cannot be filled rests on a rule of nearly every course, which no one would read.
    let everything = [&demands[..], &obstacles].concat();
    let is_starved = matches!(
        refutation(&everything),
        Some(Refutation::Overload(Overload::TooFewCourses { .. } | Overload::TooFewCredits { .. }))
    );
    if is_starved && obstacles.len() > WORTH_A_SECOND_LOOK {
        return Conflict { rules: everything, is_minimal: false };
    }
    let (obstacles, obstacles_done) = shrink(obstacles, judge, |obstacles| fails(&[&demands, obstacles].concat()));
    let rules = [demands, obstacles].concat();
    let (rules, is_done) = match by_bound {
        true if rules.len() <= WORTH_A_SECOND_LOOK => shrink(rules, judge, is_proven),
        true => (rules, false),
        false => (rules, demands_done && obstacles_done),
    };
    Conflict { rules, is_minimal: is_done && all_decided }
}
