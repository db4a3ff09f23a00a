//! The small controls that the dialog's settings are made of.

use eframe::egui::{DragValue, Ui};

use crate::app::widgets::{Choice, Picked, Picker};

/// Of the column of settings.
pub const WIDTH: f32 = 272.0;

/// A drop-down of a few named values.
pub fn choose<'a, T: Copy>(ui: &mut Ui, picker: Picker, options: impl IntoIterator<Item = (T, &'a str)>) -> Option<T> {
    let options: Vec<(T, &str)> = options.into_iter().collect();
    match picker.show(ui, || options.iter().map(|&(value, label)| (value, Choice { label, detail: "" }))) {
        Some(Picked::Existing(value)) => Some(value),
        _ => None,
    }
}

/// Returns the new value, if it was changed.
pub fn number(ui: &mut Ui, name: &str, mut value: f64, shape: impl FnOnce(DragValue) -> DragValue) -> Option<f64> {
    let field = DragValue::new(&mut value)
        .speed(0.2)
        .custom_formatter(|value, _| ((value * 100.0).round() / 100.0).to_string());
    let changed = ui.add(shape(field)).accessible_name(name).changed();
    changed.then_some(value)
}

pub fn labelled<R>(ui: &mut Ui, label: &str, control: impl FnOnce(&mut Ui) -> R) -> R {
    ui.horizontal(|ui| {
        ui.label(label);
        control(ui)
    })
    .inner
}
