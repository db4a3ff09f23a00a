//! `merge`: joins two edits of one catalog, by itself or as git's merge driver.

use std::path::{Path, PathBuf};

use serde_json::json;

use super::{Failure, Status, check::CatalogArg, output};
use crate::{
    catalog::{Catalog, merge::Side},
    formats::{
        file::{CatalogFile, write_atomic},
        versions::{Version, Versions},
    },
    problem::counted,
    team::merge::{Choices, Conflict},
};

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Join two edits of one catalog, field by field
    ///
    /// Where the two conflict it keeps ours, names the conflict and exits with 1. Comments of both sides stay.
    /// To have git use it, run these two lines in the repository:
    ///
    ///   git config merge.coursewright.driver "coursewright merge %O %A %B -o %A"
    ///   echo "catalog.yaml merge=coursewright" >> .gitattributes
    #[command(verbatim_doc_comment)]
    Merge(Merge),
}

#[derive(Debug, clap::Args)]
pub struct Merge {
    /// The version that both edits started from
    base: PathBuf,
    /// Our edit, whose layout the result keeps
    ours: PathBuf,
    /// Their edit
    theirs: PathBuf,
    /// Where to write the result. It may be OURS
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

impl Command {
    pub fn run(self) -> Result<Status, Failure> {
        let Self::Merge(command) = self;
        let read_sides = || rayon::join(|| side(command.ours), || side(command.theirs));
        let (was, (ours, theirs)) = rayon::join(|| ancestor(&command.base), read_sides);
        let (was, (our_file, ours), (_, theirs)) = (was?, ours?, theirs?);
        let versions = Versions { was: Some(was), ours, theirs };
        let merged = versions.merge(&Choices::default());
        let text = versions.text_of(&merged, Side::Ours);
        write_atomic(&command.output, &our_file.encode(&text).unwrap_or_else(|| text.into_bytes()))?;

        let errors = merged.new_errors.iter().map(|error| format!("Together the edits make an error: {error}"));
        let conflicts: Vec<String> = merged.conflicts.iter().map(Conflict::text).chain(errors).collect();
        let changes = merged.incoming();
        if command.json {
            let entries = |texts: &[String]| texts.iter().map(|text| json!({"text": text})).collect::<Vec<_>>();
            output::print_json(&json!({"conflicts": entries(&conflicts), "changes": entries(&changes)}))?;
        } else {
            output::print(summary(&changes, &conflicts))?;
        }
        Ok(if conflicts.is_empty() { Status::Done } else { Status::Negative })
    }
}

/// It may have errors, since both sides may have mended them.
fn ancestor(path: &Path) -> Result<Version, Failure> {
    let file = CatalogFile::read(path)?;
    // Git gives an empty file where both sides added the catalog.
    if file.text().trim().is_empty() {
        return Ok(Version { catalog: Catalog::default(), text: "".into() });
    }
    Ok(file.version()?)
}

fn side(path: PathBuf) -> Result<(CatalogFile, Version), Failure> {
    let file = CatalogFile::read(&path)?;
    let version = file.version()?;
    CatalogArg { file: path, scenario: None }.vet(&file, &version.catalog)?;
    Ok((file, version))
}

fn summary(changes: &[String], conflicts: &[String]) -> String {
    let indented = |lines: &[String]| lines.iter().map(|line| format!("  {line}\n")).collect::<String>();
    let taken = format!("Took in {} of theirs.\n{}", counted(changes.len(), "change"), indented(changes));
    match conflicts.len() {
        0 => taken + "No conflicts.",
        count => format!("{taken}{}, where ours is kept:\n{}", counted(count, "conflict"), indented(conflicts)),
    }
}
