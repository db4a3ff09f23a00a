//! What would help most: each likely change is tried on the same students with the same luck.

use super::{Difference, Outcome, Settings, SimulationError, simulate};
use crate::{
    catalog::{Catalog, Credits, Entry, Level, Offering, Plan},
    problem::{Calendar, Schedule},
    solve::Monitor,
};

/// Changes are tried for this many of the costliest courses.
const COURSES_TRIED: usize = 5;
const BETTER_PASS_RATE: Level = Level::from_percent(5);

#[derive(Clone, Debug, PartialEq)]
pub struct Help {
    /// "Offer Probability in autumn too".
    pub action: String,
    pub on_time: Difference,
    pub graduated: Difference,
}

struct Trial {
    action: String,
    catalog: Catalog,
    settings: Settings,
}

/// The changes that clearly help, by how many more finish on time. `outcome` is that of this catalog and plan.
pub fn rank_helps(
    catalog: &Catalog,
    plan: &Plan,
    outcome: &Outcome,
    monitor: &Monitor,
) -> Result<Vec<Help>, SimulationError> {
    let trials = trials(catalog, plan, outcome);
    let mut helps = Vec::new();
    for (number, trial) in trials.iter().enumerate() {
        monitor.report(format!("Trying: {}", trial.action), Some(number as f32 / trials.len() as f32));
        let changed = simulate(&trial.catalog, plan, &trial.settings, &monitor.quiet())?;
        helps.push(Help {
            action: trial.action.clone(),
            on_time: Difference::on_time(outcome, &changed),
            graduated: Difference::graduated(outcome, &changed),
        });
    }
    helps.retain(|help| [help.on_time, help.graduated].iter().any(|change| change.is_clear() && change.gain() > 0.0));
    helps.sort_by(|a, b| {
        b.on_time.gain().total_cmp(&a.on_time.gain()).then(b.graduated.gain().total_cmp(&a.graduated.gain()))
    });
    Ok(helps)
}

fn trials(catalog: &Catalog, plan: &Plan, outcome: &Outcome) -> Vec<Trial> {
    let settings = outcome.settings.for_comparing();
    let mut changes = Vec::new();
    for cost in outcome.costs.iter().take(COURSES_TRIED) {
        let Some(position) = catalog.courses.iter().position(|course| course.id == cost.course) else { continue };
        changes.extend(more_offerings(catalog, position));
        changes.extend(better_pass_rate(catalog, position));
    }
    changes.extend(heavier_load(catalog, plan));
    let mut trials: Vec<Trial> =
        changes.into_iter().map(|(action, catalog)| Trial { action, catalog, settings: settings.clone() }).collect();
    if outcome.stopped.count > 0 {
        let settings = Settings { attempts: settings.attempts.saturating_add(1), ..settings };
        trials.push(Trial {
            action: "Allow one more attempt at each course".into(),
            catalog: catalog.clone(),
            settings,
        });
    }
    trials
}

/// One change for each season in which the course is not always offered.
fn more_offerings(catalog: &Catalog, position: usize) -> Vec<(String, Catalog)> {
    let course = &catalog.courses[position];
    let calendar = Calendar::new(&catalog.program, &Default::default());
    let offered = calendar.in_season(course);
    let mut changes = Vec::new();
    for season in &catalog.program.seasons {
        let offering = Offering::Season(season.clone());
        let terms = calendar.terms_of(&offering);
        if course.offered.as_ref().is_none_or(|listed| listed.contains(&offering)) {
            continue;
        }
        let action = if terms.intersection(offered).is_empty() {
            format!("Offer {} in {season} too", course.label())
        } else {
            format!("Offer {} every {season}", course.label())
        };
        let mut changed = catalog.clone();
        changed.courses.at_mut(position).offered.get_or_insert_default().push(offering);
        changes.push((action, changed));
    }
    if course.years.is_some() {
        let mut changed = catalog.clone();
        changed.courses.at_mut(position).years = None;
        changes.push((format!("Offer {} every year", course.label()), changed));
    }
    changes
}

fn better_pass_rate(catalog: &Catalog, position: usize) -> Option<(String, Catalog)> {
    let course = &catalog.courses[position];
    let rate = course.pass_rate?;
    let better = (rate + BETTER_PASS_RATE).in_range();
    let mut changed = catalog.clone();
    changed.courses.at_mut(position).pass_rate = Some(better);
    Some((format!("Raise the pass rate of {} from {rate} to {better}", course.label()), changed))
}

/// Room for one more course of the plan's usual size, in each term that has no rule of its own.
fn heavier_load(catalog: &Catalog, plan: &Plan) -> Option<(String, Catalog)> {
    let calendar = Calendar::new(&catalog.program, &Default::default());
    let schedule = Schedule::from_ids(catalog, &plan.terms);
    let mut sizes: Vec<Credits> =
        schedule.placements(calendar.all_terms()).map(|(_, course)| catalog.courses[course].credits).collect();
    sizes.sort_unstable();
    let usual = *sizes.get(sizes.len() / 2)?;

    let mut program = catalog.program.clone();
    let credits = program.credits_per_term.max.map(|most| most + usual);
    let courses = program.courses_per_term.max.map(|most| most.saturating_add(1));
    program.credits_per_term.max = credits;
    program.courses_per_term.max = courses;
    let limits = [credits.map(Credits::in_words), courses.map(|most| format!("{most} courses"))];
    let limits: Vec<String> = limits.into_iter().flatten().collect();
    let action = format!("Allow {} a term", limits.join(" and "));
    (!limits.is_empty()).then(|| (action, Catalog { program, ..catalog.clone() }))
}
