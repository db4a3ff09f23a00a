//! `draft` and `suggest`: the two ways from a course list to a knowledge model.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::{Failure, Status, check::CatalogArg, output, verdicts::Effort};
use crate::{
    catalog::{Course, Entry},
    formats::file::CatalogFile,
    knowledge::{
        draft::draft,
        suggest::{Suggester, Suggestion},
    },
};

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Write the catalog with knowledge drafted from its requisites
    ///
    /// Each drafted level is marked as an estimate. No objective that was reachable becomes unreachable.
    Draft(Draft),
    /// List, for each course, the ten knowledge items that its text most likely teaches
    ///
    /// It changes nothing. Items that a course has under `not_taught` are left out.
    Suggest(Suggest),
}

impl Command {
    pub fn run(self) -> Result<Status, Failure> {
        match self {
            Self::Draft(command) => command.run(),
            Self::Suggest(command) => command.run(),
        }
    }
}

#[derive(Debug, clap::Args)]
pub struct Draft {
    #[command(flatten)]
    catalog: CatalogArg,
    /// Where to write the catalog with the draft
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    effort: Effort,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

impl Draft {
    fn run(self) -> Result<Status, Failure> {
        let (file, catalog) = self.catalog.open()?;
        let draft = output::with_progress(|monitor| draft(&catalog, &self.effort.options(), monitor));
        CatalogFile::create(&self.output, &draft.catalog, Some(&file.text()))?;
        let (out, waits) = (self.output.display(), draft.waits.iter().map(|wait| wait.in_words(&draft.catalog)));
        if self.json {
            output::print_json(&json!({
                "items": draft.items.iter().map(|id| id.as_str()).collect::<Vec<_>>(),
                "needs": draft.needs,
                "lowered": draft.lowered,
                "unsettled": draft.unsettled,
                "waits": waits.map(|text| json!({"text": text})).collect::<Vec<_>>(),
            }))?;
        } else if draft.catalog == catalog {
            output::print(format!("Nothing to draft: no requisite lacks its knowledge. Wrote {out} unchanged."))?;
        } else {
            let mut lines = draft.summary();
            if !draft.waits.is_empty() {
                lines.push("The longest waits:".into());
                lines.extend(waits.map(|text| format!("  {text}")));
            }
            output::print(format!("{}\nWrote {out}.", lines.join("\n")))?;
        }
        Ok(Status::Done)
    }
}

#[derive(Debug, clap::Args)]
pub struct Suggest {
    #[command(flatten)]
    catalog: CatalogArg,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

impl Suggest {
    fn run(self) -> Result<Status, Failure> {
        let catalog = self.catalog.load()?;
        if catalog.knowledge.is_empty() {
            eprintln!(
                "warning: the catalog has no knowledge items to suggest; import a framework into it, or add some"
            );
        }
        let ranked = catalog.courses.iter().zip(Suggester::new(&catalog).for_all(&catalog));
        if self.json {
            let courses: Vec<Value> = ranked.map(|(course, found)| course_json(course, &found)).collect();
            output::print_json(&json!({"courses": courses}))?;
            return Ok(Status::Done);
        }
        let items = catalog.knowledge.positions();
        let mut lines = Vec::new();
        for (course, suggestions) in ranked {
            lines.push(format!("{} {}", course.id, course.name).trim_end().to_owned());
            if suggestions.is_empty() {
                lines.push("  Its text matches no item.".into());
            }
            for Suggestion { item, score, words } in suggestions {
                let name = catalog.knowledge[items[item.as_str()]].label();
                let why = if words.is_empty() { "by its area".into() } else { words.join(", ") };
                let taught = if course.teaches.contains_key(&item) { " (already taught)" } else { "" };
                lines.push(format!("  {score:.2}  {name}{taught}: {why}"));
            }
        }
        output::print(lines.join("\n"))?;
        Ok(Status::Done)
    }
}

fn course_json(course: &Course, suggestions: &[Suggestion]) -> Value {
    let item_json = |Suggestion { item, score, words }: &Suggestion| {
        let score = (f64::from(*score) * 1e4).round() / 1e4;
        json!({"id": item.as_str(), "score": score, "words": words, "taught": course.teaches.contains_key(item)})
    };
    json!({"id": course.id.as_str(), "items": suggestions.iter().map(item_json).collect::<Vec<_>>()})
}
