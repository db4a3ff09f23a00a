//! How long an import takes, and how that grows with the rows.

use std::{
    hint::black_box,
    path::Path,
    time::{Duration, Instant},
};

use crate::formats::{
    exchange::{
        import::{Choices, Trial},
        sheets::{Cell, Source, to_csv},
    },
    yaml,
};

/// From the bytes of a CSV file to the text of its catalog, for every tenth row of a table and for all of them.
pub fn import(file: &Path) -> Result<String, String> {
    let source = Source::open(file).map_err(|error| error.to_string())?;
    let rows = source.sheets[0].rows.iter().map(|row| row.cells.iter().map(Cell::from).collect::<Vec<_>>());
    let (tenth, whole): (Vec<_>, Vec<_>) = (rows.clone().step_by(10).collect(), rows.collect());
    let (short, long) = (median_time(&tenth)?, median_time(&whole)?);
    let growth = long.as_secs_f64() / short.as_secs_f64();
    Ok(format!(
        "{} rows: {short:.1?}. {} rows: {long:.1?}, which is {growth:.1} times as long.",
        tenth.len() - 1,
        whole.len() - 1
    ))
}

fn median_time(rows: &[Vec<Cell>]) -> Result<Duration, String> {
    const RUNS: usize = 5;
    let bytes = to_csv(rows).map_err(|error| error.to_string())?;
    let mut times = Vec::new();
    for _ in 0..RUNS {
        let began = Instant::now();
        let source = Source::from_bytes("table", &bytes).map_err(|error| error.to_string())?;
        let imported = Trial::run(&source, &Choices::default(), None).result.map_err(|error| error.to_string())?;
        black_box(yaml::write(&imported.catalog));
        times.push(began.elapsed());
    }
    times.sort();
    Ok(times[RUNS / 2])
}
