//! The form that describes a sweep.

use std::time::Duration;

use clap::ValueEnum;
use eframe::egui::{TextEdit, Ui};

use super::fields;
use crate::{
    app::widgets::{self, Choice, FIELD_MARGIN, Picked, Picker},
    solve::Method,
    study::{Generator, Parameter, Preset, Sweep, spelling},
};

pub struct SweepForm {
    preset: Preset,
    sweep: Sweep,
    /// Each parameter's values, as typed.
    lists: [String; 6],
}

impl Default for SweepForm {
    fn default() -> Self {
        Self::of(Preset::default())
    }
}

fn label(preset: Preset) -> &'static str {
    match preset {
        Preset::Sample => "A sample of the grid",
        Preset::Backtracking => "Backtracking",
        Preset::Instances => "Ten instances",
        Preset::Grid => "The whole grid",
    }
}

impl SweepForm {
    pub fn of(preset: Preset) -> Self {
        let sweep = preset.sweep();
        Self { preset, lists: sweep.values.each_ref().map(ToString::to_string), sweep }
    }

    /// The sweep, or what to mend first.
    pub fn sweep(&self) -> Result<Sweep, String> {
        let mut sweep = self.sweep.clone();
        for ((values, text), parameter) in sweep.values.iter_mut().zip(&self.lists).zip(Parameter::ALL) {
            *values = text.parse().map_err(|error| format!("{}: {error}.", parameter.label()))?;
        }
        if sweep.methods.is_empty() || sweep.generators.is_empty() {
            return Err("Tick at least one method and one kind of catalog.".into());
        }
        sweep.check().map_err(|error| format!("{error}."))?;
        Ok(sweep)
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let choices =
            || Preset::value_variants().iter().map(|&preset| (preset, Choice { label: label(preset), detail: "" }));
        let picker = Picker::new("Experiment", label(self.preset)).width(ui.available_width());
        if let Some(Picked::Existing(preset)) = picker.show(ui, choices) {
            *self = Self::of(preset);
        }
        widgets::hint(ui, fields::about(&self.preset));
        widgets::caption(ui, "Catalogs");
        ticks(ui, &mut self.sweep.generators, |generator: Generator| generator.label().into());
        self.catalogs(ui);
        widgets::caption(ui, "Methods");
        ticks(ui, &mut self.sweep.methods, |method: Method| spelling(&method));
        self.limits(ui);
    }

    fn catalogs(&mut self, ui: &mut Ui) {
        fields::grid(ui, "catalogs", |ui| {
            for (text, parameter) in self.lists.iter_mut().zip(Parameter::ALL) {
                ui.label(parameter.label());
                let field = ui.add(TextEdit::singleline(text).margin(FIELD_MARGIN).desired_width(f32::INFINITY));
                field
                    .accessible_name(parameter.label())
                    .on_hover_text("A list such as 200, 400, or a range with a step, such as 300..500:10");
                ui.end_row();
            }
            fields::ranges(ui, &mut self.sweep.base);
            fields::number(ui, "Seeds", &mut self.sweep.seeds, 1..=1_000);
        });
    }

    fn limits(&mut self, ui: &mut Ui) {
        let Sweep { options, runs, methods, .. } = &mut self.sweep;
        fields::grid(ui, "limits", |ui| {
            let mut seconds = options.time_limit.as_secs_f64();
            fields::number(ui, "Seconds a trial", &mut seconds, 0.01..=3_600.0);
            options.time_limit = Duration::try_from_secs_f64(seconds).unwrap_or(options.time_limit);
            if methods.contains(&Method::Genetic) {
                fields::number(ui, "Generations", &mut options.genetic.generations, 0..=1_000_000);
                fields::number(ui, "Runs an instance", runs, 1..=1_000);
            }
        });
    }
}

fn ticks<T: ValueEnum + Copy + PartialEq>(ui: &mut Ui, chosen: &mut Vec<T>, label: impl Fn(T) -> String) {
    ui.horizontal_wrapped(|ui| {
        ui.style_mut().wrap_mode = Some(eframe::egui::TextWrapMode::Extend);
        let mut is_ticked = |choice: &T| {
            let mut on = chosen.contains(choice);
            ui.checkbox(&mut on, label(*choice)).on_hover_text(fields::about(choice));
            on
        };
        *chosen = T::value_variants().iter().copied().filter(|choice| is_ticked(choice)).collect();
    });
}
