//! The accreditation report as sheets that can be sorted and filtered.

use crate::{
    catalog::{Catalog, Entry, Level},
    formats::exchange::sheets::{Cell, Grid},
    guarantee::accreditation::{Coverage, Graduates, METHOD, Outcome, Standard},
    knowledge::Depth,
};

const OUTCOME_HEADINGS: [&str; 11] = [
    "Objective",
    "Outcome",
    "Profile",
    "Needed (%)",
    "Guaranteed (%)",
    "Weakest plan found (%)",
    "Verdict",
    "Introduced in",
    "Developed in",
    "Mastered in",
    "Gaps",
];
const LESSON_HEADINGS: [&str; 6] = ["Objective", "Outcome", "Course", "Course name", "Depth", "Required or elective"];

pub fn grids(catalog: &Catalog, standards: &[Standard]) -> Vec<Grid> {
    let mut outcomes = vec![OUTCOME_HEADINGS.map(Cell::from).to_vec()];
    let mut lessons = vec![LESSON_HEADINGS.map(Cell::from).to_vec()];
    for standard in standards {
        for outcome in &standard.outcomes {
            let names = [standard.name.as_str(), catalog.knowledge[outcome.goal.item].label()].map(Cell::from);
            for graduates in &standard.cohorts {
                outcomes.push(names.iter().cloned().chain(figures(catalog, outcome, graduates)).collect());
            }
            for lesson in &outcome.lessons {
                let course = &catalog.courses[lesson.course];
                let cells = [course.id.as_str(), course.name.as_str(), lesson.depth.label(), status(lesson)];
                lessons.push(names.iter().cloned().chain(cells.map(Cell::from)).collect());
            }
        }
    }
    let method = std::iter::once("How to read this").chain(METHOD).map(|text| vec![Cell::from(text)]).collect();
    vec![
        Grid { name: "Outcomes", rows: outcomes },
        Grid { name: "Where taught", rows: lessons },
        Grid { name: "Method", rows: method },
    ]
}

fn status(lesson: &Coverage) -> &'static str {
    if lesson.is_required { "required" } else { "elective" }
}

fn figures(catalog: &Catalog, outcome: &Outcome, graduates: &Graduates) -> Vec<Cell> {
    let (item, least) = (outcome.goal.item, graduates.least(outcome.goal.item));
    let percent = |level: Option<Level>| level.map_or(Cell::from(""), |level| Cell::Number(level.percent()));
    let needed = Some(outcome.goal.level).filter(|&level| level > Level::ZERO);
    let verdict =
        if needed.is_none() && least.is_some() { "No level is needed" } else { graduates.verdict(item).label() };
    let mut cells = vec![
        graduates.profile.as_str().into(),
        percent(needed),
        percent(least.map(|least| least.floor)),
        percent(least.map(|least| least.found)),
        verdict.into(),
    ];
    for depth in Depth::ALL {
        let name = |lesson: &Coverage| format!("{} ({})", catalog.courses[lesson.course].label(), status(lesson));
        cells.push(outcome.at(depth).map(name).collect::<Vec<_>>().join("; ").into());
    }
    let gaps: Vec<&str> = outcome.gap_in_the_map().into_iter().chain(graduates.gap(item)).collect();
    cells.push(gaps.join(" ").into());
    cells
}
