//! `score`, `solve`, `audit` and `fix`.

use std::path::PathBuf;

use serde_json::json;

use super::{
    Failure, Status,
    answer::{Answer, Depth},
    check::CatalogArg,
    effort::Effort,
    knowledge::Basis,
    lookup::{find, question},
    output,
};
use crate::{
    audit::findings,
    catalog::{Entry, Plan},
    formats::file::CatalogFile,
    problem::{Case, Problem, Schedule, counted},
    solve::{Method, Options, Preference, Verdict, paper::GeneticSettings},
};

const NO_OBJECTIVES: &str = "The catalog has no objectives yet, so there are no verdicts.";

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Say whether a saved plan keeps every rule and reaches its objective
    Score(Score),
    /// Give the verdict for one objective, with a plan or the reasons
    Solve(Solve),
    /// Give the verdict for every objective and profile, and the catalog's findings
    Audit(Audit),
    /// Apply the smallest fix that is found for an objective, and write the catalog
    Fix(Fix),
}

impl Command {
    pub fn run(self) -> Result<Status, Failure> {
        match self {
            Self::Score(command) => command.run(),
            Self::Solve(command) => command.run(),
            Self::Audit(command) => command.run(),
            Self::Fix(command) => command.run(),
        }
    }
}

#[derive(Debug, clap::Args)]
pub struct Score {
    #[command(flatten)]
    catalog: CatalogArg,
    /// The saved plan
    #[arg(long, value_name = "ID")]
    plan: String,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

impl Score {
    fn run(self) -> Result<Status, Failure> {
        let catalog = self.catalog.load()?;
        let plan = find(&catalog.plans, &self.plan)?;
        let (case, problem) = (Case::of_plan(plan), Problem::compile_plan(&catalog, plan)?);
        let score = problem.score(&Schedule::from_ids(&catalog, &plan.terms));
        let texts = score.violations.iter().map(|broken| broken.describe(&catalog, &case, &problem, &score.trajectory));
        let last = |item: usize| score.trajectory.level(item.into(), problem.last);
        if self.json {
            let kinds = score.violations.iter().map(|broken| broken.kind());
            let mastery = catalog
                .knowledge
                .iter()
                .enumerate()
                .map(|(item, entry)| (entry.id.to_string(), json!(last(item).fraction())));
            output::print_json(&json!({
                "valid": score.is_valid(),
                "reaches_objective": score.reaches_objective(),
                "broken": kinds.clone().collect::<std::collections::BTreeSet<_>>(),
                "metrics": score.metrics,
                "fitness": score.metrics.fitness(),
                "final_mastery": mastery.collect::<serde_json::Map<_, _>>(),
                "violations": kinds.zip(texts).map(|(kind, text)| json!({"kind": kind, "text": text})).collect::<Vec<_>>(),
            }))?;
        } else {
            let validity = if score.is_valid() {
                "is valid".into()
            } else {
                format!("has {}", counted(score.violations.len(), "problem"))
            };
            let reach = if score.reaches_objective() { "reaches" } else { "falls short of" };
            let mut lines =
                vec![format!("{} {validity}, and {reach} {}.", plan.label(), case.objective_label(&catalog))];
            lines.extend(texts.map(|text| format!("  {text}")));
            lines.extend(super::answer::goal_lines(&catalog, &problem, &score));
            let metrics = score.metrics;
            lines.push(format!(
                "Credit shortfall {:.4}, objective shortfall {:.4}, misplaced courses {:.4}, prerequisite shortfall {:.4}. Their sum, the fitness, is {:.4}; 0 is best.",
                metrics.credits, metrics.objective, metrics.placement, metrics.prerequisites, metrics.fitness()
            ));
            output::print(lines.join("\n"))?;
        }
        Ok(if score.succeeds() { Status::Done } else { Status::Negative })
    }
}

#[derive(Debug, clap::Args)]
pub struct Solve {
    #[command(flatten)]
    catalog: CatalogArg,
    /// The objective to reach
    #[arg(long, value_name = "ID", required_unless_present = "plan")]
    objective: Option<String>,
    /// The student's starting point [default: a newcomer]
    #[arg(long, value_name = "ID")]
    profile: Option<String>,
    /// Start from this saved plan: keep its pinned courses, leave out those that it avoids, and change as little as possible
    #[arg(long, value_name = "ID")]
    plan: Option<String>,
    /// How to search
    #[arg(long, value_enum, default_value_t)]
    method: Method,
    /// If the objective is out of reach, give the plan that comes closest
    #[arg(long)]
    closest: bool,
    /// What to prefer among the plans that work
    #[arg(long, value_enum, default_value_t)]
    prefer: Preference,
    #[command(flatten)]
    effort: Effort,
    /// Skip reasons and fixes, and give the first plan that works
    #[arg(long)]
    verdict_only: bool,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    genetic: GeneticSettings,
}

impl Solve {
    fn run(self) -> Result<Status, Failure> {
        let catalog = self.catalog.load()?;
        let plan = question(&catalog, self.plan.as_deref(), self.objective.as_deref(), self.profile.as_deref())?;
        let options =
            Options { method: self.method, closest: self.closest, genetic: self.genetic, ..self.effort.options() };
        if self.method != Method::Auto
            && let Some(refusal) = self.method.refusal(&Problem::compile_plan(&catalog, &plan)?)
        {
            return Err(Failure(refusal));
        }
        let depth = if self.verdict_only { Depth::Verdict } else { Depth::Full(self.prefer) };
        let answer = output::with_progress(|monitor| Answer::find(&catalog, &plan, options, depth, monitor))?;
        if self.json { output::print_json(&answer.json()) } else { output::print(answer.text()) }?;
        Ok(status([answer.verdict()]))
    }
}

#[derive(Debug, clap::Args)]
pub struct Audit {
    #[command(flatten)]
    catalog: CatalogArg,
    #[command(flatten)]
    effort: Effort,
    /// Skip reasons, fixes and findings, and give the first plans that work
    #[arg(long)]
    verdict_only: bool,
    /// Also say which verdicts depend on estimates, and at which values they would change
    #[arg(long)]
    firmness: bool,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

impl Audit {
    fn run(self) -> Result<Status, Failure> {
        let (catalog, options) = (self.catalog.load()?, self.effort.options());
        // Only the JSON shows plans, so only there are they worth polishing.
        let depth = if self.verdict_only {
            Depth::Verdict
        } else if self.json {
            Depth::Full(Preference::default())
        } else {
            Depth::Reasons
        };
        let (answers, findings) = output::with_progress(|monitor| {
            let answer = |Case { objective, profile }| {
                Answer::find(&catalog, &Plan { objective, profile, ..Plan::default() }, options.clone(), depth, monitor)
            };
            let answers: Result<Vec<_>, _> = Case::all(&catalog).into_iter().map(answer).collect();
            (answers, if self.verdict_only { Vec::new() } else { findings(&catalog, &options, monitor) })
        });
        let answers = answers?;
        let basis = self.firmness.then(|| Basis::find(&catalog, answers.iter().map(Answer::claim).collect(), &options));
        if self.json {
            let findings: Vec<_> =
                findings.iter().map(|found| json!({"kind": found.kind.as_str(), "text": found.text})).collect();
            let mut json =
                json!({"results": answers.iter().map(Answer::json).collect::<Vec<_>>(), "findings": findings});
            if let Some(basis) = &basis {
                basis.add_to(&mut json);
            }
            output::print_json(&json)?;
        } else {
            let summary = if answers.is_empty() { NO_OBJECTIVES.into() } else { Answer::summary(&answers) };
            let mut lines = vec![summary];
            lines.extend(basis.iter().flat_map(Basis::lines));
            for of_a_kind in findings.chunk_by(|a, b| a.kind == b.kind) {
                lines.push(format!("\n{}", of_a_kind[0].kind.title()));
                lines.extend(of_a_kind.iter().map(|found| format!("  {}", found.text)));
            }
            let reachable = answers.iter().filter(|answer| answer.verdict() == Verdict::Reachable).count();
            if !answers.is_empty() {
                lines.push(format!("\n{reachable} of {} reachable", answers.len()));
            }
            output::print(lines.join("\n"))?;
        }
        Ok(status(answers.iter().map(Answer::verdict)))
    }
}

#[derive(Debug, clap::Args)]
pub struct Fix {
    #[command(flatten)]
    catalog: CatalogArg,
    /// The objective to make reachable
    #[arg(long, value_name = "ID")]
    objective: String,
    /// The student's starting point [default: a newcomer]
    #[arg(long, value_name = "ID")]
    profile: Option<String>,
    /// Where to write the fixed catalog
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    effort: Effort,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

impl Fix {
    fn run(self) -> Result<Status, Failure> {
        let (file, catalog) = self.catalog.open()?;
        let plan = question(&catalog, None, Some(&self.objective), self.profile.as_deref())?;
        let answer = output::with_progress(|monitor| {
            Answer::find(&catalog, &plan, self.effort.options(), Depth::Reasons, monitor)
        })?;
        let (best, out) = (answer.fixes.first(), self.output.display());
        let summary = || Answer::summary(std::slice::from_ref(&answer));
        let (status, text) = match (answer.verdict(), best) {
            (Verdict::Reachable, _) => {
                (Status::Done, format!("Nothing to fix: the objective is reachable. Wrote {out} unchanged."))
            }
            (_, Some(fix)) => {
                let doubt = if fix.is_minimal { "" } else { " A smaller fix may exist." };
                (Status::Done, format!("{}\n{}{doubt}\nWrote {out}.", fix.text, fix.effects_in_words(&catalog)))
            }
            (Verdict::Unreachable, None) => {
                (Status::Negative, format!("{}\nNo fix was found, and nothing was written.", summary()))
            }
            (Verdict::Unknown, None) => (Status::Unknown, format!("{}\nNothing was written.", summary())),
        };
        if status == Status::Done {
            let mut fixed = catalog.clone();
            best.iter().for_each(|fix| fix.apply(&mut fixed));
            CatalogFile::create(&self.output, &fixed, Some(&file.text()))?;
        }
        if self.json {
            let mut json = answer.json();
            json["applied"] = json!(best.map(|fix| &fix.text));
            output::print_json(&json)?;
        } else {
            output::print(text)?;
        }
        Ok(status)
    }
}

fn status(verdicts: impl IntoIterator<Item = Verdict>) -> Status {
    verdicts.into_iter().fold(Status::Done, |status, verdict| match verdict {
        Verdict::Unreachable => Status::Negative,
        Verdict::Unknown if status == Status::Done => Status::Unknown,
        _ => status,
    })
}
