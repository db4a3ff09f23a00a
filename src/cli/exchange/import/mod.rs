//! `import`.

mod flags;
mod report;

use std::path::PathBuf;

use flags::{Overrides, flags_for};

use super::refuse_to_overwrite;
use crate::{
    catalog::quote,
    cli::{Failure, check::CatalogArg, output},
    formats::{
        exchange::{
            import::{Answer, ImportError, Trial, name_of},
            sheets::{Source, SourceError},
        },
        file::CatalogFile,
    },
};

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// A CSV, TSV, XLSX, XLS or ODS file, a framework in JSON, or an outline
    file: PathBuf,
    /// Add to this catalog, instead of starting a new one
    #[arg(long, value_name = "CATALOG")]
    into: Option<PathBuf>,
    /// The catalog to write
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten, next_help_heading = "Overriding what is detected")]
    overrides: Overrides,
}

impl Arguments {
    pub fn run(self) -> Result<(), Failure> {
        refuse_to_overwrite(&self.file, &self.output)?;
        let about_file = |text: String| Failure(format!("{}: {text}", self.file.display()));
        let source = Source::open(&self.file).map_err(|error| match error {
            SourceError::File(error) => error.into(),
            error => about_file(error.to_string()),
        })?;
        let base = self.into.clone().map(|file| CatalogArg { file, scenario: None }.open()).transpose()?;
        let (template, base) = base.map(|(file, catalog)| (file.text(), catalog)).unzip();
        let choices = self.overrides.choices(&source).map_err(about_file)?;
        let Trial { reading, result, question } = Trial::run(&source, &choices, base.as_ref());
        if let Some((&column, &role)) = choices.columns.iter().find(|&(&column, &role)| reading.roles[column] != role) {
            let (column, role, kind) =
                (quote(&reading.table.column_name(column)), name_of(role), name_of(reading.kind));
            return Err(about_file(format!(
                "the column {column} cannot be `{role}` in a table of the kind `{kind}`; check --kind"
            )));
        }
        if let Some(question) = question {
            let flags = |answer: &Answer| flags_for(&answer.choices, &choices, &reading);
            if self.json {
                output::print_json(&report::question_json(&question, flags))?;
            }
            return Err(about_file(report::question_text(&question, flags)));
        }
        let imported = result.map_err(|error| match error {
            ImportError::NoColumn { .. } => about_file(format!("{error} with --column, such as --column A=course")),
            error => about_file(error.to_string()),
        })?;
        CatalogFile::create(&self.output, &imported.catalog, template.as_deref())?;
        if self.json {
            return output::print_json(&report::to_json(&reading, &imported));
        }
        output::print(format!("{}\nWrote {}", report::to_text(&reading, &imported), self.output.display()))
    }
}
