//! The rows that the sweep's form and the generator's dialog share.

use std::ops::RangeInclusive;

use eframe::egui::{DragValue, Grid, Ui, emath::Numeric};

use crate::{
    app::{theme::space, widgets},
    catalog::Level,
    study::{Generator, Recipe, Span},
};

pub fn grid(ui: &mut Ui, id: &str, rows: impl FnOnce(&mut Ui)) {
    Grid::new(id).num_columns(2).spacing([space::M, space::XS]).show(ui, rows);
}

pub fn number<T: Numeric>(ui: &mut Ui, label: &str, value: &mut T, range: RangeInclusive<T>) {
    let speed = if T::INTEGRAL { 0.25 } else { 0.01 };
    ui.label(label);
    ui.add(DragValue::new(value).range(range).speed(speed)).accessible_name(label);
    ui.end_row();
}

fn span(ui: &mut Ui, label: &str, span: &mut Span<usize>, most: usize, suffix: &str) {
    ui.label(label);
    ui.horizontal(|ui| {
        let from = DragValue::new(&mut span.least).range(0..=span.most).suffix(suffix);
        ui.add(from).accessible_name(format!("{label}, from"));
        widgets::hint(ui, "to");
        let to = DragValue::new(&mut span.most).range(span.least..=most).suffix(suffix);
        ui.add(to).accessible_name(format!("{label}, to"));
    });
    ui.end_row();
}

/// The two ranges of a recipe.
pub fn ranges(ui: &mut Ui, recipe: &mut Recipe) {
    let percent = |level: Level| level.percent() as usize;
    let mut percents = Span { least: percent(recipe.mastery.least), most: percent(recipe.mastery.most) };
    span(ui, "Mastery", &mut percents, 100, "%");
    let [least, most] = [percents.least, percents.most].map(|percent| Level::from_percent(percent as i32));
    recipe.mastery = Span { least, most };
    span(ui, "Objective's items", &mut recipe.requisites, Recipe::MOST_ITEMS, "");
}

/// The help of a command-line choice, which says the same to users of the window.
pub fn about(choice: &impl clap::ValueEnum) -> String {
    choice.to_possible_value().and_then(|value| value.get_help().map(|help| format!("{help}."))).unwrap_or_default()
}

impl Generator {
    pub fn label(self) -> &'static str {
        match self {
            Self::Uniform => "Uniform",
            Self::Layered => "Layered",
        }
    }
}
