//! One knowledge item's mastery, term by term, against the level that is needed.

use maud::{Markup, html};

use crate::{
    catalog::{Catalog, Entry, Level, Term},
    problem::{Problem, Schedule},
};

const WIDTH: f64 = 220.0;
const HEIGHT: f64 = 72.0;
/// The plot's edges.
const LEFT: f64 = 30.0;
const RIGHT: f64 = WIDTH - 8.0;
const TOP: f64 = 9.0;
const BOTTOM: f64 = HEIGHT - 15.0;
const MOST_TICKS: usize = 10;

/// `levels` are those at the end of each term. The last is the one that counts.
pub fn mastery(name: &str, levels: &[(Term, Level)], needed: Level) -> Markup {
    let reached = levels.last().map_or(Level::ZERO, |&(_, level)| level);
    let (tone, mark) = if reached >= needed { ("good", "✓") } else { ("bad", "✕") };
    let outcome = format!("{}, needs {}", reached.shown_beside(needed), needed.shown_beside(reached));
    let x = |step: usize| (LEFT + (RIGHT - LEFT) * step as f64 / (levels.len().max(2) - 1) as f64).round();
    let y = |level: Level| ((BOTTOM - (BOTTOM - TOP) * level.fraction()) * 10.0).round() / 10.0;
    let points: Vec<String> =
        levels.iter().enumerate().map(|(step, &(_, level))| format!("{},{}", x(step), y(level))).collect();
    html! {
        figure {
            figcaption { b { (name) } span.(tone) { (mark) " " (outcome) } }
            svg.(tone) viewBox={ "0 0 " (WIDTH) " " (HEIGHT) } role="img" aria-label={ (name) " by term: ends at " (outcome) } {
                @for level in [0, 50, 100].map(Level::from_percent) {
                    line.grid x1=(LEFT) x2=(RIGHT) y1=(y(level)) y2=(y(level)) {}
                    text x=(LEFT - 4.0) y=(y(level) + 3.0) text-anchor="end" { (level.to_string()) }
                }
                @for (step, (term, _)) in levels.iter().enumerate().step_by(levels.len().div_ceil(MOST_TICKS).max(1)) {
                    text x=(x(step)) y=(HEIGHT - 3.0) text-anchor="middle" { @if step > 0 { "T" (term.number()) } }
                }
                line.needed x1=(LEFT) x2=(RIGHT) y1=(y(needed)) y2=(y(needed)) {}
                polyline.curve points=(points.join(" ")) {}
                circle cx=(x(levels.len().saturating_sub(1))) cy=(y(reached)) r="3" {}
            }
        }
    }
}

/// For an objective that asks for courses and no levels: each item up to the course that has the least of it to spare.
pub fn needs_of_courses(catalog: &Catalog, problem: &Problem, schedule: &Schedule, most: usize) -> Markup {
    let trajectory = problem.score(schedule).trajectory;
    let mut needs = Vec::new();
    for (term, course) in schedule.placements(problem.terms()) {
        needs.extend(problem.courses[course].needs.iter().map(|need| (term.previous(), course, need)));
    }
    needs.sort_by_key(|&(read_at, _, need)| trajectory.level(need.item, read_at) - need.level);
    let mut charted = foldhash::HashSet::default();
    needs.retain(|(_, _, need)| charted.insert(need.item));
    html! {
        div.charts {
            @for &(read_at, course, need) in needs.iter().take(most) {
                @let terms = std::iter::once(problem.done).chain(problem.terms().iter().filter(|&term| term <= read_at));
                @let levels: Vec<_> = terms.map(|term| (term, trajectory.level(need.item, term))).collect();
                @let name = format!("{}, for {}", catalog.knowledge[need.item].label(), catalog.courses[course].label());
                (mastery(&name, &levels, need.level))
            }
        }
        @if needs.len() > most {
            p { small { "These are the " (most) " of the " (needs.len()) " needed items with the least to spare." } }
        }
    }
}
