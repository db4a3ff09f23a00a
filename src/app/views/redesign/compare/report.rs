//! A comparison, shown.

use eframe::egui::{Ui, WidgetText};
use egui_material_icons::icons::ICON_BUILD;

use super::side::Side;
use crate::{
    app::{
        cx::Cx,
        message::Message,
        theme::{Tone, colors, space},
        views::redesign::parts::{self, bullet, cell, some_of},
        widgets::{self, Action},
    },
    audit::complexity::CourseMetrics,
    catalog::EntryRef,
    problem::{counted, list_in_words},
    redesign::{BrokenPlan, CaseComparison, Comparison, Measures, Shift, Standing},
    simulation::PlanChange,
};

const MARGIN_HELP: &str = "The margin is how far above all the objective's levels a plan can end. \
    An essential course is in every plan that reaches the objective; those required of everyone are not counted.";

/// `is_measured` says that margins and essential courses are in.
pub fn show(ui: &mut Ui, cx: &Cx, comparison: &Comparison, sides: &[Side; 2], is_measured: bool) {
    let names = sides.each_ref().map(|side| side.name(cx.document.base()));
    headline(ui, comparison);
    section(ui, "Changes", comparison.changes.len(), |ui| {
        some_of(ui, "changes", 8, &comparison.changes, |ui, change| parts::change(ui, cx, change));
    });
    let shifted = comparison.with_shift(Shift::Lost).count() + comparison.with_shift(Shift::Gained).count();
    section(ui, "Objectives gained and lost", shifted, |ui| shifts(ui, cx, comparison));
    section(ui, "Saved plans that break", comparison.broken_plans.len(), |ui| {
        some_of(ui, "plans", 5, &comparison.broken_plans, |ui, plan| broken_plan(ui, cx, plan, &sides[1]));
    });
    section(ui, PlanChange::TITLE, comparison.graduation.len(), |ui| {
        some_of(ui, "graduation rates", 5, &comparison.graduation, |ui, change| bullet(ui, &change.in_words()));
        widgets::hint(ui, comparison.graduation[0].method());
    });
    section(ui, "Side by side", comparison.cases.len(), |ui| {
        if !is_measured {
            widgets::working(ui, "Measuring margins and essential courses…");
        }
        cases(ui, comparison, names);
    });
    section(ui, "Complexity of the requisites", 1, |ui| complexity(ui, comparison.complexity, names));
}

fn section(ui: &mut Ui, title: &str, entries: usize, contents: impl FnOnce(&mut Ui)) {
    if entries > 0 {
        widgets::card(ui, |ui| {
            widgets::heading(ui, title);
            contents(ui);
        });
    }
}

pub fn headline(ui: &mut Ui, comparison: &Comparison) {
    let has = |shift| comparison.with_shift(shift).next().is_some();
    let tone = match () {
        () if has(Shift::Lost) => Tone::Bad,
        () if has(Shift::Undecided) || !comparison.broken_plans.is_empty() => Tone::Warning,
        () if has(Shift::Gained) => Tone::Good,
        () => Tone::Neutral,
    };
    let [before, after] = comparison.reachable_in_words();
    widgets::banner(
        ui,
        tone,
        &format!("{} Reachable: {after}, against {before} before.", comparison.summary()),
        |_| {},
    );
}

/// What is lost and gained, with the reason.
pub fn shifts(ui: &mut Ui, cx: &Cx, comparison: &Comparison) {
    some_of(ui, "objectives", 6, comparison.shifted(), |ui, group| {
        let (first, profiles) = (group[0], list_in_words(group.iter().map(|case| &case.profile), "and"));
        let is_lost = first.shift() == Shift::Lost;
        ui.add_space(space::XS);
        ui.horizontal_wrapped(|ui| {
            widgets::badge(ui, if is_lost { Tone::Bad } else { Tone::Good }, first.shift().title());
            widgets::link(ui, cx, &first.objective, EntryRef::Objective(first.case.objective.clone()));
        });
        widgets::hint(ui, format!("For {profiles}.{}", if is_lost { "" } else { " What stood in the way:" }));
        some_of(ui, "reasons", 5, &first.reasons, |ui, reason| bullet(ui, reason));
    });
}

fn broken_plan(ui: &mut Ui, cx: &Cx, plan: &BrokenPlan, side: &Side) {
    let scenario = match side {
        Side::Base => Some(None),
        Side::Scenario(id) => Some(Some(id.clone())),
        Side::File(_) => None,
    };
    widgets::right_aligned(ui, |ui| {
        if let (Ok(repair), Some(scenario)) = (&plan.repair, scenario)
            && Action::new("Apply the repair").icon(ICON_BUILD).show(ui).clicked()
        {
            let (id, repair) = (plan.id.clone(), repair.clone());
            cx.send(Message::SwitchScenario(scenario));
            cx.edit(format!("Repair {}", plan.name), move |catalog| {
                catalog.plans.get_mut(id).into_iter().for_each(|plan| repair.apply(plan))
            });
        }
        widgets::left_aligned(ui, |ui| widgets::truncated(ui, widgets::strong(&plan.name)));
    });
    some_of(ui, "faults", 3, &plan.faults, |ui, fault| drop(widgets::status_line(ui, Tone::Bad, fault)));
    widgets::caption(ui, "The smallest repair");
    plan.remedy().iter().for_each(|step| bullet(ui, step));
}

/// A row of three columns: what it is about, the old side and the new.
fn row(ui: &mut Ui, about: impl FnOnce(&mut Ui), mut side: impl FnMut(&mut Ui, usize)) {
    let room = ui.available_width() - 2.0 * ui.spacing().item_spacing.x;
    ui.horizontal(|ui| {
        cell(ui, room * 0.34, about);
        (0..2).for_each(|position| cell(ui, room * 0.33, |ui| side(ui, position)));
    });
}

fn header(ui: &mut Ui, about: impl FnOnce(&mut Ui), names: [&str; 2]) {
    row(ui, about, |ui, side| drop(widgets::truncated(ui, widgets::strong(names[side]))));
    ui.separator();
}

fn cases(ui: &mut Ui, comparison: &Comparison, names: [&str; 2]) {
    ui.spacing_mut().item_spacing.y = 2.0;
    header(ui, |ui| widgets::help(ui, MARGIN_HELP), names);
    let mut cases: Vec<&CaseComparison> = comparison.cases.iter().collect();
    cases.sort_by_key(|case| (case.shift(), case.old == case.new));
    some_of(ui, "verdicts", 16, cases, |ui, case| {
        let about = |ui: &mut Ui| drop(widgets::truncated(ui, format!("{} · {}", case.objective, case.profile)));
        row(ui, about, |ui, side| match [&case.old, &case.new][side] {
            Some(own) => standing(ui, own),
            None => drop(widgets::hint(ui, "Not in this catalog")),
        });
        if let effects @ [_, ..] = case.side_effects().as_slice() {
            ui.indent("effects", |ui| widgets::hint(ui, effects.join(" ")));
        }
    });
}

fn standing(ui: &mut Ui, standing: &Standing) {
    widgets::verdict_chip(ui, Some(standing.verdict), false);
    let Some(Measures { margin, essential }) = &standing.measures else { return };
    let margin = margin.so_far().map(|level| format!("{} margin, ", margin.at_least(|_| level.to_string())));
    let count = essential.at_least(|courses| courses.len().to_string());
    let text = WidgetText::from(format!("{}{count} essential", margin.unwrap_or_default())).color(colors(ui).text_weak);
    let count = essential.at_least(|courses| counted(courses.len(), "essential course"));
    let tip = format!("{count}: {}", list_in_words(essential.so_far().values(), "and"));
    widgets::truncated(ui, text).on_hover_text(tip.trim_end_matches([':', ' ']));
}

fn complexity(ui: &mut Ui, totals: [CourseMetrics; 2], names: [&str; 2]) {
    ui.spacing_mut().item_spacing.y = 2.0;
    header(
        ui,
        |ui| widgets::help(ui, "Summed over all courses, from the rules that name other courses. Lower is simpler."),
        names,
    );
    let values = totals.map(|total| [total.blocking as f64, total.delay as f64, total.centrality, total.complexity]);
    for (position, name) in ["Blocking", "Delay", "Centrality", "Complexity"].into_iter().enumerate() {
        row(
            ui,
            |ui| drop(ui.label(name)),
            |ui, side| drop(widgets::truncated(ui, egui_plot::format_number(values[side][position], 1))),
        );
    }
}
