//! `compare`: what changed between two catalogs, and what that does to each verdict.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::{Failure, Status, check::CatalogArg, effort::Effort, output, simulate::difference_json};
use crate::{
    audit::complexity::CourseMetrics,
    catalog::{Catalog, Entry, Level},
    formats::{exchange, file::write_atomic},
    problem::list_in_words,
    redesign::{BrokenPlan, CaseComparison, Comparison, Depth, Measures, Shift, Standing, compare},
    simulation::PlanChange,
    solve::Verdict,
};

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Show what changed between two catalogs, and what that does to each verdict
    ///
    /// The exit status is 1 if an objective is lost, so it can guard a catalog that is kept in git.
    Compare(Compare),
}

#[derive(Debug, clap::Args)]
pub struct Compare {
    /// The catalog before
    old: PathBuf,
    /// The catalog after [default: OLD, under --scenario]
    #[arg(required_unless_present = "scenario")]
    new: Option<PathBuf>,
    /// Apply this scenario of NEW first
    #[arg(long, value_name = "ID")]
    scenario: Option<String>,
    /// Apply this scenario of OLD first
    #[arg(long, value_name = "ID")]
    old_scenario: Option<String>,
    /// Skip reasons, margins, essential courses, saved plans and graduation rates
    #[arg(long, conflicts_with = "output")]
    verdict_only: bool,
    /// Also write the comparison as a proposal to circulate, an HTML page
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    effort: Effort,
}

impl Command {
    pub fn run(self) -> Result<Status, Failure> {
        let Self::Compare(command) = self;
        let sides = [
            CatalogArg { file: command.old.clone(), scenario: command.old_scenario },
            CatalogArg { file: command.new.unwrap_or(command.old), scenario: command.scenario },
        ];
        let (old, new) = (sides[0].load()?, sides[1].load()?);
        let depth = if command.verdict_only { Depth::Verdicts } else { Depth::Full };
        let comparison =
            output::with_progress(|monitor| compare(&old, &new, depth, &command.effort.options(), monitor));
        if let Some(path) = &command.output {
            let ((old_name, _), (new_name, description)) = (introduce(&sides[0], &old), introduce(&sides[1], &new));
            write_atomic(path, exchange::proposal(&comparison, [&old_name, &new_name], description).as_bytes())?;
        }
        if command.json { output::print_json(&to_json(&comparison)) } else { output::print(to_text(&comparison)) }?;
        let has = |shift| comparison.with_shift(shift).next().is_some();
        Ok(if has(Shift::Lost) {
            Status::Negative
        } else if has(Shift::Undecided) {
            Status::Unknown
        } else {
            Status::Done
        })
    }
}

/// A side's name and description: its scenario's, or its file's name.
fn introduce<'a>(side: &CatalogArg, catalog: &'a Catalog) -> (String, &'a str) {
    match side.scenario.as_ref().and_then(|id| catalog.scenarios.get(id)) {
        Some(scenario) => (scenario.label().into(), &scenario.description),
        None => (side.file.file_name().unwrap_or_default().display().to_string(), ""),
    }
}

fn texts<'a>(texts: impl IntoIterator<Item = &'a String>) -> Vec<Value> {
    texts.into_iter().map(|text| json!({"text": text})).collect()
}

fn to_json(comparison: &Comparison) -> Value {
    let totals = |CourseMetrics { blocking, delay, centrality, complexity }| {
        json!({
            "blocking": blocking,
            "delay": delay,
            "centrality": centrality,
            "complexity": complexity,
        })
    };
    json!({
        "changes": texts(comparison.changes.iter().map(|change| &change.text)),
        "verdicts": comparison.cases.iter().map(case_json).collect::<Vec<_>>(),
        "broken_plans": comparison.broken_plans.iter().map(plan_json).collect::<Vec<_>>(),
        "graduation": comparison.graduation.iter().map(graduation_json).collect::<Vec<_>>(),
        "complexity": {"old": totals(comparison.complexity[0]), "new": totals(comparison.complexity[1])},
    })
}

fn case_json(case: &CaseComparison) -> Value {
    // A side that was not measured has `unmeasured`, and one that lacks the case has null.
    let both = |of: fn(&Measures) -> Value, unmeasured: Value| {
        let side = |standing: &Standing| standing.measures.as_ref().map_or(unmeasured.clone(), of);
        json!({"old": case.old.as_ref().map(side), "new": case.new.as_ref().map(side)})
    };
    let [old, new] = case.verdicts();
    json!({
        "objective": case.case.objective.as_str(),
        "profile": case.case.profile.as_ref().map(|id| id.as_str()),
        "old": old,
        "new": new,
        "reasons": texts(&case.reasons),
        "margin": both(|own| own.margin.exact().copied().flatten().map(Level::fraction).into(), Value::Null),
        "margin_settled": both(|own| own.margin.is_settled().into(), Value::Null),
        "essential": both(|own| own.essential.so_far().keys().map(|id| id.as_str()).collect(), json!([])),
        "essential_settled": both(|own| own.essential.is_settled().into(), Value::Null),
    })
}

fn plan_json(plan: &BrokenPlan) -> Value {
    let repair = plan.repair.as_ref().ok().map(|repair| {
        let terms: Vec<Vec<&str>> = repair.terms.iter().map(|ids| ids.iter().map(|id| id.as_str()).collect()).collect();
        json!({"terms": terms, "steps": texts(&repair.steps)})
    });
    json!({"plan": plan.id.as_str(), "faults": texts(&plan.faults), "repair": repair})
}

fn graduation_json(change: &PlanChange) -> Value {
    let [on_time, graduated] = [change.on_time, change.graduated].map(difference_json);
    json!({"plan": change.plan.as_str(), "on_time": on_time, "graduated": graduated})
}

fn to_text(comparison: &Comparison) -> String {
    let mut text = comparison.summary();
    let mut section = |title: String, lines: Vec<String>| {
        if !lines.is_empty() {
            text += &format!("\n\n{title}\n  {}", lines.join("\n  "));
        }
    };
    section("Changes".into(), comparison.changes.iter().map(|change| change.text.clone()).collect());
    for group in comparison.shifted() {
        let (first, profiles) = (group[0], list_in_words(group.iter().map(|case| &case.profile), "and"));
        let lead =
            if first.shift() == Shift::Lost || first.reasons.is_empty() { "" } else { " What stood in the way:" };
        let lines = [format!("For {profiles}.{lead}")].into_iter().chain(first.reasons.iter().cloned());
        section(format!("{}: {}", first.shift().title(), first.objective), lines.collect());
    }
    let about = |case: &CaseComparison, words: String| format!("{}, for {}: {words}", case.objective, case.profile);
    for shift in [Shift::Undecided, Shift::Added, Shift::Removed] {
        let verdicts = |case: &CaseComparison| {
            case.verdicts().map(|verdict| verdict.map_or("absent", Verdict::as_str)).join(", now ")
        };
        section(shift.title().into(), comparison.with_shift(shift).map(|case| about(case, verdicts(case))).collect());
    }
    let effects =
        comparison.cases.iter().map(|case| (case, case.side_effects())).filter(|(_, effects)| !effects.is_empty());
    section(
        "Margins and essential courses".into(),
        effects.map(|(case, effects)| about(case, effects.join(" "))).collect(),
    );
    for plan in &comparison.broken_plans {
        section(format!("The saved plan {} breaks", plan.name), [plan.faults.clone(), plan.remedy()].concat());
    }
    let graduation = comparison.graduation.iter().map(PlanChange::in_words);
    section(
        PlanChange::TITLE.into(),
        graduation.chain(comparison.graduation.first().map(PlanChange::method)).collect(),
    );
    let [old, new] = comparison.complexity.map(|totals| totals.complexity);
    section("Complexity".into(), Vec::from_iter((old != new).then(|| format!("From {old:.1} to {new:.1}."))));
    text
}
