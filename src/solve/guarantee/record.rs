//! All that is known so far. A plan enters only through the scorer, and then serves every item.

use std::time::Duration;

use super::{Assurance, Guarantee, LeastLevel};
use crate::{
    catalog::Level,
    problem::{Problem, Schedule, Score, Trajectory},
};

pub struct Record<'a> {
    problem: &'a Problem,
    /// By goal.
    pub items: Vec<LeastLevel>,
    pub weakest: Schedule,
    greatest_shortfall: f64,
}

impl<'a> Record<'a> {
    /// `None` unless the plan is valid.
    pub fn new(problem: &'a Problem, plan: &Schedule) -> Option<Self> {
        let plan = Schedule::from_placements(problem.last, plan.placements(problem.terms()));
        let score = valid_score(problem, &plan)?;
        // More teaching never hurts, so nobody ends under a student who takes nothing more.
        let untaught = Trajectory::new(problem, &Schedule::empty(problem.last));
        let items = problem.goals.iter().map(|&goal| LeastLevel {
            goal,
            floor: untaught.level(goal.item, problem.last),
            found: score.trajectory.level(goal.item, problem.last),
            plan: plan.clone(),
        });
        Some(Self { problem, items: items.collect(), weakest: plan, greatest_shortfall: score.metrics.objective })
    }

    /// Keeps the plan wherever it is weaker than those before. Says whether it is valid.
    pub fn offer(&mut self, plan: &Schedule) -> bool {
        let Some(score) = valid_score(self.problem, plan) else { return false };
        for item in &mut self.items {
            let level = score.trajectory.level(item.goal.item, self.problem.last);
            if level < item.found {
                (item.found, item.plan) = (level, plan.clone());
            }
        }
        if score.metrics.objective > self.greatest_shortfall {
            (self.greatest_shortfall, self.weakest) = (score.metrics.objective, plan.clone());
        }
        true
    }

    /// For a proof that no valid plan ends under `floor`.
    pub fn raise_floor(&mut self, goal: usize, floor: Level) {
        self.items[goal].floor = self.items[goal].floor.max(floor);
    }

    pub fn verdict(&self) -> Assurance {
        let has = |verdict| self.items.iter().any(|item| item.verdict() == verdict);
        [Assurance::NotGuaranteed, Assurance::Unknown].into_iter().find(|&it| has(it)).unwrap_or(Assurance::Guaranteed)
    }

    pub fn finish(self, time_to_verdict: Duration) -> Guarantee {
        Guarantee { verdict: self.verdict(), time_to_verdict, items: self.items, weakest: Some(self.weakest) }
    }
}

fn valid_score(problem: &Problem, plan: &Schedule) -> Option<Score> {
    Some(problem.score(plan)).filter(|score| score.is_valid() && problem.holds_kept(plan))
}
