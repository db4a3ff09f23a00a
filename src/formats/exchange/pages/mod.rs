//! Documents, each one HTML file that needs nothing else and prints well. `maud` escapes all text.

mod accreditation;
mod assumptions;
mod chart;
mod footing;
mod map;
mod plan;
mod proposal;
mod report;
mod rules;
mod syllabus;

pub use accreditation::accreditation;
use maud::{DOCTYPE, Markup, PreEscaped, html};
pub use plan::handout;
pub use proposal::proposal;
pub use report::report;
pub use syllabus::syllabus;

use crate::{catalog::Catalog, solve::Verdict};

/// `kind` says what the document is, above its title.
fn page(kind: &str, title: &str, description: &str, body: Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (kind) ": " (title) }
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body {
                header {
                    p.kind { (kind) }
                    h1 { (title) }
                    (prose(description))
                }
                main { (body) }
                footer { "Made with Coursewright " (env!("CARGO_PKG_VERSION")) }
            }
        }
    };
    page.into_string()
}

fn title(catalog: &Catalog) -> &str {
    if catalog.name.is_empty() { "Untitled catalog" } else { &catalog.name }
}

fn prose(text: &str) -> Markup {
    html! { @if !text.trim().is_empty() { p.prose.weak { (text.trim()) } } }
}

fn verdict_chip(verdict: Verdict) -> Markup {
    let (tone, text) = match verdict {
        Verdict::Reachable => ("good", "✓ Reachable"),
        Verdict::Unreachable => ("bad", "✕ Unreachable"),
        Verdict::Unknown => ("warning", "? Unknown"),
    };
    html! { span.chip.(tone) { (text) } }
}

fn bullets(items: impl IntoIterator<Item = impl maud::Render>) -> Markup {
    let mut items = items.into_iter().peekable();
    html! { @if items.peek().is_some() { ul { @for item in items { li { (item) } } } } }
}

/// Positions by area, in the order in which the areas first appear.
fn by_area<'a>(areas: impl Iterator<Item = &'a str>) -> indexmap::IndexMap<&'a str, Vec<usize>> {
    let mut groups = indexmap::IndexMap::<_, Vec<_>>::new();
    areas.enumerate().for_each(|(position, area)| groups.entry(area).or_default().push(position));
    groups
}
