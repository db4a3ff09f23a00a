//! The genetic method's fitness, generation by generation.

use eframe::egui::Ui;
use egui_plot::{Corner, Line, LineStyle};

use crate::{
    app::{theme::colors, widgets},
    solve::Generation,
};

/// More would not be told apart on screen.
const MOST_POINTS: usize = 600;

/// Evenly spread, and with the last.
pub fn thinned(generations: &[Generation]) -> Vec<Generation> {
    let step = generations.len().div_ceil(MOST_POINTS).max(1);
    generations.iter().step_by(step).chain(generations.last()).copied().collect()
}

pub fn show(ui: &mut Ui, generations: &[Generation]) {
    let colors = colors(ui);
    widgets::small_print(ui);
    let line = |name: &str, fitness: fn(&Generation) -> f64| {
        Line::new(name, generations.iter().map(|it| [it.number as f64, fitness(it)]).collect::<Vec<_>>())
    };
    let plot = widgets::plot(ui, "convergence").x_axis_label("Generation").y_axis_label("Fitness f").include_y(0.0);
    plot.legend(widgets::legend(Corner::RightTop)).show(ui, |plot| {
        plot.line(line("Best plan", |it| it.best_fitness).color(colors.series(0)).width(2.0));
        plot.line(
            line("Population mean", |it| it.mean_fitness).color(colors.series(1)).style(LineStyle::dotted_dense()),
        );
    });
}
