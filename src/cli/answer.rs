//! One verdict with all that goes with it, as text or as JSON.

use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::{
    audit::{Explanation, Fix, explain, fixes},
    catalog::{Catalog, CourseId, CourseIndex, Entry, Plan},
    problem::{Case, CompileError, Problem, Schedule, Score, Transcript, counted},
    solve::{Method, Monitor, Options, Outcome, Preference, Verdict, keep_close, polish, solve},
};

/// How much is worked out past the verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    Verdict,
    Reasons,
    /// Reasons, and a polished plan.
    Full(Preference),
}

pub struct Answer<'a> {
    catalog: &'a Catalog,
    case: Case,
    problem: Problem,
    options: Options,
    outcome: Outcome,
    elapsed: Duration,
    explanation: Option<Explanation>,
    pub fixes: Vec<Fix>,
}

impl<'a> Answer<'a> {
    /// Answers the plan's case, starting from its terms if it has any.
    pub fn find(
        catalog: &'a Catalog,
        plan: &Plan,
        mut options: Options,
        depth: Depth,
        monitor: &Monitor,
    ) -> Result<Self, CompileError> {
        let started = Instant::now();
        let (case, problem) = (Case::of_plan(plan), Problem::compile_plan(catalog, plan)?);
        options.start =
            plan.terms.iter().any(|term| !term.is_empty()).then(|| Schedule::from_ids(catalog, &plan.terms));
        let mut outcome = solve(&problem, &options, monitor);
        let elapsed = started.elapsed();

        // A named method runs alone, so its plan is left as it found it.
        if outcome.verdict == Verdict::Reachable && options.method == Method::Auto
            || options.start.is_some() && options.method == Method::Exact
        {
            outcome.schedule = outcome.schedule.map(|found| match (&options.start, depth) {
                (Some(start), _) => keep_close(&problem, start, found, options.time_limit / 5, monitor),
                (None, Depth::Full(preference)) => polish(&problem, &found, preference, options.seed, monitor),
                (None, _) => found,
            });
        }
        let is_explained = outcome.verdict == Verdict::Unreachable && depth != Depth::Verdict;
        let explanation = is_explained.then(|| explain(catalog, &case, &problem, &options, monitor));
        let fixes =
            explanation.iter().flat_map(|why| fixes(catalog, &case, &problem, why, &options, monitor)).collect();
        Ok(Self { catalog, case, problem, options, outcome, elapsed, explanation, fixes })
    }

    pub fn verdict(&self) -> Verdict {
        self.outcome.verdict
    }

    pub fn json(&self) -> Value {
        let ids = |term: &Vec<CourseId>| term.iter().map(CourseId::to_string).collect::<Vec<_>>();
        let schedule = self.outcome.schedule.as_ref();
        let reasons = self.explanation.iter().flat_map(|explanation| &explanation.reasons);
        let mut json = json!({
            "objective": self.case.objective.as_str(),
            "profile": self.case.profile.as_ref().map(|id| id.as_str()),
            "verdict": self.verdict(),
            "seconds": self.elapsed.as_secs_f64(),
            "terms": schedule.map(|schedule| schedule.to_ids(self.catalog).iter().map(ids).collect::<Vec<_>>()),
            "reasons": reasons.map(|reason| json!({"kind": reason.kind.as_str(), "text": reason.text})).collect::<Vec<_>>(),
            "fixes": self.fixes.iter().map(|fix| json!({"text": fix.text, "minimal": fix.is_minimal, "effects": fix.effects_in_words(self.catalog)})).collect::<Vec<_>>(),
        });
        if self.options.closest || self.options.method == Method::Genetic {
            let score = schedule.map(|schedule| self.problem.score(schedule));
            json["objective_shortfall"] = json!(score.as_ref().map(|score| score.metrics.objective));
            json["optimal"] = json!(self.outcome.optimal);
            json["valid"] = json!(score.as_ref().map(Score::is_valid));
            json["fitness"] = json!(score.map(|score| score.metrics.fitness()));
        }
        if let Some(nodes) = self.outcome.nodes {
            json["nodes"] = json!(nodes);
        }
        if let Some(explanation) = &self.explanation {
            json["without_forgetting"] = json!(explanation.without_forgetting);
            json["rules"] = explanation.citations.iter().map(|citation| json!({"text": citation.text})).collect();
        }
        json
    }

    /// The verdict, with its reasons and its first fix.
    pub fn summary(&self) -> String {
        let mut lines = self.verdict_lines();
        lines.extend(self.fixes.first().map(|fix| format!("  {}: {}", fix.title(), fix.text)));
        lines.join("\n")
    }

    pub fn text(&self) -> String {
        let mut lines = self.verdict_lines();
        lines.extend(self.outcome.nodes.map(|nodes| format!("  {nodes} nodes visited.")));
        lines.extend((!self.fixes.is_empty()).then(|| "\nFixes, smallest first".into()));
        for (fix, rank) in self.fixes.iter().zip(1..) {
            let effects =
                if fix.effects.is_empty() { String::new() } else { format!(" {}", fix.effects_in_words(self.catalog)) };
            lines.push(format!("  {rank}. {}{effects}", fix.text));
        }
        lines.extend(self.outcome.schedule.iter().flat_map(|schedule| self.plan_lines(schedule)));
        lines.join("\n")
    }

    fn verdict_lines(&self) -> Vec<String> {
        let (objective, profile) = (self.case.objective_label(self.catalog), self.case.profile_label(self.catalog));
        let mut lines = vec![format!("{objective} ({profile}): {}", self.verdict().as_str())];
        if self.verdict() == Verdict::Unknown {
            lines.push(
                "  No plan and no proof was found. A longer --time-limit or another --method may decide it.".into(),
            );
        }
        if let Some(explanation) = &self.explanation {
            lines.extend(explanation.reasons.iter().map(|reason| "  ".repeat(1 + reason.depth.min(6)) + &reason.text));
            lines.push(format!("  {}", explanation.without_forgetting_in_words()));
        }
        lines
    }

    fn plan_lines(&self, schedule: &Schedule) -> Vec<String> {
        let (catalog, problem) = (self.catalog, &self.problem);
        let transcript = Transcript::new(problem, schedule);
        let score = problem.score_transcript(&transcript);
        let title = match (self.verdict(), &self.options.start) {
            (Verdict::Reachable, Some(start)) => {
                format!(
                    "Plan, with {} changed",
                    counted(start.relocations_to(schedule, problem.terms()).len(), "course")
                )
            }
            (Verdict::Reachable, None) => "Plan".into(),
            _ if self.outcome.optimal => "The closest plan (proven)".into(),
            _ => "The best plan found (not proven the closest)".into(),
        };
        let name = |&course: &CourseIndex| match problem.courses[course].lasts {
            1 => catalog.courses[course].label().to_owned(),
            terms => format!("{} (for {terms} terms)", catalog.courses[course].label()),
        };
        let mut lines = vec![format!("\n{title}")];
        for term in problem.terms().iter() {
            let courses = schedule.courses(term);
            let names: Vec<String> = courses.iter().map(name).collect();
            let credits = transcript.load(problem, term).1;
            lines.push(format!(
                "  {} ({credits} credits): {}",
                problem.calendar(catalog).term_name(term),
                names.join(", ")
            ));
        }
        let broken =
            score.violations.iter().map(|broken| broken.describe(catalog, &self.case, problem, &score.trajectory));
        lines.extend(broken.map(|text| format!("  Problem: {text}")));
        lines.extend(goal_lines(catalog, problem, &score));
        lines
    }
}

/// The level reached for each of the objective's requisites.
pub fn goal_lines(catalog: &Catalog, problem: &Problem, score: &Score) -> Vec<String> {
    let lines = problem.goals.iter().map(|goal| {
        let (name, have) = (catalog.knowledge[goal.item].label(), score.trajectory.level(goal.item, problem.last));
        let state = if have >= goal.level { "met" } else { "missed" };
        format!("  {name}: {} of the {} needed, {state}", have.shown_beside(goal.level), goal.level.shown_beside(have))
    });
    lines.collect()
}
