//! `draft` and `suggest`: the two ways from a course list to a knowledge model. Also `audit --firmness`.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::{Failure, Status, check::CatalogArg, effort::Effort, output};
use crate::{
    catalog::{Catalog, Course, Entry},
    formats::file::CatalogFile,
    knowledge::{
        draft::draft,
        firmness::{self, Claim, Firmness, Footing},
        suggest::{Suggester, Suggestion},
    },
    solve::Options,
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

/// What the verdicts of an audit rest on.
pub struct Basis<'a> {
    catalog: &'a Catalog,
    footings: Vec<Footing>,
}

impl<'a> Basis<'a> {
    pub fn find(catalog: &'a Catalog, claims: Vec<Claim>, options: &Options) -> Self {
        output::with_progress(|monitor| {
            monitor.report("Checking what the verdicts rest on", None);
            let mut footings = firmness::footings(catalog, claims, options, monitor);
            firmness::add_flips(catalog, &mut footings, options, monitor);
            Self { catalog, footings }
        })
    }

    fn worth_checking(&self) -> impl Iterator<Item = String> {
        let numbers = firmness::worth_checking(&self.footings).into_iter();
        numbers.map(|number| format!("{}. {}", number.doubt.in_words(self.catalog), number.in_words(self.catalog)))
    }

    pub fn add_to(&self, audit: &mut Value) {
        for (position, Footing { firmness, flips, .. }) in self.footings.iter().enumerate() {
            let result = &mut audit["results"][position];
            result["firmness"] = json!(firmness.as_str());
            result["tipping_points"] =
                flips.found.iter().map(|flip| json!({"text": flip.in_words(self.catalog)})).collect();
        }
        audit["worth_checking"] = self.worth_checking().map(|text| json!({"text": text})).collect();
    }

    pub fn lines(&self) -> Vec<String> {
        let catalog = self.catalog;
        let mut lines = vec!["\nWhat the verdicts rest on".to_owned()];
        if self.footings.is_empty() || !firmness::applies_to(catalog) {
            lines.push("  Without objectives and knowledge, there is nothing to vary.".into());
            return lines;
        }
        lines.push(format!("  {} {}", firmness::tally(&self.footings), firmness::method(catalog)));
        for Footing { claim, firmness, flips } in self.footings.iter().filter(|it| it.firmness != Firmness::Firm) {
            let (objective, profile) = (claim.case.objective_label(catalog), claim.case.profile_label(catalog));
            lines.push(format!("  {objective} ({profile}): {}", firmness.label().to_lowercase()));
            if *firmness == Firmness::Depends {
                let sentences = flips.nearest().iter().map(|flip| flip.in_words(catalog)).chain(flips.remark());
                lines.extend(sentences.map(|sentence| format!("    {sentence}")));
            }
        }
        let mut numbers = self.worth_checking().map(|text| format!("  {text}")).peekable();
        lines.extend(numbers.peek().map(|_| "\nMost worth checking".to_owned()));
        lines.extend(numbers);
        lines
    }
}
