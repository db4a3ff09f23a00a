//! One verdict with all that goes with it, as text or as JSON.

use std::time::{Duration, Instant};

use indexmap::{IndexMap, IndexSet};
use serde_json::{Value, json};

use crate::{
    audit::{Caveats, Explanation, Fix, NearMiss, Obstacle, fixes_heading, solve_or_come_near},
    catalog::{Catalog, CourseId, CourseIndex, Entry, Plan},
    knowledge::firmness::Claim,
    problem::{Case, CompileError, Problem, Schedule, Score, Transcript, counted, list_in_words},
    solve::{
        Budget, Method, Monitor, Options, Outcome, POLISHING_TIME, Preference, Verdict, keep_close, polish_within,
        solve,
    },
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
    near_miss: Option<NearMiss>,
    caveats: Caveats,
    explanation: Option<Explanation>,
    pub fixes: Vec<Fix>,
}

impl<'a> Answer<'a> {
    /// Answers the plan's case, starting from its terms if it has any. The time limit covers all of it.
    pub fn find(
        catalog: &'a Catalog,
        plan: &Plan,
        mut options: Options,
        depth: Depth,
        monitor: &Monitor,
    ) -> Result<Self, CompileError> {
        let (started, budget) = (Instant::now(), Budget::new(monitor, options.time_limit));
        let (case, problem) = (Case::of_plan(plan), Problem::compile_plan(catalog, plan)?);
        options.start =
            plan.terms.iter().any(|term| !term.is_empty()).then(|| Schedule::from_ids(catalog, &plan.terms));
        let for_verdict = Options { time_limit: budget.remaining(), ..options.clone() };
        let (mut outcome, near_miss) = match depth {
            Depth::Verdict => (solve(&problem, &for_verdict, monitor), None),
            Depth::Reasons | Depth::Full(_) => solve_or_come_near(&problem, &for_verdict, monitor),
        };
        let elapsed = started.elapsed();

        // A named method runs alone, so its plan is left as it found it. `exact` still keeps close to a saved plan.
        let is_refined = match options.method {
            Method::Auto => outcome.verdict == Verdict::Reachable,
            Method::Exact => options.start.is_some(),
            Method::Backtrack | Method::BacktrackDecay | Method::Genetic => false,
        };
        if is_refined {
            outcome.schedule = outcome.schedule.map(|found| match (&options.start, depth) {
                (Some(start), _) => {
                    keep_close(&problem, start, found, budget.remaining().min(options.time_limit / 5), monitor)
                }
                (None, Depth::Full(preference)) => {
                    polish_within(catalog, &problem, &found, preference, options.seed, budget.at_most(POLISHING_TIME))
                }
                (None, _) => found,
            });
        }
        let is_explained = outcome.verdict == Verdict::Unreachable && depth != Depth::Verdict;
        let obstacle = is_explained.then(|| Obstacle::find(catalog, &case, &problem, &options, budget));
        let (explanation, fixes) = obstacle.map(|found| (Some(found.explanation), found.fixes)).unwrap_or_default();
        let proof = outcome.schedule.as_ref().filter(|_| outcome.verdict == Verdict::Reachable);
        let caveats = Caveats::of(catalog, &problem, proof);
        Ok(Self { catalog, case, problem, options, outcome, elapsed, near_miss, caveats, explanation, fixes })
    }

    pub fn verdict(&self) -> Verdict {
        self.outcome.verdict
    }

    pub fn claim(&self) -> Claim {
        let plan = self.outcome.schedule.as_ref().map(|schedule| schedule.to_ids(self.catalog));
        Claim { case: self.case.clone(), verdict: self.verdict(), plan }
    }

    pub fn json(&self) -> Value {
        let ids = |term: &Vec<CourseId>| term.iter().map(CourseId::to_string).collect::<Vec<_>>();
        let terms = |schedule: &Schedule| schedule.to_ids(self.catalog).iter().map(ids).collect::<Vec<_>>();
        let fix = |fix: &Fix| {
            json!({
                "text": fix.text,
                "minimal": fix.is_minimal,
                "effects": fix.effects_in_words(self.catalog),
                "effects_settled": fix.effects.unsettled.is_empty(),
            })
        };
        let unchecked =
            self.caveats.unchecked.iter().map(|it| json!({"kind": it.as_str(), "text": format!("{}.", it.in_words())}));
        let notes = self.caveats.notes.iter().map(|note| json!({"course": note.course.as_str(), "text": note.text}));
        let schedule = self.outcome.schedule.as_ref();
        let reasons = self.explanation.iter().flat_map(|explanation| &explanation.reasons);
        let mut json = json!({
            "objective": self.case.objective.as_str(),
            "profile": self.case.profile.as_ref().map(|id| id.as_str()),
            "verdict": self.verdict(),
            "seconds": self.elapsed.as_secs_f64(),
            "terms": schedule.map(terms),
            "reasons": reasons.map(|reason| json!({"kind": reason.kind.as_str(), "text": reason.text})).collect::<Vec<_>>(),
            "fixes": self.fixes.iter().map(fix).collect::<Value>(),
            "unchecked": unchecked.collect::<Value>(),
            "notes": notes.collect::<Value>(),
        });
        if let Some(near_miss) = &self.near_miss {
            let text = NearMiss::in_words(Some(near_miss));
            json["near_miss"] = json!({"points": near_miss.points, "terms": terms(&near_miss.plan), "text": text});
        }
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

    /// Each verdict with its reasons and its first fix. Profiles of which the same is true share one entry.
    pub fn summary(answers: &[Self]) -> String {
        let mut groups: IndexMap<_, Vec<&Self>> = IndexMap::new();
        for answer in answers {
            groups.entry((&answer.case.objective, answer.verdict(), answer.reason_lines())).or_default().push(answer);
        }
        let mut lines = Vec::new();
        for ((.., reasons), group) in groups {
            lines.push(group[0].headline(&group));
            lines.extend(reasons);
            lines.extend(Self::first_fixes(&group));
            let notes: IndexSet<String> = group.iter().flat_map(|answer| answer.caveats.note_sentences()).collect();
            lines.extend(notes.iter().map(|note| format!("  {note}")));
        }
        if let Some(first) = answers.first() {
            let cases: Vec<_> = answers.iter().map(|answer| (&answer.case, &answer.caveats)).collect();
            let unchecked = Caveats::summary(first.catalog, &cases);
            lines.extend((!unchecked.is_empty()).then(String::new));
            lines.extend(unchecked);
        }
        lines.join("\n")
    }

    /// A fix that does not lead the list of the whole group says whose it is.
    fn first_fixes(group: &[&Self]) -> Vec<String> {
        let mut served: IndexMap<(&str, &str), Vec<&Self>> = IndexMap::new();
        for &answer in group {
            if let Some(fix) = answer.fixes.first() {
                served.entry((fix.title(), fix.text.as_str())).or_default().push(answer);
            }
        }
        let line = |((title, text), served): ((&str, &str), Vec<&Self>)| {
            let whose =
                if served.len() < group.len() { format!(" for {}", Self::profiles(&served)) } else { String::new() };
            format!("  {title}{whose}: {text}")
        };
        served.into_iter().map(line).collect()
    }

    fn profiles(group: &[&Self]) -> String {
        list_in_words(group.iter().map(|answer| answer.case.profile_label(answer.catalog)), "and")
    }

    fn headline(&self, group: &[&Self]) -> String {
        format!("{} ({}): {}", self.case.objective_label(self.catalog), Self::profiles(group), self.verdict().as_str())
    }

    pub fn text(&self) -> String {
        let mut lines = vec![self.headline(&[self])];
        lines.extend(self.reason_lines());
        lines.extend(self.caveats.sentences().iter().map(|sentence| format!("  {sentence}")));
        lines.extend(self.outcome.nodes.map(|nodes| format!("  {nodes} nodes visited.")));
        lines.extend(self.explanation.is_some().then(|| format!("\n{}", fixes_heading(self.fixes.first()))));
        for (fix, rank) in self.fixes.iter().zip(1..) {
            let effects =
                if fix.effects.is_empty() { String::new() } else { format!(" {}", fix.effects_in_words(self.catalog)) };
            lines.push(format!("  {rank}. {}{effects}", fix.text));
        }
        let plan = self.outcome.schedule.as_ref().or(self.near_miss.as_ref().map(|near_miss| &near_miss.plan));
        lines.extend(plan.into_iter().flat_map(|schedule| self.plan_lines(schedule)));
        lines.join("\n")
    }

    fn reason_lines(&self) -> Vec<String> {
        let mut lines = Vec::new();
        lines.extend(self.near_miss.as_ref().map(|near_miss| format!("  {}", NearMiss::in_words(Some(near_miss)))));
        if self.verdict() == Verdict::Unknown {
            lines.push(
                "  Time ran out before a plan was found or ruled out. A longer --time-limit or another --method may decide it.".into(),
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
            let names = if names.is_empty() { "no new course".into() } else { names.join(", ") };
            lines.push(format!("  {} ({}): {names}", problem.calendar(catalog).term_name(term), credits.in_words()));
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
