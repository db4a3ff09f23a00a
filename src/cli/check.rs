//! `check`, and the catalog argument that every command shares.

use std::path::{Path, PathBuf};

use serde_json::json;

use super::{Failure, Status, output};
use crate::{
    catalog::{Catalog, Diagnostic, EntryRef, Severity, Speller, quote, validate},
    formats::{file::CatalogFile, yaml},
    problem::counted,
};

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Validate a catalog
    Check {
        #[command(flatten)]
        catalog: CatalogArg,
        /// Print the result as JSON
        #[arg(long)]
        json: bool,
    },
}

#[derive(Debug, clap::Args)]
pub struct CatalogArg {
    /// The catalog, a YAML file
    pub file: PathBuf,
    /// Apply this scenario of the catalog first
    #[arg(long, value_name = "ID")]
    pub scenario: Option<String>,
}

/// A catalog as the command sees it, with its problems in the order of their lines.
struct Checked {
    file: CatalogFile,
    catalog: Catalog,
    problems: Vec<(usize, Diagnostic)>,
}

impl CatalogArg {
    /// The catalog under the scenario, if it has no errors. Its warnings go to standard error.
    pub fn load(&self) -> Result<Catalog, Failure> {
        self.open().map(|(_, catalog)| catalog)
    }

    /// As [`Self::load`], with the file that it came from.
    pub fn open(&self) -> Result<(CatalogFile, Catalog), Failure> {
        self.accept(self.check()?)
    }

    /// As [`Self::load`], for a file that has been read already.
    pub fn vet(&self, file: &CatalogFile, base: &Catalog) -> Result<(), Failure> {
        self.accept(self.check_read(file.clone(), base)?).map(drop)
    }

    fn accept(&self, checked: Checked) -> Result<(CatalogFile, Catalog), Failure> {
        const WARNINGS_SHOWN: usize = 5;
        let errors: Vec<String> = checked.errors().map(|problem| located(&self.file, problem)).collect();
        if !errors.is_empty() {
            let count = counted(errors.len(), "error");
            return Err(Failure(format!("{} has {count}\n{}", self.file.display(), errors.join("\n"))));
        }
        for warning in checked.warnings().take(WARNINGS_SHOWN) {
            eprintln!("{}", located(&self.file, warning));
        }
        Ok((checked.file, checked.catalog))
    }

    fn check(&self) -> Result<Checked, Failure> {
        let (file, base) = CatalogFile::open(&self.file)?;
        self.check_read(file, &base)
    }

    fn check_read(&self, file: CatalogFile, base: &Catalog) -> Result<Checked, Failure> {
        let catalog = match &self.scenario {
            Some(id) => under_scenario(base, id)?,
            None => base.clone(),
        };
        let diagnostics = validate(&catalog);
        let places: Vec<Diagnostic> = match self.scenario.as_ref().and_then(|id| base.scenarios.position(id)) {
            Some(scenario) => blame_scenario(base, scenario, &diagnostics),
            None => diagnostics.clone(),
        };
        let mut problems: Vec<_> = yaml::lines_of(&file.text(), &places).into_iter().zip(diagnostics).collect();
        problems.extend(file.doubt().map(|doubt| (1, about_the_file(doubt))));
        problems.sort_by_key(|(line, _)| *line);
        Ok(Checked { file, catalog, problems })
    }
}

fn about_the_file(text: String) -> Diagnostic {
    let (severity, entry) = (Severity::Warning, EntryRef::Catalog);
    Diagnostic { severity, entry, position: 0, field: String::new(), path: Vec::new(), text }
}

fn under_scenario(base: &Catalog, id: &str) -> Result<Catalog, Failure> {
    let Some(scenario) = base.scenarios.get(id) else {
        let known = base.scenarios.iter().map(|scenario| (scenario.id.as_str(), scenario.name.as_str()));
        let remedy = match Speller::default().closest(id, known.clone()) {
            Some(closest) => format!("did you mean {}?", quote(closest)),
            None if base.scenarios.is_empty() => "it has none, so leave `--scenario` out".into(),
            None => format!("use one of {}", known.map(|(id, _)| id).collect::<Vec<_>>().join(", ")),
        };
        return Err(Failure(format!("the catalog has no scenario {}; {remedy}", quote(id))));
    };
    let (catalog, conflicts) = base.under(scenario);
    for conflict in conflicts {
        eprintln!("warning: {}", conflict.text);
    }
    Ok(catalog)
}

/// Where each problem stands in the file: in the base if the base has it too, and otherwise in the scenario.
fn blame_scenario(base: &Catalog, position: usize, diagnostics: &[Diagnostic]) -> Vec<Diagnostic> {
    let in_base: foldhash::HashMap<_, _> =
        validate(base).into_iter().map(|found| (found.text.clone(), found)).collect();
    let entry = EntryRef::Scenario(base.scenarios[position].id.clone());
    let in_scenario =
        |found: &Diagnostic| Diagnostic { entry: entry.clone(), position, field: "now".into(), ..found.clone() };
    diagnostics.iter().map(|found| in_base.get(&found.text).cloned().unwrap_or_else(|| in_scenario(found))).collect()
}

fn located(file: &Path, (line, diagnostic): &(usize, Diagnostic)) -> String {
    let severity = if diagnostic.is_error() { "error" } else { "warning" };
    format!("{}:{line}: {severity}: {}", file.display(), diagnostic.text)
}

impl Checked {
    fn errors(&self) -> impl Iterator<Item = &(usize, Diagnostic)> {
        self.problems.iter().filter(|(_, diagnostic)| diagnostic.is_error())
    }

    fn warnings(&self) -> impl Iterator<Item = &(usize, Diagnostic)> {
        self.problems.iter().filter(|(_, diagnostic)| !diagnostic.is_error())
    }

    fn json(&self) -> serde_json::Value {
        let entry = |(line, found): &(usize, Diagnostic)| json!({"text": found.text, "line": line});
        report(self.errors().map(entry).collect(), self.warnings().map(entry).collect(), &self.catalog)
    }

    fn text(&self) -> String {
        let (path, catalog) = (self.file.path(), &self.catalog);
        let problems: String = self.problems.iter().map(|problem| located(path, problem) + "\n").collect();
        let warnings = counted(self.warnings().count(), "warning");
        let outcome = match self.errors().count() {
            0 if self.problems.is_empty() => "is valid".into(),
            0 => format!("is valid, with {warnings}"),
            errors => format!("has {} and {warnings}", counted(errors, "error")),
        };
        let counts = [
            counted(catalog.courses.len(), "course"),
            counted(catalog.knowledge.len(), "knowledge item"),
            counted(catalog.objectives.len(), "objective"),
            counted(catalog.profiles.len(), "profile"),
            counted(catalog.plans.len(), "plan"),
        ];
        format!("{problems}{} {outcome}: {}", path.display(), counts.join(", "))
    }
}

fn report(errors: Vec<serde_json::Value>, warnings: Vec<serde_json::Value>, catalog: &Catalog) -> serde_json::Value {
    json!({
        "errors": errors,
        "warnings": warnings,
        "counts": {
            "courses": catalog.courses.len(),
            "knowledge": catalog.knowledge.len(),
            "objectives": catalog.objectives.len(),
            "profiles": catalog.profiles.len(),
            "plans": catalog.plans.len(),
        },
    })
}

impl Command {
    pub fn run(self) -> Result<Status, Failure> {
        let Self::Check { catalog, json } = self;
        let checked = catalog.check();
        match &checked {
            Ok(checked) if json => output::print_json(&checked.json())?,
            Ok(checked) => output::print(checked.text())?,
            Err(Failure(text)) if json => {
                output::print_json(&report(vec![json!({"text": text})], Vec::new(), &Catalog::default()))?;
            }
            Err(_) => {}
        }
        Ok(if checked?.errors().next().is_none() { Status::Done } else { Status::BadInput })
    }
}
