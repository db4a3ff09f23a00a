//! The benchmark of the simulation.

use std::{path::Path, time::Instant};

use super::open;
use crate::{
    simulation::{Settings, rank_helps, simulate},
    solve::Monitor,
};

/// Cohorts of 10,000 and 100,000 on the catalog's first plan, and then the ranking of what would help.
pub fn simulation(file: &Path) -> Result<String, String> {
    let (catalog, monitor) = (open(file)?, Monitor::default());
    let plan = catalog.plans.iter().next().ok_or("the catalog needs a saved plan")?;
    let mut lines = Vec::new();
    for students in [10_000, 100_000] {
        let began = Instant::now();
        let outcome = simulate(&catalog, plan, &Settings { students, ..Settings::default() }, &monitor);
        let (outcome, seconds) = (outcome.map_err(|error| error.to_string())?, began.elapsed().as_secs_f64());
        lines.push(format!(
            "{students} students: {seconds:.2} s. {} on time, {} graduate, {} unsettled, {} unproven.",
            outcome.on_time, outcome.graduated, outcome.unsettled, outcome.unproven
        ));
        if students == 10_000 {
            let began = Instant::now();
            let helps = rank_helps(&catalog, plan, &outcome, &monitor).map_err(|error| error.to_string())?;
            lines.push(format!("{} helps ranked in {:.2} s.", helps.len(), began.elapsed().as_secs_f64()));
        }
    }
    Ok(lines.join("\n"))
}
