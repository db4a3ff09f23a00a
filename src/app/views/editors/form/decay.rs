//! The controls of a way of forgetting, over its curve.

use std::mem::discriminant;

use eframe::egui::{RichText, Slider, SliderClamping, Ui};
use egui_material_icons::icons::{ICON_ADD, ICON_REMOVE};
use egui_plot::{GridMark, Line, Plot, Points};

use super::{
    fit,
    inputs::{NUMBER_WIDTH, SLIDER_HEIGHT},
    labelled, level, number, stable,
};
use crate::{
    app::{
        theme::{colors, space},
        widgets::{self, Action, Choice, Picked, Picker},
    },
    catalog::{Decay, DecayModel, Level, Program, limits},
    knowledge::ForgettingPreset,
    problem::{counted, list_in_words, profiles::fading},
};

/// The level from which curves are drawn.
const SAMPLE_LEVEL: Level = Level::from_percent(75);
pub(super) const PLOTTED_TERMS: usize = 8;

fn model_words(model: &DecayModel) -> Choice<'static> {
    let (label, detail) = match model {
        DecayModel::Accelerating { .. } => ("Accelerating", "faster each term"),
        DecayModel::HalfLife { .. } => ("Half-life", "slower each term"),
        DecayModel::Table { .. } => ("Table of losses", "term by term"),
        DecayModel::None => ("No forgetting", ""),
    };
    Choice { label, detail }
}

/// The name of its preset, or else its settings.
pub fn decay_name(decay: &Decay, program: &Program) -> String {
    ForgettingPreset::of(decay, program).map_or_else(|| decay_in_words(decay), |preset| preset.label().into())
}

/// As a label: with a capital, and no full stop.
pub fn decay_in_words(decay: &Decay) -> String {
    widgets::sentence(&decay.in_words()).trim_end_matches('.').into()
}

/// A decay that may be left to `inherited`, as `own` explains.
pub fn optional_decay(ui: &mut Ui, program: &Program, own: &str, value: &mut Option<Decay>, inherited: &Decay) {
    let mut is_own = value.is_some();
    if ui.checkbox(&mut is_own, own).changed() {
        *value = is_own.then(|| inherited.clone());
    }
    match value {
        Some(value) => decay(ui, program, value),
        None => drop(widgets::hint(
            ui,
            format!("The catalog's default: {}.", decay_name(inherited, program).to_lowercase()),
        )),
    }
}

pub fn decay(ui: &mut Ui, program: &Program, value: &mut Decay) {
    labelled(ui, "Preset", "From published studies, scaled to the length of a term.", |ui| preset(ui, program, value));
    stable(ui, "settings", |ui| settings(ui, value));
    // It comes last, since a drag on a slider makes it come and go.
    if let Some(preset) = ForgettingPreset::of(value, program) {
        ui.label(RichText::new(format!("{}: {}", preset.label(), preset.source())).small().weak());
    }
}

fn preset(ui: &mut Ui, program: &Program, value: &mut Decay) {
    let choice = |preset: ForgettingPreset| (preset, Choice { label: preset.label(), detail: preset.effect() });
    let current = ForgettingPreset::of(value, program).map_or("Your own", ForgettingPreset::label);
    let picker = Picker::new("Forgetting preset", current).width(ui.available_width());
    if let Some(Picked::Existing(preset)) = picker.show(ui, || ForgettingPreset::ALL.map(choice)) {
        *value = preset.decay(program);
    }
}

fn settings(ui: &mut Ui, value: &mut Decay) {
    labelled(ui, "Curve", "", |ui| model(ui, &mut value.model));
    match &mut value.model {
        DecayModel::Accelerating { stability } => {
            rate(ui, "Stability", "How long knowledge holds: a higher number means slower forgetting.", stability)
        }
        DecayModel::HalfLife { terms } => rate(ui, "Half-life", "After this many unused terms, half is left.", terms),
        DecayModel::Table { losses } => table(ui, losses),
        DecayModel::None => {}
    }
    if value.model != DecayModel::None || value.floor != value.floor.in_range() {
        let help = "Forgetting never takes mastery below this.";
        labelled(ui, "Floor", help, |ui| level(ui, "Floor", &mut value.floor, ui.available_width()));
    }
    curve(ui, value);
    if let Some(fitted) = fit::button(ui) {
        *value = fitted;
    }
}

fn model(ui: &mut Ui, model: &mut DecayModel) {
    let models = || {
        let losses = [5, 10].map(Level::from_percent).into();
        let all = [
            DecayModel::default(),
            DecayModel::HalfLife { terms: 6.0 },
            DecayModel::Table { losses },
            DecayModel::None,
        ];
        all.map(|model| (model.clone(), model_words(&model)))
    };
    let picker = Picker::new("Forgetting model", model_words(model).label).width(ui.available_width());
    if let Some(Picked::Existing(picked)) = picker.show(ui, models)
        && discriminant(&picked) != discriminant(model)
    {
        *model = picked;
    }
}

fn rate(ui: &mut Ui, name: &str, help: &str, value: &mut f64) {
    labelled(ui, name, help, |ui| {
        ui.horizontal(|ui| {
            ui.spacing_mut().slider_width = (ui.available_width() - NUMBER_WIDTH - space::S).max(space::XL);
            ui.spacing_mut().interact_size.y = SLIDER_HEIGHT;
            let mut dragged = *value;
            let slider = Slider::new(&mut dragged, 0.5..=20.0).logarithmic(true).clamping(SliderClamping::Edits);
            let response = ui.add(slider.step_by(0.1).show_value(false)).accessible_name(name);
            widgets::focus_ring(ui, &response);
            if response.changed() {
                *value = (dragged * 10.0).round() / 10.0;
            }
            number(ui, &format!("{name} as a number"), value, 0.01..=1000.0);
        });
    });
}

/// Moving one loss pushes its neighbours, since losses may not decrease.
fn table(ui: &mut Ui, losses: &mut Vec<Level>) {
    for position in 0..losses.len() {
        let later = if position + 1 == losses.len() { " and on" } else { "" };
        let mut loss = losses[position];
        stable(ui, position, |ui| {
            labelled(ui, &format!("Term {}{later}", position + 1), "", |ui| {
                level(ui, &format!("Loss in unused term {}", position + 1), &mut loss, ui.available_width());
            });
        });
        if loss != losses[position] {
            let (before, after) = losses.split_at_mut(position);
            before.iter_mut().for_each(|other| *other = loss.min(*other));
            after.iter_mut().for_each(|other| *other = loss.max(*other));
            losses[position] = loss;
        }
    }
    ui.horizontal(|ui| {
        if Action::new("Add a term").icon(ICON_ADD).quiet().enabled(losses.len() < limits::TERMS).show(ui).clicked() {
            losses.push(losses.last().copied().unwrap_or_default());
        }
        if Action::new("Remove the last").icon(ICON_REMOVE).quiet().enabled(losses.len() > 1).show(ui).clicked() {
            losses.pop();
        }
    });
}

fn curve(ui: &mut Ui, decay: &Decay) {
    let levels = fading(decay, SAMPLE_LEVEL, PLOTTED_TERMS);
    let (points, color) = (points(&levels), colors(ui).accent);
    ui.name_inputs("Forgetting curve", |ui| {
        fading_plot(ui, PLOTTED_TERMS).height(130.0).show(ui, |plot| {
            plot.line(Line::new("Mastery", points.clone()).color(color).width(2.0));
            plot.points(Points::new("Mastery", points).color(color).radius(2.5));
        });
    });
    let later: Vec<String> = [1, 2, 4].map(|idle| format!("{} after {}", levels[idle], counted(idle, "term"))).into();
    widgets::hint(ui, format!("Left unused, {SAMPLE_LEVEL} fades to {}.", list_in_words(&later, "and")));
}

pub(super) fn points(levels: &[Level]) -> Vec<[f64; 2]> {
    levels.iter().zip(0..).map(|(level, idle)| [f64::from(idle), level.percent()]).collect()
}

/// Mastery against the terms for which it has not been used.
pub(super) fn fading_plot<'a>(ui: &Ui, terms: usize) -> Plot<'a> {
    let every = |step: usize, last: usize| {
        move |_| {
            (0..=last).step_by(step).map(|value| GridMark { value: value as f64, step_size: last as f64 }).collect()
        }
    };
    widgets::plot(ui, "fading")
        .default_x_bounds(-0.3, terms as f64 + 0.3)
        .default_y_bounds(-6.0, 108.0)
        .x_grid_spacer(every(terms.div_ceil(10), terms))
        .y_grid_spacer(every(25, 100))
        .y_axis_formatter(|mark, _| format!("{}%", mark.value))
        .y_axis_min_width(36.0)
        .x_axis_label("Terms unused")
        .show_x(false)
        .show_y(false)
}
