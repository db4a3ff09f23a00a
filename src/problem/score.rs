//! The scorer: the judge of every plan, whoever made it.
//!
//! It reads the rules as the catalog states them, and never the constraints that engines read, so that it checks both.

use super::{
    CourseRules, Demands, Owner, Problem, Schedule, Trajectory, Transcript, Violation,
    allotment::allot,
    transcript::{Status, Taken},
};
use crate::catalog::{Level, Term};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Score {
    /// Term by term, then those of the whole program.
    pub violations: Vec<Violation>,
    pub metrics: Metrics,
    pub trajectory: Trajectory,
}

/// The paper's ν1 to ν4: each 0 when all is well and 1 at worst.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize)]
pub struct Metrics {
    pub credits: f64,
    pub objective: f64,
    pub placement: f64,
    pub prerequisites: f64,
}

impl Score {
    pub fn is_valid(&self) -> bool {
        self.violations.is_empty()
    }

    pub fn reaches_objective(&self) -> bool {
        self.metrics.objective == 0.0
    }

    /// Valid, and at or above every level of the objective.
    pub fn succeeds(&self) -> bool {
        self.is_valid() && self.reaches_objective()
    }
}

impl Metrics {
    pub fn fitness(self) -> f64 {
        self.credits + self.objective + self.placement + self.prerequisites
    }
}

/// The share of `need` that is missing.
pub fn shortfall(need: i64, have: i64) -> f64 {
    if have >= need || need <= 0 { 0.0 } else { (need - have) as f64 / need as f64 }
}

fn level_shortfall(need: Level, have: Level) -> f64 {
    shortfall(need.raw().into(), have.raw().into())
}

#[derive(Default)]
struct Mean {
    sum: f64,
    count: usize,
}

impl Mean {
    fn add(&mut self, value: f64) {
        self.sum += value;
        self.count += 1;
    }

    fn value(&self) -> f64 {
        self.sum / self.count.max(1) as f64
    }
}

impl Problem {
    pub fn score(&self, schedule: &Schedule) -> Score {
        self.score_transcript(&Transcript::new(self, schedule))
    }

    pub fn score_transcript(&self, transcript: &Transcript) -> Score {
        let mut scorer = Scorer {
            problem: self,
            trajectory: Trajectory::of(self, transcript),
            transcript,
            violations: Vec::new(),
            credit_gaps: Mean::default(),
            misplaced: Mean::default(),
            need_gaps: Mean::default(),
        };
        for term in self.terms().iter() {
            for &take in transcript.takes.iter().filter(|take| take.span.start == term) {
                scorer.check_take(take);
            }
            scorer.check_load(term);
        }
        scorer.check_program();
        scorer.finish()
    }

    /// Whether the schedule proves the objective reachable, pins and avoids included.
    pub fn is_solved_by(&self, schedule: &Schedule) -> bool {
        self.holds_kept(schedule) && self.score(schedule).succeeds()
    }
}

struct Scorer<'a> {
    problem: &'a Problem,
    transcript: &'a Transcript,
    trajectory: Trajectory,
    violations: Vec<Violation>,
    credit_gaps: Mean,
    misplaced: Mean,
    need_gaps: Mean,
}

impl Scorer<'_> {
    fn check_take(&mut self, Taken { course, span, status }: Taken) {
        // Every field is named, so that a new rule does not compile until it is checked here.
        let CourseRules {
            needs,
            requisites,
            excludes,
            passed,
            // The transcript, the trajectory and `offered_terms` read these.
            credits: _,
            lasts: _,
            repeat: _,
            is_placeholder: _,
            earlier: _,
            lessons: _,
            offered: _,
            is_restricted: _,
            // These are no rules of the catalog.
            hold: _,
            advice: _,
        } = &self.problem.courses[course];
        let (transcript, term) = (self.transcript, span.start);
        let is_closed = !self.problem.offered_terms(course).contains(term);
        self.misplaced.add(f64::from(status == Status::Repeated || is_closed));
        if status == Status::Repeated {
            let before = transcript.of(course).iter().map(|take| take.span.start).filter(|&start| start <= term);
            self.violations.push(Violation::Repeated { course, term, previous: before.max().unwrap_or(term) });
        }
        if is_closed {
            self.violations.push(Violation::NotOffered { course, term });
        }
        for need in needs {
            let (item, needed, have) = (need.item, need.level, self.trajectory.level(need.item, term.previous()));
            self.need_gaps.add(level_shortfall(needed, have));
            if have < needed {
                self.violations.push(Violation::Prerequisite { course, term, item, needed, have });
            }
        }
        for &(kind, ref expression) in requisites {
            if !expression.holds(&|&other| transcript.of(other).iter().any(|take| take.span.meets(kind, span))) {
                self.violations.push(Violation::Requisite { course, term, kind });
            }
        }
        for group in passed {
            for progress in allot(self.problem, &[group], &transcript.passed_before(term), &[]) {
                if !progress.is_met {
                    self.violations.push(Violation::Passed { course, term, progress });
                }
            }
        }
        for &other in excludes {
            if !transcript.of(other).is_empty() && (transcript.is_planned(course) || transcript.is_planned(other)) {
                self.violations.push(Violation::Excludes { course, term, other });
            }
        }
    }

    fn check_load(&mut self, term: Term) {
        let load = self.problem.load(term);
        let (count, credits) = self.transcript.load(self.problem, term);
        self.credit_gaps.add(shortfall(load.credits.least().raw(), credits.raw()));
        if !load.courses.contains(count) {
            self.violations.push(Violation::CoursesPerTerm { term, count });
        }
        if !load.credits.contains(credits) {
            self.violations.push(Violation::CreditsPerTerm { term, credits });
        }
    }

    fn check_program(&mut self) {
        let (problem, transcript) = (self.problem, self.transcript);
        let credits = transcript.credits(problem);
        if credits < problem.total_credits {
            self.violations.push(Violation::TotalCredits { credits });
        }
        let missing = problem.required().into_iter().filter(|&course| transcript.of(course).is_empty());
        self.violations.extend(missing.map(|course| Violation::Required { course }));
        let unmet = problem.group_progress(transcript).into_iter().filter(|(_, progress)| !progress.is_met);
        self.violations.extend(unmet.map(|(owner, progress)| Violation::Group { owner, progress }));
        for owner in Owner::BOTH {
            self.check_limits(owner);
        }
    }

    fn check_limits(&mut self, owner: Owner) {
        let Demands { limits, required: _, groups: _ } = self.problem.demands(owner);
        for (limit, rule) in limits.iter().enumerate() {
            let selected = self.transcript.counted().iter().filter(|take| rule.courses.contains(take.course));
            let is_planned = selected.clone().any(|take| take.status == Status::Planned);
            let amount = |unit| self.problem.amount_of(selected.clone().map(|take| take.course), unit);
            if let Some((unit, _)) = rule.caps().find(|&(unit, most)| is_planned && amount(unit) > most) {
                self.violations.push(Violation::Limit { owner, limit, unit, amount: amount(unit) });
            }
        }
    }

    fn finish(self) -> Score {
        let mut goal_gaps = Mean::default();
        for goal in &self.problem.goals {
            goal_gaps.add(level_shortfall(goal.level, self.trajectory.level(goal.item, self.problem.last)));
        }
        let metrics = Metrics {
            credits: self.credit_gaps.value(),
            objective: goal_gaps.value(),
            placement: self.misplaced.value(),
            prerequisites: self.need_gaps.value(),
        };
        Score { violations: self.violations, metrics, trajectory: self.trajectory }
    }
}
