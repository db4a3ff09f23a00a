//! A comparison of two catalogs, as a proposal to circulate.

use maud::{Markup, html};

use super::{bullets, page, verdict_chip};
use crate::{
    audit::complexity::CourseMetrics,
    problem::list_in_words,
    redesign::{CaseComparison, Comparison, Shift},
    simulation::PlanChange,
    solve::Verdict,
};

/// `names` are those of the old catalog and of the new.
pub fn proposal(comparison: &Comparison, names: [&str; 2], description: &str) -> String {
    let side_effects = alike(comparison.cases.iter(), CaseComparison::side_effects);
    let body = html! {
        p.lead { (comparison.summary()) }
        (figures(comparison, names))
        h2 { "Changes" }
        @if comparison.changes.is_empty() { p { "The two are the same." } }
        ol { @for change in &comparison.changes { li { (change.text) } } }
        @for shift in [Shift::Lost, Shift::Gained, Shift::Undecided, Shift::Added, Shift::Removed] {
            @let groups = alike(comparison.with_shift(shift), |case| case.reasons.clone());
            @if !groups.is_empty() { h2 { (shift.title()) } }
            @for group in groups { (card(&group, if shift == Shift::Gained { "What stood in the way" } else { "Why" })) }
        }
        @if !comparison.broken_plans.is_empty() { h2 { "Saved plans that break" } }
        @for plan in &comparison.broken_plans {
            div.card { h3 { (plan.name) } (bullets(&plan.faults)) h4 { "Repair" } (bullets(plan.remedy())) }
        }
        @if let Some(first) = comparison.graduation.first() {
            h2 { (PlanChange::TITLE) }
            (bullets(comparison.graduation.iter().map(PlanChange::in_words).collect::<Vec<_>>()))
            p { (first.method()) }
        }
        @if side_effects.iter().any(|group| !group.sentences.is_empty()) { h2 { "Margins and essential courses" } }
        @for group in side_effects.iter().filter(|group| !group.sentences.is_empty()) { (card(group, "")) }
        @if !comparison.cases.is_empty() { h2 { "All verdicts" } (verdicts(comparison, names)) }
    };
    page("Proposal", names[1], description, body)
}

/// The profiles of one objective about which the same is said.
struct Group<'a> {
    objective: &'a str,
    profiles: Vec<&'a str>,
    sentences: Vec<String>,
}

fn alike<'a>(
    cases: impl Iterator<Item = &'a CaseComparison>,
    said: impl Fn(&CaseComparison) -> Vec<String>,
) -> Vec<Group<'a>> {
    let mut groups: Vec<Group> = Vec::new();
    for case in cases {
        let sentences = said(case);
        match groups.iter_mut().find(|group| group.objective == case.objective && group.sentences == sentences) {
            Some(group) => group.profiles.push(&case.profile),
            None => groups.push(Group { objective: &case.objective, profiles: vec![&case.profile], sentences }),
        }
    }
    groups
}

fn card(group: &Group, heading: &str) -> Markup {
    html! {
        div.card {
            h3 { (group.objective) " " small { "for " (list_in_words(&group.profiles, "and")) } }
            @if !heading.is_empty() && !group.sentences.is_empty() { h4 { (heading) } }
            (bullets(&group.sentences))
        }
    }
}

fn figures(comparison: &Comparison, names: [&str; 2]) -> Markup {
    let totals = |of: fn(CourseMetrics) -> f64| comparison.complexity.map(|metrics| of(metrics).to_string());
    let rows = [
        ("Objectives reachable, counted for each profile", comparison.reachable_in_words()),
        ("Structural complexity", totals(|metrics| metrics.complexity)),
        ("Blocking", totals(|metrics| metrics.blocking as f64)),
        ("Delay", totals(|metrics| metrics.delay as f64)),
    ];
    html! {
        table {
            thead { tr { th {} @for name in names { th.number { (name) } } } }
            tbody { @for (name, values) in rows { tr { th { (name) } @for value in values { td.number { (value) } } } } }
        }
    }
}

fn verdicts(comparison: &Comparison, names: [&str; 2]) -> Markup {
    let shown = |verdict: Option<Verdict>| verdict.map_or_else(|| html! { "–" }, verdict_chip);
    html! {
        table {
            thead { tr { th { "Objective" } th { "Profile" } @for name in names { th { (name) } } } }
            tbody {
                @for case in &comparison.cases {
                    tr { th { (case.objective) } td { (case.profile) } @for verdict in case.verdicts() { td { (shown(verdict)) } } }
                }
            }
        }
    }
}
