//! A study's records, with their figures. All that makes them runs in the background.

use std::{convert::Infallible, path::PathBuf, sync::Arc};

use clap::ValueEnum;

use super::{chart::Chart, figure::Figure};
use crate::{
    formats::{
        file::write_atomic,
        study::{self, StudyError},
    },
    problem::counted,
    solve::{Method, Monitor},
    study::{
        Record, Sweep,
        figures::{Tally, by_method},
        spelling,
    },
};

/// Copies are cheap.
#[derive(Clone, Default)]
pub struct Results {
    records: Arc<Vec<Record>>,
    figures: Arc<[Vec<Chart>; 6]>,
    verdicts: String,
    /// Where each new trial is added.
    file: Option<PathBuf>,
}

impl Results {
    fn new(records: Vec<Record>, file: Option<PathBuf>) -> Self {
        let tallies = Method::value_variants().iter().map(|method| (method, Tally::of(by_method(&records, *method))));
        let verdicts = tallies.filter(|(_, tally)| tally.total() > 0).map(|(method, tally)| {
            let (solved, total) = (tally.percent(tally.reachable), counted(tally.total(), "trial"));
            format!("{}: {solved:.1}% solved in {total}, {} undecided.", spelling(method), tally.unknown)
        });
        let verdicts = verdicts.collect::<Vec<_>>().join("   ");
        let figures = Arc::new(Figure::TABS.map(|(figure, _)| figure.charts(&records)));
        Self { records: Arc::new(records), figures, verdicts, file }
    }

    pub fn open(path: PathBuf) -> Result<Self, StudyError> {
        Ok(Self::new(study::read(&path)?, Some(path)))
    }

    pub fn save_as(self, path: PathBuf) -> Result<Self, StudyError> {
        write_atomic(&path, study::write(&self.records).as_bytes())?;
        Ok(Self { file: Some(path), ..self })
    }

    pub fn run(self, sweep: &Sweep, monitor: &Monitor) -> Result<Self, StudyError> {
        monitor.report("Starting the study", Some(0.0));
        let records = match &self.file {
            Some(path) => study::run_into(path, sweep, monitor)?,
            None => {
                let Ok(records) = sweep.run(self.records.to_vec(), monitor, |_| Ok::<_, Infallible>(()));
                records
            }
        };
        Ok(Self::new(records, self.file))
    }

    pub fn charts(&self, figure: Figure) -> &[Chart] {
        &self.figures[figure as usize]
    }

    pub fn summary(&self) -> String {
        match self.file.as_ref().and_then(|path| path.file_name()) {
            Some(name) => format!("{}   Kept in {}.", self.verdicts, name.display()),
            None => self.verdicts.clone(),
        }
    }
}
