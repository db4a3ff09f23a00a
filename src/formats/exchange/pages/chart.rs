//! One knowledge item's mastery, term by term, against the level that is needed.

use maud::{Markup, html};

use crate::catalog::{Level, Term};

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
