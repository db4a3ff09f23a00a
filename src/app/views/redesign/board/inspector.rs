//! Beside the offering board: the selected course, and what the scenario does to the verdicts.

use eframe::egui::{Grid, Ui};
use egui_material_icons::icons::{ICON_BLOCK, ICON_UNDO};

use crate::{
    app::{
        cx::Cx,
        jobs::Live,
        theme::Tone,
        views::redesign::{
            compare,
            parts::{self, try_out},
        },
        widgets::{self, Action},
    },
    catalog::{Course, CourseId, Entry, ScenarioId, TermSet, Years},
    redesign::{self, Comparison, Depth, offerings::reoffer},
    solve::Options,
};

pub fn course(ui: &mut Ui, cx: &Cx, selected: Option<&CourseId>) {
    let Some(course) = selected.and_then(|id| cx.catalog().courses.get(id)) else {
        widgets::hint(ui, "Drag a course to move its offering, or onto Retired. Select one to tick its terms.");
        return;
    };
    widgets::heading(ui, course.label());
    widgets::link(ui, cx, "Edit what it teaches and needs", course.reference());
    widgets::caption(ui, "Offered in");
    let program = &cx.catalog().program;
    let offered = program.offered_terms(course);
    Grid::new("terms").show(ui, |ui| {
        for term in program.all_terms().iter() {
            let (mut is_offered, only) = (offered.contains(term), TermSet::only(term));
            if ui.checkbox(&mut is_offered, program.term_name(term)).changed() {
                set_terms(
                    cx,
                    "Change the terms of",
                    course,
                    if is_offered { offered.union(only) } else { offered.without(only) },
                );
            }
            if term.number().is_multiple_of(2) {
                ui.end_row();
            }
        }
    });
    years(ui, cx, course);
    if course.duration() > 1 {
        widgets::hint(ui, format!("It lasts {} terms. These are the terms in which it can start.", course.duration()));
    }
    let base = cx.document.base();
    let before =
        base.courses.get(&course.id).map(|own| base.program.offered_terms(own)).filter(|&before| before != offered);
    ui.horizontal_wrapped(|ui| {
        if Action::new("Retire the course").icon(ICON_BLOCK).enabled(!offered.is_empty()).show(ui).clicked() {
            set_terms(cx, "Retire", course, TermSet::EMPTY);
        }
        if let Some(before) = before
            && Action::new("Restore")
                .icon(ICON_UNDO)
                .show(ui)
                .on_hover_text("Offers it as the current catalog does.")
                .clicked()
        {
            set_terms(cx, "Restore", course, before);
        }
    });
}

/// Only for a course that runs in alternate years, here or in the current catalog.
fn years(ui: &mut Ui, cx: &Cx, course: &Course) {
    let in_base = cx.document.base().courses.get(&course.id).and_then(|own| own.years);
    if course.years.or(in_base).is_none() {
        return;
    }
    widgets::hint(ui, "Of those terms, it runs in these years:");
    let mut years = course.years;
    let options = [(None, "All"), (Some(Years::Odd), "Odd"), (Some(Years::Even), "Even")];
    if widgets::named_tabs(ui, "Years", &mut years, &options) {
        let id = course.id.clone();
        try_out(cx, format!("Change the years of {}", course.label()), move |catalog| {
            catalog.courses.get_mut(id).into_iter().for_each(|course| course.years = years);
        });
    }
}

fn set_terms(cx: &Cx, verb: &str, course: &Course, terms: TermSet) {
    let id = course.id.clone();
    try_out(cx, format!("{verb} {}", course.label()), move |catalog| reoffer(catalog, &id, |_| terms));
}

pub fn impact(ui: &mut Ui, cx: &Cx, live: &mut Live<ScenarioId, Comparison>) {
    widgets::heading(ui, "Against the current catalog");
    let Some(scenario) = cx.document.scenario() else {
        widgets::hint(ui, "Your first change here starts a scenario, so the current catalog stays as it is.");
        return;
    };
    if !cx.document.is_sound() {
        widgets::status_line(ui, Tone::Bad, "There are no verdicts until the errors under Problems are mended.");
        return;
    }
    let answer = live.get(cx, scenario.id.clone(), "Comparing", || {
        let base = cx.document.base().clone();
        move |shown, monitor| redesign::compare(&base, shown, Depth::Reasons, &Options::default(), monitor)
    });
    match answer.filter(|answer| !answer.stale) {
        Some(answer) if !answer.value.is_complete => {
            if parts::cancelled(ui, "Cancelled.") {
                *live = Live::default();
            }
        }
        Some(answer) => {
            compare::headline(ui, answer.value);
            compare::shifts(ui, cx, answer.value);
        }
        None => widgets::working(ui, "Checking every objective…"),
    }
}
