//! The benchmark of the guarantee's matrix.

use std::{path::Path, sync::mpsc, time::Instant};

use super::open;
use crate::{
    catalog::Catalog,
    guarantee::{Surveyed, survey, ways_to_guarantee},
    problem::Case,
    solve::{Assurance, Monitor, Options},
};

const EDITS: usize = 20;

/// The whole matrix after an edit: in the catalog as it is, and once every objective that can be is a track, where
/// each verdict needs a proof.
pub fn guarantees(file: &Path) -> Result<String, String> {
    let mut catalog = open(file)?;
    let mut lines = vec![format!("As it is: {}", after_edits(&catalog))];
    let (began, mut tracks) = (Instant::now(), 0);
    let cases = Case::all(&catalog);
    for of_objective in cases.chunk_by(|a, b| a.objective == b.objective) {
        let ways = ways_to_guarantee(&catalog, &of_objective[0], &Options::default(), &Monitor::default());
        if let Some(track) = ways.track {
            track.closing.apply(&mut catalog);
            tracks += 1;
        }
    }
    lines.push(format!("Found {tracks} tracks, with their costs, in {} ms.", began.elapsed().as_millis()));
    lines.push(format!("With the tracks: {}", after_edits(&catalog)));
    Ok(lines.join("\n"))
}

/// Withdraws courses from all over the catalog, one at a time.
fn after_edits(catalog: &Catalog) -> String {
    let began = Instant::now();
    let first = matrix(catalog, Case::all(catalog).into_iter().map(Surveyed::unknown).collect());
    let cold = began.elapsed().as_millis();
    let (mut times, mut unknown) = (Vec::new(), 0);
    for position in (0..catalog.courses.len()).step_by(catalog.courses.len().div_ceil(EDITS).max(1)) {
        let mut edited = catalog.clone();
        edited.courses.at_mut(position).offered = Some(Vec::new());
        let began = Instant::now();
        unknown += count(&matrix(&edited, first.clone()), Assurance::Unknown);
        times.push(began.elapsed().as_millis());
    }
    times.sort_unstable();
    let (median, slowest) = (times.get(times.len() / 2).unwrap_or(&0), times.last().unwrap_or(&0));
    format!(
        "{} of {} guaranteed, in {cold} ms. After each of {} edits: {median} ms at the median, {slowest} ms at most, \
         {unknown} unknown in all.",
        count(&first, Assurance::Guaranteed),
        first.len(),
        times.len()
    )
}

fn matrix(catalog: &Catalog, before: Vec<Surveyed>) -> Vec<Surveyed> {
    let (results, arrivals) = mpsc::channel();
    survey(catalog, before, &Options::default(), &Monitor::default(), |found| _ = results.send(found));
    arrivals.try_iter().collect()
}

fn count(cells: &[Surveyed], verdict: Assurance) -> usize {
    cells.iter().filter(|cell| cell.verdict == verdict).count()
}
