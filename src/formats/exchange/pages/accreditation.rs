//! The accreditation report: for each outcome, where it is taught, the level that is guaranteed, and the gaps.

use maud::{Markup, html};

use super::{bullets, page, title};
use crate::{
    catalog::{Catalog, Entry, ItemIndex, Level},
    guarantee::accreditation::{METHOD, Outcome, Standard},
    knowledge::Depth,
    problem::counted,
    solve::Assurance,
};

pub fn accreditation(catalog: &Catalog, standards: &[Standard]) -> String {
    let body = html! {
        p.lead { (summary(standards)) }
        @if standards.len() > 1 {
            nav { @for (number, standard) in standards.iter().enumerate() { a href={ "#part" (number) } { (standard.name) } " " } }
        }
        @for (number, standard) in standards.iter().enumerate() {
            section id={ "part" (number) } {
                h2 { (standard.name) }
                (outcomes(catalog, standard))
                @if standard.cohorts.len() > 1 { (by_profile(catalog, standard)) }
                (gaps(catalog, standard))
            }
        }
        section { h2 { "How to read this" } (bullets(METHOD)) }
    };
    page("Accreditation report", title(catalog), &catalog.description, body)
}

fn summary(standards: &[Standard]) -> String {
    let verdicts = standards.iter().flat_map(|standard| {
        let needed = standard.outcomes.iter().filter(|outcome| outcome.goal.level > Level::ZERO);
        needed.map(|outcome| standard.verdict(outcome.goal.item))
    });
    let verdicts: Vec<Assurance> = verdicts.collect();
    let count = |wanted| verdicts.iter().filter(|&&verdict| verdict == wanted).count();
    let (guaranteed, outcomes) = (count(Assurance::Guaranteed), counted(verdicts.len(), "outcome"));
    match count(Assurance::Unknown) {
        _ if standards.is_empty() => "The catalog has no knowledge items yet, and so no outcomes.".into(),
        _ if verdicts.is_empty() => "No objective asks for a level, so this shows what every graduate has.".into(),
        0 => format!("{guaranteed} of {outcomes} guaranteed for every graduate."),
        open => format!("{guaranteed} of {outcomes} guaranteed for every graduate, and {open} not settled in time."),
    }
}

fn outcomes(catalog: &Catalog, standard: &Standard) -> Markup {
    html! {
        table {
            thead { tr {
                th { "Outcome" } th { "Introduced in" } th { "Developed in" } th { "Mastered in" }
                th.number { "Needed" } th.number { "Guaranteed at graduation" }
            } }
            tbody { @for outcome in &standard.outcomes { tr {
                th { (catalog.knowledge[outcome.goal.item].label()) }
                @for depth in Depth::ALL { td { (courses(catalog, outcome, depth)) } }
                td.number { @if outcome.goal.level > Level::ZERO { (outcome.goal.level.to_string()) } @else { "–" } }
                td.number { (guaranteed(standard, outcome)) }
            } } }
        }
    }
}

fn courses(catalog: &Catalog, outcome: &Outcome, depth: Depth) -> Markup {
    html! {
        @for lesson in outcome.at(depth) {
            @let name = catalog.courses[lesson.course].label();
            div { @if lesson.is_required { b { (name) } " " small { "required" } } @else { (name) " " small { "elective" } } }
        }
    }
}

/// Over all profiles.
fn guaranteed(standard: &Standard, outcome: &Outcome) -> Markup {
    let item = outcome.goal.item;
    let levels = standard.cohorts.iter().filter_map(|graduates| graduates.least(item));
    let is_unsettled = |verdict| verdict == Assurance::Unknown;
    let lacks_plan = standard.cohorts.iter().any(|own| own.least(item).is_none() && is_unsettled(own.verdict(item)));
    let floor = levels.clone().map(|least| least.floor).min().map(|floor| if lacks_plan { Level::ZERO } else { floor });
    level(standard.verdict(item), floor.zip(levels.map(|least| least.found).min()), outcome.goal.level)
}

/// `range` runs from what is proven to the weakest plan found.
fn level(verdict: Assurance, range: Option<(Level, Level)>, needed: Level) -> Markup {
    let (tone, mark) = match verdict {
        Assurance::Guaranteed if needed == Level::ZERO => ("", ""),
        Assurance::Guaranteed => ("good", "✓ "),
        Assurance::NotGuaranteed | Assurance::NoValidPlan => ("bad", "✕ "),
        Assurance::Unknown => ("warning", "? "),
    };
    html! {
        span.chip.(tone) title=(verdict.label()) {
            (mark) (range.map_or_else(|| verdict.label().into(), |(floor, _)| floor.shown_beside(needed)))
        }
        @if let Some((_, found)) = range.filter(|(floor, found)| floor < found) {
            br; small { "weakest found: " (found.shown_beside(needed)) }
        }
    }
}

fn by_profile(catalog: &Catalog, standard: &Standard) -> Markup {
    html! {
        h3 { "Guaranteed, by profile" }
        table {
            thead { tr { th { "Outcome" } @for graduates in &standard.cohorts { th.number { (graduates.profile) } } } }
            tbody { @for Outcome { goal, .. } in &standard.outcomes { tr {
                th { (catalog.knowledge[goal.item].label()) }
                @for graduates in &standard.cohorts {
                    @let range = graduates.least(goal.item).map(|least| (least.floor, least.found));
                    td.number { (level(graduates.verdict(goal.item), range, goal.level)) }
                }
            } } }
        }
    }
}

fn gaps(catalog: &Catalog, standard: &Standard) -> Markup {
    let stranded = standard.cohorts.iter().filter(|graduates| graduates.guarantee.verdict == Assurance::NoValidPlan);
    let mut gaps: Vec<Markup> =
        stranded.map(|own| html! { b { (own.profile) ". " } (Assurance::NoValidPlan.meaning()) }).collect();
    for outcome in &standard.outcomes {
        let texts: Vec<String> = outcome
            .gap_in_the_map()
            .map(String::from)
            .into_iter()
            .chain(shortfall(standard, outcome.goal.item))
            .collect();
        if !texts.is_empty() {
            gaps.push(html! { b { (catalog.knowledge[outcome.goal.item].label()) ". " } (texts.join(" ")) });
        }
    }
    html! { h3 { "Gaps" } @if gaps.is_empty() { p { "None." } } @else { (bullets(gaps)) } }
}

fn shortfall(standard: &Standard, item: ItemIndex) -> Option<String> {
    if standard.verdict(item) == Assurance::Unknown {
        return Some("It was not settled in time whether every graduate has it.".into());
    }
    let (graduates, _) = standard.weakest_in(item)?;
    let whom = if standard.cohorts.len() > 1 { format!(" ({})", graduates.profile) } else { String::new() };
    Some(format!("{}{whom}.", graduates.gap(item)?.trim_end_matches('.')))
}
