//! The measurements behind `benches/figures.rs`. Each gives its result as text.

mod guarantee;
mod import;
mod knowledge;
mod simulation;
mod team;

use std::{
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

pub use self::{
    guarantee::guarantees,
    import::import,
    knowledge::{firmness, suggestions},
    simulation::simulation,
    team::{course_sheets, merging},
};
pub use crate::app::frame_benchmark as frames;
use crate::{
    audit::{Allowance, explain, fixes},
    catalog::Catalog,
    formats::file::CatalogFile,
    problem::{Case, Problem},
    redesign::propose::{Proposals, propose},
    solve::{Monitor, Options, Verdict, solve},
};

fn open(file: &Path) -> Result<Catalog, String> {
    CatalogFile::open(file).map(|(_, catalog)| catalog).map_err(|error| error.to_string())
}

/// From the parsed catalog to the reasons and the whole list of fixes, for every unreachable case.
pub fn reasons(files: &[PathBuf]) -> Result<String, String> {
    let (options, monitor) = (Options::default(), Monitor::default());
    let (mut to_reason, mut to_fixes, mut mended) = (Vec::new(), Vec::new(), 0);
    for file in files {
        let catalog = open(file)?;
        for case in Case::all(&catalog) {
            let began = Instant::now();
            let problem = Problem::compile(&catalog, &case).map_err(|error| error.to_string())?;
            if solve(&problem, &options, &monitor).verdict == Verdict::Unreachable {
                let explanation = explain(&catalog, &case, &problem, &options, &monitor);
                to_reason.push(began.elapsed());
                let found = fixes(&catalog, &case, &problem, &explanation, &options, &monitor);
                to_fixes.push(began.elapsed());
                mended += usize::from(found.iter().any(|fix| !fix.asks_less()));
            }
        }
    }
    let count = to_fixes.len();
    let [reason, all] = [to_reason, to_fixes].map(|mut times| {
        times.sort_unstable();
        let at = |position: usize| times.get(position).map_or(0, Duration::as_millis);
        format!("median {} ms, slowest {} ms", at(count / 2), at(count.saturating_sub(1)))
    });
    Ok(format!(
        "{count} unreachable, {mended} with a fix that leaves the objective alone.\nReasons: {reason}.\nReasons and fixes: {all}."
    ))
}

/// The whole search for proposals that make every case reachable, at the default limit.
pub fn proposals(file: &Path) -> Result<String, String> {
    let catalog = open(file)?;
    let began = Instant::now();
    let found =
        propose(&catalog, &Case::all(&catalog), &Allowance::default(), &Options::default(), &Monitor::default());
    let mut lines = vec![format!("Done in {} ms.", began.elapsed().as_millis())];
    match found.map_err(|error| error.to_string())? {
        Proposals::Found(proposals) => lines.extend(proposals.iter().map(|proposal| {
            let changes: Vec<String> = proposal.changes.iter().map(|change| change.describe(&catalog)).collect();
            let proof = if proposal.is_cheapest { ", proven cheapest" } else { "" };
            format!("Cost {}{proof}: {}", proposal.cost, changes.join(" "))
        })),
        other => lines.push(format!("{other:?}")),
    }
    Ok(lines.join("\n"))
}
