//! The popup that says how to search.

use std::{ops::RangeInclusive, time::Duration};

use clap::ValueEnum;
use eframe::egui::{DragValue, Grid, ScrollArea, Ui, emath::Numeric};

use super::search::{Settings, method_words, preference_words};
use crate::{
    app::{
        theme::Tone,
        widgets::{self, Action},
    },
    solve::{Method, Preference, paper::GeneticSettings},
};

/// The paper's 10,000 generations take longer than a verdict is usually given.
const GENETIC_TIME_LIMIT: Duration = Duration::from_secs(300);

/// `refusal` says why the chosen method cannot plan with this catalog's rules.
pub fn show(ui: &mut Ui, settings: &mut Settings, refusal: Option<&str>) {
    let genetic = settings.options.method == Method::Genetic;
    ui.spacing_mut().interact_size.y = 20.0;
    ScrollArea::vertical().max_height(ui.ctx().content_rect().height() - 110.0).show(ui, |ui| {
        if let Some(refusal) = refusal {
            ui.scope(|ui| {
                ui.set_max_width(260.0);
                widgets::status_line(ui, Tone::Warning, &widgets::sentence(refusal));
            });
        }
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| general(ui, settings));
            if genetic {
                ui.vertical(|ui| genetic_settings(ui, &mut settings.options.genetic));
            }
        });
    });
    if genetic != (settings.options.method == Method::Genetic) {
        settings.options.time_limit = if genetic { Settings::default().options.time_limit } else { GENETIC_TIME_LIMIT };
    }
}

fn general(ui: &mut Ui, settings: &mut Settings) {
    ui.set_min_width(220.0);
    widgets::caption(ui, "Among plans that work, prefer");
    choices(ui, &mut settings.preference, Preference::value_variants(), preference_words);
    widgets::caption(ui, "Method");
    choices(ui, &mut settings.options.method, Method::value_variants(), method_words);
    Grid::new("limits").show(ui, |ui| {
        let mut seconds = settings.options.time_limit.as_secs();
        number(ui, "Time limit in seconds", &mut seconds, 1..=86_400);
        settings.options.time_limit = Duration::from_secs(seconds);
        number(ui, "Random seed", &mut settings.options.seed, 0..=u32::MAX.into());
    });
}

fn choices<T: Copy + PartialEq>(ui: &mut Ui, chosen: &mut T, all: &[T], words: fn(T) -> (&'static str, &'static str)) {
    for &choice in all {
        let (name, about) = words(choice);
        ui.radio_value(chosen, choice, name).on_hover_text(about);
    }
}

fn genetic_settings(ui: &mut Ui, genetic: &mut GeneticSettings) {
    let most = GeneticSettings::MOST_PLANS;
    widgets::caption(ui, "Genetic algorithm");
    Grid::new("genetic").show(ui, |ui| {
        number(ui, "Population", &mut genetic.population, 2..=most);
        number(ui, "Generations", &mut genetic.generations, 0..=10_000_000);
        number(ui, "Tournament size", &mut genetic.tournament, 1..=most);
        number(ui, "Elites", &mut genetic.elites, 0..=most);
        number(ui, "Crossover chance", &mut genetic.crossover, 0.0..=1.0);
        number(ui, "Mutation chance", &mut genetic.mutation, 0.0..=1.0);
        number(ui, "Regeneration chance", &mut genetic.regeneration, 0.0..=1.0);
    });
    if Action::new("Use the paper's values").enabled(*genetic != GeneticSettings::default()).show(ui).clicked() {
        *genetic = GeneticSettings::default();
    }
}

fn number<N: Numeric>(ui: &mut Ui, name: &str, value: &mut N, range: RangeInclusive<N>) {
    ui.label(name);
    ui.add(DragValue::new(value).range(range).speed(if N::INTEGRAL { 1.0 } else { 0.01 })).accessible_name(name);
    ui.end_row();
}
