//! `guarantee`.

use std::{path::PathBuf, time::Instant};

use serde_json::{Value, json};

use super::{Failure, Status, check::CatalogArg, effort::Effort, lookup::question, output};
use crate::{
    catalog::{Catalog, CourseId, Entry, Plan},
    formats::file::CatalogFile,
    guarantee::{Closing, Gap, WaysToGuarantee, gaps, ways_to_guarantee},
    problem::{Case, CompileError, Problem},
    solve::{Assurance, Extent, Guarantee, LeastLevel, Method, Monitor, MostLevel, Options, guarantee, most_levels},
};

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Say whether every valid plan meets an objective, and the lowest level that a graduate can have
    Guarantee(Arguments),
}

#[derive(Debug, clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    catalog: CatalogArg,
    /// The objective that every graduate should meet
    #[arg(long, value_name = "ID", required_unless_present = "plan")]
    objective: Option<String>,
    /// The student's starting point [default: a newcomer]
    #[arg(long, value_name = "ID")]
    profile: Option<String>,
    /// Look only at the plans that keep this saved plan's pinned courses, and leave out those that it avoids
    #[arg(long, value_name = "ID", conflicts_with_all = ["objective", "profile", "output"])]
    plan: Option<String>,
    /// How to search: `auto` or `exact`
    #[arg(long, value_enum, default_value_t, hide_possible_values = true)]
    method: Method,
    #[command(flatten)]
    effort: Effort,
    /// Skip reasons, fixes and the most that a graduate can have
    #[arg(long)]
    verdict_only: bool,
    /// Add rules that guarantee the objective, and write the catalog
    #[arg(short, long, value_name = "OUT", conflicts_with = "verdict_only")]
    output: Option<PathBuf>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

impl Command {
    pub fn run(self) -> Result<Status, Failure> {
        let Self::Guarantee(arguments) = self;
        if !matches!(arguments.method, Method::Auto | Method::Exact) {
            return Err(Failure("the paper's methods cannot prove a guarantee; use `auto` or `exact`".into()));
        }
        let (file, catalog) = arguments.catalog.open()?;
        let plan = question(
            &catalog,
            arguments.plan.as_deref(),
            arguments.objective.as_deref(),
            arguments.profile.as_deref(),
        )?;
        let options = Options { method: arguments.method, ..arguments.effort.options() };
        let answer = output::with_progress(|monitor| {
            let answer = Answer::find(&catalog, &plan, &options, monitor)?;
            Ok::<_, CompileError>(if arguments.verdict_only { answer } else { answer.explained(&options, monitor) })
        })?;
        let (mut json, mut text) = (answer.json(), answer.text());
        if let Some(path) = &arguments.output {
            let is_written = answer.ways.track.is_some() || answer.found.verdict == Assurance::Guaranteed;
            if is_written {
                let mut changed = catalog.clone();
                answer.ways.track.iter().for_each(|track| track.closing.apply(&mut changed));
                CatalogFile::create(path, &changed, Some(&file.text()))?;
                text += &format!("\n\nWrote {}.", path.display());
            } else {
                text += "\n\nNo track was found, and nothing was written.";
            }
            json["written"] = json!(is_written);
        }
        if arguments.json { output::print_json(&json) } else { output::print(text) }?;
        Ok(match answer.found.verdict {
            Assurance::Guaranteed => Status::Done,
            Assurance::NotGuaranteed | Assurance::NoValidPlan => Status::Negative,
            Assurance::Unknown => Status::Unknown,
        })
    }
}

struct Answer<'a> {
    catalog: &'a Catalog,
    case: Case,
    problem: Problem,
    found: Guarantee,
    seconds_to_verdict: f64,
    seconds_to_levels: f64,
    /// By item, once it is explained.
    most: Vec<MostLevel>,
    gaps: Vec<Gap>,
    ways: WaysToGuarantee,
}

impl<'a> Answer<'a> {
    fn find(catalog: &'a Catalog, plan: &Plan, options: &Options, monitor: &Monitor) -> Result<Self, CompileError> {
        let started = Instant::now();
        let problem = Problem::compile_plan(catalog, plan)?;
        let compiling = started.elapsed();
        let found = guarantee(&problem, options, Extent::LeastLevels, monitor);
        Ok(Self {
            catalog,
            case: Case::of_plan(plan),
            problem,
            seconds_to_verdict: (compiling + found.time_to_verdict).as_secs_f64(),
            seconds_to_levels: started.elapsed().as_secs_f64(),
            found,
            most: Vec::new(),
            gaps: Vec::new(),
            ways: WaysToGuarantee::default(),
        })
    }

    fn explained(mut self, options: &Options, monitor: &Monitor) -> Self {
        let brief = Options { time_limit: options.time_limit / 5, ..options.clone() };
        self.most = most_levels(&self.problem, &self.found, &brief, monitor);
        self.gaps = gaps(self.catalog, &self.problem, &self.found);
        if self.found.verdict == Assurance::NotGuaranteed {
            self.ways = ways_to_guarantee(self.catalog, &self.case, options, monitor);
        }
        self
    }

    fn json(&self) -> Value {
        let catalog = self.catalog;
        let ids = |term: &Vec<CourseId>| term.iter().map(CourseId::to_string).collect::<Vec<_>>();
        let item = |(position, least): (usize, &LeastLevel)| {
            let mut json = json!({
                "id": catalog.knowledge[least.goal.item].id.as_str(),
                "needed": least.goal.level.fraction(),
                "least": least.found.fraction(),
                "proven": least.is_proven(),
                "floor": least.floor.fraction(),
            });
            if let Some(most) = self.most.get(position) {
                json["most"] = json!(most.found.fraction());
                json["most_proven"] = json!(most.is_proven);
            }
            json
        };
        let closing =
            |closing: &Closing| json!({"text": closing.in_words(catalog), "effects": closing.cost.in_words(catalog)});
        let track = self.ways.track.as_ref().map(|track| &track.closing);
        json!({
            "objective": self.case.objective.as_str(),
            "profile": self.case.profile.as_ref().map(|id| id.as_str()),
            "verdict": self.found.verdict,
            "seconds": self.seconds_to_verdict,
            "seconds_with_levels": self.seconds_to_levels,
            "items": self.found.items.iter().enumerate().map(item).collect::<Value>(),
            "terms": self.found.counterexample().map(|plan| plan.to_ids(catalog).iter().map(ids).collect::<Vec<_>>()),
            "reasons": self.gaps.iter().map(|gap| json!({"text": gap.text})).collect::<Value>(),
            "fixes": self.ways.closings.iter().chain(track).map(closing).collect::<Value>(),
            "track": track.map(closing),
        })
    }

    fn text(&self) -> String {
        let (catalog, verdict) = (self.catalog, self.found.verdict);
        let (objective, profile) = (self.case.objective_label(catalog), self.case.profile_label(catalog));
        let mut lines = vec![format!("{objective} ({profile}): {}", verdict.label().to_lowercase())];
        lines.push(format!("  {}", verdict.meaning()));
        if verdict == Assurance::Guaranteed && self.problem.goals.is_empty() {
            lines.push("  The objective asks for no levels, so this says only that a valid plan exists.".into());
        }
        for (position, least) in self.found.items.iter().enumerate() {
            let name = catalog.knowledge[least.goal.item].label();
            lines.push(format!("  {name}: {}", least.in_words(self.most.get(position).copied())));
        }
        lines.extend((!self.gaps.is_empty()).then(|| "\nWhy".into()));
        lines.extend(self.gaps.iter().map(|gap| format!("  {}", gap.text)));
        lines.extend((!self.ways.closings.is_empty()).then(|| "\nWhat closes the gap, smallest first".into()));
        for (closing, rank) in self.ways.closings.iter().zip(1..) {
            let changes = closing.in_words(catalog);
            lines.push(format!("  {rank}. {changes} {}", closing.cost.in_words(catalog)));
        }
        if let Some(track) = &self.ways.track {
            lines.push("\nAs a track".into());
            lines.extend(track.closing.sentences(catalog).map(|sentence| format!("  {}", sentence.text)));
            lines.push(format!("  {} {}", track.promise_in_words(catalog), track.closing.cost.in_words(catalog)));
        }
        if let Some(plan) = self.found.counterexample() {
            lines.push("\nThe weakest valid plan found".into());
            for term in self.problem.terms().iter() {
                let names: Vec<&str> =
                    plan.courses(term).iter().map(|&course| catalog.courses[course].label()).collect();
                let names = if names.is_empty() { "no new course".into() } else { names.join(", ") };
                lines.push(format!("  {}: {names}", self.problem.calendar(catalog).term_name(term)));
            }
        }
        lines.join("\n")
    }
}
