//! A study's results: a CSV file that grows by a row for each trial, so that a study can resume.

use std::{
    fs,
    io::{self, Write},
    path::{Path, PathBuf},
    str::FromStr,
};

use clap::ValueEnum;

use super::file::FileError;
use crate::{
    catalog::shorten,
    problem::Metrics,
    solve::{Monitor, Verdict},
    study::{GeneticRun, Parameter, Recipe, Record, Sweep, Trial, figures::METRICS, spelling},
};

/// The verdict comes last, so a row that was cut short never reads as a whole one.
const HEADER: &str = "generator,courses,knowledge,taught,prerequisites,per_term,terms,mastery,requisites,seed,\
    method,run,settings,seconds,nodes,generations,\
    initial_credits,initial_objective,initial_placement,initial_prerequisites,\
    final_credits,final_objective,final_placement,final_prerequisites,verdict";

#[derive(Debug, thiserror::Error)]
pub enum StudyError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("cannot add to {}: {error}. The trials so far are kept; run the study again to resume", path.display())]
    Append { path: PathBuf, error: io::Error },
    #[error("{} does not start with the header of a study's results, and is left as it is. Choose another file; or, if a \
         spreadsheet has changed it, save it with commas, as UTF-8, and with its columns as they were", path.display())]
    Foreign { path: PathBuf },
    #[error("{}:{line}: {cause}; mend or delete that row, or choose another file", path.display())]
    Row { path: PathBuf, line: u64, cause: String },
}

pub fn read(path: &Path) -> Result<Vec<Record>, StudyError> {
    Ok(parse(path, &bytes_of(path)?)?.0)
}

/// Runs the trials that the file does not have yet, and adds each to it. Gives all the sweep's records.
pub fn run_into(path: &Path, sweep: &Sweep, monitor: &Monitor) -> Result<Vec<Record>, StudyError> {
    let bytes = if path.is_file() { bytes_of(path)? } else { Vec::new() };
    let (earlier, whole) = parse(path, &bytes)?;
    let opened = fs::OpenOptions::new().create(true).append(true).open(path);
    let mut file = opened.map_err(|error| FileError::Write { path: path.into(), error })?;
    let failed = |error| StudyError::Append { path: path.into(), error };
    if whole < bytes.len() {
        // Windows cannot shorten a file through a handle that appends.
        fs::OpenOptions::new().write(true).open(path).and_then(|file| file.set_len(whole as u64)).map_err(failed)?;
    }
    match bytes[..whole].last() {
        None => writeln!(file, "{HEADER}").map_err(failed)?,
        Some(b'\n') => {}
        Some(_) => writeln!(file).map_err(failed)?,
    }
    sweep.run(earlier, monitor, |record| file.write_all(row(record).as_bytes())).map_err(failed)
}

/// A whole results file.
pub fn write(records: &[Record]) -> String {
    [format!("{HEADER}\n")].into_iter().chain(records.iter().map(row)).collect()
}

fn bytes_of(path: &Path) -> Result<Vec<u8>, FileError> {
    // A large study may pass the limit on catalogs. A device or a pipe may never end, so it is held to it.
    if !path.is_file() {
        return super::file::read(path);
    }
    fs::read(path).map_err(|error| FileError::Read { path: path.into(), error })
}

/// No cell holds a comma or a quote.
fn row(record: &Record) -> String {
    let Trial { recipe, method, run, settings } = &record.trial;
    let mut cells = vec![spelling(&recipe.generator)];
    cells.extend(Parameter::ALL.map(|parameter| parameter.of(*recipe).to_string()));
    cells.extend([recipe.mastery.to_string(), recipe.requisites.to_string(), recipe.seed.to_string()]);
    cells.extend([spelling(method), run.to_string(), settings.clone(), format!("{:.6}", record.seconds)]);
    cells.push(record.nodes.map(|nodes| nodes.to_string()).unwrap_or_default());
    cells.push(record.genetic.map(|run| run.generations.to_string()).unwrap_or_default());
    for stage in [0, 1] {
        let cell = |of: fn(Metrics) -> f64| record.genetic.map(|run| of(run.stages[stage]).to_string());
        cells.extend(METRICS.map(|metric| cell(metric.of).unwrap_or_default()));
    }
    format!("{},{}\n", cells.join(","), record.verdict.as_str())
}

/// The records, and how many bytes they take: an interrupted study may have left half a row after them.
fn parse(path: &Path, bytes: &[u8]) -> Result<(Vec<Record>, usize), StudyError> {
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).trim(csv::Trim::All).from_reader(bytes);
    let mut rows = reader.byte_records().map_while(Result::ok).filter(|row| !row.as_slice().is_empty()).peekable();
    match rows.next() {
        None => return Ok((Vec::new(), 0)),
        Some(header) if header.iter().eq(HEADER.split(',').map(str::as_bytes)) => {}
        Some(_) => return Err(StudyError::Foreign { path: path.into() }),
    }
    let last_line = bytes.iter().rposition(|byte| b"\r\n".contains(byte)).map_or(0, |end| end + 1);
    let mut records = Vec::new();
    while let Some(row) = rows.next() {
        match (Cells { row: &row, column: 0 }).record() {
            Ok(record) => records.push(record),
            Err(_) if rows.peek().is_none() && last_line < bytes.len() => return Ok((records, last_line)),
            Err(cause) => {
                return Err(StudyError::Row {
                    path: path.into(),
                    line: row.position().map_or(0, csv::Position::line),
                    cause,
                });
            }
        }
    }
    Ok((records, bytes.len()))
}

/// The cells of one row, read from left to right.
struct Cells<'a> {
    row: &'a csv::ByteRecord,
    column: usize,
}

impl Cells<'_> {
    fn next<T>(&mut self, read: impl FnOnce(&str) -> Option<T>) -> Result<T, String> {
        let column = self.column;
        let name = || HEADER.split(',').nth(column).unwrap_or_default();
        let cell = self.row.get(column).ok_or_else(|| format!("the row ends before its `{}` column", name()))?;
        self.column += 1;
        let text = String::from_utf8_lossy(cell);
        read(&text).ok_or_else(|| format!("the `{}` column cannot hold `{}`", name(), shorten(&text, 40)))
    }

    fn value<T: FromStr>(&mut self) -> Result<T, String> {
        self.next(|text| text.parse().ok())
    }

    fn optional<T: FromStr>(&mut self) -> Result<Option<T>, String> {
        self.next(|text| if text.is_empty() { Some(None) } else { text.parse().ok().map(Some) })
    }

    fn choice<T: ValueEnum>(&mut self) -> Result<T, String> {
        self.next(|text| T::from_str(text, true).ok())
    }

    fn metrics(&mut self, may_be_empty: bool) -> Result<Metrics, String> {
        let mut share = || {
            self.next(|text| match text {
                "" if may_be_empty => Some(0.0),
                _ => text.parse().ok().filter(|share| (0.0..=1.0).contains(share)),
            })
        };
        Ok(Metrics { credits: share()?, objective: share()?, placement: share()?, prerequisites: share()? })
    }

    fn record(mut self) -> Result<Record, String> {
        let mut recipe = Recipe { generator: self.choice()?, ..Recipe::default() };
        for parameter in Parameter::ALL {
            *parameter.field(&mut recipe) =
                self.next(|text| text.parse().ok().filter(|value| parameter.range().contains(value)))?;
        }
        (recipe.mastery, recipe.requisites, recipe.seed) = (self.value()?, self.value()?, self.value()?);
        let (method, run) = (self.choice()?, self.value()?);
        let settings = self.next(|text| (!text.contains([',', '"', '\r', '\n'])).then(|| text.into()))?;
        let seconds = self.next(|text| text.parse().ok().filter(|seconds: &f64| seconds.is_finite()))?;
        let (nodes, generations) = (self.optional()?, self.optional()?);
        let stages = [self.metrics(generations.is_none())?, self.metrics(generations.is_none())?];
        let verdicts = [Verdict::Reachable, Verdict::Unreachable, Verdict::Unknown];
        let verdict = self.next(|text| verdicts.into_iter().find(|verdict| verdict.as_str() == text))?;
        let genetic = generations.map(|generations| GeneticRun { generations, stages });
        Ok(Record { trial: Trial { recipe, method, run, settings }, verdict, seconds, nodes, genetic })
    }
}
