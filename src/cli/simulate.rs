//! `simulate`: how many finish on time when courses are failed.

use clap::value_parser;
use serde_json::{Value, json};

use super::{Failure, Status, check::CatalogArg, lookup::find, output};
use crate::{
    catalog::{Entry, Level, limits},
    simulation::{
        Difference, Help, MOST_STUDENTS, Outcome, Settings, SimulationError, has_pass_rates, rank_helps, simulate,
    },
};

/// How many of the costliest courses the text names. JSON has them all.
const COSTS_SHOWN: usize = 8;

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Follow a cohort through a saved plan, with courses failed by their pass rates
    ///
    /// A student who fails plans again for the earliest finish. The exit status is 1 if the plan is not valid.
    Simulate(Simulate),
}

#[derive(Debug, clap::Args)]
pub struct Simulate {
    #[command(flatten)]
    catalog: CatalogArg,
    /// The saved plan
    #[arg(long, value_name = "ID")]
    plan: String,
    /// The size of the cohort
    #[arg(long, value_name = "N", default_value_t = Settings::default().students)]
    #[arg(value_parser = value_parser!(u32).range(1..=i64::from(MOST_STUDENTS)))]
    students: u32,
    /// Attempts at each course
    #[arg(long, value_name = "N", default_value_t = Settings::default().attempts as u32)]
    #[arg(value_parser = value_parser!(u32).range(1..))]
    attempts: u32,
    /// Terms allowed after the program's last
    #[arg(long, value_name = "N", default_value_t = Settings::default().extra_terms as u32)]
    #[arg(value_parser = value_parser!(u32).range(0..=limits::TERMS as i64))]
    extra_terms: u32,
    /// The shares that leave after term 1, 2 and so on, such as 0.08,0.05 [default: nobody]
    #[arg(long, value_name = "SHARES", value_delimiter = ',', value_parser = share)]
    drop_out: Vec<Level>,
    /// Also rank the changes that would help most
    #[arg(long)]
    helps: bool,
    /// Seed of the random draws
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Threads to use; the result is the same [default: all]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

fn share(text: &str) -> Result<Level, &'static str> {
    let fraction = text.trim().parse().ok().filter(|fraction| (0.0..=1.0).contains(fraction));
    fraction.map(Level::from_fraction).ok_or("give shares from 0 to 1, such as 0.08,0.05")
}

impl Command {
    pub fn run(self) -> Result<Status, Failure> {
        let Self::Simulate(command) = self;
        let catalog = command.catalog.load()?;
        let plan = find(&catalog.plans, &command.plan)?;
        let settings = Settings {
            students: command.students,
            attempts: command.attempts as usize,
            extra_terms: command.extra_terms as usize,
            drop_out: command.drop_out,
            seed: command.seed,
        };
        if !has_pass_rates(&catalog) {
            eprintln!("note: no course has a `pass_rate` below 1, so nobody fails");
        }
        let pool = rayon::ThreadPoolBuilder::new().num_threads(command.threads.map_or(0, usize::from)).build()?;
        let (outcome, helps) = output::with_progress(|monitor| {
            pool.install(|| {
                let outcome = simulate(&catalog, plan, &settings, monitor)?;
                let helps = command.helps.then(|| rank_helps(&catalog, plan, &outcome, monitor)).transpose()?;
                Ok::<_, SimulationError>((outcome, helps))
            })
        })?;
        if command.json {
            output::print_json(&to_json(&outcome, helps.as_deref()))?;
        } else {
            output::print(to_text(plan.label(), &outcome, helps.as_deref()))?;
        }
        Ok(if outcome.is_plan_valid { Status::Done } else { Status::Negative })
    }
}

pub fn difference_json(difference: Difference) -> Value {
    json!({"old": difference.old.fraction(), "new": difference.new.fraction(), "margin": difference.margin})
}

fn to_json(outcome: &Outcome, helps: Option<&[Help]>) -> Value {
    let by_term = outcome.terms.iter().map(|term| term.graduated);
    let costs = outcome.costs.iter();
    let costs = costs
        .map(|cost| json!({"id": cost.course.as_str(), "student_terms": cost.student_terms, "stopped": cost.stopped}));
    let help_json = |help: &Help| {
        json!({
            "text": help.in_words(),
            "on_time": difference_json(help.on_time),
            "graduated": difference_json(help.graduated),
        })
    };
    json!({
        "students": outcome.settings.students,
        "graduated_by_term": by_term.clone().map(|share| share.fraction()).collect::<Vec<_>>(),
        "margin_by_term": by_term.map(|share| share.margin()).collect::<Vec<_>>(),
        "on_time": outcome.on_time.fraction(),
        "graduated": outcome.graduated.fraction(),
        "reached_objective": outcome.reached_objective.fraction(),
        "dropped_out": outcome.dropped_out.fraction(),
        "stopped": outcome.stopped.fraction(),
        "unsettled": outcome.unsettled.fraction(),
        "unproven": outcome.unproven.fraction(),
        "valid": outcome.is_plan_valid,
        "mean_terms": outcome.mean_terms,
        "costly_courses": costs.collect::<Vec<_>>(),
        "helps": helps.map(|helps| helps.iter().map(help_json).collect::<Vec<_>>()),
        "notes": outcome.caveats().into_iter().map(|text| json!({"text": text})).collect::<Vec<_>>(),
    })
}

fn to_text(plan: &str, outcome: &Outcome, helps: Option<&[Help]>) -> String {
    let mut opening = vec![format!("{plan}: {}", outcome.settings.in_words())];
    opening.extend((!outcome.is_plan_valid).then(|| Outcome::BROKEN_PLAN.into()));
    opening.push(outcome.headline());
    opening.extend(outcome.details());
    let mut text = opening.join("\n");
    let mut section = |title: &str, lines: Vec<String>| {
        if !lines.is_empty() {
            text += &format!("\n\n{title}\n  {}", lines.join("\n  "));
        }
    };
    let terms = outcome.terms.iter().filter(|term| term.graduated.count > 0);
    section("Graduated by", terms.map(|term| format!("{}: {}", term.name, term.graduated.with_margin())).collect());
    let costs = outcome.costs.iter().take(COSTS_SHOWN);
    section("Courses that cost the most", costs.map(|cost| format!("{}: {}", cost.name, cost.in_words())).collect());
    let lines = match helps {
        None => vec!["Add --helps to find out.".into()],
        Some([]) => vec![Help::NONE.into()],
        Some(helps) => helps.iter().map(Help::in_words).collect(),
    };
    section("What would help most", lines);
    section("Bear in mind", outcome.caveats());
    text
}
