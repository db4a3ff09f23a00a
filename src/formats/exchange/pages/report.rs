//! The audit report: verdicts, reasons, fixes, plans, findings and the map.

use std::sync::atomic::{AtomicUsize, Ordering};

use indexmap::IndexMap;
use maud::{Markup, html};
use rayon::prelude::*;

use super::{
    assumptions, bullets, chart, footing, map, page,
    plan::{self, Shown},
    prose,
    rules::requirements,
    title, verdict_chip,
};
use crate::{
    audit::{
        self, Caveats, Finding, NearMiss, Obstacle,
        complexity::{Complexity, Links, complexity, complexity_by},
    },
    catalog::{Catalog, CourseId, Entry},
    knowledge::firmness::{self, Claim, Footing},
    problem::{Case, Problem, Schedule, counted, list_in_words},
    solve::{Budget, Monitor, Options, Preference, Verdict, polish},
};

const MOST_FIXES: usize = 3;
const MOST_CHARTS: usize = 18;

/// One case, worked out.
struct Finished {
    case: Case,
    verdict: Verdict,
    terms: Option<Vec<Vec<CourseId>>>,
    plan: Option<Markup>,
    near_miss: Option<NearMiss>,
    caveats: Caveats,
    obstacle: Option<Obstacle>,
}

pub fn report(catalog: &Catalog, monitor: &Monitor) -> String {
    let cases = work_out(catalog, monitor);
    let footings = footings(catalog, &cases, monitor);
    monitor.report("Looking for findings", None);
    let findings = audit::findings(catalog, &Options::default(), &monitor.quiet());
    let objectives: Vec<&[Finished]> = cases.chunk_by(|a, b| a.case.objective == b.case.objective).collect();
    let has = |verdict| cases.iter().any(|case| case.verdict == verdict);
    let sections = [
        ("Verdicts", (!cases.is_empty()).then(|| verdicts(catalog, &objectives, &footings))),
        ("What was assumed", (!cases.is_empty()).then(|| assumptions::section(catalog))),
        ("What the verdicts rest on", (!cases.is_empty()).then(|| footing::section(catalog, &footings))),
        ("Reasons and fixes", has(Verdict::Unreachable).then(|| obstacles(catalog, &objectives))),
        ("Not decided in time", has(Verdict::Unknown).then(|| undecided(catalog, &cases))),
        ("Plans and mastery", has(Verdict::Reachable).then(|| plans(catalog, &objectives))),
        ("Requirements", requirements(catalog)),
        ("Findings", Some(findings_by_kind(&findings))),
        ("Structural complexity", Some(structure(catalog))),
        ("Curriculum map", (!catalog.knowledge.is_empty()).then(|| curriculum_map(catalog))),
    ];
    let sections: Vec<(&str, Markup)> = sections.into_iter().filter_map(|(name, body)| Some((name, body?))).collect();
    let body = html! {
        p.lead { (summary(&objectives)) }
        (unchecked(catalog, &cases))
        p.weak {
            (counted(catalog.courses.len(), "course")) " · " (counted(catalog.knowledge.len(), "knowledge item")) " · "
            (counted(catalog.program.terms, "term"))
        }
        nav { @for (number, (name, _)) in sections.iter().enumerate() { a href={ "#part" (number) } { (name) } " " } }
        @for (number, (name, body)) in sections.iter().enumerate() { section id={ "part" (number) } { h2 { (name) } (body) } }
    };
    page("Curriculum audit", title(catalog), &catalog.description, body)
}

fn work_out(catalog: &Catalog, monitor: &Monitor) -> Vec<Finished> {
    let (cases, done) = (Case::all(catalog), AtomicUsize::new(0));
    let (options, quiet, total) = (Options { threads: 1, ..Options::default() }, monitor.quiet(), cases.len());
    let finish = |case: Case| {
        let problem = Problem::compile(catalog, &case).ok()?;
        let (outcome, near_miss) = audit::solve_or_come_near(&problem, &options, &quiet);
        let polished =
            |found: &Schedule| polish(catalog, &problem, found, Preference::SafestMargins, options.seed, &quiet);
        let proof = outcome.schedule.as_ref().map(polished);
        let caveats = Caveats::of(catalog, &problem, proof.as_ref());
        let plan = proof.as_ref().or(near_miss.as_ref().map(|near_miss| &near_miss.plan)).map(|schedule| {
            let shown = Shown::new(catalog, &problem, schedule);
            let charts = if problem.goals.is_empty() {
                chart::needs_of_courses(catalog, &problem, schedule, MOST_CHARTS)
            } else {
                shown.charts(MOST_CHARTS)
            };
            html! { (shown.terms()) (shown.checklist(&case)) (bullets(caveats.note_sentences())) (charts) }
        });
        let obstacle = (outcome.verdict == Verdict::Unreachable)
            .then(|| Obstacle::find(catalog, &case, &problem, &options, Budget::new(&quiet, 2 * options.time_limit)));
        let done = done.fetch_add(1, Ordering::Relaxed) + 1;
        monitor.report(format!("Auditing: {done} of {total} verdicts"), Some(done as f32 / total as f32));
        let terms = outcome.schedule.as_ref().map(|schedule| schedule.to_ids(catalog));
        Some(Finished { case, verdict: outcome.verdict, terms, plan, near_miss, caveats, obstacle })
    };
    cases.into_par_iter().filter_map(finish).collect()
}

/// One for each case, in the same order.
fn footings(catalog: &Catalog, cases: &[Finished], monitor: &Monitor) -> Vec<Footing> {
    monitor.report("Checking what the verdicts rest on", None);
    let claim = |it: &Finished| Claim { case: it.case.clone(), verdict: it.verdict, plan: it.terms.clone() };
    let mut footings = firmness::footings(catalog, cases.iter().map(claim).collect(), &Options::default(), monitor);
    firmness::add_flips(catalog, &mut footings, &Options::default(), monitor);
    footings
}

fn summary(objectives: &[&[Finished]]) -> String {
    let all = |verdict| objectives.iter().filter(|cases| cases.iter().all(|case| case.verdict == verdict)).count();
    let (open, closed) = (all(Verdict::Reachable), all(Verdict::Unreachable));
    let undecided = objectives.iter().filter(|cases| cases.iter().any(|case| case.verdict == Verdict::Unknown)).count();
    let counts = [
        (open, "reachable for every student"),
        (objectives.len() - open - closed - undecided, "reachable only for some"),
        (closed, "out of reach for all"),
        (undecided, "not fully decided"),
    ];
    let parts = counts.into_iter().filter(|&(count, _)| count > 0);
    let parts = parts.map(|(count, state)| format!("{count} {} {state}", if count == 1 { "is" } else { "are" }));
    match objectives.len() {
        0 => "The catalog has no objectives yet, so there are no verdicts.".into(),
        count => format!("Of {}, {}.", counted(count, "objective"), list_in_words(parts, "and")),
    }
}

fn unchecked(catalog: &Catalog, cases: &[Finished]) -> Markup {
    let caveats: Vec<_> = cases.iter().map(|finished| (&finished.case, &finished.caveats)).collect();
    let noted = cases.iter().filter(|finished| !finished.caveats.notes.is_empty()).count();
    let notes = (noted > 0).then(|| {
        format!(
            "Notes on courses, which no rule checks, affect {}. They are listed beside each one.",
            counted(noted, "plan")
        )
    });
    bullets(Caveats::summary(catalog, &caveats).into_iter().chain(notes))
}

fn undecided(catalog: &Catalog, cases: &[Finished]) -> Markup {
    html! {
        @for Finished { case, near_miss, plan, .. } in cases.iter().filter(|finished| finished.verdict == Verdict::Unknown) {
            h3 { (case.objective_label(catalog)) " " small { "for " (case.profile_label(catalog)) } }
            p { (NearMiss::in_words(near_miss.as_ref())) }
            @if let Some(plan) = plan { (plan) }
        }
    }
}

fn verdicts(catalog: &Catalog, objectives: &[&[Finished]], footings: &[Footing]) -> Markup {
    let cell = |Footing { claim, firmness, .. }: &Footing| {
        let is_worth_saying = claim.verdict != Verdict::Unknown;
        html! { td { (verdict_chip(claim.verdict)) @if is_worth_saying { br; small { (firmness.label()) } } } }
    };
    html! {
        table {
            thead { tr { th { "Objective" } @for finished in objectives[0] { th { (finished.case.profile_label(catalog)) } } } }
            tbody {
                @for row in footings.chunk_by(|a, b| a.claim.case.objective == b.claim.case.objective) {
                    tr { th { (row[0].claim.case.objective_label(catalog)) } @for footing in row { (cell(footing)) } }
                }
            }
        }
        p { small {
            "Courses teach knowledge, and knowledge that goes unused fades. An objective is reachable if some plan keeps \
             every rule and ends with all the knowledge that the objective needs. Unreachable is proven: no such plan \
             exists. Unknown means that time ran out."
        } }
    }
}

/// Profiles that are stopped for the same reasons share one entry.
fn obstacles(catalog: &Catalog, objectives: &[&[Finished]]) -> Markup {
    let mut groups = IndexMap::<_, (_, Vec<&str>)>::new();
    for Finished { case, obstacle, .. } in objectives.iter().copied().flatten() {
        if let Some(obstacle @ Obstacle { explanation, fixes }) = obstacle {
            let reasons: Vec<&str> = explanation.reasons.iter().map(|reason| reason.text.as_str()).collect();
            let key = (&case.objective, reasons, fixes.first().map(|fix| &fix.text));
            groups.entry(key).or_insert_with(|| ((case, obstacle), Vec::new())).1.push(case.profile_label(catalog));
        }
    }
    html! {
        @for ((case, Obstacle { explanation, fixes }), profiles) in groups.into_values() {
            div.card {
                h3 { (case.objective_label(catalog)) " " small { "for " (list_in_words(profiles, "and")) } }
                p.chip.bad { "✕ " (explanation.root_kind().title()) }
                @for reason in &explanation.reasons {
                    p style={ "margin-left:" (reason.depth.min(6)) "rem" } { @if reason.depth > 0 { "↳ " } (reason.text) }
                }
                p.weak { (explanation.without_forgetting_in_words()) }
                div.charts {
                    @for fade in explanation.reasons.iter().filter_map(|reason| reason.fade.as_ref()).take(3) {
                        @let name = catalog.knowledge.get(&fade.item).map_or(fade.item.as_str(), Entry::label);
                        (chart::mastery(&format!("{name}, at best"), &fade.best, fade.needed))
                    }
                }
                h4 { (audit::fixes_heading(fixes.first())) }
                ol { @for fix in fixes.iter().take(MOST_FIXES) { li { (fix.text) " " small { (fix.effects_in_words(catalog)) } } } }
            }
        }
    }
}

/// Each objective's plan for the first profile that has one. The others fold away, and print only if opened.
fn plans(catalog: &Catalog, objectives: &[&[Finished]]) -> Markup {
    html! {
        p.weak { "One plan that proves each reachable objective. " (plan::ROLES_KEY) @if !catalog.knowledge.is_empty() { " " (plan::CHARTS_KEY) } }
        @for cases in objectives {
            @let reachable = cases.iter().filter(|finished| finished.verdict == Verdict::Reachable);
            @let mut planned = reachable.filter_map(|finished| Some((&finished.case, finished.plan.as_ref()?)));
            @if let Some((case, plan)) = planned.next() {
                div.keep {
                    h3 { (case.objective_label(catalog)) " " small { "for " (case.profile_label(catalog)) } }
                    @if let Some(objective) = catalog.objectives.get(&case.objective) { (prose(&objective.description)) }
                    (plan)
                }
                @for (case, plan) in planned { details { summary { "The plan for " (case.profile_label(catalog)) } (plan) } }
            }
        }
    }
}

fn findings_by_kind(findings: &[Finding]) -> Markup {
    html! {
        @if findings.is_empty() { p { "Nothing odd was found." } }
        @for findings in findings.chunk_by(|a, b| a.kind == b.kind) {
            h3 { (findings[0].kind.title()) }
            (bullets(findings.iter().map(|finding| &finding.text)))
        }
    }
}

fn structure(catalog: &Catalog) -> Markup {
    let [plain, with_knowledge] = [complexity(catalog), complexity_by(catalog, Links::WithKnowledge)];
    html! {
        p.weak {
            "These are the most complex courses. Blocking counts the courses that come after one, and delay is the longest \
             chain of requisites through it. Centrality sums the lengths of the chains that pass through it. Complexity is \
             blocking plus delay, or two thirds of that for quarters."
        }
        (most_complex(catalog, &plain))
        @if with_knowledge != plain {
            h3 { "With knowledge links" }
            p.weak { "Here a course also comes after each course that teaches what it needs." }
            (most_complex(catalog, &with_knowledge))
        }
    }
}

fn most_complex(catalog: &Catalog, found: &Complexity) -> Markup {
    const MOST_COURSES: usize = 10;
    let mut rows: Vec<_> = catalog.courses.iter().map(Entry::label).zip(&found.courses).collect();
    rows.sort_by(|(_, a), (_, b)| b.complexity.total_cmp(&a.complexity));
    rows.truncate(MOST_COURSES);
    rows.push(("All courses together", &found.totals));
    html! {
        table.keep {
            thead { tr { th { "Course" } @for name in ["Blocking", "Delay", "Centrality", "Complexity"] { th.number { (name) } } } }
            tbody {
                @for (name, metrics) in rows {
                    tr {
                        th { (name) }
                        @for value in [metrics.blocking as f64, metrics.delay as f64, metrics.centrality, metrics.complexity] {
                            td.number { (value.to_string()) }
                        }
                    }
                }
            }
        }
    }
}

fn curriculum_map(catalog: &Catalog) -> Markup {
    html! {
        p.weak { "+60% is what a course teaches, “needs” is the mastery it asks for on entry, and ↻ keeps knowledge from fading." }
        (map::tables(catalog))
    }
}
