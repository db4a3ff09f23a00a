//! `score`, `solve`, `audit` and `fix`.

use std::{path::PathBuf, time::Duration};

use serde_json::json;

use super::{
    Failure, Status,
    answer::{Answer, Depth},
    check::CatalogArg,
    knowledge::Basis,
    output,
};
use crate::{
    audit::findings,
    catalog::{Catalog, Entry, Plan, Section, Speller, quote},
    formats::file::CatalogFile,
    problem::{Case, Problem, Schedule, counted},
    solve::{Method, Options, Preference, Verdict, paper::GeneticSettings},
};

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Score a saved plan
    Score(Score),
    /// Give the verdict for one objective, with a plan or the reasons
    Solve(Solve),
    /// Give the verdict for every objective and profile, and the catalog's findings
    Audit(Audit),
    /// Write the catalog with the smallest fix for an objective applied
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

/// How hard the solver tries.
#[derive(Debug, clap::Args)]
pub struct Effort {
    /// For each verdict, with its reasons, fixes and plan [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Seed of the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Threads to use [default: all]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let limit = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    limit.ok_or("give a number of seconds, such as 10 or 0.5")
}

impl Effort {
    pub fn options(&self) -> Options {
        let default = Options::default();
        Options {
            time_limit: self.time_limit.unwrap_or(default.time_limit),
            seed: self.seed,
            threads: self.threads.map_or(default.threads, usize::from),
            ..default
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
                "Missing credits {:.4}, objective shortfall {:.4}, misplaced courses {:.4}, prerequisite shortfall {:.4}: fitness {:.4}.",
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
    /// Start from this saved plan: hold its pins and avoids, and change as little as possible
    #[arg(long, value_name = "ID")]
    plan: Option<String>,
    /// How to search
    #[arg(long, value_enum, default_value_t)]
    method: Method,
    /// If the objective is out of reach, give the plan that comes closest
    #[arg(long)]
    closest: bool,
    /// What to polish the plan for
    #[arg(long, value_enum, default_value_t)]
    prefer: Preference,
    #[command(flatten)]
    effort: Effort,
    /// Skip reasons, fixes and the polishing of plans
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
        let saved = self.plan.as_ref().map(|id| find(&catalog.plans, id)).transpose()?;
        let plan = question(&catalog, saved.cloned(), self.objective.as_deref(), self.profile.as_deref())?;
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
    /// Skip reasons, fixes, findings and the polishing of plans
    #[arg(long)]
    verdict_only: bool,
    /// Also say which verdicts depend on estimates, and at which values they turn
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
        let depth = match (self.verdict_only, self.json) {
            (true, _) => Depth::Verdict,
            (false, true) => Depth::Full(Preference::default()),
            (false, false) => Depth::Reasons,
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
            let mut lines = vec![Answer::summary(&answers)];
            lines.extend(basis.iter().flat_map(Basis::lines));
            for of_a_kind in findings.chunk_by(|a, b| a.kind == b.kind) {
                lines.push(format!("\n{}", of_a_kind[0].kind.title()));
                lines.extend(of_a_kind.iter().map(|found| format!("  {}", found.text)));
            }
            let reachable = answers.iter().filter(|answer| answer.verdict() == Verdict::Reachable).count();
            output::print(format!("{}\n\n{reachable} of {} reachable", lines.join("\n"), answers.len()))?;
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

/// The saved plan or an empty one, for the objective and profile that the flags name.
fn question(
    catalog: &Catalog,
    saved: Option<Plan>,
    objective: Option<&str>,
    profile: Option<&str>,
) -> Result<Plan, Failure> {
    let mut plan = saved.unwrap_or_default();
    if let Some(id) = objective {
        plan.objective = find(&catalog.objectives, id)?.id.clone();
    }
    if let Some(id) = profile {
        plan.profile = Some(find(&catalog.profiles, id)?.id.clone());
    }
    Ok(plan)
}

/// The entry with this id, or an error that suggests another.
pub fn find<'a, E: Entry>(section: &'a Section<E>, id: &str) -> Result<&'a E, Failure> {
    section.get(id).ok_or_else(|| {
        let known = section.iter().map(|entry| (entry.id().as_ref(), entry.label()));
        let remedy = match Speller::default().closest(id, known.clone()) {
            Some(closest) => format!("did you mean {}?", quote(closest)),
            None if section.is_empty() => "it has none".into(),
            None => format!("use one of {}", known.take(20).map(|(id, _)| id).collect::<Vec<_>>().join(", ")),
        };
        Failure(format!("the catalog has no {} {}; {remedy}", E::NOUN, quote(id)))
    })
}

fn status(verdicts: impl IntoIterator<Item = Verdict>) -> Status {
    verdicts.into_iter().fold(Status::Done, |status, verdict| match verdict {
        Verdict::Unreachable => Status::Negative,
        Verdict::Unknown if status == Status::Done => Status::Unknown,
        _ => status,
    })
}
