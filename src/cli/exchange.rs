//! `metrics`, `import` and `export`.

mod import;

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::{Failure, Status, check::CatalogArg, output};
use crate::{
    audit::complexity::{Complexity, CourseMetrics, Links, complexity_by},
    catalog::{Catalog, Entry, shorten},
    formats::{
        exchange::export::{Format, Request},
        file::write_atomic,
    },
};

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Blocking, delay, centrality and complexity of every course
    Metrics {
        #[command(flatten)]
        catalog: CatalogArg,
        /// Also count a course as depending on each course that teaches what it needs
        #[arg(long)]
        knowledge_links: bool,
        /// Print the result as JSON
        #[arg(long)]
        json: bool,
    },
    /// Read a spreadsheet, and detect which kind it is
    Import(import::Arguments),
    /// Write a catalog as a report, a booklet, a spreadsheet or YAML
    Export(ExportArguments),
}

#[derive(Debug, clap::Args)]
pub struct ExportArguments {
    #[command(flatten)]
    catalog: CatalogArg,
    /// What to write
    #[arg(long, value_name = "NAME")]
    format: Format,
    /// The file to write
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Only what this objective needs; may be repeated
    #[arg(long, value_name = "ID", conflicts_with = "plan")]
    objective: Vec<String>,
    /// The saved plan of a handout or of a Curricular Analytics degree plan
    #[arg(long, value_name = "ID")]
    plan: Option<String>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

impl Command {
    pub fn run(self) -> Result<Status, Failure> {
        match self {
            Self::Metrics { catalog, knowledge_links, json } => {
                let catalog = catalog.load()?;
                let found =
                    complexity_by(&catalog, if knowledge_links { Links::WithKnowledge } else { Links::Requisites });
                if json {
                    output::print_json(&metrics_json(&catalog, &found))
                } else {
                    output::print(metrics_table(&catalog, &found))
                }
            }
            Self::Import(arguments) => arguments.run(),
            Self::Export(arguments) => arguments.run(),
        }
        .map(|()| Status::Done)
    }
}

fn metrics_json(catalog: &Catalog, found: &Complexity) -> Value {
    /// Up to here, a float holds every whole number.
    const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
    let with = |mut object: Value, metrics: &CourseMetrics| {
        object["blocking"] = metrics.blocking.into();
        object["delay"] = metrics.delay.into();
        object["centrality"] =
            if metrics.centrality < EXACT { (metrics.centrality as u64).into() } else { metrics.centrality.into() };
        object["complexity"] = metrics.complexity.into();
        object
    };
    let courses = catalog
        .courses
        .iter()
        .zip(&found.courses)
        .map(|(course, metrics)| with(json!({"id": course.id.as_str()}), metrics));
    json!({"courses": courses.collect::<Value>(), "totals": with(json!({}), &found.totals)})
}

fn metrics_table(catalog: &Catalog, found: &Complexity) -> String {
    const LONGEST_NAME: usize = 60;
    let width = catalog
        .courses
        .iter()
        .map(|course| course.id.as_str().chars().count())
        .fold("Course".len(), usize::max)
        .min(LONGEST_NAME);
    let line = |id: &str, metrics: &CourseMetrics, name: &str| {
        let (CourseMetrics { blocking, delay, centrality, complexity }, id) = (metrics, shorten(id, LONGEST_NAME));
        let line = format!(
            "{id:width$}  {blocking:>8}  {delay:>5}  {centrality:>10}  {complexity:>10}  {}",
            shorten(name, LONGEST_NAME)
        );
        format!("{}\n", line.trim_end())
    };
    let lines: String = catalog
        .courses
        .iter()
        .zip(&found.courses)
        .map(|(course, metrics)| line(course.id().as_str(), metrics, &course.name))
        .collect();
    format!("{:width$}  Blocking  Delay  Centrality  Complexity\n{lines}{}", "Course", line("Total", &found.totals, ""))
}

impl ExportArguments {
    fn run(self) -> Result<(), Failure> {
        if self.plan.is_some() && !self.format.takes_plan() {
            return Err(Failure(
                "--plan goes only with the formats `handout` and `curricular-analytics`; leave it out".into(),
            ));
        }
        refuse_to_overwrite(&self.catalog.file, &self.output)?;
        let (file, catalog) = self.catalog.open()?;
        let objectives = self.objective.into_iter().map(Into::into).collect();
        let request = Request { format: self.format, objectives, plan: self.plan.map(Into::into) };
        let exported = output::with_progress(|monitor| request.run(&catalog, Some(&file.text()), monitor))?;
        write_atomic(&self.output, &exported.bytes)?;
        if self.json {
            let notes: Value = exported.notes.iter().map(|text| json!({"text": text})).collect();
            return output::print_json(&json!({"output": self.output.display().to_string(), "notes": notes}));
        }
        output::print(format!("Wrote {}\n{}", self.output.display(), exported.notes.join("\n")))
    }
}

fn refuse_to_overwrite(input: &Path, output: &Path) -> Result<(), Failure> {
    match (input.canonicalize(), output.canonicalize()) {
        (Ok(input), Ok(same)) if input == same && input.is_file() => Err(Failure(format!(
            "{} is the file being read, and would be lost; give -o another name",
            output.display()
        ))),
        _ => Ok(()),
    }
}
