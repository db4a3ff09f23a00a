//! `import`: its flags, and its account of what was read.

use std::path::PathBuf;

use clap::ValueEnum;
use serde_json::{Value, json};

use super::refuse_to_overwrite;
use crate::{
    catalog::{Credits, limits, quote},
    cli::{Failure, check::CatalogArg, output},
    formats::{
        exchange::{
            import::{Choices, ImportError, Imported, Kind, Meaning, Reading, Role, Scale, Topic},
            sheets::{Source, SourceError, cell, column_letters},
        },
        file::CatalogFile,
    },
    problem::{counted, list_in_words},
};

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// A CSV, TSV, XLSX, XLS or ODS file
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

#[derive(Debug, clap::Args)]
struct Overrides {
    /// What the table is
    #[arg(long)]
    kind: Option<Kind>,
    /// The sheet of a workbook, by name or number
    #[arg(long)]
    sheet: Option<String>,
    /// The row that holds the headings, or 0 if none does
    #[arg(long, value_name = "N")]
    header_row: Option<usize>,
    /// What a column means, by heading or letter, such as `Kurs=course` or `D=ignore`; may be repeated
    #[arg(long, value_name = "COLUMN=MEANING", value_parser = column_choice)]
    column: Vec<(String, Role)>,
    /// What marks mean, such as `I=20%,R=refresh,P=needs 50%,N=nothing`
    #[arg(long, value_name = "MARK=MEANING", value_delimiter = ',', value_parser = mark_choice)]
    legend: Vec<(String, Meaning)>,
    /// The numbers that stand for no mastery and full mastery, such as 0-7
    #[arg(long, value_name = "LOW-HIGH")]
    scale: Option<Scale>,
    /// The credits of new courses that state none
    #[arg(long, value_name = "N", value_parser = credits)]
    credits: Option<Credits>,
    /// The number of terms of a new catalog
    #[arg(long, value_name = "N", conflicts_with = "into", value_parser = clap::value_parser!(u8).range(1..=limits::TERMS as i64))]
    terms: Option<u8>,
    /// Add a course for each prerequisite that has no row, instead of a note
    #[arg(long)]
    add_missing: bool,
}

fn name_of(value: impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
}

fn column_choice(text: &str) -> Result<(String, Role), String> {
    let (column, role) = text.rsplit_once('=').ok_or("write it like Kurs=course")?;
    let choices =
        || format!("the meanings are {}", list_in_words(Role::value_variants().iter().copied().map(name_of), "and"));
    Ok((column.into(), Role::from_str(role.trim(), true).map_err(|_| choices())?))
}

fn mark_choice(text: &str) -> Result<(String, Meaning), String> {
    let (mark, meaning) = text.rsplit_once('=').ok_or("write it like I=20%")?;
    Ok((mark.trim().into(), meaning.parse()?))
}

fn credits(text: &str) -> Result<Credits, &'static str> {
    let credits = cell::number(text).map(Credits::from_value);
    credits
        .filter(|credits| (Credits::ZERO..=limits::COURSE_CREDITS).contains(credits))
        .ok_or("write a number from 0 to 1000")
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
        let reading = Reading::detect(&source, &choices, base.as_ref());
        if let Some((&column, &role)) = choices.columns.iter().find(|&(&column, &role)| reading.roles[column] != role) {
            let (column, role, kind) =
                (quote(&reading.table.column_name(column)), name_of(role), name_of(reading.kind));
            return Err(about_file(format!(
                "the column {column} cannot be `{role}` in a table of the kind `{kind}`; check --kind"
            )));
        }
        let imported = reading.apply(&source, base.as_ref()).map_err(|error| match error {
            ImportError::NoColumn { .. } => about_file(format!("{error} with --column, such as --column A=course")),
            error => about_file(error.to_string()),
        })?;
        CatalogFile::create(&self.output, &imported.catalog, template.as_deref())?;
        if self.json {
            return output::print_json(&to_json(&reading, &imported));
        }
        output::print(format!("{}\nWrote {}", to_text(&reading, &imported), self.output.display()))
    }
}

impl Overrides {
    fn choices(&self, source: &Source) -> Result<Choices, String> {
        let sheets: Vec<String> = source.sheets.iter().map(|sheet| sheet.name.clone()).collect();
        let mut choices = Choices {
            sheet: self.sheet.as_ref().map(|sheet| locate(sheet, &sheets, "sheet")).transpose()?,
            header_row: self.header_row,
            kind: self.kind,
            marks: self.legend.clone(),
            scale: self.scale,
            credits: self.credits,
            terms: self.terms.map(usize::from),
            add_missing: self.add_missing,
            ..Choices::default()
        };
        if !self.column.is_empty() {
            let first_look = Reading::detect(source, &choices, None);
            choices.sheet = Some(first_look.sheet);
            for (column, role) in &self.column {
                choices.columns.insert(locate(column, &first_look.table.headings, "column")?, *role);
            }
        }
        Ok(choices)
    }
}

/// By name, by number from 1, or by letter.
fn locate(wanted: &str, names: &[String], noun: &str) -> Result<usize, String> {
    let by_name = names.iter().position(|name| cell::fold(name) == cell::fold(wanted.trim()));
    let by_place = || {
        (0..names.len())
            .find(|&place| wanted == (place + 1).to_string() || wanted.eq_ignore_ascii_case(&column_letters(place)))
    };
    let known = || list_in_words(names.iter().map(|name| quote(name)), "and");
    by_name.or_else(by_place).ok_or_else(|| format!("there is no {noun} {}; there are {}", quote(wanted), known()))
}

fn meaning_text(meaning: Option<Meaning>) -> String {
    meaning.map_or_else(|| "not understood".into(), |meaning| meaning.to_string())
}

/// The columns whose meaning is worth a word: a workbook's are fixed.
fn columns(reading: &Reading) -> impl Iterator<Item = (String, Role)> {
    let columns = reading.roles.iter().enumerate().filter(|_| reading.kind != Kind::Workbook);
    columns.map(|(column, &role)| (reading.table.column_name(column), role))
}

fn to_json(reading: &Reading, imported: &Imported) -> Value {
    let marks = reading.legend.marks.values();
    json!({
        "kind": name_of(reading.kind),
        "header_row": reading.table.header_row,
        "columns": columns(reading).map(|(heading, role)| json!({"heading": heading, "meaning": name_of(role)})).collect::<Value>(),
        "legend": marks.map(|mark| json!({"mark": mark.shown, "meaning": meaning_text(mark.meaning)})).collect::<Value>(),
        "scale": reading.legend.scale.map(|scale| [scale.bottom, scale.top]),
        "changes": imported.tallies.iter().map(|tally| json!({"text": tally.to_string()})).collect::<Value>(),
        "notes": imported.notes.iter().map(|note| json!({"kind": note.topic.key(), "row": note.row, "text": note.text})).collect::<Value>(),
    })
}

fn to_text(reading: &Reading, imported: &Imported) -> String {
    /// A large catalog has thousands of these, and each is also in its course's note.
    const UNCHECKED_SHOWN: usize = 30;
    let mut lines = vec![format!("Kind: {}", reading.kind.label())];
    let (marks, others): (Vec<_>, Vec<_>) =
        columns(reading).filter(|(_, role)| *role != Role::Ignore).partition(|(_, role)| *role == Role::Marks);
    let meanings = others.iter().map(|(heading, role)| format!("{} = {}", quote(heading), name_of(*role)));
    let meanings = meanings.chain((!marks.is_empty()).then(|| format!("{} of marks", counted(marks.len(), "column"))));
    let legend =
        reading.legend.marks.values().map(|mark| format!("{} = {}", quote(&mark.shown), meaning_text(mark.meaning)));
    let legend = legend.chain(reading.legend.scale.map(|scale| format!("numbers from {scale} = 0% to 100%")));
    let legend = legend.chain(reading.legend.has_percentages.then(|| "percentages as they stand".into()));
    for (title, parts) in [("Columns", meanings.collect::<Vec<_>>()), ("Legend", legend.collect())] {
        lines.extend((!parts.is_empty()).then(|| format!("{title}: {}", parts.join(", "))));
    }
    for topic in Topic::ALL {
        let notes: Vec<&str> =
            imported.notes.iter().filter(|note| note.topic == topic).map(|note| note.text.as_str()).collect();
        let shown = if topic == Topic::Unchecked { notes.len().min(UNCHECKED_SHOWN) } else { notes.len() };
        lines.extend((shown > 0).then(|| format!("\n{}:", topic.heading())));
        lines.extend(notes[..shown].iter().map(|text| format!("  {text}")));
        lines.extend(
            (shown < notes.len()).then(|| format!("  … and {} more, which --json lists.", notes.len() - shown)),
        );
    }
    lines.push(format!("\n{}", imported.summary()));
    lines.join("\n")
}
